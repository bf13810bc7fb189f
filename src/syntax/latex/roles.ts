/** Tells the letters of a passage apart: values at points, functions with arguments, stages, and mere numbers. */
import { rationals } from '../../exact/rational.js';
import type { Written } from '../document.js';
import { InputError, quote, type Place } from '../errors.js';
import {
  childrenOf,
  mapChildren,
  namesIn,
  nodesOf,
  printExpression,
  type Expression,
} from '../expression.js';
import { isSamePoint, offsetFrom, withoutSummand, type Sides } from '../points.js';
import {
  AFTER_DIVISOR,
  asNumbers,
  isIndexed,
  isLetter,
  keyOf,
  lettersIn,
  named,
  nameOf,
  plus,
  times,
  type Letter,
} from './symbols.js';

/**
 * A `value` has its point, counted from 0. A `function` has values as its arguments, and the point if one is printed.
 * A `local` is given by an equation of the passage, as k_1 or Y_2 is, and its `name` is its key.
 */
export interface Role extends Letter {
  readonly role: 'value' | 'function' | 'local';
  readonly point?: Expression;
  /** Whether it is written as the exact solution, y(x_n). */
  readonly isExact?: boolean;
}

export interface Known {
  readonly names: ReadonlySet<string>;
  readonly indices: ReadonlySet<string>;
  /** The letters that are known to be values. */
  readonly values: readonly string[];
  /** Those that are known to be the independent variable. */
  readonly variables: readonly string[];
  readonly step: string;
}

export const hasRole = (node: Expression): node is Role => 'role' in node;
export const rolesIn = (node: Expression): Role[] => nodesOf(node).filter(hasRole);

const sidesOf = ({ value }: Written<Sides>): Expression[] => [value.left, value.right];
const allLetters = (equation: Written<Sides>): Letter[] => sidesOf(equation).flatMap(lettersIn);

/** The letters that stand in no argument. */
function outerLetters(node: Expression): Letter[] {
  return isLetter(node) ? [node] : childrenOf(node).flatMap(outerLetters);
}

/** For each product in a sum, the letters among its factors. */
function productsIn(node: Expression): Letter[][] {
  if (node.kind !== 'binary') return isLetter(node) ? [[node]] : childrenOf(node).flatMap(productsIn);
  const [left, right] = [node.left, node.right].map(productsIn);
  if (node.operator === '+' || node.operator === '-') return [...left, ...right];
  if (node.operator !== '*') return node.operator === '/' ? left : [];
  return left.length === 0 || right.length === 0
    ? [...left, ...right]
    : left.length === 1
      ? right.map((one) => [...left[0], ...one])
      : left.map((one) => [...one, ...right.flat()]);
}

export class Roles {
  private readonly indices: readonly string[];
  private readonly variables: readonly string[];
  private readonly equations: readonly Written<Sides>[];
  /** Names that stand without a bracket, so that one after them multiplies. */
  private readonly numbers: ReadonlySet<string>;
  private readonly locals = new Set<string>();
  private readonly values: Set<string>;

  constructor(
    equations: readonly Written<Sides>[],
    private readonly known: Known,
  ) {
    this.indices = [...known.indices].filter((letter) => !known.names.has(letter));
    const isGrid = ({ letter, primes, args }: Letter): boolean =>
      ['x', 't', ...known.variables].includes(letter) &&
      !known.values.includes(letter) &&
      primes + args.length === 0;
    // Such as t_{n+1} = t_n + h.
    this.equations = equations.filter(
      (one) => allLetters(one).length === 0 || !allLetters(one).every(isGrid),
    );
    const outer = this.equations.flatMap(sidesOf).flatMap(outerLetters);
    const isSolution = known.values.includes('x') || outer.some(({ letter }) => letter === 'x');
    this.variables = [
      ...known.variables,
      ...(known.values.includes('t') ? [] : ['t']),
      ...(isSolution ? [] : ['x']),
    ];
    this.numbers = new Set([known.step, ...namesIn(this.equations.flatMap(sidesOf))]);
    this.values = new Set(known.values);
    this.findLocals();
    this.findValues();
  }

  private hasIndex(equation: Written<Sides>): boolean {
    return allLetters(equation).some((one) => isIndexed(one));
  }

  /** A left side is a value at a point if its letter also stands at a point that no equation gives, as y_0 or y_n does. */
  private findLocals(): void {
    const all = this.equations.flatMap(allLetters);
    const given = new Set(this.equations.map(({ value }) => keyOf(value.left)));
    const inArguments = new Set(all.flatMap(({ args }) => args.map(keyOf)));
    for (const equation of this.equations) {
      const { left, right } = equation.value;
      const key = keyOf(left);
      if (key === undefined) continue;
      const others = all.filter(
        (one) => isLetter(left) && one.letter === left.letter && one.index && !given.has(keyOf(one)),
      );
      const isFunction =
        isLetter(right) &&
        right.args.some((one) => lettersIn(one).length > 0 && !keyOf(one) && !this.isAbscissa(one));
      const isLocal =
        !isLetter(left) ||
        !left.index ||
        (isIndexed(left)
          ? isFunction || (others.length === 0 && inArguments.has(key) && !this.values.has(left.letter))
          : !namesIn(left.index).some((name) => this.indices.includes(name)) &&
            (this.hasIndex(equation) || others.every((one) => isIndexed(one))));
      if (isLocal) this.locals.add(key);
    }
  }

  /** Where points are numbers, a letter is a value if a summand would otherwise have none. */
  private findValues(): void {
    for (const equation of this.equations.filter((one) => !this.hasIndex(one))) {
      const inArguments = allLetters(equation).flatMap(({ args }) => args);
      for (const product of [...sidesOf(equation), ...inArguments].flatMap(productsIn)) {
        const [only, ...more] = product;
        const isFree =
          only?.index && !this.locals.has(keyOf(only) ?? '') && !this.variables.includes(only.letter);
        if (isFree && more.length === 0) this.values.add(only.letter);
      }
    }
  }

  private readonly isVariable = (node: Expression): boolean =>
    isLetter(node) && node.index !== undefined && this.variables.includes(node.letter);

  private isAbscissa(node: Expression): boolean {
    const isBare = (one: Expression): boolean =>
      one.kind === 'name' && this.variables.includes(one.name) && !this.known.names.has(one.name);
    return withoutSummand(node, (one) => this.isVariable(one) || isBare(one)) !== undefined;
  }

  /** The letter that most points of the equation are counted from. */
  private indexOf(equation: Written<Sides>): string | undefined {
    const counters = allLetters(equation).flatMap(
      ({ letter, counters: own, args }) =>
        own ??
        (this.values.has(letter) && args.length === 1
          ? this.indices.filter((index) => offsetFrom(args[0], index))
          : []),
    );
    const count = (letter: string): number => counters.filter((other) => other === letter).length;
    return counters.toSorted((a, b) => count(b) - count(a)).at(0);
  }

  /** The c of x_{n+c} or of x_n + c h. */
  private abscissa(
    argument: Expression,
    counted: (point: Expression) => Expression,
    place: Place,
  ): Expression {
    const [variable, ...more] = lettersIn(argument).filter(this.isVariable);
    const rest = variable && more.length === 0 ? withoutSummand(argument, this.isVariable) : undefined;
    if (variable?.index && argument === variable) return counted(variable.index[0]);
    const inSteps = (step: Expression): Expression | undefined => {
      const change = (node: Expression): Expression =>
        node.kind === 'name' && node.name === this.known.step ? step : mapChildren(node, change);
      return rest && change(asNumbers(rest));
    };
    const [once, scaled] = [{ kind: 'number', value: rationals.one } as const, named('h')].map(inSteps);
    if (!variable?.index || !once || !scaled || !isSamePoint(scaled, times(once, named('h'))))
      throw new InputError('the point of an argument cannot be read. Write it as x_{n+1} or x_n + h.', place);
    const start = counted(variable.index[0]);
    return start.kind === 'number' && start.value.n === 0n ? once : plus(start, once);
  }

  private assign(equation: Written<Sides>): Sides {
    const { place } = equation;
    const index = this.indexOf(equation);
    const counted = (point: Expression): Expression => {
      const offset = index ? offsetFrom(point, index) : point;
      if (offset)
        return { ...asNumbers(offset), span: point.span && { ...point.span, sign: undefined, index } };
      throw new InputError(
        `the point ${quote(printExpression(asNumbers(point)))} is not ${index} plus a number, as in y_{${index}+1} or y(${index} + 1). Count all points from ${index}, or give ${index} a value under "parameters".`,
        place,
      );
    };
    const role = (node: Letter, more: Pick<Role, 'role'> & Partial<Role>): Role => ({
      ...node,
      index: undefined,
      args: [],
      ...more,
    });
    const withArguments = (node: Letter): Expression => {
      const [abscissa, ...further] = node.args.filter((one) => this.isAbscissa(one));
      const point = abscissa && this.abscissa(abscissa, counted, place);
      const args = node.args.filter((one) => one !== abscissa).map(visit);
      const isKnown = this.values.has(node.letter);
      if (args.length === 0) return role(node, { role: 'value', point, isExact: true });
      if (further.length === 0 && args.every((one) => rolesIn(one).length > 0)) {
        const isFactor =
          node.args.length === 1 &&
          !isKnown &&
          (this.numbers.has(nameOf(node)) || !this.startsWithValue(node.args[0]));
        return isFactor
          ? { ...times(named(nameOf(node)), args[0]), span: node.span }
          : role(node, { role: 'function', point, args });
      }
      if (node.args.length > 1)
        throw new InputError(
          `the arguments of "${node.letter}" must be a point and values, as in f(x_n, y_n).`,
          place,
        );
      return isKnown ? role(node, { role: 'value', point: counted(node.args[0]) }) : asNumbers(node);
    };
    const visit = (node: Expression): Expression => {
      const key = keyOf(node);
      if (key !== undefined && this.locals.has(key)) {
        const letter: Letter = isLetter(node)
          ? node
          : { kind: 'call', name: key, letter: key, primes: 0, args: [], span: node.span };
        const point = letter.index && isIndexed(letter) ? counted(letter.index[0]) : undefined;
        return role(letter, { role: 'local', name: key, point });
      }
      if (node.kind === 'call' && node.name === AFTER_DIVISOR) {
        const factor = visit(node.args[0]);
        if (rolesIn(factor).length > 0) return factor;
        throw new InputError(
          `${quote(printExpression(factor))} may multiply or divide. Write \\frac.`,
          place,
        );
      }
      if (!isLetter(node)) return mapChildren(node, visit);
      if (node.args.length > 0) return withArguments(node);
      if (this.isVariable(node))
        throw new InputError(
          `${node.letter}_n stands only in arguments, as in f(${node.letter}_n, y_n).`,
          place,
        );
      const isValue = this.values.has(node.letter) || (index !== undefined && node.counters?.includes(index));
      if (!isValue) return asNumbers(node);
      if (node.index) return role(node, { role: 'value', point: counted(node.index[0]) });
      throw new InputError(
        `"${node.letter}" has no point. Write ${node.letter}_n or ${node.letter}_{n+1}.`,
        place,
      );
    };
    return { left: visit(equation.value.left), right: visit(equation.value.right) };
  }

  /** Whether a bracket may be an argument of f: it holds the solution, which the left sides give, or a stage. */
  private startsWithValue(argument: Expression): boolean {
    const lefts = this.equations.flatMap(({ value }) => outerLetters(value.left).map(({ letter }) => letter));
    const [first] = outerLetters(argument);
    return (
      first === undefined ||
      (first.args.length === 0 && lefts.includes(first.letter) && !['f', 'g'].includes(first.letter))
    );
  }

  /** The equations with a role on each letter that is no number. */
  assigned(): Written<Sides>[] {
    return this.equations.map((equation) => ({ value: this.assign(equation), place: equation.place }));
  }
}
