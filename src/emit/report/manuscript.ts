/** `offstep check --format html`: one page that a referee can send. */
import type { ManuscriptView } from '../check/manuscript-view.js';
import { framed, type FrameOptions } from './frame.js';
import { HtmlPrinter, methodFileListing } from './html.js';
import { CLAIMS_TITLE, LIMITS_TITLE, ReviewPrinter } from './review.js';

export function manuscriptPage(view: ManuscriptView, options: FrameOptions): string {
  const printer = new ReviewPrinter(view, new HtmlPrinter(options.mathStyle !== undefined), options);
  const methods = view.sections.map(({ method: { name, text } }, i) =>
    printer.method(i, true, methodFileListing(text, name)),
  );
  const sections = [
    { id: 'findings', title: 'Findings', parts: [printer.findings()] },
    { id: 'methods', title: 'Methods', parts: methods },
    { id: 'claims', title: CLAIMS_TITLE, parts: [printer.claims()] },
    { id: 'limits', title: LIMITS_TITLE, parts: [printer.limits()] },
  ].filter(({ parts }) => parts.some(Boolean));
  // The folders of a referee's computer might tell who the referee is.
  const name = `Check of ${view.file.replace(/^.*[\\/]/, '')}`;
  return framed({ name, header: [printer.tally()], sections }, options);
}
