import fc from 'fast-check';
import { analyze, checkManuscript, InputError } from 'offstep';
import { SEED } from '../support.js';

const tex = String.raw;
const latex = (body, preamble = '') => ({
  text: `\\documentclass{article}${preamble}\n\\begin{document}\n${body}\n\\end{document}`,
  file: 'paper.tex',
});
const markdown = (text) => ({ text, file: 'paper.md' });
const verdicts = ({ methods }) =>
  methods.map(({ analysis }) => analysis && [analysis.order, analysis.aStable]);
const marks = ({ formulas }) =>
  formulas.map(({ holds, decided }) => (holds ? 'right' : decided ? 'wrong' : 'open'));

const TRAPEZOID = tex`y_{n+1} = y_n + \frac{h}{2}(f_n + f_{n+1})`;
// Lobatto IIIA with three stages: order 4, and A-stable (Hairer and Wanner II, IV.5).
const LOBATTO = tex`\begin{align}
  z_{n+c} &= z_n + \frac{h}{24}(5f_n + 8f_{n+c} - f_{n+1}), \\
  z_{n+1} &= z_n + \frac{h}{6}(f_n + 4f_{n+c} + f_{n+1}).
\end{align}`;

test('a misprint gets its line, its number and its right value, and its block is analysed without it', () => {
  const result = checkManuscript(latex(`Let $c = 1/2$.\n${LOBATTO.replace('4f', '5f')}`));
  expect(result.formulas).toMatchObject([
    { line: 5, label: '1', degree: 3, holds: true },
    { line: 6, label: '2', degree: 0, holds: false, corrections: [{ term: 'f(1/2)', right: '2/3' }] },
  ]);
  expect(result.holds).toBe(false);
  expect(result.methods).toMatchObject([{ lines: [5, 6], letters: { z: 'y' } }]);
  expect(analyze(result.methods[0].file)).toMatchObject({ order: 4, aStable: true });
  expect(result.format()).toContain('at c = 1/2');
  expect(result.format({ details: true })).toContain('c = 1/2 (line 3)');
});

// The orders are those of Hairer, Norsett and Wanner I, sections II.1, II.14, III.1 and III.10.
test.each([
  [tex`$u^{n+1} = u^n + \Delta t\, F(t^n, u^n)$`, 1],
  [tex`\[ \frac{z_{m+1} - z_m}{k} = f\left(\frac{z_m + z_{m+1}}{2}\right) \]`, 2],
  [tex`\[ y_{n+1} = y_n + h(1 + \tfrac12\nabla + \tfrac{5}{12}\nabla^2 + \tfrac38 \nabla^3) f_n \]`, 4],
  [tex`\[ \delta^2 y_n = \frac{h^2}{12}(y''_{n+1} + 10 y''_n + y''_{n-1}) \]`, 4],
  [tex`\[ y_{n+1} = y_n + \frac{h}{2} \] \[ (f_n + f_{n+1}) \]`, 2],
  [tex`\[ y_{n+1} = y_n + \frac{h}{12}(5f_{n+1} \] \[ + 8f_n - f_{n-1}) \]`, 3],
  [
    tex`\[ w_{i+1} = w_i + \frac16 (k_1 + 2k_2 + 2k_3 + k_4) \] where \begin{align*}
    k_1 &= h f(t_i, w_i), & k_2 &= hf(t_i + h/2, w_i + k_1/2), \\
    k_3 &= hf(t_i + h/2, w_i + k_2/2), & k_4 &= hf(t_{i+1}, w_i + k_3). \end{align*}`,
    4,
  ],
  [
    tex`\begin{gather} v_{n+1/2} = v_n + \frac\tau2 a(x_n) \\ x_{n+1} = x_n + \tau v_{n+1/2} \\
    v_{n+1} = v_{n+1/2} + \frac\tau2 a(x_{n+1}) \end{gather}`,
    2,
  ],
  [
    tex`\begin{gather} p_{k+1} = y_{k-3} + \frac{4h}{3}(2f_{k-2} - f_{k-1} + 2f_k) \\
    y_{k+1} = y_{k-1} + \frac h3 (f_{k-1} + 4f_k + f(t_{k+1}, p_{k+1})) \end{gather}`,
    4,
  ],
  [
    tex`\begin{tabular}{c|ccc} 0 \\ 1/3 & 1/3 \\ 2/3 & 0 & $\frac23$ \\ \hline & 1/4 & 0 & 3/4 \end{tabular}`,
    3,
  ],
])('%s is one right method', (body, order) => {
  const result = checkManuscript(latex(body));
  expect(new Set(marks(result))).toEqual(new Set(['right']));
  expect(result.methods.map(({ analysis }) => analysis?.order)).toEqual([order]);
});

test.each([
  tex`y_{n+1} = y_n + h \sum_{j=0}^k \beta_j f_{n+j}`,
  tex`y_{n+1} = \alpha_0 y_n + h(\beta_0 f_n + \beta_1 f_{n+1})`,
  tex`y_{n+1} = (1 + h\lambda) y_n`,
  tex`y(x_{n+1}) - y_{n+1} = \frac{h^2}{2} y''(x_n) + O(h^3)`,
  tex`T_{n+1} = y_{n+1} - y_n - h f_n`,
  tex`y_1'(x) = y_1 - y_2`,
  tex`x_{n+1} = x_n + h`,
  tex`\frac{u_j^{n+1} - u_j^n}{\Delta t} = \frac{u_{j+1}^n - 2u_j^n + u_{j-1}^n}{\Delta x^2}`,
  tex`p_{n+1} = p_n - h V'(q_n), \quad q_{n+1} = q_n + h p_{n+1}`,
])('%s is not taken for a formula', (other) => {
  expect(checkManuscript(markdown(`$$${other}$$\n\nAnd\n\n$$${TRAPEZOID}$$`)).formulas).toMatchObject([
    { line: 5, degree: 2 },
  ]);
});

test('a formula that may be right for another equation is not called wrong', () => {
  const numerov = tex`$$u_{n+1} - 2u_n + u_{n-1} + \frac{h^2}{12}(f_{n+1} + 10f_n + f_{n-1}) = 0$$`;
  const unsure = checkManuscript(markdown(`For $-u'' = f$:\n${numerov}\n\nOr $${TRAPEZOID}$.`));
  expect([unsure.holds, unsure.skipped.map(({ line }) => line)]).toEqual([false, [2]]);
  expect(marks(checkManuscript(markdown(`For $u'' = f(x, u)$:\n${numerov}`)))).toEqual(['wrong']);
});

test('a consistent formula is wrong only if its correction gains more than any change would', () => {
  const judged = (right) => marks(checkManuscript(markdown(`$$y_{n+1} = y_n + ${right}$$`)));
  expect(judged('h(0.3 f_n + 0.7 f_{n+1})')).toEqual(['open']);
  expect(judged(tex`\frac{h}{24}(55f_n - 59f_{n-1} - 9f_{n-2} + 37f_{n-3})`)).toEqual(['wrong']);
});

test('a name takes the value that belongs to it, stays a symbol without one, and can be set', () => {
  const two = `With $c = 1/2$ we obtain the following block: ${LOBATTO} If $c = 1/3$ then it is another.`;
  expect(verdicts(checkManuscript(latex(two)))).toEqual([[4, true]]);
  const theta = markdown(
    tex`For $\theta = 0, 1/2, 1$: $$y_{n+1} = y_n + h(\theta f_{n+1} + (1 - \theta) f_n)$$`,
  );
  expect(checkManuscript(theta)).toMatchObject({
    formulas: [{ degree: 1, holds: true }],
    methods: [{ analysis: null }],
  });
  expect(verdicts(checkManuscript(theta, { set: { theta: '1/2' } }))).toEqual([[2, true]]);
  expect(() => checkManuscript(theta, { set: { rho: 1 } })).toThrow('no parameter "rho"');
});

test('a wrong row of a Butcher array is named by its number and its own line', () => {
  const rows = ['0', '1/2 & 1/2', '1/2 & 0 & 1/3', '1 & 0 & 0 & 1', tex`\hline & 1/6 & 1/3 & 1/3 & 1/6`];
  const result = checkManuscript(latex(`$$\\begin{array}{c|cccc}\n${rows.join(' \\\\\n')}\\end{array}$$`));
  expect(result.formulas).toMatchObject([{ line: 6, corrections: [{ term: 'a(3, 2)', right: '1/2' }] }]);
  expect(result.format()).toContain('row 3 sums to 1/3');
});

test('a misprinted index is found, though every coefficient is right', () => {
  const result = checkManuscript(
    markdown(tex`Adams-Bashforth: $$y_{n+1} = y_n + \frac{h}{12}(23f_n - 16f_{n-1} + 5f_{n-3})$$`),
  );
  expect(marks(result)).toEqual(['wrong']);
  expect(result.methods.map(({ analysis }) => analysis?.order)).toEqual([3]);
});

test('a Taylor series with its remainder is not blamed as a formula', () => {
  const series = tex`y(x_{n+1}) = y(x_n) + h y'(x_n) + \frac{h^2}{3} y''(\xi) + O(h^3)`;
  expect(marks(checkManuscript(markdown(`$$${TRAPEZOID}$$\n\nIts error: $$${series}$$`)))).toEqual(['right']);
});

test('a list of methods is not taken for one block', () => {
  const adams = tex`\begin{align} y_{n+1} &= y_n + hf_n \\ y_{n+2} &= y_{n+1} + \frac h2(3f_{n+1} - f_n) \\
    y_{n+3} &= y_{n+2} + \frac{h}{12}(23f_{n+2} - 16f_{n+1} + 5f_n) \end{align}`;
  expect(verdicts(checkManuscript(latex(adams)))).toEqual([1, 2, 3].map((order) => [order, false]));
});

test('one bad display stops no other, and a formula that has lost a part is not blamed', () => {
  const result = checkManuscript(
    markdown(
      [
        tex`$$y_{n+2} = y_n + \frac{h}{3(f_n + 4f_{n+1} + f_{n+2})$$`,
        tex`$$y_{n+3} = y_n + \frac{3h}{8}(f_n + 3f_{n+1})$$`,
        'Page 3 of the journal',
        tex`$$+ \frac{3h}{8}(3f_{n+2} + f_{n+3})$$`,
        `Finally $$${TRAPEZOID}$$ (7)`,
      ].join('\n\n'),
    ),
  );
  expect(result.skipped.map(({ line }) => line)).toEqual([1, 3]);
  expect(result.formulas).toMatchObject([{ line: 9, label: '7', holds: true }]);
});

test('macros are expanded, comments dropped, and equations numbered as LaTeX does', () => {
  const preamble = tex`\numberwithin{equation}{section} \def\be{\begin{equation}} \def\ee{\end{equation}}
    \newcommand{\at}[2][n]{#2_{#1}} \let\over@\frac \renewcommand{\frac}[2]{\over@{#1}{#2}}`;
  const body = tex`\section{A} \be a = b \ee \section{B} % $y_{n+1} = y_n + 2hf_n$
    \be \at[n+1]{y} = \at{y} + \frac{h}{1}
    \at f \ee
    \begin{subequations} \begin{align} c &= d \nonumber \\ e &= d \\ ${TRAPEZOID} \end{align} \end{subequations}`;
  expect(checkManuscript(latex(body, preamble)).formulas).toMatchObject([
    { line: 5, label: '2.1', degree: 1 },
    { line: 7, label: '2.2b', degree: 2 },
  ]);
});

test.each([tex`\def\a{\a\a} \a`, tex`\newcommand{\a}[1]{\a{#1#1}} \a x`, tex`\def\a{\b} \def\b{\a} \a`])(
  '%s is refused',
  (body) => {
    expect(() => checkManuscript(latex(body))).toThrow(/paper.tex:3: the macro .* without end/);
  },
);

test('a file that is taken in gives its own name and lines, and one that is missing is told of', () => {
  const findInput = (name) => (name === 'part' ? { text: `\n$${TRAPEZOID}$`, file: 'part.tex' } : undefined);
  const result = checkManuscript({ ...latex(tex`\input{part} \input{other}`), findInput });
  expect(result.formulas).toMatchObject([{ file: 'part.tex', line: 2 }]);
  expect(result.skipped).toMatchObject([
    { file: 'paper.tex', line: 3, reason: expect.stringContaining('other') },
  ]);
});

test('any run of pieces gives a result or our own error', () => {
  const pieces = tex`y_{n+1}= y_n +hf_n k_1= k_1 f( ) { } $ $$ \[ \] \\ & , = \begin{pmatrix} \end{pmatrix} \sum_{j=0}^2 \nabla \def\a \a h r 1 - ^`;
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...pieces.split(' ')), { maxLength: 14 }), (run) => {
      try {
        const { formulas, skipped } = checkManuscript(markdown(`$$ y_{n+1} = y_n ${run.join(' ')} $$`));
        return formulas.length + skipped.length > 0;
      } catch (error) {
        return error instanceof InputError;
      }
    }),
    { seed: SEED, numRuns: 300 },
  );
});
