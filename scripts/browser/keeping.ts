/** The playground loses no text, and runs none. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { AWKWARD, AWKWARD_METHOD, type Bench } from './chromium.js';
import { journeyOn, TRAPEZOIDAL } from './journeys.js';
import { Playground } from './playground.js';

const DECAY = "interval: [0, 1]\nequations: y' = -y\nconditions: y(0) = 1\n";

/** What a released page gave as links and left in storage. The file is never edited. */
const FORMAT_1: Record<'links' | 'storage', Record<string, string>> = JSON.parse(
  readFileSync('test/playground/stored-format-1.json', 'utf8'),
);
const FORMAT_1_FIELDS: Record<string, Record<string, string>> = {
  method: { 'Value of r': '1/2', 'Upper end of r': '0.75' },
  problem: { Steps: '8, 16', Tolerance: '1e-6' },
  paper: { Parameters: 'theta = 1/2', Order: '2' },
};

export function testKeeping(bench: Bench, address: string): void {
  const journey = journeyOn(bench, address);

  journey('a draft outlives a reload, a link, edits to the link, and the menu', async (playground) => {
    const { page } = playground;
    const context = page.context();
    await playground.fill('Value of c', '3/4');
    const link = await playground.link();
    assert.doesNotMatch(link, /paper/, 'a link to a method leaves out the paper');
    const draft = `name: mine\n${TRAPEZOIDAL}`;
    await playground.paste(draft);
    await page.reload();
    await playground.settled();
    assert.equal(await playground.text(), draft);

    const linked = await Playground.open(context, link);
    assert.equal(await linked.tab.getByLabel('Value of c').inputValue(), '3/4');
    assert.ok((await linked.headlines()).includes('A-stable'));
    await linked.paste(`name: theirs\n${TRAPEZOIDAL}`);
    await linked.choose('rk4');
    await linked.page.close();

    await page.goto(link);
    await playground.tab.locator('.heading h2', { hasText: 'aihie' }).waitFor();
    await page.close();
    const later = await Playground.open(context, address);
    assert.deepEqual(
      (await later.drafts.allTextContents()).map((label) => label.split(' · ')[0]),
      ['theirs', 'mine'],
    );
    await later.reopen('mine');
    assert.equal(await later.text(), draft);

    await later.page.goto(link.slice(0, 300));
    await later.page.getByText('This link is incomplete').waitFor();
    assert.equal(await later.text(), draft);
    await later.choose('rk4');
    assert.equal(await later.page.locator('#notice').isVisible(), false, 'the notice is out of date');
  });

  journey('two windows on one draft each keep their text', async (first) => {
    const quick = { 'problem.text': '', 'problem.method': 'gauss-2', 'problem.option.steps': '2, 4' };
    await first.page.goto(`${address}#${new URLSearchParams({ ...quick, tab: 'problem' })}`);
    await first.page.locator('#problem').waitFor();
    await first.paste(DECAY);
    await first.settled();
    const second = await Playground.open(first.page.context(), address);
    const shown = new URLSearchParams(new URL(second.page.url()).hash.slice(1));
    assert.equal(shown.get('problem.text'), DECAY, 'the address of a return visit holds what is on screen');
    await second.append('exact: exp(-x)');
    await first.choose(' new');
    await first.reopen("y' = -y · exact: exp(-x)");
    assert.equal(await first.drafts.count(), 2);

    await first.discard();
    await second.drafts.nth(1).waitFor({ state: 'attached' });
    await second.choose(' new');
    const texts: string[] = [];
    for (const label of await second.drafts.allTextContents()) {
      await second.reopen(label);
      texts.push(await second.text());
    }
    assert.deepEqual(texts.sort(), [DECAY, `${DECAY}exact: exp(-x)`]);
  });

  journey("a link and a paste leave the reader's values and text in drafts", async (playground) => {
    const { page, tab } = playground;
    await playground.fill('Value of c', '3/4');
    const link = `${address}#${new URLSearchParams({ 'method.text': TRAPEZOIDAL, tab: 'method' })}`;
    await page.goto(link);
    await page.getByText('Your own work is in the menu').waitFor();
    await playground.append('name: first');
    await playground.paste(`name: second\n${TRAPEZOIDAL}`);
    assert.equal(await playground.reload(), false);
    await playground.reopen('first');
    assert.equal(await playground.text(), `${TRAPEZOIDAL}name: first`);
    await playground.reopen('aihie');
    assert.equal(await tab.getByLabel('Value of c').inputValue(), '3/4');
  });

  journey('the links and drafts of the first format open whole', async (playground) => {
    const { page, tab } = playground;
    const valueOf = (label: string): Promise<string> =>
      tab.getByRole('textbox', { name: label, exact: true }).inputValue();
    const expectWhole = async (name: string): Promise<void> => {
      const fields = new URLSearchParams(FORMAT_1.links[name].slice(1));
      assert.equal(await playground.text(), fields.get(`${name}.text`));
      for (const [label, value] of Object.entries(FORMAT_1_FIELDS[name]))
        assert.equal(await valueOf(label), value);
    };
    for (const [name, fragment] of Object.entries(FORMAT_1.links)) {
      await page.goto(address + fragment);
      await page.locator(`#${name}`).waitFor();
      assert.equal(await playground.settled(), 'current');
      await expectWhole(name);
    }
    assert.equal(page.url(), `${address}#tab=paper`);

    await page.evaluate(
      `sessionStorage.clear(); Object.assign(localStorage, ${JSON.stringify(FORMAT_1.storage)})`,
    );
    await page.goto(address);
    await playground.settled();
    assert.match(await playground.text(), /^A secret rule/);
    assert.doesNotMatch(page.url() + (await playground.stored()), /secret/, 'it was only opened');
    await playground.reopen('y_{n+1}');
    await expectWhole('paper');
    await playground.press('Method');
    await expectWhole('method');
    await playground.press('Solve a problem');
    await expectWhole('problem');
  });

  journey('without storage, the address still carries the text over a reload', async (playground) => {
    const { page } = playground;
    await page.addInitScript(`for (const name of ['localStorage', 'sessionStorage'])
      Object.defineProperty(window, name, { get() { throw new Error('turned off'); } });`);
    await page.reload();
    await playground.paste(TRAPEZOIDAL);
    await page.getByText('not keeping your drafts').waitFor();
    await page.waitForURL(/collocate%3A\+f%280%2C\+1%29%0A/);
    await page.reload();
    await playground.settled();
    assert.equal(await playground.text(), TRAPEZOIDAL);
  });

  journey('text from a file or a link stays text', async (playground) => {
    const { page, tab } = playground;
    const buffer = Buffer.from(`\ufeff${AWKWARD_METHOD}`, 'utf16le');
    await tab.locator('[type=file]').setInputFiles({ name: 'odd.yaml', mimeType: 'text/plain', buffer });
    await tab.locator('.heading h2', { hasText: 'window.ran' }).waitFor();
    assert.equal(await tab.locator('.heading .title').textContent(), AWKWARD);
    assert.deepEqual(await playground.saved(tab.getByRole('button', { name: 'Save', exact: true })), {
      name: 'odd.yaml',
      text: AWKWARD_METHOD,
    });

    const markup = '<img src=x onerror="window.ran = 1">';
    const problem = `name: '${markup}'\ninterval: [0, 1]\nequations: y' = -y\nconditions: y(0) = 1`;
    const links: Record<string, string>[] = [
      {
        tab: 'method',
        'method.text': AWKWARD_METHOD,
        'method.file': markup,
        [`method.set.${markup}`]: markup,
      },
      { tab: 'paper', 'paper.text': markup, 'paper.parameters': markup },
      { tab: 'problem', 'problem.text': problem, 'method.text': AWKWARD_METHOD, 'problem.rivals': 'rk4' },
      { tab: 'problem', 'problem.text': problem, 'problem.rivals': markup, 'problem.option.steps': markup },
    ];
    for (const fields of links) {
      await page.goto('about:blank');
      await page.goto(`${address}#${new URLSearchParams(fields)}`);
      await playground.settled();
      assert.equal(await page.locator('main img:not(.cm-widgetBuffer), main script').count(), 0);
      assert.equal(await page.evaluate('window.ran'), undefined);
    }
    assert.match(await playground.message(), /^“Steps” takes positive numbers, not "<img"/);
  });
}
