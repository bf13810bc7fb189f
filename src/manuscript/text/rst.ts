/** reStructuredText, as Sphinx reads it. Code, literal text and comments are not printed. */
import { Traced } from '../../syntax/traced.js';
import { CODE_DIRECTIVE, indentOf, isBlank, mathDirective, mathRole, notIncluded } from './directives.js';
import { withPricesEscaped } from './dollars.js';
import { hasRstMathematics, MARKDOWN_NAME } from './kinds.js';
import { between, linesOf, typedText, type Markup, type Printed, type Skipped } from './markup.js';
import { expanded } from './parts.js';

/** It may be the first thing in an item of a list. */
const DIRECTIVE = /^([ \t]*(?:(?:[-*+]|(?:\d+|#)\.) +)*)\.\. +(?:\|[^|]+\| +)?([\w:+-]+?) ?::(?=\s|$)/;
/** Two dots that begin no footnote, citation or target. */
const COMMENT = /^[ \t]*\.\.(?:\s*$| +[^\s[_])/;
const ADORNMENT = /^[ \t]*([-=~^"'`#*+_])\1{2,}\s*$/;
const WITHIN_PARAGRAPH = String.raw`(?:[^\`\n]|\n(?![ \t]*\n))`;
const INLINE = new RegExp(
  String.raw`\`\`${WITHIN_PARAGRAPH}+\`\`|(?::([a-z]+(?::[a-z]+)?):)?\`(${WITHIN_PARAGRAPH}+)\`(:[a-z]+:|_)?`.replaceAll(
    '\\`',
    '`',
  ),
  'dg',
);

function withRoles(prose: Traced, defaultRole: string): Traced {
  return prose.replace(INLINE, ({ 1: before, 3: after, indices }) => {
    if (!indices?.[2]) return '';
    const content = prose.slice(...indices[2]);
    return mathRole(before ?? after?.replaceAll(':', '') ?? defaultRole, content) ?? content;
  });
}

/** Its mathematics is marked as in LaTeX, and its macros are still to be expanded. */
export function shownRst(typed: Traced): Printed {
  const lines = linesOf(typed);
  const parts: Traced[] = [typed.slice(0, 0)];
  const unread: Skipped[] = [];
  let at = 0;
  const takeWhile = (holds: (line: Traced) => boolean): Traced[] => {
    const from = at;
    while (at < lines.length && holds(lines[at])) at++;
    return lines.slice(from, at);
  };
  const takeBlock = (indent: number): Traced[] =>
    takeWhile((line) => isBlank(line) || indentOf(line) > indent);
  while (at < lines.length) {
    const line = lines[at++];
    const { text } = line;
    const [opening = '', margin = '', name] = DIRECTIVE.exec(text) ?? [];
    const argument = line.slice(opening.length);
    if (name === 'math')
      parts.push(mathDirective(line.slice(0, opening.length), [argument, ...takeBlock(margin.length)]));
    else if (name === 'include') unread.push(notIncluded(line, argument.text));
    else if (name && !CODE_DIRECTIVE.test(name)) parts.push(argument);
    else if (name || COMMENT.test(text)) {
      // Two dots alone before a blank line hide nothing.
      if (text.trim() !== '..' || !isBlank(lines[at] ?? line))
        takeBlock(name ? margin.length : indentOf(line));
      parts.push(line.as('\n'));
    } else if (/^\s*>>>/.test(text)) takeWhile((next) => !isBlank(next));
    else if (ADORNMENT.test(text)) parts.push(line.as('\n'));
    else if (!isBlank(line) && ADORNMENT.test(lines[at]?.text ?? ''))
      parts.push(between('# ', line.slice(indentOf(line)), ''));
    else if (text.trimEnd().endsWith('::') && isBlank(lines[at] ?? line)) {
      takeBlock(text.search(/[^\s*+-]/));
      parts.push(between('', line, '\n'));
    } else parts.push(line);
  }
  const defaultRole = /^[ \t]*\.\. +default-role:: *(\w+)/m.exec(typed.text)?.[1] ?? '';
  return { text: withPricesEscaped(withRoles(Traced.join(parts), defaultRole)), unread };
}

export const rst: Markup = {
  accepts: ({ file, text }) => {
    // Markdown may show the marks of reStructuredText as code.
    const mayBeMarkdown = MARKDOWN_NAME.test(file) && /^[ \t]*```|\$/m.test(text);
    return hasRstMathematics(text) ? !mayBeMarkdown : /\.re?st$/i.test(file) && !/^[ \t]*```/m.test(text);
  },
  print: (source) => expanded([shownRst(typedText(source))]),
};
