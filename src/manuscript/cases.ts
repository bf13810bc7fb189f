/** A general formula with a table or a list of its coefficients. Each row is a method, whose formula is written out here. */
import { indices, last } from '../exact/list.js';
import { unlessRefused, type Place } from '../syntax/errors.js';
import { parseNumber } from '../syntax/latex/butcher.js';
import { characters, isLetterToken } from '../syntax/latex/scripts.js';
import { WHOLE } from '../syntax/latex/sums.js';
import { depthsOf, splitAt, type Token } from '../syntax/latex/tokens.js';
import { Vocabulary } from '../syntax/latex/words.js';
import { LIMITS } from '../syntax/limits.js';
import { wholeValue } from '../syntax/points.js';
import { SCOPE, type Relation } from './relations.js';
import { tablesIn } from './tables.js';
import type { Manuscript } from './text/manuscript.js';

/** The values of one row, by symbols such as k and b_0. */
interface Case {
  readonly place: Place;
  readonly values: ReadonlyMap<string, readonly Token[]>;
}

/** Cases that stand together, and where they begin and end in the text. */
interface Table {
  readonly cases: readonly Case[];
  readonly from: number;
  readonly to: number;
}

const NO_NAMES = new Vocabulary(new Set());

const wholeIn = (tokens: readonly Token[], place: Place): number | undefined =>
  tokens.length > 0 ? unlessRefused(() => wholeValue(parseNumber(tokens, place, NO_NAMES))) : undefined;

/** Such as k, b_0 or \beta_{2,-1}. Undefined for anything else. */
function symbolOf(tokens: readonly Token[]): string | undefined {
  const [letter, sign, script, ...more] = tokens;
  if (!isLetterToken(letter) || more.length > 0 || (sign && (sign.text !== '_' || !script))) return undefined;
  const own = script && (script.group ?? [script]);
  if (!own) return letter.text;
  const parts = splitAt(own, ',').map((part) => wholeIn(part, letter.place));
  return parts.includes(undefined) ? undefined : `${letter.text}_${parts.join()}`;
}

function tablesOfCases(manuscript: Manuscript): Table[] {
  return tablesIn(manuscript).flatMap(({ rows, from, to }) => {
    const columns = indices(Math.max(0, ...rows.map(({ length }) => length))).map((j) =>
      rows.map((row) => row[j] ?? []),
    );
    const countIn = ([head = []]: typeof rows): number => head.filter(symbolOf).length;
    const [head = [], ...others] = countIn(columns) > countIn(rows) ? columns : rows;
    const cases = others.flatMap((cells): Case[] => {
      const pairsUnder = (names: typeof head): [string, readonly Token[]][] =>
        names.flatMap((name, j) =>
          [symbolOf(name)].flatMap((symbol) =>
            symbol ? [[symbol, cells[j] ?? []] as [string, readonly Token[]]] : [],
          ),
        );
      // A head such as \beta_k depends on the k of its row.
      const counts = new Map(pairsUnder(head));
      const pairs = pairsUnder(head.map((name) => (name.length > 1 ? withCounts(name, counts) : name)));
      const [first] = cells.flat();
      return first && pairs.length > 1 ? [{ place: { ...first.place }, values: new Map(pairs) }] : [];
    });
    return cases.length > 0 ? [{ cases, from, to }] : [];
  });
}

/** Statements such as k = 2, b_0 = 3/2, b_1 = -1/2. A case ends where one of its symbols comes again. */
function listAfter(general: Relation, relations: readonly Relation[]): Table {
  const cases: (Case & { readonly values: Map<string, readonly Token[]> })[] = [];
  let to = general.display.to;
  for (const { sides, place, position, display } of relations.slice(relations.indexOf(general) + 1)) {
    const symbol = sides.length > 1 ? symbolOf(sides[0]) : undefined;
    if (position - general.position >= SCOPE || (!symbol && sides.length > 1 && !display.isInline)) break;
    if (!symbol || !unlessRefused(() => parseNumber(sides[1], place, NO_NAMES))) continue;
    if (cases.length === 0 || last(cases).values.has(symbol))
      cases.push({ place: { ...place }, values: new Map() });
    last(cases).values.set(symbol, sides[1]);
    to = display.to;
  }
  return { cases, from: general.display.to, to };
}

const isCounter = ({ text }: Token): boolean => text.startsWith(WHOLE);

/** With a whole number for a letter. What is typed once stands for every row, so it has no span for an edit. */
function withNumber(tokens: readonly Token[], letter: string, value: number): Token[] {
  return tokens.map((token) => ({
    ...token,
    span: undefined,
    text: token.text === letter ? `${WHOLE}${value}` : token.text,
    group: token.group && withNumber(token.group, letter, value),
  }));
}

/** With the whole numbers of a case, such as its k, in the place of their letters. */
function withCounts(tokens: readonly Token[], values: Case['values']): readonly Token[] {
  return [...values].reduce((done, [symbol, value]) => {
    const count =
      /^[A-Za-z]$/.test(symbol) && symbol !== 'h' && value.length > 0
        ? wholeIn(value, value[0].place)
        : undefined;
    return count === undefined ? done : withNumber(done, symbol, count);
  }, tokens);
}

/** Undefined if a limit is no whole number. */
function withoutSums(tokens: readonly Token[]): readonly Token[] | undefined {
  const at = tokens.findIndex(({ text }) => text === '\\sum');
  if (at < 0) return tokens;
  const { place } = tokens[at];
  const limitOf = (sign: string): readonly Token[] =>
    [at + 1, at + 3].flatMap((i) => (tokens[i]?.text === sign ? (tokens[i + 1].group ?? tokens[i + 1]) : []));
  const [[counter, , ...lower], upper] = [limitOf('_'), limitOf('^')];
  const [from, to] = [lower, upper].map((limit) => wholeIn(limit, place));
  if (from === undefined || to === undefined || to - from >= LIMITS.conditions) return undefined;
  const rest = tokens.slice(at + 5);
  const end = depthsOf(rest).findIndex(
    (depth, i) => depth < 0 || (depth === 0 && i > 0 && /^[-+]$/.test(rest[i].text)),
  );
  const summands = indices(to - from + 1).flatMap((k) => [
    { text: '+', place },
    ...withNumber(rest.slice(0, end < 0 ? undefined : end), counter.text, from + k),
  ]);
  const after = withoutSums(end < 0 ? [] : rest.slice(end));
  return (
    after && [
      ...tokens.slice(0, at),
      { text: '(', place },
      { text: '0', place },
      ...summands,
      { text: ')', place },
      ...after,
    ]
  );
}

/** With each coefficient in brackets, and the symbols that were put in. An empty cell is 0. */
function withCoefficients(tokens: readonly Token[], { values, place }: Case, used: Set<string>): Token[] {
  const result: Token[] = [];
  for (let i = 0; i < tokens.length; i++) {
    const token = tokens[i];
    const length = tokens[i + 1]?.text === '_' ? 3 : 1;
    const symbol =
      /^[_^]$/.test(tokens[i - 1]?.text) || isCounter(token)
        ? undefined
        : symbolOf(tokens.slice(i, i + length));
    // The head over \beta_{k,j} may be \beta_j.
    const value =
      symbol && symbol !== 'h' ? (values.get(symbol) ?? values.get(symbol.replace(/_.*,/, '_'))) : undefined;
    if (!symbol || !value) {
      result.push({
        ...token,
        span: undefined,
        group:
          token.group &&
          (/^[_^]$/.test(tokens[i - 1]?.text)
            ? withNumber(token.group, '', 0)
            : withCoefficients(token.group, { values, place }, used)),
      });
      continue;
    }
    used.add(symbol);
    const inside = /\d/.test(characters(value)) ? value : [{ text: '0', place }];
    result.push({ text: '{', place, group: [{ text: '(', place }, ...inside, { text: ')', place }] });
    i += length - 1;
  }
  return result;
}

/** Undefined unless the case gives it a coefficient. */
function writtenOut(general: Relation, one: Case): Relation['sides'] | undefined {
  const used = new Set<string>();
  const sides = general.sides.map((side) => withoutSums(withCounts(side, one.values)));
  const filled = sides.every((side) => side !== undefined)
    ? sides.map((side) => withCoefficients(side, one, used))
    : undefined;
  return [...used].some((symbol) => symbol.includes('_')) ? filled : undefined;
}

/**
 * The relations, with each general formula that has cases followed by one relation for each.
 * @param isGeneral Whether a relation is a general form.
 */
export function withCases(
  manuscript: Manuscript,
  relations: readonly Relation[],
  isGeneral: (relation: Relation) => boolean,
): { relations: Relation[]; generals: Relation[]; tables: Table[] } {
  const forms = relations.filter((one) => one.sides.length === 2 && !one.fault && isGeneral(one));
  const tables = forms.length > 0 ? tablesOfCases(manuscript) : [];
  const taken = new Map<Table, Relation>();
  const fits = (form: Relation, { cases }: Table): boolean => cases.some((one) => writtenOut(form, one));
  // A table belongs to the last form before it whose coefficients it has. One that floats to the top belongs to the next.
  for (const table of tables) {
    const fitting = forms.filter((form) => fits(form, table));
    const form = fitting.findLast(({ display }) => display.from < table.from) ?? fitting.at(0);
    if (form) taken.set(table, form);
  }
  for (const form of forms.filter((one) => ![...taken.values()].includes(one))) {
    const list = listAfter(form, relations);
    const isNeeded =
      list.cases.filter((one) => writtenOut(form, one)).length >
      Number(!characters(form.sides.flat()).includes('\\sum'));
    if (isNeeded) taken.set(list, form);
  }
  const rows = [...taken].flatMap(([{ cases, from }, form]) => {
    const { position } = manuscript.displays.findLast((display) => display.from <= from) ?? form;
    return cases.flatMap((one, k): Relation[] => {
      const sides = writtenOut(form, one);
      return sides
        ? [
            {
              ...form,
              sides,
              place: one.place,
              label: undefined,
              position: Math.max(position, form.position) + 1 / 2 + k / 1000,
              isCase: true,
            },
          ]
        : [];
    });
  });
  return {
    relations: [...relations, ...rows].sort((a, b) => a.position - b.position),
    generals: [...taken.values()],
    tables: [...taken.keys()],
  };
}
