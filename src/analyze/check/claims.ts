/** Tests what a paper claims for a method. A claim is false only where it is disproved. */
import { blockOf, type Block } from '../../derive/block.js';
import type { DerivedMethod } from '../../derive/method.js';
import { unlessOutOfTime } from '../../exact/budget.js';
import { compare } from '../../exact/real.js';
import type { Part } from '../attempts.js';
import type { Monotonicity } from '../monotonicity.js';
import { once } from '../../exact/list.js';
import { rational, type Rational } from '../../exact/rational.js';
import { refuseForeignClaims, type Bound, type Claims } from '../../method/claims.js';
import { samePoint, sameTerm } from '../../method/term.js';
import { InputError } from '../../syntax/errors.js';
import { analyzeMethod, type MethodAnalysis } from '../analysis.js';
import { modelOf } from '../model.js';
import {
  isFinelyRounded,
  isNearlyZero,
  isNearlyZeroStable,
  isNearMiss,
  type Stability,
} from '../near-miss.js';
import { orderOf, type Order } from '../order.js';
import { unstableEdgeWithin } from '../sector.js';
import { rootCondition } from '../transition.js';
import { witnessInSector, type Witness } from '../witness.js';
import { orderAsRounded, Rounding } from '../rounded.js';
import { mayBeBoundaryValueMethod } from '../boundary-value/hint.js';
import type { BoundaryEvidence } from './boundary-claims.js';

/**
 * Why a claim that does not hold is not disproved either. `bound`: only a lower order is proven. `reading`: the formulas
 * may mean something else. `special`: it holds where f does not take y'. `undefined`: the method has no such quantity.
 */
export type Openness =
  'bound' | 'rounding' | 'reading' | 'special' | 'undefined' | 'no-block' | 'boundary-value' | 'budget';

export type ClaimFinding = {
  readonly holds: boolean;
  readonly openness?: Openness;
  /** For stability that holds only if the moduli are allowed the rounding. */
  readonly isToRounding?: boolean;
  readonly block?: Block;
  /** Why the formulas make no block. */
  readonly refusal?: InputError;
  /** For a boundary value method, in place of a block and its analysis. */
  readonly boundary?: BoundaryEvidence;
} & (
  | {
      readonly claim: 'order';
      readonly claimed: number;
      readonly order: Order;
      /** False for a block that is not zero-stable, whose order is one of consistency only. */
      readonly converges?: boolean;
    }
  | { readonly claim: Stability; readonly claimed: boolean; readonly analysis?: MethodAnalysis }
  | {
      readonly claim: 'algebraicallyStable' | 'symplectic';
      readonly claimed: boolean;
      readonly analysis?: MethodAnalysis;
    }
  | { readonly claim: 'ssp'; readonly claimed: Bound; readonly analysis?: MethodAnalysis }
  | { readonly claim: 'embeddedOrder'; readonly claimed: number; readonly analysis?: MethodAnalysis }
  | { readonly claim: 'phaseLagOrder'; readonly claimed: number; readonly analysis?: MethodAnalysis }
  | {
      readonly claim: 'alpha';
      readonly claimed: string;
      readonly analysis?: MethodAnalysis;
      readonly witness?: Witness;
    }
);

function orRefusal<T>(compute: () => T): T | InputError {
  try {
    return compute();
  } catch (error) {
    if (error instanceof InputError && error.code === 'no-block') return error;
    throw error;
  }
}

/** Formulas that make no block, such as one on its own, have only their own orders. */
function orderFinding(method: DerivedMethod, claimed: number): ClaimFinding {
  const model = orRefusal(() => modelOf(method));
  if (model instanceof InputError) {
    const value = Math.min(...method.formulas.map(({ error }) => error.derivative - method.file.odeOrder));
    const order = { value, isSharp: true, proof: 'formulas' } as const;
    return { claim: 'order', claimed, order, holds: value >= claimed, openness: 'no-block', refusal: model };
  }
  const { block } = model;
  const exact = orderOf(model);
  const order = exact.value >= claimed ? exact : orderAsRounded(method, model);
  const holds = order.value >= claimed;
  const holdsIfSpecial = (): boolean =>
    block.highestArgument > 0 &&
    orderOf(modelOf(method, { ...blockOf(method), highestArgument: 0 })).value >= claimed;
  const openness = !order.isSharp ? 'bound' : !holds && holdsIfSpecial() ? 'special' : undefined;
  return {
    claim: 'order',
    claimed,
    order,
    block,
    converges: isNearlyZeroStable({
      rootCondition: rootCondition(model),
      block,
      rounding: Rounding.of(method),
      asRounded: order.noise === undefined ? undefined : { residual: order.noise },
    }),
    holds,
    openness,
  };
}

/** A printed angle stands for all that round to it, but 90 means A-stable. A smaller angle than the true one is a true claim. */
export function leastAngle(printed: string): Rational | 90 {
  const [whole, fraction = ''] = printed.split('.');
  const [digits, scale] = [BigInt(whole + fraction), 10n ** BigInt(fraction.length)];
  return digits === 90n * scale ? 90 : rational(2n * digits - 1n, 2n * scale);
}

function alphaFinding(analysis: MethodAnalysis, claimed: string): ClaimFinding {
  const { firstOrder, rootCondition: roots } = analysis;
  const least = leastAngle(claimed);
  const isPlain = !firstOrder || !roots.holds || firstOrder.aStable || least === 90;
  const edge = isPlain ? undefined : unstableEdgeWithin(firstOrder.polynomial, least);
  const holds = isPlain ? firstOrder?.aStable === true : !edge;
  const witness = holds
    ? undefined
    : edge && firstOrder
      ? witnessInSector(firstOrder.polynomial, edge)
      : firstOrder?.witness;
  const openness = !holds && isNearMiss(analysis, 'aStable', edge) ? 'rounding' : undefined;
  return { claim: 'alpha', claimed, analysis, holds, witness, openness };
}

/** What fails for the numbers as printed may hold for those that they were rounded from. */
function nearMiss(
  analysis: MethodAnalysis,
  claimed: boolean,
): Pick<ClaimFinding, 'holds' | 'openness' | 'isToRounding'> {
  return { holds: claimed && isFinelyRounded(analysis), openness: 'rounding', isToRounding: true };
}

function stabilityFinding(analysis: MethodAnalysis, claim: Stability, claimed: boolean): ClaimFinding {
  const { rootCondition: roots, firstOrder, periodicity } = analysis;
  const truth =
    claim === 'zeroStable' ? roots.holds : claim === 'pStable' ? periodicity?.pStable : firstOrder?.[claim];
  if (truth === undefined) return { claim, claimed, analysis, holds: false, openness: 'undefined' };
  if (!truth && isNearMiss(analysis, claim))
    return { claim, claimed, analysis, ...nearMiss(analysis, claimed) };
  return { claim, claimed, analysis, holds: truth === claimed };
}

function phaseLagFinding(analysis: MethodAnalysis, claimed: number): ClaimFinding {
  const lag = analysis.phase?.lag;
  const openness = !lag ? 'undefined' : isNearlyZero(analysis, lag) ? 'rounding' : undefined;
  return {
    claim: 'phaseLagOrder',
    claimed,
    analysis,
    holds: lag !== undefined && lag.order >= claimed,
    openness,
  };
}

function embeddedFinding(analysis: MethodAnalysis, claimed: number): ClaimFinding {
  const { embeddedOrder, embeddedAsRounded } = analysis;
  const order = embeddedAsRounded?.order ?? embeddedOrder;
  return {
    claim: 'embeddedOrder',
    claimed,
    analysis,
    holds: order !== undefined && order >= claimed,
    openness: order === undefined ? 'undefined' : embeddedAsRounded?.isSharp === false ? 'bound' : undefined,
    isToRounding: (embeddedOrder ?? claimed) < claimed,
  };
}

function quadraticFinding(
  analysis: MethodAnalysis,
  claim: 'algebraicallyStable' | 'symplectic',
  claimed: boolean,
): ClaimFinding {
  const verdict = analysis[claim];
  if (!verdict) return { claim, claimed, analysis, holds: false, openness: 'undefined' };
  if (verdict.holds || !verdict.holdsToRounding)
    return { claim, claimed, analysis, holds: verdict.holds === claimed };
  return { claim, claimed, analysis, ...nearMiss(analysis, claimed) };
}

/** A printed decimal stands for all that round to it. */
function sspFinding(analysis: MethodAnalysis, claimed: Bound): ClaimFinding {
  const { ssp } = analysis;
  const least = claimed.value.sub(claimed.unit?.div(2n) ?? 0n);
  const reaches = (found: Monotonicity | undefined): boolean =>
    found !== undefined && (!found.radius || compare(found.radius, least) >= 0);
  const finding = {
    claim: 'ssp',
    claimed,
    analysis,
    holds: reaches(ssp),
    openness: ssp ? undefined : 'undefined',
  } as const;
  if (finding.holds || !reaches(ssp?.asRounded)) return finding;
  return { ...finding, holds: isFinelyRounded(analysis), openness: 'rounding', isToRounding: true };
}

/** What each claim needs of the analysis. */
const NEEDS = {
  embeddedOrder: ['embeddedOrder'],
  zeroStable: [],
  aStable: ['aStable'],
  lStable: ['lStable'],
  alpha: ['aStable', 'alpha'],
  pStable: ['pStable'],
  phaseLagOrder: ['phaseLag'],
  algebraicallyStable: ['algebraicallyStable'],
  symplectic: ['symplectic'],
  ssp: ['sspCoefficient'],
} as const satisfies Partial<Record<keyof Claims, readonly Part[]>>;

/** Of two formulas for one value, only one that does not take f there could have been meant as a predictor. */
function mayMeanOtherwise({ formulas }: DerivedMethod, { doubt }: Block): boolean {
  const first = formulas.find(({ target }) => doubt && sameTerm(target, doubt.term));
  return (
    first !== undefined &&
    (doubt?.kind === 'ahead' || !first.terms.some((term) => samePoint(term, first.target)))
  );
}

/** Each claim has the budget to itself. */
export function checkClaims(method: DerivedMethod, claims: Claims, budget?: number): ClaimFinding[] {
  refuseForeignClaims(claims, method.file.odeOrder, method.file.place);
  const wanted = Object.entries(NEEDS).flatMap(([key, parts]): readonly Part[] =>
    claims[key as keyof Claims] === undefined ? [] : parts,
  );
  // How far numbers are rounded shows in the order. A formula that is not zero-stable may be of a boundary value method.
  const further: Part[] = [
    ...(Rounding.of(method) ? (['order', 'asRounded'] as const) : []),
    ...(method.formulas.length === 1 ? (['aStable'] as const) : []),
  ];
  const analysis = once(() => orRefusal(() => analyzeMethod(method, budget, [...wanted, ...further])));
  const test = <Key extends keyof typeof NEEDS>(
    claim: Key,
    find: (analysis: MethodAnalysis, claimed: NonNullable<Claims[Key]>) => ClaimFinding,
  ): ClaimFinding[] => {
    const claimed = claims[claim];
    if (claimed === undefined) return [];
    const found = analysis();
    if (found instanceof InputError)
      return [{ claim, claimed, holds: false, openness: 'no-block', refusal: found } as ClaimFinding];
    const isLate = NEEDS[claim].some((part) => found.undecided.has(part));
    const done = isLate ? undefined : unlessOutOfTime(budget, () => find(found, claimed));
    if (!done) return [{ claim, claimed, holds: false, openness: 'budget' } as ClaimFinding];
    const finding = { ...done.value, block: found.block };
    const isOpen =
      !finding.holds &&
      claimed !== false &&
      /^(?:zero|a|l)Stable$|^alpha$/.test(claim) &&
      mayBeBoundaryValueMethod(found);
    return [isOpen ? { ...finding, openness: 'boundary-value' } : finding];
  };
  const ofOrder = (claimed: number): ClaimFinding =>
    unlessOutOfTime(budget, () => orderFinding(method, claimed))?.value ?? {
      claim: 'order',
      claimed,
      order: { value: 0, isSharp: false, proof: 'formulas' },
      holds: false,
      openness: 'budget',
    };
  const findings = [
    ...(claims.order === undefined ? [] : [ofOrder(claims.order)]),
    ...test('embeddedOrder', embeddedFinding),
    ...(['zeroStable', 'aStable', 'lStable', 'pStable'] as const).flatMap((claim) =>
      test(claim, (found, claimed) => stabilityFinding(found, claim, claimed)),
    ),
    ...test('alpha', alphaFinding),
    ...test('phaseLagOrder', phaseLagFinding),
    ...(['algebraicallyStable', 'symplectic'] as const).flatMap((claim) =>
      test(claim, (found, claimed) => quadraticFinding(found, claim, claimed)),
    ),
    ...test('ssp', sspFinding),
  ];
  return findings.map((finding) => {
    if (finding.holds) return { ...finding, openness: undefined };
    return finding.block && mayMeanOtherwise(method, finding.block)
      ? { ...finding, openness: 'reading' }
      : finding;
  });
}
