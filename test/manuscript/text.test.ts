import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import { derive, InputError } from 'offstep';
import { loadMethod } from 'offstep/catalogue';
import { readManuscript, type Manuscript } from '../../src/manuscript/text/manuscript.js';
import { SEED } from '../support.js';

const tex = String.raw;
const EULER = 'y_{n+1}=y_n+hf_n';

function latex(text: string, files: Record<string, string> = {}): Manuscript {
  const findInput = (file: string) => (file in files ? { text: files[file], file } : undefined);
  return readManuscript({ text, file: 'paper.tex', findInput });
}
const markdown = (text: string): Manuscript => readManuscript({ text, file: 'paper.md' });
const printed = ({ text }: Manuscript): string => text.text.replace(/[\s{}]/g, '');
const bodies = ({ displays }: Manuscript): string[] =>
  displays.map(({ text }) => text.text.replace(/\\[[\]]|\\(?:begin|end|tag)\{[^}]*\}|\s/g, ''));
const numbers = ({ displays }: Manuscript): string =>
  displays
    .map(({ text }) => [...text.text.matchAll(/\\tag\{(.*?)\}/g)].map(([, tag]) => tag).join() || '-')
    .join(' ');

test.each([
  [tex`a\iffalse b \figurename c \else d\fi e`, 'ade'],
  [tex`\let\ifdraft\iffalse a \ifdraft b \else c \fi`, 'ac'],
  [tex`\newif\ifx@y \x@ytrue \ifx@y a \iffalse b \ifpdf c \else d \fi \fi \else e \fi`, 'a'],
  [tex`\newif\iflong {\longtrue} \iflong a\fi {\global\longtrue} \iflong b\fi \unless\iflong c\fi`, 'b'],
  [tex`\iffalse \newif\ifnew $a \iff b$ \ifthenelse{x}{y}{z} \fi c`, 'c'],
  ['\\iffalse a % \\fi\n b \\fi c % \\iffalse\n d \\% e', tex`cd\%e`],
  [tex`\def\a{1} \ifdefined\a a\fi \ifx\a\undefined b\else c\fi \def\b{1} \ifx\a\b d\fi`, 'acd'],
  [tex`\newcommand\e[1]{\ifx\relax#1\relax a\else b\fi} \e{} \e{x}`, 'ab'],
  [tex`\def\v{2} \ifnum\v>1 a\else b\fi \if0\v c\fi`, 'a'],
  [tex`\def\h{\ifmmode h\else$h$\fi} \h, $\h$`, '$h$,$h$'],
  [tex`\ifpdf a \endinput \else b \end{document}\fi c`, tex`\ifpdfa\elseb\fic`],
  [tex`\def\a{1} {\def\a{2}\a} \a \begin{x}\def\a{3}\a\end{x} \a {\gdef\a{4}} \a`, tex`21\beginx3\endx14`],
  [tex`\def\a{1} \newenvironment{e}{\def\a{2}}{\a} \begin{e}\end{e}\a`, '21'],
  [
    tex`\def\a{1} \edef\b{\a} \def\a{2} \b \expandafter\def\csname c\a\endcsname{3} \csname c2\endcsname`,
    '13',
  ],
  [tex`\def\p(#1,#2){#2#1} \p(a,b) \def\o#1{\def\i##1{#1##1}} \o c \i d`, 'bacd'],
  [tex`\NewDocumentCommand\y{O{n} m}{#2#1} \y a \y[k]b`, 'anbk'],
  [tex`a \verb|%$| b \url{x%20y} c \begin{verbatim} \iffalse % \end{verbatim} d`, 'abcd'],
  [tex`\excludecomment{old} \begin{old} a \end{old} b \end{document} c`, 'b'],
  ['a \\endinput b\nc', 'ab'],
])('%s prints %s', (text, expected) => {
  expect([printed(latex(text)), latex(text).unread]).toEqual([expected, []]);
});

test.each([
  tex`\def\be#1\ee{\begin{equation}#1\end{equation}} \be @ \ee`,
  tex`\newenvironment{eq}{\equation}{\endequation} \begin{eq} @ \end{eq}`,
  tex`\newcommand\env[2]{\begin{#1}#2\end{#1}} \env{gather*}{@}`,
  tex`\begin{subequations}\label{a} \begin{equation}\begin{split} @ \end{split}\end{equation}\end{subequations}`,
  tex`\begin{dgroup*} \begin{dmath*}[label={a}] @ \end{dmath*} \end{dgroup*}`,
  tex`\begin{empheq}[left=\empheqlbrace]{align} @ \end{empheq}`,
  tex`\begin{theorem} \begin{ourdisplay} @ \end{ourdisplay} \end{theorem}`,
  tex`\begin{tabular}{l|l} Euler & $@$ \end{tabular}`,
  tex`\begin{tabular*}{5cm}{ll} \(@\) & \(-\frac12\) \end{tabular*}`,
  tex`\begin{tikzpicture} \node {$@$}; \end{tikzpicture}`,
  tex`so \ensuremath{@} is`,
  tex`\let\old\align \let\dlo\endalign \renewenvironment{align}{\old}{\dlo} \begin{align} @ \end{align}`,
  tex`\ifthenelse{\boolean{a}}{\def\f{$@$}}{} \f`,
  '$y_{n+1}=\n% a remark\n\\iffalse 2 \\fi\ny_n+hf_n$',
])('the formula of %s is found', (text) => {
  const manuscript = latex(`$x$, ${text.replace('@', EULER)}`);
  expect([bodies(manuscript)[1], manuscript.unread]).toEqual([EULER, []]);
});

test.each([
  [tex`\begin{equation} @ \begin{equation} a \end{equation}`, 'not closed'],
  [tex`\[ y_1 = y_0 + h f_0`, 'not closed'],
  [tex`\iffalse $@$`, 'not closed'],
  [tex`\begin{comment} $@$`, 'not closed'],
  [tex`\def\a{ $@$`, 'not closed'],
  [tex`\fromapackage{@}`, 'outside of mathematics'],
  [tex`\def\f{\@inner $y_{n+1} = y_n$} \f`, 'could not be expanded'],
  [tex`\ifpdf \def\f{$@$} \else \def\f{} \fi \f`, 'could not be expanded'],
  [tex`, \[ y_{n+1} = y_n + \ifpdf 2 \fi h f_n \]`, 'cannot be decided'],
  [tex`\import{parts}{a}`, '"parts/a" was not read'],
])('%s is told of', (text, reason) => {
  expect(latex(`$x$\n${text.replace(/@(?!i)/, EULER)}`).unread).toEqual([
    { place: { file: 'paper.tex', line: 2 }, reason: expect.stringContaining(reason) },
  ]);
});

test.each([
  tex`\begin{tabular}{lcl} $y_{n+1}$ & = & $y_n+hf_n$ \end{tabular}`,
  tex`\begin{tabular}{lcl} $y_{n+1}$ & $=$ & $y_n+hf_n$ \end{tabular}`,
])('the cells of %s are one formula', (text) => {
  expect(bodies(latex(text))).toEqual([EULER]);
});

test('a macro that calls itself under an undecided condition ends', () => {
  expect(printed(latex(tex`\def\a{x\ifodd\n\expandafter\a\fi} \a y`))).toMatch(/^x.*y$/);
});

test.each([
  [
    tex`\numberwithin{equation}{subsection} \section{a} \subsection{b} @ \subsection{c} @ \section*{d} @`,
    '1.1.1 1.2.1 1.2.2',
  ],
  [tex`@ \addtocounter{equation}{-1} @ \stepcounter{equation} @ \setcounter{equation}{9} @`, '1 1 3 10'],
  [tex`\renewcommand\theequation{S\Roman{equation}} @ {\def\theequation{A}@} @`, 'SI A SIII'],
  [
    tex`\renewcommand{\theequation}{\thesection.\arabic{equation}} \section{a} @ \appendix \section{b} @`,
    '1.1 A.2',
  ],
  [tex`\documentclass{book} \chapter{a} \section{b} @ \section{c} @ \chapter{d} @`, '1.1 1.2 2.1'],
  [tex`\begin{subequations} @ @ \end{subequations} @`, '1a 1b 2'],
  [
    tex`\begin{align} a=b \notag \\ \begin{cases} a \\ b \end{cases} \\ c \tag{*} \\ d \end{align} so @`,
    '1,*,2 3',
  ],
  [tex`\ensuremath{y_{n}}, @`, '- 1'],
  [tex`\documentclass{ajournal} @`, '-'],
  [tex`\def\theequation{\fnsymbol{equation}} @`, '-'],
  [tex`@ \input{lost} @ \setcounter{equation}{4} @`, '1 - 5'],
  [tex`@ \ifpdf @ \fi @`, '1 - -'],
  [tex`\usepackage{autonum} @`, '-'],
])('%s is numbered %s', (text, expected) => {
  expect(numbers(latex(text.replaceAll('@', tex`so \begin{equation} a = b \end{equation}`)))).toBe(expected);
});

test('each file is looked for where its command says, and ends by itself', () => {
  const files = {
    'p/a': tex`a \input{b} \subimport{q/}{c} \endinput` + '\nhidden',
    'p/b': 'b',
    'p/q/c': 'c',
    sub: tex`\documentclass[paper]{subfiles} \begin{document} \def\m{x} d \end{document} hidden`,
  };
  const text = tex`\begin{document} \def\m{e} \def\dir{p} \import{\dir/}{a} \subfile{sub} \m \end{document} hidden`;
  expect(printed(latex(text, files))).toBe('abcde');
  expect(() => latex(tex`\input a`, { a: tex`\input a` })).toThrow('takes itself in');
  expect(() => latex(tex`\input{a}`.repeat(200), { a: '' })).toThrow('4 MB or 200 files');
});

test('a file above the manuscript is read only if a root there shows that it belongs to the paper', () => {
  const folder = mkdtempSync(join(tmpdir(), 'offstep-'));
  const files = {
    'book/main.tex': tex`\documentclass{book} \def\m{a} \begin{document} hidden \input{parts/one} \end{document}`,
    'book/parts/one.tex':
      '% !TEX root = ../main.tex\n\\m \\input{parts/two} \\input{shared} \\input{key.txt} \\input{link}',
    'book/parts/two.tex': 'b',
    'book/shared.tex': 'c',
    'book/key.txt': 'secret',
    'book/stranger/paper.tex': '% !TEX root = ../main.tex\n\\input{../shared}',
  };
  try {
    for (const [name, text] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), text);
    }
    symlinkSync('key.txt', join(folder, 'book/link.tex'));
    const read = ['parts/one', 'stranger/paper'].map((name) =>
      readManuscript(loadMethod(join(folder, `book/${name}.tex`))),
    );
    expect(read.map((one) => [printed(one), one.unread.length])).toEqual([
      ['abc', 2],
      ['', 1],
    ]);
  } finally {
    rmSync(folder, { recursive: true });
  }
});

test("Offstep's own LaTeX hides nothing that follows it", () => {
  const own = derive(loadMethod('radau-iia-3')).format('latex');
  const manuscript = latex(`\\documentclass{article}\\begin{document}\n${own}\nSo $${EULER}$\\end{document}`);
  expect([bodies(manuscript).at(-1), manuscript.unread]).toEqual([EULER, []]);
});

test.each([
  'It costs $5 to solve $@$, or $6 and $7.',
  'So $ @ $ is',
  '```math\n@\n```',
  '> ~~~~ math\r\n> @\r\n> ~~~~',
  'So $`@`$, not `$a$` or ``$b$ ` ``',
  '````\n```\n$a$\n````\n\n    $b$\n\n<!-- $c$\n\n--> $@$ <!-- $d$ -->',
  'The sign `<!--` and ~~~ hide nothing: $@$',
  '> $$y_{n+1}=\n> y_n+hf_n$$',
  '$$\ny_{n+1}=y_n\n\n    +hf_n\n$$',
  'A table\n\n\tEuler\t$@$',
  '1. A list\n\n    $$@$$',
  '\\newcommand{\\f}{hf_n} 5% of $y_{n+1}=y_n+\\f$',
])('the Markdown %j has one formula', (text) => {
  const manuscript = markdown(text.replace('@', EULER));
  expect([bodies(manuscript), manuscript.unread]).toEqual([[EULER], []]);
});

test('in plain text, an indented formula is not code', () => {
  expect(bodies(readManuscript({ text: `So $x$,\n\n    $$${EULER}$$` }))).toEqual(['x', EULER]);
});

test('an edit goes to the file as it was saved, and writes out a macro only if it cuts its body', () => {
  const saved =
    '\ufeff\\def\\half#1{\\frac{#1}{2}}\r\n% c\r\n\\begin{equation}a\u200b=3+\\half{7}\\end{equation}';
  const [{ text }] = latex(saved).displays;
  const edited = (digit: string): unknown[] => {
    const at = text.text.indexOf(digit);
    const { original, from, to, right } = text.rewritten(at, at + 1, '9');
    return [original.lineAt(from), original.columnAt(from), saved.slice(from, to), right];
  };
  expect(['3', '7', '2'].map(edited)).toEqual([
    [3, 20, '3', '9'],
    [3, 28, '7', '9'],
    [3, 22, tex`\half{7}`, tex`\frac{7}{9}`],
  ]);
});

test('any run of commands gives displays in order, or our own error', () => {
  const pieces = tex`\def \let \a \a #1 { } [ ] $ $$ \[ \] \iffalse \ifx \ifnum \if \else \fi \unless \csname \endcsname \expandafter \edef \begin \begin{align} \end{align} \\ \input \endinput \end{document} \global \newif \ifthenelse \setcounter % y_{n}=y_1 > <!--`;
  const run = fc.array(fc.constantFrom(...pieces.split(' '), '\n', '\n\n', '`', '```'), { maxLength: 12 });
  fc.assert(
    fc.property(run, fc.constantFrom(latex, markdown), (parts, read) => {
      try {
        const { displays, text } = read(parts.join(''));
        return displays.every(
          ({ from, to }, i) => (displays[i - 1]?.to ?? 0) <= from && to <= text.text.length,
        );
      } catch (error) {
        return error instanceof InputError;
      }
    }),
    { seed: SEED, numRuns: 1000 },
  );
});
