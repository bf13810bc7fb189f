/** What `offstep check` found, as data and as text. */
import type { MethodCheck } from '../../analyze/check/check.js';
import { plural } from '../../syntax/errors.js';
import { lineName } from '../../syntax/errors.js';
import type { Edit } from '../../syntax/traced.js';
import type { Words } from '../document/parts.js';
import { oneLine } from '../document/free-text.js';
import { heading, page, wrapSum, wrapWords } from '../text/layout.js';
import { checkView } from './view.js';
import { editSentence, findingSentence, type FindingView, type Outcome } from './findings.js';
import { lettersData } from '../derivation/letters.js';

export interface CorrectionData {
  /** A term, or an entry of a tableau such as a(4, 2). */
  readonly term: string;
  readonly printed: string;
  readonly right: string;
}

/** A paragraph has no columns. */
type EditData = Omit<Edit, 'column' | 'unit'> & { readonly column: number | null };

const editData = ({ unit, ...edit }: Edit): EditData => (unit ? { ...edit, column: null } : edit);

export interface FindingData {
  readonly target: string;
  readonly line: number | null;
  readonly holds: boolean;
  /** False for a formula that may be a stage, where there is no block to judge it by, or where the blame is open. */
  readonly decided: boolean;
  readonly consistent: boolean;
  readonly message: string;
  /** Coefficients are those of the formula solved for its target, without their powers of h. */
  readonly corrections: readonly CorrectionData[];
  /** Putting each `right` in place of its `printed` makes the formula right. */
  readonly edits: readonly EditData[];
  /** Sets of edits that are equally good, or that may not be needed. */
  readonly alternatives: readonly (readonly EditData[])[];
  /** The formula with the right coefficients. */
  readonly corrected: string;
}

export interface CheckData {
  readonly name: string;
  /** What each letter was read as, where some are not y, f, g and h. */
  readonly letters?: Readonly<Record<string, string>>;
  /** Whether every formula and every claim holds. */
  readonly holds: boolean;
  readonly formulas: readonly FindingData[];
  /** `decided` is false for a claim that could be neither confirmed nor refuted. */
  readonly claims: readonly {
    readonly claim: string;
    readonly holds: boolean;
    readonly decided: boolean;
    readonly message: string;
  }[];
  /** Rounded decimals, and the exact numbers that they were taken for. */
  readonly readings: readonly { readonly printed: string; readonly meant: string }[];
}

export function findingData(finding: FindingView): FindingData {
  const { target, line, holds, decided, consistent, message, corrections, edits, alternatives, corrected } =
    finding;
  return {
    target: `${target}`,
    line,
    holds,
    decided,
    consistent,
    message: `${message}`,
    corrections: corrections.map(({ term, printed, right }) => ({
      term: `${term}`,
      printed: `${printed}`,
      right: `${right}`,
    })),
    edits: edits.map(editData),
    alternatives: alternatives.map((own) => own.map(editData)),
    corrected: `${corrected}`,
  };
}

export function checkData(check: MethodCheck): CheckData {
  const { formulas, claims, readings } = checkView(check);
  return {
    name: check.method.file.name,
    ...lettersData(check.method.file.letters),
    holds: [...formulas, ...claims].every(({ holds }) => holds),
    formulas: formulas.map(findingData),
    claims: claims.map(({ claim, holds, decided, message }) => ({
      claim,
      holds,
      decided,
      message: `${message}`,
    })),
    readings: readings.map(({ printed, meant }) => ({ printed: `${printed}`, meant: `${meant}` })),
  };
}

export function outcomeLines({ holds, decided }: Outcome, sentence: Words): string[] {
  return wrapWords(`${!decided ? '?    ' : holds ? 'ok   ' : 'WRONG'} ${sentence}`, 0, 6);
}

/** `subject` stands in place of "the formula for y(1) on line 3". */
export function findingLines(finding: FindingView, subject?: Words): string[] {
  const { corrections, corrected, edits, isRow } = finding;
  // One wrong denominator changes every coefficient, and the edit says it better.
  const isBrief = edits.length === 0 || corrections.length <= edits.length;
  return [
    ...outcomeLines(finding, findingSentence(finding, subject)),
    ...edits.map(
      (edit) =>
        `        ${lineName(edit)}${edit.unit ? '' : `, column ${edit.column}`}: ${oneLine(editSentence(edit))}`,
    ),
    ...(isBrief ? corrections : []).map(
      ({ term, printed, right }) =>
        `        ${isRow ? term : `the coefficient of ${term}`} is ${printed} but should be ${right}`,
    ),
    ...(corrections.length + edits.length > 0 && !isRow ? wrapSum(`${corrected}`, 8) : []),
  ];
}

export function checkText(check: MethodCheck, view = checkView(check)): string {
  const { formulas, claims, notes, readings } = view;
  const failures = [...formulas, ...claims].filter(({ holds }) => !holds).length;
  const total = formulas.length + claims.length;
  const summary =
    failures === 0
      ? `${plural(total, 'check')}, all passed.`
      : `${failures} of ${plural(total, 'check')} did not pass.`;
  const read = readings.map(({ printed, meant }) => `${printed} = ${meant}`);
  return page([
    heading(check.method.file),
    read.length > 0 ? wrapWords(`Rounded decimals are read as: ${read.join(', ')}.`, 0, 2) : [],
    ...formulas.map((finding) => findingLines(finding)),
    [...notes, ...claims.flatMap((claim) => outcomeLines(claim, claim.message))],
    [total > 0 ? summary : 'Nothing to check: the file has no "given" formula and no "claims".'],
  ]);
}
