/** A Jupyter notebook. Its cells of text are Markdown, and each character keeps its place in the JSON. */
import { InputError } from '../../syntax/errors.js';
import { LIMITS } from '../../syntax/limits.js';
import { Traced } from '../../syntax/traced.js';
import { isNotebook } from './kinds.js';
import { shownMarkdown } from './markdown.js';
import { tidied, type Markup, type NamedSource, type Printed } from './markup.js';
import { expanded } from './parts.js';

const ESCAPE = /\\(?:u[\da-f]{4}|.)/gi;

const escaped = (text: string): string => JSON.stringify(text).slice(1, -1);

/** JSON.parse tells no places, so each string but the keys is first replaced by its stretch, as "from to". */
function withStretches(json: string): string {
  const parts: string[] = [];
  const colon = /\s*:/y;
  let [done, from] = [0, 0];
  for (const { 0: typed, index } of json.matchAll(/\\.|"/g)) {
    if (typed !== '"') continue;
    colon.lastIndex = index + 1;
    if (from > 0 && !colon.test(json)) {
      parts.push(json.slice(done, from), `${from} ${index}`);
      done = index;
    }
    from = from > 0 ? 0 : index + 1;
  }
  return parts.join('') + json.slice(done);
}

/** What a key holds, as a list. */
function under(value: unknown, key: string): unknown[] {
  return [(value as Record<string, unknown> | null)?.[key] ?? []].flat();
}

function print({ text, file }: NamedSource): Printed {
  const json = text.replace(/^\ufeff/, ' ');
  const damaged = new InputError('this notebook is damaged. Open it in Jupyter, and save it again.', {
    file,
  });
  try {
    JSON.parse(json);
  } catch {
    throw damaged;
  }
  const root: unknown = JSON.parse(withStretches(json));
  const saved = Traced.of(text, { file, line: 1 }, escaped);
  let length = 0;
  const stringAt = (stretch: unknown): Traced => {
    if (typeof stretch !== 'string') throw damaged;
    const [from, to] = stretch.split(' ').map(Number);
    if ((length += to - from) > LIMITS.fileBytes)
      throw new InputError('the text of its cells is over the limit of 1 MB.', { file });
    return saved.slice(from, to).replace(ESCAPE, ([typed]) => JSON.parse(`"${typed}"`) as string);
  };
  const cells = [root, ...under(root, 'worksheets')]
    .flatMap((sheet) => under(sheet, 'cells'))
    .filter((cell) => stringAt(under(cell, 'cell_type')[0]).text !== 'code')
    .map((cell) => Traced.join([saved.slice(0, 0), ...under(cell, 'source').map(stringAt)]));
  return expanded(
    [saved.slice(0, 0), ...cells].map((cell) => shownMarkdown(tidied(cell), { hasIndentedCode: true })),
  );
}

export const notebook: Markup = { accepts: ({ text }) => isNotebook(text), print };
