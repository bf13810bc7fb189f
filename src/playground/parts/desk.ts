/** The left side of a tab: its menu, its editor with the message under it, and its plain fields. */
import { decodeText, LIMITS, type Failure } from '../../api/face.js';
import type { Mark } from '../../api/live/updates.js';
import { button, capitalised, find, make, setValue, tell } from '../dom.js';
import type { Store } from '../state/store.js';
import { settingsOf, type Sheet, type TabName } from '../state/workspace.js';
import type { Text } from '../work/jobs.js';
import { Chooser, type Choice } from './chooser.js';
import { Editor, type EditorOptions } from './editor.js';
import { Keeping } from './keeping.js';
import { nameIn } from './labels.js';
import { save } from './saving.js';

export interface DeskOptions extends EditorOptions {
  readonly choices: readonly Choice[];
  /** For a text that has no name of its own. */
  readonly fileName: (text: string) => string;
  /** Makes the editor's text of a file that is opened. By default it must be a text file. */
  readonly decode?: typeof decodeText;
  /** What "Save" writes, if that is more than the editor's text. */
  readonly savedText?: (sheet: Sheet) => Promise<string>;
  /** Whether the other fields stay when a file is opened or chosen. */
  readonly keepsFields?: boolean;
}

/** The folder tells a message about a method from one about a problem of the same name. */
export const textOf = (tab: TabName, { text = '', file = tab }: Sheet): Text => ({
  text,
  file: `${tab}/${file}`,
});

/** With its line in words, in place of the file's name. `own` is the tab that shows it. */
export function sentenceOf(failure: Failure, own: TabName): { sentence: string; line?: number } {
  const { place, message, problem: rest = message } = failure;
  if (!place || place.option) return { sentence: capitalised(message) };
  const { file, line } = place;
  const [owner] = file.split('/');
  if (owner === own) return { sentence: capitalised(rest), line };
  return {
    sentence: `In ${owner === 'method' ? 'the Method tab' : file}${line ? `, line ${line}` : ''}: ${rest}`,
  };
}

export class Desk {
  private readonly editor: Editor;
  private readonly chooser: Chooser;
  private readonly keeping: Keeping;
  private readonly message = make('div', { class: 'message', role: 'alert' });
  private readonly fields: (HTMLInputElement | HTMLSelectElement)[];

  constructor(
    private readonly store: Store,
    private readonly tab: TabName,
    private readonly options: DeskOptions,
  ) {
    const desk = find(`#${tab} .desk`);
    this.fields = [...desk.querySelectorAll<HTMLInputElement | HTMLSelectElement>('[name]')];
    for (const field of this.fields) {
      // A browser would otherwise keep what is typed there, with its history and for its suggestions.
      field.autocomplete = 'off';
      field.addEventListener('input', () => this.readField(field));
    }

    const picker = make('input', { type: 'file', hidden: '' });
    picker.addEventListener(
      'change',
      () => void this.openFile(picker.files?.[0]).then(() => (picker.value = '')),
    );
    this.chooser = new Chooser(store, tab, options.choices, (sheet, isExample) =>
      isExample ? this.open(sheet) : store.open(tab, sheet),
    );
    const menu = this.chooser.element;
    menu.setAttribute('aria-label', `${options.label}: examples and your drafts`);
    this.keeping = new Keeping(store, tab, () => this.discardDraft());
    const tools = [
      menu,
      button('Open', () => picker.click()),
      button('Save', () => void this.save()),
      picker,
    ];
    const frame = find('.editor', desk);
    frame.before(make('div', { class: 'tools' }, ...tools));
    frame.after(this.message, this.keeping.element);
    this.editor = new Editor(frame, options, (text, replaces) => store.write(tab, text, replaces));
    // A file that is dropped beside the editor would otherwise take the place of the page.
    const whole = find(`#${tab}`);
    whole.addEventListener('dragover', (event) => event.preventDefault());
    const onDrop = (event: DragEvent): void => {
      const file = event.dataTransfer?.files[0];
      if (!file) return;
      event.preventDefault();
      event.stopPropagation();
      void this.openFile(file);
    };
    whole.addEventListener('drop', onDrop, { capture: true });
  }

  private get sheet(): Sheet {
    return this.store.workspace[this.tab];
  }

  private readField(field: HTMLInputElement | HTMLSelectElement): void {
    const isOff = field instanceof HTMLInputElement && field.type === 'checkbox' && !field.checked;
    this.store.change(this.tab, { [field.name]: isOff || field.value === '' ? undefined : field.value });
  }

  /** An example or a file, with the settings that stay. */
  private withKeptFields(sheet: Sheet): Sheet {
    if (!this.options.keepsFields) return sheet;
    const unsaved = this.sheet.unsaved === 'settings' ? 'settings' : undefined;
    return { ...Object.fromEntries(settingsOf(this.sheet)), unsaved, ...sheet };
  }

  private open(sheet: Sheet): void {
    this.store.open(this.tab, this.withKeptFields(sheet));
  }

  private async openFile(file: File | undefined): Promise<void> {
    if (!file) return;
    try {
      const bytes = await file.slice(0, LIMITS.documentBytes + 1).arrayBuffer();
      const notices: string[] = [];
      const { decode = decodeText } = this.options;
      const text = decode(new Uint8Array(bytes), file.name, (notice) => notices.push(notice));
      this.open({ text, file: file.name });
      tell(notices.join(' '));
    } catch (error) {
      tell(error instanceof Error ? error.message : String(error));
    }
  }

  private async save(): Promise<void> {
    const { sheet, options } = this;
    const { file, text = '' } = sheet;
    const name = nameIn(sheet);
    tell('');
    save(
      // The editor has only the text of a Word file, which must not take its place.
      file?.replace(/\.do[ct][xm]$/i, '.txt') ?? (name ? `${name}.yaml` : options.fileName(text)),
      (await options.savedText?.(sheet)) ?? text,
    );
    this.store.noteSaved(this.tab, text);
  }

  private discardDraft(): void {
    if (!confirm('Discard this draft? It cannot be brought back.')) return;
    this.store.discardDraft(this.tab, this.withKeptFields(this.options.choices[0].sheet));
    this.chooser.element.focus();
  }

  render(isOpened: boolean): void {
    const { sheet } = this;
    if (isOpened) this.editor.open(sheet.text ?? '');
    this.chooser.render(isOpened);
    this.keeping.render();
    for (const field of this.fields) {
      if (field instanceof HTMLInputElement && field.type === 'checkbox')
        field.checked = Boolean(sheet[field.name]);
      else setValue(field, sheet[field.name] ?? '');
    }
  }

  goTo(line: number): void {
    this.editor.goTo(line);
  }

  /** Shows what is wrong, and takes away what was. */
  blame(marks: readonly Mark[], failure?: Failure): void {
    const { sentence, line } = failure ? sentenceOf(failure, this.tab) : { sentence: '', line: undefined };
    this.editor.mark(line ? [...marks, { line, message: sentence }] : marks);
    const link = line ? [button(`Line ${line}`, () => this.goTo(line), { class: 'quiet' }), ' '] : [];
    this.message.replaceChildren(...link, ...(sentence ? [sentence] : []));
  }
}
