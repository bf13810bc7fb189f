import { spawn } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { transformSync } from 'esbuild';
import { offstep, scratchFolder } from '../support.js';

const folder = scratchFolder();
const EULER = 'formulas:\n  - interpolate: y(0)\n    collocate: f(0)\n    evaluate: y(1)\n';

describe('derive', () => {
  test('flags replace the file, and --set gives their names values', async () => {
    const { code, out } = await offstep(
      'derive',
      '--interpolate',
      'y(0)',
      '--collocate',
      'f(0..1 by 1/k)',
      '--evaluate',
      'y(1)',
      '--set',
      'k=2',
    );
    expect(code).toBe(0);
    expect(out).toContain('y(1) = y(0) + h/6*(f(0) + 4*f(1/2) + f(1))\n    order 4, error -1/2880*h^5*y^(5)');
  });

  test('JSON has the digits asked for', async () => {
    const { out } = await offstep('derive', 'gauss-2', '--format', 'json', '--digits', '8');
    expect(JSON.parse(out).values.r).toEqual({ exact: '(3 - sqrt(3))/6', decimal: '0.21132487' });
  });

  test('the formulas of the text read back as given formulas that pass the check', async () => {
    const { out } = await offstep('derive', 'jator-third-order-bvp');
    const formulas = out
      .slice(out.indexOf('Formulas\n') + 9, out.indexOf('Continuous'))
      .trim()
      .split('\n\n');
    const given = formulas.map((text) => text.replace(/\s+order.*/s, '').replace(/\s+/g, ' '));
    const result = await offstep(
      'check',
      folder.write('again.json', JSON.stringify({ odeOrder: 3, formulas: [{ given }] })),
    );
    expect(result).toMatchObject({ code: 0, out: expect.stringContaining('12 checks, all passed') });
  });
});

test.each([
  [['derive', 'numerow'], 'Did you mean "numerov"?'],
  [['derive'], 'name a method'],
  [['derive', 'bdf', '--evaluate', 'y(1)'], 'in place of a file'],
  [['derive', '--interpolate', 'y(0)'], '--evaluate is missing'],
  [['derive', 'bdf', '--set', 'K=3'], 'Did you mean "k"?'],
  [['derive', 'bdf', '--set', 'k'], 'NAME=VALUE'],
  [['derive', 'bdf', '--digits', '501'], 'limit of 500'],
  [['derive', 'bdf', '--format', 'pdf'], 'choices'],
  [['derive', 'gauss-5', '--budget', '1e-9'], /budget .* ran out in .*--budget/],
  [['derive', folder.path], 'neither a file'],
  [['drive'], 'Did you mean derive?'],
])('%j exits 2 with one message', async (words, cause) => {
  const { code, out, error } = await offstep(...words);
  expect([code, out]).toEqual([2, '']);
  expect(error).toMatch(cause);
  expect(error).not.toMatch(/^\s+at /m);
});

test('check exits 1 on a false claim', async () => {
  expect(
    await offstep('check', folder.write('euler.yaml', `${EULER}claims: { order: 1, aStable: true }`)),
  ).toMatchObject({ code: 1, error: '' });
});

test('list shows methods and problems', async () => {
  const { out } = await offstep('list');
  expect(out).toMatch(/ramos-singh-2022 +y'' +Optimised/);
  expect(out).toContain('robertson');
});

describe('generate', () => {
  const out = join(folder.path, 'modules');
  const load = (file) => {
    const module = { exports: {} };
    new Function('module', transformSync(readFileSync(file, 'utf8'), { loader: 'ts', format: 'cjs' }).code)(
      module,
    );
    return module.exports.default;
  };

  test('writes the same bytes each time, and --check tells a stale module', async () => {
    const file = join(out, 'gauss-3.ts');
    const codeOfCheck = async () => (await offstep('generate', 'gauss-3', '--out', out, '--check')).code;
    expect([await codeOfCheck(), existsSync(out)]).toEqual([1, false]);
    await offstep('generate', 'gauss-3', '--out', out);
    const bytes = readFileSync(file, 'utf8');
    expect(await codeOfCheck()).toBe(0);
    writeFileSync(file, bytes.replace('5/18', '5/19'));
    expect(await codeOfCheck()).toBe(1);
    await offstep('generate', 'gauss-3', '--out', out);
    expect([readFileSync(file, 'utf8'), readdirSync(out)]).toEqual([bytes, ['gauss-3.ts']]);
  });

  test('a bad file among good ones writes nothing', async () => {
    const empty = join(folder.path, 'none');
    expect(
      (await offstep('generate', 'bdf', folder.write('bad.yaml', 'formulas: 3'), '--out', empty)).code,
    ).toBe(2);
    expect(existsSync(empty)).toBe(false);
  });

  test("a file of the user's own is not replaced", async () => {
    const own = folder.write('numerov.ts', 'export const mine = 1;');
    expect((await offstep('generate', 'numerov', '--out', folder.path)).code).toBe(2);
    expect(readFileSync(own, 'utf8')).toBe('export const mine = 1;');
  });

  test('awkward names and titles stay text', async () => {
    const title = '*/ throw 1; /* </script> `${x}` "\u2028\\';
    const source = folder.write(
      'awkward.yaml',
      `name: ../../up\ntitle: ${JSON.stringify(title).replace('\u2028', '\\u2028')}\n${EULER}`,
    );
    await offstep('generate', source, '--out', join(out, 'inner'));
    expect(readdirSync(join(out, 'inner'))).toEqual(['up.ts']);
    expect(load(join(out, 'inner', 'up.ts'))).toMatchObject({ name: '../../up', title });
    expect(readFileSync(join(out, 'inner', 'up.ts'), 'utf8')).not.toContain('</script>');
  });

  test('a start method is found beside the file', async () => {
    folder.write('first.yaml', EULER.replace('f(0)', 'f(1)'));
    await offstep('generate', folder.write('main.yaml', `start: first\n${EULER}`), '--out', out);
    expect(load(join(out, 'main.ts')).start.name).toBe('first');
  });
});

test('the process reads the standard input, and ends quietly on a closed pipe', async () => {
  const child = spawn(process.execPath, [
    '--import',
    'tsx',
    join(__dirname, '../../src/cli/main.ts'),
    'derive',
    '-',
  ]);
  let error = '';
  child.stderr.on('data', (chunk) => (error += chunk));
  const first = new Promise((resolve) => child.stdout.once('data', resolve)).finally(() =>
    child.stdout.destroy(),
  );
  child.stdin.end(
    'name: wide\nformulas:\n  - interpolate: y(0)\n    collocate: f(0..60)\n    evaluate: y(1..60)\n',
  );
  const code = await new Promise((resolve) => child.on('close', resolve));
  expect([String(await first).slice(0, 4), code, error]).toEqual(['wide', 0, '']);
});

test('an output never replaces an input, and is not given a false ending', async () => {
  const file = folder.write('kept.method', EULER);
  expect(await offstep('analyze', file, '--plot', file)).toMatchObject({
    code: 2,
    error: expect.stringContaining('is an input'),
  });
  expect(readFileSync(file, 'utf8')).toBe(EULER);
  expect((await offstep('analyze', file, '--plot', join(folder.path, 'region.png'))).code).toBe(2);
});

test('errors keep their digits when the run prints few', async () => {
  const errorsAt = async (digits) =>
    (
      await offstep('converge', 'riccati', '--method', 'gauss-2', '--steps', '4,8', '--digits', digits)
    ).out.match(/\d\.\d{4}e-\d+/g);
  expect(await errorsAt('1')).toEqual(await errorsAt('30'));
});
