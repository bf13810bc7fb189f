/** Differences written out: \nabla^2 y_n, and polynomials in an operator such as (1 + \nabla/2) f_n. */
import { indices } from '../../exact/list.js';
import { rational, type Rational } from '../../exact/rational.js';
import { InputError, type Place } from '../errors.js';
import { mapChildren, namesIn, type Expression } from '../expression.js';
import { LIMITS } from '../limits.js';
import { wholeValue } from '../points.js';
import { isLetter, lettersIn, plus, times, type Letter } from './symbols.js';

export const [BACKWARD, FORWARD, CENTRAL] = ['nabla', 'Delta', 'δ'];

/** Where the first value of each difference lies, in half steps for each order of it. */
const REACH = new Map([
  [BACKWARD, 0],
  [CENTRAL, 1],
  [FORWARD, 2],
]);
const MOST_VALUES = 20_000;

const holdsOperator = (node: Expression): boolean => namesIn([node]).some((name) => REACH.has(name));

function signed(value: Rational, of: (size: Expression) => Expression): Expression {
  const whole = of({ kind: 'number', value: value.abs() });
  return value.s < 0n ? { kind: 'negate', operand: whole } : whole;
}

function shifted(node: Expression, by: Rational): Expression {
  if (!isLetter(node) || !node.index) return mapChildren(node, (child) => shifted(child, by));
  const [point] = node.index;
  const moved: Letter = {
    ...node,
    span: undefined,
    index: [
      by.n === 0n
        ? { ...point, span: undefined }
        : plus(
            point,
            signed(by, (size) => size),
          ),
    ],
  };
  return moved;
}

export function withoutDifferences(whole: Expression, place: Place): Expression {
  const difference = (name: string, order: number, operand: Expression): Expression => {
    if (lettersIn(operand).some(({ args }) => args.length === 1))
      throw new InputError(
        'this may be a difference or a gradient. Write a difference on a value such as f_n.',
        place,
      );
    if (order > LIMITS.derivative || (order + 1) * lettersIn(operand).length > MOST_VALUES)
      throw new InputError('these differences are too long to write out.', place);
    let weight = rational(1);
    const parts = indices(order + 1).map((i) => {
      const value = shifted(operand, rational((REACH.get(name) ?? 0) * order - 2 * i, 2));
      const part = signed(weight, (size) => (weight.abs().equals(1) ? value : times(size, value)));
      weight = weight.mul(rational(i - order, i + 1));
      return part;
    });
    return parts.reduce(plus);
  };
  const apply = (operator: Expression, operand: Expression): Expression => {
    if (!holdsOperator(operator)) return times(operator, operand);
    if (operator.kind === 'name') return difference(operator.name, 1, operand);
    if (operator.kind === 'binary' && operator.operator === '*')
      return apply(operator.left, apply(operator.right, operand));
    if (operator.kind === 'binary' && operator.operator === '/' && !holdsOperator(operator.right))
      return { ...operator, left: apply(operator.left, operand) };
    if (operator.kind === 'negate' || (operator.kind === 'binary' && '+-'.includes(operator.operator)))
      return mapChildren(operator, (part) => apply(part, operand));
    const order =
      operator.kind === 'binary' && operator.operator === '^' ? wholeValue(operator.right) : undefined;
    if (operator.kind === 'binary' && operator.left.kind === 'name' && order !== undefined && order >= 0)
      return difference(operator.left.name, order, operand);
    throw new InputError('a difference needs a whole number for its order, as in \\nabla^2 y_n.', place);
  };
  const visit = (node: Expression): Expression => {
    const done = mapChildren(node, visit);
    const isApplied =
      done.kind === 'binary' && done.operator === '*' && lettersIn(done.right).some(({ index }) => index);
    return isApplied && holdsOperator(done.left) && !holdsOperator(done.right)
      ? apply(done.left, done.right)
      : done;
  };
  return holdsOperator(whole) ? visit(whole) : whole;
}
