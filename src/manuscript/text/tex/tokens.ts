/** The characters and commands that TeX reads, each of which knows where it was typed. */
import { Traced } from '../../../syntax/traced.js';

/** One use of a macro. */
export interface Expansion {
  readonly name: string;
  /** The macros that have met an undecided condition since the outermost use began. They might not end. */
  readonly undecided: Set<string>;
}

/** A copy of `source` from `at` on, or else text that stands for all of `source`. \begin{...} is one token. */
export interface Token {
  readonly text: string;
  readonly source: Traced;
  readonly at?: number;
  readonly expansion?: Expansion;
}

const BEGIN_OR_END = String.raw`\\(?:begin|end)\{[A-Za-z]+\*?\}`;
export const TOKEN = String.raw`${BEGIN_OR_END}|\\[A-Za-z@]+|\\.|#+\d|\$\$|\n(?:[ \t]*\n)+|[^]`;

export const isCommand = (text: string): boolean => text[0] === '\\';
/** The end of a paragraph is not a space. */
export const isSpace = (text: string): boolean => text === ' ' || text === '\n' || text === '\t';
export const textsOf = (tokens: readonly Token[]): string[] => tokens.map(({ text }) => text);
export const spelt = (tokens: readonly Token[]): string => textsOf(tokens).join('').trim();
export const split = (text: string): string[] => text.match(new RegExp(TOKEN, 'gu')) ?? [];

export function environmentOf(text: string): { begins?: string; ends?: string } {
  if (text.startsWith('\\begin{')) return { begins: text.slice(7, -1) };
  return text.startsWith('\\end{') ? { ends: text.slice(5, -1) } : {};
}

export function traceOf({ text, source, at }: Token): Traced {
  return at === undefined ? source.as(text) : source.slice(at, at + text.length);
}

/** All that was typed from one token to another. */
export function spanOf(first: Token, final: Token): Traced {
  const isOneUse = first.at === undefined && final.at === undefined && first.source === final.source;
  return isOneUse ? first.source : Traced.join([traceOf(first), traceOf(final)]).as('');
}

/** Text that nobody typed, just before a token. */
export function insertedAt({ source, at }: Token, text: string): Token {
  return { text, source: at === undefined ? source : source.slice(at, at) };
}
