/** All that the page writes unasked: the address, and the workspace for a reload and the next visit. None holds a confidential sheet. */
import { isConfidential, screened } from './confidential.js';
import type { Drafts } from './drafts.js';
import type { Stored } from './storage.js';
import {
  asSheet,
  fragmentOf,
  hasSettingsOf,
  isTab,
  shownIn,
  TABS,
  type Sheet,
  type TabName,
  type Workspace,
} from './workspace.js';

/** Safari allows 100 changes of the address in 30 seconds. */
const ADDRESS_MILLISECONDS = 350;
/** Safari takes addresses of some 80,000 characters. */
export const LONGEST_FRAGMENT = 64_000;
const KEY = 'workspace';

type Fields = Readonly<Record<string, unknown>>;

const isReload = (): boolean =>
  performance.getEntriesByType('navigation').some((entry) => 'type' in entry && entry.type === 'reload');

/** Of a confidential sheet, only the key of its draft is stored. */
function storable(workspace: Workspace): Fields {
  const sheets = TABS.map((name) => {
    const sheet = workspace[name];
    return [name, isConfidential(name, sheet) ? { draft: sheet.draft } : sheet];
  });
  return { ...Object.fromEntries(sheets), tab: workspace.tab };
}

export class Traces {
  private addressTimer: number | undefined;

  constructor(
    private readonly lasting: Stored,
    private readonly ofWindow: Stored,
    private readonly drafts: Drafts,
    private readonly current: () => Workspace,
  ) {}

  private sheetIn(stored: Fields, name: TabName, example: Sheet): Sheet {
    const { draft }: Fields = Object(stored[name]);
    const sheet = asSheet(stored[name]) ?? this.drafts.read(String(draft))?.sheet ?? example;
    const hasOwnSettings = !sheet.draft && !hasSettingsOf(example, sheet);
    return screened(name, hasOwnSettings ? { ...sheet, unsaved: 'settings' } : sheet);
  }

  private workspaceIn(stored: Fields, examples: Workspace): Workspace {
    const sheets = TABS.map((name) => [name, this.sheetIn(stored, name, examples[name])]);
    return { ...Object.fromEntries(sheets), tab: isTab(stored.tab) ? stored.tab : examples.tab };
  }

  /** What this window last held, or else what any window did. `isLinked` says that the address is not this window's own. */
  restore(examples: Workspace): { workspace?: Workspace; isLinked: boolean } {
    const [own, last] = [this.ofWindow.read(KEY), this.lasting.read(KEY)];
    const [ofWindow, lasting] = [own, last].map((stored) => stored && this.workspaceIn(stored, examples));
    // A manuscript that is found there is shown this once.
    if (lasting) this.lasting.write(KEY, storable(lasting));
    // The address may lag behind the last keys that were typed before a reload.
    const isOwn = own !== undefined && (isReload() || own.address === location.hash);
    return { workspace: ofWindow ?? lasting, isLinked: !isOwn && location.hash.length > 1 };
  }

  writeForReload(): void {
    // An older copy must not outlive a newer one that found no room.
    if (!this.ofWindow.write(KEY, { ...storable(this.current()), address: location.hash }))
      this.ofWindow.remove(KEY);
  }

  writeAddress(): void {
    clearTimeout(this.addressTimer);
    this.addressTimer = undefined;
    const workspace = this.current();
    const open = shownIn(workspace).filter((name) => !isConfidential(name, workspace[name]));
    const fragment = fragmentOf(workspace, open);
    history.replaceState(null, '', fragment.length <= LONGEST_FRAGMENT ? fragment : '#');
    this.writeForReload();
  }

  writeAll(): void {
    this.writeForReload();
    this.lasting.write(KEY, storable(this.current()));
    this.addressTimer ??= setTimeout(() => this.writeAddress(), ADDRESS_MILLISECONDS);
  }
}
