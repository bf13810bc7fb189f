// The orders and the stability of these methods are in Hairer and Wanner, Solving ODEs II, sections IV.3 and V.1.
import { checkManuscript } from 'offstep';
import { edited } from './support.js';

const tex = String.raw;
const shown = (label, formula) => tex`\begin{equation}\label{${label}} ${formula} \end{equation}`;
const EULER = shown('eu', 'y_{n+1} = y_n + h f_n');
const TRAPEZOIDAL = shown('tr', tex`y_{n+1} = y_n + \frac{h}{2}(f_n + f_{n+1})`);
const BDF2 = shown('b2', '3y_{n+2} - 4y_{n+1} + y_n = 2h f_{n+2}');
const BDF3 = shown('b3', '11y_{n+3} - 18y_{n+2} + 9y_{n+1} - 2y_n = 6h f_{n+3}');
const NUMEROV = shown('nu', tex`y_{n+1} - 2y_n + y_{n-1} = \frac{h^2}{12}(f_{n+1} + 10f_n + f_{n-1})`);

const checked = (...parts) => checkManuscript({ text: parts.join('\n'), file: 'paper.tex' });
const verdicts = ({ claims }) =>
  claims.filter(({ decided }) => decided).map(({ method, claim, holds }) => `${method} ${claim} ${holds}`);

test.each([
  [
    [EULER, 'The method is of order 5 and A-stable.'],
    ['0 order false', '0 aStable false'],
  ],
  [[BDF3, 'It has order 3.'], ['0 order true']],
  [[BDF3, 'Therefore, the method is A-stable.'], ['0 aStable false']],
  [[BDF3, 'It has order 4.'], ['0 order false']],
  [[BDF3, 'The order of the method is four.'], ['0 order false']],
  [
    [TRAPEZOIDAL, 'Method (1) is A- and L-stable.'],
    ['0 aStable true', '0 lStable false'],
  ],
  [
    [BDF2, 'and', BDF3, tex`Method \eqref{b2} is $L$-stable, but \eqref{b3} is not A-stable.`],
    ['0 lStable true', '1 aStable true'],
  ],
  [['The following method is A-stable:', BDF3], ['0 aStable false']],
  [['We derive an A-stable method.', tex`\section{Derivation}`, BDF3], ['0 aStable false']],
  [[NUMEROV, 'This scheme is P-stable.'], ['0 pStable false']],
  [
    ['For $k = 2$ we get', BDF2, 'For $k = 3$ we get', BDF3, 'The method is A-stable for $k = 2, 3$.'],
    ['0 aStable true', '1 aStable false'],
  ],
])('a claim is tied and judged: %j', (parts, expected) => {
  const found = checked(...parts);
  expect([verdicts(found), found.holds]).toEqual([expected, expected.every((one) => one.endsWith('true'))]);
});

test('a false claim has its sentence, its line and a witness', () => {
  const [claim] = checked(BDF3, 'It has three steps.', tex`Method \eqref{b3} is A-stable.`).claims;
  expect(claim).toMatchObject({ line: 3, text: 'Method (b3) is A-stable.', method: 0, holds: false });
  expect(claim.message).toMatch(/at z = [\d.]+i a root has modulus 1\.0/);
});

test.each([
  [[EULER, 'A method is said to be A-stable if its region holds the left half-plane.']],
  [[EULER, 'No explicit method is A-stable.']],
  [[EULER, tex`The method of Gauss \cite{hw} is A-stable.`]],
  [[EULER, 'The error of one step is of order $h^2$.']],
  [[EULER, 'Apply Richardson extrapolation to (1). The resulting scheme is second-order accurate.']],
  [[EULER, 'Replace $f_n$ by $f_{n+1}$. This method is L-stable.']],
  [[EULER, 'We also ran ode45. This method is of order five.']],
  [[EULER, tex`\section{Backward Euler}`, 'The method is L-stable.']],
  [[EULER, 'Assume the contrary. Then method (1) is A-stable.']],
  [[EULER, 'It is a myth that the method is A-stable.']],
  [
    [
      EULER,
      'An ideal solver has these properties:',
      tex`\begin{itemize} \item The method is A-stable. \end{itemize}`,
    ],
  ],
  [[TRAPEZOIDAL, 'and', EULER, 'We prefer the one shown first. That method has order 2.']],
  [[EULER, 'We apply it to the pendulum equation. It is of second order.']],
  [[EULER, 'The method has order 2. This claim is false.']],
  [[EULER, 'Made implicit, it is A-stable.']],
  [[EULER, 'The following method is A-stable. The trapezoidal rule is', TRAPEZOIDAL]],
  [[EULER, 'The method is applied to the pendulum equation. It is of second order.']],
  [[EULER, 'Now evaluate the slope at the midpoint. The new method has order 2.']],
  [[EULER, 'Prove or disprove: method (1) is A-stable.']],
  [["Euler's method is", EULER, 'Our new method is A-stable. It is given by', TRAPEZOIDAL]],
  [['Our method is', BDF2, 'The starting value comes from', EULER, 'The scheme is second-order accurate.']],
  [['Our sixth-order method is a modification of', NUMEROV]],
  [[TRAPEZOIDAL, 'and', EULER, 'Method (1) is better than (2) because it is A-stable.']],
])('a true sentence is not blamed: %j', (parts) => {
  const found = checked(...parts);
  expect([verdicts(found).filter((one) => one.endsWith('false')), found.holds]).toEqual([[], true]);
});

test('a claimed order shows a wrong slope, which is another method without it', () => {
  const stages = tex`\begin{align}
k_1 &= f(t_n, y_n) \\
k_2 &= f(t_n + h/2, y_n + \frac{h}{2} k_1) \\
k_3 &= f(t_n + h/2, y_n + \frac{h}{2} k_2) \\
k_4 &= f(t_n + h, y_n + h k_2) \\
y_{n+1} &= y_n + \frac{h}{6}(k_1 + 2k_2 + 2k_3 + k_4)
\end{align}`;
  const text = `This is the classical method of order four.\n${stages}`;
  const edits = checked(text).formulas.flatMap((one) => one.edits);
  expect(edited(text, edits)).toBe(text.replace('h k_2)', 'h k_3)'));
  expect(checked(stages).methods[0].analysis.order).toBe(3);
});
