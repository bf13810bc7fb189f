import { problem, run, worstError } from './support.js';

const { cos, exp, sin } = Math;

describe('a Volterra equation', () => {
  // The current in a series circuit.
  test.each([
    ['0', 1, 1e-20],
    ['0', 1e-6, 1e12],
    ['1.7e9', 1, 1],
  ])('from %s, in units of %s and %s', (a, T, Y) => {
    const text = problem(
      `[${a}, ${a} + 5*T]`,
      "T*y' = Y - 2*y - 5/T*integral(y(s), s)",
      `y(${a}) = 0`,
      `parameters: { T: ${T}, Y: ${Y} }\nexact: Y*exp((${a} - x)/T)*sin(2*(x - ${a})/T)/2`,
    );
    const solved = run(text, { tolerance: 1e-6 });
    expect(worstError(solved) / Y).toBeLessThan(1e-7);
    expect(solved.notices).toEqual([]);
  });

  // y' = load - the integral of y answers a unit impulse at c with cos(x - c).
  test.each([
    ['heaviside(x - 1.2345)', sin(5 - 1.2345)],
    ['integral(heaviside(s - 1.2), s)', 1 - cos(3.8)],
    ['if(1.2 < x < 1.2 + 1e-9, 1e9, 0)', cos(3.8)],
    ['exp(-((x - 1.2)/1e-3)^2)/(1e-3*sqrt(pi))', cos(3.8) * exp(-1e-6 / 4)],
  ])('feels %s', (load, expected) => {
    const text = problem('[0, 5]', `y' = ${load} - integral(y(s), s)`, 'y(0) = 0');
    expect(run(text, { method: 'gauss-5', tolerance: 1e-5, at: [5] }).solution.y[0]).toBeCloseTo(expected, 5);
  });

  test('does not chase an unknown that is only rounding', () => {
    const equations = "y' = -integral(y(s), s); z' = y^2 + integral(y(s), s)^2 - 1";
    const text = problem('[0, 5]', equations, 'y(0) = 1, z(0) = 0', 'exact: { y: cos(x), z: 0 }');
    const solved = run(text, { method: 'gauss-5' });
    expect(worstError(solved)).toBeLessThan(1e-12);
    expect(solved.stats.steps).toBeLessThan(600);
  });
});

test('on an infinite interval, a tiny unknown settles too', () => {
  const conditions = 'y(0) = 1, y(inf) = 0, z(0) = 1e-12, z(inf) = 0';
  const text = problem('[0, inf]', "y'' = y; z'' = z/1e4", conditions, 'exact: { z: 1e-12*exp(-x/100) }');
  expect(worstError(run(text, { tolerance: 1e-5 }))).toBeLessThan(1e-17);
});

describe('a peak in a function of an unknown', () => {
  const pushedBy = (force) =>
    run(problem('[0, 100]', `y'' = ${force}`, "y(0) = -50, y'(0) = 1"), { tolerance: 1e-6, at: [100] });

  // The last speed follows from the energy.
  test.each([
    ['exp(-y^2)', Math.sqrt(1 + 2 * Math.sqrt(Math.PI))],
    ['200*y*exp(-100*y^2)', -1],
    ['if(11.3 < y < 11.4, 15, 0)', 2],
  ])('is felt in %s', (force, speed) => {
    const { derivatives, notices } = pushedBy(force);
    expect(derivatives["y'"][0]).toBeCloseTo(speed, 3);
    expect(notices.join()).not.toMatch(/narrow/);
  });

  test('is felt in a travelling pulse', () => {
    const text = problem('[0, 100]', "u' = 1/10; y' = exp(-((x - 61.3 - u)/0.01)^2)", 'u(0) = 0, y(0) = 0');
    expect(run(text, { at: [100] }).solution.y[0]).toBeCloseTo((0.01 * Math.sqrt(Math.PI)) / 0.9, 7);
  });

  test('is felt however narrow it is', () => {
    const { derivatives, notices } = pushedBy('1e6*exp(-1e12*(y - 1/3)^2)');
    expect([derivatives["y'"][0], notices]).toEqual([
      expect.closeTo(Math.sqrt(1 + 2 * Math.sqrt(Math.PI)), 3),
      [],
    ]);
  });

  test('is named where equal steps pass over it', () => {
    const text = problem('[0, 100]', "y'' = exp(-1e4*(y - 1/3)^2)", "y(0) = -50, y'(0) = 1");
    expect(run(text, { steps: 10 }).notices.join()).toMatch(/narrow feature near x = 50.3/);
  });

  test.each(['-tanh(y/1e-6)/100', 'sin(y)/y', '-sign(y)/100'])('is not seen in %s', (force) => {
    expect(pushedBy(force).stats.steps).toBeLessThan(1000);
  });
});

test.each([
  ['y^(1/3)', true],
  ['sqrt(abs(y))', true],
  ['y*sqrt(y^2)', false],
])("y' = %s from 0 may have other solutions: %s", (rate, expected) => {
  const { notices } = run(problem('[0, 1]', `y' = ${rate}`, 'y(0) = 0'));
  expect(/not be the only one/.test(notices.join())).toBe(expected);
});
