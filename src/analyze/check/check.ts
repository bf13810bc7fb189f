/** Tests a method's printed formulas and its claims. */
import type { DerivedMethod } from '../../derive/method.js';
import { during, withBudget } from '../../exact/budget.js';
import type { Claims } from '../../method/claims.js';
import { Rounding, type Reading } from '../rounded.js';
import { checkBoundaryClaims } from './boundary-claims.js';
import { checkClaims, type ClaimFinding } from './claims.js';
import { findingsOf, mendedBy, type FormulaFinding } from './finding.js';
import { checkFitted, refitted, type FittedFinding } from './fitted.js';

export interface MethodCheck {
  /** What the claims are tested on: rounded and inconsistent formulas are mended, and the rest are as printed. */
  readonly method: DerivedMethod;
  /** With the edits of all findings made. */
  readonly mended: DerivedMethod;
  readonly formulas: readonly FormulaFinding[];
  readonly fitted: readonly FittedFinding[];
  readonly claims: readonly ClaimFinding[];
  /** The rounded decimals that were taken for fractions or surds, since the method fares better with those. */
  readonly readings: readonly Reading[];
  readonly rounding?: Rounding;
}

export function passes({ outcome }: FormulaFinding | FittedFinding): boolean {
  return outcome !== 'wrong' && outcome !== 'open';
}

function checkAll(
  printed: DerivedMethod,
  readings: readonly Reading[],
  budget: number | undefined,
  claims: Claims,
): MethodCheck {
  const { odeOrder } = printed.file;
  const {
    fitted,
    findings: formulas,
    mended,
  } = withBudget(budget, () => ({ fitted: checkFitted(printed), ...findingsOf(printed) }));
  // A consistent formula may be just what its author meant, and a verdict on another would be no verdict on it.
  const isTaken = ({ outcome, powers }: FormulaFinding): boolean =>
    outcome === 'rounded' || (outcome === 'wrong' && powers <= odeOrder);
  const taken = printed.file.tableau ? [] : formulas.filter(isTaken);
  const isWhole =
    taken.some(({ rewritings }) => rewritings.length > 0) &&
    formulas.every((one) => one.outcome !== 'wrong' || isTaken(one));
  const method = withBudget(budget, () =>
    refitted(isWhole && fitted.length === 0 ? mended : mendedBy(printed, taken), fitted),
  );
  return {
    method,
    mended,
    formulas,
    fitted,
    readings,
    rounding: Rounding.of(printed),
    claims: (method.file.boundaryConditions ? checkBoundaryClaims : checkClaims)(method, claims, budget),
  };
}

/** What holds only to the digits printed counts half, so that exact numbers which do as well are preferred. */
function faultsIn({ formulas, fitted, claims }: MethodCheck): number {
  const failures =
    [...formulas, ...fitted].filter((finding) => !passes(finding)).length +
    claims.filter(({ holds }) => !holds).length;
  const rounded = [
    ...formulas.filter(({ outcome, printed, mended }) => outcome === 'rounded' && printed === mended),
    ...claims.filter((finding) => finding.claim === 'order' && finding.order.proof === 'rounded trees'),
  ];
  return failures + Math.min(rounded.length, 1) / 2;
}

function check(printed: DerivedMethod, budget: number | undefined, claims: Claims): MethodCheck {
  const exact = checkAll(printed, [], budget, claims);
  const recognized =
    faultsIn(exact) > 0 ? withBudget(budget, () => Rounding.of(printed)?.recognized()) : undefined;
  const other = recognized && checkAll(recognized.method, recognized.readings, budget, claims);
  return other && faultsIn(other) < faultsIn(exact) ? other : exact;
}

export type FormulasCheck = Omit<MethodCheck, 'claims'>;

/** The claims serve only as evidence, and are not tested. */
export function checkFormulas(method: DerivedMethod, budget?: number): FormulasCheck {
  return during('the check', () => check(method, budget, {}));
}

export function checkMethod(method: DerivedMethod, budget?: number): MethodCheck {
  return during('the check', () => check(method, budget, method.file.claims));
}
