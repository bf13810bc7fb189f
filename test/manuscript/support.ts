/** The text with the edits made, each of which must quote what stands at its place. */
export function edited(text, edits) {
  const lines = text.split('\n');
  for (const { line, column, printed, right } of edits.toSorted((a, b) => b.column - a.column)) {
    const old = lines[line - 1];
    expect(old.slice(column - 1, column - 1 + printed.length)).toBe(printed);
    lines[line - 1] = old.slice(0, column - 1) + right + old.slice(column - 1 + printed.length);
  }
  return lines.join('\n');
}
