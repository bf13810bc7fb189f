/**
 * The default absolute tolerance of an entry of the state is the tolerance times the entry's scale: the least size at
 * which its digits matter. Only a solution shows that size.
 */
import type { Arithmetic } from '../arithmetic.js';
import type { Solution } from '../solution.js';
import type { Run } from './run.js';

/** An error of this many roundings of an entry's largest value is allowed anywhere. */
export const ROUNDINGS = 1e3;
/** Its inverse, times an entry of a Jacobian, must not overflow. */
export const LEAST_SCALE = 1e-200;
/** Sizes this far apart, with none between, are taken to be in different units. The tail of a front has no such gap. */
const UNIT_GAP = 1e5;
/** A value this far below its entry's scale has lost half the digits of the default tolerance. */
const NEAR_ZERO = 1e-4;
/** Two sizes within this factor are alike, as far as a tolerance goes. */
export const MARGIN = 100;
/** On this many blocks, a size that still changes by a hundredth from mesh to mesh is that of rounding. */
const FINE_MESH = 250;

type States<T> = Solution<T>['y'];

/** The largest size of each entry. */
export function peaksOf<T>({ toNumber }: Arithmetic<T>, states: States<T>): Float64Array {
  const peaks = new Float64Array(states[0].length);
  for (const state of states)
    for (let j = 0; j < peaks.length; j++) peaks[j] = Math.max(peaks[j], Math.abs(toNumber(state[j])));
  return peaks;
}

/** For each size, the largest of those with which it shares a unit, but at most 1. A zero, even a rounded one, has the largest unit. */
export function unitsOf(sizes: Float64Array): Float64Array {
  const falling = [...sizes.keys()].sort((a, b) => sizes[b] - sizes[a]);
  const largest = Math.min(1, sizes[falling[0]] || 1);
  const units = new Float64Array(sizes.length).fill(largest);
  for (let k = 1; k < falling.length && sizes[falling[k]] > ROUNDINGS * 1e-16 * largest; k++) {
    const [entry, above] = [falling[k], falling[k - 1]];
    units[entry] = sizes[entry] * UNIT_GAP < sizes[above] ? Math.min(1, sizes[entry]) : units[above];
  }
  return units;
}

/** The least size from which an entry later grows well above both that size and `floor`. Its first rise from 0 does not count. */
function troughOf<T>({ toNumber }: Arithmetic<T>, states: States<T>, entry: number, floor: number): number {
  let [trough, low] = [Infinity, Infinity];
  let before = Math.abs(toNumber(states[0][entry]));
  let isRising = before === 0;
  for (let k = 1; k < states.length; k++) {
    const size = Math.abs(toNumber(states[k][entry]));
    isRising &&= size >= before;
    // One point may lie on a zero that the entry only passes through.
    if (!isRising) low = Math.min(low, Math.max(size, before) || low);
    if (size > MARGIN * Math.max(low, floor)) trough = low;
    before = size;
  }
  return trough;
}

/**
 * For a march: smaller scales, if its solution shows that it needs them. An entry's scale is its unit, or the trough
 * from which it grows back, since an error made there may grow with it. A trough below the absolute tolerance is not
 * known, so each refinement asks for only as many more digits as the run had.
 * @param scales Those of the run. By default, the units of its initial state.
 */
export function smallerScales<T>(
  arithmetic: Arithmetic<T>,
  states: States<T>,
  tolerance: number,
  scales = unitsOf(peaksOf(arithmetic, states.slice(0, 1))),
): Float64Array | null {
  const shown = unitsOf(peaksOf(arithmetic, states)).map((unit, j) => {
    const scale = Math.min(unit, scales[j]);
    const trough = troughOf(arithmetic, states, j, tolerance * scale);
    return Math.max(
      LEAST_SCALE,
      trough < Math.max(NEAR_ZERO, tolerance) * scale
        ? Math.max(trough, (tolerance * scale * scale) / unit)
        : scale,
    );
  });
  return shown.some((scale, j) => MARGIN * scale < scales[j]) ? shown : null;
}

/** The scales for a check on a march whose absolute tolerance was given, if an entry grows back from far below that. */
export function troughScales<T>(
  arithmetic: Arithmetic<T>,
  states: States<T>,
  tolerance: number,
  absolute: number,
): Float64Array | null {
  const given = new Float64Array(states[0].length).fill(absolute / tolerance);
  const hasTrough = given.some((_, j) => troughOf(arithmetic, states, j, absolute) < MARGIN * absolute);
  return hasTrough ? smallerScales(arithmetic, states, tolerance, given) : null;
}

/**
 * For a solver that has the whole solution on each mesh: sets the absolute tolerances, unless the caller gave them.
 * An entry's scale is its size if that is below 1, and grows with its mean size far above 1.
 * @param sizes The natural size of each entry, and `earlier` that on the mesh before.
 */
export function scaleTolerance<T>(
  run: Run<T>,
  { x, y, stats }: Solution<T>,
  sizes: Float64Array,
  earlier = sizes,
): void {
  const { arithmetic, tolerance } = run;
  if (run.options.absoluteTolerance !== undefined) return;
  const rounding = ROUNDINGS * 10 ** -arithmetic.digits;
  const widths = x.map((point, k) => k && run.partAt(point) - run.partAt(x[k - 1]));
  peaksOf(arithmetic, y).forEach((peak, j) => {
    const mean = y.reduce((sum, state, k) => sum + widths[k] * Math.abs(arithmetic.toNumber(state[j])), 0);
    const isNoise =
      stats.blocks > FINE_MESH && sizes[j] < rounding && Math.abs(earlier[j] / sizes[j] - 1) > 1 / MARGIN;
    // An entry that is exactly zero holds only what the last iteration left, which is far less on each new mesh.
    const size = peak < NEAR_ZERO * sizes[j] ? Math.max(sizes[j], earlier[j]) : sizes[j];
    const scale = Math.max(isNoise ? 1 : Math.min(1, size || 1), mean / ROUNDINGS);
    run.absoluteTolerance[j] = Math.max(tolerance * scale, Math.min(tolerance, rounding) * sizes[j]);
  });
}
