import { InputError } from './errors.js';
import { LIMITS } from './limits.js';

export function checkSize(bytes: number, file: string): void {
  if (bytes > LIMITS.fileBytes) throw new InputError('the file is over the limit of 1 MB.', { file });
}

const SAVE_AS_WORD = 'Save it as a Word document (.docx), and give that to the check of a paper.';

/** By the first bytes of a file. The first that fits is taken. */
const OTHER_KINDS: readonly (readonly [RegExp, string])[] = [
  [
    /^(?:\xef\xbb\xbf)?\s*%PDF-\d/,
    'this is a PDF, which is not read. Check the LaTeX or Word file that it was made from, or type its formulas into a method file.',
  ],
  [
    /^\xd0\xcf.\xe0\xa1\xb1/,
    'this is an old Word file (.doc), or one with a password. Save it as a Word document (.docx) without a password, and give that to the check of a paper.',
  ],
  [/^\{\\rtf\d/, `this is an RTF file, which is not read. ${SAVE_AS_WORD}`],
  [
    /^PK[^]{28}mimetype[^]*opendocument/,
    `this is an OpenDocument file (.odt), which is not read. ${SAVE_AS_WORD}`,
  ],
];

const headOf = (bytes: Uint8Array): string => String.fromCharCode(...bytes.subarray(0, 128));

/** A Word file is one. */
export const isZip = (bytes: Uint8Array): boolean => headOf(bytes).startsWith('PK\x03\x04');

/** Refuses a kind of document that is never read, whatever its size. */
export function checkKind(bytes: Uint8Array, file: string): void {
  const head = headOf(bytes);
  const [, problem] = OTHER_KINDS.find(([signature]) => signature.test(head)) ?? [];
  if (problem) throw new InputError(problem, { file });
}

function wideEncoding(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // Without a mark, UTF-16 shows in the zero half of its first letter.
  if (bytes.length > 1 && (bytes[0] === 0) !== (bytes[1] === 0))
    return bytes[0] === 0 ? 'utf-16be' : 'utf-16le';
  return undefined;
}

/** Node 20 decodes Windows-1252 as Latin-1, which has control codes where these stand, from 0x80 on. */
const WINDOWS_1252 = '€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ';

/**
 * The text of a file saved as UTF-8, as UTF-16 or in the Western Windows code page.
 * @param onNotice Hears when the code page is taken, since no file says that it is in one.
 */
export function decodeText(bytes: Uint8Array, file: string, onNotice?: (notice: string) => void): string {
  checkKind(bytes, file);
  if (isZip(bytes))
    throw new InputError(
      'this is a Word file or another zip archive, where a text file is needed. Only the check of a paper reads Word files.',
      { file },
    );
  checkSize(bytes.length, file);
  const encoding = wideEncoding(bytes);
  let text: string;
  let isCodePage = false;
  try {
    text = new TextDecoder(encoding ?? 'utf-8', { fatal: !encoding }).decode(bytes);
  } catch {
    isCodePage = true;
    text = Array.from(bytes, (byte) => WINDOWS_1252[byte - 0x80] ?? String.fromCharCode(byte)).join('');
  }
  if (text.includes('\0'))
    throw new InputError('this is not a text file in a known encoding. Save it as UTF-8.', { file });
  if (isCodePage)
    onNotice?.(
      `${file} is not UTF-8, so it is read as Windows-1252. If it was saved in another code page, save it as UTF-8.`,
    );
  return text;
}
