/** The variable-step algorithm of Rufai and Ramos (2022), section 5.1, on their problem (24), whose solution is log(1 + x^3). */
import { stepper } from 'offstep/integrate';
import method from 'offstep/methods/rufai-ramos-2022';

const tolerance = 1e-6;
const run = stepper(
  {
    interval: [0, 1],
    order: 3,
    initial: [0, 0, 0],
    f: (x, y) => [
      6 * (x ** 6 + 2 * x ** 3 + 10) * Math.exp(-3 * y[0]) - (6 / x) * y[2] - (6 / x ** 2) * y[1],
    ],
  },
  { method },
);

let [h, blocks, largestError] = [1e-3, 0, 0];
while (run.x < 1 - 1e-12) {
  h = Math.min(h, (1 - run.x) / method.step.value);
  const attempt = run.attempt(h);
  const { estimate } = attempt;
  if (estimate !== null && estimate > tolerance) {
    h *= 0.9 * (tolerance / estimate) ** (1 / 7);
    continue;
  }
  run.accept(attempt);
  blocks++;
  largestError = Math.max(largestError, Math.abs(run.y[0] - Math.log(1 + run.x ** 3)));
  // The starting block has no estimate, and keeps its h.
  if (estimate !== null) h *= 2;
}

console.log(`${blocks} blocks, with the largest error ${largestError.toExponential(4)} at their ends.`);
console.log('Table 3 of the paper has 15 steps and 1.7152e-7.');
