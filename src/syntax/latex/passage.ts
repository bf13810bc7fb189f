/** Equations that belong together, read as formulas. What can mean two things is settled only where one reading alone is valid. */
import type { Written } from '../document.js';
import { InputError, quote, unlessRefused, type Place } from '../errors.js';
import { mapChildren, namesIn, type Expression } from '../expression.js';
import { derivativeName, dimensionOf, isSamePoint, termsIn, type Sides } from '../points.js';
import { withoutDifferences } from './differences.js';
import { ASK_FOR_LETTERS, ordersOf, valuesIn, type Orders } from './letters.js';
import { equationRows, holdsMatrix, withMatrices, type FindMatrix } from './matrices.js';
import { parseSide, type Context, type Reading } from './parser.js';
import { hasRole, Roles, rolesIn } from './roles.js';
import type { Equation } from './rows.js';
import { StageWriter, type Meanings } from './stages.js';
import { lettersIn } from './symbols.js';
import type { Vocabulary } from './words.js';

/** What each letter stands for: y, y', f, g, h, or x for the independent variable. */
export type Letters = ReadonlyMap<string, string>;

export interface Surroundings {
  readonly vocabulary: Vocabulary;
  /** What the user says. */
  readonly letters: Letters;
  /** A method file states it. In a manuscript the letters tell, or else the equation that the text states. */
  readonly odeOrder: number | { readonly stated?: number };
  readonly findMatrix: (place: Place) => FindMatrix;
}

export interface Passage {
  /** Each has the place of its equation, as the very same object. */
  readonly formulas: readonly Written<Sides>[];
  readonly letters: Letters;
  readonly odeOrder: number;
  /** Whether a value is written as the exact solution, y(x_n). */
  readonly hasExactValues: boolean;
}

const CONVENTIONAL: Letters = new Map(['y', 'f', 'g'].map((letter) => [letter, letter]));

/** Those that are not read as themselves. */
export const renamed = (letters: Letters): Letters =>
  new Map([...letters].filter(([letter, meaning]) => letter !== meaning));

const lettersFor = ({ letters }: Surroundings, meanings: RegExp): string[] =>
  [...new Map([...CONVENTIONAL, ...letters])].flatMap(([letter, meaning]) =>
    meanings.test(meaning) ? letter : [],
  );

export function contextIn(surroundings: Surroundings, reading: Reading): Context {
  return {
    vocabulary: surroundings.vocabulary,
    values: lettersFor(surroundings, /^[yfg]/),
    reading,
    doubts: {},
  };
}

export function unclearSlash(slash: string, place: Place): InputError {
  return new InputError(`the last factor of ${quote(slash)} may multiply or divide. Write \\frac.`, place);
}

/** One equation, or one for each row of its matrices, with its differences written out. */
export function parseRows(
  { sides, place, fault }: Equation,
  context: Context,
  surroundings: Surroundings,
): Written<Sides>[] {
  if (fault) throw fault;
  const parsed = sides.map((side) => parseSide(side, place, context));
  const find = surroundings.findMatrix(place);
  // A letter may name a matrix elsewhere, and a number here.
  const isInMatrices = holdsMatrix(withMatrices(parsed[0], find));
  const [left, right, third] = parsed.map((side) =>
    withoutDifferences(isInMatrices ? withMatrices(side, find) : side, place),
  );
  if (third) throw new InputError('a formula has one "=". Put \\\\ between two formulas.', place);
  return equationRows({ left, right }, place).map((value) => ({ value, place }));
}

/** An equation such as a_n = F(t_n, u_n) says only that two letters are one. */
function withoutIdentities(equations: readonly Written<Sides>[]): Written<Sides>[] {
  const aliases = new Map<string, string>();
  const kept = equations.filter(({ value: { left, right } }) => {
    if (!hasRole(left) || !hasRole(right) || left.role !== 'value' || right.role !== 'function') return true;
    const isThere = (one: Expression): boolean =>
      hasRole(one) &&
      one.name !== left.name &&
      one.label === left.label &&
      Boolean(one.point && left.point && isSamePoint(one.point, left.point));
    if (!right.args.every(isThere) || left.primes > 0) return true;
    aliases.set(left.name, right.name);
    return false;
  });
  const renamed = (node: Expression): Expression =>
    mapChildren(
      hasRole(node) && node.role === 'value' ? { ...node, name: aliases.get(node.name) ?? node.name } : node,
      renamed,
    );
  return kept.map(({ value, place }) => ({
    value: { left: renamed(value.left), right: renamed(value.right) },
    place,
  }));
}

/** An embedded pair may give its second result a letter of its own, as z_{n+1}. Without the solution in it, that is an error estimate. */
function withEmbeddedNamed(equations: readonly Written<Sides>[]): Written<Sides>[] {
  const values = valuesIn(equations);
  return equations.flatMap(({ value: { left, right }, place }) => {
    const roles = rolesIn(right);
    const isSecond =
      hasRole(left) &&
      left.role === 'value' &&
      values.filter(({ name }) => name === left.name).length === 1 &&
      roles.some(({ role }) => role === 'local');
    const start = roles.find(({ role }) => role === 'value');
    if (!isSecond) return { value: { left, right }, place };
    const named = start && { ...left, name: start.name, letter: start.letter, label: left.letter };
    return named ? { value: { left: named, right }, place } : [];
  });
}

/** The orders that need no reading. In a manuscript, the powers of h tell those of f and g too. */
function knownOrders({ letters, odeOrder }: Surroundings): Orders {
  const rate = typeof odeOrder === 'number' ? odeOrder : NaN;
  const orders = [...new Map([...CONVENTIONAL, ...letters])].map(
    ([letter, meaning]) =>
      [letter, ({ y: 0, f: rate, g: rate + 1 }[meaning[0]] ?? NaN) + meaning.length - 1] as const,
  );
  return new Map(orders.filter(([, order]) => !Number.isNaN(order)));
}

/** That of f, or of a function of the solution. Without those, the first derivative that no formula gives. */
function odeOrderOf(
  equations: readonly Written<Sides>[],
  orders: Orders,
  surroundings: Surroundings,
): number {
  if (typeof surroundings.odeOrder === 'number') return surroundings.odeOrder;
  const values = valuesIn(equations).filter(({ name, primes }) => (orders.get(name) ?? 0) + primes > 0);
  const orderOf = ({ name, primes }: { name: string; primes: number }): number =>
    (orders.get(name) ?? 0) + primes;
  const rates = [
    ...lettersFor(surroundings, /^f$/),
    ...values.flatMap(({ role, name }) => (role === 'function' ? name : [])),
  ];
  const ofRates = rates.flatMap((name) => orders.get(name) || []);
  if (ofRates.length > 0) return Math.min(...ofRates);
  const present = values.map(orderOf);
  const { stated } = surroundings.odeOrder;
  if (stated !== undefined && present.includes(stated)) return stated;
  const given = equations.flatMap(({ value }) => rolesIn(value.left).map(orderOf));
  return Math.min(Math.max(1, ...present), ...present.filter((order) => !given.includes(order)));
}

function readWithStep(rows: readonly Written<Sides>[], step: string, surroundings: Surroundings): Passage {
  const [{ place }] = rows;
  const known = knownOrders(surroundings);
  const roles = new Roles(rows, {
    names: surroundings.vocabulary.names,
    indices: surroundings.vocabulary.indices,
    values: lettersFor(surroundings, /^[yfg]/),
    variables: lettersFor(surroundings, /^x$/),
    step,
  });
  const equations = withEmbeddedNamed(withoutIdentities(roles.assigned()));
  const values = valuesIn(equations);
  if (values.length === 0)
    throw new InputError('this holds no value such as y_n, so it is no formula.', place);
  const isFile = typeof surroundings.odeOrder === 'number';
  if (!isFile && new Set(values.map(({ name, primes }) => `${name} ${primes}`)).size === 1)
    throw new InputError('this holds no derivative.', place);
  // Where all letters are known, a wrong power of h is better told by its term.
  const orders =
    isFile && values.every(({ name }) => known.has(name)) ? known : ordersOf(equations, step, known);
  const meanings: Meanings = { orders, step, odeOrder: odeOrderOf(equations, orders, surroundings) };
  const { odeOrder } = meanings;
  const present = values.map(({ name, primes }) => (orders.get(name) ?? 0) + primes);
  const beyond = values.find(({ name }) => !known.has(name) && (orders.get(name) ?? 0) > odeOrder);
  if (beyond && !present.includes(odeOrder))
    throw new InputError(
      `by the powers of ${step}, ${beyond.name} is a derivative of order ${orders.get(beyond.name)}. Set "odeOrder" to that, or write "letters: { ${beyond.name}: ${derivativeName(orders.get(beyond.name) ?? 0, odeOrder)} }".`,
      place,
    );
  const letters = [
    ...values.map(({ letter, name }) => [letter, derivativeName(orders.get(name) ?? 0, odeOrder)] as const),
    [step, 'h'] as const,
  ];
  return {
    formulas: new StageWriter(equations, meanings).write(),
    letters: new Map(letters),
    odeOrder,
    hasExactValues: values.some(({ isExact, name }) => isExact && orders.get(name) === 0),
  };
}

/** The step is h, or else the one free name with which the formulas are homogeneous. */
function readRows(rows: readonly Written<Sides>[], surroundings: Surroundings): Passage {
  const sides = rows.flatMap(({ value }) => [value.left, value.right]);
  const [declared] = lettersFor(surroundings, /^h$/);
  const inBrackets = (node: Expression): Expression =>
    mapChildren(
      node.kind === 'call'
        ? {
            ...node,
            index: undefined,
            args:
              node.args.length === 1 && 'letter' in node
                ? [{ kind: 'name', name: node.name, primes: 0 }, ...node.args]
                : node.args,
          }
        : node,
      inBrackets,
    );
  const names = namesIn(sides.map(inBrackets));
  const values = lettersFor(surroundings, /^[yfgx]/);
  const counters = sides.flatMap(lettersIn).flatMap((letter) => letter.counters ?? []);
  const free = names.filter(
    (name) =>
      !surroundings.vocabulary.names.has(name) &&
      ![...values, 'x', 't'].includes(name) &&
      !counters.includes(name),
  );
  if (names.includes(declared ?? 'h') || names.includes('h') || free.length === 0)
    return readWithStep(rows, declared && names.includes(declared) ? declared : 'h', surroundings);
  const valid = free.slice(0, MOST_STEPS).flatMap((step) => {
    const passage = unlessRefused(() => readWithStep(rows, step, surroundings));
    return passage && hasStep(passage.formulas) && isHomogeneous(passage) ? [{ step, passage }] : [];
  });
  if (valid.length > 1)
    throw new InputError(
      `the step may be ${valid[0].step} or ${valid[1].step}. ${ASK_FOR_LETTERS}`,
      rows[0].place,
    );
  return valid[0]?.passage ?? readWithStep(rows, 'h', surroundings);
}

/** More free names than this are the coefficients of a general form. */
const MOST_STEPS = 8;

export const hasStep = (formulas: readonly Written<Sides>[]): boolean =>
  formulas.some(({ value }) => namesIn([value.left, value.right]).includes('h'));

function isHomogeneous({ formulas, odeOrder }: Pick<Passage, 'formulas' | 'odeOrder'>): boolean {
  return formulas.every(
    ({ value }) => !Number.isNaN(dimensionOf({ kind: 'binary', operator: '-', ...value }, odeOrder)),
  );
}

/** The rows under one reading of y^{(2)}, and the first such superscript. In 1/2h, the h does what keeps its equation homogeneous. */
function rowsUnder(
  superscript: Reading['superscript'],
  equations: readonly Equation[],
  surroundings: Surroundings,
): { rows: Written<Sides>[]; doubt?: Written<string> } {
  let doubt: Written<string> | undefined;
  const rows = equations.flatMap((equation) => {
    const context = contextIn(surroundings, { superscript, slash: 'multiplies' });
    const product = parseRows(equation, context, surroundings);
    const { slash, superscript: raised } = context.doubts;
    doubt ??= raised ? { value: raised, place: equation.place } : undefined;
    if (!slash) return product;
    const quotient = parseRows(
      equation,
      contextIn(surroundings, { superscript, slash: 'divides' }),
      surroundings,
    );
    const [multiplies, divides] = [product, quotient].map((some) =>
      unlessRefused(() => isHomogeneous(readRows(some, surroundings))),
    );
    if (multiplies === divides && multiplies !== false) throw unclearSlash(slash, equation.place);
    return divides ? quotient : product;
  });
  return { rows, doubt };
}

export function readPassage(equations: readonly Equation[], surroundings: Surroundings): Passage {
  const { rows, doubt } = rowsUnder('name', equations, surroundings);
  if (!doubt) return readRows(rows, surroundings);
  const asNames = unlessRefused(() => readRows(rows, surroundings));
  const formulas = asNames?.formulas ?? [];
  // Nobody writes y^{(0)} for y, and plain y beside it.
  const terms = formulas.flatMap(({ value }) => [value.left, value.right].flatMap(termsIn));
  const hasFirstIterate = terms.some(({ label }) => label === '0') && terms.some(({ label }) => !label);
  const asDerivatives = hasFirstIterate
    ? undefined
    : unlessRefused(() => readRows(rowsUnder('derivative', equations, surroundings).rows, surroundings));
  if (!asNames && !asDerivatives) return readRows(rows, surroundings);
  const doubtful = new Set(
    equations.filter((one) => rowsUnder('name', [one], surroundings).doubt).map(({ place }) => place),
  );
  const valid = [asNames, asDerivatives].filter(
    (passage): passage is Passage =>
      passage !== undefined &&
      isHomogeneous({ ...passage, formulas: passage.formulas.filter(({ place }) => doubtful.has(place)) }),
  );
  // A derivative with a misprinted power of h must not pass for an iterate, which has a formula of its own.
  const given = new Set(formulas.flatMap(({ value }) => termsIn(value.left)).map(({ label }) => label));
  const stray = terms.find(({ label = '' }) => /^[1-9]/.test(label) && !given.has(label));
  if (valid.length === 1 && (valid[0] !== asNames || !stray)) return valid[0];
  if (valid.length === 1)
    throw new InputError(
      `${stray?.name}^{(${stray?.label})} has the wrong power of h for a derivative, and no formula here gives it as a named value. Mend the power, or write ${stray?.name}^{[${stray?.label}]}.`,
      doubt.place,
    );
  throw new InputError(
    `${doubt.value} may be a derivative or a named value, and with odeOrder ${(asNames ?? asDerivatives)?.odeOrder} the powers of h fit ${valid.length > 0 ? 'both' : 'neither'}. Write a derivative with primes, and a named value as y^{[1]}.`,
    doubt.place,
  );
}
