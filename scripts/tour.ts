/** `npm start`: derives a method, then steps and integrates with the module generated from it. */
import { derive } from 'offstep';
import { loadMethod } from 'offstep/catalogue';
import { decimals, solveIvp, stepper } from 'offstep/integrate';
import method from 'offstep/methods/ramos-singh-2022';

const source = loadMethod('ramos-singh-2022');
console.log(`The method file\n\n${source.text.trimEnd().replace(/^/gm, '  ')}\n`);
console.log(derive(source).format());

console.log(
  "Its generated module, stepped on y'' = 2 y^3, y(0) = 1, y'(0) = -1, whose solution is 1/(1 + x)\n",
);
const run = stepper(
  {
    interval: [0, 2],
    order: 2,
    initial: [1, -1],
    f: (x, y) => [2 * y[0] ** 3],
    totalDerivatives: [(x, y) => [6 * y[0] ** 2 * y[1]]],
  },
  { method },
);
while (run.x < 2) {
  run.accept(run.attempt(0.25));
  console.log(`  y(${run.x.toFixed(1)}) = ${run.y[0].toFixed(10)}`);
}

// The errors soon fall below what doubles can show.
const arithmetic = decimals(40);
const exact = arithmetic.from(1).div(3);

function errorWith(steps: number): number {
  const { y } = solveIvp(
    {
      interval: [0, 2],
      order: 2,
      initial: [1, -1],
      f: (x, state) => [state[0].pow(3).times(2)],
      totalDerivatives: [(x, state) => [state[0].pow(2).times(state[1]).times(6)]],
    },
    { method, steps, arithmetic },
  );
  return y[steps][0].minus(exact).abs().toNumber();
}

console.log('\nThe same problem in the tuned solver, at 40 digits\n');
console.log('  steps  h       error at x = 2  order');
let before: number | undefined;
for (const steps of [8, 16, 32, 64, 128]) {
  const error = errorWith(steps);
  const order = before === undefined ? '-' : Math.log2(before / error).toFixed(2);
  console.log(
    `  ${String(steps).padEnd(7)}${`1/${steps / 2}`.padEnd(8)}${error.toExponential(4).padEnd(16)}${order}`,
  );
  before = error;
}
console.log(`\nThe order tends to ${method.order}. "offstep list" shows the other methods and the problems.`);
