/** Checks a whole manuscript, mends what it can, and analyses each method with its misprints corrected. */
import { analyzeMethod, type MethodAnalysis } from '../analyze/analysis.js';
import { passes } from '../analyze/check/check.js';
import type { FormulaFinding, Mend } from '../analyze/check/finding.js';
import { isSettled } from '../analyze/check/misprint.js';
import { unlessOutOfTime } from '../exact/budget.js';
import { last } from '../exact/list.js';
import { misprintIn } from '../method/scheme.js';
import { isNamed } from '../method/term.js';
import type { Source } from '../syntax/document.js';
import { InputError, type Message, type Place } from '../syntax/errors.js';
import type { Letters } from '../syntax/latex/passage.js';
import { refuseUnknownSettings, type Parameters } from '../syntax/parameters.js';
import type { Listed } from './accounts.js';
import { Checking, obstacleIn, whileReading, type CheckedFormula, type CheckedMethod } from './checking.js';
import { Contents } from './contents.js';
import { methodText } from './drafts.js';
import { relationsIn, type Placed, type Relation } from './relations.js';
import { Rereader, type Reread, type Rereading } from './rereading.js';
import { readManuscript, type Skipped } from './text/manuscript.js';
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

/** The formulas in which a slip may have gone unseen: those that fail with no edit, and the results of stages. */
function suspectsIn({ formulas, printed }: CheckedMethod): CheckedFormula[] {
  const isMended = ({ finding }: CheckedFormula): boolean => finding.rewritings.length > 0;
  if (printed.file.tableau) return [];
  if (!printed.formulas.some(({ target }) => isNamed(target)))
    return formulas.filter((one) => !passes(one.finding) && !isMended(one));
  return formulas.some(isMended) ? [] : formulas.filter(({ finding }) => !isNamed(finding.printed.target));
}

/** The method, which was read with its settled slips mended, with each slip told of where it stands. */
function withSlips(method: CheckedMethod, slips: ReadonlyMap<Place, Reread>): CheckedMethod {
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

export function reviewManuscript(source: Source, { settings, letters, budget }: ReviewOptions): Review {
  const { file = 'manuscript' } = source;
  const manuscript = readManuscript(source);
  const { relations, vocabulary, unread } = whileReading(budget, () => relationsIn(manuscript.displays));
  const contents = whileReading(budget, () => new Contents(relations, vocabulary, letters));
  const finder = new ValueFinder(contents, settings);
  const first = new Checking(relations, contents, finder, budget);

  const rereader = new Rereader(relations, contents, finder, first.hasSureLetters);
  const suspects = new Set(
    [...first.accounts.close(relations, contents).skipped, ...first.methods.flatMap(suspectsIn)].map(
      ({ place }) => place,
    ),
  );
  const slips = new Map<Place, Reread>();
  for (const relation of relations.filter(
    ({ place, fault, sides }) => suspects.has(place) && !fault && sides.length === 2,
  )) {
    const slip = unlessOutOfTime(budget, () => rereader.reread(relation))?.value;
    if (slip) slips.set(relation.place, slip);
  }
  const edited = new Map(
    [...slips.values()].filter(isSettled).map(({ best: [{ relation }] }) => [relation.place, relation]),
  );
  const mended = relations.map((relation): Relation => edited.get(relation.place) ?? relation);
  const { methods: checked, accounts } =
    edited.size > 0 ? new Checking(mended, contents, finder, budget) : first;
  refuseUnknownSettings(settings, [...finder.asked]);

  const lists = accounts.close(relations, contents);
  const stem = file.replace(/^.*[\\/]|\.\w+$/g, '');
  const loose = [
    ...lists.skipped,
    ...checked.flatMap((method) =>
      method.obstacle || method.printed.formulas.length === 1 ? method.formulas : [],
    ),
  ];
  const methods = checked.map((plain, i): ReviewedMethod => {
    const method = withSlips(plain, slips);
    const formulas = method.formulas.toSorted((a, b) => a.position - b.position);
    const name = `${stem}-${i + 1}`;
    const text = methodText(method.mended.file, {
      name,
      source: `${formulas[0].place.file.replace(/^.*[\\/]/, '')}, ${linesText(formulas)}`,
      symbols: symbolsIn(method.values),
      corrected: method.formulas.map(({ finding }) => finding.rewritings.length > 0),
    });
    const isAlone = loose.every(
      ({ position }) =>
        position === formulas[0].position || Math.abs(position - formulas[0].position) > NEIGHBOURHOOD,
    );
    return {
      ...method,
      formulas,
      name,
      text,
      ...analysed(
        { ...method, mended: { ...method.mended, file: { ...method.mended.file, name } } },
        isAlone,
        budget,
      ),
    };
  });
  const skipped = [...manuscript.unread, ...unread, ...lists.skipped].sort(
    (a, b) =>
      Number(a.place.file !== file) - Number(b.place.file !== file) ||
      a.place.file.localeCompare(b.place.file) ||
      (a.place.line ?? 0) - (b.place.line ?? 0),
  );
  if (methods.length + skipped.length > 0) return { file, methods, skipped, passedOver: lists.passedOver };
  throw new InputError(
    'there is no formula in this text. A formula is linear in indexed values and has a step, as in $y_{n+1} = y_n + h f_n$.',
    { file },
  );
}
