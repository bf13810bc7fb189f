import { copy, slice, type Vector } from '../arithmetic.js';
import type { WorkingBlock } from '../core/block.js';
import type { Piece } from '../core/interpolant.js';
import type { NonlinearSystem } from '../core/newton.js';
import type { Run } from '../core/run.js';
import { LEAST_SCALE, scaleTolerance } from '../core/tolerance.js';
import { blockAt, Report } from '../core/trajectory.js';
import { Unknowns } from '../core/unknowns.js';
import { IntegrationError } from '../errors.js';
import type { Solution } from '../solution.js';
import { Condensation } from './condensation.js';
import type { Conditions } from './conditions.js';
import type { Front } from './front.js';
import { refuseLargeMesh } from './memory.js';
import type { Link, Mesh } from './mesh.js';
import { guessedScales, scalesOf } from './scales.js';

/** Gives a state at x. */
export type Profile<T> = (x: T) => ArrayLike<T>;

/** What passes from one mesh to the next. */
export interface Shared<T> {
  readonly conditions: Conditions<T>;
  /** The natural size of each entry of the state, once it is known. */
  scales: Float64Array | null;
  /** The blocks in all linear systems so far, and their budget. */
  work: number;
  readonly maxWork: number;
}

/** A stiff block's residual has this many more digits of rounding than its values. */
const STIFFNESS_DIGITS = 6;

/** The formulas of every block of a mesh and the boundary conditions, as one nonlinear system. */
export class GlobalEquations<T> implements NonlinearSystem<T> {
  readonly unknowns: Unknowns<T>;
  readonly conditions: Conditions<T>;
  /** The size of each entry of the state: its own, or for one that is zero, that of the rounding it receives over the precision. */
  readonly scales: Float64Array;
  /** Those that the last mesh ended with. */
  private readonly earlierScales: Float64Array | null;
  readonly linearised = false;
  readonly jacobianCost: number;
  /** For continuation: the residual is less this multiple of a fixed one. */
  offset: { readonly residual: Vector<T>; readonly part: T } | null = null;
  /** Where a value was last found not to be finite; null for the conditions. */
  trouble: T | null = null;
  /** Whether the last iteration ended with corrections that were large, though they came from rounding. */
  isNoisy = false;
  private isNewJacobian = false;
  private condensation: Condensation<T> | null = null;
  /** The units in which the rows were factorised. Null until the present Jacobians are. */
  private rowUnits: Float64Array | null = null;
  /** For each point of each link. */
  private readonly jacobians: Float64Array;
  private readonly jacobianSize: number;

  /** @param isWarm Whether `start` is a solution on another mesh. Singular equations are then left for the condition estimate to name. */
  constructor(
    readonly run: Run<T>,
    readonly mesh: Mesh<T>,
    private readonly shared: Shared<T>,
    start: Profile<T>,
    private readonly isWarm: boolean,
  ) {
    const { arithmetic, stateSize } = run;
    if (run.steps === null) refuseLargeMesh(run, mesh.links[0].block.table, mesh.links.length);
    const units = run.setUnits(arithmetic.toNumber(run.span), new Float64Array(stateSize));
    this.conditions = shared.conditions;
    this.earlierScales = shared.scales;
    this.scales = shared.scales?.slice() ?? units.map((unit) => 1 / unit);
    this.unknowns = Unknowns.ofStates(arithmetic, arithmetic.vector(mesh.nodeCount * stateSize), units);
    this.jacobianSize = mesh.links.reduce((most, { block }) => Math.max(most, block.jacobianSize), 0);
    this.jacobians = new Float64Array(mesh.nodes.length * this.jacobianSize);
    this.jacobianCost = 2 + arithmetic.digits / 10;
    this.setValues(start);
  }

  /** Starts from the profile. A point outside the interval takes the value at its block's end. */
  private setValues(profile: Profile<T>): void {
    const { stateSize, first } = this.run;
    const set = (node: number, x: T): void => {
      const state = profile(x);
      for (let j = 0; j < stateSize; j++) this.unknowns.values[node * stateSize + j] = state[j];
    };
    set(0, first);
    for (const { at, block, end, h, x } of this.mesh.links) {
      const { nodes, unknownPoints } = block.plan;
      block.place(x, h, end);
      // The profile may be a solution on another mesh, which works in the same block.
      const places = unknownPoints.map((point) =>
        nodes[point] >= 0 && nodes[point] <= nodes[block.plan.end] ? block.abscissae[point] : end,
      );
      unknownPoints.forEach((point, k) => set(this.mesh.nodes[at + point], places[k]));
    }
  }

  private load({ at, block, end, h, x }: Link<T>): void {
    const { nodes } = this.mesh;
    block.place(x, h, end);
    for (let point = 0; point < block.abscissae.length; point++) {
      block.setState(point, this.unknowns.values, nodes[at + point] * this.run.stateSize);
    }
  }

  /** Gives the conditions the states at the ends, with or without the last correction. */
  loadEnds(corrected = false): void {
    const { arithmetic, stateSize } = this.run;
    const { correction, exponent, values } = this.unknowns;
    for (let j = 0; j < 2 * stateSize; j++) {
      const k = j < stateSize ? j : (this.mesh.lastNode - 1) * stateSize + j;
      this.conditions.ends[j] = corrected
        ? arithmetic.add(values[k], arithmetic.widen(correction[k], exponent))
        : values[k];
    }
  }

  private fail(x: T | null): false {
    this.trouble = x;
    return false;
  }

  evaluate(): boolean {
    const { conditions, offset, run } = this;
    const { arithmetic, stateSize } = run;
    const { residual } = this.unknowns;
    const { links, nodes } = this.mesh;
    this.loadEnds();
    if (!conditions.evaluate()) return this.fail(null);
    for (let j = 0; j < stateSize; j++)
      residual[j] = arithmetic.subtract(arithmetic.from(0), conditions.values[j]);
    for (const link of links) {
      const { block } = link;
      this.load(link);
      for (let point = 0; point < block.abscissae.length; point++) {
        if (!block.evaluate(point)) return this.fail(block.abscissae[point]);
      }
      for (const point of block.plan.unknownPoints)
        block.residual(point, residual, nodes[link.at + point] * stateSize);
      run.progress(link.end);
    }
    if (offset) {
      for (let k = 0; k < residual.length; k++) {
        residual[k] = arithmetic.subtract(residual[k], arithmetic.multiply(offset.part, offset.residual[k]));
      }
    }
    return true;
  }

  linearise(): boolean {
    this.run.sizes = this.shared.scales ?? guessedScales(this.run, this.sizes(false));
    this.setScales(this.run.sizes);
    this.loadEnds();
    if (!this.conditions.linearise()) return this.fail(null);
    for (const link of this.mesh.links) {
      const { block } = link;
      this.load(link);
      for (let point = 0; point < block.abscissae.length; point++) {
        if (!block.linearise(point, this.jacobians, (link.at + point) * this.jacobianSize))
          return this.fail(block.abscissae[point]);
      }
    }
    this.rowUnits = null;
    return (this.isNewJacobian = true);
  }

  solve(): boolean {
    const { scales, shared, unknowns } = this;
    if (shared.work > shared.maxWork) {
      unknowns.correction.fill(0);
      const message = `the search for a mesh has spent its budget of ${shared.maxWork} blocks solved; the last mesh had ${this.mesh.links.length} blocks`;
      throw new IntegrationError(message, 'max-work', null, this.solution());
    }
    if (!this.solveLinear(unknowns.narrow()).every(Number.isFinite)) return false;
    if (!this.isNewJacobian) return true;
    this.isNewJacobian = false;
    const found = scalesOf(
      this.solveLinear,
      this.sizes(true),
      scales,
      shared.scales !== null || this.run.size === 1,
    );
    if (found) {
      const ratios = found.map((size, j) => size / scales[j]);
      this.setScales((shared.scales = found));
      unknowns.nearby.set(found);
      // Pivots that were chosen in other proportions are chosen again.
      if (Math.max(...ratios) > 2 * Math.min(...ratios) || this.isSingular()) this.rowUnits = null;
    }
    if (!this.rowUnits && !this.solveLinear(unknowns.narrow()).every(Number.isFinite)) return false;
    return !this.isSingular();
  }

  private isSingular(): boolean {
    return !this.isWarm && this.condensation?.hasTinyPivot(this.scales) === true;
  }

  /** Solves the linearised equations in place, with factors that are kept. All is NaN if they are singular. */
  readonly solveLinear = (values: Float64Array, isTransposed = false): Float64Array => {
    const { mesh, run, shared } = this;
    const condensation = (this.condensation ??= new Condensation(mesh, run.stateSize));
    if (!this.rowUnits) {
      run.stats.factorisations++;
      if (!condensation.factor(this.assemble, this.conditions.jacobian, this.scales)) return values.fill(NaN);
    }
    const units = (this.rowUnits ??= this.unknowns.units.slice());
    shared.work += mesh.links.length;
    if (isTransposed) condensation.solveTransposed(values);
    for (let k = units.length; k < values.length; k++) values[k] *= units[k % units.length];
    if (!isTransposed) condensation.solve(values);
    return values;
  };

  /** A size of 0 tells nothing. */
  private setScales(sizes: Float64Array): void {
    sizes.forEach(
      (size, j) =>
        (this.unknowns.units[j] = 1 / (this.scales[j] = size >= LEAST_SCALE ? size : this.scales[j])),
    );
  }

  /** The size of each unknown, with or without that of its last correction. */
  sizes(withCorrection: boolean): Float64Array {
    const { correction, exponent, values } = this.unknowns;
    const factor = withCorrection ? 10 ** exponent : 0;
    return correction.map(
      (change, k) =>
        Math.abs(this.run.arithmetic.toNumber(values[k])) + (factor && Math.abs(change * factor)),
    );
  }

  /** Under a tolerance, the comparison of meshes judges a solution whose corrections are only magnified rounding. */
  isBackwardStable(): boolean {
    const { run, scales } = this;
    const isSmall = (value: T, k: number): boolean =>
      Math.abs(run.arithmetic.toNumber(value)) <=
      10 ** (STIFFNESS_DIGITS - run.arithmetic.digits) * scales[k % scales.length];
    return (this.isNoisy =
      run.steps === null && [...this.unknowns.residual].slice(scales.length).every(isSmall));
  }

  /** The derivative of unknown - formula. Each row is in units of its unknown, as pivoting needs. */
  private readonly assemble = ({ at, block, h }: Link<T>, front: Front, columns: Int32Array): void => {
    const { jacobians, jacobianSize } = this;
    const { nodes } = this.mesh;
    const { arithmetic, stateSize } = this.run;
    const { order, width } = block.system;
    const { units } = this.unknowns;
    const { entries, stride } = front;
    const { starts, weights, packed } = block.rules;
    block.rules.scale(h);
    let row = front.at;
    for (const point of block.plan.unknownPoints) {
      const node = nodes[at + point];
      for (let d = 0; d < order; d++, row += width * stride) {
        const first = d * width;
        for (let i = 0; i < width; i++)
          entries[row + i * stride + columns[node] + first + i] = units[first + i];
        for (let entry = starts[point * order + d]; entry < starts[point * order + d + 1]; entry++) {
          const weight = arithmetic.toNumber(weights[entry]);
          const derivative = packed.derivatives[entry];
          const to = row + columns[nodes[at + packed.points[entry]]];
          const from = (at + packed.points[entry]) * jacobianSize + (derivative - order) * width * stateSize;
          for (let i = 0; i < width; i++) {
            const factor = weight * units[first + i];
            if (derivative < order) entries[to + i * stride + derivative * width + i] -= factor;
            else
              for (let j = 0; j < stateSize; j++)
                entries[to + i * stride + j] -= factor * jacobians[from + i * stateSize + j];
          }
        }
      }
    }
  };

  /**
   * Puts a link's final states in its block. The last correction is kept apart from the values and added here,
   * so that the rates can follow it too.
   */
  private loadCorrected(link: Link<T>, withRates: boolean): WorkingBlock<T> {
    const { at, block } = link;
    const { arithmetic, stateSize } = this.run;
    const { correction, exponent } = this.unknowns;
    this.load(link);
    for (let point = 0; point < block.abscissae.length; point++) {
      const from = this.mesh.nodes[at + point] * stateSize;
      if (withRates && block.evaluate(point)) {
        block.shiftRates(point, this.jacobians, (at + point) * this.jacobianSize, correction, from, exponent);
      }
      for (let j = 0, to = point * block.stride; j < stateSize; j++, to++) {
        block.values[to] = arithmetic.add(block.values[to], arithmetic.widen(correction[from + j], exponent));
      }
    }
    return block;
  }

  /** The link's block, holding its final values and their continuous solution. */
  fitted(link: Link<T>): WorkingBlock<T> {
    const block = this.loadCorrected(link, true);
    block.fit();
    return block;
  }

  /** Frees the factors. A solution keeps these equations alive for its dense output, which needs none of them. */
  release(): void {
    this.condensation = this.rowUnits = null;
  }

  /** The present values as a solution. A block's continuous formula is fitted only when it is asked for. */
  solution(): Solution<T> {
    const { run } = this;
    const { links } = this.mesh;
    const start = this.loadCorrected(links[0], false);
    const initial = run.arithmetic.vector(run.stateSize);
    copy(start.values, start.table.origin * start.stride, initial, 0, run.stateSize);
    let piece: Piece<T> | null = null;
    const report = new Report(run, initial, (x) => {
      const link = links[blockAt(run, x, links.length, (index) => links[index].x)];
      if (piece?.x === link.x) return piece;
      const { interpolant, coefficients } = this.fitted(link);
      return (piece = {
        interpolant,
        x: link.x,
        h: link.h,
        coefficients: slice(coefficients, 0, coefficients.length),
        at: 0,
      });
    });
    for (const link of links) report.add(this.loadCorrected(link, false), link.length);
    return report.solution();
  }

  /** The solution of equations that have converged, from which the run takes its absolute tolerances. */
  accept(): Solution<T> {
    const solution = this.solution();
    scaleTolerance(this.run, solution, this.scales, this.earlierScales ?? undefined);
    return solution;
  }
}
