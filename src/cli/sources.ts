/** Finds and reads the file that a name stands for: a path, an entry of the catalogue, or the standard input. */
import { readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError, quote, suggestion, type Source } from '../api/face.js';
import { isReadable, readTextFile, type Decoding } from './files.js';
import { inputPath } from './inputs.js';
import { packageFolder } from './package.js';

const FOLDERS = {
  method: join(packageFolder, 'derivations'),
  problem: join(packageFolder, 'derivations', 'problems'),
};
const EXTENSIONS = ['', '.yaml', '.yml', '.json'];

type Kind = keyof typeof FOLDERS;

export function namesOf(kind: Kind): string[] {
  const files = readdirSync(FOLDERS[kind]).filter((file) => file.endsWith('.yaml'));
  return files.map((file) => file.slice(0, -'.yaml'.length)).sort();
}

function read(path: string, file: string, decoding?: Decoding): Source {
  const findMethod = (name: string): Source | undefined => {
    const beside = EXTENSIONS.map((extension) => join(dirname(path), name + extension)).find(isReadable);
    return beside ? read(beside, beside) : fromCatalogue('method', name);
  };
  const findInput = (name: string): Source | undefined => {
    const found = inputPath(path, name);
    return found === undefined ? undefined : read(found, found);
  };
  return { text: readTextFile(path, file, decoding), file, findMethod, findInput };
}

export function catalogueFile(kind: Kind, name: string): Source {
  return read(join(FOLDERS[kind], `${name}.yaml`), `${name}.yaml`);
}

function fromCatalogue(kind: Kind, name: string): Source | undefined {
  return namesOf(kind).includes(name) ? catalogueFile(kind, name) : undefined;
}

export function load(kind: Kind, name: string, decoding?: Decoding): Source {
  if (typeof name !== 'string')
    throw new InputError(`name a ${kind} by its path or its name in the catalogue.`);
  if (name === '-') return read(name, 'stdin', decoding);
  const source = isReadable(name) ? read(name, name, decoding) : fromCatalogue(kind, name);
  if (source) return source;
  const nearby = EXTENSIONS.map((extension) => name + extension).find(isReadable);
  const mend = nearby
    ? ` Did you mean ${quote(nearby)}?`
    : suggestion(name, namesOf(kind)) || ' "offstep list" shows the catalogue.';
  throw new InputError(`${quote(name)} is neither a file nor a ${kind} in the catalogue.${mend}`);
}
