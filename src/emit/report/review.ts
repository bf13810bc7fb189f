/** What `offstep check` found in a manuscript, in the pieces that its report and the playground share. */
import { plural } from '../../syntax/errors.js';
import { capitalised, paragraph, prose } from '../document/parts.js';
import { element, plainText } from '../plot/markup.js';
import { stabilityPlot } from '../plot/stability.js';
import { verdictsView } from '../analysis/view.js';
import {
  isWrong,
  type ListedView,
  type ManuscriptClaim,
  type ManuscriptView,
  type MethodSection,
} from '../check/manuscript-view.js';
import { printedArray } from './butcher.js';
import { atLine, badgedItem, briefItem, findingItem, outcomeItem } from './check.js';
import { unlessOmitted, type FrameOptions } from './frame.js';
import { headlinesOf } from '../analysis/headlines.js';
import { headlineSpans } from './headlines.js';
import { picture, type HtmlPrinter } from './html.js';

export const CLAIMS_TITLE = 'Other claims of the text';
export const LIMITS_TITLE = 'Limits of the check';

const SCOPE =
  'Each formula is shown solved for one of its values, with the letters y, f, g and h. Only plain claims of an order, or of zero-, A-, L- or P-stability, are read from the prose, so hold the verdicts against the rest.';

/** Both count from 0. No text of the manuscript goes into an id. */
export const methodId = (method: number): string => `method-${method + 1}`;
const findingId = (method: number, finding: number): string => `${methodId(method)}-${finding + 1}`;

export class ReviewPrinter {
  constructor(
    private readonly view: ManuscriptView,
    private readonly html: HtmlPrinter,
    private readonly options: FrameOptions,
  ) {}

  private part(subject: string, make: () => string): string {
    return unlessOmitted(this.options, subject, make);
  }

  private listed({ where, reason }: ListedView): string {
    return this.html.paragraph(capitalised(`${where}: ${reason}`));
  }

  private claim(claim: ManuscriptClaim): string {
    const { subject, message, text, place } = claim;
    return outcomeItem(
      claim,
      prose`${subject} ${message}`,
      this.html,
      [paragraph(`\u201c${text}\u201d`)],
      atLine(place.line),
    );
  }

  /** Those that are not false. Empty if there are none. */
  claims(): string {
    const items = this.view.claims.filter((one) => !isWrong(one)).map((one) => this.claim(one));
    return items.length > 0 ? element('ul', { class: 'findings' }, items) : '';
  }

  tally(): string {
    return element('p', { class: 'tally' }, plainText(this.view.summary));
  }

  /** All that makes the check fail: what is wrong, not decided or skipped. Empty if nothing does. */
  findings(): string {
    const { sections, findings, claims, skipped, holds } = this.view;
    const ids = new Map(
      sections.flatMap((section, i) => section.findings.map((one, k) => [one, findingId(i, k)] as const)),
    );
    const faults = findings
      .filter((one) => !one.holds)
      .map((one) => this.part('a finding', () => briefItem(one, this.html, one.subject, ids.get(one) ?? '')));
    const unread = skipped.map((one) => badgedItem('skipped', this.listed(one), atLine(one.place.line)));
    return holds
      ? ''
      : element('ul', { class: 'findings' }, [
          ...faults,
          ...claims.filter(isWrong).map((one) => this.claim(one)),
          ...unread,
        ]);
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

  private details(i: number, savesPictures: boolean): string {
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

  /** Its name, its lines, its verdicts, and what they rest on. */
  private row({ method: { name, analysis }, where, basis }: MethodSection): string {
    const note = analysis ? basis && `(${basis})` : `No verdicts: ${basis}`;
    return element('summary', {}, [
      element('span', {}, [element('b', {}, plainText(name)), plainText(where)]),
      element('span', { class: 'headlines' }, [
        analysis ? this.part('the verdicts', () => headlineSpans(headlinesOf(analysis)).join('\n')) : '',
        note && element('span', { class: 'settings' }, plainText(note)),
      ]),
    ]);
  }

  /** One row, which unfolds. With `savesPictures`, each picture has a link that saves it. `more` is markup. */
  method(i: number, savesPictures: boolean, more = ''): string {
    return element('details', { class: 'method', id: methodId(i) }, [
      this.row(this.view.sections[i]),
      this.details(i, savesPictures),
      more,
    ]);
  }

  /** What the check does not cover. Where no formula was read, the relations passed over may show why. */
  limits(): string {
    const { lookalikes, sections } = this.view;
    const items = lookalikes.map((one) => element('li', atLine(one.place.line), this.listed(one)));
    const passed = element('details', { class: 'passed', open: sections.length === 0 ? '' : undefined }, [
      element('summary', {}, `${plural(items.length, 'relation')} passed over as no formula`),
      element('ul', { class: 'index' }, items),
    ]);
    return [
      items.length > 0 ? passed : '',
      sections.length > 0 ? element('p', { class: 'source' }, SCOPE) : '',
    ].join('');
  }
}
