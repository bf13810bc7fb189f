/** Lines such as N = S + I + R, u[0] = 0 and f(u) = u*(1 - u), which name an expression. */
import { quote } from '../syntax/errors.js';
import { BRACKET, childrenOf, nodesOf, printExpression, type Expression } from '../syntax/expression.js';
import { LIMITS } from '../syntax/limits.js';
import { isBuiltIn } from './built-in.js';
import type { ProblemFile } from './file.js';
import { derivativesAlong } from './graph/differentiate.js';
import { inputsOf, type Node } from './graph/graph.js';
import { refuseJump } from './jumps.js';
import { ALGEBRAIC } from './other-kinds.js';
import type { Reference, Scope } from './scope.js';
import type { Statement } from './statements.js';

export const isReference = (node: Expression): node is Reference =>
  node.kind === 'name' || node.kind === 'call';

export const isIntegral = (node: Expression): boolean =>
  node.kind === 'call' && node.name === 'integral' && node.primes === 0;

/** Those outside any integral that have a prime, or stand in a bracket that has one. */
function differentiatedIn(node: Expression): Reference[] {
  if (isIntegral(node)) return [];
  if (node.kind === 'call' && node.name === BRACKET) return nodesOf(node).filter(isReference);
  return [
    ...childrenOf(node).flatMap(differentiatedIn),
    ...(isReference(node) && node.primes > 0 ? [node] : []),
  ];
}

export interface SortedStatements {
  readonly equations: readonly Statement[];
  readonly definitions: readonly (Statement & { readonly left: Reference })[];
  /** The names, without any index, that are differentiated, if only by way of a definition. */
  readonly differentiated: ReadonlySet<string>;
  hasDerivative(statement: Statement): boolean;
}

/** y = y' is an equation, and so is k = y' for a parameter k. */
export function sortStatements({
  equations: { value: all },
  parameters,
  variable,
}: Pick<ProblemFile, 'equations' | 'parameters' | 'variable'>): SortedStatements {
  const derivatives = all.flatMap(({ left, right }) => [left, right].flatMap(differentiatedIn));
  const primed = new Set(derivatives.filter(({ primes }) => primes > 0).map(({ name }) => name));
  const isDeclared = (name: string): boolean => name === variable || parameters.has(name);
  const isDefinition = (statement: Statement): statement is Statement & { left: Reference } => {
    const { left, right } = statement;
    if (!isReference(left) || left.primes > 0 || isDeclared(left.name)) return false;
    if (
      left.kind === 'call' &&
      (isBuiltIn(left.name) ||
        !left.args.every((part) => part.kind === 'name' && part.primes === 0 && !part.index))
    )
      return false;
    const inRight = differentiatedIn(right);
    return (
      inRight.length === 0 ||
      !(primed.has(left.name) || isBuiltIn(left.name) || inRight.some(({ name }) => name === left.name))
    );
  };
  const definitions = all.filter(isDefinition);
  const namesOf = (sides: readonly Expression[]): string[] =>
    sides
      .flatMap(nodesOf)
      .filter(isReference)
      .map(({ name }) => name);
  const differentiated = new Set(primed);
  const reached = new Set(derivatives.map(({ name }) => name));
  for (const name of reached) {
    if (!isDeclared(name) && !isBuiltIn(name) && /^\w/.test(name)) differentiated.add(name);
    for (const { left, right } of definitions)
      if (left.name === name && !left.index) namesOf([right]).forEach((used) => reached.add(used));
  }
  const withDerivative = new Set(
    definitions.filter(({ right }) => differentiatedIn(right).length > 0).map(({ left }) => left.name),
  );
  return {
    equations: all.filter((statement) => !isDefinition(statement)),
    definitions,
    differentiated,
    hasDerivative: ({ left, right }) =>
      [left, right].some((side) => differentiatedIn(side).length > 0) ||
      namesOf([left, right]).some((name) => withDerivative.has(name)),
  };
}

/** An expression in x and the unknowns, and in the inputs that stand for its arguments. */
export interface Defined {
  readonly node: Node;
  /** None for a plain name, which may be taken at a point, as N(0) is. */
  readonly formals: readonly Node[];
}

export class Definitions {
  private readonly written = new Map<
    string,
    { statement: SortedStatements['definitions'][number]; scope: Scope }
  >();
  private readonly built = new Map<string, Defined>();
  private readonly open = new Set<string>();

  /** @param inEquations Gives the names of the equations their meaning in a scope. */
  constructor(
    statements: SortedStatements['definitions'],
    constants: Scope,
    private readonly inEquations: (scope: Scope) => Scope,
    private readonly x: Node,
    private readonly variable: string,
  ) {
    for (const statement of statements) {
      for (const scope of constants.at(statement.place).each(statement.loops)) {
        const name = scope.nameOf(statement.left);
        if (this.written.has(name)) scope.fail(`${quote(name)} is defined twice. Keep one of the two.`);
        this.written.set(name, { statement, scope });
      }
    }
  }

  /** In the order of the file, so that a long recurrence finds its earlier terms done. */
  readAll(): void {
    for (const name of this.written.keys()) this.get(name);
  }

  get(name: string): Defined | undefined {
    const entry = this.written.get(name);
    if (!entry || this.built.has(name)) return this.built.get(name);
    const { left, right } = entry.statement;
    let scope = this.inEquations(entry.scope);
    if (this.open.has(name))
      scope.fail(
        nodesOf(right).some(isIntegral)
          ? `${quote(name)} is given by an integral equation. Offstep solves such an equation only if it contains a derivative. Differentiate both sides.`
          : `${quote(name)} is defined by itself. ${ALGEBRAIC}`,
      );
    // Each level takes many frames of the stack.
    if (this.open.size >= LIMITS.nesting / 4)
      scope.fail(
        `a chain of definitions, each of which uses a later one, is over the limit of ${LIMITS.nesting / 4}. Put each definition before the line that uses it.`,
      );
    const names = left.kind === 'call' ? left.args.map(printExpression) : [];
    const formals = (names.join() === this.variable ? [] : names).map((formal) => {
      const input = scope.graph.input();
      scope = scope.with(formal, input);
      return input;
    });
    this.open.add(name);
    const defined = { node: scope.node(right), formals };
    this.open.delete(name);
    this.built.set(name, defined);
    return defined;
  }

  /**
   * The value of a reference that needs no unknown's value at a point of its own: a function of its arguments, or an
   * expression in the variable alone. Undefined for any other.
   */
  applied({ node, formals }: Defined, reference: Reference, scope: Scope): Node | undefined {
    const { graph } = scope;
    const inputs = formals.length > 0 ? formals : [this.x];
    if (formals.length === 0 && inputsOf([node]).some((input) => input !== this.x)) return undefined;
    const args = reference.kind === 'call' ? reference.args.map((argument) => scope.node(argument)) : [];
    const count = reference.kind === 'name' && formals.length === 0 ? 0 : inputs.length;
    if (args.length !== count)
      scope.fail(`${quote(printExpression(reference))} does not have the arguments of its definition.`);
    let value = node;
    for (let k = 0; k < reference.primes; k++) {
      refuseJump(value, reference, scope);
      [value] = derivativesAlong(graph, [value], new Map([[inputs[0], graph.one]]));
    }
    return graph.substitute([value], new Map(args.map((argument, k) => [inputs[k], argument])))[0];
  }
}
