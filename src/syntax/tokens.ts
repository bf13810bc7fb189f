import { rational, rationals } from '../exact/rational.js';
import type { Text } from './document.js';
import { InputError, quote } from './errors.js';
import type { Expression } from './expression.js';
import { LIMITS } from './limits.js';
import type { Span } from './span.js';
import { Traced } from './traced.js';
import { colonWithoutSpace, curlyQuotes, plainText } from './typography.js';

export interface Token {
  readonly kind: 'number' | 'name' | 'sign' | 'end';
  readonly text: string;
  readonly isAfterSpace: boolean;
  readonly span?: Span;
}

const TOKEN =
  /(?<space>\s+)|\u2062|(?<number>(?:\d+(?:\.(?!\.)\d*)?|\.\d+)(?:[eE][-+]?\d+)?)|(?<name>[A-Za-z_]\w*'*)|(?<sign>\.{2,3}|[<>=]=?|[-+*/^()[\],√]|(?<=[)\]])'+)|(?<other>.)/gsu;

const MENDS = new Map([
  ["'", "A prime goes straight after a name, as in y'(0)."],
  [
    '\\',
    'LaTeX is read only under "given" and "tableau". Write fractions as (a)/(b) and functions as sin(x).',
  ],
  [':', 'A key starts a line of its own, and has a space after its colon.'],
  [';', 'Separate with commas.'],
  ['|', 'A modulus is written abs(...).'],
]);

function mendOf(character: string, text: string): string {
  if (character !== '{') return MENDS.get(character) ?? 'Remove it or type it anew.';
  if (text.includes('_{')) return 'A term such as y_{n+1} is written y(1), and an index as in u[i+1].';
  return `Use round brackets, as in ${quote(text.replaceAll('{', '(').replaceAll('}', ')'))}.`;
}

/** @param hasBracketPrimes For a problem file, where a prime may follow a bracket, as in (x*y')'. Its tokens have no spans. */
export function tokenize({ text, place }: Text, hasBracketPrimes = false): Token[] {
  const [raisedPoint] = /\d·\d+(?![\d⁰¹²³⁴-⁹⁺⁻^]|\*\*)/.exec(text) ?? [];
  if (raisedPoint)
    throw new InputError(`${quote(raisedPoint)} may be a product or a decimal. Write "*" or a point.`, place);
  const tokens: Token[] = [];
  let isAfterSpace = false;
  const within = Traced.of(plainText(text), place);
  for (const { 0: typed, groups = {}, index: from } of within.text.matchAll(TOKEN)) {
    const { space, number, name, sign } = groups;
    const other = sign?.startsWith("'") && !hasBracketPrimes ? "'" : groups.other;
    if (other) {
      const code = `U+${other.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}`;
      throw new InputError(
        curlyQuotes(text) ??
          colonWithoutSpace(text) ??
          `the character ${quote(other)} (${code}) has no meaning in ${quote(text)}. ${mendOf(other, text)}`,
        place,
      );
    }
    const word = number ?? name ?? sign;
    if (word)
      tokens.push({
        kind: number ? 'number' : name ? 'name' : 'sign',
        text: word === '...' ? '..' : word,
        isAfterSpace,
        span: hasBracketPrimes ? undefined : { within, from, to: from + typed.length, isLatex: false },
      });
    isAfterSpace = space !== undefined;
  }
  return [...tokens, { kind: 'end', text: '', isAfterSpace }];
}

/** Past the bracket that opens here, or at the last token if it never closes. */
export function pastBracket(tokens: readonly Token[], at: number): number {
  let depth = 0;
  do depth += /^[([]$/.test(tokens[at].text) ? 1 : /^[)\]]$/.test(tokens[at].text) ? -1 : 0;
  while (++at < tokens.length - 1 && depth > 0);
  return at;
}

export function readLiteral({ text, place }: Text): Expression {
  const [mantissa, exponent = '0'] = text.split(/e/i);
  const [whole, fraction = ''] = mantissa.split('.');
  if (whole.length + fraction.length + Math.abs(Number(exponent)) > LIMITS.literalDigits) {
    throw new InputError(`the number ${quote(text)} is over the limit of 10,000 digits.`, place);
  }
  const places = BigInt(fraction.length - Number(exponent));
  const unit = places < 0n ? rational(10n ** -places) : rational(1n, 10n ** places);
  const value = rationals.multiply(rational(BigInt(whole + fraction)), unit);
  return fraction === '' ? { kind: 'number', value } : { kind: 'number', value, unit };
}
