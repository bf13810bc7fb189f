/** "Copy link". The link goes to the clipboard alone, since the address would take it into the browser's history. */
import { tell } from '../dom.js';
import { isConfidential } from '../state/confidential.js';
import type { Store } from '../state/store.js';
import { LONGEST_FRAGMENT } from '../state/traces.js';
import { fragmentOf, shownIn, type TabName } from '../state/workspace.js';
import { copy } from './saving.js';

const CONTENTS: Readonly<Record<TabName, string>> = {
  method: 'the confidential text of the Method tab',
  paper: 'the whole paper',
  problem: 'the confidential text of this tab',
};
const LOCAL_FILE =
  'The link names a file on this computer. Others can add its part from the # on to the address of their own copy.';

export function share(store: Store, by: HTMLElement): void {
  const { workspace } = store;
  const fragment = fragmentOf(workspace);
  if (fragment.length > LONGEST_FRAGMENT)
    return tell('This is too long for a link. Save it as a file, and send that.');
  void copy(new URL(fragment, location.href).href, by);
  const secrets = shownIn(workspace)
    .filter((tab) => isConfidential(tab, workspace[tab]) && store.isOwn(workspace[tab]))
    .map((tab) => CONTENTS[tab]);
  const warning = `The link holds ${secrets.join(' and ')}. A browser that opens it may keep it in its history.`;
  tell(
    [secrets.length > 0 && warning, location.protocol === 'file:' && LOCAL_FILE].filter(Boolean).join(' '),
  );
}
