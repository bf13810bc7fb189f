/** What `offstep check` says of each claim. */
import type { MethodAnalysis } from '../../analyze/analysis.js';
import type { ClaimFinding, Openness } from '../../analyze/check/claims.js';
import { isNearMiss, type Stability } from '../../analyze/near-miss.js';
import { decimal, equation } from '../../exact/expr.js';
import type { Property } from '../../manuscript/claims/grammar.js';
import { worded } from '../../syntax/errors.js';
import { prose, verdictSentence, type Verdict, type Words } from '../document/parts.js';
import { boundaryEvidence } from '../analysis/boundary-value-view.js';
import type { Outcome } from './findings.js';
import { quadraticVerdict, sspVerdict, WITHIN_ROUNDING } from '../analysis/nonlinear.js';
import { doubtSentence, lackingClause, orderReason, orderText } from '../analysis/order.js';
import { phaseLagVerdict, pStabilityVerdict } from '../analysis/phase.js';
import {
  alphaVerdict,
  aStabilityVerdict,
  lStabilityVerdict,
  STABILITY_NAMES,
  TO_THE_ROUNDING,
  witnessText,
  zeroStabilityVerdict,
} from '../analysis/stability.js';

export interface ClaimView extends Outcome {
  readonly claim: ClaimFinding['claim'];
  readonly message: Words;
}

const OPEN: Record<Openness, string> = {
  bound: 'could not be proven',
  rounding: 'is not decided, since it turns on the rounding of the numbers; as printed',
  reading: 'is not decided; as the formulas are read',
  special: "is not decided: it holds where f does not take y'. Where it does",
  undefined: 'is not decided',
  'no-block': 'is not decided',
  budget: 'is not decided',
  'boundary-value':
    'is not decided: it may be meant as a boundary value method, which needs "boundaryConditions: [k1, k2]". Stepped forward',
};

export function claimStatement(finding: ClaimFinding | Property): Words {
  if (finding.claim === 'order') return `order ${finding.claimed}`;
  if (finding.claim === 'embeddedOrder') return `embedded order ${finding.claimed}`;
  if (finding.claim === 'alpha') return equation('alpha', decimal(finding.claimed));
  if (finding.claim === 'phaseLagOrder') return `phase lag of order ${finding.claimed}`;
  if (finding.claim === 'ssp') return `an SSP coefficient of ${finding.claimed.text}`;
  const names = { ...STABILITY_NAMES, algebraicallyStable: 'algebraically stable', symplectic: 'symplectic' };
  return `${finding.claimed ? '' : 'not '}${names[finding.claim]}`;
}

function stabilityVerdict(claim: Stability, analysis: MethodAnalysis): Verdict | undefined {
  const { firstOrder, rootCondition, isEstimated } = analysis;
  if (claim === 'zeroStable') return zeroStabilityVerdict(analysis);
  if (!firstOrder) return pStabilityVerdict(analysis);
  const aStability = aStabilityVerdict(analysis);
  if (claim === 'aStable') return aStability;
  const lStability = lStabilityVerdict(firstOrder, isEstimated);
  if (isNearMiss(analysis, 'aStable'))
    return lStabilityVerdict({ ...firstOrder, aStable: true }, isEstimated);
  return firstOrder.aStable || !rootCondition.holds
    ? lStability
    : { ...lStability, reason: prose`${lStability.reason}; ${aStability.reason}` };
}

function evidence(finding: ClaimFinding): Words | undefined {
  if (finding.openness === 'budget') return 'the budget ran out';
  if (finding.boundary) return boundaryEvidence(finding.claim, finding.boundary);
  if (finding.claim === 'order') {
    const { order, block, converges } = finding;
    const subject = block
      ? 'the block has order'
      : finding.refusal
        ? 'these formulas make no block, and have order'
        : 'the formulas have order';
    const caveat =
      converges === false &&
      '. That is its order of consistency: it is not zero-stable, so it does not converge';
    return prose`${subject} ${orderText(order)}${block && lackingClause(block)} (${orderReason(order)})${caveat}`;
  }
  const { analysis } = finding;
  if (!analysis) return undefined;
  if (finding.claim === 'embeddedOrder') {
    const order = analysis.embeddedAsRounded?.order ?? analysis.embeddedOrder;
    return order === undefined
      ? 'the method has no embedded weights'
      : `the embedded method has order ${order}`;
  }
  if (finding.claim === 'phaseLagOrder') return verdictSentence(phaseLagVerdict(analysis));
  if (finding.claim === 'ssp') {
    const verdict = sspVerdict(analysis);
    return verdict
      ? prose`it is ${verdict.answer}${verdict.reason && prose`; ${verdict.reason}`}`
      : 'it is defined for methods in f alone';
  }
  if (finding.claim === 'algebraicallyStable' || finding.claim === 'symplectic') {
    const verdict = quadraticVerdict(analysis, finding.claim);
    return verdict
      ? (verdict.reason ?? 'its weights and stages meet the conditions')
      : 'it is defined for one-step methods in f alone';
  }
  if (finding.claim !== 'alpha')
    return stabilityVerdict(finding.claim, analysis)?.reason ?? 'there is no such verdict under a step ratio';
  const { firstOrder } = analysis;
  if (!firstOrder) return undefined;
  const { answer, reason } = alphaVerdict(analysis);
  return prose`${reason ?? prose`the widest stable sector has ${answer}`}${finding.witness && prose`; ${witnessText(finding.witness, firstOrder)}`}`;
}

export function claimView(finding: ClaimFinding): ClaimView {
  const { holds, openness, refusal, block } = finding;
  const isRounded =
    finding.claim === 'order'
      ? finding.order.proof === 'rounded trees' && !finding.order.noise
      : finding.isToRounding;
  const outcome = openness
    ? OPEN[openness]
    : !holds
      ? 'is false'
      : isRounded
        ? 'holds to the digits printed'
        : 'holds';
  const isEstimated = finding.claim !== 'order' && finding.analysis?.isEstimated;
  const facts =
    refusal && !holds
      ? worded(refusal.problem)
      : holds && finding.isToRounding && finding.claim !== 'embeddedOrder'
        ? finding.claim in STABILITY_NAMES
          ? TO_THE_ROUNDING
          : WITHIN_ROUNDING
        : evidence(finding);
  const note = block?.doubt && (!holds || finding.claim === 'order') && prose`. ${doubtSentence(block)}`;
  return {
    claim: finding.claim,
    holds,
    decided: openness === undefined,
    message: prose`${claimStatement(finding)} ${outcome}${isEstimated && ' (estimated)'}: ${facts}${note}`,
  };
}
