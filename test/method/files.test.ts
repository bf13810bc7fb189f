import fc from 'fast-check';
import { analyze, BudgetError, derive, InputError } from 'offstep';
import { loadMethod } from 'offstep/catalogue';
import { decodeText } from '../../src/syntax/decode.js';
import { SEED } from '../support.js';

const CLEAN = `name: m
odeOrder: 2
formulas:
  - interpolate: y(0), y'(0)
    collocate: f(0, r, 1 - r, 1)
    evaluate: y(r, 1), y'(1)
optimize:
  where: 0 < r < 1/2
  cancel: y'(1)
`;
const result = (text) => JSON.stringify(derive({ text, file: 'm.yaml' }).formulas);
const group = (collocate, evaluate = 'y(1)', more = '') =>
  `name: m\nformulas:\n  - interpolate: y(0)\n    collocate: ${collocate}\n    evaluate: ${evaluate}\n${more}`;

describe('a file as people save and type it gives the result of the clean one', () => {
  const utf16 = (text) => Buffer.from(text, 'utf16le');
  test.each([
    ['a byte-order mark and Windows line ends', Buffer.from(`\ufeff${CLEAN.replaceAll('\n', '\r\n')}`)],
    ['old Mac line ends', Buffer.from(CLEAN.replaceAll('\n', '\r'))],
    ['UTF-16', utf16(`\ufeff${CLEAN}`)],
    ['UTF-16, big-endian', utf16(`\ufeff${CLEAN}`).swap16()],
    ['UTF-16 without a mark', utf16(CLEAN)],
    [
      'Windows-1252',
      Buffer.from(
        CLEAN.replaceAll("'", '\x92').replace('1 - r', '1 \x96 r').replace('1/2', '\xbd'),
        'latin1',
      ),
    ],
    [
      'tabs',
      Buffer.from(
        CLEAN.replace(/^ {4}/gm, '\t')
          .replace(/^ {2}(?=\w)/gm, '\t')
          .replace('odeOrder: ', 'odeOrder:\t'),
      ),
    ],
    ['tabs for each level', Buffer.from(CLEAN.replace(/^ {4}/gm, '\t\t').replace(/^ {2}/gm, '\t'))],
    ['a tab for the list and spaces after it', Buffer.from(CLEAN.replace(/^ {2}/gm, '\t'))],
    ['a Markdown fence', Buffer.from(`\`\`\`yaml\n${CLEAN}\`\`\`\n`)],
    ['no-break spaces', Buffer.from(CLEAN.replaceAll(' ', '\u00a0'))],
    [
      'typeset primes, minus and Greek',
      Buffer.from(CLEAN.replaceAll("'", '′').replace('1 - r', '1 − r').replace(/\br\b/g, 'ρ')),
    ],
    [
      'lists',
      Buffer.from(
        CLEAN.replace("y(0), y'(0)", "\n      - y(0)\n      - y'(0)").replace(
          'f(0, r, 1 - r, 1)',
          '[f(0, r), f(1 - r, 1)]',
        ),
      ),
    ],
    [
      'British and other spellings of keys',
      Buffer.from(CLEAN.replace('optimize', 'optimise').replace('odeOrder', 'ode_order')),
    ],
    ['a falling chain', Buffer.from(CLEAN.replace('0 < r < 1/2', '0.5 > r > 0'))],
    [
      'JSON',
      Buffer.from(
        JSON.stringify(
          {
            odeOrder: 2,
            formulas: [
              { interpolate: "y(0), y'(0)", collocate: ['f(0, r, 1 - r, 1)'], evaluate: "y(r, 1), y'(1)" },
            ],
            optimize: { where: '0 < r < 1/2', cancel: "y'(1)" },
          },
          null,
          '\t',
        ),
      ),
    ],
  ])('%s', (_, bytes) => expect(result(decodeText(bytes, 'm.yaml'))).toBe(result(CLEAN)));
});

test('a YAML number never passes through a double', () => {
  expect(derive(`parameters: { c: 0.10000000000000000001 }\n${group('f(c)')}`).values.c.exact).toBe(
    '10000000000000000001/100000000000000000000',
  );
});

test.each([
  [group('f(0, 1/2, 0.5, 1)'), 'm.yaml:4: f(1/2) is given twice'],
  [group('f(0, sqrt(2)/2, 1/sqrt(2))'), 'f(sqrt(2)/2) is given twice'],
  [group('y(2), f(1)', 'y(3)'), /m.yaml:3: the conditions are singular.*f\(1\) follows from y\(0\), y\(2\)/],
  [group('f(0, rr)'), 'm.yaml:4: unknown name "rr"'],
  [
    group('f(0)').replace('collocate', 'colocate'),
    /m.yaml:4: unknown key "colocate".*Did you mean "collocate"/,
  ],
  [group('F(0)'), '"F(0)" is not a term'],
  [group('f(0)*f(1)'), 'not linear'],
  [group('f(0, 1) - g(0)'), 'must be a single term'],
  [group('f(0)', 'y(0)'), 'y(0) is one of the conditions'],
  [group('f(0)', 'y(1..k)', 'parameters: { k: 0 }'), 'names no term'],
  [group('f(1), f(0..-2)'), /m.yaml:4: the range "0..-2".*Write "-2..0"/],
  [group('f(0..2 by -1)'), 'Write "2..0 by -1"'],
  [
    group('f(0, r, 1)', 'y(1)', 'optimize:\n  where: 0 < r < 1/4\n  cancel: y(1)'),
    /m.yaml:7: there is no optimum inside.*r = 1\/2/,
  ],
  [group('f(0, r, 1)', 'y(1)', 'optimize:\n  where: 0 < r < 1\n  cancel: y(2)'), 'which no formula gives'],
  [
    group('f(0, r, 1)', 'y(1)', 'optimize:\n  where: 0 < r < s < 1\n  cancel: y(1)'),
    /no optimum|do not depend on "s"/,
  ],
  [group('f(0, r, 1)', 'y(1)', 'optimize:\n  where: 0 <= r < 1\n  cancel: y(1)'), 'Remove the "="'],
  [group('f(a)', 'y(1)', 'parameters: { a: b, b: a }'), 'defined by itself'],
  [group('f(0)', 'y(1)', 'name: again'), 'given twice'],
  [group('f(0)', 'y(1)', 'format: 2\nnewKey: 1'), 'Upgrade Offstep'],
  [group('f(0)', 'y(1)', 'claims: { aStable: perhaps }'), 'true or false'],
  ['formulas:\n  - given: y(1) = y(0) + f(0)', /f\(0\) has the wrong power of h.*needs the factor h\./],
  ['formulas:\n  - y(1) = y(0) + h*f(0)', 'Write "given: " before'],
  ['tableau:\n  a: ["1", "1, 1"]', 'add "step: 2"'],
  ['name: m\nformulas: [\n', 'not valid YAML'],
  ['equations: []', 'this is a problem file'],
  ['', 'either "formulas" or "tableau"'],
  [group('f(0..1e9)'), 'the limit is 256'],
  [group('f(0..200), g(0..200)'), 'the limit is 256'],
  [
    group(
      'f(0)',
      'y(1)',
      'optimize:\n  where: a < b < c < d < i < j < k < l < m < n < o < p < q\n  cancel: y(1)',
    ),
    'limit of 12',
  ],
  [`a: ${'['.repeat(300)}`, 'limit of 200'],
  [`# ${'x'.repeat(1_000_000)}`, 'limit of 1 MB'],
  [
    'a: &a [x, x]\n' +
      [...'bcdefghijklmnopqrstuvwxyz']
        .map((name, i) => `${name}: &${name} [${`*${String.fromCharCode(97 + i)}, `.repeat(9)}]`)
        .join('\n'),
    'limit of 100000',
  ],
])('bad input %# is refused with its cause and place', (text, cause) => {
  expect(() => result(text)).toThrow(InputError);
  expect(() => result(text)).toThrow(cause);
  expect(() => result(text)).toThrow(/^m\.yaml/);
});

test('any change to a file gives a result or our own error', () => {
  const texts = [
    'rk4',
    'bdf',
    'ijam-ibrahim-2019',
    'aihie-okuonghae-2024-p7',
    'yakubu-sibanda-2024-m2',
    'jator-li-bvp',
    'fazeli-2016',
  ].map((name) => loadMethod(name).text.replace(/^(title|source|#).*\n/gm, ''));
  const piece = fc.oneof(
    fc.constantFrom(..."0123-,.:()[]{}'*&/^<\n rkyfg"),
    fc.string({ unit: 'binary', maxLength: 2 }),
  );
  const edit = fc.record({ at: fc.nat(400), removed: fc.nat(2), piece });
  let results = 0;
  fc.assert(
    fc.property(fc.constantFrom(...texts), fc.array(edit, { minLength: 1, maxLength: 2 }), (clean, edits) => {
      const text = edits.reduce(
        (sofar, { at, removed, piece: added }) =>
          sofar.slice(0, at % sofar.length) + added + sofar.slice((at % sofar.length) + removed),
        clean,
      );
      try {
        derive({ text }, { budget: 1 }).format();
        analyze({ text }, { budget: 1 }).format();
        results++;
      } catch (error) {
        if (!(error instanceof InputError || error instanceof BudgetError)) throw error;
      }
    }),
    { seed: SEED, numRuns: 500 },
  );
  expect(results).toBeGreaterThan(15);
});
