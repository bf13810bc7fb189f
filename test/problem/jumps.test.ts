import { problem, run } from '../solve/support.js';

const end = (equation, conditions) =>
  run(problem('[0, 1]', equation, conditions), { steps: 40 }).solution.y[40];

test.each([
  ["(y^1.4)' = -y", 'y(0) = 1', (5 / 7) ** 2.5],
  ["(y^1.4)' = 1/2", 'y(0) = -1', -(0.5 ** (5 / 7))],
  ["(1/cbrt(y))' = 1", 'y(0) = 1', 1 / 8],
  ["(cbrt(y)*y')' = 0", "y(0) = 1, y'(0) = 3/4", 2 ** 0.75],
  ["(y^1.4)'' = 0", "y(0) = 1, y'(0) = 5/7", 2 ** (5 / 7)],
  ["(y + sign(y)*y)' = 2", 'y(0) = 1', 2],
])('%s has no jump, and is solved', (equation, conditions, value) => {
  expect(end(equation, conditions)).toBeCloseTo(value, 8);
});

test.each([
  "(y^1.4 + sign(y))'",
  "(heaviside(x - 1/2)*y)'",
  "(y + heaviside(x)*x/sin(x))'",
  "(y + abs(x - 1/2))''",
])('%s has a jump, and is refused', (left) => {
  expect(() => end(`${left} = 1`, 'y(0) = 1')).toThrow(/discontinuous/);
});
