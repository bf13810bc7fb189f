/**
 * Follows \if, \else and \fi. Where a condition cannot be decided, all its branches are read, and its commands stay in
 * the text, so that a formula with one inside it is not taken for the sum of its branches.
 */
import { last } from '../../../exact/list.js';
import type { Input } from './input.js';
import { isSame, UNDECIDED, type Meanings } from './macros.js';
import { isCommand, isSpace, traceOf, type Token } from './tokens.js';

/** What a condition asks of the expander. */
export interface State {
  readonly input: Input;
  readonly meanings: Meanings;
  readonly isInMath: boolean;
  next(): Token | undefined;
}

const OF_TEX =
  /^\\if(?:\?|true|false|x|defined|num|dim|odd|case|cat|csname|[mvh]mode|inner|eof|void|[hv]box)?$/;
const TAKES_ARGUMENTS = /^\\(?:ifthenelse|if(?:un)?def(?:empty|void|string)?|@if[a-z]+|If[A-Z]\w+)$/;
/** A package may define any command, so these are the only ones that are known without a definition. */
const DEFINED = /^\\(?:section|begin|end|frac|relax|par|documentclass|newcommand)$/;
const UNDEFINED = /^\\@?undefined$/;

export class Conditions {
  /** For each open condition, whether it was decided. */
  private readonly open: boolean[] = [];
  private undecided = 0;

  constructor(private readonly tex: State) {}

  /** Whether the text that is being read may not be in the paper. */
  get isInDoubt(): boolean {
    return this.undecided > 0;
  }

  private builtIn(text: string): string | undefined {
    const meaning = this.tex.meanings.get(text);
    return !meaning ? text : meaning.kind === 'builtIn' ? meaning.name : undefined;
  }

  /** A package's \ifsomething ends with \fi, unless it takes its branches as arguments. */
  private kindOf(name: string): 'fi' | 'arguments' | undefined {
    if (OF_TEX.test(name)) return 'fi';
    if (TAKES_ARGUMENTS.test(name)) return 'arguments';
    if (!name.startsWith('\\if') || name === '\\iff') return undefined;
    return this.tex.input.peek() === '{' ? 'arguments' : 'fi';
  }

  private isDefined(text: string): boolean | undefined {
    const name = this.builtIn(text);
    if (name === undefined || !isCommand(name) || DEFINED.test(name) || OF_TEX.test(name)) return true;
    return UNDEFINED.test(name) ? false : undefined;
  }

  private areSame(a: string, b: string): boolean | undefined {
    const [first, second] = [a, b].map(
      (name) => this.tex.meanings.get(name) ?? { kind: 'builtIn' as const, name },
    );
    if (
      [first, second].some(
        (one) => one.kind === 'unknown' || (one.kind === 'builtIn' && one.name === UNDECIDED),
      )
    )
      return undefined;
    if (isSame(first, second)) return true;
    const known = [a, b].map((text) => this.isDefined(text));
    if (known.includes(undefined) && isCommand(a) && isCommand(b)) return undefined;
    return known.every((one) => one === false);
  }

  /** The characters that the text expands to, as long as they can begin a match. */
  private characters(start: RegExp): string {
    let text = '';
    for (let token = this.tex.next(); token; token = this.tex.next()) {
      if (!start.test(text + token.text)) return (this.tex.input.putBack([token]), text);
      text += token.text;
    }
    return text;
  }

  private decide(name: string): boolean | undefined {
    const { tex } = this;
    const operand = (): string => tex.input.takeAfterSpaces()?.text ?? '';
    if (name === '\\iftrue' || name === '\\iffalse') return name === '\\iftrue';
    if (name === '\\ifmmode') return tex.isInMath;
    if (name === '\\ifdefined') return this.isDefined(operand());
    if (name === '\\ifx') return this.areSame(operand(), operand());
    if (name === '\\if') {
      tex.input.putBack([tex.input.takeAfterSpaces() ?? []].flat());
      const [a, b] = [tex.next(), tex.next()].map((token) => token?.text ?? '\\');
      return isCommand(a) || isCommand(b) ? undefined : a === b;
    }
    if (name !== '\\ifnum') return undefined;
    const comparison = this.characters(/^\s{0,9}-?\d{0,9}(?:\s{0,9}[<=>]\s{0,9}-?\d{0,9}|\s{0,9})$/);
    const [, a, sign, b] = /(-?\d+)\s*([<=>])\s*(-?\d+)/.exec(comparison) ?? [];
    return sign ? '<=>'[Math.sign(Number(a) - Number(b)) + 1] === sign : undefined;
  }

  /** Passes over a branch, and tells whether an \else ended it. */
  private skip(stopsAtElse: boolean): boolean {
    let [depth, previous] = [0, ''];
    const isEnd = (tokens: readonly Token[]): boolean => {
      const { text } = last(tokens);
      const name = this.builtIn(text) ?? '';
      // A name that is only now being defined is no condition yet.
      const isNew = /^\\(?:newif|let|g?def)$/.test(previous) && !OF_TEX.test(name);
      if (!isSpace(text)) previous = text;
      if (!isNew && this.kindOf(name) === 'fi') depth++;
      return name === '\\fi' ? depth-- === 0 : name === '\\else' && depth === 0 && stopsAtElse;
    };
    return this.builtIn(this.tex.input.through(isEnd, '\\fi').at(-1)?.text ?? '') === '\\else';
  }

  /** Writes \ifthenelse{test}{A}{B} and its like with \else and \fi. */
  private spellOut(token: Token): void {
    const { input } = this.tex;
    const groups: Token[][] = [];
    while (groups.length < 4 && (groups.length === 0 || input.peek() === '{')) groups.push(input.argument());
    const word = (text: string): Token => ({ ...token, text, source: traceOf(token), at: undefined });
    const branches = groups.slice(groups.length > 2 ? 1 : 0);
    input.charge(token, branches.flat().length);
    input.putBack([
      ...branches.flatMap((branch, i) => [word(i === 0 ? UNDECIDED : '\\else'), ...branch]),
      word('\\fi'),
    ]);
  }

  /** True if the token has been carried out, and is not printed. */
  read(token: Token, name: string): boolean {
    if (name === '\\else' || name === '\\fi') {
      const isDecided = this.open.at(-1);
      if (name === '\\else' && isDecided) this.skip(false);
      if ((name === '\\fi' || isDecided) && this.open.pop() === false) this.undecided--;
      return isDecided === true;
    }
    const isNegated = name === '\\unless';
    const own = isNegated ? (this.builtIn(this.tex.input.takeAfterSpaces()?.text ?? '') ?? '') : name;
    const kind = this.kindOf(own);
    if (kind === 'arguments') this.spellOut(token);
    if (kind !== 'fi') return kind !== undefined;
    const value = this.decide(own);
    if (value === undefined) {
      this.undecided++;
      token.expansion?.undecided.add(token.expansion.name);
    }
    if (value !== isNegated || this.skip(true)) this.open.push(value !== undefined);
    return value !== undefined;
  }
}
