/** A page that shows results as one types gets them in pieces, so that it can show each at once and stop between two. */
import { withBudget } from '../../exact/budget.js';
import { isIntegerTooLong } from '../../exact/integer-limit.js';
import { fileStem } from '../../emit/document/free-text.js';
import { HtmlPrinter, picture } from '../../emit/report/html.js';
import { asKey } from '../../syntax/errors.js';
import type { Edit } from '../../syntax/traced.js';
import { failureOf, type Face, type Failure } from '../face.js';
import type { MethodFormat } from './files.js';
import type { Parameter } from './parameters.js';

export interface OfferedFile {
  readonly label: string;
  readonly name: string;
  readonly text?: string;
  /** In place of `text`: what to ask of `methodFileText` or `manuscriptFileText`. */
  readonly format?: MethodFormat;
}

/** Edits that together mend a formula. */
export interface Fix {
  readonly label: string;
  readonly edits: readonly Edit[];
}

export interface Mark {
  readonly line: number;
  readonly message: string;
  /** For what is not decided or was skipped, and so may be right. */
  readonly isDoubt?: boolean;
  /** Any one of them will do. Their characters are marked in place of the line. */
  readonly fixes?: readonly Fix[];
}

export interface Content {
  /** Markup, in which a user's text is escaped. It needs KaTeX's style sheet. */
  readonly html: string;
  readonly files?: readonly OfferedFile[];
  /** A method file that the page may open. */
  readonly method?: OfferedFile;
  /** Whether `html` is one `details` element, whose summary stands in place of a title. */
  readonly isFolded?: boolean;
  /** What a check finds fault with. */
  readonly marks?: readonly Mark[];
}

export interface Section extends Content {
  readonly kind: 'section';
  readonly id: string;
  readonly title: string;
  /** Why there is no content. The other sections may still stand. */
  readonly failure?: Failure;
}

export type Update =
  | Section
  | { readonly kind: 'progress'; readonly words: string }
  | { readonly kind: 'parameters'; readonly parameters: readonly Parameter[] };

export type Updates = Generator<Update, void>;

export const HTML = new HtmlPrinter(true);

const TOO_LONG =
  'this needs a longer integer than this browser can hold. Use fewer digits or points. Chromium and the installed Offstep hold longer integers than Firefox does.';

/** As `failureOf`, and a fault of Offstep's own is told as one. */
export function anyFailure(error: unknown, { spell = asKey }: Face): Failure {
  if (isIntegerTooLong(error)) return { message: TOO_LONG, isRefusal: true };
  const cause = error instanceof Error ? error.message : String(error);
  return (
    failureOf(error, spell) ?? {
      message: `Offstep has met a fault of its own (${cause}). Please report it with your input.`,
      isRefusal: false,
    }
  );
}

/** Announces a section and then makes it. One without content is left out. */
export function* sectionOf(
  face: Face,
  { id, title, budget }: { id: string; title: string; budget?: number },
  make: () => Content,
): Updates {
  yield { kind: 'progress', words: title };
  let section: Section;
  try {
    section = { kind: 'section', id, title, ...withBudget(budget, make) };
  } catch (error) {
    section = { kind: 'section', id, title, html: '', failure: anyFailure(error, face) };
  }
  if (section.html || section.failure) yield section;
}

export function offered(label: string, stem: string, extension: string, text?: string): OfferedFile {
  return { label, name: `${fileStem(stem)}.${extension}`, text };
}

/** Pictures, each with its file. */
export function pictures(stem: string, svgs: readonly string[]): Required<Pick<Content, 'html' | 'files'>> {
  return {
    html: svgs.map((svg) => picture(svg)).join(''),
    files: svgs.map((svg, i) =>
      i === 0
        ? offered('Picture (SVG)', stem, 'svg', svg)
        : offered(`Picture ${i + 1} (SVG)`, `${stem}-${i + 1}`, 'svg', svg),
    ),
  };
}
