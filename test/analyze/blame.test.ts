import { check } from 'offstep';
import { loadMethod } from 'offstep/catalogue';
import { CASH_KARP, DAMPED_NUMEROV, given, HEUN, KENNEDY_CARPENTER, NYSTROM, tableau } from '../methods.js';

const corrections = (text) => check(text).formulas.flatMap((finding) => finding.corrections);
const wrong = ({ formulas, claims }) =>
  [...formulas, ...claims].filter(({ holds, decided }) => decided && !holds);

test('a formula that gives up order on purpose is not called wrong', () => {
  // The NDF of order 2 (Shampine and Reichelt, 1997) has the terms of BDF3.
  const ndf = '5/3*y(1) = 2*y(0) - y(-1)/2 + (3*y(0) - 3*y(-1) + y(-2))/6 + h*f(1)';
  expect(check(given(ndf)).formulas).toMatchObject([{ decided: false }]);
  expect(check(given(ndf, 'claims: { order: 2 }')).holds).toBe(true);
  expect(wrong(check(given(ndf, 'claims: { order: 3 }')))).not.toEqual([]);
});

describe('stages are judged by their block', () => {
  test.each([
    [HEUN, 'claims: { order: 2 }'],
    [HEUN, ''],
    [NYSTROM, 'odeOrder: 2\nclaims: { order: 5 }'],
    [NYSTROM, 'odeOrder: 2'],
    [
      DAMPED_NUMEROV,
      'odeOrder: 2\nparameters: { a: 1/200 }\nclaims: { order: 4, phaseLagOrder: 6, pStable: false }',
    ],
  ])('%j with %j holds', (formulas, more) => expect(check(given(formulas, more)).holds).toBe(true));

  test('a claim that is too high does not make right coefficients wrong', () => {
    const result = check(given(NYSTROM, 'odeOrder: 2\nclaims: { order: 6 }'));
    expect(wrong(result)).toMatchObject([{ claim: 'order' }]);
  });

  test('a misprint in a stage is named', () => {
    const misprinted = NYSTROM.map((formula) => formula.replace('7/27', '8/27'));
    expect(corrections(given(misprinted, 'odeOrder: 2\nclaims: { order: 5 }'))).toEqual([
      { term: 'f(1/5)', printed: '8/27', right: '7/27' },
    ]);
  });

  test('an estimate need only be consistent', () => {
    const estimate = (formula) =>
      check(`${given(HEUN, 'claims: { order: 2 }')}estimate: { given: "${formula}" }`).holds;
    expect([
      estimate('y(1) = y(0) + h*(2*f(0) + f[p](1))/3'),
      estimate('y(1) = y(0) + h*(2*f(0) + f[p](1))/4'),
    ]).toEqual([true, false]);
  });
});

describe('what is not disproved is not decided', () => {
  test.each([
    [['y(1) = y(0) + h*f(0)', 'y(1) = y(0) + h/2*(f(0) + f(1))'], 'order: 2'],
    [['y(1) = y(0) + h/12*(5*f(0) + 8*f(1) - f(2))'], 'aStable: true'],
    // Brugnano and Trigiante's generalised BDF of order 3.
    [['(2*y(3) + 3*y(2) - 6*y(1) + y(0))/6 = h*f(2)'], 'aStable: true'],
    // Leapfrog and the trapezoidal rule, counted from the oldest value, happen to make a block.
    [['y(2) = y(0) + 2*h*f(1)', 'y(2) = y(1) + h/2*(f(1) + f(2))'], 'aStable: false'],
  ])('%j with %s', (formulas, claims) => {
    const result = check(given(formulas, `claims: { ${claims} }`));
    expect(result.claims).toMatchObject([{ holds: false, decided: false }]);
    expect(wrong(result)).toEqual([]);
  });
});

describe('a misprinted entry of a tableau', () => {
  const cashKarp = (from, to, keys = {}) =>
    tableau(CASH_KARP.a, { b: CASH_KARP.b, bhat: CASH_KARP.bhat, ...keys }, 'claims: { order: 5 }').replace(
      from,
      to,
    );
  const c = '0, 1/5, 3/10, 3/5, 1, 7/8';

  test.each([
    ['-70/27', '-70/37', {}, 'a(5, 3)'],
    ['-70/27', '70/27', { c }, 'a(5, 3)'],
    ['44275/110592', '44274/110592', {}, 'a(6, 4)'],
    ['125/594', '125/549', {}, 'b(4)'],
    ['13525/55296', '13552/55296', {}, 'bhat(4)'],
    ['7/8', '7/9', { c }, 'c(6)'],
  ])('%s printed as %s, with %j', (right, misprint, keys, term) => {
    expect(corrections(cashKarp(right, misprint, keys))).toMatchObject([{ term, right }]);
  });

  test('in a last row that is the weights too', () => {
    // Hairer and Wanner, Solving ODEs II, table IV.6.5.
    const rows = [
      '1/4',
      '1/2, 1/4',
      '17/50, -1/25, 1/4',
      '371/1360, -137/2720, 15/544, 1/4',
      '25/24, -49/48, 125/16, -85/13, 1/4',
    ];
    expect(corrections(tableau(rows, {}, 'claims: { order: 4 }'))).toMatchObject([
      { term: 'a(5, 4)', right: '-85/12' },
    ]);
  });

  test('in a stage that serves only the embedded weights', () => {
    const text = tableau(
      ['0', '1/2', '-1, 3'],
      { b: '0, 1, 0', c: '0, 1/2, 1', bhat: '1/6, 2/3, 1/6' },
      'claims: { order: 2 }',
    );
    expect(corrections(text)).toMatchObject([{ term: 'a(3, 2)', right: '2' }]);
  });

  test('a short decimal among long ones is exact, and excuses nothing', () => {
    const [third, sixth] = ['0.3333333333333333', '0.1666666666666667'];
    const text = tableau(
      ['0', '0.500', '0, 0.500', '0, 0, 1'],
      { b: `${sixth}, ${third}, 0.3333433333333333, ${sixth}` },
      'claims: { order: 4 }',
    );
    expect(corrections(text)).toMatchObject([{ term: 'b(3)', right: third }]);
  });

  test('among fractions that only approximate', () => {
    const text = tableau(KENNEDY_CARPENTER.a, {}, `${KENNEDY_CARPENTER.d}\nclaims: { order: 3 }`);
    expect(check(text.replace('order: 3', 'order: 3, lStable: true')).holds).toBe(true);
    const [{ term, right }, ...others] = corrections(text.replace('640167445237', '640176445237'));
    expect([term, others]).toEqual(['a(3, 2)', []]);
    expect(right).toBe('-640167445237/6845629431997');
  });
});

test.each([
  ['73.352', true],
  ['73.353', false],
  ['73.3517', true],
  ['73.3518', false],
  ['73.35167', true],
  ['73.35168', false],
])('the angle of BDF4 is 73.35167..., so a claim of %s is %s', (alpha, holds) => {
  const { claims } = check(`${loadMethod('bdf').text}claims: { alpha: ${alpha} }`, { set: { k: 4 } });
  expect(claims).toMatchObject([
    { holds, decided: true, message: expect.stringMatching(holds ? /holds/ : /at z = /) },
  ]);
});

describe("a fitted method's printed weights", () => {
  // Raptis and Allison's fitted form of Numerov's method.
  const numerov = (outer, middle = `1 - 2*(${outer})`) =>
    check(
      given(
        `y(1) - 2*y(0) + y(-1) = h^2*((${outer})*(f(1) + f(-1)) + (${middle})*f(0))`,
        'odeOrder: 2\nfit: sin(u*t), cos(u*t)\nclaims: { order: 4 }',
      ),
    );
  const OUTER = '1/(4*sin(u/2)^2) - 1/u^2';

  test('are right in any form', () => {
    expect(
      [OUTER, '(u^2 - 2 + 2*cos(u))/(2*u^2*(1 - cos(u)))', '1/12 + u^2/240 + u^4/6048'].map(
        (outer) => numerov(outer).holds,
      ),
    ).toEqual([true, true, true]);
  });

  test('a misprint is named, also where it makes a pole at u = 0', () => {
    expect(numerov(OUTER, '1 - 1/(2*sin(u/2)^2) + 1/u^2').formulas).toMatchObject([
      { holds: false, corrections: [{ term: 'f(0)' }] },
    ]);
    expect(numerov('1/12 + u^2/240 + u^4/6084').formulas[0].corrections[0].right).toBe(
      '1/12 + u^2/240 + u^4/6048',
    );
  });
});
