/** Takes the parts that hold text out of a Word file, which is a zip archive. Pictures are never inflated. */
import { Unzip, UnzipInflate, unzipSync } from 'fflate/browser';
import { InputError } from '../../syntax/errors.js';
import { LIMITS } from '../../syntax/limits.js';
import { readXml, type Element } from './xml.js';

const PART = /^word[/\\](document|footnotes|endnotes|styles)\d*\.xml$/;
/** Deflate gains a factor of 1032 at most, so one chunk cannot go far past a limit. */
const CHUNK_BYTES = 8192;

export interface Parts {
  readonly document: Element;
  readonly footnotes?: Element;
  readonly endnotes?: Element;
  readonly styles?: Element;
}

function statedSizes(bytes: Uint8Array): Map<string, number> {
  const sizes = new Map<string, number>();
  unzipSync(bytes, {
    filter: ({ name, originalSize }) => {
      if (PART.test(name)) sizes.set(name, originalSize);
      return false;
    },
  });
  return sizes;
}

/** An archive may understate a size, so the parts are inflated in chunks and counted. */
function inflated(bytes: Uint8Array, sizes: ReadonlyMap<string, number>): Map<string, Uint8Array> {
  const parts = new Map<string, Uint8Array>();
  let whole = 0;
  const archive = new Unzip((entry) => {
    const size = sizes.get(entry.name);
    if (size === undefined || parts.has(entry.name)) return;
    const part = new Uint8Array(size);
    let length = 0;
    parts.set(entry.name, part);
    entry.ondata = (error, chunk, isFinal) => {
      if (error) throw error;
      // This throws if the chunk does not fit.
      part.set(chunk, length);
      length += chunk.length;
      if (isFinal && length === size) whole++;
    };
    entry.start();
  });
  archive.register(UnzipInflate);
  for (let at = 0; at < bytes.length && whole < sizes.size; at += CHUNK_BYTES)
    archive.push(bytes.subarray(at, at + CHUNK_BYTES), at + CHUNK_BYTES >= bytes.length);
  if (whole < sizes.size) throw new RangeError('a part is cut short');
  return parts;
}

function tagsIn(xml: Uint8Array): number {
  const opening = '<'.charCodeAt(0);
  return xml.reduce((count, byte) => count + Number(byte === opening), 0);
}

export function partsOf(bytes: Uint8Array, file: string): Parts {
  const unlessDamaged = <T>(read: () => T): T => {
    try {
      return read();
    } catch {
      throw new InputError('this Word file is damaged. Open it in Word, and save it again.', { file });
    }
  };
  const sizes = unlessDamaged(() => statedSizes(bytes));
  if ([...sizes.values()].reduce((sum, size) => sum + size, 0) > LIMITS.inflatedBytes)
    throw new InputError('without its pictures, it unpacks to over the limit of 20 MB. Check it in parts.', {
      file,
    });
  const parts = [...unlessDamaged(() => inflated(bytes, sizes))];
  if (parts.reduce((sum, [, part]) => sum + tagsIn(part), 0) > LIMITS.xmlTags)
    throw new InputError('its XML is over the limit of 1,000,000 tags. Check it in parts.', { file });
  const { document, ...others }: Partial<Parts> = unlessDamaged(() =>
    Object.fromEntries(parts.map(([name, part]) => [name.replace(PART, '$1'), readXml(part)])),
  );
  if (!document)
    throw new InputError(
      'this is a zip archive, but no Word file. Unpack it, and check the manuscript in it.',
      { file },
    );
  if (document.name !== 'w:document')
    throw new InputError('this Word file is of an unknown kind. Open it in Word, and save it again.', {
      file,
    });
  return { document, ...others };
}
