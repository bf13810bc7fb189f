/** What the names in an equation stand for. An unknown gains an input for each derivative as that is met. */
import { quote } from '../syntax/errors.js';
import { BRACKET, namesIn, printExpression, type Expression } from '../syntax/expression.js';
import { LIMITS } from '../syntax/limits.js';
import { Definitions, isIntegral, type SortedStatements } from './definitions.js';
import type { ProblemFile } from './file.js';
import { areEqualConstants } from './graph/constants.js';
import { derivativesAlong } from './graph/differentiate.js';
import { inputsOf, type Node } from './graph/graph.js';
import { refuseJump } from './jumps.js';
import { DELAY, PARTIAL, rangeOfIntegral } from './other-kinds.js';
import type { Call, Reference, Resolver, Scope } from './scope.js';

export const primed = (name: string, primes: number): string => name + "'".repeat(primes);

const textOf = (node: Expression): string => quote(printExpression(node));

function isName(node: Expression, name: string): boolean {
  return node.kind === 'name' && node.primes === 0 && !node.index && node.name === name;
}

const isAt = (reference: Reference, name: string): boolean =>
  reference.kind === 'call' && reference.args.length === 1 && isName(reference.args[0], name);

export class Terms {
  readonly x: Node;
  /** The variable of integration. In a kernel, the unknowns are those at s. */
  readonly s: Node;
  /** For each kernel, the input that stands for its integral. */
  readonly integrals = new Map<Node, Node>();
  /** For each name that has a derivative, in order of the first: its value, and each derivative up to the highest. */
  readonly unknowns = new Map<string, Node[]>();
  readonly definitions: Definitions;
  readonly scope: Scope;
  private readonly derivatives = new Map<string, Node[]>();
  private readonly owners = new Map<Node, string>();
  /** What can only be judged when the order of each unknown is known. */
  private readonly checks: (() => void)[] = [];
  private readonly firstUses = new Map<string, () => never>();

  constructor(
    private readonly file: ProblemFile,
    private readonly statements: SortedStatements,
    constants: Scope,
    private readonly firstEnd: Node,
  ) {
    const { variable } = file;
    [this.x, this.s] = [constants.graph.input(), constants.graph.input()];
    const names = [
      ...new Set([
        variable,
        ...statements.differentiated,
        ...statements.definitions.map(({ left }) => left.name),
      ]),
    ];
    const inEquations = (scope: Scope): Scope => scope.at(scope.place, this.inEquation, names);
    this.scope = inEquations(constants.at(file.equations.place));
    this.definitions = new Definitions(statements.definitions, constants, inEquations, this.x, variable);
  }

  /** Call it when every equation has been read. */
  finish(): void {
    for (const refuse of this.firstUses.values()) refuse();
    for (const check of this.checks) check();
  }

  private derivative(name: string, order: number): Node {
    const own = this.derivatives.get(name) ?? [];
    this.derivatives.set(name, own);
    if (order > LIMITS.derivative)
      this.scope.fail(`the order of a derivative is over the limit of ${LIMITS.derivative}.`);
    while (own.length <= order) this.owners.set(own[own.push(this.scope.graph.input()) - 1], name);
    if (order > 0) {
      this.unknowns.set(name, own);
      this.firstUses.delete(name);
    }
    return own[order];
  }

  private unknown(name: string, reference: Reference, scope: Scope): Node {
    if (!this.derivatives.has(name)) this.firstUses.set(name, () => scope.refuseName(reference));
    return this.derivative(name, reference.primes);
  }

  private differentiate(node: Node, reference: Reference, scope: Scope): Node {
    const { graph } = scope;
    for (let k = 0; k < reference.primes; k++) {
      refuseJump(node, reference, scope);
      const rates = inputsOf([node]).map((input) => {
        if (input === this.x) return [input, graph.one] as const;
        const name =
          this.owners.get(input) ??
          scope.fail(
            `${textOf(reference)} differentiates an integral, or the argument of a definition, which Offstep cannot do. Write out the derivative yourself.`,
          );
        return [input, this.derivative(name, (this.derivatives.get(name) ?? []).indexOf(input) + 1)] as const;
      });
      [node] = derivativesAlong(graph, [node], new Map(rates));
    }
    return node;
  }

  private refusePoint(call: Call, scope: Scope): never {
    const { variable } = this.file;
    const { name, primes, args } = call;
    if (args.length > 1) scope.fail(`${textOf(call)} has several variables, so ${PARTIAL.refusal}`);
    const product = `write "${primed(name, primes)}*(...)", with any power before the "*".`;
    const used = namesIn(args);
    if (used.includes(variable))
      scope.fail(
        `${textOf(call)} is taken at another point than ${variable}, so ${DELAY} If it is a product, ${product}`,
      );
    return scope.fail(
      `in an equation an unknown is taken at ${variable}, so ${textOf(call)} has no meaning. For a product, ${product}`,
    );
  }

  private readonly inEquation: Resolver = (reference, scope) => {
    const { variable, parameters } = this.file;
    if (reference.kind === 'call' && isIntegral(reference)) return this.integral(reference, scope);
    const { name, primes } = reference;
    if (reference.kind === 'call' && name === BRACKET)
      return this.differentiate(scope.node(reference.args[0]), reference, scope);
    if (primes > 0 && name === variable)
      scope.fail(
        `${quote(name)} is the variable, so it has no derivative. To make it an unknown, give the variable another name, as in "variable: ${name === 't' ? 'x' : 't'}".`,
      );
    if (primes > 0 && parameters.has(name))
      scope.fail(
        `${quote(name)} is a parameter and also has a derivative. Give the parameter or the unknown another name.`,
      );
    if (isName(reference, variable)) return this.x;
    const full = scope.nameOf(reference);
    const defined = this.definitions.get(full);
    const applied = defined && this.definitions.applied(defined, reference, scope);
    if (applied) return applied;
    if (!defined && !this.statements.differentiated.has(name)) return undefined;
    if (reference.kind === 'call' && !isAt(reference, variable)) this.refusePoint(reference, scope);
    return defined
      ? this.differentiate(defined.node, reference, scope)
      : this.unknown(full, reference, scope);
  };

  private inKernel(dummy: string): Resolver {
    const { variable } = this.file;
    return (reference, scope) => {
      if (isName(reference, dummy)) return this.s;
      if (isName(reference, variable)) return this.x;
      const name = scope.nameOf(reference);
      const defined = this.definitions.get(name);
      const applied = defined && this.definitions.applied(defined, reference, scope);
      if (
        applied &&
        !(defined.formals.length > 0 && inputsOf([defined.node]).some((input) => this.owners.has(input)))
      )
        return applied;
      if (!defined && !this.statements.differentiated.has(reference.name)) return undefined;
      if (applied || !isAt(reference, dummy))
        scope.fail(
          `${textOf(reference)} is inside an integral over ${dummy}. Write ${primed(name, reference.primes)}(${dummy}), or move its value at ${variable} outside the integral.`,
        );
      const node = defined
        ? this.differentiate(defined.node, reference, scope)
        : this.unknown(name, reference, scope);
      this.checks.push(() => {
        const isHighest = (input: Node): boolean =>
          this.derivatives.get(this.owners.get(input) ?? '')?.at(-1) === input;
        if (inputsOf([node]).some(isHighest))
          scope.fail(
            `${textOf(reference)} is inside an integral. An integral may contain only derivatives below the order of the equation.`,
          );
      });
      return scope.graph.substitute([node], new Map([[this.x, this.s]]))[0];
    };
  }

  private integral({ args }: Call, scope: Scope): Node {
    const { variable } = this.file;
    const [over, from, to, ...more] = rangeOfIntegral(args);
    const lower = from && scope.node(from);
    const hasOwnLimits =
      !lower ||
      (to && isName(to, variable) && lower.isConstant && areEqualConstants(lower, this.firstEnd, lower));
    if (over?.kind !== 'name' || over.primes > 0 || !hasOwnLimits || more.length > 0)
      return scope.fail(`an integral is written integral(K, s), and runs from the first end to ${variable}.`);
    const { name } = over;
    if (name === variable || this.statements.differentiated.has(name) || scope.values.has(name))
      scope.fail(`${quote(name)} has another meaning already. Integrate over a new name.`);
    const kernel = scope
      .at(scope.place, this.inKernel(name), [name, variable, ...this.statements.differentiated])
      .node(args[0]);
    if (inputsOf([kernel]).some((input) => input !== this.x && input !== this.s && !this.owners.has(input)))
      scope.fail('an integral cannot contain another integral, or the argument of a definition.');
    const input = this.integrals.get(kernel) ?? scope.graph.input();
    this.integrals.set(kernel, input);
    return input;
  }
}
