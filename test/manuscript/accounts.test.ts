// The right texts are methods of Hairer, Norsett and Wanner, Solving ODEs I, sections II.1 and III.1.
import { check, checkManuscript } from 'offstep';
import { edited } from './support.js';

const tex = String.raw;
/** With it, a text whose other formula has vanished would pass. */
const COMPANY = tex`\section{Another} $$w_{m+1} = w_m + \frac{h}{2}(f_m + f_{m+1})$$`;
const checked = (text) => checkManuscript({ text: `${text}\n\n${COMPANY}`, file: 'paper.tex' });

const STAGE = tex`\[ Y_1 = y_n + \tfrac h2 f(Y_1), \quad y_{n+1} = y_n + h f(Y_1) \]`;
const BLOCK = tex`\begin{align}
y_{n+1} &= y_n + \frac{h}{12}(5f_n + 8f_{n+1} - f_{n+2}) \\
y_{n+2} &= y_n + \frac{h}{3}(f_n + 4f_{n+1} + f_{n+2})
\end{align}`;
const RALSTON = tex`\[ k_1 = f(t_n, y_n), \quad k_2 = f(t_n + 2h/3, y_n + 2h k_1/3), \quad y_{n+1} = y_n + h(k_1 + 3k_2)/4 \]`;

test.each([
  [STAGE, 'h f(Y_1)', 'h f(Y_2)'],
  [STAGE, '= y_n + h', '= y_{n+1} + h'],
  [BLOCK, 'y_{n+2} &=', 'y_{n+2} &-'],
  [BLOCK, 'y_{n+2} &=', 'y_{n+2} &<'],
  [BLOCK, 'y_{n+2} &=', 'y_{n+2} &'],
  [RALSTON, '3k_2', '3k_1'],
  [BLOCK, '{h}{3}', '{b}{3}'],
  [tex`\[ y_{n+1} = y_n + \frac h2 (3f_n - f_{n-1}), \quad n = 1, 2, \ldots \]`, '),', ','],
  [tex`\[ y_1 = y_0 + \frac h2 (f_0 + f_1) \]`, ' h2', '12'],
  [tex`\[ y_1 = y_0 + \frac h2 (f_0 + f_1) \]`, 'y_0', 'x_0'],
  [BLOCK, tex`y_n + \frac{h}{3}`, tex`y_0 + \frac{h}{3}`],
  [BLOCK, 'y_{n+2} &=', 'y{n+2} &='],
  [tex`\[ \nabla y_{n+1} + \frac12 \nabla^2 y_{n+1} = h f_{n+1} \]`, 'h f', 'f'],
  [tex`So $3y_{n+2} - 4y_{n+1} + y_n = 2h f_{n+2}$.`, '=', '+'],
  [tex`\[ 3y_{n+2} - 4y_{n+1} + y_n = 2h f_{n+2} \]`, 'h f', 'h y'],
  [tex`\[ 3y_{n+2} - 4y_{n+1} + y_n = 2h f_{n+2} \]`, 'h f', 'h'],
  [tex`\[ \begin{array}{c|cc} 0 \\ 2/3 & 2/3 \\ \hline & 1/4 & 3/4 \end{array} \]`, '3/4', '3/A'],
  [tex`For $u' = F(u)$: \[ 3U^{n+1} - 4U^n + U^{n-1} = 2\tau F(U^{n+1}) \]`, tex`\tau`, ''],
])('a slip does not make a formula vanish: %s', (text, right, wrong) => {
  expect([text, text.replace(right, wrong)].map((one) => checked(one).holds)).toEqual([true, false]);
});

const BDF = tex`The methods are \[ \sum_{j=0}^k \alpha_j y_{n+j} = h \beta_k f_{n+k}. \]
\begin{tabular}{c|ccccc}
$k$ & $\alpha_0$ & $\alpha_1$ & $\alpha_2$ & $\alpha_3$ & $\beta_k$ \\ \hline
2 & 1/3 & $-4/3$ & 1 & & 2/3 \\
3 & $-2/11$ & 9/11 & $-18/11$ & 1 & 6/11
\end{tabular}`;
const ADAMS = tex`\[ y_{n+1} = y_n + h \sum_{j=0}^{k-1} b_j f_{n-j} \]
Here $k = 2$, $b_0 = 3/2$, $b_1 = -1/2$, or $k = 3$, $b_0 = 23/12$, $b_1 = -16/12$, $b_2 = 5/12$.`;
const MATRICES = tex`\[ A = \begin{bmatrix} 0&0&0 \\ 1/3&0&0 \\ 0&2/3&0 \end{bmatrix}, \quad b = (1/4, 0, 3/4)^T, \quad c = (0, 1/3, 2/3)^T \]`;
const MARKDOWN = '| 0 | | |\n|---|---|---|\n| 1 | 1 | |\n| | 1/2 | 1/2 |';
const SHU_OSHER = tex`For $u_t = L(u)$ the third-order scheme is
\begin{align}
u^{(1)} &= u^n + h L(u^n), \\
u^{(2)} &= \frac34 u^n + \frac14 u^{(1)} + \frac14 h L(u^{(1)}), \\
u^{n+1} &= \frac13 u^n + \frac23 u^{(2)} + \frac23 h L(u^{(2)}).
\end{align}`;

test.each([
  [BDF, [2, 3], '9/11', '6/11'],
  [ADAMS, [2, 3], '5/12', '7/12'],
  [MATRICES, [3], '0&2/3', '0&5/3'],
  [MARKDOWN, [2], '| 1/2 |', '| 1/3 |'],
  [SHU_OSHER, [3], tex`\frac23 u^{(2)}`, tex`\frac23 u^{(1)}`],
])('each method is read, and its edit undoes a slip: %s', (text, orders, right, wrong) => {
  const found = checked(text);
  expect([found.holds, found.methods.map(({ analysis }) => analysis.order)]).toEqual([true, [...orders, 2]]);
  const spoilt = text.replace(right, wrong);
  expect(
    edited(
      spoilt,
      checked(spoilt).formulas.flatMap(({ edits }) => edits),
    ),
  ).toBe(text);
});

test('a fitted formula in its series form has the order of its limit', () => {
  const { holds, methods } = checked(tex`We solve $y'' = f(x, y)$, with $u = \omega h$.
\[ y_{n+1} - 2y_n + y_{n-1} = h^2 ((1/12 + u^2/240)(f_{n+1} + f_{n-1}) + (5/6 - u^2/120) f_n) \]`);
  expect([holds, methods[0].analysis.order]).toEqual([true, 4]);
});

describe('a tableau in a method file', () => {
  const bogackiShampine = (rest) =>
    check(`tableau:\n  a: ["0", "1/2", "0, 3/4", "2/9, 1/3, 4/9"]\n  b: 2/9, 1/3, 4/9, 0\n${rest}`);
  const correctionsOf = ({ formulas }) =>
    formulas.flatMap(({ corrections }) => corrections.map(({ right }) => right));

  test.each(['7/24, 1/4, 1/3, 1/8', '-5/72, 1/12, 1/9, -1/8'])(
    'the weights %s have embedded order 2, and not 3',
    (bhat) => {
      const holds = (order) =>
        bogackiShampine(`  bhat: ${bhat}\nclaims: { embeddedOrder: ${order} }`).claims[0].holds;
      expect([holds(2), holds(3)]).toEqual([true, false]);
    },
  );

  test('too high a claim does not hide a misprint', () => {
    const text =
      'tableau:\n  a: ["0", "1/2", "0, 1/3", "0, 0, 1"]\n  b: 1/6, 1/3, 1/3, 1/6\nclaims: { order: 5 }';
    expect(correctionsOf(check(text))).toEqual(['1/2']);
  });

  test('a row in the form of Nystrom is held against c^2/2', () => {
    const text = `odeOrder: 2\ntableau:\n  c: 0, 1/2, 1\n  a: ["0", "1/6", "0, 1/2"]\n  b: 1/6, 1/3, 0\n  b': 1/6, 2/3, 1/6`;
    expect(correctionsOf(check(text))).toEqual(['1/8']);
  });
});
