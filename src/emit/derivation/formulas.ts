/** Formulas, their fitted weights and their errors. */
import { exponentialQuotientExpr, hasClosedForm } from '../../exact/exponential-format.js';
import { call, decimal, equation, exprOf, powerOf, sumOf, type Expr } from '../../exact/expr.js';
import { exactExpr, scalarExpr } from '../../exact/format.js';
import { toDecimal } from '../../exact/rounding.js';
import { isReal, scalars, symbol } from '../../exact/scalar.js';
import { fittedForm, weightAt, weightSeries, type FittedTerm, type Fitting } from '../../derive/fitting.js';
import type { Formula } from '../../derive/formula.js';
import type { DerivedMethod } from '../../derive/method.js';
import { isNamed, weighted } from '../../method/term.js';
import {
  equations,
  textLine,
  paragraph,
  prose,
  section,
  table,
  type Medium,
  type Part,
} from '../document/parts.js';
import { scientific } from '../runs/figures.js';
import type { FormulaWriter } from './formula-writer.js';
import { polynomialExpr } from '../document/polynomials.js';

/** The highest power of u in a series, unless another is asked for. */
export const SERIES_DEGREE = 10;
const CONSTANT_DIGITS = 6;

/** Whether the method's file has no exp, so that its weights are written with cosh and sinh. */
export const isHyperbolic = ({ functions }: Fitting): boolean =>
  !functions.some(({ text }) => text.includes('exp'));

/** A weight as a function of u; undefined when a number in it has no closed form. */
export function closedForm({ limit, quotient }: FittedTerm, fitting: Fitting): Expr | undefined {
  if (!quotient) return exactExpr(limit);
  if (!hasClosedForm(quotient.top) || !hasClosedForm(quotient.bottom)) return undefined;
  return exponentialQuotientExpr(quotient.top, quotient.bottom, isHyperbolic(fitting));
}

/** Its value; or, while u is not set, its closed form if it has one and its series. */
function weightForms(term: FittedTerm, fitting: Fitting, digits: number, series: number): Expr[] {
  if (fitting.u || !term.quotient)
    return [scalarExpr(fitting.u ? weightAt(term, fitting.u) : term.limit, digits)];
  const start = polynomialExpr(weightSeries(term, series + 1), 'u', digits);
  return [closedForm(term, fitting) ?? [], sumOf([start, call('O', powerOf('u', series + 1))])].flat();
}

function weightName({ formulas, estimate }: DerivedMethod, formula: Formula, index: number): string {
  return `beta_${[...formulas, ...estimate].indexOf(formula) + 1}_${index + 1}`;
}

/** A fitted formula with a symbol for each weight that depends on u; any other as it is. */
export function withNamedWeights(method: DerivedMethod, formula: Formula): Formula {
  const terms = fittedForm(method.fitting, formula)?.terms.map((term, j) =>
    weighted(term, term.quotient ? symbol(weightName(method, formula, j)) : term.limit),
  );
  return terms ? { ...formula, terms } : formula;
}

/** The formula, and then the value of each weight that it names. */
export function formulaEquations(
  method: DerivedMethod,
  formula: Formula,
  writer: FormulaWriter,
  series = SERIES_DEGREE,
): Expr[] {
  const { fitting } = method;
  const weights = (fittedForm(fitting, formula)?.terms ?? []).flatMap((term, j) =>
    fitting && term.quotient
      ? [equation(weightName(method, formula, j), ...weightForms(term, fitting, writer.digits, series))]
      : [],
  );
  return [writer.formula(withNamedWeights(method, formula)), ...weights];
}

const orderOf = ({ file }: DerivedMethod, { error }: Formula): number => error.derivative - file.odeOrder;

function errorOf({ fitting }: DerivedMethod, formula: Formula, writer: FormulaWriter): Expr {
  return writer.error(formula.error, fittedForm(fitting, formula)?.lowerErrors);
}

/** A terminal has each weight beside its term, and each error under its formula. */
function formulaInText(
  method: DerivedMethod,
  formula: Formula,
  writer: FormulaWriter,
  series: number,
): Part[] {
  const { fitting } = method;
  const weights =
    fitting &&
    fittedForm(fitting, formula)?.terms.flatMap((term) => {
      const [first, ...others] = weightForms(term, fitting, writer.digits, series);
      const rest = others.map((form) => textLine(prose`  = ${form}`));
      return [textLine(prose`of ${writer.scaledTerm(term)}: ${first}`), ...section(undefined, rest)];
    });
  const order = orderOf(method, formula);
  const error = scalars.isZero(formula.error.constant)
    ? 'no error on exact values'
    : prose`${order > 0 ? `order ${order}` : 'not consistent'}, error ${errorOf(method, formula, writer)}`;
  return [
    textLine(weights ? prose`${writer.scaledTerm(formula.target)} has the weights` : writer.formula(formula)),
    ...section(undefined, [...(weights ?? []), textLine(error)]),
  ];
}

/** A paper should say what its formulas achieve, or a reader cannot tell a low order from a misprint. */
function orderLead(method: DerivedMethod, formulas: readonly Formula[]): string | undefined {
  const order = Math.min(...formulas.map((formula) => orderOf(method, formula)));
  if (order < 1 || formulas.some(({ target }) => isNamed(target))) return undefined;
  const subject = formulas.length === 1 ? 'formula has order' : 'formulas have order at least';
  return `${formulas.some(({ terms }) => terms.some(isNamed)) ? 'As a quadrature, the' : 'The'} ${subject} ${order}:`;
}

/** `title` stands over the first. */
export function formulaList(
  title: string | undefined,
  method: DerivedMethod,
  formulas: readonly Formula[],
  writer: FormulaWriter,
  medium: Medium,
  series = SERIES_DEGREE,
): Part[] {
  if (medium === 'text')
    return formulas.flatMap((formula, i) =>
      section(i === 0 ? title : undefined, formulaInText(method, formula, writer, series)),
    );
  const all = formulas.map((formula) => formulaEquations(method, formula, writer, series));
  if (medium === 'latex') return section(title, equations(all.flat(), orderLead(method, formulas)));
  return section(
    title,
    all.flatMap(([first, ...weights]) => [
      ...equations([first]),
      ...equations(weights).map((part) => ({ ...part, summary: 'Its weights' })),
    ]),
  );
}

/** `stageOrders` has the order of each formula's value, where that differs from its order as a quadrature. */
export function errorsView(
  method: DerivedMethod,
  formulas: readonly Formula[],
  writer: FormulaWriter,
  medium: Medium,
  stageOrders?: readonly number[],
): Part[] {
  if (formulas.length === 0) return [];
  const meaning = method.scheme.tableau
    ? 'The error is that of each row of the tableau as a quadrature rule.'
    : prose`An error is the left side minus the right, with exact values on both, and derivatives at ${exprOf('x_n')}.`;
  const errors = table(formulas, [
    [stageOrders ? 'stage' : 'formula', ({ target }) => writer.scaledTerm(target)],
    stageOrders && ['order', (_, i) => `${stageOrders[i]}`],
    [
      method.scheme.tableau ? 'as a quadrature' : 'order',
      (formula) =>
        scalars.isZero(formula.error.constant)
          ? 'any'
          : orderOf(method, formula) > 0
            ? `${orderOf(method, formula)}`
            : 'none',
    ],
    ['error', (formula) => errorOf(method, formula, writer)],
    medium === 'html' && [
      'constant, rounded',
      ({ error: { constant } }) =>
        isReal(constant) ? decimal(scientific(toDecimal(constant, CONSTANT_DIGITS), CONSTANT_DIGITS)) : '',
    ],
  ]);
  return [paragraph(meaning), errors];
}
