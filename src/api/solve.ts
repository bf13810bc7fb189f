import { drawnUnknowns, solutionPlot } from '../emit/plot/solution.js';
import { solutionData, type Numeral, type SolutionData } from '../emit/runs/solution-data.js';
import { csv, writeSolution, type SolutionFormat } from '../emit/runs/solution-formats.js';
import { IntegrationError } from '../integrate/errors.js';
import { defaultPoints } from '../solve/setup/method-choice.js';
import { withNumbers } from '../solve/setup/numbers.js';
import { solveOnce } from '../solve/solution.js';
import { Solver } from '../solve/solver.js';
import { slotsAsWritten, stateNames } from '../problem/state.js';
import { checkCount } from '../syntax/limits.js';
import type { Face } from './face.js';
import { requestOf, type ProblemInput, type RunOptions } from './run.js';

export type { SolutionFormat };

export interface SolveOptions extends RunOptions {
  /** Equal steps of h = (b - a)/steps. */
  readonly steps?: number;
  /** In place of `steps`. Default 1e-8. */
  readonly tolerance?: number;
  /** The error allowed in a value near zero. By default it is scaled to the solution, and is at most `tolerance`. */
  readonly absoluteTolerance?: number;
  /** For an initial value problem with a tolerance: the largest h. */
  readonly maxStepSize?: number;
  /** Gives a result that is in doubt, with the doubt among its `notices`, in place of failing. */
  readonly unchecked?: boolean;
  /** Report the off-step points as well as the whole steps. */
  readonly allPoints?: boolean;
  /** Report these points, in place of the steps: numbers, expressions and ranges such as `0..1 by 0.1`. */
  readonly at?: string | readonly (number | string)[];
}

export interface Solved<N extends Numeral = Numeral> extends SolutionData<N> {
  /** What `offstep solve --format` writes. */
  format(format?: SolutionFormat): string;
  /** What `offstep solve --plot` draws, as SVG. */
  plot(): string;
}

export interface SolvingFace extends Face {
  /** Stores, as CSV, what a failed run had computed, and returns the name of the place. */
  readonly keepPartial?: (table: string) => string;
}

const SOLVE_OPTIONS = [
  'steps',
  'tolerance',
  'absoluteTolerance',
  'maxStepSize',
  'allPoints',
  'at',
  'unchecked',
];

function withPartialKept<T>(
  { numbers, problem }: Solver<T>,
  error: IntegrationError<T>,
  keep: (table: string) => string,
): IntegrationError<T> {
  const { x, y } = error.partial;
  const rows = x.map((point, k) => [point, ...y[k]].map((value) => numbers.figure(value)));
  const names = stateNames(problem);
  const place = keep(
    csv([[problem.file.variable, ...slotsAsWritten(problem).map((slot) => names[slot])], ...rows]),
  );
  const what =
    problem.kind === 'boundary'
      ? 'The last iterate, which is no solution,'
      : error.reason === 'unreliable'
        ? 'The part that can be trusted'
        : 'What was computed so far';
  return error.retold(`${error.detail}. ${what} is in ${place}`);
}

export function solveOn(face: SolvingFace, problem: ProblemInput, options: SolveOptions): Solved {
  const request = requestOf(face, problem, options, SOLVE_OPTIONS);
  const { steps, at } = options;
  checkCount('steps', steps, 1, Number.MAX_SAFE_INTEGER);
  const wanted = { ...options, drawn: drawnUnknowns, at: at === undefined ? at : [at].flat().join(', ') };
  // A polynomial through many points cancels about half a digit for each.
  const guard = options.method === undefined ? Math.ceil(defaultPoints(options.tolerance) / 2) : 0;
  const { data, curves } = withNumbers(
    options.digits,
    (numbers) => {
      const solver = new Solver(numbers, request, steps === undefined);
      try {
        const solved = solveOnce(solver, wanted);
        return { data: solutionData(solved), curves: solved.curves };
      } catch (error) {
        const { keepPartial } = face;
        throw error instanceof IntegrationError && keepPartial
          ? withPartialKept(solver, error, keepPartial)
          : error;
      }
    },
    guard,
  );
  return {
    ...data,
    format: (format = 'text') => writeSolution(data, format),
    plot: () => solutionPlot(data, curves),
  };
}

/** Throws an `InputError` for bad input, and an `IntegrationError` when the run fails. */
export function solve(problem: ProblemInput, options?: SolveOptions & { digits?: undefined }): Solved<number>;
export function solve(problem: ProblemInput, options: SolveOptions & { digits: number }): Solved<string>;
export function solve(problem: ProblemInput, options: SolveOptions): Solved;
export function solve(problem: ProblemInput, options: SolveOptions = {}): Solved {
  return solveOn({}, problem, options);
}
