/** The numbers in a page's fields. An option is written as a constant of a problem file is: 1/4, 10^-10, 2*pi. */
import { constantDouble } from '../../problem/graph/constants.js';
import { Graph } from '../../problem/graph/graph.js';
import { Scope } from '../../problem/scope.js';
import { InputError, optionPlace, quote, unlessRefused } from '../../syntax/errors.js';
import { parseExpression } from '../../syntax/parser.js';

/** A space parts two numbers, unless an operator stands beside it. */
const SEPARATOR = /[,;]|(?<=[\w.)])\s+(?=[\w.(])/;

/** The nearest double. Undefined for a text that is no constant, or one beyond the range of doubles. */
function constantIn(text: string): number | undefined {
  const place = optionPlace('number');
  const value = unlessRefused(() =>
    constantDouble(new Scope(new Graph(), new Map(), place).node(parseExpression({ text, place }))),
  );
  return Number.isFinite(value) ? value : undefined;
}

export function positiveNumberIn(option: string, text: string): number {
  const value = constantIn(text);
  if (value !== undefined && value > 0) return value;
  throw new InputError((spell) => `${spell(option)} takes positive numbers, not ${quote(text)}.`);
}

/** Undefined for a list without entries. */
export function positiveNumbersIn(option: string, text = ''): number[] | undefined {
  const entries = text
    .split(SEPARATOR)
    .map((entry) => entry.trim())
    .filter(Boolean);
  return entries.length > 0 ? entries.map((entry) => positiveNumberIn(option, entry)) : undefined;
}
