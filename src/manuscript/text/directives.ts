/** The directives and roles of Sphinx, which reStructuredText and MyST share. */
import { quote } from '../../syntax/errors.js';
import { Traced } from '../../syntax/traced.js';
import { between, type Skipped } from './markup.js';

/** The content of any other directive is prose, so that a formula in a theorem or a note is read. */
export const CODE_DIRECTIVE =
  /^(?:code(?:-block|-cell)?|sourcecode|literalinclude|parsed-literal|doctest|test(?:code|setup|output|cleanup)|ipython3?|jupyter-execute|plot|graphviz|tikz|toctree|bibliography)$/;

const OPTION = /^\s*(?::[\w-]+:(?:\s|$)|(?:label|name):\s|---\s*$)/;
const LABEL = /^\s*:?(?:label|name):\s+([^\s{}]+)/;

export const isBlank = ({ text }: Traced): boolean => text.trim() === '';
export const indentOf = ({ text }: Traced): number => text.search(/\S|$/);

/**
 * A blank line parts two equations.
 * @param opening The directive's own line, up to its argument.
 * @param lines The argument, and then the options and the content.
 */
export function mathDirective(opening: Traced, [argument, ...lines]: readonly Traced[]): Traced {
  const start = lines.findIndex((line) => !OPTION.test(line.text));
  const options = lines.slice(0, start < 0 ? undefined : start);
  const label = options.map(({ text }) => LABEL.exec(text)?.[1]).find(Boolean);
  const content = [argument, ...lines.slice(options.length)];
  const rows = content
    .slice(
      Math.max(
        0,
        content.findIndex((line) => !isBlank(line)),
      ),
      content.findLastIndex((line) => !isBlank(line)) + 1,
    )
    .map((line) => (isBlank(line) ? line.as('\\\\\n') : line.slice(indentOf(line))));
  const mark = `${' '.repeat(indentOf(opening))}\\[${label ? `\\label{${label}}` : ''}`;
  return between('', Traced.join([opening.as(mark), ...rows]), '\\]\n\n');
}

/** Undefined for a role that is neither mathematics nor a reference to it. */
export function mathRole(name: string, content: Traced): Traced | undefined {
  if (name === 'math') return between('\\(', content, '\\)');
  return /^(?:eq|math:numref)$/.test(name) ? between('\\eqref{', content, '}') : undefined;
}

export function notIncluded(line: Traced, name: string): Skipped {
  return {
    place: line.placeAt(0),
    reason: `${quote(name)} is taken in here, and was not read. Check it on its own.`,
  };
}
