/** A problem's solution, the convergence of its method, and other methods beside it. */
import { paragraph, type Part } from '../../emit/document/parts.js';
import { comparisonView } from '../../emit/runs/comparison-view.js';
import { convergenceView, solutionView } from '../../emit/runs/view.js';
import { fittingSteps } from '../../integrate/core/grid.js';
import type { MethodTable } from '../../integrate/table.js';
import { withNumbers } from '../../solve/setup/numbers.js';
import { Solver } from '../../solve/solver.js';
import type { Source } from '../../syntax/document.js';
import { InputError } from '../../syntax/errors.js';
import { compareOn } from '../compare.js';
import { convergeOn } from '../converge.js';
import type { Face, Settings } from '../face.js';
import { requestOf, type RunOptions } from '../run.js';
import { solveOn, type SolveOptions } from '../solve.js';
import { HTML, offered, pictures, sectionOf, type Content, type Updates } from './updates.js';

export interface StudyOptions extends Omit<SolveOptions, 'steps' | 'method' | 'set'> {
  readonly method?: Source;
  /** They reach neither the problem nor the other methods. */
  readonly methodSettings?: Settings;
  /** The counts of the convergence table. By default, those from 8 to 64 or the next that fit the blocks. */
  readonly steps?: readonly number[];
  /** The other methods of the comparison. */
  readonly rivals: readonly Source[];
  /** Compares at these, in place of `steps`. */
  readonly tolerances?: readonly number[];
}

const [FEWEST_STEPS, RUNS, MOST_TRIES] = [8, 4, 1000];

/** Counts that double as nearly as the blocks of every method allow. */
function stepsThatFit(tables: readonly MethodTable[]): number[] {
  const counts: number[] = [];
  for (let count = FEWEST_STEPS, tries = 0; counts.length < RUNS; tries++) {
    const next = Math.max(...tables.map((table) => fittingSteps(table, count, 1) ?? Infinity));
    if (next === Infinity || tries > MOST_TRIES)
      throw new InputError(
        (spell) => `no count of equal steps was found that fits the blocks. Give ${spell('steps')}.`,
      );
    if (next === count) counts.push(count);
    count = next === count ? 2 * count : next;
  }
  return counts;
}

interface Result<Format> {
  readonly problem: string;
  readonly notices: readonly string[];
  format(format: Format): string;
  plot(): string;
}

const TABLES = { csv: ['Table (CSV)', 'csv'], latex: ['Table (LaTeX)', 'tex'] } as const;

function contentOf<Format extends keyof typeof TABLES>(
  result: Result<NoInfer<Format>>,
  parts: readonly Part[],
  suffix: string,
  formats: readonly Format[],
): Content {
  const stem = `${result.problem}-${suffix}`;
  const picture = pictures(stem, [result.plot()]);
  const notices = result.notices.map((notice) => paragraph(`Note: ${notice}`));
  const tables = formats.map((format) =>
    offered(TABLES[format][0], stem, TABLES[format][1], result.format(format)),
  );
  return {
    html: `${picture.html}<div>${HTML.parts([...parts, ...notices])}</div>`,
    files: [...tables, ...picture.files],
  };
}

/** Throws if the problem cannot be read, or the method cannot take it. */
export function* problemUpdates(face: Face, problem: Source, options: StudyOptions): Updates {
  const {
    steps,
    rivals,
    tolerances,
    tolerance,
    absoluteTolerance,
    maxStepSize,
    unchecked,
    methodSettings = {},
    ...rest
  } = options;
  const set = Object.fromEntries(
    Object.entries(methodSettings).map(([name, value]) => [`method.${name}`, value]),
  );
  const run = { ...rest, set };
  const tableOf = (own: RunOptions): MethodTable =>
    withNumbers(undefined, (numbers) => new Solver(numbers, requestOf({}, problem, own, []), true).table);
  const section = (id: string, title: string, make: () => Content): Updates =>
    sectionOf(face, { id, title, budget: run.budget }, make);

  yield { kind: 'progress', words: 'Derivation' };
  let table: MethodTable;
  try {
    table = tableOf(run);
  } catch (error) {
    // Neither file is at fault, nor an option: the two do not suit each other.
    if (!(error instanceof InputError && !error.place && error.code === 'bad-input')) throw error;
    throw new InputError(
      (spell) => `${error.worded(spell)} Choose another problem, or another ${spell('method')}.`,
    );
  }
  yield* section('solution', 'Solution', () => {
    const solved = solveOn(face, problem, { ...run, tolerance, absoluteTolerance, maxStepSize, unchecked });
    const changed = Object.entries(methodSettings).map(([name, value]) => `${name} = ${value}`);
    const note =
      changed.length > 0 ? [paragraph(`Here and below, the method has ${changed.join(', ')}.`)] : [];
    return contentOf(solved, [...note, ...solutionView(solved)], 'solution', ['csv']);
  });
  yield* section('convergence', 'Convergence', () => {
    const study = convergeOn(face, problem, { ...run, steps: steps ?? stepsThatFit([table]) });
    return contentOf(study, convergenceView(study), 'convergence', ['csv', 'latex']);
  });
  if (rivals.length === 0) return;
  yield* section('comparison', 'Comparison', () => {
    const { method, catalogue = [], ...shared } = rest;
    const own = method ?? catalogue.filter(({ file }) => file === `${table.name}.yaml`)[0];
    const others = rivals.filter(({ text }) => text !== own.text || Object.keys(set).length > 0);
    const tables = (): MethodTable[] => [
      table,
      ...others.map((rival) => tableOf({ method: rival, budget: run.budget })),
    ];
    const demands = tolerances ? { tolerances } : { steps: steps ?? stepsThatFit(tables()) };
    const comparison = compareOn(
      face,
      problem,
      { ...shared, ...demands, unchecked, catalogue, methods: [own, ...others] },
      set,
    );
    return contentOf(comparison, comparisonView(comparison, 'html'), 'comparison', ['csv', 'latex']);
  });
}
