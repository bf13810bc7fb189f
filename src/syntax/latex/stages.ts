/** Formulas in Offstep's terms. A stage, be it k_2, Y_2 or a sum inside f, becomes a named value with a formula of its own. */
import { rational } from '../../exact/rational.js';
import type { Written } from '../document.js';
import { InputError, type Place } from '../errors.js';
import { mapChildren, printExpression, type Expression } from '../expression.js';
import { derivativeName, isSamePoint, termsIn, type Call, type Sides } from '../points.js';
import type { Orders } from './letters.js';
import { hasRole, rolesIn, type Role } from './roles.js';
import { named } from './symbols.js';

interface Site {
  readonly point: Expression;
  readonly label?: string;
}

interface Stage extends Site {
  /** What y, y', ... are there. */
  readonly values: readonly Written<Expression>[];
}

export interface Meanings {
  readonly orders: Orders;
  readonly step: string;
  readonly odeOrder: number;
}

/** Locals that are written in terms of each other may double at each one. */
const MOST_NODES = 200_000;

const isLocal = (node: Expression): node is Role & { role: 'local' } =>
  hasRole(node) && node.role === 'local';
const number = (value: number): Expression => ({ kind: 'number', value: rational(value) });

/** Tells apart arguments that differ in a point. */
function signature(node: Expression): string {
  const spelt = (one: Expression): Expression =>
    mapChildren(hasRole(one) && one.point ? { ...one, args: [one.point, ...one.args] } : one, spelt);
  return printExpression(spelt(node));
}

export class StageWriter {
  private readonly definitions = new Map<string, Written<Expression>>();
  /** By the signature of the arguments. */
  private readonly stages = new Map<string, Stage>();
  /** The locals that are values of a stage, with the order of the derivative. */
  private readonly places = new Map<string, { stage: Stage; order: number }>();
  private readonly labels: Set<string | undefined>;
  private readonly written = new Set<Stage>();
  private readonly formulas: Written<Sides>[] = [];
  private readonly open = new Set<string>();
  private nodes = 0;

  constructor(
    private readonly equations: readonly Written<Sides>[],
    private readonly meanings: Meanings,
  ) {
    const roles = equations.flatMap(({ value }) => [value.left, value.right].flatMap(rolesIn));
    this.labels = new Set(roles.flatMap((one) => (isLocal(one) ? [] : one.label)));
    for (const { value, place } of equations) {
      if (!isLocal(value.left)) continue;
      if (this.definitions.has(value.left.name))
        throw new InputError(
          `two equations give "${value.left.name}". Give each stage a name of its own.`,
          place,
        );
      this.definitions.set(value.left.name, { value: value.right, place });
    }
    for (const { value, place } of equations)
      for (const call of [value.left, value.right].flatMap(rolesIn))
        if (call.role === 'function')
          this.addStage(call, isLocal(value.left) ? value.left : undefined, place);
  }

  /** What a local is given as, changed. */
  private through<T>(local: Role, change: (node: Expression, place: Place) => T): T {
    const { value, place } = this.definitions.get(local.name) as Written<Expression>;
    if (this.open.has(local.name) || this.nodes > MOST_NODES)
      throw new InputError(`"${local.name}" is defined by itself, or at too great a length.`, place);
    this.open.add(local.name);
    const changed = change(value, place);
    this.open.delete(local.name);
    return changed;
  }

  /** The value that an argument is, perhaps under another name as in Y_1 = y_n. */
  private plainValue(node: Expression): Role | undefined {
    if (isLocal(node)) return this.through(node, (value) => this.plainValue(value));
    return hasRole(node) && node.role === 'value' ? node : undefined;
  }

  private orderOf({ name, primes }: Role): number {
    return (this.meanings.orders.get(name) ?? 0) + primes;
  }

  /** The value of an expression on the solution y = x, in units of h. For a stage it is the sum of its weights. */
  private sumOfWeights(node: Expression): Expression {
    this.nodes++;
    // Each part keeps its span, so that an edit of a weight moves the point too.
    const { span } = node;
    if (isLocal(node)) return { ...this.through(node, (value) => this.sumOfWeights(value)), span };
    if (hasRole(node))
      return {
        ...(this.orderOf(node) === 0 && node.point ? node.point : number(Number(this.orderOf(node) === 1))),
        span,
      };
    if (node.kind === 'name' && node.name === this.meanings.step) return number(1);
    return mapChildren(node, (child) => this.sumOfWeights(child));
  }

  private freshLabel(local: Role | undefined): string {
    const wanted = (local?.subscript?.match(/^\w+$/)?.[0] ?? local?.label ?? local?.letter ?? 's').replace(
      /_/g,
      '',
    );
    let label = wanted;
    for (let count = 2; this.labels.has(label); count++)
      label = `${wanted}${/\d$/.test(wanted) ? 's' : ''}${count}`;
    this.labels.add(label);
    return label;
  }

  private keyOf(call: Role): string {
    return signature({ ...call, name: '', primes: 0, label: undefined });
  }

  /** `slope` is the k_2 of k_2 = f(...). */
  private addStage(call: Role, slope: Role | undefined, place: Place): void {
    const { args } = call;
    if (this.stages.has(this.keyOf(call)) || args.every((one) => this.plainValue(one))) return;
    const [first] = args;
    const local = isLocal(first) && !this.plainValue(first) ? first : undefined;
    const stage = {
      point: call.point ?? local?.point ?? this.sumOfWeights(first),
      label: this.freshLabel(local?.point ? { ...local, subscript: undefined } : (local ?? slope)),
      values: args.map((one) => (isLocal(one) && this.definitions.get(one.name)) || { value: one, place }),
    };
    this.stages.set(this.keyOf(call), stage);
    args.forEach((one, order) => {
      if (isLocal(one) && !this.plainValue(one) && !this.places.has(one.name))
        this.places.set(one.name, { stage, order });
    });
  }

  /** The site that the arguments of f(x_{n+1}, \bar y_{n+1}) agree on. */
  private siteOfValues(call: Role, place: Place): Site {
    const values = call.args.flatMap((one) => this.plainValue(one) ?? []);
    const [{ point = number(0), label }] = values;
    const refuse = (mend: string): never => {
      throw new InputError(`the point of "${call.letter}" cannot be read. ${mend}`, place);
    };
    if (this.orderOf(call) === 0) refuse('Write the point as in y(x_{n+1}) or y(x_n + h).');
    if (values.some((one, order) => this.orderOf(one) !== order))
      refuse(`Its arguments must be the solution and its derivatives, as in ${call.letter}(x_n, y_n, y'_n).`);
    if (![call, ...values].every((one) => isSamePoint(one.point ?? point, point)))
      refuse('Its arguments must all lie at one point.');
    if (values.some((one) => one.label !== label) || (call.label ?? label) !== label)
      refuse('Its arguments must all be values of one name.');
    // The point is printed in each argument, so no one edit moves it.
    return { point: { ...point, span: undefined }, label };
  }

  private term(order: number, primes: number, { point, label }: Site): Call {
    const name = derivativeName(order, this.meanings.odeOrder);
    const call = { kind: 'call', name: name[0], primes: name.length - 1 + primes, args: [point] } as const;
    return label ? { ...call, label } : call;
  }

  /** A stage's formulas come before the first that uses it. */
  private used(stage: Stage): Stage {
    if (this.written.has(stage)) return stage;
    this.written.add(stage);
    const open = [...this.open];
    this.open.clear();
    stage.values.forEach(({ value, place }, order) => {
      const right = this.rewritten(value, place);
      this.formulas.push({ value: { left: this.term(order, 0, stage), right }, place });
    });
    for (const name of open) this.open.add(name);
    return stage;
  }

  private rewritten(node: Expression, place: Place): Expression {
    this.nodes++;
    if (node.kind === 'name' && node.name === this.meanings.step) return named('h');
    if (!hasRole(node)) return mapChildren(node, (child) => this.rewritten(child, place));
    if (node.role === 'local') {
      const { stage, order = 0 } = this.places.get(node.name) ?? {};
      const meaning = stage
        ? this.term(order, 0, this.used(stage))
        : this.through(node, (value, at) => this.rewritten(value, at));
      return { ...meaning, span: node.span };
    }
    const stage = node.role === 'function' ? this.stages.get(this.keyOf(node)) : undefined;
    const own = (): Site =>
      node.role === 'value'
        ? { point: node.point ?? number(0), label: node.label }
        : this.siteOfValues(node, place);
    return {
      ...this.term(this.orderOf(node) - node.primes, node.primes, stage ? this.used(stage) : own()),
      span: node.span,
    };
  }

  write(): Written<Sides>[] {
    for (const { value, place } of this.equations) {
      if (isLocal(value.left)) continue;
      const [left, right] = [value.left, value.right].map((side) => this.rewritten(side, place));
      this.formulas.push({ value: { left, right }, place });
    }
    return withSolutionUnnamed(this.formulas);
  }
}

/** Where every formula gives a named value, as y^{(p)} and y^{(c)} do, the last of several names is the solution. */
function withSolutionUnnamed(formulas: readonly Written<Sides>[]): Written<Sides>[] {
  const labels = formulas.map(({ value }) => termsIn(value.left).find(({ label }) => label)?.label);
  const last = labels.at(-1);
  if (labels.includes(undefined) || labels.every((label) => label === last)) return [...formulas];
  const unnamed = (node: Expression): Expression =>
    node.kind === 'call' && node.label === last ? { ...node, label: undefined } : mapChildren(node, unnamed);
  return formulas.map(({ value, place }) => ({
    value: { left: unnamed(value.left), right: unnamed(value.right) },
    place,
  }));
}
