/** LaTeX, in one pass as TeX makes it. What is expanded or carried out is gone, and all else is printed as it was typed. */
import { quote } from '../../syntax/errors.js';
import { isLatexDocument } from './kinds.js';
import { typedText, type Markup, type NamedSource, type Printed } from './markup.js';
import { readDefinition } from './tex/definitions.js';
import { Expander } from './tex/expander.js';
import { Files } from './tex/files.js';
import { Input } from './tex/input.js';
import { Numbering } from './tex/numbering.js';
import { Output } from './tex/output.js';
import { environmentOf, spelt, type Token } from './tex/tokens.js';

/** Environments that hold no mathematics of the paper's own. */
const HIDDEN =
  'verbatim verbatim* Verbatim lstlisting minted comment filecontents filecontents* thebibliography';
const HIDES = /^\\(?:excludecomment|lstnewenvironment|DefineVerbatimEnvironment)$/;

function print(source: NamedSource): Printed {
  const input = new Input(typedText(source), { hasComments: true });
  const [tex, output] = [new Expander(input), new Output()];
  const [files, numbering] = [new Files(source, tex), new Numbering(tex, output)];
  const hidden = new Set(HIDDEN.split(' '));
  files.readRoot();
  const isCarriedOut = (token: Token): boolean => {
    const { begins = '' } = environmentOf(token.text);
    if (hidden.has(begins)) {
      if (input.skipPast(`\\end{${begins}}`)) return true;
      input.note(token, `${quote(token.text)} is not closed. Add its \\end.`);
    } else if (HIDES.test(token.text)) hidden.add(spelt(input.argument()));
    else if (token.text === '\\includecomment') hidden.delete(spelt(input.argument()));
    else return readDefinition(token, tex) || files.read(token) || numbering.read(token);
    return true;
  };
  for (let token = tex.next(); token; token = tex.next()) {
    if (isCarriedOut(token)) continue;
    output.print(token);
    tex.followGroups(token);
  }
  return { text: output.text(input.main), unread: input.unread };
}

export const latex: Markup = {
  accepts: ({ file, text }) => /\.(?:tex|ltx)$/i.test(file) || isLatexDocument(text),
  print,
};
