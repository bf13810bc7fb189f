/** Walks the body of a Word file and its notes, and gives the paragraphs and tables in the order of reading. */
import type { Parts } from './archive.js';
import { equationOf } from './omml.js';
import { isHidden, Runs, UNKNOWN } from './runs.js';
import { childOf, childrenOf, descendantsOf, isDeleted, type Element } from './xml.js';

export type Piece =
  | { readonly kind: 'text'; readonly text: string; readonly script?: '_' | '^' }
  | { readonly kind: 'math'; readonly latex: string; readonly isDisplay: boolean }
  | {
      readonly kind: 'unread';
      readonly reason: string;
      readonly label?: string;
      readonly isPicture?: boolean;
    };

/** It shows something. */
export interface Paragraph {
  readonly pieces: readonly Piece[];
  /** The name of its style, which is English in any language of Word. */
  readonly style: string;
}

export interface Table {
  /** Each cell is a list of paragraphs. */
  readonly rows: readonly (readonly (readonly Paragraph[])[])[];
}

export type Block = Paragraph | Table;

const REASONS = {
  object:
    'it has an equation of MathType or of the old Equation Editor, which is not read. Convert it to a Word equation, or type it anew with Insert > Equation.',
  picture:
    'it has a picture, which is not read. If that is an equation, type it with Insert > Equation. If it is a figure, give it a caption.',
  sign: 'it has a sign of a special font or an EQ field, which is not read. Type the formula with Insert > Equation.',
  file: 'another file is taken in here, and was not read. Open the document in Word, and save it as one file.',
};
const SCRIPTS = new Map<string | undefined, '_' | '^'>([
  ['subscript', '_'],
  ['superscript', '^'],
]);

export const paragraphsIn = (block: Block): readonly Paragraph[] =>
  'rows' in block ? block.rows.flat(2) : [block];

class Walk {
  private readonly runs = new Runs();
  private readonly styles: ReadonlyMap<string | undefined, string | undefined>;
  /** The text boxes of the paragraph in hand. */
  private boxes: Element[] = [];
  /** The kind and the id of each note that the text refers to. */
  readonly notes = new Set<string>();

  constructor(styles: Element | undefined) {
    this.styles = new Map(
      childrenOf(styles, 'w:style').map((style) => [
        style.attributes.styleId,
        childOf(style, 'w:name')?.attributes.val,
      ]),
    );
  }

  private equation(math: Element, isDisplay: boolean): Piece[] {
    const { latex, unknown } = equationOf(math, this.runs);
    if (!unknown) return latex.trim() ? [{ kind: 'math', latex, isDisplay }] : [];
    const reason = `its equation has ${unknown}, so it is not read. Type that part anew.`;
    return [{ kind: 'unread', reason, label: /\\tag\{([^{}[\]]*)\}/.exec(latex)?.[1] }];
  }

  private graphic(element: Element): Piece[] {
    const boxes = descendantsOf(element, 'w:txbxContent');
    for (const box of boxes) this.boxes.push(box);
    const [object] = [...descendantsOf(element, 'OLEObject'), ...descendantsOf(element, 'w:objectEmbed')];
    if (/equation|math/i.test(object?.attributes.ProgID ?? object?.attributes.progId ?? ''))
      return [{ kind: 'unread', reason: REASONS.object }];
    const isPicture =
      object || ['blip', 'imagedata', 'contentPart'].some((name) => descendantsOf(element, name).length > 0);
    return isPicture && boxes.length === 0
      ? [{ kind: 'unread', reason: REASONS.picture, isPicture: true }]
      : [];
  }

  private run(run: Element): Piece[] {
    const script = SCRIPTS.get(childOf(run, 'w:rPr', 'w:vertAlign')?.attributes.val);
    return run.children.flatMap((child): Piece[] => {
      const text = this.runs.textOf(child, run);
      if (text !== undefined) return text ? [{ kind: 'text', text, script }] : [];
      if (/^w:(?:foot|end)noteReference$/.test(child.name))
        this.notes.add(`${child.name} ${child.attributes.id}`);
      return isHidden(run) ? [] : this.graphic(child);
    });
  }

  private pieces(parent: Element): Piece[] {
    return parent.children.flatMap((child): Piece[] => {
      const { name } = child;
      if (name === 'w:r' || name === 'm:r') return this.run(child);
      if (name === 'm:oMath') return this.equation(child, parent.name === 'm:oMathPara');
      const inner = name.endsWith('Pr') ? [] : this.pieces(child);
      const text = name === 'w:fldSimple' && this.runs.afterSimpleField(child, textOf(inner));
      return text ? [...inner, { kind: 'text', text }] : inner;
    });
  }

  private table(table: Element): Table {
    const kept = (parent: Element, name: string): Element[] =>
      childrenOf(parent, name).filter((one) => !isDeleted(childOf(one, `${name}Pr`)));
    return {
      rows: kept(table, 'w:tr').map((row) =>
        kept(row, 'w:tc').map((cell) => this.blocks(cell).flatMap(paragraphsIn)),
      ),
    };
  }

  blocks(parent: Element): Block[] {
    let pieces: Piece[] = [];
    return parent.children.flatMap((child, i): Block[] => {
      if (child.name === 'w:tbl') return [this.table(child)];
      if (/^w:(?:altChunk|subDoc)$/.test(child.name))
        return [{ pieces: [{ kind: 'unread', reason: REASONS.file }], style: '' }];
      if (!/^(?:w:p|m:oMath(?:Para)?)$/.test(child.name)) return this.blocks(child);
      for (const piece of this.pieces(child.name === 'w:p' ? child : { ...parent, children: [child] }))
        pieces.push(piece);
      // A paragraph whose end is deleted runs on into the next.
      if (isDeleted(childOf(child, 'w:pPr', 'w:rPr')) && parent.children[i + 1]?.name === 'w:p') return [];
      this.runs.endParagraph();
      const [own, boxes] = [withUnknownSigns(pieces), this.boxes];
      [pieces, this.boxes] = [[], []];
      const id = childOf(child, 'w:pPr', 'w:pStyle')?.attributes.val ?? '';
      const isShown = own.some((piece) => piece.kind !== 'text' || piece.text.trim() !== '');
      return [
        ...(isShown ? [{ pieces: own, style: this.styles.get(id) ?? id }] : []),
        ...boxes.flatMap((box) => this.blocks(box)),
      ];
    });
  }
}

export const textOf = (pieces: readonly Piece[]): string =>
  pieces.map((piece) => (piece.kind === 'text' ? piece.text : '')).join('');

/** Such a sign matters where it may be a part of a formula, and not where it is a bullet. */
function withUnknownSigns(pieces: Piece[]): Piece[] {
  const text = textOf(pieces);
  const matters = /[=+]|^[\s\ufffd\d().]*$/.test(text) || pieces.some(({ kind }) => kind === 'math');
  const at = pieces.findIndex((piece) => piece.kind === 'text' && piece.text.includes(UNKNOWN));
  return at >= 0 && matters ? pieces.toSpliced(at, 0, { kind: 'unread', reason: REASONS.sign }) : pieces;
}

/** The notes follow the body. One whose mark was deleted is left out. */
export function blocksOf({ document, footnotes, endnotes, styles }: Parts): Block[] {
  const walk = new Walk(styles);
  const body = walk.blocks(document);
  const notes = [...(footnotes?.children ?? []), ...(endnotes?.children ?? [])];
  return body.concat(
    notes.flatMap((note) =>
      walk.notes.has(`${note.name}Reference ${note.attributes.id}`) ? walk.blocks(note) : [],
    ),
  );
}
