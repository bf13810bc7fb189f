/** One paragraph as one line of LaTeX. It tells a display from a sentence, and finds the number beside it. */
import { unreadMark } from '../text/word.js';
import { textOf, type Paragraph, type Piece } from './body.js';
import { latexOf, NUMBER, proseOf, WORD } from './characters.js';
import { withoutLeader } from './omml.js';

const BRACKETED = String.raw`\(\s*(${NUMBER})\s*\)`;
const ALONE = new RegExp(String.raw`^[\s.…]*${BRACKETED}[\s.]*$`);
const BEFORE = new RegExp(String.raw`^\s*${BRACKETED}\s*(?:\t|$)`);
const AFTER = new RegExp(String.raw`(^|[\s.,;…])${BRACKETED}[\s.]*$`);
/** The mark of an item in a list. */
const ITEM = /^\s*(?:\(?(?:[ivx]+|[a-e])\)|\(?\d+[.)]|[•–-](?=\t))(?:\s|$)/;

const isText = (piece?: Piece): piece is Extract<Piece, { kind: 'text' }> => piece?.kind === 'text';

/** Word cuts runs anywhere. */
function withRunsJoined(pieces: readonly Piece[]): Piece[] {
  const joined: Piece[] = [];
  for (const piece of pieces) {
    const before = joined.at(-1);
    if (isText(piece) && isText(before) && piece.script === before.script)
      joined[joined.length - 1] = { ...piece, text: before.text + piece.text };
    else joined.push(piece);
  }
  return joined;
}

/** The number of an equation, if the paragraph has nothing else. */
export function numberIn({ pieces }: Paragraph): string | undefined {
  const text = pieces
    .map((piece) =>
      isText(piece) ? piece.text : piece.kind === 'math' ? piece.latex.replace(/\\tag\{(.*)\}/, '($1)') : '?',
    )
    .join('');
  return ALONE.exec(text)?.[1];
}

const hasWords = (pieces: readonly Piece[]): boolean =>
  pieces.some((piece) => isText(piece) && WORD.test(piece.text));

/** A formula may also be typed as ordinary text, with lowered and raised letters. */
function isTyped(pieces: readonly Piece[]): boolean {
  const text = textOf(pieces);
  return (
    /=|^\s*[-+−–]/.test(text) &&
    (/[₀-ₜ]/.test(text) || pieces.some((piece) => isText(piece) && piece.script === '_'))
  );
}

/** Whether it is an equation and no more, read or not. */
export function isEquation({ pieces }: Paragraph): boolean {
  const own = withRunsJoined(pieces);
  return !hasWords(own) && (!own.every(isText) || isTyped(own));
}

function withoutNumber(pieces: readonly Piece[]): { pieces: readonly Piece[]; number?: string } {
  const [first, final] = [pieces[0], pieces[pieces.length - 1]];
  const after = isText(final) && !final.script ? AFTER.exec(final.text.slice(-80)) : null;
  if (after && isText(final)) {
    const gap = final.text.slice(0, final.text.length - after[0].length + after[1].length);
    const before = pieces.at(-2);
    // After words, it may be a reference. Straight after typed letters, it may be an argument.
    const isApart = hasWords(pieces)
      ? !isText(before) &&
        before &&
        !/[\p{L}\d]/u.test(gap) &&
        (/\t|\s\s|\.\.|…/.test(gap) || (before.kind === 'math' && before.isDisplay))
      : gap !== '' || !isText(before);
    if (isApart) return { pieces: pieces.with(-1, { ...final, text: gap }), number: after[2] };
  }
  const before = isText(first) && !hasWords(pieces) ? BEFORE.exec(first.text) : null;
  return before && isText(first)
    ? { pieces: pieces.with(0, { ...first, text: first.text.slice(before[0].length) }), number: before[1] }
    : { pieces };
}

const scripted = (script: string | undefined, text: string): string =>
  script && text.trim() ? `${script}{${text}}` : text;

/** All of it as mathematics. Authors type some signs between the pieces of an equation as text. */
export function mathematicsOf(pieces: readonly Piece[]): string {
  return withRunsJoined(pieces)
    .map((piece, i, all) => {
      if (isText(piece)) return scripted(piece.script, piece.text.split('\n').map(latexOf).join(' \\\\ '));
      return piece.kind === 'math'
        ? `${piece.isDisplay && all[i - 1]?.kind === 'math' ? ' \\\\ ' : ''}${piece.latex}`
        : '';
    })
    .join('');
}

const display = (latex: string, number?: string): string =>
  `\\[${number ? `${withoutLeader(latex)} \\tag{${number}}` : latex} \\]`;

/**
 * @param number One that stands beside the paragraph, as in the next cell.
 * @param isInline In a table of several columns, an equation does not go on with the one before it.
 */
export function lineOf(
  paragraph: Paragraph,
  { number: beside, isInline = false }: { number?: string; isInline?: boolean } = {},
): string {
  const isAlone = isEquation(paragraph);
  const joined = withRunsJoined(paragraph.pieces);
  const { pieces, number = beside } =
    isAlone || !joined.every(isText) ? withoutNumber(joined) : { pieces: joined };
  const unread = pieces.flatMap((piece) => (piece.kind === 'unread' ? piece : []));
  // What is left of an equation would be another formula.
  if (isAlone && unread.length > 0)
    return unread.map(({ reason, label }) => unreadMark(reason, label ?? number)).join('');
  if (isAlone) {
    const [first] = pieces;
    const item = (isText(first) && ITEM.exec(first.text)?.[0]) || '';
    const latex = mathematicsOf(
      isText(first) ? pieces.with(0, { ...first, text: first.text.slice(item.length) }) : pieces,
    );
    return proseOf(item) + (isInline && !number ? `\\(${latex} \\)` : display(latex, number));
  }
  const numbered = pieces.findLastIndex((piece) => !isText(piece));
  const isBesideUnread = (i: number): boolean =>
    [-1, 1].some((step) => {
      const next = pieces[i + step];
      return (
        (isText(next) && !/[\p{L},.;]/u.test(next.text) ? pieces[i + 2 * step] : next)?.kind === 'unread'
      );
    });
  const line = pieces
    .map((piece, i) => {
      const own = i === numbered ? number : undefined;
      if (isText(piece)) return scripted(piece.script, proseOf(piece.text));
      if (piece.kind === 'unread') return unreadMark(piece.reason, piece.label ?? own);
      if (isBesideUnread(i)) return '';
      return piece.isDisplay || own ? display(piece.latex, own) : `\\(${piece.latex.trim()}\\)`;
    })
    .join('');
  return /^(?:heading ?\d|title)$/i.test(paragraph.style) ? `\\section{${line}}` : line;
}
