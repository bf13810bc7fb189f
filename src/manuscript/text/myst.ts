/** What MyST, Quarto and R Markdown add to Markdown: directives, roles, and labels of equations. */
import { Traced } from '../../syntax/traced.js';
import { CODE_DIRECTIVE, mathDirective, mathRole, notIncluded } from './directives.js';
import { linesOf, type Printed, type Skipped } from './markup.js';
import { shownRst } from './rst.js';

const FENCE = /^[ \t]*(`{3,}(?!.*`)|~{3,}|:{3,})[ \t]*(?:\{([\w:-]+)\})?/;
/** Quarto and R Markdown name the language of a chunk as MyST names a directive. */
const LANGUAGE =
  /^(?:r|rcpp|python|julia|octave|matlab|c|cpp|fortran|bash|sh|sql|stan|o?js|css|dot|mermaid)$/i;
const ROLE = /(?<!`)\{([a-z:]+)\}`([^`]+)`/dg;
const IS_MYST = /^[ \t]*[`:]{3,}\{(?:math|code-cell)\}|\{(?:math|eq)\}`/m;

function closes(fence: string, { text }: Traced): boolean {
  const own = text.trim();
  return own.startsWith(fence) && own === fence[0].repeat(own.length);
}

function withRoles(prose: Traced): Traced {
  return prose.replace(ROLE, ({ 0: typed, 1: name, index, indices }) => {
    const role = indices?.[2] && mathRole(name, prose.slice(...indices[2]));
    return role ?? prose.slice(index, index + typed.length);
  });
}

/** Plain Markdown. The fence of a directive that holds prose is gone, and that of code stays. */
export function withoutDirectives(typed: Traced): Printed {
  const lines = linesOf(typed);
  const hasComments = IS_MYST.test(typed.text);
  const parts: Traced[] = [];
  const unread: Skipped[] = [];
  const open: string[] = [];
  let prose = [typed.slice(0, 0)];
  const put = (part: Traced): void => {
    parts.push(withRoles(Traced.join(prose)), part);
    prose = [typed.slice(0, 0)];
  };
  for (let at = 0; at < lines.length; at++) {
    const line = lines[at];
    const [opening = '', fence, name = ''] = FENCE.exec(line.text) ?? [];
    const argument = line.slice(opening.length);
    const isCode = name ? CODE_DIRECTIVE.test(name) || LANGUAGE.test(name) : fence?.[0] !== ':';
    if (!fence) {
      if (!hasComments || line.text[0] !== '%') prose.push(line);
    } else if (open.length > 0 && closes(open[open.length - 1], line)) {
      open.pop();
      put(line.as('\n'));
    } else if (isCode || name === 'math' || name === 'eval-rst') {
      const from = at++;
      while (at < lines.length && !closes(fence, lines[at])) at++;
      const content = lines.slice(from + 1, at);
      if (name === 'math') put(mathDirective(line.slice(0, opening.length), [argument, ...content]));
      else if (name === 'eval-rst') {
        const shown = shownRst(Traced.join([argument, ...content]));
        put(shown.text.replace(/^[ \t]+/gm, () => ''));
        for (const one of shown.unread) unread.push(one);
      } else put(name ? line.as('\n') : Traced.join(lines.slice(from, at + 1)));
    } else {
      if (name === 'include') unread.push(notIncluded(line, argument.text));
      open.push(fence);
      put(name ? argument : line.as('\n'));
    }
  }
  put(typed.slice(0, 0));
  return { text: Traced.join(parts), unread };
}

/** After a display, as MyST and Quarto have it, or inside one, as bookdown does. (A.1) is a number. */
const LABEL =
  /\$\$[ \t]*(?:\((?![A-Z]\.?\d)([A-Za-z][\w:.-]*)\)(?=[ \t]*$)|\{#([\w:.-]+)[^{}\n]*\})|\(\\#(eq:[\w-]+)\)/gm;
const REFERENCE = /(?<!\w)@(eq-[\w-]*\w)|\\@ref\((eq:[\w-]+)\)|\[\]\(#([\w:.-]+)\)/g;

export function withLabels(shown: Traced): Traced {
  return shown
    .replace(LABEL, ([, myst, quarto, bookdown]) =>
      bookdown ? `\\label{${bookdown}}` : `\\label{${myst ?? quarto}}$$`,
    )
    .replace(REFERENCE, ([, quarto, bookdown, myst]) => `\\eqref{${quarto ?? bookdown ?? myst}}`);
}
