/** The right side of a tab. From an edit until its section comes anew, each section is dimmed and cannot be used. */
import type { Failure } from '../../api/face.js';
import type { OfferedFile, Section } from '../../api/live/updates.js';
import { button, find, make } from '../dom.js';
import type { TabName } from '../state/workspace.js';
import { UNASKED_SECONDS } from '../work/allowance.js';
import { sentenceOf } from './desk.js';

/** In characters of markup. Chromium parses about this much in 100 ms. */
const LONGEST_SECTION = 2_000_000;
/** Shorter work would only make the words and the button flicker. */
const PATIENCE_MILLISECONDS = 600;

/** The user stops work. The page pauses work that nobody has asked for. */
export type Halt = 'stopped' | 'paused';

type State = 'working' | 'current' | 'failed' | Halt;

const WORDS = {
  working: 'Working…',
  current: 'Up to date',
  stopped: 'Stopped. What is dimmed is out of date.',
  paused: `Paused after ${UNASKED_SECONDS} s, since this came from a link or from an earlier visit.`,
};

interface Actions {
  readonly offer: (section: Section) => void;
  readonly openMethod: (file: OfferedFile) => void;
  readonly goToLine: (line: number) => void;
  readonly stop: () => void;
  readonly resume: () => void;
}

export class Results {
  private readonly pane: HTMLElement;
  private readonly words = make('span');
  private readonly contents = make('nav', { 'aria-label': 'Sections' });
  private readonly stop: HTMLElement;
  private readonly resume: HTMLElement;
  private readonly goOn: HTMLElement;
  private readonly slots: HTMLElement[];
  private readonly shown = new Map<HTMLElement, Section>();
  private progress = '';
  private clock: number | undefined;

  constructor(
    private readonly tab: TabName,
    private readonly actions: Actions,
  ) {
    this.pane = find(`#${tab} .results`);
    this.slots = [...this.pane.querySelectorAll('section')];
    this.stop = button('Stop', actions.stop, { class: 'quiet' });
    this.resume = button('Start again', actions.resume, { class: 'quiet' });
    this.goOn = button('Go on', actions.resume, { class: 'main' });
    const buttons = [this.stop, this.resume, this.goOn];
    this.pane.prepend(make('div', { class: 'status' }, this.words, ...buttons, this.contents));
    this.pane.addEventListener('click', (event) => this.followLink(event));
  }

  private enter(state: State, words: string): void {
    clearInterval(this.clock);
    this.pane.dataset.state = state;
    this.pane.ariaBusy = `${state === 'working'}`;
    this.words.textContent = words;
    const hadFocus = document.activeElement === this.stop;
    [this.stop.hidden, this.resume.hidden] = [true, state !== 'stopped'];
    this.goOn.hidden = state !== 'paused';
    if (hadFocus) (state === 'paused' ? this.goOn : this.resume).focus();
  }

  private empty(slots: readonly HTMLElement[]): void {
    for (const slot of slots) {
      slot.replaceChildren();
      this.shown.delete(slot);
    }
  }

  private goTo(target: HTMLElement): void {
    // The heights of what is not yet laid out are only guessed.
    this.pane.classList.add('laid-out');
    target.closest('details')?.setAttribute('open', '');
    target.scrollIntoView();
    target.tabIndex = -1;
    target.focus({ preventScroll: true });
  }

  /** Left to the browser, a link to an anchor would take the state out of the address. */
  private followLink(event: MouseEvent): void {
    const anchor = event.target instanceof Element && event.target.closest('a')?.getAttribute('href');
    if (!anchor || !anchor.startsWith('#')) return;
    event.preventDefault();
    const target = this.pane.querySelector<HTMLElement>(`${anchor}, section.${anchor.slice(1)}`);
    if (target) this.goTo(target);
  }

  private listContents(): void {
    const named = this.slots.filter((slot) => slot.dataset.label && this.shown.has(slot));
    this.contents.replaceChildren(
      ...named.map((slot) => button(slot.dataset.label, () => this.goTo(slot), { class: 'quiet' })),
    );
  }

  clear(): void {
    this.empty(this.slots);
    this.listContents();
    this.pane.scrollTop = 0;
  }

  begin(): void {
    this.enter('working', WORDS.working);
    this.pane.classList.remove('laid-out');
    for (const slot of this.slots) slot.inert = true;
    const start = Date.now();
    this.progress = '';
    this.clock = setInterval(() => {
      this.words.textContent = `${WORDS.working} ${this.progress} (${Math.round((Date.now() - start) / 1000)} s)`;
      this.stop.hidden = false;
    }, PATIENCE_MILLISECONDS);
  }

  hear(words: string): void {
    this.progress = words;
  }

  private bodyOf({ html, failure }: Section): HTMLElement {
    if (failure) {
      const { sentence, line } = sentenceOf(failure, this.tab);
      return make('p', { class: 'message' }, line ? `Line ${line}: ${sentence}` : sentence);
    }
    if (html.length > LONGEST_SECTION)
      return make('p', { class: 'soft' }, 'This is too long to show here. “Copy or save” has it whole.');
    const body = Object.assign(make('div', { class: 'body' }), { innerHTML: html });
    for (const item of body.querySelectorAll<HTMLElement>('[data-line]')) {
      const line = Number(item.dataset.line);
      const link = button(`Go to line ${line}`, () => this.actions.goToLine(line), { class: 'quiet' });
      find('p', item).append(' ', link);
    }
    return body;
  }

  /** A manuscript has any number of methods, so their places are made as they come. */
  private slotOf(id: string): HTMLElement {
    const known = this.slots.find((slot) => slot.classList.contains(id));
    if (known) return known;
    const slot = make('section', { class: id });
    find('.methods', this.pane).append(slot);
    this.slots.push(slot);
    return slot;
  }

  show(section: Section): void {
    const slot = this.slotOf(section.id);
    const before = this.shown.get(slot);
    this.shown.set(slot, section);
    slot.inert = false;
    const { title, html, files, method, failure, isFolded } = section;
    if (before?.html === html && before.title === title && !failure) return;
    const offer = (): void => this.actions.offer(this.shown.get(slot) ?? section);
    const saving =
      files &&
      button('Copy or save', offer, {
        'aria-label': `Copy or save: ${title}`,
        class: section.id === 'heading' ? 'main' : 'quiet',
      });
    const open = (): void => {
      const file = this.shown.get(slot)?.method;
      if (file) this.actions.openMethod(file);
    };
    const opening = method && button('Open in the Method tab', open, { class: 'quiet' });
    const body = this.bodyOf(section);
    const fold = body.querySelector('details');
    // What the reader has unfolded stays so while the text is edited.
    if (fold && slot.querySelector('details')?.open) fold.open = true;
    if (isFolded && fold) {
      find('summary', fold).after(make('div', { class: 'actions' }, opening, saving));
      slot.replaceChildren(body);
    } else slot.replaceChildren(make('header', {}, make('h2', {}, title), opening, saving), body);
  }

  finish(failure?: Failure): void {
    const stale = this.slots.filter((slot) => slot.inert && this.shown.has(slot));
    // Beside a new section, old ones could be taken for part of the same result.
    const hasNew = stale.length < this.shown.size;
    if (!failure || hasNew) this.empty(stale);
    if (failure) {
      const dimmed = stale.length > 0 && !hasNew ? ' What is dimmed is out of date.' : '';
      return this.enter(
        'failed',
        `${hasNew ? 'Not complete' : 'No result'}: see the message under the editor.${dimmed}`,
      );
    }
    this.enter('current', WORDS.current);
    this.listContents();
    const summary = [...this.pane.querySelectorAll('.heading .headlines li, .tally')].map(
      (one) => one.textContent,
    );
    find('#announcer').textContent = summary.join(', ') || WORDS.current;
  }

  halt(halt: Halt): void {
    this.enter(halt, WORDS[halt]);
    if (halt === 'paused') find('#announcer').textContent = WORDS.paused;
  }
}
