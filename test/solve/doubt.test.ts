import { compare, InputError, solve } from 'offstep';
import { loadMethod, loadProblem } from 'offstep/catalogue';
import { failureOf } from '../integrate/support.js';
import { catalogue, problem } from './support.js';

const { abs, exp, log, sin } = Math;
const solved = (text, options = {}) => solve(text, { catalogue, ...options });

const unstable = problem('[0, 10]', "y' = 10*(y - sin(x)) + cos(x)", 'y(0) = 0');
const logistic = (end) => problem(`[0, ${end}]`, "y' = y*(1 - y)*(50 - x)", 'y(0) = 1/2');
const logisticAt = (x) => 1 / (1 + exp(x * (x / 2 - 50)));
const besidePole = problem('[1 + 1e-14, 2]', "y' = 1/(x - 1)", 'y(1 + 1e-14) = 0');

describe('a march that is in doubt', () => {
  test.each([
    ['errors grow', unstable, sin, 1, /estimated error in "y"/],
    ['an equilibrium turns unstable', logistic(100), logisticAt, 60, /at rest at 1 .* unstable/],
    [
      'a focus turns unstable',
      problem('[0, 40]', "u' = (x - 20)*(u - 1) - v; v' = u - 1 + (x - 20)*v", 'u(0) = 2, v(0) = 0'),
      (x) => 1 + exp(x * (x / 2 - 20)) * Math.cos(x),
      20,
      /unstable|sensitive/,
    ],
    [
      'an orbit nears a saddle',
      problem('[0, 40]', "y'' = 2*y^3 - 2*y", "y(0) = 0, y'(0) = 1"),
      Math.tanh,
      5,
      /sensitive/,
    ],
    [
      'an orbit returns to a saddle',
      problem('[0, 40]', "y'' = y - 2*y^3", "y(0) = 1, y'(0) = 0"),
      (x) => 1 / Math.cosh(x),
      10,
      /sensitive/,
    ],
    [
      'an initial value is rounded onto an equilibrium',
      problem('[0, 60]', "y' = y - 1", 'y(0) = 1 + 1e-20'),
      (x) => 1 + 1e-20 * exp(x),
      1,
      /at rest at 1/,
    ],
  ])('fails where %s, and keeps the part that is right', (_, text, exact, least, cause) => {
    const { reason, message, partial, x } = failureOf(() => solved(text));
    expect([reason, x]).toEqual(['unreliable', partial.x.at(-1)]);
    expect(message).toMatch(cause);
    expect(message).toMatch(/trusted only as far as x = /);
    expect(x).toBeGreaterThan(least);
    expect(Math.max(...partial.x.map((at, k) => abs(partial.y[k][0] - exact(at))))).toBeLessThan(1e-5);
  });

  test('is not excused at one point by its own growth at later ones', () => {
    expect(failureOf(() => solved(unstable, { at: 4 })).reason).toBe('unreliable');
  });

  test('gives the points that come before the doubt', () => {
    const { solution, errorEstimate, notices } = solved(unstable, { at: 1 });
    expect(solution.y).toEqual([expect.closeTo(sin(1), 8)]);
    expect(errorEstimate.y).toBeLessThan(1e-8);
    expect(notices.join()).toMatch(/after all the points asked for/);
  });

  test('is given whole on request, with the doubt as a notice and in the estimate', () => {
    const { x, notices, errorEstimate } = solved(logistic(100), { unchecked: true });
    expect([x.at(-1), notices]).toEqual([100, [expect.stringMatching(/at rest at 1/)]]);
    expect(errorEstimate.y).toBeGreaterThan(0.5);
  });

  test("gives the method's own numbers with a count of steps", () => {
    expect(solved(unstable, { steps: 100 }).x).toHaveLength(101);
  });

  test('is no reference for a comparison', () => {
    const options = { methods: [loadMethod('gauss-3')], tolerances: [1e-4] };
    expect(failureOf(() => compare(unstable, options)).reason).toBe('unreliable');
  });
});

test.each([
  ['that the solution has not the time to leave', logistic(70), logisticAt(70)],
  ['on which the solution starts exactly', problem('[0, 60]', "y' = y - 1", 'y(0) = 1'), 1],
])('an unstable equilibrium %s is no doubt', (_, text, end) => {
  const { solution, notices } = solved(text);
  expect([solution.y.at(-1), notices]).toEqual([expect.closeTo(end, 10), []]);
});

test('a rest that a switch ends is no doubt', () => {
  const { solution } = solved(problem('[0, 80]', "y' = if(x < 50, 1 - y, y)", 'y(0) = 0'), { at: 80 });
  expect(solution.y[0] / exp(30)).toBeCloseTo(1, 6);
});

test('a start beside a pole fails in doubles, and is solved with more digits', () => {
  expect(failureOf(() => solved(besidePole)).message).toMatch(/rounding of x.*"digits"/);
  expect(Number(solved(besidePole, { digits: 30, at: 2 }).solution.y[0])).toBeCloseTo(log(1e14), 6);
});

test.each([
  [problem('[-1, 1]', "y''/1000 = x*y'", 'y(-1) = 1, y(1) = 2'), /ill-conditioned/],
  [
    problem('[0, 1]', "y' = 1 + integral(exp(-1e10*(x - s - 0.3)^2), s)", 'y(0) = 0'),
    /kernel has a narrow feature/,
  ],
  [problem('[0, 2]', "y' = if(x < 1, 0, x < 1 + 1e-17, 1e17, 0)", 'y(0) = 0'), /too close to tell apart/],
])('what no second run can show fails too, case %#', (text, cause) => {
  expect(failureOf(() => solved(text)).message).toMatch(cause);
});

test('two switches that are too close are harmless where the equations are not large between them', () => {
  const text = problem('[0, 2]', "y' = if(x < 1, 0, x < 1 + 1e-17, 5, 1)", 'y(0) = 0');
  expect(solved(text, { at: 2 })).toMatchObject({ solution: { y: [expect.closeTo(1, 10)] }, notices: [] });
});

test.each(["y' = -1/y", "y' = -1/sqrt(y)", "y' = tan(y)", "y' = x/(2 - y)"])(
  '%s meets a pole',
  (equation) => {
    const { reason, message } = failureOf(() => solved(problem('[0, 2]', equation, 'y(0) = 1')));
    expect([reason, message]).toEqual(['blow-up', expect.stringMatching(/pole.*infinite/)]);
    expect(message).not.toMatch(/sliding|negative/);
  },
);

test('a boundary value problem that is too large is refused before it is solved', () => {
  const text = loadProblem('vibrating-string').text.replace("u[i]'(0)", "u[i]'(1/2)");
  expect(() => solved(text)).toThrow(InputError);
  expect(() => solved(text)).toThrow(/too large.*not all of its conditions are at the first end/);
});
