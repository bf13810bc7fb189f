/**
 * The functions of problem files, in decimal.js. Its own sine and inverse hyperbolic functions stop short of 500 digits,
 * its hyperbolic ones take minutes on large arguments, and it has no erf, so those are built here.
 */
import { Decimal } from 'decimal.js';
import { encloseExponential, enclosePi } from '../../exact/elementary.js';
import { abs } from '../../exact/integer.js';
import { Intervals } from '../../exact/interval.js';
import { once } from '../../exact/list.js';
import { rational, type Rational } from '../../exact/rational.js';
import { fractionDepth, type FunctionName } from './functions.js';

type Unary = (x: Decimal) => Decimal;

export interface Precision {
  readonly Decimal: Decimal.Constructor;
  readonly pi: () => Decimal;
  readonly functions: Readonly<Record<FunctionName, Unary>>;
}

const GUARD_DIGITS = 10;
/** The integrator counts anything larger as infinite. */
const LARGEST_EXPONENT = 308;

const bitsFor = (digits: number): number => Math.ceil(digits * Math.log2(10));

const decimalType = (precision: number): Decimal.Constructor =>
  Decimal.clone({ defaults: true, precision, rounding: Decimal.ROUND_HALF_EVEN });

/** The exact value of a finite decimal. */
export function rationalOf(value: Decimal): Rational {
  const [whole, fraction = ''] = value.toFixed().split('.');
  return rational(BigInt(whole + fraction), 10n ** BigInt(fraction.length));
}

function fromFixedPoint(type: Decimal.Constructor, scaled: bigint, bits: number): Decimal {
  return type.div(scaled.toString(), (1n << BigInt(bits)).toString());
}

/** cos x or sin x, from exp(ix). Near a zero, more bits are taken until enough of them are significant. */
function circular(type: Decimal.Constructor, part: 'real' | 'imaginary', x: Decimal): Decimal {
  if (!x.isFinite() || x.e > LARGEST_EXPONENT) return new type(NaN);
  if (x.isZero() || x.e < -type.precision) return part === 'real' ? new type(1) : x;
  const [angle, needed] = [rationalOf(x), bitsFor(type.precision)];
  // The angle is halved and the result squared, and each squaring costs up to two bits.
  for (let bits = needed + 32 + 2 * bitsFor(Math.max(0, x.e)); ; bits *= 2) {
    const z = { real: { low: 0n, high: 0n }, imaginary: new Intervals(bits).fromRational(angle) };
    const { low, high } = encloseExponential(z, bits)[part];
    if ((high - low) << BigInt(needed) < abs(low)) return fromFixedPoint(type, low, bits);
  }
}

function errorFunctions(
  Wide: Decimal.Constructor,
  pi: () => Decimal,
  digits: number,
): Record<'erf' | 'erfc', Unary> {
  const rootPi = once(() => Wide.sqrt(pi()));
  const gaussian: Unary = (x) => x.times(x).neg().exp().div(rootPi());
  // Below this, 1 - erf loses fewer digits than `Wide` has to spare.
  const crossing = Math.sqrt(digits / 2);
  const erf: Unary = (x) => {
    if (x.isNaN() || x.isZero()) return x;
    if (x.abs().gt(crossing)) return Wide.sub(1, erfc(x.abs())).times(x.s);
    const ratio = x.times(x).times(2);
    let sum = x;
    for (let term = x, odd = 3; term.e >= sum.e - Wide.precision; odd += 2) {
      term = term.times(ratio).div(odd);
      sum = sum.plus(term);
      if (term.isZero()) break;
    }
    return sum.times(gaussian(x)).times(2);
  };
  const erfc: Unary = (x) => {
    if (!x.gt(crossing)) return Wide.sub(1, erf(x));
    let tail = x;
    for (let k = fractionDepth(x.toNumber(), digits); k > 0; k--) tail = Wide.div(k / 2, tail).plus(x);
    return gaussian(x).div(tail);
  };
  return { erf, erfc };
}

function build(digits: number): Precision {
  const guarded = digits + GUARD_DIGITS;
  const [Narrow, Guarded, Wide] = [digits, guarded, Math.ceil(1.5 * guarded)].map(decimalType);
  const piBits = bitsFor(Wide.precision) + 16;
  const widePi = once(() => fromFixedPoint(Wide, enclosePi(piBits).low, piBits));
  const round: Unary = (x) => new Narrow(x).toSignificantDigits(digits);
  const within =
    (type: Decimal.Constructor, compute: Unary): Unary =>
    (x) =>
      round(compute(new type(x)));
  /** For a function that is x + O(x^3), by a formula that cancels as many digits as x has leading zeros. */
  const odd =
    (compute: Unary): Unary =>
    (x) =>
      2 * x.e < -guarded ? round(x) : within(x.e < -3 ? Wide : Guarded, compute)(x.abs()).times(x.s);
  const sin: Unary = (x) => circular(Guarded, 'imaginary', x);
  const cos: Unary = (x) => circular(Guarded, 'real', x);
  const withInverse = (x: Decimal, sign: number): Decimal => x.plus(x.pow(-1).times(sign)).div(2);
  const { erf, erfc } = errorFunctions(Wide, widePi, guarded);
  return {
    Decimal: Narrow,
    pi: () => round(widePi()),
    functions: {
      sqrt: (x) => Narrow.sqrt(x),
      exp: (x) => Narrow.exp(x),
      log: (x) => Narrow.ln(x),
      abs: (x) => Narrow.abs(x),
      sign: (x) => new Narrow(Narrow.sign(x)),
      erf: (x) => (x.abs().gt(Math.sqrt(guarded * Math.LN10)) ? new Narrow(x.s) : within(Wide, erf)(x)),
      erfc: within(Wide, erfc),
      sin: within(Guarded, sin),
      cos: within(Guarded, cos),
      tan: within(Guarded, (x) => sin(x).div(cos(x))),
      asin: odd((x) => x.asin()),
      acos: within(Guarded, (x) => x.acos()),
      atan: odd((x) => x.atan()),
      sinh: odd((x) => withInverse(x.exp(), -1)),
      cosh: within(Guarded, (x) => withInverse(x.exp(), 1)),
      tanh: odd((x) => {
        const decay = x.times(-2).exp();
        return decay.neg().plus(1).div(decay.plus(1));
      }),
      asinh: odd((x) => x.times(x).plus(1).sqrt().plus(x).ln()),
      acosh: within(Wide, (x) => x.minus(1).sqrt().times(x.plus(1).sqrt()).plus(x).ln()),
      atanh: odd((x) => x.plus(1).div(x.neg().plus(1)).ln().div(2)),
    },
  };
}

const precisions = new Map<number, Precision>();

export function precisionOf(digits: number): Precision {
  const precision = precisions.get(digits) ?? build(digits);
  precisions.set(digits, precision);
  return precision;
}
