import { solve } from 'offstep';
import method from 'offstep/methods/gauss-3';
import { problem } from './support.js';

const run = (equations, conditions) =>
  solve(problem('[0, 1]', equations, conditions, 'parameters: { a: 3, n: 2 }'), { method, steps: 20 });
const end = ({ solution }) => (solution.y ?? solution['u[1]'])[20];
const SINE = "y(0) = 0, y'(0) = 1";

test.each([
  ...['y^2(x)', 'y²(x)', 'y^2 (x)', 'y^n(x)', '(y)^2(x)', 'y^2[x]', '1/y^-2(x)', 'y^(3/2)(x)y^0.5(x)'].map(
    (square) => [`y' = -${square}`, 'y(0) = 1'],
  ),
  ["y'[x] = -y[x]^2", 'y(0) = 1'],
  ["y' = -y^(0)(x)^2", 'y^(0)(0) = 1'],
  ["y' = -y^2", 'y^3(0) + y(0) = 2'],
  ["y' = -N^2(x)/4; N = 2*y", 'y(0) = 1'],
  ["y' = -y^m(x); m = 2", 'y(0) = 1'],
  ["y' = -1/p^2(x); p = 1 + x", 'y(0) = 1'],
  ["y' = -1/q^2(x); q(x) = 1 + x", 'y(0) = 1'],
  ["y' = -f^2(y, 0); f(u, v) = u + v", 'y(0) = 1'],
  ["y' = -1 + 2*integral(y^3(s), s)", 'y(0) = 1'],
  ["y''(x) = 2y'^2(x)/y", "y(0) = 1, y'(0) = -1"],
  ['y^(2)(x) = 2(dy/dx)^2(x)/y', 'y(0) = 1, y^(1)(0) = -1'],
  ["((1 + x)*y)'(x) = 0", 'y(0) = 1'],
  ["u[i]'(x) = -u[i]^2(x) + u[i-1]²(x) for i = 1..2; u[0] = 0", 'u[i](0) = 1 for i = 1..2'],
])('%s with %s is solved by 1/(1 + x)', (equations, conditions) => {
  const solved = run(equations, conditions);
  expect(end(solved)).toBeCloseTo(0.5, 8);
  expect(solved.notices.filter((notice) => notice.includes('read as'))).toEqual([]);
});

test.each([
  ['x^2(1 - x)', 1 / 12],
  ['a^2(1 + x)', 13.5],
  ['n^2x', 2],
  ['f(x); f(y) = y^2(1 - x)', 1 / 12],
  ['sum(j^2(1 + x), j = 1..2)', 7.5],
  ['integral(s^2(x - s), s)', 1 / 60],
  ['cos^-2(x)', Math.tan(1)],
  ['y^0(1 - y)', 1 - 1 / Math.E],
  ['sin^(2)(x)', 1 / 2 - Math.sin(2) / 4],
  ['p^2(1 + x)^0; p = x', 1 / 3],
  ['sin^2(x)(1 + 0*y)', 1 / 2 - Math.sin(2) / 4],
])("y' = %s has one reading", (right, value) => {
  const solved = run(`y' = ${right}`, 'y(0) = 0');
  expect([end(solved), solved.notices]).toEqual([expect.closeTo(value, 9), []]);
});

test.each([
  ["y' = (1 - y)(x)", /:3: .*"\(1 - y\)\*\(x\)" for the product.*leave out "\(x\)"/],
  ["y' = a^2(x)", /"a\^2\*\(x\)" for the product/],
  ["y' = y[x - 1]", /"y\*\(x - 1\)" for the product.*"y\(x - 1\)"/],
  ["y'[1 + x] = 1", /for the product/],
  ["(x*y)'(x - 1) = 1", /for the product/],
  ["y' = p^2(1 + x); p = x", /"p\^2\*\(1 \+ x\)".*define p with its argument/],
  ["y' = q^2(1 + x); q(x) = x", /"q\^2\*\(1 \+ x\)".*"q\(1 \+ x\)\^2"/],
  ["y' = k(1 - y); k = 3", /"k\*\(1 - y\)" for the product/],
  ["y' = 2^3x", /"2\^3\*x" or "2\^\(3\*x\)"/],
  ["y' = e^-πx", /"e\^-pi\*x" or "e\^\(-pi\*x\)"/],
  ["y' = √2x", /"√2\*x" or "√\(2\*x\)"/],
  ["y' = p^(2); p = x", /p\^2 for the power, or p'' for the derivative/],
])('%s has two readings, and the refusal shows how to write each', (equations, message) => {
  expect(() => run(equations, 'y(0) = 0')).toThrow(message);
});

describe('a power in brackets', () => {
  const conditions = `${SINE}, y''(0) = 0, y'''(0) = -1`;

  test.each(['y^(iv) + y^(2) = 0', 'y^(iv) + y^(n) = 0', 'y^(4)(x) + y^(2) = 0', "y^(4) + y^(2) = y''"])(
    'is refused in %s',
    (equation) => {
      expect(() => run(equation, conditions)).toThrow(/:3: .*for the power, or y'' for the derivative/);
    },
  );

  test('is not settled by a derivative in another equation', () => {
    expect(() => run("y'' = z, z' = y^(2)", `${SINE}, z(0) = 0`)).toThrow(/a power or a derivative/);
  });

  test.each([
    ['y^(4) + y^(2) = 0', conditions],
    ["y'' + y^(2) = sin(x)^2 - y", SINE],
    ["y'' + y^(3) = sin(x)^3 - y", SINE],
  ])('has one reading in %s', (equation, given) => {
    const solved = run(equation, given);
    expect([end(solved), solved.notices]).toEqual([expect.closeTo(Math.sin(1), 9), []]);
  });
});

test.each([
  ['y^2(x/2)', /delay/],
  ['y^(2)(x - 1)', /delay/],
  ['(y)^2(x/2)', /delay/],
  ['N^2(x - 1); N = 2*y', /delay/],
  ['y^2(0)', /taken at x/],
  ['integral(y^2(x), s)', /Write y\(s\)/],
  ['y^(n)(x)', /a power or a derivative/],
  ['y^2(x)^3', /unclear/],
  ['f^-1(y); f(u) = 2*u', /inverse or a reciprocal/],
  ['1/x^2(1 - x)', /multiplies or divides/],
  ['2^x(1 + x)', /"x\*\(...\)"/],
  ['a(x + 1)', /"a\*\(...\)"/],
])("y' = %s is refused", (right, message) => {
  expect(() => run(`y' = ${right}`, 'y(0) = 1')).toThrow(message);
});
