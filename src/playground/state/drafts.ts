/**
 * The texts in the browser's storage. No key is ever written twice: a new version takes a new key, and then the
 * old one is removed. So windows cannot write over each other, and each can see when its own version has gone.
 */
import type { Stored } from './storage.js';
import { areAlike, asSheet, type Sheet, type TabName } from './workspace.js';

export interface Draft {
  readonly sheet: Sheet;
  readonly time: number;
}

export class Drafts {
  /** Those that the browser would not take. They last as long as the page. */
  private readonly refused = new Map<string, Draft>();

  constructor(private readonly stored: Stored) {}

  get areAllStored(): boolean {
    return this.refused.size === 0;
  }

  isRefused({ draft = '' }: Sheet): boolean {
    return this.refused.has(draft);
  }

  read(key: string): Draft | undefined {
    const { sheet: fields, time } = this.refused.get(key) ?? this.stored.read(key) ?? {};
    const sheet = asSheet(fields);
    return sheet && { sheet: { ...sheet, draft: key }, time: Number(time) || 0 };
  }

  /** Whether the sheet's draft is there, and is the same as the sheet. */
  holds(sheet: Sheet): boolean {
    const kept = sheet.draft === undefined ? undefined : this.read(sheet.draft);
    return kept !== undefined && areAlike(kept.sheet, sheet);
  }

  /** The newest first. */
  list(tab: TabName): Draft[] {
    const start = `draft.${tab}.`;
    const keys = new Set([...this.stored.keys(start), ...this.refused.keys()]);
    return [...keys]
      .flatMap((key) => (key.startsWith(start) && this.read(key)) || [])
      .sort((a, b) => b.time - a.time);
  }

  /** In place of the sheet's last draft. Returns the sheet with its new key. */
  keep(tab: TabName, sheet: Sheet): Sheet {
    const time = Date.now();
    const key = `draft.${tab}.${time}.${Math.random().toString(36).slice(2)}`;
    const draft = { sheet: { ...sheet, draft: key, unsaved: undefined }, time };
    const isStored = this.stored.write(key, draft);
    if (!isStored) this.refused.set(key, draft);
    // A stored version does not give way to one that lasts only as long as the page.
    if (sheet.draft && (isStored || this.isRefused(sheet))) this.discard(sheet.draft);
    return draft.sheet;
  }

  /** Makes sure that some draft is the same as the sheet, and removes none. Returns the sheet with that key. */
  secure(tab: TabName, sheet: Sheet): Sheet {
    if (this.holds(sheet)) return sheet;
    const twin = this.list(tab).find((draft) => areAlike(draft.sheet, sheet));
    if (!twin) return this.keep(tab, { ...sheet, draft: undefined });
    return { ...sheet, draft: twin.sheet.draft, unsaved: undefined };
  }

  discard(key: string): void {
    this.refused.delete(key);
    this.stored.remove(key);
  }
}
