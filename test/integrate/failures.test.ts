import { type InitialValueOptions, type InitialValueProblem, SetupError, solveIvp } from 'offstep/integrate';
import ijamIbrahim from 'offstep/methods/ijam-ibrahim-2019';
import jatorSixthOrder from 'offstep/methods/jator-sixth-order';
import lobatto3 from 'offstep/methods/lobatto-iiia-3';
import ngwaneJator from 'offstep/methods/ngwane-jator-2015';
import numerov from 'offstep/methods/numerov';
import radau3 from 'offstep/methods/radau-iia-3';
import ramosSingh from 'offstep/methods/ramos-singh-2021';
import rk4 from 'offstep/methods/rk4';
import yakubuSibandaM1 from 'offstep/methods/yakubu-sibanda-2024-m1';
import { failureOf, forced, gaussian, kaps, logRatio, robertson } from './support.js';

const method = radau3;
const square: InitialValueProblem = { interval: [0, 2], initial: [1], f: (_, y) => [y[0] ** 2] };

describe('a run that fails', () => {
  it('places a blow-up, and keeps what came before it', () => {
    const { reason, x, partial } = failureOf(() => solveIvp(square, { method }));
    expect(reason).toBe('blow-up');
    expect(x).toBeCloseTo(1, 6);
    expect(partial.at(0.5)[0]).toBeCloseTo(2, 7);
    expect(() => partial.at(1.5)).toThrow(SetupError);
  });

  it.each<[string, InitialValueProblem, InitialValueOptions, number]>([
    ['no-convergence', square, { method, steps: 40 }, 0.95],
    ['not-finite', { ...square, f: (x) => [Math.sqrt(1 - x)] }, { method }, 1],
    ['not-finite', { ...square, f: (x) => [1 / x] }, { method: lobatto3 }, 0],
    ['not-finite', { ...kaps, f: (_x, _y, out) => void (out[0] = 1) }, { method, steps: 4 }, 0],
    ['blow-up', { ...square, f: (x) => [1 / (1 - x)] }, { method }, 1],
    ['blow-up', { ...square, f: (_, [y]) => [-1 / y] }, { method }, 1 / 2],
    ['blow-up', { ...square, f: (_, [y]) => [-1 / Math.sqrt(y)] }, { method }, 2 / 3],
    ['step-too-small', { ...square, f: (x) => [x > 1 ? 1e20 : 0] }, { method, absoluteTolerance: 1e-8 }, 1],
    ['max-iterations', square, { method, steps: 4, maxIterations: 1 }, 0],
    [
      'no-convergence',
      { ...kaps, f: (_, [u, v]) => [1e3 * v, -1e3 * u] },
      { method, steps: 2, iteration: 'relaxation' },
      0,
    ],
  ])('%s, case %#', (reason, problem, options, x) => {
    const failure = failureOf(() => solveIvp(problem, options));
    expect(failure.reason).toBe(reason);
    expect(failure.x).toBeCloseTo(x, 6);
  });

  it('tries no shorter step where f has no value at the first end', () => {
    const { partial } = failureOf(() => solveIvp({ ...square, f: (x) => [1 / x] }, { method: lobatto3 }));
    expect(partial.stats.rejections).toBe(0);
  });

  it('stops an explicit method on a stiff problem', () => {
    const { reason, message } = failureOf(() => solveIvp(robertson, { method: rk4, maxSteps: 1000 }));
    expect([reason, message]).toEqual(['max-steps', expect.stringContaining('maxSteps')]);
  });

  it("lets the caller's own exception through", () => {
    const onProgress = (): never => {
      throw new RangeError('enough');
    };
    expect(() => solveIvp(gaussian, { method, onProgress })).toThrow(RangeError);
  });
});

describe('a run that is refused', () => {
  it.each([
    [jatorSixthOrder, 12, [10, 15]],
    [jatorSixthOrder, 3, [5]],
    [ramosSingh, 16, [15, 17]],
    [ijamIbrahim, 11, [10, 12]],
  ])('names the nearest counts that fit, case %#', (table, steps, nearestSteps) => {
    expect(() => solveIvp(forced, { method: table, steps })).toThrow(
      expect.objectContaining({ name: 'SetupError', nearestSteps }),
    );
  });

  it.each<[RegExp, Partial<InitialValueProblem>, Partial<InitialValueOptions>]>([
    [/does not depend on y'/, logRatio, { method: numerov }],
    [/order 2, but these are of order 1/, {}, { method: numerov }],
    [/needs g/, { totalDerivatives: [] }, { method: yakubuSibandaM1 }],
    [/needs a finite frequency/, forced, { method: ngwaneJator }],
    [/only with a fitted method/, {}, { frequency: 1 }],
    [/not both/, {}, { steps: 4, tolerance: 1e-6 }],
    [/whole number/, {}, { steps: 2.5 }],
    [/over the limit/, {}, { steps: 1e9 }],
    [/out of reach/, {}, { tolerance: 1e-20 }],
    [/positive/, {}, { tolerance: NaN }],
    [/list of 1/, {}, { absoluteTolerance: [1, 1] }],
    [/must differ/, { interval: [1, 1] }, {}],
    [/finite number, not one/, { initial: ['one'] }, {}],
    [/2 initial values each/, { order: 2 }, {}],
    [/must give 1 values, not 2/, { f: () => [1, 2] }, {}],
    [/must return a list/, { f: (() => 1) as never }, {}],
    [/must be a table/, {}, { method: 'radau' as never }],
  ])('%s', (message, problem, options) => {
    const run = (): unknown => solveIvp({ ...gaussian, ...problem }, { method, ...options });
    expect(run).toThrow(SetupError);
    expect(run).toThrow(message);
  });
});
