/** All that `offstep check` says of a method. */
import type { MethodCheck } from '../../analyze/check/check.js';
import { decimal, type Expr } from '../../exact/expr.js';
import { scalarExpr } from '../../exact/format.js';
import { noticesOf } from '../../method/scheme.js';
import { toShortDecimal } from '../../exact/rounding.js';
import { claimView, type ClaimView } from './claims.js';
import { FindingWriter, type FindingView } from './findings.js';

export interface CheckView {
  readonly formulas: readonly FindingView[];
  readonly claims: readonly ClaimView[];
  /** On how the claims were tested. */
  readonly notes: readonly string[];
  /** Rounded decimals, and the exact numbers that they were taken for. */
  readonly readings: readonly { readonly printed: Expr; readonly meant: Expr }[];
}

function claimNotes({ method, formulas, fitted, claims }: MethodCheck): string[] {
  const isCorrected =
    fitted.some(({ derived }) => derived) ||
    formulas.some(({ printed, mended }) => printed !== mended && !method.formulas.includes(printed));
  return claims.length > 0 && isCorrected
    ? ['The claims are tested with the right coefficients in place of rounded and inconsistent ones.']
    : [];
}

export function checkView(check: MethodCheck): CheckView {
  const { method, formulas, fitted, claims, readings, rounding } = check;
  const writer = new FindingWriter(method, rounding, method.file.source.text);
  const findings = [
    ...formulas.map((one) => writer.formula(one)),
    ...fitted.map((one) => writer.fitted(one)),
  ];
  return {
    formulas: fitted.length > 0 ? findings.sort((a, b) => (a.line ?? 0) - (b.line ?? 0)) : findings,
    claims: claims.map(claimView),
    notes: [...(formulas.length === 0 ? noticesOf(method.scheme) : []), ...claimNotes(check)],
    readings: readings.map(({ printed, meant }) => ({
      printed: decimal(toShortDecimal(printed, `${printed.n}`.length + `${printed.d}`.length * 3)),
      meant: scalarExpr(meant),
    })),
  };
}
