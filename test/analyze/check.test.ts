import { check } from 'offstep';
import { loadMethod } from 'offstep/catalogue';

const printed = (formulas, more = '') =>
  check(`${more}\nformulas:\n  - given: ${JSON.stringify([formulas].flat())}`);
const claiming = (name, claims, set) => check(`${loadMethod(name).text}claims: { ${claims} }`, { set });
const NUMEROV = 'y(2) = -y(0) + 2*y(1) + h^2/12*(f(0) + 10*f(1) + f(2))';

describe('printed formulas', () => {
  test('a right one passes, with its error constant', () => {
    const result = printed(NUMEROV, 'odeOrder: 2');
    expect(result.holds).toBe(true);
    expect(result.format()).toContain('order 4, error -1/240*h^6*y^(6)');
  });

  test('a misprint is named, and the formula is called inconsistent', () => {
    const { holds, formulas } = printed(NUMEROV.replace('+ f(2)', '+ 2*f(2)'), 'odeOrder: 2');
    expect(holds).toBe(false);
    expect(formulas).toMatchObject([
      {
        consistent: false,
        corrections: [{ term: 'f(2)', printed: '1/6', right: '1/12' }],
        corrected: NUMEROV,
      },
    ]);
  });

  test('swapped coefficients leave it consistent, and both are named', () => {
    const [finding] = printed('y(1) = y(0) + h/12*(8*f(1) + 5*f(0) - f(-1))').formulas;
    expect(finding).toMatchObject({
      holds: false,
      consistent: true,
      corrections: [
        { term: 'f(1)', right: '5/12' },
        { term: 'f(0)', right: '2/3' },
      ],
    });
  });

  test('rounded decimals are compared to the digits given', () => {
    const withMiddle = (weight) =>
      printed(`y(1) = y(0) + h*(0.4167*f(1) + ${weight}*f(0) - 0.08333*f(-1))`, 'claims: { order: 3 }');
    expect(
      ['0.67', '0.6667', '0.666666667', '0.6666', '0.6668', '0.66670'].map(
        (weight) => withMiddle(weight).holds,
      ),
    ).toEqual([true, true, true, true, false, false]);
    expect(withMiddle('0.6668').formulas[0].corrections.map(({ term }) => term)).toEqual(['f(0)']);
  });

  test('a claimed order allows less than the highest, and then the fewest coefficients are blamed', () => {
    const theta = 'y(1) = y(0) + h*(f(0) + 2*f(1))/3';
    expect([printed(theta).holds, printed(theta, 'claims: { order: 1 }').holds]).toEqual([false, true]);
    // The two-step BDF with a spare term, of order 2: 4/3 + a, -1/3 - a, and so on, at a = -1/3.
    const spare = (weight) =>
      printed(`y(1) = 8/7*y(0) - 1/7*y(-1) + h*(${weight}*f(1) + 2/7*f(0))`, 'claims: { order: 2 }');
    expect(spare('4/7').holds).toBe(true);
    expect(spare('5/7').formulas[0].corrections).toEqual([{ term: 'f(1)', printed: '5/7', right: '4/7' }]);
  });

  test('terms that no coefficients can make consistent', () => {
    expect(printed('y(1) = y(0) + h^2*g(0)').formulas).toMatchObject([
      { holds: false, consistent: false, corrections: [] },
    ]);
  });
});

describe('claims', () => {
  test.each([
    ['dibal-yeak-2025', 'order: 6, zeroStable: true, aStable: false', {}],
    ['radau-iia-3', 'order: 5, aStable: true, lStable: true, alpha: 90', {}],
    ['yakubu-2022-p7', 'order: 7', {}],
    ['bdf', 'alpha: 73.35', { k: 4 }],
    ['bdf', 'alpha: 52', { k: 5 }],
  ])('%s with %s holds', (name, claims, set) => expect(claiming(name, claims, set).holds).toBe(true));

  test.each([
    ['jaafar-zawawi-2025', 'order: 3', {}, /the block has order 1/],
    ['yakubu-2022-p14', 'aStable: true', {}, /poles.* -0\.648\d* \+- 7\.737/],
    ['aihie-okuonghae-2024-p9', 'aStable: true', {}, /pole.* -27\.78/],
    ['dibal-yeak-2025', 'lStable: true', {}, /tends to 15 /],
    ['gauss-2', 'lStable: true', {}, /tends to 1 /],
    ['gauss-2', 'aStable: false', {}, /not A-stable is false/],
    ['ijam-ibrahim-2019', 'alpha: 85.657', {}, /85\.034 degrees; at z = -.* > 1/],
    ['ijam-ibrahim-2019', 'alpha: 90', { rho: 0.95 }, /89\.874 degrees; at z = .* > 1/],
    ['bdf', 'zeroStable: true', { k: 7 }, /outside the unit circle/],
  ])('%s with %s is false', (name, claims, set, witness) => {
    expect(claiming(name, claims, set)).toMatchObject({
      holds: false,
      claims: [{ holds: false, message: expect.stringMatching(witness) }],
    });
  });
});

describe('rounded points, parameters and tableaux', () => {
  const sdirk = (gamma, rest, claims) =>
    check(`tableau: { a: ["${gamma}", "${rest}, ${gamma}"] }\nclaims: { ${claims} }`);
  // Alexander (1977): L-stable and of order 3, with gamma a root of a cubic.
  const alexander = (b1, claims) =>
    check(
      `tableau: { a: ["0.4358665215", "0.2820667392, 0.4358665215", "${b1}, -0.6443631707, 0.4358665215"] }\nclaims: { ${claims} }`,
    );

  test('surds and fractions are recognised, and the claims then hold exactly', () => {
    expect(sdirk('0.2928932188', '0.7071067812', 'order: 2, lStable: true')).toMatchObject({
      holds: true,
      readings: [{ meant: '1 - sqrt(2)/2' }, { meant: 'sqrt(2)/2' }],
    });
    expect(printed('y(1) = y(0) + h/2*(f(0.211325) + f(0.788675))', 'claims: { order: 4 }').holds).toBe(true);
    expect(printed('y(0.3333) = y(0) + h*(0.4167*f(0.3333) - 0.0833*f(1))').holds).toBe(true);
    expect(
      printed(
        'y(1) = y(0) + h*(a*f(1) + b*f(0) - c*f(-1))',
        'parameters: { a: 0.416667, b: 0.666667, c: 0.083333 }',
      ).holds,
    ).toBe(true);
  });

  test('other numbers are held to their digits', () => {
    expect(alexander('1.2084966492', 'order: 3').claims).toMatchObject([
      { holds: true, message: expect.stringContaining('to the digits printed') },
    ]);
    expect(alexander('1.2084966492', 'order: 4').claims).toMatchObject([{ holds: false, decided: true }]);
    expect(alexander('1.2084966592', 'order: 3').claims).toMatchObject([{ holds: false, decided: true }]);
  });

  test('stability that is missed by no more than the rounding is not called false', () => {
    const gauss = (entry) => check(`tableau: { a: ["${entry}"], b: "1" }\nclaims: { aStable: true }`).claims;
    expect(gauss('0.49999')).toMatchObject([{ holds: false, decided: false }]);
    expect(gauss('0.41237')).toMatchObject([{ holds: false, decided: true }]);
  });

  test('c may have more digits than the rows', () => {
    expect(
      check(
        'tableau: { a: ["0.25, -0.038675", "0.538675, 0.25"], b: "0.5, 0.5", c: "0.2113249, 0.7886751" }\nclaims: { order: 4 }',
      ).holds,
    ).toBe(true);
  });
});

test('a predictor is not blamed for a misprint in the corrector', () => {
  const { formulas } = printed(
    ['y(1/2) = y(0) + h*(f(0)/3 + f(1/2)/6)', 'y(1) = y(0) + 2*h*f(1/2)'],
    'claims: { order: 2 }',
  );
  expect(formulas.map(({ holds }) => holds)).toEqual([true, false]);
});

test('a misprint on the left side is pointed to', () => {
  expect(printed('5*y(2) - 4*y(1) + y(0) = 2*h*f(2)').formulas[0].edits).toEqual([
    { file: 'method', line: 3, column: 14, printed: '5', right: '3' },
  ]);
});

test('an order without zero-stability is called one of consistency', () => {
  expect(claiming('bdf', 'order: 7', { k: 7 }).claims[0].message).toContain('does not converge');
});

test("a consistent method is judged as printed: TR-BDF2 is L-stable, though its last formula is not Simpson's", () => {
  const formulas = ['y(1/2) = y(0) + h/4*(f(0) + f(1/2))', 'y(1) = y(0) + h/3*(f(0) + f(1/2) + f(1))'];
  expect(printed(formulas, 'claims: { order: 2, lStable: true }').holds).toBe(true);
  expect(printed(formulas, 'claims: { order: 3, lStable: true }').claims.map(({ holds }) => holds)).toEqual([
    false,
    true,
  ]);
});

test('one decimal place is exact, and three may be rounded', () => {
  expect(printed('y(1) = y(0) + h*(0.6*f(0) + 0.5*f(1))', 'claims: { order: 1 }').holds).toBe(false);
  expect(
    check(
      'tableau: { a: ["0", "0.5", "0, 0.5", "0, 0, 1"], b: "0.167, 0.333, 0.333, 0.167" }\nclaims: { order: 4 }',
    ).holds,
  ).toBe(true);
});

describe('nothing is called wrong, or right, on rounding alone', () => {
  test("Alexander's method as formulas with rounded points", () => {
    const { formulas, claims } = printed(
      [
        'y(0.4359) = y(0) + 0.4359*h*f(0.4359)',
        'y(0.7179) = y(0) + h*(0.2821*f(0.4359) + 0.4359*f(0.7179))',
        'y(1) = y(0) + h*(1.2085*f(0.4359) - 0.6444*f(0.7179) + 0.4359*f(1))',
      ],
      'claims: { order: 3, lStable: true }',
    );
    expect([...formulas, ...claims].filter(({ holds, decided }) => decided && !holds)).toEqual([]);
    expect(formulas[2]).toMatchObject({ holds: true, message: expect.stringContaining('order 3') });
  });

  test("Gauss's four points, with and without a misprinted weight", () => {
    const rule = (last) =>
      printed(
        `y(1) = y(0) + h*(0.173927*f(0.069432) + 0.326073*f(0.330009) + 0.326073*f(0.669991) + ${last}*f(0.930568))`,
      ).formulas[0];
    expect([rule('0.173927').holds, rule('0.179327').holds]).toEqual([true, false]);
    expect(rule('0.179327').corrections.map(({ term }) => term)).toContain('f(0.930568)');
  });

  test('a denial of stability', () => {
    expect(check('tableau: { a: ["0.49999"], b: "1" }\nclaims: { aStable: false }').claims).toMatchObject([
      { holds: false, decided: false },
    ]);
  });
});
