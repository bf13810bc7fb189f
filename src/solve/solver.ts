/** A problem and a method made ready once, for as many runs as are wanted. */
import { noticesOf } from '../method/scheme.js';
import type { DerivedMethod } from '../derive/method.js';
import { deriveMethod } from '../design/method.js';
import { withBudget } from '../exact/budget.js';
import { last } from '../exact/list.js';
import { rationalFromDouble } from '../exact/rational.js';
import { DEFAULT_TOLERANCE } from '../integrate/core/run.js';
import { IntegrationError, SetupError } from '../integrate/errors.js';
import type { InitialValueOptions } from '../integrate/options.js';
import type { Solution } from '../integrate/solution.js';
import type { FittedMethod, MethodTable } from '../integrate/table.js';
import type { Source } from '../syntax/document.js';
import { InputError, quote, withMend, worded, type Message, type Spelling } from '../syntax/errors.js';
import { inputsOf, type Node } from '../problem/graph/graph.js';
import { constantDouble } from '../problem/graph/constants.js';
import type { MethodFile } from '../method/file.js';
import { settableNames } from '../method/values.js';
import { readSettings, refuseUnknownSettings, type Settings } from '../syntax/parameters.js';
import { truncated } from '../problem/interval.js';
import { exactNotices } from '../problem/exact-check.js';
import { readProblem } from '../problem/problem.js';
import { withNarrowBand, type BandedProblem } from './setup/band.js';
import {
  checkSettings,
  defaultMethod,
  flawOf,
  refuseWrongOrder,
  settingsFor,
} from './setup/method-choice.js';
import { FiniteProblem } from './interval/finite.js';
import { extended, settle } from './interval/infinite.js';
import type { Guess, IntegrationOptions } from './kinds/integration.js';
import { tablesOf, tablesOfModule, type TableRequest, type Tables } from './setup/frequency.js';
import type { Numbers } from './setup/numbers.js';
import type { Points } from './agreement.js';
import { asNotice, placeNamed, unreliable } from './doubt.js';
import { answerOn, type Answer, type Wanted } from './refinement.js';
import { review, type Review } from './review.js';
import { outsideDomain, singularityNotices } from './interval/singularities.js';
import { slotsAsWritten, stateNames } from '../problem/state.js';

/** Those that go to the integrator as they are. */
type Passed = Pick<
  InitialValueOptions,
  'iteration' | 'allPoints' | 'maxSteps' | 'maxIterations' | 'maxWork' | 'onProgress'
>;

export type Stepping = Pick<InitialValueOptions, 'steps' | 'tolerance' | 'maxStepSize'> & {
  readonly absoluteTolerance?: number;
  /** A divisor of `steps` that the runs of a study share, so that their pieces are divided alike. */
  readonly unit?: number;
};

export interface Request extends Passed {
  readonly problem: Source;
  /** A method file, a method already derived, or the files among which to look for the default. */
  readonly method:
    | MethodFile
    | { readonly derived: DerivedMethod }
    | { readonly module: MethodTable | FittedMethod }
    | (() => readonly Source[]);
  readonly set?: Settings;
  /** Names that other methods of a comparison can set, and that this one may therefore lack. */
  readonly setElsewhere?: readonly string[];
  readonly digits?: number;
  /** The default method's order rises with the digits that this asks for. */
  readonly tolerance?: number;
  readonly frequency?: number | string;
  readonly budget?: number;
  /** Gives an answer that is in doubt, with the doubt as a notice. */
  readonly unchecked?: boolean;
  readonly spell?: Spelling;
  /** Hears each notice as it arises, so that a run which fails has had its say. */
  readonly onNotice?: (notice: string) => void;
}

const TABLE_GUARD_DIGITS = 10;
const MOST_QUOTED_VALUES = 6;
const FEWEST_FORCED_STEPS = 20;

export class Solver<T> {
  readonly problem: BandedProblem;
  readonly table: MethodTable;
  readonly notices: string[] = [];
  /** On an infinite interval: where it was cut off, and how far each entry of the state had then still moved. */
  truncation?: { readonly distance: number; readonly changes: readonly number[]; readonly guess: Guess };
  private finite?: FiniteProblem<T>;
  private readonly tables: Tables;
  private readonly flaw: string | undefined;

  /** @param varies Whether there will be more than one size of step. */
  constructor(
    readonly numbers: Numbers<T>,
    private readonly request: Request,
    varies: boolean,
  ) {
    const { set, budget, frequency } = request;
    const problem = (this.problem = withNarrowBand(
      readProblem(request.problem, (file) => {
        const parameters = [...file.parameters.keys()];
        const settings = readSettings(settingsFor('problem', set, parameters));
        refuseUnknownSettings(settings, parameters);
        return settings;
      }),
    ));
    exactNotices(problem).forEach(this.notice);

    const digits = numbers.arithmetic.digits + TABLE_GUARD_DIGITS;
    const { tables, flaw } = this.prepare({ frequency, digits, budget, varies });
    [this.tables, this.table, this.flaw] = [tables, tables.sample, flaw];
    if (flaw)
      this.notice(`${quote(this.table.name)} ${flaw}, so its results need not converge to the solution.`);

    if (!this.isInfinite) this.finite = this.on(problem.interval);
    singularityNotices(problem).forEach(this.notice);
    if (!problem.usesEnd[0] && problem.innerPoints.length === 0 && !this.isInfinite)
      this.notice(
        'Every condition is at the second end. With the interval reversed, this would be an initial value problem.',
      );
  }

  private prepare(wanted: TableRequest): { tables: Tables; flaw?: string } {
    const { problem } = this;
    const { method: given, set, budget, setElsewhere = [] } = this.request;
    const method =
      typeof given === 'function' ? defaultMethod(problem.kind, given(), this.request.tolerance) : given;
    // Nobody means to move the points of a method that they did not name.
    const settable = method === given && 'source' in method ? settableNames(method) : [];
    checkSettings(set, settable, [...problem.file.parameters.keys()], setElsewhere).forEach(this.notice);
    const own = Object.fromEntries(
      Object.entries(settingsFor('method', set, settable)).filter(
        ([name]) => settable.includes(name) || !setElsewhere.includes(name),
      ),
    );
    if ('module' in method) {
      refuseUnknownSettings(readSettings(own), []);
      const tables = tablesOfModule(method.module, problem, wanted.frequency);
      refuseWrongOrder(tables.sample, problem);
      return { tables };
    }
    if ('derived' in method) refuseUnknownSettings(readSettings(own), []);
    refuseWrongOrder('derived' in method ? method.derived.file : method, problem);
    const derived = 'derived' in method ? method.derived : deriveMethod(method, { set: own, budget });
    noticesOf(derived.scheme).forEach(this.notice);
    const tables = tablesOf(derived, problem, wanted);
    return { tables, flaw: withBudget(budget, () => flawOf(derived, tables.sample.order)) };
  }

  readonly notice = (message: Message): void => {
    const text = worded(message, this.request.spell);
    if (this.notices.includes(text)) return;
    this.notices.push(text);
    this.request.onNotice?.(text);
  };

  /** The end of a message: how far a march had come. */
  private lastValues({ partial, reason }: IntegrationError): string {
    const { kind, state } = this.problem;
    if (
      kind === 'boundary' ||
      reason === 'unreliable' ||
      partial.y.length < 2 ||
      state.length > MOST_QUOTED_VALUES
    )
      return '';
    const values = last(partial.y).map((value) => Number(Number(value).toPrecision(6)));
    return `. It had reached ${stateNames(this.problem)
      .map((name, j) => `${name} = ${values[j]}`)
      .join(', ')}`;
  }

  /**
   * A long step can pass over a pulse in the forcing, so the default method keeps to a part of the interval.
   * A named method does not, since its count of steps may be what is being measured.
   */
  private get defaultStepLimit(): number | undefined {
    const { kind, interval, graph, rates, x } = this.problem;
    const isDefault = typeof this.request.method === 'function';
    if (!isDefault || kind !== 'initial' || !inputsOf(rates).includes(x)) return undefined;
    return Math.abs(constantDouble(graph.subtract(interval[1], interval[0]))) / FEWEST_FORCED_STEPS;
  }

  get isInfinite(): boolean {
    return this.problem.infinities.some((sign) => sign !== 0);
  }

  /** That of the last run. */
  get interval(): readonly T[] {
    return this.finite?.interval ?? this.problem.interval.map(this.numbers.constant);
  }

  private on(interval: readonly Node[]): FiniteProblem<T> {
    const { problem, numbers, tables, notice } = this;
    return new FiniteProblem({ problem: { ...problem, interval }, numbers, tables, notice });
  }

  private cutOffAt(distance: number): FiniteProblem<T> {
    const { graph } = this.problem;
    return (this.finite = this.on(
      truncated(graph, this.problem, graph.number(rationalFromDouble(distance))),
    ));
  }

  /** Takes over where a solver of the same problem has cut off an infinite interval. */
  truncateLike({ truncation }: Solver<T>): void {
    this.truncation = truncation;
    if (truncation) this.cutOffAt(truncation.distance);
  }

  private settled(
    { tolerance, absoluteTolerance }: Stepping,
    { isChecked, heldTo }: Wanted<T, unknown>,
    points?: readonly Node[],
  ): Answer<T, Solution<T>> {
    const { problem, numbers } = this;
    // With equal steps no tolerance is given, and a method of low order would not reach the default.
    const stepping = {
      absoluteTolerance,
      tolerance: tolerance ?? Math.max(DEFAULT_TOLERANCE, 0.01 ** this.table.order),
    };
    let answer!: Answer<T, Solution<T>>;
    const { distance, changes, solution } = settle({
      ...{ problem, numbers, points, ...stepping },
      solve: (length, guess) =>
        (answer = this.runOn(
          this.cutOffAt(length),
          stepping,
          { isChecked, heldTo, keep: (whole) => whole },
          guess,
        )).kept,
    });
    this.truncation = { distance, changes, guess: extended(problem, numbers, solution) };
    const change = Math.max(...changes);
    const changed = quote(stateNames(problem)[changes.indexOf(change)]);
    this.notice(
      `The infinite interval was cut off to [${this.interval.map((end) => numbers.figure(end, 16)).join(', ')}]. Cutting it off at half of that length changes ${changed} by ${change.toExponential(1)}${points ? ' at the points asked for' : ''}.`,
    );
    return { ...answer, stats: solution.stats };
  }

  /**
   * A run that is refined only where its own solution calls for that.
   * @param heldTo Checks the run, which fails unless it meets this tolerance.
   */
  run(stepping: Stepping, heldTo?: number): Solution<T> & Pick<Answer<T, never>, 'repeat'> {
    const wanted = { isChecked: heldTo !== undefined, heldTo, keep: (whole: Solution<T>) => whole };
    const { kept, stats, repeat } = this.answer(stepping, wanted);
    return { ...kept, stats, repeat };
  }

  /**
   * The answer that stands, with an estimate of the error of each entry of the state at the points that are kept.
   * @param points On an infinite interval, those at which the solution must settle, if not at all.
   */
  answer<Kept extends Points<T>>(
    stepping: Stepping,
    wanted: Wanted<T, Kept>,
    points?: readonly Node[],
  ): Answer<T, Kept> & Pick<Review, 'estimates' | 'trustedTo'> {
    const { steps, maxStepSize } = stepping;
    if (this.flaw && (steps === undefined || this.isInfinite))
      throw new InputError(
        `${quote(this.table.name)} ${this.flaw}, so it cannot meet a tolerance. Give a count of steps${this.isInfinite ? ' and a finite interval' : ''}.`,
      );
    if (maxStepSize !== undefined && (steps !== undefined || this.problem.kind !== 'initial'))
      throw new InputError(
        'a largest step size can be given only for an initial value problem that is solved to a tolerance.',
      );
    let answer: Answer<T, Kept>;
    if (this.finite && (this.truncation || !this.isInfinite))
      answer = this.runOn(this.finite, stepping, wanted, this.truncation?.guess);
    else {
      const settled = this.settled(stepping, wanted, points);
      if (steps !== undefined) return this.answer(stepping, wanted);
      answer = { ...settled, kept: wanted.keep(settled.kept) };
    }
    answer.notices.forEach(this.notice);
    return { ...answer, ...this.judged(stepping, wanted, answer) };
  }

  /** Throws if a checked answer is in doubt. Otherwise each doubt is a notice. */
  private judged(
    { tolerance, absoluteTolerance }: Stepping,
    { isChecked, heldTo = tolerance }: Wanted<T, unknown>,
    answer: Answer<T, Points<T>>,
  ): Pick<Review, 'estimates' | 'trustedTo'> {
    const { problem, numbers, request, truncation } = this;
    const tolerances = isChecked && heldTo ? { tolerance: heldTo, absoluteTolerance } : undefined;
    const { estimates, doubts, isInDoubt, trustedTo } = review(answer, tolerances);
    const isStrict = isChecked && !request.unchecked;
    if (isStrict && isInDoubt)
      throw this.asWritten(unreliable(problem, numbers.arithmetic, answer.repeat(), doubts, request.spell));
    doubts.map(asNotice).forEach(this.notice);
    if (isStrict && trustedTo !== undefined)
      this.notice(
        `That doubt begins after ${placeNamed(problem, trustedTo)}, and so after all the points asked for.`,
      );
    return {
      estimates: estimates?.map((estimate, j) => Math.max(estimate, truncation?.changes[j] ?? 0)),
      trustedTo: isStrict ? trustedTo : undefined,
    };
  }

  /** The failure with its state in the order of the file. */
  private asWritten(error: IntegrationError<T>, more = ''): IntegrationError<T> {
    const { detail, reason, x, partial } = error;
    const slots = slotsAsWritten(this.problem);
    const ordered = (state: readonly T[]): T[] => slots.map((slot) => state[slot]);
    return new IntegrationError(
      detail + more,
      reason,
      x,
      this.problem.bandwidth
        ? { ...partial, y: partial.y.map(ordered), at: (at) => ordered(partial.at(at)) }
        : partial,
    );
  }

  private runOn<Kept>(
    finite: FiniteProblem<T>,
    stepping: Stepping,
    wanted: Wanted<T, Kept>,
    guess?: Guess,
  ): Answer<T, Kept> {
    const { steps, unit, tolerance, absoluteTolerance, maxStepSize } = stepping;
    const { iteration, allPoints, maxSteps, maxIterations, maxWork, onProgress } = this.request;
    const options: IntegrationOptions<T> = {
      ...{ tolerance, absoluteTolerance, maxStepSize: maxStepSize ?? this.defaultStepLimit },
      ...{ iteration, allPoints, maxSteps, maxIterations, maxWork, onProgress },
      arithmetic: this.numbers.arithmetic,
      // The doubts are judged together, and only those of the last run.
      unchecked: true,
      variable: this.problem.file.variable,
    };
    const count = steps === undefined ? undefined : { steps, unit: unit ?? steps };
    try {
      return answerOn(finite, options, { count, guess }, wanted);
    } catch (error) {
      if (error instanceof SetupError) {
        const code = error.nearestSteps && 'misfit';
        throw new InputError((spell) => withMend(error, spell), undefined, code);
      }
      if (!(error instanceof IntegrationError)) throw error;
      throw this.asWritten(error, outsideDomain(this.problem, error) + this.lastValues(error));
    }
  }
}
