/** The last look at an answer: the estimate of its error, and every reason to doubt it. */
import { last, lastWhere } from '../exact/list.js';
import { distances, resultOf } from '../integrate/core/judge.js';
import { DEFAULT_TOLERANCE } from '../integrate/core/run.js';
import { MARGIN, peaksOf } from '../integrate/core/tolerance.js';
import { IntegrationError } from '../integrate/errors.js';
import { DOUBLE_DIGITS } from '../problem/graph/values.js';
import { quote } from '../syntax/errors.js';
import { allowanceOf, firstDisagreement, type Points, type Tolerances } from './agreement.js';
import { failedCheck, MORE_DIGITS, trustedCount, type Doubt } from './doubt.js';
import { lostEquilibrium } from './interval/equilibria.js';
import { FiniteProblem } from './interval/finite.js';
import { mayFeelRoundedX, withMovedX } from './interval/rounded-x.js';
import type { Answer } from './refinement.js';

export interface Review {
  /** The largest error of each entry of the state at the points that are kept. None is estimated without a check. */
  readonly estimates?: Float64Array;
  readonly doubts: readonly Doubt[];
  /** Whether a point that is kept is in doubt. The doubts of a march may all begin after the last. */
  readonly isInDoubt: boolean;
  /** The last place that is not in doubt, if some place is. */
  readonly trustedTo?: number;
}

const SENSITIVE =
  'and tighter tolerances did not bring it within the tolerance. The solution is sensitive to small errors';

/** @param tolerances Those that the answer is held to. Without them no further run is made. */
export function review<T>(
  answer: Answer<T, Points<T>>,
  tolerances?: Tolerances & { readonly tolerance: number },
): Review {
  const { finite, kept, points } = answer;
  const { problem, numbers } = finite.setting;
  const { arithmetic, digits } = numbers;
  const x = points.x.map(arithmetic.toNumber);
  const largest = MARGIN * (tolerances?.tolerance ?? DEFAULT_TOLERANCE);
  const unmeasured = [...answer.doubts, ...lostEquilibrium(problem, numbers, points, largest)];
  const checks = tolerances && answer.check ? [{ check: answer.check, why: SENSITIVE }] : [];
  if (tolerances && mayFeelRoundedX(problem, numbers, points, tolerances.tolerance)) {
    const moved = new FiniteProblem({ ...finite.setting, numbers: withMovedX(problem, numbers) });
    const check = resultOf(() => answer.repeat(moved));
    if (check instanceof IntegrationError) unmeasured.push(failedCheck(check));
    else
      checks.unshift({
        check,
        why: `since the equations are sensitive to the rounding of ${problem.file.variable}`,
      });
  }

  const direction = Math.sign(last(x) - x[0]);
  const farthest = kept.x.reduce(
    (most, at) => Math.max(most, direction * arithmetic.toNumber(at)),
    -Infinity,
  );
  const reachesKept = (doubt: Doubt): boolean =>
    !(direction * x[trustedCount(problem, x, doubt) - 1] >= farthest);
  const reached =
    problem.kind === 'boundary' ? x.length : 1 + lastWhere(x.length, (k) => direction * x[k] < farthest);
  const peaks = peaksOf(arithmetic, [...points.y.slice(0, reached), ...kept.y]);
  // Two runs may agree to the last digit, and still be rounded.
  const least = unmeasured.some(reachesKept) ? 1 : 10 ** -Math.max(digits ?? 0, DOUBLE_DIGITS);
  const estimates = peaks.map((peak) => least * peak);
  const doubts = [...unmeasured];
  for (const { check, why } of checks) {
    const gaps = distances(arithmetic, kept, check);
    gaps.forEach((gap, j) => (estimates[j] = Math.max(estimates[j], gap)));
    const allowance = allowanceOf(problem, arithmetic, tolerances ?? {}, check);
    const firstIn = (some: Points<T>, margin = MARGIN): ReturnType<typeof firstDisagreement> =>
      firstDisagreement(problem, arithmetic, some, check, allowance, margin);
    const isNear = allowance(x[0]).every(
      (allowed, i) => gaps[problem.unknowns[i].slots[0]] <= MARGIN * allowed,
    );
    const atKept = isNear ? undefined : firstIn(kept);
    // A steep front is missed by a little at any tolerance. An error that lasts to the end is another matter.
    const found = atKept ?? firstIn({ x: [last(points.x)], y: [last(points.y)] });
    if (!found) continue;
    // Two runs may be nearer to each other than to the truth, so trust ends where they first differ by the tolerance.
    const first = firstIn(points, 1);
    const places = [atKept && arithmetic.toNumber(kept.x[atKept.index]), first && x[first.index]];
    const before = x.findLast((at) =>
      places.every((place) => place === undefined || direction * (at - place) < 0),
    );
    const { name, slots } = found.unknown;
    const size = (atKept ? gaps : distances(arithmetic, points, check))[slots[0]];
    doubts.push({
      cause: `the estimated error in ${quote(name)} reaches ${size.toExponential(1)}, ${why}`,
      mend: MORE_DIGITS,
      from: before,
    });
  }
  const count = Math.min(...doubts.map((doubt) => trustedCount(problem, x, doubt)));
  return {
    estimates: checks.length > 0 ? estimates : undefined,
    doubts,
    isInDoubt: doubts.some(reachesKept),
    trustedTo: x[count - 1],
  };
}
