/** What a check says of each formula, once the misprints are known. */
import { residual, type Formula } from '../../derive/formula.js';
import type { DerivedMethod } from '../../derive/method.js';
import { distinct, indices, last } from '../../exact/list.js';
import { rationals } from '../../exact/rational.js';
import { scalars, type Scalar } from '../../exact/scalar.js';
import { placeOfRow } from '../../method/tableau.js';
import { sameScalar, sameTerm, samePoint, termAt, weighted, type WeightedTerm } from '../../method/term.js';
import type { Place } from '../../syntax/errors.js';
import type { Rewriting } from '../../syntax/span.js';
import { Merit, type Gain } from './merit.js';
import { findMisprints, isSettled, meetsClaim, type Edited, type Misprint } from './misprint.js';
import { Print, type Entry } from './print.js';
import { number, valueOf } from './rewriting.js';

export interface Correction {
  readonly term: WeightedTerm;
  readonly right: Scalar;
  /** In a tableau. */
  readonly entry?: Entry;
}

/** One way to mend a formula. */
export interface Mend {
  readonly rewritings: readonly Rewriting[];
  readonly corrections: readonly Correction[];
  /** Set where the block, and not the formula alone, bears it out. */
  readonly block?: Gain['block'];
}

export interface FormulaFinding extends Mend {
  readonly printed: Formula;
  /** With its misprint mended, its rounded weights exact, or the best weights for its terms. */
  readonly mended: Formula;
  /**
   * `rounded`: right to the digits printed. `serves`: it has less order than its terms allow, but as much as its block
   * needs. `open`: it has less, and no small edit shows that it was meant to have more.
   */
  readonly outcome: 'right' | 'rounded' | 'serves' | 'open' | 'wrong';
  /** On how many powers 1, t, t^2, ... it is exact as printed, within its rounding. */
  readonly powers: number;
  /** Mends of which none is chosen: they are equally good, or what is printed may be meant. */
  readonly alternatives: readonly Mend[];
  /** Where it differs from that of the formula, as for an entry of a tableau. */
  readonly place?: Place;
  /** For a row of a tableau that does not sum to what its c asks. */
  readonly mismatch?: { readonly row: number; readonly stated: Scalar; readonly sum: Scalar };
  /** For a formula that can be read only with its edit. `printed` is then the mended one. */
  readonly isUnreadable?: boolean;
}

export function asPrinted(
  printed: Formula,
  outcome: FormulaFinding['outcome'],
  powers = printed.error.derivative,
): FormulaFinding {
  return { printed, mended: printed, outcome, powers, rewritings: [], corrections: [], alternatives: [] };
}

export function mendedBy(
  method: DerivedMethod,
  findings: readonly Pick<FormulaFinding, 'printed' | 'mended'>[],
): DerivedMethod {
  const mended = (formula: Formula): Formula =>
    findings.find(({ printed }) => printed === formula)?.mended ?? formula;
  return { ...method, formulas: method.formulas.map(mended) };
}

/** In the order printed. None where a term has moved, since its coefficient is right. */
function correctionsOf(printed: Formula, mended: Formula): Correction[] {
  const [old, own] = [printed, mended].map(({ group, terms }) =>
    group.kind === 'given' ? group.terms : terms,
  );
  const termsOf = (formula: Formula): WeightedTerm[] => residual(formula);
  const isKept = termsOf(mended).every((term) =>
    [printed.target, ...old].some((other) => sameTerm(term, other)),
  );
  return (isKept && sameTerm(printed.target, mended.target) ? old : []).flatMap((term) => {
    const right = own.find((other) => sameTerm(other, term))?.coefficient ?? scalars.zero;
    return sameScalar(right, term.coefficient) ? [] : [{ term, right }];
  });
}

function mayBeStage({ formulas, file }: DerivedMethod, { target }: Formula): boolean {
  return formulas.some(
    (other) =>
      other.target !== target &&
      (sameTerm(other.target, target) ||
        other.terms.some((term) => term.derivative >= file.odeOrder && samePoint(term, target))),
  );
}

/** The finding for a formula in which no misprint shows. */
function unedited(merit: Merit, i: number, short: readonly number[]): FormulaFinding {
  const { method, formulas, isStaged } = merit;
  const { outcome, powers, best } = merit.standing(i);
  const finding = (verdict: FormulaFinding['outcome'], mended = formulas[i]): FormulaFinding => ({
    ...asPrinted(formulas[i], verdict, powers),
    mended,
  });
  // Among stages, weights that are exact for each formula alone are no nearer to the method than rounded ones.
  if (outcome !== 'short')
    return outcome === 'right' ? finding(outcome) : finding('rounded', isStaged ? formulas[i] : best);
  const isOwn = i < method.formulas.length;
  if (isOwn && meetsClaim(merit) && (!merit.isFaulty(i) || isStaged || mayBeStage(method, formulas[i])))
    return finding('serves');
  // Whatever its points and its equation are, a formula must be exact on a constant.
  if (merit.isFaulty(i))
    return finding(powers === 0 || best.error.derivative <= method.file.odeOrder ? 'wrong' : 'open', best);
  const order = method.formulas.length > 1 ? merit.block()?.order : undefined;
  if (!order) return finding('open', best);
  const orderWith = (some: readonly number[]): number =>
    new Merit(
      mendedBy(
        method,
        some.map((k) => ({ printed: formulas[k], mended: merit.standing(k).best })),
      ),
    ).block()?.order ?? 0;
  const holdsBack = !isStaged && orderWith(short) > Math.max(order, orderWith(short.filter((k) => k !== i)));
  return holdsBack ? finding('open', best) : finding('serves');
}

/** The finding for an edit, or for several of which none is chosen. */
function edited(
  finding: FormulaFinding,
  misprint: Misprint,
  mendOf: (edit: Edited) => Mend,
  isPlaced: boolean,
): FormulaFinding {
  const mends = misprint.best.map(mendOf);
  if (isSettled(misprint)) return { ...finding, ...mends[0], outcome: 'wrong' };
  return { ...finding, outcome: misprint.isEvident && isPlaced ? 'wrong' : 'open', alternatives: mends };
}

function ofFormulas(
  printed: readonly number[],
  misprints: readonly Misprint[],
  first: Merit,
  mended: Merit,
): FormulaFinding[] {
  const short = printed.filter(
    (i) => i < first.method.formulas.length && mended.standing(i).outcome === 'short',
  );
  return printed.map((i) => {
    const own = misprints.filter(({ best, print }) => print.touches(best[0].change, i));
    const settled = own.filter(isSettled);
    const misprint = settled.at(0) ?? own.at(-1);
    if (!misprint) return unedited(mended, i, short);
    const mendOf = ({ after, change, gain }: Edited): Mend => ({
      rewritings:
        settled.length > 1 ? settled.flatMap(({ best }) => best[0].change.rewritings) : change.rewritings,
      corrections: correctionsOf(first.formulas[i], (isSettled(misprint) ? mended : after).formulas[i]),
      block: gain.block,
    });
    const finding = {
      ...asPrinted(first.formulas[i], 'wrong', first.standing(i).powers),
      mended: isSettled(misprint)
        ? mended.standing(i).outcome === 'rounded' && !mended.isStaged
          ? mended.standing(i).best
          : mended.formulas[i]
        : first.formulas[i],
    };
    const isPlaced = misprint.best.every(({ change }) => misprint.print.touches(change, i));
    return edited(finding, misprint, mendOf, isPlaced);
  });
}

/** A tableau in which nothing is wrong has no findings. */
function ofTableau(misprints: readonly Misprint[], mended: Merit): FormulaFinding[] {
  const rowOf = (merit: Merit, { key = 'b', row = 0, place }: Partial<Entry>): FormulaFinding => {
    const { formulas, estimate, scheme, file } = merit.method;
    const isStage = key === 'a' || key === 'c';
    const site = isStage ? scheme.stages?.[row] : scheme.stages?.at(-1);
    const own = key.startsWith('bhat') ? estimate : formulas;
    const formula =
      own.find(({ target }) => site && sameTerm(target, termAt(site, Number(key.endsWith("'"))))) ??
      last(own);
    const powers = merit.rounding?.powersExact(formula, file.odeOrder + 1) ?? formula.error.derivative;
    const mismatch = isStage ? merit.mismatches().find((one) => one.row === row) : undefined;
    const weights = key.startsWith('bhat') ? file.tableau?.embedded : file.tableau?.weights;
    const at = file.tableau && (isStage ? placeOfRow(file.tableau, row) : weights?.[0]?.at(0)?.place);
    return { ...asPrinted(formula, 'wrong', powers), mismatch, place: place ?? at };
  };
  const findings = misprints.map((misprint) => {
    const mendOf = ({ after, change, gain }: Edited): Mend => {
      const [old, own] = [misprint.print, new Print(after.method)].map((print) => print.entries());
      const corrections = old.flatMap((weight) => {
        const [value, right] = [
          weight,
          own.find(({ entry }) => entry?.name === weight.entry?.name) ?? {
            ...weight,
            node: number(rationals.zero),
          },
        ].map(valueOf);
        const term = weighted({ derivative: 0, at: scalars.zero }, value);
        return sameScalar(value, right) ? [] : [{ term, right, entry: weight.entry }];
      });
      return { rewritings: change.rewritings, corrections, block: gain.block };
    };
    const entries = misprint.best.map((edit) => mendOf(edit).corrections[0].entry ?? {});
    const rows = distinct(
      entries.map((entry) => rowOf(misprint.before, entry)),
      (a, b) => a.printed === b.printed,
    );
    return edited(rows[0], misprint, mendOf, rows.length === 1 || misprint.before.block()?.order === 0);
  });
  if (!misprints.every(isSettled)) return findings;

  const { scheme, file } = mended.method;
  const order = mended.block()?.order ?? 0;
  // A c that is not the sum of its row may be meant, as in Lobatto IIIB, but then it costs no order.
  const isMeant = order >= (file.claims.order ?? scheme.tableau?.a.length ?? 0);
  const rows = (isMeant ? [] : (scheme.mismatches ?? [])).map(({ row }): FormulaFinding => ({
    ...rowOf(mended, { key: 'a', row }),
    outcome: 'open',
  }));
  const sums = [order, mended.embedded()?.order].flatMap((value, k) =>
    value === 0 ? rowOf(mended, { key: ['b', 'bhat'][k] }) : [],
  );
  return [...findings, ...rows, ...sums];
}

/** With the method whose misprints are mended. */
export function findingsOf(method: DerivedMethod): { findings: FormulaFinding[]; mended: DerivedMethod } {
  const first = new Merit(method);
  const printed = indices(first.formulas.length).filter((i) => {
    const { group } = first.formulas[i];
    return group.kind === 'given' && !group.quotients;
  });
  const isPrinted = printed.length > 0 || method.file.tableau !== undefined;
  const { misprints, mended } = isPrinted ? findMisprints(first, printed) : { misprints: [], mended: first };
  const findings = method.file.tableau
    ? ofTableau(misprints, mended)
    : ofFormulas(printed, misprints, first, mended);
  return { findings, mended: mended.method };
}
