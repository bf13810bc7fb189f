/**
 * The one procedure that finds a misprint. It is the smallest edit of the print that gains more orders than it makes
 * changes: any free number can meet one condition, so only a greater gain is evidence.
 */
import { areAlike } from '../../derive/formula.js';
import { distinct, indices, once } from '../../exact/list.js';
import { MomentSearch, type Proposal } from './by-moments.js';
import { TreeSearch } from './by-trees.js';
import { gainOf, Merit, type Gain } from './merit.js';
import { Print } from './print.js';
import { Rewriter } from './rewriting.js';

/** A formula that needs more is another formula. */
const MOST_EDITS = 3;

export interface Candidate {
  readonly after: Merit;
  readonly gain: Gain;
  /** Whether it only rearranges what is printed, and so has no freedom to meet a condition with. */
  readonly isRearrangement: boolean;
}

export interface Choice<C> {
  /** The edits that are equally good. */
  readonly best: readonly C[];
  /** False where they gain only as much as they cost, so that what is printed may be meant. */
  readonly isEvident: boolean;
}

/**
 * The fewest edits are tried first. Of those that give the same method, the first is kept.
 * @param candidatesOf Those of so many edits.
 */
export function smallestEdit<C extends Candidate>(
  candidatesOf: (count: number) => readonly C[],
  most: number,
): Choice<C> | undefined {
  let doubtful: Choice<C> | undefined;
  for (let count = 1; count <= most; count++) {
    const ranked = candidatesOf(count).toSorted(
      (a, b) => b.gain.worth - a.gain.worth || b.gain.total - a.gain.total,
    );
    const isEvident = ranked[0]?.gain.worth > count;
    const kept = isEvident
      ? ranked
      : ranked.filter(({ gain, isRearrangement }) => isRearrangement && gain.worth === count);
    const top = kept.filter(
      ({ gain }) => gain.worth === kept[0].gain.worth && gain.total === kept[0].gain.total,
    );
    const best = distinct(top, (a, b) => areAlike(a.after.formulas, b.after.formulas));
    if (isEvident) return { best, isEvident };
    if (best.length > 0) doubtful ??= { best, isEvident };
  }
  return doubtful;
}

export type Edited = Candidate & Proposal;

/** The edits for one fault, in the method as it stood when that was found. */
export interface Misprint extends Choice<Edited> {
  readonly before: Merit;
  readonly print: Print;
}

class Finder {
  readonly print: Print;
  private readonly rewriter: Rewriter;

  constructor(readonly merit: Merit) {
    this.print = new Print(merit.method);
    this.rewriter = new Rewriter(this.print, merit.slack);
  }

  private judged(proposals: readonly Proposal[], count: number, formula?: number): Edited[] {
    const { merit, print } = this;
    return proposals
      .toSorted((a, b) => a.change.size - b.change.size)
      .flatMap((proposal) => {
        const method = print.with(proposal.change.replacements);
        if (!method) return [];
        const after = new Merit(method);
        const touched = method.file.tableau
          ? []
          : indices(merit.formulas.length).filter((i) => print.touches(proposal.change, i));
        const spoils = touched.some(
          (i) => i !== formula && !merit.isStaged && after.standing(i).powers < merit.standing(i).powers,
        );
        const edited = formula ?? touched.at(0);
        const gain = spoils
          ? undefined
          : gainOf(merit, after, edited === undefined ? edited : [edited, edited], count);
        return gain ? [{ ...proposal, after, gain }] : [];
      });
  }

  private found(choice: Choice<Edited> | undefined): Misprint | undefined {
    return choice && { ...choice, before: this.merit, print: this.print };
  }

  inFormula(i: number): Misprint | undefined {
    const { merit, print, rewriter } = this;
    if (!['short', 'noisy'].includes(merit.standing(i).outcome)) return undefined;
    const search = once(() => new MomentSearch(print, rewriter, merit, i));
    const most = merit.isStaged ? 1 : MOST_EDITS;
    return this.found(smallestEdit((count) => this.judged(search().proposals(count), count, i), most));
  }

  inBlock(): Misprint | undefined {
    const { merit, print, rewriter } = this;
    return this.found(
      smallestEdit((count) => this.judged(new TreeSearch(print, rewriter, merit).proposals(), count), 1),
    );
  }
}

export const isSettled = ({ isEvident, best }: Choice<unknown>): boolean => isEvident && best.length === 1;

/** Whether a formula has what is claimed for its block, so that it may fall short on its own. */
export function meetsClaim(merit: Merit): boolean {
  const { order } = merit.method.file.claims;
  return order !== undefined && merit.method.formulas.length > 1 && (merit.block()?.order ?? 0) >= order;
}

/**
 * Each misprint that one edit settles is mended before the next is sought: those of formulas that are not consistent,
 * those of other formulas, and those that only the block shows.
 * @param printed The indices of the formulas that are given by their coefficients.
 */
export function findMisprints(
  first: Merit,
  printed: readonly number[],
): { misprints: Misprint[]; mended: Merit } {
  const misprints: Misprint[] = [];
  let finder = new Finder(first);
  const note = (misprint: Misprint | undefined): boolean => {
    if (misprint) misprints.push(misprint);
    if (!misprint || !isSettled(misprint)) return false;
    finder = new Finder(misprint.best[0].after);
    return true;
  };
  const [faulty, others] = [true, false].map((kind) => printed.filter((i) => first.isFaulty(i) === kind));
  for (const i of faulty) note(finder.inFormula(i));
  for (const i of others) if (!first.isStaged && !meetsClaim(finder.merit)) note(finder.inFormula(i));
  const isShort = (i: number): boolean => finder.merit.standing(i).outcome === 'short';
  const isOpen = misprints.some((one) => one.isEvident && !isSettled(one));
  if (!isOpen && (first.isStaged || (first.method.formulas.length > 1 && printed.some(isShort))))
    while (note(finder.inBlock()));
  return { misprints, mended: finder.merit };
}
