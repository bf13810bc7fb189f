import { readPapers } from '../../scripts/reproduce/paper.js';
import { compare } from '../../scripts/reproduce/verdicts.js';

const papers = readPapers('derivations/papers');

describe.each(papers.map((paper) => [paper.name, paper]))('%s', (_, paper) => {
  const quick = paper.comparisons.filter(({ options }) => !options?.includes('slow'));

  test.each(quick.map((comparison) => [comparison.what, comparison.where, comparison]))(
    '%s, %s: agrees wherever no difference is recorded',
    (_what, _where, comparison) => {
      const { rows, faults } = compare(paper, comparison);
      expect(faults).toEqual([]);
      expect(rows.map(({ key }) => key)).toEqual(Object.keys(comparison.printed));
    },
  );

  test('has a table of errors', () => {
    expect(paper.comparisons.some(({ problem }) => problem)).toBe(true);
  });
});

test('all nineteen papers are covered', () => {
  expect(papers).toHaveLength(19);
});
