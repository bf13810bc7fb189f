/**
 * A dash starts an item of a list only if it is lined up and has a space after it. YAML takes any other for a minus sign,
 * which would change the equations in silence.
 */
import type { Text } from './document.js';
import { InputError, quote } from './errors.js';
import { LIMITS } from './limits.js';
import { outline, plainText } from './typography.js';

/** Where one relation ends and the next thing on its line begins. */
const SEPARATOR = /,|\\\\|\sfor\s/;

const hasRelation = (text = ''): boolean => /[=<>]/.test(text);

export const dashWithoutSpace = (line: string): string =>
  `the dash of ${quote(line)} has no space after it. Start each item of a list with "- ".`;

/** Whether the part, which starts with a dash, is a whole item, as the text before it is. */
function isItemOfItsOwn(before: string, part: string, isPlainItem: boolean): boolean {
  const ended = /^-\s/.test(part) ? before.replace(/,$/, '') : before;
  if (/(?:^|[-+*/^=<>,&\\]|\.\.)$/.test(ended)) return false;
  return isPlainItem || (hasRelation(ended.split(SEPARATOR).at(-1)) && hasRelation(part.split(SEPARATOR)[0]));
}

/** For text that stands where a list may. */
export function refuseDashWithoutSpace({ text, place, asTyped, startsLine }: Text): void {
  const [line] = (asTyped?.text ?? text).split('\n');
  if (startsLine && plainText(line).startsWith('-'))
    throw new InputError(`${dashWithoutSpace(line)} For a minus sign, write ${quote(`- ${line}`)}.`, place);
}

/** Whether YAML has joined some of its lines. */
export function isFolded({ text, asTyped }: Text): boolean {
  return asTyped !== undefined && asTyped.text.trim().split('\n').length > text.split('\n').length;
}

/** A long equation may go on with a minus sign, since its two parts hold only one relation between them. */
export function refuseFoldedItem({ text, place, asTyped }: Text, isItem: boolean): void {
  const typed = plainText(asTyped?.text ?? text);
  const lines = typed.split('\n');
  if (lines.length === 1) return;
  // A longer sum is refused by the parser.
  const parts = outline(typed).split(/(?<=\n)(?= *-)/, LIMITS.chain);
  const isPlainItem = isItem && !parts.some(hasRelation);
  const stray = parts.findIndex(
    (part, k) => k > 0 && isItemOfItsOwn(parts.slice(0, k).join('').trim(), part.trim(), isPlainItem),
  );
  if (stray < 0) return;
  const row = typed.slice(0, parts.slice(0, stray).join('').length).split('\n').length - 1;
  throw new InputError(
    `${quote(lines[row])} would be subtracted from the line above. For a new item, give its dash the same indent as the other dashes, and a space after it. For a minus sign, put that at the end of the line above.`,
    { ...place, line: place.line && place.line + row },
  );
}
