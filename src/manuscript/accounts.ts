/** Each relation of a manuscript ends as checked, as skipped, or as passed over. The last needs a proof. */
import type { Message, Place } from '../syntax/errors.js';
import type { Contents } from './contents.js';
import { whyNoFormula } from './no-formula.js';
import type { Placed, Relation } from './relations.js';

export interface Listed extends Placed {
  readonly reason: Message;
}

interface Account {
  /** `unread` gives way to a proof that it is no formula. `skipped` does not, since it was read as one. */
  readonly kind: 'checked' | 'passed over' | 'skipped' | 'unread';
  readonly reason?: Message;
}

const UNREAD = 'it relates values at several points, but it is not linear in them, or it has no step.';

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
      if (kind === 'checked' || (relation.sides.length < 2 && kind === 'unread')) continue;
      const proof =
        kind === 'unread'
          ? whyNoFormula(relation, vocabulary.indices, isDefined)
          : kind === 'passed over'
            ? reason
            : undefined;
      lists[proof ? 'passedOver' : 'skipped'].push({ ...relation, reason: proof ?? reason });
    }
    return lists;
  }
}
