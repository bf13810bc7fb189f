/** Names that tell drafts apart in a menu. */
import type { Draft } from '../state/drafts.js';
import { settingsOf, type Sheet } from '../state/workspace.js';

const LONGEST_PART = 48;
const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

export const nameIn = ({ text = '' }: Sheet): string | undefined =>
  /^name: *(.{1,60})/m
    .exec(text)?.[1]
    .trim()
    .replace(/^(["'])(.*)\1$/, '$2');

const clipped = (line: string): string =>
  line.length > LONGEST_PART ? `${line.slice(0, LONGEST_PART - 1)}…` : line;

/** Its settings, and then the lines of its text. */
function linesOf(sheet: Sheet): string[] {
  const settings = settingsOf(sheet).map(
    ([key, value]) => `${key.replace(/^(set|option|claim)\./, '')} = ${value}`,
  );
  const lines = (sheet.text ?? '').split('\n').map((line) => line.replace(/^\s*(- )?/, '').trimEnd());
  return [...settings, ...lines.filter(Boolean)];
}

/** A text without a name or a title goes by the first line that says what it computes. */
function titleOf(sheet: Sheet): string {
  const { text = '', file } = sheet;
  const lines = linesOf({ text });
  const telling = lines.find((line) => /^[^#%].*=|^collocate:/.test(line));
  return clipped(
    nameIn(sheet) ?? /\\title\{([^{}\n]+)/.exec(text)?.[1] ?? file ?? telling ?? lines.at(0) ?? 'No text',
  );
}

/** The line that the fewest of the others have, unless they all have every line. */
function rarestLine(own: ReadonlySet<string>, others: readonly ReadonlySet<string>[]): string | undefined {
  let [rarest, fewest]: [string | undefined, number] = [undefined, others.length];
  for (const line of own) {
    const count = others.filter((other) => other.has(line)).length;
    if (count < fewest) [rarest, fewest] = [line, count];
  }
  return rarest;
}

/** No two are the same. */
export function labelsOf(drafts: readonly Draft[]): string[] {
  const titles = drafts.map(({ sheet }) => titleOf(sheet));
  const lines = drafts.map(({ sheet }) => new Set(linesOf(sheet)));
  const labels = drafts.map(({ time }, i) => {
    const namesakes = lines.filter((_, j) => j !== i && titles[j] === titles[i]);
    const detail = rarestLine(lines[i], namesakes);
    return [titles[i], detail && clipped(detail), WHEN.format(time)].filter(Boolean).join(' · ');
  });
  return labels.map((label, i) => {
    const earlier = labels.slice(0, i).filter((other) => other === label).length;
    return earlier > 0 ? `${label} (${earlier + 1})` : label;
  });
}
