/** Where the equations switch from one formula to another, as far as that depends on the variable alone. */
import { last, lastWhere } from '../../exact/list.js';
import { ROUNDINGS } from '../../integrate/core/tolerance.js';
import { boundsOf, type Bounds } from '../../problem/graph/bounds.js';
import { constantDouble, constantValue } from '../../problem/graph/constants.js';
import { precisionOf, rationalOf } from '../../problem/graph/decimal-functions.js';
import { derivativesAlong } from '../../problem/graph/differentiate.js';
import type { FunctionName } from '../../problem/graph/functions.js';
import { functionsOf, isCall, nodesUnder, type Node } from '../../problem/graph/graph.js';
import { asLinear, columnsOf } from '../../problem/graph/linear.js';
import { DOUBLE_DIGITS, ordinaryValue, SPARE_DIGITS, valuesAt } from '../../problem/graph/values.js';
import type { Problem } from '../../problem/problem.js';
import type { Doubt } from '../doubt.js';
import { bisect, FINEST_CELL } from './bisection.js';

export const MOST_SWITCHES = 10_000;
/** About 10 for each zero, and as many again for a stretch on which the bounds say nothing. */
const MOST_HALVINGS = 20 * MOST_SWITCHES;

/** The u of each sign(u) and abs(u), which `if`, `heaviside`, `min` and `max` are made of. Inner ones come first. */
export function switchesOf(
  { graph, x, s, rates, integrals }: Problem,
  names: readonly FunctionName[] = ['sign', 'abs'],
): Node[] {
  const kernels = [...integrals.keys()];
  // A kernel that switches at some s bends its integral when x gets there.
  const inner = graph.substitute([...functionsOf(s, kernels)], new Map([[s, x]]));
  const parts = [...functionsOf(x, [...rates, ...kernels]), ...inner];
  return [...new Set(parts.filter((node) => isCall(node, ...names)).map(({ operands }) => operands[0]))];
}

/** The exact zero of a switch that is linear in x. */
export function linearZero({ graph, x }: Problem, u: Node): Node | undefined {
  const line = asLinear(graph, u, columnsOf([x]));
  const slope = line?.coefficients.get(0);
  return line && slope && constantDouble(slope) !== 0
    ? graph.divide(graph.negate(line.rest), slope)
    : undefined;
}

/** Each change of sign, between neighbouring doubles, by interval bisection. Undefined if there are too many to find. */
function bracketZeros(u: Node, slope: Node, from: number, to: number): number[] | undefined {
  const [values, slopes] = [u, slope].map((node) => boundsOf(node));
  const signAt = (at: number): number => Math.sign(values(at, at)[0]);
  const hasJumps = nodesUnder([u]).some((node) => isCall(node, 'sign'));
  const finest = FINEST_CELL * (to - from);
  const mayVanish = ([low, high]: Bounds): boolean => low <= 0 && high >= 0 && low !== high;
  const isOpen = (left: number, right: number): boolean => {
    const [low, high] = values(left, right);
    if (!mayVanish([low, high])) return false;
    const [least, most] = slopes(left, right);
    return hasJumps || !(least >= 0 || most <= 0) || !Number.isFinite(high - low);
  };
  const points = bisect([from, to], isOpen, MOST_HALVINGS);
  const zeros: number[] = [];
  for (let k = 1; points && k < points.length; k++) {
    let [left, right] = [points[k - 1], points[k]];
    let middle = (left + right) / 2;
    const before = signAt(left);
    if (Object.is(before, signAt(right)) || !mayVanish(values(left, right))) continue;
    // Where the change is from zero, it lies at the last point that has the sign of the left end.
    for (; left < middle && middle < right && right - left > finest ** 2; middle = (left + right) / 2)
      [left, right] = signAt(middle) === before ? [middle, right] : [left, middle];
    const zero = before === 0 ? left : right;
    if (!(zero - last(zeros) <= finest)) zeros.push(zero);
  }
  return points && zeros.length <= MOST_SWITCHES ? zeros : undefined;
}

/** A zero to spare digits, by Newton's method from its double. That double stands where u jumps or has a pole. */
function polish(
  { graph, x }: Problem,
  u: Node,
  slope: Node,
  zero: number,
  reach: number,
  digits: number,
): Node {
  const working = digits + SPARE_DIGITS;
  const start = new (precisionOf(working).Decimal)(zero);
  let point = start;
  for (let correct = 12; correct < working; correct *= 2) {
    const [value, rate] = valuesAt([u, slope], new Map([[x, point]]), working);
    if (!value.isZero()) point = point.minus(value.div(rate));
    if (!point.minus(start).abs().lte(reach)) return graph.number(rationalOf(start));
  }
  return graph.number(rationalOf(point));
}

/** Where u changes sign, in the interval or, if u is linear, anywhere. Undefined if there are too many to find. */
export function zerosOf(problem: Problem, u: Node, digits: number): Node[] | undefined {
  const exact = linearZero(problem, u);
  if (exact) return [exact];
  const { graph, x, interval } = problem;
  const [from, to] = interval.map(constantDouble).sort((a, b) => a - b);
  const [slope] = derivativesAlong(graph, [u], new Map([[x, graph.one]]));
  const reach = 1e-10 * Math.max(-from, to);
  return bracketZeros(u, slope, from, to)?.map((zero) => polish(problem, u, slope, zero, reach, digits));
}

/** The piece between two switches that doubles cannot tell apart is left out. That matters if the equations are large in it. */
export function lostPiece(problem: Problem, from: Node, to: Node): Doubt[] {
  const { graph, file, integrals, rates, state, x } = problem;
  const digits = DOUBLE_DIGITS + SPARE_DIGITS;
  const { Decimal } = precisionOf(digits);
  const middle = constantValue(graph.divide(graph.add(from, to), graph.integer(2)), digits);
  const others = [...state, ...integrals.values()].map(
    (input, j) => [input, new Decimal(ordinaryValue(j))] as const,
  );
  const [inside, outside] = [middle, middle.times(1 - ROUNDINGS * Number.EPSILON)].map((at) =>
    valuesAt(rates, new Map([[x, at], ...others]), digits),
  );
  const width = Math.abs(constantDouble(graph.subtract(to, from)));
  const rounding = ROUNDINGS * Number.EPSILON;
  if (!inside.some((rate, j) => width * Math.abs(Number(rate.minus(outside[j]))) > rounding)) return [];
  return [
    {
      cause: `two switches at ${file.variable} = ${constantDouble(from)} are too close to tell apart, so what lies between them is left out`,
      mend: `Shift ${file.variable} so that they lie at 0`,
      from:
        constantDouble(from) -
        rounding *
          Math.abs(Number(middle)) *
          Math.sign(constantDouble(graph.subtract(problem.interval[1], problem.interval[0]))),
    },
  ];
}

/** A step that holds two zeros of one jump may not have seen the piece between them. */
export function passedSwitches(
  { file }: Problem,
  uncut: readonly (readonly Node[] | undefined)[],
  x: readonly number[],
): Doubt[] {
  const direction = Math.sign(last(x) - x[0]);
  const steps = uncut.flatMap((zeros) => {
    if (!zeros) return x.length < MOST_SWITCHES ? [0] : [];
    const own = zeros.map((zero) =>
      lastWhere(x.length, (k) => direction * (x[k] - constantDouble(zero)) < 0),
    );
    return own.filter((step, k) => step === own[k - 1]);
  });
  if (steps.length === 0) return [];
  const from = x[steps.reduce((a, b) => Math.min(a, b))];
  return [
    {
      cause: `the steps from ${file.variable} = ${from} on do not resolve the pieces between the switches`,
      mend: 'Solve a part of the interval at a time, or take shorter steps',
      from,
    },
  ];
}
