import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { report } from 'offstep';
import { checkManuscript, viewOfManuscript } from '../../src/api/manuscript.js';
import { FONT_LICENCE } from '../../src/cli/font-licence.js';
import { mathStyle } from '../../src/cli/math-style.js';
import { manuscriptPage } from '../../src/emit/report/manuscript.js';
import { offstep, scratchFolder } from '../support.js';
import { textOf } from './plot-reader.js';

const folder = scratchFolder();

/** BDF2 has 2/3 for the 3/4, and Kutta's method has 2 for the 3. */
const MANUSCRIPT = String.raw`\documentclass{article}
\begin{document}
The trapezoidal rule is \begin{equation} u_{n+1} = u_n + \frac{h}{2} (F_n + F_{n+1}). \end{equation}
\section{Its rivals} Gear's formula is
\begin{equation} y_{n+2} = \frac43 y_{n+1} - \frac13 y_n + \frac34 h f_{n+2}, \end{equation}
and Kutta's method is
\[ \begin{array}{c|ccc} 0 \\ 1/2 & 1/2 \\ 1 & -1 & 3 \\ \hline & 1/6 & 2/3 & 1/6 \end{array} \]
\input{<img src=x>}
\end{document}`;

/** A section, or a method up to the end of its file. */
const section = (page: string, id: string): string =>
  new RegExp(`<(section|details)[^>]* id="${id}">(.*?)</\\1>`, 's').exec(page)?.[2] ?? '';
const mathIn = (markup: string): string =>
  [...markup.matchAll(/<annotation .*?>(.*?)<\/annotation>/gs)]
    .map(([, latex]) => latex.replaceAll('&amp;', '&'))
    .join(' ');

describe('the page of a manuscript', () => {
  let page: string;
  beforeAll(async () => {
    const [paper, out] = ['paper.tex', 'check.html'].map((name) => join(folder.path, name));
    writeFileSync(paper, MANUSCRIPT);
    expect(await offstep('check', paper, '--out', out)).toEqual({ code: 1, out: '', error: '' });
    page = readFileSync(out, 'utf8');
  });

  test('opens with links to the wrong formulas, and every link has its place', () => {
    const ids = [...page.matchAll(/href="#(.*?)"/g)].map(([, id]) => id);
    const wrong = [...page.matchAll(/<li class="wrong" id="(.*?)"/g)].map(([, id]) => id);
    expect(wrong).toEqual(['method-2-1', 'method-3-1']);
    expect(ids).toEqual(wrong);
    for (const id of ids) expect(page).toContain(` id="${id}"`);
  });

  test('has all that fails the check first, and then a folded row for each method', () => {
    expect(page.match(/(?<=<section id=")\w+/g)).toEqual(['findings', 'methods', 'limits']);
    const findings = section(page, 'findings');
    expect(findings.match(/(?<=<strong>)[^<]+/g)).toEqual(['Wrong', 'Wrong', 'Skipped']);
    expect(textOf(findings)).toContain('On line 7, at column 52, "3" should be "2".');
    const rows = [...page.matchAll(/<details class="method" id="[\w-]+"><summary>(.*?)<\/summary>/gs)];
    expect(rows.map(([, row]) => textOf(row).replace(/\s+/g, ' ').trim())).toEqual([
      'paper-1 equation (1), line 3 order 2 zero-stable A-stable not L-stable (with u as y, F as f)',
      'paper-2 equation (2), line 5 order 2 zero-stable A-stable L-stable (corrected)',
      'paper-3 line 7 order 3 zero-stable not A-stable not L-stable (corrected)',
    ]);
  });

  test('typesets a right formula, and marks a wrong coefficient and a wrong entry', () => {
    expect(mathIn(section(page, 'method-1'))).toMatch(/y_\{n\+1\} & = y_\{n\} \+ \\frac\{h\}\{2\}/);
    expect(section(page, 'method-1')).toContain('Letters are read so');
    expect(mathIn(section(page, 'method-2'))).toMatch(/\\textcolor\{red\}\{[^}]*\\frac\{3\}\{4\}/);
    expect(mathIn(section(page, 'method-3'))).toContain('1 & -1 & \\textcolor{red}{3} & 0');
  });

  test('has the region and the file of each method', () => {
    const { methods } = checkManuscript({ text: MANUSCRIPT, file: 'paper.tex' });
    methods.forEach(({ file }, i) => {
      expect(section(page, `method-${i + 1}`)).toContain('<figure><svg');
      expect(textOf(section(page, `method-${i + 1}`))).toContain(file);
    });
  });

  test("keeps the manuscript's text as text, and does not name its folder", async () => {
    expect(textOf(section(page, 'findings'))).toContain('<img src=x>');
    expect(page).not.toContain(folder.path);
    const named = await checkManuscript({ text: MANUSCRIPT, file: '"><img src=x>.tex' }).page();
    for (const one of [page, named]) expect(one).not.toContain('<img');
  });
});

test('the relations that were passed over are folded, unless no formula was read', () => {
  const general = String.raw`In general \[ y_{n+1} = y_n + h \sum_{j=1}^s b_j k_j. \] \input{a}`;
  const limitsOf = (text: string): string =>
    section(manuscriptPage(viewOfManuscript({}, { text, file: 'a.tex' }, {}), {}), 'limits');
  expect(limitsOf(general)).toContain('<details class="passed" open=""><summary>1 relation passed over');
  expect(limitsOf(`${general} So $y_{n+1} = y_n + h f_n$.`)).toContain('<details class="passed"><summary>1 ');
});

test('a picture that fails gives way to a sentence', () => {
  const view = viewOfManuscript({}, MANUSCRIPT, {});
  const [first] = view.sections;
  const analysis = { ...first.method.analysis, firstOrder: undefined, higherOrder: [] };
  const page = manuscriptPage(
    { ...view, sections: [{ ...first, method: { ...first.method, analysis } }] },
    {},
  );
  expect(page).toContain('The report leaves out the picture of the region: ');
  expect(page).toContain('Zero-stable');
});

test("a method's report says how its letters were read", async () => {
  expect(await report('formulas:\n  - given: u_{n+1} = u_n + h w_n')).toContain('Letters are read so');
});

test("the style sheet opens with the licences, and the fonts' notice is that of their name tables", () => {
  const style = mathStyle();
  const notices = style.slice(0, style.indexOf('*/'));
  expect(notices).toContain(readFileSync('node_modules/katex/LICENSE', 'utf8'));
  expect(notices).toContain(FONT_LICENCE);
  const families = new Set(style.match(/(?<=@font-face\{[^}]*font-family:"?)KaTeX_\w+/g));
  expect([...families].sort()).toEqual(FONT_LICENCE.match(/KaTeX_\w+/g));
  for (const family of families) {
    const font = readFileSync(
      `node_modules/katex/dist/fonts/${family}-${family.endsWith('Math') ? 'Italic' : 'Regular'}.ttf`,
    );
    for (const line of [
      ...(FONT_LICENCE.match(/^Copyright \(c\).*/gm) ?? []),
      'SIL Open Font License, Version 1.1',
    ])
      expect(font.includes(Buffer.from(line, 'utf16le').swap16())).toBe(true);
  }
});
