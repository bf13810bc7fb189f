import type { Numeric, Vector } from '../arithmetic.js';
import { WorkingBlock } from '../core/block.js';
import { Grid } from '../core/grid.js';
import {
  distances,
  firstPoints,
  isFinal,
  isOutOfReach,
  type Result,
  resultOf,
  untilItStands,
} from '../core/judge.js';
import { checkEquation, tableFor } from '../core/method.js';
import { type Budgets, demand, Run } from '../core/run.js';
import { inOwnX } from '../core/shift.js';
import { OdeSystem } from '../core/system.js';
import { MARGIN, peaksOf, smallerScales, unitsOf } from '../core/tolerance.js';
import { Trajectory } from '../core/trajectory.js';
import { IntegrationError } from '../errors.js';
import type { InArithmetic, InitialValueOptions } from '../options.js';
import type { InitialValueProblem, Ode } from '../problem.js';
import { type Solution, type Stats, withWorkOf } from '../solution.js';
import type { MethodTable } from '../table.js';
import { AdaptiveMarch } from './adaptive.js';
import { march } from './fixed.js';
import { Slopes } from './slopes.js';
import { Stepper } from './stepper.js';

const BUDGETS: Budgets = { fixed: 1_000_000, adaptive: 500_000 };
const SMALL_ENTRY = 'entry of the state is too small for the absolute tolerance to control its digits';

function integrate<T>(run: Run<T>, ode: Ode<T>, initial: Vector<T>): Solution<T> {
  const tableAt = (h: number): MethodTable => {
    const table = tableFor(run, h);
    checkEquation(run, ode, table, initial);
    return table;
  };
  const stepperFor = (table: MethodTable): Stepper<T> =>
    new Stepper(new WorkingBlock(run, table, new OdeSystem(run, ode, table.odeOrder)));
  if (run.steps === null)
    return new AdaptiveMarch(run, initial, tableAt, stepperFor, new Slopes(run, ode)).solve();
  const table = tableAt(run.arithmetic.toNumber(run.span) / run.steps);
  const trajectory = new Trajectory(run, initial);
  march(trajectory, new Grid(run, table, run.steps), initial, stepperFor);
  return trajectory.solution();
}

/** One part of an interval, with its own equations. */
export interface Leg<T> {
  readonly ode: Ode<T> & { readonly span?: T };
  readonly options: InitialValueOptions<T>;
}

/**
 * One run: each leg from the state at which the one before ended, up to the first failure.
 * @param scales Those of the default absolute tolerances. By default, the units of the initial state.
 */
export function solveInTurn<T>(
  initial: readonly Numeric<T>[],
  legs: readonly Leg<T>[],
  scales?: Float64Array,
): { results: Result<T>[]; run: Run<T> } {
  const runs = legs.map(({ ode, options }) => new Run(ode, initial.length, options, BUDGETS));
  const results: Result<T>[] = [];
  for (const [k, run] of runs.entries()) {
    const state = run.readInitial(initial);
    scales ??= unitsOf(peaksOf(run.arithmetic, [[...state]]));
    if (run.options.absoluteTolerance === undefined)
      run.absoluteTolerance.set(scales.map((scale) => run.tolerance * scale));
    const result = (results[k] = resultOf(() => inOwnX(run, () => integrate(run, legs[k].ode, state))));
    if (result instanceof IntegrationError) break;
    initial = result.y[result.y.length - 1];
  }
  return { results, run: runs[0] };
}

/** The first point at which another run, which may have stopped early, does not bear the solution out, or -1. */
function firstUnconfirmed<T>(run: Run<T>, { x, y }: Solution<T>, check: Solution<T>): number {
  const { divide, subtract, toNumber } = run.arithmetic;
  const sizes = new Float64Array(run.stateSize);
  const agrees = (state: readonly T[], other: readonly T[]): boolean =>
    state.every((value, j) => {
      sizes[j] = Math.max(sizes[j], Math.abs(toNumber(other[j])));
      const allowed = run.absoluteTolerance[j] + run.tolerance * sizes[j];
      return Math.abs(toNumber(subtract(value, other[j]))) <= MARGIN * allowed;
    });
  const end = check.x[check.x.length - 1];
  return x.findIndex(
    (point, k) => toNumber(divide(subtract(point, end), run.span)) > 0 || !agrees(y[k], check.at(point)),
  );
}

/** Solves an initial value problem. Throws a SetupError for bad input and an IntegrationError when the run fails. */
export function solveIvp<T extends number = number>(
  problem: InitialValueProblem<NoInfer<T>>,
  options: InitialValueOptions<T>,
): Solution<T>;
export function solveIvp<T>(
  problem: InitialValueProblem<NoInfer<T>>,
  options: InitialValueOptions<T> & InArithmetic<T>,
): Solution<T>;
export function solveIvp<T>(
  problem: InitialValueProblem<NoInfer<T>>,
  options: InitialValueOptions<T>,
): Solution<T> {
  demand(problem?.initial?.length > 0, 'the problem needs a list of initial values');
  const work: Stats[] = [];
  const attempt = (
    scales?: Float64Array,
  ): { run: Run<T>; result: Result<T>; reached: Solution<T>; scales?: Float64Array } => {
    const { results, run } = solveInTurn(problem.initial, [{ ode: problem, options }], scales);
    const [result] = results;
    const reached = result instanceof IntegrationError ? result.partial : result;
    work.push(reached.stats);
    return { run, result, reached, scales };
  };
  const { answer, check, isSettled } = untilItStands(
    attempt,
    ({ run, result, reached, scales }) => {
      const isChosen = run.steps === null && options.absoluteTolerance === undefined;
      if (!isChosen || isFinal(result)) return null;
      const smaller = smallerScales(run.arithmetic, reached.y, run.tolerance, scales);
      return smaller && attempt(smaller);
    },
    ({ result, run: { arithmetic, tolerance } }, { result: other }) => {
      if (result instanceof IntegrationError || other instanceof IntegrationError) return isOutOfReach(other);
      const peaks = peaksOf(arithmetic, other.y);
      return distances(arithmetic, result, other).every((distance, j) => distance <= tolerance * peaks[j]);
    },
  );
  const { result, run } = answer;
  if (result instanceof IntegrationError) throw result;
  const solution = { ...result, stats: withWorkOf(work, result.stats) };
  if (!check || (isSettled && !(check.result instanceof IntegrationError))) return solution;
  // Where much smaller scales are out of reach, slightly smaller ones still show whether the errors grow.
  const scales = run.absoluteTolerance.map((absolute) => absolute / run.tolerance / 10);
  const count = firstUnconfirmed(run, solution, (isSettled ? attempt(scales) : check).reached);
  if (count < 0) return { ...solution, notices: [`An ${SMALL_ENTRY}.`] };
  const doubt = `${SMALL_ENTRY}, and a run with a smaller one did not confirm the solution`;
  if (options.unchecked) return { ...solution, notices: [`An ${doubt}.`] };
  const trusted = firstPoints(solution, Math.max(1, count));
  const end = run.arithmetic.toNumber(trusted.x[trusted.x.length - 1]);
  throw new IntegrationError(
    `the solution can be trusted only as far as ${options.variable ?? 'x'} = ${end}: an ${doubt}; give an absoluteTolerance, or set unchecked to get the result anyway`,
    'unreliable',
    end,
    trusted,
  );
}
