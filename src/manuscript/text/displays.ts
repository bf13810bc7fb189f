/** Finds the mathematics of a printed text, in displays and in its sentences. */
import { quote } from '../../syntax/errors.js';
import { Traced } from '../../syntax/traced.js';
import { MATH_ENVIRONMENT, type Skipped } from './markup.js';

export interface Display {
  /** With its delimiters or its environment, and a \tag on each row whose number is sure. */
  readonly text: Traced;
  /** How many letters of prose stand before it. It measures what is near to what. */
  readonly position: number;
  /** Its stretch in the printed text. */
  readonly from: number;
  readonly to: number;
  readonly isInline: boolean;
}

const OPENING = /\\begin\{([^{}]*)\}|\\ensuremath\s*\{|\$\$?|\\./g;
const CLOSINGS: Readonly<Record<string, string>> = { '\\[': '\\]', '\\(': '\\)', $: '$', $$: '$$' };
/** What may open or close mathematics. A remark in words is passed whole, since it may have dollars of its own. */
const BOUNDARY = /\\(?:text[a-z]*|[hm]box)\{[^{}]*\}|\\(?:begin|end)\{[^{}]*\}|\\.|\$\$?|[{}]|\n[ \t]*\n/g;
const BRACED = String.raw`\{(?:[^{}]|\{[^{}]*\})*\}`;
const COLUMNS = new RegExp(String.raw`^(?:\[\w\])?\s*${BRACED}`);
const BUTCHER_COLUMNS = /^(?:\[\w\])?\s*\{\s*[lcr]\s*\|[^{}|]*\}/;
/** Arguments that tell how to set an environment. */
const SETTINGS = new RegExp(String.raw`^(?:\s*\[[^\]]*=[^\]]*\])?(?:\s*\{(?:\d+|[a-z]{5,}\*?)\})?`);
/** A number that a converter has put after the display. */
const NUMBER_AFTER = /^[ \t]*\n?[ \t]*(?:\$\$)?\(((?:[A-Z]\.?)?\d+(?:\.\d+)*[a-z]?)\)(?:\$\$)?[ \t]*(?=\n|$)/;
const LAYOUT = String.raw`(?:\s|&|\{\}|\\[[\]()]|\\\\|\\(?:begin|end|label|tag|hspace)\*?\{[^{}]*\}|\\(?:q?quad|nonumber|notag|displaystyle)|\\(?:left|right)\.)`;
const GOES_ON = new RegExp(String.raw`^${LAYOUT}*(?:[-+=−]|\\times|\\cdot\b)`);
const BREAKS_OFF = new RegExp(String.raw`(?:[-+=−]|\\times|\\cdot)${LAYOUT}*$`);
/** Enough to hold the columns of a table, or all that may follow the last sign of a display. */
const TAIL = 200;
/** A short part of a relation. It has no word of prose, and no value at a number, as an initial condition has. */
const TERMS = String.raw`(?:(?!\s[a-z]{3,}\s|\(\d\))[^=$]){0,80}?`;
/** It has an index on each side. One is in braces, which the name of a file or a label does not have. */
const RELATION = new RegExp(String.raw`[_^](?:\{${TERMS}=${TERMS}[_^]|${TERMS}=${TERMS}[_^]\{)`);
/** An index that counts steps, or their size. */
const STEP = /[_^]\{?[nijkm](?![a-z])|(?<![A-Za-z])h(?![a-z]{2})/;

const HEADING = /\\(?:chapter|(?:sub)*section|paragraph)\b|^#+ /gm;
/** A heading parts two formulas as a page of prose would. */
const LETTERS_OF_HEADING = 2000;

const lettersOf = (prose: string): number =>
  prose.replace(/\\(?:begin|end|label|[hv]space)\*?\{[^{}]*\}|\\[A-Za-z]+|\P{L}/gu, '').length +
  LETTERS_OF_HEADING * (prose.match(HEADING)?.length ?? 0);

/** Where `closing` stands. There is none if the same opening comes first, or if dollars run on into prose. */
function closingOf(text: string, from: number, opening: string, closing: string): number | undefined {
  let depth = 0;
  BOUNDARY.lastIndex = from;
  for (let match = BOUNDARY.exec(text); match; match = BOUNDARY.exec(text)) {
    const { 0: typed, index } = match;
    if (closing === '}' ? typed === '}' && depth-- === 0 : typed.startsWith(closing)) return index;
    if (typed === '{') depth++;
    const isProse = (): boolean => /^\s*\p{L}{2,}[ ,]+\p{L}{2}/u.test(text.slice(index, index + TAIL));
    const endsParagraph = typed[0] === '\n' && (closing.length === 1 || (closing === '$$' && isProse()));
    if (typed === opening || endsParagraph) return undefined;
  }
  return undefined;
}

/** An environment that we do not know is mathematics if it holds a relation that nothing else marks. */
function holdsMathematics(environment: string, text: string, from: number): boolean {
  const start = text.slice(from, from + TAIL);
  if (environment === 'tabular' && (BUTCHER_COLUMNS.test(start) || COLUMNS.exec(start)?.[0].includes('$')))
    return true;
  const [own] = text.slice(from, from + 2 * TAIL).split(/\$|\\[[(]|\\(?:end|ensuremath)\b|\n[ \t]*\n/, 1);
  const inner = [...own.matchAll(/\\begin\{([^{}]*)\}/g)].find(([, name]) => MATH_ENVIRONMENT.test(name));
  return environment !== 'document' && RELATION.test(own.slice(0, inner?.index));
}

interface Stretch extends Omit<Display, 'position'> {
  /** It has no "=" in its first row, so it may be the rest of the display before it. */
  readonly isRest: boolean;
}

/** The reader knows the environments of amsmath. Any other is given to it as a plain display. */
function environmentText(whole: Traced, name: string, body: Traced): Traced {
  if (/^(?:tabular|array|alignat|IEEEeqnarray)\*?$/.test(name)) return whole;
  const [opening, closing] = [
    whole.slice(0, name.length + 8),
    whole.slice(whole.text.length - name.length - 6),
  ];
  const rest = body.slice(SETTINGS.exec(body.text)?.[0].length ?? 0);
  return Traced.join(
    /^[A-Za-z]+\*?$/.test(name) ? [opening, rest, closing] : [opening.as('\\['), rest, closing.as('\\]')],
  );
}

function stretchesIn(printed: Traced, unread: Skipped[]): Stretch[] {
  const { text } = printed;
  const stretches: Stretch[] = [];
  const opening = new RegExp(OPENING);
  // To search again for these could take the whole text each time. What they hold is told of as unmarked.
  const unclosed = new Set<string>();
  for (let match = opening.exec(text); match; match = opening.exec(text)) {
    const [{ 0: typed, 1: environment, index: from }, start] = [match, opening.lastIndex];
    const isKnown = environment === undefined || MATH_ENVIRONMENT.test(environment);
    if (unclosed.has(typed) || (!isKnown && !holdsMathematics(environment, text, start))) continue;
    const closing = environment
      ? `\\end{${environment}}`
      : typed.startsWith('\\ensure')
        ? '}'
        : CLOSINGS[typed];
    if (!closing) continue;
    const end = closingOf(text, start, typed, closing);
    if (end === undefined) {
      // A dollar may be a price, and Markdown escapes a bracket in the way that LaTeX opens a display.
      const [paragraph] = text.slice(start, start + TAIL).split(/\n[ \t]*\n/, 1);
      if (!isKnown || closing === '}') unclosed.add(typed);
      else if (environment || /[_^][^=]*=/.test(paragraph)) {
        const reason = `${quote(typed)} is not closed. Add its ${quote(closing)}.`;
        unread.push({ place: printed.placeAt(from), reason });
      }
      continue;
    }
    const [body, after] = [printed.slice(start, end), end + closing.length];
    // Only a Butcher array is read as a whole. In other tables the dollars mark the mathematics.
    if (environment === 'tabular' && BUTCHER_COLUMNS.test(body.text) && /\$[^=]*=|\\\([^=]*=/.test(body.text))
      continue;
    const [suffix = '', number] =
      (closing === '$$' && NUMBER_AFTER.exec(text.slice(after, after + TAIL))) || [];
    const to = (opening.lastIndex = after + suffix.length);
    const isInline = ['$', '\\)', '}', '\\end{math}'].includes(closing);
    const own = environment
      ? environmentText(printed.slice(from, to), environment, body)
      : Traced.join([
          printed.slice(from, start).as('\\['),
          body,
          printed.slice(end, to).as(number ? `\\tag{${number}}\\]` : '\\]'),
        ]);
    const isRest = !isInline && environment !== 'tabular' && !body.text.split('\\\\')[0].includes('=');
    stretches.push({ text: own, from, to, isInline, isRest });
  }
  return stretches;
}

function goesOn(before: Stretch, prose: string, next: Stretch): boolean {
  if (lettersOf(prose) > 0 || /[,.;]/.test(prose)) return false;
  if (/^[\s&|]*=[\s&|]*$/.test(prose)) return true;
  // In the next cell of a table, a sign alone may begin another number, such as an error constant.
  const isOtherCell = /[&|]/.test(prose) && !/^\\\[\s*=|_/.test(next.text.text);
  return (
    next.isRest ||
    (GOES_ON.test(next.text.text) && !isOtherCell) ||
    BREAKS_OFF.test(before.text.text.slice(-TAIL))
  );
}

function paragraphsOf({ text }: Traced): { from: number; to: number }[] {
  let to = 0;
  return text.split(/(?<=\n)(?=[ \t]*\n)/).map(({ length }) => ({ from: to, to: (to += length) }));
}

function unmarkedIn(prose: Traced): Skipped[] {
  return paragraphsOf(prose).flatMap(({ from, to }) => {
    const index = prose.text.slice(from, to).search(RELATION);
    const reason =
      'it stands outside of mathematics, or in mathematics that is not closed. Check its delimiters.';
    const hasStep = STEP.test(prose.text.slice(from + index, Math.min(to, from + index + TAIL)));
    return index < 0 || !hasStep ? [] : [{ place: prose.placeAt(from + index), reason }];
  });
}

/** A formula that is broken over two displays comes back as one. A text that marks no mathematics is all mathematics. */
export function displaysIn(printed: Traced): { displays: Display[]; unread: Skipped[] } {
  const unread: Skipped[] = [];
  const stretches = stretchesIn(printed, unread);
  if (stretches.length === 0 && unread.length === 0) {
    const displays = paragraphsOf(printed).map(({ from, to }) => ({
      text: printed.slice(from, to),
      position: 0,
      from,
      to,
      isInline: false,
    }));
    return { displays, unread };
  }
  const runs: (Omit<Display, 'text'> & { readonly parts: Traced[] })[] = [];
  const told = new Set(unread.map(({ place }) => `${place.file}:${place.line}`));
  const passProse = (from = 0, to?: number): Traced => {
    const prose = printed.slice(from, to);
    for (const one of unmarkedIn(prose))
      if (!told.has(`${one.place.file}:${one.place.line}`)) unread.push(one);
    return prose;
  };
  let position = 0;
  stretches.forEach((stretch, i) => {
    const { text, from, to, isInline } = stretch;
    const prose = passProse(runs.at(-1)?.to, from);
    position += lettersOf(prose.text);
    const run = i > 0 && goesOn(stretches[i - 1], prose.text, stretch) ? runs.pop() : undefined;
    run?.parts.push(
      prose.replace(/[^\n=]+/g, () => ''),
      text,
    );
    if (/\\fi(?![A-Za-z])/.test(text.text) && text.text.includes('=') && STEP.test(text.text))
      unread.push({
        place: text.placeAt(0),
        reason: 'a part of it depends on a condition that cannot be decided. Write it out.',
      });
    runs.push(
      run
        ? { ...run, to, isInline: isInline && run.isInline }
        : { parts: [text], position, from, to, isInline },
    );
  });
  passProse(runs.at(-1)?.to);
  return { displays: runs.map(({ parts, ...run }) => ({ ...run, text: Traced.join(parts) })), unread };
}
