/** Misprints in the editor of "Check a paper", and what a pasted text starts with. */
import assert from 'node:assert/strict';
import { join } from 'node:path';
import type { Bench } from './chromium.js';
import { journeyOn } from './journeys.js';

/** The 3 should be 2. The letter before it is one character, and two units of a string. */
const RULE = 'Let \u{1d466} obey $y_{n+1} = y_n + \\frac{h}{3}(f_{n+1} + f_n)$.';

export function testMisprints(bench: Bench, address: string): void {
  const journey = journeyOn(bench, address);

  journey('a misprint is marked, and mended from its mark', async (playground) => {
    const { page, tab } = playground;
    await playground.press('Check a paper');
    const example = await playground.text();
    assert.deepEqual(await playground.marked(), ['5']);
    await playground.press('Open in the Method tab');
    assert.equal((await playground.headlines())[0], 'order 4');
    assert.match(await playground.text(), /^# The formula for y\(1\) is corrected: "5" should be "4"/);

    await playground.press('Check a paper');
    await tab.locator('.cm-lintRange-error').hover();
    const fix = page.getByRole('button', { name: /Change "5" to "4"/ });
    await fix.waitFor();
    if (bench.screenshots) await page.screenshot({ path: join(bench.screenshots, 'misprint.png') });
    await fix.click();
    await playground.settled();
    assert.equal(await playground.text(), example.replace('f_n + 5f', 'f_n + 4f'));
    assert.deepEqual(await playground.marked(), []);
    assert.equal(await tab.getByLabel('A-stable').isChecked(), true);

    await playground.paste(RULE);
    await playground.settled();
    assert.deepEqual(await playground.marked(), ['3']);
    await page.keyboard.press('ControlOrMeta+Shift+M');
    await page.getByRole('button', { name: /Change "3" to "2"/ }).click();
    await playground.settled();
    assert.equal(await playground.text(), RULE.replace('{3}', '{2}'));
  });

  journey('what is not decided is marked as a doubt, beside a badge of one line', async (playground) => {
    const { page, tab } = playground;
    await playground.press('Check a paper');
    await playground.paste('We take $y_{n+2} = y_{n+1} + \\frac{h}{2}(3f_{n+1} - f_{n+2})$.\n\\input{rest}');
    await playground.settled();
    const badges = tab.locator('.check .findings strong');
    assert.deepEqual(await badges.allTextContents(), ['Not decided', 'Skipped']);
    assert.deepEqual(await tab.locator('.cm-lintRange-warning').allTextContents(), ['n+2', '\\input{rest}']);
    if (bench.screenshots) await page.screenshot({ path: join(bench.screenshots, 'doubt.png') });
    await page.addStyleTag({ content: '.findings strong { letter-spacing: 0.3em }' });
    const [long, short, text] = await Promise.all(
      [badges.first(), badges.last(), tab.locator('.check .open > div')].map((one) => one.boundingBox()),
    );
    assert.ok(long && short && text);
    assert.equal(long.height, short.height);
    assert.ok(long.x + long.width < text.x);
  });

  journey('a pasted text has nothing of the last paper, and undo brings that back', async (playground) => {
    const { page, tab } = playground;
    const state = async (): Promise<[hasName: boolean, reading: string, order: string]> => [
      (await tab.locator('.menu :checked').innerText()) === 'euler.tex',
      await tab.locator('[name=reading]').inputValue(),
      await tab.locator('[name="claim.order"]').inputValue(),
    ];
    await playground.press('Check a paper');
    await playground.openFile('euler.tex', 'y_{n+1} = y_n + h f_n');
    await tab.getByLabel('Read as').selectOption('formulas');
    await playground.fill('Order', '1');
    await playground.paste('We study a new method. It has order four.');
    await playground.settled();
    assert.deepEqual(await state(), [false, '', '']);
    assert.match(await playground.message(), /^There is no formula in this text/);
    await page.keyboard.press('ControlOrMeta+z');
    await playground.settled();
    assert.deepEqual(await state(), [true, 'formulas', '1']);
  });
}
