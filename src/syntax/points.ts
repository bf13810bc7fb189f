/** Points as papers count them, from an index such as n, and the powers of h that go with terms. */
import { equal } from '../exact/field.js';
import { isRational, rationals } from '../exact/rational.js';
import { scalars, symbol, type Scalar } from '../exact/scalar.js';
import type { Written } from './document.js';
import { InputError, quote } from './errors.js';
import { mapChildren, namesIn, nodesOf, printExpression, type Expression } from './expression.js';

export type Call = Extract<Expression, { kind: 'call' }>;

export interface Sides {
  readonly left: Expression;
  readonly right: Expression;
}

export const TERM_NAMES: readonly string[] = ['y', 'f', 'g'];

export function isTerm(node: Expression): node is Call {
  return node.kind === 'call' && TERM_NAMES.includes(node.name);
}

/** y, y', ..., then f, g, g', ... */
export function derivativeName(derivative: number, odeOrder: number): string {
  if (derivative < odeOrder) return `y${"'".repeat(derivative)}`;
  return derivative === odeOrder ? 'f' : `g${"'".repeat(derivative - odeOrder - 1)}`;
}

export const termsIn = (expression: Expression): Call[] => nodesOf(expression).filter(isTerm);

/** The sum without the one summand that is picked, which must be added to the rest. Undefined if there is none. */
export function withoutSummand(
  sum: Expression,
  isPicked: (summand: Expression) => boolean,
): Expression | undefined {
  if (isPicked(sum)) return { kind: 'number', value: rationals.zero };
  if (sum.kind !== 'binary' || (sum.operator !== '+' && sum.operator !== '-')) return undefined;
  const { operator, left, right } = sum;
  if (isPicked(left)) return operator === '+' ? right : { kind: 'negate', operand: right };
  if (operator === '+' && isPicked(right)) return left;
  const rest = withoutSummand(left, isPicked);
  return rest && { ...sum, left: rest };
}

/** The c of index + c. */
export function offsetFrom(point: Expression, index: string): Expression | undefined {
  const rest = withoutSummand(point, (node) => node.kind === 'name' && node.name === index);
  return rest && !namesIn([rest]).includes(index) ? rest : undefined;
}

/** Those of the letters from which every point of the formulas is counted. */
export function indicesOf(formulas: readonly Written<Sides>[], letters: readonly string[]): string[] {
  const points = pointsOf(formulas);
  return letters.filter((letter) => points.length > 0 && points.every((point) => offsetFrom(point, letter)));
}

function pointsOf(formulas: readonly Written<Sides>[]): Expression[] {
  return formulas
    .flatMap(({ value }) => [value.left, value.right].flatMap(termsIn))
    .flatMap(({ args }) => args);
}

/** With y(n + 1) made y(1), where n is the one of `letters` that the points are counted from. */
export function countedFromIndex(
  formulas: readonly Written<Sides>[],
  letters: readonly string[],
): readonly Written<Sides>[] {
  const used = namesIn(pointsOf(formulas));
  const [index = letters.find((letter) => used.includes(letter)), other] = indicesOf(formulas, letters);
  if (!index) return formulas;
  if (other)
    throw new InputError(
      `the points may be counted from ${index} or from ${other}. Give the one that is a number a value under "parameters".`,
      formulas[0].place,
    );
  return formulas.map(({ value, place }) => {
    const rewritten = (node: Expression): Expression => {
      if (!isTerm(node)) return mapChildren(node, rewritten);
      return mapChildren(node, (point) => {
        const found = offsetFrom(point, index);
        if (found) return { ...found, span: point.span && { ...point.span, index } };
        throw new InputError(
          `the point of ${quote(printExpression(node))} is not ${index} plus a number, as in y_{${index}+1} or y(${index} + 1). Count all points from ${index}, or give ${index} a value under "parameters".`,
          place,
        );
      });
    };
    return { value: { left: rewritten(value.left), right: rewritten(value.right) }, place };
  });
}

/** With each name, root and power as a symbol of its own. */
function formalValue(node: Expression): Scalar {
  if (node.kind === 'number') return node.value;
  if (node.kind === 'negate') return scalars.negate(formalValue(node.operand));
  if (node.kind === 'binary' && node.operator !== '^') {
    const [left, right] = [node.left, node.right].map(formalValue);
    const operation = ({ '+': 'add', '-': 'subtract', '*': 'multiply', '/': 'divide' } as const)[
      node.operator
    ];
    if (operation !== 'divide' || !scalars.isZero(right)) return scalars[operation](left, right);
  }
  return symbol(printExpression(node));
}

/** As one number, if it is a rational one. */
export function foldedConstant(node: Expression): Expression {
  const value = formalValue(node);
  if (!isRational(value)) return node;
  const size: Expression = { kind: 'number', value: value.abs() };
  return value.s < 0n && value.n !== 0n ? { kind: 'negate', operand: size } : size;
}

export function wholeValue(node: Expression): number | undefined {
  const value = formalValue(node);
  return isRational(value) && value.d === 1n ? value.valueOf() : undefined;
}

/** Whether two points are equal whatever their names stand for. */
export function isSamePoint(a: Expression, b: Expression): boolean {
  return equal(scalars, formalValue(a), formalValue(b));
}

/** The power of h less the order of the derivative, which all summands of a formula share. NaN where they do not. */
export function dimensionOf(node: Expression, odeOrder: number): number {
  if (isTerm(node)) return -node.primes - (node.name === 'y' ? 0 : odeOrder + (node.name === 'g' ? 1 : 0));
  if (node.kind === 'name') return node.name === 'h' ? 1 : 0;
  if (node.kind === 'negate') return dimensionOf(node.operand, odeOrder);
  if (node.kind !== 'binary') return 0;
  const [left, right] = [node.left, node.right].map((side) => dimensionOf(side, odeOrder));
  if (node.operator === '*') return left + right;
  if (node.operator === '/') return left - right;
  if (node.operator === '^') return left && left * literalValue(node.right);
  if (literalValue(node.left) === 0) return right;
  return left === right || literalValue(node.right) === 0 ? left : NaN;
}

function literalValue(node: Expression): number {
  if (node.kind === 'negate') return -literalValue(node.operand);
  return node.kind === 'number' ? node.value.valueOf() : NaN;
}
