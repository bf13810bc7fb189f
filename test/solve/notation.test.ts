import { solve } from 'offstep';
import method from 'offstep/methods/gauss-3';
import { problem, worstError } from './support.js';

const run = (text, options = {}) => solve(text, { method, ...options });
const SINE = "y(0) = 0, y'(0) = 1";
const SINE_4 = `${SINE}, y''(0) = 0, y'''(0) = -1`;

test.each([
  ['y^(iv) = y', SINE_4],
  ['y⁽ⁱᵛ⁾(x) = y(x)', SINE_4],
  ['y^IV = y', "y(0) = 0, y'(0) = 1, y^(ii)(0) = 0, y^(iii)(0) = -1"],
  ['d^2y/dx^2 = -y', 'y(0) = 0, dy/dx(0) = 1'],
  ['d²y/dx² + 2dy/dx = 2cos(x) - y', 'y(0) = 0, dy(0)/dx = 1'],
  ['d/dx(dy/dx) = -y', SINE],
  ['d(y^2 + y)/dx = (2*y + 1)*cos(x)', 'y(0) = 0'],
  ["((1 + x^2)*y')' = 2*x*cos(x) - (1 + x^2)*y", SINE],
  ["2*exp(x)*cos(x) = [exp(x)*y]''", SINE],
  ["y' = cos(x)*(sin^2(x) + cos²(x))", 'y(0) = 0'],
  ["y'' = a; a = -b; b = y", SINE],
  ["(p*y')' = p'*y' - p*y; p = 1 + y^2", SINE],
  ["y'' = f(y, 2); f(u, k) = -k*u/2", SINE],
  ["y' = q(2*x - x); q(x) = cos(x)", 'y(0) = 0'],
  ["y'' = -y; v = y'", 'y(0) = 0, v(0) = 1'],
  ["y' = 1 - integral(y(s), s, 0, x)", 'y(0) = 0'],
  ["y' = 1 - integral(k(x - s)*N(s), s = 0..x); k(r) = 1 + 0*r; N = y", 'y(0) = 0'],
  ["y' = sum(k*cos(x), k = 1..4)/10", 'y(0) = 0'],
])('%s is solved by sin(x)', (equations, conditions) => {
  const solved = run(problem('[0, 1]', equations, conditions, 'exact: sin(x)'), { steps: 20 });
  expect([worstError(solved) < 1e-9, solved.notices]).toEqual([true, []]);
});

test.each([
  ['square brackets as a factor', "y' = x[1 - x]*6", '', 1],
  ['square brackets after a prime', "y'[2] = y[2] + 2", '', Math.E - 1],
  ['a quotient of parameters', "y' = dy/dx", 'parameters: { dy: 6, dx: 2 }', 3],
  ['a power named like a numeral', "y' = (1 + x)^(v) + 0*y^(v)", 'parameters: { v: 2 }', 7 / 3],
  ['a variable of integration named like a numeral', "y' = 1 + integral(e^v*e^(-v), v)", '', 1.5],
  ['an unknown alone on the left', "y = y' - 1", '', Math.E - 1],
  ['a parameter alone on the left', "k = y'", 'parameters: { k: 2 }', 2],
  ['the variable alone on the left', "x = y'", '', 0.5],
  ['a power in brackets', "y' = 1 - y^(2)", '', Math.tanh(1)],
])('%s keeps its meaning', (_, equations, more, end) => {
  const { solution, notices } = run(problem('[0, 1]', equations, 'y(0) = 0', more), { steps: 20 });
  expect([solution.y[20], notices]).toEqual([expect.closeTo(end, 9), []]);
});

test('y^(4) is a derivative where a power makes no problem, and a raised digit never is', () => {
  const solved = run(problem('[0, 1]', 'y^(4) = y + y² - sin(x)^2', SINE_4, 'exact: sin(x)'), { steps: 20 });
  expect(worstError(solved)).toBeLessThan(1e-9);
  expect(solved.notices).toEqual([]);
});

test('derivatives by t name the variable, and free x to be an unknown', () => {
  const text = problem('[0, 1]', 'dx/dt = v; dv/dt = -x', 'x(0) = 0, v(0) = 1', 'exact: { x: sin(t) }');
  const solved = run(text, { steps: 20 });
  expect([solved.variable, worstError(solved) < 1e-9]).toEqual(['t', true]);
  const indexed = problem('[0, 1]', 'dx[i]/dt = i for i = 1..2', 'x[i](0) = 0 for i = 1..2');
  expect(run(indexed, { steps: 1 }).solution['x[2]'][1]).toBeCloseTo(2, 14);
  expect(() => run(`${text}variable: s`)).toThrow(/by t, but the variable is s/);
});

test.each([
  ['(exp(1e-200) - 1)*1e200', 1],
  ['(cos(1e-100) - 1)*1e200', -0.5],
  ['log(1 + pi*1e-90)*1e90', Math.PI],
  ['(1 + pi*1e-60)^(1e60/pi)', Math.E],
  ['((pi + 1e-300) - pi)*1e300', 1],
  ['(1 - tanh(300))*exp(600)', 2],
  ['sin(1e60*pi + pi/6)', 0.5],
  ['1 + sin(pi)*1e200 + sign(cos(pi/2))', 1],
])('the constant %s keeps its digits', (constant, value) => {
  expect(run(problem('[0, 1]', `y' = ${constant}`, 'y(0) = 0'), { steps: 1 }).solution.y[1]).toBeCloseTo(
    value,
    14,
  );
});
