import { checkMethod } from '../analyze/check/check.js';
import { checkData, checkText, type CheckData } from '../emit/check/formats.js';
import { whileWriting } from '../exact/budget.js';
import { mayBeManuscript } from '../manuscript/text/kinds.js';
import { readMethodFile } from '../method/file.js';
import type { Source } from '../syntax/document.js';
import { unlessRefused } from '../syntax/errors.js';
import type { MethodInput, MethodOptions } from './arguments.js';
import { derivedMethod } from './derive.js';

export interface Check extends CheckData {
  /** What `offstep check` writes. */
  format(): string;
}

/** By its content. A text that is a sound method file is never a manuscript, whatever its name. */
export function isManuscript(source: Source): boolean {
  if (!mayBeManuscript(source.text, source.file)) return false;
  return !(/formula|tableau/i.test(source.text) && unlessRefused(() => readMethodFile(source)));
}

export function check(input: MethodInput, options: MethodOptions = {}): Check {
  const method = derivedMethod(input, options, [], { isAsPrinted: true });
  const { budget } = options;
  const result = checkMethod(method, budget);
  return {
    ...whileWriting(budget, () => checkData(result)),
    format: () => whileWriting(budget, () => checkText(result)),
  };
}
