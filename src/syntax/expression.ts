import { numerator, type Rational } from '../exact/rational.js';
import { quote } from './errors.js';
import type { Span } from './span.js';

export type Operator = '+' | '-' | '*' | '/' | '^';

export const COMPARISONS: readonly string[] = ['<', '<=', '>', '>=', '='];
export const RELATIONS: readonly string[] = [...COMPARISONS, 'and', 'or'];
/** The name of the call that stands for the derivative of a bracket. */
export const BRACKET = '()';

/** The functions of a method file. The last three are for `fit` alone. */
export const NUMBER_FUNCTIONS: readonly string[] = ['sqrt', 'root', 'sin', 'cos', 'exp', 'sinh', 'cosh'];

/** `span` is kept where a check may have to point at it. */
export type Expression = Node & { readonly span?: Span };

type Node =
  /** Not negative. `unit` is the value of the last digit, for a number written with a decimal point or as a long fraction. */
  | {
      readonly kind: 'number';
      readonly value: Rational;
      readonly unit?: Rational;
      readonly isFraction?: boolean;
    }
  /** `index` is the i + 1 of u[i + 1]. */
  | {
      readonly kind: 'name';
      readonly name: string;
      readonly primes: number;
      readonly index?: readonly Expression[];
    }
  /** In a problem file, a call is also one of the `RELATIONS` of two arguments, or a `BRACKET` with primes. */
  | {
      readonly kind: 'call';
      readonly name: string;
      readonly primes: number;
      /** The p of a named value such as y[p](1). */
      readonly label?: string;
      readonly index?: readonly Expression[];
      readonly args: readonly Expression[];
    }
  | { readonly kind: 'negate'; readonly operand: Expression }
  | {
      readonly kind: 'binary';
      readonly operator: Operator;
      readonly left: Expression;
      readonly right: Expression;
    }
  | { readonly kind: 'range'; readonly from: Expression; readonly to: Expression; readonly by?: Expression };

export function childrenOf(expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case 'name':
      return expression.index ?? [];
    case 'call':
      return expression.index ? [...expression.index, ...expression.args] : expression.args;
    case 'negate':
      return [expression.operand];
    case 'binary':
      return [expression.left, expression.right];
    case 'range':
      return [expression.from, expression.to, ...(expression.by ? [expression.by] : [])];
    default:
      return [];
  }
}

export function mapChildren(node: Expression, change: (child: Expression) => Expression): Expression {
  switch (node.kind) {
    case 'call':
      return { ...node, args: node.args.map(change) };
    case 'negate':
      return { ...node, operand: change(node.operand) };
    case 'binary':
      return { ...node, left: change(node.left), right: change(node.right) };
    case 'range':
      return { ...node, from: change(node.from), to: change(node.to), by: node.by && change(node.by) };
    default:
      return node;
  }
}

/** The expression and everything in it. */
export function nodesOf(expression: Expression): Expression[] {
  const nodes = [expression];
  for (const node of nodes) for (const child of childrenOf(node)) nodes.push(child);
  return nodes;
}

/** In the first argument of `root`, it stands for no value. */
export const ROOT_VARIABLE = 'x';

/** The names that stand for values, each once. */
export function namesIn(expressions: readonly Expression[]): string[] {
  const nodes = expressions.flatMap(nodesOf);
  const inRoots = new Set(
    nodes.flatMap((node) =>
      node.kind === 'call' && node.name === 'root' ? node.args.slice(0, 1).flatMap(nodesOf) : [],
    ),
  );
  const isFree = (node: Expression, name: string): boolean => name !== ROOT_VARIABLE || !inRoots.has(node);
  return [
    ...new Set(nodes.flatMap((node) => (node.kind === 'name' && isFree(node, node.name) ? [node.name] : []))),
  ];
}

/** As `namesIn`, but for a pi that stands only in the angles of cos and sin. */
export function freeNamesIn(expressions: readonly Expression[]): string[] {
  const hasPi = (node: Expression): boolean =>
    node.kind === 'name'
      ? node.name === 'pi'
      : !(node.kind === 'call' && ['cos', 'sin'].includes(node.name)) && childrenOf(node).some(hasPi);
  return namesIn(expressions).filter((name) => name !== 'pi' || expressions.some(hasPi));
}

const BINDING = { range: 0, '+': 1, '-': 1, '*': 2, '/': 2, negate: 3, '^': 4, atom: 5 } as const;

function binding(expression: Expression): number {
  if (expression.kind === 'binary') return BINDING[expression.operator];
  if (expression.kind === 'number') return expression.value.d === 1n ? BINDING.atom : BINDING['/'];
  return expression.kind === 'negate' || expression.kind === 'range'
    ? BINDING[expression.kind]
    : BINDING.atom;
}

function printReference(reference: Extract<Expression, { kind: 'name' | 'call' }>): string {
  const { name, index } = reference;
  const primes = "'".repeat(reference.primes);
  const head = `${name}${index ? `[${index.map(printExpression).join(', ')}]` : ''}${primes}`;
  if (reference.kind === 'name') return head;
  const args = reference.args.map(printExpression);
  if (name === BRACKET) return `(${args[0]})${primes}`;
  if (RELATIONS.includes(name) && args.length === 2) return args.join(` ${name} `);
  return `${head}${reference.label === undefined ? '' : `[${reference.label}]`}(${args.join(', ')})`;
}

/** Text that parses to the same value. */
export function printExpression(expression: Expression): string {
  const part = (inner: Expression, least: number): string =>
    binding(inner) < least ? `(${printExpression(inner)})` : printExpression(inner);
  switch (expression.kind) {
    case 'number':
      return `${numerator(expression.value)}${expression.value.d === 1n ? '' : `/${expression.value.d}`}`;
    case 'name':
    case 'call':
      return printReference(expression);
    case 'negate':
      return `-${part(expression.operand, BINDING['^'])}`;
    case 'range':
      return `${printExpression(expression.from)}..${printExpression(expression.to)}${expression.by ? ` by ${printExpression(expression.by)}` : ''}`;
    case 'binary': {
      const { operator, left, right } = expression;
      const own = BINDING[operator];
      const sign = own === BINDING['+'] ? ` ${operator} ` : operator;
      return part(left, operator === '^' ? BINDING.atom : own) + sign + part(right, own + 1);
    }
  }
}

/** Why a range that gives no value is refused, if it is. One that ends on a name may be empty, as 1..k is for k = 0. */
export function flawOfEmptyRange(range: Extract<Expression, { kind: 'range' }>): string | undefined {
  if (freeNamesIn([range.from, range.to]).length > 0) return undefined;
  const reversed = printExpression({ ...range, from: range.to, to: range.from });
  return `the range ${quote(printExpression(range))} runs against its step, so it gives no value. Write ${quote(reversed)}.`;
}

export interface RoundedDecimal {
  readonly value: Rational;
  readonly unit: Rational;
  readonly isFraction?: boolean;
}

/** With three places or more, a decimal may have been rounded from something else. */
export function isRoundedDecimal(node: Expression): node is Expression & RoundedDecimal {
  return node.kind === 'number' && node.unit !== undefined && node.unit.d >= 1000n;
}
