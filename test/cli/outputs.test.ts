import { chmodSync, existsSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { offstep, scratchFolder } from '../support.js';

const folder = scratchFolder();
const PAPER = "We solve $y' = f(t, y)$.\n\\[ y_{n+1} = y_n + \\frac{h}{2}(f_n + f_{n+1}) \\]\n";
const paper = folder.write('paper.tex', PAPER);
const content = (path) => readFileSync(path, 'utf8');
const refusal = (message) => ({ code: 2, out: '', error: expect.stringMatching(message) });

test.each([
  [['analyze', 'bdf', '--plot'], 'm.yaml', /\.svg/],
  [['analyze', 'rk4', '--order-star'], 'star.PNG', /\.svg/],
  [['explore', 'bdf', '--vary', 'k=1..2', '--plot'], 'm.json', /\.svg/],
  [['solve', 'kaps', '--plot'], 'table.csv', /\.svg/],
  [['solve', 'kaps', '--partial'], 'problem.yml', /\.csv/],
  [['check', paper, '--out'], 'other.tex', /other\.tex.*\.txt/],
  [['check', 'rk4', '--out'], 'm.json', /--format json/],
  [['check', paper, '--format', 'json', '--out'], 'page.html', /\.json/],
  [['check', paper, '--methods'], 'm.yaml', /a folder/],
  [['report', 'rk4', '--out'], 'notes.md', /\.html/],
  [['playground', '--out'], 'code.ts', /\.html/],
  [['generate', 'rk4', '--out'], 'code.ts', /a folder/],
])('%j does not write over %s', async (words, name, message) => {
  const path = folder.write(name, 'mine');
  expect([await offstep(...words, path), content(path)]).toEqual([refusal(message), 'mine']);
});

test.each(['findings.txt', 'findings.log', 'findings'])('findings may go to %s', async (name) => {
  const path = folder.write(name, '');
  expect([(await offstep('check', paper, '--out', path)).code, content(path)]).toEqual([
    0,
    expect.stringContaining('order 2'),
  ]);
});

test('an input is refused as an output before any work, but only in its own run', async () => {
  const path = folder.write('method', 'formulas:\n  - given: y(1) = y(0) + h*f(0)\n');
  expect(await offstep('analyze', path, '--plot', path)).toEqual(refusal(/is an input/));
  expect((await offstep('analyze', 'rk4', '--plot', path)).code).toBe(0);
});

test('two flags may not name one file', async () => {
  const words = ['--plot', join(folder.path, 'a.svg'), '--order-star', `${folder.path}/./a.svg`];
  expect(await offstep('analyze', 'rk4', ...words)).toEqual(refusal(/name the same file/));
});

test('a read-only file is not replaced', async () => {
  const path = folder.write('locked.svg', 'mine');
  chmodSync(path, 0o444);
  expect([await offstep('analyze', 'rk4', '--plot', path), content(path)]).toEqual([
    refusal(/read-only/),
    'mine',
  ]);
});

test('a read-only module stops generate before it writes another', async () => {
  const out = join(folder.path, 'modules');
  await offstep('generate', 'rk4', '--digits', '20', '--out', out);
  chmodSync(join(out, 'rk4.ts'), 0o444);
  expect(await offstep('generate', 'numerov', 'rk4', '--out', out)).toEqual(refusal(/read-only/));
  expect(existsSync(join(out, 'numerov.ts'))).toBe(false);
});

(process.platform === 'win32' ? test.skip : test)('a link is judged by its target too', async () => {
  const link = join(folder.path, 'link.svg');
  symlinkSync(paper, link);
  expect([await offstep('analyze', 'rk4', '--plot', link), content(paper)]).toEqual([
    refusal(/\.tex/),
    PAPER,
  ]);
});

test('check --methods leaves a file that was edited, and says so', async () => {
  const path = join(folder.path, 'found', 'paper-1.yaml');
  const check = () => offstep('check', paper, '--methods', join(folder.path, 'found'));
  await check();
  expect(await check()).toMatchObject({ code: 0, error: '' });
  const edited = `# mine\n${content(path)}`;
  writeFileSync(path, edited);
  expect(await check()).toMatchObject({
    code: 0,
    error: expect.stringMatching(/paper-1\.yaml differs.*left/),
  });
  expect(content(path)).toBe(edited);
});
