/** Reads the commands that define others. */
import type { Traced } from '../../../syntax/traced.js';
import type { Printed } from '../markup.js';
import { Expander } from './expander.js';
import { Input } from './input.js';
import { plainMacro, type Macro, type Meaning, type Parameter } from './macros.js';
import { Output } from './output.js';
import { isCommand, isSpace, spelt, split, textsOf, type Token } from './tokens.js';

type Definitions = Readonly<Record<string, Meaning>>;
type Reader = (tex: Expander, command: string) => Definitions;

function nameOf({ input }: Expander): string {
  input.accept('*');
  return spelt(input.argument());
}

const bodyOf = ({ input }: Expander): string[] => textsOf(input.argument());

/** As in [2][n]{...}. */
function latexMacro(tex: Expander): Macro {
  const count = Math.min(9, Math.max(0, Number(spelt(tex.input.optional() ?? [])) || 0));
  const fallback = tex.input.optional();
  const { parameters, ...macro } = plainMacro(bodyOf(tex), count);
  return {
    ...macro,
    parameters: fallback ? [{ fallback: textsOf(fallback) }, ...parameters.slice(1)] : parameters,
  };
}

/** As in {O{n} m}{...}. Other kinds of argument need conditions that are not followed. */
function documentMacro(tex: Expander): Meaning {
  const [kinds, body] = [nameOf(tex).match(/O\{[^{}]*\}|[^\s+]/g) ?? [], bodyOf(tex)];
  if (!kinds.every((kind) => kind === 'm' || kind.length > 1)) return { kind: 'unknown', body };
  const parameters = kinds.map((kind) => (kind === 'm' ? {} : { fallback: split(kind.slice(2, -1)) }));
  return { kind: 'macro', parameters, body };
}

/** As in #1,#2\stop{...}. */
function texMacro(tex: Expander, command: string): Macro {
  const texts: string[][] = [[]];
  for (const { text } of tex.input.until('{'))
    if (/^#\d$/.test(text)) texts.push([]);
    else if (!isSpace(text) || (texts.length > 1 && text === ' ')) texts[texts.length - 1].push(text);
  const [prefix, ...delimiters] = texts;
  const parameters = delimiters.map((delimiter): Parameter => (delimiter.length > 0 ? { delimiter } : {}));
  const body = tex.input.until('}');
  const macro = plainMacro(textsOf(/^\\[ex]/.test(command) ? tex.expanded(body) : body));
  return { ...macro, parameters, ...(prefix.length > 0 && { prefix }) };
}

function meaningOf(name: string, tex: Expander): Meaning {
  return tex.meanings.get(name) ?? (isCommand(name) ? { kind: 'builtIn', name } : plainMacro([name]));
}

function environment(name: string, beginning: Meaning, tex: Expander): Definitions {
  return { [`\\begin{${name}}`]: beginning, [`\\end{${name}}`]: plainMacro(bodyOf(tex)) };
}

function switches(condition: string): Definitions {
  const setter = (value: string): Definitions => ({
    [`\\${condition.slice(3)}${value}`]: plainMacro(['\\let', condition, `\\if${value}`]),
  });
  return { [condition]: { kind: 'builtIn', name: '\\iffalse' }, ...setter('true'), ...setter('false') };
}

const READERS = new Map(
  Object.entries<Reader>({
    'newcommand renewcommand providecommand DeclareRobustCommand newrobustcmd': (tex) => ({
      [nameOf(tex)]: latexMacro(tex),
    }),
    'NewDocumentCommand RenewDocumentCommand ProvideDocumentCommand DeclareDocumentCommand': (tex) => ({
      [nameOf(tex)]: documentMacro(tex),
    }),
    'def gdef edef xdef': (tex, command) => ({ [spelt(tex.input.argument())]: texMacro(tex, command) }),
    let: (tex) => {
      const name = spelt(tex.input.argument());
      tex.input.accept('=');
      return { [name]: meaningOf(tex.input.takeAfterSpaces()?.text ?? '', tex) };
    },
    'NewCommandCopy LetLtxMacro': (tex) => ({ [nameOf(tex)]: meaningOf(nameOf(tex), tex) }),
    newif: (tex) => switches(nameOf(tex)),
    DeclareMathOperator: (tex) => ({ [nameOf(tex)]: plainMacro(['\\mathrm', '{', ...bodyOf(tex), '}']) }),
    'newenvironment renewenvironment': (tex) => environment(nameOf(tex), latexMacro(tex), tex),
    'NewDocumentEnvironment RenewDocumentEnvironment': (tex) =>
      environment(nameOf(tex), documentMacro(tex), tex),
  }).flatMap(([names, reader]) => names.split(' ').map((name) => [`\\${name}`, reader])),
);

const PREFIX = /^\\(?:global|long|outer|protected)$/;

/** False for a token that defines nothing. */
export function readDefinition(first: Token, tex: Expander): boolean {
  let token: Token | undefined = first;
  let isGlobal = false;
  for (; token && (PREFIX.test(token.text) || (token !== first && isSpace(token.text))); token = tex.next())
    isGlobal ||= token.text === '\\global';
  const reader = token && READERS.get(token.text);
  if (!token || !reader) {
    if (token && token !== first) tex.input.putBack([token]);
    return token !== first;
  }
  for (const [name, meaning] of Object.entries(reader(tex, token.text)))
    if (!/^\\provide/i.test(token.text) || !tex.meanings.get(name))
      tex.define(name, meaning, isGlobal || /^\\[gx]def/.test(token.text));
  return true;
}

/** For mathematics in another markup. As in MathJax, a definition holds to the end, and a % in prose is no comment. */
export function withMacrosExpanded(text: Traced): Printed {
  const [tex, output] = [new Expander(new Input(text, { hasComments: false })), new Output()];
  for (let token = tex.next(); token; token = tex.next())
    if (!readDefinition(token, tex)) output.print(token);
  return { text: output.text(text), unread: tex.input.unread };
}
