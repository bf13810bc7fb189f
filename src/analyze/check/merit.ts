/** The order conditions that a method meets, and what an edit gains in them. */
import type { Formula } from '../../derive/formula.js';
import type { DerivedMethod } from '../../derive/method.js';
import { sum } from '../../exact/field.js';
import { once } from '../../exact/list.js';
import { rational } from '../../exact/rational.js';
import { toDouble } from '../../exact/rounding.js';
import { isReal, scalars } from '../../exact/scalar.js';
import type { RowMismatch } from '../../method/tableau.js';
import { isNamed } from '../../method/term.js';
import { unlessRefused } from '../../syntax/errors.js';
import { embeddedMethod } from '../embedded.js';
import { modelOf } from '../model.js';
import { orderOf } from '../order.js';
import { Rounding } from '../rounded.js';
import { isOffItsPoint, standingOf, type Standing } from './standing.js';

/** The two differ where the last digits that are printed are noise. */
export interface BlockOrder {
  readonly order: number;
  readonly strictOrder: number;
}

/** Rounded numbers, and a value solved for from them, leave a condition off by up to this many last places. */
export const ROUNDING_SLACK = 30;

export class Merit {
  readonly formulas: readonly Formula[];
  readonly rounding: Rounding | undefined;
  /** Whether it has stages, which have no order of their own to be judged by. */
  readonly isStaged: boolean;
  private readonly standings = new Map<number, Standing>();

  constructor(readonly method: DerivedMethod) {
    this.formulas = [...method.formulas, ...method.estimate];
    this.rounding = Rounding.of(method);
    this.isStaged =
      method.scheme.tableau !== undefined || method.formulas.some(({ target }) => isNamed(target));
  }

  /** Of one of `formulas`. An estimate need only be consistent. */
  standing(i: number): Standing {
    const { file, formulas } = this.method;
    const order = i < formulas.length ? file.claims.order : 1;
    const standing =
      this.standings.get(i) ?? standingOf(this.formulas[i], file.odeOrder, this.rounding, order);
    this.standings.set(i, standing);
    return standing;
  }

  /** Whether no method could use the formula. */
  isFaulty(i: number): boolean {
    const { powers } = this.standing(i);
    return powers <= this.method.file.odeOrder && (isOffItsPoint(this.formulas[i], powers) || !this.isStaged);
  }

  private orderUnder(vary: (method: DerivedMethod) => DerivedMethod): BlockOrder | undefined {
    const exact = unlessRefused(() => orderOf(modelOf(vary(this.method))));
    const rounded = exact?.isSharp ? this.rounding?.orderAbove(exact.value, vary) : undefined;
    return rounded ?? (exact && { order: exact.value, strictOrder: exact.value });
  }

  /** Undefined where the formulas make no block. */
  readonly block = once(() => this.orderUnder((method) => method));

  readonly embedded = once(() =>
    this.method.scheme.tableau?.embedded?.some(Boolean) ? this.orderUnder(embeddedMethod) : undefined,
  );

  /** The rows of a tableau that do not sum to c, or in Nystrom's form to c^2/2. */
  readonly mismatches = once((): readonly RowMismatch[] => {
    const { tableau, mismatches = [] } = this.method.scheme;
    if (!tableau?.bPrime) return mismatches;
    return tableau.a.flatMap((entries, row) => {
      const stated = scalars.divide(scalars.multiply(tableau.c[row], tableau.c[row]), rational(2));
      const gap = scalars.subtract(sum(scalars, entries), stated);
      const isMet =
        scalars.isZero(gap) ||
        (isReal(gap) && Math.abs(toDouble(gap)) < this.slack + (this.rounding?.noise ?? 0));
      return isMet ? [] : [{ row, stated, sum: sum(scalars, entries) }];
    });
  });

  get slack(): number {
    return ROUNDING_SLACK * (this.rounding?.unit ?? 0);
  }
}

export interface Gain {
  /** In orders. Reaching the order that is claimed counts as one more, and so does mending what could not stand. */
  readonly worth: number;
  /** Tells apart edits of one worth. */
  readonly total: number;
  /** Set where the block shows the gain better than the formula does. */
  readonly block?: { readonly order: number; readonly isEmbedded: boolean };
}

const rise = (before?: BlockOrder, after?: BlockOrder): number => {
  const [loose, strict] = (['order', 'strictOrder'] as const).map(
    (key) => (after?.[key] ?? 0) - (before?.[key] ?? 0),
  );
  // Where the last digits are noise, only an edit that explains all of it shows a misprint.
  return loose !== 0 || after?.strictOrder !== after?.order ? loose : strict;
};

/**
 * Undefined if something is lost.
 * @param before Undefined for a text that could not be read.
 * @param edited The formula that was edited, before and after, unless the method is a tableau.
 * @param count The number of edits. Two free numbers can make almost any short formula right, so that earns nothing.
 */
export function gainOf(
  before: Merit | undefined,
  after: Merit,
  edited: readonly [number, number] | undefined,
  count: number,
): Gain | undefined {
  const { claims, odeOrder } = after.method.file;
  const [old, own] = [edited && before?.standing(edited[0]), edited && after.standing(edited[1])];
  const wasFaulty = !before || (edited ? before.isFaulty(edited[0]) : false);
  const powers = ({ outcome, powers: count }: Standing): number => (outcome === 'noisy' ? odeOrder : count);
  const ownRise = own ? powers(own) - (old ? powers(old) : odeOrder) : 0;
  const isRight = own !== undefined && powers(own) >= (old ?? own).wanted;
  // A formula that is not consistent is misprinted whatever its block does, and a large block is dear to judge.
  const needsBlock = after.isStaged || !wasFaulty || !isRight;
  const [main, embedded] = needsBlock
    ? [rise(before?.block(), after.block()), rise(before?.embedded(), after.embedded())]
    : [0, 0];
  if (main < 0 || embedded < 0 || (edited && after.isFaulty(edited[1]))) return undefined;

  // Among the many edits of a formula, one may gain two orders by chance. It will hardly gain all that are missing.
  const [alone, together] = [
    after.isStaged && !wasFaulty ? 0 : ownRise - Number(!isRight && !after.isStaged),
    Math.max(main, embedded),
  ];
  const reaches = (claim = Infinity, orderOf: (merit: Merit) => BlockOrder | undefined): boolean =>
    (orderOf(after)?.order ?? 0) >= claim && ((before && orderOf(before))?.order ?? 0) < claim;
  const reachesClaim =
    (main > 0 && reaches(claims.order, (merit) => merit.block())) ||
    (embedded > 0 && reaches(claims.embeddedOrder, (merit) => merit.embedded())) ||
    (claims.order !== undefined && alone > 0 && isRight && own.powers >= claims.order + odeOrder);
  const couldNotStand = (merit: Merit): boolean =>
    wasFaulty ||
    merit.mismatches().length > after.mismatches().length ||
    (main > 0 && merit.block()?.order === 0) ||
    (embedded > 0 && merit.embedded()?.order === 0);
  // Any one weight can make the weights sum to 1.
  const isMoreThanConsistent =
    !after.isStaged ||
    after.formulas.length === 1 ||
    ((main > 0 || embedded === 0 ? after.block() : after.embedded())?.order ?? 0) > 1;
  const isMended =
    after.isStaged && together > 0
      ? isMoreThanConsistent && (!before || couldNotStand(before))
      : wasFaulty && isRight;
  // A stage can be made consistent in many ways. One that leaves its block at order 1 shows nothing.
  if (after.isStaged && wasFaulty && !isMoreThanConsistent && after.block()?.order === 1 && !after.embedded())
    return undefined;
  const orders = Math.max(alone, together);
  const shown = main > 0 || embedded === 0 ? after.block : after.embedded;
  return {
    worth: orders + Number(count === 1 && orders > 0 && (reachesClaim || isMended)),
    total: ownRise + main + embedded,
    block:
      together > 0 && (after.isStaged || together > alone)
        ? { order: shown()?.order ?? 0, isEmbedded: main === 0 }
        : undefined,
  };
}
