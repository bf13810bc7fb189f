/** How a formula stands on its own: against the highest order that its terms allow, or the order that is claimed. */
import { deriveGroup, highestError, residual, type Formula } from '../../derive/formula.js';
import { moments } from '../../derive/interpolation.js';
import { applyMatrix, firstDependence, identity, Span, transpose, type Matrix } from '../../exact/matrix.js';
import { rationals } from '../../exact/rational.js';
import { absolute, compare, reals, type Real } from '../../exact/real.js';
import { symbolsOf } from '../../exact/scalar.js';
import type { GivenFormula } from '../../method/combination.js';
import { realValue, weighted, withoutZeros } from '../../method/term.js';
import type { Rounding } from '../rounded.js';

export interface Standing {
  /** `rounded`: right to the digits printed. `noisy`: right but for last digits that may be noise. */
  readonly outcome: 'right' | 'rounded' | 'noisy' | 'short';
  /** On how many powers 1, t, t^2, ... it is exact, within its rounding. */
  readonly powers: number;
  /** On how many it should be. */
  readonly wanted: number;
  /** With the exact weights in place of rounded ones. For one that falls short, with the best weights for its terms. */
  readonly best: Formula;
}

/** Of the changes along the given directions, one that makes the formula exact on `count` powers, if there is any. */
function changesAlong(
  formula: GivenFormula,
  count: number,
  directionsFor: (rows: Matrix<Real>) => Matrix<Real> = () => identity(reals, formula.terms.length),
): Real[] | undefined {
  const rows = transpose(formula.terms.map((term) => moments([weighted(term)], count).map(realValue)));
  const miss = moments(residual(formula), count).map((value) => reals.negate(realValue(value)));
  const span = new Span(reals);
  const useful = directionsFor(rows).filter((direction) => span.add(applyMatrix(reals, rows, direction)));
  const amounts = firstDependence(reals, [
    ...useful.map((direction) => applyMatrix(reals, rows, direction)),
    miss,
  ]);
  return (
    amounts &&
    formula.terms.map((_, i) =>
      reals.dot(
        useful.map((direction) => direction[i]),
        amounts,
      ),
    )
  );
}

/** The least-squares change of the rounded coefficients, measured in their last digits. */
function withinRounding(formula: GivenFormula, count: number): Real[] | undefined {
  const squares = formula.terms.map(({ tolerance = rationals.zero }) =>
    rationals.multiply(tolerance, tolerance),
  );
  return changesAlong(formula, count, (rows) =>
    rows.map((row) => row.map((value, i) => reals.multiply(value, squares[i]))),
  );
}

/** The most powers on which some choice of its coefficients is exact, from a count that is known to be reached. */
function mostPowers(formula: GivenFormula, highest: number): number {
  let count = formula.terms.length;
  while (!changesAlong(formula, count)) count--;
  // With named values at one point, some choice is exact on every power.
  while (count < highest && changesAlong(formula, count + 1)) count++;
  return count;
}

/** Whether it fails on a power of t that one of its own derivatives sees first. Even a stage must be exact on those. */
export function isOffItsPoint({ target, terms }: GivenFormula, powers: number): boolean {
  return powers <= 1 || [target, ...terms].some(({ derivative }) => derivative >= powers);
}

/** @param order That which is enough for it. */
export function standingOf(
  printed: Formula,
  odeOrder: number,
  rounding: Rounding | undefined,
  order = Infinity,
): Standing {
  const { group, target, error } = printed;
  const formula = { target, terms: group.kind === 'given' ? withoutZeros(group.terms) : printed.terms };
  const symbols = new Set(formula.terms.flatMap(({ coefficient }) => symbolsOf(coefficient)));
  const isGeneral = symbols.size > 0 || [target, ...formula.terms].some(({ at }) => symbolsOf(at).length > 0);
  // Each parameter of a family takes the place of one condition.
  const most = isGeneral ? formula.terms.length - symbols.size : mostPowers(formula, highestError(printed));
  const wanted = Math.max(Math.min(most, order + odeOrder), odeOrder + 1);
  const asPrinted = { powers: error.derivative, wanted, best: printed };
  if (error.derivative >= wanted) return { ...asPrinted, outcome: 'right' };
  if (isGeneral) return { ...asPrinted, outcome: 'short' };

  // A decimal may be rounded, or cut off and so up to twice as far below its value.
  const isSmall = (changes: readonly Real[] | undefined): boolean =>
    changes?.every((change, i) => {
      const { coefficient, tolerance = rationals.zero } = formula.terms[i];
      const isCut = reals.sign(change) === reals.sign(realValue(coefficient));
      return compare(absolute(change), tolerance.mul(isCut ? 2 : 1)) <= 0;
    }) ?? false;
  const ideal = changesAlong(formula, most) ?? [];
  const isDecimal = formula.terms.some(({ tolerance }) => tolerance);
  const slight = [ideal, isDecimal ? withinRounding(formula, wanted) : undefined].find(isSmall);
  const terms = formula.terms.map((term, i) =>
    weighted(term, reals.add(realValue(term.coefficient), (slight ?? ideal)[i])),
  );
  const [best] = deriveGroup({ kind: 'given', place: group.place, target, terms }, odeOrder);
  // Exact weights for rounded points are no better than those printed.
  const hasRoundedPoints = rounding?.movesPointsOf(printed);
  const powers = rounding && (hasRoundedPoints || !slight) ? rounding.powersExact(printed) : error.derivative;
  if (hasRoundedPoints && powers > odeOrder && (slight || powers >= wanted))
    return { ...asPrinted, powers, outcome: 'rounded' };
  if (slight && best.error.derivative > odeOrder)
    return { powers: best.error.derivative, wanted, best, outcome: 'rounded' };
  if (rounding?.noise && powers >= wanted) return { ...asPrinted, powers, outcome: 'noisy' };
  return { powers: powers < wanted ? powers : error.derivative, wanted, best, outcome: 'short' };
}
