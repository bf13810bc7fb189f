/** Text that knows where each of its characters was typed, however it has been cut, joined and expanded since. */
import { last, lastWhere, once } from '../exact/list.js';
import type { Place } from './errors.js';

/** Putting `right` in place of `printed`, which may be empty. Lines and columns count from 1. */
export interface Edit {
  readonly file: string;
  readonly line: number;
  readonly unit?: Place['unit'];
  readonly column: number;
  readonly printed: string;
  readonly right: string;
}

/** A text as it was saved, or a part of one that begins at `place`. */
export class Original {
  private readonly lineStarts = once(() => [
    0,
    ...[...this.text.matchAll(/\r\n?|\n/g)].map((end) => end.index + end[0].length),
  ]);

  constructor(
    readonly text: string,
    readonly place: Place,
    /** How new text is written there, as between the quotes of JSON. */
    readonly escape = (text: string): string => text,
  ) {}

  private rowAt(offset: number): number {
    const starts = this.lineStarts();
    return lastWhere(starts.length, (k) => starts[k] <= offset);
  }

  startOf(line: number): number {
    return this.lineStarts()[line - (this.place.line ?? 1)] ?? this.text.length;
  }

  lineAt(offset: number): number {
    return (this.place.line ?? 1) + this.rowAt(offset);
  }

  /** In characters, and not in the units of a JavaScript string. */
  columnAt(offset: number): number {
    const before = this.text.slice(this.lineStarts()[this.rowAt(offset)], offset);
    return 1 + before.replace(/[\ud800-\udbff](?=[\udc00-\udfff])/g, '').length;
  }
}

/** A stretch of an original. */
export interface Range {
  readonly original: Original;
  readonly from: number;
  readonly to: number;
}

/** A copy of its range, or else other text that stands for all of it, as the body of a macro stands for its use. */
interface Piece extends Range {
  readonly start: number;
  readonly end: number;
  readonly isCopy: boolean;
}

function part(piece: Piece, from: number, to: number): Piece {
  const [start, end] = [Math.max(from, piece.start), Math.min(to, piece.end)];
  const shift = piece.from - piece.start;
  return { ...piece, start, end, ...(piece.isCopy && { from: start + shift, to: end + shift }) };
}

export class Traced {
  /** There is at least one piece, so even an empty text has a place. */
  private constructor(
    readonly text: string,
    private readonly pieces: readonly Piece[],
  ) {}

  static of(text: string, place: Place, escape?: Original['escape']): Traced {
    const original = new Original(text, place, escape);
    return new Traced(text, [
      { original, from: 0, to: text.length, start: 0, end: text.length, isCopy: true },
    ]);
  }

  /** Of one part or more. */
  static join(parts: readonly Traced[]): Traced {
    const pieces: Piece[] = [];
    let length = 0;
    for (const { text, pieces: own } of parts) {
      for (const piece of text === '' ? [] : own) {
        const before = pieces.at(-1);
        const goesOn =
          before?.isCopy && piece.isCopy && before.original === piece.original && before.to === piece.from;
        const end = piece.end + length;
        if (goesOn) pieces[pieces.length - 1] = { ...before, to: piece.to, end };
        else pieces.push({ ...piece, start: piece.start + length, end });
      }
      length += text.length;
    }
    return length === 0 ? parts[0] : new Traced(parts.map(({ text }) => text).join(''), pieces);
  }

  private pieceAt(index: number): number {
    return lastWhere(this.pieces.length, (k) => this.pieces[k].start <= index);
  }

  private piecesIn(from: number, to: number): Piece[] {
    return this.pieces
      .slice(this.pieceAt(from), this.pieceAt(Math.max(from, to - 1)) + 1)
      .map((piece) => part(piece, from, to));
  }

  slice(from: number, to = this.text.length): Traced {
    const pieces = this.piecesIn(from, to).map((piece) => ({
      ...piece,
      start: piece.start - from,
      end: piece.end - from,
    }));
    return new Traced(this.text.slice(from, to), pieces);
  }

  /** All that this text came from, as far as it lies in the original of its first character. */
  get range(): Range {
    const [{ original }] = this.pieces;
    const own = this.pieces.filter((piece) => piece.original === original);
    return {
      original,
      from: own.reduce((least, { from }) => Math.min(least, from), Infinity),
      to: own.reduce((most, { to }) => Math.max(most, to), 0),
    };
  }

  /** Other text that stands for all of this one. */
  as(text: string): Traced {
    return text === this.text
      ? this
      : new Traced(text, [{ ...this.range, start: 0, end: text.length, isCopy: false }]);
  }

  /** The pattern must be global. */
  replace(pattern: RegExp, change: (match: RegExpExecArray) => string | Traced): Traced {
    const parts: Traced[] = [];
    let done = 0;
    for (const match of this.text.matchAll(pattern)) {
      const [end, other] = [match.index + match[0].length, change(match)];
      parts.push(
        this.slice(done, match.index),
        typeof other === 'string' ? this.slice(match.index, end).as(other) : other,
      );
      done = end;
    }
    return parts.length === 0 ? this : Traced.join([...parts, this.slice(done)]);
  }

  placeAt(index: number): Place {
    const { original, from } = part(this.pieces[this.pieceAt(index)], index, index);
    const { file, line, unit } = original.place;
    return line === undefined ? original.place : { file, line: original.lineAt(from), ...(unit && { unit }) };
  }

  /** What to change in the original, so that a stretch of this text reads otherwise. A macro that it cuts is written out. */
  rewritten(from: number, to: number, right: string): Range & { readonly right: string } {
    const { pieces, text } = this;
    const touched = this.piecesIn(from, to);
    const { original, ...range } = new Traced('', touched).range;
    if (touched.every(({ isCopy }) => isCopy)) return { original, ...range, right: original.escape(right) };
    // Text that nobody typed has an empty range, and is no part of a macro that it only touches.
    const isWithin = (piece?: Piece): boolean =>
      piece?.original === original &&
      range.from <= piece.from &&
      piece.to <= range.to &&
      range.from < piece.to &&
      piece.from < range.to;
    let [first, final] = [this.pieceAt(from), this.pieceAt(last(touched).start)];
    while (isWithin(pieces[first]) && isWithin(pieces[first - 1])) first--;
    while (isWithin(pieces[final]) && isWithin(pieces[final + 1])) final++;
    const before = isWithin(pieces[first]) ? text.slice(pieces[first].start, from) : '';
    const after = isWithin(pieces[final]) ? text.slice(to, pieces[final].end) : '';
    return { original, ...range, right: original.escape(before + right + after) };
  }
}
