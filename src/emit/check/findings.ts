/** What `offstep check` says of each formula. */
import { passes } from '../../analyze/check/check.js';
import type { Correction, FormulaFinding, Mend } from '../../analyze/check/finding.js';
import type { FittedFinding } from '../../analyze/check/fitted.js';
import { weightSeries, type FittedTerm } from '../../derive/fitting.js';
import type { Formula } from '../../derive/formula.js';
import type { DerivedMethod } from '../../derive/method.js';
import { equation, exprOf, marked, productOf, sumOf, withText, type Expr } from '../../exact/expr.js';
import type { Rounding } from '../../analyze/rounded.js';
import { scalars } from '../../exact/scalar.js';
import type { FitFunction } from '../../method/fit.js';
import { sameTerm, weighted } from '../../method/term.js';
import { plural, quote } from '../../syntax/errors.js';
import { editsOf } from '../../syntax/span.js';
import type { Edit } from '../../syntax/traced.js';
import { listed, prose, type Prose, type Words } from '../document/parts.js';
import { typedExpr } from '../derivation/view.js';
import { FormulaWriter } from '../derivation/formula-writer.js';
import { closedForm, SERIES_DEGREE } from '../derivation/formulas.js';
import { polynomialExpr } from '../document/polynomials.js';
import { printedCoefficient, printedFormula } from './printed-formula.js';

export interface Outcome {
  readonly holds: boolean;
  /** False for what could be neither confirmed nor refuted. */
  readonly decided: boolean;
}

export interface CorrectionView {
  /** A term, or an entry of a tableau such as a(4, 2). */
  readonly term: Words;
  readonly printed: Expr;
  readonly right: Words;
}

export interface FindingView extends Outcome {
  readonly target: Expr;
  readonly line: number | null;
  /** Whether it was printed as a row of a tableau. */
  readonly isRow: boolean;
  /** The number of a row whose sum is not its c. Its target has no sure point. */
  readonly row?: number;
  readonly consistent: boolean;
  /** A sentence without its subject, such as "is right: ...". */
  readonly message: Words;
  readonly corrections: readonly CorrectionView[];
  readonly edits: readonly Edit[];
  /** Sets of edits, of which none is chosen. */
  readonly alternatives: readonly (readonly Edit[])[];
  /** Solved for its target, with the terms of `corrections` marked. */
  readonly printed: Expr;
  readonly corrected: Expr;
}

export function rowName({ row, target }: FindingView): Words {
  return row === undefined ? prose`the row for ${target}` : `row ${row}`;
}

/** Without a `subject`, the formula goes by its target and its line. */
export function findingSentence(view: FindingView, subject?: Words): Prose {
  const { target, line, isRow, message } = view;
  const own = prose`${isRow ? rowName(view) : prose`the formula for ${target}`}${line !== null && ` on line ${line}`}`;
  return prose`${subject ?? own} ${message}`;
}

const U = exprOf('u');
const MOST_ALTERNATIVES = 4;

/** Such as `"5" should be "4"`. */
export function editSentence({ printed, right }: Edit): string {
  const [old, own] = [printed, right].map((text) => quote(text.trim()));
  return printed === '' ? `${own} is missing` : right === '' ? `${old} should go` : `${old} should be ${own}`;
}

export class FindingWriter {
  private readonly writer: FormulaWriter;

  constructor(
    private readonly method: DerivedMethod,
    private readonly rounding: Rounding | undefined,
    /** The text of the method file, if the method was read from one. */
    private readonly yaml?: string,
  ) {
    this.writer = new FormulaWriter(method, undefined, rounding !== undefined);
  }

  private correction({ term, right, entry }: Correction): CorrectionView {
    const [printed, mended] = [term, { ...term, coefficient: right }].map((one) =>
      printedCoefficient(one, this.rounding),
    );
    return { term: entry?.name ?? this.writer.term(term), printed, right: mended };
  }

  private mendWords({ corrections, rewritings }: Mend): Words {
    const edits = editsOf(rewritings, this.yaml);
    const parts =
      corrections.length === 0 || corrections.length > Math.max(2, edits.length)
        ? edits.map(
            ({ printed, right, line, unit }) =>
              `${quote(right)} for ${quote(printed)} ${unit ? `in ${unit}` : 'on line'} ${line}`,
          )
        : corrections
            .map((one) => this.correction(one))
            .map(({ term, right }) => prose`${right} for ${term}`);
    return listed(parts, ' with ');
  }

  /** What is amiss as it is printed. */
  private fault({ isUnreadable, mismatch, powers, block, alternatives }: FormulaFinding): Words {
    const { odeOrder, tableau } = this.method.file;
    const shown = block ?? alternatives.at(0)?.block;
    if (isUnreadable) return 'cannot be read as printed';
    if (mismatch)
      return prose`sums to ${this.writer.point(mismatch.sum)}, but ${odeOrder > 1 ? 'c^2/2 is' : '"c" gives'} ${this.writer.point(mismatch.stated)}`;
    if (powers <= odeOrder && !(tableau && shown && odeOrder > 1)) return 'is not consistent as printed';
    return shown
      ? `${block ? 'keeps' : 'may keep'} ${shown.isEmbedded ? 'the embedded method' : 'the block'} from its order`
      : `has only order ${powers - odeOrder} as printed`;
  }

  private message(finding: FormulaFinding): Words {
    const { printed, mended, outcome, powers, block, alternatives, rewritings, corrections } = finding;
    const { odeOrder, claims, tableau } = this.method.file;
    const [order, exactOrder, rightOrder] = [powers, printed.error.derivative, mended.error.derivative].map(
      (n) => n - odeOrder,
    );
    const facts = scalars.isZero(mended.error.constant)
      ? 'no error on exact values'
      : prose`order ${rightOrder}, error ${this.writer.error(mended.error)}`;
    if (outcome === 'right') return prose`is right: ${facts}`;
    if (outcome === 'serves')
      return `is judged by the block that it serves; on its own it has ${order > 0 ? `order ${order}` : 'no order'}`;
    if (outcome === 'rounded')
      return printed === mended
        ? `is right to the digits printed: order ${order} within the rounding`
        : prose`is right to the digits printed: ${facts}. With its decimals taken as exact, it ${exactOrder > 0 ? `has only order ${exactOrder}` : 'is not consistent'}`;

    const fault = this.fault(finding);
    if (alternatives.length > 0) {
      const shown = alternatives.slice(0, MOST_ALTERNATIVES).map((one) => this.mendWords(one));
      const more =
        alternatives.length > shown.length ? `, or ${alternatives.length - shown.length} more` : '';
      const gain = alternatives[0].block ? `gives order ${alternatives[0].block.order}` : 'raises its order';
      return alternatives.length === 1
        ? prose`is not decided: it ${fault}, which may be meant. Putting ${shown[0]} ${gain}`
        : prose`${fault}; which edit is right is not decided, as any one of these ${gain}: ${listed(shown)}${more}`;
    }
    if (rewritings.length + corrections.length > 0) {
      const count = editsOf(rewritings, this.yaml).length || corrections.length;
      const result = block
        ? `${block.isEmbedded ? 'the embedded method' : 'the block'} has order ${block.order}`
        : prose`it has ${facts}`;
      const isLow = !block && rightOrder < (claims.order ?? 0) && !this.method.estimate.includes(printed);
      return prose`${fault}; with ${plural(count, 'edit')} ${result}${isLow && '. That is below the order claimed, so a term may be missing'}`;
    }
    if (tableau)
      return outcome === 'open'
        ? prose`is not decided: it ${fault}, which may be meant, and no single edit raises the order`
        : prose`${fault}; no single edit restores the order, so which numbers are wrong is not decided`;
    if (order > 0)
      return prose`is not decided: it has only order ${order}, which may be meant${claims.order === undefined && this.yaml !== undefined && '; claim an order to settle it'}${mended !== printed && prose`. With other coefficients it has ${facts}`}`;
    if (rightOrder <= 0 && outcome === 'wrong')
      return 'is not consistent, and no choice of coefficients for these terms makes it so. Look for a missing term or a wrong point.';
    return outcome === 'wrong'
      ? 'is not exact even on a constant, and no small edit makes it right. Look for a missing term.'
      : 'is not decided: it is not consistent as it is read, and no small edit makes it right. It may be meant for other steps or another equation, or a term may be missing.';
  }

  formula(finding: FormulaFinding): FindingView {
    const { printed, mended, outcome, powers, corrections, rewritings, alternatives, place } = finding;
    const { odeOrder } = this.method.file;
    const moved =
      rewritings.length > 0 && corrections.length === 0
        ? printed.terms.filter((term) => !mended.terms.some((other) => sameTerm(term, other)))
        : [];
    const wrong = [
      ...corrections.flatMap(({ term, entry }) => (entry ? [] : term)),
      ...moved.map((term) => weighted(term)),
    ];
    return {
      target: this.writer.term(printed.target),
      line: (place ?? printed.group.place).line ?? null,
      isRow: this.method.scheme.tableau !== undefined,
      row: finding.mismatch && finding.mismatch.row + 1,
      holds: passes(finding),
      decided: outcome !== 'open',
      consistent: powers > odeOrder,
      message: this.message(finding),
      corrections: corrections.map((one) => this.correction(one)),
      edits: editsOf(rewritings, this.yaml),
      alternatives: alternatives.map((one) => editsOf(one.rewritings, this.yaml)),
      printed: printedFormula(printed, wrong, this.writer, this.rounding),
      corrected: this.writer.formula(mended),
    };
  }

  /** With a `degree`, its series. */
  private weight(term: FittedTerm, degree?: number): Expr {
    const { fitting } = this.method;
    const closed = degree === undefined && fitting ? closedForm(term, fitting) : undefined;
    return closed ?? polynomialExpr(weightSeries(term, (degree ?? SERIES_DEGREE) + 1), 'u');
  }

  /** As text, every weight is in brackets. */
  private fittedFormula(
    { target }: Formula,
    terms: readonly FittedTerm[],
    wrong: readonly FittedTerm[] = [],
  ): Expr {
    const left = this.writer.scaledTerm(target);
    const pairs = terms.map((term) => [this.weight(term), this.writer.scaledTerm(term)]);
    const summands = pairs.map((pair, i) =>
      wrong.some((one) => sameTerm(one, terms[i])) ? marked(productOf(...pair)) : productOf(...pair),
    );
    const right = pairs.map(([weight, term]) => `(${weight})*${term}`).join(' + ');
    return withText(equation(left, sumOf(summands)), `${left} = ${right}`);
  }

  private fittedMessage({ outcome, misses, corrections, derived }: FittedFinding, order: number): Words {
    const list = (functions: readonly FitFunction[]): Prose =>
      listed(
        functions.map(({ expression, text }) => withText(typedExpr(expression), text)),
        ' and ',
      );
    const limit = prose`as ${U} tends to 0`;
    if (outcome === 'right')
      return prose`is right: it is exact on ${list(this.method.fitting?.functions ?? [])} for every ${U}, and has order ${order} ${limit}`;
    if (outcome === 'series')
      return prose`is right to the powers of ${U} that are printed, and has order ${order} ${limit}`;
    const fault =
      misses.length > 0 ? prose`is not exact on ${list(misses)}` : prose`is not consistent ${limit}`;
    return derived
      ? prose`${fault} as printed; with ${plural(corrections.length, 'coefficient')} corrected it is`
      : prose`${fault}. Its terms do not determine a fitted formula, so which coefficient is wrong is not decided`;
  }

  fitted(finding: FittedFinding): FindingView {
    const { printed, outcome, corrections, derived } = finding;
    const { fitting, file, scheme } = this.method;
    const order =
      (outcome === 'series' ? (derived?.formula ?? printed) : printed).error.derivative - file.odeOrder;
    const terms = fitting?.formulas.get(printed)?.terms ?? [];
    const wrong = corrections.map((one) => one.printed);
    return {
      target: this.writer.term(printed.target),
      line: printed.group.place.line ?? null,
      isRow: scheme.tableau !== undefined,
      holds: passes(finding),
      decided: true,
      consistent: order > 0,
      message: this.fittedMessage(finding, order),
      corrections: corrections.map(({ printed: term, right, degree }) => ({
        term: this.writer.term(term),
        printed: this.weight(term, degree),
        right: this.weight(right, degree),
      })),
      edits: [],
      alternatives: [],
      printed: this.fittedFormula(printed, terms, wrong),
      corrected: this.fittedFormula(printed, derived?.fitting.formulas.get(derived.formula)?.terms ?? terms),
    };
  }
}
