/** A tableau as it is printed: rows whose entries are separated by commas, by & or by spaces. */
import { readItems, readLines, type Entry, type Text, type WrittenList } from '../syntax/document.js';
import { InputError, type Place } from '../syntax/errors.js';
import type { Expression } from '../syntax/expression.js';
import { parseNumber, type ButcherArray } from '../syntax/latex/butcher.js';
import { BREAK, tokenize, withoutThousandsCommas } from '../syntax/latex/tokens.js';
import { Vocabulary } from '../syntax/latex/words.js';
import { Traced } from '../syntax/traced.js';
import { LIMITS } from '../syntax/limits.js';
import { parseList } from '../syntax/parser.js';
import { readKeys } from '../syntax/read-keys.js';
import { outline, plainText } from '../syntax/typography.js';
import { METHOD_KEYS, TABLEAU_KEYS } from './keys.js';

export interface WrittenTableau {
  readonly place: Place;
  readonly a: readonly WrittenList[];
  readonly c?: WrittenList;
  /** By derivative: b, and in Nystrom's form b'. */
  readonly weights: readonly (WrittenList | undefined)[];
  /** Likewise bhat and bhat'. */
  readonly embedded: readonly (WrittenList | undefined)[];
}

/** Between two values, where no operator could have been meant. */
const GAP = /(?<=[\w)\]}])(?<!\b(?:by|sqrt|sin|cos))\s+(?!by\b)(?=[\w(√]|\.\d)/g;
/** In a table of spaces, 1 -2 is two entries, and 1 - 2 is one. */
const GAP_BEFORE_SIGN = /(?<=[\w)\]}])\s+(?=[-+]\S)/g;

const hasSeparators = (text: string): boolean => /[,&]/.test(outline(text));

function withCommas(text: string, isSpaced: boolean): string {
  if (text.includes('&'))
    return text
      .replace(/[\s&]*$/, '')
      .split('&')
      .map((entry) => entry.trim() || '0')
      .join(', ');
  if (!isSpaced || hasSeparators(text)) return text;
  const gaps = [GAP, GAP_BEFORE_SIGN].flatMap((gap) =>
    [...outline(text).matchAll(gap)].map(({ index }) => index),
  );
  return gaps.sort((a, b) => b - a).reduce((done, at) => `${done.slice(0, at)},${done.slice(at)}`, text);
}

/** A block of text has a row on each line. It starts on the line after its key. */
function rowsOf(entry: Entry): Text[][] {
  if (entry.kind !== 'text' || !/\n|\\\\/.test(entry.text))
    return readItems(entry).map((row) => readLines(row, '"a"'));
  const { file, line = 0 } = entry.place;
  return entry.text
    .split('\n')
    .flatMap((text, index) =>
      text.split('\\\\').map((row) => ({ text: row, place: { file, line: line + index + 1 } })),
    )
    .filter(({ text }) => text.trim() !== '')
    .map((row) => [row]);
}

/** A row with commands such as \frac in it. */
function parseLatexRow({ text, place }: Text, names: ReadonlySet<string>): Expression[] {
  const [whole] = withoutThousandsCommas([Traced.of(text, place).replace(/\\\\\s*$|\\hline|\$/g, () => '')]);
  const row = whole.text;
  // Each cell ends at an &, or else at a comma, or else at a space between two values.
  const separator = row.includes('&')
    ? /&/g
    : hasSeparators(row)
      ? /(?<!\\),/g
      : /(?<=[\d})])\s+(?=[-+]?[\d\\.])/g;
  const shown = outline(row);
  const cuts = [...row.matchAll(separator)].map(({ index }) => index).filter((at) => shown[at] !== '_');
  const cells = [-1, ...cuts].map((cut, i) => whole.slice(cut + 1, cuts[i]));
  while (cells.length > 1 && cells.at(-1)?.text.trim() === '') cells.pop();
  const vocabulary = new Vocabulary(names);
  return cells.map((cell) =>
    parseNumber(
      tokenize(cell).filter((token) => token.text !== BREAK),
      place,
      vocabulary,
    ),
  );
}

/** Below the line stand b and then bhat. In Nystrom's form each is followed by the weights for y'. */
export function tableauOfArray({ place, a, c, weights }: ButcherArray, odeOrder: number): WrittenTableau {
  if (![odeOrder, 2 * odeOrder].includes(weights.length))
    throw new InputError(
      `with odeOrder ${odeOrder}, a Butcher array has ${odeOrder} or ${2 * odeOrder} rows of weights below its line, not ${weights.length}.`,
      place,
    );
  const rows = weights.map((row) => [row]);
  return {
    place,
    a: a.map((row) => [row]),
    c: c && [{ value: c, place }],
    weights: rows.slice(0, odeOrder),
    embedded: rows.slice(odeOrder),
  };
}

export function readWrittenTableau(
  entry: Entry,
  odeOrder: number,
  names: ReadonlySet<string>,
): WrittenTableau {
  const { place } = entry;
  const { a, ...others } = readKeys(entry, TABLEAU_KEYS, '"tableau"', METHOD_KEYS);
  const rows = a ? rowsOf(a) : [];
  if (rows.length === 0)
    throw new InputError('"tableau" needs the matrix "a". Write one row on each line.', place);
  if (rows.length > LIMITS.conditions)
    throw new InputError(`${rows.length} stages are over the limit of ${LIMITS.conditions}.`, place);
  const forSlope = others["b'"] ?? others["bhat'"];
  if (odeOrder === 1 && forSlope)
    throw new InputError(`weights for y' belong to Nystrom's form. Add "odeOrder: 2".`, forSlope.place);
  if (odeOrder === 2 && !(others.c && others["b'"]))
    throw new InputError(`a tableau for y'' = f(x, y) needs "c", and the weights "b'" for y'.`, place);

  const linesOf = (key: keyof typeof others): Text[] | undefined =>
    others[key] && readLines(others[key], `"${key}"`);
  const [c, b, slopes, embedded, embeddedSlopes] = (['c', 'b', "b'", 'bhat', "bhat'"] as const).map(linesOf);
  const tidy = (text: string): string => plainText(text.replace(/\\\\\s*$/, '')).trim();
  const isSpaced = [...rows, c, b, slopes]
    .flatMap((lines) => lines ?? [])
    .some(({ text }) => !hasSeparators(text) && outline(tidy(text)).search(GAP) >= 0);
  const read = (lines: readonly Text[]): WrittenList =>
    lines.map(({ text, place }) => ({
      value: /\\[A-Za-z]/.test(text)
        ? parseLatexRow({ text, place }, names)
        : parseList({
            text: isSpaced || text.includes('&') ? withCommas(tidy(text), isSpaced) : text,
            place,
          }),
      place,
    }));
  const readAll = (lists: readonly (Text[] | undefined)[]): (WrittenList | undefined)[] =>
    lists.slice(0, odeOrder).map((lines) => lines && read(lines));
  return {
    place,
    a: rows.map(read),
    c: c && read(c),
    weights: readAll([b, slopes]),
    embedded: readAll([embedded, embeddedSlopes]),
  };
}
