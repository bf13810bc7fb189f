/** A Word file as text. Each paragraph that shows something is one line, so a line's number is that of its paragraph. */
import { InputError } from '../../syntax/errors.js';
import { LIMITS } from '../../syntax/limits.js';
import { TRANSCRIPT_MARK } from '../text/kinds.js';
import { partsOf } from './archive.js';
import {
  blocksOf,
  paragraphsIn,
  textOf,
  type Block,
  type Paragraph,
  type Piece,
  type Table,
} from './body.js';
import { WORD } from './characters.js';
import { isEquation, lineOf, mathematicsOf, numberIn } from './paragraph.js';

/** "Figure 2 shows" begins a sentence. */
const CAPTION =
  /^\s*(?:Fig(?:ure)?|FIG(?:URE)?)\.?\s*\(?[A-Z]?[\d.]*\d[a-z]?\)?(?:\s*(?:[:–—-]|\.(?!\d)|$)|\s+[^\sa-z])/;

const isPicture = (piece: Piece): boolean => piece.kind === 'unread' && piece.isPicture === true;

function isCaption({ pieces, style }: Paragraph): boolean {
  const text = textOf(pieces);
  return (
    CAPTION.test(text) || (/caption/i.test(style) && /\p{L}{3}/u.test(text) && !/^\s*(?:Tab|Eq)/i.test(text))
  );
}

/** The paragraphs whose pictures are figures: they have a caption, with only pictures and their letters in between. */
function figuresIn(paragraphs: readonly Paragraph[]): Set<Paragraph> {
  const figures = new Set<Paragraph>();
  for (const order of [paragraphs, paragraphs.toReversed()]) {
    let isNear = false;
    for (const paragraph of order) {
      const text = textOf(paragraph.pieces);
      isNear =
        isCaption(paragraph) ||
        (isNear &&
          !/\p{L}{3}|\(\d/u.test(text) &&
          paragraph.pieces.every((piece) => piece.kind === 'text' || isPicture(piece)));
      if (isNear) figures.add(paragraph);
    }
  }
  return figures;
}

function withoutFigures(blocks: readonly Block[]): Block[] {
  const figures = figuresIn(blocks.flatMap(paragraphsIn));
  const plain = (paragraph: Paragraph): Paragraph =>
    figures.has(paragraph)
      ? {
          ...paragraph,
          pieces: paragraph.pieces.map((piece) =>
            isPicture(piece) ? { kind: 'text', text: '(figure)' } : piece,
          ),
        }
      : paragraph;
  return blocks.map((block) =>
    'rows' in block ? { rows: block.rows.map((row) => row.map((cell) => cell.map(plain))) } : plain(block),
  );
}

/** It has only numbers and symbols, and no point beside its last row. */
function isButcherArray({ rows }: Table): boolean {
  const isEntry = ({ pieces }: Paragraph): boolean =>
    pieces.every(({ kind }) => kind !== 'unread') &&
    !WORD.test(textOf(pieces)) &&
    !mathematicsOf(pieces).includes('=');
  const [corner, ...weights] = rows.at(-1) ?? [];
  return (
    rows.length > 1 &&
    rows[0][0]?.length === 1 &&
    corner?.length === 0 &&
    weights.flat().length > 0 &&
    rows.flat().every((cell) => cell.length <= 1 && cell.every(isEntry))
  );
}

function arrayLines({ rows }: Table): string[] {
  const lines: string[] = [];
  let before = '\\[\\begin{matrix}';
  for (const row of rows) {
    row.forEach(([entry], column) => {
      if (column > 0) before += ' & ';
      if (!entry) return;
      lines.push(before + mathematicsOf(entry.pieces));
      before = '';
    });
    before += ' \\\\ ';
  }
  return lines.with(-1, `${lines.at(-1)}\\end{matrix}\\]`);
}

/** A number in the first or the last cell belongs to the equation in the others. */
function rowLines(cells: Table['rows'][number]): string[] {
  const filled = cells.filter((cell) => cell.length > 0);
  const equations = filled
    .flat()
    .filter((one) => !numberIn(one) && (isEquation(one) || one.pieces.some(({ kind }) => kind !== 'text')));
  const margin =
    equations.length > 0 ? [filled.at(-1), filled[0]].find((cell) => cell?.every(numberIn)) : undefined;
  // Several numbers are sure only if each equation has one.
  const numbered =
    margin?.length === 1 ? equations.slice(-1) : margin?.length === equations.length ? equations : [];
  const numbers = new Map(numbered.map((one, i) => [one, margin && numberIn(margin[i])]));
  const isInline = !margin && filled.length > 1;
  return filled.flatMap((cell, column) =>
    cell.map((paragraph, i) => {
      if (cell === margin && numbers.size > 0) return '';
      return `${column > 0 && i === 0 ? '& ' : ''}${lineOf(paragraph, { number: numbers.get(paragraph), isInline })}`;
    }),
  );
}

function linesOf(blocks: readonly Block[]): string[] {
  /** A number may also have the paragraph after its equation. */
  const numberAfter = (block?: Block, next?: Block): string | undefined =>
    block && next && 'pieces' in block && 'pieces' in next && isEquation(block) && !numberIn(block)
      ? numberIn(next)
      : undefined;
  return blocks.flatMap((block, i) => {
    if ('rows' in block) return isButcherArray(block) ? arrayLines(block) : block.rows.flatMap(rowLines);
    return numberAfter(blocks[i - 1], block)
      ? ''
      : lineOf(block, { number: numberAfter(block, blocks[i + 1]) });
  });
}

export function transcriptOf(bytes: Uint8Array, file: string): string {
  const text = TRANSCRIPT_MARK + linesOf(withoutFigures(blocksOf(partsOf(bytes, file)))).join('\n');
  if (text.length > LIMITS.fileBytes)
    throw new InputError('its text is over the limit of 1 MB. Check it in parts.', { file });
  return text;
}
