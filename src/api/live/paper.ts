/** What a referee takes from a paper, as a method file. */

export interface Paper {
  /** As LaTeX, or in Offstep's notation. */
  readonly formulas: string;
  readonly odeOrder: string;
  /** Such as `rho = -3/4, r = 1/3`. */
  readonly parameters: string;
  /** Such as `u = y, tau = h`. */
  readonly letters?: string;
  readonly fit: string;
  /** By the keys of `claims`. */
  readonly claims: Readonly<Record<string, string>>;
}

/** The name of the method file that is made of a paper's bare formulas. */
export const FORMULAS_FILE = 'paper.yaml';

/** The lines of the file that stand before the formulas. */
export const LINES_BEFORE = 2;
const INDENT = ' '.repeat(6);
/** YAML may break a line where an editor does not. */
const LINE_BREAK = /\r\n|[\n\r\u0085\u2028\u2029]/g;

/** Whatever it holds, it stays one value. */
const scalar = (text: string): string =>
  /^[\w(][\w ()+*/^.'-]*$/.test(text.trim()) ? text.trim() : JSON.stringify(text.trim().replace(/\s+/g, ' '));

const flowMap = (pairs: readonly (readonly string[])[]): string =>
  pairs.length === 0
    ? ''
    : `{ ${pairs.map(([key, value = '']) => `${scalar(key)}: ${scalar(value)}`).join(', ')} }`;

const formulaLines = ({ formulas }: Paper): string[] => formulas.split(LINE_BREAK);

/** The names and values of a field such as `rho = -3/4, r = 1/3`. */
export function pairsIn(field: string): [name: string, value: string][] {
  return field
    .split(/[,;]/)
    .filter((one) => one.trim() !== '')
    .map((one) => {
      const [name, value = ''] = one.replace(/^\s*\\/, '').split(/[=:](.*)/s);
      return [name.trim(), value.trim()];
    });
}

/** The keys that follow the formulas, each with its value on one line. */
function keysOf({ odeOrder, parameters, letters = '', fit, claims }: Paper): [key: string, value: string][] {
  const keys = {
    odeOrder: scalar(odeOrder),
    parameters: flowMap(pairsIn(parameters)),
    letters: flowMap(pairsIn(letters)),
    fit: fit.trim() && scalar(fit),
    claims: flowMap(Object.entries(claims)),
  };
  return Object.entries(keys).filter(([, value]) => value);
}

export function paperText(paper: Paper): string {
  const lines = formulaLines(paper).map((line) => INDENT + line.trim());
  const rest = keysOf(paper).map(([key, value]) => `${key}: ${value}`);
  return ['formulas:', '  - given: |', ...lines, ...rest, ''].join('\n');
}

/** Where a place of `paperText` is in the pasted formulas. Undefined for one outside them. */
export function offsetInFormulas(paper: Paper, line: number, column = 1): number | undefined {
  const row = line - LINES_BEFORE - 1;
  const text: string | undefined = formulaLines(paper)[row];
  if (text === undefined) return undefined;
  const starts = [0, ...[...paper.formulas.matchAll(LINE_BREAK)].map((end) => end.index + end[0].length)];
  const before = [...text.trim()].slice(0, Math.max(0, column - 1 - INDENT.length)).join('');
  return starts[row] + text.search(/\S|$/) + before.length;
}

/** Which part of the paper a line of `paperText` holds. Undefined up to the end of the formulas. */
export function keyOnLine(paper: Paper, line: number): string | undefined {
  return keysOf(paper)[line - LINES_BEFORE - formulaLines(paper).length - 1]?.[0];
}
