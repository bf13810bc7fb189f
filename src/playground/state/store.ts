/** Holds the workspace. Whatever gives way to another sheet is in a draft or on the shelf. */
import { tell } from '../dom.js';
import { isConfidential, screened } from './confidential.js';
import { Drafts } from './drafts.js';
import { Shelf } from './shelf.js';
import { Stored } from './storage.js';
import { Traces } from './traces.js';
import {
  areAlike,
  hasSettingsOf,
  isBlank,
  readFragment,
  settingsOf,
  TABS,
  type Sheet,
  type TabName,
  type Workspace,
} from './workspace.js';

/** `opened` are the tabs whose sheets were replaced whole. */
type Listener = (opened: readonly TabName[]) => void;

export class Store {
  private readonly lasting = new Stored(() => localStorage);
  readonly drafts = new Drafts(this.lasting);
  readonly shelf = new Shelf();
  private readonly traces = new Traces(
    this.lasting,
    new Stored(() => sessionStorage),
    this.drafts,
    () => this.workspace,
  );
  workspace: Workspace;
  private listener: Listener = () => {};
  /** The tabs whose work came from a link or from storage, and which the user has not touched since. */
  private unasked: Set<TabName>;

  constructor(
    examples: Workspace,
    private readonly exampleTexts: ReadonlySet<string | undefined>,
  ) {
    const { workspace, isLinked } = this.traces.restore(examples);
    this.workspace = workspace ?? examples;
    this.unasked = new Set(workspace ? TABS : []);
    this.rescue();
    if (isLinked) this.followLink();
    else if (workspace) this.traces.writeAddress();
    addEventListener('hashchange', () => this.listener(this.followLink()));
    // A page that the browser had put to sleep has heard of no change to the storage.
    for (const event of ['storage', 'pageshow', 'focus'])
      addEventListener(event, () => {
        if (this.rescue()) this.listener([]);
      });
    addEventListener('beforeunload', (event) => {
      this.rescue();
      if (this.hasUnsavedWork()) event.preventDefault();
    });
  }

  listen(listener: Listener): void {
    this.listener = listener;
  }

  isAsked(tab: TabName): boolean {
    return !this.unasked.has(tab);
  }

  ask(tab: TabName): void {
    this.unasked.delete(tab);
  }

  /** Whether it has more than an example has. */
  isOwn(sheet: Sheet): boolean {
    return sheet.unsaved === 'settings' || !(isBlank(sheet) || this.exampleTexts.has(sheet.text));
  }

  private hasUnsavedWork(): boolean {
    const isAtRisk = (tab: TabName, sheet: Sheet): boolean =>
      isConfidential(tab, sheet) &&
      this.isOwn(sheet) &&
      (sheet.unsaved !== undefined || (sheet.draft !== undefined && !this.drafts.read(sheet.draft)));
    const sheetsOf = (tab: TabName): Sheet[] => [
      this.workspace[tab],
      ...this.shelf.list(tab).map(({ sheet }) => sheet),
    ];
    return !this.drafts.areAllStored || TABS.some((tab) => sheetsOf(tab).some((one) => isAtRisk(tab, one)));
  }

  /** Another window may have edited or discarded a draft that is open here. Says whether one had. */
  private rescue(): boolean {
    const lost = TABS.filter((tab) => {
      const sheet = this.workspace[tab];
      // The draft of a confidential sheet does not follow its edits.
      return (
        sheet.draft &&
        !(isConfidential(tab, sheet) ? this.drafts.read(sheet.draft) : this.drafts.holds(sheet))
      );
    });
    for (const tab of lost) {
      const sheet = { ...this.workspace[tab], draft: undefined, unsaved: 'settings' };
      const rescued = isConfidential(tab, sheet) ? sheet : this.drafts.secure(tab, sheet);
      this.workspace = { ...this.workspace, [tab]: rescued };
    }
    if (lost.length > 0) this.traces.writeForReload();
    return lost.length > 0;
  }

  /** Shelves the tab's sheet, if something of it would be lost when `next` takes its place. */
  private setAside(tab: TabName, next: Sheet): void {
    this.rescue();
    const sheet = this.workspace[tab];
    if (this.drafts.holds(sheet) || !this.isOwn(sheet)) return;
    const losesText = sheet.text !== next.text && this.isOwn({ text: sheet.text });
    if (losesText || !hasSettingsOf(next, sheet)) this.shelf.put(tab, sheet);
  }

  private takeFromLink(tab: TabName, linked: Sheet): void {
    const own = this.workspace[tab];
    // The reader did not choose to leave these settings, so they outlast the page.
    if (own.unsaved && !isConfidential(tab, own) && this.isOwn(own)) this.drafts.secure(tab, own);
    else this.setAside(tab, linked);
    const sheet = screened(tab, linked);
    // A confidential sheet leaves the address, and then only the page has it.
    const unsaved = isConfidential(tab, sheet) ? 'text' : undefined;
    this.workspace = { ...this.workspace, [tab]: { ...sheet, unsaved } };
  }

  private followLink(): TabName[] {
    const linked = location.hash.length > 1 ? readFragment(location.hash) : {};
    const opened: TabName[] = [];
    tell(
      linked ? '' : 'This link is incomplete, so it was not opened. It may have been cut short on its way.',
    );
    for (const tab of TABS) {
      const [sheet, own] = [linked?.[tab], this.workspace[tab]];
      const isOpen =
        sheet && areAlike(sheet, own) && sheet.file === own.file && sheet.confidential === own.confidential;
      if (!sheet || isOpen) continue;
      this.takeFromLink(tab, sheet);
      opened.push(tab);
    }
    if (linked?.tab) {
      this.workspace = { ...this.workspace, tab: linked.tab };
      // One tab may work with the sheet of another.
      this.unasked = new Set(TABS);
    }
    if (opened.some((tab) => this.drafts.list(tab).length + this.shelf.list(tab).length > 0))
      tell('This was opened from a link. Your own work is in the menu above the editor.');
    this.traces.writeAddress();
    return opened;
  }

  private commit(changes: Partial<Workspace>, opened: readonly TabName[] = []): void {
    this.workspace = { ...this.workspace, ...changes };
    this.traces.writeAll();
    this.listener(opened);
  }

  /** A step by the user, which puts the last notice out of date. */
  private act(changes: Partial<Workspace>, opened?: readonly TabName[]): void {
    tell('');
    this.commit(changes, opened);
  }

  /** A new text makes a sheet a draft, unless it is confidential. */
  private drafted(tab: TabName, sheet: Sheet): Sheet {
    if (isConfidential(tab, sheet)) return sheet;
    if (isBlank(sheet)) return { ...sheet, draft: undefined };
    return sheet.draft ? this.drafts.keep(tab, sheet) : this.drafts.secure(tab, sheet);
  }

  private withSettings(tab: TabName, fields: Sheet): Sheet {
    const sheet = { ...this.workspace[tab], ...fields };
    return sheet.draft ? this.drafted(tab, sheet) : sheet;
  }

  show(tab: TabName): void {
    this.act({ tab });
  }

  /** Settings from the user, who thereby asks for the results. An undefined one is taken away. */
  change(tab: TabName, fields: Sheet): void {
    this.ask(tab);
    this.act({ [tab]: this.withSettings(tab, { ...fields, unsaved: 'settings' }) });
  }

  /** Settings that the page changes by itself. */
  amend(tab: TabName, fields: Sheet): void {
    this.commit({ [tab]: this.withSettings(tab, fields) });
  }

  /**
   * An edit that `replaces` the text begins another one, with neither the name nor the draft of the last. The fields
   * of a paper describe its text, so they go with it.
   */
  write(tab: TabName, text: string, replaces: boolean): void {
    const before = this.workspace[tab];
    const edited = screened(tab, { ...before, text, unsaved: before.unsaved ?? 'text' });
    const isAnother = replaces || edited.confidential !== before.confidential;
    const isPaper = tab === 'paper';
    const fresh: Sheet = isPaper
      ? { text, unsaved: 'text' }
      : { ...edited, draft: undefined, file: undefined };
    const next = isAnother ? fresh : isBlank(edited) ? { ...edited, file: undefined } : edited;
    // "Undo" brings back the name and the marks with the text, and the fields of a paper.
    const hasOnlyText = !isBlank(next) && settingsOf(next).length === 0;
    const earlier = isPaper && hasOnlyText ? this.shelf.withText(tab, text) : undefined;
    if (isAnother) this.setAside(tab, next);
    const shelved = this.shelf.take(tab, earlier ?? next);
    this.ask(tab);
    this.act({
      [tab]: shelved
        ? { ...shelved, confidential: next.confidential ?? shelved.confidential }
        : this.drafted(tab, next),
    });
  }

  open(tab: TabName, sheet: Sheet): void {
    if (sheet.draft) this.unasked.add(tab);
    else this.ask(tab);
    this.setAside(tab, sheet);
    this.shelf.take(tab, sheet);
    this.workspace = { ...this.workspace, [tab]: screened(tab, sheet) };
    // The menu may have offered a draft that has since gone.
    this.rescue();
    this.act({ tab }, [tab]);
  }

  /** Only this stores a confidential sheet, as it now is. */
  keepDraft(tab: TabName): void {
    this.act({ [tab]: this.drafts.keep(tab, this.workspace[tab]) });
  }

  discardDraft(tab: TabName, next: Sheet): void {
    const { draft } = this.workspace[tab];
    if (draft) this.drafts.discard(draft);
    this.ask(tab);
    this.act({ [tab]: next }, [tab]);
  }

  /** The user has saved `text` as a file. */
  noteSaved(tab: TabName, text: string): void {
    const sheet = this.workspace[tab];
    if (sheet.text === text && sheet.unsaved === 'text')
      this.commit({ [tab]: { ...sheet, unsaved: undefined } });
  }
}
