/** The prose of a manuscript as plain sentences, with a mark in the place of each display. */
import type { Place } from '../../syntax/errors.js';
import { Traced } from '../../syntax/traced.js';
import type { Display, Manuscript } from '../text/manuscript.js';

export interface Sentence {
  /** A display is ⟦4⟧, by its index. A reference by name is (#name), and a citation is ⟦⟧. */
  readonly text: Traced;
  readonly isHeading: boolean;
  readonly startsParagraph: boolean;
}

export const DISPLAY = /⟦(\d+)⟧/g;
export const CITATION = '⟦⟧';
export const HEADING = '§';

const BRACED = String.raw`\{((?:[^{}]|\{[^{}]*\})*)\}`;
/** In this order. */
const MARKUP: readonly (readonly [RegExp, (match: RegExpExecArray) => string])[] = [
  [/\(\\(?:eq)?ref\{([^{}]*)\}\)|\\(?:eq|auto|[cC])?ref\{([^{}]*)\}/g, ([, a, b]) => `(#${a ?? b})`],
  [
    /\\[a-z]*cite[a-z]*\*?(?:\[[^\]]*\])*\{[^{}]*\}|\\?\[@?[\w:]*\d[\w\s,;–-]*\\?\]|\([A-Z][^()]{1,40}\b(?:19|20)\d\d[a-z]?\)|\((?:19|20)\d\d[a-z]?\)|\bet al\b\.?/g,
    () => CITATION,
  ],
  [new RegExp(String.raw`\\(?:label|footnote|index)${BRACED}`, 'g'), () => ''],
  [
    new RegExp(
      String.raw`\\(?:title|chapter|(?:sub)*section|paragraph)\*?(?:\[[^\]]*\])?${BRACED}|^#+ (.*)`,
      'gm',
    ),
    ([, a, b]) => `\n\n${HEADING}${a ?? b}\n\n`,
  ],
  [
    /(?:\\begin\{([^{}]*)\}|\\item\b)(?:\[(?:[!htbpH]+|([^\]]*))\])?|\\end\{[^{}]*\}|\\(?:par|caption)\b|^ *(?:[-*+]|\d+\.) /gm,
    // The title of a theorem or an item is a heading.
    ([, name = '', title]) =>
      `\n\n${title ? `${HEADING}${title}\n\n` : ''}${/^def|^conj|^exerc|^ass/i.test(name) ? 'Suppose ' : ''}`,
  ],
  [
    /\\(?:emph|text[a-z]{2,6}|math[a-z]{2,3}|mbox|em|it|bf|rm|raggedright|noindent|(?:begin|end)group|allow[a-z]*breaks?)\b|[{}*]|(?<!\w)_|_(?!\w)/g,
    () => '',
  ],
  [/~|\\[ ,;]|\u00a0/g, () => ' '],
];

/** A full stop that is no abbreviation's, or a blank line that no sentence goes on after. */
const END =
  /(?<!\b(?:Figs?|Eqs?|Eqns?|Refs?|Sec|Tab|Thm|Def|No|cf|e\.g|i\.e|vs|resp|[A-Z])|\.)[.?!]["”')]*\s+(?=[^a-z\s])|(?<![ \t])(?<!⟧\s*)[ \t]*\n[ \t]*\n\s*(?![\s⟦])|(?<=⟧)\s*\n\s*(?=[A-Z§])|\n(?<=§[^\n]*\n)\s*/g;

/** Short mathematics in a sentence is read as words, as the L of $L$-stable is. */
function standIn({ text, isInline }: Display, index: number, holdsFormula: boolean): string {
  const inner = text.text.replace(/^\\\[|\\\]$/g, '');
  if (isInline && !holdsFormula)
    return inner
      .replace(/\\(?:text|math[a-z]+)\b|[{}]/g, '')
      .replace(/\s+/g, ' ')
      .trim();
  const isEnd = /\.(?:\s|[&}]|\\(?:end|label|tag)\{[^{}]*\}|\\(?:\\|\]|q?quad|nonumber|right\.))*$/.test(
    text.text.slice(-200).replaceAll('\\right.', ''),
  );
  return ` ⟦${index}⟧${isEnd ? '.' : ''} `;
}

/** @param holdsFormula Whether a display within a sentence is more than words. */
export function sentencesOf(
  { text, displays }: Manuscript,
  holdsFormula: (display: Display) => boolean,
): Sentence[] {
  const parts = displays.flatMap((display, i) => [
    text.slice(displays[i - 1]?.to ?? 0, display.from),
    text.slice(display.from, display.to).as(standIn(display, i, holdsFormula(display))),
  ]);
  const marked = Traced.join([...parts, text.slice(displays.at(-1)?.to ?? 0)]);
  const prose = MARKUP.reduce((done, [pattern, change]) => done.replace(pattern, change), marked);
  const end = prose.text.search(/^§?[ \t]*(?:References|REFERENCES|Bibliography)[ \t]*$/m);
  const sentences: Sentence[] = [];
  let [from, startsParagraph] = [0, true];
  for (const { 0: gap, index } of [
    ...prose.text.slice(0, end < 0 ? undefined : end).matchAll(END),
    { 0: '', index: end < 0 ? prose.text.length : end },
  ]) {
    const own = prose.slice(from, index + Number(/^[.?!]/.test(gap)));
    if (own.text.trim() !== '')
      sentences.push({ text: own, isHeading: own.text.trimStart().startsWith(HEADING), startsParagraph });
    [from, startsParagraph] = [index + gap.length, /\n[ \t]*\n/.test(gap)];
  }
  return sentences;
}

export const displaysIn = ({ text }: Sentence): number[] =>
  [...text.text.matchAll(DISPLAY)].map(([, index]) => Number(index));

export function placeOf({ text }: Sentence, pattern: RegExp): Place {
  return text.placeAt(Math.max(0, text.text.search(pattern)));
}

/** The sentence as a reader would quote it. */
export const quoted = ({ text }: Sentence): string =>
  text.text
    .replace(DISPLAY, '...')
    .replaceAll(CITATION, '[...]')
    .replaceAll('(#', '(')
    .replace(HEADING, '')
    .replace(/\s+/g, ' ')
    .trim();
