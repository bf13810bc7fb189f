/**
 * The edits that may mend a block with stages. A stage has no order of its own to tell by, so each weight in turn is
 * solved for from the first condition of the block that fails.
 */
import { blockOf } from '../../derive/block.js';
import type { DerivedMethod } from '../../derive/method.js';
import { checkBudget } from '../../exact/budget.js';
import { indices, subsets } from '../../exact/list.js';
import { rational } from '../../exact/rational.js';
import { realPolynomials as polynomials, reals, type Real } from '../../exact/real.js';
import { realRoots } from '../../exact/roots.js';
import { toDouble } from '../../exact/rounding.js';
import { scalars, type Scalar } from '../../exact/scalar.js';
import { sameScalar } from '../../method/term.js';
import { unlessRefused } from '../../syntax/errors.js';
import { embeddedMethod } from '../embedded.js';
import { equationsOf } from '../equations.js';
import { unlessTooMany } from '../trees/classes.js';
import { OrderConditions } from '../trees/conditions.js';
import { exactWeights } from '../trees/expansion.js';
import type { Proposal } from './by-moments.js';
import type { Merit } from './merit.js';
import { together, type Print, type Replacements, type Weight } from './print.js';
import { scaled, unitOf, valueOf, type Rewriter } from './rewriting.js';

/** One slip in the leading digits leaves a method below this order, so a higher one is doubted only under a claim. */
const LEAST_SURE_ORDER = 5;
/** Past this there are too many trees to try each weight in. */
const HIGHEST_ORDER = 10;

/** The order that a block has reached, and whether it is that of the embedded weights. */
interface Front {
  readonly order: number;
  readonly isEmbedded: boolean;
  /** Whether the next order fails only in the last digits. */
  readonly isNoisy: boolean;
}

/** Factors with no pattern, so that no two stages come to lie at one point. */
const factorAt = (k: number): ReturnType<typeof rational> => rational(13 * k + 18, 11);

export class TreeSearch {
  constructor(
    private readonly print: Print,
    private readonly rewriter: Rewriter,
    private readonly merit: Merit,
  ) {}

  /** For each order, its conditions on equations without x, where no stage has a point. */
  private conditionsUnder(
    replacements: Replacements,
    { isEmbedded }: Front,
  ): (order: number) => Real[] | undefined {
    checkBudget();
    const conditionsOf = (method: DerivedMethod): OrderConditions<Real> | undefined => {
      const block = blockOf(method);
      return OrderConditions.of(exactWeights(block, equationsOf(block, method.formulas)), 0);
    };
    const method = this.print.with(replacements);
    const conditions =
      method && unlessRefused(() => conditionsOf(isEmbedded ? embeddedMethod(method) : method));
    return (order) => unlessTooMany(() => conditions?.at(order))?.map(({ value }) => value);
  }

  private isSmall = (value: Real): boolean =>
    reals.isZero(value) ||
    Math.abs(toDouble(value)) < Math.max(this.merit.slack, this.merit.rounding?.noise ?? 0);

  /** The values that make the next condition hold. It is a polynomial in a weight, of no more than its order. */
  private valuesFor(weight: Weight, front: Front): Scalar[] {
    const at = (k: number): ReturnType<TreeSearch['conditionsUnder']> =>
      this.conditionsUnder(scaled(weight, factorAt(k)), front);
    const first = at(0);
    // A weight that a condition which holds depends on is right.
    if (indices(front.order).some((k) => !first(k + 1)?.every(this.isSmall))) return [];
    const rows = [first, at(1), at(2)].map((conditions) => conditions(front.order + 1) ?? []);
    const changes = rows[0].map((value, i) => Math.abs(toDouble(reals.subtract(rows[1][i] ?? value, value))));
    const i = changes.indexOf(Math.max(...changes));
    if (!(changes[i] > 0)) return [];
    const through = (values: readonly (Real | undefined)[]): Real[] =>
      values.every((value) => value !== undefined)
        ? [...polynomials.interpolate(indices(values.length).map(factorAt), values)]
        : [];
    const values = rows.map((row): Real | undefined => row[i]);
    const degree = front.order + this.merit.method.file.odeOrder;
    while (through(values).length === values.length && values.length <= degree)
      values.push(at(values.length)(front.order + 1)?.[i]);
    const condition = through(values);
    return (condition.length > 1 ? realRoots(condition) : []).map((factor) =>
      scalars.multiply(factor, unitOf(weight)),
    );
  }

  private setting(weight: Weight, value: Scalar): Proposal[] {
    const change = sameScalar(value, valueOf(weight)) ? undefined : this.rewriter.weight(weight, value);
    return change ? [{ change, isRearrangement: false }] : [];
  }

  private exchanges(weights: readonly Weight[], front: Front): Proposal[] {
    const areNeighbours = ([a, b]: readonly Weight[]): boolean =>
      a.entry && b.entry
        ? a.entry.key === b.entry.key &&
          (a.entry.row === b.entry.row || a.entry.column === b.entry.column || a.entry.key === 'c')
        : a.formula === b.formula;
    return [...subsets(weights, 2)].filter(areNeighbours).flatMap((pair) => {
      const values = pair.map(valueOf).reverse();
      const choices = pair[0].entry ? [values] : [values, values.map(scalars.negate)];
      return (sameScalar(values[0], values[1]) ? [] : choices).flatMap((chosen) => {
        const changes = pair.map((weight, k) => this.rewriter.weight(weight, chosen[k]));
        if (!changes.every((one) => one !== undefined)) return [];
        const change = together(changes);
        const conditions = this.conditionsUnder(change.replacements, front);
        return indices(front.order + 1).every((k) => conditions(k + 1)?.every(this.isSmall))
          ? [{ change, isRearrangement: true }]
          : [];
      });
    });
  }

  /** A row that misses its sum has one wrong entry, or its c is wrong. */
  private ofRows(): Proposal[] {
    const { print, merit } = this;
    const isNystrom = merit.method.file.odeOrder > 1;
    return merit.mismatches().flatMap(({ row, stated, sum }) =>
      print.entries().flatMap((weight) => {
        if (weight.entry?.row !== row) return [];
        if (weight.entry.key === 'c') return isNystrom ? [] : this.setting(weight, sum);
        return weight.entry.key === 'a'
          ? this.setting(weight, scalars.add(valueOf(weight), scalars.subtract(stated, sum)))
          : [];
      }),
    );
  }

  /** The orders that may be lower than they were meant to be. */
  private fronts(): Front[] {
    const { claims } = this.merit.method.file;
    const [main, embedded] = [this.merit.block(), this.merit.embedded()];
    const least = [
      claims.order ?? LEAST_SURE_ORDER,
      claims.embeddedOrder ?? Math.min((main?.order ?? 0) - 1, LEAST_SURE_ORDER),
    ];
    return [main, embedded].flatMap((block, k) => {
      if (!block) return [];
      const isLow = block.order < Math.max(least[k], 1);
      const isNoisy = block.strictOrder < block.order;
      const orders = [...(isLow ? [block.order] : []), ...(isNoisy ? [block.strictOrder] : [])];
      return orders
        .filter((order) => order < HIGHEST_ORDER)
        .map((order) => ({ order, isEmbedded: k === 1, isNoisy: order < block.order }));
    });
  }

  /** Of single edits. */
  proposals(): Proposal[] {
    const { print, merit } = this;
    const { tableau, odeOrder } = merit.method.file;
    const suspects = indices(merit.method.formulas.length).filter(
      (i) => !tableau && print.sourceOf(i) && (merit.isStaged || merit.standing(i).outcome === 'short'),
    );
    const weights = tableau ? print.entries() : suspects.flatMap((i) => print.weightsOf(i));
    const rows = merit.mismatches().map(({ row }) => row);
    const found = this.fronts().flatMap((front) => {
      const own = weights.filter(
        ({ entry }) => !entry?.key.startsWith('b') || entry.key.startsWith('bhat') === front.isEmbedded,
      );
      // A sum that holds shows that no one of its entries is wrong.
      const isSummed = ({ entry }: Weight): boolean => {
        if (!entry || entry.key.startsWith('b')) return entry !== undefined && front.order >= odeOrder;
        const isPoint = entry.key === 'c' && odeOrder > 1 && rows.includes(entry.row);
        return tableau?.c !== undefined && !isPoint && (odeOrder === 1 || rows.length <= 1);
      };
      return [
        ...own
          .filter((weight) => !isSummed(weight))
          .flatMap((weight) => this.valuesFor(weight, front).flatMap((value) => this.setting(weight, value))),
        ...(front.order < LEAST_SURE_ORDER && !front.isNoisy ? this.exchanges(own, front) : []),
      ];
    });
    return [...this.ofRows(), ...found];
  }
}
