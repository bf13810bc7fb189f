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

const LABELS = { right: 'Right', wrong: 'Wrong', open: 'Not decided', skipped: 'Skipped' };

type Kind = keyof typeof LABELS;

const kindOf = ({ holds, decided }: Outcome): Kind => (!decided ? 'open' : holds ? 'right' : 'wrong');

const editParts = ({ edits }: FindingView): Part[] =>
  edits.map((edit) =>
    paragraph(
      `${edit.unit ? `In ${edit.unit} ${edit.line}` : `On line ${edit.line}, at column ${edit.column}`}, ${editSentence(edit)}.`,
    ),
  );

/** One wrong denominator changes every coefficient, and its edit says that better than a table. */
function correctionParts({ corrections, edits, isRow }: FindingView): Part[] {
  if (corrections.length === 0 || (edits.length > 0 && corrections.length > edits.length)) return [];
  return [
    table(corrections, [
      [isRow ? 'entry' : 'coefficient of', (one) => one.term],
      ['printed', (one) => one.printed],
      ['should be', (one) => one.right],
    ]),
  ];
}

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
  return [
    ...editParts(finding),
    ...asPrinted,
    ...correctionParts(finding),
    ...(isRow ? [] : equations([corrected], 'Corrected:')),
  ];
}

/** An item of a list of the class `findings`. `content` is markup. */
export function badgedItem(kind: Kind, content: string, attributes: Attributes = {}): string {
  return element('li', { class: kind, ...attributes }, [
    element('strong', {}, LABELS[kind]),
    element('div', {}, content),
  ]);
}

export function outcomeItem(
  outcome: Outcome,
  sentence: Words,
  html: HtmlPrinter,
  more: readonly Part[] = [],
  attributes: Attributes = {},
): string {
  return badgedItem(kindOf(outcome), html.parts([paragraph(capitalised(sentence)), ...more]), attributes);
}

/** A page with an editor leads from the element to that line. */
export const atLine = (line: number | null | undefined): Attributes => ({ 'data-line': line ?? undefined });

const atMisprint = ({ edits, line }: FindingView): Attributes => atLine(edits.at(0)?.line ?? line);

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
  return outcomeItem(finding, sentence, html, parts, { id, ...atMisprint(finding) });
}

/** What to change, without the formula. Its `subject` leads to the element `id`, which has the rest. */
export function briefItem(finding: FindingView, html: HtmlPrinter, subject: Words, id: string): string {
  const { edits, message } = finding;
  const link = element('a', { href: `#${id}` }, html.words(capitalised(subject)));
  const changes = edits.length > 0 ? editParts(finding) : correctionParts(finding);
  return badgedItem(
    kindOf(finding),
    element('p', {}, `${link} ${html.words(message)}`) + html.parts(changes),
    atMisprint(finding),
  );
}

export function tally(findings: readonly Outcome[]): string {
  const count = (kind: Kind): number => findings.filter((one) => kindOf(one) === kind).length;
  if (count('right') === findings.length)
    return findings.length === 1 ? 'The one check passed.' : `All ${findings.length} checks passed.`;
  const counts = (['wrong', 'open', 'right'] as const).flatMap((kind) =>
    count(kind) > 0 ? `${count(kind)} ${LABELS[kind].toLowerCase()}` : [],
  );
  return `${counts.join(', ')}.`;
}

/** `values` are those of the parameters, such as "r = 1/3". */
export function checkHtml(
  { formulas, claims, notes, readings }: CheckView,
  letters: Letters,
  values: readonly string[],
  html: HtmlPrinter,
): string {
  const list = (title: string, items: readonly string[]): string[] =>
    items.length > 0 ? [element('h3', {}, title), element('ul', { class: 'findings' }, items)] : [];
  const note = (words: Words): string => html.parts([paragraph(words)]);
  const read = readings.map(({ printed, meant }) => prose`${printed} as ${meant}`);
  const itemsThat = (holds: boolean): string[] => [
    ...formulas.filter((one) => one.holds === holds).map((finding) => findingItem(finding, html)),
    ...claims.filter((one) => one.holds === holds).map((claim) => outcomeItem(claim, claim.message, html)),
  ];
  return [
    element('p', { class: 'tally' }, tally([...formulas, ...claims])),
    values.length > 0 ? note(`The check is made at ${values.join(', ')}.`) : '',
    html.paragraph(lettersSentence(letters)),
    read.length > 0 ? note(prose`Rounded decimals are read as exact numbers: ${listed(read)}.`) : '',
    ...list('Findings', itemsThat(false)),
    ...list('What is right', itemsThat(true)),
    ...notes.map(note),
  ].join('\n');
}
