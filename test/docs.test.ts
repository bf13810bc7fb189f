/**
 * Runs every example of the README and of docs/, in an empty folder.
 *
 * A `yaml` block that starts with `# name.yaml` is saved. In `sh` blocks each `offstep` line must succeed. In `console`
 * blocks the lines after `$ offstep` must appear in its output, with `...` for what is left out. `ts` blocks are programs.
 */
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { format } from 'node:util';
import { transformSync } from 'esbuild';
import { offstep, scratchFolder } from './support.js';

const root = join(__dirname, '..');
const pages = [
  'README.md',
  ...readdirSync(join(root, 'docs'), { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.md'))
    .map((file) => `docs/${file}`),
];
const textOf = (page) => readFileSync(join(root, page), 'utf8');
const folder = scratchFolder();
const copyExamples = () => cpSync(join(root, 'docs/examples'), 'docs/examples', { recursive: true });

const wordsOf = (line) =>
  [...line.replace(/\s+#.*/, '').matchAll(/"([^"]*)"|'([^']*)'|(\S+)/g)].map(
    (match) => match[1] ?? match[2] ?? match[3],
  );

async function runCommand(line) {
  const [command, target] = line.split(/\s+>\s+(?=\S+$)/);
  const result = await offstep(...wordsOf(command).slice(1));
  if (target) writeFileSync(target, result.out);
  return result;
}

const RUNNERS = {
  yaml(code) {
    const [, name] = /^# (\S+\.yaml)$/m.exec(code) ?? [];
    if (name) writeFileSync(name, code);
  },
  async sh(code) {
    copyExamples();
    for (const line of code
      .replaceAll('\\\n', ' ')
      .split('\n')
      .filter((one) => one.startsWith('offstep '))) {
      expect({ line, ...(await runCommand(line)) }).toMatchObject({ line, code: 0 });
    }
  },
  async console(code) {
    copyExamples();
    for (const transcript of code.split(/^\$ /m).slice(1)) {
      const [line, ...shown] = transcript.trimEnd().split('\n');
      const { out, error } = await runCommand(line);
      for (const piece of shown.join('\n').split(/\n?^\.\.\.$\n?/m)) expect(out + error).toContain(piece);
    }
  },
  async ts(code) {
    const imports = [];
    const body = transformSync(code, { loader: 'ts' }).code.replace(
      /^import (.+?) from "(.+?)";$/gms,
      (_, names, path) => {
        imports.push(path);
        return `const ${names.startsWith('{') ? names : `{ default: ${names} }`} = modules[${imports.length - 1}];`;
      },
    );
    const modules = await Promise.all(imports.map((path) => import(path)));
    const printed = [];
    await new Function('modules', 'console', `return (async () => {${body}})()`)(modules, {
      log: (...values) => printed.push(...values),
    });
    expect(printed.filter((value) => value === undefined || Number.isNaN(value))).toEqual([]);
    // A comment that shows a value shows its leading digits.
    for (const [, shown] of code.matchAll(/console\.log\(.*\); \/\/ (-?\d[\d.]*?|\(.*?)(?:\.\.\.)?$/gm))
      expect(printed.map(String).join(' ')).toContain(shown);
  },
};

describe.each(pages)('%s', (page) => {
  const blocks = [...textOf(page).matchAll(/^```(\w+)\n(.*?)^```$/gms)].filter(
    ([, language]) => language in RUNNERS,
  );

  test('its links lead somewhere', () => {
    const isBroken = (link) => {
      const [file, anchor] = link.split('#');
      const target = file ? join(dirname(page), file) : page;
      if (!existsSync(join(root, target))) return true;
      const anchors = [...textOf(target).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
        title
          .toLowerCase()
          .replace(/[^\w -]/g, '')
          .replaceAll(' ', '-'),
      );
      return anchor !== undefined && !anchors.includes(anchor);
    };
    const prose = textOf(page).replace(/```.*?```|`.*?`/gs, '');
    expect(
      [...prose.matchAll(/\]\((?!https?:)([^)\s]+)\)/g)].map(([, link]) => link).filter(isBroken),
    ).toEqual([]);
  });

  if (blocks.length === 0) return;

  test('its examples run', async () => {
    const place = join(folder.path, page);
    mkdirSync(place, { recursive: true });
    process.chdir(place);
    try {
      for (const [, language, code] of blocks) await RUNNERS[language](code);
    } finally {
      process.chdir(root);
    }
  });
});

test.each([
  ['scripts/tour.ts', /r = 1 - sqrt\(3\)\/3[^]*128 .* (9\.9|10\.0)\d/],
  ['derivations/cash-family.ts', /3 \| 5\/2 - 3\*d2 +3\*d3 +3\*d2 +-1\/2 - 3\*d3 +1/],
  ['derivations/rufai-ramos-steps.ts', /^11 blocks, with the largest error 3\.2186e-7/],
  ['derivations/optimised-points.ts', /at \(7 - sqrt\(7\)\)\/14/],
])('%s prints what the papers have', async (script, expected) => {
  const lines = [];
  const log = jest.spyOn(console, 'log').mockImplementation((...values) => lines.push(format(...values)));
  await import(join(root, script)).finally(() => log.mockRestore());
  expect(lines.join('\n')).toMatch(expected);
});
