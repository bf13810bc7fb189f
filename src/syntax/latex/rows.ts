/** Finds the equations in a display: where each begins and ends, and what beside them is only a remark. */
import { InputError, quote, type Place } from '../errors.js';
import { characters, isLetterToken, scriptsIn, showsValue } from './scripts.js';
import {
  BREAK,
  CLOSERS,
  CLOSING,
  depthsOf,
  isDigit,
  isOperator,
  outermost,
  splitAt,
  REMARK,
  spelling,
  type Token,
} from './tokens.js';
import type { Vocabulary } from './words.js';

export interface Equation {
  /** An object of its own, which tells it from other equations on its line. */
  readonly place: Place;
  /** What stands between the "=" signs. */
  readonly sides: readonly (readonly Token[])[];
  /** Whether it ends in O(h^p) or the like, which `sides` leaves out. */
  readonly hasErrorTerm: boolean;
  /** Its number, without brackets. */
  readonly label?: string;
  /** Why it cannot be read. The others of its display may still be. */
  readonly fault?: InputError;
}

interface Row {
  readonly tokens: Token[];
  /** Whether a comma, a full stop or a remark ends it. */
  isClosed: boolean;
  /** The numbers of equations from its start to that of the next row. */
  readonly tags: string[];
  fault?: InputError;
}

const hasEquals = (tokens: readonly Token[]): boolean => outermost(tokens, '=').length > 0;

/** Such as n = 0, 1, ..., or 0 <= n < N. */
const RANGE = /^\(?(?:\\forall)?(?:\d+<=?)?\\?([A-Za-z]+)(?:(=-?\d+(?:,-?\d|,\\dots|\(\d))|[=<>])/;

function startsRange(tokens: readonly Token[], indices: ReadonlySet<string>): boolean {
  const [, letter, list] = RANGE.exec(characters(tokens)) ?? [];
  return (
    indices.has(letter) ||
    (list !== undefined && tokens.some(({ text }) => text === '\\dots' || text === '('))
  );
}

/** Whether an equation such as y_{n+1} = ... begins here. */
function startsEquation(tokens: readonly Token[], at: number): boolean {
  const ahead = tokens.slice(at, at + 8);
  const end = ahead.findIndex(({ text }) => ['=', ',', BREAK].includes(text));
  return isLetterToken(ahead[0]) && /^[_^']$/.test(ahead[1]?.text) && ahead[end]?.text === '=';
}
const EQUATION_NUMBER = /^\((?:[A-Z]\.?)?\d+(?:\.\d+)*\.?[a-z]?\)$/;

/** Braces around whole equations are opened, and the rows of a nested environment are joined. */
function flattened(tokens: readonly Token[], isInside = false): Token[] {
  return tokens.flatMap((token, i) => {
    const { text, group } = token;
    if (!group || text === REMARK) return isInside && text === BREAK ? [] : [token];
    const holdsEquation = !isInside && hasEquals(group) && !['_', '^'].includes(tokens[i - 1]?.text);
    return holdsEquation ? flattened(group) : [{ ...token, group: flattened(group, true) }];
  });
}

/** No "=" stands in brackets, so a line that has one starts afresh, even if a bracket before it is left open. */
function depthsByLine(tokens: readonly Token[]): number[] {
  let depth = 0;
  return tokens.map(({ text }, i) => {
    if (text === BREAK && depth !== 0) {
      let next = i + 1;
      while (next < tokens.length && ![BREAK, '='].includes(tokens[next].text)) next++;
      if (tokens[next]?.text === '=' && depthsOf(tokens.slice(i, next + 1)).at(-1) === 0) depth = 0;
    }
    return CLOSING.has(text) ? depth++ : CLOSERS.has(text) ? --depth : depth;
  });
}

/** The first row is empty. It has the numbers that stand before all equations. */
function rowsOf(tokens: readonly Token[], vocabulary: Vocabulary): Row[] {
  const indices = new Set(
    scriptsIn(tokens).flatMap(({ counter = '' }) => (vocabulary.indices.has(counter) ? counter : [])),
  );
  const rows: Row[] = [{ tokens: [], isClosed: true, tags: [] }];
  const depths = depthsByLine(tokens);
  let [isInRange, isNew] = [false, true];
  tokens.forEach((token, i) => {
    const { text, space, group = [], tags = [] } = token;
    const row = rows[rows.length - 1];
    row.tags.push(...tags);
    if (text === REMARK && EQUATION_NUMBER.test(characters(group)))
      row.tags.push(characters(group).slice(1, -1));
    const isNumber =
      space === 'wide' && row.tokens.length < 12 && EQUATION_NUMBER.test(characters(row.tokens));
    const standsApart = isNumber || (space === 'wide' && !isOperator(token) && !isOperator(tokens[i - 1]));
    if (text === BREAK || standsApart || (tokens[i - 1]?.text === ',' && startsEquation(tokens, i)))
      isInRange = false;
    if (isInRange && /^[yfg]$/.test(text))
      row.fault ??= new InputError(
        'a formula follows the range of an index. Put \\\\ before it.',
        token.place,
      );
    if (isInRange || (text === BREAK && depths[i] > 0)) return;
    const isPunctuation =
      (text === '.' && !isDigit(tokens[i + 1])) ||
      (text === REMARK && !/^(?:[\d+=-]*|[A-Za-z])$/.test(characters(group))) ||
      [',', ';', ':'].includes(text);
    if (depths[i] <= 0 && (isPunctuation || standsApart || text === BREAK)) {
      row.isClosed ||= isPunctuation;
      isNew = true;
      if (isPunctuation || text === BREAK) return;
    }
    isInRange = isNew && startsRange(tokens.slice(i, i + 12), indices);
    if (isInRange) return;
    if (isNew) rows.push({ tokens: [token], isClosed: false, tags: [] });
    else row.tokens.push(token);
    isNew = false;
  });
  return rows.reduce<Row[]>((kept, row) => {
    const text = characters(row.tokens);
    if (kept.length === 0 || !isAside(row.tokens)) kept.push(row);
    else
      kept[kept.length - 1].tags.push(
        ...(EQUATION_NUMBER.test(text) ? [text.slice(1, -1)] : []),
        ...row.tags,
      );
    return kept;
  }, []);
}

/** The number of an equation, words in brackets, or the bounds of a parameter. */
function isAside(tokens: readonly Token[]): boolean {
  const isBound = outermost(tokens, '<', '>').length > 0 && !tokens.some(({ text }) => /^[yfg]$/.test(text));
  const shape = tokens.map(({ text }) => text).join('');
  return isBound || shape === '' || shape === `(${REMARK})` || EQUATION_NUMBER.test(characters(tokens));
}

/** Whether the row holds the values that the last coefficient of the equation still lacks. */
function isFactor(row: readonly Token[], equation: readonly Token[]): boolean {
  const sign = outermost(equation, '+', '-', '=').at(-1) ?? 0;
  const last = equation.slice(sign + 1);
  const holdsStages = (tokens: readonly Token[]): boolean =>
    showsValue(tokens) || /[A-Za-z]_\d/.test(characters(tokens));
  const isCoefficient = !holdsStages(last) && (equation[sign].text !== '=' || showsValue(equation));
  return isCoefficient && holdsStages(row) && !/^0$/.test(characters(last));
}

/** A row goes on with the equation before it if an operator joins them, unless both have an "=" of their own. */
function joined(rows: readonly Row[]): Row[] {
  const equations: Row[] = [];
  let isComplete = false;
  rows.forEach((row, i) => {
    const { tokens } = row;
    const [before, after] = [rows[i - 1], rows[i + 1]];
    const [first, ending] = [tokens[0], before?.tokens.at(-1)];
    const startsAnother = isComplete && hasEquals(tokens) && first.text !== '=';
    const goesOn =
      isOperator(first) ||
      isOperator(ending) ||
      (isComplete && isFactor(tokens, equations[equations.length - 1].tokens));
    if (!before || before.isClosed || startsAnother || !goesOn) {
      equations.push({ ...row, tokens: [...tokens], tags: [...row.tags] });
      isComplete = hasEquals(tokens);
      return;
    }
    const equation = equations[equations.length - 1];
    const mayStartNext = first.text === '-' && first.space !== 'wide' && !row.isClosed && !isOperator(ending);
    if (isComplete && mayStartNext && after && isOperator(after.tokens[0]) && hasEquals(after.tokens))
      equation.fault = after.fault = new InputError(
        `${quote(spelling(tokens))} may end one formula or begin the next. End each formula with a comma.`,
        first.place,
      );
    // Some printers repeat the sign at which they break a line.
    const isRepeated = isOperator(first) && first.text === ending?.text;
    if (isRepeated && first.text === '-')
      equation.fault = new InputError(
        'a "-" ends one line and begins the next. Keep one of the two.',
        first.place,
      );
    for (const token of tokens.slice(isRepeated ? 1 : 0)) equation.tokens.push(token);
    equation.tags.push(...row.tags);
    equation.fault ??= row.fault;
    isComplete ||= hasEquals(tokens);
  });
  return equations;
}

/** O(h^5), or a multiple of a derivative at an unknown point such as xi. */
function isErrorTerm(summand: readonly Token[], names: ReadonlySet<string>): boolean {
  const text = characters(summand);
  const unknownPoint = /[)'}\w]\(\\(xi|eta|zeta)(?:_\w+)?\)$/.exec(text)?.[1];
  if (unknownPoint) return !names.has(unknownPoint) && /[A-Za-z][\^']/.test(text);
  const isOneBracket = depthsOf(summand).filter((depth) => depth === 0).length === 3;
  return /^[Oo]\(.*\)$/.test(text) && isOneBracket && !names.has(text[0]);
}

function withoutErrorTerm(side: readonly Token[], names: ReadonlySet<string>): readonly Token[] {
  let end = side.length;
  for (const sign of outermost(side, '+', '-').reverse()) {
    if (!isErrorTerm(side.slice(sign + 1, end), names)) break;
    end = sign;
  }
  return side.slice(0, end);
}

/** A number in brackets at the end, after a mere space. */
function unclearNumber(tokens: readonly Token[]): InputError | undefined {
  const bracket = tokens.findLastIndex(({ text }) => text === '(');
  const ending = characters(tokens.slice(bracket));
  if (!tokens[bracket]?.space || isOperator(tokens[bracket - 1]) || !EQUATION_NUMBER.test(ending))
    return undefined;
  return new InputError(
    `${quote(ending)} may be a factor or the number of the equation. Remove it, or write \\cdot before it.`,
    tokens[bracket].place,
  );
}

/** What has no "=" comes back with one side. Equations without a number share the next one, or the one on their left. */
export function equationsIn(tokens: readonly Token[], vocabulary: Vocabulary): Equation[] {
  const { names } = vocabulary;
  const [lead, ...rows] = rowsOf(flattened(tokens), vocabulary);
  const equations = joined(rows);
  return equations.map(({ tokens: equation, fault }, i) => {
    const sides = splitAt(equation, '=');
    const before = [lead, ...equations.slice(0, i)].findLast(({ tags }) => tags.length > 0)?.tags.at(-1);
    const after = equations.slice(i).find(({ tags }) => tags.length > 0)?.tags[0];
    return {
      place: { ...equation[0].place },
      sides: sides.map((side) => withoutErrorTerm(side, names)),
      hasErrorTerm: sides.some((side) => withoutErrorTerm(side, names).length < side.length),
      label: lead.tags.length > 0 ? before : after,
      fault: fault ?? unclearNumber(equation),
    };
  });
}

export function fragmentError({ sides: [tokens], place }: Equation): InputError {
  return new InputError(
    `${quote(spelling(tokens))} has no "=" outside brackets. A line that goes on with a formula begins with +, - or \\times.`,
    place,
  );
}
