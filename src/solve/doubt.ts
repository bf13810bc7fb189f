/** Reasons to think a solution wrong, and the failure that they lead to. */
import { last, lastWhere } from '../exact/list.js';
import type { Arithmetic } from '../integrate/arithmetic.js';
import { firstPoints } from '../integrate/core/judge.js';
import { IntegrationError } from '../integrate/errors.js';
import type { Solution } from '../integrate/solution.js';
import { constantDouble } from '../problem/graph/constants.js';
import type { Problem } from '../problem/problem.js';
import { asKey, worded, type Message, type Spelling } from '../syntax/errors.js';

export interface Doubt {
  /** A clause with no capital and no full stop. */
  readonly cause: string;
  /** What may help, as a sentence with no full stop. */
  readonly mend?: Message;
  /** The place from which a march is in doubt. Without one, all of the solution is. */
  readonly from?: number;
}

export const MORE_DIGITS: Message = (spell) =>
  `More ${spell('digits')} and a lower ${spell('tolerance')} may help`;

const told = ({ cause, mend }: Doubt, spell: Spelling): string =>
  mend ? `${cause}. ${worded(mend, spell)}` : cause;

export const asNotice =
  (doubt: Doubt): Message =>
  (spell) =>
    `${told(doubt, spell).replace(/^./, (letter) => letter.toUpperCase())}.`;

/**
 * How many of the points come before a doubt. In a boundary value problem, an error at one place reaches all the others.
 * @param points From the first end to the second.
 */
export function trustedCount({ kind }: Problem, points: readonly number[], { from }: Doubt): number {
  if (kind === 'boundary' || from === undefined) return 0;
  const direction = Math.sign(last(points) - points[0]);
  return 1 + lastWhere(points.length, (k) => direction * (points[k] - from) <= 0);
}

/** Such as "x = 2.35729", with six digits of the distance from the first end. */
export function placeNamed({ file, interval }: Problem, at: number): string {
  const shared = Math.floor(Math.log10(Math.abs(at / (at - constantDouble(interval[0]))))) || 0;
  return `${file.variable} = ${Number(at.toPrecision(Math.min(16, 6 + Math.max(0, shared))))}`;
}

const reachOf = (problem: Problem, points: readonly number[], count: number): string =>
  count > 1
    ? `the solution can be trusted only as far as ${placeNamed(problem, points[count - 1])}`
    : 'no part of the solution can be trusted';

/** The failure for the doubt that leaves the least to be trusted. */
export function unreliable<T>(
  problem: Problem,
  { toNumber }: Arithmetic<T>,
  solution: Solution<T>,
  doubts: readonly Doubt[],
  spell: Spelling = asKey,
): IntegrationError<T> {
  const points = solution.x.map(toNumber);
  const counts = doubts.map((doubt) => trustedCount(problem, points, doubt));
  const count = Math.min(...counts);
  return new IntegrationError(
    `${reachOf(problem, points, count)}: ${told(doubts[counts.indexOf(count)], spell)}. To get the result anyway, use ${spell('unchecked')}`,
    'unreliable',
    count > 0 ? points[count - 1] : null,
    problem.kind === 'boundary' ? solution : firstPoints(solution, Math.max(1, count)),
  );
}

/** A failure that came of errors which had grown, after the first `count` points. */
export function grownError<T>(
  problem: Problem,
  { toNumber }: Arithmetic<T>,
  { partial, x }: IntegrationError<T>,
  count: number,
): IntegrationError<T> {
  const trusted = firstPoints(partial, Math.max(1, count));
  return new IntegrationError(
    `${reachOf(problem, partial.x.map(toNumber), count)}: from there, runs at different tolerances move apart, and one fails at ${problem.file.variable} = ${x}. The solution is sensitive to small errors. More digits and a lower tolerance may help`,
    'unreliable',
    toNumber(last(trusted.x)),
    trusted,
  );
}

export const failedCheck = ({ detail }: IntegrationError): Doubt => ({
  cause: `the error could not be estimated, since the run that checks it failed (${detail})`,
  mend: MORE_DIGITS,
});

/** One of the integrator's notices. */
export const doubtOfNotice = (sentences: string): Doubt => ({
  cause: sentences.replace(/^./, (letter) => letter.toLowerCase()).replace(/\.$/, ''),
});
