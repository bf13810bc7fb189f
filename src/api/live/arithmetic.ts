/** Numbers that a page reads outside its workers. Nothing there can stop long work, so they are worked out in doubles. */
import { toDouble } from '../../exact/rounding.js';
import { optionPlace, unlessRefused } from '../../syntax/errors.js';
import type { Expression } from '../../syntax/expression.js';
import { parseExpression } from '../../syntax/parser.js';

function valueOf(node: Expression): number {
  if (node.kind === 'number') return toDouble(node.value);
  if (node.kind === 'negate') return -valueOf(node.operand);
  if (node.kind === 'name' && node.name === 'pi') return Math.PI;
  if (node.kind !== 'binary') return NaN;
  const [a, b] = [valueOf(node.left), valueOf(node.right)];
  // A quotient is rounded once, so 10^-5 is the same double as 1e-5.
  return { '+': a + b, '-': a - b, '*': a * b, '/': a / b, '^': b < 0 ? 1 / a ** -b : a ** b }[node.operator];
}

/** Of a text such as -1/4, 10^-3 or pi/2. NaN for one that is more than arithmetic. */
export function arithmeticValue(text: string): number {
  return unlessRefused(() => valueOf(parseExpression({ text, place: optionPlace('number') }))) ?? NaN;
}
