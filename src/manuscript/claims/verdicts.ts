/** Holds each claim of a manuscript against the proofs for its method. */
import { checkClaims, type ClaimFinding } from '../../analyze/check/claims.js';
import { Merit } from '../../analyze/check/merit.js';
import { unlessOutOfTime } from '../../exact/budget.js';
import { isNamed } from '../../method/term.js';
import type { Message } from '../../syntax/errors.js';
import { obstacleIn, type CheckedMethod } from '../checking.js';
import { symbolsIn } from '../values.js';
import type { Claim } from './ties.js';

export interface JudgedClaim extends Claim {
  /** Undefined for one that is tied to no method, or whose method cannot be analysed. */
  readonly finding?: ClaimFinding;
  /** Why it is not decided, whatever the finding says. */
  readonly obstacle?: Message;
}

const PARTIAL = 'it names only a part of the block';
const CORRECTED = 'its method has a misprint, and another correction may reach that order';
const INCOMPLETE = 'a formula near its method was not read with it';

/** A claimed order is evidence for a misprint only if it is claimed for the whole method, and the embedded one lacks it too. */
export function claimedOrder(
  claims: readonly Claim[],
  index: number,
  { printed }: CheckedMethod,
): number | undefined {
  const orders = claims.flatMap(({ tie, property }) =>
    tie?.method === index && !tie.part && property.claim === 'order' ? property.claimed : [],
  );
  const order = Math.max(0, ...orders);
  return order > 0 && order > (new Merit(printed).embedded()?.order ?? 0) ? order : undefined;
}

/** Formulas that are named on their own, or that make no block, have orders of their own. */
function byFormulas({ tie, property }: Claim, { formulas, mended }: CheckedMethod): ClaimFinding | undefined {
  const own = mended.formulas.filter((_, i) => !tie?.part || tie.part.includes(formulas[i]?.place));
  if (
    property.claim !== 'order' ||
    mended.file.tableau ||
    own.some(({ target, terms }) => [target, ...terms].some(isNamed))
  )
    return undefined;
  const value = Math.min(...own.map(({ error }) => error.derivative - mended.file.odeOrder));
  return value >= property.claimed
    ? { ...property, holds: true, order: { value, isSharp: true, proof: 'formulas' } }
    : undefined;
}

/** @param isComplete Whether nothing near the method may belong to it. */
export function judged(
  claim: Claim,
  method: CheckedMethod | undefined,
  isComplete: boolean,
  budget: number | undefined,
): JudgedClaim {
  if (!method) return claim;
  const { property, tie } = claim;
  const own = tie?.part || method.obstacle ? byFormulas(claim, method) : undefined;
  if (own) return { ...claim, finding: own };
  if (method.obstacle && (symbolsIn(method.values).length > 0 || property.claim !== 'order'))
    return { ...claim, obstacle: method.obstacle };
  try {
    const test = (key: string): ClaimFinding =>
      checkClaims(method.mended, { [key]: property.claimed }, budget)[0];
    const main = test(property.claim);
    const hasEmbedded = !main.holds && property.claim === 'order' && method.mended.estimate.length > 0;
    const embedded = hasEmbedded ? unlessOutOfTime(budget, () => test('embeddedOrder'))?.value : undefined;
    const finding = embedded?.holds ? embedded : main;
    const isCorrected =
      property.claim === 'order' && method.formulas.some((one) => one.finding.outcome === 'wrong');
    const doubts = [
      method.obstacle,
      tie?.part && PARTIAL,
      !isComplete && INCOMPLETE,
      isCorrected && CORRECTED,
    ];
    const obstacle = (!finding.holds && doubts.find(Boolean)) || undefined;
    return { ...claim, finding, obstacle };
  } catch (error) {
    return { ...claim, obstacle: obstacleIn(error) };
  }
}
