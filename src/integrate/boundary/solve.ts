import { doubles } from '../arithmetic.js';
import { Grid } from '../core/grid.js';
import { checkEquation, tableFor } from '../core/method.js';
import { doubleUntilAgreed, MANY_STEPS } from '../core/refine.js';
import { type Budgets, demand, positiveInteger, Run } from '../core/run.js';
import { inOwnX } from '../core/shift.js';
import { MARGIN } from '../core/tolerance.js';
import { IntegrationError } from '../errors.js';
import type { InArithmetic, Options } from '../options.js';
import type { BoundaryValueProblem } from '../problem.js';
import type { Solution } from '../solution.js';
import type { MethodTable } from '../table.js';
import { adapt } from './adapt.js';
import { conditionEstimate, type Conditioning } from './condition-estimate.js';
import type { GlobalEquations, Profile } from './equations.js';
import { refuseLargeProblem } from './memory.js';
import type { Mesh } from './mesh.js';
import { Search } from './search.js';

const BUDGETS: Budgets = { fixed: 1_000_000, adaptive: 50_000 };
/** One pair of meshes may disagree for its own errors, and one more may yet resolve the mode that is to blame. */
const MOST_ALARMS = 2;
/** Half the digits of a double. The estimate is itself computed in doubles, so from here on it may be far too low. */
const SEVERE = 1e7;
const RESTATE =
  'use a symmetry to solve on half of the interval, or give a condition that fixes the sensitive mode';

/**
 * The budget is a count and not a time, so that the speed of the machine does not decide where a run ends. By default it takes ten to twenty
 * seconds with five Gauss points: a block costs about 6 + n^3 / 8 microseconds, for a state of n entries.
 */
function workBudget<T>({ arithmetic, options, stateSize, steps }: Run<T>): number {
  if (options.maxWork !== undefined) return positiveInteger('maxWork', options.maxWork);
  if (steps !== null) return Infinity;
  const microseconds = (arithmetic.digits > doubles.digits ? 150 * stateSize : 6) + stateSize ** 3 / 8;
  // A large system still gets twenty meshes of a few hundred blocks, and a mesh that was asked for gets its systems.
  return Math.max(Number((15e6 / microseconds).toPrecision(1)), 20_000, 40 * (options.maxSteps ?? 0));
}

/** With a tolerance, the solution comes with the estimate of its conditioning. */
function integrate<T>(
  run: Run<T>,
  problem: BoundaryValueProblem<T>,
): Solution<T> & { conditioning?: Conditioning } {
  const { options } = run;
  const tableAt = (steps: number): MethodTable => {
    const table = tableFor(run, run.arithmetic.toNumber(run.span) / steps);
    checkEquation(run, problem, table, search.guess(run.first));
    return table;
  };
  const oneStepTable = (): MethodTable => {
    const small = typeof options.method === 'function' ? tableAt(MANY_STEPS) : table;
    return small.inputs.length > 1 ? (small.starter ?? small) : small;
  };
  refuseLargeProblem(run, tableFor(run, run.arithmetic.toNumber(run.span) / (run.steps ?? MANY_STEPS)));
  const search: Search<T> = new Search(run, problem, oneStepTable, workBudget(run));
  const table = tableAt(run.steps ?? MANY_STEPS);
  let latest: GlobalEquations<T> | undefined;
  const solveOn = (mesh: Mesh<T>, warmStart: Profile<T> | null): GlobalEquations<T> => {
    latest?.release();
    return (latest = search.solve(mesh, warmStart));
  };
  const onEqualSteps = (steps: number, before: Solution<T> | null): Solution<T> =>
    solveOn(search.mesher.equal(new Grid(run, tableAt(steps), steps)), before?.at ?? null).accept();
  let alarms = 0;
  const onDisagreement = (): void => {
    const failure = latest && roundingFailure(latest);
    if (failure && ++alarms > MOST_ALARMS) throw failure;
  };
  try {
    if (run.steps !== null) return onEqualSteps(run.steps, null);
    // Back values, and coefficients that depend on h, need equal steps.
    const solution =
      table.inputs.length > 1 || typeof options.method === 'function'
        ? doubleUntilAgreed(run, table, onEqualSteps, onDisagreement)
        : adapt(run, table, {
            solve: (parts, warmStart) => solveOn(search.mesher.through(table, parts), warmStart),
            onDisagreement,
          }).solution;
    return { ...solution, conditioning: latest && conditionEstimate(latest) };
  } finally {
    latest?.release();
  }
}

/** Whether two meshes that agree can be believed. Rounding that is magnified past the tolerance may be alike on both. */
function isBelieved<T>(
  { arithmetic, tolerance }: Pick<Run<T>, 'arithmetic' | 'tolerance'>,
  { estimate, isAtLimit }: Conditioning,
): boolean {
  const isResolved = !isAtLimit && estimate < 10 ** (arithmetic.digits - doubles.digits) * SEVERE;
  return estimate * tolerance < 1 && (estimate < SEVERE || isResolved);
}

function mendFor<T>({ arithmetic, tolerance }: Run<T>, { estimate, isAtLimit }: Conditioning): string {
  // The linear algebra is in doubles, whatever the arithmetic.
  const digits = Math.ceil(Math.log10(estimate / tolerance)) + 4;
  return !isAtLimit && digits > arithmetic.digits
    ? `A run at ${digits} digits may help. If not, ${RESTATE}`
    : `More digits will not help: ${RESTATE}`;
}

/** The failure, if the conditioning is to blame for meshes that do not agree. */
function roundingFailure<T>(equations: GlobalEquations<T>): IntegrationError<T> | null {
  const { arithmetic, tolerance } = equations.run;
  const conditioning = conditionEstimate(equations);
  const { estimate } = conditioning;
  if (estimate < Math.min(tolerance * 10 ** arithmetic.digits, SEVERE)) return null;
  const message = `the problem is ill-conditioned: meshes do not agree, and it magnifies small errors by an estimated ${estimate.toExponential(0)}. This happens when a problem has no solution or many solutions, or when a mode decays and then grows. ${mendFor(equations.run, conditioning)}`;
  return new IntegrationError(message, 'ill-conditioned', null, equations.solution());
}

/** Solves a two-point boundary value problem. Throws a SetupError for bad input and an IntegrationError when the run fails. */
export function solveBvp<T extends number = number>(
  problem: BoundaryValueProblem<NoInfer<T>>,
  options: Options<T>,
): Solution<T>;
export function solveBvp<T>(
  problem: BoundaryValueProblem<NoInfer<T>>,
  options: Options<T> & InArithmetic<T>,
): Solution<T>;
export function solveBvp<T>(problem: BoundaryValueProblem<NoInfer<T>>, options: Options<T>): Solution<T> {
  demand(typeof problem?.conditions === 'function', 'conditions must be a function');
  demand(problem.guess === undefined || typeof problem.guess === 'function', 'guess must be a function');
  const stateSize = (problem.order ?? 1) * positiveInteger('size', problem.size ?? 1);
  const solve = (own: Options<T>): { run: Run<T>; solution: Solution<T>; conditioning?: Conditioning } => {
    const run = new Run(problem, stateSize, own, BUDGETS);
    demand(!run.relax, 'waveform relaxation is only for initial value problems without integrals');
    const { conditioning, ...solution }: ReturnType<typeof integrate<T>> = inOwnX(run, () =>
      integrate(run, problem),
    );
    return { run, solution, conditioning };
  };
  const { run, solution, conditioning } = solve(options);
  if (!conditioning || isBelieved(run, conditioning)) return solution;
  const { estimate } = conditioning;
  const tolerance = 1 / (MARGIN * estimate);
  if (tolerance < run.tolerance && isBelieved({ arithmetic: run.arithmetic, tolerance }, conditioning)) {
    const absoluteTolerance =
      options.absoluteTolerance &&
      [...run.absoluteTolerance].map((each) => (each * tolerance) / run.tolerance);
    const tighter = solve({ ...options, tolerance, absoluteTolerance });
    if (tighter.conditioning && isBelieved(tighter.run, tighter.conditioning)) return tighter.solution;
  }
  const doubt = `problem is ill-conditioned: it can magnify small errors by an estimated ${estimate.toExponential(0)}, so two meshes that agree may both be wrong. ${mendFor(run, conditioning)}`;
  if (options.unchecked) return { ...solution, notices: [`The ${doubt}.`] };
  throw new IntegrationError(
    `the ${doubt}. To get the result anyway, set unchecked`,
    'unreliable',
    null,
    solution,
  );
}
