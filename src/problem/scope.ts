/** From the expressions of a problem file to nodes of its graph. */
import { DivisionByZero } from '../exact/field.js';
import { numerator } from '../exact/rational.js';
import { InputError, missingBrackets, plural, quote, suggestion, type Place } from '../syntax/errors.js';
import {
  BRACKET,
  COMPARISONS,
  flawOfEmptyRange,
  printExpression,
  RELATIONS,
  type Expression,
} from '../syntax/expression.js';
import { FUNCTION_NAMES, functionNamed, TRUTHS } from './built-in.js';
import { constantValue, flawOfConstant } from './graph/constants.js';
import { TooManyDigits, type Graph, type Node } from './graph/graph.js';
import { checkRepeats, loopOfSum, repeatsOf } from './repeats.js';
import { isInfinity, type Loop } from './statements.js';
import { PARTIAL } from './other-kinds.js';

export type Reference = Extract<Expression, { kind: 'name' | 'call' }>;
export type Call = Extract<Expression, { kind: 'call' }>;

/** Gives the meaning that a name or a call has in one part of the file, if it has one there. */
export type Resolver = (reference: Reference, scope: Scope) => Node | undefined;

export class Scope {
  /**
   * @param others Names that `resolve` knows, for suggestions.
   * @param locals Indices, and the arguments of a definition. They hide any other name.
   */
  constructor(
    readonly graph: Graph,
    readonly values: ReadonlyMap<string, Node>,
    readonly place: Place,
    private readonly resolve: Resolver = () => undefined,
    private readonly others: readonly string[] = [],
    private readonly locals: ReadonlyMap<string, Node> = new Map(),
    private readonly tally = { repeats: 0 },
  ) {}

  at(place: Place, resolve = this.resolve, others = this.others): Scope {
    return new Scope(this.graph, this.values, place, resolve, others, this.locals, this.tally);
  }

  with(name: string, value: Node): Scope {
    const locals = new Map(this.locals).set(name, value);
    return new Scope(this.graph, this.values, this.place, this.resolve, this.others, locals, this.tally);
  }

  fail(problem: string): never {
    throw new InputError(problem, this.place);
  }

  private whole(expression: Expression): number {
    const node = this.node(expression);
    const value = node.kind === 'number' && node.value.d === 1n ? Number(numerator(node.value)) : NaN;
    if (Number.isSafeInteger(value)) return value;
    return this.fail(`an index must be a whole number, but ${quote(printExpression(expression))} is not.`);
  }

  /** The values that the index of a loop takes. */
  progression({ name, range }: Loop): { count: number; valueAt: (k: number) => Node } {
    if (this.values.has(name)) this.fail(`${quote(name)} is a parameter. Give the index another name.`);
    const [from, to, by] = [range.from, range.to, range.by].map((end) => (end ? this.whole(end) : 1));
    if (by === 0) this.fail(`the range ${quote(printExpression(range))} has a step of 0.`);
    const count = Math.max(0, Math.floor((to - from) / by) + 1);
    const flaw = count === 0 && flawOfEmptyRange(range);
    return flaw ? this.fail(flaw) : { count, valueAt: (k) => this.graph.integer(from + k * by) };
  }

  /** One scope for each value of the indices. `body` is what will be read in each, so that its sums are counted first. */
  *each(loops: readonly Loop[], body: readonly Expression[] = []): Generator<Scope> {
    checkRepeats(this, this.tally.repeats + repeatsOf(this, loops, body));
    const [loop, ...inner] = loops;
    if (!loop) return yield this;
    const { count, valueAt } = this.progression(loop);
    this.tally.repeats += count;
    for (let k = 0; k < count; k++) yield* this.with(loop.name, valueAt(k)).each(inner);
  }

  /** With the value of its index, as in u[3]. */
  nameOf({ name, index }: Reference): string {
    return index ? `${name}[${index.map((entry) => this.whole(entry)).join(',')}]` : name;
  }

  node(expression: Expression): Node {
    const refuse = (why: string): never => this.fail(`${quote(printExpression(expression))} ${why}.`);
    try {
      const node = this.build(expression);
      const flaw = node.isConstant && flawOfConstant(node);
      return flaw ? refuse(flaw) : node;
    } catch (error) {
      if (error instanceof DivisionByZero) refuse('divides by zero');
      if (error instanceof TooManyDigits) refuse('is over the limit of 10,000 digits');
      throw error;
    }
  }

  private build(expression: Expression): Node {
    const { graph } = this;
    switch (expression.kind) {
      case 'number':
        return graph.number(expression.value);
      case 'negate':
        return graph.negate(this.node(expression.operand));
      case 'binary':
        return graph.operate(expression.operator, this.node(expression.left), this.node(expression.right));
      case 'range':
        return this.fail(
          `the range ${quote(printExpression(expression))} is written where one number is needed.`,
        );
      case 'name': {
        const local = expression.primes === 0 && !expression.index && this.locals.get(expression.name);
        return local || (this.resolve(expression, this) ?? this.named(expression));
      }
      case 'call':
        return this.resolve(expression, this) ?? this.called(expression);
    }
  }

  private named(reference: Reference): Node {
    const { name, primes, index } = reference;
    const constant = name === 'pi' || name === 'e' ? this.graph[name] : undefined;
    const value = primes === 0 && !index ? (this.values.get(name) ?? constant) : undefined;
    return value ?? this.refuseName(reference);
  }

  refuseName(reference: Reference): never {
    const { name, index } = reference;
    const own = this.nameOf(reference);
    if (index)
      this.fail(
        `${quote(own)} has neither an equation nor a definition. Add one, such as "${own} = 0", or correct the range of the index.`,
      );
    if (FUNCTION_NAMES.includes(name))
      this.fail(`"${name}" needs its argument in brackets straight after it, as in ${name}(x)^2.`);
    if (isInfinity(name))
      this.fail('infinity can only be an end of the interval, or the point of a condition at that end.');
    if (PARTIAL.name.test(name))
      this.fail(`${quote(name)} has no value. If it is a derivative, ${PARTIAL.refusal}`);
    const known = [...this.others, ...this.locals.keys(), ...this.values.keys(), 'pi', 'e'].filter(
      (other) => other !== name,
    );
    const isProduct = name.length === 2 && [...name].every((letter) => known.includes(letter));
    const otherwise =
      name === 't'
        ? ', or add "variable: t"'
        : /^[ijk]$/.test(name)
          ? `, or end the line with "for ${name} = 1..n"`
          : '';
    const mend = isProduct
      ? ` For a product, write "${[...name].join('*')}".`
      : missingBrackets(name, FUNCTION_NAMES, known) ||
        suggestion(name, known) ||
        ` Give it a value under "parameters"${otherwise}.`;
    return this.fail(`unknown name ${quote(printExpression(reference))}.${mend}`);
  }

  truth(test: Expression): Node {
    if (test.kind !== 'call' || !RELATIONS.includes(test.name))
      return this.fail(
        `${quote(printExpression(test))} is not a comparison. Write one, as in if(x < 1, a, b).`,
      );
    const [a, b] = test.args.map((side) =>
      COMPARISONS.includes(test.name) ? this.node(side) : this.truth(side),
    );
    return TRUTHS[test.name](this.graph, a, b);
  }

  /** if(test, a, b), or if(test, a, test, b, c) and so on. A branch that a constant test rules out is never read. */
  private branches([test, then, ...rest]: readonly Expression[]): Node {
    if (!then) return this.node(test);
    const { graph } = this;
    const holds = this.truth(test);
    if (holds.isConstant) return constantValue(holds).isZero() ? this.branches(rest) : this.node(then);
    const chosen = graph.when(holds, this.node(then));
    return graph.add(chosen, graph.when(graph.subtract(graph.one, holds), this.branches(rest)));
  }

  private sum(call: Call): Node {
    const loop = loopOfSum(call) ?? this.fail('a sum is written as in sum(u[j], j = 1..n).');
    const [term] = call.args;
    return this.graph.sum(Array.from(this.each([loop], [term]), (scope) => scope.node(term)));
  }

  private called(call: Call): Node {
    const { name, primes, args } = call;
    const text = (): string => quote(printExpression(call));
    if (call.index) this.refuseName(call);
    if (name === 'sum' && primes === 0) return this.sum(call);
    if (name === 'if' && primes === 0)
      return args.length >= 3 && args.length % 2 === 1
        ? this.branches(args)
        : this.fail(`${text()} needs a test and two values, as in if(x < 1, a, b).`);
    const known = primes === 0 ? functionNamed(name) : undefined;
    if (!known) return this.fail(`${text()} ${this.whyUncalled(name)}`);
    if (args.length !== known.count)
      this.fail(`${name} takes ${plural(known.count, 'argument')}, but ${text()} has ${args.length}.`);
    const [a, b] = args.map((argument) => this.node(argument));
    return known.build(this.graph, a, b);
  }

  private whyUncalled(name: string): string {
    if (name === 'integral')
      return 'cannot be used here. An integral may appear only in an equation, and not inside another integral.';
    if (name === BRACKET)
      return 'cannot be used here. An expression in brackets may be differentiated only in an equation, and not inside an integral.';
    if (RELATIONS.includes(name))
      return 'is a comparison, but a number is needed here. Use it inside "if", as in if(x < 1, a, b).';
    const isValue =
      [this.values, this.locals].some((map) => map.has(name)) || [...this.others, 'pi', 'e'].includes(name);
    const mend = isValue
      ? ` For a product, write "${name}*(...)".`
      : FUNCTION_NAMES.includes(name.toLowerCase())
        ? ` Write "${name.toLowerCase()}".`
        : suggestion(name, [...this.others, ...FUNCTION_NAMES]);
    return `is neither a function nor an unknown of the equations.${mend}`;
  }
}
