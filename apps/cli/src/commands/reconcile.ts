import { type Command, Option } from 'commander';
import { type Encoding, ENCODINGS } from '@kessai/files';
import { agrees, findings, readBill, reconcile, type ScopeOptions } from '@kessai/statements';
import { type IsoDate, tokyoDate } from '@kessai/rules';
import { SOME_REFUSED } from '../exit-status';
import { parseMoment } from '../moments';
import { type ResultOptions, takingResults, withResults, writeTo } from './result-options';

interface ReconcileOptions extends ResultOptions, ScopeOptions {
  readonly encoding?: Encoding;
}

const parseDay = (text: string): IsoDate => tokyoDate(parseMoment(text));

async function check(path: string, folder: string | undefined, options: ReconcileOptions): Promise<void> {
  const bill = await readBill(path, options.encoding);
  await withResults(folder, options, async (source) => {
    const reconciliation = await reconcile(source, bill, options);
    if (!agrees(reconciliation)) process.exitCode = SOME_REFUSED;
    await writeTo('-', [findings(reconciliation)]);
  });
}

export function addReconcile(program: Command): void {
  const bill =
    'CSV or .xlsx with date and amount, and any of kind, ref, security, participant, payer and payee';
  takingResults(program.command('reconcile').argument('<bill>', bill))
    .description("hold a clearing house's or counterparty's bill against our payments")
    .option('--participant <code>', 'whose bill it is, or whose lines to check')
    .option('--since <date>', "the period's first day (default: the bill's first)", parseDay)
    .option('--until <date>', "the period's last day (default: the bill's last)", parseDay)
    .addOption(new Option('--encoding <name>', 'by default, found from the bytes').choices(ENCODINGS))
    .action(check);
}
