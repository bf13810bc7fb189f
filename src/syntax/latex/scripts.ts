/** Subscripts and superscripts, and the letters that count the steps in them. */
import type { Token } from './tokens.js';

/** A letter with one of its scripts, such as the n+1 of y_{n+1}. A bracket counts as one, for y(n+1). */
export interface Script {
  readonly base: string;
  readonly kind: '_' | '^' | '(';
  /** The script as it stands in its list: one token, or a group. */
  readonly token: Token;
  readonly tokens: readonly Token[];
  readonly text: string;
  /** The letter that it is counted from, if it is a letter plus or minus something. */
  readonly counter?: string;
}

const NO_LETTER =
  /^\\(?:frac|sqrt|sum|prod|int|dots|text|matrix|hline|bar|hat|tilde|check|breve|d+ot|infty|pm|nabla|partial)$/;

export const isLetterToken = (token?: Token): boolean =>
  /^\\?[A-Za-z]+$/.test(token?.text ?? '') && !NO_LETTER.test(token?.text ?? '');

/** The characters alone, without braces and spaces. */
export function characters(tokens: readonly Token[]): string {
  return tokens.map(({ text, group }) => (group ? characters(group) : text)).join('');
}

const opened = (tokens: readonly Token[]): Token[] =>
  tokens.flatMap((token) => (token.text === '{' && token.group ? opened(token.group) : token));

function counterOf(tokens: readonly Token[]): string | undefined {
  const all = opened(tokens);
  const bare = /^[([]$/.test(all[0]?.text) && /^[)\]]$/.test(all.at(-1)?.text ?? '') ? all.slice(1, -1) : all;
  const leads = isLetterToken(bare[0]) && /^[-+,]?$/.test(bare[1]?.text ?? '');
  const ends = /^\d+\+$/.test(characters(bare.slice(0, -1))) && isLetterToken(bare.at(-1));
  return (leads ? bare[0] : ends ? bare.at(-1) : undefined)?.text.replace('\\', '');
}

/** Those at every depth, but not those inside a script. */
export function scriptsIn(tokens: readonly Token[]): Script[] {
  const scripts: Script[] = [];
  let base: string | undefined;
  for (let i = 0; i < tokens.length; i++) {
    const { text, group, grid } = tokens[i];
    const next = tokens[i + 1];
    const isScript = (text === '_' || text === '^') && next;
    const end = text === '(' || text === '[' ? i : isScript && /^[([]$/.test(next.text) ? i + 1 : undefined;
    const closing =
      end === undefined ? -1 : tokens.slice(end, end + 8).findIndex((one) => /^[)\]]$/.test(one.text));
    const inner =
      end !== undefined && closing > 0
        ? tokens.slice(end + 1, end + closing)
        : isScript
          ? (next.group ?? [next])
          : [];
    const counter = counterOf(inner);
    if (base && (isScript || (counter && /^\\?[A-Za-z]+(?:[-+]\d+)?$/.test(characters(inner)))))
      scripts.push({
        base,
        kind: isScript ? text : '(',
        token: next,
        tokens: inner,
        text: characters(inner),
        counter,
      });
    if (isScript) i += end === undefined ? 1 : 1 + Math.max(0, closing);
    else {
      const inside = text === '\\text' ? [] : (grid?.rows.flat() ?? (group ? [group] : []));
      for (const part of inside) scripts.push(...scriptsIn(part));
      const letter = group ? opened(group).findLast((one) => one.text !== "'") : tokens[i];
      const isOne = !group || opened(group).filter(isLetterToken).length === 1;
      if (text !== "'")
        base =
          isOne && isLetterToken(letter)
            ? letter?.text.replace('\\', '')
            : group?.length === 0
              ? base
              : undefined;
    }
  }
  return scripts;
}

/** The letters from which two different points are counted, as n is in y_{n+1} = y_n + h f_n. A difference holds two. */
export function indicesIn(tokens: readonly Token[]): Set<string> {
  const seen = new Map<string, string>();
  const found = new Set<string>();
  const hasDifference = /\\(?:nabla|[Dd]elta)(?![txh_])/.test(characters(tokens));
  for (const { base, kind, text, counter } of scriptsIn(tokens)) {
    if (!counter || base === 'h') continue;
    // An exponent or an argument may be anything, so there it must be one letter that stands at both points.
    const key = kind === '_' ? counter : `${counter} ${kind}${base}`;
    if ((seen.get(key) ?? text) !== text || (kind === '_' && (hasDifference || /[-+]\d/.test(text))))
      found.add(counter);
    seen.set(key, text);
  }
  return found;
}

/**
 * Whether they show a value at a point, such as f_0 or u^{n+1}.
 * @param indices By default, any letter may be one.
 */
export function showsValue(tokens: readonly Token[], indices?: ReadonlySet<string>): boolean {
  const isPoint = ({ base, kind, counter, text }: Script): boolean =>
    counter !== undefined &&
    kind !== '(' &&
    base !== 'h' &&
    !text.includes(',') &&
    (indices ? indices.has(counter) : kind === '_' || /[-+]/.test(text));
  return /(?<!\\[a-z]*)[yfg]'*[_^(]/.test(characters(tokens)) || scriptsIn(tokens).some(isPoint);
}
