/** The tables of a manuscript, cut into cells. */
import { unlessRefused } from '../syntax/errors.js';
import { BREAK, tokenize, type Grid } from '../syntax/latex/tokens.js';
import type { Traced } from '../syntax/traced.js';
import type { Manuscript } from './text/manuscript.js';

export interface Cells {
  readonly rows: Grid['rows'];
  /** Where it begins and ends in the text. */
  readonly from: number;
  readonly to: number;
  /** Whether it is made of plain lines, and so is no display. */
  readonly isPlain: boolean;
}

/** In LaTeX, in Markdown, or with tabs as a converter leaves it. */
const TABLE =
  /\\begin\{(tabular|array|longtable)\}(?:\[\w\])?\s*\{(?:[^{}]|\{[^{}]*\})*\}(?<body>[^]*?)\\end\{\1\}|(?<lines>(?:^(?:[ \t]*\|.*|.*\S\t.*)\n?){2,})/dgm;

function split(text: Traced, separator: RegExp): Traced[] {
  const cuts = [...text.text.matchAll(separator)];
  return [undefined, ...cuts].map((cut, i) =>
    text.slice(cut ? cut.index + cut[0].length : 0, cuts[i]?.index),
  );
}

export function tablesIn({ text }: Manuscript): Cells[] {
  return [...text.text.matchAll(TABLE)].map(({ 0: typed, index, indices: ranges }) => {
    const { body, lines } = ranges?.groups ?? {};
    const rows = split(text.slice(...(body ?? lines)), body ? /\\\\(?:\[[^\]]*\])?/g : /\n/g)
      .map((row) =>
        row.replace(/\\(?:hline|(?:top|mid|bottom)rule)|\$|\\[()]|^[ \t]*\||\|[ \t]*$/g, () => ' '),
      )
      .filter((row) => /[^\s|:-]/.test(row.text))
      .map((row) =>
        split(row, body ? /&/g : /[|\t]/g).map((cell) =>
          (unlessRefused(() => tokenize(cell)) ?? []).filter((token) => token.text !== BREAK),
        ),
      );
    return { rows, from: index, to: index + typed.length, isPlain: !body };
  });
}
