/** The LaTeX that Offstep writes for a method, given back to it, is the same method. */
import { derive } from 'offstep';
import { catalogueMethods, loadMethod } from 'offstep/catalogue';
import { parse, stringify } from 'yaml';

const formulasIn = (latex) =>
  /\\subsubsection\*\{Formulas\}.*?(\\begin\{align\*\}.*?\\end\{align\*\})/s.exec(latex)[1];

/** A number without a closed form is written to 16 digits. */
const like = ({ exact, decimal }) =>
  exact === null ? { rough: expect.closeTo(Number(decimal), 13) } : { exact };
const seen = ({ exact, decimal }) => ({ exact, rough: Number(decimal) });

function summary({ formulas }, number) {
  const site = ({ derivative, name, at }) => ({ derivative, name, at: number(at) });
  return formulas.map(({ target, terms }) => ({
    target: site(target),
    terms: terms
      .filter(({ coefficient }) => coefficient.exact !== '0')
      .toSorted((a, b) => key(a).localeCompare(key(b)))
      .map((term) => ({ ...site(term), coefficient: number(term.coefficient) })),
  }));
}

const key = ({ derivative, name, at }) => `${derivative} ${name} ${at.decimal?.slice(0, 12) ?? at.exact}`;

function readBack(source, options = {}) {
  const original = derive(source, options);
  const { parameters } = parse(source.text, { schema: 'failsafe' });
  // Points without a closed form go by their names.
  const values = Object.entries(original.values).map(([name, { exact, decimal }]) => [
    name,
    exact ?? decimal,
  ]);
  const file = {
    odeOrder: original.odeOrder,
    parameters: options.symbolic ? parameters : Object.fromEntries(values),
    formulas: [{ given: formulasIn(original.format('latex')) }],
  };
  return [original, derive(stringify(file), options)];
}

const catalogue = catalogueMethods().map((source) => [source.file, source]);
const isFitted = ([, source]) => 'fit' in parse(source.text);

test.each(catalogue.filter((entry) => !isFitted(entry)))('%s', (_, source) => {
  const [original, copy] = readBack(source);
  expect(summary(copy, seen)).toMatchObject(summary(original, like));
});

test.each(['ijam-ibrahim-2019', 'jaafar-zawawi-2025'])('%s, in its parameter', (name) => {
  const [original, copy] = readBack(loadMethod(name), { symbolic: true });
  expect(summary(copy, seen)).toMatchObject(summary(original, like));
});

test.each(catalogue.filter(isFitted))('%s, whose weights are functions of u', (_, source) => {
  const { odeOrder, fit } = parse(source.text);
  const original = derive(source);
  const given = formulasIn(original.format('latex'));
  const copy = stringify({ odeOrder, fit, formulas: [{ given }] });
  const weights = ({ formulas }) =>
    formulas.map(({ terms }) => Object.fromEntries(terms.map((term) => [key(term), term.coefficient.exact])));
  expect(JSON.stringify(weights(original))).toContain('cos(u/2)');
  expect(weights(derive(copy))).toEqual(weights(original));
});
