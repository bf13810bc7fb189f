/** The formulas of a piece of LaTeX in a method file, with the coefficients and matrices that it defines beside them. */
import type { Text, Written } from '../document.js';
import { InputError, quote, unlessRefused, type Place } from '../errors.js';
import { mapChildren, type Expression } from '../expression.js';
import { LIMITS } from '../limits.js';
import { indicesOf, TERM_NAMES, type Sides } from '../points.js';
import { Traced } from '../traced.js';
import { layoutOf, parseNumber, readButcherArray, type ButcherArray } from './butcher.js';
import { isMatrix, matrixKey } from './matrices.js';
import { parseSide } from './parser.js';
import { contextIn, readPassage, renamed, type Letters, type Surroundings } from './passage.js';
import { equationsIn, fragmentError, type Equation } from './rows.js';
import { characters, indicesIn, showsValue } from './scripts.js';
import { lettersIn } from './symbols.js';
import { tokenize, withoutThousandsCommas } from './tokens.js';
import { subscriptedName, Vocabulary } from './words.js';

/** What the rest of the file says. */
export interface Scope {
  /** Parameters, unknowns and the variable of a loop. */
  readonly names: ReadonlySet<string>;
  readonly odeOrder: number;
  readonly letters?: Letters;
}

export interface Given {
  readonly formulas: readonly Written<Sides>[];
  /** How the letters were read, where that is not as themselves. */
  readonly letters: Letters;
  /** In place of formulas. */
  readonly array?: ButcherArray;
}

const MOST_NODES = 100_000;

/** The coefficient that an equation such as \beta_0 = ... defines. */
function definedName({ sides: [left, ...rest] }: Equation, { indices }: Vocabulary): string | undefined {
  const [, stem, subscript] = /^\\?([A-Za-z]+)(?:_([\w,]+))?$/.exec(characters(left)) ?? [];
  const isOneLetter = left.length === 1 || left[1]?.text === '_';
  if (
    !stem ||
    !isOneLetter ||
    TERM_NAMES.includes(stem) ||
    rest.length === 0 ||
    rest.some((side) => showsValue(side, indices))
  )
    return undefined;
  return subscript ? subscriptedName(stem, subscript) : stem;
}

/** Puts each coefficient's definition in its place. */
function expanded(
  expression: Expression,
  definitions: ReadonlyMap<string, Expression>,
  place: Place,
): Expression {
  let nodes = 0;
  const expand = (node: Expression, depth: number): Expression => {
    if (++nodes > MOST_NODES || depth > 2 * LIMITS.chain)
      throw new InputError('its coefficients are defined by themselves, or at too great a length.', place);
    const definition = node.kind === 'name' ? definitions.get(node.name) : undefined;
    return definition
      ? expand(definition, depth + 1)
      : mapChildren(node, (child) => expand(child, depth + 1));
  };
  return expand(expression, 0);
}

/** The name and the matrix of an equation such as A = \begin{pmatrix}...\end{pmatrix}. */
export function definedMatrix(
  { sides, place }: Equation,
  surroundings: Surroundings,
): [string, Expression] | undefined {
  const mayBeMatrix = /\\matrix|,|\^T$/.test(characters(sides[1] ?? []));
  const context = contextIn(surroundings, { superscript: 'name', slash: 'divides' });
  const [left, right] =
    (mayBeMatrix && unlessRefused(() => sides.slice(0, 2).map((side) => parseSide(side, place, context)))) ||
    [];
  const key = right && isMatrix(right) ? matrixKey(left) : undefined;
  return key === undefined || key === 'h' ? undefined : [key, right];
}

/** The equations that define a coefficient, by its name. One whose right side holds a stage or a value defines none. */
function definitionsIn(equations: readonly Equation[], surroundings: Surroundings): Map<string, Equation> {
  const declared = surroundings.vocabulary;
  let found = equations.flatMap((equation) => {
    const name = definedName(equation, declared);
    return name ? [[name, equation] as const] : [];
  });
  for (let before = Infinity; found.length < before;) {
    before = found.length;
    const vocabulary = new Vocabulary(
      new Set([...declared.names, ...found.map(([name]) => name)]),
      declared.indices,
    );
    const context = contextIn({ ...surroundings, vocabulary }, { superscript: 'name', slash: 'divides' });
    found = found.filter(
      ([, { sides, place }]) => lettersIn(parseSide(sides[1], place, context)).length === 0,
    );
  }
  const definitions = new Map<string, Equation>();
  for (const [name, equation] of found) {
    const [stem, ...subscript] = name.split('_');
    if (name === 'h' || definitions.has(name) || declared.subscripted(stem, subscript.join()).length > 0)
      throw new InputError(
        `${quote(name)} has a meaning already. Remove this line, or rename it.`,
        equation.place,
      );
    definitions.set(name, equation);
  }
  return definitions;
}

export function readLatex(texts: readonly Text[], { names, odeOrder, letters = new Map() }: Scope): Given {
  const tokens = texts.map(({ text, place }) =>
    tokenize(withoutThousandsCommas([Traced.of(text, place)])[0]),
  );
  const counters = indicesIn(tokens.flat());
  const indices = new Set([...counters].filter((letter) => !names.has(letter)));
  const declared: Surroundings = {
    vocabulary: new Vocabulary(names, indices),
    letters,
    odeOrder,
    findMatrix: () => () => undefined,
  };
  const all = tokens.flatMap((some) => equationsIn(some, declared.vocabulary));
  const grid = all.length === 1 && all[0].sides.flat().length === 1 ? all[0].sides[0][0].grid : undefined;
  if (grid && layoutOf(grid))
    return { formulas: [], letters, array: readButcherArray(grid, all[0].place, declared.vocabulary) };
  for (const equation of all)
    if (equation.fault || equation.sides.length === 1) throw equation.fault ?? fragmentError(equation);

  const named = all.map((equation) => definedMatrix(equation, declared));
  const matrices = new Map(named.filter((one) => one !== undefined));
  const others = all.filter((_, i) => !named[i]);
  const defining = definitionsIn(others, declared);
  const equations = others.filter((equation) => ![...defining.values()].includes(equation));
  if (equations.length === 0) throw new InputError('"given" holds no formula.', texts[0].place);
  const vocabulary = new Vocabulary(new Set([...names, ...defining.keys()]), indices);
  // What follows a second "=" is the same number as a decimal or a series.
  const definitions = new Map(
    [...defining].map(([name, { sides, place }]) => [name, parseNumber(sides[1], place, vocabulary)]),
  );
  const passage = readPassage(equations, {
    ...declared,
    vocabulary,
    findMatrix: () => (key) => matrices.get(key),
  });
  if (passage.formulas.length === 0)
    throw new InputError('"given" holds stages, but no formula that uses them.', equations[0].place);
  const formulas = passage.formulas.map(({ value, place }) => ({
    value: {
      left: expanded(value.left, definitions, place),
      right: expanded(value.right, definitions, place),
    },
    place,
  }));
  const [parameter] = indicesOf(formulas, [...counters]);
  if (parameter && indices.size === 0)
    throw new InputError(
      `"${parameter}" is a parameter, and the index too. Rename the parameter.`,
      formulas[0].place,
    );
  return { formulas, letters: renamed(passage.letters) };
}
