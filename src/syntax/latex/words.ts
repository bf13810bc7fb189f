/** LaTeX writes products without a sign, so the file's own names decide where a run of letters is cut. */
import { quote, suggestion } from '../errors.js';
import { GREEK_NAMES } from '../typography.js';
import type { Cursor } from './cursor.js';

export const FUNCTIONS: readonly string[] = 'sin cos tan cot sec csc sinh cosh tanh exp'.split(' ');

/** Words that mean something in any file. */
const RESERVED = [...'hyfg', 'pi', 'sqrt', ...FUNCTIONS];

/** No name of a paper is longer, and it bounds the search. */
const LONGEST_RUN = 64;

function isGreek(name: string): boolean {
  return name === 'ell' || GREEK_NAMES.includes(name[0].toLowerCase() + name.slice(1));
}

export class Vocabulary {
  private readonly words: ReadonlySet<string>;

  /** @param indices The letters from which points are counted. */
  constructor(
    readonly names: ReadonlySet<string>,
    readonly indices: ReadonlySet<string> = new Set(),
  ) {
    const stems = [...names].map((name) => name.replace(/(?<=.)[_\d].*/, ''));
    this.words = new Set([...RESERVED, ...names, ...stems]);
  }

  /** The ways to cut the run into words: none, one, or two of several. */
  cuts(run: string): string[][] {
    const from: string[][][] = [];
    from[run.length] = [[]];
    for (let start = run.length - 1; start >= 0; start--) {
      from[start] = from
        .flatMap((rests, end) => {
          const word = run.slice(start, end);
          return this.words.has(word) ? rests.map((rest) => [word, ...rest]) : [];
        })
        .slice(0, 2);
    }
    return from[0];
  }

  /** The names that c_1 or \beta_{1,3} may stand for, such as c1 and c_1. */
  subscripted(stem: string, subscript: string): string[] {
    const parts = subscript.replaceAll('\\', '').split(',');
    const known = (joint: string): string[] =>
      ['', '_'].map((first) => stem + first + parts.join(joint)).filter((name) => this.names.has(name));
    return known('_').length > 0 ? known('_') : known('');
  }
}

/** The name of a subscripted letter that the file does not declare. */
export function subscriptedName(stem: string, subscript: string): string {
  return `${stem}_${subscript.replace(/[\\_]/g, '').replaceAll('-', 'm').replace(/\W/g, '_')}`;
}

/** A command that is a name, or the first word of a run of letters. */
export function readWord(cursor: Cursor, vocabulary: Vocabulary): string {
  const command = /^\\([A-Za-z]+)$/.exec(cursor.peek()?.text ?? '')?.[1] ?? '';
  if (
    command &&
    (isGreek(command) || command === 'sqrt' || FUNCTIONS.includes(command) || vocabulary.names.has(command))
  ) {
    cursor.take();
    return command;
  }
  const letters = cursor.run(/^[A-Za-z]$/, LONGEST_RUN);
  if (letters === '') cursor.unexpected('a number, a name or a term');
  const withDigits = vocabulary.cuts(cursor.run(/^[A-Za-z\d]$/, LONGEST_RUN));
  const [cut, other] = withDigits.length > 0 ? withDigits : vocabulary.cuts(letters);
  // Letters that the file does not declare are each a symbol, unless they look like one of its names misspelt.
  const meant = !cut && letters.length > 2 ? suggestion(letters, vocabulary.names).trim() : '';
  const word = cut?.[0] ?? (meant ? letters : (/^(?:sqrt|d[tx])/.exec(letters)?.[0] ?? letters[0]));
  cursor.takeMany(word.length);
  if (other)
    cursor.fail(
      `${quote(cut.join(''))} may be ${cut.join('*')} or ${other.join('*')}`,
      'Put spaces between factors, or rename a parameter.',
    );
  if (meant) cursor.fail(`unknown name ${quote(letters)}`, meant);
  return word;
}
