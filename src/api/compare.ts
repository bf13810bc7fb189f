import { comparisonData, type ComparisonData } from '../emit/runs/comparison-data.js';
import { writeComparison, type ComparisonFormat } from '../emit/runs/comparison-formats.js';
import { comparisonPlot } from '../emit/plot/comparison.js';
import type { Numeral } from '../emit/runs/solution-data.js';
import { settableNames } from '../method/values.js';
import { compareAtSteps, compareAtTolerances } from '../solve/studies/comparison.js';
import { withNumbers, type Numbers } from '../solve/setup/numbers.js';
import { Solver, type Request } from '../solve/solver.js';
import { InputError } from '../syntax/errors.js';
import { checkCount } from '../syntax/limits.js';
import type { Face, Settings } from './face.js';
import { methodOf, requestOf, type ProblemInput, type RunOptions } from './run.js';

export type { ComparisonFormat };

export interface CompareOptions extends Omit<RunOptions, 'method'> {
  /** Its default method for the problem may serve for the reference run under `tolerances`. */
  readonly catalogue?: RunOptions['catalogue'];
  /** Each as the `method` of `solve`. A setting or a frequency goes to those that take it. */
  readonly methods: readonly NonNullable<RunOptions['method']>[];
  /** Counts of equal steps. */
  readonly steps?: readonly number[];
  /** In place of `steps`. */
  readonly tolerances?: readonly number[];
  /** Measures against a reference run that is in doubt, in place of failing. */
  readonly unchecked?: boolean;
}

export interface Comparison<N extends Numeral = Numeral> extends ComparisonData<N> {
  /** What `offstep compare --format` writes. */
  format(format?: ComparisonFormat): string;
  /** What `offstep compare --plot` draws, as SVG. */
  plot(): string;
}

const MOST_METHODS = 24;

function checkLists(options: CompareOptions): void {
  const { methods, steps, tolerances } = options;
  if (!Array.isArray(methods) || methods.length === 0 || 'method' in options)
    throw new InputError((spell) => `the methods to compare are given as a list, ${spell('methods')}.`);
  if (methods.length > MOST_METHODS)
    throw new InputError(`the methods are over the limit of ${MOST_METHODS}.`);
  if ((steps === undefined) === (tolerances === undefined) || !Array.isArray(steps ?? tolerances))
    throw new InputError(
      (spell) =>
        `give one of two lists: ${spell('steps')}, such as 8,16,32, or ${spell('tolerances')}, such as 1e-4,1e-8.`,
    );
  for (const count of steps ?? []) checkCount('steps', count, 1, Number.MAX_SAFE_INTEGER);
  if (tolerances?.some((tolerance) => !(typeof tolerance === 'number' && tolerance > 0 && tolerance < 1)))
    throw new InputError((spell) => `each of ${spell('tolerances')} must lie between 0 and 1.`);
}

const isFitted = (method: Request['method']): boolean =>
  'module' in method
    ? typeof method.module === 'function'
    : 'derived' in method
      ? isFitted(method.derived.file)
      : 'fit' in method && method.fit !== undefined;

/** `firstSettings` go to the first method alone. */
export function compareOn(
  face: Face,
  problem: ProblemInput,
  options: CompareOptions,
  firstSettings: Settings = {},
): Comparison {
  const shared = requestOf(face, problem, options, ['methods', 'steps', 'tolerances', 'unchecked']);
  checkLists(options);
  const { steps, tolerances = [], set, frequency } = options;
  const methods = options.methods.map((method) => methodOf({ method: method ?? '', set }));
  const setElsewhere = methods.flatMap((method) => ('source' in method ? settableNames(method) : []));
  const heard = new Set<string>();
  const onNotice = (notice: string): void => {
    if (!heard.has(notice)) face.onNotice?.(notice);
    heard.add(notice);
  };
  const data = withNumbers(options.digits, <T>(numbers: Numbers<T>) => {
    const solverOf = (method: Request['method'], i?: number, tolerance?: number): Solver<T> => {
      const own = isFitted(method) || !methods.some(isFitted) ? frequency : undefined;
      return new Solver(
        numbers,
        {
          ...shared,
          method,
          set: { ...set, ...(i === 0 && firstSettings) },
          setElsewhere,
          tolerance,
          frequency: own,
          onNotice,
          allPoints: false,
        },
        true,
      );
    };
    const solvers = methods.map((method, i) => solverOf(method, i));
    const standard =
      options.catalogue && ((tolerance?: number) => solverOf(shared.method, undefined, tolerance));
    return comparisonData(
      steps ? compareAtSteps(solvers, steps) : compareAtTolerances(solvers, tolerances, standard),
    );
  });
  return {
    ...data,
    format: (format = 'text') => writeComparison(data, format),
    plot: () => comparisonPlot(data),
  };
}

/** A run that fails is listed among the `failures` of its method. If every run fails, that is an `IntegrationError`. */
export function compare(
  problem: ProblemInput,
  options: CompareOptions & { digits?: undefined },
): Comparison<number>;
export function compare(
  problem: ProblemInput,
  options: CompareOptions & { digits: number },
): Comparison<string>;
export function compare(problem: ProblemInput, options: CompareOptions): Comparison;
export function compare(problem: ProblemInput, options: CompareOptions): Comparison {
  return compareOn({}, problem, options);
}
