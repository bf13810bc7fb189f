/** A letter with its marks. Whether it is a value, a stage or a number shows only in the equations around it. */
import { mapChildren, printExpression, type Expression } from '../expression.js';
import type { Call } from '../points.js';
import { subscriptedName } from './words.js';

/** `index` has the subscript as an expression, or the index above. `args` are those of f(x, y). */
export interface Letter extends Call {
  readonly letter: string;
  /** The characters of the subscript. */
  readonly subscript?: string;
  /** The index letters that its point is counted from. */
  readonly counters?: readonly string[];
}

/** A call around the factor in h/2 k_1. It multiplies if it is a value, since a value cannot divide. */
export const AFTER_DIVISOR = '/';

export const named = (name: string): Expression => ({ kind: 'name', name, primes: 0 });

export const isLetter = (node: Expression): node is Letter => 'letter' in node;

/** Those in arguments too, but not those in subscripts. */
export function lettersIn(node: Expression): Letter[] {
  const found: Letter[] = [];
  const visit = (one: Expression): Expression => {
    if (isLetter(one)) found.push(one);
    return mapChildren(one, visit);
  };
  visit(node);
  return found;
}

export const isIndexed = ({ counters = [] }: Letter): boolean => counters.length > 0;

/** The name that it has if it is a number. */
export function nameOf({ letter, label = '', primes, subscript }: Letter): string {
  const stem = letter + label + 'prime'.repeat(primes);
  return subscript === undefined ? stem : subscriptedName(stem, subscript);
}

/** The same for two symbols that are written alike. Undefined for any other expression. */
export function keyOf(node: Expression): string | undefined {
  if (node.kind === 'name') return node.name;
  if (!isLetter(node) || node.args.length > 0) return undefined;
  return isIndexed(node) ? printExpression(node) : nameOf(node);
}

/** With every letter taken for a number, so that r(1 - c_1) is a product. */
export function asNumbers(node: Expression): Expression {
  if (!isLetter(node)) return mapChildren(node, asNumbers);
  const name = named(nameOf(node));
  return node.args.length === 1 ? times(name, asNumbers(node.args[0])) : name;
}

export const times = (left: Expression, right: Expression): Expression => ({
  kind: 'binary',
  operator: '*',
  left,
  right,
});

export const plus = (left: Expression, right: Expression): Expression =>
  right.kind === 'negate'
    ? { kind: 'binary', operator: '-', left, right: right.operand }
    : { kind: 'binary', operator: '+', left, right };

export const isZero = (node: Expression): boolean => node.kind === 'number' && node.value.n === 0n;
