/** The tokens that are still to be read: those of the open files, and before them those that macros have put back. */
import { last } from '../../../exact/list.js';
import { InputError, quote, type Place } from '../../../syntax/errors.js';
import type { Traced } from '../../../syntax/traced.js';
import type { Skipped } from '../markup.js';
import { isSpace, TOKEN, traceOf, type Token } from './tokens.js';

/** A comment leaves its line end. What is typed verbatim in a line may hold a % or a $ that means nothing. */
const UNPRINTED = String.raw`%.*|\\(?:verb\*?|lstinline(?:\[[^\]\n]*\])?)([^A-Za-z\s{[]).*?\1|\\(?:url|href|lstinline)\{[^{}#\n]*(?:#\D[^{}\n]*)?\}`;
/** Macros may add this many tokens. A long paper with many macros adds a hundredth of it. */
const MOST_TOKENS = 3_000_000;

export interface OpenFile {
  readonly source: Traced;
  /** The next is last. */
  readonly waiting: Token[];
  /** The closings that a search has shown not to come. */
  readonly missing: Set<string>;
  offset: number;
  end: number;
}

export const placeOf = (token: Token): Place => traceOf(token).placeAt(0);

export function endless(macro: Token): InputError {
  return new InputError(
    `the macro ${macro.text} expands without end, or to too much text. Mend its definition.`,
    placeOf(macro),
  );
}

export class Input {
  readonly unread: Skipped[] = [];
  readonly files: OpenFile[] = [];
  /** The token that was taken last. */
  latest: Token;
  private readonly unprinted: RegExp | undefined;
  private readonly token = new RegExp(TOKEN, 'uy');
  private added = 0;

  constructor(
    readonly main: Traced,
    { hasComments }: { readonly hasComments: boolean },
  ) {
    this.unprinted = hasComments ? new RegExp(UNPRINTED, 'y') : undefined;
    this.latest = { text: ' ', source: main.slice(0, 0) };
    this.open(main);
  }

  open(source: Traced): OpenFile {
    this.files.push({ source, waiting: [], missing: new Set(), offset: 0, end: source.text.length });
    return last(this.files);
  }

  /** Gives up the rest of an open file, and of those that it has opened. */
  close(file: OpenFile): void {
    for (const one of this.files.slice(this.files.indexOf(file))) one.end = one.waiting.length = 0;
  }

  /** Tells of text that was not read. */
  note(token: Token, reason: string): void {
    this.unread.push({ place: placeOf(token), reason });
  }

  private lex(file: OpenFile): Token | undefined {
    const { unprinted, token } = this;
    const { source } = file;
    while (file.offset < file.end) {
      const at = (token.lastIndex = file.offset);
      if (unprinted) unprinted.lastIndex = at;
      if (unprinted?.test(source.text)) file.offset = unprinted.lastIndex;
      else if (token.test(source.text))
        return { text: source.text.slice(at, (file.offset = token.lastIndex)), source, at };
    }
    return undefined;
  }

  take(): Token | undefined {
    for (; ; this.files.pop()) {
      const file = last(this.files);
      const token = file.waiting.pop() ?? this.lex(file);
      if (token) return (this.latest = token);
      if (this.files.length === 1) return undefined;
    }
  }

  putBack(tokens: readonly Token[]): void {
    const { waiting } = last(this.files);
    for (let i = tokens.length - 1; i >= 0; i--) waiting.push(tokens[i]);
  }

  /** Counts what a command adds to the text. */
  charge(command: Token, count: number): void {
    if ((this.added += count + 1) > MOST_TOKENS) throw endless(command);
  }

  /** The next token after spaces. Nothing is taken. */
  peek(): string | undefined {
    const { latest } = this;
    const seen: Token[] = [];
    for (let token = this.take(); token; token = isSpace(token.text) ? this.take() : undefined)
      seen.push(token);
    this.putBack(seen);
    this.latest = latest;
    return seen.at(-1)?.text;
  }

  takeAfterSpaces(): Token | undefined {
    let token = this.take();
    while (token && isSpace(token.text)) token = this.take();
    return token;
  }

  accept(wanted: string): boolean {
    return this.peek() === wanted && this.takeAfterSpaces() !== undefined;
  }

  /** All up to and with the token that ends it. If none does, that is told, and nothing is taken. */
  through(isEnd: (tokens: readonly Token[]) => boolean, closing: string): Token[] {
    const opening = this.latest;
    const tokens: Token[] = [];
    for (let token = this.take(); token; token = this.take())
      if (tokens.push(token) && isEnd(tokens)) return tokens;
    const reason = `${quote(opening.text)} is not closed. Add its ${closing}.`;
    // All the rest is read again, so this cannot be allowed many times.
    if ((this.added += tokens.length) > MOST_TOKENS) throw new InputError(reason, placeOf(opening));
    this.note(opening, reason);
    this.putBack(tokens);
    this.latest = opening;
    return [];
  }

  /** All before these tokens, outside of braces. They are taken too. */
  until(...closing: readonly string[]): Token[] {
    let depth = 0;
    const isEnd = (tokens: readonly Token[]): boolean => {
      if (depth === 0 && closing.every((text, i) => tokens.at(i - closing.length)?.text === text))
        return true;
      const { text } = last(tokens);
      depth += text === '{' ? 1 : text === '}' ? -1 : 0;
      return false;
    };
    return this.through(isEnd, quote(closing.join(''))).slice(0, -closing.length);
  }

  argument(): Token[] {
    if (this.peek() === '}') return [];
    const token = this.takeAfterSpaces();
    return token?.text === '{' ? this.until('}') : token ? [token] : [];
  }

  optional(): Token[] | undefined {
    return this.accept('[') ? this.until(']') : undefined;
  }

  /** Passes over verbatim text. False, and nothing is passed, if it is not closed. */
  skipPast(closing: string): boolean {
    const file = last(this.files);
    const waiting = file.waiting.findLastIndex(({ text }) => text === closing);
    const found =
      waiting >= 0 || file.missing.has(closing) ? -1 : file.source.text.indexOf(closing, file.offset);
    if (found >= 0) file.offset = found + closing.length;
    else if (waiting < 0) return !file.missing.add(closing);
    file.waiting.length = Math.max(waiting, 0);
    return true;
  }
}
