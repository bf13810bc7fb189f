/** Tells the dollars that mark mathematics from those of a price. */
import { Traced } from '../../syntax/traced.js';

/** An escape, a display, or a dollar with all up to the next one in its paragraph. */
const DOLLARS =
  /\\[^]|\$\$|\$(?=((?:\\(?:text[a-z]*|mbox)\{[^{}]*\}|\\.|[^$\\\n]|\\?\n(?![ \t]*\n))+)\$(.?)|)/g;

/** By Pandoc's rule it has no space inside either dollar, and no digit after it. Plain TeX may have the spaces. */
function isMathematics(body: string, after: string): boolean {
  return /^\s|\s$/.test(body) ? /[=_^\\]/.test(body) && !/[\p{L}\d\\]/u.test(after) : !/\d/.test(after);
}

export function withPricesEscaped(shown: Traced): Traced {
  const parts: Traced[] = [];
  const dollars = new RegExp(DOLLARS);
  let [done, isInDisplay] = [0, false];
  for (let match = dollars.exec(shown.text); match; match = dollars.exec(shown.text)) {
    const { 0: typed, 1: body, 2: after, index } = match;
    if (typed === '$$') isInDisplay = !isInDisplay;
    if (typed !== '$') continue;
    if (body !== undefined && isMathematics(body, after)) dollars.lastIndex += body.length + 1;
    else if (!isInDisplay) {
      parts.push(shown.slice(done, index), shown.slice(index, index + 1).as('\\$'));
      done = index + 1;
    }
  }
  return Traced.join([...parts, shown.slice(done)]);
}
