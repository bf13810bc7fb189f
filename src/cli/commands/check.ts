import { join } from 'node:path';
import * as api from '../../api/check.js';
import { InputError, json, LIMITS, type Source } from '../../api/face.js';
import { decodeManuscript } from '../../api/manuscript-file.js';
import type { ManuscriptOptions } from '../../api/manuscript.js';
import { asFlag, asNote } from '../face.js';
import { contentOf, writeAtomically } from '../files.js';
import { mathStyle } from '../math-style.js';
import { findingsFormat } from '../outputs.js';
import { load } from '../sources.js';
import { EXIT, type ExitCode, type Terminal } from '../terminal.js';

type Flags = ManuscriptOptions & {
  readonly format: 'text' | 'json' | 'html';
  readonly out?: string;
  readonly methods?: string;
  readonly details?: boolean;
};

interface Result {
  readonly holds: boolean;
  readonly text: string;
}

/** A file that differs may hold the user's own edits. */
function saveMethod(path: string, text: string, terminal: Terminal): void {
  const saved = contentOf(path);
  if (saved === undefined) writeAtomically(path, text);
  else if (saved !== text)
    terminal.error(
      asNote(
        `${path} differs from the method that was found, so it is left as it is. Remove it to have it written again.`,
      ),
    );
}

async function ofManuscript(
  source: Source,
  { format, methods, details, ...options }: Flags,
  terminal: Terminal,
): Promise<Result> {
  const { checkManuscriptOn } = await import('../../api/manuscript.js');
  const result = checkManuscriptOn({ spell: asFlag, mathStyle }, source, options);
  const text =
    format === 'json' ? json(result) : format === 'html' ? await result.page() : result.format({ details });
  if (methods !== undefined)
    for (const { name, file } of result.methods) saveMethod(join(methods, `${name}.yaml`), file, terminal);
  return { holds: result.holds, text };
}

function ofMethod(source: Source, { format, methods, letters, set, budget }: Flags): Result {
  const flag =
    format === 'html' ? '--format html' : methods !== undefined ? '--methods' : letters && '--letters';
  if (flag)
    throw new InputError(
      `${flag} is for a manuscript. For a method file, give the letters under its key "letters", and use "offstep report" to write a page.`,
    );
  const result = api.check(source, { set, budget });
  return { holds: result.holds, text: format === 'json' ? json(result) : result.format() };
}

export async function check(name: string, { out, ...flags }: Flags, terminal: Terminal): Promise<ExitCode> {
  const source = load('method', name, { mostBytes: LIMITS.documentBytes, decode: decodeManuscript });
  const format = findingsFormat({ ...flags, out });
  const { holds, text } = api.isManuscript(source)
    ? await ofManuscript(source, { ...flags, format }, terminal)
    : ofMethod(source, { ...flags, format });
  if (out === undefined) terminal.out(text);
  else writeAtomically(out, text);
  return holds ? EXIT.success : EXIT.failure;
}
