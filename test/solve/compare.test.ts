import { Decimal } from 'decimal.js';
import { compare, converge, solve } from 'offstep';
import { loadMethod, loadProblem } from 'offstep/catalogue';
import gauss from 'offstep/methods/gauss-2';
import fitted from 'offstep/methods/ngwane-jator-2015';
import radau from 'offstep/methods/radau-iia-3';
import rk4 from 'offstep/methods/rk4';
import { offstep } from '../support.js';
import { problem, worstError } from './support.js';

const OSCILLATOR = problem('[0, 10]', "y'' = -y", "y(0) = 0, y'(0) = 1", 'exact: sin(x)');

describe('compare', () => {
  test('has the rows of converge, each with its time', () => {
    const steps = [20, 40];
    const { runs } = compare(OSCILLATOR, { methods: [gauss, fitted], steps, frequency: 2 });
    expect(runs.map(({ method }) => method)).toEqual(['gauss-2', 'ngwane-jator-2015']);
    expect(runs[0].rows).toMatchObject(converge(OSCILLATOR, { method: gauss, steps }).rows);
    expect(runs[1].rows).toMatchObject(converge(OSCILLATOR, { method: fitted, steps, frequency: 2 }).rows);
    expect(runs[0].rows.map(({ seconds }) => seconds > 0)).toEqual([true, true]);
  });

  test('under tolerances, a reference run measures what the exact solution does', () => {
    const [exact, finer] = [OSCILLATOR, OSCILLATOR.replace(/exact.*/, '')].map((text) =>
      compare(text, { methods: [gauss, radau], tolerances: [1e-4] }),
    );
    expect([exact.referenceRun, finer.referenceRun]).toEqual([
      null,
      { method: 'radau-iia-3', tolerance: 1e-8 },
    ]);
    expect(finer.runs[0].rows[0].maxError.y / exact.runs[0].rows[0].maxError.y).toBeCloseTo(1, 2);
  });

  test('a run that fails is named in every format, and the others stand', () => {
    const table = compare(loadProblem('kaps'), { methods: [rk4, radau], steps: [8] });
    expect(table.runs.map(({ rows, failures }) => [rows.length, failures.length])).toEqual([
      [0, 1],
      [1, 0],
    ]);
    for (const written of [table.format('text'), table.format('latex'), table.plot()])
      expect(written).toMatch(/rk4 failed/);
    expect(table.format('csv')).toMatch(/^method,tolerance,steps,h,evaluations,.*\nradau-iia-3,,8,/);
    expect(() => compare(loadProblem('kaps'), { methods: [rk4], steps: [8] })).toThrow(/every run failed/);
  });

  test('a setting goes to the method that has it', () => {
    const options = { methods: [loadMethod('bdf'), gauss], steps: [40] };
    expect(compare(OSCILLATOR, { ...options, set: { k: 3 } }).runs.map(({ order }) => order)).toEqual([3, 4]);
    expect(() => compare(OSCILLATOR, { ...options, set: { q: 3 } })).toThrow(/no parameter "q"/);
  });

  test('the command needs steps or tolerances', async () => {
    expect(await offstep('compare', 'kaps', '--method', 'rk4')).toMatchObject({
      code: 2,
      error: expect.stringMatching(/--steps.*--tol,/),
    });
  });
});

describe('the estimate of the error', () => {
  test('is near the error of an initial value problem, whose run is refined when that is far above the tolerance', () => {
    const unstable = problem('[0, 12]', "y' = y - sin(x) + cos(x)", 'y(0) = 0', 'exact: sin(x)');
    const [calm, wild] = [OSCILLATOR, unstable].map((text) =>
      solve(text, { method: gauss, tolerance: 1e-4, absoluteTolerance: 1e-4 }),
    );
    for (const solved of [calm, wild]) {
      expect(Math.abs(Math.log10(solved.errorEstimate.y / worstError(solved)))).toBeLessThan(0.7);
      expect(solved.format()).toMatch(/^Estimated error: \d\.\de-\d+ in y$/m);
    }
    expect([calm.notices, wild.notices]).toEqual([[], []]);
    expect(worstError(wild)).toBeLessThan(2e-2);
  });

  test('is that of the returned solution of a boundary value problem, and is not made for equal steps', () => {
    const solved = solve(loadProblem('log-bvp'), { method: gauss, tolerance: 1e-6 });
    expect(solved.errorEstimate.u / worstError(solved)).toBeCloseTo(1, 0);
    expect(solve(OSCILLATOR, { method: gauss, steps: 4 }).errorEstimate).toBeNull();
  });
});

test('converge says when the points inside a block have a lower order than its ends', () => {
  // Three Gauss nodes give order 6 at the end of a block, and 4 in its middle.
  const nodes = '1 - sqrt(15)/5, 1, 1 + sqrt(15)/5';
  const method = { interpolate: 'y(0)', collocate: `f(${nodes})`, evaluate: `y(${nodes}, 2)` };
  expect(converge(OSCILLATOR, { method, steps: [80, 160] }).notices).toEqual([
    expect.stringMatching(/inside the blocks.* order 4\.0.* order 6\.0/),
  ]);
  expect(converge(OSCILLATOR, { method: radau, steps: [80, 160] }).notices).toEqual([]);
});

test("a host's settings of Decimal change nothing that is written", () => {
  const written = () => {
    const options = { method: gauss, steps: [20, 40], digits: 20 };
    const compared = compare(OSCILLATOR, { methods: [gauss], steps: [40] });
    const results = [solve(OSCILLATOR, { method: gauss, tolerance: 1e-5 }), converge(OSCILLATOR, options)];
    return [
      ...results.flatMap((result) => [result.format('text'), result.format('csv'), result.plot()]),
      results[1].format('latex'),
      compared.format().match(/gauss-2 +40 +\S+/)[0],
    ];
  };
  const before = written();
  try {
    Decimal.set({ minE: -3, precision: 2 });
    expect(written()).toEqual(before);
  } finally {
    Decimal.set({ defaults: true });
  }
});
