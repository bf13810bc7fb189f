/** Which sheets may hold a paper under review. They stay in the page's memory, unless the user asks for a link or a draft. */
import { FORMULAS_FILE } from '../../api/live/paper.js';
import { holdsManuscript } from '../../api/live/reading.js';
import type { Sheet, TabName } from './workspace.js';

export const isConfidential = (tab: TabName, sheet: Sheet): boolean =>
  tab === 'paper' || sheet.confidential !== undefined;

/** No edit takes the mark away, since "undo" can bring any earlier text back. */
export const asConfidential = (sheet: Sheet): Sheet => ({ ...sheet, confidential: 'true' });

/** A manuscript, or a method of one, may come to another tab unmarked: by a paste, a file, a link or from storage. */
export function screened(tab: TabName, sheet: Sheet): Sheet {
  if (isConfidential(tab, sheet)) return sheet;
  const isStray = sheet.file === FORMULAS_FILE || holdsManuscript(sheet.text ?? '', sheet.file);
  return isStray ? asConfidential(sheet) : sheet;
}
