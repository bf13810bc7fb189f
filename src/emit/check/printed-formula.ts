/** A formula as its paper has it, with the terms that are at fault marked. */
import type { Rounding } from '../../analyze/rounded.js';
import { asRational } from '../../exact/closed-form.js';
import {
  decimal,
  equation,
  marked,
  powerOf,
  productOf,
  quotientOf,
  sumOf,
  type Expr,
} from '../../exact/expr.js';
import { scalarExpr } from '../../exact/format.js';
import { classify } from '../../exact/list.js';
import { isRational, rational, rationals } from '../../exact/rational.js';
import { toShortDecimal } from '../../exact/rounding.js';
import { isReal, scalars } from '../../exact/scalar.js';
import type { GivenFormula } from '../../method/combination.js';
import { realValue, sameTerm, type WeightedTerm } from '../../method/term.js';
import type { FormulaWriter } from '../derivation/formula-writer.js';

/** Enough digits to show a coefficient that was printed as a decimal. Undefined for any other. */
function decimalDigits(term: WeightedTerm, rounding: Rounding | undefined): number | undefined {
  const printed = term.coefficient;
  if (!isReal(printed)) return undefined;
  const denominator = asRational(printed)?.d ?? 0n;
  const hasDecimals = term.tolerance || rounding?.numbers.some(({ isFraction }) => !isFraction);
  const isDecimal = denominator > 1n && 10n ** 60n % denominator === 0n && hasDecimals;
  return isDecimal ? Math.max(6, 3 * `${denominator}`.length + 3) : undefined;
}

export function printedCoefficient(term: WeightedTerm, rounding: Rounding | undefined): Expr {
  const digits = decimalDigits(term, rounding);
  return digits ? decimal(toShortDecimal(realValue(term.coefficient), digits)) : scalarExpr(term.coefficient);
}

/** 1 unless some coefficient has it. A misprinted denominator would otherwise change every numerator. */
function sharedDenominator(terms: readonly WeightedTerm[], rounding: Rounding | undefined): bigint {
  const values = terms.map(({ coefficient }) => coefficient);
  if (!values.every(isRational) || terms.some((term) => decimalDigits(term, rounding))) return 1n;
  const { d } = rationals.content(values);
  return values.some((value) => value.d === d) ? d : 1n;
}

/** A wrong coefficient is marked with its sign and its term, since a coefficient of 1 is not written. */
export function printedFormula(
  { target, terms }: GivenFormula,
  wrong: readonly WeightedTerm[],
  writer: FormulaWriter,
  rounding: Rounding | undefined,
): Expr {
  const summand = (term: WeightedTerm, ...factors: readonly Expr[]): Expr => {
    const product = productOf(...factors, writer.term(term));
    return wrong.some((one) => sameTerm(one, term)) ? marked(product) : product;
  };
  const zeros = wrong.filter((one) => !terms.some((term) => sameTerm(one, term)));
  const runs = classify([...terms, ...zeros], (a, b) => a.derivative === b.derivative).map((run) => {
    const power = powerOf('h', run[0].derivative);
    if (run.length === 1) return summand(run[0], printedCoefficient(run[0], rounding), power);
    const denominator = sharedDenominator(run, rounding);
    const numerator = (term: WeightedTerm): Expr =>
      denominator === 1n
        ? printedCoefficient(term, rounding)
        : scalarExpr(scalars.multiply(term.coefficient, rational(denominator)));
    return productOf(
      quotientOf(power, denominator),
      sumOf(run.map((term) => summand(term, numerator(term)))),
    );
  });
  return equation(writer.scaledTerm(target), sumOf(runs));
}
