/** What only a problem file may write: indices, comparisons, powers of functions and derivatives of brackets. */
import { withPrimes, type DerivativeContext } from './derivatives.js';
import type { Text } from './document.js';
import { InputError, quote } from './errors.js';
import { BRACKET, COMPARISONS, namesIn, printExpression, type Expression } from './expression.js';
import { withArguments, type JuxtapositionContext } from './juxtaposition.js';
import { LIMITS } from './limits.js';
import { Parser } from './parser.js';
import { tokenize, type Token } from './tokens.js';

export interface ProblemDialect
  extends Omit<DerivativeContext, 'fail'>, Omit<JuxtapositionContext, 'fail' | 'onBracketedPower'> {
  onBracketedPower?(name: string, exponent: string, source: Text): void;
}

/** In f(u) = u^2(1 - u), u is a number, whatever it stands for elsewhere. */
function withoutFormals(tokens: readonly Token[], { roleOf }: ProblemDialect): ProblemDialect['roleOf'] {
  const end = tokens.findIndex(({ text }) => text === '=');
  const opening = tokens.findIndex(({ text }) => text === '(');
  const left = tokens.slice(0, Math.max(end, 0)).reduce((all, { text }) => all + text, '');
  if (!roleOf || !/^\w+(\[.*\])?\([\w,]+\)$/.test(left)) return roleOf;
  const formals = tokens.slice(opening, end).map(({ text }) => text);
  return (name) =>
    formals.includes(name) && roleOf(tokens[0].text) === 'function' ? undefined : roleOf(name);
}

class ProblemParser extends Parser {
  constructor(
    source: Text,
    private readonly words: ProblemDialect,
  ) {
    const fail = (problem: string, mend = ''): never => {
      throw new InputError(`${problem} in ${quote(source.text)}.${mend && ` ${mend}`}`, source.place);
    };
    const tokens = tokenize(source, true);
    let depth = 0;
    for (const { text } of tokens)
      if ((depth += /^[([]$/.test(text) ? 1 : /^[)\]]$/.test(text) ? -1 : 0) > LIMITS.nesting)
        fail(`nesting is over the limit of ${LIMITS.nesting}`);
    const onBracketedPower = (name: string, exponent: string): void =>
      words.onBracketedPower?.(name, exponent, source);
    const context = { ...words, fail, onBracketedPower, roleOf: withoutFormals(tokens, words) };
    super(source, {}, withArguments(withPrimes(tokens, context), context));
  }

  protected override needsArgument(name: string): boolean {
    return this.words.isFunction(name);
  }

  private call(name: string, args: readonly Expression[], primes = 0): Expression {
    return this.above({ kind: 'call', name, primes, args }, args);
  }

  private primes(): number {
    const count = this.next.text.startsWith("'") ? this.tokens[this.position++].text.length : 0;
    if (count > LIMITS.derivative) this.fail(`a derivative is over the limit of ${LIMITS.derivative}`);
    return count;
  }

  private arguments(closing: string): Expression[] {
    return this.closedBy(closing, () => this.list(() => this.argument()));
  }

  protected override atom(): Expression {
    const { text: name } = this.next;
    const stem = name.replace(/'+$/, '');
    const after = this.tokens[this.position + 1]?.text;
    if (after === '^' && this.words.isFunction(name)) return this.powerOfFunction(name);
    const atom =
      after === '[' && this.words.isIndexed(stem)
        ? this.indexed(stem, name.length - stem.length)
        : super.atom();
    const primes = this.primes();
    return primes > 0 ? this.call(BRACKET, [atom], primes) : atom;
  }

  /** u[i]' or u'[i] */
  private indexed(name: string, primesBefore: number): Expression {
    this.position += 2;
    const index = this.arguments(']');
    const primes = primesBefore + this.primes();
    if (!this.accept('(')) return this.above({ kind: 'name', name, primes, index }, index);
    const args = this.arguments(')');
    return this.above({ kind: 'call', name, primes, index, args }, [...index, ...args]);
  }

  /** sin^2(x) */
  private powerOfFunction(name: string): Expression {
    this.position += 2;
    const isNegative = this.accept('-') !== undefined;
    const size: Expression =
      this.next.kind === 'name'
        ? { kind: 'name', name: this.tokens[this.position++].text, primes: 0 }
        : this.nested(() => super.atom());
    const exponent: Expression = isNegative ? { kind: 'negate', operand: size } : size;
    const written = printExpression(exponent);
    if (written === '-1' || (written.startsWith('-') && namesIn([exponent]).length > 0))
      this.fail(`${name}^-1 may be an inverse or a reciprocal`, `Write a${name}(x) or 1/${name}(x).`);
    if (!this.accept('('))
      this.fail(`"${name}" needs its argument in brackets`, `Write ${name}^2(x) or ${name}(x)^2.`);
    return this.binary('^', this.call(name, this.arguments(')')), exponent);
  }

  protected override argument(): Expression {
    return this.joined('or', () => this.joined('and', () => this.comparison()));
  }

  private joined(word: string, read: () => Expression): Expression {
    let left = read();
    while (this.accept(word)) left = this.call(word, [left, read()]);
    return left;
  }

  /** A value, or a chain such as 0 < x <= 1. */
  private comparison(): Expression {
    let left = this.range();
    let chain: Expression | undefined;
    for (let sign; (sign = this.accept(...COMPARISONS, '=='));) {
      const right = this.range();
      const link = this.call(sign === '==' ? '=' : sign, [left, right]);
      [chain, left] = [chain ? this.call('and', [chain, link]) : link, right];
    }
    return chain ?? left;
  }
}

export function parseValue(source: Text, dialect: ProblemDialect): Expression {
  const parser = new ProblemParser(source, dialect);
  return parser.all(() => parser.sum());
}

/** The two sides of an equation, or more of a chain such as y(0) = y(1) = 0. */
export function parseSides(source: Text, dialect: ProblemDialect): Expression[] {
  const parser = new ProblemParser(source, dialect);
  return parser.all(() => {
    const sides = [parser.sum()];
    parser.expect('=');
    do sides.push(parser.sum());
    while (parser.accept('='));
    return sides;
  });
}
