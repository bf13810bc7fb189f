/** Method files for what a manuscript prints. All checks and verdicts come from these, so a user can repeat them. */
import { deriveMethod } from '../design/method.js';
import type { DerivedMethod } from '../derive/method.js';
import { toShortDecimal } from '../exact/rounding.js';
import { symbol } from '../exact/scalar.js';
import type { Claims } from '../method/claims.js';
import { withRoundedNumbers } from '../method/expressions.js';
import type { MethodFile } from '../method/file.js';
import type { WrittenTableau } from '../method/tableau-file.js';
import type { WrittenList } from '../syntax/document.js';
import type { Place } from '../syntax/errors.js';
import { mapChildren, nodesOf, printExpression, type Expression } from '../syntax/expression.js';
import { isZero, named } from '../syntax/latex/symbols.js';
import { parseList } from '../syntax/parser.js';
import { foldedConstant, isTerm, type Sides } from '../syntax/points.js';
import { symbolsIn, type NamedValues } from './values.js';

export interface Draft {
  readonly odeOrder: number;
  readonly values: NamedValues;
  readonly formulas?: readonly (Sides & { readonly place: Place })[];
  readonly tableau?: WrittenTableau;
  readonly step?: Expression;
  readonly claims?: Claims;
  /** For formulas in u = omega h: the functions that they are fitted to. */
  readonly fit?: string;
}

/** What a fitted formula is held against, in turn. */
export const FITS = ['sin(u*t), cos(u*t)', 'exp(u*t), exp(-u*t)'];

const isDecimal = (node: Expression): boolean => node.kind === 'number' && node.unit !== undefined;

/** As it is best read. A decimal keeps its places, since they say how it was rounded. */
export function tidied(expression: Expression): Expression {
  const tidy = (node: Expression): Expression => {
    if (node.kind === 'number' && node.unit) {
      const [whole, fraction = ''] = toShortDecimal(node.value, `${node.value.n}${node.unit.d}`.length).split(
        '.',
      );
      const places = `${node.unit.d}`.length - 1;
      return /e/.test(whole + fraction) || places === 0
        ? named(`${node.value.div(node.unit).n}e-${places}`)
        : named(`${whole}.${fraction.padEnd(places, '0')}`);
    }
    const done = mapChildren(node, isTerm(node) && !nodesOf(node).some(isDecimal) ? foldedConstant : tidy);
    // A row of a matrix keeps its zeros and ones.
    if (done.kind !== 'binary') return done;
    if (done.operator === '*' && isZero(done.left)) return done.left;
    if (done.operator === '*' && done.left.kind === 'number' && done.left.value.equals(1)) return done.right;
    return done.operator === '+' && [done.left, done.right].some(isZero)
      ? isZero(done.left)
        ? done.right
        : done.left
      : done;
  };
  return tidy(expression);
}

export const expressionText = (expression: Expression): string => printExpression(tidied(expression));

/** A name without a value is a symbol. */
export function deriveDraft(
  { odeOrder, values, formulas = [], tableau, step, claims = {}, fit }: Draft,
  budget: number | undefined,
): DerivedMethod {
  const { place } = tableau ?? formulas[0];
  const given = formulas.map(({ left, right, place: at }) => ({ value: { left, right }, place: at }));
  const file = withRoundedNumbers({
    ...{
      source: { text: '' },
      place,
      name: 'method',
      odeOrder,
      tableau,
      claims,
      letters: new Map(),
      defaultFor: [],
    },
    parameters: new Map(
      [...values].flatMap(([name, stated]) => (stated ? [[name, { value: stated.value, place }]] : [])),
    ),
    groups: tableau ? [] : [{ place, conditions: [], targets: [], given }],
    step: step && { value: step, place },
    fit: fit === undefined ? fit : [{ value: parseList({ text: fit, place }), place }],
  });
  return deriveMethod(
    file,
    { budget },
    { isAsPrinted: true, values: new Map(symbolsIn(values).map((name) => [name, symbol(name)])) },
  );
}

function tableauLines({ a, c, weights, embedded }: WrittenTableau): string[] {
  const row = (list: WrittenList): string => {
    const entries = list.flatMap(({ value }) => value);
    return a.map((_, j) => (entries[j] ? expressionText(entries[j]) : '0')).join(', ');
  };
  const below = Object.entries({ b: weights, bhat: embedded }).flatMap(([key, lists]) =>
    lists.flatMap((list, k) => (list ? `  ${key}${"'".repeat(k)}: ${row(list)}` : [])),
  );
  return [
    'tableau:',
    ...(c ? [`  c: ${row(c)}`] : []),
    '  a:',
    ...a.map((list) => `    - ${row(list)}`),
    ...below,
  ];
}

/** @param corrected For each formula, whether it differs from the manuscript. */
export function methodText(
  file: MethodFile,
  {
    name,
    source,
    symbols,
    corrected,
  }: { name: string; source: string; symbols: readonly string[]; corrected: readonly boolean[] },
): string {
  const { odeOrder, parameters, groups, tableau, step, fit } = file.asTyped ?? file;
  const values = [
    ...[...parameters].map(([key, { value }]) => `  ${key}: ${expressionText(value)}`),
    ...symbols.map((key) => `  ${key}: # The text gives it no single value. Write one here.`),
  ];
  const formulas = groups
    .flatMap(({ given }) => given)
    .map(
      ({ value: { left, right } }, i) =>
        `  - given: ${expressionText(left)} = ${expressionText(right)}${corrected[i] ? ' # corrected' : ''}`,
    );
  return [
    `name: ${JSON.stringify(name)}`,
    `source: ${JSON.stringify(source)}`,
    ...(odeOrder > 1 ? [`odeOrder: ${odeOrder}`] : []),
    ...(fit ?? []).map(({ value }) => `fit: ${value.map(printExpression).join(', ')}`),
    ...(values.length > 0 ? ['parameters:', ...values] : []),
    ...(tableau ? tableauLines(tableau) : ['formulas:', ...formulas]),
    ...(step ? [`step: ${expressionText(step.value)}`] : []),
    '',
  ].join('\n');
}
