/**
 * Beside a pole, or far from 0, the rounding of x itself changes the equations, and alike in every run. A run in which
 * x is moved by one rounding shows by how much.
 */
import { peaksOf, unitsOf } from '../../integrate/core/tolerance.js';
import { constantDouble } from '../../problem/graph/constants.js';
import { inputsOf } from '../../problem/graph/graph.js';
import type { Problem } from '../../problem/problem.js';
import type { Points } from '../agreement.js';
import type { Numbers } from '../setup/numbers.js';
import { ofState } from '../setup/ode.js';

/** The same numbers, whose functions take x one rounding nearer to the middle of the interval. */
export function withMovedX<T>({ interval, x }: Problem, numbers: Numbers<T>): Numbers<T> {
  const { add, from, multiply, toNumber } = numbers.arithmetic;
  const middle = (constantDouble(interval[0]) + constantDouble(interval[1])) / 2;
  const rounding = from(numbers.digits === null ? Number.EPSILON : `1e${numbers.rounding}`);
  return {
    ...numbers,
    compile(inputs, outputs) {
      const tape = numbers.compile(inputs, outputs);
      const { registers } = tape;
      const run: typeof tape.run = (out) => {
        const at = toNumber(registers[0]);
        registers[0] = add(registers[0], multiply(rounding, from(Math.sign(middle - at) * Math.abs(at))));
        tape.run(out);
      };
      return inputs[0] === x ? { registers, run } : tape;
    },
  };
}

/** Whether the changes in the slopes add up to the tolerance. They may yet be damped, so a run must decide. */
export function mayFeelRoundedX<T>(
  problem: Problem,
  numbers: Numbers<T>,
  { x, y }: Points<T>,
  tolerance: number,
): boolean {
  const { kind, rates, state } = problem;
  if (kind === 'integral' || !inputsOf(rates).includes(problem.x)) return false;
  const { arithmetic, distance } = numbers;
  const { toNumber } = arithmetic;
  const [slopesAt, movedAt] = [numbers, withMovedX(problem, numbers)].map((own) =>
    ofState(own.compile([problem.x, ...state], rates.entries())),
  );
  const [slopes, moved] = [arithmetic.vector(state.length), arithmetic.vector(state.length)];
  const sums = new Float64Array(state.length);
  x.forEach((point, k) => {
    slopesAt(point, y[k], slopes);
    movedAt(point, y[k], moved);
    const width = toNumber(distance(x[k + 1] ?? point, x[k - 1] ?? point)) / 2;
    for (let j = 0; j < sums.length; j++) {
      const change = toNumber(distance(slopes[j], moved[j]));
      if (Number.isFinite(change)) sums[j] += width * change;
    }
  });
  const peaks = peaksOf(arithmetic, y);
  return unitsOf(peaks).some((unit, j) => sums[j] > tolerance * (unit + peaks[j]));
}
