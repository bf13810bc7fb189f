/** The thin integrator. It attempts one block at a time, and its caller chooses each h and keeps what it likes. */
import { SetupError } from '../errors.js';
import type { InitialValueProblem } from '../problem.js';
import type { FittedMethod, MethodTable } from '../table.js';
import { solveBlock } from './block.js';

export interface Attempt {
  /** The block's end, and the state there. */
  readonly x: number;
  readonly y: readonly number[];
  /** The largest difference from the method's `estimate`, or null for a block that has none. */
  readonly estimate: number | null;
  /** The state at a point of the block, by the continuous formula. */
  readonly at: (x: number) => number[];
}

export interface Stepper {
  readonly x: number;
  readonly y: readonly number[];
  /** Solves the next block, and changes nothing. */
  attempt(h: number): Attempt;
  /** Moves to the end of a block that was attempted from here. */
  accept(attempt: Attempt): void;
}

export interface StepperOptions {
  readonly method: MethodTable | FittedMethod;
  /** A fitted method is taken at u = frequency * h. */
  readonly frequency?: number;
}

/** What one block hands to the next. */
interface Memory {
  /** Whether the method's `start` block is behind us. */
  readonly hasStarted?: boolean;
  /** The states that the starter has found, with their positions in steps. */
  readonly found?: readonly { readonly position: number; readonly y: readonly number[] }[];
  /** The states at the inputs of the next block, once all are known. */
  readonly inputs?: readonly (readonly number[])[];
  /** The step at which back values were found. */
  readonly h?: number;
}

/** Positions are sums of a few rounded points. */
const isNear = (a: number, b: number): boolean => Math.abs(a - b) < 1e-9;

export function stepper(problem: InitialValueProblem, { method, frequency }: StepperOptions): Stepper {
  if ((typeof method === 'function') !== Number.isFinite(frequency))
    throw new SetupError('a fitted method needs a finite frequency, and no other method takes one');
  if (problem.initial.length === 0 || problem.initial.length % (problem.order ?? 1) !== 0)
    throw new SetupError('initial must hold each unknown and its derivatives below the order');
  let x = Number(problem.interval[0]);
  let y: readonly number[] = problem.initial.map(Number);
  let memory: Memory = {};
  let attempts = new WeakMap<Attempt, Memory>();

  function block(
    table: MethodTable,
    inputs: readonly (readonly number[])[],
    from: number,
    h: number,
  ): [Attempt, Memory] {
    const { states, estimate, at } = solveBlock(problem, table, inputs, from, h);
    const next = table.inputs.map((input) => states[input.from]);
    return [{ x: from + table.step.value * h, y: next[next.length - 1], estimate, at }, { inputs: next }];
  }

  /** The starter covers the length of one block. It stops at each whole step, and wherever a back value is needed. */
  function byStarter(table: MethodTable, starter: MethodTable, h: number): [Attempt, Memory] {
    const step = table.step.value;
    const offsets = table.inputs.map(
      ({ point }) => table.points[point].value - table.points[table.origin].value,
    );
    const lead = Math.ceil(-offsets[0] / step - 1e-9) * step;
    const found = [...(memory.found ?? [{ position: 0, y }])];
    const begin = found[found.length - 1].position;
    const wholeSteps = Array.from({ length: Math.ceil(lead) }, (_, i) => i);
    const stops = [...wholeSteps, ...offsets.map((offset) => lead + offset), begin + step].sort(
      (a, b) => a - b,
    );
    const pieces: Attempt[] = [];
    for (const stop of stops) {
      const { position, y: state } = found[found.length - 1];
      if (stop < position || isNear(stop, position) || isNear(position, begin + step)) continue;
      const [piece] = block(starter, [state], x + (position - begin) * h, (stop - position) * h);
      pieces.push(piece);
      found.push({ position: stop, y: piece.y });
    }
    const end = pieces[pieces.length - 1];
    const at = (point: number): number[] =>
      (pieces.find((piece) => (point - piece.x) * h <= 0) ?? end).at(point);
    const inputs = offsets.flatMap((offset) =>
      found.filter(({ position }) => isNear(position, lead + offset)).map((one) => one.y),
    );
    return [
      { x: x + step * h, y: end.y, estimate: null, at },
      inputs.length === offsets.length ? { inputs } : { found },
    ];
  }

  function next(table: MethodTable, h: number): [Attempt, Memory] {
    if (table.start && !memory.hasStarted) return [block(table.start, [y], x, h)[0], {}];
    if (table.inputs.length === 1) return block(table, [y], x, h);
    if (!table.starter)
      throw new SetupError(`${table.name} has back values but no starter method to compute them`);
    if (!isNear(h / (memory.h ?? h), 1))
      throw new SetupError(`${table.name} has back values, so h must stay ${memory.h}`);
    // Values that are only carried from block to block have no earlier point, and begin as y.
    const isCarried = table.points[table.inputs[0].point].value === table.points[table.origin].value;
    const inputs = memory.inputs ?? (isCarried ? table.inputs.map(() => y) : undefined);
    const [attempt, handed] = inputs ? block(table, inputs, x, h) : byStarter(table, table.starter, h);
    return [attempt, { ...handed, h }];
  }

  return {
    get x() {
      return x;
    },
    get y() {
      return y;
    },
    attempt(h) {
      if (!Number.isFinite(h) || x + h === x)
        throw new SetupError(`h must be a number that moves x from ${x}, not ${h}`);
      const [attempt, handed] = next(
        typeof method === 'function' ? method(Number(frequency) * h) : method,
        h,
      );
      attempts.set(attempt, { ...handed, hasStarted: true });
      return attempt;
    },
    accept(attempt) {
      const handed = attempts.get(attempt);
      if (!handed) throw new SetupError('only a block that was attempted from this point can be accepted');
      [x, y, memory, attempts] = [attempt.x, attempt.y, handed, new WeakMap()];
    },
  };
}
