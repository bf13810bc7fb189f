/** The languages in which a web page offers a method. */
import type { DerivedMethod } from '../../derive/method.js';
import { symbolsOf } from '../../exact/scalar.js';
import type { DerivationFormat } from '../derivation/formats.js';

type Language = readonly [format: DerivationFormat, label: string, extension: string];

const LANGUAGES: readonly Language[] = [
  ['latex', 'LaTeX', 'tex'],
  ['ts', 'TypeScript', 'ts'],
  ['mathematica', 'Mathematica', 'wl'],
  ['maple', 'Maple', 'mpl'],
];

/** These hold numbers alone, so a fitted method needs its u for them. */
const TABLE_LANGUAGES: readonly Language[] = [
  ['python', 'Python', 'py'],
  ['c', 'C', 'h'],
  ['julia', 'Julia', 'jl'],
  ['matlab', 'MATLAB', 'm'],
];

export const needsU = ({ fitting }: DerivedMethod): boolean => fitting !== undefined && !fitting.u;

export function languagesOf(method: DerivedMethod): readonly Language[] {
  const hasSymbols = [...method.values.values()].some((value) => symbolsOf(value).length > 0);
  const all = hasSymbols || needsU(method) ? LANGUAGES : [...LANGUAGES, ...TABLE_LANGUAGES];
  // A TypeScript module is for the integrator, which needs numbers and does not run a boundary value method.
  return all.filter(([format]) => format !== 'ts' || !(hasSymbols || method.file.boundaryConditions));
}
