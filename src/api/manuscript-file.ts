/** A manuscript as it is handed in, made into the text that its markup reads. */
import { isNotebook } from '../manuscript/text/kinds.js';
import { transcriptOf } from '../manuscript/word/transcript.js';
import { checkKind, decodeText, isZip } from '../syntax/decode.js';
import type { Source } from '../syntax/document.js';
import { InputError } from '../syntax/errors.js';
import { LIMITS } from '../syntax/limits.js';

/** A text, or the bytes of a file. Either may come with the name that messages give it. */
export type ManuscriptInput =
  | string
  | Source
  | Uint8Array
  | ArrayBuffer
  | (Omit<Source, 'text'> & { readonly bytes: Uint8Array | ArrayBuffer });

/** As `decodeText`. A Word file gives its transcript, and a notebook may be long, since its outputs are not read. */
export function decodeManuscript(
  bytes: Uint8Array,
  file: string,
  onNotice?: (notice: string) => void,
): string {
  checkKind(bytes, file);
  const long = bytes.length > LIMITS.fileBytes && !isZip(bytes) ? new TextDecoder().decode(bytes) : '';
  if (!isZip(bytes) && !isNotebook(long)) return decodeText(bytes, file, onNotice);
  if (bytes.length > LIMITS.documentBytes)
    throw new InputError('the file is over the limit of 50 MB. Save a copy without its pictures.', { file });
  return long || transcriptOf(bytes, file);
}

/** An editor would have to hold all the outputs of a notebook. */
export function decodeForEditor(
  bytes: Uint8Array,
  file: string,
  onNotice?: (notice: string) => void,
): string {
  const text = decodeManuscript(bytes, file, onNotice);
  if (text.length <= LIMITS.fileBytes) return text;
  throw new InputError('the notebook is over the limit of 1 MB. Clear its outputs, or use "offstep check".', {
    file,
  });
}

/** `instanceof` would miss the bytes that another frame or context has made. */
function bytesIn(value: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  return Object.prototype.toString.call(value) === '[object ArrayBuffer]'
    ? new Uint8Array(value as ArrayBuffer)
    : undefined;
}

export function manuscriptSource(input: ManuscriptInput): Source {
  if (typeof input === 'string') return { text: input };
  const { bytes: given = input, ...source } = (bytesIn(input) ? {} : (input ?? {})) as Partial<Source> & {
    bytes?: unknown;
  };
  const bytes = bytesIn(given);
  const text = bytes ? decodeManuscript(bytes, source.file ?? 'manuscript') : source.text;
  if (typeof text !== 'string') throw new InputError('a manuscript is given by its text or its bytes.');
  return { ...source, text };
}
