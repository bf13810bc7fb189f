/** Reads the equations of a manuscript in their company: a formula with its stages, and with the letters of its neighbours. */
import { checkBudget } from '../exact/budget.js';
import { classify, last } from '../exact/list.js';
import { InputError, unlessRefused } from '../syntax/errors.js';
import { mapChildren, namesIn, printExpression, type Expression } from '../syntax/expression.js';
import { hasStep, readPassage, type Letters, type Passage } from '../syntax/latex/passage.js';
import { isIndexed, isLetter, keyOf, lettersIn } from '../syntax/latex/symbols.js';
import { isSamePoint, termsIn, type Call, type Sides } from '../syntax/points.js';
import type { Accounts } from './accounts.js';
import type { Candidate, Contents } from './contents.js';
import { isStage, REASONS } from './no-formula.js';
import { SCOPE, type Placed, type Relation } from './relations.js';

/** In Offstep's terms. */
export interface PrintedFormula extends Placed, Sides {
  readonly odeOrder: number;
  readonly letters: Letters;
  /** Whether its weights are functions of u, which is a frequency times the step. */
  readonly isFitted?: boolean;
}

/** No block that a paper prints has more equations, and it bounds the work on one passage. */
const LONGEST_PASSAGE = 100;

const leftsOf = ({ rows }: Candidate): string[] =>
  rows.map(({ left }) => keyOf(left) ?? printExpression(left));

/** What an equation gives for others to use: a stage, or a value with a name such as y^{(p)}. */
function offered({ rows: [{ left, right }, ...more] }: Candidate): string | undefined {
  const key = more.length === 0 ? keyOf(left) : undefined;
  if (!key || !isLetter(left)) return key;
  if (left.label && left.index) return `^${left.label}`;
  const alike = lettersIn(right).filter(
    ({ letter, label }) => letter === left.letter && label === left.label,
  );
  const isStep = isIndexed(left) ? alike.length > 0 : alike.some(({ subscript }) => subscript === '0');
  return isStep ? undefined : key;
}

function needed({ rows }: Candidate): Set<string | undefined> {
  const sides = rows.flatMap(({ left, right }) => (keyOf(left) ? [right] : [left, right]));
  return new Set([
    ...namesIn(sides),
    ...sides.flatMap(lettersIn).flatMap((one) => [keyOf(one), `^${one.label}`]),
  ]);
}

/**
 * A passage ends before a left side comes again. It is cut where it parts no formula from its stages, and then where
 * the most prose stands between two equations. A heading ends it too.
 */
function passagesOf(candidates: readonly Candidate[]): Candidate[][] {
  const [offers, needs, lefts] = [candidates.map(offered), candidates.map(needed), candidates.map(leftsOf)];
  const lacking = (from: number, to: number, others: readonly (string | undefined)[]): number =>
    others.filter(
      (key) =>
        key && !offers.slice(from, to).includes(key) && needs.slice(from, to).some((need) => need.has(key)),
    ).length;
  const starts = [0];
  candidates.forEach((_, i) => {
    const start = last(starts);
    const [before, own] = [candidates[i - 1], candidates[i]];
    if (before && (own.position - before.position >= SCOPE || own.isCase || before.isCase))
      return void starts.push(i);
    const repeated = lefts
      .slice(start, i)
      .findLastIndex((earlier) => earlier.some((key) => lefts[i].includes(key)));
    if (repeated < 0 && i - start < LONGEST_PASSAGE) return;
    const cuts = Array.from({ length: i - start - Math.max(0, repeated) }, (__, k) => i - k).map((cut) => ({
      cut,
      // The stages of the later formula may still be to come.
      cost: 2 * lacking(start, cut, offers.slice(cut, i)) + lacking(cut, i + 1, offers.slice(start, cut)),
      gap: Math.round(candidates[cut].position - candidates[cut - 1].position),
    }));
    starts.push(cuts.sort((a, b) => a.cost - b.cost || b.gap - a.gap)[0].cut);
  });
  return starts.map((start, i) => candidates.slice(start, starts[i + 1]));
}

/** The sets of equations that use each other's stages. */
function clustersOf(passage: readonly Candidate[]): Candidate[][] {
  const [offers, needs] = [passage.map(offered), passage.map(needed)];
  let clusters = passage.map((_, i) => [i]);
  offers.forEach((key, i) => {
    const isLinked = (cluster: readonly number[]): boolean =>
      cluster.some((j) => j === i || needs[j].has(key) || offers[j] === key);
    if (key)
      clusters = [
        ...clusters.filter((one) => !isLinked(one)),
        clusters
          .filter(isLinked)
          .flat()
          .sort((a, b) => a - b),
      ];
  });
  return clusters.sort((a, b) => a[0] - b[0]).map((cluster) => cluster.map((i) => passage[i]));
}

/** A Taylor series with its remainder, or the difference of two values at one point, describes an error and is no formula. */
function isAboutError({ left, right }: Sides, hasErrorTerm: boolean): boolean {
  const [[first, ...others], terms] = [termsIn(left), termsIn(right)];
  const isAt = (one: Call, other: Call): boolean => isSamePoint(one.args[0], other.args[0]);
  const isDifference = others.some(
    (one) => one.label !== first.label && one.name === first.name && isAt(one, first),
  );
  return isDifference || (hasErrorTerm && others.length === 0 && terms.every((one) => isAt(one, terms[0])));
}

class PassageReader {
  private readonly candidates: readonly Candidate[];

  constructor(
    relations: readonly Relation[],
    private readonly contents: Contents,
    private readonly accounts: Accounts,
  ) {
    this.candidates = contents.candidatesAmong(relations, accounts);
  }

  private read(equations: readonly Candidate[]): Passage {
    checkBudget();
    return readPassage(equations, this.contents.surroundingsAt(equations[0].position));
  }

  /** Undefined, with the reason entered, unless they make formulas that take a step. */
  private readAsMethod(equations: readonly Candidate[]): Passage | undefined {
    try {
      const found = this.read(equations);
      if (hasStep(found.formulas) && !found.hasExactValues) return found;
      for (const one of found.hasExactValues ? equations : [])
        this.accounts.enter(one, 'passed over', REASONS.expansion);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      for (const one of equations) this.accounts.enter(one, 'unread', error.problem);
    }
    return undefined;
  }

  private formulasOf(
    { formulas, odeOrder, letters }: Passage,
    equations: readonly Candidate[],
  ): PrintedFormula[] {
    for (const one of equations)
      if (formulas.every(({ place }) => place !== one.place) && !isStage(one))
        this.accounts.enter(one, 'passed over', REASONS.definition);
    return formulas.flatMap(({ value, place }) => {
      const { label, position, hasErrorTerm } =
        equations.find((equation) => equation.place === place) ?? equations[0];
      if (isAboutError(value, hasErrorTerm)) {
        this.accounts.enter({ place }, 'passed over', REASONS.expansion);
        return [];
      }
      const meanings = [value.left, value.right]
        .flatMap(termsIn)
        .map(({ name, primes }) => name + "'".repeat(primes));
      const own = [...letters].filter(
        ([, meaning]) => meaning === 'h' || meanings.some((one) => one.startsWith(meaning)),
      );
      const frequency = this.contents.frequencyIn(namesIn([value.left, value.right]));
      const inU = (node: Expression): Expression =>
        node.kind === 'name' && node.name === frequency ? { ...node, name: 'u' } : mapChildren(node, inU);
      const sides = frequency ? { left: inU(value.left), right: inU(value.right), isFitted: true } : value;
      return { ...sides, place, label, position, odeOrder, letters: new Map(own) };
    });
  }

  /** Leaves out what is no formula on its own, and has no part in the stages of another. It must not end a passage. */
  private mayMatter(): Candidate[] {
    const { candidates } = this;
    const offers = new Set(candidates.flatMap((one) => offered(one) ?? []));
    const needs = new Set(candidates.flatMap((one) => [...needed(one)]));
    return candidates.filter((one) => {
      const key = offered(one);
      const isLinked = (key && needs.has(key)) || [...needed(one)].some((need) => need && offers.has(need));
      return isLinked || this.readAsMethod([one]);
    });
  }

  private readAll(passage: readonly Candidate[]): PrintedFormula[] {
    const readable = clustersOf(passage).flatMap((equations) => {
      const whole = this.readAsMethod(equations);
      if (whole) return [{ equations, found: whole }];
      // A formula may do without the equation that spoils the rest.
      return (equations.length > 1 ? equations : []).flatMap((one) => {
        const found = unlessRefused(() => this.read([one]));
        const isWhole =
          found &&
          hasStep(found.formulas) &&
          !found.hasExactValues &&
          !found.formulas.some(({ value }) => termsIn(value.right).some(({ label }) => label));
        return isWhole ? [{ equations: [one], found }] : [];
      });
    });
    // Together they may tell more: that v is the slope of u, or that the equation is of the second order.
    const together = (some: typeof readable): PrintedFormula[] | undefined => {
      const equations = passage.filter((one) => some.some((cluster) => cluster.equations.includes(one)));
      const found = some.length === 1 ? some[0].found : unlessRefused(() => this.read(equations));
      const shapeOf = (all: readonly Passage['formulas'][number][]): string =>
        `${all.length} ${all.filter(({ value }) => termsIn(value.left).some(({ label }) => label)).length}`;
      const isAgreed =
        found && shapeOf(found.formulas) === shapeOf(some.flatMap((cluster) => cluster.found.formulas));
      return found && isAgreed ? this.formulasOf(found, equations) : undefined;
    };
    const runs = classify(
      readable,
      (a, b) => Math.abs(a.equations[0].position - b.equations[0].position) < 1,
    );
    const formulas =
      (runs.length > 1 ? together(readable) : undefined) ??
      runs.flatMap(
        (run) => together(run) ?? run.flatMap(({ found, equations }) => this.formulasOf(found, equations)),
      );
    return formulas.filter((one) => !this.isPartOfSystem(one) && !this.hasStrayStep(one, formulas));
  }

  /** The formulas of one display have one letter for the step. */
  private hasStrayStep(formula: PrintedFormula, all: readonly PrintedFormula[]): boolean {
    const stepOf = ({ letters }: PrintedFormula): string =>
      [...letters].find(([, meaning]) => meaning === 'h')?.[0] ?? 'h';
    const step = stepOf(formula);
    const isStray =
      step !== 'h' &&
      all.some((one) => Math.abs(one.position - formula.position) < 1 && stepOf(one) !== step);
    if (isStray)
      this.accounts.enter(formula, 'skipped', `its step is ${step}, but the formula beside it has another.`);
    return isStray;
  }

  /** The p in q_{n+1} = q_n + h p_{n+1} is no f if the equation beside it advances p. */
  private isPartOfSystem({ letters, position, place }: PrintedFormula): boolean {
    const [rate] = [...letters].find(([letter, meaning]) => meaning === 'f' && letter !== 'f') ?? [];
    const advancesRate = ({ rows: [{ left, right }], position: at }: Candidate): boolean =>
      Math.abs(at - position) < 1 &&
      isLetter(left) &&
      left.letter === rate &&
      left.primes === 0 &&
      lettersIn(right).some((one) => one.letter === rate) &&
      lettersIn(right).some((one) => one.letter !== rate && (one.primes > 0 || one.args.length > 0));
    if (!rate || !this.candidates.some(advancesRate)) return false;
    this.accounts.enter(
      { place },
      'skipped',
      `it is one of a system, whose equation for ${rate} was not read with it.`,
    );
    return true;
  }

  formulas(): PrintedFormula[][] {
    return passagesOf(this.mayMatter())
      .map((passage) => this.readAll(passage))
      .filter((formulas) => formulas.length > 0);
  }
}

/** The formulas of each passage. A stage comes before the formula that uses it. */
export function formulasByPassage(
  relations: readonly Relation[],
  contents: Contents,
  accounts: Accounts,
): PrintedFormula[][] {
  return new PassageReader(relations, contents, accounts).formulas();
}
