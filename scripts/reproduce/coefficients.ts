/** Points, coefficients and error constants. */
import { check, derive, type Derivation, type FormulaData, type Source, type TermData } from 'offstep';
import { stringify } from 'yaml';
import { found, remembered, type Figure, type Finding, type Quantity } from './figure.js';
import { compareList, compareNumber, magnitude } from './numbers.js';

const derived = remembered(derive);

function derivationOf(figure: Figure, continuous = false): Derivation {
  return derived(figure.method, { set: figure.settings, symbolic: figure.has('symbolic'), continuous });
}

/** Such as `y'(1/2)`, `f(r)` or `stage 3`: an irrational point goes by its name, if it has one. */
function termName({ derivative, at, stage }: TermData, { odeOrder, values }: Derivation): string {
  if (stage !== undefined) return `stage ${stage}`;
  const isIrrational = at.exact?.includes('sqrt') ?? true;
  const name = Object.keys(values).find((key) => isIrrational && values[key].decimal === at.decimal);
  const letter = derivative < odeOrder ? `y${"'".repeat(derivative)}` : 'fg'[derivative - odeOrder];
  return `${letter}(${name ?? at.exact})`;
}

function ourFormula(figure: Figure, target = figure.subject): FormulaData {
  const derivation = derivationOf(figure);
  const formulas = figure.has('estimate') ? derivation.estimate : derivation.formulas;
  const formula = formulas?.find((one) => termName(one.target, derivation) === target);
  return found(formula, `formula for ${target}`);
}

/** A method file of the printed formula alone, in which the method's names keep their values. */
function givenFile(figure: Figure, given = figure.printed): Source {
  const { odeOrder, values } = derived(figure.method, { set: figure.settings });
  const parameters = Object.fromEntries(Object.entries(values).map(([name, { exact }]) => [name, exact]));
  return {
    file: 'printed',
    text: stringify({ odeOrder, parameters, formulas: [{ given }] }),
  };
}

function formulaFinding(wrong: readonly { term: string; printed: string; right: string }[]): Finding {
  if (wrong.length === 0) return { printed: 'each coefficient', ours: 'each coefficient', agrees: true };
  return {
    printed: wrong.map(({ term, printed }) => `${term}: ${printed}`).join(', '),
    ours: wrong.map(({ term, right }) => `${term}: ${right}`).join(', '),
    agrees: false,
  };
}

function compared(
  formulas: readonly [printed: FormulaData, ours: FormulaData],
  derivation: Derivation,
): Finding {
  const [printed, ours] = formulas.map(
    ({ terms }) =>
      new Map(
        terms.map((term) => [termName(term, derivation), found(term.coefficient.exact, 'exact weight')]),
      ),
  );
  return formulaFinding(
    [...new Set([...ours.keys(), ...printed.keys()])]
      .map((term) => ({ term, printed: printed.get(term) ?? '0', right: ours.get(term) ?? '0' }))
      .filter((pair) => pair.printed !== pair.right),
  );
}

/** A formula that is no row of the derived block: it must have the highest order that its terms allow. */
const checkedFormula: Quantity = (figure) => {
  const [{ holds, corrected, message }] = check(givenFile(figure)).formulas;
  const [printed, ours] = [figure.printed, corrected].map((given) => derive(givenFile(figure, given)));
  const [before, after] = [printed, ours].map((one) => termName(one.formulas[0].target, one));
  const finding =
    before === after
      ? compared([printed.formulas[0], ours.formulas[0]], ours)
      : { printed: `${figure.printed}`, ours: corrected };
  return { ...finding, agrees: holds, witness: `the formula ${message}` };
};

/** A printed formula against the derived one for the same term. */
const formula: Quantity = (figure) => {
  const derivation = derivationOf(figure);
  const [given] = derive(givenFile(figure), { symbolic: figure.has('symbolic') }).formulas;
  const finding = compared([given, ourFormula(figure, termName(given.target, derivation))], derivation);
  return finding.agrees ? finding : { ...finding, witness: checkedFormula(figure).witness };
};

/** For a subject such as `f(0) in y(2)`: the even powers of u in that weight, as far as they are printed. */
const series: Quantity = (figure) => {
  const [name, target] = figure.subject.split(' in ');
  const term = ourFormula(figure, target).terms.find((one) => termName(one, derivationOf(figure)) === name);
  const even = found(term?.series, `series of ${figure.subject}`).filter((_, power) => power % 2 === 0);
  return compareList(figure.printed, even.slice(0, figure.printed.split(', ').length));
};

/** The factor of a term in the continuous formula, by rising power. */
const continuous: Quantity = (figure) => {
  const derivation = derivationOf(figure, true);
  const term = derivation.continuous?.[0].find((one) => termName(one, derivation) === figure.subject);
  const { polynomial } = found(term, `continuous term ${figure.subject}`);
  return compareList(figure.printed, polynomial);
};

export const COEFFICIENTS: Readonly<Record<string, Quantity>> = {
  formula,
  checkedFormula,
  series,
  continuous,
  value: (figure) =>
    compareNumber(figure.printed, found(derivationOf(figure).values[figure.subject], figure.subject)),
  /** The weights of f in a formula, from left to right. */
  weights: (figure) => {
    const terms = ourFormula(figure).terms.filter(
      (term) => term.derivative === derivationOf(figure).odeOrder,
    );
    return compareList(
      figure.printed,
      terms.map((term) => term.coefficient),
    );
  },
  quadrature: (figure) => {
    const rule = derivationOf(figure).quadrature?.rules.find(({ to }) => `0..${to.exact}` === figure.subject);
    return compareList(figure.printed, found(rule, `rule on ${figure.subject}`).weights);
  },
  errorConstant: (figure) => {
    const { constant } = ourFormula(figure).error;
    const { printed } = figure;
    if (!figure.has('magnitude')) return compareNumber(printed, constant);
    return { ...compareNumber(printed.replace(/^-/, ''), magnitude(constant)), printed };
  },
};
