/**
 * The proofs that a relation which was not read is no formula. They look at its letters and scripts alone, which a
 * misprint leaves standing. A relation for which there is no proof may be a formula, and is listed as skipped.
 */
import type { Equation } from '../syntax/latex/rows.js';
import { characters, isLetterToken, scriptsIn, type Script } from '../syntax/latex/scripts.js';
import { subscriptedName } from '../syntax/latex/words.js';
import { GREEK_NAMES } from '../syntax/typography.js';
import { depthsOf, outermost, splitAt, type Token } from '../syntax/latex/tokens.js';

export const REASONS = {
  values: 'it does not relate values of the solution at two points',
  definition: 'it is a definition',
  expansion: 'it is an expansion, or is about the exact solution or an error',
  general: 'it is a general form',
  problem: 'it holds no derivative, so it is a test problem or a recurrence',
  stencil: 'its values have a second index, as in a stencil in space or an iteration',
} as const;

/** The independent variable and the step, which have indices and are not the solution. */
const GRID = /^(?:t|h|tau|Delta|delta|dt)$/;
const STEP = /^(?:h|\\Delta|\\tau|\\delta)$/;
const DIFFERENCE = /\\(?:nabla|[dD]elta)(?:\^\d)?[a-suw-z]_/g;
const OPERATORS = /^\\(?:dots|[vd]dots|o?int|prod|lim|max|min|sup|otimes)$/;
const NORMS = /^(?:\||\\\||\\[lr]?[vV]ert|[<>])$/;

const everyToken = (tokens: readonly Token[]): Token[] =>
  tokens.flatMap((token) =>
    token.text === '\\text' ? [token] : [token, ...everyToken(token.grid?.rows.flat(2) ?? token.group ?? [])],
  );

/** A bracket after a letter, such as the arguments of f. */
interface Application {
  readonly base: string;
  readonly args: readonly (readonly Token[])[];
}

function applicationsIn(tokens: readonly Token[]): Application[] {
  const depths = depthsOf(tokens);
  return tokens.flatMap((token, i): Application[] => {
    if (token.group ?? token.grid)
      return (token.grid?.rows.flat() ?? [token.group ?? []]).flatMap(applicationsIn);
    if (token.text !== '(' && token.text !== '[') return [];
    // Primes and an exponent may stand between.
    let before = i - 1;
    while (tokens[before]?.text === "'" || tokens[before - 1]?.text === '^')
      before -= tokens[before].text === "'" && tokens[before - 1]?.text !== '^' ? 1 : 2;
    const end = depths.findIndex((depth, k) => k > i && depth <= depths[i]);
    const inside = tokens.slice(i + 1, end < 0 ? undefined : end);
    const args = splitAt(inside, ',', ';');
    const base = characters(tokens.slice(before, before + 1));
    return tokens[before - 1]?.text !== '_' && isLetterToken({ ...token, text: base })
      ? [{ base: base.replace('\\', ''), args }]
      : [];
  });
}

/** The letters and scripts of a relation. */
class Outline {
  readonly tokens: readonly Token[];
  readonly scripts: readonly Script[];
  readonly applications: readonly Application[];
  /** For each side, the letters at a point. */
  readonly sides: readonly (readonly Script[])[];
  readonly values: readonly Script[];
  readonly hasStep: boolean;
  /** Such as \nabla y_n, which holds two points. */
  readonly hasDifference: boolean;

  constructor(
    readonly equation: Equation,
    readonly indices: ReadonlySet<string>,
  ) {
    const { sides } = equation;
    const own = sides.map(scriptsIn);
    this.tokens = everyToken(sides.flat());
    this.scripts = own.flat();
    this.applications = sides.flatMap(applicationsIn);
    const differences = characters(sides.flat()).match(DIFFERENCE) ?? [];
    this.hasDifference = differences.length > 0;
    this.hasStep =
      this.tokens.filter(({ text }) => STEP.test(text)).length >
      differences.filter((one) => /elta/.test(one)).length;
    const [[first], right = []] = own;
    const hasRate =
      this.applications.some(({ base, args }) => base === 'f' && args.length > 1) ||
      (first?.base !== 'f' &&
        [first?.base, 'f'].every((letter) => right.some(({ base }) => base === letter)));
    const isCounted = ({ counter = '', kind, text }: Script): boolean =>
      indices.has(counter) || (counter !== '' && kind === '_' && /[-+]/.test(text));
    // Without an index, points may be numbered: y_1 = y_0 + h f_0.
    const isPoint = this.scripts.some(isCounted)
      ? isCounted
      : ({ kind, text }: Script): boolean => (this.hasStep || hasRate) && kind === '_' && /^-?\d/.test(text);
    const isSolution =
      own[0].some((script) => script.base === 'x' && isPoint(script)) &&
      !this.isOnlyGrid(own.flat().filter(isPoint));
    const isValue = (script: Script): boolean =>
      isPoint(script) && !GRID.test(script.base) && (script.base !== 'x' || isSolution);
    this.sides = own.map((some) => some.filter(isValue));
    this.values = this.sides.flat();
  }

  private isOnlyGrid(points: readonly Script[]): boolean {
    return (
      points.every(({ base }) => base === 'x' || GRID.test(base)) &&
      this.applications.every(({ base }) => GRID.test(base))
    );
  }

  has(pattern: RegExp): boolean {
    return this.tokens.some(({ text }) => pattern.test(text));
  }

  get bases(): Set<string> {
    return new Set(this.values.map(({ base }) => base));
  }

  /** The letters that are applied to values, as f is, or that have an index beside the solution. */
  get holdsFunction(): boolean {
    const holdsValue = (tokens: readonly Token[]): boolean =>
      scriptsIn(tokens).some(
        ({ base, kind }) => this.bases.has(base) || (kind === '_' && /^[A-Z]$/.test(base)),
      );
    const isApplied = ({ base, args }: Application): boolean =>
      /^(?:[A-Za-z]|[Pp]hi)$/.test(base) &&
      base !== 'h' &&
      args.some(holdsValue) &&
      (args.length > 1 || /^[fgFG]$/.test(base) || !this.bases.has(base));
    return this.applications.some(isApplied) || this.has(/^(?:'|\\d+ot)$/);
  }
}

/** The letter on the left comes again on the right, beside a step and a derivative, whatever has become of its index. */
function advancesItsLetter({ equation: { sides }, hasStep, bases, applications }: Outline): boolean {
  const letter = characters(sides[0].slice(0, 1));
  const holdsIt = (tokens: readonly Token[]): boolean =>
    scriptsIn(tokens).some(({ base }) => base === letter);
  const hasRate = bases.has('f') || applications.some(({ base, args }) => base === 'f' && args.some(holdsIt));
  return hasStep && hasRate && !/^[fxt]$/.test(letter) && holdsIt(sides[1]);
}

function relatesValues({ sides, values, hasStep, hasDifference, holdsFunction, equation }: Outline): boolean {
  const isUpdate = hasStep || (holdsFunction && outermost(equation.sides[1], '+', '-').length > 0);
  const isZero = equation.sides.some((side) => characters(side) === '0');
  const isTwoSided = isZero || (hasStep && sides[0].length > 2) || sides.every((some) => some.length > 0);
  const isOnBothSides = sides[0].some(({ base }) => sides[1].some((other) => other.base === base));
  return (
    isTwoSided &&
    (new Set(values.map(({ text }) => text)).size > 1 || hasDifference || (isOnBothSides && isUpdate))
  );
}

/** Such as y(x_n + h), or its derivative at an unknown point. */
function holdsExactSolution({ applications, equation }: Outline): boolean {
  const isPoint = (tokens: readonly Token[]): boolean =>
    /^(?:[xt](?![a-z])|\\(?:xi|eta|zeta))/.test(characters(tokens));
  const isExact = ({ base, args }: Application): boolean =>
    args.length === 1 && isPoint(args[0]) && !/^(?:[fgFGah]|sin|cos|exp)$/.test(base);
  const lefts = applicationsIn(equation.sides[0]);
  return (
    lefts.some(isExact) ||
    (applications.some(isExact) &&
      !scriptsIn(equation.sides[0]).some(({ base }) =>
        scriptsIn(equation.sides[1]).some((other) => other.base === base && other.kind === '_'),
      ))
  );
}

/** A coefficient that has an index or a number of its own, a sum of any length, or an increment function. */
function isGeneral(outline: Outline, isDefined: (name: string) => boolean): boolean {
  const { scripts, applications, equation, tokens, values } = outline;
  const hasOpenSum =
    outline.has(/^\\sum$/) && !/\\sum_[a-z]=-?\d+\^-?\d/.test(characters(equation.sides.flat()));
  // Such as the acceleration in x_n + h v_n + h^2 a_n / 2, which multiplies nothing.
  const endsTerm = (script: Script): boolean =>
    equation.sides.some((side) => {
      const at = side.indexOf(script.token);
      return at >= 0 && /^[-+)\]/]$/.test(side[at + 1]?.text ?? '+');
    });
  const isCoefficient = (script: Script): boolean =>
    script.kind === '_' &&
    !(values.includes(script) && endsTerm(script)) &&
    (/^(?:alpha|beta|[abc])$/.test(script.base) ||
      (GREEK_NAMES.includes(script.base) && !values.includes(script))) &&
    !GRID.test(script.base) &&
    !isDefined(subscriptedName(script.base, script.text));
  const takesStep = ({ args }: Application): boolean =>
    args.length > 2 && args.some((one) => /^(?:h|\\Delta[tx]|\\tau)(?:_.+)?$/.test(characters(one)));
  // Capitals stand for the vectors and matrices of a block, which the text has not written out.
  const isOpenMatrix = ({ text }: Token, i: number, side: readonly Token[]): boolean => {
    const name =
      side[i + 1]?.text === '_' ? subscriptedName(text, characters(side.slice(i + 2, i + 3))) : text;
    const isValue = values.some(({ base, counter = '' }) => base === text && outline.indices.has(counter));
    const isApplied = /^[FG]$/.test(text) && side[i + 1]?.text === '(';
    return /^[A-Z]$/.test(text) && !isApplied && !isValue && !isDefined(name);
  };
  const hasVectors = tokens.some(({ grid }) => grid) || values.some(({ base }) => /^[A-Z]/.test(base));
  const isInVectors = hasVectors && equation.sides.some((side) => side.some(isOpenMatrix));
  return (
    hasOpenSum ||
    outline.has(OPERATORS) ||
    scripts.some(isCoefficient) ||
    applications.some(takesStep) ||
    isInVectors
  );
}

function hasSecondIndex({ scripts, values }: Outline): boolean {
  const kindsOf = (base: string): Set<string> =>
    new Set(
      scripts
        .filter((one) => one.base === base && one.counter && /[-+]/.test(one.text))
        .map(({ kind }) => kind),
    );
  const isDouble = (value: Script): boolean => {
    const other = scripts[scripts.indexOf(value) + 1];
    return (
      value.text.includes(',') ||
      (other?.base === value.base &&
        other.kind !== value.kind &&
        other.counter !== undefined &&
        kindsOf(value.base).has('^'))
    );
  };
  return (
    values.some(isDouble) &&
    (values.some(({ text }) => text.includes(',')) ||
      values.some(({ base }) => kindsOf(base).has('_')) ||
      scripts.some(({ tokens, kind }) => kind === '^' && tokens[0]?.text === '('))
  );
}

/** The left side is one new letter. A predictor may be so too, but it starts from one value and takes a step. */
function isDefinition({ sides: [left, right], hasStep, equation: { sides } }: Outline): boolean {
  const isOfRate =
    characters(sides[0]).search(DIFFERENCE) === 0 &&
    right.some(({ base }) => base === 'f') &&
    left[0]?.base !== 'f';
  if (isOfRate || left.length !== 1 || outermost(sides[0], '+', '-').length > 0) return false;
  const [{ base, text }] = left;
  const isOneTerm = outermost(sides[1], '+', '-').length === 0;
  const isList = sides[1].some(({ grid }) => grid) || /^[([].*,/.test(characters(sides[1]));
  if (isOneTerm && (isList || !hasStep || characters(sides[1]).startsWith(`${base}(`))) return true;
  const isNew = scriptsIn(sides[1]).every((other) => other.base !== base) && !/^[fg]$/.test(base);
  // The y of y_1 = x_0 + h f_1 is no new letter.
  if (base === 'y' && hasStep && right[0]?.base === 'f') return false;
  return isNew && (!hasStep || right.some((other) => other.base === right[0].base && other.text === text));
}

/** Such as k_2 = f(t_n + h, y_n + h k_1). One that no formula uses shows a slip, or a formula that was not read. */
export function isStage({ sides }: Equation): boolean {
  const [left, right] = sides.map(characters);
  return /^[kK]_\d+$/.test(left) && new RegExp(`[A-Za-z][([].*${left[0]}_`).test(right);
}

/**
 * Undefined for one that may be a formula.
 * @param isDefined Whether the text gives a name a value, or writes it out as a matrix.
 */
export function whyNoFormula(
  equation: Equation,
  indices: ReadonlySet<string>,
  isDefined: (name: string) => boolean,
): string | undefined {
  const outline = new Outline(equation, indices);
  if (isStage(equation)) return isGeneral(outline, isDefined) ? REASONS.general : undefined;
  if (!relatesValues(outline) && !advancesItsLetter(outline)) return REASONS.values;
  // A lost bracket or comma joins a formula to its range, whose dots or inequality then prove nothing.
  const count = (signs: RegExp): number => outline.tokens.filter(({ text }) => signs.test(text)).length;
  if (count(/^[([]$/) > count(/^[)\]]$/) || /[a-z][<>]=?\d$/.test(characters(equation.sides[1])))
    return undefined;
  if (holdsExactSolution(outline) || outline.has(NORMS) || outline.has(/^\\partial$/))
    return REASONS.expansion;
  if (isGeneral(outline, isDefined)) return REASONS.general;
  if (hasSecondIndex(outline)) return REASONS.stencil;
  if (isDefinition(outline)) return REASONS.definition;
  const hasSlopes = outline.scripts.some(
    ({ kind, text, base }) =>
      kind === '_' && /^\d+$/.test(text) && !outline.bases.has(base) && /^[kKfF]$/.test(base),
  );
  // A step beside no other letter may have lost its f. In a test problem it has a factor such as lambda.
  const isFactor = (token: Token): boolean => {
    const name = token.text.replace('\\', '');
    return (
      isLetterToken(token) &&
      !outline.bases.has(name) &&
      !indices.has(name) &&
      !GRID.test(name) &&
      name !== 'x'
    );
  };
  const isRecurrence = !outline.hasStep || outline.tokens.some(isFactor);
  return isRecurrence && outline.bases.size === 1 && !outline.holdsFunction && !hasSlopes
    ? REASONS.problem
    : undefined;
}

/** Whether it would be a general form if the text gave none of its coefficients a value. */
export function hasOpenCoefficients(equation: Equation, indices: ReadonlySet<string>): boolean {
  return whyNoFormula(equation, indices, () => false) === REASONS.general;
}
