import fc from 'fast-check';
import { readdirSync } from 'node:fs';
import { derive } from 'offstep';
import { ConvergenceError, SetupError, solveIvp, stepper } from 'offstep/integrate';
import bdf from 'offstep/methods/bdf';
import dormandPrince from 'offstep/methods/dormand-prince-5';
import radau from 'offstep/methods/radau-iia-3';
import { SEED } from '../support.js';
import { gaussian, kaps } from './support.js';

/** The solution is 1/(1 + x), so y^(m) = (-1)^m m! y^(m+1). The term in x shows a wrong point. */
function reciprocal(order) {
  const factor = (m) => (m === 0 ? 1 : -m * factor(m - 1));
  const rate = (m) => (x, y) => [(factor(m) * y[0] ** m) / (1 + x)];
  const g = (x, y) => {
    const slope = order === 1 ? rate(1)(x, y)[0] : y[1];
    return [factor(order) * y[0] ** (order - 1) * ((order * slope) / (1 + x) - y[0] / (1 + x) ** 2)];
  };
  return {
    interval: [0, 1],
    order,
    initial: Array.from({ length: order }, (_, d) => factor(d)),
    f: rate(order),
    totalDerivatives: [g],
  };
}

/** The largest difference between the two integrators, at the ends of six blocks of the method. */
function difference(method, order, frequency?) {
  const table = frequency ? method(0.1) : method;
  const steps = 6 * table.step.value + (table.start?.step.value ?? 0);
  const problem = reciprocal(order ?? table.odeOrder);
  const tuned = solveIvp(problem, { method, steps, frequency });
  const run = stepper(problem, { method, frequency });
  let largest = 0;
  while (run.x < 1 - 1e-12) {
    run.accept(run.attempt(1 / steps));
    const expected = tuned.y[tuned.x.findIndex((x) => Math.abs(x - run.x) < 1e-12)];
    largest = Math.max(largest, ...run.y.map((value, j) => Math.abs(value - expected[j])));
  }
  expect(run.x).toBeCloseTo(1, 12);
  return largest;
}

const names = readdirSync('generated').flatMap((file) => /^(.*)\.ts$/.exec(file)?.[1] ?? []);

test.each(names)('%s gives what the tuned solver gives', async (name) => {
  const { default: method } = await import(`offstep/methods/${name}`);
  expect(difference(method, undefined, typeof method === 'function' ? 1 : undefined)).toBeLessThan(1e-10);
});

test('so do random blocks and multistep methods, on equations of the first and the second order', () => {
  const points = fc.uniqueArray(fc.constantFrom('1/5', '1/3', '1/2', '3/4'), { maxLength: 3 });
  fc.assert(
    fc.property(
      points,
      fc.integer({ min: 0, max: 2 }),
      fc.boolean(),
      fc.integer({ min: 1, max: 2 }),
      (inner, back, hasG, order) => {
        const evaluate = [...inner, 1].join();
        const method = derive(
          `formulas:\n  - interpolate: y(0)\n    collocate: f(${-back}..0, ${evaluate})${hasG ? ', g(1)' : ''}\n    evaluate: y(${evaluate})`,
        ).table();
        expect(difference(method, order)).toBeLessThan(1e-10);
      },
    ),
    { seed: SEED, numRuns: 25 },
  );
});

test('it solves a stiff system, and the continuous formula holds inside a block', () => {
  const run = stepper(kaps, { method: radau });
  while (run.x < 1 - 1e-12) {
    const attempt = run.attempt(0.1);
    expect(attempt.at(run.x + 0.04)[1]).toBeCloseTo(kaps.exact(run.x + 0.04)[1], 6);
    run.accept(attempt);
  }
  expect(run.y[1]).toBeCloseTo(Math.exp(-1), 8);
});

test('an estimate of order 4 shrinks as h^5, and an attempt changes nothing', () => {
  const run = stepper({ ...gaussian, interval: [1, 2] }, { method: dormandPrince });
  const [coarse, fine] = [0.02, 0.01].map((h) => run.attempt(h).estimate);
  expect(Math.log2(coarse / fine)).toBeCloseTo(5, 0);
  expect([run.x, run.y, stepper(gaussian, { method: radau }).attempt(0.1).estimate]).toEqual([1, [1], null]);
});

test('it refuses a stale attempt and a new h under back values, and tells of a block that it cannot solve', () => {
  const run = stepper(gaussian, { method: bdf });
  const [first, stale] = [run.attempt(0.1), run.attempt(0.2)];
  run.accept(first);
  expect(() => run.accept(stale)).toThrow(SetupError);
  expect(() => run.attempt(0.2)).toThrow('h must stay 0.1');
  const undefinedRate = stepper({ ...gaussian, f: () => [NaN] }, { method: radau });
  expect(() => undefinedRate.attempt(0.1)).toThrow(ConvergenceError);
});
