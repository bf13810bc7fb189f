/** A problem file as written: its keys checked and its expressions parsed, but nothing evaluated yet. */
import { once } from '../exact/list.js';
import {
  checkFormatVersion,
  readDocument,
  readFreeText,
  readItems,
  readLines,
  readPairs,
  readText,
  type Entry,
  type Source,
  type Text,
  nameFromFile,
  type Written,
} from '../syntax/document.js';
import { InputError, plural, quote, type Place } from '../syntax/errors.js';
import type { Expression } from '../syntax/expression.js';
import { withoutSchemaKey } from '../syntax/keys.js';
import { readName, readParameters, type Parameters } from '../syntax/parameters.js';
import { parseList } from '../syntax/parser.js';
import { parseValue, type ProblemDialect } from '../syntax/problem-parser.js';
import { readKeys } from '../syntax/read-keys.js';
import { plainText } from '../syntax/typography.js';
import { PROBLEM_KEYS } from './keys.js';
import { PARTIAL, refuseOtherKinds } from './other-kinds.js';
import { rolesIn } from './roles.js';
import { readStatements, refuseBareExponent, splitOutsideBrackets, type Statement } from './statements.js';
import { vocabularyOf } from './vocabulary.js';

/** A function of the variable, for the unknown on the left, or for the only one. */
export type WrittenFunction = Omit<Statement, 'left'> & { readonly left?: Expression };

/** A y^(4) that could be a derivative. */
export interface RaisedOrder {
  readonly name: string;
  readonly order: number;
}

/** A y^(2) or y^(n) that is read as a power. */
export interface BracketedPower {
  readonly name: string;
  readonly exponent: string;
  readonly equation: Text;
}

export interface ProblemFile {
  readonly place: Place;
  readonly name: string;
  readonly title?: string;
  readonly variable: string;
  readonly parameters: Parameters;
  readonly interval: Written<readonly Expression[]>;
  readonly equations: Written<readonly Statement[]>;
  readonly conditions: Written<readonly Statement[]>;
  readonly raisedOrders: readonly RaisedOrder[];
  readonly bracketedPowers: readonly BracketedPower[];
  readonly exact: readonly WrittenFunction[];
  readonly guess: readonly WrittenFunction[];
}

function linesOf(entry: Entry, key: string): Text[] {
  const pair = readItems(entry).find(({ kind }) => kind === 'map');
  if (pair)
    throw new InputError(
      `each line of "${key}" must be an equation. Write it with "=" and no colon.`,
      pair.place,
    );
  const lines = readLines(entry, `"${key}"`);
  const partial = lines.find(({ text }) => /∂|\\partial/.test(text));
  if (partial) throw new InputError(PARTIAL.refusal, partial.place);
  return lines;
}

function readInterval(entry: Entry): Written<Expression[]> {
  const ends = readLines(entry, '"interval"')
    .flatMap(({ text: written, place }) => {
      const text = written.replace(/(?<![\w.])\.(?=inf)/i, '');
      const inner = /^[[(](.*)[\])]$/s.exec(text)?.[1];
      return parseList({
        text: inner && splitOutsideBrackets(text).length === 1 && inner.includes(',') ? inner : text,
        place,
      });
    })
    .flatMap((item) => (item.kind === 'range' && !item.by ? [item.from, item.to] : [item]));
  if (ends.length === 2) return { value: ends, place: entry.place };
  throw new InputError(
    `"interval" has ${plural(ends.length, 'end')}. Write two, as in [0, 2.5], with a point for decimals.`,
    entry.place,
  );
}

function readFunctions(entry: Entry | undefined, key: string, dialect: ProblemDialect): WrittenFunction[] {
  return (entry ? readItems(entry) : []).flatMap((item): WrittenFunction[] => {
    if (item.kind === 'map')
      return readPairs(item, `"${key}"`).flatMap(({ key: name, value }) => {
        const { text, place } = readText(value, `each of "${key}"`);
        if (text !== '') return readStatements({ text: `${name.text} = ${text}`, place }, dialect);
        throw new InputError(
          `${quote(name.text)} has no value in "${key}". Write "y: expression", with a space after the colon and a point for decimals.`,
          name.place,
        );
      });
    const line = readText(item, `each of "${key}"`);
    if (/^[^(=]+(\([^()=]*\))?\s*=/.test(line.text)) return readStatements(line, dialect);
    refuseBareExponent(line);
    return [{ ...line, right: parseValue(line, dialect), loops: [] }];
  });
}

/** After the variable or a parameter, square brackets are a factor, which x[i] in a loop over i is hardly meant to be. */
function refuseIndexOn(names: readonly string[], { text, loops, place }: Statement): void {
  for (const [, name, index] of loops.length > 0
    ? plainText(text).matchAll(/(?<!\w)\d*([A-Za-z_]\w*)\[(\w+)/g)
    : [])
    if (names.includes(name) && loops.some((loop) => loop.name === index))
      throw new InputError(
        name === names[0]
          ? `${quote(name)} is the variable, so it takes no index. Give the variable another name, as in "variable: ${name === 't' ? 'x' : 't'}".`
          : `${quote(name)} is a parameter, so it takes no index. Define ${name}[${index}] under "equations" instead.`,
        place,
      );
}

/** The x of each d/dx must be the variable. A file that names none may leave that to its derivatives. */
function settleVariable(declared: string | undefined, used: ReadonlySet<string>, place: Place): string {
  const [first = declared ?? 'x', second] = used;
  if (second)
    throw new InputError(`there are derivatives by ${first} and by ${second}, so ${PARTIAL.refusal}`, place);
  if (declared === undefined || declared === first) return first;
  throw new InputError(
    `the derivatives are by ${first}, but the variable is ${declared}. Make the two agree.`,
    place,
  );
}

/** @param hasRaisedOrders Whether y^(4) in an equation is a derivative, and not a power. */
export function readProblemFile(source: Source, hasRaisedOrders = false): ProblemFile {
  const document = readDocument(source);
  const { place } = document;
  for (const { key, value } of document.kind === 'map' ? document.pairs : []) {
    if (key.text === 'format') checkFormatVersion(value);
    if (key.text === 'formulas' || key.text === 'tableau')
      throw new InputError('this is a method file, where a problem file is needed.', place);
  }
  const keys = readKeys(withoutSchemaKey(document), PROBLEM_KEYS, 'a problem file');
  const needed = (key: 'interval' | 'equations' | 'conditions'): Entry => {
    const entry = keys[key];
    if (entry) return entry;
    throw new InputError(
      `a problem file needs "${key}", such as "${key}: ${PROBLEM_KEYS[key].hint}".`,
      place,
    );
  };
  const [name, title] = (['name', 'title', 'source'] as const).map((key) =>
    readFreeText(keys[key], `"${key}"`),
  );
  const written = keys.variable && readText(keys.variable, '"variable"');
  const declared = written?.text ? readName(written) : undefined;
  const parameters = readParameters(keys.parameters);
  const interval = readInterval(needed('interval'));
  const vocabulary = vocabularyOf(linesOf(needed('equations'), 'equations'), parameters.keys(), declared);
  const variables = new Set<string>();
  const raisedOrders: RaisedOrder[] = [];
  const bracketedPowers: BracketedPower[] = [];
  const statementsOf = (key: 'equations' | 'conditions', words: ProblemDialect): Written<Statement[]> => ({
    value: linesOf(needed(key), key).flatMap((line) => readStatements(line, words)),
    place: needed(key).place,
  });
  const draft: ProblemDialect = {
    ...vocabulary,
    hasFixedPoints: false,
    onVariable: (used) => variables.add(used),
    isOrder: vocabulary.mayBeUnknown,
  };
  // The roles of the names decide how y^2(x) is parsed, so a draft is parsed first. Few files need it.
  const roles = once(() => {
    const equations = statementsOf('equations', draft);
    return rolesIn({ equations, parameters, variable: settleVariable(declared, variables, equations.place) });
  });
  const dialect: ProblemDialect = {
    ...draft,
    roleOf: (word) => (parameters.has(word) ? undefined : roles().get(word)),
    isOrder: () => false,
  };
  const equations = statementsOf('equations', {
    ...dialect,
    isOrder(base, order) {
      if (!vocabulary.mayBeUnknown(base)) return false;
      raisedOrders.push({ name: base, order });
      return hasRaisedOrders;
    },
    onBracketedPower: (base, exponent, equation) => bracketedPowers.push({ name: base, exponent, equation }),
  });
  const conditions = statementsOf('conditions', { ...dialect, hasFixedPoints: true });
  const variable = settleVariable(declared, variables, equations.place);
  for (const equation of equations.value) {
    refuseOtherKinds(equation, variable);
    refuseIndexOn([variable, ...parameters.keys()], equation);
  }
  return {
    ...{ place, title, variable, parameters, interval, equations, conditions },
    ...{ raisedOrders, bracketedPowers },
    name: name ?? nameFromFile(source.file ?? 'problem'),
    exact: readFunctions(keys.exact, 'exact', dialect),
    guess: readFunctions(keys.guess, 'guess', dialect),
  };
}
