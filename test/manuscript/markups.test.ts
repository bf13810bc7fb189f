import { checkManuscript } from 'offstep';
import { isManuscript } from '../../src/api/check.js';
import { readManuscript } from '../../src/manuscript/text/manuscript.js';
import { edited } from './support.js';

const tex = String.raw;
const MISPRINT = tex`y_{n+1} = y_n + \frac{h}{2} (5 f_n - f_{n-1})`;
const DOUBLED = MISPRINT.replaceAll('\\', '\\\\');
const CODE = '$$y_{n+1} = y_n + 7 h f_n$$';
const FENCE = '```';

const notebook = (source: string, indent?: number, output = CODE): string =>
  JSON.stringify(
    {
      cells: [
        { cell_type: 'code', source: [CODE], outputs: [{ data: { 'text/markdown': [output] } }] },
        { cell_type: 'markdown', source: `An open fence:\n${FENCE}` },
        { cell_type: 'markdown', source: source.split(/(?<=\n)/) },
      ],
      nbformat: 4,
    },
    null,
    indent,
  );

const FILES = {
  'directive.rst': `Adams\n=====\n\n.. math::\n   :label: ab\n\n   ${MISPRINT}\n\nCode::\n\n   ${CODE}\n\n.. code-block:: tex\n\n   ${CODE}\n\n.. a comment\n   ${CODE}\n\nSee :eq:\`ab\`.\n`,
  'argument.rst': `.. note::\n\n   .. math:: ${MISPRINT}\n\n   Not \`\`${CODE}\`\`.\n`,
  'role.rst': `We take :math:\`${MISPRINT}\`.\r\n`,
  'default.rst': `.. default-role:: math\n\nWe take \`${MISPRINT}\`.\n`,
  'directive.md': `${FENCE}{math}\n:label: ab\n${MISPRINT}\n${FENCE}\n% ${CODE}\n${FENCE}{code-cell} python\n${CODE}\n${FENCE}\nSee {eq}\`ab\`.`,
  'theorem.md': `\`${FENCE}{prf:theorem} Adams\n:::{math}\n${MISPRINT}\n:::\n\`${FENCE}\n`,
  'role.md': `We take {math}\`${MISPRINT}\`.`,
  'dollars.md': `$$\n${MISPRINT}\n$$ (ab)\n\nSee [](#ab).`,
  'paper.qmd': `---\ntitle: Adams\n---\n\n$$\n${MISPRINT}\n$$ {#eq-ab}\n\n${FENCE}{python}\n${CODE}\n${FENCE}\nSee @eq-ab.`,
  'paper.Rmd': `${FENCE}{r setup, echo=FALSE}\n${CODE}\n${FENCE}\n\\begin{equation}\n${MISPRINT} (\\#eq:ab)\n\\end{equation}\nSee \\@ref(eq:ab).`,
  'notes.ipynb': notebook(`The "method" is\n$$\n${MISPRINT}\n$$`, 1),
  'line.ipynb': notebook(`$$${MISPRINT}$$`),
  'raw.py': `import numpy\n\ndef step(y):\n    r"""One step.\n\n    .. math::\n        ${MISPRINT}\n    """\n    return '${CODE}'\n`,
  'plain.py': `"""We take $${DOUBLED}$."""\n`,
  'fence.jl': `"""\n    step(y)\n\n${FENCE}math\n${DOUBLED}\n${FENCE}\n"""\nfunction step(y)\nend\n`,
  'inline.jl': `@doc raw"""\nWe take \`\`${MISPRINT}\`\`.\n"""\nstep(y) = y'\n`,
};

describe.each(Object.entries(FILES))('%s', (name, text) => {
  test.each([name, 'stdin'])('is read as %s, and its edit mends the saved file', (file) => {
    expect(isManuscript({ text, file })).toBe(true);
    const { formulas, skipped } = checkManuscript({ text, file });
    expect([formulas, skipped]).toMatchObject([[{ edits: [{ printed: '5', right: '3' }] }], []]);
    expect(checkManuscript({ text: edited(text, formulas[0].edits), file }).holds).toBe(true);
  });
});

test.each([
  ['directive.rst', 'ab'],
  ['directive.md', 'ab'],
  ['dollars.md', 'ab'],
  ['paper.qmd', 'eq-ab'],
  ['paper.Rmd', 'eq:ab'],
])('%s keeps its label and the reference to it', (file, label) => {
  const { text, displays } = readManuscript({ text: FILES[file], file });
  expect(displays[0].text.text).toContain(`\\label{${label}}`);
  expect(text.text).toContain(`See \\eqref{${label}}.`);
});

test('new text for a notebook is escaped as JSON', () => {
  const saved = notebook(tex`$$\alpha + 1$$`);
  const { text } = readManuscript({ text: saved });
  const at = text.text.indexOf('\\alpha');
  const { from, to, right } = text.rewritten(at, at + 6, '\\beta');
  expect(saved.slice(0, from) + right + saved.slice(to)).toBe(notebook(tex`$$\beta + 1$$`));
});

test('a notebook may have long outputs, and a damaged one is told so', () => {
  const bytes = Buffer.from(notebook(`$$${MISPRINT}$$`, 1, 'A'.repeat(2e6)));
  expect(checkManuscript(bytes).formulas).toHaveLength(1);
  expect(() => checkManuscript(bytes.subarray(0, 500))).toThrow('this notebook is damaged');
});

test('a file that is taken in is told of', () => {
  const { skipped } = checkManuscript({ text: 'Text\n\n.. include:: part.rst\n', file: 'paper.rst' });
  expect(skipped).toMatchObject([{ line: 3, reason: expect.stringContaining('part.rst') }]);
});

test.each([
  ['a broken method file', 'name: m\nformulas:\n  - given: $y_{n+1} = y_n + h f_n$\n bad: ['],
  ['a misspelt key', '# Euler\nformula:\n  - given: $y_{n+1} = y_n + h f_n$'],
  ['a method in JSON', '{"formulas": [{"given": "y(1) = y(0) + h*f(0)"'],
  ['a problem file', "title: It costs $5\nequations: y' = -y\ninterval: 0..1"],
])('%s is no manuscript under any name', (_, text) => {
  for (const file of ['m.yaml', 'm.txt', 'm.md', 'stdin']) expect(isManuscript({ text, file })).toBe(false);
});

test('a page that shows a method file is a manuscript', () => {
  const text = `We take $${MISPRINT}$.\n\n${FENCE}yaml\nformulas:\n  - given: y(1) = y(0)\n${FENCE}\n`;
  expect(isManuscript({ text, file: 'README' })).toBe(true);
});
