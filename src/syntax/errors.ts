/** Where something was written: a file and a line, or an option. */
export interface Place {
  readonly file: string;
  readonly line?: number;
  /** What `line` counts, in a file that has no lines. */
  readonly unit?: 'paragraph';
  /** Where a value of a YAML file begins on its line. */
  readonly column?: number;
  /** The option that gave the text, when no file did. */
  readonly option?: string;
}

/**
 * How a face writes an option of the library, with a value if one is given: the command line as a flag, a program as a
 * key. One setting is the option `set.NAME`.
 */
export interface Spelling {
  (option: string, value?: string): string;
  /** What a face without commands has in their place. */
  readonly commands?: Readonly<Record<Command, string>>;
}

type Command = 'check' | 'analyze';

export const commandName = (command: Command, spell: Spelling): string =>
  spell.commands?.[command] ?? `"offstep ${command}"`;

/** A message that names options leaves their spelling to the face that shows it. */
export type Message = string | ((spell: Spelling) => string);

export const asKey: Spelling = (option, value) => {
  const [key, setting] = option.split('.');
  if (value === undefined) return `"${option}"`;
  return setting ? `"${key}: { ${setting}: ${value} }"` : `"${key}: ${value}"`;
};

export function worded(message: Message, spell: Spelling = asKey): string {
  return typeof message === 'string' ? message : message(spell);
}

/** The message of an error that may have met a budget, with the option that raises it. */
export function withMend({ detail, budget }: { detail: string; budget?: string }, spell: Spelling): string {
  return `${detail}.${budget ? ` Raise that budget with ${spell(budget)}.` : ''}`;
}

export function optionPlace(option: string): Place {
  return { file: asKey(option), option };
}

/**
 * `bad-option` where an option is at fault, `no-block` where formulas cannot advance a solution, `misfit` where a count of
 * steps does not fit the blocks, `no-optimum` where `optimize` has no answer, and `bad-input` for the rest.
 */
export type InputErrorCode = 'bad-input' | 'bad-option' | 'no-block' | 'misfit' | 'no-optimum';

/** Such as "line 4", or "paragraph 4". */
export const lineName = ({ line, unit }: Pick<Place, 'line' | 'unit'>): string => `${unit ?? 'line'} ${line}`;

function located(problem: Message, place: Place | undefined, spell: Spelling): string {
  if (!place) return worded(problem, spell);
  const line = place.line === undefined ? '' : place.unit ? `, ${lineName(place)}` : `:${place.line}`;
  return `${place.option ? spell(place.option) : place.file}${line}: ${worded(problem, spell)}`;
}

/** Bad input. The message names the place, the cause and, where one is known, the mend. */
export class InputError extends Error {
  override readonly name = 'InputError';
  readonly code: InputErrorCode;
  /** The options that are at fault, or that would mend it. */
  readonly options: readonly string[];

  constructor(
    readonly problem: Message,
    readonly place?: Place,
    code?: InputErrorCode,
  ) {
    const options = new Set<string>();
    super(located(problem, place, (option, value) => (options.add(option), asKey(option, value))));
    this.options = [...options];
    this.code = code ?? (options.size > 0 && (!place || place.option) ? 'bad-option' : 'bad-input');
  }

  /** The message, in a face's own spelling of the options. */
  worded(spell: Spelling): string {
    return located(this.problem, this.place, spell);
  }
}

/** Undefined in place of an `InputError`. */
export function unlessRefused<T>(compute: () => T): T | undefined {
  try {
    return compute();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Shortens the user's text for a message. */
export function quote(text: string): string {
  const oneLine = text
    .slice(0, 200)
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim();
  return `"${oneLine.length > 60 ? `${oneLine.slice(0, 57)}...` : oneLine}"`;
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** Insertions, deletions, changes and swaps of neighbours. */
export function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    rows[i] = [i];
    for (let j = 1; j <= b.length; j++) {
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const change = rows[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1);
      rows[i][j] = Math.min(
        rows[i - 1][j] + 1,
        rows[i][j - 1] + 1,
        change,
        isSwap ? rows[i - 2][j - 2] + 1 : Infinity,
      );
    }
  }
  return rows[a.length][b.length];
}

/** A sentence such as ` Write sin(x).` for sinx, or nothing if the word is no function with a number or a value after it. */
export function missingBrackets(
  word: string,
  functions: readonly string[],
  values: readonly string[],
): string {
  const readings = functions.flatMap((name) => {
    const [whole, number, value] =
      (word.startsWith(name) && /^(\d*)(.*)$/.exec(word.slice(name.length))) || [];
    const isArgument = whole && (value === '' || values.includes(value));
    return isArgument ? `${name}(${[number, value].filter(Boolean).join('*')})` : [];
  });
  return readings.length > 0
    ? ` A function needs its argument in brackets. Write ${readings.join(' or ')}.`
    : '';
}

/** A sentence such as ` Did you mean "collocate"?`, or nothing when no known word is near. */
export function suggestion(word: string, known: Iterable<string>): string {
  if (word.length > 80) return '';
  const typed = word.toLowerCase();
  const scored = [...known].map((name) => ({
    name,
    distance:
      typed.length > 2 && name.toLowerCase().startsWith(typed)
        ? 1
        : editDistance(typed, name.slice(0, 100).toLowerCase()),
  }));
  const nearest = scored.reduce(
    (least, { distance }) => Math.min(least, distance),
    Math.ceil(word.length / 3),
  );
  const names = scored
    .filter(({ distance }) => distance === nearest && (word.length > 1 || distance === 0))
    .slice(0, 4);
  return names.length > 0 ? ` Did you mean ${names.map(({ name }) => `"${name}"`).join(' or ')}?` : '';
}
