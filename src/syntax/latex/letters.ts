/**
 * Which derivative each letter stands for. A formula is homogeneous in h: in each of its summands, the power of h less the
 * order of the derivative is the same. Each sum so ties the orders of its letters together.
 */
import { distinct } from '../../exact/list.js';
import type { Written } from '../document.js';
import { InputError, quote, type Place } from '../errors.js';
import { printExpression, type Expression } from '../expression.js';
import { wholeValue, type Sides } from '../points.js';
import { hasRole, rolesIn, type Role } from './roles.js';
import { isZero } from './symbols.js';

/** By the `name` of a role, the order of the derivative that it is without its primes. */
export type Orders = ReadonlyMap<string, number>;

/** The power of h, less the order of the named letter if there is one. */
interface Dimension {
  readonly power: number;
  readonly name?: string;
}

/** It has the order 0. */
const SOLUTION = '';

export const ASK_FOR_LETTERS = 'If the letters mean something else, say so with "letters".';

class Ties {
  /** Each name has the order of another, plus a number. */
  private readonly parents = new Map<string, { name: string; gap: number }>();

  constructor(private readonly step: string) {}

  root(name: string): { name: string; gap: number } {
    const found = { name, gap: 0 };
    for (let parent = this.parents.get(name); parent; parent = this.parents.get(parent.name))
      [found.name, found.gap] = [parent.name, found.gap + parent.gap];
    return found;
  }

  /** Makes the order of a that of b plus the gap. False if it is known to be another. */
  tie(a: string, b: string, gap: number): boolean {
    const [x, y] = [this.root(a), this.root(b)];
    const rest = gap + y.gap - x.gap;
    if (x.name === y.name) return rest === 0;
    if (x.name === SOLUTION) this.parents.set(y.name, { name: x.name, gap: -rest });
    else this.parents.set(x.name, { name: y.name, gap: rest });
    return Number.isInteger(rest);
  }

  private misfit(place: Place): never {
    throw new InputError(
      `the powers of ${this.step} fit no reading of the letters. Look for a missing or a wrong power of ${this.step}.`,
      place,
    );
  }

  sum(a: Expression, b: Expression, place: Place): Dimension {
    const [left, right] = [a, b].map((side) => this.dimension(side, place));
    if (isZero(a) || isZero(b)) return isZero(a) ? right : left;
    if (left.name === undefined && right.name === undefined)
      return { power: left.power === right.power ? left.power : NaN };
    if (left.name === undefined || right.name === undefined)
      throw new InputError(
        `${quote(printExpression(left.name === undefined ? a : b))} multiplies no value such as y_n.`,
        place,
      );
    return this.tie(left.name, right.name, left.power - right.power) ? left : this.misfit(place);
  }

  private dimension(node: Expression, place: Place): Dimension {
    if (hasRole(node)) {
      node.args.forEach((argument, order) => {
        const { name = SOLUTION, power } = this.dimension(argument, place);
        if (!this.tie(name, SOLUTION, power + order)) this.misfit(place);
      });
      return { power: node.role === 'local' ? 0 : -node.primes, name: node.name };
    }
    if (node.kind === 'name') return { power: node.name === this.step ? 1 : 0 };
    if (node.kind === 'negate') return this.dimension(node.operand, place);
    if (node.kind === 'binary' && '+-'.includes(node.operator)) return this.sum(node.left, node.right, place);
    if (node.kind === 'binary') {
      const [left, right] = [node.left, node.right].map((side) => this.dimension(side, place));
      const [isLeftFree, isRightFree] = [left.name === undefined, right.name === undefined];
      if (node.operator === '*' && (isLeftFree || isRightFree))
        return { power: left.power + right.power, name: left.name ?? right.name };
      if (node.operator === '/' && isRightFree) return { ...left, power: left.power - right.power };
      if (isLeftFree && isRightFree)
        return { power: left.power && left.power * (wholeValue(node.right) ?? NaN) };
    } else if (rolesIn(node).length === 0) return { power: 0 };
    throw new InputError(
      'this is not linear in its values. They may only be added, and multiplied by numbers.',
      place,
    );
  }
}

/** Without locals, which stand for what they are given as. */
export function valuesIn(equations: readonly Written<Sides>[]): Role[] {
  return equations
    .flatMap(({ value }) => [value.left, value.right].flatMap(rolesIn))
    .filter(({ role }) => role !== 'local');
}

/** Where nothing ties a letter to the solution, the lowest of those that are tied together is the solution. */
export function ordersOf(equations: readonly Written<Sides>[], step: string, known: Orders): Orders {
  const ties = new Ties(step);
  const [{ place }] = equations;
  const names = [...new Set(valuesIn(equations).map(({ name }) => name))];
  for (const [name, order] of known) ties.tie(name, SOLUTION, order);
  for (const { value, place: at } of equations) ties.sum(value.left, value.right, at);
  const lowest = (root: string): number =>
    root === SOLUTION
      ? 0
      : Math.min(
          ...names.map((name) => ties.root(name)).flatMap(({ name, gap }) => (name === root ? gap : [])),
        );
  const orders = new Map(names.map((name) => [name, ties.root(name).gap - lowest(ties.root(name).name)]));
  const negative = names.find((name) => (orders.get(name) ?? 0) < 0);
  if (negative)
    throw new InputError(
      `the powers of ${step} make ${negative} an integral of the solution. Look for a wrong power, or a wrong order of the equation. ${ASK_FOR_LETTERS}`,
      place,
    );
  const apart = distinct(names, (a, b) => orders.get(a) === orders.get(b) && !(known.has(a) && known.has(b)));
  const twin = names.find((name) => !apart.includes(name));
  if (twin) {
    const other = apart.find((name) => orders.get(name) === orders.get(twin));
    throw new InputError(
      `by the powers of ${step}, ${other} and ${twin} are the same derivative. Look for a missing ${step}. ${ASK_FOR_LETTERS}`,
      place,
    );
  }
  return orders;
}
