/** The flags that name a file to write. Each is checked before any work is done. */
import { extname, resolve } from 'node:path';
import { Option, type Command, type OptionValues } from 'commander';
import { InputError } from '../api/face.js';
import { isFolder, replacedFile, reserveOutput } from './files.js';

const OUTPUTS = {
  svg: { noun: 'an SVG picture', endings: ['.svg'] },
  html: { noun: 'a web page', endings: ['.html', '.htm'] },
  csv: { noun: 'a CSV table', endings: ['.csv'] },
  json: { noun: 'JSON', endings: ['.json'] },
  text: { noun: 'plain text', endings: ['.txt'] },
  folder: { noun: 'a folder', endings: [] },
} satisfies Record<string, { noun: string; endings: string[] }>;

type Output = keyof typeof OUTPUTS;

/** Those of the outputs, and of method files, manuscripts, exported code and other pictures. */
const KNOWN_ENDINGS = [
  ...Object.values(OUTPUTS).flatMap(({ endings }): string[] => endings),
  ...['.yaml', '.yml', '.tex', '.ltx', '.md', '.markdown'],
  ...['.ts', '.js', '.py', '.c', '.h', '.jl', '.m', '.wl', '.mpl'],
  ...['.png', '.jpg', '.jpeg', '.pdf', '.eps', '.gif', '.tif', '.tiff'],
];

export class OutputOption extends Option {
  /** @param output What is written there, which may depend on the other flags. */
  constructor(
    flags: string,
    description: string,
    readonly output: Output | ((flags: OptionValues) => Output),
  ) {
    super(flags, description);
  }
}

/** What `check` writes. A name that ends in .html asks for a page. */
export function findingsFormat({ format, out = '' }: OptionValues): 'text' | 'json' | 'html' {
  return format === 'text' && /\.html?$/i.test(out) ? 'html' : format;
}

function refuseEnding(flag: string, path: string, output: Output): void {
  const { noun, endings }: { noun: string; endings: readonly string[] } = OUTPUTS[output];
  const ending = extname(path).toLowerCase();
  if (endings.includes(ending) || !KNOWN_ENDINGS.includes(ending)) return;
  const mend = endings.length > 0 ? `End the name in ${endings[0]}` : 'Leave out the ending';
  const otherwise = output === 'text' && ending === '.json' ? ', or add --format json' : '';
  throw new InputError(
    `${flag} writes ${noun}, which does not fit the ending ${ending}. ${mend}${otherwise}.`,
    {
      file: path,
    },
  );
}

export function checkOutputs(command: Command): void {
  const flags = command.opts();
  const taken = new Map<string, string>();
  for (const option of command.options) {
    const path: string | undefined = flags[option.attributeName()];
    if (!(option instanceof OutputOption) || path === undefined) continue;
    const flag = `--${option.name()}`;
    const output = typeof option.output === 'function' ? option.output(flags) : option.output;
    if (output === 'folder' && isFolder(path)) continue;
    // A link may lead to a file of another kind.
    const target = replacedFile(path) ?? resolve(path);
    for (const name of [path, target]) refuseEnding(flag, name, output);
    if (taken.has(target))
      throw new InputError(
        `${taken.get(target)} and ${flag} name the same file. Give each a file of its own.`,
      );
    taken.set(target, flag);
    if (output !== 'folder') reserveOutput(path);
  }
}
