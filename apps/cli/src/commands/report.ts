import { join } from 'node:path';
import type { Command } from 'commander';
import { digestOf, paymentsCsv, printable, reportOf, resultsInFolder, summaryOf } from '@kessai/statements';
import type { Instant } from '@kessai/rules';
import { caveatsOf } from '../run-notes';
import {
  folderOf,
  type ResultOptions,
  takingResults,
  TO_OPTION,
  warnOfPart,
  withResults,
  writeTo,
} from './result-options';

/** Ends a run: prints its summary, and adds the report and the payments to its folder. */
export async function sumUpRun(folder: string, clock: Instant): Promise<void> {
  const source = resultsInFolder(folder);
  const caveats = caveatsOf(folder);
  if (caveats.isPartial) warnOfPart(folder);
  const digest = await digestOf(source, { clock, caveats });
  const [report, payments] = [join(folder, 'report.html'), join(folder, 'payments.csv')];
  await writeTo('-', [summaryOf(digest)]);
  await writeTo(report, [reportOf(digest)]);
  await writeTo(payments, paymentsCsv(source));
  const files = { Report: report, Payments: payments, Messages: join(folder, '*.jsonl') };
  for (const [label, path] of Object.entries(files)) console.log(label.padEnd(12) + printable(path));
}

function report(folder: string | undefined, options: ResultOptions & { to?: string }): Promise<void> {
  const { participant } = options;
  const name =
    participant === undefined ? 'report.html' : `report-${participant.replace(/[^\p{L}\p{N}-]/gu, '_')}.html`;
  const path = options.to ?? join(folderOf(folder, options) ?? '.', name);
  return withResults(folder, options, async (source, caveats) => {
    await writeTo(path, [reportOf(await digestOf(source, { participant, caveats }))]);
    if (path !== '-') console.log(printable(`Wrote ${path}`));
  });
}

export function addReport(program: Command): void {
  takingResults(program.command('report'))
    .description("write one self-contained HTML page, by default as report.html in the run's folder")
    .option('--participant <code>', "leave out other participants' results")
    .option(...TO_OPTION)
    .action(report);
}
