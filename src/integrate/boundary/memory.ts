/** The memory for a mesh is known before anything is stored. It grows as the square of the state. */
import type { Run } from '../core/run.js';
import { MOST_BYTES } from '../core/trajectory.js';
import { IntegrationError, SetupError } from '../errors.js';
import type { MethodTable } from '../table.js';

/** A search that nobody has given a budget stops here. To fill this much takes ten to twenty seconds. */
const DEFAULT_BYTES = 5e8;
/** A search for a mesh seldom ends with fewer blocks. */
const FEWEST_BLOCKS = 40;

const isBudgeted = <T>({ options, steps }: Run<T>): boolean =>
  steps === null && options.maxWork === undefined;

/** What is wrong with a mesh, if its factors and Jacobians are over the limit. */
function excess<T>(run: Run<T>, { points }: MethodTable, blocks: number): string | undefined {
  const { size, stateSize } = run;
  const perBlock = points.length * stateSize * ((points.length + 1) * stateSize + size);
  const bytes = blocks * perBlock * Float64Array.BYTES_PER_ELEMENT;
  const limit = isBudgeted(run) ? DEFAULT_BYTES : 2 * MOST_BYTES;
  if (bytes <= limit) return undefined;
  return `with ${stateSize} values at each point, a mesh of ${Math.ceil(blocks)} blocks needs ${(bytes / 1e9).toFixed(1)} GB, which is over the limit of ${limit / 1e9} GB`;
}

export function refuseLargeProblem<T>(run: Run<T>, table: MethodTable): void {
  const why = excess(run, table, run.steps === null ? FEWEST_BLOCKS : run.steps / table.step.value);
  if (why)
    throw new SetupError(
      `the boundary value problem is too large: ${why}`,
      undefined,
      isBudgeted(run) ? 'maxWork' : undefined,
    );
}

export function refuseLargeMesh<T>(run: Run<T>, table: MethodTable, blocks: number): void {
  const why = excess(run, table, blocks);
  const nothing = { x: [], y: [], at: () => [], stats: run.stats };
  if (why)
    throw new IntegrationError<T>(
      `the search for a mesh has stopped: ${why}`,
      isBudgeted(run) ? 'max-work' : 'step-too-small',
      null,
      nothing,
    );
}
