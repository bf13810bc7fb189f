/** The flags of the commands that solve problems. Their code is loaded only when one runs. */
import { Option, type Command } from 'commander';
import {
  SOURCE,
  budgetOption,
  digitsOption,
  formatOption,
  positiveNumber,
  setOption,
  wholeNumber,
} from './options.js';
import { OutputOption } from './outputs.js';
import type { Finish, Terminal } from './terminal.js';

const count = wholeNumber(1, 1_000_000_000);

/** Values separated by commas or spaces. The flag may be repeated. */
const listOf =
  (read: (text: string) => number) =>
  (text: string, earlier: number[] = []): number[] => [
    ...earlier,
    ...text
      .trim()
      .split(/\s*,\s*|\s+/)
      .map(read),
  ];

function problemCommand(program: Command, name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .argument('<problem>', SOURCE)
    .option(
      '--method <method>',
      'a method file or a name in the catalogue (default: a method that suits the problem)',
    );
}

function addSharedFlags(command: Command, formats: readonly string[], drawing: string): Command {
  return command
    .addOption(setOption())
    .addOption(digitsOption('compute with this many significant digits (default: doubles)'))
    .option('--frequency <value>', 'the frequency for a fitted method, which then uses u = frequency * h')
    .addOption(
      new Option(
        '--iteration <kind>',
        'how a block of an initial value problem is solved (default: newton)',
      ).choices(['newton', 'relaxation']),
    )
    .addOption(formatOption(formats))
    .addOption(new OutputOption('--plot <file.svg>', drawing, 'svg'))
    .optionsGroup('Budgets:')
    .option('--max-steps <count>', 'the most steps that one run may take', count)
    .option('--max-iterations <count>', 'the most iterations for one nonlinear system', count)
    .option('--max-work <count>', 'the most blocks that may be solved in the search for a mesh', count)
    .addOption(budgetOption());
}

export function addProblemCommands(program: Command, terminal: Terminal, finish: Finish): void {
  const solve = problemCommand(program, 'solve', 'solve an initial or boundary value problem')
    .addOption(
      new Option('--steps <count>', 'take this many equal steps, of h = (b - a)/count')
        .argParser(count)
        .conflicts(['tol', 'absoluteTol', 'maxStepSize']),
    )
    .option(
      '--tol <tolerance>',
      'choose the steps to meet this relative error (default: 1e-8)',
      positiveNumber,
    )
    .option(
      '--absolute-tol <tolerance>',
      'the error allowed in a value near zero (default: scaled to the solution)',
      positiveNumber,
    )
    .option(
      '--max-step-size <h>',
      'the longest step, so that a brief event is not passed over',
      positiveNumber,
    )
    .option('--unchecked', 'give a result that is in doubt, with a note, in place of failing')
    .option('--all-points', 'report the off-step points too')
    .addOption(
      new OutputOption(
        '--partial <file.csv>',
        'if the run fails, write what it had computed to this file',
        'csv',
      ),
    )
    .option('--at <points>', 'report these points, such as "0..1 by 0.1, pi/4"', (text, earlier?: string) =>
      earlier === undefined ? text : `${earlier}, ${text}`,
    );
  addSharedFlags(solve, ['text', 'json', 'csv'], 'draw the solution and its error').action(
    async (problem, flags) => finish((await import('./commands/solve.js')).solve(problem, flags, terminal)),
  );

  const converge = problemCommand(program, 'converge', 'tabulate errors and observed orders').requiredOption(
    '--steps <counts>',
    'counts of steps, such as 8,16,32',
    listOf(count),
  );
  addSharedFlags(converge, ['text', 'json', 'csv', 'latex'], 'draw the errors against h').action(
    async (problem, flags) =>
      finish((await import('./commands/converge.js')).converge(problem, flags, terminal)),
  );

  const compare = program
    .command('compare')
    .description('compare the errors, evaluations and time of several methods')
    .argument('<problem>', SOURCE)
    .requiredOption(
      '--method <method>',
      'a method file or a name in the catalogue; repeat it for each method',
      (name, earlier: string[] = []) => [...earlier, name],
    )
    .addOption(
      new Option('--steps <counts>', 'counts of steps, such as 8,16,32')
        .argParser(listOf(count))
        .conflicts('tol'),
    )
    .option(
      '--tol <tolerances>',
      'tolerances to use in place of --steps, such as 1e-4,1e-8',
      listOf(positiveNumber),
    )
    .option('--unchecked', 'measure against a reference run that is in doubt, in place of failing');
  addSharedFlags(
    compare,
    ['text', 'json', 'csv', 'latex'],
    'draw the errors against evaluations and time',
  ).action(async (problem, flags) =>
    finish((await import('./commands/compare.js')).compare(problem, flags, terminal)),
  );
}
