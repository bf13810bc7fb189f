// Right methods are derived at random, printed in a random spelling, and given one random slip.
import fc from 'fast-check';
import { checkManuscript, derive } from 'offstep';
import { catalogueMethods } from 'offstep/catalogue';
import { SEED } from '../support.js';
import { edited } from './support.js';

const tex = String.raw;
const RUNS = Number(process.env.RUNS ?? 45);

/** Adams, Nystrom, Milne, BDF and Stormer-Cowell formulas of k steps. */
const FAMILIES = [
  (k) => [1, 'y(0)', `f(${1 - k}..0)`],
  (k) => [1, 'y(0)', `f(${2 - k}..1)`],
  (k) => [1, 'y(-1)', `f(${-k}..0)`],
  (k) => [1, `y(${2 - k})`, `f(${2 - k}..1)`],
  (k) => [1, `y(${1 - k}..0)`, 'f(1)'],
  (k) => [2, 'y(-1, 0)', `f(${1 - k}..0)`],
];

const gcd = (a, b) => (b === 0 ? Math.abs(a) : gcd(b, a % b));

function formulaOf(family, k) {
  const [odeOrder, interpolate, collocate] = family(k);
  const file = `odeOrder: ${odeOrder}\nformulas:\n  - { interpolate: "${interpolate}", collocate: "${collocate}", evaluate: y(1) }`;
  const terms = derive(file).formulas[0].terms.map(({ derivative, at, coefficient }) => {
    const [top, bottom = 1] = coefficient.exact.split('/').map(Number);
    return { derivative, point: Number(at.exact), top, bottom };
  });
  return { odeOrder, terms };
}

const spellings = fc.record({
  letters: fc.constantFrom(['y', 'f'], ['u', 'F'], ['w', 'f']),
  index: fc.constantFrom('n', 'i', 'k', tex`\ell`),
  step: fc.constantFrom('h', tex`\tau`, tex`\Delta t`),
  shift: fc.integer({ min: 0, max: 3 }),
  isFactored: fc.boolean(),
  isAbove: fc.boolean(),
  brackets: fc.constantFrom(['(', ')'], [tex`\left(`, tex`\right)`], ['[', ']']),
  wrap: fc.constantFrom(['$$', '$$'], [tex`\[`, tex`\]`], [tex`\begin{equation}`, tex`\end{equation}`]),
});

/** Each term as its sign, its number and its letter, so that a slip can spoil one of them. */
function piecesOf({ terms }, { letters, index, shift, isFactored, isAbove }) {
  const at = (letter, point, own = index) => {
    const offset = point + shift;
    return `${letter}${isAbove ? '^' : '_'}{${own}${offset === 0 ? '' : offset > 0 ? `+${offset}` : offset}}`;
  };
  const rates = terms.filter(({ derivative }) => derivative > 0);
  const common = isFactored ? rates.reduce((all, { bottom }) => (all * bottom) / gcd(all, bottom), 1) : 1;
  const pieces = terms.map(({ derivative, point, top, bottom }) => {
    const scale = derivative > 0 ? common : 1;
    const [whole, below] = (top * scale) % bottom === 0 ? [(top * scale) / bottom, 1] : [top, bottom];
    const value = (moved = 0, own = index) => at(letters[Math.sign(derivative)], point + moved, own);
    return {
      isRate: derivative > 0,
      sign: top < 0 ? '-' : '+',
      top: Math.abs(whole),
      below,
      text: value(),
      value,
    };
  });
  return { left: at(letters[0], 1), pieces, common, hasStep: true };
}

function printed({ left, pieces, common, hasStep }, { odeOrder }, { step, brackets, wrap, letters }) {
  const sum = (some) =>
    some
      .map(({ sign, top, below, text }, i) => {
        const number = below > 1 ? tex`\frac{${top}}{${below}}` : top === 1 ? '' : top;
        return `${i === 0 && sign === '+' ? '' : sign} ${number}${text}`;
      })
      .join(' ');
  const power = hasStep ? `${step}${odeOrder > 1 ? '^2' : ''}` : '';
  const factor = common > 1 ? tex`\frac{${power || 1}}{${common}}` : power;
  const [values, rates] = [false, true].map((kind) => sum(pieces.filter(({ isRate }) => isRate === kind)));
  const problem = `${letters[0]}${"'".repeat(odeOrder)} = ${letters[1]}(t, ${letters[0]})`;
  const text = `We solve $${problem}$ with the step $${step} = t_1 - t_0$.\n${wrap[0]} ${left} = ${values} + ${factor}${brackets[0]}${rates}${brackets[1]} ${wrap[1]}\n`;
  return { text, file: 'paper.tex' };
}

const changing = (change) => (print, i) => ({
  ...print,
  pieces: print.pieces.with(i, { ...print.pieces[i], ...change(print.pieces[i], i) }),
});
const SLIPS = {
  digit: changing(({ top }) => ({ top: top + 1 })),
  'added digit': changing(({ top }) => ({ top: 10 * top + 7 })),
  sign: changing(({ sign }) => ({ sign: sign === '+' ? '-' : '+' })),
  denominator: changing(({ below }) => ({ below: below + 1 })),
  'stray index': changing(({ value }) => ({ text: value(0, 'q') })),
  'common denominator': (print) => ({ ...print, common: print.common * 10 }),
  'lost step': (print) => ({ ...print, hasStep: false }),
  'lost sign': (print) =>
    changing(() => ({ sign: '' }))(
      print,
      print.pieces.findLastIndex((piece, i) => piece.isRate === print.pieces[i - 1]?.isRate),
    ),
  point: (print) =>
    changing(({ value }) => ({ text: value(-1) }))(
      print,
      print.pieces.findIndex(({ isRate }) => isRate),
    ),
  exchange(print) {
    const [a, b] = print.pieces
      .flatMap((piece, i) => (piece.isRate === print.pieces.at(-2).isRate ? [i] : []))
      .slice(-2);
    const swapped = (i, { top, below }) => ({ ...print.pieces[i], top, below });
    return {
      ...print,
      pieces: print.pieces.with(a, swapped(a, print.pieces[b])).with(b, swapped(b, print.pieces[a])),
    };
  },
};

test('a right method passes, one with a slip never does, and its edits give back a right paper', () => {
  const methods = fc.tuple(fc.constantFrom(...FAMILIES), fc.integer({ min: 4, max: 6 }));
  fc.assert(
    fc.property(
      methods,
      spellings,
      fc.constantFrom(...Object.keys(SLIPS)),
      fc.nat(),
      ([family, k], spelling, kind, where) => {
        const formula = formulaOf(family, k);
        const print = piecesOf(formula, spelling);
        const [right, wrong] = [print, SLIPS[kind](print, where % print.pieces.length)].map((one) =>
          printed(one, formula, spelling),
        );
        const expected = checkManuscript(right);
        expect([right.text, expected.holds]).toEqual([right.text, true]);
        fc.pre(wrong.text !== right.text);
        const found = checkManuscript(wrong);
        expect([wrong.text, found.holds]).toEqual([wrong.text, false]);
        const mended = checkManuscript({
          ...wrong,
          text: edited(
            wrong.text,
            found.formulas.flatMap(({ edits }) => edits),
          ),
        });
        expect([wrong.text, mended.holds, mended.formulas[0]?.degree]).toEqual([
          wrong.text,
          true,
          expected.formulas[0].degree,
        ]);
      },
    ),
    { seed: SEED, numRuns: RUNS },
  );
});

// A fitted method has no formula without its series, and rounded points make other formulas than the exact ones.
const methods = catalogueMethods().filter(({ text }) => !/^fit:/m.test(text));

test('what derive writes as LaTeX, check passes', () => {
  fc.assert(
    fc.property(fc.constantFrom(...methods), (source) => {
      const { holds, formulas, skipped } = checkManuscript({
        text: derive(source).format('latex'),
        file: 'paper.tex',
      });
      const faults = [
        ...formulas.filter((one) => !one.holds).map(({ message }) => message),
        ...skipped.map(({ reason }) => reason),
      ];
      expect([source.file, holds, faults]).toEqual([source.file, true, []]);
    }),
    { seed: SEED, numRuns: RUNS / 3 },
  );
});
