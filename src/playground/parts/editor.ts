/** CodeMirror, set up for a method, a problem or pasted LaTeX. Tab is left to move the focus. */
import { autocompletion } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { yaml } from '@codemirror/lang-yaml';
import { bracketMatching, HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { lintGutter, lintKeymap, setDiagnostics } from '@codemirror/lint';
import { EditorState, type Extension } from '@codemirror/state';
import { EditorView, keymap, lineNumbers, placeholder, type ViewUpdate } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import type { Keys } from '../../api/live/keys.js';
import type { Mark } from '../../api/live/updates.js';
import { keyCompletion } from './completion.js';
import { diagnosticsOf, lineRange } from './diagnostics.js';

const COLOURS = HighlightStyle.define([
  { tag: tags.definition(tags.propertyName), color: 'var(--accent)', fontWeight: '600' },
  { tag: tags.comment, color: 'var(--soft)', fontStyle: 'italic' },
]);

export interface EditorOptions {
  readonly label: string;
  readonly invitation: string;
  /** For a YAML file. */
  readonly keys?: Keys;
}

/** Whether an edit takes out most of the text at one stroke, as a paste over all of it does. */
function replacesText({ changes, startState }: ViewUpdate): boolean {
  let removed = 0;
  changes.iterChangedRanges((from, to) => (removed += to - from));
  return removed > 1 && 2 * removed > startState.doc.length;
}

export class Editor {
  private readonly view: EditorView;
  private readonly extensions: Extension;

  constructor(
    parent: HTMLElement,
    { label, invitation, keys }: EditorOptions,
    onEdit: (text: string, replaces: boolean) => void,
  ) {
    const onUpdate = (update: ViewUpdate): void => {
      // The listener may dispatch, which an editor forbids while it updates.
      if (update.docChanged) queueMicrotask(() => onEdit(update.state.doc.toString(), replacesText(update)));
    };
    this.extensions = [
      lineNumbers(),
      lintGutter(),
      history(),
      bracketMatching(),
      placeholder(invitation),
      keymap.of([...defaultKeymap, ...historyKeymap, ...lintKeymap]),
      keys
        ? [
            yaml(),
            syntaxHighlighting(COLOURS),
            autocompletion({ override: [keyCompletion(keys)], icons: false }),
          ]
        : [],
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ 'aria-label': label }),
      EditorView.updateListener.of(onUpdate),
    ];
    this.view = new EditorView({ parent });
  }

  /** Another document, with a history of its own. */
  open(text: string): void {
    this.view.setState(EditorState.create({ doc: text, extensions: this.extensions }));
  }

  mark(marks: readonly Mark[]): void {
    const diagnostics = marks.flatMap((mark) => diagnosticsOf(mark, this.view.state.doc));
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics));
  }

  goTo(line: number): void {
    const anchor = lineRange(this.view.state.doc, line).to;
    // A formula most often goes on below its first line.
    this.view.dispatch({
      selection: { anchor },
      effects: EditorView.scrollIntoView(anchor, { y: 'center' }),
    });
    this.view.focus();
  }
}
