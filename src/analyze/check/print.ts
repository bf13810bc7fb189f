/** A method as it is printed: the weights that a slip can spoil, and the method with some of them changed. */
import { deriveBy, type DerivedMethod } from '../../derive/method.js';
import { once } from '../../exact/list.js';
import { rationals } from '../../exact/rational.js';
import { unlessRefused, type Place } from '../../syntax/errors.js';
import { childrenOf, mapChildren, nodesOf, type Expression } from '../../syntax/expression.js';
import { isZero } from '../../syntax/latex/symbols.js';
import { isTerm, termsIn, type Sides } from '../../syntax/points.js';
import type { Rewriting, Span } from '../../syntax/span.js';
import type { WrittenList } from '../../syntax/document.js';
import type { Evaluator } from '../../method/evaluate.js';
import { expressionsOf, mapWeights, withRoundedNumbers } from '../../method/expressions.js';
import type { MethodFile } from '../../method/file.js';
import { bindNames, withValues } from '../../method/values.js';

/** A place in a tableau. `key` is a, c, b or bhat, with a prime for the weights of y'. Both numbers count from 0. */
export interface Entry {
  readonly key: string;
  readonly row: number;
  readonly column: number;
  /** Such as a(4, 2). */
  readonly name: string;
  readonly place: Place;
}

/** A summand of a formula, which multiplies a term or a bracket of terms by a number, or an entry of a tableau. */
export interface Weight {
  readonly node: Expression;
  readonly evaluator: Evaluator;
  /** Its index among the formulas and then the estimate's. */
  readonly formula?: number;
  readonly entry?: Entry;
}

/** What to make of some nodes. A span stands for every copy of its node, as in each row of a matrix equation. */
export type Replacements = ReadonlyMap<Span | Expression, (node: Expression) => Expression>;

/** One change of the print, in the method and in its text. What was never typed has no rewriting. */
export interface Change {
  readonly replacements: Replacements;
  readonly rewritings: readonly Rewriting[];
  /** How many characters it changes. */
  readonly size: number;
}

export function replaced(node: Expression, replacements: Replacements): Expression {
  const change = (node.span && replacements.get(node.span)) ?? replacements.get(node);
  const done = mapChildren(node, (child) => replaced(child, replacements));
  return change ? change(done) : done;
}

/** Where two change one node, the first is made first. */
export function together(changes: readonly Change[]): Change {
  const replacements = new Map<Span | Expression, (node: Expression) => Expression>();
  for (const [key, make] of changes.flatMap((one) => [...one.replacements])) {
    const earlier = replacements.get(key);
    replacements.set(key, earlier ? (node) => make(earlier(node)) : make);
  }
  return {
    replacements,
    rewritings: changes.every(({ rewritings }) => rewritings.length > 0)
      ? changes.flatMap(({ rewritings }) => rewritings)
      : [],
    size: changes.reduce((total, { size }) => total + size, 0),
  };
}

export const isSum = (node: Expression): boolean => node.kind === 'binary' && '+-'.includes(node.operator);
export const holdsTerm = (node: Expression): boolean => isTerm(node) || childrenOf(node).some(holdsTerm);

/** Those at every depth of brackets. */
function summandsOf(node: Expression): Expression[] {
  const within = (part: Expression): Expression[] =>
    isTerm(part) ? [] : childrenOf(part).flatMap(isSum(part) ? summandsOf : within);
  if (!holdsTerm(node)) return [];
  return isSum(node) && !node.span?.sign ? within(node) : [node, ...within(node)];
}

/** All but the points of terms, which may repeat the weights of a stage. */
export const outsidePoints = (node: Expression): Expression[] =>
  isTerm(node) ? [node] : [node, ...childrenOf(node).flatMap(outsidePoints)];

/** With a node for each entry that is left out at the end of a row. */
function withFullRows(file: MethodFile): MethodFile {
  const { tableau } = file;
  if (!tableau) return file;
  const full = <List extends WrittenList | undefined>(list: List): WrittenList | List => {
    const nodes = list?.flatMap(({ value }) => value) ?? [];
    if (!list || nodes.some(({ kind }) => kind === 'range')) return list;
    const zeros = tableau.a
      .slice(nodes.length)
      .map((): Expression => ({ kind: 'number', value: rationals.zero }));
    return [...list, { value: zeros, place: list.at(-1)?.place ?? tableau.place }];
  };
  const { a, weights, embedded } = tableau;
  return {
    ...file,
    tableau: { ...tableau, a: a.map(full), weights: weights.map(full), embedded: embedded.map(full) },
  };
}

export class Print {
  private readonly file: MethodFile;

  constructor(readonly method: DerivedMethod) {
    this.file = withFullRows(method.file.asTyped ?? method.file);
  }

  private derived(file: MethodFile): DerivedMethod {
    const { recipe, optimization } = this.method;
    return deriveBy(file, {
      ...withValues(recipe, optimization?.candidates[0].values ?? []),
      isAsPrinted: true,
    });
  }

  /** Undefined if that makes no method. */
  with(replacements: Replacements): DerivedMethod | undefined {
    const file = mapWeights(this.file, (node) => replaced(node, replacements));
    return unlessRefused(() => this.derived(withRoundedNumbers(file)));
  }

  private readonly sources = once(() => {
    const { formulas, estimate } = this.derived(this.file);
    return [...formulas, ...estimate].map(({ group }) => (group.kind === 'given' ? group.source : undefined));
  });

  sourceOf(formula: number): { sides: Sides; evaluator: Evaluator } | undefined {
    return this.sources()[formula];
  }

  private nodesOf(formula: number): Expression[] {
    const sides = this.sourceOf(formula)?.sides;
    return sides ? [sides.left, sides.right] : [];
  }

  weightsOf(formula: number): Weight[] {
    const evaluator = this.sourceOf(formula)?.evaluator;
    return evaluator
      ? this.nodesOf(formula)
          .flatMap(summandsOf)
          .map((node) => ({ node, evaluator, formula }))
      : [];
  }

  termsOf(formula: number): ReturnType<typeof termsIn> {
    return this.nodesOf(formula).flatMap(termsIn);
  }

  /** Whether the change is made in the print of this formula. */
  touches({ replacements }: Change, formula: number): boolean {
    const points = this.termsOf(formula).flatMap(({ args }) => args.filter(({ span }) => span && !span.sign));
    const nodes = this.nodesOf(formula).flatMap((node) => outsidePoints(this.inlined(node)));
    return [...nodes, ...points].some(({ span }) => span && replacements.has(span));
  }

  readonly entries = once((): Weight[] => {
    const { tableau } = this.file;
    if (!tableau) return [];
    const evaluator = bindNames(this.file, withValues(this.method.recipe, this.method.values));
    const inRow = (key: string, list: WrittenList = [], row = 0): Weight[] => {
      const nodes = list.flatMap(({ value, place }) => value.map((node) => ({ node, place })));
      return (nodes.some(({ node }) => node.kind === 'range') ? [] : nodes).map(({ node, place }, column) => {
        const name = `${key}(${key === 'a' ? `${row + 1}, ` : ''}${column + 1})`;
        return { node, evaluator, entry: { key, row: key === 'c' ? column : row, column, name, place } };
      });
    };
    const matrix = tableau.a.flatMap((list, row) => inRow('a', list, row));
    // The zeros that make a tableau explicit, or diagonally implicit, are meant.
    const reach = Math.max(
      -1,
      ...matrix.map(({ node, entry }) => (entry && !isZero(node) ? entry.column - entry.row : -1)),
    );
    return [
      ...matrix.filter(({ entry }) => entry && (reach > 0 || entry.column - entry.row <= reach)),
      ...inRow('c', tableau.c),
      ...tableau.weights.flatMap((list, k) => inRow(`b${"'".repeat(k)}`, list)),
      ...tableau.embedded.flatMap((list, k) => inRow(`bhat${"'".repeat(k)}`, list)),
    ];
  });

  /** How often each span and each name stands in the file. */
  private readonly uses = once(() => {
    const counts = new Map<Span | string, number>();
    const definitions = [...this.file.parameters.values()].map(({ value }) => value);
    const all = [...expressionsOf(this.file), ...definitions];
    const keys = [
      ...all.flatMap(outsidePoints).flatMap(({ span }) => span ?? []),
      ...all.flatMap(nodesOf).flatMap((node) => (node.kind === 'name' ? node.name : [])),
    ];
    for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1);
    return counts;
  });

  isShared(span: Span): boolean {
    return (this.uses().get(span) ?? 0) > 1;
  }

  /** With its definition in place of each parameter that names just this coefficient. */
  inlined(node: Expression): Expression {
    const isOwn =
      node.kind === 'name' && this.uses().get(node.name) === 1 && !this.method.recipe.settings.has(node.name);
    const definition = isOwn ? this.file.parameters.get(node.name) : undefined;
    return definition
      ? this.inlined(definition.value)
      : isTerm(node)
        ? node
        : mapChildren(node, (child) => this.inlined(child));
  }

  /** The last place of the longest decimal. */
  readonly finestUnit = once(() =>
    [...expressionsOf(this.file), ...[...this.file.parameters.values()].map(({ value }) => value)]
      .flatMap(nodesOf)
      .flatMap((node) => (node.kind === 'number' ? (node.unit ?? []) : []))
      .reduce((least, unit) => (unit.lt(least) ? unit : least), rationals.one),
  );
}
