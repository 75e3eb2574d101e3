import type { Command } from 'commander';
import { paymentsCsv, type PaymentsOptions } from '@kessai/statements';
import { type ResultOptions, takingResults, TO_OPTION, withResults, writeTo } from './result-options';

export function addPayments(program: Command): void {
  takingResults(program.command('payments'))
    .description('print the payments as CSV for Excel')
    .option('--participant <code>', 'only those that it pays or receives')
    .option('--revisions', 'a row for every revision, with its delta')
    .option(...TO_OPTION, '-')
    .action((folder: string | undefined, options: ResultOptions & PaymentsOptions & { to: string }) =>
      // Each revision's delta is right by itself.
      withResults(folder, { ...options, isRightInPart: options.revisions }, (source) =>
        writeTo(options.to, paymentsCsv(source, options)),
      ),
    );
}
