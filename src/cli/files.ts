import { AsyncLocalStorage } from 'node:async_hooks';
import {
  accessSync,
  chmodSync,
  closeSync,
  constants,
  fstatSync,
  mkdirSync,
  openSync,
  readFileSync,
  readSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
  type Stats,
} from 'node:fs';
import { basename, dirname, join, sep } from 'node:path';
import { decodeText, InputError, LIMITS } from '../api/face.js';

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of the path is a file, not a folder',
  EEXIST: 'a part of the path is a file, not a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  ENAMETOOLONG: 'the name is too long',
};

const OWNER_MAY_WRITE = 0o200;

function fileError(action: string, file: string, error: unknown): InputError {
  const code = (error as NodeJS.ErrnoException).code ?? String(error);
  return new InputError(`cannot be ${action}: ${CAUSES[code] ?? code}.`, { file });
}

function statusOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

/** Whether there is something to read at the path: a file, or a pipe. */
export function isReadable(path: string): boolean {
  return statusOf(path)?.isDirectory() === false;
}

export function isFolder(path: string): boolean {
  return statusOf(path)?.isDirectory() === true;
}

/** What a file holds, if there is one. A checkout on Windows may have changed the line ends. */
export function contentOf(path: string): string | undefined {
  try {
    return isReadable(path) ? readFileSync(path, 'utf8').replaceAll('\r\n', '\n') : undefined;
  } catch (error) {
    throw fileError('read', path, error);
  }
}

/** Whether the path, with its links followed, is a plain file in the folder or below it. */
export function isFileInside(folder: string, path: string): boolean {
  return statusOf(path)?.isFile() === true && realpathSync(path).startsWith(join(realpathSync(folder), sep));
}

/** Reads one byte past the limit at most, so that an endless stream is refused too. */
function readBounded(descriptor: number, mostBytes: number): Uint8Array {
  const buffer = Buffer.allocUnsafe(mostBytes + 1);
  let length = 0;
  for (let count = -1; count !== 0 && length < buffer.length; length += Math.max(count, 0)) {
    try {
      count = readSync(descriptor, buffer, length, buffer.length - length, null);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EOF') break;
      if (code !== 'EAGAIN') throw error;
      // The writer has not caught up yet.
      count = -1;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
    }
  }
  return buffer.subarray(0, length);
}

/** The files of one run of a command. No file may be both an input and an output. */
interface Run {
  readonly inputs: Stats[];
  readonly outputs: string[];
  readonly onNotice: (notice: string) => void;
}

const runs = new AsyncLocalStorage<Run>();

/** Keeps track of the files of `work`, and tells of each once. A command may open one at any time, as `start` does. */
export function withFiles<Result>(onNotice: (notice: string) => void, work: () => Result): Result {
  return runs.run({ inputs: [], outputs: [], onNotice }, work);
}

/** Windows has inode numbers that a double cannot tell apart, so the times of creation are compared too. */
const isSameFile = (a: Stats, b: Stats | undefined): boolean =>
  a.ino !== 0 && a.ino === b?.ino && a.dev === b.dev && a.birthtimeMs === b.birthtimeMs;

const isInput = (status: Stats): boolean =>
  runs.getStore()?.inputs.some((input) => isSameFile(input, status)) ?? false;

const inputAsOutput = (file: string): InputError =>
  new InputError('is an input, so it is not replaced. Name another file.', { file });

/** How the bytes of a file become text. `decode` refuses a file that is too long. */
export interface Decoding {
  readonly mostBytes: number;
  readonly decode: typeof decodeText;
}

const AS_TEXT: Decoding = { mostBytes: LIMITS.fileBytes, decode: decodeText };

/** `-` is the standard input. `label` is the file's name in messages. */
export function readTextFile(path: string, label = path, { mostBytes, decode } = AS_TEXT): string {
  let bytes: Uint8Array;
  let status: Stats;
  try {
    const descriptor = path === '-' ? 0 : openSync(path, 'r');
    try {
      [status, bytes] = [fstatSync(descriptor), readBounded(descriptor, mostBytes)];
    } finally {
      if (path !== '-') closeSync(descriptor);
    }
  } catch (error) {
    throw fileError('read', label, error);
  }
  const run = runs.getStore();
  const output = run?.outputs.find((other) => status.isFile() && isSameFile(status, statusOf(other)));
  if (output !== undefined) throw inputAsOutput(output);
  const isNew = !isInput(status);
  if (isNew) run?.inputs.push(status);
  return decode(bytes, label, (notice) => isNew && run?.onNotice(notice));
}

/** The standard stream that already writes to this file. Replacing the file would lose what the stream has written. */
function streamInto(status: Stats): NodeJS.WriteStream | undefined {
  return [process.stdout, process.stderr].find(({ fd }) => isSameFile(fstatSync(fd), status));
}

/** The plain file, with its links followed, that writing to the path would replace. */
export function replacedFile(path: string): string | undefined {
  const status = statusOf(path);
  return status?.isFile() && !streamInto(status) ? realpathSync(path) : undefined;
}

export function checkWritable(path: string): void {
  if (path === '-') throw new InputError('cannot be written. Name a file.', { file: path });
  if (isFolder(path)) throw fileError('written', path, { code: 'EISDIR' });
  if (replacedFile(path) === undefined) return;
  const status = statSync(path);
  if (isInput(status)) throw inputAsOutput(path);
  // Renaming ignores a file's permissions, and so does every call that the superuser makes.
  if ((status.mode & OWNER_MAY_WRITE) === 0)
    throw new InputError('is read-only, so it is not replaced. Name another file, or allow writing to it.', {
      file: path,
    });
  try {
    accessSync(path, constants.W_OK);
  } catch (error) {
    throw fileError('written', path, error);
  }
}

/** Refuses now a file that cannot be written later, and refuses to read it from now on. */
export function reserveOutput(path: string): void {
  checkWritable(path);
  runs.getStore()?.outputs.push(path);
}

/** The file is whole or absent: it is written beside its place and then renamed. It keeps its mode. */
export function writeAtomically(path: string, text: string): void {
  checkWritable(path);
  const status = statusOf(path);
  const stream = status && streamInto(status);
  if (stream) return void stream.write(text);
  const target = replacedFile(path) ?? path;
  // A device or a pipe is written to, not replaced.
  const draft =
    status && !status.isFile() ? target : join(dirname(target), `.${basename(target)}.${process.pid}.tmp`);
  try {
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(draft, text, { mode: status?.mode });
    if (draft === target) return;
    // The umask has had its say in creating the draft.
    if (status) chmodSync(draft, status.mode);
    renameSync(draft, target);
  } catch (error) {
    if (draft !== target && statusOf(draft)) rmSync(draft);
    if ((error as NodeJS.ErrnoException).code !== 'EPIPE') throw fileError('written', path, error);
  }
}
