/** One side of an equation as an expression tree. What its letters stand for is still open. */
import { factorial } from '../../exact/integer.js';
import { rational, rationals } from '../../exact/rational.js';
import { InputError, quote, unlessRefused, type Place } from '../errors.js';
import { childrenOf, namesIn, printExpression, type Expression, type Operator } from '../expression.js';
import { LIMITS } from '../limits.js';
import { offsetFrom } from '../points.js';
import { asSummand, spanning, type Span } from '../span.js';
import { readLiteral } from '../tokens.js';
import { Cursor } from './cursor.js';
import { BACKWARD, CENTRAL, FORWARD } from './differences.js';
import { ACCENTS, superscriptMeanings, UNMARKED, withMarks, type Marks } from './marks.js';
import { isMatrix, matrixOf, transposed } from './matrices.js';
import { summandsOf, WHOLE } from './sums.js';
import { AFTER_DIVISOR, lettersIn, named, type Letter } from './symbols.js';
import { characters, scriptsIn } from './scripts.js';
import { CLOSING, isDigit, type Token } from './tokens.js';
import { FUNCTIONS, readWord, type Vocabulary } from './words.js';

/** How to take what can mean two things. The caller tries each way, and the powers of h decide. */
export interface Reading {
  /** Of y^{(2)}. */
  readonly superscript: 'derivative' | 'name';
  /** What the h of 1/2h does. */
  readonly slash: 'multiplies' | 'divides';
}

export interface Context {
  readonly vocabulary: Vocabulary;
  /** The letters that are known to be values: y, f, g, and those under `letters`. */
  readonly values: readonly string[];
  readonly reading: Reading;
  /** Filled with the first text of each kind that `reading` had to settle. */
  readonly doubts: Partial<Record<keyof Reading, string>>;
}

const ONE: Expression = { kind: 'number', value: rationals.one };
const ZERO: Expression = { kind: 'number', value: rationals.zero };

/** In a bracket after a letter: a second argument, or a mark of a value. */
const ARGUMENT = /[_,]|\^\*|\^[([][\w*]|\\(?:bar|hat|tilde)/;

/** With an index, each is a step that may vary, and no value. */
const STEPS = ['h', 'Delta', 'tau'];

interface Scripts {
  readonly primes: number;
  readonly below?: readonly Token[];
  readonly above: readonly (readonly Token[])[];
}

/** Each as a quotient of two others, or of 1 and another. */
const QUOTIENTS = new Map([
  ['tan', ['sin', 'cos']],
  ['cot', ['cos', 'sin']],
  ['sec', ['', 'cos']],
  ['csc', ['', 'sin']],
  ['tanh', ['sinh', 'cosh']],
]);

const isInteger = (node: Expression): boolean => node.kind === 'number' && !node.unit;
const isPowerOfH = (node: Expression): boolean =>
  node.kind === 'binary' && node.operator === '^'
    ? isPowerOfH(node.left)
    : node.kind === 'name' && node.name === 'h';

class Parser {
  private readonly heights = new Map<Expression, number>();
  private depth = 0;

  constructor(
    private cursor: Cursor,
    private readonly context: Context,
  ) {}

  whole(): Expression {
    const sum = this.sum();
    return this.cursor.peek() ? this.cursor.unexpected('+, - or the end') : sum;
  }

  private inside(tokens: readonly Token[]): Expression {
    const [outer, depth] = [this.cursor, this.depth];
    this.cursor = new Cursor(tokens, outer.place);
    try {
      return this.whole();
    } finally {
      [this.cursor, this.depth] = [outer, depth];
    }
  }

  private built(node: Expression): Expression {
    const height = 1 + Math.max(0, ...childrenOf(node).map((child) => this.heights.get(child) ?? 0));
    if (height > LIMITS.chain)
      this.cursor.fail(`a sum or product is over the limit of ${LIMITS.chain} terms`, '');
    this.heights.set(node, height);
    return node;
  }

  private binary(operator: Operator, left: Expression, right: Expression): Expression {
    return this.built({ kind: 'binary', operator, left, right });
  }

  private call(name: string, argument: Expression): Expression {
    const parts = QUOTIENTS.get(name)?.map((part) => (part ? this.call(part, argument) : ONE));
    return parts
      ? this.binary('/', parts[0], parts[1])
      : this.built({ kind: 'call', name, primes: 0, args: [argument] });
  }

  private sum(): Expression {
    const { cursor } = this;
    cursor.openBraces();
    let left = this.summand(/^[-+]$/.test(cursor.peek()?.text ?? '') ? cursor.peek() : undefined, true);
    for (let sign = cursor.peek(); cursor.accept('+', '-'); sign = cursor.peek())
      left = this.binary(sign?.text as Operator, left, this.summand(sign, false));
    return left;
  }

  /** The node, with the span from that token to the last one taken. */
  private from(first: Token | undefined, node: Expression, change = (span: Span): Span => span): Expression {
    const span = spanning(first?.span, this.cursor.previous?.span);
    return span ? Object.assign(node, { span: change(span) }) : node;
  }

  private summand(sign: Token | undefined, isFirst: boolean): Expression {
    this.cursor.openBraces();
    const first = this.cursor.peek(Number(isFirst && sign !== undefined));
    return this.from(first, this.product(), (span) => asSummand(span, sign?.span, isFirst));
  }

  private startsFactor(): boolean {
    this.cursor.openBraces();
    return /^(?:[\w([#]|\\(?!\}))/.test(this.cursor.peek()?.text ?? '');
  }

  private product(): Expression {
    const { cursor } = this;
    const first = cursor.peek();
    let left = this.signed();
    for (let last = left; ;) {
      const sign = cursor.accept('*', '/');
      if (!sign && !this.startsFactor()) return left;
      if (!sign && isDigit(cursor.peek()) && /^\w$/.test(cursor.previous?.text ?? ''))
        cursor.fail(
          'a number follows a digit or a letter',
          'Put an exponent or a subscript in braces, or write \\cdot.',
        );
      const mayBeMixed = !sign && isInteger(last) && cursor.peek()?.text === '\\frac';
      last = this.signed();
      if (mayBeMixed && last.kind === 'binary' && isInteger(last.left) && isInteger(last.right))
        cursor.fail('a whole number before a fraction may add to it or multiply it', 'Write + or \\cdot.');
      left = this.from(first, this.binary(sign === '/' ? '/' : '*', left, last));
      if (sign === '/') left = this.afterDivisor(left);
    }
  }

  /** A term cannot divide, so h/3(f_n + ...) has one reading. 1/2h has two, and 1/2\rho is left to its author. */
  private afterDivisor(quotient: Expression): Expression {
    if (!this.startsFactor()) return quotient;
    const factor = this.power();
    if (lettersIn(factor).length > 0 || isMatrix(factor))
      return this.binary('*', quotient, this.call(AFTER_DIVISOR, factor));
    const text = `${printExpression(quotient)} ${printExpression(factor)}`;
    if (!isPowerOfH(factor))
      this.cursor.fail(`the last factor of ${quote(text)} may multiply or divide`, 'Write \\frac.');
    this.context.doubts.slash ??= text;
    if (this.context.reading.slash === 'multiplies') return this.binary('*', quotient, factor);
    return this.afterDivisor(this.binary('/', quotient, factor));
  }

  private signed(): Expression {
    this.cursor.openBraces();
    const sign = this.cursor.accept('+', '-');
    const operand = this.power();
    return sign === '-' ? this.built({ kind: 'negate', operand }) : operand;
  }

  private power(): Expression {
    if (++this.depth > LIMITS.nesting) this.cursor.fail(`nesting is over the limit of ${LIMITS.nesting}`, '');
    this.cursor.openBraces();
    const isBracket = CLOSING.has(this.cursor.peek()?.text ?? '');
    const base = this.from(this.cursor.peek(), this.atom());
    this.depth--;
    if (!this.cursor.accept('^')) return base;
    const above = this.cursor.argument();
    const isVector = isBracket && !isMatrix(base) && characters(above) === 'T';
    return this.raised(isVector ? matrixOf([[base]]) : base, above);
  }

  private raised(base: Expression, above: readonly Token[]): Expression {
    if (isMatrix(base) && /^(?:\\text)?[Tt']$|^\\(?:top|intercal)$/.test(characters(above)))
      return transposed(base);
    const isEuler = base.kind === 'name' && base.name === 'e' && !this.context.vocabulary.names.has('e');
    return isEuler ? this.call('exp', this.inside(above)) : this.binary('^', base, this.inside(above));
  }

  private exponent(): Expression | undefined {
    return this.cursor.accept('^') ? this.inside(this.cursor.argument()) : undefined;
  }

  private bracketed(): Expression[] | undefined {
    const closing = CLOSING.get(this.cursor.accept(...CLOSING.keys()) ?? '');
    if (!closing) return undefined;
    const items = [this.sum()];
    while (this.cursor.accept(',')) items.push(this.sum());
    return this.cursor.accept(closing) ? items : this.cursor.unexpected(`"${closing}"`);
  }

  private atom(): Expression {
    const { cursor } = this;
    const { names } = this.context.vocabulary;
    cursor.openBraces();
    const items = this.bracketed();
    if (items) return items.length === 1 ? items[0] : matrixOf([items]);
    const { text = '', grid } = cursor.peek() ?? {};
    if (grid && cursor.take()) {
      const entry = (cell: readonly Token[]): Expression => (cell.length > 0 ? this.inside(cell) : ZERO);
      return matrixOf(grid.rows.map((row) => row.map(entry)));
    }
    if (text.startsWith(WHOLE) && /\d$/.test(text) && cursor.take()) return this.counter(text);
    if (cursor.accept('\\sum'))
      return summandsOf(cursor, (tokens) => this.inside(tokens)).reduce((sum, next) =>
        this.binary('+', sum, next),
      );
    if (cursor.accept('\\nabla')) return named(BACKWARD);
    if (isDigit(cursor.peek()) || cursor.peek()?.text === '.') return this.number();
    if (cursor.accept('\\frac'))
      return this.binary('/', this.inside(cursor.argument()), this.inside(cursor.argument()));
    const marks = this.accents();
    const word = readWord(cursor, this.context.vocabulary);
    if (this.context.values.includes(word) || marks !== UNMARKED) return this.letter(word, marks);
    if (word === 'sqrt') return this.root();
    if (FUNCTIONS.includes(word) && !names.has(word)) return this.applied(word);
    return (names.has(word) ? undefined : this.difference(word)) ?? this.letter(word, marks);
  }

  private counter(text: string): Expression {
    const number: Expression = { kind: 'number', value: rational(BigInt(text.replace(/\D/g, ''))) };
    return text.includes('-') ? { kind: 'negate', operand: number } : number;
  }

  /** The step in \Delta t, or the operator in \Delta f_n and \delta^2 y_n. */
  private difference(word: string): Expression | undefined {
    const { cursor } = this;
    if (!/^[Dd]elta$/.test(word)) return undefined;
    cursor.openBraces();
    if (cursor.accept('t', 'x', '\\tau')) return this.letter('h', UNMARKED);
    const [next, after] = [cursor.peek()?.text ?? '', cursor.peek(1)];
    if (word === 'Delta') return /^[_']$/.test(next) ? undefined : named(FORWARD);
    return next === '^' && after && /^\d*[2468]$/.test(characters([after])) ? named(CENTRAL) : undefined;
  }

  private number(): Expression {
    const { cursor } = this;
    const { names } = this.context.vocabulary;
    const text = cursor.numeral(!names.has('e') && !names.has('E'));
    if (/^\d{1,2}$/.test(text) && cursor.accept('!'))
      return { kind: 'number', value: rational(factorial(Number(text))) };
    return readLiteral({ text, place: cursor.place });
  }

  private accents(): Marks {
    let marks = UNMARKED;
    for (
      let accent = this.cursor.accept(...ACCENTS.keys());
      accent;
      accent = this.cursor.accept(...ACCENTS.keys())
    ) {
      marks = withMarks(marks, ACCENTS.get(accent));
      this.cursor.openBraces();
    }
    return marks;
  }

  private root(): Expression {
    const index = this.cursor.peek()?.text === '[' ? this.inside(this.cursor.argument()) : undefined;
    const radicand = this.inside(this.cursor.argument());
    return index ? this.binary('^', radicand, this.binary('/', ONE, index)) : this.call('sqrt', radicand);
  }

  private applied(name: string): Expression {
    const { cursor } = this;
    const exponent = this.exponent();
    if (exponent && !isInteger(exponent))
      cursor.fail(`this power of \\${name} may be its inverse`, `Write (\\${name} u)^{...}.`);
    const isEnclosed = cursor.peek()?.group || CLOSING.has(cursor.peek()?.text ?? '');
    const value = this.call(name, isEnclosed ? this.inside(cursor.argument()) : this.bareArgument(name));
    return exponent ? this.binary('^', value, exponent) : value;
  }

  /** The u or 2u of \sin 2u. Only another function, h or a term may follow it. */
  private bareArgument(name: string): Expression {
    const { cursor } = this;
    let argument = this.power();
    if (namesIn([argument]).length === 0 && this.startsFactor())
      argument = this.binary('*', argument, this.power());
    const next = this.startsFactor() ? cursor.peek()?.text : undefined;
    const isPlain = !next || /^[hyfg]$/.test(next) || ACCENTS.has(next) || FUNCTIONS.includes(next.slice(1));
    if (!isPlain || cursor.peek()?.text === '/')
      cursor.fail(`it is unclear where the argument of \\${name} ends`, 'Put it in brackets.');
    return argument;
  }

  private scripts(): Scripts {
    const { cursor } = this;
    let [primes, below]: [number, Scripts['below']] = [0, undefined];
    const above: (readonly Token[])[] = [];
    for (;;) {
      // As in y_n{}^{(1)}.
      if (cursor.peek()?.group?.length === 0 && /^[_^]$/.test(cursor.peek(1)?.text ?? '')) cursor.take();
      const sign = cursor.accept("'", '^', ...(below ? [] : ['_']));
      if (!sign) return { primes, below, above };
      if (sign === '_') below = cursor.argument();
      else if (sign === '^') above.push(cursor.argument());
      else primes++;
    }
  }

  /** The parameter that these characters name, if the file declares one. */
  private parameter(stem: string, subscript: string | undefined): string | undefined {
    const { vocabulary } = this.context;
    if (subscript === undefined)
      return vocabulary.names.has(stem) || /^(?:h|pi|e)$/.test(stem) ? stem : undefined;
    const [name, other] = vocabulary.subscripted(stem, subscript);
    if (other)
      this.cursor.fail(`${stem}_{${subscript}} may be "${name}" or "${other}"`, 'Rename one of them.');
    return (
      name ??
      (STEPS.includes(stem) ? `${stem}_${subscript.replace('+', 'p').replace(/\W/g, 'm')}` : undefined)
    );
  }

  /** The index, where it stands above as in u^{n+1}, or in u_j^{n+1} for one entry of a vector. */
  private indexAbove(above: readonly Token[], subscript: string | undefined): Expression | undefined {
    const { indices } = this.context.vocabulary;
    const mayBe =
      /^[a-z]?$/.test(subscript ?? '') &&
      above.some(({ text, group }) => group ?? indices.has(text.replace('\\', '')));
    const point = mayBe ? unlessRefused(() => this.point(above)) : undefined;
    return point && this.countersOf(point).some((letter) => letter !== subscript) ? point : undefined;
  }

  /** A script, with the span of all of it. */
  private point(tokens: readonly Token[]): Expression {
    return { ...this.inside(tokens), span: spanning(tokens[0]?.span, tokens.at(-1)?.span) };
  }

  private countersOf(point: Expression): string[] {
    const { indices, names } = this.context.vocabulary;
    const counters = namesIn([point]).filter(
      (letter) => indices.has(letter) && !names.has(letter) && offsetFrom(point, letter),
    );
    // In n + r it is n that counts, whatever r does elsewhere.
    const leads = (node: Expression): Expression => (node.kind === 'binary' ? leads(node.left) : node);
    const first = counters.filter((letter) => namesIn([leads(point)]).includes(letter));
    return first.length > 0 ? first : counters;
  }

  private showsArgument(bracket: readonly Token[]): boolean {
    const { indices } = this.context.vocabulary;
    return (
      ARGUMENT.test(characters(bracket)) ||
      scriptsIn(bracket).some(({ kind, counter = '' }) => kind === '^' && indices.has(counter))
    );
  }

  /** Undefined for a power. */
  private superscript(letter: string, text: string, hasPoint: boolean): Marks | undefined {
    const { derivative, name } = superscriptMeanings(text.replace('\\text', ''));
    const { vocabulary, values, reading, doubts } = this.context;
    const written = `${letter}^{${text}}`;
    if (name && vocabulary.names.has(name.label) && !/^\[[pc]\]$|^\([pc]\)$/.test(text))
      this.cursor.fail(
        `${written} holds the parameter "${name.label}"`,
        'Write each formula out, with primes for a derivative and y^{[1]} for a named value.',
      );
    if (derivative && name && hasPoint) doubts.superscript ??= written;
    const marks = reading.superscript === 'name' || !hasPoint ? (name ?? derivative) : (derivative ?? name);
    if (marks || !values.includes(letter)) return marks;
    return this.cursor.fail(
      `${written} is neither a derivative nor a named value`,
      "Write y''_n, y^{(4)}_n or y^{[1]}_{n+1}.",
    );
  }

  private letter(letter: string, accents: Marks): Expression {
    const { cursor } = this;
    const isValue = this.context.values.includes(letter);
    const { primes, below, above } = this.scripts();
    const subscript = below && characters(below).replaceAll(WHOLE, '');
    if (!below && isValue) cursor.openBraces();
    const isPower = !isValue && above.some((tokens) => tokens.every(isDigit));
    const opens =
      !below && !isPower && (isValue ? CLOSING.has(cursor.peek()?.text ?? '') : cursor.peek()?.text === '(');
    const isBare = !below && !opens && above.length === 0;
    const parameter =
      primes === 0 &&
      (!isValue || isBare) &&
      this.parameter(letter + accents.label + 'dot'.repeat(accents.primes), subscript);
    if (parameter) return above.reduce((base, power) => this.raised(base, power), named(parameter));

    const hasArguments = opens && (isValue || this.showsArgument(cursor.bracketAhead()));
    let index = below && (isValue ? this.point(below) : unlessRefused(() => this.point(below)));
    let marks = withMarks(accents, { primes, label: '' });
    const powers = above.filter((tokens) => {
      const point = hasArguments ? undefined : this.indexAbove(tokens, subscript);
      const more = point
        ? UNMARKED
        : this.superscript(letter, characters(tokens), Boolean(index) || hasArguments);
      [index, marks] = [point ?? index, withMarks(marks, more)];
      return !more;
    });
    if (marks.primes > LIMITS.derivative)
      cursor.fail(`a derivative is over the limit of ${LIMITS.derivative}`, '');
    const args = (hasArguments && this.bracketed()) || [];
    const symbol: Letter = {
      kind: 'call',
      name: letter,
      letter,
      primes: marks.primes,
      label: marks.label || undefined,
      index: index && [index],
      subscript,
      counters: index && this.countersOf(index),
      args,
    };
    const isPlain = !isValue && !below && !index && args.length === 0 && !marks.label && marks.primes === 0;
    return powers.reduce(
      (base, power) => this.raised(base, power),
      isPlain ? named(letter) : this.built(symbol),
    );
  }
}

export function parseSide(tokens: readonly Token[], place: Place, context: Context): Expression {
  if (tokens.length === 0) throw new InputError('one side of an "=" is empty.', place);
  return new Parser(new Cursor(tokens, place), context).whole();
}
