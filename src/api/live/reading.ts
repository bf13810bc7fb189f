/** What a pasted text is, by its looks. A page asks at each key, so nothing here parses it. */
import { hasRstMathematics, isNotebook, isTranscript } from '../../manuscript/text/kinds.js';

const DOCUMENT = /^[ \t]*\\(?:documentclass|begin\{document\})/m;
/** One that is not closed runs to the end, as it does while it is being typed. */
const MATHEMATICS =
  /\\begin\{([a-zA-Z]{0,8}(?:equation|align|gather|multline|array|math|tabular|split|cases)[a-z*]*)\}[^]*?(?:\\end\{\1\}|$)|\\\[[^]*?(?:\\\]|$)|\\\([^]*?(?:\\\)|$)|(\$\$?)[^]*?(?:\2|$)/g;
const ESCAPE_OR_COMMENT = /\\[\\$%]|%.*/g;
const COMMAND = /\\[A-Za-z]+\*?(?:\s?\{[^{}]*\})*/g;
const WORD = /(?:^|\s)\p{L}{2,}[,.:;]?(?:\s|$)/u;
/** Of a line that is a formula, or a part of one, without marks around it. */
const SIGNS = /=|^\s*[-+−&]|[_^]\{/;

/** No formula has three words in a row. */
const SENTENCE = /(?:^|\s)(?:\p{L}{2,},? ){2}\p{L}{2,}[,.:;]?(?:\s|$)/u;

/** The lines without their comments, commands and delimited mathematics. */
function outsideMathematics(text: string): { lines: string[]; hasMathematics: boolean } {
  const visible = text.replace(ESCAPE_OR_COMMENT, ' ');
  const outside = visible.replace(MATHEMATICS, ' ');
  return { lines: outside.replace(COMMAND, ' ').split('\n'), hasMathematics: outside !== visible };
}

const isDocument = (text: string): boolean =>
  DOCUMENT.test(text) || isTranscript(text) || isNotebook(text) || hasRstMathematics(text);

const isWords = (line: string): boolean => WORD.test(line) && !SIGNS.test(line);

function hasWordsBesideMathematics(text: string): boolean {
  const { lines, hasMathematics } = outsideMathematics(text);
  return hasMathematics && lines.some(isWords);
}

/** A sentence, or words with no sign of a formula. */
function hasProse(text: string): boolean {
  const { lines } = outsideMathematics(text);
  return (
    lines.some((line) => SENTENCE.test(line)) ||
    (lines.some(isWords) && !lines.some((line) => SIGNS.test(line)))
  );
}

/** A whole document, words beside delimited mathematics, or prose. The reader of bare formulas refuses all three. */
export function looksLikeManuscript(text: string): boolean {
  return isDocument(text) || hasWordsBesideMathematics(text) || hasProse(text);
}

/** For a manuscript without a name. The extension tells whether a % begins a comment, and whether equations are numbered. */
export function manuscriptName(text: string): string {
  if (isNotebook(text)) return 'manuscript.ipynb';
  if (hasRstMathematics(text) && !DOCUMENT.test(text)) return 'manuscript.rst';
  const isLatex = DOCUMENT.test(text) || /^[ \t]*(?:%|\\(?:(?:sub)*section|newcommand|def)\b)/m.test(text);
  return !isLatex && /\$\$|^(?:#+ |```)/m.test(text) ? 'manuscript.md' : 'manuscript.tex';
}

/** A command, a display or a sentence that starts at the margin, where a YAML file has only keys and comments. */
const NOT_YAML = /^(?:\\|\$\$|\p{L}+,? \S+ \S)/mu;
/** A method that is found in a manuscript names the lines that it came from. */
const FOUND_METHOD = /^source: ".*, (?:line|paragraph)s? \d+(?: to \d+)?"/m;

/** Whether a text that should be a method or a problem is a manuscript, or comes from one. LaTeX under `given` is not enough. */
export function holdsManuscript(text: string, file = ''): boolean {
  if (
    /\.(?:tex|ltx|md|markdown|qmd|rmd|rst|ipynb)$/i.test(file) ||
    DOCUMENT.test(text) ||
    FOUND_METHOD.test(text)
  )
    return true;
  return NOT_YAML.test(text) && (isDocument(text) || hasWordsBesideMathematics(text));
}
