import type { Arithmetic } from './arithmetic.js';
import type { Stats } from './solution.js';
import type { FittedMethod, MethodTable } from './table.js';

export interface Progress {
  /** The part of the interval done, from 0 to 1. It starts again with each new mesh or pass. */
  readonly fraction: number;
  readonly stats: Stats;
}

export interface Options<T = number> {
  /** The default export of `offstep/methods/<name>`. */
  readonly method: MethodTable | FittedMethod;
  /** For a fitted method, which is taken at u = frequency * h. */
  readonly frequency?: number;
  /** Fixed steps of h = (b - a) / steps. A block covers the method's `step` of them. */
  readonly steps?: number;
  /** Instead of `steps`: keep the estimated error below absoluteTolerance + tolerance * |y|. Default 1e-8. */
  readonly tolerance?: number;
  /** One for all, or one for each entry of the state. Default: `tolerance`, or less for an entry that is small. */
  readonly absoluteTolerance?: number | readonly number[];
  /** Default: `doubles`. */
  readonly arithmetic?: Arithmetic<T>;
  /** Report the off-step points as well as the whole steps. */
  readonly allPoints?: boolean;
  /** The budget of steps, which for a boundary value problem is the largest mesh. */
  readonly maxSteps?: number;
  /** The budget of iterations for one nonlinear system. */
  readonly maxIterations?: number;
  /** The budget of a search for a boundary value problem's mesh: the blocks in all of its linear systems. */
  readonly maxWork?: number;
  /** Returns a solution that is in doubt, with the doubt among its `notices`, in place of failing. */
  readonly unchecked?: boolean;
  /** The name that messages give to x. */
  readonly variable?: string;
  /** Called every few blocks. Throw from it to stop the run. */
  readonly onProgress?: (progress: Progress) => void;
}

/** Numbers of any type but `number` need the arithmetic that makes them. */
export interface InArithmetic<T> {
  readonly arithmetic: Arithmetic<T>;
}

export interface InitialValueOptions<T = number> extends Options<T> {
  /** How a block is solved: all equations at once (the default), or by waveform relaxation, one after another. */
  readonly iteration?: 'newton' | 'relaxation';
  /** With a tolerance: the first h to try. */
  readonly initialStepSize?: number;
  /** With a tolerance: the largest h, so that a brief event is not stepped over. */
  readonly maxStepSize?: number;
}
