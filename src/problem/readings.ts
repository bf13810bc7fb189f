/** y^(2) may be a power or a derivative. It is refused where the problem does not tell which. */
import { InputError, quote } from '../syntax/errors.js';
import { nodesOf } from '../syntax/expression.js';
import { LIMITS } from '../syntax/limits.js';
import { isReference } from './definitions.js';
import type { BracketedPower, ProblemFile } from './file.js';
import type { Problem } from './problem.js';
import { primed } from './terms.js';

/** Such as `y^(4) is read as y''''`. */
export function readingOfOrders({ raisedOrders }: ProblemFile): string {
  return [
    ...new Set(raisedOrders.map(({ name, order }) => `${name}^(${order}) is read as ${primed(name, order)}`)),
  ].join(', and ');
}

/** One equation would hardly write the same derivative in two ways, so beside y'' a y^(2) is a power. */
function isBesideDerivative(file: ProblemFile, { name, equation }: BracketedPower, order: number): boolean {
  const own = file.equations.value.filter(
    ({ text, place }) => place === equation.place && text === equation.text,
  );
  const references = own.flatMap(({ left, right }) => [left, right].flatMap(nodesOf)).filter(isReference);
  return order > 0 && references.some((reference) => reference.name === name && reference.primes === order);
}

function refuse(
  { variable }: ProblemFile,
  { name, exponent, equation }: BracketedPower,
  order: number,
): never {
  const asDerivative = order < 5 ? primed(name, order) : `${name}^(${order})(${variable})`;
  throw new InputError(
    `${quote(`${name}^(${exponent})`)} may be a power or a derivative in ${quote(equation.text)}. Write ${name}^${exponent} for the power, or ${asDerivative} for the derivative.`,
    equation.place,
  );
}

/** A y^(k) above the order of y cannot be a derivative, for that would need more conditions. */
export function refuseUnclearPowers({ file, unknowns, constants }: Problem): void {
  if (file.bracketedPowers.length === 0) return;
  const orders = new Map<string, number>();
  for (const { name, slots } of unknowns) {
    const [family] = name.split('[');
    orders.set(family, Math.max(orders.get(family) ?? 0, slots.length));
  }
  for (const power of file.bracketedPowers) {
    const parameter = constants.values.get(power.exponent);
    const order = Number(parameter?.kind === 'number' ? parameter.value.toString() : power.exponent);
    const mayBeOrder =
      Number.isInteger(order) && order >= 0 && order <= (orders.get(power.name) ?? LIMITS.derivative);
    if (mayBeOrder && !isBesideDerivative(file, power, order)) refuse(file, power, order);
  }
}

/** For a file that is valid only if every y^(k) is a derivative: none of them may look like a power. */
export function refuseUnclearOrders(asPowers: ProblemFile): void {
  for (const power of asPowers.bracketedPowers) {
    const order = Number(power.exponent);
    if (isBesideDerivative(asPowers, power, order)) refuse(asPowers, power, order);
  }
}
