/** Run, judge, refine: the one loop around whole runs. */
import type { Arithmetic } from '../arithmetic.js';
import { IntegrationError } from '../errors.js';
import type { Solution } from '../solution.js';

/** Enough to go from a tolerance of 1e-4 to the last digit of a double, a digit a run. */
const MOST_RUNS = 12;

export type Result<T> = Solution<T> | IntegrationError<T>;

export function resultOf<T>(work: () => Solution<T>): Result<T> {
  try {
    return work();
  } catch (error) {
    if (error instanceof IntegrationError) return error;
    throw error;
  }
}

/** Whether a failure only shows that the tolerance was out of reach, and so says nothing against a looser run. */
export const isOutOfReach = (result: unknown): boolean =>
  result instanceof IntegrationError && (result.budget !== undefined || result.reason === 'step-too-small');

/** Whether a failure is one that a tighter run would only meet sooner. */
export const isFinal = (result: unknown): boolean =>
  result instanceof IntegrationError && (result.budget !== undefined || result.reason === 'sliding');

/** For each entry of the state, the largest distance of the given states from another solution. */
export function distances<T>(
  { subtract, toNumber }: Arithmetic<T>,
  { x, y }: Pick<Solution<T>, 'x' | 'y'>,
  other: Solution<T>,
): Float64Array {
  const largest = new Float64Array(y[0].length);
  x.forEach((point, k) =>
    other.at(point).forEach((value, j) => {
      largest[j] = Math.max(largest[j], Math.abs(toNumber(subtract(value, y[k][j]))));
    }),
  );
  return largest;
}

/** The solution as far as its first `count` points. */
export function firstPoints<T>({ x, y, at, stats }: Solution<T>, count: number): Solution<T> {
  return { x: x.slice(0, count), y: y.slice(0, count), at, stats };
}

/**
 * A run stands when nothing about it is in doubt, or when a more careful one bears it out. Otherwise that one takes
 * its place, and is judged in turn.
 * @param refine The more careful run, or null if none is called for.
 * @param stands Whether to keep the answer, given its check.
 */
export function untilItStands<Run>(
  first: () => Run,
  refine: (answer: Run) => Run | null,
  stands: (answer: Run, check: Run) => boolean,
): { answer: Run; check: Run | null; isSettled: boolean } {
  let answer = first();
  for (let runs = 2; ; runs++) {
    const check = refine(answer);
    const isSettled = check === null || stands(answer, check);
    if (check === null || isSettled || runs === MOST_RUNS) return { answer, check, isSettled };
    answer = check;
  }
}
