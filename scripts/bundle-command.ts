/**
 * Part of `npm run build`: the command, bundled. Finding and compiling hundreds of modules one by one takes Node longer
 * than most derivations do, and so does reading code that is not run. So the commands that are run most often each have
 * a file without the others, with V8's bytecode of a sample run beside it, and `offstep.cjs` only picks the file.
 */
import { execFileSync } from 'node:child_process';
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { buildSync, type Metafile } from 'esbuild';
import { licencesOf } from './licences.js';

const SAMPLE_RUNS = { derive: 'ramos-singh-2022', analyze: 'radau-iia-3', solve: 'kaps' };
const ON_THEIR_OWN = Object.keys(SAMPLE_RUNS);
const COMMANDS = readdirSync('src/cli/commands').map((file) => file.replace(/\.ts$/, ''));

function bundle(name: string, without: readonly string[]): Metafile {
  const outfile = `dist/commands/${name}.cjs`;
  const { metafile } = buildSync({
    entryPoints: ['src/cli/main.ts'],
    outfile,
    bundle: true,
    platform: 'node',
    format: 'cjs',
    target: 'node20',
    minify: true,
    // A script that is run from its bytecode cannot use import().
    supported: { 'dynamic-import': false },
    // KaTeX is large, only reports need it, and they read its fonts from its own folder.
    external: ['katex', ...without.map((command) => `./commands/${command}.js`)],
    define: { 'import.meta.url': 'moduleUrl' },
    banner: { js: "'use strict'; const moduleUrl = require('node:url').pathToFileURL(__filename).href;" },
    metafile: true,
  });
  // esbuild escapes strings but not regular expressions, and Node reads and parses plain ASCII faster.
  const escaped = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const code = readFileSync(outfile, 'utf8')
    .replace(/^#!.*/, '')
    .replace(/[\u0080-\uffff]/g, escaped);
  writeFileSync(outfile, `(function (require, module, exports, __filename) {${code}})`);
  return metafile;
}

// Bytecode must never outlive its source.
rmSync('dist/commands', { recursive: true, force: true });
for (const name of ON_THEIR_OWN)
  bundle(
    name,
    COMMANDS.filter((other) => other !== name),
  );
// Only `check` needs the readers of manuscripts, which are large.
const others = [
  bundle(
    'check',
    COMMANDS.filter((other) => other !== 'check'),
  ),
  bundle('all', ['check']),
];

const launcher = 'dist/offstep.cjs';
writeFileSync(
  launcher,
  `#!/usr/bin/env node
const { existsSync, readFileSync } = require('node:fs');
const { Script } = require('node:vm');
const name = ${JSON.stringify([...ON_THEIR_OWN, 'check'])}.includes(process.argv[2]) ? process.argv[2] : 'all';
const filename = require('node:path').join(__dirname, 'commands', name + '.cjs');
// V8 ignores bytecode from another version, and compiles the source instead.
const cachedData = existsSync(filename + '.bytecode') ? readFileSync(filename + '.bytecode') : undefined;
const script = new Script(readFileSync(filename, 'latin1'), { filename, cachedData });
script.runInThisContext()(require, { exports: {} }, {}, filename);
module.exports = { script, filename };
`,
);
chmodSync(launcher, 0o755);

const SAVE_BYTECODE = `process.argv.splice(1, 0, '${launcher}');
process.execArgv.length = 0;
const { script, filename } = require('./${launcher}');
process.on('exit', () => require('node:fs').writeFileSync(filename + '.bytecode', script.createCachedData()));`;
for (const words of Object.entries(SAMPLE_RUNS))
  execFileSync(process.execPath, ['-e', SAVE_BYTECODE, ...words]);
writeFileSync(`${launcher}.licences.txt`, licencesOf(...others));
