/** The page has no flags, so a message names the field that holds an option. */
import type { Spelling } from '../../api/face.js';

const FIELDS: Readonly<Record<string, string>> = {
  set: 'the fields under “Parameters”',
  symbolic: '“Leave them as symbols”',
  odeOrder: '“Equation”',
  parameters: '“Parameters”',
  letters: '“Letters”',
  fit: '“Fitted to”',
  claims: '“Claims”',
  method: '“Method”',
  methods: '“Compare with”',
  steps: '“Steps”',
  tolerance: '“Tolerance”',
  tolerances: '“Compared at”',
  frequency: '“Frequency”',
  digits: '“Digits”',
  absoluteTolerance: '“Absolute tolerance”',
  maxStepSize: '“Largest h”',
  maxSteps: '“Most steps”',
  maxIterations: '“Most iterations”',
  maxWork: '“Most work”',
  unchecked: '“Show a result that is in doubt”',
  vary: 'the ends of the slider',
};

const fieldOf: Spelling = (option, value) => {
  const [key, name] = option.split('.');
  if (key === 'set' && name) return `${value === undefined ? name : `${name} = ${value}`} under “Parameters”`;
  const field = FIELDS[key] ?? `the option “${key}”, which only the installed Offstep has`;
  return value === undefined || !FIELDS[key] ? field : `${value} under ${field}`;
};

export const asField: Spelling = Object.assign(fieldOf, {
  commands: { check: 'the check', analyze: 'the Method tab' },
});
