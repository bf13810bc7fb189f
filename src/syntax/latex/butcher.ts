/** A Butcher array: the stages above its line, and the weights below. */
import { rationals } from '../../exact/rational.js';
import type { Written } from '../document.js';
import { InputError, type Place } from '../errors.js';
import { nodesOf, type Expression } from '../expression.js';
import { parseSide, type Context } from './parser.js';
import { unclearSlash } from './passage.js';
import { characters } from './scripts.js';
import { AFTER_DIVISOR, asNumbers } from './symbols.js';
import type { Grid, Token } from './tokens.js';
import type { Vocabulary } from './words.js';

export interface ButcherArray {
  readonly place: Place;
  readonly c?: readonly Expression[];
  readonly a: readonly Written<readonly Expression[]>[];
  /** In the order printed. */
  readonly weights: readonly Written<readonly Expression[]>[];
}

/** A number in LaTeX, such as an entry of a tableau. An empty cell is 0. */
export function parseNumber(tokens: readonly Token[], place: Place, vocabulary: Vocabulary): Expression {
  if (tokens.length === 0) return { kind: 'number', value: rationals.zero };
  const context: Context = {
    vocabulary,
    values: [],
    reading: { superscript: 'name', slash: 'divides' },
    doubts: {},
  };
  const value = asNumbers(parseSide(tokens, place, context));
  const isUnclear = nodesOf(value).some((node) => node.kind === 'call' && node.name === AFTER_DIVISOR);
  if (context.doubts.slash || isUnclear) throw unclearSlash(context.doubts.slash ?? 'a quotient', place);
  return value;
}

const filled = (cells: readonly (readonly Token[])[]): typeof cells =>
  cells.slice(0, cells.findLastIndex((cell) => cell.length > 0) + 1);

/**
 * How many rows stand above the weights, or undefined for another kind of array. The weights have no point before them,
 * or a name. Only where they have one, or where no row has, does the line tell.
 */
export function layoutOf({ rows, rules, hasBar }: Grid): number | undefined {
  const hasPoint = rows.map(([point]) => /\d/.test(characters(point)) && !/[_^]/.test(characters(point)));
  const inner = rules.filter((rule) => rule > 0 && rule < rows.length);
  const byPoints = rows.findIndex(
    ([point], i) => i > 0 && !hasPoint[i] && (point.length === 0 || inner.includes(i)),
  );
  if (
    byPoints > 0 &&
    hasPoint[byPoints - 1] &&
    hasPoint.lastIndexOf(true) < byPoints &&
    (hasBar || inner.length > 0 || rows[byPoints][0].length === 0)
  )
    return byPoints;
  return hasBar && inner.length > 0
    ? inner.length === rows.length - 1
      ? inner.at(-1)
      : inner[0]
    : undefined;
}

export function readButcherArray(grid: Grid, place: Place, vocabulary: Vocabulary): ButcherArray {
  const above = layoutOf(grid) ?? 0;
  const rows = grid.rows.map(([, ...cells], i) => {
    const at = grid.rows[i].flat()[0].place;
    return { value: filled(cells).map((cell) => parseNumber(cell, at, vocabulary)), place: at };
  });
  const points = grid.rows
    .slice(0, above)
    .map(([point], i) => point.length > 0 && parseNumber(point, rows[i].place, vocabulary));
  const [a, weights] = [rows.slice(0, above), rows.slice(above)];
  // An explicit method has one weight more than rows where its first row, which is all 0, is left out.
  const isShort =
    a.every(({ value }, i) => value.length <= i + 1) &&
    weights.some(({ value }) => value.length === above + 1);
  const first = isShort ? [{ value: [], place }] : [];
  const stages = above + first.length;
  const long = rows.find(({ value }) => value.length > stages);
  if (long)
    throw new InputError(
      `this row of the Butcher array has ${long.value.length} entries after its bar, but there are ${stages} stages.`,
      long.place,
    );
  if (points.slice(1).includes(false) && points.some(Boolean))
    throw new InputError('a stage of this Butcher array has no point before the bar.', place);
  const c = points.some(Boolean)
    ? [...first.map(() => false as const), ...points].map(
        (point) => point || parseNumber([], place, vocabulary),
      )
    : undefined;
  return { place, c, a: [...first, ...a], weights };
}
