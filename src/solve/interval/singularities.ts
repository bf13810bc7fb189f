/** Places where a problem's functions have no value, found by trying the functions there. */
import { last } from '../../exact/list.js';
import type { IntegrationError } from '../../integrate/errors.js';
import { isCall, nodesUnder, type Node } from '../../problem/graph/graph.js';
import { constantDouble } from '../../problem/graph/constants.js';
import { ordinaryValue } from '../../problem/graph/values.js';
import type { Problem } from '../../problem/problem.js';
import { ofState } from '../setup/ode.js';
import { DoubleTape } from '../../problem/graph/tape.js';

/** Whether the nodes are all finite at x and s. */
export function probe(
  { x, s, state, integrals }: Problem,
  nodes: readonly Node[],
): (at: number, inner?: number) => boolean {
  const others = [...state, ...integrals.values()];
  const tape = new DoubleTape([x, s, ...others], nodes.entries());
  tape.registers.set(
    others.map((_, j) => ordinaryValue(j)),
    2,
  );
  const out = new Float64Array(nodes.length);
  return (at, inner = at) => {
    tape.registers.set([at, inner]);
    tape.run(out);
    return out.every(Number.isFinite);
  };
}

/** What a function does not take, for those that have no value below zero. */
function operationOn(node: Node): string | undefined {
  if (node.kind === '^') return 'raised to a fractional power';
  return isCall(node, 'sqrt') ? 'under a square root' : isCall(node, 'log') ? 'in a logarithm' : undefined;
}

/**
 * The end of a message, if the run failed because a number is negative where it must not be. A march stops short of
 * that place, so its last state is moved a little further along its slope.
 */
export function outsideDomain(problem: Problem, { partial, budget, reason }: IntegrationError): string {
  const { kind, interval, rates, state, x } = problem;
  const fussy = nodesUnder(rates, ({ isConstant }) => isConstant).filter(operationOn);
  if (fussy.length === 0 || partial.y.length === 0 || budget || reason === 'blow-up' || kind === 'integral')
    return '';
  const nodes = [...rates, ...fussy.flatMap((node) => [node, node.operands[0]])];
  const evaluate = ofState(new DoubleTape([x, ...state], nodes.entries()));
  const out = new Float64Array(nodes.length);
  let points = partial.x.map((at, k) => ({ at: Number(at), y: partial.y[k].map(Number) }));
  if (kind === 'initial') {
    const { at, y } = last(points);
    const h = Math.sqrt(Number.EPSILON) * (constantDouble(interval[1]) - at);
    evaluate(at, y, out);
    points = [
      { at, y },
      { at: at + h, y: y.map((value, j) => value + h * out[j]) },
    ];
  }
  for (const { at, y } of points) {
    evaluate(at, y, out);
    const node = fussy.find(
      (_, k) => Number.isNaN(out[rates.length + 2 * k]) && out[rates.length + 2 * k + 1] < 0,
    );
    if (node)
      return `. A number that is ${operationOn(node)} becomes negative. If the solution should go on, put that number in abs(...) or max(0, ...)`;
  }
  return '';
}

export function singularityNotices(problem: Problem): string[] {
  const { variable } = problem.file;
  const ends = problem.interval.map(constantDouble);
  const along = (part: number): number => ends[0] + part * (ends[1] - ends[0]);
  const [f, kernel] = [problem.rates, [...problem.integrals.keys()]].map((nodes) => probe(problem, nodes));
  const notices = ends
    .filter((end, k) => problem.infinities[k] === 0 && !f(end) && f(along([0.001, 0.999][k])))
    .map(
      (end) =>
        `The equations are singular at ${variable} = ${end}, where the order may fall below the method's.`,
    );
  const [before, at, after] = [0.3, 0.4, 0.5].map((part) => kernel(along(0.4), along(part)));
  if (before && !(at && after))
    notices.push(
      `A kernel has no value at or just past ${variable}, where the quadrature needs it to be smooth.`,
    );
  return notices;
}
