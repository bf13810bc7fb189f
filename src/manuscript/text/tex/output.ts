/** Gathers the tokens that are printed into one traced text. */
import { Traced } from '../../../syntax/traced.js';
import { insertedAt, traceOf, type Token } from './tokens.js';

export class Output {
  /** Tokens that follow each other in their source are kept as one. */
  private readonly runs: { text: string; readonly source: Traced; readonly at?: number }[] = [];
  private previous = '';
  private isLineBlank = true;

  print(token: Token): void {
    const { text, source, at } = token;
    // A line that prints nothing does not end a paragraph.
    if (text === '\n' && this.isLineBlank) return;
    if (/^\\[A-Za-z]+$/.test(this.previous) && /^[A-Za-z]/.test(text)) this.print(insertedAt(token, ' '));
    const run = this.runs.at(-1);
    if (run?.source === source && at === (run.at === undefined ? undefined : run.at + run.text.length))
      run.text += text;
    else this.runs.push({ text, source, at });
    this.previous = text;
    this.isLineBlank = text[0] === '\n' || (this.isLineBlank && text.trim() === '');
  }

  /** An empty text has its place at the start of `main`. */
  text(main: Traced): Traced {
    return Traced.join([main.slice(0, 0), ...this.runs.map(traceOf)]);
  }
}
