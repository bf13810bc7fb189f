/** The places at which a slider can rest: round numbers, and the exact stops among them. */
import { arithmeticValue } from '../../api/live/arithmetic.js';

export interface Position {
  readonly value: number;
  /** As the option `set` takes it. */
  readonly setting: string;
}

export type Range = readonly [low: number, high: number];

/** A stop draws the thumb from this share of the track: about five pixels. */
const PULL = 0.015;
const FEWEST_PLACES = 50;
const FEWEST_COUNTS = 8;
export const MOST_COUNTS = 100;

export function rangeAround(value: number, isCount: boolean): Range {
  if (isCount)
    return [Math.max(Math.min(1, value), value - FEWEST_COUNTS), Math.max(FEWEST_COUNTS, value + 2)];
  if (Math.abs(value) <= 1) return [value < 0 ? -1 : 0, 1];
  const end = Number((2 * Math.abs(value)).toPrecision(1));
  return [value < 0 ? -end : 0, end];
}

/** From text such as `0..1` or `1/4..3/4`. */
export function readRange(text: string | undefined, isCount: boolean): Range | undefined {
  const ends = text?.split('..').map(arithmeticValue) ?? [];
  const [low, high] = ends;
  const fits = isCount
    ? ends.every(Number.isSafeInteger) && high - low <= MOST_COUNTS
    : high - low > 1e-9 * Math.max(1, Math.abs(low));
  return ends.length === 2 && ends.every((end) => Math.abs(end) < 1e15) && low < high && fits
    ? [low, high]
    : undefined;
}

export class Scale {
  private readonly positions: readonly Position[];

  constructor(
    private readonly range: Range,
    isCount: boolean,
    private readonly stops: readonly Position[],
  ) {
    const [low, high] = range;
    const exponent = isCount ? 0 : Math.floor(Math.log10((high - low) / FEWEST_PLACES));
    const first = Math.ceil(low / 10 ** exponent - 1e-6);
    const round = Array.from({ length: Math.floor(high / 10 ** exponent + 1e-6) - first + 1 }, (_, i) => {
      const value = Number(`${first + i}e${exponent}`);
      // A decimal of three places or more would count as a rounded number.
      return {
        value,
        setting: /\.\d{3}|e-/.test(`${value}`) ? `${first + i}/1${'0'.repeat(-exponent)}` : `${value}`,
      };
    });
    const others = round.filter(({ value }) => stops.every((stop) => stop.value !== value));
    this.positions = [...stops, ...others].sort((a, b) => a.value - b.value);
  }

  /** Where a thumb that is dragged to `value` comes to rest. */
  nearest(value: number): Position {
    const distance = (position: Position): number => Math.abs(position.value - value);
    const pulling = this.stops.filter((stop) => distance(stop) <= PULL * (this.range[1] - this.range[0]));
    return (pulling.length > 0 ? pulling : this.positions).reduce((a, b) =>
      distance(b) < distance(a) ? b : a,
    );
  }

  /** The next place, or the next stop, in a direction. */
  after(value: number, direction: 1 | -1, among: 'places' | 'stops'): Position | undefined {
    const ahead = (among === 'stops' ? this.stops : this.positions).filter(
      (one) => direction * (one.value - value) > 0,
    );
    return ahead.at(direction > 0 ? 0 : -1);
  }
}
