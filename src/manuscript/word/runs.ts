/** The text that runs show, in prose and in equations. A field, such as the number of an equation, spans several runs. */
import { fromSymbolFont } from './characters.js';
import { childOf, isOn, type Element } from './xml.js';

/** Stands for a sign of a special font, or for an equation that a field draws. */
export const UNKNOWN = '\ufffd';

/** Word nests no more fields than this. */
const MOST_FIELDS = 20;

const FIXED: Readonly<Record<string, string>> = {
  'w:tab': '\t',
  'w:ptab': '\t',
  'w:br': '\n',
  'w:cr': '\n',
  'w:noBreakHyphen': '-',
};

const inSymbolFont = (text: string): string =>
  text.replace(/[^]/gu, (key) => fromSymbolFont(key.codePointAt(0) ?? 0) ?? UNKNOWN);

export const isHidden = (run: Element): boolean => isOn(childOf(run, 'w:rPr', 'w:vanish'));

export class Runs {
  /** A field has its code first, and then the result that Word showed when it saved the file. */
  private fields: { code: string; result?: string }[] = [];
  private readonly counts = new Map<string, number>();

  /** The text, unless it is a part of a field's code. */
  private shown(text: string): string {
    const field = this.fields.at(-1);
    if (field?.result !== undefined) field.result += text;
    const coded = this.fields.findLast(({ result }) => result === undefined);
    if (coded) coded.code += text;
    return coded ? '' : text;
  }

  /** What a field shows besides its saved result. MathType numbers equations with buttons around SEQ fields. */
  private computed(code: string, result = ''): string {
    const [, kind = '', name = '', rest = ''] = /^\s*(\w+)\s+(\S+)([^]*)/.exec(code) ?? [];
    if (/^EQ$/i.test(kind)) return UNKNOWN;
    if (/^(?:MACRO|GOTO)BUTTON$/i.test(kind) && !result) return rest.replace(/\\\* *\w+/g, '').trim();
    if (!/^SEQ$/i.test(kind)) return '';
    const stated = /^\d+$/.exec(result)?.[0] ?? /\\r *(\d+)/.exec(rest)?.[1];
    const count = stated ? Number(stated) : (this.counts.get(name) ?? 0) + Number(!rest.includes('\\c'));
    this.counts.set(name, count);
    return result || rest.includes('\\h') ? '' : String(count);
  }

  /** What follows the runs of a w:fldSimple, whose text was `result`. */
  afterSimpleField({ attributes }: Element, result: string): string {
    return this.shown(this.computed(attributes.instr ?? '', result));
  }

  /** Undefined for a child that is no text, such as a picture. */
  textOf({ name, attributes, text }: Element, run: Element): string | undefined {
    if (name === 'w:fldChar') {
      const kind = attributes.fldCharType;
      const field = kind === 'begin' ? undefined : this.fields.pop();
      if (kind === 'begin') this.fields = [...this.fields.slice(-MOST_FIELDS), { code: '' }];
      if (field && kind === 'separate') this.fields.push({ ...field, result: '' });
      return field && kind === 'end' ? this.shown(this.computed(field.code, field.result)) : '';
    }
    if (name === 'w:instrText') return this.shown(text);
    if (isHidden(run) || /^(?:[mw]:rPr|w:softHyphen|w:commentReference|w:delText)$/.test(name)) return '';
    if (name === 'w:sym')
      return this.shown(
        (attributes.font === 'Symbol' &&
          fromSymbolFont(parseInt(attributes.char?.slice(-4) ?? '', 16) || 0)) ||
          UNKNOWN,
      );
    if (name !== 'w:t' && name !== 'm:t') return FIXED[name] && this.shown(FIXED[name]);
    const isSymbol = childOf(run, 'w:rPr', 'w:rFonts')?.attributes.ascii === 'Symbol';
    return this.shown((isSymbol ? inSymbolFont(text) : text).replace(/[\r\n]/g, ' '));
  }

  /** A code that is never closed must not hide the rest of the paper. */
  endParagraph(): void {
    this.fields = this.fields.filter(({ result }) => result !== undefined);
  }
}
