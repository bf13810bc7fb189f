/** Each formula of a manuscript on its own: with values for its names, and the degree to which it is exact. */
import { isOffItsPoint } from '../analyze/check/standing.js';
import type { Formula } from '../derive/formula.js';
import type { DerivedMethod } from '../derive/method.js';
import { classify, last } from '../exact/list.js';
import { symbolsOf } from '../exact/scalar.js';
import { InputError, unlessRefused } from '../syntax/errors.js';
import { namesIn, nodesOf } from '../syntax/expression.js';
import { isSamePoint, termsIn } from '../syntax/points.js';
import type { Accounts } from './accounts.js';
import type { Contents } from './contents.js';
import { deriveDraft, FITS } from './drafts.js';
import { REASONS } from './no-formula.js';
import type { PrintedFormula } from './passages.js';
import { parametersIn, symbolsIn, type NamedValues, type ValueFinder } from './values.js';

export interface DerivedFormula extends PrintedFormula {
  readonly values: NamedValues;
  /** Of this formula alone. */
  readonly method: DerivedMethod;
  readonly formula: Formula;
}

export const namesOf = ({ left, right, isFitted }: PrintedFormula): string[] =>
  parametersIn([left, right]).filter((name) => !isFitted || name !== 'u');

/** On how many powers 1, t, t^2, ... it is exact. */
export const powersOf = ({ formula }: Pick<DerivedFormula, 'formula'>): number => formula.error.derivative;

function usedBy(printed: PrintedFormula, all: NamedValues): NamedValues {
  const names = new Set(namesOf(printed));
  for (const name of names)
    for (const used of parametersIn([all.get(name)?.value ?? []].flat())) names.add(used);
  return new Map([...all].filter(([name]) => names.has(name)));
}

export function derived(printed: PrintedFormula, all: NamedValues): DerivedFormula {
  const values = usedBy(printed, all);
  const method = deriveDraft(
    { odeOrder: printed.odeOrder, values, formulas: [printed], fit: printed.isFitted ? FITS[0] : undefined },
    undefined,
  );
  return { ...printed, values, method, formula: method.formulas[0] };
}

/** Whether a symbol is the variable of a continuous formula, or an index that is more than one stray letter. */
function isForAnyPoint(
  { left, right }: PrintedFormula,
  values: NamedValues,
  indices: ReadonlySet<string>,
): boolean {
  const uses = (name: string): number =>
    [left, right].flatMap(nodesOf).filter((node) => node.kind === 'name' && node.name === name).length;
  return symbolsIn(values).some((name) => /^[xt]$/.test(name) || (indices.has(name) && uses(name) > 1));
}

/** Whether it has coefficients such as beta_0 without a value, or operators in place of its points. */
function isGeneralForm({ left, right }: PrintedFormula, values: NamedValues): boolean {
  const points = [left, right].flatMap(termsIn).flatMap(({ args }) => args);
  const isCoefficient = (name: string): boolean => name.includes('_') && !namesIn(points).includes(name);
  const symbols = symbolsIn(values);
  return (
    symbols.some(isCoefficient) ||
    (symbols.length > 0 && points.every((point) => isSamePoint(point, points[0])))
  );
}

/** With a symbol for each name that the user has not set. Undefined unless it is consistent for every value. */
export function asFamily(one: PrintedFormula, values: NamedValues): DerivedFormula | undefined {
  const general = unlessRefused(() =>
    derived(one, new Map([...values].map(([name, stated]) => [name, stated?.place ? undefined : stated]))),
  );
  return general && !isOffItsPoint(general.formula, powersOf(general)) ? general : undefined;
}

/** Whether each is consistent for all values of its names, and some of those are in coefficients. */
export function isFamily(formulas: readonly PrintedFormula[], values: NamedValues): boolean {
  const general =
    symbolsIn(values).length < values.size ? formulas.map((one) => asFamily(one, values)) : [undefined];
  const hasSymbol = (one?: DerivedFormula): boolean =>
    one?.formula.terms.some(({ coefficient }) => symbolsOf(coefficient).length > 0) ?? false;
  return !general.includes(undefined) && general.some(hasSymbol);
}

/**
 * Neighbours between which no value is stated share their values. They take the nearest, unless those on one side of
 * them make them exact to a higher degree: the value that follows a method may belong to the next one. A family keeps
 * its symbol if the text gives that several values, since the nearest may be one that it excludes.
 */
export function withValues(
  passage: readonly PrintedFormula[],
  contents: Contents,
  finder: ValueFinder,
  accounts: Accounts,
): DerivedFormula[] {
  const statements = [...new Set(passage.flatMap(namesOf))].flatMap(
    (name) => contents.statements.get(name) ?? [],
  );
  const stretchOf = ({ position }: PrintedFormula): number =>
    statements.filter((one) => one.position < position).length;
  const found = classify(passage, (a, b) => stretchOf(a) === stretchOf(b)).flatMap((stretch) => {
    const positions = stretch.map(({ position }) => position).sort((a, b) => a - b);
    const choices = finder.choices(stretch.flatMap(namesOf), positions[0], last(positions));
    const degreeUnder = (values: NamedValues): number =>
      stretch.reduce((total, one) => total + (unlessRefused(() => powersOf(derived(one, values))) ?? 0), 0);
    const degrees = choices.length > 1 ? choices.map(degreeUnder) : [0];
    const chosen = choices[degrees.indexOf(Math.max(...degrees))];
    const values =
      finder.isContested(chosen) && isFamily(stretch, chosen) ? finder.uncontested(chosen) : chosen;
    return stretch.map((printed) => ({ printed, values }));
  });
  return passage.flatMap((printed) => {
    const values = usedBy(printed, found.find((one) => one.printed === printed)?.values ?? new Map());
    if (isForAnyPoint(printed, values, contents.vocabulary.indices)) {
      accounts.enter(printed, 'passed over', REASONS.general);
      return [];
    }
    try {
      const one = derived(printed, values);
      const [name] = symbolsIn(one.values);
      if (!name || !isOffItsPoint(one.formula, powersOf(one))) return [one];
      throw new InputError(
        (spell) =>
          `the text gives ${name} no single value, and the formula is not consistent for every value. Give one, as in ${spell(`set.${name}`, '1/2')}.`,
      );
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (isGeneralForm(printed, values)) accounts.enter(printed, 'passed over', REASONS.general);
      else accounts.enter(printed, 'unread', error.problem);
      return [];
    }
  });
}
