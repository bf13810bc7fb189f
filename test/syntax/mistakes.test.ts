import { derive } from 'offstep';
import { readProblem } from '../../src/problem/problem.js';
import { problem, run } from '../solve/support.js';

const METHOD = 'formulas:\n  - interpolate: y(0)\n    collocate: f(0, 1)\n    evaluate: y(1)\n';
const method = (text) => derive({ text, file: 'm' });
const collocating = (terms) => METHOD.replace('f(0, 1)', terms);
const read = (text) => readProblem({ text, file: 'p' });
const equation = (text, more) => problem('[0, 1]', text, 'y(0) = 1', more);
const conditions = (lines) => `interval: [0, 1]\nequations: y'' = 0\nconditions:\n${lines}\n`;
const GROWTH = equation("y' = y");

describe('a dash that YAML takes for a minus sign', () => {
  test.each([
    ["  - y(0) = 1\n   - y'(0) = 1", /^p:5: .*indent/],
    ["  - y(0) = 1,\n\n   - y'(0) = 1", /^p:6: .*indent/],
    ["  y(0) = 1\n  - y'(0) = 1", /^p:5: .*indent/],
    ["  |\n  - y(0) = 1\n  - y'(0) = 1", /^p:6: .*subtracted/],
    ["  - y(0) = 1\n - y'(0) = 1", /^p:5: .*indent/],
    ["  -y(0) = 1\n  -y'(0) = 1", /^p:4: .*space.*"- -y\(0\) = 1"/],
    ["  –y(0) = 1\n  –y'(0) = 1", /^p:4: .*space/],
    ["-y(0) = 1\n-y'(0) = 1", /^p:4: .*space/],
    ["  - y(0) = 1\n  -y'(0) = 1", /^p:5: .*space/],
  ])('is refused in %j', (lines, message) => {
    expect(() => read(conditions(lines))).toThrow(message);
  });

  test.each([
    [collocating('\n      - f(0)\n       - f(1)'), /^m:5: .*indent/],
    ['tableau:\n  a:\n    - 0, 0\n     - 1, 0\n  b: 1/2, 1/2', /^m:4: .*indent/],
    ['formulas:\n  - given:\n    - y(1) = y(0) + h*f(0)\n     - y(2) = y(1) + h*f(1)', /^m:4: .*indent/],
    [METHOD.replace('- ', '-'), /^m:2: .*space/],
  ])('is refused in the method %j', (text, message) => {
    expect(() => method(text)).toThrow(message);
  });

  test.each([
    "  - y(0) = 4\n    - 3\n  - y'(0) = 1",
    "  - y(0) = 1, y'(0)\n    - y(0) = 0",
    "  - y(0) = 1,\n    -y'(0) = -1",
    "  - y(0) = 1\n  - y'(0) = 2\n    - k for k = 1..1",
    "  - y(0) = 1\n  - y'(0) = 4\n    - sum(k, k = 1..2)",
    "  - -y(0) = -1\n  - y'(0) = 1",
  ])('stays a minus sign in %j', (lines) => {
    expect(run(conditions(lines), { steps: 1 }).solution.y[1]).toBeCloseTo(2, 12);
  });

  test.each(['given: |', 'given:\n    - |'])('may start a formula in a block after %j', (key) => {
    const text = `formulas:\n  - ${key}\n      y(1) = y(0) + h*f(0)\n      -y(2) = -y(1) - h*f(1)`;
    expect(method(text).formulas.map(({ order }) => order)).toEqual([1, 1]);
  });
});

test.each([
  [`name: a\nparameters: { c: 1/3\n\n# a comment\n${METHOD}`, /^m:2: .*\{ on this line is not closed/],
  ['tableau:\n  a: [[0, 0],\n    [1, 0]\n  b: 1/2, 1/2', /^m:2: .*Add the \]/],
  [`title: "open\n${METHOD}source: "x"`, /^m:1: .*Add the "/],
  ['interpolate: y(0)\ncollocate: f(0)', /^m:1: .*belongs under "formulas:"/],
  [`${METHOD}order: 4`, /^m:5: .*belongs under "claims:".*"odeOrder"/],
  [`${METHOD}    odeOrder: 1`, /^m:5: .*belongs at the top level/],
  [`${METHOD}parameters:\n  odeOrder: 2`, /^m:6: .*indented too far/],
  [METHOD.replace('collocate', ' collocate'), /^m:3: .*indented too far/],
  [METHOD.replace('collocate: ', 'collocate:'), /^m:3: .*space.*"collocate: f\(0, 1\)"/],
  [METHOD.replace('interpolate: ', 'interpolate:'), /^m:2: .*"interpolate: y\(0\)"/],
  [`${METHOD}claims: {order:4}`, /^m:5: .*"order: 4"/],
  [collocating('0, 1/2, 1'), /^m:3: .*"f\(0, 1\/2, 1\)"/],
  [METHOD.replace('y(1)', '[1/2, 1]'), /^m:4: .*"y\(1\/2, 1\)"/],
  [`Trapezoidal rule\n\n${METHOD}`, /^m:1: .*"title: "/],
  [collocating('“f(0, 1)”'), /^m:3: .*curly.*straight quotes/],
  [`${METHOD}odeOrder: ‘1’`, /^m:5: .*curly/],
  [collocating('f(0, sqrt 2)'), /^m:3: .*sqrt\(2\)/],
  [collocating('f(0, sqrt2)'), /^m:3: .*sqrt\(2\)/],
  [`${METHOD}fit: sin u*t, cos(u*t)`, /^m:5: .*sin\(u\*t\)\./],
])('the method %j is refused with the line and the mend', (text, message) => {
  expect(() => method(text)).toThrow(message);
});

test.each([
  [GROWTH.replace('1]', '1'), /^p:1: .*\[ on this line is not closed/],
  ['{\n "interval": [0, 1,\n "equations": "y\' = y"\n}', /^p:2: .*Add the \]/],
  [`Growth\n${GROWTH}`, /^p:1: .*"title: "/],
  [`Growth\n---\n${GROWTH}`, /^p:1: .*"title: "/],
  [`Example 1: growth\n${GROWTH}`, /^p:1: .*title, start the line with "# "/],
  [`k: 2\n${GROWTH}`, /^p:1: .*under "parameters:"/],
  [GROWTH.replace('equations:', 'equations'), /^p:2: .*put ": " after/],
  [GROWTH.replace('interval: ', 'interval:'), /^p:1: .*"interval: \[0, 1\]"/],
  [equation("y' = y", 'exact:\n  y:exp(x)'), /^p:7: .*"y: exp\(x\)"/],
  [equation("y' = y", 'parameters:\n  variable: t'), /^p:7: .*indented too far/],
  [equation("“y' = y”"), /^p:3: .*curly/],
  [equation("y' = sin x"), /^p:3: .*brackets.*sin\(x\)/],
  [equation("y' = ln 2x + 1"), /^p:3: .*ln\(2\*x\)/],
  [equation("y' = cos2x"), /^p:3: .*cos\(2\*x\)/],
  [equation("y' = e^{-x}"), /^p:3: .*e\^\(-x\)/],
  [equation("y' = y", 'exact: { y: e^{x} }'), /^p:6: .*round brackets/],
  [equation("y' = sum(k, k = 3..1)"), /^p:3: .*Write "1..3"/],
  [equation("y' = 1; u[i]' = 1 for i = 2..1"), /^p:4: .*Write "1..2"/],
])('the problem %j is refused with the line and the mend', (text, message) => {
  expect(() => read(text)).toThrow(message);
});

test('free text may hold curly quotes, a parameter may be named as a key is, and a range with a name may be empty', () => {
  const text = equation(
    "y' = step + sum(k, k = 1..n)",
    'title: “Growth”\nparameters: { step: 2, source: 0, n: source }',
  );
  expect(run(text, { steps: 1 }).solution.y[1]).toBeCloseTo(3, 12);
});
