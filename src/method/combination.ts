/** Expressions that are linear in terms: conditions, targets and formulas as printed. */
import { power } from '../exact/field.js';
import { powerOf } from '../exact/expr.js';
import { rational, rationalFromDouble, rationals, type Rational } from '../exact/rational.js';
import { compare } from '../exact/real.js';
import { toDouble } from '../exact/rounding.js';
import { isReal, scalars, symbol, symbolsOf, type Scalar } from '../exact/scalar.js';
import { quote } from '../syntax/errors.js';
import type { Evaluator } from './evaluate.js';
import {
  childrenOf,
  nodesOf,
  NUMBER_FUNCTIONS,
  printExpression,
  type Expression,
} from '../syntax/expression.js';
import { TERM_NAMES, type Sides } from '../syntax/points.js';
import { LIMITS } from '../syntax/limits.js';
import {
  collected,
  sameTerm,
  scaled,
  termAt,
  termText,
  weighted,
  withoutZeros,
  type Combination,
  type Term,
  type WeightedTerm,
} from './term.js';

type TermCall = Extract<Expression, { kind: 'call' }> & { readonly name: 'y' | 'f' | 'g' };

/** target = sum of the terms. */
export interface GivenFormula {
  readonly target: Term;
  readonly terms: Combination;
}

const MINUS_ONE = rational(-1);

function isTermCall(expression: Expression): expression is TermCall {
  return expression.kind === 'call' && TERM_NAMES.includes(expression.name);
}

/** The numbers written with two decimal places or more, but for those in points and exponents. */
function decimalsIn(expression: Expression): Expression[] {
  if (expression.kind === 'number') return expression.unit && expression.unit.d >= 100n ? [expression] : [];
  if (expression.kind === 'call' || (expression.kind === 'binary' && expression.operator === '^')) return [];
  return childrenOf(expression).flatMap(decimalsIn);
}

/** The expression with the decimals in its weights made plain numbers, and one raised by half a unit of its last digit. */
function nudged(expression: Expression, decimal?: Expression): Expression {
  if (expression.kind === 'number') {
    const { value, unit } = expression;
    return { kind: 'number', value: expression === decimal && unit ? value.add(unit.div(2n)) : value };
  }
  if (expression.kind === 'negate') return { ...expression, operand: nudged(expression.operand, decimal) };
  if (expression.kind !== 'binary') return expression;
  return { ...expression, left: nudged(expression.left, decimal), right: nudged(expression.right, decimal) };
}

export class TermReader {
  private readonly evaluator: Evaluator;
  private readonly odeOrder: number;

  constructor(evaluator: Evaluator, odeOrder: number) {
    this.evaluator = evaluator;
    this.odeOrder = odeOrder;
  }

  private terms({ name, primes, label, args }: TermCall): Term[] {
    const derivative = primes + (name === 'y' ? 0 : this.odeOrder + (name === 'g' ? 1 : 0));
    return this.evaluator.list(args, LIMITS.conditions).map((at) => termAt({ at, name: label }, derivative));
  }

  /** Undefined for an expression that holds no term. */
  private linear(expression: Expression): Combination | undefined {
    const { evaluator } = this;
    if (isTermCall(expression)) return this.terms(expression).map((term) => weighted(term));
    const [first, second] = childrenOf(expression).map((child) => this.operand(child));
    if (!first && !second) return undefined;
    if (expression.kind === 'negate' && first) return scaled(first, MINUS_ONE);
    if (expression.kind === 'binary') {
      const { operator, left, right } = expression;
      if (operator === '+' || operator === '-') {
        const added = second ?? this.nothing(right);
        return [...(first ?? this.nothing(left)), ...(operator === '+' ? added : scaled(added, MINUS_ONE))];
      }
      if (operator === '*' && !(first && second))
        return scaled(first ?? second ?? [], evaluator.scalar(first ? right : left));
      if (operator === '/' && first && !second)
        return scaled(first, evaluator.operate('/', scalars.one, evaluator.scalar(right), expression));
    }
    const mend =
      expression.kind === 'call' && evaluator.values.has(expression.name)
        ? `Write "${expression.name}*(...)".`
        : 'Terms may only be added and multiplied by numbers.';
    return evaluator.fail(`${quote(printExpression(expression))} is not linear in its terms. ${mend}`);
  }

  private operand(expression: Expression): Combination | undefined {
    const combination = this.linear(expression);
    if (isTermCall(expression) && combination?.length !== 1) {
      this.evaluator.fail(
        `${quote(printExpression(expression))} must be a single term in a sum. Write each point as a term of its own.`,
      );
    }
    return combination;
  }

  /** A part without terms, which can only be a zero. */
  private nothing(expression: Expression): Combination {
    const isMisspelt =
      nodesOf(expression).some((node) => node.kind === 'call' && !NUMBER_FUNCTIONS.includes(node.name)) ||
      expression.kind === 'name';
    if (!isMisspelt && scalars.isZero(this.evaluator.scalar(expression))) return [];
    return this.evaluator.fail(
      `${quote(printExpression(expression))} is not a term. Terms are written y(0), y'(0), f(1/2) or g(1).`,
    );
  }

  /** The left side less the right. */
  residual({ left, right }: Sides): Combination {
    return collected(this.linear({ kind: 'binary', operator: '-', left, right }) ?? []);
  }

  /** f(0, 1) is two conditions; f(1) - rho*f(0) is one. */
  conditions(expression: Expression): Combination[] {
    if (isTermCall(expression)) return this.terms(expression).map((term) => [weighted(term)]);
    const combination = withoutZeros(collected(this.linear(expression) ?? this.nothing(expression)));
    if (combination.length === 0)
      this.evaluator.fail(
        `${quote(printExpression(expression))} is zero, so it cannot be a condition. Remove it.`,
      );
    return [combination.length === 1 ? [weighted(combination[0])] : combination];
  }

  targets(expression: Expression): Term[] {
    if (isTermCall(expression)) return this.terms(expression);
    return this.evaluator.fail(
      `${quote(printExpression(expression))} is not a plain term, such as y(1) or y'(1/2, 1).`,
    );
  }

  /** Solved for the term of lowest derivative and latest point on the left. The evaluator must hold h as a symbol. */
  given(left: Expression, right: Expression): GivenFormula {
    const formula = this.solved(nudged(left), nudged(right));
    const shifted = [left, right]
      .flatMap(decimalsIn)
      .map((decimal) => this.solved(nudged(left, decimal), nudged(right, decimal)).terms);
    const terms = formula.terms.map((term, i): WeightedTerm => {
      const shifts = shifted
        .map((other) => scalars.subtract(other[i].coefficient, term.coefficient))
        .filter(isReal);
      const tolerance = shifts.reduce<Rational>(
        (total, shift) => total.add(rationalFromDouble(Math.abs(toDouble(shift)))),
        rationals.zero,
      );
      return tolerance.n === 0n ? term : { ...term, tolerance };
    });
    return { target: formula.target, terms };
  }

  private solved(left: Expression, right: Expression): GivenFormula {
    const [leftTerms, rightTerms] = [left, right].map((side) => this.operand(side) ?? this.nothing(side));
    const all = collected([...scaled(leftTerms, MINUS_ONE), ...rightTerms]);
    if (all.length > LIMITS.conditions)
      this.evaluator.fail(`${all.length} terms are over the limit of ${LIMITS.conditions}.`);
    const candidates = withoutZeros(all).filter(
      (term) => leftTerms.length === 0 || leftTerms.some((other) => sameTerm(term, other)),
    );
    const [target] = candidates.sort(
      (a, b) => a.derivative - b.derivative || (isReal(a.at) && isReal(b.at) ? compare(b.at, a.at) : 0),
    );
    if (!target)
      return this.evaluator.fail(
        'the terms on the left side cancel, so the formula does not determine any value.',
      );
    const others = scaled(
      all.filter((term) => term !== target),
      scalars.divide(MINUS_ONE, target.coefficient),
    );
    const terms = others.map((term) => weighted(term, this.withoutPowerOfH(term, target)));
    return { target: termAt(target, target.derivative), terms };
  }

  private withoutPowerOfH(term: WeightedTerm, target: Term): Scalar {
    const needed = term.derivative - target.derivative;
    const step = power(scalars, symbol('h'), Math.abs(needed));
    const coefficient =
      needed < 0 ? scalars.multiply(term.coefficient, step) : scalars.divide(term.coefficient, step);
    if (!symbolsOf(coefficient).includes('h')) return coefficient;
    const factor =
      needed === 0
        ? 'no power of h'
        : `the factor ${needed < 0 ? '1/' : ''}${powerOf('h', Math.abs(needed))}`;
    const [name, targetName] = [term, target].map((one) => termText(one, this.odeOrder));
    return this.evaluator.fail(
      `${name} has the wrong power of h: beside ${targetName}, with odeOrder ${this.odeOrder}, it needs ${factor}.`,
    );
  }
}
