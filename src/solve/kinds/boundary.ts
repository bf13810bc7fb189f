/** Boundary value problems, in one piece or in several. */
import { indices, once } from '../../exact/list.js';
import { rational } from '../../exact/rational.js';
import type { Vector } from '../../integrate/arithmetic.js';
import { solveBvp } from '../../integrate/boundary/solve.js';
import { isWhole } from '../../integrate/core/grid.js';
import { totalDerivativesNeeded } from '../../integrate/core/needs.js';
import { IntegrationError, SetupError } from '../../integrate/errors.js';
import type { Problem } from '../../problem/problem.js';
import { stepping, type Guess, type Integration, type Setting } from './integration.js';
import { compileOde, jacobianEntries, load, ofState, symbolicOde, type SymbolicOde } from '../setup/ode.js';
import { lengthOf, sharesOf, stepsFor, type Piece } from '../interval/pieces.js';
import { stacked, type TwoPointProblem } from './stacked-pieces.js';
import { guessedState } from '../../problem/state.js';
import { DoubleTape, type Tape } from '../../problem/graph/tape.js';

/** Enough for cuts at tenths and twelfths. */
const MOST_EQUAL_PIECES = 12;

export function guessOfFile(problem: Problem): Guess | undefined {
  const guessed = guessedState(problem);
  if (!guessed) return undefined;
  const guessAt = ofState(new DoubleTape([problem.x], guessed.entries()));
  return (at) => {
    const out = new Float64Array(guessed.length);
    guessAt(at, [], out);
    // The slope of a guess such as sqrt(x) is infinite at an end, where any slope will do.
    return out.map((value, j) => (j < problem.unknowns.length || Number.isFinite(value) ? value : 0));
  };
}

function inOnePiece<T>({ problem, pieces: [over] }: Setting<T>, ode: SymbolicOde): TwoPointProblem<T> {
  const { graph, secondState, conditions } = problem;
  const levels = ode.levels.map((level) => graph.substitute(level, over.signs));
  return {
    ode: { ...ode, levels },
    over,
    secondState,
    conditions,
    guessFrom: (guess) => guess,
    restored: (solution) => solution,
  };
}

function integrationOf<T>(setting: Setting<T>, ode: SymbolicOde): Integration<T> {
  const { problem, pieces, numbers, tables } = setting;
  const isWholeInterval = pieces.length === 1 && problem.innerPoints.length === 0;
  const posed = (isWholeInterval ? inOnePiece : stacked)(setting, ode);
  const { over, scales, restored } = posed;
  const { state, levels } = posed.ode;
  const ends = [...state, ...posed.secondState];
  const atEnds =
    <Value>(tape: Tape<Value>) =>
    (first: Vector<Value>, second: Vector<Value>, out: Vector<Value>): void => {
      load(tape, 0, first);
      load(tape, state.length, second);
      tape.run(out);
    };
  const whole = {
    ...compileOde(posed.ode, numbers),
    interval: [numbers.constant(over.from), numbers.constant(over.to)] as const,
    size: levels[0].length,
    conditions: atEnds(numbers.compile(ends, posed.conditions.entries())),
    conditionsJacobian: atEnds(new DoubleTape(ends, jacobianEntries(problem.graph, posed.conditions, ends))),
  };
  const written = guessOfFile(problem);
  const share = Math.max(...sharesOf(problem, pieces));
  return (options, { count, guess = written }) => {
    const steps = count && (isWholeInterval ? count.steps : stepsFor(share, count, tables.sample));
    const absolute = options.absoluteTolerance;
    const absoluteTolerance =
      absolute !== undefined && scales ? scales.map((scale) => scale * absolute) : absolute;
    try {
      return restored(
        solveBvp(
          { ...whole, guess: guess && posed.guessFrom(guess) },
          {
            ...options,
            ...stepping(setting, lengthOf(problem, over), steps),
            absoluteTolerance,
            arithmetic: numbers.arithmetic,
          },
        ),
      );
    } catch (error) {
      if (error instanceof SetupError && error.budget === 'maxWork')
        throw new SetupError(
          `${error.detail}. It is a boundary value problem because not all of its conditions are at the first end`,
          undefined,
          error.budget,
        );
      if (!(error instanceof IntegrationError) || isWholeInterval) throw error;
      const where =
        error.x === null ? '' : ` (or at the corresponding point in another of the ${pieces.length} pieces)`;
      throw new IntegrationError(error.detail + where, error.reason, null, restored(error.partial));
    }
  };
}

/** The pieces cut further into a few of one length, if they can be. Their common mesh then has equal steps. */
function equalPieces<T>({ problem, pieces }: Setting<T>): Piece[] | undefined {
  const { graph } = problem;
  const shares = sharesOf(problem, pieces);
  const count = indices(MOST_EQUAL_PIECES + 1).find((n) =>
    shares.every((share) => share * n > 0.5 && isWhole(share * n)),
  );
  if (count === undefined || count === pieces.length) return undefined;
  return pieces.flatMap((piece, k) => {
    const parts = Math.round(shares[k] * count);
    const cut = (n: number): Piece['to'] =>
      n === parts
        ? piece.to
        : graph.add(piece.from, graph.multiply(lengthOf(problem, piece), graph.number(rational(n, parts))));
    return indices(parts).map((n) => ({ ...piece, from: cut(n), to: cut(n + 1) }));
  });
}

export function boundaryIntegration<T>(setting: Setting<T>): Integration<T> {
  const ode = symbolicOde(setting.problem, totalDerivativesNeeded(setting.tables.sample));
  const equal = equalPieces(setting);
  const [uneven, even] = [setting.pieces, equal ?? []].map((pieces) =>
    once(() => integrationOf({ ...setting, pieces }, ode)),
  );
  return (options, start) => {
    const { count } = start;
    const isEven = count && equal && count.unit % equal.length === 0;
    return (isEven ? even : uneven)()(options, start);
  };
}
