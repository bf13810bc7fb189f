/** A \sum with whole numbers for its limits, written out. */
import { indices } from '../../exact/list.js';
import type { Expression } from '../expression.js';
import { LIMITS } from '../limits.js';
import type { Cursor } from './cursor.js';
import { InputError } from '../errors.js';
import { characters } from './scripts.js';
import type { Token } from './tokens.js';

/** Marks a value of the counter as a token of its own, so that 2j does not become 21. */
export const WHOLE = '#';
/** The tokens that one sum may come to, with the sums inside it. */
const MOST_TOKENS = 100_000;

function withCounter(tokens: readonly Token[], counter: string, value: number): Token[] {
  return tokens.map((token) => {
    // What is typed once stands for every summand, so no edit of it mends one.
    const text = token.text === counter ? `${WHOLE}${value}` : token.text;
    return {
      ...token,
      text,
      span: undefined,
      group: token.group && withCounter(token.group, counter, value),
    };
  });
}

/** The cursor stands after \sum. The summand is the product that follows. */
export function summandsOf(cursor: Cursor, parse: (tokens: readonly Token[]) => Expression): Expression[] {
  const limits: Record<string, string> = {};
  for (let sign = cursor.accept('_', '^'); sign; sign = cursor.accept('_', '^'))
    limits[sign] = characters(cursor.argument()).replaceAll(WHOLE, '');
  const [, counter, from, to] = /^(\\?[A-Za-z]+)=(-?\d+) (-?\d+)$/.exec(`${limits._} ${limits['^']}`) ?? [];
  const count = Number(to) - Number(from) + 1;
  if (!(count > 0))
    throw new InputError('a sum needs whole numbers for its limits, as in \\sum_{j=0}^{3}.', cursor.place);
  const summand = cursor.ahead(
    ({ text }, depth, index) => depth < 0 || (depth === 0 && index > 0 && ['+', '-', ','].includes(text)),
  );
  const text = characters(summand);
  const inner = [...text.matchAll(/\\sum/g)].length;
  if (count > LIMITS.conditions || inner > 1 || count ** (1 + inner) * text.length > MOST_TOKENS)
    cursor.fail('this sum is too long to write out', '');
  cursor.takeMany(summand.length);
  return indices(count).map((i) => parse(withCounter(summand, counter, Number(from) + i)));
}
