/**
 * The edits that may mend one formula. Its errors on 1, t, t^2, ... are linear in each of its weights, so a few weights
 * can be solved for from the first conditions, and tried in the others.
 */
import { moments } from '../../derive/interpolation.js';
import { checkBudget } from '../../exact/budget.js';
import { distinct, indices, subsets } from '../../exact/list.js';
import { rational } from '../../exact/rational.js';
import { toDouble } from '../../exact/rounding.js';
import { isReal, scalars, type Scalar } from '../../exact/scalar.js';
import { TermReader } from '../../method/combination.js';
import {
  collected,
  sameScalar,
  sameTerm,
  scaled as multiplied,
  weighted,
  withoutZeros,
  type Combination,
} from '../../method/term.js';
import { unlessRefused } from '../../syntax/errors.js';
import type { Expression } from '../../syntax/expression.js';
import { plus } from '../../syntax/latex/symbols.js';
import { foldedConstant, isSamePoint } from '../../syntax/points.js';
import { ROUNDING_SLACK, type Merit } from './merit.js';
import { replaced, together, type Change, type Print, type Replacements, type Weight } from './print.js';
import { moved, number, scaled, unitOf, valueOf, type Rewriter } from './rewriting.js';

/** Indices are misprinted by a step or two. */
const SHIFTS = [-1, 1, -2, 2];
/** About a second of trials, for each number of edits. */
const MOST_TRIALS = 10_000;

/** A change of the print, and whether it only rearranges what is there. */
export interface Proposal {
  readonly change: Change;
  readonly isRearrangement: boolean;
}

type Vector = readonly Scalar[];

/** A weight that may take any value. Its vector is what the errors gain when it rises by its unit. */
interface Free {
  readonly weight: Weight;
  readonly value: Scalar;
  readonly unit: Scalar;
  readonly terms: Combination;
  readonly vector: Vector;
}

/** An exchange or a move, which changes the errors by a known vector. */
interface Fixed {
  readonly vector: Vector;
  readonly weights: readonly Free[];
  changes(): (Change | undefined)[];
}

const { add, divide, multiply, negate, subtract } = scalars;
const sizeOf = (value: Scalar): number => (isReal(value) ? Math.abs(toDouble(value)) : Infinity);

export class MomentSearch {
  private readonly count: number;
  private readonly printed: Combination;
  private readonly errors: Vector;
  /** How far each error may be from 0, by the rounding of the numbers. */
  private readonly slacks: readonly number[];
  private readonly free: readonly Free[];
  private readonly fixed: readonly Fixed[];

  constructor(
    private readonly print: Print,
    private readonly rewriter: Rewriter,
    private readonly merit: Merit,
    private readonly formula: number,
  ) {
    const { group, terms } = merit.formulas[formula];
    this.count = Math.max(merit.standing(formula).wanted, terms.length) + 1;
    this.printed = this.residual(new Map());
    this.errors = moments(this.printed, this.count);
    const units = (group.kind === 'given' ? group.terms : []).map(({ tolerance }) =>
      tolerance ? toDouble(tolerance) : 0,
    );
    const unit = Math.max(ROUNDING_SLACK * Math.max(0, ...units), merit.slack, merit.rounding?.noise ?? 0);
    const sizes = unit ? this.printed.map((term) => moments([weighted(term)], this.count).map(sizeOf)) : [];
    this.slacks = indices(this.count).map((q) => unit * Math.max(0, ...sizes.map((size) => size[q])));
    this.free = print.weightsOf(formula).map((weight) => {
      const value = valueOf(weight);
      const terms = this.gained(scaled(weight, rational(scalars.isZero(value) ? 1 : 2)));
      return { weight, value, unit: unitOf(weight), terms, vector: moments(terms, this.count) };
    });
    this.fixed = [...this.exchanges(), ...this.moves()];
  }

  private residual(replacements: Replacements): Combination {
    const source = this.print.sourceOf(this.formula);
    if (!source) return [];
    const [left, right] = [source.sides.left, source.sides.right].map((side) => replaced(side, replacements));
    return new TermReader(source.evaluator, this.merit.method.file.odeOrder).residual({ left, right });
  }

  private gained(replacements: Replacements): Combination {
    return withoutZeros(
      collected([...this.residual(replacements), ...multiplied(this.printed, rational(-1))]),
    );
  }

  /** Two numbers change places, with their signs or without. */
  private exchanges(): Fixed[] {
    const single = this.free.filter(({ terms }) => terms.length === 1);
    return [...subsets(single, 2)].flatMap((pair) =>
      [pair.map(({ value }) => value), pair.map(({ value }) => negate(value))].flatMap((old): Fixed[] => {
        const values = old.toReversed();
        if (pair.some(({ value }, k) => sameScalar(value, values[k]))) return [];
        const [a, b] = pair.map(({ value, unit }, k) => divide(subtract(values[k], value), unit));
        const vector = pair[0].vector.map((entry, q) =>
          add(multiply(a, entry), multiply(b, pair[1].vector[q])),
        );
        return [
          {
            vector,
            weights: pair,
            changes: () => pair.map(({ weight }, k) => this.rewriter.weight(weight, values[k])),
          },
        ];
      }),
    );
  }

  /** A term goes to a neighbouring point, to the mirror image of its own, or to that of another term. */
  private moves(): Fixed[] {
    const terms = this.print.termsOf(this.formula);
    return terms.flatMap((term) => {
      const [point] = term.args;
      if (!point.span || term.label) return [];
      const near: Expression[] = [
        { kind: 'negate', operand: point },
        ...SHIFTS.map((shift) => plus(point, number(rational(shift)))),
      ];
      const points = distinct(
        [point, ...terms.map(({ args }) => args[0]), ...near.map(foldedConstant)],
        isSamePoint,
      );
      return points.slice(1).flatMap((to): Fixed[] => {
        const change = moved(term, to);
        const after = change && unlessRefused(() => this.residual(change.replacements));
        if (!after || after.length < this.printed.length) return [];
        const vector = moments(after, this.count).map((error, q) => subtract(error, this.errors[q]));
        return [{ vector, weights: [], changes: () => [change] }];
      });
    });
  }

  /** By how many units to raise each free weight, and on how many powers the formula is then exact. */
  private solve(free: readonly Free[], fixed?: Fixed): { amounts: Scalar[]; powers: number } | undefined {
    const pivots: { column: number; row: Scalar[] }[] = [];
    let powers = 0;
    for (; powers < this.count; powers++) {
      const error = fixed ? add(this.errors[powers], fixed.vector[powers]) : this.errors[powers];
      const row = pivots.reduce(
        (rest, { column, row: pivot }) =>
          rest.map((entry, k) => subtract(entry, multiply(rest[column], pivot[k]))),
        [...free.map(({ vector }) => vector[powers]), error],
      );
      const column = free.findIndex((_, k) => !scalars.isZero(row[k]));
      if (column >= 0) pivots.push({ column, row: row.map((entry) => divide(entry, row[column])) });
      else if (!scalars.isZero(row[free.length]) && !(sizeOf(row[free.length]) <= this.slacks[powers])) break;
    }
    if (pivots.length < free.length) return undefined;
    const amounts: Scalar[] = free.map(() => scalars.zero);
    for (const { column, row } of pivots.toReversed())
      amounts[column] = negate(add(row[free.length], scalars.dot(amounts, row.slice(0, -1))));
    return { amounts, powers };
  }

  /** A weight that is solved for from rounded ones is off in its last digit. That of the best formula is not. */
  private exactAmount({ terms: [term, ...others] }: Free): Scalar | undefined {
    const { best } = this.merit.standing(this.formula);
    const [target, own] = [best.target, term].map((one) =>
      this.printed.find((other) => sameTerm(one, other)),
    );
    const right = best.terms.find((other) => sameTerm(other, term));
    if (others.length > 0 || !right || !target) return undefined;
    const wanted = negate(multiply(right.coefficient, target.coefficient));
    return divide(subtract(wanted, own?.coefficient ?? scalars.zero), term.coefficient);
  }

  private *trials(count: number): Generator<{ free: Free[]; fixed?: Fixed }> {
    for (const free of subsets(this.free, count)) yield { free };
    for (const fixed of count <= 2 ? this.fixed : [])
      for (const free of subsets(this.free, count - 1))
        if (!free.some((one) => fixed.weights.includes(one))) yield { free, fixed };
  }

  /** Those of so many edits that gain at least as many orders, and of them only the best if those gain more. */
  proposals(count: number): Proposal[] {
    const { outcome, powers: printed } = this.merit.standing(this.formula);
    const [before, noise] = outcome === 'noisy' ? [0, this.merit.slack] : [printed, 0];
    const found: { free: Free[]; fixed?: Fixed; amounts: Scalar[]; powers: number }[] = [];
    let trials = 0;
    for (const trial of this.trials(count)) {
      checkBudget();
      if (++trials > MOST_TRIALS) break;
      const solution = this.solve(trial.free, trial.fixed);
      const isChange = solution?.amounts.every(
        (amount, k) => sizeOf(multiply(amount, trial.free[k].unit)) > noise,
      );
      if (solution && isChange && solution.powers - before >= count + Number(count > 1))
        found.push({ ...trial, ...solution });
    }
    const isRounded = this.slacks.some((slack) => slack > 0);
    const proposals = found.flatMap(({ free, fixed, amounts, powers }) => {
      const exact = isRounded && free.length === 1 && !fixed ? this.exactAmount(free[0]) : undefined;
      const isNear = exact && sizeOf(multiply(subtract(exact, amounts[0]), free[0].unit)) <= this.slacks[1];
      const values = free.map(({ value, unit }, k) =>
        add(value, multiply(isNear ? exact : amounts[k], unit)),
      );
      // To strike out a bracket or the value that the formula gives would leave nothing to be wrong.
      const { target } = this.merit.formulas[this.formula];
      const isVital = ({ terms }: Free): boolean =>
        terms.length > 1 || terms.some((term) => sameTerm(term, target));
      return free.some((one, k) => isVital(one) && scalars.isZero(values[k]))
        ? []
        : [{ free, fixed, values, powers }];
    });
    const most = Math.max(...proposals.map(({ powers }) => powers));
    const least = most - before > count && !this.merit.isStaged && !isRounded ? most : 0;
    return proposals
      .filter(({ powers }) => powers >= least)
      .flatMap(({ free, fixed, values }) => {
        const changes = [
          ...(fixed?.changes() ?? []),
          ...free.map(({ weight }, k) => this.rewriter.weight(weight, values[k])),
        ];
        return changes.every((one) => one !== undefined)
          ? [{ change: together(changes), isRearrangement: free.length === 0 }]
          : [];
      });
  }
}
