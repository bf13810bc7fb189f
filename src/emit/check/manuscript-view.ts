/** What `offstep check` says of a whole manuscript. */
import { equation, exprOf } from '../../exact/expr.js';
import type { CheckedFormula } from '../../manuscript/checking.js';
import type { JudgedClaim } from '../../manuscript/claims/verdicts.js';
import { tidied } from '../../manuscript/drafts.js';
import { REASONS } from '../../manuscript/no-formula.js';
import type { Placed } from '../../manuscript/relations.js';
import { linesText, type Review, type ReviewedMethod } from '../../manuscript/review.js';
import type { Skipped } from '../../manuscript/text/manuscript.js';
import { lineName, plural, worded, type Place, type Spelling } from '../../syntax/errors.js';
import { listed, prose, type Words } from '../document/parts.js';
import { typedExpr } from '../derivation/view.js';
import { claimStatement, claimView, type ClaimView } from './claims.js';
import { FindingWriter, rowName, type FindingView, type Outcome } from './findings.js';
import { lettersSentence } from '../derivation/letters.js';

export interface ManuscriptFinding extends FindingView {
  readonly place: Place;
  readonly label?: string;
  readonly degree: number;
  /** Such as "equation (3) on line 40, for y(1),". */
  readonly subject: Words;
}

export interface MethodSection {
  readonly method: ReviewedMethod;
  readonly title: string;
  /** Such as "lines 4 to 9". */
  readonly where: string;
  /** In a few words: what its verdicts rest on, or why there are none. */
  readonly basis: string;
  /** How its letters and names were read. */
  readonly readings: readonly Words[];
  readonly findings: readonly ManuscriptFinding[];
  /** What its verdicts are about, or why there are none. */
  readonly lead: string;
}

export interface ManuscriptClaim extends ClaimView {
  readonly place: Place;
  /** Its sentence. */
  readonly text: string;
  /** An index into the sections. */
  readonly method: number | null;
  /** Such as "the claim on line 4, for paper-1:". */
  readonly subject: string;
}

export interface ListedView {
  readonly place: Place;
  readonly label?: string;
  readonly where: string;
  readonly reason: string;
}

export interface ManuscriptView {
  readonly file: string;
  readonly sections: readonly MethodSection[];
  /** In the order of the text. */
  readonly findings: readonly ManuscriptFinding[];
  readonly claims: readonly ManuscriptClaim[];
  readonly skipped: readonly ListedView[];
  readonly passedOver: readonly ListedView[];
  /** Those that were passed over although they relate values at two points. */
  readonly lookalikes: readonly ListedView[];
  /** Whether all is read and right, and no claim is false. */
  readonly holds: boolean;
  readonly summary: string;
}

export const isWrong = ({ holds, decided }: Outcome): boolean => decided && !holds;

function lineText(place: Place, main: string): string {
  return `${lineName(place)}${place.file === main ? '' : ` of ${place.file}`}`;
}

function whereText({ place, label }: Pick<Placed, 'place' | 'label'>, main: string): string {
  return `${label ? `equation (${label}) ${place.unit ? 'in' : 'on'} ` : ''}${lineText(place, main)}`;
}

/** A manuscript does not say in formulas what it is fitted to. */
function fittedView(view: FindingView): FindingView {
  const message =
    'is not decided: it is exact neither on sin and cos nor on exponentials. Check it in a method file with "fit".';
  return view.holds ? view : { ...view, decided: false, corrections: [], message };
}

function claimOf(
  { place, text, property, limit, tie, finding, obstacle }: JudgedClaim,
  { file, methods }: Review,
  spell?: Spelling,
): ManuscriptClaim {
  const view = finding && claimView(finding);
  const method = tie && methods[tie.method];
  const statement = prose`${claimStatement(property)}${limit && ` for ${limit}`}`;
  const basis =
    method &&
    basisOf(
      { ...method, letters: new Map() },
      method.formulas.some((one) => one.finding.outcome === 'wrong'),
    );
  const message = !method
    ? prose`${statement} is not judged, since it is not clear of which method it is claimed, or under what conditions`
    : obstacle || !view
      ? prose`${statement} is not decided: ${worded(obstacle ?? '', spell)}`
      : view.message;
  return {
    ...{ place, text, message, claim: property.claim, method: tie?.method ?? null },
    subject: `the claim ${place.unit ? 'in' : 'on'} ${lineText(place, file)}${method ? `, for ${method.name}${basis && ` (${basis})`}` : ''}:`,
    holds: view?.holds ?? false,
    decided: view !== undefined && view.decided && !obstacle,
  };
}

function findingOf(
  formula: CheckedFormula,
  { printed, rounding }: ReviewedMethod,
  main: string,
): ManuscriptFinding {
  const { place, label, degree, finding, fitted } = formula;
  const writer = new FindingWriter(printed, rounding);
  const view = fitted ? fittedView(writer.fitted(fitted)) : writer.formula(finding);
  const symbols = [...(printed.recipe.values?.keys() ?? [])].map((name) => exprOf(name));
  const where = whereText(formula, main);
  const general = symbols.length > 0 && prose`, for general ${listed(symbols)}`;
  const message = view.isRow && view.holds ? 'is consistent' : prose`${view.message}${general}`;
  const subject = view.isRow
    ? prose`in the Butcher array of ${where}, ${view.holds ? 'each row' : rowName(view)}`
    : prose`${where}, for ${view.target},`;
  return { ...view, message, line: place.line ?? null, place, label, degree, subject };
}

function valuesSentence({ values }: ReviewedMethod, main: string): Words | undefined {
  const stated = [...values].flatMap(([name, one]) =>
    one
      ? [
          prose`${equation(exprOf(name), typedExpr(tidied(one.value)))} (${one.place ? lineText(one.place, main) : 'as set'})`,
        ]
      : [],
  );
  return stated.length > 0 ? prose`Values are taken so: ${listed(stated)}.` : undefined;
}

function whereOf({ formulas }: ReviewedMethod, main: string): string {
  const [first, ...others] = new Set(formulas.flatMap(({ label }) => (label ? `(${label})` : [])));
  const numbers = !first
    ? ''
    : others.length === 0
      ? `equation ${first}, `
      : `equations ${first} to ${others.at(-1)}, `;
  const [{ place }] = formulas;
  return `${numbers}${linesText(formulas)}${place.file === main ? '' : ` of ${place.file}`}`;
}

function basisOf({ letters, values, printed }: ReviewedMethod, isCorrected: boolean): string {
  const { odeOrder } = printed.file;
  const stated = [...values].flatMap(([name, one]) =>
    one ? `${equation(exprOf(name), typedExpr(tidied(one.value)))}` : [],
  );
  return [
    odeOrder > 1 && `for equations of order ${odeOrder}`,
    isCorrected && 'corrected',
    stated.length > 0 && `at ${stated.join(', ')}`,
    letters.size > 0 &&
      `with ${[...letters].map(([letter, meaning]) => `${letter} as ${meaning}`).join(', ')}`,
  ]
    .filter(Boolean)
    .join('; ');
}

function summaryOf(sections: readonly MethodSection[], skipped: number): string {
  const findings = sections.flatMap((section) => section.findings);
  const counts = [
    [findings.filter(isWrong).length, 'wrong'],
    [findings.filter(({ decided }) => !decided).length, 'not decided'],
    [findings.filter(({ holds }) => holds).length, 'right'],
  ].flatMap(([count, words]) => (count ? `${count} ${words}` : []));
  const methods = sections.filter(({ method }) => method.analysis).length;
  const read =
    findings.length === 0
      ? 'No formula was read.'
      : `${plural(findings.length, 'formula')}: ${counts.join(', ')}. ${plural(methods, 'method')} analysed.`;
  return `${read}${skipped > 0 ? ` ${plural(skipped, 'place')} skipped.` : ''}`;
}

function claimsSummary(claims: readonly ManuscriptClaim[]): string {
  const counts = [
    [claims.filter(isWrong).length, 'false'],
    [claims.filter(({ decided }) => !decided).length, 'not judged'],
    [claims.filter(({ holds }) => holds).length, 'true'],
  ].flatMap(([count, words]) => (count ? `${count} ${words}` : []));
  return claims.length > 0 ? ` ${plural(claims.length, 'claim')}: ${counts.join(', ')}.` : '';
}

export function manuscriptView(review: Review, spell?: Spelling): ManuscriptView {
  const { file, methods, skipped, passedOver } = review;
  const claims = review.claims.map((claim) => claimOf(claim, review, spell));
  const sections = methods.map((method): MethodSection => {
    const findings = method.formulas.map((formula) => findingOf(formula, method, file));
    const [where, { odeOrder }] = [whereOf(method, file), method.printed.file];
    return {
      method,
      title: `${method.name}: ${where}${odeOrder > 1 ? `, for equations of order ${odeOrder}` : ''}`,
      where,
      basis: method.obstacle ? worded(method.obstacle, spell) : basisOf(method, findings.some(isWrong)),
      readings: [lettersSentence(method.letters), valuesSentence(method, file)].filter(
        (words) => words !== undefined,
      ),
      findings,
      lead: method.obstacle
        ? `No verdicts: ${worded(method.obstacle, spell)}`
        : findings.some(isWrong)
          ? 'The method, with its misprints corrected:'
          : 'The method, as printed:',
    };
  });
  const findings = sections
    .flatMap(({ method, findings: own }) =>
      own.map((finding, i) => ({ finding, at: method.formulas[i].position })),
    )
    .sort((a, b) => a.at - b.at)
    .map(({ finding }) => finding);
  const listedView = ({ place, label, reason }: Skipped): ListedView => ({
    place,
    label,
    where: whereText({ place, label }, file),
    reason: worded(reason, spell),
  });
  return {
    ...{ file, sections, findings, claims },
    skipped: skipped.map(listedView),
    passedOver: passedOver.map(listedView),
    lookalikes: passedOver.filter(({ reason }) => reason !== REASONS.values).map(listedView),
    holds: skipped.length === 0 && findings.every(({ holds }) => holds) && !claims.some(isWrong),
    summary: summaryOf(sections, skipped.length) + claimsSummary(claims),
  };
}
