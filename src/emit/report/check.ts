/** What `offstep check` found, for a web page: each wrong coefficient beside its right value. */
import type { Letters } from '../../syntax/latex/passage.js';
import {
  capitalised,
  equations,
  listed,
  paragraph,
  prose,
  table,
  type Part,
  type Words,
} from '../document/parts.js';
import { element, type Attributes } from '../plot/markup.js';
import type { CheckView } from '../check/view.js';
import { editSentence, findingSentence, type FindingView, type Outcome } from '../check/findings.js';
import { lettersSentence } from '../derivation/letters.js';
import type { HtmlPrinter } from './html.js';

const LABELS = { right: 'Right', wrong: 'Wrong', open: 'Not decided' };

const kindOf = ({ holds, decided }: Outcome): keyof typeof LABELS =>
  !decided ? 'open' : holds ? 'right' : 'wrong';

/** With `isShownAlways`, also a formula that is right is typeset. */
function formulaParts(finding: FindingView, isShownAlways = false): Part[] {
  const { corrections, edits, printed, corrected, holds, isRow } = finding;
  if (holds && corrections.length === 0) return isShownAlways && !isRow ? equations([printed]) : [];
  const asPrinted =
    isRow || holds || (corrections.length === 0 && `${printed}` === `${corrected}`)
      ? []
      : equations([printed], 'As printed:');
  if (corrections.length + edits.length === 0)
    return isRow || holds ? [] : equations([printed], 'As printed:');
  const isBrief = corrections.length > 0 && (edits.length === 0 || corrections.length <= edits.length);
  return [
    ...edits.map((edit) =>
      paragraph(
        `${edit.unit ? `In ${edit.unit} ${edit.line}` : `On line ${edit.line}, at column ${edit.column}`}, ${editSentence(edit)}.`,
      ),
    ),
    ...asPrinted,
    ...(isBrief
      ? [
          table(corrections, [
            [isRow ? 'entry' : 'coefficient of', (one) => one.term],
            ['printed', (one) => one.printed],
            ['should be', (one) => one.right],
          ]),
        ]
      : []),
    ...(isRow ? [] : equations([corrected], 'Corrected:')),
  ];
}

/** An item of a list of the class `findings`. */
function outcomeItem(
  outcome: Outcome,
  sentence: Words,
  html: HtmlPrinter,
  more: readonly Part[] = [],
  attributes: Attributes = {},
): string {
  return element('li', { class: kindOf(outcome), ...attributes }, [
    element('strong', {}, LABELS[kindOf(outcome)]),
    element('div', {}, html.parts([paragraph(capitalised(sentence)), ...more])),
  ]);
}

/** A page with an editor leads from the element to that line. */
export const atLine = (line: number | null | undefined): Attributes => ({ 'data-line': line ?? undefined });

interface ItemOptions {
  /** In place of "the formula for y(1) on line 3". */
  readonly subject?: Words;
  readonly id?: string;
  readonly isShownAlways?: boolean;
}

export function findingItem(
  finding: FindingView,
  html: HtmlPrinter,
  { subject, id, isShownAlways }: ItemOptions = {},
): string {
  const [sentence, parts] = [findingSentence(finding, subject), formulaParts(finding, isShownAlways)];
  return outcomeItem(finding, sentence, html, parts, { id, ...atLine(finding.line) });
}

export function tally(findings: readonly Outcome[]): string {
  const count = (kind: keyof typeof LABELS): number => findings.filter((one) => kindOf(one) === kind).length;
  if (count('right') === findings.length)
    return findings.length === 1 ? 'The one check passed.' : `All ${findings.length} checks passed.`;
  const counts = (['wrong', 'open', 'right'] as const).flatMap((kind) =>
    count(kind) > 0 ? `${count(kind)} ${LABELS[kind].toLowerCase()}` : [],
  );
  return `${counts.join(', ')}.`;
}

export function checkHtml(
  { formulas, claims, notes, readings }: CheckView,
  letters: Letters,
  html: HtmlPrinter,
): string {
  const list = (title: string, items: readonly string[]): string[] =>
    items.length > 0 ? [element('h3', {}, title), element('ul', { class: 'findings' }, items)] : [];
  const note = (words: Words): string => html.parts([paragraph(words)]);
  const read = readings.map(({ printed, meant }) => prose`${printed} as ${meant}`);
  return [
    element('p', { class: 'tally' }, tally([...formulas, ...claims])),
    html.paragraph(lettersSentence(letters)),
    read.length > 0 ? note(prose`Rounded decimals are read as exact numbers: ${listed(read)}.`) : '',
    ...list(
      formulas.some(({ isRow }) => isRow) ? 'Rows' : 'Formulas',
      formulas.map((finding) => findingItem(finding, html)),
    ),
    ...list(
      'Claims',
      claims.map((claim) => outcomeItem(claim, claim.message, html)),
    ),
    ...notes.map(note),
  ].join('\n');
}
