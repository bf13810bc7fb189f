/** A problem with its parameters given values: a graph of exact expressions, ready to be differentiated and compiled. */
import type { Source } from '../syntax/document.js';
import { InputError, quote, suggestion, worded } from '../syntax/errors.js';
import { printExpression, type Expression } from '../syntax/expression.js';
import { inOrderOfUse, type Parameters } from '../syntax/parameters.js';
import { readConditions, type Conditions } from './conditions.js';
import { isReference } from './definitions.js';
import { readEquations, type ExplicitForm } from './equations.js';
import { readProblemFile, type ProblemFile } from './file.js';
import { Graph, inputsOf, type Node } from './graph/graph.js';
import { readExtent, type Extent } from './interval.js';
import { readingOfOrders, refuseUnclearOrders, refuseUnclearPowers } from './readings.js';
import { Scope, type Resolver } from './scope.js';

export type ProblemKind = 'initial' | 'boundary' | 'integral';

export interface Problem extends Extent, ExplicitForm, Conditions {
  readonly file: ProblemFile;
  /** The values that replace the file's own parameters. */
  readonly settings: Parameters;
  readonly kind: ProblemKind;
  readonly graph: Graph;
  /** Reads expressions in the parameters. */
  readonly constants: Scope;
  /** Functions of x, for some or all of the unknowns. */
  readonly exact: ReadonlyMap<string, Node>;
  readonly guess: ReadonlyMap<string, Node>;
}

function bindParameters(file: ProblemFile, settings: Parameters): Scope {
  const clash = file.parameters.get(file.variable);
  if (clash)
    throw new InputError(
      `${quote(file.variable)} is the variable. Give the parameter another name.`,
      clash.place,
    );
  const refuseVariable: Resolver = ({ name }, scope) =>
    name === file.variable
      ? scope.fail(`a constant is needed here, but ${quote(name)} is the variable.`)
      : undefined;
  const values = new Map<string, Node>();
  const scope = new Scope(new Graph(), values, file.place, refuseVariable);
  for (const [name, { value, place }] of inOrderOfUse(new Map([...file.parameters, ...settings])))
    values.set(name, scope.at(place).node(value));
  return scope;
}

function readFunctions(
  file: ProblemFile,
  key: 'exact' | 'guess',
  constants: Scope,
  { unknowns, x, definitions }: ExplicitForm,
): Map<string, Node> {
  const names = new Set(unknowns.map(({ name }) => name));
  const ofVariable: Resolver = (reference, scope) => {
    const name = scope.nameOf(reference);
    const defined = definitions.get(name);
    const applied = defined && definitions.applied(defined, reference, scope);
    if (applied && inputsOf([applied]).every((input) => input === x)) return applied;
    if (defined || names.has(name))
      scope.fail(
        `"${key}" must be a function of ${file.variable} alone, so it cannot use ${quote(printExpression(reference))}.`,
      );
    return reference.kind === 'name' && printExpression(reference) === file.variable ? x : undefined;
  };
  const nameOf = (left: Expression | undefined, scope: Scope): string => {
    const [first] = names;
    if (!left)
      return names.size === 1
        ? first
        : scope.fail(`say which unknown this is, as in "${first}: ..." under "${key}".`);
    const isPlain =
      isReference(left) &&
      left.primes === 0 &&
      (left.kind === 'name' || left.args.map(printExpression).join() === file.variable);
    const name = isPlain ? scope.nameOf(left) : printExpression(left);
    if (names.has(name)) return name;
    return scope.fail(
      `${quote(name)} is not an unknown.${suggestion(name, names) || ` They are ${quote([...names].join(', '))}.`}`,
    );
  };
  const functions = new Map<string, Node>();
  for (const { left, right, place, loops } of file[key]) {
    for (const scope of constants.at(place, ofVariable, [file.variable]).each(loops, [right])) {
      const name = nameOf(left, scope);
      if (functions.has(name)) scope.fail(`${quote(name)} is given twice in "${key}". Keep one of the two.`);
      functions.set(name, scope.node(right));
    }
  }
  return functions;
}

function bindProblem(file: ProblemFile, settings: Parameters): Problem {
  const constants = bindParameters(file, settings);
  const extent = readExtent(file, constants);
  const equations = readEquations(file, constants, extent.interval[0]);
  const conditions = readConditions(file, constants, extent, equations);
  const hasIntegrals = equations.integrals.size > 0;
  const isBoundary = conditions.usesEnd[1] || conditions.innerPoints.length > 0 || extent.infinities[0] !== 0;
  if (hasIntegrals && isBoundary)
    throw new InputError(
      'with an integral in the equations, every condition must be at the first end of the interval, and that end must be finite.',
      file.conditions.place,
    );
  if (extent.infinities.some((sign, end) => sign !== 0 && !conditions.usesEnd[end]))
    throw new InputError(
      'an end with no condition must be finite. Replace infinity by the last point at which you want the solution.',
      file.interval.place,
    );
  return {
    ...extent,
    ...equations,
    ...conditions,
    file,
    settings,
    kind: hasIntegrals ? 'integral' : isBoundary ? 'boundary' : 'initial',
    graph: constants.graph,
    constants,
    exact: readFunctions(file, 'exact', constants, equations),
    guess: readFunctions(file, 'guess', constants, equations),
  };
}

/** Every y^(4) is a power if that makes a valid problem, and otherwise every one is a derivative. */
function bindEitherReading(source: Source, asPowers: ProblemFile, settings: Parameters): Problem {
  try {
    return bindProblem(asPowers, settings);
  } catch (error) {
    if (!(error instanceof InputError) || asPowers.raisedOrders.length === 0) throw error;
    const asOrders = readProblemFile(source, true);
    try {
      return bindProblem(asOrders, settings);
    } catch (other) {
      if (!(other instanceof InputError) || other.message === error.message) throw other;
      const second = `If ${readingOfOrders(asOrders)}: ${worded(other.problem)}`;
      throw new InputError(`${worded(error.problem)} ${second}`, error.place);
    }
  }
}

/** @param settingsOf Gives the values that replace the file's own parameters. */
export function readProblem(
  source: Source,
  settingsOf: (file: ProblemFile) => Parameters = () => new Map(),
): Problem {
  const asPowers = readProblemFile(source);
  const problem = bindEitherReading(source, asPowers, settingsOf(asPowers));
  if (problem.file !== asPowers) refuseUnclearOrders(asPowers);
  refuseUnclearPowers(problem);
  return problem;
}
