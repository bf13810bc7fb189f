import type { Command } from 'commander';
import { SOURCE, budgetOption, setOption } from './options.js';
import { OutputOption } from './outputs.js';
import type { Finish, Terminal } from './terminal.js';

export function addReportCommand(program: Command, terminal: Terminal, finish: Finish): void {
  program
    .command('report')
    .description('write everything about a method on one self-contained web page')
    .argument('<method>', SOURCE)
    .addOption(new OutputOption('--out <file.html>', 'where to write (default: the standard output)', 'html'))
    .addOption(setOption())
    .addOption(budgetOption())
    .action(async (method, flags) =>
      finish(await (await import('./commands/report.js')).report(method, flags, terminal)),
    );
}
