/** What `offstep check` found in a manuscript, in the pieces that its report and the playground share. */
import { capitalised, prose } from '../document/parts.js';
import { element, plainText } from '../plot/markup.js';
import { stabilityPlot } from '../plot/stability.js';
import { verdictsView } from '../analysis/view.js';
import {
  isWrong,
  type ManuscriptFinding,
  type ManuscriptView,
  type MethodSection,
} from '../check/manuscript-view.js';
import { editSentence } from '../check/findings.js';
import { printedArray } from './butcher.js';
import { atLine, findingItem } from './check.js';
import { unlessOmitted, type FrameOptions } from './frame.js';
import { headlinesOf } from '../analysis/headlines.js';
import { headlineList } from './headlines.js';
import { picture, type HtmlPrinter } from './html.js';

export const SKIPPED_TITLE = 'What was skipped';

const SCOPE =
  'Each formula is shown solved for one of its values, with the letters y, f, g and h. The prose is not read, so hold the verdicts against what the text claims.';

/** Both count from 0. No text of the manuscript goes into an id. */
export const methodId = (method: number): string => `method-${method + 1}`;
const findingId = (method: number, finding: number): string => `${methodId(method)}-${finding + 1}`;

const link = (id: string, content: string): string => element('a', { href: `#${id}` }, content);

const index = (title: string, items: readonly string[]): string =>
  items.length > 0 ? element('h3', {}, title) + element('ul', { class: 'index' }, items) : '';

export class ReviewPrinter {
  constructor(
    private readonly view: ManuscriptView,
    private readonly html: HtmlPrinter,
    private readonly options: FrameOptions,
  ) {}

  private part(subject: string, make: () => string): string {
    return unlessOmitted(this.options, subject, make);
  }

  /** A longer list of corrections stands only beside its formula. */
  private faultItem(
    { subject, corrections, edits, line, isRow, decided }: ManuscriptFinding,
    id: string,
  ): string {
    const [first] = corrections;
    const fault =
      edits.length > 0 && corrections.length !== 1
        ? `is misprinted: ${edits.map(editSentence).join(', and ')}`
        : corrections.length === 1
          ? prose`has ${first.printed} in place of ${first.right} as the ${isRow ? 'entry' : 'coefficient of'} ${first.term}`
          : decided
            ? 'is wrong'
            : 'is not decided';
    const words = `${link(id, this.html.words(capitalised(subject)))} ${this.html.words(fault)}.`;
    return element('li', atLine(line), element('p', {}, words));
  }

  /** The counts, and links to the wrong formulas and to the methods. */
  summary(): string {
    const { sections, summary, skipped } = this.view;
    const faults = sections.flatMap(({ findings }, i) =>
      findings.flatMap((finding, k) =>
        !finding.holds ? this.part('a wrong formula', () => this.faultItem(finding, findingId(i, k))) : [],
      ),
    );
    const methods = sections.map(({ title, method: { analysis }, findings }, i) =>
      element('li', {}, [
        link(methodId(i), plainText(title)),
        analysis
          ? this.part('the verdicts', () =>
              headlineList(headlinesOf(analysis), findings.some(isWrong) ? 'its misprints corrected' : ''),
            )
          : '(no verdicts)',
      ]),
    );
    const rest = skipped.length > 0 ? [element('li', {}, link('skipped', SKIPPED_TITLE))] : [];
    return [
      element('p', { class: 'tally' }, plainText(summary)),
      index('Findings', faults),
      index('Methods', [...methods, ...rest]),
      element('p', { class: 'source' }, SCOPE),
    ].join('\n');
  }

  private formulas({ method, findings }: MethodSection, i: number): string {
    const { tableau } = method.printed.file;
    const wrong = findings.flatMap(({ corrections }) => corrections.map(({ term }) => `${term}`));
    const items = findings.map((finding, k) =>
      this.part('a formula', () =>
        findingItem(finding, this.html, {
          subject: finding.subject,
          id: findingId(i, k),
          isShownAlways: true,
        }),
      ),
    );
    return [
      tableau ? this.part('the Butcher array', () => this.html.displayed(printedArray(tableau, wrong))) : '',
      element('ul', { class: 'findings' }, items),
    ].join('');
  }

  /** With `savesPictures`, each picture has a link that saves it. */
  method(i: number, savesPictures: boolean): string {
    const { html } = this;
    const section = this.view.sections[i];
    const { method, readings, lead } = section;
    const { analysis, name } = method;
    const found = [...readings.map((words) => html.paragraph(words)), this.formulas(section, i)];
    if (!analysis) return [...found, html.paragraph(lead)].join('\n');
    const verdicts = this.part('the verdicts', () => html.parts(verdictsView(analysis, 'html')));
    const region = this.part('the picture of the region', () =>
      picture(stabilityPlot(analysis), savesPictures ? `${name}-stability` : undefined),
    );
    return [
      ...found,
      element('h3', {}, plainText(lead.replace(/:$/, ''))),
      element('div', { class: 'pair' }, [element('div', { class: 'verdicts' }, verdicts), region]),
    ].join('\n');
  }

  /** Empty if nothing was. */
  skipped(): string {
    const items = this.view.skipped.map(({ place, where, reason }) =>
      element('li', atLine(place.line), this.html.paragraph(capitalised(`${where}: ${reason}`))),
    );
    return items.length > 0 ? element('ul', { class: 'index' }, items) : '';
  }
}
