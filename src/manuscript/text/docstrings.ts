/** A program in Python or Julia. Its docstrings and its lines of comment are the text, in reStructuredText or Markdown. */
import { Traced } from '../../syntax/traced.js';
import { hasRstMathematics, isProgram } from './kinds.js';
import { shownMarkdown } from './markdown.js';
import { between, tidied, type Markup, type NamedSource, type Printed } from './markup.js';
import { expanded } from './parts.js';
import { shownRst } from './rst.js';

/** Other strings and comments are matched too, since they may hold quotes that open nothing. */
const TEXT =
  /(?<prefix>raw|[rR])?(?<quotes>"""|''')(?<string>[^]*?)(?:(?<!\\)\k<quotes>|$(?![^]))|^#=(?=\s)(?<block>[^]*?)(?:=#|$(?![^]))|(?<comments>(?:^[ \t]*#.*\r?\n?)+)|#.*|"(?:[^"\\\n]|\\.)*"?|(?<![\w)\]'])'(?:[^'\\\n]|\\.)*'?/dgm;
const JULIA = /^[ \t]*(?:end[ \t]*$|using +[A-Z]|@doc\b)/m;

/** Julia sets mathematics between two backticks. */
function withJuliaMathematics(text: Traced): Traced {
  return text.replace(/(?<!`)``[^`]+``(?!`)/g, ({ 0: typed, index }) =>
    between('\\(', text.slice(index + 2, index + typed.length - 2), '\\)'),
  );
}

function print({ text, file }: NamedSource): Printed {
  const isJulia = /\.jl$/i.test(file) || (!/\.py$/i.test(file) && JULIA.test(text));
  const raw = Traced.of(text, { file, line: 1 });
  const escaped = Traced.of(text, { file, line: 1 }, (own) =>
    own.replace(isJulia ? /[\\$]/g : /\\/g, '\\$&'),
  );
  const passages = [...text.matchAll(TEXT)].flatMap(({ groups, indices }) => {
    const { string, block, comments } = indices?.groups ?? {};
    if (comments) return raw.slice(...comments).replace(/^[ \t]*#+ ?/gm, () => '');
    if (block) return raw.slice(...block);
    if (!string) return [];
    // A lone backslash, as in \frac, is taken as its author meant it.
    return groups?.prefix
      ? raw.slice(...string)
      : escaped.slice(...string).replace(/\\([\\$"])/g, ([, sign]) => sign);
  });
  const isRst = hasRstMathematics(text);
  return expanded(
    [raw.slice(0, 0), ...passages]
      .map(tidied)
      .map((passage) =>
        isRst
          ? shownRst(passage)
          : shownMarkdown(isJulia ? withJuliaMathematics(passage) : passage, { hasIndentedCode: false }),
      ),
  );
}

export const docstrings: Markup = { accepts: ({ text, file }) => isProgram(text, file), print };
