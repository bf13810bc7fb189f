/** The playground's page: it joins the store to the three tabs. */
import { find, tell } from './dom.js';
import { EXAMPLE_TEXTS, EXAMPLES } from './examples.js';
import { FileDialog } from './parts/saving.js';
import { share } from './parts/sharing.js';
import { Store } from './state/store.js';
import { TABS, type TabName } from './state/workspace.js';
import { MethodTab } from './tabs/method.js';
import { PaperTab } from './tabs/paper.js';
import { ProblemTab } from './tabs/problem.js';
import { Engine } from './work/engine.js';

/** A browser starts a worker only while the page is idle. After that, it compiles while the editors are made. */
const HEAD_START_MILLISECONDS = 30;

function openPage(engine: Engine): void {
  const store = new Store(EXAMPLES, EXAMPLE_TEXTS);
  const shared = { store, engine, dialog: new FileDialog() };
  const tabs = {
    method: new MethodTab(shared),
    paper: new PaperTab(shared),
    problem: new ProblemTab(shared),
  };
  /** The tabs whose editors do not yet hold the text of their sheets. */
  const unread = new Set<TabName>(TABS);

  function render(opened: readonly TabName[]): void {
    const { tab } = store.workspace;
    for (const name of opened) unread.add(name);
    for (const name of TABS) {
      find(`#${name}`).hidden = name !== tab;
      find(`#to-${name}`).ariaCurrent = name === tab ? 'page' : null;
      if (name !== tab) tabs[name].leave();
    }
    tabs[tab].render(unread.delete(tab));
    tabs[tab].refresh();
  }

  for (const name of TABS) find(`#to-${name}`).addEventListener('click', () => store.show(name));
  find('#share').addEventListener('click', () => share(store, find('#share')));
  find('#notice button').addEventListener('click', () => tell(''));
  addEventListener('resize', () => tabs[store.workspace.tab].refresh());
  store.listen(render);
  render([]);
  // They are then ready when the first formula comes.
  for (const font of document.fonts) void font.load();
}

const engine = new Engine();
engine.start();
setTimeout(() => openPage(engine), HEAD_START_MILLISECONDS);
