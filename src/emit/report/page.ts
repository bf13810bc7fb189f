/** `offstep report`: all that is known of a method, on one page that needs no network. */
import { analyzeMethod, type MethodAnalysis } from '../../analyze/analysis.js';
import { blockOf } from '../../derive/block.js';
import type { DerivedMethod } from '../../derive/method.js';
import { settableNames } from '../../method/values.js';
import type { Settings } from '../../syntax/parameters.js';
import { writeAnalysis } from '../analysis/formats.js';
import { writeDerivation } from '../derivation/formats.js';
import { blockPlot } from '../plot/block.js';
import { element, plainText } from '../plot/markup.js';
import { orderStarPlot } from '../plot/order-star.js';
import { stabilityPlots } from '../plot/stability.js';
import { exprOf } from '../../exact/expr.js';
import { paragraph, prose } from '../document/parts.js';
import { stabilityView, verdictsView } from '../analysis/view.js';
import { derivationView } from '../derivation/view.js';
import { errorsView } from '../derivation/formulas.js';
import { FormulaWriter, TYPESET_DIGITS } from '../derivation/formula-writer.js';
import { lettersSentence } from '../derivation/letters.js';
import { pointsView } from '../derivation/points.js';
import { boundaryParts } from './boundary-value.js';
import { convergencePart } from './convergence.js';
import { framed, unlessOmitted, type FrameOptions, type PageSection } from './frame.js';
import { HtmlPrinter, listing, methodFileListing, picture } from './html.js';
import { languagesOf, needsU } from './languages.js';

export interface PageOptions extends FrameOptions {
  /** Those that the method was derived with. */
  readonly set?: Settings;
}

function sectionsOf(
  method: DerivedMethod,
  html: HtmlPrinter,
  options: PageOptions,
): Omit<PageSection, 'id'>[] {
  const { set = {} } = options;
  const writer = new FormulaWriter(method, TYPESET_DIGITS);
  const { name, source } = method.file;
  const part = (subject: string, make: () => string): string => unlessOmitted(options, subject, make);
  const found: MethodAnalysis[] = [];
  // Verdicts and pictures need a value for each parameter.
  const hasSymbols = method.recipe.symbolic && settableNames(method.file).length > 0;
  const boundary =
    method.file.boundaryConditions && !hasSymbols ? boundaryParts(method, html, part) : undefined;
  const verdicts = hasSymbols
    ? html.parts([paragraph('The parameters are left as symbols, so there are no verdicts or pictures.')])
    : (boundary?.verdicts ??
      part('the verdicts, and the pictures and the run that rest on them', () => {
        found.push(analyzeMethod(method));
        return html.parts(verdictsView(found[0], 'html'));
      }));
  const stability = (analysis: MethodAnalysis): string[] => [
    ...stabilityPlots(analysis).map((draw, i) =>
      part('a picture of stability', () => picture(draw(), `${name}-stability${i > 0 ? `-${i + 1}` : ''}`)),
    ),
    analysis.firstOrder?.stabilityFunction
      ? part('the order star', () => picture(orderStarPlot(analysis), `${name}-order-star`))
      : '',
    part('the stability polynomials', () => html.parts(stabilityView(analysis, 'html'))),
  ];
  const code = [
    needsU(method)
      ? html.parts([
          paragraph(
            prose`The weights depend on ${exprOf('u')}. With a value set for it, the report has tables in more languages.`,
          ),
        ])
      : '',
    ...languagesOf(method).map(([format, label]) =>
      part(`the ${label}`, () => listing(label, writeDerivation(method, format, {}))),
    ),
    ...found.map((analysis) =>
      part('the LaTeX of the analysis', () =>
        listing('LaTeX of the analysis', writeAnalysis(analysis, 'latex')),
      ),
    ),
    ...(boundary?.code ?? []),
    methodFileListing(source.text, name),
  ];
  return [
    {
      title: 'Block',
      parts:
        boundary || hasSymbols
          ? []
          : [
              part('the picture of the block', () =>
                picture(blockPlot(method, blockOf(method)), `${name}-block`),
              ),
            ],
    },
    {
      title: method.optimization ? 'Optimisation' : 'Parameters',
      parts: [part('the parameters', () => html.parts(pointsView(method, writer, 'html')))],
    },
    { title: 'Formulas', parts: [part('the formulas', () => html.parts(derivationView(method, 'html')))] },
    {
      title: 'Error constants',
      parts: [
        part('the error constants', () => html.parts(errorsView(method, method.formulas, writer, 'html'))),
      ],
    },
    { title: 'Verdicts', parts: [verdicts] },
    { title: 'Stability', parts: boundary?.stability ?? found.flatMap(stability) },
    {
      title: 'Convergence',
      parts: found.map((analysis) => part('the convergence run', () => convergencePart(analysis, set, html))),
    },
    { title: 'Code', parts: code },
  ].filter(({ parts }) => parts.some(Boolean));
}

export function reportPage(method: DerivedMethod, options: PageOptions): string {
  const { name, title, citation, letters } = method.file;
  const html = new HtmlPrinter(options.mathStyle !== undefined);
  const sections = sectionsOf(method, html, options).map((section) => ({
    ...section,
    id: section.title.toLowerCase().replaceAll(' ', '-'),
  }));
  const header = [
    title ? element('p', { class: 'title' }, plainText(title)) : '',
    citation ? element('p', { class: 'source' }, plainText(citation)) : '',
    html.paragraph(lettersSentence(letters)),
    element(
      'nav',
      {},
      sections.map((section) => element('a', { href: `#${section.id}` }, section.title)),
    ),
  ];
  return framed({ name, header, sections }, options);
}
