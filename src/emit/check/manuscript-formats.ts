/** What `offstep check` found in a manuscript, as data and as text. */
import { analysisData, type AnalysisData } from '../analysis/data.js';
import { findingData, findingLines, outcomeLines, type FindingData } from './formats.js';
import { oneLine } from '../document/free-text.js';
import { page, wrapWords } from '../text/layout.js';
import { partLines } from '../text/parts.js';
import { verdictsView } from '../analysis/view.js';
import { headlinesOf } from '../analysis/headlines.js';
import {
  isWrong,
  type ListedView,
  type ManuscriptClaim,
  type ManuscriptView,
  type MethodSection,
} from './manuscript-view.js';

export interface ManuscriptData {
  readonly name: string;
  /** What each `line` counts. A Word file has paragraphs. */
  readonly unit: 'line' | 'paragraph';
  /** Whether all is read and right: nothing is wrong, not decided or skipped, and no claim is false. */
  readonly holds: boolean;
  /** In the order of the text. */
  readonly formulas: readonly (FindingData & {
    /** Where `line` is: the manuscript, or a file that it takes in. */
    readonly file: string;
    /** The number of its equation. */
    readonly label: string | null;
    /** Of the highest polynomials on which it is exact as printed, or -1. */
    readonly degree: number;
  })[];
  readonly methods: readonly {
    readonly name: string;
    readonly lines: readonly number[];
    /** What each letter was read as, where that is not itself. */
    readonly letters: Readonly<Record<string, string>>;
    /** The text of a method file, with the misprints corrected. */
    readonly file: string;
    readonly analysis: AnalysisData | null;
    /** Why `analysis` is null. */
    readonly reason: string | null;
  }[];
  /** In the order of the text. */
  readonly claims: readonly {
    readonly file: string;
    readonly line: number;
    /** The sentence. */
    readonly text: string;
    /** An index into `methods`, or null for a claim that is tied to none. */
    readonly method: number | null;
    readonly claim: string;
    readonly holds: boolean;
    readonly decided: boolean;
    readonly message: string;
  }[];
  /** What may be a formula and was not read, and text that was not read at all. */
  readonly skipped: readonly ListedData[];
  /** The relations that are shown to be no formula. */
  readonly passedOver: readonly ListedData[];
}

interface ListedData {
  readonly file: string;
  readonly line: number;
  readonly label: string | null;
  readonly reason: string;
}

const listedData = ({ place, label, reason }: ListedView): ListedData => ({
  file: place.file,
  line: place.line ?? 0,
  label: label ?? null,
  reason,
});

export function manuscriptData(
  { file, sections, findings, claims, skipped, passedOver, holds }: ManuscriptView,
  budget?: number,
): ManuscriptData {
  return {
    name: file,
    unit: (findings.at(0) ?? skipped.at(0))?.place.unit ?? 'line',
    holds,
    formulas: findings.map((one) => ({
      ...findingData(one),
      file: one.place.file,
      label: one.label ?? null,
      degree: one.degree,
    })),
    methods: sections.map(({ method: { name, letters, text, analysis }, findings, lead }) => ({
      name,
      lines: findings.map(({ place }) => place.line ?? 0),
      letters: Object.fromEntries(letters),
      file: text,
      analysis: analysis ? analysisData(analysis, budget) : null,
      reason: analysis ? null : lead,
    })),
    claims: claims.map(({ place, text, method, claim, holds: isTrue, decided, message }) => ({
      ...{ file: place.file, line: place.line ?? 0, text, method, claim, holds: isTrue, decided },
      message: `${message}`,
    })),
    skipped: skipped.map(listedData),
    passedOver: passedOver.map(listedData),
  };
}

const sentence = (words: string, hanging = 0): string[] => wrapWords(oneLine(words), 0, hanging);

const listedLines = (mark: string, all: readonly ListedView[]): string[] =>
  all.flatMap(({ where, reason }) =>
    sentence(`${mark}_ ${where}: ${reason}`, 6).map((line) => line.replace(/^(\w{4})_/, '$1 ')),
  );

/** The longest quotation that is shown whole. */
const MOST_QUOTED = 300;

/** A sentence is quoted once, after the last of its claims. */
function claimLines(claims: readonly ManuscriptClaim[]): string[] {
  return claims.flatMap((claim, i) => {
    const text = claim.text.length > MOST_QUOTED ? `${claim.text.slice(0, MOST_QUOTED)}...` : claim.text;
    return [
      ...outcomeLines(claim, oneLine(`${claim.subject} ${claim.message}`)),
      ...(claims[i + 1]?.text === claim.text ? [] : wrapWords(`"${oneLine(text)}"`, 8)),
    ];
  });
}

/** One row for each method. */
function methodLines(sections: readonly MethodSection[]): string[] {
  const widths = [({ method }: MethodSection) => method.name, ({ where }: MethodSection) => where].map(
    (cell) => Math.max(0, ...sections.map((section) => oneLine(cell(section)).length)),
  );
  return sections.map(({ method: { name, analysis }, where, basis }) => {
    const verdicts =
      analysis &&
      headlinesOf(analysis)
        .map(({ words }) => words)
        .join(', ');
    const cells = [name, where].map((cell, k) => oneLine(cell).padEnd(widths[k]));
    return [
      ...cells,
      verdicts ? `${verdicts}${basis && ` (${oneLine(basis)})`}` : `no verdicts: ${oneLine(basis)}`,
    ].join('  ');
  });
}

function detailLines({ method: { analysis }, title, readings, findings, lead }: MethodSection): string[] {
  return [
    oneLine(title),
    ...readings.flatMap((words) => sentence(`${words}`)),
    ...findings.flatMap((finding) => findingLines(finding, finding.subject)),
    ...sentence(lead),
    ...(analysis ? verdictsView(analysis, 'text') : []).flatMap((part) => partLines(part, 2)),
  ];
}

/** The findings come first. With `details`, each formula and each verdict follows, and what was passed over. */
export function manuscriptText(
  { sections, findings, claims, skipped, lookalikes, summary }: ManuscriptView,
  details = false,
): string {
  return page([
    [
      ...findings.filter(({ holds }) => !holds).flatMap((finding) => findingLines(finding, finding.subject)),
      ...claimLines(claims.filter(isWrong)),
      ...listedLines('skip', skipped),
    ],
    methodLines(sections),
    claimLines(claims.filter((claim) => !isWrong(claim))),
    ...(details ? sections.map(detailLines) : []),
    details || sections.length === 0 ? listedLines('pass', lookalikes) : [],
    [summary],
  ]);
}
