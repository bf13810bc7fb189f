import { compare, solve } from 'offstep';
import gauss from 'offstep/methods/gauss-5';
import radau from 'offstep/methods/radau-iia-5';
import { catalogue, problem } from './support.js';

const endOf = (text, at, options = {}) => solve(text, { method: radau, at: [at], ...options });

describe('a trough', () => {
  test.each([0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.45, 0.5])(
    'of an epidemic from S = %d is followed',
    (start) => {
      const plain = "S' = 0.02 - 0.02*S - 500*S*I; I' = 500*S*I - 50.02*I";
      // In log I there is no trough.
      const logarithmic = "S' = 0.02 - 0.02*S - 500*S*exp(L); L' = 500*S - 50.02";
      const found = endOf(problem('[0, 20]', plain, `S(0) = ${start}, I(0) = 1e-4`), 20);
      const expected = endOf(problem('[0, 20]', logarithmic, `S(0) = ${start}, L(0) = log(1e-4)`), 20, {
        tolerance: 1e-11,
      });
      expect([found.solution.S[0], found.notices]).toEqual([expect.closeTo(expected.solution.S[0], 7), []]);
    },
  );

  test('may span pieces', () => {
    const text = problem('[0, 3]', "y' = if(x < 1, -60, x < 2, 0, 60)*y", 'y(0) = 1');
    expect(endOf(text, 3).solution.y[0]).toBeCloseTo(1, 7);
  });
});

describe('a thin barrier', () => {
  const barrier = (n) =>
    problem(
      '[0, 10]',
      `u[i]' = 1/(1 + 1000*exp(-1e6*(u[i] - 5)^2)) for i = 1..${n}`,
      `u[i](0) = 0 for i = 1..${n}`,
    );

  test('delays each of many unknowns by its integral', () => {
    expect(endOf(barrier(101), 10).solution['u[101]'][0]).toBeCloseTo(10 - Math.sqrt(Math.PI), 7);
  });

  test('is met by every run of a comparison', () => {
    const { runs } = compare(`${barrier(1)}`, { methods: [radau, gauss], tolerances: [1e-4] });
    for (const { rows } of runs) expect(rows[0].stats.steps).toBeGreaterThan(100);
  });

  test.each([1e5, 1e7])('is felt where an unknown turns back, at K = %d', (K) => {
    const text = problem('[0, 3]', `u'' = -u; y' = exp(-${K}*(1 - u))`, "u(0) = 0, u'(0) = 1, y(0) = 0");
    // Laplace's method, whose next term is 1/(8K) of this.
    expect(endOf(text, 3).solution.y[0] / Math.sqrt((2 * Math.PI) / K)).toBeCloseTo(1, 3);
  });

  test('is felt in a boundary value problem', () => {
    const text = problem(
      '[0, 10]',
      "y'' = 0; z' = 1000*exp(-1e6*(y - 4.3)^2)",
      'y(0) = 0, y(10) = 10, z(0) = 0',
    );
    expect(endOf(text, 10, { method: gauss }).solution.z[0]).toBeCloseTo(Math.sqrt(Math.PI), 7);
  });

  test('that cannot be sought gets a notice', () => {
    const text = problem('[0, 1]', "y' = 1 - exp(-1e8*(integral(y(s), s) - 1/4)^2)", 'y(0) = 0');
    expect(endOf(text, 1, { method: gauss }).notices.join()).toMatch(
      /search for narrow features did not cover/,
    );
  });
});

test('an ill-conditioned problem on which two meshes agree is given on request, with a notice', () => {
  // y' is a multiple of exp(50 x^2). The value is a quotient of two integrals of that.
  const { solution, notices } = endOf(problem('[-1, 2]', "y''/100 = x*y'", 'y(-1) = 1, y(2) = 2'), 1.99, {
    method: gauss,
    unchecked: true,
  });
  expect([solution.y[0], notices]).toEqual([
    expect.closeTo(1.1367006272, 6),
    [expect.stringMatching(/ill-conditioned/)],
  ]);
});

test("Bessel's J1 is solved from the origin", () => {
  const text = problem('[0, 10]', "x^2*y'' + x*y' + (x^2 - 1)*y = 0", "y(0) = 0, y'(0) = 1/2");
  // Abramowitz and Stegun, Table 9.1.
  expect(endOf(text, 10).solution.y[0]).toBeCloseTo(0.0434727462, 8);
});

test('a singular start that leaves a mode free adds none of it', () => {
  const text = problem('[0, 1]', "y'' + y'/x - 4*y/x^2 = 5*x", "y(0) = y'(0) = 0");
  expect(endOf(text, 1).solution.y[0]).toBeCloseTo(1, 8);
});

test.each([
  [1, 1],
  [3.5, 4],
  [9, 9],
])('a guess of %d for the eigenvalue alone finds %d', (guess, eigenvalue) => {
  const text = problem(
    '[0, pi]',
    "y'' + E*y = 0; E' = 0",
    "y(0) = y(pi) = 0, y'(0) = 1",
    `guess: { E: ${guess} }`,
  );
  expect(endOf(text, 0, { method: gauss }).solution.E[0]).toBeCloseTo(eigenvalue, 7);
});

test("the default method's order rises with the digits that are asked for", () => {
  const text = problem('[0, 1]', "y' = y", 'y(0) = 1');
  const { order, solution } = solve(text, { catalogue, digits: 32, tolerance: 1e-30, at: [1] });
  expect([order > 10, solution.y[0]]).toEqual([
    true,
    expect.stringMatching(/^2\.71828182845904523536028747135/),
  ]);
});

test.each([
  ["y'' + y'/(2*x) = 0", 'y(0) = 0, y(10) = 1', '', /may be infinite/],
  ["y'' + 2/x*y' + y^(3/2) = 0", "y(0) = 1, y'(0) = 0", '', /fractional power becomes negative/],
  ["y' = sqrt(2 - x)", 'y(0) = 0', '', /square root becomes negative/],
  ["y'' + exp(y) = 0", 'y(0) = y(10) = 0', 'guess: 5', /guess may be too far/],
])('the failure of %s names its cause', (equation, conditions, more, cause) => {
  const run = () => solve(problem('[0, 10]', equation, conditions, more), { method: gauss, maxSteps: 2000 });
  expect(run).toThrow(new RegExp(`^(?![^]*(?:ill-conditioned|start block))[^]*(?:${cause.source})`));
});

test('a plot follows the continuous formula between a few steps', () => {
  const svg = solve(problem('[0, 3]', "y' = cos(x)", 'y(0) = 0'), { method: gauss, steps: 2 }).plot();
  const longest = Math.max(
    ...[...svg.matchAll(/d="M([\d. ]+)"/g)].map(([, path]) => path.split(' ').length / 2),
  );
  expect(longest).toBeGreaterThan(15);
});
