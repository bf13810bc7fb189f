import { copy, type Vector } from '../arithmetic.js';
import { setAllowed } from '../core/defect.js';
import { reachOf } from '../core/grid.js';
import type { Outcome } from '../core/newton.js';
import { positive, type Run } from '../core/run.js';
import { Trajectory } from '../core/trajectory.js';
import type { IntegrationError } from '../errors.js';
import type { Solution } from '../solution.js';
import type { MethodTable } from '../table.js';
import { type Choice, choiceFor, type Worker, workerOf } from './choice.js';
import { Controller } from './controller.js';
import { MARGIN } from '../core/tolerance.js';
import type { Slopes } from './slopes.js';
import { TRACE_PART } from './stage.js';
import type { Stepper } from './stepper.js';

/** The first h, as a part of the interval. It is not found from f, which may be singular at the first end. */
const FIRST_STEP = 1e-4;
/** A block within this factor of the rest of the interval is stretched to finish it. */
const STRETCH = 1.02;
/** The largest u of a fitted method. */
const LARGEST_FITTED_STEP = 100;
/** Short of underflow. */
const SMALLEST_STEP = 1e-290;
/** An entry is iterated to its first digit, down to where this tolerance would leave it: Robertson's y1 falls to 2e-8. */
const TRACE_TOLERANCE = 1e-9;
/** Back values at twice the spacing lie within the blocks that the method itself has just made. */
const MOST_GROWTH_WITH_BACK_VALUES = 2;
/** Rejections after which the back values are taken to be spoilt. */
const MOST_SETBACKS = 4;
/** Progress is judged after so many tries that looking into the equations costs little beside them. */
const TRIES_PER_REVIEW = 128;
/** Sliding is crossed in tiny steps if that takes less than this part of the budget. */
const SLIDING_SHARE = 0.1;

/** Integrates with steps chosen to keep each block's estimated error within the tolerance. */
export class AdaptiveMarch<T> {
  private readonly trajectory: Trajectory<T>;
  private readonly controller = new Controller();
  private readonly choice: Choice<T>;
  private readonly start: Worker<T> | undefined;
  private readonly starter: Worker<T> | undefined;
  private readonly table: MethodTable;
  private readonly reach: number;
  private readonly direction: number;
  private readonly largest: number;
  private readonly allowed: Float64Array;
  private readonly state: Vector<T>;
  /** The next |h| to try. */
  private size: number;
  /** The stepper whose origin holds the state, and the h at which its back values are spaced. */
  private current: Stepper<T> | null = null;
  private spacing = NaN;
  /** Blocks taken at this spacing. */
  private held = 0;
  /** The first block that may supply back values: not one at a singular end, nor one before a fresh start. */
  private oldest: number;
  /** Rejections since the step last settled. */
  private setbacks = 0;
  /** Whether the next block reaches the second end. */
  private finishing = false;
  private outcome: Outcome = 'converged';

  constructor(
    private readonly run: Run<T>,
    initial: Vector<T>,
    tableAt: (h: number) => MethodTable,
    stepperFor: (table: MethodTable) => Stepper<T>,
    private readonly slopes: Slopes<T>,
  ) {
    const { arithmetic, options } = run;
    const span = arithmetic.toNumber(run.span);
    this.direction = Math.sign(span);
    const largest = positive('maxStepSize', options.maxStepSize ?? Infinity);
    this.largest = Math.min(largest, LARGEST_FITTED_STEP / Math.abs(options.frequency || 0));
    const first = positive('initialStepSize', options.initialStepSize ?? FIRST_STEP * Math.abs(span));
    this.size = Math.min(first, Math.abs(span), this.largest);
    const table = (this.table = tableAt(this.direction * this.size));
    this.reach = reachOf(table);
    this.choice = choiceFor(run, tableAt, table, stepperFor);
    this.start = table.start && workerOf(stepperFor(table.start));
    this.starter = table.starter && workerOf(stepperFor(table.starter));
    this.oldest = table.start ? 1 : 0;
    this.trajectory = new Trajectory(run, initial);
    this.allowed = new Float64Array(run.stateSize);
    this.state = arithmetic.vector(run.stateSize);
    copy(initial, 0, this.state, 0, run.stateSize);
  }

  solve(): Solution<T> {
    const { run, trajectory } = this;
    while (trajectory.reached !== run.last) {
      const from = trajectory.reached;
      for (let tries = 0; tries < TRIES_PER_REVIEW && trajectory.reached !== run.last; tries++) {
        if (trajectory.steps + run.stats.rejections >= run.maxSteps)
          throw trajectory.failure('max-steps', `the budget of ${run.maxSteps} steps is spent`);
        this.attempt();
      }
      this.review(this.distance(from, trajectory.reached) / TRIES_PER_REVIEW);
    }
    return trajectory.solution();
  }

  /** Seeks the cause of slow progress, after tries that advanced by `size` each. */
  private review(size: number): void {
    const { reached } = this.trajectory;
    const tries = this.distance(reached, this.run.last) / size;
    if (tries > SLIDING_SHARE * this.run.maxSteps) this.refuseSliding(size || this.size);
    if (tries > 8 * TRIES_PER_REVIEW)
      this.allowFor(this.slopes.noise(reached, this.state, this.direction * size), size);
  }

  /**
   * No default absolute tolerance is below what the arithmetic can resolve: the uncertainty of a slope, over a step.
   * It still stays within the tolerance of the largest entry. False if no tolerance was in the way.
   */
  private allowFor(uncertainties: readonly number[], size: number): boolean {
    const { absoluteTolerance, arithmetic, options, tolerance } = this.run;
    const sizes = Array.from(this.state, (value) => Math.abs(arithmetic.toNumber(value)));
    const loosest = tolerance * sizes.reduce((a, b) => Math.max(a, b), 1);
    const floors = uncertainties.map((uncertainty) => Math.min(MARGIN * uncertainty * size, loosest));
    const raised = [...sizes.keys()].filter(
      (j) =>
        options.absoluteTolerance === undefined &&
        floors[j] > 2 * (absoluteTolerance[j] + tolerance * sizes[j]),
    );
    for (const j of raised) absoluteTolerance[j] = floors[j];
    return raised.length > 0;
  }

  private refuseSliding(size: number): void {
    const { trajectory } = this;
    if (!this.slopes.slides(trajectory.reached, this.state, this.direction * size)) return;
    this.refusePole(size);
    const why =
      'the solution is sliding along a discontinuity of the equations, which push it back from both sides';
    throw trajectory.failure(
      'sliding',
      `${why}; make the switch smooth, for example by writing tanh(u/1e-6) in place of sign(u)`,
    );
  }

  /** Only a run that cannot go on asks this, since a narrow peak looks like a pole from a distance. */
  private refusePole(size: number): void {
    const { trajectory } = this;
    if (this.slopes.meetsPole(trajectory.reached, this.state, this.direction * size))
      throw trajectory.failure(
        'blow-up',
        'the equations have a pole here, at which a derivative of the solution becomes infinite',
      );
  }

  private distance(from: T, to: T): number {
    return Math.abs(this.run.arithmetic.toNumber(this.run.arithmetic.subtract(to, from)));
  }

  /** The largest |h| whose back values lie within the solution so far. */
  private get supported(): number {
    const { pieces, reached } = this.trajectory;
    if (this.reach === 0) return Infinity;
    return pieces.length > this.oldest
      ? (this.distance(pieces[this.oldest].x, reached) / this.reach) * (1 + 1e-12)
      : 0;
  }

  private workerFor(size: number): Worker<T> {
    if (this.start && this.trajectory.blocks === 0) return this.start;
    if (this.starter && size > this.supported) return this.starter;
    return this.choice.worker(this.direction * size);
  }

  /** Settles the next |h|, and with it the table. */
  private choose(): Worker<T> {
    const { arithmetic, last } = this.run;
    const x = arithmetic.toNumber(this.trajectory.reached);
    const left = this.distance(this.trajectory.reached, last);
    this.size = this.choice.offer(Math.min(this.size, this.largest), x);
    const worker = this.workerFor(this.size);
    const step = worker.stepper.block.table.step.value;
    const starting = worker === this.start || worker === this.starter;
    const stretched = Math.min(this.size * STRETCH, this.largest * (1 + 1e-9));
    this.finishing = left / step <= Math.min(stretched, starting ? Infinity : this.supported);
    if (this.finishing) {
      this.size = left / step;
      return starting ? worker : this.workerFor(this.size);
    }
    const smallest = Math.max(4 * 10 ** (1 - arithmetic.digits) * Math.abs(x), SMALLEST_STEP);
    if (this.size * step > smallest) return worker;
    this.refuseSliding(smallest);
    const jumps = this.slopes.changes(
      this.trajectory.reached,
      this.state,
      this.direction * MARGIN * smallest,
    );
    if (!this.allowFor(jumps, smallest)) {
      if (this.trajectory.blocks > 0) this.refusePole(smallest);
      throw this.stuck(worker);
    }
    this.size = (4 * smallest) / step;
    return this.choose();
  }

  /** Places the next block and sets its inputs. */
  private place(stepper: Stepper<T>): void {
    const { finishing, run, trajectory } = this;
    const { arithmetic } = run;
    const { block } = stepper;
    const x = trajectory.reached;
    const h = finishing
      ? arithmetic.divide(arithmetic.subtract(run.last, x), block.step)
      : arithmetic.from(this.direction * this.size);
    block.place(x, h, finishing ? run.last : arithmetic.add(x, arithmetic.multiply(h, block.step)));

    const { inputs, origin } = block.table;
    if (stepper !== this.current) stepper.setInput(origin, this.state, 0);
    if (stepper !== this.current || this.size !== this.spacing) {
      this.held = 0;
      for (let k = 0; k < inputs.length - 1; k++) {
        stepper.interpolateInput(inputs[k].point, trajectory.piece(block.abscissae[inputs[k].point]));
      }
    }
    this.current = stepper;
    this.spacing = this.size;
  }

  /**
   * An entry far below its absolute tolerance, such as a trace of a reactant, can still steer the rest.
   * The iteration therefore finds its first digits, lest it settle on a root of the wrong sign.
   */
  private allowForIteration(): void {
    const { absoluteTolerance, arithmetic, tolerance } = this.run;
    for (let j = 0; j < this.allowed.length; j++) {
      const size = Math.abs(arithmetic.toNumber(this.state[j]));
      const least = absoluteTolerance[j] * Math.min(1, TRACE_TOLERANCE / tolerance);
      this.allowed[j] = Math.min(absoluteTolerance[j], least + TRACE_PART * size) + tolerance * size;
    }
  }

  private attempt(): void {
    const { allowed, controller, run, trajectory } = this;
    const worker = this.choose();
    const { stepper, estimator } = worker;
    this.place(stepper);
    const { block } = stepper;
    const { origin } = block.table;
    const { end } = block.plan;
    this.allowForIteration();
    this.outcome = stepper.solveWithin(allowed, trajectory.pieces.at(-1));
    let error = Infinity;
    if (this.outcome === 'converged') {
      block.fit();
      setAllowed(block, origin, end, allowed);
      error = estimator.error(allowed, this.isAtSingularStart);
    }
    if (!(error <= 1)) {
      // No shorter step mends an f that has no value at the first end.
      if (this.outcome === 'not-finite' && stepper.cause()) throw this.stuck(worker);
      run.stats.rejections++;
      // Errors compound when back values are interpolated from interpolated ones, so the starter takes over.
      if (++this.setbacks >= MOST_SETBACKS) this.oldest = Math.max(this.oldest, trajectory.blocks);
      this.size *= controller.reject(error, estimator.power);
      return;
    }

    trajectory.add(block);
    copy(block.values, end * block.stride, this.state, 0, run.stateSize);
    let factor = controller.accept(error, estimator.power, this.size);
    if (worker !== this.start && worker !== this.starter) factor *= this.choice.review(allowed);
    stepper.advance();
    this.size *= this.reach > 0 ? this.steady(factor, worker) : factor;
  }

  /** An error in the first block can leave a multiple of a growing mode that is as large as the block is long. */
  private readonly isAtSingularStart = (): boolean =>
    this.trajectory.blocks === 0 &&
    MARGIN * this.size < this.run.tolerance * this.distance(this.run.first, this.run.last) &&
    this.slopes.isSingular(this.state, this.direction * this.size);

  /** Back values that are interpolated too often lose their stability, so h is held until all are the method's own. */
  private steady(factor: number, worker: Worker<T>): number {
    const settled = worker !== this.starter && ++this.held * this.table.step.value > this.reach;
    if (settled || worker === this.starter) this.setbacks = 0;
    if (!settled) return Math.min(factor, 1);
    return Math.min(factor, Math.max(1, Math.min(MOST_GROWTH_WITH_BACK_VALUES, this.supported / this.size)));
  }

  private stuck({ stepper }: Worker<T>): IntegrationError<T> {
    if (this.outcome !== 'converged') return this.trajectory.blockFailure(this.outcome, stepper.cause());
    const why = `the step has shrunk to ${this.size.toExponential(1)}, which is too small for the arithmetic, and the tolerance is still not met`;
    return this.trajectory.failure('step-too-small', why);
  }
}
