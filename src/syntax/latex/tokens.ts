/** LaTeX as TeX sees it: single characters, commands and groups in braces, without what only lays them out. */
import { InputError, quote, type Place } from '../errors.js';
import { LIMITS } from '../limits.js';
import type { Span } from '../span.js';
import type { Traced } from '../traced.js';
import { plainTraced } from '../typography.js';
import { characters, showsValue } from './scripts.js';

export interface Token {
  /** A character or a command. A group is `{`. */
  readonly text: string;
  readonly place: Place;
  /** Of a group, with its braces. A token that was not typed has none. */
  readonly span?: Span;
  /** What parts it from the token before: `wide` is & or \quad, and `thin` is \, between groups of digits. */
  readonly space?: 'plain' | 'thin' | 'wide';
  readonly group?: readonly Token[];
  /** Of a `GRID`. */
  readonly grid?: Grid;
  /** The numbers of equations that stand between it and the token before. */
  readonly tags?: readonly string[];
}

/** A matrix or a Butcher array. */
export interface Grid {
  readonly rows: readonly (readonly (readonly Token[])[])[];
  /** The rows that have a line above them. */
  readonly rules: readonly number[];
  /** Whether a line parts the first column from the rest. */
  readonly hasBar: boolean;
}

/** The end of a row, which need not be the end of a formula. */
export const BREAK = '\\\\';
/** A remark in words. Its group holds them. */
export const REMARK = '\\text';
export const GRID = '\\matrix';
/** Between the cells of a grid, and between its rows, while it is being read. */
export const [CELL, RULE] = ['&', '\\hline'];

const SYNONYMS = new Map(
  Object.entries({
    '\\frac': 'dfrac tfrac cfrac nicefrac sfrac',
    '*': 'cdot times ast star',
    '/': 'div slash',
    "'": 'prime',
    '=': 'approx simeq cong doteq equiv triangleq coloneqq gets leftarrow',
    '>': 'ge geq geqslant gt',
    '<': 'le leq leqslant lt in',
    '[': 'lbrack',
    ']': 'rbrack',
    '\\{': 'lbrace',
    '\\}': 'rbrace',
    '\\dots': 'ldots cdots dotsc dotsb',
    '\\bar': 'overline',
    '\\hat': 'widehat',
    '\\tilde': 'widetilde',
    '\\epsilon': 'varepsilon',
    '\\phi': 'varphi',
    '\\theta': 'vartheta',
    '\\rho': 'varrho',
    [REMARK]: 'textrm textit textbf textnormal mbox hbox intertext shortintertext',
    [BREAK]: 'cr newline tabularnewline',
    [RULE]: 'midrule toprule bottomrule hdashline',
    '\\nabla': 'bigtriangledown triangledown',
    '\\Delta': 'varDelta triangle bigtriangleup',
  }).flatMap(([text, commands]) => commands.split(' ').map((command) => [`\\${command}`, text])),
);

const BRACED = String.raw`\s*\{(?:[^{}]|\{[^{}]*\})*\}`;
const END = '(?![A-Za-z])';
const anyOf = (words: string): string => String.raw`\\(?:${words.replaceAll(' ', '|')})${END}`;

/** The first that matches is taken. */
const LEXEMES = {
  comment: '%.*',
  // A brace that gathers a system of formulas belongs to its environment.
  begin: String.raw`(?:\\left\s*\\(?:\{|lbrace)\s*)?\\begin\s*\{(?:(?:array|tabular|alignat\*?|alignedat|IEEEeqnarray\*?)\}(?:\[\w\])?${BRACED}|[A-Za-z]+\*?\}(?:\[[tbc]\])?)|\\[[(]`,
  end: String.raw`\\end\s*\{[A-Za-z]+\*?\}(?:\s*\\right\s*\\(?:\}|rbrace))?|\\[\])]`,
  dollar: String.raw`\$\$?`,
  // Offstep goes on with a number that is too long for a line after a printed backslash.
  longNumber: String.raw`\\backslash\s*\\\\(?:[\s&]|\\q?quad)*(?=\d)`,
  break: String.raw`\\\\\*?(?:\[\s*-?[\d.]+\s*[a-z]{2}\s*\])?`,
  newline: '\n',
  tag: String.raw`${anyOf('tag')}\*?${BRACED}|${anyOf('l?eqno')}\s*(?:\([^()]*\)|${BRACED})`,
  wide: `&|[ \\t]{2,}(?=\\([\\d.]+\\)[ \\t]*(?:\\n|$))|${anyOf('q?quad hfill')}|${anyOf('hspace')}\\*?${BRACED}`,
  thin: String.raw`\\,`,
  layout: [
    String.raw`[^\S\n]|[~\u2062]|\\[ ;:!>]|\\(?=\n)`,
    `${anyOf('label vspace [hv]?phantom color textcolor noalign cline')}\\*?${BRACED}`,
    `${anyOf('rule')}(?:\\[[^\\]]*\\])?${BRACED}${BRACED}`,
    `${anyOf('left right [bB]igg?[lrm]?')}(?:\\s*\\.)?`,
    anyOf('nonumber notag (?:display|text|script)style allowbreak allowdisplaybreaks displaybreak'),
    anyOf('begingroup endgroup small footnotesize scriptsize tiny boxed lefteqn enspace thinspace'),
    anyOf('(?:no)?limits ensuremath xspace (?:math)?strut qedhere vec underline pmb mathbb mathop'),
    anyOf('math(?:rm|it|bf|sf|cal|scr|normal) boldsymbol bm bf rm it cal operatorname'),
  ].join('|'),
  token: String.raw`\\[A-Za-z]+|\\.|\.\.\.|:=|.`,
};
const LEXEME = new RegExp(
  Object.entries(LEXEMES)
    .map(([name, pattern]) => `(?<${name}>${pattern})`)
    .join('|'),
  'gu',
);
const GRID_ENVIRONMENT = /\{(?:array|tabular|[pbB]?(?:small)?matrix\*?)\}/;

const tooDeep = (place: Place): InputError =>
  new InputError(`nesting is over the limit of ${LIMITS.nesting}.`, place);

/** What YAML and JSON make of \frac, \bar, \times, \right or \nonumber between double quotes. */
const ESCAPED = /(?![\t\n\r])\p{Cc}|\t(?:imes|frac|ilde|ag|ext|heta|au)|\r(?:ight|ho)|\no(?:number|tag)/u;

const THOUSANDS = /(?<![\d.]|\d,|\d\{,\})[1-9]\d{0,2}(?:(?:,|\{,\})(?:\\!)?\d{3})+(?!\d|,\d)/g;
const DECIMAL_COMMA = /(?<![\d,.])0,\d\d|\d\{,\}(?!\d{3}(?!\d))\d/;

/** 120,960 is one number, unless the text also has commas that can only be decimal ones. */
export function withoutThousandsCommas(texts: readonly Traced[]): readonly Traced[] {
  if (texts.some(({ text }) => DECIMAL_COMMA.test(text))) return texts;
  return texts.map((text) => text.replace(THOUSANDS, ([number]) => number.replace(/\D/g, '')));
}

function withPlainSigns(text: Traced): Traced {
  const signs: Readonly<Record<string, string>> = {
    '∇': '\\nabla ',
    '∑': '\\sum ',
    '≈': '=',
    '≃': '=',
    '*': '\\ast ',
    '√': '\\sqrt ',
  };
  return plainTraced(
    text.replace(
      /[∇∑≈≃√]|(?<=\^\{\**)\*|[₀-₎ₙᵢⱼₖₘ]+/g,
      ([typed]) => signs[typed] ?? `_{${typed.normalize('NFKC')}}`,
    ),
  );
}

export function tokenize(source: Traced): Token[] {
  const first = source.placeAt(0);
  if (ESCAPED.test(source.text))
    throw new InputError(
      'between double quotes, a backslash starts an escape. Write LaTeX on the lines after "given: |", or double each backslash.',
      first,
    );
  const open: { tokens: Token[]; place: Place; opening?: string; start?: Omit<Token, 'text'> }[] = [
    { tokens: [], place: first },
  ];
  const within = withPlainSigns(source);
  let [environments, isInDollars] = [0, false];
  /** Where the \left or \big before the next token begins. */
  let sized: number | undefined;
  let space: Token['space'];
  let tags: string[] | undefined;
  for (const { 0: typed, groups = {}, index } of within.text.matchAll(LEXEME)) {
    const place = within.placeAt(index);
    const span = { within, from: sized ?? index, to: index + typed.length, isLatex: true };
    sized = /^\\(?:left|[bB]igg?l?)$/.test(typed) ? index : typed === ' ' ? sized : undefined;
    const { tokens, opening, start = { place } } = open[open.length - 1];
    if (groups.begin || groups.end) environments += groups.begin ? 1 : -1;
    if (groups.dollar) isInDollars = !isInDollars;
    const endsLine = groups.newline && environments <= 0 && !isInDollars;
    if (groups.tag) tags = [...(tags ?? []), typed.replace(/^\\[a-z]+|[\s*{}()$]/g, '')];
    if (groups.begin && GRID_ENVIRONMENT.test(typed)) {
      if (
        open.push({ tokens: [], place, opening: typed, start: { place, space, tags, span } }) > LIMITS.nesting
      )
        throw tooDeep(place);
      [space, tags] = ['plain', undefined];
    } else if (opening && groups.end && GRID_ENVIRONMENT.test(typed)) {
      open.pop();
      for (const token of gridOrLines(opening, tokens, start)) open[open.length - 1].tokens.push(token);
      space = 'plain';
    } else if (opening && (typed === CELL || groups.dollar)) {
      if (typed === CELL) tokens.push({ text: CELL, place });
    } else if (groups.begin || groups.end || groups.dollar || groups.break || endsLine) {
      tokens.push({ text: BREAK, place, tags });
      [space, tags] = ['plain', undefined];
    } else if (!groups.token) {
      if (!groups.longNumber) space = groups.wide ? 'wide' : (space ?? (groups.thin ? 'thin' : 'plain'));
    } else if (typed === '}') {
      if (open.length === 1 || opening)
        throw new InputError('a "}" closes no "{". Remove it, or add the "{".', place);
      open.pop();
      const { tokens: outer } = open[open.length - 1];
      const brace = outer[outer.length - 1];
      outer[outer.length - 1] = { ...brace, span: { ...span, from: brace.span?.from ?? index } };
      space = undefined;
    } else {
      const group = typed === '{' ? [] : undefined;
      const sign = typed === '...' ? '\\dots' : typed === ':=' ? '=' : (SYNONYMS.get(typed) ?? typed);
      tokens.push({ text: sign, place, span, space, group, tags });
      if (group && open.push({ tokens: group, place }) > LIMITS.nesting) throw tooDeep(place);
      [space, tags] = [undefined, undefined];
    }
  }
  if (open[1]?.opening)
    throw new InputError(`${quote(open[1].opening)} is not closed. Add its \\end.`, open[1].place);
  if (open.length > 1)
    throw new InputError(
      `the "{" before ${quote(spelling(open[1].tokens))} is not closed. Add the "}".`,
      open[1].place,
    );
  return withRemarks([...open[0].tokens, { text: BREAK, place: within.placeAt(within.text.length), tags }]);
}

export const isOperator = (token?: Token): boolean => ['+', '-', '*', '/', '='].includes(token?.text ?? '');

/** An array may also lay out equations, or the lines of one long sum. */
function gridOrLines(opening: string, tokens: readonly Token[], start: Omit<Token, 'text'>): Token[] {
  const { place } = start;
  const rows: Token[][][] = [[[]]];
  const rules: number[] = [];
  for (const token of tokens) {
    const row = rows[rows.length - 1];
    if (token.text === RULE) rules.push(rows.length - 1);
    else if (token.text === CELL) row.push([]);
    else if (token.text !== BREAK) row[row.length - 1].push(token);
    else if (row.flat().length > 0) rows.push([[]]);
    else row.length = 1;
  }
  const filled = rows.filter((row) => row.flat().length > 0);
  const lines = filled.map((row) => row.flat());
  const goesOn = lines.slice(1).every((line, i) => isOperator(line[0]) || isOperator(lines[i].at(-1)));
  const isSum =
    goesOn && showsValue(tokens) && filled.every((row) => row.filter((cell) => showsValue(cell)).length <= 1);
  if (!isSum && !characters(tokens).includes('=')) {
    const hasBar = /\}(?:\[\w\])?\s*\{[\s|]*(?:@\{[^{}]*\})?[lcr]\s*\|/.test(opening);
    const cells = filled.map((row) => row.map(withRemarks));
    return [{ ...start, text: GRID, grid: { rows: cells, rules, hasBar } }];
  }
  const laidOut = tokens.flatMap((token, i): Token[] => {
    if (token.text === CELL || token.text === RULE) return [];
    return [tokens[i - 1]?.text === CELL ? { ...token, space: 'wide' } : token];
  });
  const brackets = /\{[pbB]/.test(opening) && !characters(tokens).includes('=') ? '()' : [BREAK, BREAK];
  return [{ ...start, span: undefined, text: brackets[0] }, ...laidOut, { text: brackets[1], place }];
}

/** Joins each \text to its words. */
function withRemarks(tokens: readonly Token[]): Token[] {
  return tokens.flatMap((token, i) => {
    if (token.group && tokens[i - 1]?.text === REMARK) return [];
    if (token.text === REMARK) return [{ ...token, group: tokens[i + 1]?.group ?? [] }];
    return [token.group ? { ...token, group: withRemarks(token.group) } : token];
  });
}

/** The tokens as LaTeX, for a message. */
export function spelling(tokens: readonly Token[]): string {
  return tokens
    .map(({ text, space, group }) => (space ? ' ' : '') + (group ? `{${spelling(group)}}` : text))
    .join('');
}

export const CLOSING: ReadonlyMap<string, string> = new Map([
  ['(', ')'],
  ['[', ']'],
  ['\\{', '\\}'],
]);

export const CLOSERS: ReadonlySet<string> = new Set(CLOSING.values());

/** For each token, the number of brackets around it. A bracket is outside itself. */
export function depthsOf(tokens: readonly Token[]): number[] {
  let depth = 0;
  return tokens.map(({ text }) => (CLOSING.has(text) ? depth++ : CLOSERS.has(text) ? --depth : depth));
}

/** The positions of these signs outside all brackets. */
export function outermost(tokens: readonly Token[], ...signs: readonly string[]): number[] {
  return depthsOf(tokens).flatMap((depth, i) => (depth === 0 && signs.includes(tokens[i].text) ? [i] : []));
}

/** The parts between those signs. */
export function splitAt(tokens: readonly Token[], ...signs: readonly string[]): Token[][] {
  const cuts = outermost(tokens, ...signs);
  return [-1, ...cuts].map((cut, k) => tokens.slice(cut + 1, cuts[k]));
}

export const isDigit = (token?: Token): boolean => /^\d$/.test(token?.text ?? '');
