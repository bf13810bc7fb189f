import { readFileSync } from 'node:fs';
import { offstep, scratchFolder } from '../support.js';

const folder = scratchFolder();
const WORD = 'test/manuscript/paper.docx';

test('a Word file is checked under any name', async () => {
  const { code, out } = await offstep('check', folder.write('submission', readFileSync(WORD)));
  expect([code, out]).toEqual([1, expect.stringContaining('paragraph 2: "5" should be "4"')]);
});

test('another command says what a Word file is', async () => {
  expect(await offstep('analyze', WORD)).toMatchObject({
    code: 2,
    error: expect.stringContaining('a Word file'),
  });
});

test.each([10, 51e6])('a PDF of %d bytes is told what to do', async (size) => {
  const { code, error } = await offstep('check', folder.write('paper.pdf', '%PDF-1.5\n'.padEnd(size, '\0')));
  expect([code, error]).toEqual([2, expect.stringMatching(/is a PDF[^]*LaTeX or Word file/)]);
});

test('a text keeps its limit', async () => {
  expect((await offstep('check', folder.write('long.md', 'a'.repeat(2e6)))).error).toContain('limit of 1 MB');
});
