import type { Rational } from '../exact/rational.js';
import { parseExpression } from '../syntax/parser.js';
import { foldedConstant } from '../syntax/points.js';
import { readBoolean, readText, readWholeNumber, type Entry } from '../syntax/document.js';
import { commandName, InputError, quote, type Place } from '../syntax/errors.js';
import { readKeys } from '../syntax/read-keys.js';
import { CLAIM_KEYS, HIGHEST_CLAIM, METHOD_KEYS, REQUIRE_KEYS } from './keys.js';

/** What a paper says of a method. */
export interface Claims {
  readonly order?: number;
  /** Only under `claims`. */
  readonly embeddedOrder?: number;
  readonly zeroStable?: boolean;
  readonly aStable?: boolean;
  readonly lStable?: boolean;
  readonly pStable?: boolean;
  readonly phaseLagOrder?: number;
  /** In degrees, as printed. */
  readonly alpha?: string;
  readonly algebraicallyStable?: boolean;
  readonly symplectic?: boolean;
  /** A lower bound on the SSP coefficient. */
  readonly ssp?: Bound;
  /** Only under `require`: no coefficient is larger in size. */
  readonly largestCoefficient?: Bound;
}

export interface Bound {
  readonly text: string;
  readonly value: Rational;
  /** The value of its last place, if it is written as a decimal. */
  readonly unit?: Rational;
}

/** Each verdict on stability belongs to one test equation. */
export function refuseForeignClaims(claims: Claims, odeOrder: number, place: Place): void {
  const orders = {
    aStable: [1],
    lStable: [1],
    alpha: [1],
    pStable: [2],
    phaseLagOrder: [1, 2],
    algebraicallyStable: [1],
    ssp: [1],
    symplectic: [1, 2],
  };
  for (const [key, own] of Object.entries(orders)) {
    if (claims[key as keyof Claims] === undefined || own.includes(odeOrder)) continue;
    throw new InputError(
      (spell) =>
        `"${key}" is for methods of odeOrder ${own.join(' or ')}. For this one, ${commandName('analyze', spell)} gives the intervals of stability.`,
      place,
    );
  }
}

function readAngle(entry: Entry): string {
  const { text, place } = readText(entry, '"alpha"');
  const degrees = text.replace(/\s*°$/, '');
  if (/^\d+(\.\d+)?$/.test(degrees) && Number(degrees) <= 90) return degrees;
  throw new InputError(`"alpha" must be an angle from 0 to 90 degrees, not ${quote(text)}.`, place);
}

function readBound(entry: Entry, key: string): Bound {
  const text = readText(entry, `"${key}"`);
  const typed = parseExpression(text);
  const number = typed.kind === 'number' ? typed : foldedConstant(typed);
  if (number.kind === 'number') return { text: text.text, value: number.value, unit: number.unit };
  throw new InputError(
    `"${key}" must be a fraction or a decimal that is not negative, not ${quote(text.text)}.`,
    text.place,
  );
}

export function readClaims(entry: Entry, key: 'claims' | 'require'): Claims {
  const {
    order,
    embeddedOrder,
    zeroStable,
    aStable,
    lStable,
    alpha,
    pStable,
    phaseLagOrder,
    algebraicallyStable,
    symplectic,
    ssp,
    largestCoefficient,
  }: Partial<Record<keyof typeof REQUIRE_KEYS | keyof typeof CLAIM_KEYS, Entry>> = readKeys(
    entry,
    key === 'claims' ? CLAIM_KEYS : REQUIRE_KEYS,
    `"${key}"`,
    METHOD_KEYS,
  );
  return {
    algebraicallyStable: algebraicallyStable && readBoolean(algebraicallyStable, '"algebraicallyStable"'),
    symplectic: symplectic && readBoolean(symplectic, '"symplectic"'),
    ssp: ssp && readBound(ssp, 'ssp'),
    largestCoefficient: largestCoefficient && readBound(largestCoefficient, 'largestCoefficient'),
    order: order && readWholeNumber(order, '"order"', 1, HIGHEST_CLAIM),
    embeddedOrder: embeddedOrder && readWholeNumber(embeddedOrder, '"embeddedOrder"', 1, HIGHEST_CLAIM),
    zeroStable: zeroStable && readBoolean(zeroStable, '"zeroStable"'),
    aStable: aStable && readBoolean(aStable, '"aStable"'),
    lStable: lStable && readBoolean(lStable, '"lStable"'),
    pStable: pStable && readBoolean(pStable, '"pStable"'),
    phaseLagOrder: phaseLagOrder && readWholeNumber(phaseLagOrder, '"phaseLagOrder"', 1, HIGHEST_CLAIM),
    alpha: alpha && readAngle(alpha),
  };
}
