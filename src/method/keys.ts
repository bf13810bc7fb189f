/** The keys of a method file. */
import { HEADING, type KeyTable, type Shape } from '../syntax/keys.js';
import { LIMITS } from '../syntax/limits.js';

export const HIGHEST_CLAIM = 10_000;
export const MINIMIZED = ['error'] as const;
export const MAXIMIZED = ['alpha', 'interval', 'ssp', 'imaginaryInterval'] as const;

const CLAIMED_ORDER: Shape = { kind: 'whole', least: 1, most: HIGHEST_CLAIM };

export const GROUP_KEYS = {
  for: {
    description: 'Repeats the group for each value of an index, as in i = 1..k.',
    hint: 'i = 1..k repeats the group',
    shape: 'text',
  },
  interpolate: {
    description: "The values that the polynomial interpolates, such as y(0), y'(0).",
    hint: "y(0), y'(0)",
    shape: 'lines',
  },
  collocate: {
    description: 'The derivatives that the polynomial matches, such as f(0, 1/2, 1), g(1).',
    hint: 'f(0, 1/2, 1), g(1)',
    shape: 'lines',
  },
  evaluate: {
    description: 'The terms for which formulas are derived, such as y(1/2, 1).',
    hint: 'y(1/2, 1)',
    shape: 'lines',
  },
  given: {
    description: 'Formulas as they are printed, in plain text or LaTeX, in place of a derivation.',
    hint: 'formulas as printed, or LaTeX',
    shape: 'lines',
  },
} satisfies KeyTable;

export const TABLEAU_KEYS = {
  a: {
    description: 'The matrix of the tableau, with one row for each stage.',
    hint: 'a row for each stage',
    shape: 'rows',
    isRequired: true,
  },
  b: { description: 'The weights for y.', hint: 'the weights', shape: 'lines' },
  c: {
    description: 'The points of the stages, in units of h.',
    hint: 'the points of the stages',
    shape: 'lines',
  },
  bhat: {
    description: 'The embedded weights for y, which give an error estimate.',
    hint: 'embedded weights',
    shape: 'lines',
  },
  "b'": {
    description: "The weights for y' in a Nystrom method.",
    hint: "the weights for y'",
    shape: 'lines',
  },
  "bhat'": {
    description: "The embedded weights for y' in a Nystrom method.",
    hint: "embedded weights for y'",
    shape: 'lines',
  },
} satisfies KeyTable;

const PROPERTY_KEYS = {
  order: { description: 'The order of the method.', hint: 'a whole number', shape: CLAIMED_ORDER },
  zeroStable: { description: 'Whether the method is zero-stable.', hint: 'true or false', shape: 'boolean' },
  aStable: { description: 'Whether the method is A-stable.', hint: 'true or false', shape: 'boolean' },
  lStable: { description: 'Whether the method is L-stable.', hint: 'true or false', shape: 'boolean' },
  alpha: {
    description: 'The angle of A(alpha)-stability, from 0 to 90 degrees.',
    hint: 'an angle in degrees',
    shape: 'text',
  },
  pStable: { description: 'Whether the method is P-stable.', hint: 'true or false', shape: 'boolean' },
  phaseLagOrder: { description: 'The order of the phase lag.', hint: 'a whole number', shape: CLAIMED_ORDER },
  algebraicallyStable: {
    description: 'Whether the method is algebraically stable.',
    hint: 'true or false',
    shape: 'boolean',
  },
  symplectic: { description: 'Whether the method is symplectic.', hint: 'true or false', shape: 'boolean' },
  ssp: { description: 'A lower bound on the SSP coefficient.', hint: 'a lower bound', shape: 'text' },
} satisfies KeyTable;

export const CLAIM_KEYS = {
  ...PROPERTY_KEYS,
  embeddedOrder: {
    description: 'The order of the embedded method.',
    hint: 'a whole number',
    shape: CLAIMED_ORDER,
  },
} satisfies KeyTable;

export const REQUIRE_KEYS = {
  ...PROPERTY_KEYS,
  largestCoefficient: {
    description: 'An upper bound on the size of every coefficient.',
    hint: 'an upper bound',
    shape: 'text',
  },
} satisfies KeyTable;

export const OPTIMIZE_KEYS = {
  where: {
    description: 'Inequalities that name the unknowns and bound them, such as 0 < r < 1.',
    hint: '0 < r < 1',
    shape: 'lines',
    isRequired: true,
  },
  cancel: {
    description: 'The terms whose leading errors are to vanish, such as y(1).',
    hint: 'y(1), whose error is to vanish',
    shape: 'lines',
  },
  require: {
    description: 'The properties that the method must have.',
    hint: '{ aStable: true }',
    shape: { kind: 'keys', table: REQUIRE_KEYS },
  },
  minimize: {
    description: 'The quantity to make as small as possible.',
    hint: 'error',
    shape: { kind: 'choice', choices: MINIMIZED },
  },
  maximize: {
    description: 'The quantity to make as large as possible.',
    hint: 'alpha, interval, ssp or imaginaryInterval',
    shape: { kind: 'choice', choices: MAXIMIZED },
  },
} satisfies KeyTable;

export const METHOD_KEYS = {
  ...HEADING,
  odeOrder: {
    description: 'The order m of the equation y^(m) = f, by default 1.',
    hint: "2 for y'' = f",
    shape: { kind: 'whole', least: 1, most: LIMITS.derivative },
  },
  parameters: {
    description: 'Names with default values, which may use one another.',
    hint: '{ k: 2, r: 1/3 }',
    shape: 'pairs',
  },
  letters: {
    description: 'What the letters of a paper stand for, such as { u: y, w: f, tau: h }.',
    hint: '{ u: y, w: f, tau: h }',
    shape: 'pairs',
  },
  formulas: {
    description: 'A list of groups, each of which derives formulas or gives them as printed.',
    hint: 'a list of groups',
    shape: { kind: 'groups', table: GROUP_KEYS },
  },
  tableau: {
    description: 'A Runge-Kutta or Nystrom tableau, in place of "formulas".',
    hint: 'a Runge-Kutta method',
    shape: { kind: 'keys', table: TABLEAU_KEYS },
  },
  optimize: {
    description: 'Unknown points or coefficients, and the aim by which they are found.',
    hint: 'points to be found',
    shape: { kind: 'keys', table: OPTIMIZE_KEYS },
  },
  step: {
    description: 'How far a block advances, in units of h.',
    hint: 'how far a block advances, in h',
    shape: 'text',
  },
  stepRatio: {
    description: 'For a variable-step formula, the h of each block divided by that of the next.',
    hint: 'the earlier h over this one',
    shape: 'text',
  },
  estimate: {
    description: 'One group with a formula of lower order, which gives the error estimate.',
    hint: 'a formula of lower order',
    shape: { kind: 'groups', table: GROUP_KEYS, most: 1 },
  },
  start: {
    description: 'The method for the first block: a file beside this one, or a name in the catalogue.',
    hint: 'a method for the first block',
    shape: 'text',
  },
  fit: {
    description: 'Functions that replace the highest powers of the polynomial, such as sin(u*t), cos(u*t).',
    hint: 'sin(u*t), cos(u*t)',
    shape: 'lines',
  },
  quadrature: {
    description: 'The points of the block on which the rules for a Volterra integral are derived.',
    hint: 'points for a Volterra integral',
    shape: 'lines',
  },
  boundaryConditions: {
    description:
      'As [k1, k2]: one k-step formula is used as a boundary value method, with k1 values given at the start and k2 at the end.',
    hint: '[k1, k2] of a boundary value method',
    shape: 'lines',
  },
  claims: {
    description: 'What a paper says of the method, for "offstep check" to test.',
    hint: 'what a paper says',
    shape: { kind: 'keys', table: CLAIM_KEYS },
  },
  defaultFor: {
    description:
      'The kinds of problem for which this method of the catalogue is the default: initial, boundary or integral.',
    hint: 'initial, boundary or integral',
    shape: 'lines',
  },
} satisfies KeyTable;
