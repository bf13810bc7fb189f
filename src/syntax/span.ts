/** Where a token or an expression was printed, and the edit of a file that rewrites it. */
import { Original, type Edit, type Range, type Traced } from './traced.js';
import { plainText } from './typography.js';

export interface Stretch {
  readonly from: number;
  readonly to: number;
}

export interface Span extends Stretch {
  readonly within: Traced;
  readonly isLatex: boolean;
  /** One token that is an argument without braces, as each digit of \frac12 is. */
  readonly isBare?: boolean;
  /** Of a summand: the sign before it, which may be empty. A first summand's own node holds its sign. */
  readonly sign?: Stretch & { readonly isInside: boolean };
  /** Of a point: the letter from which it is counted. */
  readonly index?: string;
}

/** Other text for a span. */
export interface Rewriting {
  readonly span: Span;
  readonly right: string;
}

export const textOf = ({ within, from, to }: Span): string => within.text.slice(from, to);

export const spanning = (first: Span | undefined, last: Span | undefined): Span | undefined =>
  first && last && (first === last ? first : { ...first, to: last.to, isBare: false });

/** @param sign The token before the summand, if that is its sign. */
export function asSummand(span: Span, sign: Span | undefined, isInside: boolean): Span {
  const { from, to } = sign ?? { from: span.from, to: span.from };
  return { ...span, sign: { from, to, isInside } };
}

/** The characters that survive YAML's quoting and folding, and the splitting of a row, each with its stretch. */
function skeletonOf(text: string, start: number): { text: string; stretches: Stretch[] } {
  const stretches: Stretch[] = [];
  let kept = '';
  for (const { 0: typed, index } of text.slice(start).matchAll(/\\+|[^]/gu)) {
    const plain = plainText(typed[0] === '\\' ? '\\' : typed).replace(/[\s,&$'"\p{Cf}]/gu, '');
    kept += plain;
    while (stretches.length < kept.length)
      stretches.push({ from: start + index, to: start + index + typed.length });
  }
  return { text: kept, stretches };
}

/** A stretch of a value of a YAML file, in the file itself. */
function inFile({ original: { text, place }, from, to }: Range, file: Original): Range | undefined {
  const [value, whole] = [skeletonOf(text, 0), skeletonOf(file.text, file.startOf(place.line ?? 1))];
  const starts: number[] = [];
  for (
    let at = whole.text.indexOf(value.text);
    at >= 0 && value.text;
    at = whole.text.indexOf(value.text, at + 1)
  ) {
    if (starts.length > 0 && file.lineAt(whole.stretches[at].from) !== place.line) break;
    starts.push(at);
  }
  const start =
    starts.find((at) => file.columnAt(whole.stretches[at].from) >= (place.column ?? 1)) ?? starts[0];
  const [first, end] = [from, to].map(
    (offset) => start + value.stretches.filter((one) => one.from < offset).length,
  );
  if (start === undefined || !whole.stretches[first]) return undefined;
  const begin = whole.stretches[first].from;
  return { original: file, from: begin, to: end > first ? whole.stretches[end - 1].to : begin };
}

/** A number and its sign are one edit. */
function withNeighboursJoined(rewritings: readonly Rewriting[]): Rewriting[] {
  const joined: Rewriting[] = [];
  const isSign = ({ right }: Rewriting): number => Number(/^[-+]?$/.test(right));
  for (const next of rewritings.toSorted((a, b) => a.span.from - b.span.from || isSign(b) - isSign(a))) {
    const before = joined.at(-1);
    const gap =
      before?.span.within === next.span.within &&
      !next.span.isBare &&
      textOf({ ...next.span, from: before.span.to, to: next.span.from });
    if (!before || gap === false || /[^ ]/.test(gap)) joined.push(next);
    else
      joined[joined.length - 1] = {
        span: { ...before.span, to: next.span.to },
        right: before.right + gap + next.right,
      };
  }
  return joined;
}

/**
 * Empty unless all of them have a place in a file.
 * @param yaml The text of the method file, if the spans lie in its values.
 */
export function editsOf(rewritings: readonly Rewriting[], yaml?: string): Edit[] {
  const joined = withNeighboursJoined(rewritings);
  const edits = joined.flatMap(({ span, right: text }): Edit[] => {
    const braced = span.isBare && text.length > 1 ? `{${text}}` : text;
    const { right, ...own } = span.within.rewritten(span.from, span.to, braced);
    const { file, line, unit } = own.original.place;
    const range = yaml === undefined ? own : inFile(own, new Original(yaml, { file }));
    if (!range || line === undefined) return [];
    const { original, from, to } = range;
    const printed = original.text.slice(from, to);
    return [
      {
        file,
        line: original.lineAt(from),
        column: original.columnAt(from),
        printed,
        right,
        ...(unit && { unit }),
      },
    ];
  });
  return edits.length === joined.length ? edits.sort((a, b) => a.line - b.line || a.column - b.column) : [];
}

/** A name of several letters is a command, such as \ell. */
export const latexName = (name: string): string => (name.length > 1 ? `\\${name}` : name);
