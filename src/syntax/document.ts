/** YAML or JSON as a tree of text with line numbers. No scalar ever passes through a double. */
import {
  isAlias,
  isMap,
  isScalar,
  isSeq,
  LineCounter,
  parseDocument,
  type Document,
  type Scalar,
} from 'yaml';
import { once } from '../exact/list.js';
import { dashWithoutSpace, isFolded, refuseDashWithoutSpace, refuseFoldedItem } from './dashes.js';
import { checkSize } from './decode.js';
import { InputError, quote, type Place } from './errors.js';
import type { Expression } from './expression.js';
import { LIMITS } from './limits.js';
import { colonWithoutSpace, curlyQuotes } from './typography.js';
import { explainYamlError, type ParsedYaml } from './yaml-errors.js';

/** The text of a method or problem file. */
export interface Source {
  readonly text: string;
  /** The name that messages give it. */
  readonly file?: string;
  /** Finds the method that `start` names. It throws an `InputError` or returns undefined when there is none. */
  readonly findMethod?: (name: string) => Source | undefined;
  /** Finds a file that a manuscript takes in, by its path from the manuscript's folder, or returns undefined. */
  readonly findInput?: (name: string) => Source | undefined;
}

export interface Text {
  readonly text: string;
  readonly place: Place;
  /** For text of several lines: with the line ends that YAML folds, and the place of its first line. */
  readonly asTyped?: Text;
  /** Whether it has no quotes, and nothing stands before it on its line. */
  readonly startsLine?: boolean;
}

export interface Written<T> {
  readonly value: T;
  readonly place: Place;
}

/** Lines of comma-separated expressions. */
export type WrittenList = readonly Written<readonly Expression[]>[];

export type Entry =
  | ({ readonly kind: 'text' } & Text)
  | { readonly kind: 'list'; readonly items: readonly Entry[]; readonly place: Place }
  | { readonly kind: 'map'; readonly pairs: readonly Pair[]; readonly place: Place };

export interface Pair {
  readonly key: Text;
  readonly value: Entry;
}

/** YAML has no tabs. The first width with which the file lines up is taken. */
const TAB_WIDTHS = [4, 2, 8];
const MOST_NODES = 100_000;

const tooDeep = (place: Place): InputError =>
  new InputError(`nesting is over the limit of ${LIMITS.nesting}.`, place);
const tooLong = (place: Place): InputError =>
  new InputError(`the file is over the limit of ${MOST_NODES} entries.`, place);

function tidy(text: string, tabWidth: number): string {
  const expandTabs = (indent: string): string =>
    indent.split('\t').reduce((done, part) => done + ' '.repeat(tabWidth - (done.length % tabWidth)) + part);
  return text
    .replace(/\r\n?|[\u0085\u2028\u2029]/g, '\n')
    .replace(/[\u00ad\u200b\u2060\ufeff]/g, '')
    .replace(/\p{Zs}/gu, ' ')
    .replace(/^```\w* *$/gm, '')
    .replace(/^[ \t]+(?:-[ \t]+)?/gm, expandTabs)
    .replace(/^( *)[•–—−](?=[ \t])/gm, '$1-');
}

function checkNesting(text: string, file: string): void {
  let depth = 0;
  text.split('\n').forEach((line, index) => {
    let deepest = /^[ ?:-]*/.exec(line)?.[0].match(/[?:-] /g)?.length ?? 0;
    for (const [bracket] of line.matchAll(/[[\]{}]/g)) {
      depth = '[{'.includes(bracket) ? depth + 1 : Math.max(0, depth - 1);
      deepest = Math.max(deepest, depth);
    }
    if (deepest > LIMITS.nesting) throw tooDeep({ file, line: index + 1 });
  });
}

function isNull(node: unknown): boolean {
  return isScalar(node) && node.type === 'PLAIN' && node.value === 'null';
}

function scalarText({ value, type, range }: Scalar, source: string, place: Place): Text {
  const text = String(value ?? '').trim();
  const typed = range ? source.slice(range[0], range[1]) : '';
  let before = (range?.[0] ?? 0) - 1;
  while (source[before] === ' ') before--;
  const startsLine = type === 'PLAIN' && source[before] === '\n';
  if (!typed.includes('\n') || type === 'QUOTE_DOUBLE') return { text, place, startsLine };
  const unquoted =
    type === 'QUOTE_SINGLE'
      ? typed.slice(1, -1).replaceAll("''", "'")
      : type === 'PLAIN'
        ? typed
        : typed.replace(/.*/, '');
  return { text, place, startsLine, asTyped: { text: unquoted, place } };
}

function convert(document: Document, source: string, placeAt: (offset: number) => Place): Entry {
  let [nodes, characters] = [0, 0];
  const anchors = new Map<string, unknown>();
  const visit = (node: unknown, near: Place, depth: number): Entry => {
    if (++nodes > MOST_NODES) throw tooLong(near);
    if (depth > LIMITS.nesting) throw tooDeep(near);
    if (isAlias(node)) {
      const target = anchors.get(node.source);
      if (!target)
        throw new InputError(
          `${quote(`*${node.source}`)} refers to no anchor. Put text that starts with * in quotes.`,
          near,
        );
      return visit(target, near, depth + 1);
    }
    if (!isScalar(node) && !isSeq(node) && !isMap(node)) return { kind: 'text', text: '', place: near };
    if (node.anchor) anchors.set(node.anchor, node);
    const place = node.range ? placeAt(node.range[0]) : near;
    const column = node.range ? node.range[0] - source.lastIndexOf('\n', node.range[0] - 1) : undefined;
    // An alias repeats its text, and that costs as much as if it were written out.
    if (isScalar(node) && (characters += String(node.value ?? '').length) > LIMITS.fileBytes)
      throw new InputError('with its aliases written out, the file is over the limit of 1 MB.', near);
    if (isScalar(node)) return { kind: 'text', ...scalarText(node, source, { ...place, column }) };
    if (isSeq(node))
      return { kind: 'list', items: node.items.map((item) => visit(item, place, depth + 1)), place };
    // An unquoted null says that a key is not given.
    const given = node.items.filter(({ value }) => !isNull(value));
    const pairs = given.map((pair) => {
      const key = readText(visit(pair.key, place, depth + 1), 'a key');
      return { key, value: visit(pair.value, key.place, depth + 1) };
    });
    return { kind: 'map', pairs, place };
  };
  return visit(document.contents, placeAt(0), 0);
}

function parse(text: string, file: string): ParsedYaml {
  checkNesting(text, file);
  // Parsing that many would take seconds.
  if ((text.match(/[-:] /g)?.length ?? 0) > MOST_NODES) throw tooLong({ file });
  const lineCounter = new LineCounter();
  return {
    document: parseDocument(text, {
      schema: 'failsafe',
      lineCounter,
      prettyErrors: false,
      uniqueKeys: false,
    }),
    source: text,
    placeAt: (offset) => ({ file, line: Math.max(1, lineCounter.linePos(offset).line) }),
  };
}

/** Its ranges count in `source`, which is the text with its tabs and line ends tidied. */
export function readYaml({ text, file = 'input' }: Source): ParsedYaml {
  checkSize(text.length, file);
  const attempts = (text.includes('\t') ? TAB_WIDTHS : TAB_WIDTHS.slice(0, 1)).map((width) =>
    once(() => parse(tidy(text, width), file)),
  );
  const parsed = (attempts.find((attempt) => attempt().document.errors.length === 0) ?? attempts[0])();
  const [error] = parsed.document.errors;
  if (error?.code === 'RESOURCE_EXHAUSTION') throw tooDeep(parsed.placeAt(error.pos[0]));
  if (error) throw explainYamlError(parsed, error);
  return parsed;
}

export function readDocument(input: Source): Entry {
  const { document, source, placeAt } = readYaml(input);
  return convert(document, source, placeAt);
}

export function nameFromFile(file = 'method'): string {
  return file.replace(/^.*[\\/]/, '').replace(/\.(ya?ml|json)$/i, '');
}

function asText(entry: Entry, what: string): Text {
  if (entry.kind === 'text') return entry;
  throw new InputError(
    `${what} must be text, not a ${entry.kind === 'list' ? 'list' : 'set of keys'}.`,
    entry.place,
  );
}

export function readText(entry: Entry, what: string): Text {
  const text = asText(entry, what);
  const flaw = curlyQuotes(text.text);
  if (flaw) throw new InputError(flaw, text.place);
  return text;
}

/** A name, a title or a citation, which may hold any sign. */
export function readFreeText(entry: Entry | undefined, what: string): string | undefined {
  return (entry && asText(entry, what).text) || undefined;
}

/**
 * The items of a list; a lone item is a list of one.
 *
 * @param keepsLinesApart Whether the caller reads a block of text line by line, so that a line may start with a minus sign.
 */
export function readItems(entry: Entry, keepsLinesApart = false): readonly Entry[] {
  if (entry.kind === 'text') refuseDashWithoutSpace(entry);
  const items =
    entry.kind === 'list' ? entry.items : entry.kind === 'text' && entry.text === '' ? [] : [entry];
  for (const item of items)
    if (item.kind === 'text' && (isFolded(item) || !keepsLinesApart))
      refuseFoldedItem(item, entry.kind === 'list');
  return items;
}

/** The lines of a list of text. Pieces that YAML split at a comma inside brackets, as in [f(0, 1)], are joined again. */
export function readLines(entry: Entry, what: string, keepsLinesApart = false): Text[] {
  const lines: Text[] = [];
  let depth = 0;
  for (const line of readItems(entry, keepsLinesApart).map((item) =>
    readText(item, `each item of ${what}`),
  )) {
    const { text } = line;
    const open = depth > 0 ? lines.pop() : undefined;
    lines.push(open ? { text: `${open.text}, ${text}`, place: open.place } : line);
    depth += text.split('(').length - text.split(')').length;
  }
  return lines;
}

/** Pairs whose keys the user chooses. */
export function readPairs(entry: Entry, what: string): readonly Pair[] {
  if (entry.kind === 'text' && entry.text === '') return [];
  if (entry.kind !== 'map')
    throw new InputError(
      (entry.kind === 'text' && colonWithoutSpace(entry.text)) ||
        `${what} must be written as "key: value" lines, with a space after each colon.`,
      entry.place,
    );
  const seen = new Set<string>();
  for (const { key } of entry.pairs) {
    if (seen.has(key.text))
      throw new InputError(
        key.text.startsWith('-')
          ? dashWithoutSpace(key.text)
          : `${quote(key.text)} is given twice in ${what}. Keep one of the two.`,
        key.place,
      );
    seen.add(key.text);
  }
  return entry.pairs;
}

/** Case, hyphens and British spelling make no difference to a key. */
export function plainKey(key: string): string {
  return key.toLowerCase().replace(/[-_ ]/g, '').replace(/ise$/, 'ize').replace(/ae$/, 'as');
}

export function readWholeNumber(entry: Entry, what: string, least: number, most: number): number {
  const { text, place } = readText(entry, what);
  if (/^\d+(\.0*)?$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw new InputError(
    `${what} must be a whole number from ${least} to the limit of ${most}, not ${quote(text)}.`,
    place,
  );
}

export function readBoolean(entry: Entry, what: string): boolean {
  const { text, place } = readText(entry, what);
  if (/^(true|yes|false|no)$/i.test(text)) return /^[ty]/i.test(text);
  throw new InputError(`${what} must be true or false, not ${quote(text)}.`, place);
}

const FORMAT_VERSION = '1';

export function checkFormatVersion(entry: Entry | undefined): void {
  if (!entry) return;
  const { text, place } = readText(entry, '"format"');
  if (text !== FORMAT_VERSION) {
    throw new InputError(
      `this release reads format ${FORMAT_VERSION}, not ${quote(text)}. Upgrade Offstep.`,
      place,
    );
  }
}
