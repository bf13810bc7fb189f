/**
 * Ties each claim to its method: the one that it names by a reference, or else the one that it introduces or follows, or
 * else the paper's only method. Wherever two could be meant, it is tied to none.
 */
import type { Place } from '../../syntax/errors.js';
import type { Manuscript } from '../text/manuscript.js';
import { casesNamedIn, mentionsIn, type Assertion, type Mention, type Property } from './grammar.js';
import type { References, Tie } from './references.js';
import { displaysIn, placeOf, quoted, sentencesOf, type Sentence } from './sentences.js';
import { namesProblem, opensSupposition, retracts, turnsAway, wordsIn } from './topic.js';

export interface Claim {
  readonly place: Place;
  readonly text: string;
  readonly property: Property;
  /** The case that it is limited to, such as "k = 4". */
  readonly limit?: string;
  readonly tie?: Tie;
}

interface Parsed extends Sentence {
  readonly mentions: readonly Mention[];
  /** The indices of its displays that hold formulas. */
  readonly shown: readonly number[];
}

/** What the sentence that first shows a method says of it. */
interface Introduction {
  readonly name?: string;
  readonly isProposed: boolean;
  readonly cases: readonly string[];
  readonly words: ReadonlySet<string>;
}

const startsWithDisplay = ({ text }: Sentence): boolean => /^\s*⟦\d/.test(text.text);

export class ClaimReader {
  private readonly sentences: readonly Parsed[];
  private readonly introductions = new Map<number, Introduction>();
  /** The paper's only method. */
  private readonly sole: number | undefined;

  /** The method that "the method" means here. Null where the text may have turned to another, undefined before any. */
  private topic: number | null | undefined;
  /** The method that the last sentence was about, and so the one that "it" or "this method" means. */
  private recent: number | undefined;
  /** The last method that was displayed under this heading. */
  private lastShown: number | null | undefined;

  /** @param hasGaps Whether a method may have gone unread. */
  constructor(
    manuscript: Manuscript,
    private readonly references: References,
    hasGaps: boolean,
  ) {
    const [first, second] = references.methodsOf();
    this.sole = second === undefined && !hasGaps ? first : undefined;
    this.sentences = sentencesOf(manuscript, references.holdsFormula).map((sentence) => ({
      ...sentence,
      mentions: mentionsIn(sentence.text.text),
      shown: displaysIn(sentence).filter((i) => references.holdsFormula(manuscript.displays[i])),
    }));
    this.sentences.forEach((sentence, i) => {
      const method = this.methodIn(sentence.shown);
      if (method === undefined || this.introductions.has(method)) return;
      const own = startsWithDisplay(sentence) && i > 0 ? this.sentences[i - 1] : sentence;
      const subjects = own.mentions.filter(({ standsFree }) => standsFree);
      this.introductions.set(method, {
        name: subjects.findLast(({ name }) => name)?.name,
        isProposed: subjects.some(({ isProposed }) => isProposed),
        cases: casesNamedIn(own.text.text),
        words: new Set(wordsIn(own).map((word) => word.toLowerCase())),
      });
    });
  }

  private methodIn(displays: readonly number[]): number | undefined {
    return this.references.only(this.references.inDisplays(displays));
  }

  private introducedBy(has: (introduction: Introduction) => boolean): number | undefined {
    const [first, other] = [...this.introductions].filter(([, introduction]) => has(introduction));
    return other ? undefined : first?.[0];
  }

  private turnsFrom(method: number | undefined, sentence: Sentence): boolean {
    return turnsAway(sentence, this.introductions.get(method ?? -1)?.words ?? new Set());
  }

  /** What the paper proposes is not a method that it has introduced under another name, or has just shown without that word. */
  private proposed(): number | undefined {
    const mayDiffer =
      this.lastShown !== undefined || this.introductions.get(this.sole ?? -1)?.name !== undefined;
    return this.introducedBy(({ isProposed }) => isProposed) ?? (mayDiffer ? undefined : this.sole);
  }

  private earlier({ kind, isProposed }: Mention): number | undefined {
    if (isProposed) return this.proposed();
    if (kind === 'pointing') return this.recent;
    // "The method" may mean the paper's own as well as the last that was shown.
    const own = this.introducedBy((introduction) => introduction.isProposed) ?? this.topic;
    return this.topic === undefined ? this.sole : own === this.topic ? (own ?? undefined) : undefined;
  }

  /** The method that a phrase without a reference means. */
  private meantBy(mention: Mention, i: number): number | undefined {
    const { kind, name, display } = mention;
    const [{ shown, mentions }, next] = [this.sentences[i], this.sentences.at(i + 1)];
    if (display !== undefined) {
      const end = mentions.find((other) => (other.display ?? -1) > display)?.display ?? Infinity;
      return this.methodIn(shown.filter((one) => one >= display && one < end));
    }
    // "Our method is a variant of" another, which follows.
    if (kind === 'other' || shown.some((one) => one > mention.displayBefore)) return undefined;
    if (mention.looksAhead) return next && startsWithDisplay(next) ? this.methodIn(next.shown) : undefined;
    if (kind === 'pointing' && mentions.indexOf(mention) > 0) return undefined;
    if (name) return this.introducedBy((introduction) => introduction.name === name);
    const goesOn = next && next.shown.length > 0 && next.mentions.every((one) => !one.name);
    const earlier = shown.length > 0 ? this.methodIn(shown) : this.earlier(mention);
    if (!goesOn || (kind === 'pointing' && earlier !== undefined)) return earlier;
    // The next sentence displays a method without naming it, so that one may be meant.
    const following = this.methodIn(next.shown);
    const isOpening =
      this.lastShown === undefined && (startsWithDisplay(next) || next.mentions[0]?.kind === 'pointing');
    return isOpening || following === earlier ? following : undefined;
  }

  private tiesOf(mention: Mention, i: number): (Tie | undefined)[] {
    const method =
      mention.references.length === 0 || mention.display !== undefined ? this.meantBy(mention, i) : undefined;
    if (method !== undefined) return [{ method }];
    return mention.references.length > 0 ? this.references.tiesOf(mention.references) : [undefined];
  }

  /** Notes what the text is about after a sentence. `about` has the method of each of its mentions. */
  private follow(sentence: Parsed, about: readonly (number | undefined)[]): void {
    const { shown, mentions, isHeading } = sentence;
    if (shown.length > 0) {
      const method = this.methodIn(shown);
      // A second formula may only serve the first, as a starting formula does.
      const isIntroduced = mentions.some(({ display }) => display !== undefined);
      const isClear = isIntroduced || this.lastShown === undefined || this.lastShown === method;
      this.recent = isClear ? method : undefined;
      this.topic = this.recent ?? null;
      this.lastShown = method ?? null;
      return;
    }
    const subject = about[mentions.findIndex(({ standsFree }) => standsFree)];
    const method = subject ?? this.topic ?? this.sole;
    const turns =
      this.turnsFrom(method, sentence) ||
      about.some((one, k) => one !== method && mentions[k].kind !== 'pointing');
    this.recent = turns || !mentions[0]?.opens || namesProblem(sentence) ? undefined : subject;
    this.topic = turns || (isHeading && this.sole === undefined) ? null : (subject ?? this.topic);
    if (isHeading) this.lastShown = undefined;
  }

  /** In the order of the text. */
  claims(): Claim[] {
    let supposition: Sentence | undefined;
    return this.sentences.flatMap((sentence, i) => {
      // A question holds for its whole list, and a supposition for its paragraph.
      const isQuestion = /[?:]\s*$/.test(supposition?.text.text ?? '');
      if (sentence.isHeading || sentence.shown.length > 0 || (sentence.startsParagraph && !isQuestion))
        supposition = undefined;
      if (opensSupposition(sentence)) supposition = sentence;
      const isDoubted = supposition !== undefined || this.sentences.slice(i + 1, i + 2).some(retracts);
      const ties = sentence.mentions.map((mention) => this.tiesOf(mention, i));
      const claims = sentence.mentions.flatMap((mention, k) =>
        mention.claims.flatMap((one) =>
          this.claimsOf(sentence, mention, { ...one, isLoose: one.isLoose || isDoubted }, ties[k]),
        ),
      );
      // So does the lead of a list that is not about a method.
      if (/[?:]\s*$/.test(sentence.text.text) && !sentence.isHeading && !ties.flat().some(Boolean))
        supposition = sentence;
      this.follow(
        sentence,
        ties.map(([tie, ...others]) => (others.length === 0 ? tie?.method : undefined)),
      );
      return claims;
    });
  }

  private claimsOf(
    sentence: Sentence,
    { kind, name, isProposed, references, display }: Mention,
    { property, cases, isLoose, isAttribute }: Assertion,
    ties: readonly (Tie | undefined)[],
  ): Claim[] {
    const place = placeOf(sentence, property.claim === 'order' ? /order/i : /stable/i);
    const isGeneral =
      references.length > 0 ? this.references.areGeneral(references) : kind !== 'other' && !name;
    const limited = (limit: string): Tie | undefined => {
      const method = this.introducedBy((introduction) => introduction.cases.includes(limit));
      return method !== undefined && isGeneral ? { method } : ties.find((tie) => tie?.method === method);
    };
    const isShown = display !== undefined;
    const all =
      cases.length > 0 && !isShown
        ? cases.map((limit) => ({ limit, tie: limited(limit) }))
        : ties.map((tie) => ({ tie }));
    // "The fourth-order method" only picks a method out, unless it names or introduces one.
    const picksOut = isAttribute && !isShown && references.length === 0 && kind !== 'pointing' && !isProposed;
    return all.flatMap((one) => {
      const tie = isLoose || picksOut ? undefined : one.tie;
      return isAttribute && !tie && !isProposed
        ? []
        : { place, text: quoted(sentence), property, ...one, tie };
    });
  }
}
