import { pairsIn, type Paper } from '../../api/live/paper.js';
import { looksLikeManuscript, manuscriptName } from '../../api/live/reading.js';
import { decodeForEditor } from '../../api/manuscript-file.js';
import { find } from '../dom.js';
import { MANUSCRIPT, MISPRINTED_PAPER } from '../examples.js';
import { textOf } from '../parts/desk.js';
import { fieldsUnder } from '../state/workspace.js';
import type { Job } from '../work/jobs.js';
import { Tab, type Shared } from './tab.js';

const READINGS = { formulas: 'Bare formulas', manuscript: 'A manuscript' };

export class PaperTab extends Tab {
  /** Each has, in `data-orders`, the orders of equation for which it has a meaning. */
  private readonly claims = [...document.querySelectorAll<HTMLElement>('#paper [data-orders]')];

  constructor(shared: Shared) {
    super(shared, 'paper', {
      label: 'The paper',
      invitation:
        'Paste or drop a manuscript here, in LaTeX, Word or Markdown. Its formulas alone will do too.',
      decode: decodeForEditor,
      fileName: (text) => (this.isManuscript ? manuscriptName(text) : 'formulas.tex'),
      choices: [
        { group: '', label: 'A new paper', value: 'new', sheet: { text: '' } },
        { group: '', label: 'An example with a misprint', value: 'example', sheet: MISPRINTED_PAPER },
        { group: '', label: 'A whole manuscript', value: 'manuscript', sheet: MANUSCRIPT },
      ],
    });
  }

  private get looks(): keyof typeof READINGS {
    return looksLikeManuscript(this.sheet.text ?? '') ? 'manuscript' : 'formulas';
  }

  /** An empty text is always taken for formulas, which ask for a paste. */
  private get isManuscript(): boolean {
    const { reading = this.looks, text = '' } = this.sheet;
    return reading === 'manuscript' && text.trim() !== '';
  }

  private applies(claim: HTMLElement): boolean {
    return claim.dataset.orders?.split(' ').includes(this.sheet.odeOrder ?? '1') ?? true;
  }

  private paper(): Paper {
    const { text: formulas = '', odeOrder = '1', parameters = '', letters, fit = '' } = this.sheet;
    const foreign = this.claims
      .filter((claim) => !this.applies(claim))
      .map((claim) => find<HTMLInputElement>('input', claim).name);
    const claims = Object.entries(fieldsUnder(this.sheet, 'claim.')).filter(
      ([key, value]) => value.trim() && !foreign.includes(`claim.${key}`),
    );
    return { formulas, odeOrder, parameters, letters, fit, claims: Object.fromEntries(claims) };
  }

  protected job(): Job {
    if (!this.isManuscript) return { kind: 'paper', paper: this.paper() };
    const { text = '', file = manuscriptName(text), parameters = '', letters = '' } = this.sheet;
    return {
      kind: 'manuscript',
      manuscript: textOf('paper', { text, file }),
      set: Object.fromEntries(pairsIn(parameters)),
      letters: Object.fromEntries(pairsIn(letters)),
    };
  }

  override render(isOpened: boolean): void {
    super.render(isOpened);
    for (const claim of this.claims) claim.hidden = !this.applies(claim);
    const { isManuscript } = this;
    for (const part of document.querySelectorAll<HTMLElement>('#paper .for-formulas'))
      part.hidden = isManuscript;
    find('#paper .inputs').hidden =
      !isManuscript || !/^[^%\n]*\\(?:input|include|subfile)\b/m.test(this.sheet.text ?? '');
    find('#paper [name=reading] option').textContent = `${READINGS[this.looks]}, by its looks`;
  }
}
