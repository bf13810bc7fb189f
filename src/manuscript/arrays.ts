/** The Butcher arrays of a manuscript as method files. */
import { rationals } from '../exact/rational.js';
import { tableauOfArray } from '../method/tableau-file.js';
import { InputError } from '../syntax/errors.js';
import type { Expression } from '../syntax/expression.js';
import { readButcherArray, type ButcherArray } from '../syntax/latex/butcher.js';
import { characters } from '../syntax/latex/scripts.js';
import { plus } from '../syntax/latex/symbols.js';
import type { Grid } from '../syntax/latex/tokens.js';
import { Vocabulary } from '../syntax/latex/words.js';
import { foldedConstant, wholeValue } from '../syntax/points.js';
import { expressionText, type Draft } from './drafts.js';
import type { Placed } from './relations.js';
import { parametersIn, symbolsIn, type ValueFinder } from './values.js';

const sumOf = (row: readonly Expression[]): Expression =>
  foldedConstant(row.reduce(plus, { kind: 'number', value: rationals.zero }));

/** In Nystrom's form the weights for y sum to 1/2, and those for y' to 1. One of the two may be misprinted. */
function odeOrderOf({ weights, a, c = [] }: ButcherArray): number {
  const [first, second] = weights.map(({ value }) => expressionText(sumOf(value)));
  const isSummed = a.every(
    ({ value }, i) => c[i] && expressionText(sumOf(value)) === expressionText(foldedConstant(c[i])),
  );
  return weights.length % 2 === 0 &&
    c.length > 0 &&
    !isSummed &&
    (first === '1/2' || (second === '1' && first !== '1'))
    ? 2
    : 1;
}

/** Undefined for a general form. */
export function draftOfArray(
  grid: Grid,
  { place, position }: Placed,
  finder: ValueFinder,
): Draft | undefined {
  const cells = grid.rows.flat().map(characters);
  if (cells.some((cell) => cell.includes('dots')) || !cells.some((cell) => /^[^_^]*\d/.test(cell)))
    return undefined;
  const array = readButcherArray(grid, place, new Vocabulary(new Set()));
  const { a, c = [], weights } = array;
  const [values] = finder.choices(
    parametersIn([...c, ...[...a, ...weights].flatMap(({ value }) => value)]),
    position,
    position,
  );
  const [symbol, other] = symbolsIn(values);
  // One stray letter makes no general form.
  if (other && /_|^[Aabc]$/.test(symbol)) return undefined;
  if (symbol)
    throw new InputError(
      (spell) =>
        `the text gives ${symbol} no single value. Give one, as in ${spell(`set.${symbol}`, '1/2')}.`,
    );
  const odeOrder = odeOrderOf(array);
  // A block tableau reaches as many steps as its weights sum to.
  const step = sumOf(weights[0].value);
  const reach = wholeValue(step) ?? 1;
  const isBlock = reach > 1 && c.some((point) => wholeValue(point) === reach);
  return { odeOrder, values, tableau: tableauOfArray(array, odeOrder), step: isBlock ? step : undefined };
}
