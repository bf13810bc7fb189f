/** The formulas of a `given` entry, in Offstep's notation or as a paper's source has them. */
import { readLines, type Entry, type Text } from './document.js';
import { InputError, quote } from './errors.js';
import { readLatex, type Given, type Scope } from './latex/formulas.js';
import type { Letters } from './latex/passage.js';
import { readName } from './parameters.js';
import { parseEquation } from './parser.js';
import { countedFromIndex, TERM_NAMES } from './points.js';

/** No formula in Offstep's own notation passes this test. */
function isLatex({ text }: Text, { names, letters }: Scope): boolean {
  const words = text.match(/[A-Za-z_][\w']*/g) ?? [];
  const isValue = (word: string): boolean =>
    /[yfg]'*_|_[a-z]$/.test(word) || Boolean(letters?.has(word.replace(/['_].*/, '')));
  const isStage = /^\s*[A-Za-z]_\d+\s*=/.test(text);
  return /[\\${ₙᵢⱼₖₘ]/.test(text) || isStage || words.some((word) => isValue(word) && !names.has(word));
}

/** Text of several lines, each with its "=", is several formulas. */
function plainLines(whole: Text): Text[] {
  const { text, place } = whole.asTyped ?? whole;
  const lines = text
    .split('\n')
    .map((line, i) => ({ text: line.trim(), place: { ...place, line: place.line && place.line + i } }))
    .filter((line) => line.text !== '');
  return lines.length > 0 && lines.every((line) => line.text.includes('=')) ? lines : [whole];
}

/** With points counted from 0, in the order written. */
export function readGiven(entry: Entry, scope: Scope): Given {
  const lines = readLines(entry, '"given"', true);
  const latex = lines.filter((line) => isLatex(line, scope)).map((line) => line.asTyped ?? line);
  const plain = lines
    .filter((line) => !isLatex(line, scope))
    .flatMap(plainLines)
    .map((line) => ({ value: parseEquation(line, { terms: TERM_NAMES }), place: line.place }));
  const given = latex.length > 0 ? readLatex(latex, scope) : { formulas: [], letters: new Map() };
  if (plain.length === 0) return given;
  const formulas = [...countedFromIndex(plain, scope.names.has('n') ? [] : ['n']), ...given.formulas];
  return { ...given, formulas: formulas.sort((a, b) => (a.place.line ?? 0) - (b.place.line ?? 0)) };
}

/** Pairs of a letter and what it stands for. */
export function readLetters(pairs: readonly (readonly [letter: Text, meaning: Text])[]): Letters {
  return new Map(
    pairs.map(([letter, { text, place }]) => {
      const meaning = text.trim().replace(/^t$/, 'x');
      if (!/^(?:[yg]'*|[fhx])$/.test(meaning))
        throw new InputError(`a letter stands for y, y', y'', f, g, h or x, not for ${quote(text)}.`, place);
      return [readName({ ...letter, text: letter.text.replace(/^\s*\\/, '') }), meaning];
    }),
  );
}
