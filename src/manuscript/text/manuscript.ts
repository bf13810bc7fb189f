/** Turns the files of a manuscript into the text that is printed, and finds its mathematics. */
import type { Source } from '../../syntax/document.js';
import { displaysIn, type Display } from './displays.js';
import { docstrings } from './docstrings.js';
import { latex } from './latex.js';
import { markdown } from './markdown.js';
import type { Markup, Printed, Skipped } from './markup.js';
import { notebook } from './notebook.js';
import { rst } from './rst.js';
import { word } from './word.js';

export type { Display, Skipped };

/** Its text is all that is printed, prose and mathematics, with the macros expanded. */
export interface Manuscript extends Printed {
  readonly displays: readonly Display[];
}

/** The first that accepts a file reads it. */
const MARKUPS: readonly Markup[] = [word, notebook, docstrings, latex, rst, markdown];

export function readManuscript(source: Source): Manuscript {
  const named = { ...source, file: source.file ?? 'manuscript' };
  const printed = (MARKUPS.find((markup) => markup.accepts(named)) ?? markdown).print(named);
  const { displays, unread } = displaysIn(printed.text);
  return { text: printed.text, displays, unread: [...printed.unread, ...unread] };
}
