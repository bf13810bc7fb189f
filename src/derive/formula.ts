import { factorial } from '../exact/integer.js';
import { last } from '../exact/list.js';
import { firstDependence } from '../exact/matrix.js';
import { rational } from '../exact/rational.js';
import { scalars, type Scalar } from '../exact/scalar.js';
import type { GivenFormula } from '../method/combination.js';
import { InputError, plural } from '../syntax/errors.js';
import type { Group } from '../method/scheme.js';
import {
  collected,
  combinationText,
  isNamed,
  sameScalar,
  sameTerm,
  scaled,
  termOrder,
  termText,
  weighted,
  withoutZeros,
  type Combination,
  type Term,
  type WeightedTerm,
} from '../method/term.js';
import { Interpolation, moments } from './interpolation.js';

/** constant * h^derivative y^(derivative)(x_n) */
export interface ErrorTerm {
  readonly derivative: number;
  readonly constant: Scalar;
}

/** target - sum of the terms = error + ... No term is zero. */
export interface Formula extends GivenFormula {
  readonly error: ErrorTerm;
  readonly group: Group;
}

/** A formula whose weights are not yet needed. */
export interface PendingFormula {
  readonly target: Term;
  readonly group: Group;
  /** No error term has a lower derivative. */
  readonly lowestError: number;
  /** Valid when those of lower q vanish. */
  errorCoefficient(q: number): Scalar;
  terms(): Combination;
  /** Vanishes where the conditions are singular. */
  determinant(): Scalar;
}

/** target - sum of the terms, as one combination. */
export function residual({ target, terms }: GivenFormula): WeightedTerm[] {
  return [weighted(target), ...scaled(terms, rational(-1))];
}

/** Spreads weights of conditions over their terms, which come out in order. */
export function termsFromWeights(
  conditions: readonly Combination[],
): (weights: readonly Scalar[]) => WeightedTerm[] {
  const order = termOrder(conditions.flat());
  const sorted = conditions
    .flatMap((condition, index) => condition.map((term) => ({ term, index })))
    .sort((a, b) => order(a.term, b.term));
  return (weights) => {
    const terms = sorted.map(({ term, index }) =>
      weighted(term, scalars.multiply(term.coefficient, weights[index])),
    );
    return sorted.length > conditions.length ? collected(terms) : terms;
  };
}

function singularError(group: Extract<Group, { kind: 'conditions' }>, odeOrder: number): InputError {
  const { conditions, place } = group;
  const dependence =
    firstDependence(
      scalars,
      conditions.map((condition) => moments(condition, conditions.length)),
    ) ?? [];
  const [culprit, ...others] = conditions
    .filter((_, i) => i < dependence.length && !scalars.isZero(dependence[i]))
    .map((condition) => combinationText(condition, odeOrder))
    .reverse();
  const cause =
    others.length > 0 ? `${culprit} follows from ${others.reverse().join(', ')}` : `${culprit} is always 0`;
  const mend = conditions.flat().some(({ derivative }) => derivative === 0)
    ? 'Move a point, or add or remove a condition.'
    : 'Interpolate y at a point.';
  return new InputError(
    `the conditions are singular: they do not determine a polynomial of degree ${conditions.length - 1}. For polynomials of that degree, ${cause}. ${mend}`,
    place,
  );
}

export function pendingFormulas(group: Group, odeOrder: number): PendingFormula[] {
  if (group.kind !== 'conditions') {
    const whole = residual(group);
    const errorCoefficient = (q: number): Scalar =>
      scalars.divide(last(moments(whole, q + 1)), rational(factorial(q)));
    const terms = (): Combination =>
      group.kind === 'stage' ? group.terms : withoutZeros(group.terms).sort(termOrder(group.terms));
    return [
      {
        target: group.target,
        group,
        lowestError: 0,
        errorCoefficient,
        terms,
        determinant: () => scalars.one,
      },
    ];
  }
  const { conditions, targets, place } = group;
  if (conditions.length === 0)
    throw new InputError(
      `${plural(targets.length, 'term')} to evaluate, but the ranges of the conditions are all empty. Check the ranges in "interpolate" and "collocate".`,
      place,
    );
  const expanded = new Interpolation(conditions).expand(targets);
  if (!expanded) throw singularError(group, odeOrder);
  const spread = termsFromWeights(conditions);
  return expanded.expansions.map(({ weights, errorCoefficient }, i) => ({
    target: targets[i],
    group,
    lowestError: conditions.length,
    errorCoefficient,
    terms: () => withoutZeros(spread(weights())),
    determinant: expanded.determinant,
  }));
}

/** A combination that vanishes on all polynomials of this degree is zero, as Hermite interpolation shows. */
export function highestError({ group, target }: Pick<PendingFormula, 'group' | 'target'>): number {
  const count = (total: number, terms: readonly Term[]): number =>
    terms.reduce((sum, { derivative }) => sum + derivative + 1, total);
  return (group.kind === 'conditions' ? group.conditions : [group.terms]).reduce(
    count,
    target.derivative + 1,
  );
}

export function leadingError(formula: PendingFormula, odeOrder: number): ErrorTerm {
  const { group, target } = formula;
  const isCondition =
    group.kind === 'conditions' &&
    group.conditions.some((condition) => condition.length === 1 && sameTerm(condition[0], target));
  const highest = isCondition ? -1 : highestError(formula);
  for (let derivative = formula.lowestError; derivative <= highest; derivative++) {
    const constant = formula.errorCoefficient(derivative);
    if (!scalars.isZero(constant)) return { derivative, constant };
  }
  // No function of x alone can tell apart two values at one point.
  if (!isCondition && [target, ...formula.terms()].some(isNamed))
    return { derivative: highest, constant: scalars.zero };
  throw new InputError(
    `${termText(target, odeOrder)} is one of the conditions, so it gives no formula. Remove it from "evaluate".`,
    group.place,
  );
}

export function deriveGroup(group: Group, odeOrder: number): Formula[] {
  return pendingFormulas(group, odeOrder).map((formula) => ({
    target: formula.target,
    error: leadingError(formula, odeOrder),
    terms: formula.terms(),
    group,
  }));
}

/** Whether they are the same formulas, in the same order. */
export function areAlike(some: readonly GivenFormula[], others: readonly GivenFormula[]): boolean {
  return (
    some.length === others.length &&
    some.every((formula, i) => {
      const [x, y] = [formula, others[i]].map(residual);
      const isIn = (term: WeightedTerm): boolean =>
        y.some((other) => sameTerm(term, other) && sameScalar(term.coefficient, other.coefficient));
      return x.length === y.length && x.every(isIn);
    })
  );
}
