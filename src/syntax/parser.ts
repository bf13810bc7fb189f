import type { Text } from './document.js';
import { InputError, quote } from './errors.js';
import { NUMBER_FUNCTIONS, printExpression, type Expression, type Operator } from './expression.js';
import { LIMITS } from './limits.js';
import { asSummand, spanning, type Span } from './span.js';
import { readLiteral, tokenize, type Token } from './tokens.js';

const CLOSING: Readonly<Record<string, string>> = { '(': ')', '[': ']' };
const SPELLINGS = new Map([['ln', 'log']]);

/** What only one kind of file may write. */
export interface Dialect {
  /** The names of terms, after which [p] is the name of a value, as in y[p](1), and [n + 1] is a point. */
  readonly terms?: readonly string[];
}

export class Parser {
  private readonly heights = new Map<Expression, number>();
  protected position = 0;
  private depth = 0;

  constructor(
    private readonly source: Text,
    private readonly dialect: Dialect = {},
    protected readonly tokens: readonly Token[] = tokenize(source),
  ) {}

  protected get next(): Token {
    return this.tokens[this.position];
  }

  protected fail(problem: string, mend = ''): never {
    throw new InputError(`${problem} in ${quote(this.source.text)}.${mend && ` ${mend}`}`, this.source.place);
  }

  /** Whether the name means nothing without an argument. */
  protected needsArgument(name: string): boolean {
    return [...NUMBER_FUNCTIONS, ...(this.dialect.terms ?? [])].includes(name.replace(/'+$/, ''));
  }

  /** The 2*x of sin 2x + 1. */
  private bareArgument(): string {
    const rest = this.tokens.slice(this.position);
    const end = rest.findIndex(
      ({ text, isAfterSpace }, k) => k > 0 && (isAfterSpace || !/^[\w.*/^([]/.test(text)),
    );
    const words = rest
      .slice(0, end)
      .map(({ text }) => text)
      .join(' ');
    return /[([]|[*/^]$/.test(words) ? '...' : words.replace(/\b \b/g, '*').replaceAll(' ', '');
  }

  private unexpected(expected: string): never {
    const { kind, text } = this.next;
    const startsValue = kind === 'name' || kind === 'number' || text in CLOSING;
    const before = this.tokens[this.position - 1]?.text ?? '';
    if (startsValue && this.needsArgument(before)) {
      const mend = `Write it as in ${before}(${this.bareArgument()}).`;
      this.fail(`"${before}" needs its argument in brackets`, mend);
    }
    const mend = startsValue ? 'Is a "*" or a comma missing before it?' : '';
    this.fail(`expected ${expected} but found ${kind === 'end' ? 'the end' : quote(text)}`, mend);
  }

  accept(...texts: readonly string[]): string | undefined {
    return texts.includes(this.next.text) ? this.tokens[this.position++].text : undefined;
  }

  expect(text: string): void {
    if (!this.accept(text)) this.unexpected(`"${text}"`);
  }

  /** Reads the whole text. */
  all<T>(read: () => T): T {
    const result = read();
    if (this.next.kind !== 'end') this.unexpected('the end');
    return result;
  }

  /** One or more, separated by commas; a last comma is forgiven. */
  list<T>(read: () => T): T[] {
    const items = [read()];
    while (this.accept(',') && this.next.kind !== 'end') items.push(read());
    return items;
  }

  range(): Expression {
    const from = this.sum();
    if (!this.accept('..')) return from;
    const to = this.sum();
    return this.above(
      this.accept('by') ? { kind: 'range', from, to, by: this.sum() } : { kind: 'range', from, to },
      [from, to],
    );
  }

  sum(): Expression {
    let left = this.summand(/^[-+]$/.test(this.next.text) ? this.next : undefined, true);
    for (let sign = this.next; this.accept('+', '-'); sign = this.next)
      left = this.binary(sign.text as Operator, left, this.summand(sign, false));
    return left;
  }

  /** The node, with the span from that token to the last one read. */
  private from(start: number, node: Expression, change = (span: Span): Span => span): Expression {
    const span = spanning(this.tokens[start].span, this.tokens[this.position - 1].span);
    return span ? Object.assign(node, { span: change(span) }) : node;
  }

  private summand(sign: Token | undefined, isFirst: boolean): Expression {
    const start = this.position + Number(isFirst && sign !== undefined);
    return this.from(start, this.product(), (span) => asSummand(span, sign?.span, isFirst));
  }

  /** 2x, 2(x + 1), x√3 and (a)(b) are products. With a space between, a missing comma is as likely as a missing "*". */
  private get startsUnwrittenProduct(): boolean {
    const { kind, text, isAfterSpace } = this.next;
    return !isAfterSpace && ((kind === 'name' && text !== 'by') || text === '√' || text in CLOSING);
  }

  private product(): Expression {
    const start = this.position;
    let left = this.signed();
    let lastSign = '*';
    for (;;) {
      const sign = this.accept('*', '/');
      if (!sign && !this.startsUnwrittenProduct) return left;
      if (!sign && lastSign === '/') {
        const before = quote(printExpression(left));
        this.fail(
          `it is unclear whether what follows ${before} multiplies or divides`,
          'Write the "*", or put the whole divisor in brackets.',
        );
      }
      lastSign = sign ?? '*';
      left = this.from(start, this.binary(lastSign as Operator, left, this.signed()));
    }
  }

  private signed(): Expression {
    const sign = this.accept('-', '+');
    if (!sign) return this.power();
    const operand = this.nested(() => this.signed());
    return sign === '+' ? operand : this.above({ kind: 'negate', operand }, [operand]);
  }

  private power(): Expression {
    const [start, base] = [this.position, this.atom()];
    if (!this.accept('^')) return base;
    return this.from(
      start,
      this.binary(
        '^',
        base,
        this.nested(() => this.signed()),
      ),
    );
  }

  protected atom(): Expression {
    const bracket = this.accept('(', '[');
    if (bracket) return this.closedBy(CLOSING[bracket], () => this.sum());
    if (this.accept('√')) {
      const radicand = this.nested(() => this.atom());
      return this.above({ kind: 'call', name: 'sqrt', primes: 0, args: [radicand] }, [radicand]);
    }
    const { kind, text } = this.next;
    if (kind !== 'number' && kind !== 'name') this.unexpected('a number, a name or "("');
    this.position++;
    if (kind === 'number')
      return this.from(this.position - 1, readLiteral({ text, place: this.source.place }));
    const name = text.replace(/'+$/, '');
    const primes = text.length - name.length;
    if (primes > LIMITS.derivative) this.fail(`a derivative is over the limit of ${LIMITS.derivative}`);
    const isTerm = this.dialect.terms?.includes(name);
    const label = isTerm ? this.label() : undefined;
    const opening = isTerm ? this.accept('(', '[') : this.accept('(');
    if (!opening) return { kind: 'name', name, primes };
    const args = this.closedBy(CLOSING[opening], () => this.list(() => this.argument()));
    const call = { kind: 'call', name: SPELLINGS.get(name) ?? name, primes, args } as const;
    return this.above(label === undefined ? call : { ...call, label }, args);
  }

  protected argument(): Expression {
    return this.from(this.position, this.range());
  }

  /** Letters and digits in square brackets, with a point after them. */
  private label(): string | undefined {
    const ahead = this.tokens.slice(this.position, this.position + 5);
    const [whole, label] = /^\[([A-Za-z\d]+)\](?=[([])/.exec(ahead.map(({ text }) => text).join('')) ?? [];
    if (whole) while (this.tokens[this.position++].text !== ']');
    return label;
  }

  protected closedBy<T>(closing: string, read: () => T): T {
    const inner = this.nested(read);
    this.expect(closing);
    return inner;
  }

  protected nested<T>(read: () => T): T {
    if (++this.depth > LIMITS.nesting) this.fail(`nesting is over the limit of ${LIMITS.nesting}`);
    const inner = read();
    this.depth--;
    return inner;
  }

  protected binary(operator: Operator, left: Expression, right: Expression): Expression {
    return this.above({ kind: 'binary', operator, left, right }, [left, right]);
  }

  protected above(node: Expression, children: readonly Expression[]): Expression {
    const height = 1 + children.reduce((most, child) => Math.max(most, this.heights.get(child) ?? 0), 0);
    if (height > LIMITS.chain) this.fail(`a sum or product is over the limit of ${LIMITS.chain} terms`);
    this.heights.set(node, height);
    return node;
  }

  /** Expressions joined by < or >, least first. */
  chain(): Expression[] {
    const links = [this.sum()];
    const direction = this.next.text.startsWith('>') ? '>' : '<';
    do {
      if (this.next.text === `${direction}=`)
        this.fail(`only "${direction}" can bound a point`, 'Remove the "=".');
      if (this.next.text === ',' || this.next.kind === 'end')
        this.fail(`expected "${direction}"`, 'Bound each unknown separately, as in 0 < a < 1, b > 0.');
      this.expect(direction);
      links.push(this.sum());
    } while (this.next.text.startsWith(direction));
    return direction === '<' ? links : links.reverse();
  }
}

export function parseExpression(source: Text): Expression {
  const parser = new Parser(source);
  return parser.all(() => parser.sum());
}

/** Expressions and ranges, separated by commas. */
export function parseList(source: Text, dialect?: Dialect): Expression[] {
  const parser = new Parser(source, dialect);
  return source.text.trim() === '' ? [] : parser.all(() => parser.list(() => parser.range()));
}

export function parseEquation(source: Text, dialect?: Dialect): { left: Expression; right: Expression } {
  const parser = new Parser(source, dialect);
  return parser.all(() => {
    const left = parser.sum();
    parser.expect('=');
    return { left, right: parser.sum() };
  });
}

/** Chains such as 0 < r < 1, separated by commas. */
export function parseChains(source: Text): Expression[][] {
  const parser = new Parser(source);
  return parser.all(() => parser.list(() => parser.chain()));
}
