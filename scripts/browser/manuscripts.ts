/** A whole manuscript in the playground, and the page that is saved of it. */
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Page } from 'playwright-core';
import type { Bench } from './chromium.js';
import { journeyOn } from './journeys.js';

const THETA = String.raw`# Notes of a café

The rule is $$u_{n+1} = u_n + k (\theta w_{n+1} + (1 - \theta) w_n).$$
`;

export function testManuscripts(bench: Bench, address: string): void {
  const journey = journeyOn(bench, address);

  async function checkWidths(page: Page, name: string): Promise<void> {
    for (const width of [360, 1280]) {
      await page.setViewportSize({ width, height: 800 });
      const overflow = `[...document.querySelectorAll('html, .desk, .results')].some((one) => one.scrollWidth > one.clientWidth)`;
      assert.equal(await page.evaluate(overflow), false, `the ${name} fits ${width} pixels`);
      const path = bench.screenshots && join(bench.screenshots, `${name}-${width}.png`);
      if (path) await page.screenshot({ path, fullPage: true });
    }
  }

  journey('a manuscript leads to its misprints, its methods and a page to send', async (playground) => {
    const { page, tab } = playground;
    await playground.press('Check a paper');
    await playground.choose('manuscript');
    assert.equal(
      await tab.locator('.tally').innerText(),
      '4 formulas: 2 wrong, 2 right. 3 methods analysed. 2 claims: 2 true.',
    );
    assert.equal(await tab.locator('[name=reading] :checked').innerText(), 'A manuscript, by its looks');
    assert.equal(await tab.getByLabel('A-stable').isVisible(), false);
    assert.equal(await tab.locator('figure > svg').count(), 3);
    await playground.press('Go to line 21', tab.locator('.check'));
    const atCaret = `getSelection().anchorNode.parentElement.closest('.cm-line').textContent`;
    assert.match(await page.evaluate<string>(atCaret), /^ {2}- \\frac\{8\}/);
    assert.equal((await playground.marked())[0], '8');
    assert.equal(await tab.locator('figure > svg:visible').count(), 0);
    await checkWidths(page, 'manuscript');
    await tab.getByRole('link', { name: /^Equation \(3\)/ }).click();
    assert.equal(await tab.locator('.method-2 .wrong:focus').count(), 1);
    assert.doesNotMatch(page.url(), /#method-2/);

    const report = await playground.file('check', 'Report (HTML)');
    const file = join(bench.folder, report.name);
    writeFileSync(file, report.text);
    const sent = await page.context().newPage();
    await sent.goto(pathToFileURL(file).href);
    assert.equal(await sent.locator('#findings .wrong').count(), 2);
    await checkWidths(sent, 'manuscript-report');
    await sent.getByRole('link', { name: /^Equation \(3\)/ }).click();
    assert.equal(await sent.locator('#methods .findings .wrong:visible').count(), 1);
    await checkWidths(sent, 'manuscript-report-unfolded');

    await playground.openMethod(2);
    assert.deepEqual((await playground.headlines()).slice(0, 3), ['order 3', 'zero-stable', 'not A-stable']);
  });

  journey('a manuscript that is dropped on its tab is checked', async (playground) => {
    const { tab } = playground;
    await playground.press('Check a paper');
    for (const [name, target] of [
      ['notes', '.editor'],
      ['others', '.results'],
    ]) {
      const [file, text] = [join(bench.folder, `${name}.md`), THETA.replace('Notes', name)];
      writeFileSync(file, text);
      await playground.drop(file, tab.locator(target));
      await tab.locator('.menu', { hasText: `${name}.md` }).waitFor();
      await tab.locator('summary').getByText('No verdicts: theta has no single value').waitFor();
      assert.equal(await playground.text(), text);
    }
  });

  journey('a Word file is opened as text, and checked', async (playground) => {
    const { tab } = playground;
    await playground.press('Check a paper');
    await tab.locator('[type=file]').setInputFiles('test/manuscript/paper.docx');
    await tab.locator('.check').getByText('In paragraph 2,').waitFor();
    assert.match(await playground.text(), /It is compared with the method of Heun/);
  });

  journey('an opened manuscript takes values and letters from the fields', async (playground) => {
    const { page, tab } = playground;
    await playground.press('Check a paper');
    const buffer = Buffer.from(THETA, 'latin1');
    await tab.locator('[type=file]').setInputFiles({ name: 'notes.md', mimeType: 'text/plain', buffer });
    await page.getByText('notes.md is not UTF-8, so it is read as Windows-1252').waitFor();
    await tab.locator('summary').getByText('No verdicts: theta has no single value').waitFor();
    assert.equal(await playground.text(), THETA);
    await playground.fill('Parameters', '\\theta = 1/2');
    await playground.fill('Letters', 'u = y, w = f, k = h');
    assert.equal(await tab.locator('.headlines > *').first().innerText(), 'order 2');
    assert.match(await tab.locator('.method > summary').innerText(), /at theta = 1\/2/);
    await playground.fill('Letters', 'u = q');
    assert.match(await playground.message(), /^“Letters”: a letter stands for/);

    await playground.paste(THETA.split('$$')[1]);
    await playground.fill('Parameters', '\\theta = 1/2');
    await tab.getByLabel('A-stable').check();
    await playground.settled();
    assert.deepEqual(await tab.locator('.findings strong').allTextContents(), ['Right', 'Right']);
    assert.match(await tab.locator('.check').innerText(), /Letters are read so/);
  });
}
