/** Joins the parts of a file that were read one by one, such as the cells of a notebook. */
import { Traced } from '../../syntax/traced.js';
import { between, type Printed } from './markup.js';
import { withMacrosExpanded } from './tex/definitions.js';

/** Of one part or more. A macro holds in the later parts too. */
export function expanded(parts: readonly Printed[]): Printed {
  const { text, unread } = withMacrosExpanded(
    Traced.join(parts.map((part, i) => (i + 1 < parts.length ? between('', part.text, '\n\n') : part.text))),
  );
  return { text, unread: [...parts.flatMap((part) => part.unread), ...unread] };
}
