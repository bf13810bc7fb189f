/** Counts as LaTeX does, and prints a \tag on each row whose number is sure. A count that is not sure is NaN. */
import { MATH_ENVIRONMENT } from '../markup.js';
import type { Expander } from './expander.js';
import { GAP } from './files.js';
import { plainMacro } from './macros.js';
import type { Output } from './output.js';
import { environmentOf, insertedAt, spelt, split, type Token } from './tokens.js';

const DIVISIONS = ['chapter', 'section', 'subsection', 'subsubsection'];
const ARTICLES = /^(?:(?:ext)?article|scrartcl|amsart|standalone|minimal)$/;
const BOOKS = /^(?:(?:ext)?(?:book|report)|scrbook|scrreprt|memoir)$/;
/** These count equations from 1 on, and have their own ways with sections and appendices. */
const JOURNALS = /^(?:elsarticle|IEEEtran|llncs|svjour3?|sn-jnl|revtex[\d-]*|acmart)$/;

const ONE_NUMBER = /^(?:equation|multline|dmath)$/;
const BY_ROW = /^(?:(?:fl|x)?align(?:at)?|gather|(?:IEEE)?eqnarray|numcases)$/;
const UNNUMBERED = /\*$|^(?:display)?math$/;
const LETTERED = /^(?:subequations|dgroup)$/;

const ROMAN = ' i ii iii iv v vi vii viii ix'.split(' ');
const letter = (count: number): string | undefined => 'abcdefghijklmnopqrstuvwxyz'[count - 1];
const roman = (count: number): string | undefined =>
  count > 0 && count < 40 ? 'x'.repeat(count / 10) + ROMAN[count % 10] : undefined;
const STYLES = new Map<string, (count: number) => string | undefined>([
  ['\\arabic', (count) => (Number.isNaN(count) ? undefined : String(count))],
  ['\\alph', letter],
  ['\\Alph', (count) => letter(count)?.toUpperCase()],
  ['\\roman', roman],
  ['\\Roman', (count) => roman(count)?.toUpperCase()],
]);

export class Numbering {
  private readonly counts = new Map([...DIVISIONS, 'equation'].map((counter) => [counter, 0]));
  /** The counters that start anew when another one steps. */
  private readonly children = new Map<string, Set<string>>();
  private documentClass: string | undefined;
  private hasChapters = false;
  private isMainMatter = true;
  /** With some packages, an equation has a number only if the text refers to it. */
  private isByReference = false;
  private display: { readonly name: string; readonly depth: number; hasNumber: boolean } | undefined;
  /** The count of equations outside of each open `subequations`. */
  private readonly outerCounts: number[] = [];

  constructor(
    private readonly tex: Expander,
    private readonly output: Output,
  ) {
    for (const counter of this.counts.keys()) this.show(counter, `\\arabic{${counter}}`);
    this.within('subsection', 'section');
    this.within('subsubsection', 'subsection');
    this.counts.set('secnumdepth', 3);
  }

  private show(counter: string, format: string): void {
    this.tex.define(`\\the${counter}`, plainMacro(split(format)));
  }

  private within(counter: string, parent: string, isShown = true, style = '\\arabic'): void {
    this.children.set(parent, (this.children.get(parent) ?? new Set<string>()).add(counter));
    if (isShown) this.show(counter, `\\the${parent}.${style}{${counter}}`);
  }

  private count(counter: string): number {
    return this.counts.get(counter) ?? NaN;
  }

  private set(counter: string, count: number): void {
    this.counts.set(counter, this.tex.conditions.isInDoubt && count !== this.count(counter) ? NaN : count);
  }

  private step(counter: string): void {
    this.set(counter, this.count(counter) + 1);
    const reset = new Set(this.children.get(counter));
    for (const child of reset) {
      this.set(child, 0);
      for (const next of this.children.get(child) ?? []) reset.add(next);
    }
  }

  private word(): string {
    return spelt(this.tex.expanded(this.tex.input.argument()));
  }

  private number(): number {
    const word = this.word();
    const [, counter] = /^\\value\{(\w+)\}$/.exec(word) ?? [];
    return counter ? this.count(counter) : /^[-+]?\d+$/.test(word) ? Number(word) : NaN;
  }

  /** What \theequation prints, with a ? or a command where that is not known. */
  private shown(token: Token): string {
    return spelt(this.tex.expanded([insertedAt(token, '\\theequation')]))
      .replace(
        /(\\[A-Za-z]+)\s*\{(\w+)\}/g,
        (_, style: string, counter: string) => STYLES.get(style)?.(this.count(counter)) ?? '?',
      )
      .replace(/[{}\s]/g, '');
  }

  private endRow(token: Token, display: { hasNumber: boolean }): void {
    if (display.hasNumber) {
      this.step('equation');
      const number = this.shown(token);
      // Before the first chapter, the classes differ.
      if (/^(?!0\.)[\w.'-]+$/.test(number) && !this.isByReference)
        this.output.print(insertedAt(token, `\\tag{${number}}`));
    }
    display.hasNumber = true;
  }

  private useChapters(): void {
    this.hasChapters = true;
    this.counts.set('secnumdepth', 2);
    this.within('section', 'chapter');
    this.within('equation', 'chapter', !this.children.get('section')?.has('equation'));
  }

  private useClass(name: string): void {
    this.documentClass = name;
    if (BOOKS.test(name)) this.useChapters();
    else if (name.startsWith('siam')) this.within('equation', 'section');
    else if (/^(?:IEEEtran|revtex)/.test(name)) this.show('section', '?');
    else if (!ARTICLES.test(name) && !JOURNALS.test(name)) this.show('equation', '?');
  }

  private beginDivision(name: string): void {
    if (name === 'chapter' && !this.hasChapters && this.documentClass === undefined) this.useChapters();
    const isNumbered = this.tex.input.peek() !== '*' && (name !== 'chapter' || this.isMainMatter);
    if (isNumbered && !(DIVISIONS.indexOf(name) > this.count('secnumdepth'))) this.step(name);
  }

  private beginAppendix(): void {
    const top = this.hasChapters ? 0 : 1;
    for (const counter of DIVISIONS.slice(top, top + 2)) this.set(counter, 0);
    this.show(DIVISIONS[top], `\\Alph{${DIVISIONS[top]}}`);
    if (JOURNALS.test(this.documentClass ?? '')) this.show('equation', '?');
  }

  private followEnvironment(token: Token): void {
    const { begins = '', ends = '' } = environmentOf(token.text);
    if (LETTERED.test(begins)) {
      this.step('equation');
      const parent = this.shown(token);
      this.outerCounts.push(this.count('equation'));
      this.counts.set('equation', 0);
      // These end with the environment, whose group has not begun yet.
      const formats = `\\def\\theparentequation{${parent}}\\def\\theequation{${parent}\\alph{equation}}`;
      this.tex.input.putBack(split(formats).map((text) => insertedAt(token, text)));
    } else if (LETTERED.test(ends)) this.counts.set('equation', this.outerCounts.pop() ?? NaN);
    else if (ONE_NUMBER.test(begins) || BY_ROW.test(begins)) {
      if (this.display) this.counts.set('equation', NaN);
      this.display = { name: begins, depth: this.tex.meanings.depth + 1, hasNumber: true };
    } else if (ends === this.display?.name) {
      this.endRow(token, this.display);
      this.display = undefined;
    } else if (begins === 'appendices') this.show('equation', '?');
    else if (MATH_ENVIRONMENT.test(begins) && !UNNUMBERED.test(begins)) this.counts.set('equation', NaN);
  }

  /** Follows a token that is printed. */
  private follow(token: Token): void {
    const { display, tex } = this;
    const name = token.text.slice(1);
    if (name.endsWith('}')) this.followEnvironment(token);
    else if (DIVISIONS.includes(name)) this.beginDivision(name);
    else if (name === 'appendix') this.beginAppendix();
    else if (/^(?:front|main|back)matter$/.test(name)) this.isMainMatter = name === 'mainmatter';
    else if (/^IEEE(?:yes|no)|^(?:appendices|c@equation)$/.test(name) && name !== 'IEEEnonumber')
      this.show('equation', '?');
    else if (display && /^(?:(?:IEEE)?nonumber|notag|tag)$/.test(name)) display.hasNumber = false;
    else if (name === '\\' && display?.depth === tex.meanings.depth && BY_ROW.test(display.name))
      this.endRow(token, display);
  }

  /** True if the token has been carried out, and is not printed. */
  read(token: Token): boolean {
    const { input, isInMath } = this.tex;
    const { text } = token;
    // Mathematics that a package has begun may have numbers.
    if ((text === '_' || text === '^') && !isInMath && input.peek() === '{') this.counts.set('equation', NaN);
    if (text[0] !== '\\') return false;
    const style = STYLES.get(text);
    if (style) this.output.print(insertedAt(token, style(this.count(this.word())) ?? '?'));
    else if (text === GAP) for (const counter of [...DIVISIONS, 'equation']) this.counts.set(counter, NaN);
    else if (text === '\\newcounter') {
      const [counter, parent] = [this.word(), input.optional()];
      this.counts.set(counter, 0);
      this.show(counter, `\\arabic{${counter}}`);
      if (parent) this.within(counter, spelt(parent), false);
    } else if (text === '\\setcounter') this.set(this.word(), this.number());
    else if (text === '\\addtocounter') {
      const counter = this.word();
      this.set(counter, this.count(counter) + this.number());
    } else if (/^\\(?:ref)?stepcounter$/.test(text)) this.step(this.word());
    else if (/^\\(?:numberwithin|counterwithin|counterwithout|@addtoreset)$/.test(text)) {
      const [isShown, own] = [!input.accept('*') && text !== '\\@addtoreset', spelt(input.optional() ?? [])];
      const [counter, parent] = [this.word(), this.word()];
      if (text !== '\\counterwithout') this.within(counter, parent, isShown, own || undefined);
      else if (this.children.get(parent)?.delete(counter) && isShown)
        this.show(counter, `\\arabic{${counter}}`);
    } else if (/^\\(?:documentclass|usepackage|mathtoolsset)$/.test(text)) {
      const [options, name] = [spelt(input.optional() ?? []), this.word()];
      if (text === '\\documentclass' && this.documentClass === undefined) this.useClass(name);
      this.isByReference ||= /\bautonum\b|showonlyrefs(?!\s*=\s*false)/.test(`${options} ${name}`);
    } else return (this.follow(token), false);
    return true;
  }
}
