import type { Solution } from './solution.js';

/** The options that limit a run. */
export type RunBudget = 'maxSteps' | 'maxIterations' | 'maxWork';

const withMend = (detail: string, budget?: RunBudget): string =>
  budget ? `${detail}; ${budget} raises that budget` : detail;

/** The problem, the method and the options do not make a run. */
export class SetupError extends Error {
  override readonly name = 'SetupError';

  /**
   * @param detail The message without the name of the budget.
   * @param nearestSteps For a count of steps that does not fit the method: the nearest counts that do.
   * @param budget The option that would allow the run.
   */
  constructor(
    readonly detail: string,
    readonly nearestSteps?: readonly number[],
    readonly budget?: RunBudget,
  ) {
    super(withMend(detail, budget));
  }
}

/** `max-steps`, `max-iterations` and `max-work` are the budgets that the options of those names raise. */
export type FailureReason =
  | 'not-finite'
  | 'blow-up'
  | 'step-too-small'
  | 'sliding'
  | 'no-convergence'
  | 'singular'
  | 'condition-not-met'
  | 'ill-conditioned'
  | 'unreliable'
  | 'max-work'
  | 'max-steps'
  | 'max-iterations';

const BUDGETS: Partial<Record<FailureReason, RunBudget>> = {
  'max-work': 'maxWork',
  'max-steps': 'maxSteps',
  'max-iterations': 'maxIterations',
};

/** The run failed. The message says where and why. */
export class IntegrationError<T = unknown> extends Error {
  override readonly name = 'IntegrationError';
  /** The option that would let the run go on. */
  readonly budget: RunBudget | undefined;

  /**
   * @param detail The message without the name of the budget.
   * @param x Where it failed, or null when no one place is to blame.
   * @param partial What was computed so far, or of an unreliable solution the part that can be trusted. For a boundary value problem it is the last iterate, which is no solution.
   */
  constructor(
    readonly detail: string,
    readonly reason: FailureReason,
    readonly x: number | null,
    readonly partial: Solution<T>,
  ) {
    super(withMend(detail, BUDGETS[reason]));
    this.budget = BUDGETS[reason];
  }

  /** The same failure, told with more around it. */
  retold(detail: string): IntegrationError<T> {
    return new IntegrationError(detail, this.reason, this.x, this.partial);
  }
}
