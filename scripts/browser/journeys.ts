/** What users come to the playground for. */
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import type { BrowserContextOptions } from 'playwright-core';
import { offline, type Bench } from './chromium.js';
import { Playground } from './playground.js';

export const TRAPEZOIDAL = 'formulas:\n  - interpolate: y(0)\n    collocate: f(0, 1)\n    evaluate: y(1)\n';

/** Its elimination takes minutes. */
export const ENDLESS = `formulas:
  - interpolate: y(0)
    collocate: f(0, a, b, c, d, 1), g(a, c), g'(b, d)
    evaluate: y(a, b, c, d, 1)
optimize:
  where: 0 < a < b < c < d < 1
  cancel: y(a), y(b), y(c), y(d)
`;

/** BDF3 has 6/11 for the 7/11, and an angle of 86.03 degrees. */
const PAPER = String.raw`\begin{equation}\label{bdf}
  y_{n+3} = \frac{18}{11} y_{n+2} - \frac{9}{11} y_{n+1} + \frac{2}{11} y_n + \frac{7}{11} h f_{n+3}.
\end{equation}`;

type Journey = (
  name: string,
  go: (playground: Playground) => Promise<void>,
  options?: BrowserContextOptions,
) => void;

export function journeyOn({ browser }: Bench, address: string): Journey {
  return (name, go, options = {}) =>
    void test(name, () =>
      offline(browser, options, async (context) => go(await Playground.open(context, address))),
    );
}

export function testJourneys(bench: Bench, address: string): void {
  const journey = journeyOn(bench, address);

  journey('a method of the catalogue is derived, and can be taken away in each form', async (playground) => {
    const { page, tab } = playground;
    await playground.choose('ramos-singh-2022');
    assert.ok((await playground.headlines()).includes('order 10'));
    assert.match((await playground.math('.points')).join(), /r & = 1 - \\frac\{\\sqrt\{3\}\}\{3\}/);
    assert.equal(await tab.locator('.formulas .katex-display:visible').count(), 8);
    assert.equal(await tab.locator('figure > svg').count(), 2);
    assert.match((await playground.file('stability', 'Picture (SVG)')).text, /^<svg xmlns/);
    assert.match((await playground.file('heading', 'Mathematica')).text, /Sqrt\[3\]/);
    const report = await playground.file('heading', 'Report (HTML)');
    assert.equal(report.name, 'ramos-singh-2022.html');
    assert.match(report.text, /@font-face[^]*<h2>Convergence/);
    await playground.press('Copy or save: ramos-singh-2022');
    await playground.press('Copy');
    await page.getByRole('button', { name: 'Copied' }).waitFor();
    assert.match(await playground.clipboard(), /\\documentclass[^]*\\sqrt\{3\}/);
  });

  journey('a slider stops at the exact end of the A-stable stages', async (playground) => {
    const { page, tab } = playground;
    assert.ok((await playground.headlines()).includes('not A-stable'));
    const band = await tab.locator('[data-band=A-stable] .span').last().boundingBox();
    const slider = tab.getByRole('slider', { name: 'c' });
    const track = await slider.boundingBox();
    assert.ok(band && track);
    await page.mouse.click(band.x + 2, track.y + track.height / 2);
    await playground.settled();
    assert.equal(await tab.getByLabel('Value of c').inputValue(), '(5 + sqrt(5))/10');
    assert.deepEqual(await playground.headlines(), [
      'With c = (5 + sqrt(5))/10:',
      'order 6',
      'zero-stable',
      'A-stable',
      'not L-stable',
    ]);
    await slider.press('ArrowLeft');
    await playground.settled();
    assert.equal(await tab.getByLabel('Value of c').inputValue(), '0.72');
    assert.ok((await playground.headlines()).includes('not A-stable'));

    await playground.fill('Value of c', '1');
    assert.equal(await playground.settled(), 'failed', 'the stage falls on the end of the step');
    await playground.press('Reset');
    assert.equal(await playground.settled(), 'current');

    await playground.choose('bdf');
    await tab.locator('summary', { hasText: 'The regions' }).waitFor();
    await tab.getByRole('slider', { name: 'k' }).press('PageUp');
    await playground.settled();
    assert.equal(await tab.getByLabel('Value of k').inputValue(), '6', 'the last BDF that is zero-stable');
    const saved = await playground.saved(tab.getByRole('button', { name: 'Save', exact: true }));
    assert.match(saved.text, /^parameters:\s+(\{ )?k: 6\b/m);
  });

  journey('fields take fractions and powers, and a report keeps its symbols', async (playground) => {
    const { page, tab } = playground;
    await playground.choose(' new');
    const end = tab.getByLabel('Lower end of r');
    for (const text of ['2', '1/4']) {
      await end.fill(text);
      await end.blur();
      assert.equal(await page.getByText('cannot run from “2” to “1”').isVisible(), text === '2');
    }
    assert.equal(await end.inputValue(), '1/4');
    assert.equal(await tab.getByRole('slider', { name: 'r' }).getAttribute('min'), '0.25');
    await tab.getByLabel('Leave them as symbols').check();
    await playground.settled();
    assert.match((await playground.file('heading', 'Report (HTML)')).text, /are left as symbols/);

    await playground.press('Solve a problem');
    await playground.choose(' new');
    await playground.fill('Tolerance', '10^-');
    assert.match(await playground.message(), /^“Tolerance” takes positive numbers/);
    await tab.getByText('More options').click();
    await playground.fill('Largest h', '1/4');
    await playground.fill('Tolerance', '10^-10');
    assert.equal(await playground.settled(), 'current');
    assert.equal(await tab.locator('.message:not(:empty)').count(), 0);
  });

  journey('a referee sees each wrong coefficient beside its right value', async (playground) => {
    const { tab } = playground;
    await playground.press('Check a paper');
    await playground.choose('new');
    await playground.paste(PAPER);
    await tab.getByLabel('A-stable').check();
    await playground.fill('Order', '3');
    assert.deepEqual(
      (await playground.math('.wrong td')).map((latex) => latex.replace(/\\displaystyle|\s/g, '')),
      ['f_{n+3}', '\\frac{7}{11}', '\\frac{6}{11}'],
    );
    const colour = (selector: string): Promise<string> =>
      playground.page.evaluate<string>(`getComputedStyle(document.querySelector("${selector}")).color`);
    assert.equal(await colour(".findings [style*='color:red']"), await colour('.wrong td:nth-child(2)'));
    assert.deepEqual(await tab.locator('.findings strong').allTextContents(), ['Wrong', 'Wrong', 'Right']);
    assert.deepEqual(await playground.marked(), ['7']);
    await playground.fill('Order', 'three');
    assert.match(await playground.message(), /^“Claims”: "order" must be a whole number/);
    await playground.fill('Order', '3');
    await playground.paste(PAPER.replace('f_{n+3}', '\\oint'));
    await playground.settled();
    assert.match(await playground.message(), /^Line 2 /);
    await playground.paste(PAPER);
    await playground.settled();
    await playground.press('Open in the Method tab');
    assert.ok((await playground.headlines()).includes('order 3'));
  });

  journey('a solution that is in doubt is shown only on request', async (playground) => {
    const { tab } = playground;
    await playground.choose('gauss-5');
    await playground.press('Solve a problem');
    await playground.paste(
      "interval: [0, 5]\nequations: y' = 10*(y - sin(x)) + cos(x)\nconditions: y(0) = 0",
    );
    await tab.getByText(/trusted only as far as.*Show a result/).waitFor();
    await tab.getByLabel('Show a result that is in doubt').check();
    await tab.getByText(/Note: The estimated error/).waitFor();
    assert.equal(await tab.locator('.solution figure > svg').count(), 1);
  });

  journey('a problem is solved by the method in hand, beside others', async (playground) => {
    const { tab } = playground;
    await playground.choose('bdf');
    await playground.fill('Value of k', '3');
    await playground.press('Solve a problem');
    await playground.paste("interval: [0, 1]\nequations: y' = -y\nconditions: y(0) = 1\nexact: exp(-x)");
    await tab.getByLabel('A method to compare with').selectOption('adams-bashforth');
    await playground.press('Add');
    await playground.press('Remove radau-iia-3');
    await tab.getByLabel('Compared at').selectOption('steps');
    await playground.fill('Steps', '64, 128');
    assert.equal(await tab.locator('figure > svg').count(), 3);
    assert.match((await playground.math('.solution td'))[0], /^\\displaystyle 0\.36787/);
    const order = await tab.locator('.convergence td').last().innerText();
    assert.ok(Math.abs(Number(order) - 3) < 0.1, `the order is ${order}`);
    const [head, ...rows] = (await playground.file('comparison', 'Table (CSV)')).text.trim().split('\n');
    const seconds = rows.map((row) => Number(row.split(',')[head.split(',').indexOf('seconds')]));
    assert.ok(Math.min(...seconds) > 0, "no run is too short for the browser's clock");
    const column = head.split(',').indexOf('observedOrder(y)');
    const orders = rows.map((row) => row.split(',')).filter((row) => row[2] === '128');
    assert.deepEqual(
      orders.map((row) => `${row[0]} ${Math.round(Number(row[column]))}`),
      ['bdf 3', 'gauss-2 4', 'adams-bashforth 4'],
      'the k of the first method does not reach the last',
    );
  });

  journey('an error is marked at its line, and old results are not shown as current', async (playground) => {
    const { page, tab } = playground;
    await playground.paste(TRAPEZOIDAL.replace('collocate', 'colocate'));
    assert.equal(await playground.settled(), 'failed');
    assert.match(await playground.message(), /^Line 3 Unknown key "colocate".* Did you mean "collocate"/);
    assert.equal((await tab.locator('.cm-lintRange-error').allTextContents()).join(''), 'colocate: f(0, 1)');
    assert.equal(await tab.locator('section:not([inert]):not(:empty)').count(), 0);

    await playground.paste(ENDLESS);
    await tab.locator('.status', { hasText: /Optimisation \(\d+ s\)/ }).waitFor();
    await playground.press('Stop');
    assert.equal(await playground.settled(), 'stopped');
    await page.getByRole('button', { name: 'Start again' }).click();
    await page.getByRole('button', { name: 'Stop' }).waitFor();
    assert.deepEqual(await playground.headlines(), []);
    await playground.paste(TRAPEZOIDAL);
    assert.equal(await playground.settled(), 'current');
    assert.deepEqual(await playground.headlines(), ['order 2', 'zero-stable', 'A-stable', 'not L-stable']);
    assert.equal(await playground.message(), '');
    assert.equal(await tab.locator('.heading h2').innerText(), 'method', 'the name of the example is gone');
  });

  journey('the keyboard alone completes a key, moves a slider and copies LaTeX', async (playground) => {
    const { page, tab } = playground;
    const { keyboard } = page;
    const tabTo = async (selector: string): Promise<void> => {
      for (let presses = 0; (await page.locator(`${selector}:focus`).count()) === 0; presses++) {
        assert.ok(presses < 40, `Tab reaches ${selector}`);
        await keyboard.press('Tab');
      }
    };
    await tabTo('.cm-content');
    await keyboard.press('ControlOrMeta+End');
    await keyboard.type('claims: { aSt');
    await page.getByRole('option', { name: /^aStable/, selected: true }).waitFor();
    // CodeMirror ignores an Enter that comes within 75 ms of its list.
    await page.waitForTimeout(150);
    await keyboard.press('Enter');
    await keyboard.type('true }');
    await playground.settled();
    assert.deepEqual(await tab.locator('.findings strong').allTextContents(), ['Wrong']);
    await tab.locator('.bands:not([inert]) .stops').waitFor();
    await tabTo('[type=range]');
    await keyboard.press('PageUp');
    await playground.settled();
    assert.deepEqual(await tab.locator('.findings strong').allTextContents(), ['Right']);
    await tabTo('.heading button');
    await keyboard.press('Enter');
    await page.locator('dialog pre', { hasText: 'documentclass' }).waitFor();
    await tabTo('dialog .copy');
    await keyboard.press('Enter');
    await page.getByRole('button', { name: 'Copied' }).waitFor();
    assert.match(await playground.clipboard(), /\\sqrt\{5\}/);
    await keyboard.press('Escape');
    assert.equal(await page.locator('.heading button:focus').count(), 1);
  });

  journey('each tab fits a phone and a desktop, in light and in dark', async (playground) => {
    const { page, tab } = playground;
    await tab.locator('.band').first().waitFor();
    for (const name of ['Method', 'Check a paper', 'Solve a problem']) {
      await playground.press(name);
      assert.equal(await playground.settled(), 'current');
      assert.equal(await tab.locator('.results .message').count(), 0);
      for (const width of [360, 1280]) {
        for (const colorScheme of ['light', 'dark'] as const) {
          await page.setViewportSize({ width, height: 800 });
          await page.emulateMedia({ colorScheme });
          await page.evaluate('new Promise(requestAnimationFrame)');
          await playground.settled();
          const overflow = `[...document.querySelectorAll('html, .desk, .results')].some((one) => one.scrollWidth > one.clientWidth)`;
          assert.equal(await page.evaluate(overflow), false, `${name} fits ${width} pixels`);
          const paper = await page.evaluate<string>('getComputedStyle(document.body).backgroundColor');
          assert.equal(Number(/\d+/.exec(paper)) < 128, colorScheme === 'dark');
          const path = bench.screenshots && join(bench.screenshots, `${name} ${width} ${colorScheme}.png`);
          if (path) await page.screenshot({ path, fullPage: true });
        }
      }
    }
  });
}
