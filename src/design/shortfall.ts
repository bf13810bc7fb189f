/** Why `optimize` has no answer: which requirement fails, and how near the family comes. */
import { assignmentText } from '../derive/optimize.js';
import type { Claims } from '../method/claims.js';
import type { Objective } from '../method/file.js';
import { Aim, type Outcome } from './requirements.js';
import type { Findings } from './search/multistart.js';

/** The best members under an aim, the best first. */
export type Finder = (aim: Aim) => Findings;

const WORDS = {
  zeroStable: 'zero-stable',
  aStable: 'A-stable',
  lStable: 'L-stable',
  pStable: 'P-stable',
  algebraicallyStable: 'algebraically stable',
  symplectic: 'symplectic',
};

export function requirementText(key: keyof Claims, require: Claims): string {
  if (key === 'order' || key === 'embeddedOrder') return `of order ${require[key]}`;
  if (key === 'alpha') return `stable in a sector of ${require.alpha} degrees`;
  if (key === 'phaseLagOrder') return `of phase-lag order ${require.phaseLagOrder}`;
  if (key === 'ssp') return `of an SSP coefficient of ${require.ssp?.text} or more`;
  if (key === 'largestCoefficient') return `free of coefficients above ${require.largestCoefficient?.text}`;
  return `${require[key] === false ? 'not ' : ''}${WORDS[key]}`;
}

export function valueText(objective: Objective | undefined, value: number): string {
  if (objective === 'alpha')
    return value < 0
      ? 'no stable sector'
      : `an angle ${value === 89.999 ? 'just under 90' : `of ${value === 90 ? 90 : value.toFixed(3)}`} degrees`;
  if (objective === 'interval')
    return value === Infinity
      ? 'an interval without end'
      : `an interval of length ${Number(value.toPrecision(7))}`;
  if (objective === 'ssp' || objective === 'imaginaryInterval')
    return `${objective === 'ssp' ? 'an SSP coefficient' : 'an imaginary interval'} ${value === Infinity ? 'without bound' : `of ${Number(value.toPrecision(7))}`}`;
  return `an error norm of ${Number(value.toPrecision(6))}`;
}

export function placeText({ values, isLimit }: Outcome): string {
  return `${isLimit ? 'in the limit' : 'at'} ${assignmentText(values())}`;
}

export function growthText(limit: Outcome, objective?: Objective): string {
  const subject =
    objective === 'ssp'
      ? 'SSP coefficient'
      : objective === 'imaginaryInterval'
        ? 'imaginary interval'
        : 'stable interval';
  return `As far as samples show, the ${subject} grows without bound ${placeText(limit)}.`;
}

/** The requirements are added one at a time, the weaker first, until one fails. */
export function shortfall(find: Finder, require: Claims, odeOrder: number, among: string): string {
  const keys = (
    [
      'order',
      'zeroStable',
      'largestCoefficient',
      'alpha',
      'aStable',
      'lStable',
      'pStable',
      'algebraicallyStable',
      'symplectic',
      'ssp',
      'phaseLagOrder',
    ] as const
  ).filter((key) => require[key] !== undefined);
  const exists = (claims: Claims): ReturnType<Finder> => find(new Aim(claims, undefined, false));
  let met: Claims = {};
  if (exists(met).outcomes.length === 0)
    return `no ${among} is a consistent method. Check the formulas and the bounds.`;
  for (const key of keys) {
    const claims = { ...met, [key]: require[key] };
    const { outcomes, isSearched } = exists(claims);
    if (outcomes.length > 0) {
      met = claims;
      continue;
    }
    const others = keys
      .filter((other) => other in met && !(other === 'zeroStable' && met.zeroStable))
      .map((other) => requirementText(other, require));
    const subject = `${among}${others.length > 0 ? ` that is ${others.join(' and ')}` : ''}`;
    const verdict = `no ${subject} ${isSearched ? 'was found to be' : 'is'} ${requirementText(key, require)}.`;
    return `${verdict} ${nearest(find, key, met, require, odeOrder)}Widen "where", free more unknowns, or require less.`;
  }
  return 'no member was found that meets the requirements and has an error norm. Require an order, or narrow "where".';
}

function nearest(find: Finder, key: keyof Claims, met: Claims, require: Claims, odeOrder: number): string {
  if (key === 'order' || key === 'phaseLagOrder') {
    for (let order = (require[key] ?? 0) - 1; order > 0; order--) {
      const [found] = find(new Aim({ ...met, [key]: order }, undefined, false)).outcomes.filter(
        ({ isLimit }) => !isLimit,
      );
      if (found) return `The highest reached is ${order}, as ${placeText(found)}. `;
    }
  }
  const [largest] = key === 'ssp' ? find(new Aim(met, 'ssp')).outcomes : [];
  if (largest) return `The nearest has ${valueText('ssp', largest.value)}, ${placeText(largest)}. `;
  if (!['alpha', 'aStable', 'lStable', 'pStable'].includes(key) || require[key] === false) return '';
  const [widest] = odeOrder === 1 ? find(new Aim(met, 'alpha')).outcomes : [];
  if (widest?.value === 90)
    return `Some are A-stable, as ${placeText(widest)}, but their eigenvalues do not tend to 0 as z grows. `;
  if (widest && widest.value >= 0)
    return `The nearest has ${valueText('alpha', widest.value)}, ${placeText(widest)}. `;
  const [longest] = find(new Aim(met, 'interval')).outcomes;
  if (longest?.value === Infinity && longest.isLimit) return `${growthText(longest)} `;
  if (longest?.value === Infinity)
    return `Some are stable on the whole axis, as ${placeText(longest)}, but they damp. `;
  return longest
    ? `The nearest is stable on ${valueText('interval', longest.value)}, ${placeText(longest)}. `
    : '';
}
