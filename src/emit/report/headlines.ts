/** The order and the verdicts on stability, as a row of badges. */
import { element, plainText } from '../plot/markup.js';
import type { Headline } from '../analysis/headlines.js';

const kindOf = ({ holds }: Headline): string | undefined =>
  holds === undefined ? undefined : holds ? 'right' : 'wrong';

/** For a place where HTML allows no list. */
export function headlineSpans(headlines: readonly Headline[]): string[] {
  return headlines.map((one) => element('span', { class: kindOf(one) }, plainText(one.words)));
}

/** `settings` says with which values they hold. */
export function headlineList(headlines: readonly Headline[], settings = ''): string {
  const item = (words: string, kind?: string): string => element('li', { class: kind }, plainText(words));
  return element('ul', { class: 'headlines' }, [
    settings && item(`With ${settings}:`, 'settings'),
    ...headlines.map((one) => item(one.words, kindOf(one))),
  ]);
}
