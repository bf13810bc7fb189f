import { InputError } from './errors.js';

/** What is refused at once, before any work is done on it. */
export const LIMITS = {
  fileBytes: 1_000_000,
  /** Of a Word file or a notebook, which may be mostly pictures. */
  documentBytes: 50_000_000,
  /** Of the XML that is inflated from a Word file. */
  inflatedBytes: 20_000_000,
  xmlTags: 1_000_000,
  conditions: 256,
  formulas: 2048,
  unknowns: 12,
  nesting: 200,
  /** Terms of one sum or factors of one product; it bounds the depth of recursion over an expression. */
  chain: 1000,
  literalDigits: 10_000,
  outputDigits: 500,
  seriesDegree: 200,
  derivative: 64,
  /** Of a root such as 2^(1/3), and of a power of a symbol. */
  degree: 64,
} as const;

export const DEFAULT_DIGITS = 40;

/** Checks a count that an option gives. */
export function checkCount(option: string, value: number | undefined, least: number, most: number): void {
  if (value === undefined || (Number.isInteger(value) && value >= least && value <= most)) return;
  throw new InputError(
    (spell) =>
      `${spell(option)} must be a whole number from ${least} to the limit of ${most}, not ${typeof value === 'number' ? value : JSON.stringify(value)}.`,
  );
}
