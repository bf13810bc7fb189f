/** Checks a whole manuscript: each formula alone, then in its block, and then each block with its misprints corrected. */
import { analyzeMethod, type MethodAnalysis } from '../analyze/analysis.js';
import { checkMethod } from '../analyze/check/check.js';
import { asPrinted, type FormulaFinding } from '../analyze/check/finding.js';
import type { Rounding } from '../analyze/rounded.js';
import type { DerivedMethod } from '../derive/method.js';
import { BudgetError, during, withBudget } from '../exact/budget.js';
import { last } from '../exact/list.js';
import { misprintIn } from '../method/scheme.js';
import { combinationText, termText } from '../method/term.js';
import type { Source } from '../syntax/document.js';
import { InputError, plural, withMend, type Message, type Place } from '../syntax/errors.js';
import { powerOf, productOf } from '../exact/expr.js';
import { readButcherArray } from '../syntax/latex/butcher.js';
import { hasStep, renamed, type Letters } from '../syntax/latex/passage.js';
import { withoutThousandsCommas } from '../syntax/latex/tokens.js';
import { Vocabulary } from '../syntax/latex/words.js';
import { refuseUnknownSettings, type Parameters } from '../syntax/parameters.js';
import { entriesOf, odeOrderOf, tableauBody } from './arrays.js';
import { Blame } from './blame.js';
import { groupsOf, type Neighbours } from './blocks.js';
import { Contents, type Display, type Placed } from './contents.js';
import { powersOf, withValues, type DerivedFormula } from './formulas.js';
import { deriveDraft, formulasBody, formulaText, methodText, type Draft } from './method-text.js';
import { formulasByPassage } from './passages.js';
import { readManuscript, type Skipped } from './text/manuscript.js';
import { mergedValues, parametersIn, symbolsIn, ValueFinder, type NamedValues } from './values.js';

export interface ReviewedFormula extends Placed {
  /** A Butcher array in which nothing is wrong has one that is right. */
  readonly finding: FormulaFinding;
  /** Of the highest polynomials on which it is exact as printed, or -1. */
  readonly degree: number;
}

export interface ReviewedMethod {
  readonly name: string;
  /** In the order of the text. */
  readonly formulas: readonly ReviewedFormula[];
  /** What the findings are about. */
  readonly printed: DerivedMethod;
  readonly rounding?: Rounding;
  readonly letters: Letters;
  readonly values: NamedValues;
  /** A method file, with the misprints corrected. */
  readonly text: string;
  readonly analysis?: MethodAnalysis;
  /** Why there is no analysis. */
  readonly obstacle?: Message;
}

export interface Review {
  readonly file: string;
  readonly methods: readonly ReviewedMethod[];
  readonly skipped: readonly Skipped[];
}

export interface ReviewOptions {
  readonly settings: Parameters;
  readonly letters: Letters;
  readonly budget?: number;
}

const DOUBTFUL =
  'it is not consistent as read. Nothing in the text confirms how its letters and names were read, so it is not called wrong.';

/** The words of a refusal, or of a budget that ran out. */
function obstacleIn(error: unknown): Message {
  if (error instanceof InputError) return error.problem;
  if (!(error instanceof BudgetError)) throw error;
  return (spell) => withMend({ detail: error.detail.toLowerCase(), budget: 'budget' }, spell);
}

function correctedText({ mended: { target, terms } }: FormulaFinding, odeOrder: number): string {
  return `${productOf(powerOf('h', target.derivative), termText(target, odeOrder))} = ${combinationText(terms, odeOrder, 0)}`;
}

type Checked = Pick<ReviewedMethod, 'formulas' | 'printed' | 'rounding' | 'letters' | 'obstacle'> & {
  readonly draft: Draft;
};

class Reviewer {
  readonly contents: Contents;
  readonly finder: ValueFinder;

  constructor(
    displays: readonly Display[],
    private readonly options: ReviewOptions,
  ) {
    this.contents = this.reading(() => new Contents(displays, options.letters));
    this.finder = new ValueFinder(this.contents, options.settings);
  }

  private reading<T>(work: () => T): T {
    return withBudget(this.options.budget, () => during('reading the manuscript', work));
  }

  /** One that cannot be checked does not stop the others. */
  private unlessSkipped(members: readonly Placed[], check: () => Checked[]): Checked[] {
    try {
      return check();
    } catch (error) {
      const reason = obstacleIn(error);
      for (const { place, label } of members) this.contents.skipped.push({ place, label, reason });
      return [];
    }
  }

  private checkedGroup({ formulas, isBlock }: Neighbours, blame: Blame): Checked[] {
    const [{ odeOrder }] = formulas;
    if (!hasStep(formulas.map(({ place, left, right }) => ({ place, value: { left, right } })))) return [];
    const values = mergedValues(formulas.map((one) => one.values)) ?? new Map();
    const draft = { name: 'method', odeOrder, values, body: formulasBody(formulas.map(formulaText)) };
    const printed = deriveDraft(draft, this.options.budget);
    const [symbol] = symbolsIn(values);
    const check = symbol ? undefined : checkMethod(printed, this.options.budget);
    const findings = formulas.map((one, i) =>
      check ? blame.judged(one, check.formulas[i]) : asPrinted(printed.formulas[i], 'right'),
    );
    const doubtful = formulas.filter((_, i) => !findings[i]);
    if (doubtful.length > 0) {
      for (const { place, label } of doubtful) this.contents.skipped.push({ place, label, reason: DOUBTFUL });
      return groupsOf(formulas.filter((one) => !doubtful.includes(one))).flatMap((rest) =>
        this.checkedGroup(rest, blame),
      );
    }
    const reviewed = formulas.flatMap(({ place, label, position }, i) =>
      findings[i]
        ? [{ place, label, position, finding: findings[i], degree: powersOf(formulas[i]) - 1 }]
        : [],
    );
    const isCorrected = ({ outcome, corrections, moved }: FormulaFinding): boolean =>
      outcome === 'wrong' && (corrections.length > 0 || moved !== undefined);
    const lines = reviewed.map(({ finding }, i) =>
      isCorrected(finding) ? `${correctedText(finding, odeOrder)} # corrected` : formulaText(formulas[i]),
    );
    const isOpen = reviewed.some(({ finding }) => finding.outcome === 'wrong' && !isCorrected(finding));
    const obstacle: Message | undefined = symbol
      ? (spell) => `${symbol} has no single value. Give one, as in ${spell(`set.${symbol}`, '1/2')}.`
      : !isBlock
        ? `${formulas.length === 1 ? 'this formula makes' : 'these formulas make'} no block: others are needed to advance a solution.`
        : isOpen
          ? 'its misprint could not be corrected.'
          : undefined;
    const letters = renamed(new Map(formulas.flatMap((one) => [...one.letters])));
    return [
      {
        formulas: reviewed,
        printed,
        rounding: check?.rounding,
        letters,
        obstacle,
        draft: { ...draft, body: formulasBody(lines) },
      },
    ];
  }

  private checkedArray({ grid, ...at }: Contents['arrays'][number]): Checked[] {
    const array = readButcherArray(grid, at.place, new Vocabulary(new Set()));
    const [values] = this.finder.choices(parametersIn(entriesOf(array)), at.position, at.position);
    const [symbol] = symbolsIn(values);
    if (symbol && /_|^[Aabc]/.test(symbol)) return [];
    if (symbol)
      throw new InputError(
        (spell) =>
          `the text gives ${symbol} no single value. Give one, as in ${spell(`set.${symbol}`, '1/2')}.`,
      );
    const draft = { name: 'method', odeOrder: odeOrderOf(array), values, body: tableauBody(array) };
    const printed = deriveDraft(draft, this.options.budget);
    const { formulas: findings, rounding } = checkMethod(printed, this.options.budget);
    const corrections = findings.flatMap((finding) =>
      finding.outcome === 'wrong' ? finding.corrections : [],
    );
    // A table of other numbers may have the lines of a Butcher array.
    if (findings.length > 0 && corrections.length === 0)
      throw new InputError(
        'as a Butcher array it is not consistent, and no single entry is to blame, so it may be another table.',
      );
    const formulas = (findings.length > 0 ? findings : [asPrinted(last(printed.formulas), 'right')]).map(
      (finding) => ({
        ...at,
        place: finding.mismatch ? array.a[finding.mismatch.row].place : at.place,
        finding,
        degree: finding.printed.error.derivative - 1,
      }),
    );
    return [
      {
        formulas,
        printed,
        rounding,
        letters: new Map(),
        draft: { ...draft, body: tableauBody(array, corrections) },
      },
    ];
  }

  /** In the order of the text. */
  checked(): Checked[] {
    const { contents, finder } = this;
    const passages = this.reading(() =>
      formulasByPassage(contents).map((passage) => withValues(passage, contents, finder)),
    );
    const blame = new Blame(passages.flat(), contents, finder);
    const groups = this.reading(() =>
      passages.flatMap((formulas: readonly DerivedFormula[]) => groupsOf(formulas)),
    );
    const all = [
      ...groups.flatMap((group) => this.unlessSkipped(group.formulas, () => this.checkedGroup(group, blame))),
      ...contents.arrays.flatMap((array) => this.unlessSkipped([array], () => this.checkedArray(array))),
    ].map((one) => ({ ...one, formulas: one.formulas.toSorted((a, b) => a.position - b.position) }));
    return all.sort((a, b) => a.formulas[0].position - b.formulas[0].position);
  }
}

function analysed(draft: Draft, budget: number | undefined): Pick<ReviewedMethod, 'analysis' | 'obstacle'> {
  try {
    const method = deriveDraft(draft, budget);
    const misprint = misprintIn(method.scheme, draft.odeOrder);
    return misprint ? { obstacle: misprint.problem } : { analysis: analyzeMethod(method, budget) };
  } catch (error) {
    return { obstacle: obstacleIn(error) };
  }
}

/** Such as "line 4", or "lines 4 to 9". */
export function linesText(formulas: readonly Placed[]): string {
  const [first, end] = [formulas[0], last(formulas)].map(({ place }) => place.line);
  return first === end ? `line ${first}` : `lines ${first} to ${end}`;
}

export function reviewManuscript(source: Source, options: ReviewOptions): Review {
  const { file = 'manuscript' } = source;
  const { displays, unread } = readManuscript(source);
  const places: Place[] = [];
  const texts = withoutThousandsCommas(displays.map(({ text }) => text.text).join('\r')).split('\r');
  const numbered = displays.map(({ text, position }, i) => {
    const line = places.length + 1;
    for (const { index, 0: indent } of text.text.matchAll(/(?<![^\n])[ \t]*/g))
      places.push(text.placeAt(index + indent.length));
    return { text: texts[i], line, position };
  });
  const placeOf = (line = 1): Place => places[Math.min(line, places.length) - 1];
  const inFile = <T extends { readonly place?: Place }>(one: T): T =>
    one.place ? { ...one, place: placeOf(one.place.line) } : one;
  const reviewer = new Reviewer(numbered, options);
  const stem = file.replace(/^.*[\\/]|\.\w+$/g, '');
  const checked = reviewer.checked();
  refuseUnknownSettings(options.settings, [...reviewer.finder.asked]);
  const methods = checked.map(({ draft: unnamed, ...one }, i): ReviewedMethod => {
    const formulas = one.formulas.map(inFile);
    const draft = {
      ...unnamed,
      name: `${stem}-${i + 1}`,
      source: `${formulas[0].place.file.replace(/^.*[\\/]/, '')}, ${linesText(formulas)}`,
    };
    const values = new Map([...draft.values].map(([name, stated]) => [name, stated && inFile(stated)]));
    return {
      ...one,
      formulas,
      name: draft.name,
      values,
      text: methodText(draft),
      ...(one.obstacle ? {} : analysed(draft, options.budget)),
    };
  });
  const notRead = reviewer.contents.skipped.filter(
    (one, i, all) => all.findIndex(({ place }) => place === one.place) === i,
  );
  const skipped = [
    ...unread,
    ...notRead.sort((a, b) => (a.place.line ?? 0) - (b.place.line ?? 0)).map(inFile),
  ];
  if (methods.length > 0) return { file, methods, skipped };
  const [first] = skipped;
  if (!first)
    throw new InputError(
      'there is no formula in this text. A formula is linear in indexed values and has a step, as in $y_{n+1} = y_n + h f_n$.',
      { file },
    );
  throw new InputError(
    (spell) =>
      `no formula was read. Of ${plural(skipped.length, 'place')} that may hold one, this is the first: ${typeof first.reason === 'string' ? first.reason : first.reason(spell)}`,
    first.place,
  );
}
