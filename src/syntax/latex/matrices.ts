/** A block that is printed in matrices, as one equation for each row. */
import { transpose } from '../../exact/matrix.js';
import { rationals } from '../../exact/rational.js';
import { InputError, type Place } from '../errors.js';
import { childrenOf, mapChildren, nodesOf, printExpression, type Expression } from '../expression.js';
import type { Sides } from '../points.js';
import { AFTER_DIVISOR, isLetter, isZero, keyOf, plus, times, type Letter } from './symbols.js';

type Entries = readonly (readonly Expression[])[];

/** The matrix that the text gives this name. */
export type FindMatrix = (key: string) => Expression | undefined;

const [MATRIX, ROW] = ['matrix', 'row'];
const ZERO: Expression = { kind: 'number', value: rationals.zero };
/** Products of several matrices are written out as sums of products, which may grow fast. */
const MOST_PRODUCTS = 2;

const call = (name: string, args: readonly Expression[]): Expression => ({
  kind: 'call',
  name,
  primes: 0,
  args,
});
const entriesOf = (matrix: Expression): Entries => childrenOf(matrix).map(childrenOf);
const shapeOf = (entries: Entries): string => `${entries.length} by ${entries[0]?.length ?? 0}`;
const isOne = (node: Expression): boolean => node.kind === 'number' && node.value.equals(1);

export const isMatrix = (node: Expression): boolean => node.kind === 'call' && node.name === MATRIX;
export const holdsMatrix = (node: Expression): boolean => nodesOf(node).some(isMatrix);
export const transposed = (matrix: Expression): Expression => matrixOf(transpose(entriesOf(matrix)));

/** Cells that are left out at the end of a row are 0. */
export function matrixOf(entries: Entries): Expression {
  const width = entries.reduce((most, row) => Math.max(most, row.length), 0);
  const filled = (row: readonly Expression[]): Expression[] =>
    Array.from({ length: width }, (_, j) => row[j] ?? ZERO);
  return call(
    MATRIX,
    entries.map((row) => call(ROW, filled(row))),
  );
}

function product(left: Expression, right: Expression): Expression {
  if (isZero(left) || isZero(right)) return ZERO;
  if (left.kind === 'negate') return negated(product(left.operand, right));
  if (right.kind === 'negate') return negated(product(left, right.operand));
  return isOne(left) ? right : isOne(right) ? left : times(left, right);
}

const sum = (left: Expression, right: Expression): Expression =>
  isZero(left) ? right : isZero(right) ? left : plus(left, right);

const negated = (node: Expression): Expression =>
  isZero(node) ? node : node.kind === 'negate' ? node.operand : { kind: 'negate', operand: node };

const mapEntries = (matrix: Expression, change: (entry: Expression) => Expression): Expression =>
  matrixOf(entriesOf(matrix).map((row) => row.map(change)));

/** With the matrices in place of their names. */
export function withMatrices(node: Expression, find: FindMatrix): Expression {
  const isTransposed = isLetter(node) && /^(?:T|top)$/.test(node.label ?? '');
  const bare: Expression | Letter = isLetter(node)
    ? { ...node, args: [], label: isTransposed ? undefined : node.label }
    : node;
  // A^0 and A^1 name two matrices.
  const key = bare.kind === 'binary' && bare.operator === '^' ? matrixKey(bare) : keyOf(bare);
  const matrix = key === undefined || childrenOf(node).length > 2 ? undefined : find(key);
  if (!matrix || (isLetter(node) && node.args.length > 1))
    return mapChildren(node, (child) => withMatrices(child, find));
  const factor = isTransposed ? transposed(matrix) : matrix;
  return isLetter(node) && node.args.length === 1 ? times(factor, withMatrices(node.args[0], find)) : factor;
}

/** The name that the left side of an equation gives to a matrix. */
export function matrixKey(left: Expression): string | undefined {
  const isRaised = left.kind === 'binary' && left.operator === '^' && left.right.kind === 'number';
  return isRaised && keyOf(left.left) ? printExpression(left) : keyOf(left);
}

/** An equation without matrices is its only row. */
export function equationRows({ left, right }: Sides, place: Place): Sides[] {
  const refuse = (problem: string): never => {
    throw new InputError(problem, place);
  };
  const misfit = (a: Expression, b: Expression, verb = 'added to or equal to'): never => {
    const [first, second] = [a, b].map((one) =>
      isMatrix(one) ? `a matrix of ${shapeOf(entriesOf(one))}` : 'a single value',
    );
    const isList = [a, b].some((one) => isMatrix(one) && entriesOf(one).length === 1);
    return refuse(
      `${first} cannot be ${verb} ${second}.${isList ? ' Where a comma stands in brackets, write decimals with a point.' : ''}`,
    );
  };
  const paired = <T>(a: Expression, b: Expression, join: (x: Expression, y: Expression) => T): T[][] => {
    const [x, y] = [a, b].map((one, i) => (isZero(one) ? mapEntries(i === 0 ? b : a, () => ZERO) : one));
    if (!isMatrix(x) || !isMatrix(y) || shapeOf(entriesOf(x)) !== shapeOf(entriesOf(y))) misfit(a, b);
    return entriesOf(x).map((row, i) => row.map((entry, j) => join(entry, entriesOf(y)[i][j])));
  };
  const depths = new Map<Expression, number>();
  /** On the right side each entry stays as it is printed, even a 0 or a 1, since it may be the misprint. */
  let isKept = false;
  const factor = (a: Expression, b: Expression): Expression =>
    isKept && a.span && !isZero(b) ? times(a, b) : product(a, b);
  const multiplied = (a: Expression, b: Expression): Expression => {
    if (!isMatrix(a)) return mapEntries(b, (entry) => product(a, entry));
    if (!isMatrix(b)) return mapEntries(a, (entry) => product(entry, b));
    const [rows, columns] = [entriesOf(a), transpose(entriesOf(b))];
    if (rows[0]?.length !== columns[0]?.length) misfit(a, b, 'multiplied by');
    const dot = (row: readonly Expression[], column: readonly Expression[]): Expression =>
      row.map((entry, k) => factor(entry, column[k])).reduce(sum, ZERO);
    return matrixOf(rows.map((row) => columns.map((column) => dot(row, column))));
  };
  const combined = (node: Expression): Expression => {
    const [a, b] = childrenOf(node);
    if (node.kind === 'negate') return mapEntries(a, negated);
    if (node.kind === 'call' && node.name === AFTER_DIVISOR) return a;
    if (isLetter(node) && node.args.length === 1) return multiplied({ ...node, args: [] }, node.args[0]);
    if (node.kind === 'binary' && node.operator === '*') return multiplied(a, b);
    if (node.kind === 'binary' && node.operator === '/' && !isMatrix(b))
      return mapEntries(a, (entry) => (isZero(entry) ? entry : { ...node, left: entry }));
    if (node.kind === 'binary' && '+-'.includes(node.operator))
      return matrixOf(paired(a, b, (x, y) => sum(x, node.operator === '+' ? y : negated(y))));
    return refuse('matrices may only be added and multiplied.');
  };
  const evaluated = (node: Expression): Expression => {
    if (isMatrix(node)) return node;
    // A common factor stays outside the rows: (s A) v is s (A v).
    const [outer, inner] = [node, childrenOf(node)[0]].map(
      (one) => one?.kind === 'binary' && one.operator === '*' && childrenOf(one),
    );
    if (outer && inner && !holdsMatrix(inner[0]) && isMatrix(inner[1]) && holdsMatrix(outer[1]))
      return evaluated(times(inner[0], times(inner[1], outer[1])));
    const done = mapChildren(node, evaluated);
    const parts = childrenOf(done).filter(isMatrix);
    if (parts.length === 0) return done;
    const isProduct = parts.length === 2 && done.kind === 'binary' && done.operator === '*';
    const counts = parts.map((part) => depths.get(part) ?? 0);
    const depth = isProduct ? counts[0] + counts[1] + 1 : Math.max(...counts);
    if (depth > MOST_PRODUCTS) refuse('too many matrices are multiplied. Write out their product.');
    const result = combined(done);
    depths.set(result, depth);
    return result;
  };
  if (![left, right].some(holdsMatrix)) return [{ left, right }];
  const first = evaluated(left);
  isKept = true;
  return paired(first, evaluated(right), (x, y) => ({ left: x, right: y })).flat();
}
