/** The transcript of a Word file, which `word/` makes. Each of its lines is a paragraph, with the mathematics in LaTeX. */
import { Traced } from '../../syntax/traced.js';
import { isTranscript, TRANSCRIPT_MARK } from './kinds.js';
import type { Markup, NamedSource, Printed, Skipped } from './markup.js';

/** Stands for what was not read, with the number of the equation and the reason. */
export function unreadMark(reason: string, label?: string): string {
  return `\\unread${label ? `[${label}]` : ''}{${reason}}`;
}

const UNREAD = /\\unread(?:\[([^[\]\n]*)\])?\{([^{}\n]*)\}/g;

function print({ text, file }: NamedSource): Printed {
  const saved = Traced.of(text, { file, line: 1, unit: 'paragraph' }).slice(TRANSCRIPT_MARK.length);
  // One sentence may have many symbols that are objects, and they are told of once.
  const unread = new Map<string, Skipped>();
  const printed = saved.replace(UNREAD, ({ 1: label, 2: reason, index }) => {
    const place = saved.placeAt(index);
    unread.set(`${place.line} ${reason}`, { place, label, reason });
    // The words keep the displays on both sides from being joined.
    return '(not read)';
  });
  return { text: printed.replace(/\r?\n/g, () => '\n\n'), unread: [...unread.values()] };
}

export const word: Markup = { accepts: ({ text }) => isTranscript(text), print };
