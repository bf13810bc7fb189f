/**
 * What follows a power or a bracket with no sign between: an argument, as in y^2(x), or a factor, as in x^2(1 - x).
 * An argument is moved to its name, so that the parser sees y(x)^(2). Where both readings make sense, the text is refused.
 */
import { quote } from './errors.js';
import { LIMITS } from './limits.js';
import { pastBracket, type Token } from './tokens.js';

export type Role =
  /** Or a definition that holds one. */
  | 'unknown'
  /** Defined with arguments of its own, as f(u) is. */
  | 'function'
  /** Defined with the variable as its argument, as b(t) is. */
  | 'coefficient'
  /** Defined without arguments, and free of the unknowns. */
  | 'shorthand'
  /** That of the problem, or of an integral. */
  | 'variable';

export interface JuxtapositionContext {
  isIndexed(name: string): boolean;
  isFunction(name: string): boolean;
  mayBeUnknown(name: string): boolean;
  /** Nothing for a constant. It is absent in the draft reading, from which the roles are found. */
  readonly roleOf?: (name: string) => Role | undefined;
  /** Whether values are taken at fixed points, as in a condition. */
  readonly hasFixedPoints: boolean;
  /** Hears of each y^(2) or y^(n) that stays a power. */
  onBracketedPower(name: string, exponent: string): void;
  fail(problem: string, mend: string): never;
}

/** The tokens from `start` up to `end`. */
interface Span {
  readonly start: number;
  readonly end: number;
}

/** Tokens that replace those before `end`. */
type Rewriting = { readonly tokens: readonly Token[]; readonly end: number } | undefined;

const sign = (text: string): Token => ({ kind: 'sign', text, isAfterSpace: false });
const stemOf = (text: string): string => text.replace(/'+$/, '');
const inside = ({ start, end }: Span): Span => ({ start: start + 1, end: end - 1 });
const bracketed = (tokens: readonly Token[]): Token[] => [sign('('), ...tokens, sign(')')];

class Rewriter {
  /** Where the brackets open whose reading is settled. */
  private readonly settled = new Set<number>();

  constructor(
    private readonly tokens: readonly Token[],
    private readonly context: JuxtapositionContext,
  ) {}

  private text(at: number): string {
    return this.tokens[at]?.text ?? '';
  }

  private written({ start, end }: Span): string {
    return this.tokens
      .slice(start, end)
      .map(({ text, isAfterSpace }, k) => (k > 0 && isAfterSpace ? ` ${text}` : text))
      .join('')
      .replace(/\^\(\+(\d+)\)/g, '^$1');
  }

  private role(at: number): Role | undefined {
    return this.tokens[at]?.kind === 'name' ? this.context.roleOf?.(stemOf(this.text(at))) : undefined;
  }

  private bracket(at: number): Span | undefined {
    const end = /^[([]$/.test(this.text(at)) ? pastBracket(this.tokens, at) : at;
    return end > at && this.text(end - 1) === (this.text(at) === '(' ? ')' : ']')
      ? { start: at, end }
      : undefined;
  }

  private holds({ start, end }: Span, role: Role): boolean {
    return this.tokens.slice(start, end).some((_, k) => this.role(start + k) === role);
  }

  private isVariableAlone({ start, end }: Span): boolean {
    return end - start === 3 && this.role(start + 1) === 'variable';
  }

  /** Whether nobody would write this bracket as a factor: (x), or in a condition (0) and (pi/2). */
  private isPlainPoint(bracket: Span): boolean {
    if (!this.context.hasFixedPoints) return this.isVariableAlone(bracket);
    const isSum = this.tokens.slice(bracket.start + 2, bracket.end).some(({ text }) => /^[-+]$/.test(text));
    return !isSum && !this.holds(bracket, 'unknown');
  }

  /** Whether it could be a point such as x - 1. */
  private mayBeShifted(bracket: Span): boolean {
    return this.holds(bracket, 'variable') && !this.holds(bracket, 'unknown');
  }

  /** Whether a power or a prime follows. */
  private isRaised({ end }: Span): boolean {
    return /^['^]/.test(this.text(end));
  }

  /** A name with its index and its primes. */
  private name(start: number): Span | undefined {
    if (this.tokens[start]?.kind !== 'name') return undefined;
    const isIndexed = this.text(start + 1) === '[' && this.context.isIndexed(stemOf(this.text(start)));
    const end = isIndexed ? pastBracket(this.tokens, start + 1) : start + 1;
    return { start, end: end + (this.text(end).startsWith("'") ? 1 : 0) };
  }

  /** What follows the ^ that stands here. */
  private exponent(at: number): Span | undefined {
    if (this.text(at) !== '^') return undefined;
    const first = at + (/^[-+]$/.test(this.text(at + 1)) ? 2 : 1);
    const end =
      this.tokens[first].kind === 'number' ? first + 1 : (this.bracket(first) ?? this.name(first))?.end;
    return end === undefined ? undefined : { start: at + 1, end };
  }

  /** In y^sin(x) and y^z(x), the bracket belongs to the exponent. */
  private keepsBracket({ start }: Span): boolean {
    const at = start + (/^[-+]$/.test(this.text(start)) ? 1 : 0);
    const role = this.role(at);
    return this.context.isFunction(this.text(at)) || (role !== undefined && role !== 'shorthand');
  }

  /** @param value How to write the other reading, in which the bracket is a point. */
  private refuseProductOrValue(left: Span, bracket: Span, value: string): never {
    const product = quote(`${this.written(left)}*(${this.written(inside(bracket))})`);
    this.context.fail(
      `${quote(this.written({ start: left.start, end: bracket.end }))} may be a product or a value at a point`,
      `Write ${product} for the product. For the value, ${value}.`,
    );
  }

  /** Whether the bracket after a name, or after a power of it, makes sense both as a factor and as a point. */
  private hasTwoReadings(role: Role, bracket: Span, hasExponent: boolean): boolean {
    if (this.isPlainPoint(bracket)) return false;
    if (this.text(bracket.start) === '[') return !this.isVariableAlone(bracket) && this.mayBeShifted(bracket);
    // In a condition, a coefficient has no value without a point.
    const isDefined = role === 'shorthand' || (role === 'coefficient' && !this.context.hasFixedPoints);
    return isDefined && hasExponent && !this.isRaised(bracket);
  }

  private refuseAfterName(left: Span, name: Span, exponent: Span | undefined, point: Span): never {
    const own = this.written(name);
    const value = quote(
      `${own}(${this.written(inside(point))})${exponent ? `^${this.written(exponent)}` : ''}`,
    );
    const first = this.role(name.start) === 'shorthand' ? `define ${own} with its argument and ` : '';
    this.refuseProductOrValue(left, point, `${first}write ${value}`);
  }

  /** Whether the bracket after a power of this name, or a square one after the name itself, is its argument. */
  private isArgument(role: Role, bracket: Span): boolean {
    if (this.text(bracket.start) === '[') return this.isVariableAlone(bracket);
    if (role === 'function' || this.isPlainPoint(bracket)) return true;
    // In y^2(1 + x)^3 the bracket has a power of its own, as only a factor has.
    if (role === 'shorthand' || this.isRaised(bracket)) return false;
    return !this.holds(bracket, 'unknown');
  }

  private rewritten({ start, end }: Span): Token[] {
    return withArguments([...this.tokens.slice(start, end), ...this.tokens.slice(-1)], this.context).slice(
      0,
      -1,
    );
  }

  /** y^2(x) as y(x)^(2), and y^(2)(x) as y''(x). */
  private moved(whole: Span, name: Span, exponent: Span | undefined, point: Span): Rewriting {
    const head = { ...this.tokens[name.start], isAfterSpace: this.tokens[whole.start].isAfterSpace };
    const index = this.tokens.slice(name.start + 1, name.end);
    const argument = bracketed(this.rewritten(inside(point)));
    const order = exponent && this.orderIn(name, exponent);
    if (order !== undefined) {
      const primes = "'".repeat(order);
      const primed =
        index.length > 0 ? [head, ...index, sign(primes)] : [{ ...head, text: head.text + primes }];
      return { tokens: [...primed.filter(({ text }) => text !== ''), ...argument], end: point.end };
    }
    const power = exponent ? [sign('^'), ...bracketed(this.rewritten(exponent))] : [];
    return { tokens: [head, ...index, ...argument, ...power], end: point.end };
  }

  /** Whether the exponent is written as an order is: (2) or (n - 1), but not (1/2), (-2) or a raised digit. */
  private mayBeOrder({ start, end }: Span): boolean {
    return /^\([^-+./][^./]*\)$/.test(
      this.tokens.slice(start, end).reduce((all, { text }) => all + text, ''),
    );
  }

  private orderIn(name: Span, exponent: Span): number | undefined {
    const isNumeral = this.mayBeOrder(exponent) && /^\d+$/.test(this.written(inside(exponent)));
    const order = isNumeral ? Number(this.text(exponent.start + 1)) : Infinity;
    const { roleOf, mayBeUnknown } = this.context;
    const hasDerivatives = roleOf !== undefined || mayBeUnknown(this.text(name.start));
    return order <= LIMITS.derivative && hasDerivatives && !this.written(name).includes("'")
      ? order
      : undefined;
  }

  private refuseUnclear(whole: Span, name: Span, exponent: Span, point: Span): void {
    const [text, own, power] = [quote(this.written(whole)), this.written(name), this.written(exponent)];
    const asPower = quote(`${own}${this.written(point)}^${power}`);
    if (this.mayBeOrder(exponent) && this.orderIn(name, exponent) === undefined)
      this.context.fail(
        `${text} may be a power or a derivative`,
        `Write ${asPower} for the power. A derivative takes primes, or a number up to ${LIMITS.derivative} as in y^(4).`,
      );
    if (/^\(?-1\)?$/.test(power) && /function|coefficient/.test(this.role(name.start) ?? ''))
      this.context.fail(`${text} may be an inverse or a reciprocal`, `Write ${asPower} for the reciprocal.`);
    if (this.isRaised(point) && this.orderIn(name, exponent) === undefined)
      this.context.fail(
        `it is unclear what the ${this.text(point.end)} after ${text} applies to`,
        `Put ${text} in brackets.`,
      );
  }

  /** Whether the bracket that opens here only groups. It is no argument, index or exponent. */
  private isGrouping(at: number): boolean {
    const isAttached = this.tokens[at - 1]?.kind === 'name' || /^[\]'^]/.test(this.text(at - 1));
    return this.text(at) === '(' && !isAttached && !this.settled.has(at);
  }

  /** A name, or a name in brackets as in (y')^2(x), with a power or without, and then a bracket. */
  private afterName(at: number): Rewriting {
    const isGrouped = this.isGrouping(at);
    const name = this.name(isGrouped ? at + 1 : at);
    if (!name || (isGrouped && this.text(name.end) !== ')')) return undefined;
    const end = name.end + (isGrouped ? 1 : 0);
    const exponent = this.exponent(end);
    const point = this.bracket(exponent?.end ?? end);
    if (!point) return undefined;
    if (this.context.isFunction(this.text(name.start))) return void this.settled.add(point.start);
    if (exponent && this.keepsBracket(exponent)) return undefined;
    const isRound = this.text(point.start) === '(';
    const whole = { start: at, end: point.end };
    if (!this.context.roleOf)
      return exponent && isRound && !this.isRaised(point)
        ? this.moved(whole, name, exponent, point)
        : undefined;
    const role = this.role(name.start);
    if (!role || role === 'variable') return undefined;
    const isCall = !exponent && !isGrouped && isRound;
    const isUnclear = isCall
      ? role === 'shorthand' && !this.isPlainPoint(point)
      : this.hasTwoReadings(role, point, exponent !== undefined);
    if (isUnclear) this.refuseAfterName({ start: at, end: point.start }, name, exponent, point);
    if (isCall) return undefined;
    // (y)(1 + x) is how some people write any product.
    if (isGrouped && !exponent ? this.isVariableAlone(point) : this.isArgument(role, point)) {
      if (exponent) this.refuseUnclear(whole, name, exponent, point);
      return this.moved(whole, name, exponent, point);
    }
    // What is left is a factor, as in y^2(1 - y).
    this.settled.add(point.start);
    return undefined;
  }

  /** Whether the token here begins a factor that has no sign before it. */
  private startsFactor(at: number): boolean {
    const { kind, text, isAfterSpace } = this.tokens[at];
    return !isAfterSpace && (kind === 'name' || /^[([√]$/.test(text));
  }

  /** The (x) of (p*y')'(x) is dropped. After any other bracket or a power it may be a factor too, as in (1 - y)(x). */
  private afterBracket(at: number): Rewriting {
    const isPrimed = this.text(at - 1).startsWith("'");
    const isAfterPower = this.tokens[at - 1]?.kind === 'number' && this.text(at - 2) === '^';
    const follows = isPrimed || isAfterPower || /^[)\]]$/.test(this.text(at - 1));
    const point = follows && this.text(at) === '(' && !this.settled.has(at) && this.bracket(at);
    if (!point || !(isPrimed ? this.mayBeShifted(point) : this.isVariableAlone(point))) return undefined;
    const start = this.startOfBase(at);
    if (this.context.isIndexed(stemOf(this.text(start))) && !isAfterPower) return undefined;
    if (isPrimed && this.isVariableAlone(point)) return { tokens: [], end: point.end };
    const value = this.isVariableAlone(point)
      ? `leave out ${quote(this.written(point))}`
      : 'give each name its own point';
    return this.refuseProductOrValue({ start, end: at }, point, value);
  }

  /** Where the name or the bracket begins that ends here, with any primes and powers. */
  private startOfBase(end: number): number {
    let at = end - (this.text(end - 1).startsWith("'") ? 1 : 0);
    let depth = 0;
    do depth += /^[)\]]$/.test(this.text(--at)) ? 1 : /^[([]$/.test(this.text(at)) ? -1 : 0;
    while (depth > 0 && at > 0);
    if (this.text(at - 1) === '^') return this.startOfBase(at - 1);
    return /^[([]$/.test(this.text(at)) && this.tokens[at - 1]?.kind === 'name' ? at - 1 : Math.max(at, 0);
  }

  /** x^2y is x^2*y in print too. But 2^3x, e^-λx and √2x have lost the mark of where the exponent or the root ends. */
  private refuseOpenEnd(at: number): void {
    const isRoot = this.text(at) === '√';
    const operand = isRoot ? { start: at + 1, end: at + 2 } : this.exponent(at + 1);
    const last = operand && this.tokens[operand.end - 1];
    if (!operand || !last || !/name|number/.test(last.kind) || !this.startsFactor(operand.end)) return;
    const bracket = this.bracket(operand.end);
    if (this.settled.has(operand.end) || this.context.isFunction(this.text(at))) return;
    if (bracket && last.kind === 'name') return;
    const isExponential = this.tokens[at].kind === 'number' || this.text(at) === 'e';
    if (!isRoot && !isExponential && /^\d/.test(this.text(operand.start))) return;
    const first = operand.end + (this.text(operand.end) === '√' ? 1 : 0);
    const end = (this.bracket(first) ?? this.bracket(first + 1))?.end ?? first + 1;
    const [head, own, factor] = [
      this.written({ start: at, end: operand.start }),
      this.written(operand),
      this.written({ start: operand.end, end }),
    ];
    const base = isRoot || !/^[)\]]/.test(head) ? head : `(...${head}`;
    this.context.fail(
      `it is unclear where the ${isRoot ? 'root' : 'exponent'} ends`,
      `Write ${quote(`${base}${own}*${factor}`)} or ${quote(`${base}(${own}*${factor})`)}.`,
    );
  }

  private tellBracketedPower(at: number): void {
    const name = this.name(at);
    const exponent = name && this.exponent(name.end);
    if (!name || !exponent || !this.mayBeOrder(exponent) || exponent.end - exponent.start !== 3) return;
    if (!this.written(name).includes("'") && (this.role(at) ?? 'variable') !== 'variable')
      this.context.onBracketedPower(this.text(at), this.text(exponent.start + 1));
  }

  rewriting(at: number): Rewriting {
    const found = this.afterName(at) ?? this.afterBracket(at);
    // The draft reading cannot tell what is settled.
    if (found || !this.context.roleOf) return found;
    this.refuseOpenEnd(at);
    this.tellBracketedPower(at);
    return undefined;
  }
}

/** The last token is left as it is. */
export function withArguments(tokens: readonly Token[], context: JuxtapositionContext): Token[] {
  const rewriter = new Rewriter(tokens, context);
  const result: Token[] = [];
  for (let at = 0; at < tokens.length;) {
    const found = at < tokens.length - 1 ? rewriter.rewriting(at) : undefined;
    for (const token of found?.tokens ?? [tokens[at]]) result.push(token);
    at = found?.end ?? at + 1;
  }
  return result;
}
