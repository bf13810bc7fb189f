/** What calls for another run of a problem file, and when an answer stands. */
import { last } from '../exact/list.js';
import { isFinal, isOutOfReach, resultOf, untilItStands } from '../integrate/core/judge.js';
import { finestTolerance } from '../integrate/core/run.js';
import { MARGIN, smallerScales, troughScales } from '../integrate/core/tolerance.js';
import { IntegrationError } from '../integrate/errors.js';
import { withWorkOf, type Solution, type Stats } from '../integrate/solution.js';
import { allowanceOf, firstDisagreement, type Points } from './agreement.js';
import { doubtOfNotice, failedCheck, grownError, type Doubt } from './doubt.js';
import type { Feature } from './interval/features.js';
import type { FiniteProblem } from './interval/finite.js';
import type { IntegrationOptions, Start } from './kinds/integration.js';
import { zonesAround, type Zone } from './interval/pieces.js';

/** A run at this part of the tolerance has a small error beside the first's, and seldom twice its steps. */
const TIGHTER = 0.1;
/** Its first and longest steps are this part of the first run's. Steps that two runs share would have the same errors. */
const SHORTER = 0.7;

export interface Answer<T, Kept> {
  readonly finite: FiniteProblem<T>;
  readonly kept: Kept;
  readonly points: Points<T>;
  readonly stats: Stats;
  /** A second solution, whose distance estimates the error. */
  readonly check?: Solution<T>;
  /** Those that no check shows. */
  readonly doubts: readonly Doubt[];
  readonly notices: readonly string[];
  /** Makes the same run again, by default on the same problem. */
  repeat(on?: FiniteProblem<T>): Solution<T>;
}

export interface Wanted<T, Kept> {
  /** Whether to make a check even if nothing is in doubt. */
  readonly isChecked: boolean;
  /** The tolerance to which the check is held, if that is looser than the run's. */
  readonly heldTo?: number;
  /** What to keep of a solution. The rest is freed before the next run. */
  keep(solution: Solution<T>): Kept;
}

interface Plan<T> {
  readonly options: IntegrationOptions<T>;
  readonly zones: readonly Zone[];
  readonly scales?: Float64Array;
  /** For a check, where a tighter one is out of reach. */
  readonly isLooser?: boolean;
}

interface Attempt<T, Kept> {
  readonly plan: Plan<T>;
  /** The solution, or the part of it before a failure. */
  readonly reached: Omit<Solution<T>, 'at'>;
  readonly failure?: IntegrationError<T>;
  solution?: Solution<T>;
  findings?: ReturnType<FiniteProblem<T>['inspect']> & { kept: Kept };
}

/** Throws the failure, if that is what stands. With equal steps, the first run does. */
export function answerOn<T, Kept>(
  finite: FiniteProblem<T>,
  options: IntegrationOptions<T>,
  start: Start,
  { isChecked, heldTo, keep }: Wanted<T, Kept>,
): Answer<T, Kept> {
  const { problem, numbers } = finite.setting;
  const { arithmetic } = numbers;
  const isMarch = problem.kind === 'initial';
  const asked = start.count ? undefined : options.tolerance;
  const finest = finestTolerance(arithmetic.digits);
  const lengthOf = (a: T, b: T): number => arithmetic.toNumber(numbers.distance(a, b));
  const work: Stats[] = [];

  const run = ({ options, zones, scales }: Plan<T>, on = finite): Solution<T> =>
    on.run(options, zones, { ...start, scales });
  const attempt = (plan: Plan<T>, solve = () => run(plan)): Attempt<T, Kept> => {
    const result = resultOf(solve);
    if (result instanceof IntegrationError) return { plan, reached: result.partial, failure: result };
    const { x, y, stats, coarser, finer, notices } = result;
    return { plan, reached: { x, y, stats, coarser, finer, notices }, solution: result };
  };

  /** Those of the zones around the features that the plan does not have yet. */
  const newZones = ({ zones }: Plan<T>, features: readonly Feature[]): Zone[] =>
    (asked ? zonesAround(problem, features, asked) : []).filter(
      ({ from, to, longestStep }) =>
        !zones.some((old) => old.from <= from && to <= old.to && old.longestStep < 2 * longestStep),
    );

  const tightened = ({ plan: { options }, reached: { x } }: Attempt<T, Kept>): IntegrationOptions<T> => {
    const { tolerance = finest, absoluteTolerance } = options;
    const tighter = Math.max(TIGHTER * tolerance, finest);
    return {
      ...options,
      tolerance: tighter,
      absoluteTolerance: absoluteTolerance && (absoluteTolerance * tighter) / tolerance,
      initialStepSize: x.length > 1 ? SHORTER * lengthOf(x[1], x[0]) : undefined,
      maxStepSize:
        SHORTER * x.reduce((most, point, k) => Math.max(most, lengthOf(point, x[k - 1] ?? point)), 0),
    };
  };

  /** The first check that is within reach. A looser run overstates the error, but it can still bear an answer out. */
  const checked = (answer: Attempt<T, Kept>, best: Plan<T>): Attempt<T, Kept> => {
    const { plan } = answer;
    const { tolerance = finest, absoluteTolerance } = plan.options;
    const factor = Math.min(1 / TIGHTER, 0.5 / tolerance);
    const looser = {
      tolerance: factor * tolerance,
      absoluteTolerance: absoluteTolerance && factor * absoluteTolerance,
    };
    const { initialStepSize } = best.options;
    const loosely = (): Attempt<T, Kept> =>
      attempt({ ...plan, options: { ...plan.options, ...looser, initialStepSize }, isLooser: true });
    if (tolerance === finest && best.scales === plan.scales) return loosely();
    let check = attempt(best);
    if (isOutOfReach(check.failure) && best.scales !== plan.scales)
      check = attempt({ ...plan, options: tightened(answer) });
    return isOutOfReach(check.failure) ? loosely() : check;
  };

  const disagreement = (
    points: Points<T>,
    check: Solution<T>,
    margin: number,
  ): ReturnType<typeof firstDisagreement> => {
    const allowance = allowanceOf(
      problem,
      arithmetic,
      { ...options, tolerance: heldTo ?? options.tolerance },
      check,
    );
    return firstDisagreement(problem, arithmetic, points, check, allowance, margin);
  };

  /** The last place at which a run that failed bears out the points. */
  const agreedTo = ({ x, y }: Points<T>, { partial }: IntegrationError<T>): number | undefined => {
    if (!isMarch) return undefined;
    const reached = x.filter((point) => lengthOf(x[0], point) <= lengthOf(x[0], last(partial.x)));
    const count = disagreement({ x: reached, y }, partial, 1)?.index ?? reached.length;
    return arithmetic.toNumber(x[Math.max(0, count - 1)]);
  };

  const apart = (a: IntegrationError<T>, b: IntegrationError<T>): boolean =>
    Math.abs((a.x ?? 0) - (b.x ?? 0)) >
    MARGIN * (asked ?? 0) * lengthOf(finite.interval[0], finite.interval[1]);

  const refine = (answer: Attempt<T, Kept>): Attempt<T, Kept> | null => {
    const { plan, reached, failure, solution } = answer;
    work.push(reached.stats);
    answer.findings = solution && { ...finite.inspect(solution), kept: keep(solution) };
    answer.solution = undefined;
    const zones = newZones(plan, answer.findings?.unseen ?? []);
    if (zones.length > 0) return attempt({ ...plan, zones: [...plan.zones, ...zones] });
    if (!isMarch || !asked)
      return isChecked && reached.finer && !failure && !reached.notices ? attempt(plan, reached.finer) : null;
    if (isFinal(failure)) return null;
    const { tolerance = asked, absoluteTolerance } = plan.options;
    // An absolute tolerance that was given is kept, unless the solution grows back from far below it.
    const given =
      absoluteTolerance &&
      isChecked &&
      !failure &&
      troughScales(arithmetic, reached.y, tolerance, absoluteTolerance);
    if (given)
      return checked(answer, {
        ...plan,
        scales: given,
        options: { ...tightened(answer), absoluteTolerance: undefined },
      });
    const smaller =
      absoluteTolerance === undefined ? smallerScales(arithmetic, reached.y, tolerance, plan.scales) : null;
    const scales = smaller ?? plan.scales;
    if (failure)
      return attempt({
        ...plan,
        scales,
        options: { ...tightened(answer), maxStepSize: options.maxStepSize },
      });
    if (isChecked) return checked(answer, { ...plan, scales, options: tightened(answer) });
    return smaller && attempt({ ...plan, scales });
  };

  const stands = ({ plan, reached, failure }: Attempt<T, Kept>, check: Attempt<T, Kept>): boolean => {
    const isRescaled = check.plan.scales !== plan.scales;
    if (check.plan.isLooser) return true;
    if (failure && check.failure && !check.failure.budget)
      return !apart(failure, check.failure) || plan.options.tolerance === finest;
    if (check.failure) return isOutOfReach(check.failure) || (!isMarch && check.plan === plan);
    if (failure || !check.solution || check.plan.zones !== plan.zones) return false;
    // The errors of a few hundred blocks add up to a hundred tolerances without any being magnified.
    return !disagreement(
      reached,
      check.solution,
      isRescaled && options.absoluteTolerance === undefined ? 1 : MARGIN,
    );
  };

  // The equal steps of a Volterra equation would spend their whole budget on a feature that they half see.
  const zones = problem.kind === 'integral' ? newZones({ options, zones: [] }, finite.fixed.features) : [];
  const { answer, check } = untilItStands(() => attempt({ options, zones }), refine, stands);
  const { plan, reached, failure, findings } = answer;
  if (isMarch && failure && check?.failure && !failure.budget && apart(failure, check.failure)) {
    // Runs that part company and then fail at different places have followed their own errors.
    const [early, late] = [failure, check.failure].sort(
      (a, b) =>
        lengthOf(finite.interval[0], last(a.partial.x)) - lengthOf(finite.interval[0], last(b.partial.x)),
    );
    const parting =
      disagreement(early.partial, late.partial, MARGIN) && disagreement(early.partial, late.partial, 1);
    if (parting) throw grownError(problem, arithmetic, early, parting.index);
  }
  if (!findings) throw failure;
  const second = check?.solution ?? reached.coarser;
  return {
    finite,
    kept: findings.kept,
    points: reached,
    stats: isMarch ? withWorkOf(work, reached.stats) : reached.stats,
    check: second,
    doubts: [
      ...(reached.notices ?? []).map(doubtOfNotice),
      ...findings.doubts,
      ...(check?.failure && !second
        ? [{ ...failedCheck(check.failure), from: agreedTo(reached, check.failure) }]
        : []),
    ],
    notices: findings.notices,
    repeat: (on) => run(plan, on),
  };
}
