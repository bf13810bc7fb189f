import fc from 'fast-check';
import { analyze, check, InputError } from 'offstep';
import { readMethodFile } from '../../src/method/file.js';
import { mapChildren, printExpression } from '../../src/syntax/expression.js';
import { parseEquation } from '../../src/syntax/parser.js';
import { foldedConstant, isTerm } from '../../src/syntax/points.js';
import { SEED } from '../support.js';

const tex = String.raw;
const HEAD = 'parameters: { r: 1/3, c1: 1/4, rho: 2, a: 1, b: 2, u: 1 }';
const fileOf = (latex, head = HEAD) =>
  `${head}\nformulas:\n  - given: |\n${latex.replace(/^/gm, '      ')}\n`;
const givenIn = (text) => readMethodFile({ text, file: 'm.yaml' }).groups[0].given;
// The point of a stage is the sum of its weights, which is left unadded.
const folded = (node) => mapChildren(node, isTerm(node) ? foldedConstant : folded);
const printed = ({ left, right }) => `${printExpression(folded(left))} = ${printExpression(folded(right))}`;
const read = (latex, head?) => givenIn(fileOf(latex, head)).map(({ value }) => printed(value));
const plain = (text) => printed(parseEquation({ text, place: { file: '' } }, { terms: ['y', 'f', 'g'] }));

/** Lines of LaTeX, each followed by => and what it must give. */
const table = (text) =>
  text
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/ +=> /));

test.each(
  table(tex`
    y_{n-1} + y_n + y_{1+n} + y_(n+2)                  => y(-1) + y(0) + y(1) + y(2)
    f_{n+\frac{1}{2}} + f_{n+\frac12} + f_{n+1/2}      => f(1/2) + f(1/2) + f(1/2)
    f_{n+r} + y_{n+c_1} + y_{n+1-r} + y_{n-r+1}        => f(r) + y(c1) + y(1 - r) + y(-r + 1)
    y'_n + y_n' + y^{\prime}_n + y_n^\prime            => y'(0) + y'(0) + y'(0) + y'(0)
    y''_{n+1} + y^{\prime\prime}_n + f'_n + g_n        => y''(1) + y''(0) + f'(0) + g(0)
    \dot{y}_n + \ddot y_n + y″_n + yₙ₊₁                => y'(0) + y''(0) + y''(0) + y(1)
    h^3 y^{(3)}_n + h^4 y_n^{(iv)} + h^2f^{(1)}_n      => h^3*y'''(0) + h^4*y''''(0) + h^2*f'(0)
    hf_n + h f_n + 4f_{n+1} + h^2 f_n + \rho h f_n     => h*f(0) + h*f(0) + 4*f(1) + h^2*f(0) + rho*h*f(0)
    abhf_n + ρhf_n + rho*h*f_n + c1 f_n + f_nh         => a*b*h*f(0) + rho*h*f(0) + rho*h*f(0) + c1*f(0) + f(0)*h
    \dfrac{h}{3}(f_n) + \tfrac h2\,f_n + {h \over 4}f_n => h/3*f(0) + h/2*f(0) + h/4*f(0)
    \sqrt3 y_n + \sqrt[3]{2}y_n + sqrt(5) y_n          => sqrt(3)*y(0) + 2^(1/3)*y(0) + sqrt(5)*y(0)
    h\left[2\bigl(f_n - f_{n+1}\bigr)\right] \cdot 2   => h*(2*(f(0) - f(1)))*2
    h\Big\{ f_n + g_n \Big\} \times 3                  => h*(f(0) + g(0))*3
    h/3(f_n + f_{n+1}) + 1/2 y_n + 1/2h f_n            => h/3*(f(0) + f(1)) + 1/2*y(0) + 1/2*h*f(0)
    12\,345 y_n + 1.5e-3 y_n + 0.25\ldots y_n          => 12345*y(0) + 0.0015*y(0) + 0.25*y(0)
    \sin u \cos(u) y_n + \sin^2 u\, y_n                => sin(u)*cos(u)*y(0) + sin(u)^2*y(0)
    \cos 2u\, y_n + \tan\frac{u}{2} y_n                => cos(2*u)*y(0) + sin(u/2)/cos(u/2)*y(0)
    {{y}_{n}}+h{{{y}'}_{n}}+{{h}^{2}}{\mathbf{f}}_n    => y(0) + h*y'(0) + h^2*f(0)
    \Delta t f(t_n, y_n) + f(y_n) + y(x_n + 2h)        => h*f(0) + f(0) + y(2*1)
    f(x_{n+1}, y_{n+1}) + f(x_{n+1}, \bar{y}_{n+1})    => f(1) + f[bar](1)
    f(x_n + \frac{h}{2}, \hat y_{n+1/2}, \hat y'_{n+1/2}) => f[hat](1/2)
    \overline{y}_n + \overline{f_n} + \tilde{g}_n      => y[bar](0) + f[bar](0) + g[tilde](0)
    y^{[1]}_n + f_n^{[p]} + y^*_n + y_n^{**}           => y[1](0) + f[p](0) + y[star](0) + y[starstar](0)
    y^{(p)}_n + y_n^{\text{pred}} + \bar{\bar{y}}_n    => y[p](0) + y[pred](0) + y[barbar](0)
    h\left( {5{f_n} + {f_{n + 1}}} \right. \\ \left. { - {f_{n + 2}}} \right) => h*(5*f(0) + f(1) - f(2))
    \frac{h^3}{3!}y'''_n                               => h^3/6*y'''(0)
    \rho y_n, \quad 0 \le \rho < 1 \quad (\text{Predictor}) => rho*y(0)
    y_n + O(h^5)                                       => y(0)
    y_n + \mathcal{O}\left(h^{5}\right).               => y(0)
    y_n - \frac{h^5}{90} y^{(5)}(\xi_n)                => y(0)
    y_n, \quad n = 0, 1, \ldots, N-1 \qquad (3.1)      => y(0)
    y_n \qquad \text{(Euler's method)}                 => y(0)
  `),
)('%s', (latex, expected) => {
  expect(read(`y_{n+1} = ${latex}`)).toEqual([plain(`y(1) = ${expected}`)]);
});

test.each(
  table(tex`
    y_{i+1} = y_i + hf_i                               => y(1) = y(0) + h*f(0)
    $y_{k+1} = y_k$                                    => y(1) = y(0)
    \[ y_1 = y_0 + hf_0 \]                             => y(1) = y(0) + h*f(0)
    y(n+1) = y(n) + h*f[p](n - 1/2)                    => y(1) = y(0) + h*f[p](-(1/2))
    y[n+1] = y[n] + h*f[n]                             => y(1) = y(0) + h*f(0)
    (y_{n+1} - y_{n-1})/2h = f_n                       => (y(1) - y(-1))/2/h = f(0)
    y^{(0)}_{n+1} = y_n + hf_n                         => y[0](1) = y(0) + h*f(0)
    y^{(1)}_{n+1} = y_n + hf_n                         => y[1](1) = y(0) + h*f(0)
    y_{n+1} = y_n + hy^{(1)}_n                         => y(1) = y(0) + h*y'(0)
    y_{n+1} = h\beta_{0} f_n \\ \beta_0 = \frac{u}{2} = 0.5 => y(1) = h*(u/2)*f(0)
  `),
)('%s', (latex, expected) => {
  expect(read(latex)).toEqual([plain(expected)]);
});

const TWO = [plain('y(1) = y(0) + h*(f(0) + f(1))'), plain('-y(2) = y(1) - h*f(1)')];

test.each(['align', 'align*', 'aligned', 'eqnarray', 'gather', 'split', 'multline', 'cases', 'equation'])(
  'a whole %s, with the line of each formula',
  (name) => {
    const text = fileOf(tex`\begin{${name}} \label{eq: block} % it's 100% {as printed
      y_{n+1} &=& y_n
        + h\left(f_n \right. \nonumber \\[2pt]
      & & \quad \left. {} + f_{n+1}\right), \tag{3a} \\
      % y_{n+3} = 0 \\
      -y_{n+2} &=& y_{n+1} \notag \\
      && - h f_{n+1}.
    \end{${name}}`);
    expect(givenIn(text).map(({ value, place }) => [printed(value), place.line])).toEqual([
      [TWO[0], 5],
      [TWO[1], 9],
    ]);
  },
);

test.each([
  tex`$$\left\{\begin{array}{ll} y_{n+1} = y_n + h(f_n + f_{n+1}) & n \ge 0 \\ -y_{n+2} = y_{n+1} - hf_{n+1} \end{array}\right.$$`,
  'y_{n+1} = y_n +\n h(f_n + f_{n+1})\n-y_{n+2} = y_{n+1}\n - hf_{n+1}',
  tex`y_{n+1} = y_n + h(f_n + f_{n+1}) \quad\text{and}\quad -y_{n+2} = y_{n+1} - hf_{n+1}`,
  tex`y_{n+1} = y_n + \text{ }h(f_n + f_{n+1}), n \geq 0, \\ -y_{n+2} = y_{n+1} - hf_{n+1}`,
  'y(n+1) = y(n) + h*(f(n) + f(n+1))\n-y(n+2) = y(n+1) - h*f(n+1)',
])('two formulas: %s', (latex) => {
  expect(read(latex)).toEqual(TWO);
});

test.each([
  [tex`y_{n+1} = y_n % first` + '\n      ' + tex`+ \frac{h}{2} f'_n # a YAML comment`],
  [tex`'y_{n+1} = y_n \label{a: #1} + \frac{h}{2} f''_n'`],
  [tex`"y_{n+1} = y_n + \\frac{h}{2} f'_n"`],
  ['>\n      y_{n+1} &= y_n % first\n      ' + tex`+ \frac{h}{2} f'_n`],
  ['\n      - ' + tex`y_{n+1} = y_n + \frac{h}{2} f'_n`],
])('the YAML scalar %s', (scalar) => {
  const formulas = givenIn(`formulas:\n  - given: ${scalar}`);
  expect(formulas.map(({ value }) => printed(value))).toEqual([plain("y(1) = y(0) + h/2*f'(0)")]);
});

test.each([
  tex`"y_{n+1} = \frac{h}{2} f_n"`,
  tex`"y_{n+1} = \left(y_n\right)"`,
  tex`y_{n+1} = y_n \label{a: b}`,
])('YAML that spoils %s is told how to hold LaTeX', (scalar) => {
  expect(() => givenIn(`formulas:\n  - given: ${scalar}`)).toThrow(/^m.yaml:2: .*"given: \|"/);
});

test.each(
  table(tex`
    y^{(2)}_{n+1} = y^{(2)}_n                          => fit both
    y_{n+1} = y_n + h^2 y^{(3)}_n                      => fit neither
    y_{n+1} = y_n + hf_n + \frac{h}{2} f^{(1)}_n       => wrong power of h for a derivative
    y_{n+1} = 1/2\rho y_n                              => may multiply or divide
    y_{n+1/2r} = y_n                                   => may multiply or divide
    y_{n+1\frac12} = y_n                               => may add to it
    y_{n+1} = h^10 f_n                                 => in braces
    y_{n+1} = 2{y_n + y_{n-1}}                         => are not printed
    y_{n+1} = \sin u/2 y_n                             => where the argument
    y_{n+1} = \sin^{-1} u y_n                          => its inverse
    y_{n+1} = y_n + hf_1                               => is not n plus a number
    y_{2n} = y_n + hf_{n+1}                            => is not n plus a number
    y(n+1) = y(0)                                      => is not n plus a number
    y_{n+1} = hf(x_n, y_{n+1})                         => at one point
    y_{n+1} = hf(x_n, \bar y_n, y'_n)                  => of one name
    w_{n+1} = w_n + h(F_n + G_n)                       => F and G are the same derivative
    w_{n+1} = w_n + hF_n + F_{n+1}                     => fit no reading
    w_{n+1} = 2w_n - w_{n-1} + h^2 F_n                 => Set "odeOrder"
    w_{n+1} = w_n + \tau \sigma F_n                    => the step may be
    y_{n+1} = y_n + ht_n                               => only in arguments
    y_{n+1} = y_n^2                                    => neither a derivative nor
    y_{n+1} = y_n + rh0 f_n                            => follows a digit or a letter
    y_{n+1} = y_n + roh f_n                            => Did you mean "rho"
    y_{n+1} = \sum_j y_{n-j}                           => whole numbers for its limits
    y_{n+1} = y_n + \cdots                             => found "\dots"
    y_{n+1} = y_n + h(f_n + O(h)                       => expected ")"
    y_{n+1} = \frac{h}{2 f_n                           => is not closed
    y_{n+1} = y_n + hf_n (3)                           => the number of the equation
    y_{n+1} = y_n = y_{n-1}                            => has one "="
    y_{n+1} = y_n \\ hf_n                              => has no "="
    y_{n+1} = y_n \\ - y_{n-1} \\ - y_{n+2} = y_n      => may end one formula or begin the next
    y_{n+1} = y_n, n > 0 y_{n+2} = y_n                 => follows the range
    y_{n+1} = r y_n \\ r = 2                           => has a meaning already
    y_{n+1} = w y_n \\ w = 2w                          => defined by themselves
  `),
)('%s is refused', (latex, message) => {
  expect(() => read(`\n${latex}`)).toThrow(message);
  expect(() => read(`\n${latex}`)).toThrow(/^m.yaml:5: /);
});

test('the names of the file decide what a run of letters or an index is', () => {
  expect(read('y_{n+1} = ab y_n', 'parameters: { ab: 1 }')).toEqual(['y(1) = ab*y(0)']);
  expect(() => read('y_{n+1} = ab y_n', 'parameters: { ab: 1, a: 1, b: 1 }')).toThrow('may be a*b or ab');
  expect(read('y_{n+k} = y_{n+k-1}', 'parameters: { k: 2 }')).toEqual(['y(k) = y(k - 1)']);
  expect(() => read('y_{k+1} = y_k', 'parameters: { k: 2 }')).toThrow('the index too');
  expect(read('y(n+1) = y_0*y(n)', 'parameters: { n: 2, y_0: 1 }')).toEqual(['y(n + 1) = y_0*y(n)']);
});

test("Numerov's formula, pasted, has its error constant, and a misprint in it is found", () => {
  const numerov = tex`y_{n+1} - 2y_n + y_{n-1} = \frac{h^2}{12}\left(f_{n+1} + 10f_n + f_{n-1}\right)`;
  const checked = (latex) => check(fileOf(latex, 'odeOrder: 2')).formulas[0];
  expect(checked(numerov).message).toContain('-1/240');
  expect(checked(numerov.replace('10', '16')).corrections).toMatchObject([{ term: 'f(0)', right: '5/6' }]);
});

test("Heun's method, pasted with its predictor, has order 2 and is not A-stable", () => {
  const heun = tex`\bar{y}_{n+1} &= y_n + hf(x_n, y_n) \\
    y_{n+1} &= y_n + \frac{h}{2}\left[f(x_n, y_n) + f(x_{n+1}, \bar{y}_{n+1})\right]`;
  expect(analyze(fileOf(heun, ''))).toMatchObject({ order: 2, aStable: false });
});

test('any run of pieces gives formulas or our own error', () => {
  const pieces = tex`y_n f_{n+1} y f( x_n { } ( ) [ ] ^ _ ' = + - / , . & \\ $ 1 h \frac \sqrt \sin \bar \text \over`;
  const runs = fc.array(fc.constantFrom(...pieces.split(' ')), { maxLength: 9 });
  const outcome = (latex) => {
    try {
      return read(latex).length > 0;
    } catch (error) {
      return error instanceof InputError;
    }
  };
  fc.assert(
    fc.property(runs, (run) => outcome(`y_{n+1} = ${run.join(' ')}`)),
    { seed: SEED, numRuns: 400 },
  );
  for (const piece of [
    '(',
    '{',
    '\\frac1',
    '\\sin ',
    'y_n + ',
    'h ',
    '\\bar ',
    '1/h ',
    '\\\\ + h',
    'y_n = y_n,',
  ])
    expect(outcome(`y_{n+1} = ${piece.repeat(3000)}`)).toBe(true);
});

test.each(
  table(tex`
    w_{i+1} = w_i + \tau F_i                           => y(1) = y(0) + h*f(0)
    u^{n+1} = u^n + \Delta t\, L(u^n)                  => y(1) = y(0) + h*f(0)
    x_{n+1} = x_n + k F(t_n, x_n)                      => y(1) = y(0) + h*f(0)
    z_1 = z_0 + h p_0 + h^2 q_1                        => y(1) = y(0) + h*f(0) + h^2*g(1)
    (4) \quad -y_n + y_{n+1} = hf_n \eqno(4)           => -y(0) + y(1) = h*f(0)
    y_{n+1} = y_n + \frac{h}{2} \\ (f_n + f_{n+1})     => y(1) = y(0) + h/2*(f(0) + f(1))
    y_{n+1} = \frac{120,960}{1{,}000} y_n              => y(1) = 120960/1000*y(0)
    y_{n+1} = h\sum_{j=0}^{1} 2j f_{n-j}               => y(1) = h*(2*0*f(-0) + 2*1*f(-1))
    \nabla^2 y_n = h \Delta f_n                        => y(0) - 2*y(-1) + y(-2) = h*(f(1) - f(0))
    y_{n+1} = y_n + hf(x_n + h, y_n + hf_n)            => y[s](1) = y(0) + h*f(0); y(1) = y(0) + h*f[s](1)
    y_{n+1} = y_n + k_2, k_1 = hf(y_n), k_2 = hf(y_n + k_1/2) => y[2](1/2) = y(0) + h*f(0)/2; y(1) = y(0) + h*f[2](1/2)
    Y_1 = y_n + \frac h3 f(Y_1), y_{n+1} = y_n + hf(Y_1) => y[1](1/3) = y(0) + h/3*f[1](1/3); y(1) = y(0) + h*f[1](1/3)
  `),
)('%s', (latex, expected) => {
  expect(read(latex, '')).toEqual(expected.split(';').map(plain));
});

test('"letters" decides, and the output says how each letter was read', () => {
  const latex = tex`w_{n+1} = w_n + \tau \sigma F_n`;
  const result = check(fileOf(latex, 'letters: { tau: h }\nparameters: { sigma: 1 }'));
  expect(result.letters).toEqual({ w: 'y', F: 'f', tau: 'h' });
  expect(result.format()).toContain('w as y, F as f, tau as h');
  expect(read(tex`f_{n+1} = f_n + h g_n`, 'letters: { f: y, g: f }')).toEqual(['y(1) = y(0) + h*f(0)']);
});

// Hairer and Wanner, Solving Ordinary Differential Equations II, Table IV.5.5.
test('Radau IIA has order 3 and is L-stable as an array, in matrices and as a tableau of fractions', () => {
  const array = tex`\begin{array}{c|cc} \frac13 & \frac{5}{12} & -\frac{1}{12} \\ 1 & \frac34 & \frac14 \\ \hline & \frac34 & \frac14 \end{array}`;
  const matrices = tex`Y = (y_{n+1/3}, y_{n+1})^T, \quad B = \begin{bmatrix} 5 & -1 \\ 9 & 3 \end{bmatrix} \\
    Y = \begin{pmatrix} 1 \\ 1 \end{pmatrix} y_n + \frac{h}{12} B \left(\begin{array}{c} f_{n+1/3} \\ f_{n+1} \end{array}\right)`;
  const tableau = tex`tableau: { a: ['\frac{5}{12} & -\frac1{12}', '\tfrac34 \frac14'] }`;
  for (const text of [fileOf(array, ''), fileOf(matrices, ''), tableau])
    expect(analyze(text)).toMatchObject({ order: 3, lStable: true });
});
