/** The methods that a display holds, or that an equation number or a label names. */
import { classify } from '../../exact/list.js';
import type { Place } from '../../syntax/errors.js';
import type { Relation } from '../relations.js';
import type { Display } from '../text/manuscript.js';

/** Of a method that is printed again, `method` is the first print. */
interface Print {
  readonly method: number;
  readonly copy: number;
}

/** What the check has made of a relation. Undefined for one that is no formula of any kind. */
export type Standing = Print | 'general' | 'skipped' | undefined;

export interface Tie {
  readonly method: number;
  /** Where a reference names only some of its formulas. */
  readonly part?: readonly Place[];
}

/** One number or label, or the two ends of a range. */
export type Reference = readonly string[];

export class References {
  private readonly byDisplay: ReadonlyMap<Display, readonly Relation[]>;

  constructor(
    private readonly displays: readonly Display[],
    private readonly relations: readonly Relation[],
    private readonly standingOf: (relation: Relation) => Standing,
  ) {
    const byDisplay = new Map<Display, Relation[]>();
    for (const relation of relations.filter(standingOf))
      byDisplay.set(relation.display, [...(byDisplay.get(relation.display) ?? []), relation]);
    this.byDisplay = byDisplay;
  }

  readonly holdsFormula = (display: Display): boolean => this.byDisplay.has(display);

  /** The formulas of the displays with these indices, whether they were read or not. */
  inDisplays(indices: readonly number[]): Relation[] {
    return indices.flatMap((i) => this.byDisplay.get(this.displays[i]) ?? []);
  }

  private printOf(relation: Relation): Print | undefined {
    const standing = this.standingOf(relation);
    return typeof standing === 'object' ? standing : undefined;
  }

  methodsOf(relations: readonly Relation[] = this.relations): number[] {
    return [...new Set(relations.flatMap((one) => this.printOf(one)?.method ?? []))];
  }

  /** Undefined unless they hold one method, and nothing that may be another. */
  only(relations: readonly Relation[]): number | undefined {
    const [method, other] = this.methodsOf(relations);
    const isWhole = relations.every((one) => this.standingOf(one) !== 'skipped');
    return isWhole && other === undefined ? method : undefined;
  }

  /** A label stands for the number of its row, or for all of a display that has none. */
  private labelled(name: string): Relation[] {
    const label = `\\label{${name.slice(1)}}`;
    const display = name.startsWith('#') && this.displays.find(({ text }) => text.text.includes(label));
    if (!display) return this.relations.filter((one) => one.label?.toLowerCase() === name);
    const own = this.relations.filter((one) => one.display === display);
    const row = display.text.text.split('\\\\').find((one) => one.includes(label)) ?? '';
    const tag = /\\tag\*?\{([^{}]*)\}/.exec(row)?.[1];
    return own.some((one) => one.label === tag) ? own.filter((one) => one.label === tag) : own;
  }

  private referred([from, to]: Reference): Relation[] {
    const first = this.labelled(from);
    if (!to) return first;
    const [start, end] = [first.at(0), this.labelled(to).at(-1)];
    return start && end
      ? this.relations.slice(this.relations.indexOf(start), this.relations.indexOf(end) + 1)
      : [];
  }

  /** Whether they name a general form, and no formula. */
  areGeneral(references: readonly Reference[]): boolean {
    const standings = references
      .flatMap((one) => this.referred(one))
      .flatMap((one) => this.standingOf(one) ?? []);
    return standings.length > 0 && standings.every((standing) => standing === 'general');
  }

  /** One for each method that the references name. */
  tiesOf(references: readonly Reference[]): (Tie | undefined)[] {
    const named = references.map((reference) => this.referred(reference));
    return classify(named, (a, b) => this.only(a) === this.only(b)).map((group) => {
      const [method, all] = [this.only(group[0]), group.flat()];
      if (method === undefined) return undefined;
      const [copy] = all.flatMap((one) => this.printOf(one)?.copy ?? []);
      const own = this.relations.filter((one) => this.printOf(one)?.copy === copy);
      const part = own.filter((one) => all.includes(one)).map(({ place }) => place);
      return part.length < own.length ? { method: copy, part } : { method };
    });
  }
}
