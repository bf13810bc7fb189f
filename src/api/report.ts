import type { DeriveOptions } from '../derive/method.js';
import type { MethodInput, MethodOptions } from './arguments.js';
import { derivedMethod } from './derive.js';
import type { Face } from './face.js';

/**
 * `mathStyle` is KaTeX's style sheet with its fonts inside. KaTeX itself is loaded on the first call.
 * `keys` are the options that this interface adds.
 */
export async function reportOn(
  face: Face & { readonly mathStyle?: string },
  input: MethodInput,
  options: DeriveOptions,
  keys?: readonly 'symbolic'[],
): Promise<string> {
  const { reportPage } = await import('../emit/report/page.js');
  const { mathStyle, onNotice: onOmission } = face;
  return reportPage(derivedMethod(input, options, keys), { ...options, mathStyle, onOmission });
}

/** The page that `offstep report` writes, with its formulas as MathML and no fonts of its own. */
export function report(input: MethodInput, options: MethodOptions = {}): Promise<string> {
  return reportOn({}, input, options);
}
