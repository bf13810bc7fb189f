/** What the relations of a manuscript state: values, matrices, Butcher arrays and the problem. The rest may be formulas. */
import { checkBudget } from '../exact/budget.js';
import { InputError, unlessRefused, type Place } from '../syntax/errors.js';
import { namesIn, printExpression, type Expression } from '../syntax/expression.js';
import { layoutOf, parseNumber } from '../syntax/latex/butcher.js';
import { definedMatrix } from '../syntax/latex/formulas.js';
import { superscriptMeanings } from '../syntax/latex/marks.js';
import { contextIn, parseRows, type Letters, type Surroundings } from '../syntax/latex/passage.js';
import type { Equation } from '../syntax/latex/rows.js';
import { characters, showsValue } from '../syntax/latex/scripts.js';
import { isIndexed, keyOf, lettersIn } from '../syntax/latex/symbols.js';
import type { Grid, Token } from '../syntax/latex/tokens.js';
import type { Vocabulary } from '../syntax/latex/words.js';
import { TERM_NAMES, type Sides } from '../syntax/points.js';
import type { Accounts } from './accounts.js';
import { nearest, type Placed, type Relation } from './relations.js';

export interface Candidate extends Relation {
  readonly rows: readonly Sides[];
}

/** A name has no single value where the text lists several, or gives one that cannot be read. */
export interface Statement extends Placed {
  readonly value?: Expression;
  /** For a frequency times the step, such as u = omega h. */
  readonly isFrequency?: boolean;
}

/** Such as u'' = w(t, u). */
export interface StatedEquation extends Placed {
  readonly rate: string;
  readonly order: number;
  /** As in -u'' = f. */
  readonly hasSign: boolean;
}

const isFrequency = (value: Expression): boolean =>
  /^(?:h\*[A-Za-z]\w*|[A-Za-z]\w*\*h)$/.test(printExpression(value));

function statedEquation([left, right = []]: Equation['sides']):
  Omit<StatedEquation, keyof Placed> | undefined {
  const text = characters(left).replace(/^-|\([a-z]\)$/g, '');
  const [, rate] = /^-?\\?([A-Za-z]+)(?:\([^=]*\))?$/.exec(characters(right)) ?? [];
  const marks = /^\\?[A-Za-z]+('+|\^.+)$/.exec(text)?.[1];
  const order =
    /^\\(d+)ot[A-Za-z]$/.exec(text)?.[1].length ??
    (marks
      ? superscriptMeanings(marks.replace('^', '')).derivative?.primes
      : /^\\fracd(?:\^\d)?[A-Za-z]d[a-z]/.test(text) && Number(/\d/.exec(text)?.[0] ?? 1));
  return rate && order
    ? { rate, order, hasSign: (left[0].text === '-') !== (right[0].text === '-') }
    : undefined;
}

export class Contents {
  readonly arrays: (Relation & { readonly grid: Grid })[] = [];
  readonly statements = new Map<string, Statement[]>();
  readonly stated: StatedEquation[] = [];
  private readonly matrices = new Map<string, (Placed & { readonly matrix: Expression })[]>();
  private readonly positions: ReadonlyMap<Place, number>;
  private readonly definitions: ReadonlySet<Place>;

  constructor(
    relations: readonly Relation[],
    readonly vocabulary: Vocabulary,
    private readonly letters: Letters,
  ) {
    this.positions = new Map(relations.map(({ place, position }) => [place, position]));
    this.definitions = new Set(
      relations
        .filter((relation, i) => this.isDefinition(relation, relations[i + 1]))
        .map(({ place }) => place),
    );
  }

  surroundingsAt(position: number): Surroundings {
    return {
      vocabulary: this.vocabulary,
      letters: this.letters,
      odeOrder: { stated: nearest(this.stated, position)?.order },
      findMatrix: (place) => (key) =>
        nearest(this.matrices.get(key) ?? [], this.positions.get(place) ?? position)?.matrix,
    };
  }

  /** The name among them that the text says is a frequency times the step. */
  frequencyIn(names: readonly string[]): string | undefined {
    return names.find((name) => this.statements.get(name)?.some((one) => one.isFrequency));
  }

  readonly isDefined = (name: string): boolean =>
    this.matrices.has(name) || (this.statements.get(name) ?? []).some(({ value }) => value);

  /** Those of the relations that can be parsed, and hold a value. */
  candidatesAmong(relations: readonly Relation[], accounts: Accounts): Candidate[] {
    const parsed = relations
      .filter(({ place }) => !this.definitions.has(place))
      .flatMap((relation) => this.parsed(relation, accounts));
    return holdingValues(parsed, [...TERM_NAMES, ...this.letters.keys()]);
  }

  /** A wide array may be printed in parts, each with the same points and some of the columns. */
  private addArray(array: Contents['arrays'][number]): void {
    const before = this.arrays.at(-1);
    const pointsOf = ({ rows }: Grid): string => rows.map(([point]) => characters(point)).join();
    const width = before?.grid.rows[0].length ?? 0;
    const isPart =
      before &&
      width <= (layoutOf(before.grid) ?? 0) &&
      before.grid.rows.every((row) => row.length === width);
    if (
      !isPart ||
      pointsOf(before.grid) !== pointsOf(array.grid) ||
      width + array.grid.rows[0].length - 2 > (layoutOf(array.grid) ?? 0)
    )
      return void this.arrays.push(array);
    const rows = before.grid.rows.map((row, i) => [...row, ...array.grid.rows[i].slice(1)]);
    this.arrays[this.arrays.length - 1] = { ...before, grid: { ...before.grid, rows } };
  }

  private state(name: string, statement: Statement): void {
    this.statements.set(name, [...(this.statements.get(name) ?? []), statement]);
  }

  /** Notes what the equation states. True if it can be nothing else. */
  private isDefinition(equation: Relation, next: Relation | undefined): boolean {
    checkBudget();
    const { vocabulary } = this;
    const { sides, place, label, position } = equation;
    const at = { place, label, position };
    for (const { grid } of sides.flat()) if (grid && layoutOf(grid)) this.addArray({ ...equation, grid });
    if (sides.length < 2) return true;
    const stated = statedEquation(sides);
    if (stated) this.stated.push({ ...at, ...stated });
    const number = (tokens: readonly Token[]): Expression | undefined =>
      showsValue(tokens, vocabulary.indices)
        ? undefined
        : unlessRefused(() => parseNumber(tokens, place, vocabulary));
    const [left, right] = sides.map(number);
    const [key, matrix] = definedMatrix(equation, this.surroundingsAt(position)) ?? [];
    if (key && matrix) this.matrices.set(key, [...(this.matrices.get(key) ?? []), { ...at, matrix }]);
    // As in (r, s) = (1/3, 2/3).
    const entries = (list: Expression | undefined): readonly Expression[] =>
      list?.kind === 'call' && list.args[0]?.kind === 'call' ? list.args[0].args : [];
    entries(left).forEach(
      (name, i) => name.kind === 'name' && this.state(name.name, { ...at, value: entries(right)[i] }),
    );
    if (matrix || left?.kind !== 'name') return Boolean(matrix);
    // In r = s = 1/2 both have the value. What follows that is the same number as a decimal.
    const all = sides.map(number);
    const last = Math.max(
      1,
      all.findLastIndex((_, i) => all.slice(0, i).every((one) => one?.kind === 'name')),
    );
    const isList =
      next?.display === equation.display &&
      next.sides.length === 1 &&
      /^-?(?:\d|\\frac|\\dots)/.test(characters(next.sides[0]));
    const isVariable = (value: Expression): boolean => namesIn([value]).some((name) => /^[hxt]$/.test(name));
    const value = all[last];
    for (const name of all.slice(0, last))
      if (name?.kind === 'name')
        this.state(name.name, {
          ...at,
          value: isList || !value || isVariable(value) ? undefined : value,
          isFrequency: value && name.name !== 'h' && isFrequency(value),
        });
    return false;
  }

  private parsed(equation: Relation, accounts: Accounts): Candidate[] {
    checkBudget();
    const surroundings = this.surroundingsAt(equation.position);
    try {
      const context = contextIn(surroundings, { superscript: 'name', slash: 'multiplies' });
      return [{ ...equation, rows: parseRows(equation, context, surroundings).map(({ value }) => value) }];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      accounts.enter(equation, 'unread', error.problem);
      return [];
    }
  }
}

/** Those that hold a value, or a stage that another of them gives. */
function holdingValues(all: readonly Candidate[], letters: readonly string[]): Candidate[] {
  const kept = new Set<Candidate>();
  const stages = new Set<string | undefined>();
  const holds = ({ rows }: Candidate): boolean => {
    const sides = rows.flatMap(({ left, right }) =>
      keyOf(left) && !lettersIn(left).some((one) => isIndexed(one)) ? [right] : [left, right],
    );
    const symbols = sides.flatMap(lettersIn);
    // Such as x = x_{n+1}, or h = t_{n+1} - t_n.
    if (symbols.every(({ letter, primes }) => /^[xt]$/.test(letter) && primes === 0)) return false;
    const names = namesIn(sides);
    return (
      symbols.some(
        (one) =>
          isIndexed(one) || one.args.length > 0 || letters.includes(one.letter) || stages.has(keyOf(one)),
      ) ||
      (names.includes('h') && symbols.length > 1)
    );
  };
  for (const candidate of [...all, ...all.toReversed()]) {
    if (kept.has(candidate) || !holds(candidate)) continue;
    kept.add(candidate);
    stages.add(keyOf(candidate.rows[0].left) ?? '');
  }
  return all.filter((candidate) => kept.has(candidate));
}
