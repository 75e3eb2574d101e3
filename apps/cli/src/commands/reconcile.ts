import type { Command } from 'commander';
import { quoted } from '@kessai/contracts';
import type { TableSummary } from '@kessai/files';
import { agrees, findings, printable, readBill, reconcile, type ScopeOptions } from '@kessai/statements';
import { SOME_REFUSED } from '../exit-status';
import { parseDay } from '../moments';
import { overridesOf, type TableOptions, takingTables } from '../table-options';
import { type ResultOptions, takingResults, withResults, writeTo } from './result-options';

type ReconcileOptions = ResultOptions & ScopeOptions & TableOptions;

async function check(path: string, folder: string | undefined, options: ReconcileOptions): Promise<void> {
  const overrides = overridesOf(options);
  const onNotice = (notice: string): void => console.error(printable(notice));
  // A column that is not read may hold credits, or mark a line as cancelled.
  const onTable = ({ file, columns }: TableSummary): void => {
    const ignored = columns.filter(({ field }) => field === undefined).map(({ heading }) => quoted(heading));
    if (ignored.length > 0) onNotice(`${file}: ignored the columns ${ignored.join(', ')}.`);
  };
  const bill = await readBill(path, { encoding: options.encoding, overrides, onNotice, onTable });
  for (const { message } of overrides.unused()) onNotice(message);
  await withResults(folder, options, async (source) => {
    const reconciliation = await reconcile(source, bill, options);
    if (!agrees(reconciliation)) process.exitCode = SOME_REFUSED;
    await writeTo('-', [findings(reconciliation)]);
  });
}

export function addReconcile(program: Command): void {
  const bill =
    'CSV or .xlsx with date and amount, and any of kind, ref, security, participant, payer and payee';
  takingTables(takingResults(program.command('reconcile').argument('<bill>', bill)))
    .description("hold a clearing house's or counterparty's bill against our payments")
    .option('--participant <code>', 'whose bill it is, or whose lines to check')
    .option('--since <date>', "the period's first day (default: the bill's first)", parseDay)
    .option('--until <date>', "the period's last day (default: the bill's last)", parseDay)
    .action(check);
}
