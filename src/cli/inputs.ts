/** Which files a manuscript may take in. It may come from a stranger, so its own words never widen the choice. */
import { readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { LIMITS } from '../api/face.js';
import { isFileInside } from './files.js';

/** Whether a document in `above` takes in files from `folder`, which shows that the two belong to one paper. */
function hasRoot(above: string, folder: string): boolean {
  const path = `${relative(above, folder).replaceAll(sep, '/')}/`;
  const takesIn = (file: string): boolean => {
    if (!isFileInside(above, file) || statSync(file).size > LIMITS.fileBytes) return false;
    const text = readFileSync(file, 'utf8');
    const inputs = [
      ...text.matchAll(/\\(?:input|include|subfile|(?:sub)?import)\w*\*?\s*\{(?:\.\/)?([^{}]*)/g),
    ];
    return text.includes('\\documentclass') && inputs.some(([, name]) => `${name}/`.startsWith(path));
  };
  try {
    return readdirSync(above).some((name) => name.endsWith('.tex') && takesIn(join(above, name)));
  } catch {
    return false;
  }
}

/** Any file in the manuscript's folder, or a .tex file of the paper's folder, one or two levels above it. */
function mayTakeIn(folder: string, path: string): boolean {
  if (isFileInside(folder, path)) return true;
  const parent = dirname(resolve(folder));
  // To run the command in the folder above is to choose it, unless it holds all of the user's files.
  const isChosen = parent === process.cwd() && parent !== homedir() && parent !== dirname(parent);
  return [parent, dirname(parent)].some(
    (above) =>
      isFileInside(above, path) &&
      realpathSync(path).endsWith('.tex') &&
      ((above === parent && isChosen) || hasRoot(above, folder)),
  );
}

export function inputPath(manuscript: string, name: string): string | undefined {
  const folder = dirname(manuscript);
  return ['.tex', '']
    .map((extension) => join(folder, name + extension))
    .find((path) => mayTakeIn(folder, path));
}
