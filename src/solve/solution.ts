/** One run of a problem, by the names of its file. */
import { indices, last } from '../exact/list.js';
import { DEFAULT_TOLERANCE } from '../integrate/core/run.js';
import { MARGIN, peaksOf } from '../integrate/core/tolerance.js';
import type { Solution, Stats } from '../integrate/solution.js';
import { InputError, quote } from '../syntax/errors.js';
import { errorsOf } from './studies/exact-solution.js';
import { readPoints } from '../problem/points.js';
import type { Points } from './agreement.js';
import type { Solver, Stepping } from './solver.js';

export interface SolutionRequest extends Stepping {
  readonly at?: string;
  readonly allPoints?: boolean;
  /** Chooses the unknowns that have curves. */
  drawn(names: readonly string[]): readonly string[];
}

export interface Samples<T> {
  readonly x: readonly T[];
  /** For each entry of the state, its value at each x. */
  readonly columns: readonly (readonly T[])[];
  /** For each unknown that has an exact solution. */
  readonly errors: ReadonlyMap<string, readonly T[]>;
}

export interface NamedSolution<T> extends Samples<T> {
  readonly solver: Solver<T>;
  readonly tolerance: number | null;
  /** For each unknown, an estimate of its largest error at these points. None is made for equal steps. */
  readonly estimates?: readonly T[];
  readonly stats: Stats;
  readonly curves: Curves;
}

/** Some unknowns, sampled from the continuous formula finely enough to draw. */
export interface Curves {
  readonly x: readonly number[];
  readonly values: ReadonlyMap<string, readonly number[]>;
}

/** About one for each pixel of a picture. */
const CURVE_POINTS = 500;

export function samplesOf<T>(solver: Solver<T>, { x, y }: Pick<Solution<T>, 'x' | 'y'>): Samples<T> {
  const columns = indices(solver.problem.state.length).map((slot) => y.map((values) => values[slot]));
  return { x, columns, errors: errorsOf(solver, x, columns) };
}

/** An absolute tolerance that the caller gave is kept, though the solution may show that it needs a smaller one. */
function noticeSmallUnknowns<T>(
  { problem, numbers, notice }: Solver<T>,
  { y }: Points<T>,
  absolute: number,
): void {
  const peaks = peaksOf(numbers.arithmetic, y);
  const small = problem.unknowns.filter(({ slots: [slot] }) => (peaks[slot] || Infinity) < MARGIN * absolute);
  if (small.length > 0)
    notice(
      (spell) =>
        `The values of ${quote(small.map(({ name }) => name).join(', '))} are too small for an absolute tolerance of ${absolute} to control their digits. Lower the absolute tolerance with ${spell('absoluteTolerance')}.`,
    );
}

/** Each step is divided by its share of the interval and of the steps, so that a thin layer is drawn as well as the rest. */
function curvesOf<T>(
  { problem, numbers }: Solver<T>,
  solution: Solution<T>,
  names: readonly string[],
): Curves {
  const { add, from, multiply, subtract, toNumber } = numbers.arithmetic;
  const { x: ends, y } = solution;
  const slots = names.map((name) => problem.unknowns.find((unknown) => unknown.name === name)?.slots[0] ?? 0);
  const span = toNumber(subtract(last(ends), ends[0]));
  const rows = ends.flatMap((end, k) => {
    const step = subtract(end, ends[k - 1] ?? end);
    const count = k && Math.round((CURVE_POINTS / 2) * (toNumber(step) / span + 1 / ends.length));
    const within = indices(Math.max(0, count - 1)).map((i) =>
      add(ends[k - 1], multiply(step, from((i + 1) / count))),
    );
    const row = (at: T, state: readonly T[]): number[] =>
      [at, ...slots.map((slot) => state[slot])].map(toNumber);
    return [...within.map((at) => row(at, solution.at(at))), row(end, y[k])];
  });
  return {
    x: rows.map(([at]) => at),
    values: new Map(names.map((name, i) => [name, rows.map((row) => row[i + 1])])),
  };
}

function upTo(curves: Curves, end: number | undefined): Curves {
  if (end === undefined) return curves;
  const count = curves.x.indexOf(end) + 1;
  return {
    x: curves.x.slice(0, count),
    values: new Map([...curves.values].map(([name, values]) => [name, values.slice(0, count)])),
  };
}

export function solveOnce<T>(solver: Solver<T>, request: SolutionRequest): NamedSolution<T> {
  if (request.at !== undefined && request.allPoints)
    throw new InputError(
      (spell) =>
        `${spell('at')} and ${spell('allPoints')} both choose the points that are reported. Give only one of them.`,
    );
  const { at, steps, absoluteTolerance } = request;
  const { numbers, problem } = solver;
  const tolerance = request.tolerance ?? (steps === undefined ? DEFAULT_TOLERANCE : undefined);
  const wanted = at === undefined ? undefined : readPoints(problem, at);
  const x = wanted?.map(numbers.constant);
  const drawn = request.drawn(problem.unknowns.map(({ name }) => name));
  const keep = (solution: Solution<T>): Points<T> & { curves: Curves } => ({
    x: x ?? solution.x,
    y: x?.map((point) => solution.at(point)) ?? solution.y,
    curves: curvesOf(solver, solution, drawn),
  });
  const { kept, points, stats, estimates, trustedTo } = solver.answer(
    { ...request, tolerance },
    { isChecked: steps === undefined, keep },
    wanted,
  );
  if (absoluteTolerance) noticeSmallUnknowns(solver, points, absoluteTolerance);
  return {
    ...samplesOf(solver, kept),
    ...{ solver, stats, curves: upTo(kept.curves, trustedTo), tolerance: tolerance ?? null },
    estimates:
      estimates && problem.unknowns.map(({ slots: [slot] }) => numbers.arithmetic.from(estimates[slot])),
  };
}
