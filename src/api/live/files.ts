/** The files that a page offers of a method. Some take long to write, so each is written when it is wanted. */
import type { MethodAnalysis } from '../../analyze/analysis.js';
import type { DerivedMethod, DeriveOptions } from '../../derive/method.js';
import { languagesOf } from '../../emit/report/languages.js';
import type { Source } from '../../syntax/document.js';
import { analyze } from '../analyze.js';
import { derive, type DerivationFormat } from '../derive.js';
import { reportOn } from '../report.js';
import { offered, type OfferedFile } from './updates.js';

export type MethodFormat = DerivationFormat | 'analysis' | 'order-star' | 'report';

export function methodFiles(
  method: DerivedMethod,
  analysis: Pick<MethodAnalysis, 'firstOrder'> | undefined,
): OfferedFile[] {
  const { name } = method.file;
  const file = (format: MethodFormat, label: string, extension: string, suffix = ''): OfferedFile => ({
    ...offered(label, name + suffix, extension),
    format,
  });
  const [latex, ...code] = languagesOf(method).map((language) => file(...language));
  return [
    latex,
    ...(analysis ? [file('analysis', 'LaTeX of the verdicts', 'tex', '-analysis')] : []),
    file('report', 'Report (HTML)', 'html'),
    ...code,
    ...(analysis?.firstOrder?.stabilityFunction
      ? [file('order-star', 'Order star (SVG)', 'svg', '-order-star')]
      : []),
    file('text', 'Plain text', 'txt'),
    file('json', 'JSON', 'json'),
  ];
}

/** `mathStyle` is for the report. */
export async function methodFileText(
  source: Source,
  format: MethodFormat,
  { mathStyle, symbolic, ...options }: DeriveOptions & { readonly mathStyle: string },
): Promise<string> {
  if (format === 'report') return reportOn({ mathStyle }, source, { ...options, symbolic }, ['symbolic']);
  if (format === 'analysis') return analyze(source, options).format('latex');
  if (format === 'order-star') return analyze(source, options).orderStar();
  return derive(source, { ...options, symbolic }).format(format);
}
