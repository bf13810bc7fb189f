/** The derivative of a jump is an impulse, which the rules of differentiation would lose. So it is refused. */
import { DivisionByZero } from '../exact/field.js';
import { quote } from '../syntax/errors.js';
import { printExpression } from '../syntax/expression.js';
import { constantValue, flawOfConstant } from './graph/constants.js';
import { isCall, nodesUnder, type Graph, type Node } from './graph/graph.js';
import type { Reference, Scope } from './scope.js';

/** Whether the node is |u|^p. */
function isPowerOfSize({ kind, operands: [base, exponent] }: Node, u: Node): boolean {
  return kind === '^' && isCall(base, 'abs') && base.operands[0] === u && exponent.kind === 'number';
}

/** Whether it is only the sign of odd roots, which the graph writes as sign(u)*|u|^p. */
function isSignOfRoots(sign: Node, parts: readonly Node[]): boolean {
  const users = parts.filter(({ operands }) => operands.includes(sign));
  const isRoot = ({ kind, operands }: Node): boolean =>
    kind === '*' && operands.some((factor) => isPowerOfSize(factor, sign.operands[0]));
  return users.length > 0 && users.every(isRoot);
}

/** The last of the parts where the u of sign(u) is 0, with `side` for that sign. Undefined if a part has no value there. */
function valueAtSwitch(graph: Graph, parts: readonly Node[], sign: Node, side: number): Node | undefined {
  const [u] = sign.operands;
  const vanishes = (part: Node): boolean =>
    part === u ||
    (isCall(part, 'abs', 'sqrt') && part.operands[0] === u) ||
    (isPowerOfSize(part, u) && constantValue(part.operands[1]).isPositive());
  const values = new Map(parts.filter(vanishes).map((part) => [part, graph.zero]));
  values.set(sign, graph.integer(side));
  // The graph takes 0/a for 0, so each divisor is inverted to see whether it vanishes too.
  const inverses = parts.flatMap(({ kind, operands }) =>
    kind === '/' ? graph.divide(graph.one, operands[1]) : [],
  );
  try {
    const images = graph.substitute([...inverses, ...parts], values);
    return images.some((image) => image.isConstant && flawOfConstant(image)) ? undefined : images.at(-1);
  } catch (error) {
    if (error instanceof DivisionByZero) return undefined;
    throw error;
  }
}

export function refuseJump(node: Node, reference: Reference, scope: Scope): void {
  const parts = nodesUnder([node], ({ isConstant }) => isConstant);
  const mayJump = (sign: Node): boolean => {
    const [above, below] = [1, -1].map((side) => valueAtSwitch(scope.graph, parts, sign, side));
    return !above || above !== below;
  };
  if (parts.some((part) => isCall(part, 'sign') && !isSignOfRoots(part, parts) && mayJump(part)))
    scope.fail(
      `${quote(printExpression(reference))} differentiates an expression that may be discontinuous. Make that expression an unknown of its own. For example, write (p*y')' = f as "q' = f" and "y' = q/p".`,
    );
}
