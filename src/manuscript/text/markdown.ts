/** Markdown. CommonMark says what is code, a comment or a quote, and Pandoc says which dollars mark mathematics. */
import { parser, type MarkdownParser } from '@lezer/markdown';
import { Traced } from '../../syntax/traced.js';
import { withPricesEscaped } from './dollars.js';
import { MARKDOWN_NAME } from './kinds.js';
import { typedText, type Markup, type NamedSource, type Printed } from './markup.js';
import { withLabels, withoutDirectives } from './myst.js';
import { expanded } from './parts.js';

/** These hide nothing, and mathematics is full of their signs. */
const PARSER = parser.configure({ remove: ['Emphasis', 'Link', 'Image', 'LinkEnd', 'LinkReference'] });
/** In plain or pasted text, a formula may well be indented. */
const OF_PLAIN_TEXT = PARSER.configure({ remove: ['IndentedCode'] });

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

/** Its mathematics is marked as in LaTeX, and its macros are still to be expanded. */
export function shownMarkdown(typed: Traced, { hasIndentedCode }: { hasIndentedCode: boolean }): Printed {
  const { text, unread } = withoutDirectives(typed);
  return {
    text: withPricesEscaped(withLabels(withoutCode(text, hasIndentedCode ? PARSER : OF_PLAIN_TEXT))),
    unread,
  };
}

const isNamedMarkdown = ({ file }: NamedSource): boolean => MARKDOWN_NAME.test(file);

export const markdown: Markup = {
  accepts: isNamedMarkdown,
  print: (source) =>
    expanded([shownMarkdown(typedText(source), { hasIndentedCode: isNamedMarkdown(source) })]),
};
