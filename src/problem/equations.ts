/** The equations of a problem, solved for their highest derivatives. */
import { last } from '../exact/list.js';
import { InputError, plural, quote } from '../syntax/errors.js';
import { namesIn } from '../syntax/expression.js';
import { sortStatements, type Definitions, type SortedStatements } from './definitions.js';
import type { ProblemFile } from './file.js';
import type { Node } from './graph/graph.js';
import { asLinear, columnsOf, solveLinear } from './graph/linear.js';
import { ALGEBRAIC, PARTIAL } from './other-kinds.js';
import { checkRepeats, repeatsOf } from './repeats.js';
import type { Scope } from './scope.js';
import type { Residual, Statement } from './statements.js';
import { primed, Terms } from './terms.js';

export interface Unknown {
  readonly name: string;
  /** Where the value, and each derivative below the order of the unknown, lie in the state. */
  readonly slots: readonly number[];
}

export interface ExplicitForm {
  readonly unknowns: readonly Unknown[];
  readonly x: Node;
  /** The values of the unknowns, then the first derivatives of those of order 2 or more, and so on. */
  readonly state: readonly Node[];
  /** The derivative of each entry of the state. */
  readonly rates: readonly Node[];
  /** The equations before they were solved, and the input that stands in them for each unknown's highest derivative. */
  readonly writtenEquations: readonly Residual[];
  readonly highest: readonly Node[];
  /** The variable of integration. In a kernel, the state is that at s. */
  readonly s: Node;
  /** For each kernel, the input that stands for its integral. */
  readonly integrals: ReadonlyMap<Node, Node>;
  readonly definitions: Definitions;
}

const MOST_STATE = 100_000;

function refuseAlgebraic(file: ProblemFile, statements: SortedStatements): void {
  const { value: all, place } = file.equations;
  if (!all.some(statements.hasDerivative)) {
    const isPartial = namesIn(all.flatMap(({ left, right }) => [left, right])).some((name) =>
      PARTIAL.name.test(name),
    );
    const hasArguments = all.some(({ left }) => left.kind === 'call' && left.args.length > 1);
    throw new InputError(
      isPartial || hasArguments
        ? PARTIAL.refusal
        : `"equations" holds no derivative, and Offstep does not solve algebraic or integral equations. Write derivatives as in y', y^(iv) or dy/dx.`,
      place,
    );
  }
  const algebraic = statements.equations.find((equation) => !statements.hasDerivative(equation));
  if (!algebraic) return;
  const { left, text } = algebraic;
  throw new InputError(
    left.kind === 'name' && file.parameters.has(left.name)
      ? `${quote(left.name)} is a parameter and also has a definition. Keep one of the two.`
      : left.kind === 'call' && statements.differentiated.has(left.name) && namesIn(left.args).length === 0
        ? `${quote(text)} is a condition. Move it under "conditions".`
        : `${quote(text)} holds no derivative. ${ALGEBRAIC}`,
    algebraic.place,
  );
}

/** @param firstEnd Where integrals start. */
export function readEquations(file: ProblemFile, constants: Scope, firstEnd: Node): ExplicitForm {
  const { graph } = constants;
  const statements = sortStatements(file);
  refuseAlgebraic(file, statements);
  const terms = new Terms(file, statements, constants, firstEnd);
  const whole: Scope = terms.scope;
  let repeats = 0;
  // The arguments of a function have no values yet, so its sums are counted when it is read.
  const functions = new Set<Statement>(statements.definitions.filter(({ left }) => left.kind === 'call'));
  for (const statement of file.equations.value) {
    const { left, right, loops, place } = statement;
    repeats += repeatsOf(whole.at(place), loops, functions.has(statement) ? [] : [left, right]);
    checkRepeats(whole.at(place), repeats);
  }
  terms.definitions.readAll();
  const residuals = statements.equations.flatMap((statement) =>
    Array.from(whole.at(statement.place).each(statement.loops), (scope, k) => {
      if (k === MOST_STATE) scope.fail(`the number of equations is over the limit of ${MOST_STATE}.`);
      return { statement, node: graph.subtract(scope.node(statement.left), scope.node(statement.right)) };
    }),
  );
  terms.finish();

  const found = [...terms.unknowns];
  if (found.length === 0) whole.fail('"equations" holds no derivative of an unknown.');
  if (found.length !== residuals.length)
    whole.fail(
      `${plural(residuals.length, 'equation')} cannot determine ${plural(found.length, 'unknown')}, ${quote(found.map(([name]) => name).join(', '))}. Give one equation for each name that is differentiated, and a value under "parameters" for each constant.`,
    );
  const unknowns = found.map(([name]) => ({ name, slots: [] as number[] }));
  const state: Node[] = [];
  const mostOrder = found.reduce((most, [, own]) => Math.max(most, own.length - 1), 0);
  for (let derivative = 0; derivative < mostOrder; derivative++)
    found.forEach(
      ([, own], i) => derivative < own.length - 1 && unknowns[i].slots.push(state.push(own[derivative]) - 1),
    );
  if (state.length > MOST_STATE)
    whole.fail(
      `the orders of the equations add up to ${state.length}, which is over the limit of ${MOST_STATE}.`,
    );

  const highest = quote(unknowns.map(({ name, slots }) => primed(name, slots.length)).join(', '));
  const inputs = found.map(([, own]) => last(own));
  const columns = columnsOf(inputs);
  const linear = residuals.map(({ statement: { text, place }, node }) => {
    const equation = asLinear(graph, node, columns);
    if (equation?.coefficients.size) return equation;
    throw new InputError(
      equation
        ? `${quote(text)} does not contain ${highest}, or multiplies it by zero. Each equation needs a highest derivative: Offstep does not solve differential-algebraic equations.`
        : `${quote(text)} is not linear in ${highest}. Solve it for the highest derivative.`,
      place,
    );
  });
  const solved =
    solveLinear(graph, linear) ??
    whole.fail(
      `the equations do not determine ${highest}, because they are not independent as equations for the highest derivatives. Offstep does not solve differential-algebraic equations.`,
    );
  const rates: Node[] = [];
  unknowns.forEach(({ slots }, i) =>
    slots.forEach((slot, derivative) => (rates[slot] = state[slots[derivative + 1]] ?? solved[i])),
  );
  const { x, s, integrals, definitions } = terms;
  return {
    unknowns,
    x,
    state,
    rates,
    s,
    integrals,
    definitions,
    writtenEquations: residuals,
    highest: inputs,
  };
}
