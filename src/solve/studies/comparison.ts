/** Several methods on one problem, at the same counts of steps or the same tolerances, with the time of each run. */
import { once } from '../../exact/list.js';
import { finestTolerance } from '../../integrate/core/run.js';
import { IntegrationError } from '../../integrate/errors.js';
import type { Solution } from '../../integrate/solution.js';
import { distinctRuns, measureRun, noticeInnerOrder, Refinement, type StudyRow } from './convergence.js';
import type { Solver } from '../solver.js';

/** What a run was asked for. One of the two is null. */
export interface Demand {
  readonly steps: number | null;
  readonly tolerance: number | null;
}

export interface TimedRow<T> extends StudyRow<T> {
  readonly tolerance: number | null;
  readonly seconds: number;
}

export interface MethodRuns<T> {
  readonly solver: Solver<T>;
  readonly rows: readonly TimedRow<T>[];
  readonly failures: readonly (Demand & { readonly error: IntegrationError })[];
  readonly referenceSteps: number | null;
}

export interface Contest<T> {
  readonly runs: readonly MethodRuns<T>[];
  /** The run against which all are measured, if there is one. */
  readonly referenceRun: { readonly method: string; readonly tolerance: number } | null;
}

/** All runs are timed in turn, in this many rounds, so that each is also timed warm, and in like conditions. */
const ROUNDS = 3;
/** In a round, a run is repeated for about this many seconds, or this often. A long one is timed only once. */
const [ROUND_SECONDS, MOST_REPEATS, LONG_RUN] = [0.015, 50, 1];
/** The tolerance of the reference run, as a part of the least. Errors at the ends of blocks are often far below theirs. */
const REFERENCE_PART = 1e-4;

/** A browser's clock ticks only every 0.1 to 1 ms. A run is repeated over this many ticks, for an error of 5 per cent. */
const [FEWEST_TICKS, LONGEST_TICK] = [20, 1];

function timed<Result>(work: () => Result): { result: Result; seconds: number } {
  const before = performance.now();
  let start = before;
  while (start === before) start = performance.now();
  const least = FEWEST_TICKS * Math.min(start - before, LONGEST_TICK);
  for (let count = 1; ; count++) {
    const result = work();
    const elapsed = performance.now() - start;
    if (elapsed >= least) return { result, seconds: elapsed / count / 1000 };
  }
}

interface Trial<T> extends Demand {
  run(): ReturnType<Solver<T>['run']>;
  better(): Solution<T>;
}

interface Tried<T> extends Omit<MethodRuns<T>, 'referenceSteps'> {
  readonly rows: readonly (TimedRow<T> & { seconds: number; run(): unknown })[];
}

function tryAll<T>(solver: Solver<T>, trials: readonly Trial<T>[]): Tried<T> {
  const rows: Tried<T>['rows'][number][] = [];
  const failures: Tried<T>['failures'][number][] = [];
  for (const { steps, tolerance, run, better } of trials) {
    try {
      const { result, seconds } = timed(run);
      const before = steps === null ? undefined : rows.at(-1);
      rows.push({
        ...measureRun(solver, steps ?? result.stats.steps, result, better, before),
        tolerance,
        seconds,
        run: result.repeat,
      });
    } catch (error) {
      if (!(error instanceof IntegrationError)) throw error;
      failures.push({ steps, tolerance, error });
    }
  }
  noticeInnerOrder(solver, rows);
  return { solver, failures, rows };
}

/** Lowers each time to the least of several, which leaves out warming up and whatever else the machine was doing. */
function timeAll<T>(tried: readonly Tried<T>[]): void {
  const rows = tried.flatMap((method) => method.rows);
  if (rows.length === 0) {
    const { error } = tried[0].failures[0];
    throw error.retold(`every run failed. The first failure was this: ${error.detail}`);
  }
  for (let round = 0; round < ROUNDS; round++) {
    for (const row of rows.filter(({ seconds }) => seconds < LONG_RUN)) {
      const end = performance.now() + 1000 * ROUND_SECONDS;
      for (let repeats = 0; repeats === 0 || (repeats < MOST_REPEATS && performance.now() < end); repeats++)
        row.seconds = Math.min(row.seconds, timed(row.run).seconds);
    }
  }
}

/** The method of the highest order that can meet the tolerance, with its solution. All then share its interval. */
function referenceAt<T>(
  solvers: readonly Solver<T>[],
  tolerance: number | undefined,
  standard?: (tolerance?: number) => Solver<T>,
  heldTo?: number,
): { solver: Solver<T>; solution: Solution<T> } {
  const byOrder = [...solvers, ...(standard ? [standard(tolerance)] : [])].sort(
    (a, b) => b.table.order - a.table.order,
  );
  for (let k = 0; ; k++) {
    try {
      const solution = byOrder[k].run({ tolerance }, heldTo);
      for (const solver of solvers) if (solver !== byOrder[k]) solver.truncateLike(byOrder[k]);
      return { solver: byOrder[k], solution };
    } catch (error) {
      if (!(error instanceof IntegrationError)) throw error;
      if (k === byOrder.length - 1 || error.reason === 'unreliable')
        throw error.retold(`no method gives a solution to measure errors against: ${error.detail}`);
    }
  }
}

export function compareAtSteps<T>(solvers: readonly Solver<T>[], counts: readonly number[]): Contest<T> {
  const rising = distinctRuns(counts, 'count of steps');
  if (solvers[0].isInfinite) referenceAt(solvers, undefined);
  const refinements = solvers.map((solver) => new Refinement(solver, rising));
  const tried = refinements.map((refinement, k) =>
    tryAll(
      solvers[k],
      rising.map((steps) => ({
        steps,
        tolerance: null,
        run: () => refinement.run(steps),
        better: () => refinement.finerThan(steps),
      })),
    ),
  );
  timeAll(tried);
  return {
    runs: tried.map((method, k) => ({ ...method, referenceSteps: refinements[k].referenceSteps })),
    referenceRun: null,
  };
}

/** @param standard The default method for the problem, which may serve for the reference run. */
export function compareAtTolerances<T>(
  solvers: readonly Solver<T>[],
  tolerances: readonly number[],
  standard?: (tolerance?: number) => Solver<T>,
): Contest<T> {
  const rising = distinctRuns(tolerances, 'tolerance');
  const [{ problem, numbers, isInfinite, notice }] = solvers;
  const finest = Number(
    Math.max(REFERENCE_PART * rising[0], 10 * finestTolerance(numbers.arithmetic.digits)).toPrecision(3),
  );
  const isNeeded = problem.exact.size < problem.unknowns.length;
  const reference = once(() =>
    referenceAt(solvers, finest, standard, isNeeded ? Math.max(finest, rising[0]) : undefined),
  );
  if (isNeeded || isInfinite) reference();
  if (isNeeded && finest > rising[0] / 100)
    notice(
      `The reference run has a tolerance of ${finest}, so errors of about that size are uncertain. Use more digits, or give an exact solution.`,
    );
  const tried = solvers.map((solver) =>
    tryAll(
      solver,
      rising.toReversed().map((tolerance) => ({
        steps: null,
        tolerance,
        run: () => solver.run({ tolerance }),
        better: () => reference().solution,
      })),
    ),
  );
  timeAll(tried);
  return {
    runs: tried.map((method) => ({ ...method, referenceSteps: null })),
    referenceRun: isNeeded ? { method: reference().solver.table.name, tolerance: finest } : null,
  };
}
