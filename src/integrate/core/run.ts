import { type Arithmetic, doubles, type Numeric, type Vector } from '../arithmetic.js';
import { SetupError } from '../errors.js';
import type { InitialValueOptions } from '../options.js';
import { noWork } from '../solution.js';

const OPTIONS = [
  'method',
  'frequency',
  'steps',
  'tolerance',
  'absoluteTolerance',
  'arithmetic',
  'allPoints',
  'maxSteps',
  'maxIterations',
  'maxWork',
  'unchecked',
  'onProgress',
  'variable',
  'iteration',
  'initialStepSize',
  'maxStepSize',
];
export const DEFAULT_TOLERANCE = 1e-8;
const FINEST_TOLERANCE = 1e-280;
const PROGRESS_INTERVAL = 16;

/** The default budgets of steps. */
export interface Budgets {
  readonly fixed: number;
  readonly adaptive: number;
}

export const finestTolerance = (digits: number): number =>
  Math.max(Number(`1e${2 - digits}`), FINEST_TOLERANCE);

export function demand(holds: boolean, message: string): asserts holds {
  if (!holds) throw new SetupError(message);
}

export function positiveInteger(name: string, value: number): number {
  if (Number.isInteger(value) && value > 0) return value;
  throw new SetupError(`${name} must be a positive whole number, not ${value}`);
}

export function positive(name: string, value: number): number {
  if (typeof value === 'number' && value > 0) return value;
  throw new SetupError(`${name} must be a positive number, not ${value}`);
}

/** What a run reads of any kind of problem. */
export interface Posed<T> {
  readonly interval: readonly Numeric<T>[];
  readonly order?: number;
  readonly f: unknown;
  /** The second end less the first, where it is known more accurately than the difference of the rounded ends. */
  readonly span?: T;
}

/** The checked settings of one run, and its counters. */
export class Run<T> {
  readonly arithmetic: Arithmetic<T>;
  /** The ends of the interval as the problem gives them. */
  readonly ends: readonly [T, T];
  /**
   * Whether the run measures x from the first end. Far from 0, x cannot tell apart the ends of a short step, and that
   * distance can. It is used whenever it is nowhere larger than x, and so loses nothing.
   */
  readonly isShifted: boolean;
  /** The ends as the run measures them. */
  readonly first: T;
  readonly last: T;
  /** last - first. */
  readonly span: T;
  /** The order of the equations, their number, and the product of the two. */
  readonly order: number;
  readonly size: number;
  readonly stateSize: number;
  /** The place of each entry of the state when they go equation by equation, an order that keeps a Jacobian's band. */
  readonly ranks: Int32Array;
  /** The entry of the state at each rank. */
  readonly byRank: Int32Array;
  /** Null when the steps are chosen for a tolerance. */
  readonly steps: number | null;
  readonly tolerance: number;
  readonly absoluteTolerance: Float64Array;
  readonly maxSteps: number;
  readonly maxIterations: number;
  readonly relax: boolean;
  readonly stats = noWork();
  /** The natural size of each entry of the state, for a solver that knows the whole solution. */
  sizes?: Float64Array;
  private ticks = 0;

  constructor(
    problem: Posed<T>,
    stateSize: number,
    readonly options: InitialValueOptions<T>,
    budgets: Budgets,
  ) {
    demand(typeof options === 'object' && options !== null, 'the options must be an object with a method');
    const unknown = Object.keys(options).find((key) => !OPTIONS.includes(key));
    demand(unknown === undefined, `there is no option ${unknown}; the options are ${OPTIONS.join(', ')}`);
    // With no arithmetic given, T is number.
    const arithmetic = (this.arithmetic = options.arithmetic ?? (doubles as unknown as Arithmetic<T>));
    demand(typeof problem.f === 'function', 'f must be a function');
    demand(problem.interval?.length === 2, 'the interval must be a list of two ends');
    const [from, to] = problem.interval.map((end) => this.readOne('an end of the interval', end));
    this.ends = [from, to];
    this.span = problem.span ?? arithmetic.subtract(to, from);
    this.isShifted =
      arithmetic.toNumber(from) !== 0 && arithmetic.toNumber(arithmetic.divide(to, from)) >= 1 / 2;
    [this.first, this.last] = this.isShifted ? [arithmetic.from(0), this.span] : this.ends;
    const length = Math.abs(arithmetic.toNumber(this.span));
    demand(length > 0 && length < Infinity, 'the ends of the interval must differ by a finite amount');

    this.order = positiveInteger('order', problem.order ?? 1);
    this.stateSize = stateSize;
    this.size = stateSize / this.order;
    demand(
      Number.isInteger(this.size) && this.size > 0,
      `equations of order ${this.order} need ${this.order} initial values each, but there are ${stateSize} in all`,
    );

    this.ranks = new Int32Array(stateSize);
    this.byRank = new Int32Array(stateSize);
    for (let j = 0; j < stateSize; j++) {
      this.ranks[j] = (j % this.size) * this.order + Math.floor(j / this.size);
      this.byRank[this.ranks[j]] = j;
    }

    const { steps, tolerance, absoluteTolerance } = options;
    demand(
      steps === undefined || (tolerance ?? absoluteTolerance) === undefined,
      'give steps or a tolerance, not both',
    );
    this.steps = steps === undefined ? null : positiveInteger('steps', steps);
    const finest = finestTolerance(arithmetic.digits);
    this.tolerance = positive('tolerance', tolerance ?? Math.max(DEFAULT_TOLERANCE, finest));
    demand(this.tolerance < 1, `tolerance must be below 1, not ${tolerance}`);
    demand(
      this.tolerance >= finest,
      `a tolerance of ${tolerance} is out of reach at ${arithmetic.digits} digits: the limit is ${finest}`,
    );
    const absolute = absoluteTolerance ?? this.tolerance;
    const each = typeof absolute === 'object' ? absolute : new Array<number>(stateSize).fill(absolute);
    demand(each?.length === stateSize, `absoluteTolerance must be one number or a list of ${stateSize}`);
    this.absoluteTolerance = Float64Array.from(each, (entry) => positive('absoluteTolerance', entry));

    // Decimals are hundreds of times slower, so a run that cannot finish is stopped sooner.
    const adaptive = budgets.adaptive / (arithmetic.digits > doubles.digits ? 10 : 1);
    this.maxSteps = positiveInteger(
      'maxSteps',
      options.maxSteps ?? (steps === undefined ? adaptive : budgets.fixed),
    );
    this.allowSteps(steps ?? 0);
    const { iteration = 'newton' } = options;
    demand(
      ['newton', 'relaxation'].includes(iteration),
      `iteration must be newton or relaxation, not ${iteration}`,
    );
    this.relax = iteration === 'relaxation';
    const iterations = (50 + arithmetic.digits) * (this.relax ? 10 : 1);
    this.maxIterations = positiveInteger('maxIterations', options.maxIterations ?? iterations);
  }

  /** The problem's own x at a place of the run. */
  unshifted(place: T): T {
    const { arithmetic, ends } = this;
    return !this.isShifted ? place : this.partAt(place) === 1 ? ends[1] : arithmetic.add(ends[0], place);
  }

  /** A place of the run as messages name it, such as "x = 2". */
  named(place: T): string {
    return `${this.options.variable ?? 'x'} = ${this.arithmetic.toNumber(this.unshifted(place))}`;
  }

  allowSteps(steps: number): void {
    if (steps > this.maxSteps)
      throw new SetupError(`${steps} steps are over the limit of ${this.maxSteps}`, undefined, 'maxSteps');
  }

  /** The value in the working arithmetic, checked to be finite. */
  readOne(name: string, value: Numeric<T>): T {
    try {
      const result = this.arithmetic.from(value);
      if (value !== null && value !== '' && Number.isFinite(this.arithmetic.toNumber(result))) return result;
    } catch {
      // decimal.js throws where Number gives NaN.
    }
    throw new SetupError(`${name} must be a finite number, not ${String(value)}`);
  }

  readInitial(values: readonly Numeric<T>[]): Vector<T> {
    const state = this.arithmetic.vector(values.length);
    for (let j = 0; j < values.length; j++) state[j] = this.readOne('an initial value', values[j]);
    return state;
  }

  /** For each entry of the state, `length` to the power of its derivative. */
  setUnits(length: number, units: Float64Array): Float64Array {
    for (let j = 0; j < units.length; j++)
      units[j] = j < this.size ? 1 : units[j - this.size] * Math.abs(length);
    return units;
  }

  /** How far along the interval x is: 0 at the first end and 1 at the second. */
  partAt(x: T): number {
    const { arithmetic } = this;
    return arithmetic.toNumber(arithmetic.divide(arithmetic.subtract(x, this.first), this.span));
  }

  /** Refuses a place that does not lie between the first end and the place reached. */
  refuseOutside(place: T, reached: T): void {
    const part = this.partAt(place);
    if (part >= -1e-14 && part <= this.partAt(reached) + 1e-14) return;
    throw new SetupError(
      `${this.named(place)} is outside the solution, which runs from ${this.ends[0]} to ${this.unshifted(reached)}`,
    );
  }

  /** Call it once for each block, with the place reached. */
  progress(x: T): void {
    const { onProgress } = this.options;
    if (onProgress && this.ticks++ % PROGRESS_INTERVAL === 0)
      onProgress({ fraction: this.partAt(x), stats: { ...this.stats } });
  }
}
