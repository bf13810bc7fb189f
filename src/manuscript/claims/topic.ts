/** The signs that the prose may have turned to a method that is not displayed. */
import { CITATION, HEADING, type Sentence } from './sentences.js';

/** The words of headings that name no method. */
const GENERAL = new Set(
  `a an and of on the its our for new proposed main numerical method methods scheme block hybrid abstract introduction
  derivation development construction formulation analysis properties basic order accuracy error errors constant constants
  local truncation consistency convergence stability zero linear absolute region interval results discussion summary
  conclusion conclusions concluding remarks theorem`.split(/\s+/),
);
/** Words with capitals that name a property or a part of the text. */
const NO_NAME =
  /^(?:[ALP]-|(?:Fig|Figure|Table|Theorem|Lemma|Definition|Section|Eq|Equation|Taylor|ODE|IVP|BVP)s?$)/;
/** These make another method of the one at hand. */
const CHANGE =
  /\b(?:replac|substitut|modif|extrapolat|chang|combin|compos|averag|instead|swap|revers|add(?:s|ed|ing)?\b|varia[nt]|version|counterpart|alternativ|compar|choice|prefer|(?:an)?other\b)/i;

/** As in "Heun went further". A name at the start of a sentence shows only by its verb. */
const DEED = /^\s*(?!We |It |This |The )\p{Lu}\S+ (?:\w+ed|went|took|gave|found|made|built)\b/u;

export const wordsIn = ({ text }: Sentence): string[] =>
  text.text
    .replace(HEADING, '')
    .replace(/\(#[^()]*\)|\\[A-Za-z]+/g, ' ')
    .match(/\p{L}[\p{L}\d-]+/gu) ?? [];

/** @param known The words, in lower case, with which the method at hand was introduced. */
export function turnsAway(sentence: Sentence, known: ReadonlySet<string>): boolean {
  const isNew = (word: string): boolean => !known.has(word.toLowerCase()) && !NO_NAME.test(word);
  const words = wordsIn(sentence);
  if (sentence.isHeading)
    return words.some(
      (word) =>
        isNew(word) &&
        !word
          .toLowerCase()
          .split('-')
          .every((part) => GENERAL.has(part)),
    );
  // A name has a capital that does not begin the sentence, or a digit, as ode45 has.
  const isName = (word: string, i: number): boolean =>
    /^\p{L}{2}.*\d|.\p{Lu}/u.test(word) || (i > 0 && /^\p{Lu}/u.test(word));
  const { text } = sentence.text;
  return (
    text.includes(CITATION) ||
    CHANGE.test(text) ||
    DEED.test(text) ||
    words.some((word, i) => isName(word, i) && isNew(word))
  );
}

/** After these, what a text says need not be what it believes. */
export const opensSupposition = ({ text }: Sentence): boolean =>
  /\b(?:false|myth|mistake|misconception|disprove|which of|contrary|contradiction|suppose|assume)\b/i.test(
    text.text,
  );

/** Whether it takes back the sentence before it. */
export const retracts = ({ text }: Sentence): boolean =>
  /^\s*(?:This|That|But|However)\b.*\b(?:false|wrong|untrue|not (?:true|so)|mistake|think|believe)/s.test(
    text.text,
  );

/** A problem has an order and a stability too, so "it" may mean either. */
export const namesProblem = ({ text }: Sentence): boolean =>
  /\b(?:equation|problem|system|model|ODE|IVP|BVP)\b/.test(text.text);
