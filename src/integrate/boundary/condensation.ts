import { Front } from './front.js';
import type { Link, Mesh } from './mesh.js';

/** In a matrix whose rows have size 1, a pivot this small is rounding error. */
const NEGLIGIBLE_PIVOT = 1e-14;

/** Writes a link's equations into the top of the front. `columns` gives each node's first column. */
export type Assembler<T> = (link: Link<T>, front: Front, columns: Int32Array) => void;

interface Layout {
  /** Where its factors begin. */
  readonly at: number;
  /** The nodes of its columns: those inside its block, those it retires, those it passes on, then node 0. */
  readonly columns: readonly number[];
  /** The nodes whose equations are its rows: those of its own block, then those left over from the front before. */
  readonly rows: readonly number[];
  readonly interior: number;
  readonly cleared: number;
}

/**
 * Factorises the global linear system in one sweep. Each node is eliminated once no later block refers to it, which
 * leaves a relation between the first end and the present one. The last front joins that to the conditions.
 * Vectors go node by node, and the conditions are the equations of node 0.
 */
export class Condensation<T> {
  private readonly layouts: Layout[] = [];
  private readonly front: Front;
  private readonly work: Float64Array;
  private readonly spare: Float64Array;

  constructor(
    private readonly mesh: Mesh<T>,
    private readonly size: number,
  ) {
    const { links, nodes, lastNode } = mesh;
    const lastUse = new Int32Array(mesh.nodeCount);
    links.forEach(({ at, block }, index) =>
      block.table.points.forEach((_, point) => (lastUse[nodes[at + point]] = index)),
    );
    lastUse[lastNode] = links.length;
    let [live, leftOver]: number[][] = [[], []];
    let [stored, widest] = [0, 0];
    const add = (columns: number[], rows: number[], interior: number, cleared: number): void => {
      this.layouts.push({ at: stored, columns, rows, interior, cleared });
      stored += rows.length * size * (columns.length * size + 2);
      widest = Math.max(widest, columns.length * size);
      leftOver = rows.slice(cleared);
    };
    links.forEach(({ at, block }, index) => {
      const own = block.plan.unknownPoints.map((point) => nodes[at + point]);
      const [interior, retired] = [own, live].map((some) => some.filter((node) => lastUse[node] <= index));
      live = own.concat(live).filter((node) => lastUse[node] > index);
      add(
        interior.concat(retired, live, 0),
        own.concat(leftOver),
        interior.length,
        interior.length + retired.length,
      );
    });
    add([lastNode, 0], [...leftOver, 0], 2, 2);
    this.front = new Front(new Float64Array(stored));
    this.work = new Float64Array(widest);
    this.spare = new Float64Array(mesh.nodeCount * size);
  }

  private open(index: number): Layout {
    const { front, size } = this;
    const layout = this.layouts[index];
    front.at = layout.at;
    front.rows = layout.rows.length * size;
    front.columns = layout.columns.length * size;
    front.pivoted = layout.interior * size;
    front.cleared = layout.cleared * size;
    front.balanced = index < this.mesh.links.length ? front.pivoted : 0;
    return layout;
  }

  /**
   * False if the matrix is singular.
   * @param conditions Their derivative by the states at the two ends, by rows.
   * @param scales The natural size of each entry of the state.
   */
  factor(assemble: Assembler<T>, conditions: Float64Array, scales: Float64Array): boolean {
    const { front, layouts, mesh, size } = this;
    const { entries } = front;
    const columns = new Int32Array(mesh.nodeCount);
    entries.fill(0);
    for (let index = 0; index < layouts.length; index++) {
      const link = mesh.links.at(index);
      this.open(index).columns.forEach((node, k) => (columns[node] = k * size));
      if (link) assemble(link, front, columns);
      else
        conditions.forEach((entry, k) => {
          entries[front.row(size + Math.floor(k / front.columns)) + ((k + size) % front.columns)] = entry;
        });
      if (index > 0) this.inherit(layouts[index - 1], link ? front.rows : size, columns);
      if (!front.factor(scales)) return false;
    }
    return true;
  }

  /** Copies the rows that the last front left over, so that they end at row `bottom`. */
  private inherit(before: Layout, bottom: number, columns: Int32Array): void {
    const { front, size } = this;
    const rows = before.rows.length * size;
    for (let i = before.cleared * size; i < rows; i++) {
      const from = before.at + i * (before.columns.length * size + 2);
      const to = front.row(bottom - rows + i);
      for (let k = before.cleared; k < before.columns.length; k++)
        for (let j = 0; j < size; j++)
          front.entries[to + columns[before.columns[k]] + j] = front.entries[from + k * size + j];
    }
  }

  /** Whether the matrix may be singular but for rounding. Poor scales have the same effect. */
  hasTinyPivot(scales: Float64Array): boolean {
    const { front, size } = this;
    this.open(this.layouts.length - 1);
    const pivot = (k: number): number => Math.abs(front.entries[front.row(k) + k]);
    return scales.some((scale, j) => Math.min(pivot(j), pivot(size + j)) * scale <= NEGLIGIBLE_PIVOT);
  }

  /** Copies the values of some of the nodes into the work space, or back. */
  private move(
    nodes: readonly number[],
    values: Float64Array,
    isBack: boolean,
    from = 0,
    to = nodes.length,
  ): void {
    const { size, work } = this;
    for (let k = from; k < to; k++)
      for (let j = 0; j < size; j++)
        if (isBack) values[nodes[k] * size + j] = work[k * size + j];
        else work[k * size + j] = values[nodes[k] * size + j];
  }

  private transform(index: number, values: Float64Array, isTransposed: boolean): void {
    const { rows } = this.open(index);
    this.move(rows, values, false);
    this.front.transform(this.work, isTransposed);
    this.move(rows, values, true);
  }

  /** Overwrites the right-hand side with the solution. */
  solve(values: Float64Array): void {
    const { front, layouts, spare, work } = this;
    spare.set(values);
    for (let index = 0; index < layouts.length; index++) this.transform(index, spare, false);
    for (let index = layouts.length - 1; index >= 0; index--) {
      const { cleared, columns, rows } = this.open(index);
      this.move(rows, spare, false, 0, cleared);
      this.move(columns, values, false, cleared);
      front.substitute(work);
      this.move(columns, values, true, 0, cleared);
    }
  }

  solveTransposed(values: Float64Array): void {
    const { front, layouts, spare, work } = this;
    spare.set(values);
    for (let index = 0; index < layouts.length; index++) {
      const { cleared, columns, rows } = this.open(index);
      this.move(columns, spare, false);
      front.substituteTransposed(work);
      this.move(rows, values, true, 0, cleared);
      this.move(columns, spare, true, cleared);
    }
    for (let index = layouts.length - 1; index >= 0; index--) this.transform(index, values, true);
  }
}
