import type { Traced } from './traced.js';

import { quote } from './errors.js';

const GREEK_LETTERS = 'αβγδεζηθικλμνξοπρστυφχψω';
export const GREEK_NAMES: readonly string[] =
  'alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma tau upsilon phi chi psi omega'.split(
    ' ',
  );

function greekName(letter: string): string {
  const plain = letter.normalize('NFKC');
  const name = GREEK_NAMES[GREEK_LETTERS.indexOf(plain.toLowerCase())] ?? letter;
  return plain === plain.toLowerCase() ? name : name[0].toUpperCase() + name.slice(1);
}

const REPLACEMENTS: readonly (readonly [RegExp, (match: string) => string])[] = [
  [/[′’‘ʹʼ´`]/g, () => "'"],
  [/[″”“"ʺ]/g, () => "''"],
  [/‴/g, () => "'''"],
  [/⁗/g, () => "''''"],
  [/[−–—‐‑‒﹣]/g, () => '-'],
  [/[×·⋅∙∗]/g, () => '*'],
  [/[÷⁄∕]/g, () => '/'],
  [/\*\*/g, () => '^'],
  [/…/g, () => '..'],
  [/⩽|≤/g, () => '<='],
  [/⩾|≥/g, () => '>='],
  [/∞/g, () => 'inf'],
  [/⁽[⁰¹²³⁴-⁹ⁱᵛ]+⁾/g, (raised) => `^${raised.normalize('NFKC')}`],
  // The sign tells the power y⁴ from y^(4), which may be a derivative.
  [
    /[⁺⁻]?[⁰¹²³⁴-⁹]+/g,
    (raised) => `^(${raised[0] === '⁻' ? '-' : '+'}${raised.replace(/[⁺⁻]/, '').normalize('NFKC')})`,
  ],
  // 1½ is a sum, not a product.
  [
    /\d{0,20}[¼-¾⅐-⅞]/g,
    (mixed) => `(${mixed.slice(0, -1) || 0}+${mixed.slice(-1).normalize('NFKC').replace('⁄', '/')})`,
  ],
  [/[₀-₉\uff01-\uff5e\u{1d400}-\u{1d7ff}ℎ]/gu, (styled) => styled.normalize('NFKC')],
  // A Greek letter is a whole name, so πx is a product.
  [/(?<=\p{L})(?=[\p{Script=Greek}µ])|(?<=[\p{Script=Greek}µ])(?=\p{L})/gu, () => '\u2062'],
  [/[\p{Script=Greek}µ]/gu, greekName],
];

const isPlain = (text: string): boolean => /^[\x20-\x7e\n]*$/.test(text) && !/["`]|\*\*/.test(text);

/** Text pasted from a paper, in the notation's own signs. U+2062, the invisible times, marks a product left unwritten. */
export function plainText(text: string): string {
  return isPlain(text)
    ? text
    : REPLACEMENTS.reduce((done, [pattern, change]) => done.replace(pattern, change), text);
}

export function plainTraced(text: Traced): Traced {
  return isPlain(text.text)
    ? text
    : REPLACEMENTS.reduce(
        (done, [pattern, change]) => done.replace(pattern, ([typed]) => change(typed)),
        text,
      );
}

/** The text with all that is inside brackets blanked, so that only its own separators are seen. */
export function outline(text: string): string {
  let depth = 0;
  return text.replace(/./gs, (sign) => {
    if (')]}'.includes(sign)) depth--;
    const shown = depth > 0 ? '_' : sign;
    if ('([{'.includes(sign)) depth++;
    return shown;
  });
}

/** The refusal of text in a word processor's quotes. After a name, the same signs are primes. */
export function curlyQuotes(text: string): string | undefined {
  if (!/^[“”„‘’‚«]/.test(text)) return undefined;
  return `the quotes of ${quote(text)} are curly. Remove them, or type straight quotes.`;
}

/** The refusal of text that starts with a key and has no space after the colon. */
export function colonWithoutSpace(text: string): string | undefined {
  const [, key, value] = /^(\p{L}[\p{L}\w'[\]-]*) *:(\S.*)/u.exec(text) ?? [];
  return key && `the colon after ${quote(key)} needs a space after it. Write ${quote(`${key}: ${value}`)}.`;
}
