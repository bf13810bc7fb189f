/** Markdown. CommonMark says what is code, a comment or a quote, and Pandoc says which dollars mark mathematics. */
import { parser, type MarkdownParser } from '@lezer/markdown';
import { Traced } from '../../syntax/traced.js';
import { typedText, type Markup, type NamedSource } from './markup.js';
import { withMacrosExpanded } from './tex/definitions.js';

/** These hide nothing, and mathematics is full of their signs. */
const PARSER = parser.configure({ remove: ['Emphasis', 'Link', 'Image', 'LinkEnd', 'LinkReference'] });
/** In plain or pasted text, a formula may well be indented. */
const OF_PLAIN_TEXT = PARSER.configure({ remove: ['IndentedCode'] });

/** An escape, a display, or a dollar with all up to the next one in its paragraph. */
const DOLLARS =
  /\\[^]|\$\$|\$(?=((?:\\(?:text[a-z]*|mbox)\{[^{}]*\}|\\.|[^$\\\n]|\\?\n(?![ \t]*\n))+)\$(.?)|)/g;

function withoutCode(typed: Traced, grammar: MarkdownParser): Traced {
  const { text } = typed;
  const parts: Traced[] = [];
  let [done, isInDisplay] = [0, false];
  const keep = (to: number): void => {
    if (to <= done) return;
    parts.push(typed.slice(done, to));
    if (text.slice(done, to).split('$$').length % 2 === 0) isInDisplay = !isInDisplay;
    done = to;
  };
  const put = (from: number, to: number, other = ''): void => {
    keep(from);
    parts.push(typed.slice(from, to).as(other));
    done = to;
  };
  grammar.parse(text).iterate({
    enter: ({ name, from, to, node }) => {
      const own = (): string => text.slice(from, to);
      if (name === 'FencedCode' && /^[`~]+[ \t]*math\s/.test(own())) return true;
      if (name === 'InlineCode' && text[from - 1] === '$' && text[to] === '$') return true;
      if (name === 'CodeBlock') keep(from);
      // A converter parts the cells of a table with tabs, and the first cell may be empty.
      if (name === 'CodeBlock' && (isInDisplay || /\S\t/.test(own()))) return true;
      if (/^(?:FencedCode|CodeBlock|InlineCode|Comment|CodeInfo|QuoteMark)$/.test(name)) put(from, to);
      else if (name === 'CodeMark') put(from, to, node.parent?.name === 'FencedCode' ? '$$' : '');
      else if (name === 'CommentBlock' || name === 'HTMLBlock')
        for (const { index, 0: hidden } of own().matchAll(/<!--[^]*?(?:-->|$)|<pre\b[^]*?(?:<\/pre>|$)/g))
          put(from + index, from + index + hidden.length);
      return done <= from;
    },
  });
  keep(text.length);
  return Traced.join([typed.slice(0, 0), ...parts]);
}

/** By Pandoc's rule it has no space inside either dollar, and no digit after it. Plain TeX may have the spaces. */
function isMathematics(body: string, after: string): boolean {
  return /^\s|\s$/.test(body) ? /[=_^\\]/.test(body) && !/[\p{L}\d\\]/u.test(after) : !/\d/.test(after);
}

function withPricesEscaped(shown: Traced): Traced {
  const parts: Traced[] = [];
  const dollars = new RegExp(DOLLARS);
  let [done, isInDisplay] = [0, false];
  for (let match = dollars.exec(shown.text); match; match = dollars.exec(shown.text)) {
    const { 0: typed, 1: body, 2: after, index } = match;
    if (typed === '$$') isInDisplay = !isInDisplay;
    if (typed !== '$') continue;
    if (body !== undefined && isMathematics(body, after)) dollars.lastIndex += body.length + 1;
    else if (!isInDisplay) {
      parts.push(shown.slice(done, index), shown.slice(index, index + 1).as('\\$'));
      done = index + 1;
    }
  }
  return Traced.join([...parts, shown.slice(done)]);
}

const isNamedMarkdown = ({ file }: NamedSource): boolean => /\.(?:md|markdown)$/i.test(file);

export const markdown: Markup = {
  accepts: isNamedMarkdown,
  print: (source) =>
    withMacrosExpanded(
      withPricesEscaped(withoutCode(typedText(source), isNamedMarkdown(source) ? PARSER : OF_PLAIN_TEXT)),
    ),
};
