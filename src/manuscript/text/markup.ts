/** What each markup makes of a file: its printed text, with the mathematics marked as in LaTeX. */
import type { Source } from '../../syntax/document.js';
import type { Message, Place } from '../../syntax/errors.js';
import { Traced } from '../../syntax/traced.js';

export interface Skipped {
  readonly place: Place;
  readonly label?: string;
  readonly reason: Message;
}

export interface Printed {
  readonly text: Traced;
  /** Text that may hold a formula and was not read. */
  readonly unread: readonly Skipped[];
}

export type NamedSource = Source & { readonly file: string };

export interface Markup {
  readonly accepts: (source: NamedSource) => boolean;
  readonly print: (source: NamedSource) => Printed;
}

/** With one kind of line end, and without the characters that have no width. */
export function tidied(saved: Traced): Traced {
  return saved.replace(/\r(?=(\n)?)|[\u00ad\u200b\u2060\ufeff]/g, ([typed, lineFeed]) =>
    typed === '\r' && !lineFeed ? '\n' : '',
  );
}

export const typedText = ({ text, file }: NamedSource): Traced => tidied(Traced.of(text, { file, line: 1 }));

/** Each with its line end. */
export function linesOf(text: Traced): Traced[] {
  let to = 0;
  return text.text.split(/(?<=\n)/).map(({ length }) => text.slice(to, (to += length)));
}

/** With text before and after it that nobody typed. */
export function between(opening: string, text: Traced, closing: string): Traced {
  return Traced.join([text.slice(0, 0).as(opening), text, text.slice(text.text.length).as(closing)]);
}

/** The environments that begin mathematics. Others, such as split and cases, stand inside one of these. */
export const MATH_ENVIRONMENT =
  /^(?:equation|(?:fl|x{0,2})align(?:at)?|gather|multline|(?:IEEE|sub)?eqnarray|(?:display|d)?math|(?:sub)?numcases|empheq)\*?$/;
