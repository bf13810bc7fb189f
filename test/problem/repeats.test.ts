import { readProblem } from '../../src/problem/problem.js';
import { problem, run } from '../solve/support.js';

// The terms have no value, so another message would show that one of them was built.
test.each([
  ["y' = sum(sum(sum(1/0, i = 1..1000), j = 1..1000), k = 1..1000)", 'y(0) = 1'],
  ["y' = sum(sum(sum(1/0, i = 1..j), j = 1..k), k = 1..1000)", 'y(0) = 1'],
  ["y' = sum(if(k > 1, sum(sum(1/0, i = 1..n), j = 1..n), 0), k = 1..n); n = 1000", 'y(0) = 1'],
  ["y' = w[1]; w[i] = sum(sum(1/0, j = 1..1000), k = 1..1000) for i = 1..9", 'y(0) = 1'],
  ["y' = sum(1/0, k = 1..1500000); z' = sum(1/0, k = 1..1500000)", 'y(0) = z(0) = 1'],
  ["y' = integral(sum(sum(1/0, j = 1..2000), k = 1..2000), s)", 'y(0) = 1'],
  ["y' = 1", 'y(0) = sum(sum(1/0, j = 1..2000), k = 1..2000)'],
])('%s with %s is refused before a term is built', (equations, conditions) => {
  expect(() => readProblem({ text: problem('[0, 1]', equations, conditions) })).toThrow(/limit of 2000000/);
});

test.each([
  ['sum(if(k = 1, sum(1, i = 1..2000), 0), k = 1..2000)', 2000],
  ['sum(sum(1, i = k..k + 1), k = 1..2000)', 4000],
  ['integral(if(s < 2, sum(k, k = 1..3), 0), s)', 3],
])('%s counts only the terms that it has', (right, value) => {
  expect(run(problem('[0, 1]', `y' = ${right}`, 'y(0) = 0'), { steps: 2 }).solution.y[2]).toBeCloseTo(
    value,
    8,
  );
});
