/**
 * Ties each claim to its method: the one that it names by a reference, or else the one that it introduces or follows, or
 * else the paper's only method. Wherever two could be meant, it is tied to none.
 */
import { distinct } from '../../exact/list.js';
import type { Place } from '../../syntax/errors.js';
import type { Relation } from '../relations.js';
import type { Display, Manuscript } from '../text/manuscript.js';
import { casesNamedIn, mentionsIn, type Assertion, type Mention, type Property } from './grammar.js';
import { CITATION, DISPLAY, placeOf, quoted, sentencesOf, type Sentence } from './sentences.js';

/** What the check has made of a relation. Of a method that is printed again, `method` is the first print. */
export type Standing = { readonly method: number; readonly copy: number } | 'general' | 'skipped' | undefined;

export interface Tie {
  readonly method: number;
  /** Where a reference names only some of its formulas. */
  readonly part?: readonly Place[];
}

export interface Claim {
  readonly place: Place;
  readonly text: string;
  readonly property: Property;
  /** The case that it is limited to, such as "k = 4". */
  readonly limit?: string;
  readonly tie?: Tie;
}

/** Where a sentence says what it claims. */
const WORDS = { order: /order/i, stability: /stable/i };

export class ClaimReader {
  private readonly sentences: readonly Sentence[];
  private readonly mentions: readonly (readonly Mention[])[];
  private readonly byDisplay: ReadonlyMap<Display, readonly Relation[]>;
  /** For each method, the names and the cases of the sentence that introduces it. */
  private readonly introductions = new Map<number, { names: string[]; cases: string[] }>();
  private readonly count: number;

  constructor(
    private readonly manuscript: Manuscript,
    private readonly relations: readonly Relation[],
    private readonly standingOf: (relation: Relation) => Standing,
    /** Whether a method may have gone unread. */
    private readonly hasGaps: boolean,
  ) {
    const byDisplay = new Map<Display, Relation[]>();
    for (const relation of relations)
      byDisplay.set(relation.display, [...(byDisplay.get(relation.display) ?? []), relation]);
    this.byDisplay = byDisplay;
    this.count = this.methodsOf(relations).length;
    this.sentences = sentencesOf(manuscript, (display) => (byDisplay.get(display) ?? []).some(standingOf));
    this.mentions = this.sentences.map(({ text }) => mentionsIn(text.text));
    this.sentences.forEach((sentence, i) => {
      const method = this.only(this.shownIn(sentence));
      if (method === undefined || this.introductions.has(method)) return;
      const own = /^\s*⟦/.test(sentence.text.text) && i > 0 ? i - 1 : i;
      const names = this.mentions[own]
        .filter(({ standsFree, name }) => standsFree && name)
        .map(({ name }) => name);
      this.introductions.set(method, {
        names: names.slice(-1),
        cases: casesNamedIn(this.sentences[own].text.text),
      });
    });
  }

  private methodsOf(relations: readonly Relation[]): number[] {
    return [
      ...new Set(
        relations.map(this.standingOf).flatMap((one) => (typeof one === 'object' ? one.method : [])),
      ),
    ];
  }

  private inDisplay(index: number): readonly Relation[] {
    return this.byDisplay.get(this.manuscript.displays[index]) ?? [];
  }

  private shownIn({ text }: Sentence): Relation[] {
    return [...text.text.matchAll(DISPLAY)].flatMap(([, index]) => this.inDisplay(Number(index)));
  }

  /** Undefined unless they hold one method, and nothing that may be another. */
  private only(relations: readonly Relation[]): number | undefined {
    const [method, other] = this.methodsOf(relations);
    return other === undefined && !relations.some((one) => this.standingOf(one) === 'skipped')
      ? method
      : undefined;
  }

  /** A label stands for the number of its row, or for all of a display that has none. */
  private labelled(name: string): Relation[] {
    const label = `\\label{${name.slice(1)}}`;
    const display = name.startsWith('#')
      ? this.manuscript.displays.find(({ text }) => text.text.includes(label))
      : undefined;
    if (!display) return this.relations.filter((one) => one.label?.toLowerCase() === name);
    const own = this.byDisplay.get(display) ?? [];
    const [, tag] =
      /\\tag\*?\{([^{}]*)\}/.exec(display.text.text.split('\\\\').find((row) => row.includes(label)) ?? '') ??
      [];
    return own.some((one) => one.label === tag) ? own.filter((one) => one.label === tag) : [...own];
  }

  private referred([from, to = from]: readonly string[]): Relation[] {
    const ends = [from, to].map((name) => this.labelled(name));
    if (ends.some(({ length }) => length === 0) || from === to) return from === to ? ends[0] : [];
    return this.relations.slice(
      this.relations.indexOf(ends[0][0]),
      this.relations.indexOf(ends[1][ends[1].length - 1]) + 1,
    );
  }

  /** One tie for each method that the references name. */
  private byReferences({ references }: Mention): (Tie | undefined)[] {
    const named = references.map((reference) => this.referred(reference));
    const methods = named.map((some) => this.only(some));
    return distinct(methods, (a, b) => a === b).map((method) => {
      if (method === undefined) return undefined;
      const copyOf = (relation: Relation): number | undefined => {
        const standing = this.standingOf(relation);
        return typeof standing === 'object' && standing.method === method ? standing.copy : undefined;
      };
      const [copy] = named.flat().flatMap((one) => copyOf(one) ?? []);
      const own = this.relations.filter((one) => copyOf(one) === copy);
      const part = own.filter((one) => named.flat().includes(one));
      return part.length < own.length ? { method: copy, part: part.map(({ place }) => place) } : { method };
    });
  }

  private introducedBy(
    has: (introduction: { names: string[]; cases: string[] }) => boolean,
  ): number | undefined {
    const [first, other] = [...this.introductions].filter(([, introduction]) => has(introduction));
    return other ? undefined : first?.[0];
  }

  /** In the order of the text. */
  claims(): Claim[] {
    const claims: Claim[] = [];
    /** The method that "the method" would mean here, and the one that "it" would. Null where it is surely none of ours. */
    let topic: number | null | undefined;
    let last: number | undefined;
    this.sentences.forEach((sentence, i) => {
      const { text, isHeading, startsParagraph } = sentence;
      if (isHeading) topic = undefined;
      if (isHeading || (startsParagraph && !/⟧[.\s]*$/.test(this.sentences[i - 1]?.text.text ?? '')))
        last = undefined;
      const next = this.sentences[i + 1];
      const following = next && /^\s*⟦\d/.test(next.text.text) ? this.only(this.shownIn(next)) : undefined;
      const sole = this.count === 1 && !this.hasGaps ? 0 : undefined;
      for (const mention of this.mentions[i]) {
        const { kind, isProposed, name, references, display, standsFree } = mention;
        const isPlain = kind === 'own' || (kind === 'definite' && !name);
        const byName =
          kind === 'definite' && name ? this.introducedBy(({ names }) => names.includes(name)) : undefined;
        const nearby =
          following !== undefined && topic !== undefined && topic !== following
            ? undefined
            : (topic ?? following);
        const unnamed =
          kind === 'pronoun'
            ? (last ?? (topic === undefined ? following : undefined))
            : isPlain
              ? isProposed && this.count > 1 && kind !== 'own'
                ? undefined
                : (nearby ?? (topic === undefined || isProposed ? sole : undefined))
              : byName;
        const method = display === undefined ? unnamed : this.only(this.inDisplay(display));
        const isIntroduced = display !== undefined && method !== undefined;
        const ties =
          references.length > 0 && !isIntroduced
            ? this.byReferences(mention)
            : [method === undefined ? method : { method }];
        const isGeneral =
          references.length > 0
            ? [
                ...new Set(
                  references.flatMap((one) =>
                    this.referred(one).flatMap((relation) => this.standingOf(relation) ?? []),
                  ),
                ),
              ].join() === 'general'
            : isPlain || kind === 'pronoun';
        for (const assertion of mention.claims)
          claims.push(...this.claimsOf(sentence, mention, assertion, ties, isGeneral));
        const [tie, other] = ties;
        if (kind === 'pronoun' || (references.length > 0 && !tie && !standsFree)) continue;
        last = standsFree && !other ? tie?.method : undefined;
        if (tie && !other ? standsFree : true) topic = tie && !other ? tie.method : null;
        else if (topic !== tie?.method) topic = null;
      }
      const shown = this.shownIn(sentence).filter(this.standingOf);
      if (shown.length > 0) topic = this.only(shown) ?? null;
      else if (text.text.includes(CITATION)) topic = null;
      const [, final] = /⟦(\d+)⟧[.\s]*$/.exec(text.text) ?? [];
      if (final)
        last =
          this.only(this.inDisplay(Number(final))) ?? (shown.length > 0 ? (topic ?? undefined) : undefined);
      else if (this.mentions[i].length === 0) last = undefined;
    });
    return claims;
  }

  private claimsOf(
    sentence: Sentence,
    mention: Mention,
    { property, cases, isLoose, isAttribute }: Assertion,
    ties: readonly (Tie | undefined)[],
    isGeneral: boolean,
  ): Claim[] {
    const claim = {
      place: placeOf(sentence, WORDS[property.claim === 'order' ? 'order' : 'stability']),
      text: quoted(sentence),
      property,
    };
    const isShown = mention.display !== undefined;
    const limited = (limit: string): Tie | undefined => {
      const method = this.introducedBy((introduction) => introduction.cases.includes(limit));
      return method !== undefined && isGeneral ? { method } : ties.find((tie) => tie?.method === method);
    };
    const all =
      cases.length > 0 && !isShown
        ? cases.map((limit) => ({ limit, tie: limited(limit) }))
        : ties.map((tie) => ({ tie }));
    // "The fourth-order method" only picks a method out, unless it names or introduces one.
    const picksOut =
      isAttribute &&
      !isShown &&
      mention.references.length === 0 &&
      mention.kind !== 'own' &&
      !mention.isProposed;
    return all.flatMap((one) => {
      const tie = isLoose || picksOut ? undefined : one.tie;
      return isAttribute && !tie && !mention.isProposed ? [] : [{ ...claim, ...one, tie }];
    });
  }
}
