import { copy, type Numeric, slice, type Vector } from '../arithmetic.js';
import { type FailureReason, IntegrationError, SetupError } from '../errors.js';
import type { Solution } from '../solution.js';
import type { WorkingBlock } from './block.js';
import { isWhole } from './grid.js';
import type { Piece } from './interpolant.js';
import type { Failure } from './newton.js';
import type { Run } from './run.js';

const LARGEST_CHUNK = 1 << 16;
/** After this many blocks, those of a starting method no longer count for much. */
const FIRST_BLOCKS = 100;
/** Beyond this, Node's default heap runs out. */
export const MOST_BYTES = 2e9;
/** As measured in V8: the objects around one block, and around one decimal. A decimal also has 8 bytes for 7 digits. */
const BYTES = { block: 200, decimal: 100 };

export const SINGULAR_END =
  'if they are singular at this end, use a method that has a start block or no f(0)';

/** Why a nonlinear system was not solved. */
export function explain<T>(outcome: Failure, run: Run<T>): string {
  const iteration = run.relax ? 'waveform relaxation' : "Newton's method";
  return {
    'not-finite': 'the equations give a value that is not finite',
    singular: `${iteration} met a singular matrix`,
    'no-convergence': `${iteration} does not converge`,
    'max-iterations': `${iteration} did not converge in ${run.maxIterations} iterations`,
  }[outcome];
}

/** The last of `count` blocks that begins at or before x. */
export function blockAt<T>(run: Run<T>, x: T, count: number, beginning: (index: number) => T): number {
  const { arithmetic } = run;
  const direction = Math.sign(arithmetic.toNumber(run.span));
  let low = 0;
  for (let high = count - 1; low < high;) {
    const middle = (low + high + 1) >> 1;
    if (direction * arithmetic.toNumber(arithmetic.subtract(x, beginning(middle))) >= 0) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** The reported points of a solution, gathered block by block. */
export class Report<T> {
  protected readonly x: T[];
  protected readonly y: T[][];
  /** The end of the last block. */
  reached: T;
  steps = 0;
  blocks = 0;
  private readonly state: Vector<T>;

  /** @param pieceAt The continuous solution around x. */
  constructor(
    protected readonly run: Run<T>,
    initial: Vector<T>,
    private readonly pieceAt: (x: T) => Piece<T>,
  ) {
    this.state = run.arithmetic.vector(run.stateSize);
    this.x = [(this.reached = run.first)];
    this.y = [slice(initial, 0, run.stateSize)];
  }

  /** @param length On a grid of equal steps, how many the block covers. Otherwise the steps are the block's own. */
  add(block: WorkingBlock<T>, length?: number): void {
    const { run } = this;
    const { nodes, end } = block.plan;
    const { outputs } = block.table;
    const ratio = length === undefined ? 1 : length / nodes[end];
    for (let k = 0; k < outputs.length; k++) {
      const point = outputs[k];
      const whole =
        length === undefined
          ? point === end || isWhole(nodes[point])
          : isWhole(this.steps + nodes[point] * ratio);
      if (!whole && !run.options.allPoints) continue;
      this.x.push(block.abscissae[point]);
      this.y.push(slice(block.values, point * block.stride, run.stateSize));
    }
    this.steps += length ?? nodes[end];
    if (isWhole(this.steps)) this.steps = Math.round(this.steps);
    this.blocks++;
    this.reached = block.abscissae[end];
  }

  private stateAt(where: Numeric<T>): T[] {
    const { run, state } = this;
    const x = run.readOne('x', where);
    run.refuseOutside(x, this.reached);
    if (this.blocks === 0) return [...this.y[0]];
    const piece = this.pieceAt(x);
    piece.interpolant.evaluate(piece, x, piece.interpolant.order, state, 0);
    return slice(state, 0, state.length);
  }

  solution(): Solution<T> {
    const stats = { ...this.run.stats, steps: this.steps, blocks: this.blocks };
    return { x: this.x, y: this.y, at: (x) => this.stateAt(x), stats };
  }
}

/** The solution of an initial value problem as far as it has come. */
export class Trajectory<T> extends Report<T> {
  readonly pieces: Piece<T>[] = [];
  private chunk: Vector<T>;
  private used = 0;

  constructor(run: Run<T>, initial: Vector<T>) {
    super(run, initial, (x) => this.piece(x));
    this.chunk = run.arithmetic.vector(0);
  }

  piece(x: T): Piece<T> {
    return this.pieces[blockAt(this.run, x, this.pieces.length, (index) => this.pieces[index].x)];
  }

  /** The block must have been fitted. */
  override add(block: WorkingBlock<T>, length?: number): void {
    super.add(block, length);
    const { run } = this;
    const count = block.coefficients.length;
    this.refuseTooLarge(count);
    if (this.used + count > this.chunk.length) {
      this.chunk = run.arithmetic.vector(
        Math.max(16 * count, Math.min(2 * this.chunk.length, LARGEST_CHUNK)),
      );
      this.used = 0;
    }
    copy(block.coefficients, 0, this.chunk, this.used, count);
    this.pieces.push({
      interpolant: block.interpolant,
      x: block.x,
      h: block.h,
      coefficients: this.chunk,
      at: this.used,
    });
    this.used += count;
    run.stats.steps = this.steps;
    run.stats.blocks = this.blocks;
    run.progress(this.reached);
  }

  /** With equal steps, what the whole run will store is known from its start. */
  private refuseTooLarge(coefficients: number): void {
    const { run, blocks, steps } = this;
    const each = typeof this.reached === 'number' ? 8 : BYTES.decimal + (8 * run.arithmetic.digits) / 7;
    const stored = blocks * (BYTES.block + each * coefficients) + each * this.y.length * run.stateSize;
    const isForeseen = run.steps !== null && blocks >= FIRST_BLOCKS;
    if (stored * (isForeseen ? Math.max(1, (run.steps ?? 0) / steps) : 1) <= MOST_BYTES) return;
    throw new SetupError(
      `the solution needs more than the limit of ${MOST_BYTES / 1e9} GB of memory, with ${run.stateSize} values in each of ${isForeseen ? run.steps : `over ${Math.floor(steps)}`} steps. Take fewer steps or a looser tolerance, or solve a part of the interval at a time`,
    );
  }

  /** Whether the solution has outgrown its initial size so far that a failure is best put down to that. */
  private get blownUp(): boolean {
    const size = (state: T[]): number =>
      state.reduce((most, entry) => Math.max(most, Math.abs(this.run.arithmetic.toNumber(entry))), 1);
    return size(this.y[this.y.length - 1]) > 1e8 * size(this.y[0]);
  }

  /** The error for a block that could not be solved, and that a shorter step cannot replace. */
  blockFailure(outcome: Failure, cause?: string): IntegrationError<T> {
    const advice = outcome === 'not-finite' && cause ? `; ${cause}` : '';
    const shorter = outcome !== 'not-finite' && this.run.steps !== null ? '; more steps may help' : '';
    return this.failure(outcome, `${explain(outcome, this.run)} in the next block${advice}${shorter}`);
  }

  failure(reason: FailureReason, why: string): IntegrationError<T> {
    const x = this.run.arithmetic.toNumber(this.reached);
    const isBlowUp = !reason.startsWith('max-') && reason !== 'sliding' && this.blownUp;
    const message = `${isBlowUp ? 'the solution blows up near' : 'stopped at'} ${this.run.named(this.reached)}: ${why}`;
    return new IntegrationError(message, isBlowUp ? 'blow-up' : reason, x, this.solution());
  }
}
