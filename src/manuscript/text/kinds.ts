/** What kind of file a text is, by its looks. Nothing here parses it, so a face may ask before it loads a reader. */

/** Begins the text that is made of a Word file. */
export const TRANSCRIPT_MARK = '\\fromword ';
export const MARKDOWN_NAME = /\.(?:md|markdown|mdx|myst|[qrj]md)$/i;

const TEXT_NAME = /\.(?:txt|rst|rest)$/i;
const YAML_NAME = /\.(?:ya?ml|json)$/i;

export const isTranscript = (text: string): boolean => text.startsWith(TRANSCRIPT_MARK);

export const isNotebook = (text: string): boolean =>
  /^\s*\{\s*"/.test(text) && /"(?:cells|worksheets)"\s*:\s*\[/.test(text);

export const isLatexDocument = (text: string): boolean =>
  /^[ \t\ufeff]*\\(?:documentclass|begin\{document\}|ifdefined\\section)/m.test(text);

/** MyST may hold the same marks in a fence. */
export const hasRstMathematics = (text: string): boolean =>
  /^[ \t]*\.\. +(?:math::|default-role:: *math)|:math:`/m.test(text) && !text.includes('{eval-rst}');

const FRONT_MATTER = /^---[ \t]*\r?\n[^]*?\n(?:---|\.\.\.)[ \t]*\r?\n(?=\s*\S)/;

/** The first line that is no comment of YAML, Python or Julia, and no fence. */
const firstLine = (text: string): string => /^[ \t]*(?!#|```|---|%YAML)(\S.*)/m.exec(text)?.[1] ?? '';

const CODE =
  /^(?:(?:@doc +)?(?:raw|[ru])?(?:"""|''')|(?:import|using|module|export) +[\w.]+(?: *$|[,:]| as )|from +[\w.]+ +import |(?:def|class|function) +[\w.!]+[(:])/;

/** Python or Julia. */
export function isProgram(text: string, file: string): boolean {
  if (/\.(?:py|jl)$/i.test(file)) return true;
  return !MARKDOWN_NAME.test(file) && CODE.test(firstLine(text)) && /"""|'''/.test(text);
}

/** Keys that only a method file or a problem file has. */
const OWN_KEY = /^[ \t{-]*"?(?:formulas|tableau|given|interpolate|collocate|equations)"?[ \t]*:/m;
const ANY_KEY = /^[ \t{-]*(?:["']?\w+["']?[ \t]*:|$)/;
const MATHEMATICS = /\$|\\[[(]|\\begin\{|math::|:math:|\{math\}|```math/;
const FORMULA_OR_SENTENCE = /[_^][^=\n]{1,80}=|(?: \p{L}{1,20},?){8}/u;

/** False for what is meant as a method file or a problem file, however broken. The name counts only where the content leaves it open. */
export function mayBeManuscript(text: string, file = ''): boolean {
  if (isTranscript(text) || isNotebook(text)) return true;
  const body = text.replace(FRONT_MATTER, '');
  const opensWithKey = ANY_KEY.test(firstLine(body));
  const marksMathematics = MATHEMATICS.test(body.replace(/^[ \t]*#.*/gm, ''));
  if (/\.(?:tex|ltx)$/i.test(file)) return true;
  if (OWN_KEY.test(text) && (opensWithKey || YAML_NAME.test(file))) return false;
  if (isLatexDocument(text) || isProgram(text, file)) return true;
  if (OWN_KEY.test(text)) return marksMathematics;
  if (MARKDOWN_NAME.test(file) || TEXT_NAME.test(file)) return true;
  if (YAML_NAME.test(file)) return marksMathematics && !opensWithKey;
  return marksMathematics || (!opensWithKey && FORMULA_OR_SENTENCE.test(body));
}
