/** A Butcher array as its paper has it, with the entries that are at fault marked. */
import { marked } from '../../exact/expr.js';
import { rationals } from '../../exact/rational.js';
import type { WrittenTableau } from '../../method/tableau-file.js';
import type { WrittenList } from '../../syntax/document.js';
import { environment } from '../latex/document.js';
import { mathCell, rowLatex } from '../latex/grid.js';
import { typedExpr } from '../derivation/view.js';

/** As LaTeX. `wrong` names entries, such as a(4, 2). */
export function printedArray(
  { a, c = [], weights, embedded }: WrittenTableau,
  wrong: readonly string[],
): string {
  const cells = (list: WrittenList, name: (column: number) => string): string[] =>
    a
      .map((_, j) => list.flatMap(({ value }) => value).at(j))
      .map((entry) => typedExpr(entry ?? { kind: 'number', value: rationals.zero }))
      .map((entry, j) => mathCell(wrong.includes(name(j + 1)) ? marked(entry) : entry).latex);
  const points = c.length === 0 ? [] : cells(c, (j) => `c(${j})`);
  const stages = a.map((row, i) => rowLatex([points[i] ?? '', ...cells(row, (j) => `a(${i + 1}, ${j})`)]));
  const below = Object.entries({ b: weights, bhat: embedded }).flatMap(([key, rows]) =>
    rows.flatMap((row, derivative) =>
      row ? rowLatex(['', ...cells(row, (j) => `${key}${"'".repeat(derivative)}(${j})`)]) : [],
    ),
  );
  return environment('array', [...stages, '\\hline', ...below], `{c|${'c'.repeat(a.length)}}`);
}
