/** A method file with values put in for its names: terms at exact points, ready to be derived. */
import { checkBudget } from '../exact/budget.js';
import { sum } from '../exact/field.js';
import { describe } from '../exact/format.js';
import { isRational } from '../exact/rational.js';
import { scalars, symbol, type Scalar } from '../exact/scalar.js';
import type { WrittenList } from '../syntax/document.js';
import { commandName, InputError, plural, type Place } from '../syntax/errors.js';
import type { Expression } from '../syntax/expression.js';
import { LIMITS } from '../syntax/limits.js';
import type { Sides } from '../syntax/points.js';
import { TermReader, type GivenFormula } from './combination.js';
import type { Evaluator } from './evaluate.js';
import { WeightReader, type FunctionOfU } from './fit.js';
import type { MethodFile, WrittenGroup } from './file.js';
import { formulasOf, readNumbers, readTableau, sitesOf, type RowMismatch, type Tableau } from './tableau.js';
import {
  combinationText,
  sameTerm,
  termText,
  weighted,
  type Combination,
  type Site,
  type Term,
} from './term.js';

export type Group =
  | {
      readonly kind: 'conditions';
      readonly place: Place;
      readonly conditions: readonly Combination[];
      readonly targets: readonly Term[];
    }
  | (GivenFormula & {
      readonly kind: 'given' | 'stage';
      readonly place: Place;
      /** For weights that are printed as functions of u, term by term. `terms` then has their limits. */
      readonly quotients?: readonly (FunctionOfU | undefined)[];
      /** A term whose weight has no limit. */
      readonly pole?: Term;
      /** Of a given formula: what is printed, and the values of its names, with h = 1. */
      readonly source?: { readonly sides: Sides; readonly evaluator: Evaluator };
    });

export interface Scheme {
  readonly groups: readonly Group[];
  readonly estimate: readonly Group[];
  readonly step?: Scalar;
  /** The h of the block before, over this block's. */
  readonly stepRatio?: Scalar;
  readonly boundaryConditions?: readonly Scalar[];
  readonly tableau?: Tableau;
  /** Of a tableau: where its stages lie, by `sitesOf`. */
  readonly stages?: readonly Site[];
  readonly mismatches?: readonly RowMismatch[];
  readonly quadrature?: { readonly points: readonly Scalar[]; readonly place: Place };
}

export function targetsOf(group: Group): readonly Term[] {
  return group.kind === 'conditions' ? group.targets : [group.target];
}

/** Whether x in f may add order conditions. It adds none where the points of a tableau are the sums of its rows. */
export const needsTime = ({ tableau, mismatches = [] }: Scheme): boolean => !tableau || mismatches.length > 0;

/** What a user should know of how the method was read. */
export function noticesOf({ mismatches = [], tableau }: Scheme): string[] {
  const [first, ...others] = mismatches;
  const differences = tableau?.hasErrorWeights
    ? ['The weights under "bhat" sum to 0, so they are read as the differences b - bhat.']
    : [];
  if (!first) return differences;
  const more = others.length > 0 ? ` The two also differ in ${plural(others.length, 'more row')}.` : '';
  return [
    ...differences,
    `Row ${first.row + 1} of "a" sums to ${describe(first.sum)}, but "c" gives ${describe(first.stated)}.${more} The points in "c" are used, and the order is given for equations in which f depends on x. If the difference is a misprint, a check can tell which entry is wrong.`,
  ];
}

function withValue(evaluator: Evaluator, name: string, value: Scalar): Evaluator {
  return evaluator.at(evaluator.place, new Map([...evaluator.values, [name, value]]));
}

/** Reads the items of a list, of which there may be no more than a group has room for, and none twice. */
function readDistinct<T>(
  list: WrittenList,
  evaluator: Evaluator,
  odeOrder: number,
  read: (reader: TermReader, expression: Expression) => T[],
  asCombination: (item: T) => Combination,
): T[] {
  const items: T[] = [];
  const plainTerms: Term[] = [];
  for (const { value, place } of list) {
    const reader = new TermReader(evaluator.at(place), odeOrder);
    for (const expression of value) {
      for (const item of read(reader, expression)) {
        if (items.push(item) > LIMITS.conditions)
          throw new InputError(`too many terms: the limit is ${LIMITS.conditions} in a group.`, place);
        const [term, ...others] = asCombination(item);
        if (others.length > 0) continue;
        if (plainTerms.some((earlier) => sameTerm(earlier, term))) {
          throw new InputError(
            `${combinationText([term], odeOrder)} is given twice. Remove one, or move its point.`,
            place,
          );
        }
        plainTerms.push(term);
      }
    }
  }
  return items;
}

export function readTargets(list: WrittenList, evaluator: Evaluator, odeOrder: number): Term[] {
  return readDistinct(
    list,
    evaluator,
    odeOrder,
    (reader, expression) => reader.targets(expression),
    (term) => [weighted(term)],
  );
}

function readGroup(group: WrittenGroup, evaluator: Evaluator, { odeOrder, fit }: MethodFile): Group[] {
  checkBudget();
  if (group.given.length > 0) {
    return group.given.map(({ value, place }) => {
      const names = withValue(evaluator.at(place), 'h', symbol('h'));
      const fitted = fit && new WeightReader(names);
      const { target, terms } = new TermReader(fitted?.evaluator ?? names, odeOrder).given(
        value.left,
        value.right,
      );
      const weights = fitted ? terms.map(({ coefficient }) => fitted.read(coefficient)) : [];
      if (!weights.some(({ quotient }) => quotient))
        return { kind: 'given', place, target, terms, source: { sides: value, evaluator } };
      return {
        kind: 'given',
        place,
        target,
        terms: terms.map((term, i) => weighted(term, weights[i].limit)),
        quotients: weights.map(({ quotient }) => quotient),
        pole: terms.find((_, i) => weights[i].hasPole),
      };
    });
  }
  const conditions = readDistinct(
    group.conditions,
    evaluator,
    odeOrder,
    (reader, expression) => reader.conditions(expression),
    (condition) => condition,
  );
  const targets = readTargets(group.targets, evaluator, odeOrder);
  return targets.length > 0 ? [{ kind: 'conditions', place: group.place, conditions, targets }] : [];
}

function readGroups(written: readonly WrittenGroup[], evaluator: Evaluator, file: MethodFile): Group[] {
  let formulas = 0;
  return written.flatMap((group) => {
    const { loop } = group;
    const rounds = loop
      ? evaluator
          .at(loop.place)
          .list(loop.value.range, LIMITS.conditions)
          .map((value) => withValue(evaluator, loop.value.name, value))
      : [evaluator];
    return rounds.flatMap((round) => {
      const groups = readGroup(group, round, file);
      formulas += groups.flatMap(targetsOf).length;
      if (formulas > LIMITS.formulas)
        throw new InputError(`too many formulas: the limit is ${LIMITS.formulas}.`, group.place);
      return groups;
    });
  });
}

/** What is plainly misprinted. Only `check` takes such a method, to say what is right. */
export function misprintIn({ groups }: Scheme, odeOrder: number): InputError | undefined {
  const [unbounded] = groups.flatMap((group) =>
    group.kind === 'given' && group.pole
      ? [{ term: termText(group.pole, odeOrder), place: group.place }]
      : [],
  );
  return (
    unbounded &&
    new InputError(
      (spell) =>
        `the weight of ${unbounded.term} grows without bound as u tends to 0. ${commandName('check', spell)} gives the correct weight.`,
      unbounded.place,
    )
  );
}

export function readScheme(file: MethodFile, names: Evaluator): Scheme {
  // Terms carry their own powers of h.
  const evaluator = withValue(names, 'h', scalars.one);
  const [step, stepRatio] = [file.step, file.stepRatio].map(
    (written) => written && evaluator.at(written.place).scalar(written.value),
  );
  const counts = file.boundaryConditions;
  const scheme = {
    groups: readGroups(file.groups, evaluator, file),
    estimate: readGroups(file.estimate ? [file.estimate] : [], evaluator, file),
    step,
    stepRatio,
    boundaryConditions: counts?.value.map((count) => evaluator.at(counts.place).scalar(count)),
    quadrature: file.quadrature && {
      points: readNumbers(file.quadrature, evaluator),
      place: file.quadrature[0]?.place ?? file.place,
    },
  };
  if (!file.tableau) {
    if (scheme.groups.length > 0) return scheme;
    throw new InputError('"evaluate" names no term, so there is no formula.', file.groups[0].place);
  }
  const definitions = [...file.parameters.values()].map(({ value }) => value);
  const { tableau, mismatches } = readTableau(file.tableau, evaluator, definitions);
  const reach = sum(scalars, tableau.bPrime ?? tableau.b);
  if (!step && !file.optimize && isRational(reach) && reach.d === 1n && reach.n > 1n) {
    throw new InputError(
      `the weights sum to ${describe(reach)}. If this tableau is a block of that many steps, add "step: ${describe(reach)}".`,
      file.tableau.place,
    );
  }
  const end = step ?? scalars.one;
  const { formulas, estimate } = formulasOf(tableau, end);
  const { place } = file.tableau;
  const asGroup = (formula: GivenFormula): Group => ({ kind: 'stage', place, ...formula });
  return {
    ...scheme,
    groups: formulas.map(asGroup),
    estimate: [...scheme.estimate, ...estimate.map(asGroup)],
    step: end,
    tableau,
    stages: sitesOf(tableau, end),
    mismatches,
  };
}
