/** `check`, for a page. */
import { checkMethod, type MethodCheck } from '../../analyze/check/check.js';
import { checkText } from '../../emit/check/formats.js';
import { checkHtml } from '../../emit/report/check.js';
import { checkView, type CheckView } from '../../emit/check/view.js';
import { withBudget } from '../../exact/budget.js';
import { describe } from '../../exact/format.js';
import type { Source } from '../../syntax/document.js';
import { InputError } from '../../syntax/errors.js';
import type { MethodOptions } from '../arguments.js';
import { derivedMethod } from '../derive.js';
import { correctedText } from './corrected.js';
import { marksOf } from './marks.js';
import { FORMULAS_FILE, paperText, type Paper } from './paper.js';
import { PastedPlaces } from './pasted-places.js';
import { HTML, offered, type Content, type Updates } from './updates.js';

const VALUE_DIGITS = 6;

const checked = (source: Source, options: MethodOptions): MethodCheck =>
  checkMethod(derivedMethod(source, options, [], { isAsPrinted: true }), options.budget);

function contentOf(check: MethodCheck, view: CheckView): Content {
  const { file, values } = check.method;
  const stated = [...file.parameters.keys()].flatMap((name) => {
    const value = values.get(name);
    return value ? `${name} = ${describe(value, VALUE_DIGITS)}` : [];
  });
  return {
    html: checkHtml(view, file.letters, stated, HTML),
    files: [offered('Plain text', `${file.name}-check`, 'txt', checkText(check, view))],
    marks: marksOf(view.formulas),
  };
}

export function checkContent(source: Source, options: MethodOptions): Content {
  const check = checked(source, options);
  return contentOf(check, checkView(check));
}

export function* paperUpdates(paper: Paper, { budget }: Pick<MethodOptions, 'budget'>): Updates {
  if (paper.formulas.trim() === '')
    throw new InputError("paste a manuscript, or a paper's formulas as its LaTeX source has them.");
  const source = { text: paperText(paper), file: 'paper' };
  const places = new PastedPlaces(paper, source.file);
  yield { kind: 'progress', words: 'Check' };
  try {
    const content = withBudget(budget, (): Content => {
      const check = checked(source, { budget });
      const view = checkView(check);
      const formulas = view.formulas.map((finding) => places.finding(finding));
      return {
        ...contentOf(check, { ...view, formulas }),
        method: { label: 'Method file', name: FORMULAS_FILE, text: correctedText(paper, view.formulas) },
      };
    });
    yield { kind: 'section', id: 'check', title: 'What the check finds', ...content };
  } catch (error) {
    throw error instanceof InputError ? places.error(error) : error;
  }
}
