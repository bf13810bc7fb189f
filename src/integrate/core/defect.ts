import type { Vector } from '../arithmetic.js';
import type { BandMatrix } from './band.js';
import type { WorkingBlock } from './block.js';
import { ShiftedLu } from './shifted-lu.js';
import type { Run } from './run.js';
import type { Sums } from './sums.js';

/** Off the middle of a gap, where the defect of a symmetric formula can vanish. */
export const GOLDEN = 0.381966;

/** A defect at the end of a block is larger than within it, and acts over a shorter gap. */
const END_WEIGHT = 0.3;
const SHORT_OF_THE_END = 1e-4;

/** The error allowed in each entry of the state, for the larger of its values at two points of a block. */
export function setAllowed<T>(
  block: WorkingBlock<T>,
  point: number,
  other: number,
  allowed: Float64Array,
): void {
  const { arithmetic, run, stride, values } = block;
  for (let j = 0; j < allowed.length; j++) {
    const one = Math.abs(arithmetic.toNumber(values[point * stride + j]));
    const two = Math.abs(arithmetic.toNumber(values[other * stride + j]));
    allowed[j] = run.absoluteTolerance[j] + run.tolerance * Math.max(one, two);
  }
}

/** The largest of some sums over a block's values, in units of the allowed error. */
export function largestSum<T>(sums: Sums<T>, block: WorkingBlock<T>, allowed: Float64Array): number {
  const { arithmetic, targets, values } = block;
  if (sums.rows.length > 0) sums.scale(block.h);
  let worst = 0;
  for (let row = 0; row < sums.rows.length; row++) {
    sums.apply(row, values, targets, 0);
    const first = sums.rows[row].derivative * sums.width;
    for (let i = 0; i < sums.width; i++)
      worst = Math.max(worst, Math.abs(arithmetic.toNumber(targets[i])) / allowed[first + i]);
  }
  return worst;
}

/** Turns a defect d into the error e that it causes over a length: (1 - length * J) e = length * d, in first-order form. */
export class Filter<T> {
  private lu: ShiftedLu | null = null;
  private readonly work: Float64Array;
  private regular = false;
  /**
   * Whether some mode grows by more than a factor of e within the length. The determinant shows an odd number of real
   * ones, and the trace any that are not outweighed by decaying modes.
   */
  outgrown = false;

  constructor(private readonly run: Run<T>) {
    this.work = new Float64Array(run.stateSize);
  }

  /** Takes J as `differentiate` gives it, but for the rows of the state that are `leftOut`. */
  factor(length: number, jacobian: BandMatrix, leftOut?: (entry: number) => boolean): void {
    const lu = (this.lu ??= new ShiftedLu(jacobian));
    lu.fill(jacobian, length);
    let trace = 0;
    for (let i = 0; i < lu.size; i++) {
      const row = lu.row(i);
      if (leftOut?.(this.run.byRank[i]))
        lu.entries.fill(0, row + lu.first(i), row + lu.last(i) + 1)[row + i] = 1;
      trace += lu.entries[row + i];
    }
    this.regular = lu.factor();
    this.outgrown = this.regular && (lu.reversing || trace < 0);
  }

  apply(error: Float64Array): void {
    const { work } = this;
    const { ranks } = this.run;
    if (!this.regular) return;
    for (let j = 0; j < error.length; j++) work[ranks[j]] = error[j];
    this.lu?.solve(work);
    for (let j = 0; j < error.length; j++) error[j] = work[ranks[j]];
  }
}

/**
 * An error estimate that any table has: how far its continuous solution fails the equation, between the points.
 * Filtered through the Jacobian it stays bounded on stiff problems, and it covers the dense output as well.
 */
export class Defect<T> {
  /** The estimate shrinks as this power of h. */
  readonly power: number;
  /**
   * Where the defect is taken, in units of h: in the first and last gaps, where it is largest, and at an end where
   * the method has no f, lest a jump in f hide between that end and the nearest point.
   */
  readonly samples: readonly number[];
  /** The state and f at the latest sample, and its x. */
  readonly values: Vector<T>;
  x: T;
  /** The widest gap between points, in units of h. */
  private readonly gap: number;
  /** The samples in the first and last gaps. */
  readonly inner: readonly number[];
  private readonly error: Float64Array;
  private readonly slopes: Vector<T>;

  constructor(private readonly block: WorkingBlock<T>) {
    const { arithmetic, interpolant, run, plan, system, table } = block;
    const step = plan.nodes[plan.end];
    const nodes = [...new Set(plan.nodes.filter((node) => node >= 0 && node <= step))].sort((a, b) => a - b);
    const bare = (node: number): boolean =>
      plan.nodes.every((other, point) => other !== node || plan.rates[point] === 0);
    this.inner = [GOLDEN * nodes[1], step - GOLDEN * (step - nodes[nodes.length - 2])];
    this.samples = [bare(0) ? 0 : this.inner[0], this.inner[1], ...(bare(step) ? [step] : [])];
    this.gap = Math.max(...nodes.slice(1).map((node, k) => node - nodes[k]));
    this.power = Math.max(1, Math.min(interpolant.degree - system.order + 1, table.order)) + 1;
    this.values = arithmetic.vector(run.stateSize + system.width);
    this.slopes = arithmetic.vector(system.width);
    this.error = new Float64Array(run.stateSize);

    this.x = block.x;
  }

  /** The length over which a defect acts. */
  get length(): number {
    return this.gap * this.block.arithmetic.toNumber(this.block.h);
  }

  /** Takes the defect of the fitted block at one of the samples. False if f is not finite there. */
  take(sample: number): boolean {
    const { block, error, inner, slopes, values } = this;
    const { abscissae, arithmetic, interpolant, run, plan, system } = block;
    const { order, width } = system;
    let t = this.samples[sample];
    // An end of the interval may be singular.
    if (t === 0 && block.x === run.first) t = inner[0];
    if (t > inner[1] && abscissae[plan.end] === run.last) t -= (t - inner[1]) * SHORT_OF_THE_END;
    const length = this.length * (t === 0 || t > inner[1] ? END_WEIGHT : 1);
    this.x = arithmetic.add(block.x, arithmetic.multiply(block.h, arithmetic.from(t)));
    interpolant.evaluate(block, this.x, order + 1, values, 0);
    for (let i = 0; i < width; i++) slopes[i] = values[order * width + i];
    if (!system.evaluate(this.x, values, 0, 1)) return false;
    for (let i = 0; i < width; i++) {
      error[(order - 1) * width + i] =
        length * arithmetic.toNumber(arithmetic.subtract(values[order * width + i], slopes[i]));
    }
    for (let j = 0; j < (order - 1) * width; j++) error[j] = 0;
    return true;
  }

  /** The error that the latest defect causes, in units of the allowed error. */
  measure(filter: Filter<T> | null, allowed: Float64Array): number {
    const { error, length } = this;
    const { width } = this.block.system;
    if (filter) filter.apply(error);
    // Without a Jacobian, each integration from f down to an entry of the state brings a factor of the length.
    else for (let j = error.length - width - 1; j >= 0; j--) error[j] = length * error[j + width];
    let worst = 0;
    for (let j = 0; j < error.length; j++) worst = Math.max(worst, Math.abs(error[j]) / allowed[j]);
    return worst;
  }
}
