/** Expands macros and conditions until a token is left that is printed or carried out. */
import { quote } from '../../../syntax/errors.js';
import { LIMITS } from '../../../syntax/limits.js';
import { MATH_ENVIRONMENT } from '../markup.js';
import { Conditions } from './conditions.js';
import { endless, type Input } from './input.js';
import { either, Meanings, plainMacro, type Macro, type Meaning } from './macros.js';
import { environmentOf, isCommand, spanOf, spelt, traceOf, type Token } from './tokens.js';

const OF_LATEX: Readonly<Record<string, Macro>> = {
  '\\empty': plainMacro([]),
  '\\@empty': plainMacro([]),
  '\\protect': plainMacro([]),
  '\\@gobble': plainMacro([], 1),
  '\\@firstoftwo': plainMacro(['#1'], 2),
  '\\@secondoftwo': plainMacro(['#2'], 2),
  '\\AtBeginDocument': plainMacro(['#1'], 1),
};
/** They begin and end the group of an environment that the manuscript defines. Nobody can type them. */
const [BEGIN, END] = ['\\<begin>', '\\<end>'];
/** It ends a list of tokens that is expanded by itself. */
const STOP = '\\<stop>';

export class Expander {
  readonly meanings = new Meanings();
  readonly conditions: Conditions = new Conditions(this);
  /** What closes the mathematics that is open. A brace has the depth of its group. */
  private readonly math: string[] = [];
  private nesting = 0;

  constructor(readonly input: Input) {
    for (const [name, macro] of Object.entries(OF_LATEX)) this.meanings.set(name, macro);
  }

  get isInMath(): boolean {
    return this.math.length > 0;
  }

  /** A definition that may not be in the paper leaves the old meaning possible. */
  define(name: string, meaning: Meaning, isGlobal = false): void {
    const old = this.conditions.isInDoubt && this.meanings.get(name);
    this.meanings.set(name, old ? either(old, meaning) : meaning, isGlobal);
  }

  /** Follows a token that is printed into or out of a group, or of mathematics. */
  followGroups({ text }: Token): void {
    const { math, meanings } = this;
    const { begins, ends } = environmentOf(text);
    if (begins || /^(?:\{|\\(?:begingroup|bgroup|[[(]))$/.test(text)) meanings.beginGroup();
    else if (ends || /^(?:\}|\\(?:endgroup|egroup|[\])]))$/.test(text)) meanings.endGroup();
    if (text[0] === '\n' && text.length > 1) math.length = 0;
    else if (text === '$$' && math.at(-1) === '$') return;
    else if (math.at(-1) === (text === '}' ? `}${meanings.depth}` : text)) math.pop();
    else if (text === '\\ensuremath' && this.input.peek() === '{') math.push(`}${meanings.depth}`);
    else if (text[0] === '$') math.push(text);
    else if (text === '\\[' || text === '\\(') math.push(text === '\\[' ? '\\]' : '\\)');
    else if (begins && MATH_ENVIRONMENT.test(begins)) math.push(`\\end{${begins}}`);
  }

  private substitute(token: Token, { prefix = [], parameters, body }: Macro): void {
    const { input } = this;
    for (const text of prefix) input.accept(text);
    const values = parameters.map(({ fallback, delimiter }) =>
      fallback ? (input.optional() ?? fallback) : delimiter ? input.until(...delimiter) : input.argument(),
    );
    const source = spanOf(token, prefix.length + parameters.length > 0 ? input.latest : token);
    const expansion = { name: token.text, undecided: token.expansion?.undecided ?? new Set<string>() };
    const { begins, ends } = environmentOf(token.text);
    const tokens: Token[] = [];
    for (const text of begins ? [BEGIN, ...body] : ends ? [...body, END] : body) {
      const value = /^#\d$/.test(text)
        ? (values[Number(text[1]) - 1] ?? [])
        : [text[0] === '\n' ? ' ' : text.replace(/^#(#+)/, (all) => all.slice(all.length / 2))];
      input.charge(token, value.length);
      for (const one of value) tokens.push(typeof one === 'string' ? { text: one, source, expansion } : one);
    }
    input.putBack(tokens);
  }

  /** The insides of LaTeX are not known, and a macro that calls itself may not end if its condition is undecided. */
  private canExpand({ text, expansion }: Token, { body }: Macro): boolean {
    const isInternal = (name: string, i: number): boolean =>
      /^\\(?!@(?:undefined|addtoreset)?$).*@/.test(name) &&
      !this.meanings.get(name) &&
      !/^\\(?:[gex]?def|let)$/.test(body[i - 1]);
    return !expansion?.undecided.has(text) && !body.some(isInternal);
  }

  /** Puts back one token in place of all that was taken from `first` on. */
  private replace(first: Token, text: string): void {
    this.input.charge(first, 1);
    this.input.putBack([{ text, source: spanOf(first, this.input.latest), expansion: first.expansion }]);
  }

  private expandBuiltIn(token: Token, name: string): boolean {
    const { input } = this;
    if (name === BEGIN) this.meanings.beginGroup();
    else if (name === END) this.meanings.endGroup();
    else if (name === '\\expandafter') {
      const [first, second] = [input.takeAfterSpaces(), input.takeAfterSpaces()];
      if (second && !this.expand(second)) input.putBack([second]);
      if (first) input.putBack([first]);
    } else if (name === '\\csname' || ((name === '\\begin' || name === '\\end') && input.peek() === '{')) {
      const typed = name === '\\csname' ? input.until('\\endcsname') : input.argument();
      const { latest } = input;
      const word = spelt(this.expanded(typed));
      input.latest = latest;
      this.replace(token, name === '\\csname' ? `\\${word}` : `${name}{${word}}`);
    } else if (MATH_ENVIRONMENT.test(name.replace(/^\\(?:end)?/, ''))) {
      // \equation and \endequation are the halves of LaTeX's own environment, even once it is defined anew.
      const half = name.replace(/^\\(end)?(.*)/, (_, end = 'begin', own) => `\\${end}{${own}}`);
      this.meanings.set(`\\<${half}>`, { kind: 'builtIn', name: half }, true);
      this.replace(token, `\\<${half}>`);
    } else return this.conditions.read(token, name);
    return true;
  }

  /** Expands a token once. False if it stays as it is. */
  private expand(token: Token): boolean {
    if (!isCommand(token.text)) return false;
    const meaning = this.meanings.get(token.text) ?? { kind: 'builtIn', name: token.text };
    if (++this.nesting > LIMITS.nesting) throw endless(token);
    let isExpanded = false;
    if (meaning.kind === 'builtIn') isExpanded = this.expandBuiltIn(token, meaning.name);
    else if (meaning.kind === 'macro' && (isExpanded = this.canExpand(token, meaning)))
      this.substitute(token, meaning);
    else {
      const { body } = meaning;
      this.input.charge(token, body.length);
      if (body.includes('=') && (body.includes('_') || body.includes('^')))
        this.input.note(
          token,
          `${quote(token.text)} may hold a formula, and could not be expanded. Write it out.`,
        );
    }
    this.nesting--;
    return isExpanded;
  }

  private nextTyped(): Token | undefined {
    let token = this.input.take();
    while (token && this.expand(token)) token = this.input.take();
    return token;
  }

  /** A command that \let has copied comes under its first name. */
  next(): Token | undefined {
    const token = this.nextTyped();
    const meaning = token && isCommand(token.text) ? this.meanings.get(token.text) : undefined;
    return token && meaning?.kind === 'builtIn' ? { text: meaning.name, source: traceOf(token) } : token;
  }

  /** With all that can be expanded, as \edef does it. */
  expanded(tokens: readonly Token[]): Token[] {
    const result: Token[] = [];
    this.input.putBack([...tokens, { text: STOP, source: traceOf(this.input.latest) }]);
    for (let token = this.nextTyped(); token && token.text !== STOP; token = this.nextTyped())
      result.push(token.text === '\\noexpand' ? (this.input.take() ?? token) : token);
    return result;
  }
}
