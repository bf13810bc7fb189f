/** Where a solution and its check differ by more than the tolerance allows. */
import { last, lastWhere } from '../exact/list.js';
import type { Arithmetic } from '../integrate/arithmetic.js';
import { peaksOf, unitsOf } from '../integrate/core/tolerance.js';
import type { Solution } from '../integrate/solution.js';
import type { Problem } from '../problem/problem.js';

export type Points<T> = Pick<Solution<T>, 'x' | 'y'>;

export interface Tolerances {
  readonly tolerance?: number;
  readonly absoluteTolerance?: number;
}

/** The error allowed at a place in each unknown. */
export type Allowance = (x: number) => readonly number[];

/**
 * An error is measured against an unknown's largest size. For a march that is the largest so far, or else a wrong
 * solution that grows would excuse its own errors.
 */
export function allowanceOf<T>(
  { kind, unknowns }: Problem,
  arithmetic: Arithmetic<T>,
  { tolerance = 0, absoluteTolerance }: Tolerances,
  { x, y }: Points<T>,
): Allowance {
  const { toNumber } = arithmetic;
  const slots = unknowns.map(({ slots: [slot] }) => slot);
  const peaks = peaksOf(arithmetic, y);
  const units = unitsOf(peaks);
  let sizes = slots.map((slot) => (kind === 'boundary' ? peaks[slot] : 0));
  const rows = y.map(
    (state) => (sizes = slots.map((slot, i) => Math.max(sizes[i], Math.abs(toNumber(state[slot]))))),
  );
  const points = x.map(toNumber);
  const direction = Math.sign(last(points) - points[0]);
  return (at) => {
    const before = lastWhere(points.length, (k) => direction * (points[k] - at) < 0);
    return rows[Math.min(before + 1, rows.length - 1)].map(
      (size, i) => (absoluteTolerance ?? tolerance * units[slots[i]]) + tolerance * size,
    );
  };
}

/** The first of the points at which an unknown is off by more than `margin` times its allowance, with that unknown. */
export function firstDisagreement<T>(
  { unknowns }: Problem,
  { subtract, toNumber }: Arithmetic<T>,
  { x, y }: Points<T>,
  check: Solution<T>,
  allowance: Allowance,
  margin: number,
): { index: number; unknown: Problem['unknowns'][number] } | undefined {
  for (const [index, point] of x.entries()) {
    const [other, allowed] = [check.at(point), allowance(toNumber(point))];
    const unknown = unknowns.find(
      ({ slots: [slot] }, i) =>
        !(Math.abs(toNumber(subtract(other[slot], y[index][slot]))) <= margin * allowed[i]),
    );
    if (unknown) return { index, unknown };
  }
  return undefined;
}
