/**
 * An entry that is at rest to its last digit has lost its distance from that equilibrium. If the equilibrium then turns
 * unstable, every run stays on it alike, so no second run can tell. The linearised equations can: they are applied to
 * an offset of one rounding error.
 */
import { indices, last, once } from '../../exact/list.js';
import { LEAST_SCALE, peaksOf, ROUNDINGS } from '../../integrate/core/tolerance.js';
import { precisionOf } from '../../problem/graph/decimal-functions.js';
import { inputsOf } from '../../problem/graph/graph.js';
import { DoubleTape } from '../../problem/graph/tape.js';
import { ordinaryValue, SPARE_DIGITS, valuesAt } from '../../problem/graph/values.js';
import type { Problem } from '../../problem/problem.js';
import { stateNames } from '../../problem/state.js';
import { quote } from '../../syntax/errors.js';
import type { Points } from '../agreement.js';
import type { Doubt } from '../doubt.js';
import type { Numbers } from '../setup/numbers.js';
import { jacobianEntries, ofState } from '../setup/ode.js';
import { propagated } from './exponential.js';

/** An entry comes to rest when it changes by less than this many roundings. */
const JITTER = 4;
/** The Jacobian is sampled about this often over the interval. */
const SAMPLES = 200;
/** Entries at rest are followed in groups of this size, since an exponential costs the cube of it. */
const GROUP = 8;

function meetsConditionsExactly<T>(problem: Problem, numbers: Numbers<T>, initial: readonly T[]): boolean {
  const digits = numbers.arithmetic.digits + SPARE_DIGITS;
  const { Decimal } = precisionOf(digits);
  const values = new Map(problem.state.map((input, j) => [input, new Decimal(numbers.text(initial[j]))]));
  return problem.conditions.every((condition) => valuesAt([condition], values, digits)[0].isZero());
}

function jacobianOf({ graph, rates, state, x }: Problem): {
  /** The slots of the state on which it depends, with -1 for x. */
  drivers: number[];
  at(place: number, y: number[]): (row: number, column: number) => number;
} {
  const entries = [...jacobianEntries(graph, rates, state)];
  const nodes = entries.map(([, node]) => node);
  const places = new Map(entries.map(([index], k) => [index, k]));
  const slots = new Map(state.map((input, j) => [input, j]));
  const evaluate = ofState(new DoubleTape([x, ...state], nodes.entries()));
  const values = new Float64Array(nodes.length);
  return {
    drivers: inputsOf(nodes).map((input) => slots.get(input) ?? -1),
    at(place, y) {
      evaluate(place, y, values);
      return (row, column) => {
        const value = values[places.get(row * state.length + column) ?? -1];
        return Number.isFinite(value) ? value : 0;
      };
    },
  };
}

const turnsUnstable = (name: string, value: number, from: number): Doubt => ({
  cause: `${quote(name)} is at rest at ${Number(value.toPrecision(12))} to all the digits that are computed, and this equilibrium is later unstable, so the true solution may move away from it`,
  mend: (spell) => `Write the equations for the distance from that value, or use more ${spell('digits')}`,
  from,
});

/** Some steps in a row, over which some entries are at rest. */
interface Stretch {
  /** The indices of its first and last points. */
  readonly ends: readonly [number, number];
  readonly samples: number;
  /** For each entry that has lost its offset, the point from which it has been at rest. */
  readonly lost: ReadonlyMap<number, number>;
  /** Those of them that have begun to move, perhaps by their rounding errors alone. */
  readonly leaving: ReadonlySet<number>;
  /** Those and the others that hardly change, such as a derivative that rests at zero. */
  readonly resting: readonly number[];
}

/** @param near The relative distance within which the linearised equations hold. */
function* stretchesOf<T>(
  problem: Problem,
  numbers: Numbers<T>,
  { x, y }: Points<T>,
  peaks: Float64Array,
  near: number,
): Generator<Stretch> {
  const { subtract, toNumber } = numbers.arithmetic;
  const rounding = 10 ** numbers.rounding;
  const isRounded = once(() => !meetsConditionsExactly(problem, numbers, y[0]));
  const slots = indices(peaks.length);
  const gap = (a: number, b: number, j: number): number => Math.abs(toNumber(subtract(y[a][j], y[b][j])));
  const span = toNumber(subtract(last(x), x[0]));
  const lost = new Map<number, number>();
  let resting = new Set<number>();
  for (let start = 0, k = 1; k < x.length; k++) {
    const departure = (j: number): number =>
      gap(k, lost.get(j) ?? k, j) / (Math.abs(toNumber(y[lost.get(j) ?? k][j])) || 1);
    const leaving = new Set([...lost.keys()].filter((j) => departure(j) > ROUNDINGS * rounding));
    const share = toNumber(subtract(x[k], x[start])) / span;
    const samples = Math.max(Math.floor(SAMPLES * share), Math.sign(leaving.size));
    if (samples === 0) continue;
    for (const j of slots) {
      const isAtRest = gap(k, start, j) < JITTER * rounding * Math.abs(toNumber(y[k][j]));
      if (departure(j) > near) lost.delete(j);
      // An entry that starts exactly on an equilibrium has no offset to lose.
      else if (isAtRest && !lost.has(j) && (gap(k, 0, j) > 0 || isRounded())) lost.set(j, k);
    }
    const isResting = (j: number): boolean =>
      lost.has(j) || gap(k, start, j) <= (resting.has(j) ? near : ROUNDINGS * rounding) * peaks[j];
    resting = new Set(lost.size === 0 ? [] : slots.filter(isResting));
    yield { ends: [start, k], samples, lost, leaving, resting: [...resting] };
    start = k;
  }
}

/** @param largest The relative size at which an offset matters. */
export function lostEquilibrium<T>(
  problem: Problem,
  numbers: Numbers<T>,
  points: Points<T>,
  largest: number,
): Doubt[] {
  if (problem.kind !== 'initial') return [];
  const { subtract, toNumber } = numbers.arithmetic;
  const { x, y } = points;
  const rounding = Math.max(10 ** numbers.rounding, LEAST_SCALE);
  const jacobian = once(() => jacobianOf(problem));
  const peaks = peaksOf(numbers.arithmetic, y);
  let offsets = new Map<number, number>();
  let mayTurn = false;
  for (const { ends, samples, lost, leaving, resting } of stretchesOf(
    problem,
    numbers,
    points,
    peaks,
    Math.sqrt(largest),
  )) {
    const [first, second] = ends.map((k) => y[k].map(toNumber));
    const seed = (j: number): number => (lost.has(j) ? rounding * second[j] * ordinaryValue(j) : 0);
    offsets = new Map(resting.map((j) => [j, offsets.get(j) || seed(j)]));
    if (lost.size === 0) continue;
    // An equilibrium that drew the solution to it stays stable while its Jacobian stays the same.
    mayTurn ||=
      [...lost.keys()].some((j) => second[j] === toNumber(y[0][j])) ||
      jacobian().drivers.some((j) => !offsets.has(j));
    const groups = indices(Math.ceil(resting.length / GROUP))
      .map((n) => resting.slice(n * GROUP, (n + 1) * GROUP))
      .filter((group) => group.some((j) => lost.has(j)));
    const h = toNumber(subtract(x[ends[1]], x[ends[0]])) / samples;
    for (const sample of mayTurn ? indices(samples) : []) {
      const [from, part] = [toNumber(x[ends[0]]) + sample * h, (sample + 1 / 2) / samples];
      const entry = jacobian().at(
        from + h / 2,
        first.map((value, j) => value + part * (second[j] - value)),
      );
      for (const group of groups) {
        const step = Float64Array.from(group.flatMap((i) => group.map((j) => h * entry(i, j))));
        const before = group.map((j) => offsets.get(j) ?? 0);
        propagated(step, before).forEach((offset, i) => offsets.set(group[i], offset));
      }
      for (const [j, since] of lost) {
        const size = Math.abs(toNumber(y[since][j]));
        const relative = Math.abs(offsets.get(j) ?? 0) / size;
        const least = leaving.has(j) ? ROUNDINGS * rounding : LEAST_SCALE;
        if (relative < least) offsets.set(j, least * size);
        if (!(relative <= largest))
          return [turnsUnstable(stateNames(problem)[j], toNumber(y[since][j]), from)];
      }
    }
  }
  return [];
}
