/** The conditions of a problem: equations in the states at its two ends, and at points between them. */
import { toDouble } from '../exact/rounding.js';
import { InputError, plural, quote } from '../syntax/errors.js';
import { printExpression, type Expression } from '../syntax/expression.js';
import type { ExplicitForm } from './equations.js';
import type { ProblemFile } from './file.js';
import { areEqualConstants, constantDouble } from './graph/constants.js';
import { inputsOf, type Node } from './graph/graph.js';
import { asLinear, columnsOf } from './graph/linear.js';
import { infinityOf, locate, type Extent } from './interval.js';
import type { Reference, Resolver, Scope } from './scope.js';
import type { Residual } from './statements.js';
import { primed } from './terms.js';

/** A point inside the interval, with inputs for the state there. */
export interface InnerPoint {
  readonly point: Node;
  readonly state: readonly Node[];
}

export interface Conditions {
  /** The state at the second end. That at the first is the state of the equations. */
  readonly secondState: readonly Node[];
  readonly innerPoints: readonly InnerPoint[];
  /** They vanish at a solution. */
  readonly conditions: readonly Node[];
  /** The same, each with its line. */
  readonly writtenConditions: readonly Residual[];
  /** Whether any condition speaks of the first end, and of the second. */
  readonly usesEnd: readonly boolean[];
}

const MOST_INNER_POINTS = 50;

/** Whether the point is an end written to a few places, as 3.14 is pi. */
function isRoundedEnd(point: Expression, end: Node): boolean {
  const number = point.kind === 'negate' ? point.operand : point;
  if (number.kind !== 'number' || !number.unit || number.unit.d < 100n) return false;
  if (end.kind === 'number' && 10n ** 40n % end.value.d === 0n) return false;
  return (
    Math.abs((number === point ? 1 : -1) * toDouble(number.value) - constantDouble(end)) <
    toDouble(number.unit)
  );
}

export function readConditions(
  file: ProblemFile,
  constants: Scope,
  extent: Extent,
  { unknowns, state, x, definitions }: ExplicitForm,
): Conditions {
  const { graph } = constants;
  const { interval, infinities } = extent;
  const secondState = state.map(() => graph.input());
  const states = [state, secondState];
  const innerPoints: InnerPoint[] = [];
  const ends = file.interval.value.map(printExpression);
  const span = graph.subtract(interval[1], interval[0]);
  const slotsOf = new Map(unknowns.map(({ name, slots }) => [name, slots]));
  const slotOf = columnsOf(state);
  const columns = columnsOf(states.flat());
  const textOf = (reference: Reference): string => quote(printExpression(reference));

  /** Where a reference is taken. At infinity the variable has no value. */
  const siteOf = (reference: Reference, scope: Scope): { point?: Node; state: readonly Node[] } => {
    const refuse = (why: string): never =>
      scope.fail(
        `${textOf(reference)} ${why}. Write ${ends.map((end) => `${primed(scope.nameOf(reference), reference.primes)}(${end})`).join(' or ')}.`,
      );
    if (reference.kind === 'name' || reference.args.length > 1) return refuse('needs one point');
    const [written] = reference.args;
    const infinity = infinityOf(written, scope);
    if (infinity !== 0)
      return { state: states[infinities.indexOf(infinity)] ?? refuse('lies outside the interval') };
    const point = scope.node(written);
    const where = point.isConstant ? locate(graph, extent, point) : refuse('is not at a fixed point');
    if (where === 0 || where === 1) return { point, state: states[where] };
    if (interval.some((end, k) => infinities[k] === 0 && isRoundedEnd(written, end)))
      refuse('is near an end of the interval, but not at it');
    if (where === 'outside') refuse('lies outside the interval');
    const known = innerPoints.find((inner) => areEqualConstants(inner.point, point, span));
    if (known) return known;
    if (innerPoints.length === MOST_INNER_POINTS)
      scope.fail(`the number of points inside the interval is over the limit of ${MOST_INNER_POINTS}.`);
    const inner = { point, state: state.map(() => graph.input()) };
    for (const input of inner.state) columns.set(input, columns.size);
    innerPoints.push(inner);
    return inner;
  };

  const atPoints: Resolver = (reference, scope) => {
    const name = scope.nameOf(reference);
    if (name === file.variable)
      scope.fail(
        `${textOf(reference)} is the variable, so it has no single value in a condition. Write the value of the end point in its place.`,
      );
    const defined = definitions.get(name);
    if (defined) {
      const applied = definitions.applied(defined, reference, scope);
      const free = inputsOf([defined.node]).filter((input) => !defined.formals.includes(input));
      if (applied && (free.length === 0 || (defined.formals.length === 0 && reference.kind === 'call')))
        return applied;
      const site = siteOf(reference, scope);
      const images = free.map((input) => (input === x ? site.point : site.state[slotOf.get(input) ?? -1]));
      if (applied || reference.primes > 0 || !images.every((image) => image !== undefined))
        return scope.fail(
          `${textOf(reference)} cannot be in a condition. Write it in terms of the unknowns.`,
        );
      return graph.substitute([defined.node], new Map(free.map((input, k) => [input, images[k]])))[0];
    }
    const slots = slotsOf.get(name);
    if (slots && reference.kind === 'call' && reference.primes >= slots.length)
      scope.fail(
        `${textOf(reference)} cannot be in a condition, since the equations are of order ${slots.length} in ${name}.`,
      );
    return slots && siteOf(reference, scope).state[slots[reference.primes]];
  };

  const names = [...slotsOf.keys()];
  const fixed = new Set<string>();
  const writtenConditions = file.conditions.value.flatMap((statement) =>
    Array.from(
      constants.at(statement.place, atPoints, names).each(statement.loops, [statement.left, statement.right]),
      (scope) => {
        const { left, right, text } = statement;
        const residual = graph.subtract(scope.node(left), scope.node(right));
        if (residual.isConstant) scope.fail(`the condition ${quote(text)} does not depend on any unknown.`);
        const coefficients = asLinear(graph, residual, columns)?.coefficients ?? [[-1, residual] as const];
        const key = [...coefficients]
          .map(([column, { id }]) => `${column} ${id}`)
          .sort()
          .join();
        if (fixed.has(key)) scope.fail(`the condition ${quote(text)} repeats or contradicts an earlier one.`);
        fixed.add(key);
        return { statement, node: residual };
      },
    ),
  );
  const conditions = writtenConditions.map(({ node }) => node);
  if (conditions.length !== state.length) {
    const highest = quote(unknowns.map(({ name, slots }) => primed(name, slots.length)).join(', '));
    throw new InputError(
      `equations in ${highest} need ${plural(state.length, 'condition')}, not ${conditions.length}.`,
      file.conditions.place,
    );
  }
  const used = new Set(inputsOf(conditions));
  const isUsed = (entries: readonly Node[]): boolean => entries.some((entry) => used.has(entry));
  return {
    secondState,
    innerPoints: innerPoints.filter((inner) => isUsed(inner.state)),
    conditions,
    writtenConditions,
    usesEnd: states.map(isUsed),
  };
}
