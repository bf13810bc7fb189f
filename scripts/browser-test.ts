/** The playground and the reports in Chromium, and once in Firefox. Usage: npm run test:browser [-- FOLDER for screenshots] */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after } from 'node:test';
import { launch, written } from './browser/chromium.js';
import { testConfidential } from './browser/confidential.js';
import { testJourneys } from './browser/journeys.js';
import { testKeeping } from './browser/keeping.js';
import { testLongIntegers } from './browser/long-integers.js';
import { testManuscripts } from './browser/manuscripts.js';
import { testMisprints } from './browser/misprints.js';
import { testReports } from './browser/reports.js';
import { testUnasked } from './browser/unasked.js';

const folder = mkdtempSync(join(tmpdir(), 'offstep-'));
const address = await written(join(folder, 'playground.html'), 'playground');
const bench = { browser: await launch(), folder, screenshots: process.argv[2] };

after(async () => {
  await bench.browser.close();
  rmSync(folder, { recursive: true, force: true });
});
testJourneys(bench, address);
testKeeping(bench, address);
testManuscripts(bench, address);
testMisprints(bench, address);
testConfidential(bench, address);
testUnasked(bench, address);
testReports(bench);
testLongIntegers(bench, address);
