import type { FileOrigin, FileRecord, TableSummary, Warning } from '@kessai/files';
import { grouped } from '@kessai/rules';
import { counted, forTerminal } from '@kessai/statements';

/** What has come of one file or sheet so far. */
class Counts {
  taken = 0;
  refused = 0;
  readonly byType = new Map<string, number>();
  /** The facts of one row share their origin. */
  lastOrigin: FileOrigin | undefined;

  constructor(readonly file: string) {}

  toString(): string {
    const types = [...this.byType].map(([type, count]) => `${grouped(count)} ${type}`).join(', ');
    return `${counted(this.taken, 'row')} taken${types && ` (${types})`}, ${grouped(this.refused)} refused.`;
  }
}

/** Tells how each file is read while it is read, so that it can list every fault and hold none. */
export class Checklist {
  private current: Counts | undefined;
  private readonly inAll = { inputs: 0, refused: 0, warnings: 0 };

  constructor(private readonly write: (text: string) => void) {}

  table({ file, line, types, columns }: TableSummary): void {
    // A public layout may go by columns that give no field.
    const fields = columns
      .filter(({ field }) => field ?? types.length > 0)
      .map(({ heading, field }) => `  ${heading} → ${field ?? '(ignored)'}`);
    this.say(
      file,
      `The table at line ${line} is read as ${types.join(', ') || 'a public layout'}.`,
      ...fields,
    );
  }

  record(record: FileRecord): void {
    const { origin } = record;
    const counts = this.countsOf(origin.file);
    if (record.refusal) {
      counts.refused += 1;
      this.inAll.refused += 1;
      const column = origin.column === undefined ? '' : `, column ${origin.column}`;
      return this.say(origin.file, `Refused: line ${origin.line}${column}: ${record.refusal.message}`);
    }
    const { type } = record.message;
    if (origin !== counts.lastOrigin) counts.taken += 1;
    counts.lastOrigin = origin;
    counts.byType.set(type, (counts.byType.get(type) ?? 0) + 1);
    this.inAll.inputs += 1;
  }

  notice(notice: string, file?: string): void {
    this.say(file, withoutName(notice, file));
  }

  warning({ message, file }: Warning): void {
    this.inAll.warnings += 1;
    this.say(file, `Warning: ${withoutName(message, file)}`);
  }

  /** Tells whether nothing was refused. */
  end(): boolean {
    const { inputs, refused, warnings } = this.inAll;
    this.say(
      undefined,
      `${counted(inputs, 'input')} would be read, with ${counted(refused, 'refusal')} and ${counted(warnings, 'warning')}.`,
    );
    return refused === 0;
  }

  private say(file: string | undefined, ...lines: string[]): void {
    if (file === undefined) this.closeFile();
    else this.countsOf(file);
    this.write(forTerminal(lines.map((line) => (file === undefined ? line : `  ${line}`))));
  }

  private countsOf(file: string): Counts {
    if (this.current?.file === file) return this.current;
    this.closeFile();
    this.write(forTerminal([file]));
    return (this.current = new Counts(file));
  }

  private closeFile(): void {
    if (this.current) this.write(forTerminal([`  ${this.current.toString()}`, '']));
    this.current = undefined;
  }
}

const withoutName = (text: string, file: string | undefined): string =>
  file === undefined ? text : text.slice(`${file}: `.length);
