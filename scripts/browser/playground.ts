/** The playground, as a user works it. */
import { readFileSync } from 'node:fs';
import type { BrowserContext, Dialog, Locator, Page } from 'playwright-core';

export class Playground {
  readonly tab: Locator;

  constructor(readonly page: Page) {
    this.tab = page.locator('.tab:not([hidden])');
  }

  static async open(context: BrowserContext, address: string): Promise<Playground> {
    const playground = new Playground(await context.newPage());
    await playground.page.goto(address);
    await playground.settled();
    return playground;
  }

  /** Waits for the work to end, and tells how: `current`, `failed`, `stopped` or `paused`. */
  settled(): Promise<string | null> {
    return this.tab.locator('.results[aria-busy=false]').getAttribute('data-state');
  }

  async press(name: string, within: Locator | Page = this.page): Promise<void> {
    await within.getByRole('button', { name, exact: true }).click();
    await this.settled();
  }

  async choose(value: string): Promise<void> {
    await this.tab.locator('.menu').first().selectOption(value);
    await this.settled();
  }

  /** In place of the editor's text. It does not wait for the result. */
  async paste(text: string): Promise<void> {
    await this.tab.locator('.cm-content').press('ControlOrMeta+a');
    await this.page.keyboard.insertText(text);
  }

  /** Drags a file from the disk onto an element, through the browser's own handling of a drop. */
  async drop(path: string, target: Locator): Promise<void> {
    const box = await target.boundingBox();
    if (!box) throw new Error('the target of the drop is not shown');
    const session = await this.page.context().newCDPSession(this.page);
    const at = { x: box.x + box.width / 2, y: box.y + box.height / 2 };
    const data = { items: [], files: [path], dragOperationsMask: 1 };
    for (const type of ['dragEnter', 'dragOver', 'drop'] as const)
      await session.send('Input.dispatchDragEvent', { type, ...at, data });
  }

  /** Through "Open". It waits until the menu has the file's name. */
  async openFile(name: string, text: string): Promise<void> {
    await this.tab
      .locator('[type=file]')
      .setInputFiles({ name, mimeType: 'text/plain', buffer: Buffer.from(text) });
    await this.tab.locator('.menu :checked', { hasText: name }).waitFor({ state: 'attached' });
    await this.settled();
  }

  /** At the end of the editor's text. */
  async append(text: string): Promise<void> {
    await this.tab.locator('.cm-content').press('ControlOrMeta+End');
    await this.page.keyboard.insertText(text);
    await this.settled();
  }

  /** The entries of the menu under "Your drafts". */
  get drafts(): Locator {
    return this.tab.locator('optgroup[label="Your drafts"] option');
  }

  /** Opens the draft or the replaced text whose entry has these words. */
  async reopen(words: string): Promise<void> {
    const menu = this.tab.locator('.menu').first();
    await menu.hover();
    const own = menu.locator('optgroup:is([label^=Your], [label^=Replaced]) option', { hasText: words });
    await this.choose((await own.getAttribute('value')) ?? '');
  }

  async discard(): Promise<void> {
    this.page.once('dialog', (dialog) => void dialog.accept());
    await this.press('Discard draft');
  }

  /** Tells whether the browser asked before it left the page. */
  async reload(): Promise<boolean> {
    let hasAsked = false;
    const accept = (dialog: Dialog): void => {
      hasAsked = true;
      void dialog.accept();
    };
    this.page.on('dialog', accept);
    await this.page.reload();
    this.page.off('dialog', accept);
    await this.settled();
    return hasAsked;
  }

  /** All that the browser's storage holds. */
  stored(): Promise<string> {
    return this.page.evaluate<string>('JSON.stringify([{ ...localStorage }, { ...sessionStorage }])');
  }

  async fill(label: string, text: string): Promise<void> {
    await this.tab.getByRole('textbox', { name: label, exact: true }).fill(text);
    await this.settled();
  }

  async text(): Promise<string> {
    return (await this.tab.locator('.cm-line').allTextContents()).join('\n');
  }

  /** The characters that the editor marks as wrong. */
  marked(): Promise<string[]> {
    return this.tab.locator('.cm-lintRange-error').allTextContents();
  }

  /** Through the row of a manuscript's method, counted from 1. */
  async openMethod(number: number): Promise<void> {
    const method = this.tab.locator(`#method-${number}`);
    if ((await method.getAttribute('open')) === null) await method.locator('summary').click();
    await this.press('Open in the Method tab', method);
  }

  headlines(): Promise<string[]> {
    return this.tab.locator('.heading:not([inert]) .headlines li').allTextContents();
  }

  message(): Promise<string> {
    return this.tab.locator('.desk .message').innerText();
  }

  /** The LaTeX of what is typeset there. */
  math(selector: string): Promise<string[]> {
    return this.tab.locator(`${selector} annotation`).allTextContents();
  }

  /** The file that a click saves. */
  async saved(button: Locator): Promise<{ name: string; text: string }> {
    const [download] = await Promise.all([this.page.waitForEvent('download'), button.click()]);
    return { name: download.suggestedFilename(), text: readFileSync(await download.path(), 'utf8') };
  }

  /** Through the dialog of a section. */
  async file(section: string, label: string): Promise<{ name: string; text: string }> {
    const dialog = this.page.getByRole('dialog');
    await this.tab.locator(`section.${section} > header button`).click();
    await dialog.getByLabel('Format').selectOption({ label });
    const file = await this.saved(dialog.getByRole('button', { name: 'Save' }));
    await this.page.keyboard.press('Escape');
    return file;
  }

  clipboard(): Promise<string> {
    return this.page.evaluate<string>('navigator.clipboard.readText()');
  }

  async link(): Promise<string> {
    await this.page.locator('#share').click();
    await this.page.locator('#share', { hasText: 'Copied' }).waitFor();
    return this.clipboard();
  }
}
