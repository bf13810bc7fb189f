/** Tries the slips of a formula that is not read, or not right, and judges each by the one rule for misprints. */
import { gainOf, Merit } from '../analyze/check/merit.js';
import { smallestEdit, type Candidate, type Choice } from '../analyze/check/misprint.js';
import { checkBudget } from '../exact/budget.js';
import type { Claims } from '../method/claims.js';
import { isNamed, samePoint } from '../method/term.js';
import { unlessRefused } from '../syntax/errors.js';
import { characters, scriptsIn } from '../syntax/latex/scripts.js';
import { outermost } from '../syntax/latex/tokens.js';
import { Accounts } from './accounts.js';
import type { Contents } from './contents.js';
import { deriveDraft } from './drafts.js';
import { withValues, type DerivedFormula } from './formulas.js';
import { formulasByPassage } from './passages.js';
import { nearest, SCOPE, type Relation } from './relations.js';
import { slipsIn, type Slip } from './slips.js';
import { mergedValues, type ValueFinder } from './values.js';

export type Rereading = Slip & Candidate;

export interface Reread extends Choice<Rereading> {
  /** On how many powers the formula was exact, if it could be read. */
  readonly powers?: number;
}

/** A second or two of trials. */
const MOST_TRIALS = 600;
/** A formula that is exact on this many more powers than consistency asks is no chance, whatever its letters. */
const TELLING_POWERS = 3;

/** Such as k_2 or u^{(2)}, with its letter and its number. */
const stagesIn = (side: Relation['sides'][number]): { base: string; count: number }[] =>
  scriptsIn(side).flatMap(({ base, kind, text }) =>
    (kind === '_' ? /^\d+$/ : /^\(\d+\)$/).test(text) ? { base, count: Number(text.replace(/\D/g, '')) } : [],
  );

/** Whether a stage uses itself or a later one. An explicit method is meant to be so. */
const hasImplicitStage = ({ formulas }: Merit): boolean =>
  formulas.some(({ terms }, i) =>
    terms.some((term) => isNamed(term) && formulas.slice(i).some(({ target }) => samePoint(target, term))),
  );

/** The equation with the stages that it uses, and those that they use. A stage that a slip has left unused is among them. */
function companyOf(relation: Relation, relations: readonly Relation[]): Relation[] {
  const near = relations.filter(
    ({ position, sides }) => Math.abs(position - relation.position) < SCOPE && sides.length > 1,
  );
  const gives = (one: Relation, base: string, count: number): boolean =>
    outermost(one.sides[0], '+', '-').length === 0 &&
    stagesIn(one.sides[0]).some((own) => own.base === base && own.count === count);
  const company = new Set([relation]);
  for (const member of company)
    for (const { base, count } of stagesIn(member.sides[1] ?? []))
      for (let k = 0; k <= Math.min(count + 1, near.length); k++) {
        const stage = nearest(
          near.filter((one) => gives(one, base, k)),
          relation.position,
        );
        if (stage) company.add(stage);
      }
  return [...company].sort((a, b) => a.position - b.position);
}

export class Rereader {
  constructor(
    private readonly relations: readonly Relation[],
    private readonly contents: Contents,
    private readonly finder: ValueFinder,
    private readonly hasSureLetters: (formula: DerivedFormula) => boolean,
  ) {}

  private read(
    company: readonly Relation[],
    claims?: Claims,
  ): { formulas: DerivedFormula[]; merit: Merit } | undefined {
    const { contents, finder } = this;
    const accounts = new Accounts();
    const formulas = formulasByPassage(company, contents, accounts).flatMap((passage) =>
      withValues(passage, contents, finder, accounts),
    );
    const values = mergedValues(formulas.map((one) => one.values));
    const method =
      values &&
      formulas.length > 0 &&
      unlessRefused(() =>
        deriveDraft({ odeOrder: formulas[0].odeOrder, values, formulas, claims }, undefined),
      );
    return method ? { formulas, merit: new Merit(method) } : undefined;
  }

  /** The letter or the command that stands for the step, in these equations or else nearest to them. */
  private stepFor({ position }: Relation): string {
    const stepIn = ({ sides }: Relation): string | undefined =>
      /\\Delta ?[tx]|\\tau|(?<!\\[a-z]*)h/.exec(characters(sides.flat()))?.[0];
    const typed = nearest(this.relations.filter(stepIn), position);
    return ((typed && stepIn(typed)) ?? 'h').replace(/(?<=Delta)/, ' ');
  }

  /** Undefined if no slip is found. */
  reread(relation: Relation, claims?: Claims): Reread | undefined {
    const company = companyOf(relation, this.relations);
    const before = this.read(company, claims);
    const indexIn = (formulas: readonly DerivedFormula[]): number =>
      formulas.findLastIndex(({ place }) => place === relation.place);
    const old =
      before && indexIn(before.formulas) >= 0 ? { ...before, index: indexIn(before.formulas) } : undefined;
    const step = this.stepFor(relation);
    // In stages that are read, only a wrong stage can hide from the search for a wrong number.
    const isWorthTrying = ({ rewriting, isOfStep }: Slip): boolean =>
      !old?.merit.isStaged || (!isOfStep && /^\(?\d+\)?$/.test(rewriting.right));
    const slips = company.flatMap((one) => slipsIn(one, company, step)).filter(isWorthTrying);
    const candidates = slips.slice(0, MOST_TRIALS).flatMap((slip): Rereading[] => {
      checkBudget();
      const after = this.read(
        company.map((one) => (one.place === slip.relation.place ? slip.relation : one)),
        claims,
      );
      const index = after ? indexIn(after.formulas) : -1;
      if (!after || index < 0 || after.formulas.some((_, i) => after.merit.isFaulty(i))) return [];
      const { merit, formulas } = after;
      if (old && hasImplicitStage(merit) && !hasImplicitStage(old.merit)) return [];
      const isTelling =
        !slip.isOfStep && merit.standing(index).powers > formulas[index].odeOrder + TELLING_POWERS - 1;
      const isRight = merit.isStaged || merit.standing(index).outcome !== 'short';
      const gain =
        isRight && (isTelling || this.hasSureLetters(formulas[index]))
          ? gainOf(old?.merit, merit, [old?.index ?? index, index], 1)
          : undefined;
      return gain ? [{ ...slip, after: merit, gain, isRearrangement: !slip.isOfStep }] : [];
    });
    const choice = smallestEdit(() => candidates, 1);
    return choice && { ...choice, powers: old?.merit.standing(old.index).powers };
  }
}
