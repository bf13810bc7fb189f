/** What an editor shows of a check, in the text itself. */
import type { FindingView } from '../../emit/check/findings.js';
import { isWrong, type ListedView, type ManuscriptClaim } from '../../emit/check/manuscript-view.js';
import { listed } from '../../emit/document/parts.js';
import { quote } from '../../syntax/errors.js';
import type { Edit } from '../../syntax/traced.js';
import type { Fix, Mark } from './updates.js';

function orderOf({ printed, right }: Edit): string {
  const [old, own] = [printed, right].map((text) => quote(text.trim()));
  return printed === '' ? `insert ${own}` : right === '' ? `delete ${old}` : `change ${old} to ${own}`;
}

function fixOf(edits: readonly Edit[]): Fix {
  const label = `${listed(edits.map(orderOf), ' and ')}`;
  return { label: label[0].toUpperCase() + label.slice(1), edits };
}

export function marksOf(findings: readonly FindingView[]): Mark[] {
  return findings.flatMap(({ line, holds, decided, target, message, corrections, edits, alternatives }) => {
    if (holds || line === null) return [];
    const mends = corrections.map(({ term, printed, right }) => `\n${term}: ${printed} \u2192 ${right}`);
    return {
      line,
      message: `${target} ${message}${mends.join('')}`,
      isDoubt: !decided,
      fixes: [edits, ...alternatives].filter((some) => some.length > 0).map(fixOf),
    };
  });
}

export function skippedMarks(skipped: readonly ListedView[]): Mark[] {
  return skipped.flatMap(({ place: { line }, reason }) =>
    line === undefined ? [] : { line, message: `Skipped: ${reason}`, isDoubt: true },
  );
}

export function claimMarks(claims: readonly ManuscriptClaim[]): Mark[] {
  return claims
    .filter(isWrong)
    .flatMap(({ place: { line }, message }) => (line === undefined ? [] : { line, message: `${message}` }));
}
