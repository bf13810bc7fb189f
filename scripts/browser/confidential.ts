/** A paper stays in the page unless a link or a draft is asked for, and is not lost there. */
import assert from 'node:assert/strict';
import { join } from 'node:path';
import type { Bench } from './chromium.js';
import { journeyOn } from './journeys.js';
import { Playground } from './playground.js';

const PAPER = String.raw`# A secret rule

We propose $$y_{n+1} = y_n + h (\theta f_{n+1} + \frac{4321}{9999} f_n).$$
`;
const PARAMETERS = 'theta = 5678/9999';
/** Of the text, the file's name, the parameters and the method that is found. */
const SECRETS = /secret|theta|9999/;

/** Notes every address and every stored value, also those that are later replaced. */
const RECORDER = `window.written = [];
for (const [owner, name] of [[History, 'replaceState'], [History, 'pushState'], [Storage, 'setItem']]) {
  const write = owner.prototype[name];
  owner.prototype[name] = function (...values) {
    written.push(JSON.stringify(values), document.title);
    return write.apply(this, values);
  };
}`;

export function testConfidential(bench: Bench, address: string): void {
  const journey = journeyOn(bench, address);

  journey('a paper and its methods reach no address and no storage', async (playground) => {
    const { page } = playground;
    await page.evaluate(RECORDER);
    await playground.press('Check a paper');
    await playground.openFile('secret.md', PAPER);
    await playground.fill('Parameters', PARAMETERS);
    await playground.append('More of the secret.');
    await page.waitForURL(`${address}#tab=paper`);
    const link = await playground.link();
    await page.getByText('The link holds the whole paper').waitFor();
    await playground.openMethod(1);
    await playground.append('# secret');
    await page.waitForURL(`${address}#tab=method`);
    await playground.press('Solve a problem');
    await page.waitForURL(/problem\.text/);

    await playground.openFile('secret.tex', 'Dropped on the wrong tab.');
    await page.waitForURL(`${address}#tab=problem`);
    await playground.press('Method');
    await playground.choose('rk4');
    await playground.paste(PAPER);
    await page.waitForURL(`${address}#tab=method`);
    const written = await page.evaluate<string>('written.join()');
    assert.match(written, /rk4/);
    assert.doesNotMatch(written, SECRETS);

    const reader = await Playground.open(page.context(), link);
    assert.equal(await reader.text(), `${PAPER}More of the secret.`);
    assert.equal(await reader.tab.getByLabel('Parameters').inputValue(), PARAMETERS);
    assert.doesNotMatch(reader.page.url() + (await reader.stored()), SECRETS);
  });

  journey('a paper is stored as it is when a draft is asked for', async (playground) => {
    await playground.press('Check a paper');
    await playground.paste(PAPER);
    await playground.press('Keep draft');
    assert.equal(await playground.reload(), false);
    assert.equal(await playground.text(), PAPER);
    await playground.append('An afterthought.');
    assert.doesNotMatch(await playground.stored(), /afterthought/);
    assert.equal(await playground.reload(), true);
    assert.equal(await playground.text(), PAPER);
    await playground.discard();
    assert.doesNotMatch(await playground.stored(), SECRETS);

    await playground.paste(PAPER);
    await playground.saved(playground.tab.getByRole('button', { name: 'Save', exact: true }));
    assert.equal(await playground.reload(), false);
  });

  journey('a paper that is replaced can be brought back, and is guarded meanwhile', async (playground) => {
    const { page, tab } = playground;
    await playground.press('Check a paper');
    await playground.openFile('secret.md', PAPER);
    await playground.fill('Parameters', PARAMETERS);
    const replacements = [
      () => playground.paste(''),
      () => playground.openFile('letter.txt', 'Dear editor, here is my report.'),
      () => playground.choose('example'),
    ];
    for (const replace of replacements) {
      await replace();
      assert.notEqual(await playground.text(), PAPER);
      await playground.press('Bring back what was replaced');
      assert.equal(await playground.text(), PAPER);
      assert.equal(await tab.getByLabel('Parameters').inputValue(), PARAMETERS);
      assert.equal(await tab.locator('.menu :checked').innerText(), 'secret.md');
    }
    if (bench.screenshots) await page.screenshot({ path: join(bench.screenshots, 'confidential.png') });
    await playground.choose('example');
    assert.equal(await playground.reload(), true);
  });
}
