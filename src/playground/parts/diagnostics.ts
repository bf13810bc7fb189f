/** The marks of a check as CodeMirror's diagnostics, each with the edit that it offers. */
import type { Action, Diagnostic } from '@codemirror/lint';
import type { Text } from '@codemirror/state';
import type { Fix, Mark } from '../../api/live/updates.js';

interface Range {
  readonly from: number;
  readonly to: number;
}

interface Change extends Range {
  readonly insert: string;
}

/** Without its indentation. */
export function lineRange(doc: Text, line: number): Range {
  const { from, to, text } = doc.line(Math.min(Math.max(line, 1), doc.lines));
  return { from: from + text.search(/\S|$/), to };
}

/** Empty unless the text has all that the edits take it to have. */
function changesOf({ edits }: Fix, doc: Text): Change[] {
  const changes = edits.flatMap(({ line, column, printed, right }): Change[] => {
    if (line > doc.lines) return [];
    const { from: start, text } = doc.line(line);
    // A column counts characters, and the editor counts the units of a string, with one for a line break.
    const from = start + [...text].slice(0, column - 1).join('').length;
    const old = printed.replace(/\r\n?/g, '\n');
    const to = from + old.length;
    return doc.sliceString(from, to) === old ? [{ from, to, insert: right }] : [];
  });
  return changes.length === edits.length ? changes : [];
}

function actionOf(name: string, changes: readonly Change[], doc: Text): Action {
  return {
    name,
    apply: (view) => {
      // A mark outlasts a change of the text by a moment, and its places are then out of date.
      if (view.state.doc.eq(doc)) view.dispatch({ changes, userEvent: 'input.fix' });
      view.focus();
    },
  };
}

/** One for each stretch that a fix would change, or else one for the line. */
export function diagnosticsOf({ line, message, isDoubt, fixes = [] }: Mark, doc: Text): Diagnostic[] {
  const severity = isDoubt ? 'warning' : 'error';
  const stretches = new Map<string, Diagnostic>();
  for (const fix of fixes) {
    const changes = changesOf(fix, doc);
    for (const { from, to } of changes) {
      const key = `${from} ${to}`;
      const actions = [...(stretches.get(key)?.actions ?? []), actionOf(fix.label, changes, doc)];
      stretches.set(key, { from, to, message, severity, actions });
    }
  }
  return stretches.size > 0 ? [...stretches.values()] : [{ ...lineRange(doc, line), message, severity }];
}
