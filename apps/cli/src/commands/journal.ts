import type { Command } from 'commander';
import { journal } from '@kessai/statements';
import { type ResultOptions, takingResults, TO_OPTION, withResults, writeTo } from './result-options';

export function addJournal(program: Command): void {
  takingResults(program.command('journal'))
    .description("print one participant's payments as a double-entry journal for hledger")
    .requiredOption('--participant <code>', 'whose books they are')
    .option(...TO_OPTION, '-')
    .action((folder: string | undefined, options: ResultOptions & { participant: string; to: string }) =>
      withResults(folder, options, (source) => writeTo(options.to, journal(source, options.participant))),
    );
}
