import { converge, InputError, IntegrationError, solve } from 'offstep';
import { loadMethod, loadProblem } from 'offstep/catalogue';
import gauss from 'offstep/methods/gauss-2';
import fitted from 'offstep/methods/ngwane-jator-2015';
import { catalogue, problem, run, worstError } from './support.js';

// From an independent solution of the block equations in multiple precision.
test.each([
  ['ramos-singh-2022', 'coupled-bvp', 12, 'v', 9.40168036e-17],
  ['ramos-singh-2021', 'lane-emden-robin', 15, 'z', 9.626757438e-13],
  ['yakubu-2022-p14', 'kaps', 30, 'y1', 4.967494063e-31],
  ['jator-third-order-bvp', 'third-order-bvp', 16, 'y', 1.721207694e-9],
])('%s on %s has the known error', (method, name, steps, unknown, expected) => {
  const { maxError } = run(loadProblem(name), { method, steps, digits: 45 });
  expect(Number(maxError[unknown]) / expected).toBeCloseTo(1, 8);
});

test.each([
  [
    'mixed orders',
    '[0, 1]',
    "u''' = -v; v' = -u",
    "u(0) = 0; u'(0) = 1; u''(0) = 0; v(0) = 1",
    '{ u: sin(x), v: cos(x) }',
  ],
  ['a backwards interval', '[pi, 0]', "y' = x*y", 'y(pi) = exp(pi^2/2)/100', 'exp(x^2/2)/100'],
  ['periodic conditions', '[0, 2*pi]', "y'' - y = cos(x)", "y(0) = y(2pi); y'(0) = y'(pi + pi)", '-cos(x)/2'],
  ['a nonlinear condition', '[0, 1]', "y'' = y", "y(0) = 1; y(1)^3 + y'(1) = e^3 + e", 'e^x'],
  ['coupled initial values', '[0, 1]', "y'' = -y", "y(0) + y'(0) = 1; y(0) - y'(0) = -1", 'sin(x)'],
  [
    'a rotating mass matrix',
    '[0, 3]',
    "cos(x)*u' - sin(x)*v' = 1; sin(x)*u' + cos(x)*v' = 0",
    'u(0) = 0, v(0) = 1',
    '{ v: cos(x) }',
  ],
  [
    'an exact solution that overflows',
    '[0, 1]',
    "y''/1000 = y'",
    'y(0) = 0; y(1) = 1',
    '(exp(1000x) - 1)/(exp(1000) - 1)',
  ],
  [
    'two integrals',
    '[0, 1]',
    "y'' = integral(y'(s), s) + integral(x*y(s), s) + 1 - x*y + x",
    "y(0) = y'(0) = 1",
    'exp(x)',
  ],
  ['names that objects have', '[0, 1]', "__proto__' = 1", '__proto__(0) = 0', 'x'],
])('solves %s', (_, interval, equations, conditions, exact) => {
  const result = run(problem(interval, equations, conditions, `exact: ${exact}`), { tolerance: 1e-10 });
  expect(Object.keys(result.maxError).length).toBeGreaterThan(0);
  expect(worstError(result)).toBeLessThan(1e-9);
});

test('the defaults pass a singular end, and say that it is one', () => {
  for (const conditions of ["y(0) = 1; y'(0) = 0", "y'(0) = 0; y(3) = sin(3)/3"]) {
    const result = solve(problem('[0, 3]', "y'' + 2/x*y' + y = 0", conditions, 'exact: sin(x)/x'), {
      catalogue,
    });
    expect(worstError(result)).toBeLessThan(1e-7);
    expect(result.notices).toEqual([expect.stringMatching(/singular at x = 0/)]);
  }
  expect(worstError(solve(loadProblem('volterra-cosine'), { catalogue }))).toBeLessThan(1e-8);
  expect(() => solve(loadProblem('kaps'), { catalogue: [] })).toThrow(/no method is given/);
});

test('nonlinear initial conditions follow the guess, to all digits', () => {
  const text = problem('[0, 1]', "y' = 0", 'y(0)^2 = 2');
  expect(run(text, { steps: 1 }).notices[0]).toMatch(/y = 1.41421/);
  expect(run(`${text}guess: -1`, { steps: 1, digits: 30 }).solution.y[1]).toBe(
    '-1.41421356237309504880168872421',
  );
  expect(() => run(text.replace('= 2', '= -2'))).toThrow(IntegrationError);
});

test.each([
  ['exp(y(0)) = 1e9', 9 * Math.LN10],
  ['y(0)^3 = 1e30', 1e10],
  ['(y(0) - 2)^2 = 0', 2],
])('the initial condition %s is solved with no guess', (condition, root) => {
  expect(run(problem('[0, 1]', "y' = 0", condition), { steps: 1 }).solution.y[0] / root).toBeCloseTo(1, 14);
});

test('a guess may have an infinite slope at an end', () => {
  const text = problem('[0, 1]', "y'' = 2", 'y(0) = 0; y(1) = 1', 'guess: sqrt(x)\nexact: x^2');
  expect(worstError(run(text))).toBeLessThan(1e-12);
});

test('the cancellation in an exact solution is not taken for error', () => {
  const exact = 'exact: (x + 1e9)^2 - 1e18 - 2e9*x';
  expect(worstError(run(problem('[0, 1]', "y' = 2x", 'y(0) = 0', exact), { steps: 7 }))).toBeLessThan(1e-15);
});

test('points and derivatives come from the continuous formula', () => {
  const text = problem('[0, pi]', "y'' = -y", "y(0) = 0; y'(0) = 1");
  const { x, derivatives } = run(text, { tolerance: 1e-10, at: ['0..pi by pi/2', 1] });
  expect(x).toEqual([0, Math.PI / 2, Math.PI, 1]);
  x.forEach((point, k) => expect(derivatives["y'"][k]).toBeCloseTo(Math.cos(point), 8));
  expect(() => run(text, { at: '4' })).toThrow(/outside the interval/);
  expect(run(text, { steps: 2, allPoints: true }).x).toHaveLength(9);
});

test('a setting reaches the method, the problem, or both', () => {
  const text = problem('[0, 1]', "y' = k", 'y(0) = 0', 'parameters: { k: 1 }');
  const outcome = (set) => {
    const { order, solution, notices } = run(text, { method: 'bdf', steps: 8, set });
    return [order, Math.round(solution.y[8]), notices.length];
  };
  expect(outcome({ k: 3 })).toEqual([3, 3, 1]);
  expect(outcome({ 'method.k': 2, 'problem.k': 5 })).toEqual([2, 5, 0]);
  expect(() => outcome({ kk: 3 })).toThrow(/Did you mean "k"/);
});

describe('a fitted method', () => {
  const text = problem(
    '[0, 3]',
    "y'' = -w^2*y",
    "y(0) = 1; y'(0) = 0",
    'parameters: { w: 2*pi }\nexact: cos(w*x)',
  );
  const method = 'ngwane-jator-2015';

  test.each([
    [{ frequency: 'w', steps: 10, digits: 30 }, 1e-27],
    [{ frequency: 'w', steps: 10, digits: 30, set: { w: 'sqrt(2)' } }, 1e-27],
    [{ steps: 10, set: { u: '3*pi/5' } }, 1e-13],
    [{ frequency: 'w', tolerance: 1e-6 }, 1e-11],
  ])('is exact on its basis with %j', (options, bound) => {
    expect(worstError(run(text, { method, ...options }))).toBeLessThan(bound);
  });

  test.each([
    [{ steps: 10 }, /"frequency: W"/],
    [{ steps: 6, frequency: '2*w' }, /singular at u = .*pi/],
    [{ set: { u: 1 } }, /cannot stay fixed/],
    [{ method: 'gauss-2', frequency: 1 }, /has no "fit"/],
  ])('is refused with %j', (options, message) => {
    expect(() => run(text, { method, ...options })).toThrow(message);
  });
});

test('a method that cannot take the problem says why', () => {
  expect(() => run(loadProblem('kaps'), { method: 'numerov' })).toThrow(
    /of order 2, but these are of order 1/,
  );
  expect(() => run(loadProblem('log-ratio'), { method: 'numerov', steps: 8 })).toThrow(
    /does not depend on y'/,
  );
  const decay = loadProblem('relaxation');
  const unstable = { method: { interpolate: 'y(0, 1)', collocate: 'f(0, 1)', evaluate: 'y(2)' } };
  expect(solve(decay, { ...unstable, steps: 8 }).notices[0]).toMatch(/not zero-stable/);
  expect(() => solve(decay, unstable)).toThrow(InputError);
  const inconsistent = 'formulas:\n  - given: y(1) = y(0) + 2*h*f(0)';
  expect(solve(decay, { method: inconsistent, steps: 8 }).notices[0]).toMatch(/not consistent/);
});

test('a generated module runs as its method file does', () => {
  const oscillator = problem('[0, 1]', "y'' = -9*y + x^9", "y(0) = 1; y'(0) = 0");
  for (const [name, method, frequency] of [
    ['gauss-2', gauss],
    ['ngwane-jator-2015', fitted, 3],
  ]) {
    const derived = run(oscillator, { method: name, frequency, steps: 4 }).solution.y[4];
    expect(solve(oscillator, { method, frequency, steps: 4 }).solution.y[4]).toBeCloseTo(derived, 14);
  }
  expect(() => solve(oscillator, { method: gauss, set: { 'method.k': 2 } })).toThrow(/no parameter/);
});

test('an unknown below the absolute tolerance is noticed', () => {
  const text = problem('[0, 1]', "y' = -y", 'y(0) = 1e-12');
  expect(run(text, { absoluteTolerance: 1e-8 }).notices[0]).toMatch(/too small/);
  const { notices, solution } = run(text);
  expect([notices, solution.y.at(-1) * 1e12]).toEqual([[], expect.closeTo(Math.exp(-1), 7)]);
});

describe('converge', () => {
  const study = (text, method, steps, options = {}) =>
    converge(text, { method: loadMethod(method), steps, ...options });

  test('finds the order, and marks rounding error', () => {
    const { rows } = study(loadProblem('gaussian-growth'), 'gauss-3', [512, 4, 8]);
    expect(rows.map(({ atRounding }) => atRounding.y)).toEqual([false, false, true]);
    expect(rows.map(({ observedOrder }) => observedOrder.y)).toEqual([null, expect.closeTo(6, 1), null]);
  });

  test.each([
    ['gaussian-growth', 'gauss-2', [5, 7, 12], 'y'],
    ['gas-sphere', 'ramos-singh-2021', [3, 5], 'z'],
  ])('a finer run stands in for the exact solution of %s', (name, method, steps, unknown) => {
    const { text } = loadProblem(name);
    const [exact, finer] = [text, text.replace(/^exact.*/m, '')].map((each) => study(each, method, steps));
    expect([exact.reference[unknown], finer.reference[unknown]]).toEqual(['exact', 'finer']);
    finer.rows.forEach(({ maxError }, k) =>
      expect(maxError[unknown] / exact.rows[k].maxError[unknown]).toBeCloseTo(1, 1),
    );
    expect(finer.format()).toMatch(/no exact solution/);
  });
});

test('the default method does not step over a pulse in the forcing', () => {
  const { solution } = solve(problem('[0, 100]', "y' = exp(-(x - 50)^2)", 'y(0) = 1'), { catalogue });
  expect(solution.y.at(-1)).toBeCloseTo(1 + Math.sqrt(Math.PI), 7);
});

test('a start from which several solutions leave is noticed', () => {
  const from = (start) => run(problem('[0, 1]', "y' = sqrt(y)", `y(0) = ${start}`));
  expect(from(0).notices).toEqual([expect.stringContaining('may not be the only one')]);
  expect(from(0).stats.steps).toBeLessThan(20);
  expect(from(1).notices).toEqual([]);
});

test.each([undefined, 1e-8])(
  'growth from a small seed is right, with the absolute tolerance %s',
  (absoluteTolerance) => {
    const logistic = problem('[0, 30]', "y' = y*(1 - y)", 'y(0) = exp(-30)/(1 + exp(-30))');
    const { notices, solution } = run(logistic, { absoluteTolerance });
    expect([notices, solution.y.at(-1)]).toEqual([[], expect.closeTo(0.5, absoluteTolerance ? 5 : 7)]);
  },
);

test('the sine of a huge constant has its value', () => {
  // By mpmath, at 400 digits.
  const { solution } = run(problem('[0, 1]', "y' = sin(10^300)", 'y(0) = 0'), { at: 1 });
  expect(solution.y[0]).toBeCloseTo(-0.985750425160377, 14);
});
