/** What a first visit shows. */
import type { Entry } from '../api/live/catalogue.js';
import { CATALOGUE, entryNamed } from './catalogue.js';
import type { Sheet, Workspace } from './state/workspace.js';

/** It has no file name, which would become the name of any method that is pasted over it. */
export const sheetOf = (entry: Entry | undefined): Sheet => ({ text: entry?.text ?? '' });

export const NEW_METHOD: Sheet = {
  file: 'my-method.yaml',
  text: `# A point c stands for x_n + c h.
# f is y', and g is y''.
parameters: { r: 1/3 }
formulas:
  - interpolate: y(0)
    collocate: f(0, r, 1)
    evaluate: y(r, 1)
`,
};

export const NEW_PROBLEM: Sheet = {
  file: 'my-problem.yaml',
  text: `interval: [0, 2]
equations:
  - y' = -2*x*y^2
conditions:
  - y(0) = 1
exact: 1/(1 + x^2) # if it is known
`,
};

/** The three-stage Lobatto IIIA method, with 5 in place of Simpson's 4. It is A-stable, and not L-stable. */
export const MISPRINTED_PAPER: Sheet = {
  text: String.raw`\begin{align}
y_{n+\frac12} &= y_n + \frac{h}{24}
  (5f_n + 8f_{n+\frac12} - f_{n+1}), \\
y_{n+1} &= y_n + \frac{h}{6}
  (f_n + 5f_{n+\frac12} + f_{n+1}).
\end{align}
`,
  'claim.order': '4',
  'claim.zeroStable': 'true',
  'claim.aStable': 'true',
  'claim.lStable': 'true',
};

/** BDF3 has 9/11 for the 8/11, and Kutta's method has 2 for the 3. */
export const MANUSCRIPT: Sheet = {
  text: String.raw`\documentclass{article}
\usepackage{amsmath}
\newcommand{\dt}{\tau}
\begin{document}
\section{A hybrid block}
We solve $u' = F(t, u)$ with a step $\dt$.
Collocation at $r = 1/3$ and at 1 gives
\begin{align}
u_{n+r} &= u_n + \frac{\dt}{12}
  (5F_{n+r} - F_{n+1}), \\
u_{n+1} &= u_n + \frac{\dt}{4}
  (3F_{n+r} + F_{n+1}).
\end{align}
This block is L-stable and has order 3.

\section{Its rivals}
We compare it with the backward
differentiation formula
\begin{equation}
u_{n+3} = \frac{18}{11} u_{n+2}
  - \frac{8}{11} u_{n+1} + \frac{2}{11} u_n
  + \frac{6}{11} \dt F_{n+3},
\end{equation}
and with the explicit method of Kutta,
\begin{equation}
\begin{array}{c|ccc}
0 \\
1/2 & 1/2 \\
1 & -1 & 3 \\ \hline
  & 1/6 & 2/3 & 1/6
\end{array}
\end{equation}
\end{document}
`,
};

export const EXAMPLES: Workspace = {
  tab: 'method',
  method: sheetOf(entryNamed(CATALOGUE.methods, 'aihie-okuonghae-2024-p5')),
  paper: MISPRINTED_PAPER,
  problem: { ...sheetOf(entryNamed(CATALOGUE.problems, 'kaps')), rivals: 'radau-iia-3 gauss-2' },
};

/** The page has these texts itself, so nothing is lost when one is replaced. */
export const EXAMPLE_TEXTS: ReadonlySet<string | undefined> = new Set(
  [...CATALOGUE.methods, ...CATALOGUE.problems, NEW_METHOD, NEW_PROBLEM, MISPRINTED_PAPER, MANUSCRIPT].map(
    ({ text }) => text,
  ),
);
