/** Flags that several commands share. */
import { InvalidArgumentError, Option } from 'commander';
import { LIMITS, type Settings } from '../api/face.js';

export const SOURCE = 'a file, a name from "offstep list", or - for the standard input';

export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    const value = Number(text);
    if (text.trim() !== '' && Number.isInteger(value) && value >= least && value <= most) return value;
    throw new InvalidArgumentError(`It must be a whole number from ${least} to the limit of ${most}.`);
  };
}

export function positiveNumber(text: string): number {
  const value = Number(text);
  if (value > 0 && Number.isFinite(value)) return value;
  throw new InvalidArgumentError('It must be a positive number.');
}

const byName =
  (form: string) =>
  (text: string, earlier: Settings = {}): Settings => {
    const [, name, value] = /^\s*([^=]+?)\s*=(.+)$/s.exec(text) ?? [];
    if (!name) throw new InvalidArgumentError(`Write it as ${form}.`);
    return { ...earlier, [name]: value };
  };

export const setOption = (): Option =>
  new Option('--set <name=value>', 'give a value to a parameter or an unknown; may be repeated').argParser(
    byName('NAME=VALUE, such as k=6'),
  );

export const lettersOption = (): Option =>
  new Option('--letters <pairs>', "what a manuscript's letters stand for, such as u=y,w=f,tau=h").argParser(
    (text: string, earlier: Settings = {}) =>
      text.split(',').reduce((pairs, pair) => byName('u=y,w=f,tau=h')(pair, pairs), earlier),
  );

export const varyOption = (): Option =>
  new Option(
    '--vary <name=low..high>',
    'a parameter and its range; add "by STEP" to get a table; may be repeated',
  ).argParser(byName('NAME=LOW..HIGH, such as c=0..1'));

export const digitsOption = (description: string): Option =>
  new Option('--digits <count>', description).argParser(wholeNumber(1, LIMITS.outputDigits));

export const budgetOption = (): Option =>
  new Option('--budget <seconds>', 'time allowed for each stage of exact work (default: 30)').argParser(
    positiveNumber,
  );

export const formatOption = (formats: readonly string[]): Option =>
  new Option('--format <format>', 'how to write the result').choices(formats).default(formats[0]);
