/**
 * The conditioning of a boundary value problem, as Shampine and Muir estimate it (Estimating conditioning of BVPs for
 * ODEs, Mathematical and Computer Modelling 40, 2004): a weighted norm of the inverse of the linearised equations.
 */
import { ROUNDINGS } from '../core/tolerance.js';
import type { GlobalEquations } from './equations.js';
import { survey } from './survey.js';

/** As in LAPACK's xLACN2. Two are most often enough. */
const MOST_ITERATIONS = 5;

export interface Conditioning {
  readonly estimate: number;
  /** Whether the equations are singular as far as doubles can tell. */
  readonly isAtLimit: boolean;
}

type Product = (vector: Float64Array) => Float64Array;

const sumOfSizes = (vector: Float64Array): number => vector.reduce((sum, entry) => sum + Math.abs(entry), 0);

/** A lower bound on the 1-norm of a matrix, from products alone: Hager's method (1984), with Higham's last vector (1988). */
export function normEstimate(size: number, times: Product, transposeTimes: Product): number {
  let vector = new Float64Array(size).fill(1 / size);
  let estimate = 0;
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    const image = times(vector);
    const norm = sumOfSizes(image);
    if (!(norm < Infinity)) return Infinity;
    if (norm <= estimate) break;
    estimate = norm;
    const gradient = transposeTimes(image.map((entry) => (entry < 0 ? -1 : 1))).map(Math.abs);
    const steepest = gradient.reduce((best, entry, k) => (entry > gradient[best] ? k : best), 0);
    if (vector[steepest] === 1) break;
    vector = new Float64Array(size).fill(1, steepest, steepest + 1);
  }
  const alternating = vector.map((_, k) => (k % 2 === 0 ? 1 : -1) * (1 + k / (size - 1)));
  return Math.max(estimate, sumOfSizes(times(alternating)) / sumOfSizes(alternating));
}

/**
 * By how much a defect of the size of the allowed error, along the interval, can move the solution, in units of that
 * error. What the fastest mode alone explains is divided out: it turns an error in y into a larger one in y', which
 * is no fault of the problem.
 */
export function conditionEstimate<T>(equations: GlobalEquations<T>): Conditioning {
  const { mesh, run } = equations;
  const { absoluteTolerance, stateSize, tolerance } = run;
  const allowed = equations
    .sizes(false)
    .map((size, k) => absoluteTolerance[k % stateSize] + tolerance * size);
  const defects = new Float64Array(allowed.length);
  for (const { at, block, end, x } of mesh.links) {
    const width = run.partAt(end) - run.partAt(x);
    for (const point of block.plan.unknownPoints)
      for (let j = 0, k = mesh.nodes[at + point] * stateSize; j < stateSize; j++, k++)
        defects[k] = width * allowed[k];
  }
  const norm = normEstimate(
    allowed.length,
    (vector) =>
      equations
        .solveLinear(
          vector.map((entry, k) => entry / allowed[k]),
          true,
        )
        .map((entry, k) => entry * defects[k]),
    (vector) =>
      equations
        .solveLinear(vector.map((entry, k) => entry * defects[k]))
        .map((entry, k) => entry / allowed[k]),
  );
  const fastest = survey(equations).rates.reduce((a, b) => Math.max(a, b), 1);
  return { estimate: norm / fastest, isAtLimit: norm * ROUNDINGS * Number.EPSILON > 1 };
}
