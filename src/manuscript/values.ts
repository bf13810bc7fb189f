/** The values that the text gives to named points and parameters. */
import type { Place } from '../syntax/errors.js';
import { freeNamesIn, printExpression, type Expression } from '../syntax/expression.js';
import type { Parameters } from '../syntax/parameters.js';
import type { Contents, Statement } from './contents.js';
import { nearest } from './relations.js';

/** Without a place, it was set by the user. */
export interface StatedValue {
  readonly value: Expression;
  readonly place?: Place;
}

/** A name that has no single value stays a symbol. */
export type NamedValues = ReadonlyMap<string, StatedValue | undefined>;

export const parametersIn = (expressions: readonly Expression[]): string[] =>
  freeNamesIn(expressions).filter((name) => name !== 'h');

const textOf = (stated: StatedValue | Statement | undefined): string =>
  stated?.value ? printExpression(stated.value) : '';

export const symbolsIn = (values: NamedValues): string[] =>
  [...values.keys()].filter((name) => !values.get(name));

/** Undefined if two of them differ in a name. */
export function mergedValues(all: readonly NamedValues[]): NamedValues | undefined {
  const merged = new Map(all.flatMap((values) => [...values]));
  return all.every((values) => [...values].every(([name, one]) => textOf(one) === textOf(merged.get(name))))
    ? merged
    : undefined;
}

/** In letters. Values that are stated this near to each other are a list of cases. */
const SENTENCE = 100;

export class ValueFinder {
  /** The names that some formula has. */
  readonly asked = new Set<string>();

  constructor(
    private readonly contents: Contents,
    private readonly settings: Parameters,
  ) {}

  private chosen(
    names: readonly string[],
    pick: (statements: readonly Statement[]) => Statement | undefined,
  ): NamedValues {
    const values = new Map<string, StatedValue | undefined>();
    const visit = (name: string, within: readonly string[]): void => {
      this.asked.add(name);
      if (values.has(name)) return;
      const setting = this.settings.get(name);
      const { value, place } = setting
        ? { value: setting.value, place: undefined }
        : (pick(this.contents.statements.get(name) ?? []) ?? {});
      const uses = value ? parametersIn([value]) : [];
      values.set(
        name,
        value && !uses.some((used) => used === name || within.includes(used)) ? { value, place } : undefined,
      );
      if (values.get(name)) for (const used of uses) visit(used, [...within, name]);
    };
    for (const name of names) visit(name, []);
    return values;
  }

  /** For formulas from one position to another: the nearest values without lists of cases, and with them, then those before, then those after, as far as they differ. */
  choices(names: readonly string[], from: number, to: number): NamedValues[] {
    const closest = (statements: readonly Statement[]): Statement | undefined =>
      nearest(statements, (from + to) / 2);
    const single = (statements: readonly Statement[]): Statement | undefined => {
      const one = closest(statements);
      const isBeside = ({ position }: Statement): boolean =>
        one !== undefined &&
        position < from === one.position < from &&
        Math.abs(position - one.position) < SENTENCE;
      return statements.some((other) => isBeside(other) && textOf(other) !== textOf(one)) ? undefined : one;
    };
    const all = [
      this.chosen(names, single),
      this.chosen(names, closest),
      this.chosen(
        names,
        (statements) => closest(statements.filter(({ position }) => position < from)) ?? closest(statements),
      ),
      this.chosen(
        names,
        (statements) => closest(statements.filter(({ position }) => position > to)) ?? closest(statements),
      ),
    ];
    return all.filter((values, i) => all.slice(0, i).every((earlier) => !mergedValues([earlier, values])));
  }

  /** Without those for which the text also gives another value. */
  uncontested(values: NamedValues): NamedValues {
    return new Map(
      [...values].map(([name, stated]) => [
        name,
        this.isContested(new Map([[name, stated]])) ? undefined : stated,
      ]),
    );
  }

  /** Whether the text also gives one of these names another value. */
  isContested(values: NamedValues): boolean {
    return [...values].some(
      ([name, stated]) =>
        stated?.place &&
        this.contents.statements.get(name)?.some((other) => textOf(other) !== textOf(stated)),
    );
  }
}
