/** The commands and their flags. Each command's code is loaded only when it runs. */
import { Command, CommanderError, Option } from 'commander';
import { failureOf, LIMITS } from '../api/face.js';
import { asFlag, asNote } from './face.js';
import { withFiles } from './files.js';
import {
  SOURCE,
  budgetOption,
  digitsOption,
  formatOption,
  lettersOption,
  setOption,
  varyOption,
  wholeNumber,
} from './options.js';
import { checkOutputs, findingsFormat, OutputOption } from './outputs.js';
import { packageVersion } from './package.js';
import { addProblemCommands } from './problem-commands.js';
import { addReportCommand } from './report-command.js';
import { EXIT, type ExitCode, type Finish, type Terminal } from './terminal.js';

function addMethodCommands(program: Command, terminal: Terminal, finish: Finish): void {
  program
    .command('derive')
    .description('derive formulas, with their orders and error constants')
    .argument('[method]', SOURCE)
    .addOption(setOption())
    .option('--symbolic', 'leave unknowns and parameters as symbols')
    .addOption(digitsOption('significant digits of decimals (default: 40, and 20 in text)'))
    .addOption(
      formatOption(['text', 'json', 'latex', 'ts', 'python', 'c', 'julia', 'matlab', 'mathematica', 'maple']),
    )
    .option('--continuous', 'add the continuous formulas to JSON')
    .addOption(
      new Option('--series <degree>', 'highest power of u in a fitted series (default: 10)').argParser(
        wholeNumber(0, LIMITS.seriesDegree),
      ),
    )
    .addOption(budgetOption())
    .optionsGroup('One group of formulas, in place of a file:')
    .option('--interpolate <terms>', 'such as "y(0)"')
    .option('--collocate <terms>', 'such as "f(0, r, 1), g(0, 1)"')
    .option('--evaluate <terms>', 'such as "y(r, 1)"')
    .option('--ode-order <order>', 'the order of the equation (default: 1)')
    .option('--where <bounds>', 'such as "0 < r < 1"')
    .option('--cancel <terms>', 'such as "y(1)"')
    .action(async (method, flags) =>
      finish((await import('./commands/derive.js')).derive(method, flags, terminal)),
    );
  program
    .command('generate')
    .description('write methods as TypeScript modules')
    .argument('[methods...]', 'files or names (default: the whole catalogue)')
    .addOption(new OutputOption('--out <folder>', 'where to write', 'folder').default('generated'))
    .option('--check', 'write nothing, and fail if a module is stale')
    .addOption(setOption())
    .addOption(digitsOption('significant digits of decimals (default: 40)'))
    .addOption(budgetOption())
    .action(async (methods, flags) =>
      finish((await import('./commands/generate.js')).generate(methods, flags, terminal)),
    );
  program
    .command('analyze')
    .alias('analyse')
    .description('order and stability')
    .argument('<method>', SOURCE)
    .addOption(setOption())
    .addOption(formatOption(['text', 'json', 'latex']))
    .addOption(new OutputOption('--plot <file.svg>', 'draw the region of stability', 'svg'))
    .addOption(new OutputOption('--order-star <file.svg>', 'draw the order star', 'svg'))
    .addOption(budgetOption())
    .action(async (method, flags) =>
      finish(await (await import('./commands/analyze.js')).analyze(method, flags, terminal)),
    );
  program
    .command('explore')
    .description('find the exact ranges of a parameter in which the method is stable')
    .argument('<method>', SOURCE)
    .addOption(varyOption())
    .addOption(setOption())
    .addOption(formatOption(['text', 'json', 'latex', 'csv']))
    .addOption(
      new OutputOption(
        '--plot <file.svg>',
        'draw the regions, with the stability angle and the error norm above them',
        'svg',
      ),
    )
    .addOption(budgetOption())
    .action(async (method, flags) =>
      finish((await import('./commands/explore.js')).explore(method, flags, terminal)),
    );
  program
    .command('check')
    .description('find the misprints of a manuscript, or test the formulas and claims of a method file')
    .argument(
      '<file>',
      `a manuscript (LaTeX, Word, Markdown, reStructuredText or a notebook), or a method: ${SOURCE}`,
    )
    .addOption(setOption())
    .addOption(lettersOption())
    .option('--details', 'for a manuscript, show each formula and each verdict, and what was passed over')
    .addOption(formatOption(['text', 'json', 'html']))
    .addOption(
      new OutputOption(
        '--out <file>',
        'the file to write; a name that ends in .html gives a web page (default: the standard output)',
        findingsFormat,
      ),
    )
    .addOption(
      new OutputOption(
        '--methods <folder>',
        'write each method of a manuscript to this folder, as a method file',
        'folder',
      ),
    )
    .addOption(budgetOption())
    .action(async (method, flags) =>
      finish(await (await import('./commands/check.js')).check(method, flags, terminal)),
    );
}

function report(error: unknown, terminal: Terminal): ExitCode {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.success : EXIT.badInput;
  const failure = failureOf(error, asFlag);
  if (failure) {
    terminal.error(`offstep: ${failure.message}\n`);
    return failure.isRefusal ? EXIT.badInput : EXIT.failure;
  }
  const message = error instanceof Error ? error.message : String(error);
  terminal.error(
    `offstep: internal error: ${message}. Please report it with your input; OFFSTEP_DEBUG=1 shows where.\n`,
  );
  if (process.env.OFFSTEP_DEBUG && error instanceof Error) terminal.error(`${error.stack}\n`);
  return EXIT.failure;
}

export async function run(words: readonly string[], terminal: Terminal): Promise<ExitCode> {
  let exitCode: ExitCode = EXIT.success;
  const finish: Finish = (code) => void (exitCode = code);
  const program = new Command('offstep')
    .description('Derives numerical methods for differential equations exactly.')
    .version(packageVersion())
    .exitOverride()
    .hook('preAction', (_, command) => checkOutputs(command))
    .configureOutput({
      writeOut: terminal.out,
      writeErr: terminal.error,
      outputError: (text, write) => write(text.replace(/^error:/, 'offstep:')),
    });
  addMethodCommands(program, terminal, finish);
  addProblemCommands(program, terminal, finish);
  addReportCommand(program, terminal, finish);
  program
    .command('playground')
    .description('write the playground: Offstep as one web page that needs no network')
    .addOption(
      new OutputOption('--out <file.html>', 'where to write', 'html').default('offstep-playground.html'),
    )
    .action(async (flags) => finish((await import('./commands/playground.js')).playground(flags, terminal)));
  program
    .command('list')
    .description('list the methods and problems in the catalogue')
    .addOption(formatOption(['text', 'json']))
    .action(async (flags) => finish((await import('./commands/list.js')).list(flags, terminal)));
  try {
    await withFiles(
      (notice) => terminal.error(asNote(notice)),
      () => program.parseAsync([...words], { from: 'user' }),
    );
    return exitCode;
  } catch (error) {
    return report(error, terminal);
  }
}
