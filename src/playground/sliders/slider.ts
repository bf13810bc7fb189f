/** One parameter: a field for its value, a slider, and the bands under it. */
import type { Parameter } from '../../api/live/parameters.js';
import type { Regions } from '../../api/live/regions.js';
import { button, make, setValue, tell } from '../dom.js';
import type { Sheet } from '../state/workspace.js';
import { bandsOf } from './bands.js';
import { MOST_COUNTS, rangeAround, readRange, Scale, type Position, type Range } from './scale.js';

const MOVES: Readonly<Record<string, readonly [1 | -1, 'places' | 'stops']>> = {
  ArrowRight: [1, 'places'],
  ArrowUp: [1, 'places'],
  ArrowLeft: [-1, 'places'],
  ArrowDown: [-1, 'places'],
  PageUp: [1, 'stops'],
  PageDown: [-1, 'stops'],
};

const WHEN_UNSET = { real: '', count: '', unknown: 'optimised', frequency: 'the limit 0' };
/** Fitted methods have their first singular values of u near pi. */
const FREQUENCIES: Range = [0, 4];

export interface SliderActions {
  readonly change: (fields: Sheet) => void;
  readonly offer: (title: string, files: Regions['files']) => void;
}

export class Slider {
  readonly element: HTMLElement;
  readonly isCount: boolean;
  range: Range;
  private readonly field: HTMLInputElement;
  private readonly thumb: HTMLInputElement;
  private readonly ends: HTMLInputElement[];
  private readonly reset: HTMLElement;
  private readonly bands = make('div', { class: 'bands' });
  private ownRange: Range;
  /** The ends of the range, as they were typed. */
  private endTexts: readonly string[] = [];
  private stops: readonly Position[] = [];
  private value = 0;

  constructor(
    public parameter: Parameter,
    private readonly actions: SliderActions,
  ) {
    const { name, role, value = 0 } = parameter;
    this.isCount = role === 'count';
    this.range = this.ownRange = role === 'frequency' ? FREQUENCIES : rangeAround(value, this.isCount);
    const text = { type: 'text', spellcheck: 'false', autocomplete: 'off', autocapitalize: 'off' };
    this.field = make('input', { ...text, class: 'value', 'aria-label': `Value of ${name}` });
    this.thumb = make('input', { type: 'range', step: 'any', 'aria-label': name });
    this.ends = ['Lower', 'Upper'].map((end) =>
      make('input', { ...text, class: 'end', 'aria-label': `${end} end of ${name}` }),
    );
    const unset = (): void => {
      this.set(undefined);
      this.thumb.focus();
    };
    this.reset = button(role === 'unknown' ? 'Optimise' : 'Reset', unset, { class: 'quiet' });
    this.element = make(
      'div',
      { class: 'slider', role: 'group', 'aria-label': `Parameter ${name}` },
      make('span', { class: 'name' }, `${name} =`),
      make('div', { class: 'row' }, this.field, this.reset),
      make('div', { class: 'track' }, this.ends[0], this.thumb, this.ends[1]),
      this.bands,
    );
    this.listen();
  }

  private listen(): void {
    const { field, thumb, ends } = this;
    const scale = (): Scale => new Scale(this.range, this.isCount, this.stops);
    field.addEventListener('input', () => this.set(field.value.trim() || undefined));
    thumb.addEventListener('input', () => this.go(scale().nearest(thumb.valueAsNumber)));
    thumb.addEventListener('keydown', (event) => {
      if (!Object.hasOwn(MOVES, event.key)) return;
      event.preventDefault();
      const next = scale().after(this.value, ...MOVES[event.key]);
      if (next) this.go(next);
    });
    for (const end of ends) {
      end.addEventListener('change', () => {
        const { name } = this.parameter;
        // A point at the edge of a number would run into the two points between the ends.
        const typed = ends.map(({ value }) => value.trim().replace(/^\./, '0.').replace(/\.$/, ''));
        if (readRange(typed.join('..'), this.isCount))
          return this.actions.change({ [`range.${name}`]: typed.join('..') });
        const kind = this.isCount ? `whole numbers at most ${MOST_COUNTS} apart` : 'numbers';
        tell(
          `The slider of ${name} cannot run from “${typed[0]}” to “${typed[1]}”. Its ends are two ${kind}, the lower one first.`,
        );
        ends.forEach((one, i) => (one.value = this.endTexts[i]));
      });
    }
  }

  private set(setting: string | undefined): void {
    this.actions.change({ [`set.${this.parameter.name}`]: setting });
  }

  private go({ value, setting }: Position): void {
    this.value = value;
    this.set(setting);
  }

  /** From a derivation, which knows the value of whatever was typed. */
  hear(parameter: Parameter): void {
    const { value } = (this.parameter = parameter);
    if (value === undefined) return;
    this.value = value;
    if (value < this.ownRange[0] || value > this.ownRange[1])
      this.ownRange = rangeAround(value, this.isCount);
  }

  render(sheet: Sheet): void {
    const { name, role, definition, text } = this.parameter;
    const setting = sheet[`set.${name}`];
    const typed = sheet[`range.${name}`] ?? '';
    const range = readRange(typed, this.isCount);
    this.range = range ?? this.ownRange;
    this.endTexts = range ? typed.split('..') : this.range.map(String);
    const [low, high] = this.range;
    if (document.activeElement !== this.field) setValue(this.field, setting ?? definition ?? '');
    this.field.placeholder =
      definition ?? [WHEN_UNSET[role], setting === undefined && text].filter(Boolean).join(': ');
    this.reset.hidden = setting === undefined;
    this.ends.forEach((end, i) => document.activeElement === end || setValue(end, this.endTexts[i]));
    Object.assign(this.thumb, {
      min: low,
      max: high,
      value: this.value,
      ariaValueText: setting ?? text ?? null,
    });
    const share = Math.min(Math.max((this.value - low) / (high - low), 0), 1);
    this.element.style.setProperty('--at', `${100 * share}%`);
  }

  /** Until new ones come, the bands are dimmed and their stops do not pull. */
  outdate(): void {
    this.stops = [];
    this.bands.inert = true;
    if (!this.bands.querySelector('.band')) this.say('Finding the regions of stability…');
  }

  private say(sentence: string): void {
    this.bands.replaceChildren(make('p', { class: 'soft' }, sentence));
  }

  /** In place of regions that took too long, when nobody had asked for them. */
  pause(goOn: () => void): void {
    this.bands.inert = false;
    const link = button('Go on', goOn, { class: 'quiet' });
    this.bands.replaceChildren(make('p', { class: 'soft' }, 'The search for regions is paused. ', link));
  }

  show(found: Regions | string): void {
    this.bands.inert = false;
    if (typeof found === 'string') return this.say(found);
    this.stops = found.stops;
    const offer = (): void => this.actions.offer(`The regions of ${this.parameter.name}`, found.files);
    this.bands.replaceChildren(...bandsOf(found, this.range, (stop) => this.go(stop), offer));
  }
}
