/** How many values the indices of loops and sums take. They are counted before any term is built. */
import { namesIn, childrenOf, nodesOf, type Expression } from '../syntax/expression.js';
import { constantValue } from './graph/constants.js';
import type { Scope } from './scope.js';
import type { Loop } from './statements.js';

/** Values of indices in one file. It is several times what the largest system needs for its equations and conditions. */
const MOST_REPEATS = 2_000_000;

export function checkRepeats(scope: Scope, repeats: number): void {
  if (repeats > MOST_REPEATS)
    scope.fail(`the number of values that the indices take is over the limit of ${MOST_REPEATS}.`);
}

const argumentsOf = (name: string, node: Expression): readonly Expression[] =>
  node.kind === 'call' && node.name === name && node.primes === 0 ? node.args : [];

/** The j = 1..n of sum(u[j], j = 1..n). */
export function loopOfSum(node: Expression): Loop | undefined {
  const [, over, ...rest] = argumentsOf('sum', node);
  const [index, range] = over ? argumentsOf('=', over) : [];
  const isLoop = index?.kind === 'name' && range.kind === 'range' && rest.length === 0;
  return isLoop ? { name: index.name, range } : undefined;
}

/** The ranges and the tests that decide how many terms the sums of an expression have. */
function controlsOf(expression: Expression): Expression[] {
  const nodes = nodesOf(expression);
  const ranges = nodes.flatMap((node) => loopOfSum(node)?.range ?? []);
  const tests = nodes.flatMap((node) => argumentsOf('if', node).filter((_, k) => k % 2 === 0));
  return ranges.length > 0 ? [...ranges, ...tests] : [];
}

/** The values of an `if` that no constant test rules out. */
function openBranches(scope: Scope, [test, then, ...rest]: readonly Expression[]): Expression[] {
  if (!then) return test ? [test] : [];
  const holds = scope.truth(test);
  if (!holds.isConstant) return [then, ...openBranches(scope, rest)];
  return constantValue(holds).isZero() ? openBranches(scope, rest) : [then];
}

function repeatsInSums(scope: Scope, node: Expression): number {
  // A kernel has a scope of its own, so its sums are counted when it is read.
  if (argumentsOf('integral', node).length > 0) return 0;
  const [loop, branches] = [loopOfSum(node), argumentsOf('if', node)];
  if (loop) return repeatsOf(scope, [loop], childrenOf(node).slice(0, 1));
  const parts =
    branches.length > 0 && controlsOf(node).length > 0 ? openBranches(scope, branches) : undefined;
  return repeatsOf(scope, [], parts ?? childrenOf(node));
}

/** For loops around some expressions, with the sums in those. The count stops once it is over the limit. */
export function repeatsOf(
  scope: Scope,
  [loop, ...inner]: readonly Loop[],
  body: readonly Expression[],
): number {
  if (!loop) return body.reduce((total, part) => total + repeatsInSums(scope, part), 0);
  const { count, valueAt } = scope.progression(loop);
  const controls = [...inner.map(({ range }) => range), ...body.flatMap(controlsOf)];
  if (count === 0 || controls.length === 0) return count;
  const within = (k: number): number => repeatsOf(scope.with(loop.name, valueAt(k)), inner, body);
  if (!namesIn(controls).includes(loop.name)) return count * (1 + within(0));
  let total = count;
  for (let k = 0; k < count && total <= MOST_REPEATS; k++) total += within(k);
  return total;
}
