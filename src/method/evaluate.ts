import { asRational } from '../exact/closed-form.js';
import { cosineDegree, Cosines } from '../exact/cosine.js';
import { equal, power } from '../exact/field.js';
import { describe } from '../exact/format.js';
import { bitLength } from '../exact/integer.js';
import { indices } from '../exact/list.js';
import { floor, numerator, rational, type Rational } from '../exact/rational.js';
import { rationalParts, reals, type Real } from '../exact/real.js';
import { principalRoot, squareRoot } from '../exact/roots.js';
import { toDouble } from '../exact/rounding.js';
import {
  denominatorOf,
  isReal,
  numeratorOf,
  scalars,
  symbol,
  symbolsOf,
  type Scalar,
} from '../exact/scalar.js';
import {
  InputError,
  missingBrackets,
  quote,
  suggestion,
  type Message,
  type Place,
} from '../syntax/errors.js';
import {
  flawOfEmptyRange,
  isRoundedDecimal,
  NUMBER_FUNCTIONS,
  printExpression,
  type Expression,
  type Operator,
  type RoundedDecimal,
} from '../syntax/expression.js';
import { LIMITS } from '../syntax/limits.js';
import { nearestRoot } from './nearest-root.js';

export type Values = ReadonlyMap<string, Scalar>;

const BITS_PER_DIGIT = Math.log2(10);
const LIMIT_BITS = LIMITS.literalDigits * BITS_PER_DIGIT;

function partsOf(value: Scalar): Rational[] {
  if (isReal(value)) return rationalParts(value);
  return [...value.numerator.terms, ...value.denominator.terms].flatMap(({ coefficient }) =>
    rationalParts(coefficient),
  );
}

/** The base-2 logarithm of the largest integer in the value. */
function sizeInBits(value: Scalar): number {
  const logarithm = (n: bigint): number => (n < 2n ** 1000n ? Math.log2(Number(n)) : bitLength(n));
  return partsOf(value).reduce((most, { n, d }) => Math.max(most, logarithm(n > d ? n : d)), 0);
}

export type DecimalReader = (decimal: RoundedDecimal) => Real;

/** The value of a call such as sin(u), or undefined to leave it to the evaluator. */
export type CallReader = (name: string, argument: Scalar) => Scalar | undefined;

type Call = Extract<Expression, { kind: 'call' }>;

/** Pi inside an angle. No name in a file is spelt so. */
const PI = 'π';

interface Shared {
  /** So that a root written twice is one number of the tower, and not two equal ones. */
  readonly roots: { radicand: Real; index: number; root: Real }[];
  readonly cosines: Cosines;
  readonly readCall?: CallReader;
  /** Takes long decimals for something other than their exact values. */
  readonly readDecimal?: DecimalReader;
}

/** Gives exact values to expressions, and refuses those that have none. */
export class Evaluator {
  readonly values: Values;
  readonly place: Place;
  private readonly shared: Shared;

  constructor(values: Values, place: Place, shared: Partial<Shared> = {}) {
    this.values = values;
    this.place = place;
    this.shared = { roots: [], cosines: shared.cosines ?? new Cosines(), ...shared };
  }

  at(place: Place, values: Values = this.values): Evaluator {
    return new Evaluator(values, place, this.shared);
  }

  /** An evaluator that asks `readCall` first about each call of one argument other than sqrt. */
  withCalls(readCall: CallReader): Evaluator {
    return new Evaluator(this.values, this.place, { ...this.shared, readCall });
  }

  fail(problem: Message): never {
    throw new InputError(problem, this.place);
  }

  scalar(expression: Expression): Scalar {
    switch (expression.kind) {
      case 'number':
        return this.shared.readDecimal && isRoundedDecimal(expression)
          ? this.shared.readDecimal(expression)
          : expression.value;
      case 'name':
        return (
          (expression.primes === 0 ? this.values.get(expression.name) : undefined) ??
          this.unknownName(printExpression(expression))
        );
      case 'negate':
        return scalars.negate(this.scalar(expression.operand));
      case 'binary':
        return this.operate(
          expression.operator,
          this.scalar(expression.left),
          this.scalar(expression.right),
          expression,
        );
      case 'call':
        return this.call(expression);
      case 'range':
        return this.fail(
          `the range ${quote(printExpression(expression))} is written where one number is needed.`,
        );
    }
  }

  private call(call: Call): Scalar {
    const { name, primes, args } = call;
    if (name === 'root' && primes === 0) return nearestRoot(call, this);
    const isCircular = name === 'cos' || name === 'sin';
    const isBuiltIn = isCircular || name === 'sqrt';
    if (primes > 0 || !(isBuiltIn || (this.shared.readCall && args.length === 1)))
      return this.unknownFunction(name, call);
    if (args.length > 1) this.fail(`${name} takes one number, not ${quote(printExpression(call))}.`);
    if (name === 'sqrt') return this.root(this.real(args[0]), 2, call);
    const inside = isCircular ? this.at(this.place, new Map([['pi', symbol(PI)], ...this.values])) : this;
    const argument = inside.scalar(args[0]);
    return (
      this.shared.readCall?.(name, argument) ??
      (isCircular ? this.circular(argument, call) : this.unknownFunction(name, call))
    );
  }

  private circular(angle: Scalar, call: Call): Real {
    const text = quote(printExpression(call));
    const ratio = scalars.divide(angle, symbol(PI));
    const multiple = isReal(ratio) ? asRational(ratio) : undefined;
    if (!multiple) {
      const hasSymbol = symbolsOf(angle).some((name) => name !== PI);
      const hidesPi = this.values.has('pi') && !symbolsOf(angle).includes(PI);
      this.fail(
        (spell) =>
          `${text} has no exact value here: ${call.name} takes a rational multiple of pi, such as ${call.name}(2*pi/7).` +
          (hidesPi
            ? ' In this file "pi" is the name of a parameter. Give the parameter another name.'
            : hasSymbol
              ? ` Give its symbols values with ${spell('set')}.`
              : ''),
      );
    }
    const turned = call.name === 'cos' ? multiple : rational(1, 2).sub(multiple);
    if (cosineDegree(turned, LIMITS.degree) === undefined)
      this.fail(`${text} has a degree over the limit of ${LIMITS.degree}. Write it as a decimal.`);
    return this.shared.cosines.ofPiTimes(turned);
  }

  private unknownName(name: string): never {
    if (name === 'pi')
      this.fail(
        '"pi" may be used only inside cos or sin, as in cos(pi/18), because the numbers of a method must be algebraic.',
      );
    if (name === 'n')
      this.fail(
        'unknown name "n". Points count from x_n, so y(n + 1) is written y(1); a parameter needs a value under "parameters".',
      );
    if (name === 'u')
      this.fail(
        'unknown name "u". For a fitted method, say what it is exact on, as in "fit: sin(u*t), cos(u*t)".',
      );
    if (NUMBER_FUNCTIONS.includes(name))
      this.fail(`"${name}" needs its argument in brackets straight after it.`);
    const mend =
      missingBrackets(name, NUMBER_FUNCTIONS, [...this.values.keys(), 'pi']) ||
      suggestion(name, this.values.keys()) ||
      ' Give it a value under "parameters", or bound it in "where" under "optimize".';
    this.fail(`unknown name ${quote(name)}.${mend}`);
  }

  private unknownFunction(name: string, expression: Expression): never {
    const mend = this.values.has(name)
      ? ` For a product, write "${name}*(...)".`
      : suggestion(name, ['sqrt']) ||
        ' Numbers here are built from + - * / ^, sqrt, and cos or sin of a rational multiple of pi.';
    this.fail(`${quote(printExpression(expression))} is not a number.${mend}`);
  }

  real(expression: Expression): Real {
    const value = this.scalar(expression);
    return isReal(value)
      ? value
      : this.fail(
          (spell) =>
            `${quote(printExpression(expression))} must be a number here, not a symbol. Give it a value with ${spell('set')}.`,
        );
  }

  operate(operator: Operator, left: Scalar, right: Scalar, whole: Expression): Scalar {
    if (operator === '+') return scalars.add(left, right);
    if (operator === '-') return scalars.subtract(left, right);
    if (operator === '/' && scalars.isZero(right))
      this.fail(`${quote(printExpression(whole))} divides by zero.`);
    if (operator === '^') return this.power(left, right, whole);
    const result = operator === '*' ? scalars.multiply(left, right) : scalars.divide(left, right);
    return sizeInBits(result) > LIMIT_BITS + 1 ? this.tooLarge(whole) : result;
  }

  private tooLarge(whole: Expression): never {
    this.fail(`${quote(printExpression(whole))} is over the limit of 10,000 digits.`);
  }

  private power(base: Scalar, exponentValue: Scalar, whole: Expression): Scalar {
    const exponent = isReal(exponentValue) ? asRational(exponentValue) : undefined;
    if (!exponent)
      return this.fail(`the exponent in ${quote(printExpression(whole))} must be a rational number.`);
    const degree = Math.max(
      0,
      ...[numeratorOf(base), denominatorOf(base)].flatMap((p) => p.symbols.map((name) => p.degreeIn(name))),
    );
    if (exponent.d > LIMITS.degree || degree * Number(exponent.n) > LIMITS.degree) {
      this.fail(`${quote(printExpression(whole))} has a degree over the limit of ${LIMITS.degree}.`);
    }
    const isIrrational = isReal(base) && !asRational(base);
    const growth = Math.max(
      sizeInBits(base),
      isIrrational ? Math.max(1, Math.abs(Math.log2(Math.abs(toDouble(base))))) : 0,
    );
    if (growth * Number(exponent.n) > LIMIT_BITS * Number(exponent.d) || bitLength(exponent.n) > 32)
      this.tooLarge(whole);
    if (exponent.d > 1n && !isReal(base))
      this.fail(
        (spell) =>
          `${quote(printExpression(whole))} is a root of a symbol. Give the symbol a value with ${spell('set')}.`,
      );
    const root = exponent.d > 1n && isReal(base) ? this.root(base, Number(exponent.d), whole) : base;
    const result = power(scalars, root, exponent.n);
    return numerator(exponent) < 0n ? this.operate('/', scalars.one, result, whole) : result;
  }

  private root(radicand: Real, index: number, whole: Expression): Real {
    if (index % 2 === 0 && reals.sign(radicand) < 0)
      this.fail(`${quote(printExpression(whole))} is not a real number.`);
    const known = this.shared.roots.find(
      (entry) => entry.index === index && equal(reals, entry.radicand, radicand),
    );
    const root = known?.root ?? (index === 2 ? squareRoot(radicand) : principalRoot(radicand, index));
    if (!known) this.shared.roots.push({ radicand, index, root });
    return root;
  }

  /** The values of numbers and ranges, of which there may be at most `limit`. */
  list(expressions: readonly Expression[], limit: number): Scalar[] {
    const values: Scalar[] = [];
    for (const expression of expressions) {
      const { first, step, count } = this.progression(expression);
      if (BigInt(values.length) + count > limit) {
        this.fail(`${quote(printExpression(expression))} gives too many values: the limit is ${limit}.`);
      }
      values.push(
        ...indices(Number(count)).map((i) =>
          scalars.add(first, scalars.multiply(step, scalars.fromInteger(i))),
        ),
      );
    }
    return values;
  }

  private progression(expression: Expression): { first: Scalar; step: Scalar; count: bigint } {
    if (expression.kind !== 'range') return { first: this.scalar(expression), step: scalars.zero, count: 1n };
    const text = (): string => quote(printExpression(expression));
    const first = this.scalar(expression.from);
    const step = expression.by ? this.scalar(expression.by) : scalars.one;
    if (scalars.isZero(step)) this.fail(`the range ${text()} has a step of 0.`);
    const span = scalars.divide(scalars.subtract(this.scalar(expression.to), first), step);
    if (!isReal(span))
      return this.fail(
        (spell) =>
          `the length of the range ${text()} depends on a symbol. Give the symbol a value with ${spell('set')}.`,
      );
    if (reals.sign(span) < 0) {
      const flaw = flawOfEmptyRange(expression);
      return flaw ? this.fail(flaw) : { first, step, count: 0n };
    }
    const steps = asRational(span);
    if (steps?.d !== 1n) {
      return this.fail(
        `the range ${text()} does not land on its end in steps of ${describe(step)}. Change the end, or add "by" and a step.`,
      );
    }
    return { first, step, count: floor(steps) + 1n };
  }
}
