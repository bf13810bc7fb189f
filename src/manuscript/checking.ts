/** One pass over a manuscript: its formulas are read, grouped into methods, and checked. */
import { asPrinted, type FormulaFinding } from '../analyze/check/finding.js';
import { checkFormulas, passes, type FormulasCheck } from '../analyze/check/check.js';
import type { FittedFinding } from '../analyze/check/fitted.js';
import { isOffItsPoint } from '../analyze/check/standing.js';
import type { Rounding } from '../analyze/rounded.js';
import type { DerivedMethod } from '../derive/method.js';
import { BudgetError, during, withBudget } from '../exact/budget.js';
import { last } from '../exact/list.js';
import { InputError, withMend, type Message, type Place } from '../syntax/errors.js';
import { hasStep, renamed, type Letters } from '../syntax/latex/passage.js';
import { Accounts } from './accounts.js';
import { draftOfArray } from './arrays.js';
import { groupsOf, type Neighbours } from './blocks.js';
import type { Contents } from './contents.js';
import { deriveDraft, FITS, type Draft } from './drafts.js';
import { asFamily, isFamily, powersOf, withValues, type DerivedFormula } from './formulas.js';
import { REASONS } from './no-formula.js';
import { formulasByPassage } from './passages.js';
import { nearest, type Placed, type Relation } from './relations.js';
import { mergedValues, symbolsIn, type NamedValues, type ValueFinder } from './values.js';

export interface CheckedFormula extends Placed {
  /** A Butcher array in which nothing is wrong has one that is right. */
  readonly finding: FormulaFinding;
  /** For one with weights in u. `finding` is then about its limit. */
  readonly fitted?: FittedFinding;
  /** Of the highest polynomials on which it is exact as printed, or -1. */
  readonly degree: number;
}

export interface CheckedMethod {
  /** In the order of the method file. */
  readonly formulas: readonly CheckedFormula[];
  /** Of the relations that it was read from. */
  readonly places: readonly Place[];
  /** What the findings are about. For a family it has symbols, whatever values the text gives. */
  readonly printed: DerivedMethod;
  /** With its misprints mended, at the values of the text. */
  readonly mended: DerivedMethod;
  readonly rounding?: Rounding;
  readonly letters: Letters;
  readonly values: NamedValues;
  /** Whether its formulas make no block. */
  readonly isLoose?: boolean;
  /** Why it cannot be analysed. */
  readonly obstacle?: Message;
}

const DOUBTFUL =
  'it is not consistent as read. Nothing in the text confirms how its letters and names were read, so it is not called wrong.';
/** An edit is no chance if the formula then meets this many conditions more than there are edits. */
const SPARE_CONDITIONS = 2;

/** The words of a refusal, or of a budget that ran out. */
export function obstacleIn(error: unknown): Message {
  if (error instanceof InputError) return error.problem;
  if (!(error instanceof BudgetError)) throw error;
  return (spell) => withMend({ detail: error.detail.toLowerCase(), budget: 'budget' }, spell);
}

export const whileReading = <T>(budget: number | undefined, work: () => T): T =>
  withBudget(budget, () => during('reading the manuscript', work));

/** A factor on all values of the highest derivative may belong to the equation, as the sign in -u'' = f does. */
function isTelling({ printed, mended, corrections, rewritings, block }: FormulaFinding): boolean {
  const highest = Math.max(...printed.terms.map(({ derivative }) => derivative));
  const ratios = printed.terms.filter(({ derivative }) => derivative === highest);
  const changed = corrections.filter(({ term }) => term.derivative === highest);
  const conditions = block ? block.order + 1 : mended.error.derivative;
  return (
    rewritings.length > 0 &&
    conditions - rewritings.length >= SPARE_CONDITIONS &&
    (changed.length < ratios.length || corrections.length > changed.length)
  );
}

export class Checking {
  readonly accounts = new Accounts();
  /** In the order of the text. */
  readonly methods: readonly CheckedMethod[];
  private readonly formulas: readonly DerivedFormula[];

  constructor(
    relations: readonly Relation[],
    private readonly contents: Contents,
    private readonly finder: ValueFinder,
    private readonly budget: number | undefined,
    /** The orders that the text claims, by the places of their methods. */
    private readonly orders: ReadonlyMap<Place, number> = new Map(),
  ) {
    const { accounts } = this;
    const passages = whileReading(budget, () =>
      formulasByPassage(relations, contents, accounts).map((passage) =>
        withValues(passage, contents, finder, accounts),
      ),
    );
    this.formulas = passages.flat();
    const groups = whileReading(budget, () => passages.flatMap(groupsOf));
    const first = ({ formulas }: CheckedMethod): number =>
      Math.min(...formulas.map(({ position }) => position));
    this.methods = [
      ...groups.flatMap((group) => this.unlessSkipped(group.formulas, () => this.ofGroup(group))),
      ...contents.arrays.flatMap((array) => this.unlessSkipped([array], () => this.ofArray(array))),
    ].sort((a, b) => first(a) - first(b));
  }

  /** Whether the text, or a consistent formula with the same letters, shows that they were read rightly. */
  readonly hasSureLetters = ({ letters, odeOrder, position }: DerivedFormula): boolean => {
    const rate = [...letters].find(([, meaning]) => meaning === 'f')?.[0] ?? 'f';
    const stated = this.contents.stated.filter((one) => one.rate === rate);
    if (nearest(stated, position)?.hasSign) return false;
    const isAlike = (other: DerivedFormula): boolean =>
      other.odeOrder === odeOrder &&
      !isOffItsPoint(other.formula, powersOf(other)) &&
      [...letters].every(([letter, meaning]) => other.letters.get(letter) === meaning);
    if (stated.some(({ order }) => order === odeOrder) || this.formulas.some(isAlike)) return true;
    return stated.length === 0 && rate === 'f' && odeOrder === 1;
  };

  /** One that cannot be checked does not stop the others. */
  private unlessSkipped(members: readonly Placed[], check: () => CheckedMethod[]): CheckedMethod[] {
    try {
      return check();
    } catch (error) {
      for (const member of members) this.accounts.enter(member, 'skipped', obstacleIn(error));
      return [];
    }
  }

  /** Where a misreading is as likely as a misprint. */
  private isDoubtful(one: DerivedFormula, finding: FormulaFinding): boolean {
    const isSure = this.hasSureLetters(one) && !this.finder.isContested(one.values);
    return (
      !passes(finding) && isOffItsPoint(finding.printed, finding.powers) && !isSure && !isTelling(finding)
    );
  }

  private check(draft: Draft): FormulasCheck & { printed: DerivedMethod } {
    const printed = deriveDraft(draft, this.budget);
    return { ...checkFormulas(printed, this.budget), printed };
  }

  private ofGroup({ formulas, isBlock }: Neighbours): CheckedMethod[] {
    const { accounts, budget } = this;
    const [{ odeOrder }] = formulas;
    if (!hasStep(formulas.map(({ place, left, right }) => ({ place, value: { left, right } })))) return [];
    const values = mergedValues(formulas.map((one) => one.values)) ?? new Map();
    const claims = { order: this.orders.get(formulas[0].place) };
    const checkAt = (some: NamedValues): FormulasCheck & { printed: DerivedMethod } => {
      if (!formulas.some(({ isFitted }) => isFitted))
        return this.check({ odeOrder, values: some, formulas, claims });
      const checks = FITS.map((fit) => this.check({ odeOrder, values: some, formulas, claims, fit }));
      return checks.find(({ fitted }) => fitted.every(passes)) ?? checks[0];
    };
    // A family is checked with its symbols first, since a special value may raise its order or hide a slip.
    const general = isFamily(formulas, values)
      ? checkAt(mergedValues(formulas.map((one) => asFamily(one, values)?.values ?? values)) ?? values)
      : undefined;
    const isRight = general?.formulas.every(passes) && general;
    const { formulas: plain, fitted, printed, mended, rounding } = isRight || checkAt(values);
    const isPlain = printed.formulas.map((formula) => fitted.every((one) => one.printed !== formula));
    const fittedAt = (i: number): FittedFinding | undefined =>
      fitted.find((one) => one.printed === printed.formulas[i]);
    // The text may fit it to other functions, so a fitted formula is never called wrong.
    const findings = printed.formulas.map((formula, i) =>
      isPlain[i]
        ? plain[isPlain.slice(0, i).filter(Boolean).length]
        : asPrinted(formula, fittedAt(i)?.outcome === 'wrong' ? 'open' : 'right'),
    );
    const doubtful = formulas.filter((one, i) => this.isDoubtful(one, findings[i]));
    for (const one of doubtful) accounts.enter(one, 'skipped', DOUBTFUL);
    if (doubtful.length > 0)
      return groupsOf(formulas.filter((one) => !doubtful.includes(one))).flatMap((rest) =>
        this.ofGroup(rest),
      );

    for (const one of formulas) accounts.enter(one, 'checked');
    const [symbol] = symbolsIn(values);
    const isUnmended = ({
      outcome,
      powers,
      printed: own,
      rewritings,
      corrections,
    }: FormulaFinding): boolean =>
      (outcome === 'wrong' || (outcome === 'open' && isOffItsPoint(own, powers))) &&
      rewritings.length + corrections.length === 0;
    const obstacle: Message | undefined = symbol
      ? (spell) => `${symbol} has no single value. Give one, as in ${spell(`set.${symbol}`, '1/2')}.`
      : !isBlock
        ? `${formulas.length === 1 ? 'this formula makes' : 'these formulas make'} no block: others are needed to advance a solution.`
        : findings.some(isUnmended)
          ? 'a formula is not consistent, and could not be corrected.'
          : undefined;
    return [
      {
        formulas: formulas.map(({ place, label, position }, i) => ({
          place,
          label,
          position,
          finding: findings[i],
          fitted: fittedAt(i),
          degree: powersOf(formulas[i]) - 1,
        })),
        places: formulas.map(({ place }) => place),
        ...{ printed, rounding, values, obstacle, isLoose: !isBlock && !symbol },
        mended: isRight ? deriveDraft({ odeOrder, values, formulas }, budget) : mended,
        letters: renamed(new Map(formulas.flatMap((one) => [...one.letters]))),
      },
    ];
  }

  private ofArray({ grid, place, label, position }: Contents['arrays'][number]): CheckedMethod[] {
    const draft = draftOfArray(grid, { place, position }, this.finder);
    this.accounts.enter({ place }, draft ? 'checked' : 'passed over', REASONS.general);
    if (!draft) return [];
    const {
      formulas: findings,
      printed,
      mended,
      rounding,
    } = this.check({ ...draft, claims: { order: this.orders.get(place) } });
    // A table of other numbers may have the lines of a Butcher array.
    if (
      findings.some(
        ({ outcome, corrections, alternatives }) =>
          outcome === 'wrong' && corrections.length + alternatives.length === 0,
      )
    )
      throw new InputError(
        'as a Butcher array it is not consistent, and no single entry is to blame, so it may be another table.',
      );
    const formulas = (findings.length > 0 ? findings : [asPrinted(last(printed.formulas), 'right')]).map(
      (finding) => ({
        ...{ place: finding.place ?? place, label, position, finding },
        degree: finding.printed.error.derivative - 1,
      }),
    );
    return [
      { formulas, places: [place], printed, mended, rounding, letters: new Map(), values: draft.values },
    ];
  }
}
