/** What the playground does without a browser. Its journeys are in scripts/browser. */
import { analyze } from 'offstep';
import { catalogueMethods, catalogueProblems, loadMethod } from 'offstep/catalogue';
import { paperUpdates } from '../../src/api/live/check.js';
import { methodFileText } from '../../src/api/live/files.js';
import { KEYS } from '../../src/api/live/keys.js';
import { manuscriptUpdates } from '../../src/api/live/manuscript.js';
import { methodUpdates } from '../../src/api/live/method.js';
import { positiveNumbersIn } from '../../src/api/live/numbers.js';
import { problemUpdates } from '../../src/api/live/problem.js';
import { holdsManuscript, looksLikeManuscript, manuscriptName } from '../../src/api/live/reading.js';
import { regionsOf } from '../../src/api/live/regions.js';
import { pathAt } from '../../src/playground/parts/completion.js';
import { labelsOf } from '../../src/playground/parts/labels.js';
import { readRange, Scale } from '../../src/playground/sliders/scale.js';
import { Drafts } from '../../src/playground/state/drafts.js';
import { fragmentOf, readFragment } from '../../src/playground/state/workspace.js';

const sectionsOf = (updates) =>
  Object.fromEntries([...updates].filter(({ kind }) => kind === 'section').map((one) => [one.id, one]));

describe('completion', () => {
  test.each([
    ['name: a\nfor', ''],
    ['formulas:\n  - inter', 'formulas'],
    ['formulas:\n- interpolate: y(0)\n\n  # a remark\n  coll', 'formulas'],
    ['formulas:\n  - { interpolate: y(0, 1), coll', 'formulas'],
    ['optimize:\n  require: { order: 4, a', 'optimize.require'],
    ['formulas:\n  - given: |\n      a', 'formulas.given'],
    ['formulas:\n  - collocate: f', undefined],
    ['title: one, t', undefined],
  ])('%j is inside %j', (before, path) => expect(pathAt(before)).toBe(path));

  test('every key that a reader takes has its hint', () => {
    const all = Object.values(KEYS).flatMap((keys) => Object.values(keys).flat());
    expect(all.filter(({ hint }) => !hint)).toEqual([]);
  });
});

describe('sliders', () => {
  const stop = { value: Math.SQRT1_2, setting: 'sqrt(2)/2' };
  const scale = new Scale([0, 1], false, [stop]);

  test('a thumb rests on round numbers, and a stop pulls it', () => {
    expect([0.2949, 0.699, 0.68].map((at) => scale.nearest(at).setting)).toEqual([
      '0.29',
      'sqrt(2)/2',
      '0.68',
    ]);
    expect([scale.after(0.7, 1, 'places'), scale.after(1, -1, 'stops')]).toEqual([stop, stop]);
    expect(scale.after(stop.value, 1, 'stops')).toBeUndefined();
  });

  test.each(['1..0', '..1', '0..x', '0..1..2', '0..Infinity', '1..1.0000000000001'])(
    '%s is no range',
    (text) => expect(readRange(text, false)).toBeUndefined(),
  );

  test('the bands of BDF end at 6 and at 2', () => {
    const { bands } = regionsOf({}, loadMethod('bdf'), { name: 'k', range: '1..8' }, {});
    const last = Object.fromEntries(
      bands.map(({ label, spans }) => [label, spans.map(([, to]) => Math.floor(to))]),
    );
    expect(last).toEqual({ 'Zero-stable': [1, 2, 3, 4, 5, 6], 'A-stable': [1, 2], 'L-stable': [1, 2] });
  });

  test('a slider is not told to add a step', () => {
    const regions = () => regionsOf({}, loadMethod('ngwane-jator-2015'), { name: 'u', range: '0..1' }, {});
    expect(regions).toThrow(/(exact regions|only estimated)\.$/);
  });

  test('a stop without a closed form is set exactly', () => {
    const text =
      'parameters: { g: 1/2 }\ntableau:\n  a: ["g", "(1 - g)/2, g", "-(6*g^2 - 16*g + 1)/4, (6*g^2 - 20*g + 5)/4, g"]';
    const { stops } = regionsOf({}, { text }, { name: 'g', range: '0..1' }, {});
    const rises = stops.filter(({ meaning }) => meaning.includes('rises to 3'));
    expect(rises.map(({ value }) => value.toFixed(7))).toContain('0.4358665');
    for (const { setting } of rises) expect(analyze(text, { set: { g: setting } }).order).toBe(3);
  });

  test('the parameters are told even where there is no method', () => {
    const text =
      'parameters: { r: 1/2 }\nformulas:\n  - { interpolate: y(0), collocate: "f(0, r, 1)", evaluate: "y(r, 1)" }';
    const heard = [];
    expect(() => {
      for (const update of methodUpdates({}, { text }, { set: { r: '1' } })) heard.push(update);
    }).toThrow();
    expect(heard.at(-1).parameters).toEqual([
      { name: 'r', role: 'real', definition: '1/2', text: '1', value: 1 },
    ]);
  });
});

describe('links and drafts', () => {
  const method = { text: 'a: & = # + % \u00e9\n', 'set.c': '1/2' };
  const workspace = {
    tab: 'problem',
    method: { ...method, draft: 'own' },
    paper: { text: 'secret' },
    problem: { text: '' },
  };

  test('a link holds what its tab shows, and is refused when cut', () => {
    const fragment = fragmentOf(workspace);
    expect(readFragment(fragment)).toEqual({ tab: 'problem', method, problem: { text: '' } });
    for (let end = 0; end < fragment.length; end++)
      expect(readFragment(fragment.slice(0, end))).toBeUndefined();
  });

  test('a link cannot name a draft to write over', () => {
    expect(readFragment('#method.text=a&method.draft=own&tab=method').method).toEqual({ text: 'a' });
  });

  function draftsIn(hasRoom = () => true) {
    const kept = new Map();
    const drafts = new Drafts({
      read: (key) => kept.get(key),
      write: (key, value) => hasRoom() && !!kept.set(key, value),
      remove: (key) => kept.delete(key),
      keys: () => [...kept.keys()],
    });
    return { drafts, texts: () => [...kept.values()].map(({ sheet }) => sheet.text).sort() };
  }

  test('two windows that edit one draft both keep their text', () => {
    const { drafts, texts } = draftsIn();
    const first = drafts.keep('method', { text: 'a' });
    for (const text of ['ab', 'ac']) drafts.keep('method', { ...first, text });
    expect(texts()).toEqual(['ab', 'ac']);
    expect(drafts.holds(first)).toBe(false);
    for (const window of [first, first]) drafts.secure('method', window);
    expect(texts()).toEqual(['a', 'ab', 'ac']);
  });

  test('a full storage keeps the last version that it took', () => {
    let hasRoom = true;
    const { drafts, texts } = draftsIn(() => hasRoom);
    const first = drafts.keep('method', { text: 'a' });
    hasRoom = false;
    const second = drafts.keep('method', { ...first, text: 'ab' });
    expect([texts(), drafts.areAllStored]).toEqual([['a'], false]);
    hasRoom = true;
    drafts.keep('method', { ...second, text: 'abc' });
    expect([texts(), drafts.areAllStored]).toEqual([['a', 'abc'], true]);
  });

  test('drafts of one name are told apart by what differs', () => {
    const sheets = [
      { text: 'name: a\nk: 1' },
      { text: 'name: a\nk: 2' },
      { text: 'name: a\nk: 2', 'set.c': '3/4' },
      { text: "interval: [0, 1]\nequations:\n  - y' = -y" },
      { text: '\\title{On blocks}', file: 'main.tex' },
      { text: '\\title{On blocks}', file: 'main.tex' },
    ];
    const labels = labelsOf(sheets.map((sheet) => ({ sheet, time: 0 })));
    expect(labels.map((label) => label.split(' · ').slice(0, -1).join(' · '))).toEqual([
      'a · k: 1',
      'a · k: 2',
      'a · c = 3/4',
      "y' = -y",
      'On blocks',
      'On blocks',
    ]);
    expect(new Set(labels).size).toBe(sheets.length);
  });

  test('a manuscript is known on another tab, and no file of the catalogue is taken for one', () => {
    const given = 'formulas:\n  - given: |\n      $$y_{n+1} = y_n + h f_n$$\nclai';
    const own = [given, ...[...catalogueMethods(), ...catalogueProblems()].map(({ text }) => text)];
    expect(own.filter((text) => holdsManuscript(text))).toEqual([]);
    expect(holdsManuscript(`${given}\nOur new rule is $y_1 = y_0$.`)).toBe(true);
    expect(holdsManuscript('No mathematics yet.', 'paper.tex')).toBe(true);
  });
});

describe('number fields', () => {
  test.each([
    ['1/4', [0.25]],
    ['10^-10', [1e-10]],
    ['8 16,2^5; 2 * 32', [8, 16, 32, 64]],
    [' , ', undefined],
  ])('%j is %j', (text, values) => expect(positiveNumbersIn('steps', text)).toEqual(values));

  test.each(['0', '-1/4', '1/0', 'x', '10^', '10^400'])('%j is refused', (text) =>
    expect(() => positiveNumbersIn('steps', text)).toThrow(/takes positive numbers/),
  );

  test('the ends of a slider are arithmetic', () => {
    expect(readRange('-1/4..10^-5', false)).toEqual([-0.25, 1e-5]);
    expect(readRange('0..pi/2', false)).toEqual([0, Math.PI / 2]);
    expect(readRange('0..sin(10^300)', false)).toBeUndefined();
  });
});

test('a report leaves the parameters as symbols, and omits nothing in error', async () => {
  const text =
    'parameters: { r: 1/3 }\nformulas:\n  - { interpolate: y(0), collocate: "f(0, r)", evaluate: "y(r, 1)" }';
  const page = await methodFileText({ text }, 'report', { symbolic: true, mathStyle: '' });
  expect(page).toMatch(/\\frac\{[^{}]*\}\{2 ?r\}/);
  expect(page).not.toMatch(/class="omitted"|<h2>Stability/);
});

describe('a paper', () => {
  const paper = { formulas: '', odeOrder: '1', parameters: '', fit: '', claims: {} };
  const checked = (fields) => sectionsOf(paperUpdates({ ...paper, ...fields }, {})).check;
  const THETA = '% the theta method\n  y_{n+1} = y_n + h(\\theta f_{n+1} + \\frac12 f_n)';

  test('its lines are counted as they were pasted', () => {
    expect(checked({ formulas: THETA, parameters: '\\theta = 1/2', claims: { order: '2' } }).marks).toEqual(
      [],
    );
    const { marks, html, files } = checked({ formulas: THETA, parameters: 'theta = 1/3' });
    expect(marks).toMatchObject([{ line: 2, message: expect.stringContaining('1/3 \u2192 1/2') }]);
    for (const text of [html, files[0].text]) expect(text).toContain('on line 2 ');
  });

  const fixesIn = (formulas) => checked({ formulas }).marks.flatMap(({ fixes }) => fixes);

  test.each([
    ['y_{n+1} = y_n + \\frac{h}{3}(f_{n+1} + f_n)', { line: 1, column: 26, printed: '3', right: '2' }],
    ['% a\r\n\t y_{n+1} = y_n\r\n + \\frac{h}{3}(f_{n+1} + f_n)', { line: 3, column: 13, printed: '3' }],
    ['% \u{1d466}\u2028y_{n+1} = y_n + \\frac{h}{3}(f_{n+1} + f_n)', { line: 1, column: 30, printed: '3' }],
    ['  y_{n+2} = y_n + \\frac{h}{3}(f_n+f_{n+1}+f_{n+2})', { line: 1, column: 35, printed: '', right: '4' }],
  ])('the edit of %j has its place in the pasted text', (formulas, edit) => {
    expect(fixesIn(formulas)).toMatchObject([{ edits: [edit] }]);
  });

  test('edits of which none is chosen are all offered, and named by their pasted lines', () => {
    const formulas = '% a\ny_{n+2} = y_{n} + h f_{n}';
    expect(fixesIn(formulas).map(({ label }) => label)).toEqual([
      'Insert "2"',
      'Change "n+2" to "n+1"',
      'Change "n" to "n+1"',
    ]);
    const { marks, method } = checked({ formulas });
    expect(new Set(marks[0].message.match(/on line \d+/g))).toEqual(new Set(['on line 2']));
    expect(method.text).toContain('y_{n+2} = y_{n} + h f_{n}');
  });

  test.each([
    { formulas: 'y_{n+1} = y_n + \\frac{h}{3}(f_{n+1} + f_n)' },
    { formulas: THETA, parameters: 'theta = 1/3' },
    {
      formulas: 'y(1) = y(0) + h*(1 - cos(u))/(u*sin(u))*f(0) + h*(1 + cos(u))/(u*sin(u))*u^2/4*f(1)',
      fit: 'sin(u*t), cos(u*t)',
    },
  ])('%j opens corrected, and says so', (fields) => {
    const { text } = checked(fields).method;
    expect(text).toMatch(/^# The formula for y\(1\) is corrected/);
    expect(sectionsOf(methodUpdates({}, { text }, {})).check.marks).toEqual([]);
    expect(analyze(text).order).toBe(2);
  });

  test('a verdict at one value of a parameter says which', () => {
    expect(checked({ formulas: THETA, parameters: 'theta = 1/2' }).html).toContain('made at theta = 1/2.');
  });

  test('its letters are taken from their field, and told', () => {
    const { html, marks } = checked({ formulas: 'u_{n+1} = u_n + \\tau w_n', letters: 'u = y, \\tau = h' });
    expect(marks).toEqual([]);
    expect(html).toContain('Letters are read so');
    expect(() => checked({ formulas: THETA, letters: 'u = q' })).toThrow(/^"letters": /);
  });

  test('a field cannot add keys to the file', () => {
    expect(() => checked({ formulas: 'y_1 = y_0 + h f_0', claims: { order: '1 }\nodeOrder: 2 #' } })).toThrow(
      /"claims": "order" must/,
    );
  });

  test('a fault in a field is placed there', () => {
    expect(() => checked({ formulas: THETA, parameters: 'theta = 1/2', fit: 'sin(' })).toThrow(/^"fit": /);
  });

  const mathOf = (fields) =>
    [...checked(fields).html.matchAll(/<annotation[^>]*>(.*?)<\/annotation>/gs)].map(([, latex]) => latex);
  /** A formula may be there twice, for wide and narrow screens. */
  const redIn = (fields) => {
    const latex = mathOf(fields).find((one) => one.includes('\\textcolor'));
    return [...latex.matchAll(/\\textcolor\{red\}\{((?:[^{}]|\{[^{}]*\})*)\}/g)]
      .map(([, run]) => run)
      .join('');
  };

  test('the mathematics of claims and errors is typeset', () => {
    const math = mathOf({
      formulas: THETA,
      parameters: 'theta = 1/2',
      claims: { zeroStable: 'true', alpha: '90' },
    });
    expect(math).toEqual(
      expect.arrayContaining(['-1 + \\zeta', '\\alpha = 90', '-\\frac{1}{12} h^{3} y^{(3)}']),
    );
  });

  test.each([
    ['y(2) = y(1) + h/12*(5*f(2) + 8*f(1) + f(0))', 'f_{n}'],
    ['y(2) = y(1) + h*(5/12*f(2) + 2/3*f(1) - 1/13*f(0))', '-\\frac{1}{13}f_{n}'],
    ['y(2) = y(1) + h*(0.416667*f(2) + 0.676667*f(1) - 0.083333*f(0))', ' + 0.676667f_{n+1}'],
  ])('the misprint of %s is marked', (formulas, term) => {
    expect(redIn({ formulas })).toBe(term);
  });

  test('a wrong fitted weight is marked', () => {
    const formulas = 'y(1) = y(0) + h*(1 - cos(u))/(u*sin(u))*f(0) + h*(1 + cos(u))/(u*sin(u))*u^2/4*f(1)';
    const math = mathOf({ formulas, fit: 'sin(u*t), cos(u*t)' });
    expect(math).toContain('\\sin(u t)');
    expect(math.filter((latex) => latex.includes('\\textcolor{red}'))).not.toEqual([]);
  });
});

describe('a manuscript', () => {
  const EULER = 'y_{n+1} = y_n + h f_n';

  test.each([
    [`\\documentclass{article}\n${EULER}`, true],
    [`Euler: $${EULER}$`, true],
    [`We take\n\\begin{equation}\n${EULER}\n\\end{equation}`, true],
    [`\\[${EULER}\\] for a small step`, true],
    ['We study a new method.\nIt has order four.', true],
    ['Abstract', true],
    [`The rule is\n${EULER}`, true],
    [EULER, false],
    ['y(1) = y(0) + h*sin(u)/u*f(0)', false],
    [`% the method of Euler, for $5\n$$${EULER}$$ (2.1)`, false],
    [`\\begin{align*}\n${EULER} \\\\[1ex] \\text{and so on}\n\\end{align*}`, false],
    [`\\begin{subequations}\\label{the first}\n\\begin{align}${EULER}\\end{align}\\end{subequations}`, false],
    [`$${EULER}$ \\quad \\text{for all n}\ny_{n+2} = y_n\n + 2 hf_{n+1}`, false],
  ])('%j is one: %j', (text, isOne) => expect(looksLikeManuscript(text)).toBe(isOne));

  test('a % begins a comment only in what looks like LaTeX', () => {
    const texts = ['# Notes\n5% of $x$', 'So $$x$$', '% old\nSo $$x$$', 'So \\[x\\]'];
    expect(texts.map((text) => manuscriptName(text).split('.')[1])).toEqual(['md', 'md', 'tex', 'tex']);
  });

  test('a text in which nothing is read lists and marks all that was skipped', () => {
    const text = '\\documentclass{article}\n\\begin{document}\n\\input{a}\n\\input{b}\n\\end{document}';
    const { html, marks } = sectionsOf(manuscriptUpdates({}, { text, file: 'a.tex' }, {})).check;
    expect(html).toContain('No formula was read.');
    expect(html.match(/(?<=class="skipped" data-line=")\d+/g)).toEqual(['3', '4']);
    expect(marks).toMatchObject([3, 4].map((line) => ({ line, isDoubt: true })));
  });

  test('its summary comes first with the marks, and each method has a file that is corrected', () => {
    const text = 'A rule:\n\n$$y_{n+1} = y_n + h(\\theta f_{n+1} + \\frac12 f_n)$$';
    const sections = sectionsOf(manuscriptUpdates({}, { text, file: 'a.md' }, { set: { theta: '1/3' } }));
    expect(Object.keys(sections)).toEqual(['check', 'method-1', 'limits']);
    expect(sections['method-1'].html).toMatch(/<summary>.*line 3.*order 2.*at theta = 1\/3.*<\/summary>/s);
    expect(sections.check.marks).toMatchObject([{ line: 3 }]);
    expect(sections['method-1'].html).toContain('data-line="3"');
    expect(analyze(sections['method-1'].method.text).order).toBe(2);
    expect(holdsManuscript(sections['method-1'].method.text)).toBe(true);
  });
});

test.each([
  [{ k: '2' }, 'order 2, zero-stable, A-stable, L-stable'],
  [{ k: '7' }, 'does not converge, not zero-stable, not A-stable, not L-stable'],
])('the headlines of BDF with %j', (set, words) => {
  const { html } = sectionsOf(methodUpdates({}, loadMethod('bdf'), { set })).heading;
  const items = [...html.matchAll(/<li[^>]*>(.*?)<\/li>/g)].map(([, item]) => item);
  expect(items.slice(1).join(', ')).toBe(words);
});

test('counts of steps are chosen to fit a block of five steps', () => {
  const problem = catalogueProblems().find(({ file }) => file === 'riccati.yaml');
  const options = {
    method: loadMethod('cash-1983-order4'),
    rivals: [loadMethod('cash-1983-order2')],
    tolerance: 1e-4,
  };
  const { convergence, comparison } = sectionsOf(problemUpdates({}, problem, options));
  const column = ({ files }, index) =>
    files[0].text
      .split('\n')
      .slice(1, 5)
      .map((row) => Number(row.split(',')[index]));
  expect(column(convergence, 0)).toEqual([10, 20, 40, 80]);
  expect(column(comparison, 2)).toEqual([15, 30, 60, 120]);
});
