import { type Command, Option } from 'commander';
import { INPUTS, PRICE_KINDS } from '@kessai/contracts';
import { type FileRecord, readInputs, type ReadOptions, Spellings, type Warning } from '@kessai/files';
import { counted, describeOrigin, printable } from '@kessai/statements';
import type { Refused } from '@kessai/pipeline';
import { grouped } from '@kessai/rules';
import { SOME_REFUSED } from './exit-status';
import { overridesOf, type TableOptions, takingTables } from './table-options';

export type FileOptions = TableOptions & Pick<ReadOptions, 'type' | 'priceKind' | 'archives'>;

const MOST_REFUSALS_SHOWN = 20;
const MOST_WARNINGS_KEPT = 50;
const PROGRESS_MILLISECONDS = 100;
const CLEAR_LINE = '\r\u001b[K';

export function takingFiles(command: Command): Command {
  return takingTables(command)
    .argument('<path...>', 'files or folders: JSON Lines, JSON, CSV, TSV, .xlsx, .xls, .zip or .gz')
    .option('--archives', "read a folder's .xls, .zip and .gz files too")
    .addOption(
      new Option('--type <type>', 'the type of rows that do not give one').choices(Object.keys(INPUTS)),
    )
    .addOption(
      new Option('--price-kind <kind>', 'the kind of prices that do not give one').choices(PRICE_KINDS),
    );
}

/** Reads a command's files, and tells the user on standard error how it goes. */
export class InputFiles {
  readonly warnings = { items: [] as Warning[], count: 0 };
  private readonly spellings = new Spellings();
  private records = 0;
  private refusals = 0;
  private progressShownAt = Date.now();

  /** Notices go to standard error, unless `onNotice` takes them. */
  constructor(private readonly options: FileOptions & ReadOptions) {}

  async *read(paths: readonly string[]): AsyncGenerator<readonly FileRecord[]> {
    const overrides = overridesOf(this.options);
    const onNotice = (notice: string): void => this.tell(notice);
    const onWarning = (warning: Warning): void => this.warn(warning);
    let progress = '';
    const onProgress: ReadOptions['onProgress'] = ({ file, bytesRead, bytesInAll }) =>
      this.showProgress((progress = `${Math.floor((100 * bytesRead) / Math.max(bytesInAll, 1))}% ${file}`));
    for await (const records of readInputs(paths, {
      onNotice,
      onProgress,
      ...this.options,
      onWarning,
      overrides,
    })) {
      this.records += records.length;
      // A table's rows come only once all its bytes have been seen.
      if (progress !== '') this.showProgress(progress);
      for (const record of records) if (!record.refusal) this.spellings.add(record.message, record.origin);
      yield records;
    }
    overrides.unused().forEach(onWarning);
  }

  /** Once all is read, warns of codes that are nearly alike. Gives those to know in a later run. */
  compareCodes(known?: readonly string[]): string[] {
    const { warnings, codes } = this.spellings.compare(known);
    for (const warning of warnings) this.warn(warning);
    return codes;
  }

  refused({ origin, refusal }: Refused): void {
    process.exitCode = SOME_REFUSED;
    this.refusals += 1;
    if (this.refusals <= MOST_REFUSALS_SHOWN) this.tell(`${describeOrigin(origin)}: ${refusal.message}`);
  }

  /** Clears the progress line and says how many inputs there were. */
  finish(refusalsAreIn: string): string {
    if (process.stderr.isTTY) process.stderr.write(CLEAR_LINE);
    const unseen = this.refusals - MOST_REFUSALS_SHOWN;
    if (unseen > 0) this.tell(`… and ${grouped(unseen)} more.`);
    const read = counted(this.records, 'input');
    return this.refusals === 0
      ? `${read}.`
      : `${read}, of which ${grouped(this.refusals)} refused: see ${refusalsAreIn}.`;
  }

  private warn(warning: Warning): void {
    this.warnings.count += 1;
    if (this.warnings.count <= MOST_WARNINGS_KEPT) this.warnings.items.push(warning);
    this.options.onWarning?.(warning);
  }

  private showProgress(text: string): void {
    if (!process.stderr.isTTY || Date.now() - this.progressShownAt < PROGRESS_MILLISECONDS) return;
    this.progressShownAt = Date.now();
    process.stderr.write(
      CLEAR_LINE +
        printable(`${counted(this.records, 'input')}, ${text}`).slice(0, (process.stderr.columns || 80) - 1),
    );
  }

  private tell(line: string): void {
    process.stderr.write(`${process.stderr.isTTY ? CLEAR_LINE : ''}${printable(line)}\n`);
  }
}
