/** The line under an editor that says where its text is kept, with the buttons that change that. */
import { button, make } from '../dom.js';
import { isConfidential } from '../state/confidential.js';
import type { Store } from '../state/store.js';
import type { TabName } from '../state/workspace.js';

const WORDS = {
  refused:
    'This browser is not keeping your drafts: its storage is full or turned off. Save your text as a file.',
  unkept: 'Treated as confidential: this is in neither the address nor the browser’s storage.',
  kept: 'A draft of this is in the browser’s storage.',
  changed: 'Your changes are not in the draft until you keep it again.',
};

export class Keeping {
  readonly element: HTMLElement;
  private readonly words = make('span', { role: 'status' });
  private readonly keep: HTMLElement;
  private readonly discard: HTMLElement;
  private readonly bringBack: HTMLElement;

  /** `discardDraft` also chooses what is opened next. */
  constructor(
    private readonly store: Store,
    private readonly tab: TabName,
    discardDraft: () => void,
  ) {
    const quiet = { class: 'quiet' };
    const keep = (): void => {
      store.keepDraft(tab);
      this.discard.focus();
    };
    this.keep = button('Keep draft', keep, quiet);
    this.discard = button('Discard draft', discardDraft, quiet);
    this.bringBack = button(
      'Bring back what was replaced',
      () => store.open(tab, store.shelf.list(tab)[0].sheet),
      quiet,
    );
    this.element = make('div', { class: 'keeping' }, this.words, this.keep, this.discard, this.bringBack);
  }

  private get state(): keyof typeof WORDS | undefined {
    const { store, tab } = this;
    const sheet = store.workspace[tab];
    if (store.drafts.isRefused(sheet)) return 'refused';
    if (!isConfidential(tab, sheet)) return undefined;
    if (sheet.draft) return store.drafts.holds(sheet) ? 'kept' : 'changed';
    return store.isOwn(sheet) ? 'unkept' : undefined;
  }

  render(): void {
    const { store, tab, state } = this;
    const words = state ? WORDS[state] : '';
    // A screen reader would say the same words again at each key.
    if (this.words.textContent !== words) this.words.textContent = words;
    this.words.className = state === 'refused' ? 'message' : 'soft';
    this.keep.hidden = state === undefined || state === 'kept';
    this.discard.hidden = !store.workspace[tab].draft;
    this.bringBack.hidden = store.shelf.list(tab).length === 0;
  }
}
