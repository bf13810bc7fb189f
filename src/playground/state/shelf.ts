/** The sheets that others have replaced, and that no draft holds. They are only in the page's memory. */
import type { Draft } from './drafts.js';
import { areAlike, type Sheet, type TabName } from './workspace.js';

export class Shelf {
  private readonly held: Record<TabName, readonly Draft[]> = { method: [], paper: [], problem: [] };

  /** The newest first. */
  list(tab: TabName): readonly Draft[] {
    return this.held[tab];
  }

  put(tab: TabName, sheet: Sheet): void {
    this.take(tab, sheet);
    this.held[tab] = [{ sheet, time: Date.now() }, ...this.held[tab]];
  }

  /** The newest with this text, whatever its settings are. */
  withText(tab: TabName, text: string): Sheet | undefined {
    return this.held[tab].find(({ sheet }) => sheet.text === text)?.sheet;
  }

  /** Takes off the one that is the same as `sheet`, if there is one. */
  take(tab: TabName, sheet: Sheet): Sheet | undefined {
    const found = this.held[tab].find((one) => areAlike(one.sheet, sheet));
    this.held[tab] = this.held[tab].filter((one) => one !== found);
    return found?.sheet;
  }
}
