/** One pass over a manuscript: its formulas are read, grouped into methods, and checked. */
import { asPrinted, type FormulaFinding } from '../analyze/check/finding.js';
import { checkMethod, passes } from '../analyze/check/check.js';
import { isOffItsPoint } from '../analyze/check/standing.js';
import type { Rounding } from '../analyze/rounded.js';
import type { DerivedMethod } from '../derive/method.js';
import { BudgetError, during, withBudget } from '../exact/budget.js';
import { last } from '../exact/list.js';
import { InputError, withMend, type Message } from '../syntax/errors.js';
import { hasStep, renamed, type Letters } from '../syntax/latex/passage.js';
import { Accounts } from './accounts.js';
import { draftOfArray } from './arrays.js';
import { groupsOf, type Neighbours } from './blocks.js';
import type { Contents } from './contents.js';
import { deriveDraft } from './drafts.js';
import { asFamily, isFamily, powersOf, withValues, type DerivedFormula } from './formulas.js';
import { REASONS } from './no-formula.js';
import { formulasByPassage } from './passages.js';
import { nearest, type Placed, type Relation } from './relations.js';
import { mergedValues, symbolsIn, type NamedValues, type ValueFinder } from './values.js';

export interface CheckedFormula extends Placed {
  /** A Butcher array in which nothing is wrong has one that is right. */
  readonly finding: FormulaFinding;
  /** Of the highest polynomials on which it is exact as printed, or -1. */
  readonly degree: number;
}

export interface CheckedMethod {
  /** In the order of the method file. */
  readonly formulas: readonly CheckedFormula[];
  /** What the findings are about. For a family it has symbols, whatever values the text gives. */
  readonly printed: DerivedMethod;
  /** With its misprints mended, at the values of the text. */
  readonly mended: DerivedMethod;
  readonly rounding?: Rounding;
  readonly letters: Letters;
  readonly values: NamedValues;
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

  private ofGroup({ formulas, isBlock }: Neighbours): CheckedMethod[] {
    const { accounts, budget } = this;
    const [{ odeOrder }] = formulas;
    if (!hasStep(formulas.map(({ place, left, right }) => ({ place, value: { left, right } })))) return [];
    const values = mergedValues(formulas.map((one) => one.values)) ?? new Map();
    const checkAt = (some: NamedValues): ReturnType<typeof checkMethod> & { printed: DerivedMethod } => {
      const printed = deriveDraft({ odeOrder, values: some, formulas }, budget);
      return { ...checkMethod(printed, budget), printed };
    };
    // A family is checked with its symbols first, since a special value may raise its order or hide a slip.
    const general = isFamily(formulas, values)
      ? checkAt(mergedValues(formulas.map((one) => asFamily(one, values)?.values ?? values)) ?? values)
      : undefined;
    const isRight = general?.formulas.every(passes) && general;
    const { formulas: findings, printed, mended, rounding } = isRight || checkAt(values);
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
          degree: powersOf(formulas[i]) - 1,
        })),
        ...{ printed, rounding, values, obstacle },
        mended: isRight ? deriveDraft({ odeOrder, values, formulas }, budget) : mended,
        letters: renamed(new Map(formulas.flatMap((one) => [...one.letters]))),
      },
    ];
  }

  private ofArray({ grid, place, label, position }: Contents['arrays'][number]): CheckedMethod[] {
    const draft = draftOfArray(grid, { place, position }, this.finder);
    this.accounts.enter({ place }, draft ? 'checked' : 'passed over', REASONS.general);
    if (!draft) return [];
    const printed = deriveDraft(draft, this.budget);
    const { formulas: findings, mended, rounding } = checkMethod(printed, this.budget);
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
    return [{ formulas, printed, mended, rounding, letters: new Map(), values: draft.values }];
  }
}
