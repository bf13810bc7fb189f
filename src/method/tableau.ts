/** A tableau is a way of writing formulas: each stage is a named value, unless it is the solution at its point. */
import { asRational } from '../exact/closed-form.js';
import { sum } from '../exact/field.js';
import { last } from '../exact/list.js';
import { compare, reals } from '../exact/real.js';
import { toDouble } from '../exact/rounding.js';
import { isReal, scalars, type Scalar } from '../exact/scalar.js';
import type { WrittenList } from '../syntax/document.js';
import { InputError, plural, type Place } from '../syntax/errors.js';
import { isRoundedDecimal, nodesOf, type Expression } from '../syntax/expression.js';
import { LIMITS } from '../syntax/limits.js';
import type { GivenFormula } from './combination.js';
import type { Evaluator } from './evaluate.js';
import type { WrittenTableau } from './tableau-file.js';
import { collected, samePoint, sameScalar, termAt, weighted, withoutZeros, type Site } from './term.js';

type Row = readonly Scalar[];

export interface Tableau {
  /** Square. */
  readonly a: readonly Row[];
  readonly b: Row;
  /** Where f is evaluated: as printed, or else the sums of the rows. */
  readonly c: Row;
  /** In Nystrom's form, the weights for y'. */
  readonly bPrime?: Row;
  /** The embedded weights, by derivative. */
  readonly embedded?: readonly (Row | undefined)[];
  /** Whether they were given as their differences from b. */
  readonly hasErrorWeights?: boolean;
}

/** A row that does not sum to the c printed beside it. */
export interface RowMismatch {
  readonly row: number;
  readonly stated: Scalar;
  readonly sum: Scalar;
}

const ORIGIN: Site = { at: scalars.zero };

export function readNumbers(list: WrittenList, evaluator: Evaluator): Scalar[] {
  return list.flatMap(({ value, place }) => evaluator.at(place).list(value, LIMITS.conditions));
}

/** `parameters` are the definitions that the entries may use. */
export function readTableau(
  written: WrittenTableau,
  evaluator: Evaluator,
  parameters: readonly Expression[],
): { tableau: Tableau; mismatches: RowMismatch[] } {
  const size = written.a.length;
  const readRow = (list: WrittenList): Scalar[] => {
    const row = readNumbers(list, evaluator);
    if (row.length > size)
      throw new InputError(
        `this row has ${row.length} entries, but "a" has ${plural(size, 'row')}. Each stage needs a row, even one that is all 0.`,
        list[0].place,
      );
    return written.a.map((_, j) => row[j] ?? scalars.zero);
  };
  const a = written.a.map(readRow);
  const [b = last(a), bPrime] = written.weights.map((list) => list && readRow(list));
  const stated = written.c && readRow(written.c);
  /** Whether a sum is 0, where each number may be cut off after its last place. */
  const isNothing = (total: Scalar, lists: readonly (WrittenList | undefined)[]): boolean => {
    const printed = lists.flatMap((list) => list ?? []).flatMap((line) => line.value);
    const units = [...printed, ...parameters].flatMap(nodesOf).filter(isRoundedDecimal);
    const rounding = (size + 1) * Math.max(0, ...units.map(({ unit }) => toDouble(unit)));
    return scalars.isZero(total) || (isReal(total) && Math.abs(toDouble(total)) < rounding);
  };
  const given = written.embedded.map((list) => list && readRow(list));
  // Weights sum to the step, so a row that sums to 0 can only be b - bhat.
  const areDifferences = given.map(
    (row, k) =>
      row?.some((one) => !scalars.isZero(one)) && isNothing(sum(scalars, row), [written.embedded[k]]),
  );
  const embedded = given.map((row, k) =>
    areDifferences[k] ? row?.map((one, j) => scalars.subtract(((k && bPrime) || b)[j], one)) : row,
  );
  const sums = (bPrime && stated) ?? a.map((row) => sum(scalars, row));
  const mismatches = (stated ?? []).flatMap((value, row): RowMismatch[] => {
    if (isNothing(scalars.subtract(sums[row], value), [written.a[row], written.c])) return [];
    return [{ row, stated: value, sum: sums[row] }];
  });
  const c = sums.map((value, row) => mismatches.find((one) => one.row === row)?.stated ?? value);
  return {
    tableau: { a, b, c, bPrime, embedded, hasErrorWeights: areDifferences.includes(true) },
    mismatches,
  };
}

export function placeOfRow({ a, place }: WrittenTableau, row: number): Place {
  return a[row].at(0)?.place ?? place;
}

/**
 * Where each stage lies, and last of all the end of the step, unless the last stage is that. A stage at 0 whose row is
 * all 0 is y(0), and in a block tableau the last stage at each whole step is the solution there.
 */
export function sitesOf({ a, b, c }: Tableau, step: Scalar): Site[] {
  const endsOnLastStage = sameScalar(last(c), step) && b.every((weight, j) => sameScalar(weight, last(a)[j]));
  const isSolution = (at: Scalar, i: number): boolean =>
    isReal(at) &&
    isReal(step) &&
    asRational(at)?.d === 1n &&
    reals.sign(at) > 0 &&
    compare(at, step) < 0 &&
    c.findLastIndex((other) => sameScalar(other, at)) === i;
  const stages = c.map((at, i): Site => {
    if ([at, ...a[i]].every(scalars.isZero)) return ORIGIN;
    return isSolution(at, i) ? { at } : { at, name: `${i + 1}` };
  });
  return [...(endsOnLastStage ? stages.slice(0, -1) : stages), { at: step }];
}

/** Counted from 1; the end of the step comes after the stages. Undefined for y(0). */
export function stageNumber(sites: readonly Site[] | undefined, site: Site): number | undefined {
  if (!sites || samePoint(site, ORIGIN)) return undefined;
  return sites.findIndex((other) => samePoint(other, site)) + 1 || undefined;
}

export function formulasOf(
  tableau: Tableau,
  step: Scalar,
): { formulas: GivenFormula[]; estimate: GivenFormula[] } {
  const { a, b, bPrime, embedded = [] } = tableau;
  const sites = sitesOf(tableau, step);
  const odeOrder = bPrime ? 2 : 1;
  const formula = (site: Site, derivative: number, row: Row): GivenFormula => {
    const slope = derivative + 1 < odeOrder ? [weighted(termAt(ORIGIN, 1), site.at)] : [];
    const forces = [ORIGIN, ...sites.slice(0, row.length)].map((stage, j) =>
      weighted(termAt(stage, odeOrder), row[j - 1] ?? scalars.zero),
    );
    const terms = [weighted(termAt(ORIGIN, derivative)), ...slope, ...collected(forces)];
    return { target: termAt(site, derivative), terms: withoutZeros(terms) };
  };
  const atEnd = (rows: readonly (Row | undefined)[]): GivenFormula[] =>
    rows.flatMap((row, derivative) => (row ? [formula(last(sites), derivative, row)] : []));
  const stages = sites.slice(0, -1).flatMap((site, i) => (site === ORIGIN ? [] : [formula(site, 0, a[i])]));
  return { formulas: [...stages, ...atEnd([b, bPrime])], estimate: atEnd(embedded) };
}
