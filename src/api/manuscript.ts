import { manuscriptData, manuscriptText, type ManuscriptData } from '../emit/check/manuscript-formats.js';
import { manuscriptView, type ManuscriptView } from '../emit/check/manuscript-view.js';
import { whileWriting } from '../exact/budget.js';
import { reviewManuscript } from '../manuscript/review.js';
import { optionPlace } from '../syntax/errors.js';
import { readLetters } from '../syntax/given.js';
import { readSettings } from '../syntax/parameters.js';
import { checkOptions, type MethodOptions } from './arguments.js';
import type { Face } from './face.js';
import { manuscriptSource, type ManuscriptInput } from './manuscript-file.js';

export interface ManuscriptOptions extends MethodOptions {
  /** What letters stand for, such as `{ u: 'y', w: 'f', tau: 'h' }`, where the powers of h leave it open. */
  readonly letters?: Readonly<Record<string, string>>;
}

export interface ManuscriptCheck extends ManuscriptData {
  /** What `offstep check` writes, with `--details` or without. */
  format(options?: { readonly details?: boolean }): string;
  /** The page that `offstep check --format html` writes, with its formulas as MathML. KaTeX is loaded on the first call. */
  page(): Promise<string>;
}

export function viewOfManuscript(
  { spell }: Face,
  input: ManuscriptInput,
  options: ManuscriptOptions,
): ManuscriptView {
  checkOptions(options, ['letters']);
  const source = manuscriptSource(input);
  const place = optionPlace('letters');
  const pairs = Object.entries(options.letters ?? {}).map(
    ([letter, text]) =>
      [
        { text: letter, place },
        { text: String(text), place },
      ] as const,
  );
  const { budget } = options;
  const review = reviewManuscript(source, {
    settings: readSettings(options.set),
    letters: readLetters(pairs),
    budget,
  });
  return whileWriting(budget, () => manuscriptView(review, spell));
}

/** `mathStyle` gives KaTeX's style sheet with its fonts inside. */
export function checkManuscriptOn(
  face: Face & { readonly mathStyle?: () => string },
  input: ManuscriptInput,
  options: ManuscriptOptions,
): ManuscriptCheck {
  const view = viewOfManuscript(face, input, options);
  const { budget } = options;
  return {
    ...whileWriting(budget, () => manuscriptData(view, budget)),
    format: ({ details } = {}) => whileWriting(budget, () => manuscriptText(view, details)),
    page: async () =>
      (await import('../emit/report/manuscript.js')).manuscriptPage(view, {
        mathStyle: face.mathStyle?.(),
        budget,
      }),
  };
}

/** Finds and checks every formula of a manuscript, and analyses each method that they make. */
export function checkManuscript(input: ManuscriptInput, options: ManuscriptOptions = {}): ManuscriptCheck {
  return checkManuscriptOn({}, input, options);
}
