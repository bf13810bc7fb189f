/** Each relation of a manuscript ends as checked, as skipped, or as passed over. The last needs a proof. */
import type { Message, Place } from '../syntax/errors.js';
import { isLetterToken, scriptsIn } from '../syntax/latex/scripts.js';
import { outermost } from '../syntax/latex/tokens.js';
import type { Contents } from './contents.js';
import { REASONS, whyNoFormula } from './no-formula.js';
import type { Placed, Relation } from './relations.js';

export interface Listed extends Placed {
  readonly reason: Message;
}

interface Account {
  /** `unread` gives way to a proof that it is no formula. `skipped` does not, since it was read as one. */
  readonly kind: 'checked' | 'passed over' | 'skipped' | 'unread';
  readonly reason?: Message;
}

const UNREAD =
  'it may be a formula or a stage, but it is not linear in its values, has no step, or is used by no formula.';

const NO_SIGN = 'it has the terms of a formula, but no "=".';

/** For an expression that starts with a value or a matrix: the same with "=" for the sign after that. */
function withEqualsSign(relation: Relation): Relation | undefined {
  const [terms] = relation.sides;
  // A bound on an error has no bare f, so this "<" may be a slip too.
  const signs = scriptsIn(terms).some(({ base }) => base === 'f') ? outermost(terms, '<', '>') : [];
  const [at] = [...signs.filter((sign) => sign > 0), ...outermost(terms, '+', '-')];
  const first = terms.slice(0, at).find((token) => isLetterToken(token) || token.grid);
  // In a sentence, y_n + h f_n is only a value.
  const isLong =
    !relation.display.isInline || scriptsIn(terms.slice(at)).some(({ base }) => base === first?.text);
  return at > 0 && isLong && first
    ? { ...relation, sides: [terms.slice(Number(signs[0] === 0), at), terms.slice(at + 1)] }
    : undefined;
}

export class Accounts {
  private readonly accounts = new Map<Place, Account>();

  /** The last word on a relation stands, except that one which is skipped in part stays skipped. */
  enter({ place }: Pick<Placed, 'place'>, kind: Account['kind'], reason?: Message): void {
    if (this.accounts.get(place)?.kind !== 'skipped') this.accounts.set(place, { kind, reason });
  }

  /** In the order of the text. */
  close(
    relations: readonly Relation[],
    { vocabulary, isDefined }: Contents,
  ): { skipped: (Relation & Listed)[]; passedOver: (Relation & Listed)[] } {
    const lists: ReturnType<Accounts['close']> = { skipped: [], passedOver: [] };
    for (const relation of relations) {
      const account = this.accounts.get(relation.place);
      const { kind = 'unread', reason = UNREAD } = account ?? {};
      if (kind === 'checked') continue;
      if (relation.sides.length < 2 && kind === 'unread') {
        const mended = withEqualsSign(relation);
        const why = mended && whyNoFormula(mended, vocabulary.indices, isDefined);
        // Without its sign, nothing shows that it defines its first letter.
        if (mended && (!why || why === REASONS.definition))
          lists.skipped.push({ ...relation, reason: NO_SIGN });
        continue;
      }
      const proof =
        kind === 'unread' && !relation.isCase
          ? whyNoFormula(relation, vocabulary.indices, isDefined)
          : kind === 'passed over'
            ? reason
            : undefined;
      lists[proof ? 'passedOver' : 'skipped'].push({ ...relation, reason: proof ?? reason });
    }
    return lists;
  }
}
