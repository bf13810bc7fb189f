import { offstep, scratchFolder } from '../support.js';
import { AWKWARD_TEXT, awkwardMethod, describeWith, output, written } from './code-support.js';

const { path, write } = scratchFolder();
const LANGUAGES = ['python', 'c', 'julia', 'matlab'];
const SIMPSON = ['--interpolate', 'y(0)', '--collocate', 'f(0, 1/2, 1)', '--evaluate', 'y(1)'];

/** The degree of the first power of x on which each formula fails: its order plus the order of the equation. */
const FIRST_FAILURES: [string[], number[]][] = [
  [SIMPSON, [5]],
  [['numerov'], [6]],
  [['bdf', '--set', 'k=5'], [6]],
  [['yakubu-2022-p14'], [15, 15, 15, 15, 15, 15]],
  [['ramos-singh-2022'], [9, 10, 9, 11, 9, 9, 9, 12]],
];

/** One that doubles cannot tell from rounding, and one without closed forms. */
const LONG_FIRST_FAILURES: typeof FIRST_FAILURES = [
  [['adams-moulton', '--set', 'k=25'], [27]],
  [['gauss-4'], [5, 5, 5, 5, 9]],
];

describeWith('python3')('Python', () => {
  const PRELUDE = `
import json, math
from fractions import Fraction
import method as m
def exact(name):
    def read(item): return [read(part) for part in item] if isinstance(item, list) else Fraction(item)
    return read(getattr(m, name + '_fraction', None) or getattr(m, name + '_decimal'))
def miss(q, i, prefix=''):
    field = lambda name: getattr(m, prefix + name)
    points = exact('start_points' if prefix == 'start_' else 'points')
    term = lambda d, p: math.perm(q, d) * points[p] ** (q - d) if d <= q else 0
    terms = map(term, field('term_derivative'), field('term_point'))
    total = sum(a * b for a, b in zip(exact(prefix + 'coefficients')[i], terms))
    return term(field('target_derivative')[i], field('target_point')[i]) - total
def failures(prefix=''):
    bound = 0 if hasattr(m, prefix + 'coefficients_fraction') else 1e-30
    rows = range(getattr(m, prefix + 'formula_count'))
    return [next(q for q in range(99) if abs(miss(q, i, prefix)) > bound) for i in rows]
`;
  async function evaluate(words: string[], expression: string): Promise<unknown> {
    write('method.py', await written('python', 'derive', ...words));
    write('main.py', `${PRELUDE}print(json.dumps(${expression}))`);
    return JSON.parse(output(path, 'python3', '-B', '-W', 'error', 'main.py'));
  }

  test.each([...FIRST_FAILURES, ...LONG_FIRST_FAILURES])(
    '%j has its order, its error constants and the nearest doubles',
    async (words, degrees) => {
      const result = await evaluate(
        words,
        `[failures(), [p + m.ode_order for p in m.formula_order],
        all(math.isclose(miss(q, i) / math.factorial(q), m.error_constant[i], rel_tol=1e-15) for i, q in enumerate(failures())),
        m.coefficients == [[float(a) for a in row] for row in exact('coefficients')]]`,
      );
      expect(result).toEqual([degrees, degrees, true, true]);
    },
  );

  test('an estimate has the order 12 of its paper', async () => {
    expect(await evaluate(['jator-ramos-modebei-2023'], "failures('estimate_')")).toEqual([14]);
  });

  test('a start has its own points, and never asks for f at the singular end', async () => {
    const result = await evaluate(
      ['ramos-singh-2021'],
      `[failures('start_') == [p + 2 for p in m.start_formula_order],
        any(d >= 2 and m.start_points[p] == 0 for d, p in zip(m.start_term_derivative, m.start_term_point))]`,
    );
    expect(result).toEqual([true, false]);
  });

  test("a quadrature on 1, 2, 3, 4 ends with Milne's open rule", async () => {
    const result = await evaluate(
      ['fazeli-2016'],
      '[m.quadrature_point, list(map(str, m.quadrature_weights_fraction[4]))]',
    );
    expect(result).toEqual([
      [1, 2, 3, 4],
      ['8/3', '-4/3', '8/3', '0'],
    ]);
  });

  test('a block that is not solved for its values still gives a tableau, with A c^k = c^(k+1)/(k+1)', async () => {
    const result = await evaluate(
      ['fazeli-2016'],
      `[all(sum(a * c ** k for a, c in zip(row, exact('butcher_c'))) == end ** (k + 1) / (k + 1)
            for row, end in zip(exact('butcher_a'), exact('butcher_c'))) for k in range(5)]`,
    );
    expect(result).toEqual([true, true, true, true, false]);
  });

  test('a fitted method is exact on its sine', async () => {
    const result = await evaluate(
      ['ngwane-jator-2015', '--set', 'u=1/2'],
      `(lambda term: max(abs(term(d, p) - sum(a * term(e, r) for a, e, r in zip(row, m.term_derivative, m.term_point)))
         for d, p, row in zip(m.target_derivative, m.target_point, m.coefficients)))(
       lambda d, p: math.sin(m.points[p] / 2 + 1 + d * math.pi / 2) / 2 ** d)`,
    );
    expect(result).toBeLessThan(2e-15);
  });

  test("a user's text comes back unchanged", async () => {
    const file = write('awkward.yaml', awkwardMethod());
    expect(await evaluate([file], '[m.name, m.title, m.source]')).toEqual(Array(3).fill(AWKWARD_TEXT));
  });
});

describeWith('cc')('C', () => {
  async function run(words: string[], body: string): Promise<string> {
    const header = await written('c', 'derive', ...words);
    write('method.h', header);
    write(
      'main.c',
      `#include <math.h>
#include <stdio.h>
#include "method.h"
#include "method.h"
#define m ${/^\} (\w+) = \{$/m.exec(header)?.[1]}
double term(int q, int d, int point) {
  double value = d > q ? 0 : pow(m.points[point], q - d);
  for (int k = 0; k < d; k++) value *= q - k;
  return value;
}
int main(void) { ${body} return 0; }\n`,
    );
    output(path, 'cc', '-std=c99', '-pedantic', '-Wall', '-Wextra', '-Werror', 'main.c', '-o', 'main', '-lm');
    return output(path, './main');
  }

  test.each(FIRST_FAILURES)('%j has its order', async (words, degrees) => {
    const printed = await run(
      words,
      `for (int i = 0; i < m.formula_count; i++) {
        for (int q = 0; q < 40; q++) {
          double miss = term(q, m.target_derivative[i], m.target_point[i]), size = fabs(miss);
          for (int j = 0; j < m.term_count; j++) {
            double part = m.coefficients[i][j] * term(q, m.term_derivative[j], m.term_point[j]);
            miss -= part;
            size += fabs(part);
          }
          if (fabs(miss) > 1e-14 * size) { printf("%d ", q); break; }
        }
      }`,
    );
    expect(printed.trim()).toBe(degrees.join(' '));
  });

  test("Numerov's error constant is -1/240", async () => {
    const body = 'printf("%lld/%lld", m.error_constant_numerator[0], m.error_constant_denominator[0]);';
    expect(await run(['numerov'], body)).toBe('-1/240');
  });

  test('integers beyond 64 bits are kept as text', async () => {
    const printed = await run(['adams-moulton', '--set', 'k=25'], 'puts(m.coefficients_exact[0][1]);');
    expect(printed).toMatch(/^-?\d{20,}\/\d{20,}\n$/);
  });

  test("a user's text comes back unchanged", async () => {
    const file = write('awkward.yaml', awkwardMethod());
    expect(await run([file], 'printf("%s%s%s", m.name, m.title, m.source);')).toBe(AWKWARD_TEXT.repeat(3));
  });
});

describeWith('octave-cli')('MATLAB, run in Octave', () => {
  test("indices start at 1, wrapped rows keep their shape, and a user's text comes back unchanged", async () => {
    write('offstep_yakubu_2022_p14.m', await written('matlab', 'derive', 'yakubu-2022-p14'));
    write('offstep_end.m', await written('matlab', 'derive', write('end.yaml', awkwardMethod('end'))));
    const script = `m = offstep_yakubu_2022_p14();
      term = @(q, d, p) q .^ d .* m.points(p) .^ (q - d);
      miss = @(q) term(q, m.target_derivative, m.target_point)' - m.coefficients * ...
        (term(q, m.term_derivative, m.term_point) .* (1 - (m.term_derivative == 2) / q))';
      printf('%d %d %d %s', all(abs(miss(14)) < 1e-7), all(abs(miss(15)) > 1e-3), ...
        isequal(m.coefficients, m.coefficients_numerator ./ m.coefficients_denominator), offstep_end().title);`;
    expect(output(path, 'octave-cli', '--no-history', '--norc', '--eval', script)).toBe(
      `1 1 1 ${AWKWARD_TEXT}`,
    );
  });
});

describe('every language', () => {
  test('Julia counts from 1, and spells out integers beyond 64 bits', async () => {
    const simpson = await written('julia', 'derive', ...SIMPSON);
    expect(simpson).toContain('const term_point = Int[1, 1, 2, 3]');
    expect(simpson).toContain('1//1, 1//6, 2//3, 1//6,');
    const long = await written('julia', 'derive', 'adams-moulton', '--set', 'k=25');
    expect(long).toMatch(/big"-?\d{20,}"\/\/big"\d{20,}"/);
    expect(long).not.toMatch(/[ /[]-?\d{20}/);
  });

  test.each([
    ['matlab', 2n ** 53n],
    ['c', 2n ** 63n - 1n],
  ])('%s writes integers up to %s', async (format, largest) => {
    const table = (n: bigint): Promise<string> =>
      written(format, 'derive', write('large.yaml', `formulas: [{ given: y(1) = y(0) + h*f(0)/${n} }]`));
    expect(await table(largest)).toContain('coefficients_denominator =');
    expect(await table(largest + 1n)).not.toContain('coefficients_denominator');
  });

  test.each(LANGUAGES)("%s is plain ASCII, with a user's text in strings alone", async (format) => {
    const code = await written(format, 'derive', write('awkward.yaml', awkwardMethod()));
    expect(code).toMatch(/^[\n -~]*$/);
    expect(code).not.toContain('</');
    const lines = code.split('\n').filter((line) => line.includes('=1+1'));
    expect(lines.map((line) => /(\w+) = /.exec(line)?.[1])).toEqual(['name', 'title', 'source']);
    if (format === 'julia')
      for (const line of lines) expect(line).toMatch(/^const \w+ = "([^"$\\]|\\\d{3})*"$/);
  });

  test.each([
    ['3/8 rule', 'offstep_3_8_rule'],
    ['../Störmer', 'offstep_stormer'],
    ['中', 'offstep_method'],
    ['x'.repeat(90), `offstep_${'x'.repeat(55)}`],
  ])('the name %j gives an identifier', async (name, identifier) => {
    const code = await written('matlab', 'derive', write('named.yaml', awkwardMethod(name)));
    expect(code.split('\n')[0]).toBe(`function method = ${identifier}()`);
  });

  test('--digits sets the decimals', async () => {
    expect(await written('python', 'derive', ...SIMPSON, '--digits', '5')).toContain('"0.16667", "0.66667"');
  });

  test.each([
    [['ngwane-jator-2015'], /--set u=/],
    [['gauss-2', '--symbolic'], /--symbolic leaves r, s open/],
    [['--interpolate', 'y(0)', '--collocate', 'f(0)', '--evaluate', 'y(1e400)'], /too large for a double/],
  ])('%j is refused', async (words, message) => {
    const { code, out, error } = await offstep('derive', ...words, '--format', 'c');
    expect([code, out]).toEqual([2, '']);
    expect(error).toMatch(message);
  });
});
