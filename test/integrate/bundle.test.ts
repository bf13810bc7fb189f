import { buildSync } from 'esbuild';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

function bundle(names: string) {
  return buildSync({
    minify: true,
    stdin: {
      contents: `export { ${names} } from './index.ts';`,
      resolveDir: join(process.cwd(), 'src/integrate'),
    },
    bundle: true,
    format: 'esm',
    platform: 'browser',
    metafile: true,
    write: false,
  });
}

/** The files of which a browser bundle of these exports holds any code. */
function bundled(names: string): string[] {
  const { metafile } = bundle(names);
  const inputs = Object.values(metafile.outputs).flatMap((output) => Object.entries(output.inputs));
  return inputs.flatMap(([file, { bytesInOutput }]) => (bytesInOutput > 0 ? [file] : []));
}

it('bundles the solvers in doubles with nothing from outside their folder', () => {
  expect(
    bundled('solveIvp, solveBvp, solveVolterra').filter((file) => !file.startsWith('src/integrate/')),
  ).toEqual([]);
});

it('adds decimal.js only on demand', () => {
  expect(bundled('decimals').some((file) => file.includes('decimal.js'))).toBe(true);
});

it('keeps the stepper under 600 lines and 12 kB', () => {
  const lines = bundled('stepper').flatMap((file) => readFileSync(file, 'utf8').trimEnd().split('\n'));
  expect(lines.length).toBeLessThan(600);
  expect(bundle('stepper').outputFiles[0].contents.length).toBeLessThan(12_000);
});
