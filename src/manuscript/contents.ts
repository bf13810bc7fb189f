/** Sorts the equations of a manuscript: those that may be formulas, and those that state a value, a matrix or the problem. */
import { checkBudget } from '../exact/budget.js';
import { InputError, quote, unlessRefused, type Place } from '../syntax/errors.js';
import { namesIn, type Expression } from '../syntax/expression.js';
import { parseNumber, stagesOf } from '../syntax/latex/butcher.js';
import { definedMatrix } from '../syntax/latex/formulas.js';
import { superscriptMeanings } from '../syntax/latex/marks.js';
import { contextIn, parseRows, type Letters, type Surroundings } from '../syntax/latex/passage.js';
import { equationsIn, type Equation } from '../syntax/latex/rows.js';
import { isIndexed, keyOf, lettersIn, NoFormula } from '../syntax/latex/symbols.js';
import { characters, showsValue, spelling, tokenize, type Grid, type Token } from '../syntax/latex/tokens.js';
import { Vocabulary } from '../syntax/latex/words.js';
import { TERM_NAMES, type Sides } from '../syntax/points.js';
import type { Skipped } from './text/manuscript.js';

export interface Display {
  readonly text: string;
  /** Among the lines of all displays. */
  readonly line: number;
  readonly position: number;
}

export interface Placed {
  readonly place: Place;
  readonly label?: string;
  /** As for a display, and rising from each equation to the next. */
  readonly position: number;
}

export interface Candidate extends Equation, Placed {
  readonly rows: readonly Sides[];
}

/** A name has no single value where the text lists several, or gives one that cannot be read. */
export interface Statement extends Placed {
  readonly value?: Expression;
}

/** Such as u'' = w(t, u). */
export interface StatedEquation extends Placed {
  readonly rate: string;
  readonly order: number;
  /** As in -u'' = f. */
  readonly hasSign: boolean;
}

const NO_NAMES = new Vocabulary(new Set());
/** Far less than one letter of prose, even for thousands of equations. */
const NEXT = 1e-6;
const GENERAL =
  /\\(?:dots|[vd]dots|partial|o?int|lim|max|min|prod|frac[d]|to|rightarrow|equiv|Vert|lVert)|[|<>]/;

export function nearest<T extends Placed>(all: readonly T[], position: number): T | undefined {
  const distance = (one: T): number => Math.abs(one.position - position);
  return all.reduce<T | undefined>(
    (best, one) => (best && distance(best) <= distance(one) ? best : one),
    undefined,
  );
}

const allCharacters = (tokens: readonly Token[]): string =>
  tokens
    .map(({ text, group, grid }) =>
      grid ? allCharacters(grid.rows.flat(2)) : group ? allCharacters(group) : text,
    )
    .join('');

/** Whether a reader would miss it: it has a step, and values at two points or more, of which one is on its left. */
function looksLikeFormula(sides: readonly string[]): boolean {
  const text = sides.join('=');
  const count = (part: string): number => part.match(/[_^]\{?[nijkm](?![a-z])/g)?.length ?? 0;
  const hasStep = /h|\\Delta|\\tau|=.*f_[nijkm]/.test(
    text.replace(/\\(?!Delta|tau)[A-Za-z]+?(?=\\|[^A-Za-z]|$)/g, (command) =>
      /^\\frac/.test(command) ? command.slice(5) : '',
    ),
  );
  return (
    sides.length > 1 &&
    count(sides[0]) > 0 &&
    count(text) > 2 &&
    hasStep &&
    !GENERAL.test(text) &&
    !/[a-z]'*(?:\^[^=]{1,4})?\([xt]_[^,()]*\)|L_?\w?[[(]/.test(sides[0])
  );
}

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
  readonly candidates: Candidate[] = [];
  readonly arrays: (Placed & { readonly grid: Grid })[] = [];
  readonly statements = new Map<string, Statement[]>();
  readonly stated: StatedEquation[] = [];
  readonly skipped: Skipped[] = [];
  private readonly matrices = new Map<string, (Placed & { readonly matrix: Expression })[]>();
  private readonly positions = new Map<Place, number>();

  constructor(
    displays: readonly Display[],
    private readonly letters: Letters,
  ) {
    const equations = this.withFragmentsNoted(displays.flatMap((display) => this.equationsOf(display)));
    const others = equations.filter((equation, i) => !this.isDefinition(equation, equations[i + 1]));
    const parsed = others.flatMap((equation) => this.parsed(equation));
    this.candidates = holdingValues(parsed, [...TERM_NAMES, ...letters.keys()]);
  }

  surroundingsAt(position: number): Surroundings {
    return {
      vocabulary: NO_NAMES,
      letters: this.letters,
      odeOrder: { stated: nearest(this.stated, position)?.order },
      findMatrix: (place) => (key) =>
        nearest(this.matrices.get(key) ?? [], this.positions.get(place) ?? position)?.matrix,
    };
  }

  /** Tells of an equation that was not read, unless it is plainly no formula. */
  skip({ place, label, sides }: Equation, error: InputError, hasStages = false): void {
    if (error instanceof NoFormula || !(hasStages || looksLikeFormula(sides.slice(0, 2).map(allCharacters))))
      return;
    this.skipped.push({ place, label, reason: error.problem });
  }

  private equationsOf({
    text,
    line,
    position,
  }: Display): (Equation & Placed & { readonly display: number })[] {
    checkBudget();
    const place = { file: '', line };
    try {
      return equationsIn(tokenize({ text, place }), NO_NAMES.names).map((equation) => {
        this.positions.set(equation.place, position + NEXT * this.positions.size);
        return {
          ...equation,
          position: this.positions.get(equation.place) ?? position,
          display: line + position,
        };
      });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (looksLikeFormula(text.replace(/\s/g, '').split('=')))
        this.skipped.push({ place, reason: error.problem });
      return [];
    }
  }

  /** Where terms without an "=" follow a formula, or one starts with a "+", a part of it has been lost. */
  private withFragmentsNoted<T extends Equation & { readonly display: number }>(
    equations: readonly T[],
  ): T[] {
    return equations.map((equation, i) => {
      const next = equations[i + 1];
      const [terms = [], other] = next?.sides ?? [];
      const start = next?.display === equation.display ? /^(?:[-+*\d(h]|\\frac)/ : /^[-+]/;
      const problem =
        !other && showsValue(terms) && start.test(characters(terms))
          ? `${quote(spelling(terms))} follows it, and may be a part of it.`
          : equation.sides[0][0]?.text === '+' && 'it starts with a "+", so a part of it may be missing.';
      return problem
        ? { ...equation, fault: equation.fault ?? new InputError(problem, equation.place) }
        : equation;
    });
  }

  private state(name: string, statement: Statement): void {
    this.statements.set(name, [...(this.statements.get(name) ?? []), statement]);
  }

  /** Notes what the equation states. True if it can be nothing else. */
  private isDefinition(
    equation: Equation & Placed & { readonly display: number },
    next: typeof equation | undefined,
  ): boolean {
    const { sides, place, label, position } = equation;
    const at = { place, label, position };
    const isGeneral = ({ rows }: Grid): boolean =>
      /dots/.test(allCharacters(rows.flat(2))) || !/\d/.test(allCharacters(rows.map(([c]) => c).flat()));
    for (const { grid } of sides.flat())
      if (grid && stagesOf(grid) && !isGeneral(grid)) this.arrays.push({ ...at, grid });
    if (sides.length < 2) return true;
    const stated = statedEquation(sides);
    if (stated) this.stated.push({ ...at, ...stated });
    const number = (tokens: readonly Token[]): Expression | undefined =>
      showsValue(tokens) ? undefined : unlessRefused(() => parseNumber(tokens, place, NO_NAMES));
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
        this.state(name.name, { ...at, value: isList || !value || isVariable(value) ? undefined : value });
    return false;
  }

  private parsed(equation: Equation & Placed): Candidate[] {
    checkBudget();
    const surroundings = this.surroundingsAt(equation.position);
    try {
      const context = contextIn(surroundings, { superscript: 'name', slash: 'multiplies' });
      return [{ ...equation, rows: parseRows(equation, context, surroundings).map(({ value }) => value) }];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.skip(equation, error);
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
