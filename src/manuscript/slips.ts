/**
 * The slips that change how a formula is read, or keep it from being read: a lost sign, a lost or wrong power of h, and a
 * wrong index or argument. Each edit is made in the tokens, and the formula is read again.
 */
import { distinct } from '../exact/list.js';
import { characters, isLetterToken, scriptsIn, type Script } from '../syntax/latex/scripts.js';
import { BREAK, CLOSERS, CLOSING, isOperator, tokenize, type Token } from '../syntax/latex/tokens.js';
import { latexName, spanning, textOf, type Rewriting, type Span } from '../syntax/span.js';
import { Traced } from '../syntax/traced.js';
import type { Relation } from './relations.js';

export interface Slip {
  /** With the edit made. It keeps its place. */
  readonly relation: Relation;
  readonly rewriting: Rewriting;
  /** Whether it adds or drops a factor h, which a letter may also hold, as F_n = h f_n does. */
  readonly isOfStep: boolean;
}

/** No paper has a formula for equations of a higher order. */
const HIGHEST_POWER = 5;

type Edit = Omit<Slip, 'relation'> & { readonly tokens: Token[] };

const typed = (text: string, { place }: Token): Token[] =>
  tokenize(Traced.of(text, place))
    .filter((token) => token.text !== BREAK)
    .map((token) => ({ ...token, place, space: 'plain' }));

const isScriptSign = (token?: Token): boolean => token?.text === '_' || token?.text === '^';

/** The edits of one list of tokens, and of the groups in it. */
function editsIn(
  tokens: readonly Token[],
  step: string,
  scripts: readonly Script[],
  counter: string | undefined,
): Edit[] {
  const edits: Edit[] = [];
  const offer = (
    from: number,
    to: number,
    text: string,
    span: Span | undefined,
    isOfStep = false,
    right = text,
  ): void => {
    if (span)
      edits.push({
        tokens: tokens.toSpliced(from, to - from, ...typed(text, tokens[from])),
        rewriting: { span, right },
        isOfStep,
      });
  };
  const powers = Array.from({ length: HIGHEST_POWER }, (_, k) => (k === 0 ? step : `${step}^${k + 1}`));
  tokens.forEach((token, i) => {
    const [before, next] = [tokens[i - 1], tokens[i + 1]];
    const { span, group, text } = token;
    if (
      before?.text === '_' ||
      (before?.text === '^' && /^\(\d+\)$/.test(characters(group ?? []))) ||
      (before?.text === '^' && scriptsIn(tokens.slice(Math.max(0, i - 4), i + 1)).at(-1)?.counter)
    ) {
      const own = group ?? [token];
      const inner = group ? spanning(own[0]?.span, own.at(-1)?.span) : span && { ...span, isBare: true };
      const isNumber = (some: readonly Token[]): boolean => /^\(?\d+\)?$/.test(characters(some));
      const others = scripts.filter(
        (script) => script.counter === counter || (isNumber(own) && isNumber(script.tokens)),
      );
      const texts = others
        .flatMap((script) => spanning(script.tokens[0]?.span, script.tokens.at(-1)?.span) ?? [])
        .map(textOf);
      const letter = counter && latexName(counter);
      const counted =
        inner &&
        letter &&
        (isLetterToken(own[0])
          ? textOf(inner).replace(/^\\?[A-Za-z]+/, letter)
          : `${letter}+${textOf(inner)}`);
      for (const other of new Set([...texts, ...(counted ? [counted] : [])]))
        if (inner && other !== textOf(inner)) offer(i, i + 1, `{${other}}`, inner, false, other);
      return;
    }
    if (isScriptSign(before) || text === '\\text') return;
    for (const edit of group ? editsIn(group, step, scripts, counter) : [])
      edits.push({ ...edit, tokens: tokens.with(i, { ...token, group: edit.tokens }) });
    const isArgument = before?.text === '\\frac' || tokens[i - 2]?.text === '\\frac';
    const gap = span && { ...span, to: span.from };
    const endsValue = isScriptSign(tokens[i - 2]) || CLOSERS.has(before?.text);
    const startsFactor = !isOperator(token) && !CLOSERS.has(text) && !/^[_^',]$/.test(text);
    if (endsValue && startsFactor && !isArgument)
      for (const sign of '+-') offer(i, i, sign, gap, false, `${sign} `);
    if (text === step) {
      const end = i + (next?.text === '^' ? 3 : 1);
      const whole = spanning(span, tokens[end - 1]?.span);
      const isAlone = end - i === tokens.length || isArgument || tokens[end]?.text === '/';
      for (const power of [isAlone ? '1' : '', ...powers])
        if (power !== characters(tokens.slice(i, end)))
          offer(
            i,
            end,
            isArgument ? `{${power}}` : power,
            whole && { ...whole, isBare: isArgument },
            true,
            power,
          );
    }
    const startsValue = isLetterToken(token) && /^[_^'(]$/.test(next?.text) && text !== step;
    const startsSummand = text === '\\frac' && (!before || isOperator(before));
    if (
      (startsValue || CLOSING.has(text) || startsSummand) &&
      !isArgument &&
      !(CLOSING.has(text) && isLetterToken(before) && !isScriptSign(tokens[i - 2]))
    )
      for (const power of powers)
        offer(
          i,
          i,
          power,
          gap,
          true,
          `${/^\\[A-Za-z]+$/.test(before?.text) && !token.space ? ' ' : ''}${power} `,
        );
  });
  return edits;
}

/**
 * @param company The equations that are read with it, whose indices it may have meant.
 * @param step The step as the text types it.
 */
export function slipsIn(relation: Relation, company: readonly Relation[], step: string): Slip[] {
  const scripts = distinct(
    company
      .flatMap(({ sides }) => sides.flatMap(scriptsIn))
      .filter(({ kind, base }) => kind !== '(' && base !== step),
    (a, b) => a.text === b.text,
  );
  const counters = relation.sides.flatMap(scriptsIn).flatMap(({ counter }) => counter ?? []);
  const [counter] = counters.toSorted(
    (a, b) => counters.filter((one) => one === b).length - counters.filter((one) => one === a).length,
  );
  return relation.sides.flatMap((side, k) =>
    editsIn(side, step, scripts, counter).map(({ tokens, ...slip }) => ({
      ...slip,
      relation: { ...relation, sides: relation.sides.with(k, tokens) },
    })),
  );
}
