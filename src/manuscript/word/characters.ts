/** The characters of Word's mathematics as LaTeX. A sign that is not listed stays, and the reader of formulas judges it. */
import { GREEK_NAMES } from '../../syntax/typography.js';

const GREEK = 'αβγδεζηθικλμνξοπρστυφχψω';
/** The keys of the Symbol font that give those letters. */
const SYMBOL_KEYS = 'abgdezhqiklmnxoprstufcyw';
const SYMBOL_SIGNS: Readonly<Record<string, string>> = {
  j: 'φ',
  '¢': '′',
  '²': '″',
  '£': '≤',
  '³': '≥',
  '´': '×',
  '×': '⋅',
  '»': '≈',
  '¼': '…',
};

/** The Symbol font shows other signs than its codes say. Undefined for one that is not known. */
export function fromSymbolFont(code: number): string | undefined {
  const key = String.fromCharCode(code % 0x100);
  if ((code >= 0x100 && code >> 8 !== 0xf0) || /[ !%&(-?[\]{|}]/.test(key))
    return code >> 8 === 0xf0 ? key : String.fromCodePoint(code);
  const letter: string | undefined = GREEK[SYMBOL_KEYS.indexOf(key.toLowerCase())];
  return SYMBOL_SIGNS[key] ?? (/[A-Z]/.test(key) ? letter?.toUpperCase() : letter);
}

const COMMANDS =
  '×times ⋅cdot ·cdot ∙cdot ∗ast ÷div ±pm ∓mp ≈approx ≃simeq ≅cong ≡equiv ≠ne ≤le ⩽le ≥ge ⩾ge ∈in ∀forall ∞infty ∂partial ∇nabla ∆Delta △Delta …dots ⋯dots ⋮vdots ⋱ddots →to ←gets ⇒Rightarrow ℓell ∑sum ∏prod ∫int ⊗otimes \\backslash';

const SIGNS = new Map<string, string>([
  ...COMMANDS.split(' ').map((entry) => [entry[0], `\\${entry.slice(1)} `] as const),
  ...[...GREEK].flatMap((letter, i) => {
    const name = GREEK_NAMES[i];
    return [
      [letter, `\\${name} `],
      [letter.toUpperCase(), `\\${name[0].toUpperCase()}${name.slice(1)} `],
    ] as const;
  }),
  ...[...'{}%$#'].map((sign) => [sign, `\\${sign}`] as const),
  ...[...'−–‐‑'].map((dash) => [dash, '-'] as const),
  ...Object.entries({
    '′': "'",
    '’': "'",
    '″': "''",
    '‴': "'''",
    '⁗': "''''",
    '≔': '=',
    '∣': '|',
    '~': '\\sim ',
    '\u2009': '\\,',
  }),
]);

/** Italic and bold letters, and the second forms of Greek ones. */
const STYLED = /[\u{1d400}-\u{1d7ff}ℎϵϑϕϱµⅆⅇ]/gu;
const WIDE_SPACE = /\s*[\t\u2001\u2003]\s*|\s{3,}/g;
/** As Word takes y_(n+1) and y_12 in an equation that was left in its linear form. */
const LINEAR_SCRIPT = /([_^])(?:\(([^()]*)\)|([A-Za-z\d]+))/g;

export function latexOf(text: string): string {
  return text
    .replace(/\p{Cf}/gu, '')
    .replace(STYLED, (letter) => letter.normalize('NFKC'))
    .replace(WIDE_SPACE, '\t')
    .replace(/[^]/gu, (sign) => (sign === '\t' ? '\\quad ' : (SIGNS.get(sign) ?? sign.replace(/\s/, ' '))))
    .replace(LINEAR_SCRIPT, '$1{$2$3}');
}

/** Authors paste it, and a converter leaves it where it cannot make an equation. */
const TYPED_LATEX = /(\$\$[^$]+\$\$|\$(?=[^$]*[\\_^])[^$\s](?:[^$]*[^$\s])?\$|\\\[(?:(?!\\\[)[^])+?\\\])/;

/** Apart from LaTeX between its delimiters, prose must neither open mathematics nor begin a command. */
export function proseOf(text: string): string {
  return text
    .replace(/\p{Cf}/gu, '')
    .replace(/\s+/g, ' ')
    .split(TYPED_LATEX)
    .map((part, i) => part.replace(i % 2 === 1 ? /(?<!\\)%/g : /[\\$%]/g, (sign) => SIGNS.get(sign) ?? sign))
    .join('');
}

/** Two letters, such as hf, are more often a product. */
export const WORD =
  /(?<![A-Za-z])(?:[A-Za-z]{3,}|[Aa][st]|[Bb]y|[Ii][fnst]|[Oo][fnr]|[Ss]o|[Tt]o|[Ww]e)(?![A-Za-z])|(?![\p{sc=Latin}\p{sc=Greek}\p{sc=Common}])\p{L}/u;

/** Such as 3, 2.1a or A.4. */
export const NUMBER = String.raw`(?:[A-Z][.-]?)?\d+(?:[.-]\d+)*\.?[a-z]?`;
