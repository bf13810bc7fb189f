/** Passes over all the expressions of a method file. */
import type { WrittenList } from '../syntax/document.js';
import type { WrittenTableau } from './tableau-file.js';
import type { Expression } from '../syntax/expression.js';
import { exactWhereShort, withLongFractions } from '../syntax/rounded.js';
import type { MethodFile, WrittenGroup } from './file.js';

/** Every expression that says what the method is; the definitions of its parameters and of `fit` are not among them. */
export function expressionsOf(file: MethodFile): Expression[] {
  const { groups, estimate, tableau, optimize, step, stepRatio, quadrature } = file;
  const allGroups = estimate ? [...groups, estimate] : groups;
  const lists = [
    ...allGroups.flatMap(({ conditions, targets }) => [conditions, targets]),
    ...(tableau ? [...tableau.a, tableau.c, ...tableau.weights, ...tableau.embedded] : []),
    optimize?.cancel,
    quadrature,
  ];
  return [
    ...lists.flatMap((list) => list ?? []).flatMap(({ value }) => value),
    ...allGroups.flatMap(({ loop, given }) => [
      ...(loop?.value.range ?? []),
      ...given.flatMap(({ value }) => [value.left, value.right]),
    ]),
    ...(file.boundaryConditions?.value ?? []),
    ...[step, stepRatio].flatMap((written) => written?.value ?? []),
  ];
}

/** The file with each weight, entry and parameter changed. */
export function mapWeights(file: MethodFile, change: (node: Expression) => Expression): MethodFile {
  const { groups, estimate, tableau, parameters } = file;
  const inList = (list: WrittenList): WrittenList =>
    list.map(({ value, place }) => ({ value: value.map(change), place }));
  const inLists = (lists: WrittenTableau['weights']): WrittenTableau['weights'] =>
    lists.map((list) => list && inList(list));
  const inGroup = (group: WrittenGroup): WrittenGroup => ({
    ...group,
    given: group.given.map(({ value, place }) => ({
      value: { left: change(value.left), right: change(value.right) },
      place,
    })),
  });
  return {
    ...file,
    groups: groups.map(inGroup),
    estimate: estimate && inGroup(estimate),
    tableau: tableau && {
      ...tableau,
      a: tableau.a.map(inList),
      c: tableau.c && inList(tableau.c),
      weights: inLists(tableau.weights),
      embedded: inLists(tableau.embedded),
    },
    parameters: new Map(
      [...parameters].map(([name, { value, place }]) => [name, { value: change(value), place }]),
    ),
  };
}

export function withRoundedNumbers(written: MethodFile): MethodFile {
  const file = mapWeights({ ...written, asTyped: written }, withLongFractions);
  return mapWeights(
    file,
    exactWhereShort([...expressionsOf(file), ...[...file.parameters.values()].map(({ value }) => value)]),
  );
}
