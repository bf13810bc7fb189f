/** Takes tokens one by one, and puts together those that make a number or an argument. */
import { InputError, quote, type Place } from '../errors.js';
import { CLOSERS, CLOSING, isDigit, outermost, spelling, type Token } from './tokens.js';

export class Cursor {
  /** The token taken last. */
  previous: Token | undefined;
  /** The next is last. */
  private readonly rest: Token[];

  constructor(
    private readonly tokens: readonly Token[],
    private readonly start: Place,
  ) {
    this.rest = tokens.toReversed();
  }

  get place(): Place {
    return (this.previous ?? this.peek())?.place ?? this.start;
  }

  peek(ahead = 0): Token | undefined {
    return this.rest[this.rest.length - 1 - ahead];
  }

  take(): Token | undefined {
    this.previous = this.rest.pop() ?? this.previous;
    return this.previous;
  }

  accept(...texts: readonly string[]): string | undefined {
    return texts.includes(this.peek()?.text ?? '') ? this.take()?.text : undefined;
  }

  putBack(tokens: readonly Token[]): void {
    for (const token of tokens.toReversed()) this.rest.push(token);
  }

  fail(problem: string, mend: string): never {
    const { line } = this.place;
    const onLine = this.tokens.filter(({ place }) => place.line === line);
    const near = onLine.slice(Math.max(0, onLine.findIndex((token) => token === this.previous) - 16));
    throw new InputError(`${problem} in ${quote(spelling(near))}.${mend && ` ${mend}`}`, this.place);
  }

  unexpected(expected: string): never {
    const found = this.peek() && this.take();
    const mend = found?.text.match(/^\\[A-Za-z]/) ? 'Write out what that command stands for.' : '';
    this.fail(`expected ${expected} but found ${found ? quote(spelling([found])) : 'the end'}`, mend);
  }

  /** Braces that are no command's argument are not printed, so {y}_{n} is y_n. Around a sum they may be meant as brackets. */
  openBraces(): void {
    for (let next = this.peek(); next?.group; next = this.peek()) {
      const { group, space = 'plain', place } = next;
      const [over] = outermost(group, '\\over');
      if (
        over === undefined &&
        group.length > 1 &&
        outermost(group, '+', '-').length > 0 &&
        !this.isSummand()
      )
        this.fail(
          `the braces of ${quote(spelling([next]))} are not printed`,
          'Write brackets, or remove them.',
        );
      this.rest.pop();
      if (over === undefined) this.putBack(group.map((token, i) => (i === 0 ? { ...token, space } : token)));
      else {
        const parts = [group.slice(0, over), group.slice(over + 1)];
        this.putBack([
          { text: '\\frac', place },
          ...parts.map((part) => ({ text: '{', place, group: part })),
        ]);
      }
    }
  }

  /** Whether the next group means the same with brackets as without. MathType puts one inside each pair of brackets. */
  private isSummand(): boolean {
    const [next, after] = [this.peek(), this.peek(1)];
    const before = this.previous?.text ?? '+';
    const goesOn = next?.space && /^[-+]$/.test(next.group?.[0].text ?? '') && !'-*/'.includes(before);
    const following = (after?.group?.[0] ?? after)?.text ?? '+';
    return Boolean(goesOn || /^(?:[+,([]|\\\{)$/.test(before)) && /^(?:[-+,)\]]|\\\})$/.test(following);
  }

  /** A group, or one token as in \frac12. Brackets are kept, so that h^(2) and y_(n+1) are read as they are meant. */
  argument(): readonly Token[] {
    const next = this.peek();
    if (!next) this.unexpected('an argument');
    if (CLOSING.has(next.text)) return this.takeMany(this.bracketAhead().length + 1);
    this.take();
    if (next.text === '\\frac') return [next, ...this.takeMany(2)];
    return next.group ?? [{ ...next, span: next.span && { ...next.span, isBare: true } }];
  }

  /** The tokens up to the first that `isEnd` picks. It is told how many brackets have been opened around each. */
  ahead(isEnd: (token: Token, depth: number, index: number) => boolean): Token[] {
    const tokens: Token[] = [];
    for (let [next, depth] = [this.peek(), 0]; next; next = this.peek(tokens.length)) {
      if (CLOSERS.has(next.text)) depth--;
      if (isEnd(next, depth, tokens.length)) break;
      if (CLOSING.has(next.text)) depth++;
      tokens.push(next);
    }
    return tokens;
  }

  /** From the opening bracket that is next to its mate, without the mate. */
  bracketAhead(): Token[] {
    return this.ahead((_, depth, index) => index > 0 && depth === 0);
  }

  takeMany(count: number): Token[] {
    const taken = this.rest.splice(Math.max(0, this.rest.length - count)).reverse();
    this.previous = taken.at(-1) ?? this.previous;
    return taken;
  }

  /** The characters ahead that match and have no space between them, up to `most`. */
  run(pattern: RegExp, most = Infinity): string {
    let text = '';
    for (let next = this.peek(); next && pattern.test(next.text); next = this.peek(text.length)) {
      if ((text !== '' && next.space) || text.length > most) break;
      text += next.text;
    }
    return text;
  }

  /** Such as 12, 0.25, 1\,000, 1.5e-3 or 0.333\ldots. */
  numeral(mayHaveExponent: boolean): string {
    const digits = (): string => {
      const text = this.run(/^\d$/);
      this.takeMany(text.length);
      return text;
    };
    const isJoined = (ahead: number): boolean => isDigit(this.peek(ahead)) && !this.peek(ahead)?.space;
    let text = digits();
    while (this.peek()?.space === 'thin' && this.run(/^\d$/).length === 3) text += digits();
    if (this.accept('.')) {
      text += `.${digits()}`;
      while (this.peek()?.space === 'thin' && isDigit(this.peek())) text += digits();
      this.accept('\\dots');
    }
    if (text === '.') this.unexpected('a digit');
    const hasSign = /^[-+]$/.test(this.peek(1)?.text ?? '');
    if (mayHaveExponent && !this.peek()?.space && isJoined(hasSign ? 2 : 1) && this.accept('e', 'E'))
      text += `e${this.accept('+', '-') ?? ''}${digits()}`;
    return text;
  }
}
