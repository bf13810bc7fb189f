/** All that a user has typed or chosen, and its form in a link. */

export const TABS = ['method', 'paper', 'problem'] as const;

export type TabName = (typeof TABS)[number];

/**
 * The fields of one tab. `text` is its editor's, and `file` that text's name. Three more are the page's own marks:
 * - `draft` is the key under which it was last kept.
 * - `unsaved` is `text` or `settings`, if that is in no draft or file. Saving a file mends only the first.
 * - `confidential` says that a method or a problem holds something of a paper.
 *
 * All others are settings.
 */
export type Sheet = Readonly<Record<string, string | undefined>>;

export type Workspace = Readonly<Record<TabName, Sheet>> & { readonly tab: TabName };

/** A link neither carries these nor can set them. */
const LOCAL_MARKS: Sheet = { draft: undefined, unsaved: undefined };
const NOT_SETTINGS = ['text', 'file', 'confidential', ...Object.keys(LOCAL_MARKS)];

export const isTab = (name: unknown): name is TabName => TABS.some((tab) => tab === name);

const entriesOf = (sheet: Sheet): [key: string, value: string][] =>
  Object.entries(sheet).flatMap(([key, value]) => (value === undefined ? [] : [[key, value]]));

/** The fields that begin with a prefix such as `set.`, without it. */
export function fieldsUnder(sheet: Sheet, prefix: string): Record<string, string> {
  return Object.fromEntries(
    entriesOf(sheet).flatMap(([key, value]) =>
      key.startsWith(prefix) ? [[key.slice(prefix.length), value]] : [],
    ),
  );
}

export const settingsOf = (sheet: Sheet): [key: string, value: string][] =>
  entriesOf(sheet).filter(([key]) => !NOT_SETTINGS.includes(key));

export const hasSettingsOf = (sheet: Sheet, other: Sheet): boolean =>
  settingsOf(other).every(([key, value]) => sheet[key] === value);

/** Whether they have the same text and the same settings. */
export const areAlike = (a: Sheet, b: Sheet): boolean =>
  a.text === b.text && hasSettingsOf(a, b) && hasSettingsOf(b, a);

export const isBlank = ({ text = '' }: Sheet): boolean => text.trim() === '';

/** From what a browser has stored, which may be anything. */
export function asSheet(stored: unknown): Sheet | undefined {
  const fields = Object.entries(stored ?? {}).filter(([, value]) => typeof value === 'string');
  const sheet: Sheet = Object.fromEntries(fields);
  return sheet.text === undefined ? undefined : sheet;
}

/** A problem is solved by the method of the first tab, unless its sheet names another. */
export const usesOwnMethod = (problem: Sheet): boolean => problem.method === undefined;

/** The sheets that the results of the open tab rest on. A link to it holds no others. */
export const shownIn = ({ tab, problem }: Workspace): TabName[] =>
  tab === 'problem' && usesOwnMethod(problem) ? [tab, 'method'] : [tab];

export function fragmentOf(workspace: Workspace, names = shownIn(workspace)): string {
  const fields = names.flatMap((name) =>
    entriesOf({ ...workspace[name], ...LOCAL_MARKS }).map(([key, value]) => [`${name}.${key}`, value]),
  );
  // The last field shows that no mail program has cut the link short.
  return `#${new URLSearchParams([...fields, ['tab', workspace.tab]])}`;
}

/** Undefined for a fragment that is not a whole link. */
export function readFragment(fragment: string): Partial<Workspace> | undefined {
  const fields = Object.fromEntries(new URLSearchParams(fragment.replace(/^#/, '')));
  const { tab } = fields;
  if (!isTab(tab)) return undefined;
  const sheets = TABS.flatMap((name) => {
    const sheet = asSheet({ ...fieldsUnder(fields, `${name}.`), ...LOCAL_MARKS });
    return sheet ? [[name, sheet]] : [];
  });
  return { ...Object.fromEntries(sheets), tab };
}
