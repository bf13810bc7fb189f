/** Reads a set of keys by its table, and says where a key belongs that stands in the wrong place. */
import { plainKey, readPairs, type Entry, type Text } from './document.js';
import { InputError, quote, suggestion } from './errors.js';
import { keysOf, type KeyTable } from './keys.js';
import { colonWithoutSpace } from './typography.js';

function keyIn<Table extends KeyTable>(table: Table, typed: string): (keyof Table & string) | undefined {
  const keys = keysOf(table);
  return keys.find((key) => key === typed) ?? keys.find((key) => plainKey(key) === plainKey(typed));
}

/** For each place in the file that takes this key, the keys that lead there. */
function homesOf(typed: string, table: KeyTable): string[][] {
  const below = Object.entries(table).flatMap(([key, { shape }]) =>
    typeof shape === 'object' && 'table' in shape
      ? homesOf(typed, shape.table).map((path) => [key, ...path])
      : [],
  );
  return keyIn(table, typed) ? [[], ...below] : below;
}

function mendOfKey(typed: string, table: KeyTable, root: KeyTable): string {
  const keys = keysOf(table);
  const [home] = homesOf(typed, root).sort((a, b) => a.length - b.length);
  const isShort = typed.length < 3 && 'parameters' in table;
  const asParameter = isShort ? ' If it is a parameter, indent it under "parameters:".' : '';
  if (!home) {
    if (/[()]|^\d/.test(typed)) return ' Inside { }, put a value that holds a comma in quotes.';
    const asTitle =
      typed.includes(' ') && 'title' in table ? ' If it is a title, start the line with "# ".' : '';
    return (suggestion(typed, keys) || ` The keys are ${keys.join(', ')}.`) + asParameter + asTitle;
  }
  if (home.length === 0) return ' It belongs at the top level, so remove its indent.';
  const { shape } = root[home[0]];
  const dash = typeof shape === 'object' && shape.kind === 'groups' ? ', and start each group with "- "' : '';
  const longer = keys.find((key) => !isShort && plainKey(key).endsWith(plainKey(typed)));
  const path = home.map((key) => `"${key}:"`).join(' and then ');
  return ` It belongs under ${path}. Indent it there${dash}.${longer ? ` Or did you mean "${longer}"?` : asParameter}`;
}

function textsIn(entry: Entry): string[] {
  if (entry.kind === 'text') return [entry.text];
  return (entry.kind === 'list' ? entry.items : entry.pairs.map(({ value }) => value)).flatMap(textsIn);
}

/** The names that the user has written as keys straight under an entry, or under its items. */
function namesUnder(entry: Entry): Text[] {
  return (entry.kind === 'list' ? entry.items : [entry]).flatMap((item) =>
    item.kind === 'map' ? item.pairs.map(({ key }) => key) : [],
  );
}

/** A key that is indented too far, as under "parameters", would pass for a name that nothing uses. */
function refuseSunkenKey(entry: Entry, table: KeyTable, key: string, value: Entry): void {
  const isUnused = ({ text }: Text): boolean =>
    !textsIn(entry).some((written) => written.split(/\W+|\b\d+/).includes(text));
  const sunken = namesUnder(value).find((name) => keysOf(table).includes(name.text) && isUnused(name));
  if (sunken)
    throw new InputError(
      `the key "${sunken.text}" is indented too far, so it stands under "${key}". Line it up with "${key}".`,
      sunken.place,
    );
}

/**
 * The values under the keys of the table. Any other key is refused.
 *
 * @param root The table of the whole file.
 */
export function readKeys<Table extends KeyTable>(
  entry: Entry,
  table: Table,
  what: string,
  root: KeyTable = table,
): Partial<Record<keyof Table, Entry>> {
  const found: Partial<Record<keyof Table, Entry>> = {};
  for (const { key, value } of readPairs(entry, what)) {
    const known = keyIn(table, key.text);
    if (!known)
      throw new InputError(
        colonWithoutSpace(key.text) ??
          `unknown key ${quote(key.text)} in ${what}.${mendOfKey(key.text, table, root)}`,
        key.place,
      );
    if (found[known])
      throw new InputError(`"${known}" is given twice in ${what}. Keep one of the two.`, key.place);
    if (typeof table[known].shape === 'string') refuseSunkenKey(entry, table, known, value);
    found[known] = value;
  }
  return found;
}
