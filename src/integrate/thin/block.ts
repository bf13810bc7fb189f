/**
 * One block of a method, solved by Newton's method. Each point has a jet: the state there, and then f, g, ... as far as
 * the formulas use them. Every formula is linear in the jets, so only the jets need to be differentiated.
 */
import { Lu } from '../core/lu.js';
import { SetupError } from '../errors.js';
import type { InitialValueProblem } from '../problem.js';
import type { MethodTable, TableFormula, TableTerm } from '../table.js';

/** Newton's method did not solve the block. A smaller h may help. */
export class ConvergenceError extends Error {
  override readonly name = 'ConvergenceError';
}

export interface SolvedBlock {
  /** The state at each point of the table. */
  readonly states: readonly number[][];
  readonly estimate: number | null;
  readonly at: (x: number) => number[];
}

/** The sum of weight * h^derivative * y^(derivative) at the points. */
type Sum = readonly (TableTerm & { readonly weight: number })[];

const MOST_ITERATIONS = 50;
/** The usual step of a forward difference. A correction below it that no longer shrinks is rounding noise. */
const ROOT_EPSILON = Math.sqrt(Number.EPSILON);

const range = (length: number): number[] => Array.from({ length }, (_, i) => i);
const largest = (values: readonly number[]): number => values.reduce((a, b) => Math.max(a, Math.abs(b)), 0);

/** The right side of a formula, less its left. */
const residualOf = ({ target, terms }: TableFormula): Sum => [
  { ...target, weight: -1 },
  ...terms.map((term) => ({ ...term, weight: term.coefficient.value })),
];

/** h^d y^(d) at x_n + t h, by the continuous formula. */
function continuousAt({ continuous: { centre, terms } }: MethodTable, t: number, d: number): Sum {
  return terms.map((term) => {
    let polynomial = term.polynomial.map(({ value }) => value);
    for (let k = 0; k < d; k++) polynomial = polynomial.slice(1).map((value, j) => value * (j + 1));
    return { ...term, weight: polynomial.reduceRight((sum, value) => sum * (t - centre.value) + value, 0) };
  });
}

/** What the formulas leave out, such as y' in Numerov's, comes from the continuous formula. */
function equationsOf(table: MethodTable, unknown: readonly number[]): Sum[] {
  const formulas = table.formulas.map(residualOf);
  const leftOut = unknown
    .flatMap((point) => range(table.odeOrder).map((derivative) => ({ point, derivative })))
    .filter(
      (one) =>
        !formulas.flat().some((term) => term.point === one.point && term.derivative === one.derivative),
    );
  return [
    ...formulas,
    ...leftOut.map((term) => [
      { ...term, weight: -1 },
      ...continuousAt(table, table.points[term.point].value, term.derivative),
    ]),
  ];
}

/** @param inputs The state at each of the table's inputs. The last is that at x. */
export function solveBlock(
  { f, totalDerivatives = [], order = 1 }: InitialValueProblem,
  table: MethodTable,
  inputs: readonly (readonly number[])[],
  x: number,
  h: number,
): SolvedBlock {
  const { name, odeOrder, points, origin } = table;
  if (odeOrder !== 1 && odeOrder !== order)
    throw new SetupError(`${name} is a method for equations of order ${odeOrder}, not ${order}`);
  const start = inputs[inputs.length - 1];
  const size = start.length;
  const n = size / order;
  // A method for y' = f takes the whole state as its y. Its derivative is the same jet, read n entries later.
  const width = size / odeOrder;

  const given = new Map(table.inputs.map(({ point }, k) => [point, inputs[k]]));
  const unknown = range(points.length).filter((point) => !given.has(point));
  const equations = equationsOf(table, unknown);
  const estimates = (table.estimate ?? []).map(residualOf);
  const used = [...equations.flat(), ...estimates.flat(), ...table.continuous.terms];
  const rates = range(points.length).map((point) => {
    const highest = largest(used.filter((term) => term.point === point).map((term) => term.derivative));
    if (highest - odeOrder > totalDerivatives.length)
      throw new SetupError(
        `${name} needs ${highest - odeOrder} of g = df/dx, dg/dx, ... in totalDerivatives`,
      );
    return [f, ...totalDerivatives].slice(0, Math.max(0, highest - odeOrder + 1));
  });

  const jetAt = (point: number, state: readonly number[]): number[] => [
    ...state,
    ...rates[point].flatMap((rate) => {
      const out = new Float64Array(n).fill(NaN);
      const returned = rate(x + (points[point].value - points[origin].value) * h, [...state], out);
      const values = Array.from(typeof returned === 'object' ? returned : out);
      if (values.length !== n) throw new SetupError(`f and g must give ${n} values, not ${values.length}`);
      return values;
    }),
  ];
  const jets = range(points.length).map((point) => jetAt(point, given.get(point) ?? start));
  const valueOf = (sum: Sum, of: readonly (number[] | undefined)[] = jets): number[] =>
    range(width).map((i) =>
      sum.reduce(
        (total, { point, derivative, weight }) =>
          total + weight * h ** derivative * (of[point]?.[derivative * n + i] ?? 0),
        0,
      ),
    );

  /** The size of entry j of the state. Those of one unknown are compared as h^d y^(d). */
  const scaleOf = (j: number): number => {
    const scaled = jets.flatMap((jet) => range(order).map((d) => jet[d * n + (j % n)] * h ** d));
    return (largest(scaled) || 1) / Math.abs(h) ** Math.floor(j / n);
  };

  /** Takes one step of Newton's method, and gives its relative size. */
  function correct(): number {
    const scales = range(size).map(scaleOf);
    const matrix = new Lu(unknown.length * size);
    unknown.forEach((point, k) =>
      scales.forEach((scale, j) => {
        const delta = ROOT_EPSILON * scale;
        const moved = jetAt(point, jets[point].slice(0, size).with(j, jets[point][j] + delta));
        const slopes: number[][] = [];
        slopes[point] = moved.map((value, i) => (value - jets[point][i]) / delta);
        const column = equations.flatMap((sum) => valueOf(sum, slopes));
        column.forEach((entry, row) => (matrix.entries[matrix.row(row) + k * size + j] = entry));
      }),
    );
    if (!matrix.factor()) return NaN;
    const correction = Float64Array.from(equations.flatMap((sum) => valueOf(sum)));
    matrix.solve(correction);
    unknown.forEach((point, k) => {
      jets[point] = jetAt(
        point,
        range(size).map((j) => jets[point][j] - correction[k * size + j]),
      );
    });
    const after = range(size).map(scaleOf);
    return largest([...correction].map((value, i) => value / after[i % size]));
  }

  for (let count = 1, previous = Infinity; ; count++) {
    const change = correct();
    if (change < 100 * Number.EPSILON || (change < ROOT_EPSILON && change > previous / 2)) break;
    if (!Number.isFinite(change) || count === MOST_ITERATIONS)
      throw new ConvergenceError(`the block from x = ${x} with h = ${h} was not solved`);
    previous = change;
  }

  /** A sum that gives h^d y^(d), as y^(d). */
  const unscaled = (sum: Sum, d: number): number[] => valueOf(sum).map((value) => value / h ** d);
  return {
    states: jets.map((jet) => jet.slice(0, size)),
    estimate:
      estimates.length > 0 ? largest(estimates.flatMap((sum) => unscaled(sum, sum[0].derivative))) : null,
    at: (point) =>
      range(odeOrder).flatMap((d) =>
        unscaled(continuousAt(table, (point - x) / h + points[origin].value, d), d),
      ),
  };
}
