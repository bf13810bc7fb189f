/** A method file as written: its keys checked and its expressions parsed, but nothing evaluated yet. */
import { withRoundedNumbers } from './expressions.js';
import {
  checkFormatVersion,
  nameFromFile,
  readDocument,
  readFreeText,
  readItems,
  readLines,
  readPairs,
  readText,
  readWholeNumber,
  type Entry,
  type Source,
  type Text,
  type Written,
  type WrittenList,
} from '../syntax/document.js';
import { readBoundaryConditions, type WrittenConditions } from './boundary-conditions.js';
import { readClaims, refuseForeignClaims, type Claims } from './claims.js';
import { GROUP_KEYS, MAXIMIZED, METHOD_KEYS, MINIMIZED, OPTIMIZE_KEYS } from './keys.js';
import { readWrittenTableau, tableauOfArray, type WrittenTableau } from './tableau-file.js';
import { InputError, quote, type Place } from '../syntax/errors.js';
import {
  freeNamesIn,
  nodesOf,
  NUMBER_FUNCTIONS,
  printExpression,
  type Expression,
} from '../syntax/expression.js';
import { readGiven, readLetters } from '../syntax/given.js';
import { withoutSchemaKey } from '../syntax/keys.js';
import type { Given, Scope } from '../syntax/latex/formulas.js';
import type { Letters } from '../syntax/latex/passage.js';
import { LIMITS } from '../syntax/limits.js';
import { readParameters, type Parameters } from '../syntax/parameters.js';
import { TERM_NAMES } from '../syntax/points.js';
import { parseChains, parseExpression, parseList } from '../syntax/parser.js';
import { readKeys } from '../syntax/read-keys.js';

export interface WrittenGroup {
  readonly place: Place;
  readonly loop?: Written<{ readonly name: string; readonly range: readonly Expression[] }>;
  readonly conditions: WrittenList;
  readonly targets: WrittenList;
  readonly given: readonly Written<{ readonly left: Expression; readonly right: Expression }>[];
}

export type Objective = 'error' | 'alpha' | 'interval' | 'ssp' | 'imaginaryInterval';

export interface WrittenOptimize {
  readonly place: Place;
  readonly unknowns: readonly string[];
  readonly where: Written<readonly (readonly Expression[])[]>;
  readonly cancel?: WrittenList;
  readonly require?: Claims;
  readonly objective?: Objective;
}

export interface MethodFile {
  readonly source: Source;
  readonly place: Place;
  readonly name: string;
  readonly title?: string;
  readonly citation?: string;
  readonly odeOrder: number;
  readonly parameters: Parameters;
  /** How the letters of `given` formulas were read, where that is not as themselves. */
  readonly letters: Letters;
  readonly groups: readonly WrittenGroup[];
  readonly tableau?: WrittenTableau;
  readonly optimize?: WrittenOptimize;
  readonly step?: Written<Expression>;
  readonly stepRatio?: Written<Expression>;
  readonly estimate?: WrittenGroup;
  readonly start?: Text;
  readonly fit?: WrittenList;
  readonly quadrature?: WrittenList;
  readonly boundaryConditions?: WrittenConditions;
  readonly claims: Claims;
  /** The kinds of problem for which a catalogue method is chosen when none is named. */
  readonly defaultFor: readonly string[];
  /** The same file before any of its numbers was taken to be rounded. */
  readonly asTyped?: MethodFile;
}

function parsed<T>(text: Text, parse: (text: Text) => T): Written<T> {
  return { value: parse(text), place: text.place };
}

function readList(entry: Entry | undefined, key: string): WrittenList {
  return entry
    ? readLines(entry, `"${key}"`).map((line) =>
        parsed(line, (text) => parseList(text, { terms: TERM_NAMES })),
      )
    : [];
}

const TERM_OF_KEY = { interpolate: 'y', collocate: 'f', evaluate: 'y', cancel: 'y' } as const;

/** Bare points are refused here, where the key tells which term was probably meant. */
function readTerms(
  entry: Entry | undefined,
  key: keyof typeof TERM_OF_KEY,
  names: ReadonlySet<string>,
): WrittenList {
  const list = readList(entry, key);
  const isPoint = (item: Expression): boolean =>
    nodesOf(item).every((node) => node.kind !== 'call' || NUMBER_FUNCTIONS.includes(node.name));
  const isNumber = (item: Expression): boolean =>
    isPoint(item) && freeNamesIn([item]).every((name) => names.has(name));
  const bare = list.find(({ value }) => value.some(isNumber));
  if (!bare) return list;
  const points = list.flatMap(({ value }) => value.filter(isPoint).map(printExpression)).join(', ');
  throw new InputError(
    `"${key}" takes terms, and not bare points. Say what is taken at ${quote(points)}, as in ${quote(`${TERM_OF_KEY[key]}(${points})`)}.`,
    bare.place,
  );
}

function readLoop(entry: Entry): WrittenGroup['loop'] {
  const { text, place } = readText(entry, '"for"');
  const [left, ...right] = text.split(/=|\bin\b/);
  const variable = right.length === 1 ? parseExpression({ text: left, place }) : undefined;
  if (variable?.kind !== 'name')
    throw new InputError(`"for" is written as i = 1..k, not ${quote(text)}.`, place);
  return { value: { name: variable.name, range: parseList({ text: right[0], place }) }, place };
}

function readGroup(entry: Entry, scope: Scope): WrittenGroup & Omit<Given, 'formulas'> {
  if (entry.kind === 'text' && /^[^:]*=/.test(entry.text))
    throw new InputError('a printed formula needs its key. Write "given: " before it.', entry.place);
  const keys = readKeys(entry, GROUP_KEYS, 'a group of formulas', METHOD_KEYS);
  const { place } = entry;
  if (keys.given && (keys.interpolate ?? keys.collocate ?? keys.evaluate)) {
    throw new InputError(
      '"given" cannot share a group with "interpolate", "collocate" or "evaluate". Start a new group for it with "- ".',
      keys.given.place,
    );
  }
  if (!keys.given && !(keys.evaluate && (keys.interpolate ?? keys.collocate))) {
    const missing = keys.evaluate ? '"interpolate" or "collocate"' : '"evaluate"';
    throw new InputError(
      `this group has no ${missing}. Start each group with one "- ", and line up its keys "interpolate", "collocate" and "evaluate" under each other.`,
      place,
    );
  }
  const loop = keys.for && readLoop(keys.for);
  const names = loop ? new Set([...scope.names, loop.value.name]) : scope.names;
  const { formulas, letters, array }: Given = keys.given
    ? readGiven(keys.given, { ...scope, names })
    : { formulas: [], letters: new Map() };
  return {
    place,
    loop,
    conditions: [
      ...readTerms(keys.interpolate, 'interpolate', names),
      ...readTerms(keys.collocate, 'collocate', names),
    ],
    targets: readTerms(keys.evaluate, 'evaluate', names),
    given: formulas,
    letters,
    array,
  };
}

function readObjective(entry: Entry, key: string, choices: readonly Objective[]): Objective {
  const { text, place } = readText(entry, `"${key}"`);
  const objective = choices.find((choice) => choice.toLowerCase() === text.toLowerCase());
  if (objective) return objective;
  throw new InputError(
    `"${key}" takes ${choices.join(', ').replace(/, (?=\w+$)/, ' or ')}, not ${quote(text)}.`,
    place,
  );
}

function readOptimize(entry: Entry, parameters: Parameters, odeOrder: number): WrittenOptimize {
  const keys = readKeys(entry, OPTIMIZE_KEYS, '"optimize"', METHOD_KEYS);
  const { cancel, minimize, maximize } = keys;
  if (!keys.where || !(cancel ?? keys.require ?? minimize ?? maximize)) {
    throw new InputError(
      '"optimize" needs both "where", such as 0 < r < 1, and an aim: "cancel", such as y(1), or "require", "minimize" or "maximize".',
      entry.place,
    );
  }
  if (minimize && maximize)
    throw new InputError(
      '"optimize" takes only one of "minimize" and "maximize". Write the other aim as a bound under "require".',
      maximize.place,
    );
  const require = keys.require && readClaims(keys.require, 'require');
  if (require) refuseForeignClaims(require, odeOrder, entry.place);
  const objective = minimize
    ? readObjective(minimize, 'minimize', MINIMIZED)
    : maximize && readObjective(maximize, 'maximize', MAXIMIZED);
  if (maximize && odeOrder > (objective === 'interval' ? 2 : 1))
    throw new InputError(`a method of odeOrder ${odeOrder} has no ${objective} to maximize.`, maximize.place);
  const where = { value: readLines(keys.where, '"where"').flatMap(parseChains), place: keys.where.place };
  const unknowns = freeNamesIn(where.value.flat()).filter((name) => !parameters.has(name));
  if (unknowns.length === 0) {
    throw new InputError(
      '"where" names no unknown. A name that is listed under "parameters" is not an unknown, so remove it there if it is to be found.',
      where.place,
    );
  }
  if (unknowns.length > LIMITS.unknowns) {
    throw new InputError(
      `${unknowns.length} unknowns are over the limit of ${LIMITS.unknowns}.`,
      where.place,
    );
  }
  return {
    place: entry.place,
    unknowns,
    where,
    cancel: cancel && readTerms(cancel, 'cancel', new Set([...parameters.keys(), ...unknowns])),
    require,
    objective,
  };
}

function readDefaultFor(entry: Entry): string[] {
  const kinds = readLines(entry, '"defaultFor"').flatMap(({ text }) => text.split(/\s*,\s*/));
  if (kinds.every((kind) => ['initial', 'boundary', 'integral'].includes(kind))) return kinds;
  throw new InputError('"defaultFor" takes initial, boundary or integral.', entry.place);
}

export function readMethodFile(source: Source, document: Entry = readDocument(source)): MethodFile {
  const { place } = document;
  if (document.kind === 'map') {
    const find = (key: string): Entry | undefined =>
      document.pairs.find((pair) => pair.key.text === key)?.value;
    checkFormatVersion(find('format'));
    if (find('equations'))
      throw new InputError('this is a problem file, where a method file is needed.', place);
  }
  const keys = readKeys(withoutSchemaKey(document), METHOD_KEYS, 'a method file');
  const groups = keys.formulas ? readItems(keys.formulas) : [];
  if (groups.length > 0 === Boolean(keys.tableau))
    throw new InputError('a method file needs either "formulas" or "tableau".', place);
  const odeOrder = keys.odeOrder ? readWholeNumber(keys.odeOrder, '"odeOrder"', 1, LIMITS.derivative) : 1;
  if (keys.quadrature && odeOrder > 1)
    throw new InputError('"quadrature" is for methods of odeOrder 1.', keys.quadrature.place);
  const parameters = readParameters(keys.parameters);
  const optimize = keys.optimize && readOptimize(keys.optimize, parameters, odeOrder);
  const names = [...parameters.keys(), ...(optimize?.unknowns ?? []), ...(keys.fit ? ['u'] : [])];
  const [estimate, ...further] = keys.estimate ? readItems(keys.estimate) : [];
  if (further.length > 0) throw new InputError('"estimate" is one group.', further[0].place);
  const pairs = keys.letters ? readPairs(keys.letters, '"letters"') : [];
  const letters = readLetters(
    pairs.map(({ key, value }) => [key, readText(value, 'the meaning of a letter')]),
  );
  const scope = { names: new Set(names), odeOrder, letters };
  const written = groups.map((group) => readGroup(group, scope));
  const array = written.find((group) => group.array)?.array;
  if (array && (written.length > 1 || written[0].given.length > 0))
    throw new InputError(
      'a Butcher array is the whole method, so no other formula can be given with it. Remove the other formulas.',
      array.place,
    );
  const tableauPlace = (keys.tableau ?? array)?.place;
  if (tableauPlace && (odeOrder > 2 || keys.fit))
    throw new InputError(
      'a tableau is for equations of the first or second order, without "fit". Write other methods as "formulas".',
      tableauPlace,
    );
  const tableau = keys.tableau
    ? readWrittenTableau(keys.tableau, odeOrder, scope.names)
    : array && tableauOfArray(array, odeOrder);
  if (keys.estimate && tableau?.embedded.some(Boolean))
    throw new InputError(
      '"bhat" and "estimate" both give an error estimate. Remove one of them.',
      keys.estimate.place,
    );
  return withRoundedNumbers({
    source,
    place,
    name: readFreeText(keys.name, '"name"') ?? nameFromFile(source.file),
    title: readFreeText(keys.title, '"title"'),
    citation: readFreeText(keys.source, '"source"'),
    odeOrder,
    parameters,
    letters: new Map(written.flatMap((group) => [...group.letters])),
    groups: array ? [] : written,
    tableau,
    optimize,
    step: keys.step && parsed(readText(keys.step, '"step"'), parseExpression),
    stepRatio: keys.stepRatio && parsed(readText(keys.stepRatio, '"stepRatio"'), parseExpression),
    estimate: estimate && readGroup(estimate, scope),
    start: keys.start && readText(keys.start, '"start"'),
    fit: keys.fit && readList(keys.fit, 'fit'),
    quadrature: keys.quadrature && readList(keys.quadrature, 'quadrature'),
    boundaryConditions: readBoundaryConditions(keys, odeOrder),
    claims: keys.claims ? readClaims(keys.claims, 'claims') : {},
    defaultFor: keys.defaultFor ? readDefaultFor(keys.defaultFor) : [],
  });
}
