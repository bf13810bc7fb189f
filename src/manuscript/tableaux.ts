/** The tableaux that are not printed as Butcher arrays: as a table of Markdown, or as the matrices A, b and c. */
import { layoutOf } from '../syntax/latex/butcher.js';
import { characters } from '../syntax/latex/scripts.js';
import { GRID, splitAt, type Grid, type Token } from '../syntax/latex/tokens.js';
import type { Place } from '../syntax/errors.js';
import { nearest, type Relation } from './relations.js';
import { tablesIn } from './tables.js';
import type { Manuscript } from './text/manuscript.js';

/** In letters of prose. The three stand in one sentence. */
const REACH = 60;

const asArray = (grid: Grid, place: Place): Pick<Relation, 'sides' | 'place'> => ({
  sides: [[{ text: GRID, place, grid }]],
  place: { ...place },
});

/** Of a row, a column, or a list in brackets. */
function entriesOf(tokens: readonly Token[]): Grid['rows'][number] {
  const rows = tokens.find(({ grid }) => grid)?.grid?.rows;
  if (rows) return rows.flat();
  const inside = tokens.slice(
    1,
    tokens.findLastIndex(({ text }) => text === ')' || text === ']'),
  );
  return splitAt(inside, ',');
}

function ofMatrices(relations: readonly Relation[]): Relation[] {
  const named = (name: RegExp): Relation[] =>
    relations.filter(({ sides }) => sides.length === 2 && name.test(characters(sides[0])));
  const [weights, points] = [/^b(?:\^(?:T|\\top))?$/, /^c(?:\^(?:T|\\top))?$/].map(named);
  return named(/^A$/).flatMap((relation) => {
    const a = relation.sides[1].find(({ grid }) => grid)?.grid?.rows ?? [];
    const [b, c] = [weights, points].map((all) => {
      const one = nearest(all, relation.position);
      return one && Math.abs(one.position - relation.position) < REACH ? entriesOf(one.sides[1]) : [];
    });
    if (a.length < 2 || [b, c, ...a].some(({ length }) => length !== a.length)) return [];
    const rows = [...a.map((row, i) => [c[i], ...row]), [[], ...b]];
    return { ...relation, ...asArray({ rows, rules: [a.length], hasBar: true }, relation.place) };
  });
}

function ofTables(manuscript: Manuscript): Relation[] {
  return tablesIn(manuscript).flatMap(({ rows: all, from, to, isPlain }) => {
    const rows = all.slice(
      Math.max(
        0,
        all.findIndex(([point]) => /^[^_]*\d/.test(characters(point))),
      ),
    );
    const weights = rows.findIndex(([point]) => /^(?:\\hat)?b/.test(characters(point)));
    const grid = { rows, rules: weights > 0 ? [weights] : [], hasBar: false };
    const stages = isPlain && layoutOf(grid);
    if (!stages || rows[stages].length !== stages + 1) return [];
    const text = manuscript.text.slice(from, to);
    const position = (manuscript.displays.findLast((one) => one.from < from)?.position ?? 0) + 1 / 2;
    const display = { text, from, to, position, isInline: false };
    return { ...asArray(grid, text.placeAt(0)), display, position, hasErrorTerm: false };
  });
}

/** Each as a relation that holds its Butcher array. */
export function tableauxIn(manuscript: Manuscript, relations: readonly Relation[]): Relation[] {
  return [...ofMatrices(relations), ...ofTables(manuscript)];
}
