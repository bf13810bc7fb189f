/**
 * Methods whose points, parameters or weights are printed rounded. A condition holds to the rounding when it misses by
 * no more than moving each rounded number by its last place would change it.
 */
import { blockOf } from '../derive/block.js';
import { highestError, residual, type Formula } from '../derive/formula.js';
import { moments } from '../derive/interpolation.js';
import { deriveBy, type DerivedMethod } from '../derive/method.js';
import { fixedPoint } from '../exact/approximate.js';
import { abs, bitLength } from '../exact/integer.js';
import { distinct, indices, last, once } from '../exact/list.js';
import { rational, type Rational } from '../exact/rational.js';
import { compare, reals, type Real } from '../exact/real.js';
import { recognizeDecimal } from '../exact/recognize.js';
import { toDouble } from '../exact/rounding.js';
import type { DecimalReader } from '../method/evaluate.js';
import { needsTime } from '../method/scheme.js';
import { expressionsOf } from '../method/expressions.js';
import { realValue, sameScalar, sameTerm, weighted } from '../method/term.js';
import { modelOf } from './model.js';
import { orderOf, type Order } from './order.js';
import { unlessRefused } from '../syntax/errors.js';
import { isRoundedDecimal, nodesOf, type RoundedDecimal } from '../syntax/expression.js';
import { equationsOf } from './equations.js';
import { unlessTooMany } from './trees/classes.js';
import { exactWeightOf, normOf, OrderConditions, type Residual } from './trees/conditions.js';
import { highOrderOf } from './trees/high-order.js';
import { exactWeights, roundedWeights } from './trees/expansion.js';

export interface Reading {
  readonly printed: Rational;
  readonly meant: Real;
}

export interface RoundedOrder {
  readonly order: number;
  /** Below `order` where the last digits that are printed are noise. */
  readonly strictOrder: number;
  /** False when the digits, or the trees that can be listed, ran out before a condition failed. */
  readonly isSharp: boolean;
  /** The largest error coefficient up to that order. */
  readonly residual: number;
  readonly errorNorm?: number;
}

/** A method, and the same with one rounded number moved by its last place. */
type Move = readonly [before: DerivedMethod, after: DerivedMethod];

/** Decimals of 15 to 20 places have most often been computed in doubles, whose last two digits are noise. */
const DOUBLE_NOISE = { finest: 10n ** 20n, unit: rational(1n, 10n ** 14n) };
/** Numbers of 13 places or more may come from an optimiser that stopped sooner: Spiteri and Ruuth's miss by 2e-9. */
const OPTIMIZER_NOISE = { unit: 1e-13, miss: 1e-8 };
/** No condition is more sensitive than this to a number, so a larger miss needs no closer look. */
const MOST_SENSITIVITY = 1e6;
/** A scaled condition is of size 1. The rounding must leave it known to a few per cent for it to count as met. */
const COARSEST_TOLERANCE = 0.05;

/** Runge-Kutta methods have more from order 10 on. A misprint in a late digit shows in the orders below. */
const MANY_CONDITIONS = 500;

function lastPlace({ unit, isFraction }: RoundedDecimal): Rational {
  return !isFraction && unit.d > DOUBLE_NOISE.unit.d && unit.d <= DOUBLE_NOISE.finest
    ? DOUBLE_NOISE.unit
    : unit;
}

/** The weights of `given` formulas stay as printed. */
function rederive({ file, recipe }: DerivedMethod, readDecimal: DecimalReader): DerivedMethod | undefined {
  return unlessRefused(() => deriveBy(file, { ...recipe, readDecimal, isAsPrinted: true }));
}

const allFormulas = ({ formulas, estimate }: DerivedMethod): Formula[] => [...formulas, ...estimate];

export class Rounding {
  /** The largest last place. */
  readonly unit: number;

  private constructor(
    private readonly method: DerivedMethod,
    readonly numbers: readonly RoundedDecimal[],
  ) {
    this.unit = Math.max(...numbers.map((number) => toDouble(lastPlace(number))));
  }

  /** Undefined when no number looks rounded. */
  static of(method: DerivedMethod): Rounding | undefined {
    const { file, recipe } = method;
    const definitions = [...new Map([...file.parameters, ...recipe.settings])].filter(
      ([name]) => method.values.has(name) && !recipe.values?.has(name),
    );
    const numbers = [...expressionsOf(file), ...definitions.map(([, { value }]) => value)]
      .flatMap(nodesOf)
      .filter(isRoundedDecimal);
    if (numbers.length === 0) return undefined;
    return new Rounding(
      method,
      distinct(numbers, (a, b) => a.value.equals(b.value)),
    );
  }

  /** A number that is printed twice is moved in both places, or a point would come apart. */
  private readonly numberMoves = once((): Move[] => {
    const used: Rational[] = [];
    const before = rederive(this.method, ({ value }) => (used.push(value), value));
    return this.numbers
      .filter((number) => used.some((value) => value.equals(number.value)))
      .flatMap((number): Move[] => {
        const after = rederive(this.method, ({ value }) =>
          value.equals(number.value) ? value.add(lastPlace(number)) : value,
        );
        return before && after ? [[before, after]] : [];
      });
  });

  /** With every number moved at once, up or down in an irregular pattern. */
  private readonly allMoved = once(() =>
    rederive(this.method, ({ value }) => {
      const index = this.numbers.findIndex((number) => number.value.equals(value));
      return index < 0
        ? value
        : value.add(lastPlace(this.numbers[index]).mul((index * Math.SQRT2) % 1 < 1 / 2 ? 1 : -1));
    }),
  );

  private readonly moves = once((): Move[] => {
    const { method } = this;
    const weightMoves = allFormulas(method).flatMap((formula) =>
      (formula.group.kind === 'given' ? formula.group.terms : []).flatMap(
        ({ tolerance, ...moved }): Move[] => {
          if (!tolerance) return [];
          const unit = lastPlace({
            value: tolerance,
            unit: rational(1n, tolerance.d / (2n * tolerance.n) || 1n),
          });
          const terms = formula.terms.map((term) =>
            sameTerm(term, moved) ? weighted(term, reals.add(realValue(term.coefficient), unit)) : term,
          );
          const replaced = (all: readonly Formula[]): Formula[] =>
            all.map((one) => (one === formula ? { ...formula, terms } : one));
          return [
            [method, { ...method, formulas: replaced(method.formulas), estimate: replaced(method.estimate) }],
          ];
        },
      ),
    );
    return [...this.numberMoves(), ...weightMoves];
  });

  /** Whether more is rounded in a formula than its own weights. */
  movesPointsOf(formula: Formula): boolean {
    const index = allFormulas(this.method).indexOf(formula);
    return this.numberMoves().some((move) => {
      const [before, after] = move.map((method) => residual(allFormulas(method)[index] ?? formula));
      return before.some(
        (term, i) =>
          !after[i] || !sameTerm(term, after[i]) || !sameScalar(term.coefficient, after[i].coefficient),
      );
    });
  }

  /** On how many powers 1, t, t^2, ..., up to `most`, a formula is exact to the rounding. */
  powersExact(formula: Formula, most = highestError(formula)): number {
    const index = allFormulas(this.method).indexOf(formula);
    const missOf = (method: DerivedMethod, n: number): Real =>
      realValue(last(moments(residual(allFormulas(method)[index]), n + 1)));
    const exceeds = (n: number): boolean => {
      let rest = Math.abs(toDouble(missOf(this.method, n))) - this.noise;
      if (rest > MOST_SENSITIVITY * this.unit) return true;
      for (const [before, after] of rest > 0 ? this.moves() : []) {
        if (
          before.formulas.length !== after.formulas.length ||
          after.formulas.length !== this.method.formulas.length
        )
          continue;
        rest -= Math.abs(toDouble(reals.subtract(missOf(after, n), missOf(before, n))));
        if (rest <= 0) break;
      }
      return rest > 0;
    };
    return indices(most).find(exceeds) ?? most;
  }

  /** What a scaled condition may miss by, however many digits are printed. Fractions come from no optimiser that stopped early. */
  get noise(): number {
    if (this.unit > OPTIMIZER_NOISE.unit) return 0;
    return this.numbers.every(({ isFraction }) => isFraction)
      ? toDouble(DOUBLE_NOISE.unit)
      : OPTIMIZER_NOISE.miss;
  }

  /** The block's order to the rounding, if that is above `exactOrder`. `vary` makes another method of the same numbers. */
  orderAbove(exactOrder: number, vary = (method: DerivedMethod) => method): RoundedOrder | undefined {
    const { method } = this;
    const bits = 128 + 2 * Math.max(...this.numbers.map(({ unit }) => bitLength(unit.d)));
    const field = fixedPoint(bits);
    const block = blockOf(method);
    const isTableau = method.scheme.tableau !== undefined;
    const conditionsOf = (one: DerivedMethod, exactWeight: number): OrderConditions<bigint> | undefined => {
      const varied = vary(one);
      const own = unlessRefused(() => blockOf(varied));
      const weights = own && roundedWeights(field, exactWeights(own, equationsOf(own, varied.formulas)));
      return weights && OrderConditions.of(weights, exactWeight, needsTime(method.scheme));
    };
    const largest = (all: readonly Residual<bigint>[]): number =>
      Math.max(0, ...all.map((one) => normOf([one], bits)));
    const far = Math.max(MOST_SENSITIVITY * this.unit, this.noise);
    const next = unlessTooMany(() =>
      conditionsOf(method, exactWeightOf(vary(method).formulas, block))?.at(exactOrder + 1),
    );
    if (!next || largest(next) > far) return undefined;

    const powers = isTableau ? [] : method.formulas.map((formula) => this.powersExact(formula));
    if (powers.includes(0)) return undefined;
    const exactWeight = isTableau ? 0 : Math.max(0, Math.min(...powers) - 1 - block.highestArgument);
    const known = new Map<DerivedMethod, OrderConditions<bigint> | undefined>();
    const conditionsFor = (one: DerivedMethod): OrderConditions<bigint> | undefined =>
      known.get(one) ?? known.set(one, conditionsOf(one, exactWeight)).get(one);
    const tolerancesAt = (order: number, misses: readonly Residual<bigint>[]): number[] => {
      const changes = this.moves()
        .map((move) => move.map((one) => conditionsFor(one)?.at(order) ?? []))
        .filter((pair) => pair.every(({ length }) => length === misses.length));
      return misses.map((_, i) =>
        field.toNumber(
          changes.reduce((total, [before, after]) => total + abs(after[i].value - before[i].value), 0n),
        ),
      );
    };
    // To move all numbers at once changes a condition by no more than the single moves together do, and costs one of them.
    const jointChangeAt = (order: number, misses: readonly Residual<bigint>[]): number => {
      const moved = this.allMoved();
      const after = moved && conditionsFor(moved)?.at(order);
      return after?.length === misses.length
        ? largest(after.map((one, i) => ({ ...one, value: one.value - misses[i].value })))
        : 0;
    };
    const found = { order: 0, strictOrder: 0, isSharp: false, residual: 0 };
    // Where the order is decided at the level of the noise, fewer digits do once the trees are many.
    const isDone = unlessTooMany(() => {
      for (let order = 1; ; order++) {
        const misses = conditionsFor(method)?.at(order);
        if (!misses) return true;
        if (this.noise > 0 && misses.length > MANY_CONDITIONS) return false;
        const most = largest(misses);
        found.isSharp = most > far;
        if (found.isSharp) return true;
        const sizes = misses.map(({ value }) => (field.isZero(value) ? 0 : Math.abs(field.toNumber(value))));
        const isNoise = Math.max(...sizes) <= this.noise;
        // A miss within one last place needs no closer look, which is dear.
        const isPlain =
          Math.max(...sizes) <= OPTIMIZER_NOISE.miss &&
          (most <= this.unit || most <= jointChangeAt(order, misses));
        const tolerances = isPlain ? sizes : tolerancesAt(order, misses);
        const isStrict = sizes.every((size, i) => size <= tolerances[i]);
        found.isSharp = !isStrict && !isNoise;
        if (found.isSharp || Math.max(...tolerances) > COARSEST_TOLERANCE) return true;
        if (isStrict && found.strictOrder === order - 1) found.strictOrder = order;
        [found.order, found.residual] = [order, Math.max(found.residual, most)];
      }
    });
    if (!isDone && this.noise > 0) {
      const varied = vary(method);
      const own = blockOf(varied);
      const weights = exactWeights(own, equationsOf(own, varied.formulas));
      const rest = highOrderOf(weights, {
        exactWeight,
        withTime: needsTime(method.scheme),
        from: found.order,
        noise: this.noise,
      });
      const strictOrder = found.strictOrder === found.order ? rest.order : found.strictOrder;
      return rest.order > exactOrder
        ? { ...rest, strictOrder, residual: Math.max(found.residual, rest.residual) }
        : undefined;
    }
    if (found.order <= exactOrder) return undefined;
    const errors = found.isSharp
      ? unlessTooMany(() => conditionsFor(method)?.leadingErrors(found.order))
      : undefined;
    return {
      ...found,
      errorNorm: errors && (isTableau || exactWeight > 0) ? normOf(errors, bits) : undefined,
    };
  }

  /** The method with the fractions and surds that its decimals seem to stand for; undefined if there are none. */
  recognized(): { method: DerivedMethod; readings: Reading[] } | undefined {
    const readings = new Map<string, Reading>();
    const method = rederive(this.method, ({ value, unit, isFraction }) => {
      if (isFraction) return value;
      const key = `${value.toFraction()} ${unit.d}`;
      const reading = readings.get(key) ?? { printed: value, meant: recognizeDecimal(value, unit) ?? value };
      readings.set(key, reading);
      return reading.meant;
    });
    const changed = [...readings.values()].filter(({ printed, meant }) => compare(printed, meant) !== 0);
    return method && changed.length > 0 ? { method, readings: changed } : undefined;
  }
}

/** The order of the block, or that which holds to the rounding where it is higher. It throws where there is no block. */
export function orderAsRounded(method: DerivedMethod, model = modelOf(method)): Order {
  const exact = orderOf(model);
  const rounded = exact.isSharp ? Rounding.of(method)?.orderAbove(exact.value) : undefined;
  if (!rounded) return exact;
  const noise = rounded.strictOrder < rounded.order ? rounded.residual : undefined;
  return { value: rounded.order, isSharp: rounded.isSharp, proof: 'rounded trees', noise };
}
