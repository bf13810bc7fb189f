/** Every equation in the mathematics of a manuscript, with the letters that count its steps. */
import { checkBudget } from '../exact/budget.js';
import { InputError, quote, type Place } from '../syntax/errors.js';
import { equationsIn, type Equation } from '../syntax/latex/rows.js';
import { characters, indicesIn, showsValue } from '../syntax/latex/scripts.js';
import { spelling, tokenize, withoutThousandsCommas, type Token } from '../syntax/latex/tokens.js';
import { Vocabulary } from '../syntax/latex/words.js';
import type { Display, Skipped } from './text/manuscript.js';

export interface Placed {
  readonly place: Place;
  readonly label?: string;
  /** As for a display, and rising from each equation to the next. */
  readonly position: number;
}

/** Its place is an object of its own, by which it is known. What has no "=" has one side. */
export interface Relation extends Equation, Placed {
  readonly display: Display;
  /** For a row of a table of coefficients, written out. It is a method of its own, and its display is its general form's. */
  readonly isCase?: boolean;
}

export interface Relations {
  readonly relations: readonly Relation[];
  readonly vocabulary: Vocabulary;
  /** The displays that cannot be cut into equations, and may hold a formula. */
  readonly unread: readonly Skipped[];
}

/** Far less than one letter of prose, even for thousands of equations. */
const NEXT = 1e-6;
/** In letters of prose, of which a heading counts as many. A stage is named only for the text within this reach. */
export const SCOPE = 2000;

export function nearest<T extends Placed>(all: readonly T[], position: number): T | undefined {
  const distance = (one: T): number => Math.abs(one.position - position);
  return all.reduce<T | undefined>(
    (best, one) => (best && distance(best) <= distance(one) ? best : one),
    undefined,
  );
}

/** Where terms without an "=" follow a formula, or one starts with a "+", a part of it has been lost. */
function withFragmentsNoted(relations: readonly Relation[], { indices }: Vocabulary): Relation[] {
  return relations.map((relation, i) => {
    const next = relations[i + 1];
    const [terms = [], other] = next?.sides ?? [];
    const start = next?.display === relation.display ? /^(?:[-+*\d(h]|\\frac)/ : /^[-+]/;
    const problem =
      !other && showsValue(terms, indices) && start.test(characters(terms))
        ? `${quote(spelling(terms))} follows it, and may be a part of it.`
        : relation.sides[0][0]?.text === '+' && 'it starts with a "+", so a part of it may be missing.';
    return problem
      ? { ...relation, fault: relation.fault ?? new InputError(problem, relation.place) }
      : relation;
  });
}

/** A chain of values, a = b = c, is the two relations a = b and a = c. A chain of numbers stays whole. */
function linksOf(equation: Equation, { indices }: Vocabulary): Equation[] {
  const [left, ...others] = equation.sides;
  if (others.length < 2 || !showsValue(left, indices)) return [equation];
  return others.map((right) => ({
    ...equation,
    sides: [left, right],
    place: { ...(right[0] ?? equation).place },
  }));
}

export function relationsIn(displays: readonly Display[]): Relations {
  const texts = withoutThousandsCommas(displays.map(({ text }) => text));
  const tokens = texts.map((text): Token[] | InputError => {
    checkBudget();
    try {
      return tokenize(text);
    } catch (error) {
      if (error instanceof InputError) return error;
      throw error;
    }
  });
  const indices = new Set(tokens.flatMap((some) => (some instanceof InputError ? [] : [...indicesIn(some)])));
  const vocabulary = new Vocabulary(new Set(), indices);
  let count = 0;
  const relations = displays.flatMap((display, i) => {
    const own = tokens[i];
    return (own instanceof InputError ? [] : equationsIn(own, vocabulary))
      .flatMap((equation) => linksOf(equation, vocabulary))
      .map((equation) => ({ ...equation, display, position: display.position + NEXT * count++ }));
  });
  const unread = tokens.flatMap((error, i) =>
    error instanceof InputError && /[_^].*=.*[_^]/s.test(texts[i].text)
      ? [{ place: error.place ?? texts[i].placeAt(0), reason: error.problem }]
      : [],
  );
  return { relations: withFragmentsNoted(relations, vocabulary), vocabulary, unread };
}
