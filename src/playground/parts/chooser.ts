/** The menu above an editor: the sheets that were replaced, the drafts, and the examples. */
import type { MenuItem } from '../catalogue.js';
import { make } from '../dom.js';
import type { Store } from '../state/store.js';
import type { Sheet, TabName } from '../state/workspace.js';
import { labelsOf } from './labels.js';
import { optionsOf } from './menu.js';

export interface Choice extends MenuItem {
  readonly sheet: Sheet;
}

export class Chooser {
  readonly element = make('select', { class: 'menu', autocomplete: 'off' });
  private choices: readonly Choice[] = [];
  /** What the menu was last made for. */
  private listed: readonly unknown[] = [];

  constructor(
    private readonly store: Store,
    private readonly tab: TabName,
    private readonly examples: readonly Choice[],
    open: (sheet: Sheet, isExample: boolean) => void,
  ) {
    const menu = this.element;
    menu.addEventListener('change', () => {
      const choice = this.choices.find(({ value }) => value === menu.value);
      if (choice) open(choice.sheet, examples.includes(choice));
    });
    // Another window may have changed the drafts.
    menu.addEventListener('pointerenter', () => document.activeElement === menu || this.list());
    addEventListener('focus', () => document.activeElement === menu || this.list());
    addEventListener('storage', () => document.hasFocus() || this.list());
  }

  private list(): void {
    const open = this.store.workspace[this.tab];
    const { draft, text, file } = open;
    const shelved = this.store.shelf.list(this.tab);
    const own = [...shelved, ...this.store.drafts.list(this.tab)];
    const labels = labelsOf(own);
    const choices = own.map(({ sheet }, i) =>
      i < shelved.length
        ? { group: 'Replaced, and here until you leave', label: labels[i], value: `replaced.${i}`, sheet }
        : { group: 'Your drafts', label: labels[i], value: sheet.draft ?? '', sheet },
    );
    this.choices = [...choices, ...this.examples];
    const current = this.store.drafts.holds(open)
      ? choices.find(({ value }) => value === draft)
      : this.examples.find(({ sheet }) => sheet.text === text);
    const other = current ? [] : [{ group: '', label: file ?? 'Choose an example…', value: '' }];
    this.element.replaceChildren(...optionsOf([...other, ...this.choices]));
    this.element.value = current?.value ?? '';
  }

  render(isOpened: boolean): void {
    const { draft, unsaved, file, text } = this.store.workspace[this.tab];
    const example = this.examples.find(({ sheet }) => sheet.text === text);
    const state = [draft, unsaved, file, example, this.store.shelf.list(this.tab)];
    if (isOpened || state.some((part, i) => part !== this.listed[i])) this.list();
    this.listed = state;
  }
}
