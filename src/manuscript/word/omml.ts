/** Prints Office Math (OMML, ECMA-376 part 1, section 22.1) as LaTeX. Each element has one entry in a table. */
import { FUNCTIONS } from '../../syntax/latex/words.js';
import { latexOf, NUMBER, WORD } from './characters.js';
import { UNKNOWN, type Runs } from './runs.js';
import { childOf, descendantsOf, isDeleted, isOn, type Element } from './xml.js';

export interface Equation {
  /** With a \tag on each row that has a number. */
  readonly latex: string;
  /** What it holds that cannot be printed. Its LaTeX must then not be used. */
  readonly unknown?: string;
}

const ACCENTS = new Map(
  Object.entries({
    hat: '\u0302^',
    tilde: '\u0303~',
    bar: '\u0304\u0305¯‾',
    breve: '\u0306',
    dot: '\u0307˙',
    ddot: '\u0308¨',
    dddot: '\u20db',
    check: '\u030c',
    vec: '\u20d7\u20d1→',
  }).flatMap(([command, signs]) => [...signs].map((sign) => [sign, `\\${command}`])),
);
const MATRICES: Readonly<Record<string, string>> = { '()': 'pmatrix', '[]': 'bmatrix' };
const NAMES = new RegExp(
  `(?<![A-Za-z\\\\])(?:${FUNCTIONS.join('|')}|ln|log|lim|max|min|det)(?![A-Za-z])`,
  'g',
);
/** Word sets what follows a # at the margin. Authors also type spaces up to there. */
const NUMBERED = new RegExp(
  String.raw`(?:\\#\s*(?:\(([^()\\{}]*)\)|(${NUMBER}))?|(?:\\quad|\\dots|\.\.)\s*\(\s*(${NUMBER})\s*\))[\s.,]*$`,
);
/** Enough to hold the number of a row. */
const TAIL = 80;

function withTag(row: string): string {
  const tail = row.slice(-TAIL);
  const match = NUMBERED.exec(tail);
  if (!match) return row;
  const number = (match[1] ?? match[2] ?? match[3] ?? '').trim();
  return (
    withoutLeader(row.slice(0, row.length - tail.length + match.index)) + (number && ` \\tag{${number}}`)
  );
}

/** Without the spaces and dots that lead up to a number. */
export function withoutLeader(latex: string): string {
  let end = latex.length;
  for (let match; (match = /(?:\s|\.|\\quad|\\dots)$/.exec(latex.slice(Math.max(0, end - 5), end)));)
    end -= match[0].length;
  return latex.slice(0, end);
}

const isProperties = ({ name }: Element): boolean => name.endsWith('Pr');
const contentOf = (element: Element | undefined): Element[] =>
  element?.children.filter((child) => !isProperties(child)) ?? [];
const propertyOf = (element: Element, name: string): Element | undefined =>
  childOf(element, `${element.name}Pr`, `m:${name}`);

function valueOf(element: Element, name: string, fallback: string): string {
  const property = propertyOf(element, name);
  return property ? (property.attributes.val ?? '') : fallback;
}

/** An element with the LaTeX of its arguments. */
type Rule = (parts: Readonly<Record<string, string>>, element: Element, printer: Printer) => string;

const script = (sign: string, text = ''): string => (text.trim() ? `${sign}{${text.trim()}}` : '');

/** Nothing shows where a base begins, so it has braces only if it ends in the same script. */
const scripted: Rule = ({ e = '', sub, sup = '' }, element) => {
  const inner = contentOf(childOf(element, 'm:e')).at(-1)?.name ?? '';
  const isDouble =
    /^m:sSu/.test(inner) &&
    ['Sub', 'Sup'].some((kind) => inner.includes(kind) && element.name.includes(kind));
  const base = isDouble || e.trim() === '' ? `{${e}}` : e.trimEnd();
  return /^'+$/.test(sup.trim())
    ? base + sup.trim() + script('_', sub)
    : base + script('_', sub) + script('^', sup);
};

const limit =
  (command: string, sign: string): Rule =>
  ({ e = '', lim = '' }) =>
    /^\\[a-z]+ ?$/.test(e) ? e.trim() + script(sign, lim) : `${command}{${lim}}{${e}}`;

/** For each element, its arguments and how it is printed. */
const RULES: Readonly<Record<string, readonly [string, Rule]>> = {
  'm:f': [
    'num den',
    ({ num = '', den = '' }, f) =>
      `\\${valueOf(f, 'type', 'bar') === 'noBar' ? 'binom' : 'frac'}{${num}}{${den}}`,
  ],
  'm:sSub': ['e sub', scripted],
  'm:sSup': ['e sup', scripted],
  'm:sSubSup': ['e sub sup', scripted],
  'm:sPre': ['e sub sup', ({ e = '', sub, sup }) => `{}${script('_', sub)}${script('^', sup)}${e}`],
  'm:rad': [
    'deg e',
    ({ deg, e = '' }, rad) =>
      `\\sqrt${deg?.trim() && !isOn(propertyOf(rad, 'degHide')) ? `[${deg}]` : ''}{${e}}`,
  ],
  'm:nary': [
    'sub sup e',
    ({ sub, sup, e = '' }, nary) =>
      `${latexOf(valueOf(nary, 'chr', '∫')).trim()}${isOn(propertyOf(nary, 'subHide')) ? '' : script('_', sub)}${isOn(propertyOf(nary, 'supHide')) ? '' : script('^', sup)} ${e}`,
  ],
  'm:func': ['fName e', ({ fName = '', e = '' }) => `${fName.replace(NAMES, '\\$& ')} ${e}`],
  'm:acc': [
    'e',
    ({ e = '' }, acc, printer) =>
      `${ACCENTS.get(valueOf(acc, 'chr', '\u0302')) ?? printer.refuse('an unknown accent')}{${e}}`,
  ],
  'm:bar': [
    'e',
    ({ e = '' }, bar) => `\\${valueOf(bar, 'pos', 'bot') === 'top' ? 'overline' : 'underline'}{${e}}`,
  ],
  'm:groupChr': [
    'e',
    ({ e = '' }, group) => `\\${valueOf(group, 'pos', 'bot') === 'top' ? 'overbrace' : 'underbrace'}{${e}}`,
  ],
  'm:limLow': ['e lim', limit('\\underset', '_')],
  'm:limUpp': ['e lim', limit('\\overset', '^')],
  'm:box': ['e', ({ e = '' }) => e],
  'm:borderBox': [
    'e',
    ({ e = '' }, box, printer) =>
      childOf(box, 'm:borderBoxPr')?.children.some((one) => one.name.startsWith('m:strike') && isOn(one))
        ? printer.refuse('a part that is struck out')
        : e,
  ],
  'm:phant': [
    'e',
    ({ e = '' }, phant) => (propertyOf(phant, 'show') && !isOn(propertyOf(phant, 'show')) ? '' : e),
  ],
};

/** Text that is set as prose. Its words are a remark, and the rest is still mathematics. */
function remarkOf(text: string): string {
  return text
    .split(/(\p{L}+(?: \p{L}+)*)/u)
    .map((part) =>
      FUNCTIONS.includes(part) ? `\\${part} ` : WORD.test(part) ? `\\text{${part}}` : latexOf(part),
    )
    .join('');
}

class Printer {
  unknown: string | undefined;

  constructor(private readonly runs: Runs) {}

  refuse(what: string): string {
    this.unknown ??= what;
    return '';
  }

  private refuseElement({ name }: Element): string {
    return this.refuse(
      /drawing|pict|object/.test(name)
        ? 'a picture or an object'
        : `the unknown element ${name.slice(0, 40)}`,
    );
  }

  textOf(run: Element): string {
    const text = run.children
      .map((child) => this.runs.textOf(child, run) ?? this.refuseElement(child))
      .join('');
    const format = (name: string): Element | undefined =>
      text.trim() ? childOf(run, 'w:rPr', name) : undefined;
    if (text.includes(UNKNOWN)) this.refuse('a sign of a special font');
    if (isOn(format('w:strike')) || isOn(format('w:dstrike'))) this.refuse('a part that is struck out');
    if (format('w:vertAlign')?.attributes.val?.endsWith('script'))
      this.refuse('text that is raised or lowered by its font');
    return text;
  }

  /** Word cuts runs anywhere, so their text is joined before it is printed. */
  sequence(elements: readonly Element[]): string {
    let [latex, text] = ['', ''];
    for (const element of elements) {
      const isRun = /^[mw]:r$/.test(element.name);
      if (isRun && element.name === 'm:r' && !isOn(childOf(element, 'm:rPr', 'm:nor')))
        text += this.textOf(element);
      else {
        latex +=
          latexOf(text).replace(NAMES, '\\$& ') +
          (isRun ? remarkOf(this.textOf(element)) : this.structure(element));
        text = '';
      }
    }
    return latex + latexOf(text).replace(NAMES, '\\$& ');
  }

  private all(
    element: Element,
    name: string,
    print = (one: Element): string => this.sequence(contentOf(one)),
  ): string[] {
    return contentOf(element).map((child) =>
      child.name === name ? print(child) : this.refuseElement(child),
    );
  }

  private rows(element: Element): string[] {
    return element.name === 'm:m'
      ? this.all(element, 'm:mr', (row) => withTag(this.all(row, 'm:e').join(' & ')))
      : this.all(element, 'm:e').map(withTag);
  }

  private delimited(element: Element): string {
    const [opening, closing] = [valueOf(element, 'begChr', '('), valueOf(element, 'endChr', ')')];
    const [only, other] = contentOf(element).flatMap(contentOf);
    const signs = opening + closing;
    if (!other && /^m:(?:m|eqArr)$/.test(only?.name)) {
      // A brace gathers a system of formulas.
      if (/^\{?\}?$/.test(signs)) return this.structure(only);
      if (Object.hasOwn(MATRICES, signs)) {
        const rows = this.rows(only).map((row) => (only.name === 'm:m' ? row : row.replaceAll('&', '')));
        return environment(MATRICES[signs], rows);
      }
    }
    return (
      latexOf(opening) +
      this.all(element, 'm:e').join(latexOf(valueOf(element, 'sepChr', '|'))) +
      latexOf(closing)
    );
  }

  private structure(element: Element): string {
    const { name } = element;
    if (isDeleted(propertyOf(element, 'ctrlPr'))) {
      const rest = this.sequence(descendantsOf(element, 'm:r'));
      return rest.trim() ? this.refuse('a tracked change of its structure') : '';
    }
    if (name === 'w:fldSimple') {
      const result = this.sequence(contentOf(element));
      return (
        result + this.runs.afterSimpleField(element, result).replace(UNKNOWN, () => this.refuse('a field'))
      );
    }
    if (name === 'm:d') return this.delimited(element);
    if (name === 'm:m') return environment('matrix', this.rows(element));
    if (name === 'm:eqArr') {
      const rows = this.rows(element);
      return rows.length === 1 ? rows[0] : environment('aligned', rows);
    }
    if (!Object.hasOwn(RULES, name)) return this.refuseElement(element);
    const [names, rule] = RULES[name];
    const parts: Record<string, string> = {};
    for (const child of contentOf(element)) {
      const key = names.split(' ').find((one) => child.name === `m:${one}` && !(one in parts));
      if (key) parts[key] = this.sequence(contentOf(child));
      else this.refuseElement(child);
    }
    return rule(parts, element, this);
  }
}

function environment(name: string, rows: readonly string[]): string {
  return `\\begin{${name}}${rows.join(' \\\\ ')}\\end{${name}}`;
}

/** Of an m:oMath. Word can also keep an equation as the LaTeX that was typed. */
export function equationOf(math: Element, runs: Runs): Equation {
  const [printer, content] = [new Printer(runs), contentOf(math)];
  const isTyped =
    content.every(({ name }) => name === 'm:r') &&
    /\\[a-z]{2}|[_^]\{/.test(
      descendantsOf(math, 'm:t')
        .map(({ text }) => text)
        .join(''),
    );
  const latex = isTyped
    ? content
        .map((run) => printer.textOf(run))
        .join('')
        .replace(/\s+/g, ' ')
        .replace(/(?<!\\)[%#]/g, '\\$&')
    : printer.sequence(content);
  return { latex: withTag(latex), unknown: printer.unknown };
}
