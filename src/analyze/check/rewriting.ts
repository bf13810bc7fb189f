/** The change of the fewest characters that gives a weight another value, or a term another point. */
import { asRational, simplify } from '../../exact/closed-form.js';
import { exactForm } from '../../exact/format.js';
import { floor, rational, rationals, type Rational } from '../../exact/rational.js';
import { absolute, enclose, reals, type Real } from '../../exact/real.js';
import { toDouble } from '../../exact/rounding.js';
import { isReal, scalars, type Scalar } from '../../exact/scalar.js';
import { sameScalar } from '../../method/term.js';
import { editDistance, unlessRefused } from '../../syntax/errors.js';
import {
  childrenOf,
  mapChildren,
  namesIn,
  printExpression,
  type Expression,
} from '../../syntax/expression.js';
import { times } from '../../syntax/latex/symbols.js';
import { parseExpression } from '../../syntax/parser.js';
import { isTerm, type Call } from '../../syntax/points.js';
import { latexName, textOf, type Span } from '../../syntax/span.js';
import {
  holdsTerm,
  isSum,
  replaced,
  together,
  type Change,
  type Print,
  type Replacements,
  type Weight,
} from './print.js';

export const number = (value: Rational): Expression =>
  value.s < 0n ? { kind: 'negate', operand: number(value.abs()) } : { kind: 'number', value };
const ONE = number(rationals.one);
const negated = (operand: Expression): Expression => ({ kind: 'negate', operand });

/** The number that a summand multiplies its term or its bracket by, as an expression. */
function factorOf(node: Expression): Expression {
  if (isTerm(node) || (isSum(node) && holdsTerm(node))) return { ...ONE, span: node.span };
  return holdsTerm(node) ? mapChildren(node, factorOf) : node;
}

export const valueOf = ({ node, evaluator }: Weight): Scalar => evaluator.scalar(factorOf(node));

/** The weight times a number, where a weight that is 0 counts as 1. It serves to try values, and changes no text. */
export function scaled({ node }: Weight, factor: Rational): Replacements {
  const withoutZero = (part: Expression): Expression =>
    part.kind === 'number' && part.value.n === 0n
      ? ONE
      : part.kind === 'call' || isSum(part)
        ? part
        : mapChildren(part, withoutZero);
  return new Map([[node, (done) => times(number(factor), withoutZero(done))]]);
}

/** What `scaled` multiplies. */
export const unitOf = (weight: Weight): Scalar =>
  valueOf({ ...weight, node: replaced(weight.node, scaled(weight, rationals.one)) });

function latexOf(node: Expression): string {
  const part = (inner: Expression): string => (isSum(inner) ? `(${latexOf(inner)})` : latexOf(inner));
  if (node.kind === 'call' && node.name === 'sqrt') return `\\sqrt{${latexOf(node.args[0])}}`;
  if (node.kind === 'negate') return `-${part(node.operand)}`;
  if (node.kind !== 'binary' || node.operator === '^') return printExpression(node);
  if (node.operator === '/') return `\\frac{${latexOf(node.left)}}{${latexOf(node.right)}}`;
  return isSum(node)
    ? `${latexOf(node.left)} ${node.operator} ${part(node.right)}`
    : part(node.left) + part(node.right);
}

function parsed(text: string): Expression {
  const bare = (node: Expression): Expression => ({ ...mapChildren(node, bare), span: undefined });
  return bare(parseExpression({ text, place: { file: '' } }));
}

function change(
  key: Span | Expression,
  make: (node: Expression) => Expression,
  span?: Span,
  right = '',
): Change {
  const size = span ? editDistance(textOf(span), right) : 0;
  return { replacements: new Map([[key, make]]), rewritings: span ? [{ span, right }] : [], size };
}

function flipOf(span: Span): Change | undefined {
  const sign = span.sign && { ...span, ...span.sign, isBare: false };
  if (!sign || span.isBare) return undefined;
  return change(span, negated, sign, textOf(sign) !== '-' ? '-' : span.sign?.isInside ? '' : '+');
}

const nearest = (value: Real, unit: Rational): bigint =>
  floor(rational(enclose(reals.divide(value, unit), 8).low, 256n).add(rational(1, 2)));

function decimalText(value: Real, unit: Rational): string {
  const places = `${unit.d}`.length - 1;
  const digits = `${nearest(value, unit)}`.padStart(places + 1, '0');
  return places === 0 ? digits : `${digits.slice(0, -places)}.${digits.slice(-places)}`;
}

/** The span of a number, with another in its place. */
function replacing(span: Span, text: string, isLeading: boolean): Change | undefined {
  const tree = parsed(text);
  const isNegated = span.sign?.isInside && textOf({ ...span, ...span.sign }) === '-';
  const make = (): Expression => (isNegated ? negated(tree) : tree);
  const printed = textOf(span);
  if (printed.split('{').length !== printed.split('}').length || /^[^{]*\}/.test(printed)) return undefined;
  // A factor 1 is not written.
  const [gap] =
    (span.isLatex ? /^(?=\s*(?:[A-Za-z([]|\\left))/ : /^\s*\*/).exec(
      textOf({ ...span, from: span.to, to: span.to + 20 }),
    ) ?? [];
  if (text === '1' && isLeading && gap !== undefined)
    return change(span, make, { ...span, to: span.to + gap.length });
  const hasSlash = !span.isLatex || (/^[^{]*\//.test(printed) && !/[a-z]/.test(text));
  const right = tree.kind === 'number' || hasSlash ? text : latexOf(tree);
  const isLoose = isSum(tree) || (hasSlash && tree.kind !== 'number' && !isLeading && !span.sign);
  return change(span, make, span, isLoose ? `(${right})` : right);
}

/** The span of a summand, with a number put before it. */
function prefixing(span: Span, text: string): Change | undefined {
  if (/^(?:[\d.]|\\[a-z]*frac\W*\d)/.test(textOf(span)) || span.isBare) return undefined;
  const tree = parsed(text);
  const factor = span.isLatex && tree.kind !== 'number' ? latexOf(tree) : text;
  const right = (isSum(tree) ? `(${factor})` : factor) + (span.isLatex ? '' : '*');
  return change(span, (node) => times(tree, node), { ...span, to: span.from }, right);
}

function overlaps({ rewritings: [{ span: sign }] }: Change, { rewritings: [{ span }] }: Change): boolean {
  return sign.within === span.within && span.from < sign.to && sign.from < span.to;
}

/** The x >= 0 for which `at(x)` is the value, where x multiplies or divides some part of it. */
function solved(at: (x: number) => Scalar | undefined, value: Scalar): Real | undefined {
  const [one, two, four] = [1, 2, 4].map(at);
  if (!one || !two || !four || sameScalar(one, two)) return undefined;
  const { add, divide, subtract } = scalars;
  const [share, bend] = [value, four].map((other) => divide(subtract(other, one), subtract(two, one)));
  const inverse = subtract(scalars.one, divide(share, rational(2)));
  const isDivisor = sameScalar(bend, rational(3, 2)) && !scalars.isZero(inverse);
  const x = isDivisor
    ? divide(scalars.one, inverse)
    : sameScalar(bend, rational(3)) && add(scalars.one, share);
  return x && isReal(x) && reals.sign(x) >= 0 ? x : undefined;
}

/** A summand and what makes up its factor. The inside of a root, of an exponent or of a bracket of terms is left out. */
function partsOf(node: Expression): Expression[] {
  const isClosed = node.kind === 'call' || (isSum(node) && holdsTerm(node));
  const isPower = node.kind === 'binary' && node.operator === '^';
  return [
    node,
    ...(isClosed
      ? []
      : childrenOf(node)
          .slice(0, isPower ? 1 : 2)
          .flatMap(partsOf)),
  ];
}

export class Rewriter {
  /** @param slack How far a number that was solved for from rounded ones may be off, or 0. */
  constructor(
    private readonly print: Print,
    private readonly slack: number,
  ) {}

  /** How to type a number that is not negative in place of a node. A decimal stays one, and keeps its places if it can. */
  private typed(value: Real, old: Expression): string | undefined {
    const [own, finest] = [old.kind === 'number' ? old.unit : undefined, this.print.finestUnit()];
    const exact = asRational(simplify(value));
    const isExactIn = (unit: Rational): boolean => exact?.div(unit).d === 1n;
    const isRounded = finest.d >= 100n || this.slack > 0;
    if (own && (isExactIn(own) || (isRounded && own.d ** 3n >= finest.d ** 2n)))
      return decimalText(value, own);
    if (isExactIn(rationals.one) || !isRounded) return exactForm(simplify(value)) ?? undefined;
    if (finest.d >= 100n) return decimalText(value, finest).replace(isExactIn(finest) ? /0+$/ : /$/, '');
    // Among long fractions that only approximate, a numerator is a whole number all the same.
    const whole = nearest(value, rationals.one);
    const miss = toDouble(reals.subtract(value, rational(whole))) / toDouble(value);
    return Math.abs(miss) < this.slack ? `${whole}` : undefined;
  }

  /** Undefined if the print has no number that could be changed so. */
  weight({ node, evaluator, entry }: Weight, value: Scalar): Change | undefined {
    const whole = this.print.inlined(node);
    const valueUnder = (...changes: readonly Change[]): Scalar | undefined =>
      unlessRefused(() => evaluator.scalar(replaced(factorOf(whole), together(changes).replacements)));
    const parts = partsOf(whole);
    const flips = parts.flatMap(({ span }) => (span && flipOf(span)) ?? []);
    const candidates = flips.filter((flip) =>
      [valueUnder(flip)].some((other) => other && sameScalar(other, value)),
    );
    // A number is one with its sign.
    for (const sign of [[], ...flips.slice(0, 1).map((flip) => [flip])]) {
      const offer = (old: Expression, make: (text: string) => Change | undefined): void => {
        const x = solved(
          (trial) => [make(`${trial}`)].map((one) => one && valueUnder(one, ...sign))[0],
          value,
        );
        const text = x && this.typed(x, old.kind === 'negate' ? old.operand : old);
        const own = text ? make(text) : undefined;
        if (own && !sign.some((flip) => overlaps(flip, own))) candidates.push(together([own, ...sign]));
      };
      for (const part of parts) {
        const { span } = part;
        if (span && !holdsTerm(part) && (entry || namesIn([part]).length === 0))
          offer(part, (text) => replacing(span, text, span.from === node.span?.from));
      }
      const { span } = node;
      if (span?.sign && !entry) offer(ONE, (text) => prefixing(span, text));
    }
    const isShared = ({ replacements }: Change): number =>
      Number([...replacements.keys()].some((key) => 'within' in key && this.print.isShared(key)));
    const lengthOf = ({ rewritings }: Change): number =>
      rewritings.map(({ span }) => textOf(span)).join('').length;
    const [best] = candidates.sort(
      (a, b) => isShared(a) - isShared(b) || a.size - b.size || lengthOf(a) - lengthOf(b),
    );
    if (best || !entry || node.span || !isReal(value)) return best;
    // The entry was left out, so there is no text to change.
    const text = this.typed(absolute(value), node);
    return text ? change(node, () => parsed(reals.sign(value) < 0 ? `-(${text})` : text)) : undefined;
  }
}

/** A term moved to a point, which is typed as another term has it or else as a number. */
export function moved({ args: [{ span }] }: Call, to: Expression): Change | undefined {
  if (!span) return undefined;
  const offset = span.isLatex ? latexOf(parsed(printExpression(to))) : printExpression(to);
  const index = span.isLatex && span.index ? latexName(span.index) : span.index;
  const counted = offset === '0' ? index : `${index}${offset.startsWith('-') ? '' : '+'}${offset}`;
  const right = to.span?.index === span.index && to.span ? textOf(to.span) : span.index ? counted : offset;
  return change(span, () => to, span, right);
}
