/** Bare formulas are checked as a method file. This leads from the places of that file back to the pasted text. */
import type { FindingView } from '../../emit/check/findings.js';
import { listed, piecesOf, type Words } from '../../emit/document/parts.js';
import { InputError } from '../../syntax/errors.js';
import { Original, type Edit } from '../../syntax/traced.js';
import { keyOnLine, offsetInFormulas, type Paper } from './paper.js';

export class PastedPlaces {
  private readonly pasted: Original;

  constructor(
    private readonly paper: Paper,
    private readonly file: string,
  ) {
    this.pasted = new Original(paper.formulas, { file });
  }

  private line(line: number): number | undefined {
    const offset = offsetInFormulas(this.paper, line);
    return offset === undefined ? undefined : this.pasted.lineAt(offset);
  }

  private edit(edit: Edit): Edit | undefined {
    const { paper, pasted } = this;
    const rows = edit.printed.split('\n').map((row) => [...row].length);
    const more = rows.length - 1;
    const from = offsetInFormulas(paper, edit.line, edit.column);
    const to = offsetInFormulas(paper, edit.line + more, (more > 0 ? 1 : edit.column) + rows[more]);
    if (from === undefined || to === undefined) return undefined;
    const printed = pasted.text.slice(from, to);
    return { ...edit, line: pasted.lineAt(from), column: pasted.columnAt(from), printed };
  }

  /** Empty unless all lie in the formulas, since a part of them mends nothing. */
  private edits(edits: readonly Edit[]): Edit[] {
    const placed = edits.flatMap((edit) => this.edit(edit) ?? []);
    return placed.length === edits.length ? placed : [];
  }

  /** A message names the lines of the edits that it leaves to choose from. */
  private message(message: Words): Words {
    const renumbered = (text: string): string =>
      text.replace(/(?<=" on line )\d+/g, (line) => `${this.line(Number(line)) ?? line}`);
    return listed(
      piecesOf(message).map((piece) => (typeof piece === 'string' ? renumbered(piece) : piece)),
      '',
    );
  }

  finding(finding: FindingView): FindingView {
    const { line, message, edits, alternatives } = finding;
    return {
      ...finding,
      line: line && (this.line(line) ?? 1),
      message: this.message(message),
      edits: this.edits(edits),
      alternatives: alternatives.map((some) => this.edits(some)),
    };
  }

  /** At a line of the pasted formulas, or at the option whose key the line has. */
  error(error: InputError): InputError {
    const { paper, file } = this;
    const at = error.place?.line;
    if (at === undefined) return error;
    const [option, line] = [keyOnLine(paper, at), this.line(at)];
    return new InputError(error.problem, option ? { file, option } : line ? { file, line } : undefined);
  }
}
