/** Checks a whole manuscript, mends what it can, and analyses each method with its misprints corrected. */
import { analyzeMethod, type MethodAnalysis } from '../analyze/analysis.js';
import { isSettled } from '../analyze/check/misprint.js';
import { areAlike } from '../derive/formula.js';
import { unlessOutOfTime } from '../exact/budget.js';
import { last } from '../exact/list.js';
import { misprintIn } from '../method/scheme.js';
import type { Source } from '../syntax/document.js';
import { InputError, type Message, type Place } from '../syntax/errors.js';
import type { Letters } from '../syntax/latex/passage.js';
import { refuseUnknownSettings, type Parameters } from '../syntax/parameters.js';
import type { Listed } from './accounts.js';
import { Checking, obstacleIn, whileReading, type CheckedMethod } from './checking.js';
import { withCases } from './cases.js';
import { References, type Standing } from './claims/references.js';
import { ClaimReader, type Claim } from './claims/ties.js';
import { claimedOrder, judged, type JudgedClaim } from './claims/verdicts.js';
import { Contents } from './contents.js';
import { methodText } from './drafts.js';
import { hasOpenCoefficients, REASONS } from './no-formula.js';
import { relationsIn, type Placed, type Relation } from './relations.js';
import { Rereader, type Reread } from './rereading.js';
import { suspectsIn, withSlips } from './slip-findings.js';
import { tableauxIn } from './tableaux.js';
import { readManuscript, type Manuscript, type Skipped } from './text/manuscript.js';
import { symbolsIn, ValueFinder } from './values.js';

/** Its formulas are in the order of the text. */
export interface ReviewedMethod extends CheckedMethod {
  readonly name: string;
  /** A method file, with the misprints corrected. */
  readonly text: string;
  readonly analysis?: MethodAnalysis;
}

export interface Review {
  readonly file: string;
  readonly methods: readonly ReviewedMethod[];
  readonly skipped: readonly Skipped[];
  readonly passedOver: readonly Listed[];
  readonly claims: readonly JudgedClaim[];
}

export interface ReviewOptions {
  readonly settings: Parameters;
  readonly letters: Letters;
  readonly budget?: number;
}

const PART_OF_BLOCK =
  'on its own this formula is not zero-stable. It may be part of a block with its neighbours, which was not read whole.';
/** In letters of prose. Formulas of one block stand within a sentence or two of each other. */
const NEIGHBOURHOOD = 200;

/** Such as "line 4", or "lines 4 to 9". */
export function linesText(formulas: readonly Placed[]): string {
  const [first, end] = [formulas[0], last(formulas)].map(({ place }) => place.line);
  const { unit = 'line' } = formulas[0].place;
  return first === end ? `${unit} ${first}` : `${unit}s ${first} to ${end}`;
}

function analysed(
  { mended, obstacle }: CheckedMethod,
  isAlone: boolean,
  budget: number | undefined,
): { analysis?: MethodAnalysis; obstacle?: Message } {
  if (obstacle) return { obstacle };
  try {
    const misprint = misprintIn(mended.scheme, mended.file.odeOrder);
    if (misprint) return { obstacle: misprint.problem };
    const analysis = analyzeMethod(mended, budget);
    return mended.formulas.length === 1 && !analysis.rootCondition.holds && !isAlone
      ? { obstacle: PART_OF_BLOCK }
      : { analysis };
  } catch (error) {
    return { obstacle: obstacleIn(error) };
  }
}

/** One reading of the manuscript, with what became of each relation. */
interface Reading {
  readonly checking: Checking;
  readonly skipped: readonly (Relation & Listed)[];
  readonly passedOver: readonly (Relation & Listed)[];
  readonly claims: readonly Claim[];
  /** Those of the claims that are evidence, by the places of their methods. */
  readonly orders: ReadonlyMap<Place, number>;
}

class Reviewer {
  readonly relations: readonly Relation[];
  readonly unread: readonly Skipped[];
  readonly finder: ValueFinder;
  private readonly contents: Contents;
  /** The general forms whose cases are written out. */
  private readonly generals: readonly Relation[];

  constructor(
    private readonly manuscript: Manuscript,
    private readonly options: ReviewOptions,
  ) {
    const { budget, letters, settings } = options;
    const { relations, vocabulary, unread } = whileReading(budget, () => relationsIn(manuscript.displays));
    const cases = whileReading(budget, () =>
      withCases(manuscript, relations, (one) => hasOpenCoefficients(one, vocabulary.indices)),
    );
    // A table of coefficients may have the lines of a Butcher array.
    const isTable = ({ sides, display, isCase }: Relation): boolean =>
      sides.length === 1 &&
      !isCase &&
      cases.tables.some(({ from, to }) => display.from < to && from < display.to);
    this.relations = [...cases.relations, ...tableauxIn(manuscript, relations)]
      .filter((one) => !isTable(one))
      .sort((a, b) => a.position - b.position);
    this.generals = cases.generals;
    this.unread = [...manuscript.unread, ...unread];
    this.contents = whileReading(budget, () => new Contents(this.relations, vocabulary, letters));
    this.finder = new ValueFinder(this.contents, settings);
  }

  private read(relations: readonly Relation[], claimed?: ReadonlyMap<Place, number>): Reading {
    const { contents, finder, generals } = this;
    const own = relations.filter((one) => !generals.includes(one));
    const checking = new Checking(own, contents, finder, this.options.budget, claimed);
    for (const general of generals) checking.accounts.enter(general, 'passed over', REASONS.general);
    const { skipped, passedOver } = checking.accounts.close(this.relations, contents);
    // A method may be printed again, as in its matrix form.
    const firsts = checking.methods.map(({ mended }) =>
      checking.methods.findIndex((other) => areAlike(other.mended.formulas, mended.formulas)),
    );
    const standings = new Map<Place, Standing>([
      ...passedOver.flatMap(({ place, reason }) =>
        reason === REASONS.general ? [[place, 'general'] as const] : [],
      ),
      ...checking.methods.flatMap(({ places }, copy) =>
        places.map((place) => [place, { method: firsts[copy], copy }] as const),
      ),
      ...skipped.map(({ place }) => [place, 'skipped'] as const),
    ]);
    const hasGaps = skipped.length + this.unread.length > 0;
    const references = new References(this.manuscript.displays, this.relations, ({ place }) =>
      standings.get(place),
    );
    const claims = new ClaimReader(this.manuscript, references, hasGaps).claims();
    const orders = checking.methods.flatMap((method, i) => {
      const order = claimedOrder(claims, firsts[i], method);
      return order ? method.places.map((place) => [place, order] as const) : [];
    });
    return { checking, skipped, passedOver, claims, orders: new Map(orders) };
  }

  /** The manuscript is read once to find its claims, and again wherever a claim or a slip changes what is found. */
  reading(): Reading & { readonly slips: ReadonlyMap<Place, Reread> } {
    const { relations, contents, finder } = this;
    const plain = this.read(relations);
    const first = plain.orders.size > 0 ? this.read(relations, plain.orders) : plain;
    const rereader = new Rereader(relations, contents, finder, first.checking.hasSureLetters);
    const suspects = new Set(
      [...first.skipped, ...first.checking.methods.flatMap(suspectsIn)].map(({ place }) => place),
    );
    const slips = new Map<Place, Reread>();
    for (const relation of relations) {
      const { place, fault, sides } = relation;
      if (!suspects.has(place) || fault || sides.length !== 2) continue;
      const slip = unlessOutOfTime(this.options.budget, () =>
        rereader.reread(relation, { order: first.orders.get(place) }),
      )?.value;
      if (slip) slips.set(place, slip);
    }
    const edited = new Map(
      [...slips.values()].filter(isSettled).map(({ best: [{ relation }] }) => [relation.place, relation]),
    );
    return {
      ...(edited.size > 0
        ? this.read(
            relations.map((one) => edited.get(one.place) ?? one),
            first.orders,
          )
        : first),
      slips,
    };
  }
}

function named(method: CheckedMethod, name: string): Omit<ReviewedMethod, 'analysis'> {
  const formulas = method.formulas.toSorted((a, b) => a.position - b.position);
  const mended = { ...method.mended, file: { ...method.mended.file, name } };
  const text = methodText(mended.file, {
    name,
    source: `${formulas[0].place.file.replace(/^.*[\\/]/, '')}, ${linesText(formulas)}`,
    symbols: symbolsIn(method.values),
    corrected: method.formulas.map(({ finding }) => finding.rewritings.length > 0),
  });
  return { ...method, formulas, mended, name, text };
}

export function reviewManuscript(source: Source, options: ReviewOptions): Review {
  const [{ file = 'manuscript' }, { budget }] = [source, options];
  const reviewer = new Reviewer(readManuscript(source), options);
  const { checking, passedOver, claims, slips, ...reading } = reviewer.reading();
  refuseUnknownSettings(options.settings, [...reviewer.finder.asked]);
  const skipped = [...reviewer.unread, ...reading.skipped].sort(
    (a, b) =>
      Number(a.place.file !== file) - Number(b.place.file !== file) ||
      a.place.file.localeCompare(b.place.file) ||
      (a.place.line ?? 0) - (b.place.line ?? 0),
  );
  if (checking.methods.length + skipped.length === 0)
    throw new InputError(
      'there is no formula in this text. A formula is linear in indexed values and has a step, as in $y_{n+1} = y_n + h f_n$.',
      { file },
    );

  /** Whether no loose formula stands so near that it may belong to the method. */
  const isApart = (method: CheckedMethod, isLoose: (other: CheckedMethod) => boolean): boolean =>
    [
      ...reading.skipped,
      ...checking.methods.flatMap((other) => (other !== method && isLoose(other) ? other.formulas : [])),
    ].every(({ position }) =>
      method.formulas.every((own) => Math.abs(position - own.position) > NEIGHBOURHOOD),
    );
  const stem = file.replace(/^.*[\\/]|\.\w+$/g, '');
  const methods = checking.methods.map((checked, i): ReviewedMethod => {
    const method = named(withSlips(checked, slips), `${stem}-${i + 1}`);
    return {
      ...method,
      ...analysed(
        method,
        isApart(checked, ({ obstacle, places }) => obstacle !== undefined || places.length === 1),
        budget,
      ),
    };
  });
  const verdicts = new Map<string, JudgedClaim>();
  const judge = (claim: Claim): JudgedClaim => {
    const { tie, property, limit } = claim;
    const method = tie && checking.methods[tie.method];
    // A case has a sentence of its own, which was read whole.
    const isComplete = (one: CheckedMethod): boolean =>
      limit !== undefined || isApart(one, ({ isLoose }) => isLoose === true);
    const key = JSON.stringify([tie, property, limit]);
    const verdict =
      verdicts.get(key) ?? judged(claim, method, method !== undefined && isComplete(method), budget);
    verdicts.set(key, verdict);
    return { ...verdict, ...claim };
  };
  return { file, methods, skipped, passedOver, claims: claims.map(judge) };
}
