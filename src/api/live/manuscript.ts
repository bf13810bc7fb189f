/** The check of a whole manuscript, for a page: its findings first, and then a row for each method. */
import { element } from '../../emit/plot/markup.js';
import { CLAIMS_TITLE, LIMITS_TITLE, methodId, ReviewPrinter } from '../../emit/report/review.js';
import type { Source } from '../../syntax/document.js';
import { json, type Face } from '../face.js';
import { checkManuscriptOn, viewOfManuscript, type ManuscriptOptions } from '../manuscript.js';
import type { MethodFormat } from './files.js';
import { claimMarks, marksOf, skippedMarks } from './marks.js';
import { HTML, offered, sectionOf, type Content, type OfferedFile, type Updates } from './updates.js';

function checkFiles(file: string): OfferedFile[] {
  const stem = `${file.replace(/^.*[\\/]|\.\w+$/g, '')}-check`;
  return [
    { ...offered('Report (HTML)', stem, 'html'), format: 'report' },
    { ...offered('Plain text', stem, 'txt'), format: 'text' },
    { ...offered('JSON', stem, 'json'), format: 'json' },
  ];
}

export function* manuscriptUpdates(face: Face, source: Source, options: ManuscriptOptions): Updates {
  const { budget } = options;
  const section = (id: string, title: string, make: () => Content): Updates =>
    sectionOf(face, { id, title, budget }, make);
  yield { kind: 'progress', words: 'Reading the manuscript' };
  const view = viewOfManuscript(face, source, options);
  const printer = new ReviewPrinter(view, HTML, { budget });
  yield* section('check', 'What the check finds', () => ({
    html: [
      printer.tally(),
      printer.findings(),
      view.sections.length > 0 ? element('h3', {}, 'Methods') : '',
    ].join(''),
    files: checkFiles(view.file),
    marks: [...marksOf(view.findings), ...claimMarks(view.claims), ...skippedMarks(view.skipped)],
  }));
  for (const [i, { title, method }] of view.sections.entries()) {
    const file = offered('Method file', method.name, 'yaml', method.text);
    yield* section(methodId(i), title, () => ({
      html: printer.method(i, false),
      isFolded: true,
      files: [file],
      method: file,
    }));
  }
  const claims = printer.claims();
  if (claims) yield* section('claims', CLAIMS_TITLE, () => ({ html: claims }));
  yield* section('limits', LIMITS_TITLE, () => ({ html: printer.limits() }));
}

/** One of the files that the summary offers. `mathStyle` is for the report. */
export async function manuscriptFileText(
  face: Face,
  source: Source,
  format: MethodFormat,
  { mathStyle, ...options }: ManuscriptOptions & { readonly mathStyle: string },
): Promise<string> {
  const check = checkManuscriptOn({ ...face, mathStyle: () => mathStyle }, source, options);
  return format === 'report'
    ? check.page()
    : format === 'json'
      ? json(check)
      : check.format({ details: true });
}
