/** Bare formulas as a method file, with their misprints corrected. */
import { editSentence, type FindingView } from '../../emit/check/findings.js';
import { oneLine } from '../../emit/document/free-text.js';
import { distinct } from '../../exact/list.js';
import { Original, type Edit } from '../../syntax/traced.js';
import { FORMULAS_FILE, paperText, type Paper } from './paper.js';

/** The last is made first, so that the places of the others stay. */
function withEdits(text: string, edits: readonly Edit[]): string {
  const original = new Original(text, { file: FORMULAS_FILE });
  return edits
    .toSorted((a, b) => b.line - a.line || b.column - a.column)
    .reduce((done, { line, column, printed, right }) => {
      const start = original.startOf(line);
      const from = start + [...text.slice(start)].slice(0, column - 1).join('').length;
      return done.slice(0, from) + right + done.slice(from + printed.length);
    }, text);
}

function noteOf({ target, edits }: FindingView): string {
  const change = edits.length > 0 ? `: ${edits.map(editSentence).join(', and ')}` : '';
  return `# ${oneLine(`The formula for ${target} is corrected${change}.`)}\n`;
}

/** The edits of the findings refer to `paperText`. What is not decided stays as it is printed. */
export function correctedText(paper: Paper, findings: readonly FindingView[]): string {
  const mended = findings.filter((one) => !one.holds && one.edits.length + one.corrections.length > 0);
  // One edit may mend several formulas, as that of a common denominator does.
  const edits = distinct(
    mended.flatMap((one) => one.edits),
    (a, b) => a.line === b.line && a.column === b.column,
  );
  // A fitted weight is corrected as a whole, with no edit of the print, so the formulas are written anew.
  const text = mended.every((one) => one.edits.length > 0)
    ? withEdits(paperText(paper), edits)
    : paperText({ ...paper, letters: '', formulas: findings.map((one) => `${one.corrected}`).join('\n') });
  return mended.map(noteOf).join('') + text;
}
