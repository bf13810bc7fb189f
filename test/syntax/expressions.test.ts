import fc from 'fast-check';
import { exactForm } from '../../src/exact/format.js';
import { rational } from '../../src/exact/rational.js';
import { InputError } from '../../src/syntax/errors.js';
import { Evaluator } from '../../src/method/evaluate.js';
import { printExpression } from '../../src/syntax/expression.js';
import { parseChains, parseEquation, parseExpression, parseList } from '../../src/syntax/parser.js';
import { SEED } from '../support.js';

fc.configureGlobal({ seed: SEED });

const place = { file: 'test', line: 1 };
const evaluator = () =>
  new Evaluator(
    new Map([
      ['x', rational(5)],
      ['rho', rational(7)],
      ['mu', rational(11)],
    ]),
    place,
  );
const parse = (text) => parseExpression({ text, place });
const value = (text) => exactForm(evaluator().scalar(parse(text)));
const outcome = (compute) => {
  try {
    return compute();
  } catch (error) {
    if (error instanceof InputError) return 'refused';
    throw error;
  }
};

test.each([
  ['-2^2', '-4'],
  ['2^3^2', '512'],
  ['1 - 2 - 3', '-4'],
  ['12/2/3', '2'],
  ['0.1 + 0.2', '3/10'],
  ['.5 + 1.', '3/2'],
  ['2**3', '8'],
  ['2x^2', '50'],
  ['2(x + 1)', '12'],
  ['(x - 1)(x + 1)', '24'],
  ['3×4 − 2·x', '2'],
  ['x² + 2⁻¹', '51/2'],
  ['1 – √3/3', '1 - sqrt(3)/3'],
  ['2√(x + 3)', '4*sqrt(2)'],
  ['1½ + ¼', '7/4'],
  ['2ρμ + µ', '165'],
  ['𝑥\u00a0+\u20091', '6'],
  ['3·10⁻²', '3/100'],
  ['[1 + 2]*3', '9'],
])('%s is %s', (text, expected) => expect(value(text)).toBe(expected));

test.each([
  ['1/2x', 'unclear whether'],
  ['1·5', 'a product or a decimal'],
  ['2 x', 'Is a "*" or a comma missing'],
  ['x(1 + 2)', 'write "x*(...)"'],
  ['rh0', 'Did you mean "rho"?'],
  ['sqr(2)', 'Did you mean "sqrt"?'],
  ['(1 + 2', 'expected ")"'],
  ['1 $ 2', 'U+0024'],
  ['1/(x - 5)', 'divides by zero'],
  ['0^-1', 'divides by zero'],
  ['sqrt(-1)', 'not a real number'],
  ['2^sqrt(2)', 'must be a rational number'],
  ['1e10001', 'limit of 10,000 digits'],
  ['9^9^9', 'limit of 10,000 digits'],
  ['(1 + sqrt(2))^1e6', 'limit of 10,000 digits'],
  ['2^(1/1000)', 'limit of 64'],
  [`${'('.repeat(201)}1${')'.repeat(201)}`, 'limit of 200'],
  [`${'-'.repeat(5000)}1`, 'limit of 200'],
  [`1${'+1'.repeat(5000)}`, 'limit of 1000'],
])('%#: refused with the cause', (text, cause) => {
  expect(() => value(text)).toThrow(InputError);
  expect(() => value(text)).toThrow(cause);
});

test('ranges', () => {
  const list = (text) => evaluator().list(parseList({ text, place }), 256).map(exactForm).join(' ');
  expect(['0..2', '0..1 by 1/2, 3', '1 - x..-3', '2..0 by -1', 'x..0', '0…1'].map(list)).toEqual([
    '0 1 2',
    '0 1/2 1 3',
    '-4 -3',
    '2 1 0',
    '',
    '0 1',
  ]);
  expect(() => list('1..0')).toThrow('Write "0..1"');
  expect(() => list('0..1 by 0.3')).toThrow('does not land on its end');
  expect(() => list('0..1 by 0')).toThrow('step of 0');
  expect(() => list('0..1e9')).toThrow('the limit is 256');
});

test('any text gives a result or our own error', () => {
  const pieces = fc.constantFrom(
    ..."0 1 2.5 1e3 x f y' sqrt by ( ) [ ] + - * / ^ ** , .. = < > <= √ ² ′ ½ ρ constructor".split(' '),
    ' ',
  );
  const texts = fc.oneof(
    fc.string({ unit: 'binary' }),
    fc.array(pieces, { maxLength: 14 }).map((all) => all.join('')),
  );
  fc.assert(
    fc.property(texts, (text) => {
      for (const read of [parseList, parseEquation, parseChains])
        expect(outcome(() => read({ text, place }))).toBeDefined();
      expect(outcome(() => value(text))).toBeDefined();
    }),
    { numRuns: 3000 },
  );
});

test('printing and then parsing gives the same value', () => {
  const { tree } = fc.letrec((tie) => ({
    tree: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom('2', '3', '0.5', '1.25', 'x').map(parse),
      fc.record({ kind: fc.constant('negate'), operand: tie('tree') }),
      fc.record({
        kind: fc.constant('binary'),
        operator: fc.constantFrom('+', '-', '*', '/'),
        left: tie('tree'),
        right: tie('tree'),
      }),
      fc.record({
        kind: fc.constant('binary'),
        operator: fc.constant('^'),
        left: tie('tree'),
        right: fc.constantFrom('2', '-1', '1 + 2', '2^2').map(parse),
      }),
    ),
  }));
  fc.assert(
    fc.property(tree, (expression) => {
      expect(outcome(() => value(printExpression(expression)))).toBe(
        outcome(() => exactForm(evaluator().scalar(expression))),
      );
    }),
    { numRuns: 1000 },
  );
});
