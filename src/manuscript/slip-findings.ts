/** Where to look for a slip that changes how a formula is read, and what to say of one that is found. */
import { passes } from '../analyze/check/check.js';
import type { FormulaFinding, Mend } from '../analyze/check/finding.js';
import { Merit } from '../analyze/check/merit.js';
import { isSettled } from '../analyze/check/misprint.js';
import { isNamed } from '../method/term.js';
import type { Place } from '../syntax/errors.js';
import type { CheckedFormula, CheckedMethod } from './checking.js';
import type { Reread, Rereading } from './rereading.js';

/** The formulas in which a slip may have gone unseen: those that fail with no edit, and the results of stages. */
export function suspectsIn({ formulas, printed, mended }: CheckedMethod): CheckedFormula[] {
  const isMended = ({ finding }: CheckedFormula): boolean => finding.rewritings.length > 0;
  if (printed.file.tableau ?? printed.fitting) return [];
  if (!printed.formulas.some(({ target }) => isNamed(target)))
    return formulas.filter((one) => !passes(one.finding) && !isMended(one));
  const { order } = printed.file.claims;
  const isDone =
    formulas.some(isMended) && (order === undefined || (new Merit(mended).block()?.order ?? 0) >= order);
  return isDone ? [] : formulas.filter(({ finding }) => !isNamed(finding.printed.target));
}

/** The method, which was read with its settled slips mended, with each slip told of where it stands. */
export function withSlips(method: CheckedMethod, slips: ReadonlyMap<Place, Reread>): CheckedMethod {
  const formulas = [...method.formulas];
  method.formulas.forEach(({ place }, i) => {
    const slip = slips.get(place);
    if (!slip || method.formulas.findLastIndex((one) => one.place === place) !== i) return;
    const mendOf = ({ rewriting, gain }: Rereading): Mend => ({
      rewritings: [rewriting],
      corrections: [],
      block: gain.block,
    });
    const own = method.formulas.findIndex((one) => one.place === slip.best[0].relation.place);
    const at = own < 0 ? i : own;
    const { finding, degree } = formulas[at];
    const powers = at === i ? (slip.powers ?? 0) : finding.powers;
    const told: Partial<FormulaFinding> = isSettled(slip)
      ? { ...mendOf(slip.best[0]), outcome: 'wrong', powers, isUnreadable: slip.powers === undefined }
      : { outcome: 'open', alternatives: [...finding.alternatives, ...slip.best.map(mendOf)] };
    formulas[at] = {
      ...formulas[at],
      finding: { ...finding, ...told },
      degree: isSettled(slip) ? (slip.powers === undefined ? -1 : powers - 1) : degree,
    };
  });
  return { ...method, formulas };
}
