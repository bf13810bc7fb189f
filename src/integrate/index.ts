export { type Arithmetic, doubles, type Numeric, type Vector } from './arithmetic.js';
export { solveBvp } from './boundary/solve.js';
export { decimals } from './decimal.js';
export { type FailureReason, IntegrationError, SetupError } from './errors.js';
export { solveIvp } from './initial/solve.js';
export { totalDerivativesNeeded } from './core/needs.js';
export type { InitialValueOptions, Options, Progress } from './options.js';
export type {
  BoundaryValueProblem,
  Derivative,
  InitialValueProblem,
  Jacobian,
  VolterraProblem,
} from './problem.js';
export type { Solution, Stats } from './solution.js';
export type { FittedMethod, MethodTable, TableFormula, TableNumber, TableTerm } from './table.js';
export { ConvergenceError } from './thin/block.js';
export { type Attempt, stepper, type Stepper, type StepperOptions } from './thin/stepper.js';
export { solveVolterra } from './volterra/solve.js';
