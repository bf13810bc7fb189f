/** YAML reports the place where it gave up. These rules find the mistake that led there. */
import { isCollection, isMap, isScalar, visit, type Document, type YAMLError } from 'yaml';
import { dashWithoutSpace } from './dashes.js';
import { InputError, quote, type Place } from './errors.js';
import { colonWithoutSpace, curlyQuotes } from './typography.js';

export interface ParsedYaml {
  readonly document: Document;
  readonly source: string;
  readonly placeAt: (offset: number) => Place;
}

const CLOSING: Readonly<Record<string, string>> = { '{': '}', '[': ']', '"': '"', "'": "'" };

const LINE_UP =
  'Give this line the same indent as the other keys of its group, or the other dashes of its list.';

const MENDS: Partial<Record<YAMLError['code'], string>> = {
  BAD_INDENT: LINE_UP,
  BLOCK_AS_IMPLICIT_KEY: `${LINE_UP} Put text that holds ": " in quotes.`,
  DUPLICATE_KEY: 'Keep one of the two.',
  MULTIPLE_DOCS: 'Keep one method or problem in a file.',
};

/** Where the innermost bracket or quote opens that is still open at the error. */
function unclosedAt({ document, source }: ParsedYaml, error: YAMLError): number | undefined {
  let found: number | undefined;
  visit(document, (_, node) => {
    const isEnclosed = isCollection(node) ? node.flow : isScalar(node) && node.type?.startsWith('QUOTE');
    const range = isEnclosed && (isCollection(node) || isScalar(node)) && node.range;
    if (!range || range[0] > error.pos[0] || !(source[range[0]] in CLOSING)) return;
    const text = source.slice(range[0], range[1]).trimEnd();
    // A quote that runs on to the next one seems closed, and the error follows straight after it.
    const runsOn = isScalar(node) && text.includes('\n') && range[1] >= error.pos[0];
    // The last bracket may be that of an inner collection.
    const lastItem = isCollection(node) ? node.items.at(-1) : undefined;
    const inner = isMap(node) ? node.items.at(-1)?.value : lastItem;
    const isBorrowed = isCollection(inner) && (inner.range?.[1] ?? 0) >= range[0] + text.length;
    if (runsOn || isBorrowed || !text.slice(1).endsWith(CLOSING[text[0]])) found = range[0];
  });
  return found;
}

/** What is wrong with a line that is neither "key: value" nor an item of a list. */
function flawOfLine(line: string): string | undefined {
  const text = line.trim();
  const content = text.replace(/^(?:- +)+/, '');
  if (/^-[^\s-]/.test(text)) return dashWithoutSpace(text);
  const typing = curlyQuotes(content.replace(/^[\w']+: +/, '')) ?? colonWithoutSpace(content);
  if (typing || /^(?:$|[-#[\]{}"])|:(?: |$)/.test(text)) return typing;
  const otherwise = line.startsWith(' ')
    ? 'If it is an item of a list, start it with "- ".'
    : 'If it is a title, start it with "title: ", or with "# " for a comment.';
  return `${quote(text)} is not written as "key: value". If it starts with a key, put ": " after that. ${otherwise}`;
}

export function explainYamlError(parsed: ParsedYaml, error: YAMLError): InputError {
  const { source, placeAt } = parsed;
  const lineAt = (offset: number): string => source.split('\n')[(placeAt(offset).line ?? 1) - 1] ?? '';
  const invalid = (cause: string, mend: string, offset: number): InputError =>
    new InputError(`this is not valid YAML (${cause}). ${mend}`, placeAt(offset));
  const [at] = error.pos;
  const cause = error.message.split(/[\n;]/)[0].slice(0, 100);
  const line = lineAt(at);
  if (/\^\{/.test(line) && !/\\[A-Za-z]|_\{/.test(line))
    return invalid(cause, 'Write an exponent in round brackets, as in e^(-x).', at);
  if (/\\[A-Za-z]|_\{/.test(line))
    return invalid(cause, 'Write LaTeX on indented lines of its own, after "given: |".', at);
  const open = unclosedAt(parsed, error);
  if (open !== undefined)
    return invalid(
      `the ${source[open]} on this line is not closed`,
      `Add the ${CLOSING[source[open]]}, and indent any further line that belongs before it.`,
      open,
    );
  // A title above "---" is a document of its own.
  const suspect = error.code === 'MULTIPLE_DOCS' ? (parsed.document.contents?.range?.[0] ?? at) : at;
  const flaw = flawOfLine(lineAt(suspect));
  if (flaw) return new InputError(flaw, placeAt(suspect));
  // A key that is indented too far makes one long key with the value above it.
  const long = parsed.document.errors.find(
    ({ code, pos }) => code === 'MULTILINE_IMPLICIT_KEY' && pos[0] === at,
  );
  if (long) return invalid('this key is indented too far', LINE_UP, long.pos[1]);
  return invalid(cause, MENDS[error.code] ?? 'Check the indentation, brackets and quotes there.', at);
}
