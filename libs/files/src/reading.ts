import { type InputMessage, quoted, type Refusal } from '@kessai/contracts';
import type { FileRecord, ReadOptions, Warning } from './types';

export interface Refused {
  readonly refusal: Refusal;
  readonly column?: string;
}

/** What a row or an object came to. */
export type Verdict = { readonly message: InputMessage; readonly refusal?: undefined } | Refused;

export function refused(code: string, message: string, column?: string): Refused {
  return { refusal: { code, field: null, message }, column };
}

/** The rest of a file cannot be read. The message gives the cause and the remedy. */
export class UnreadableFile extends Error {}

const MOST_UNKNOWN_NAMES = 100;

/** One file or sheet while it is read: its records not yet handed on, and what its user should be told. */
export class Reading {
  private records: FileRecord[] = [];
  private readonly noticed = new Set<string>();
  private readonly tallies = new Map<string, { count: number; firstLine: number }>();

  constructor(
    readonly file: string,
    /** The names that may tell what the rows are: the sheet's, then the file's without its ending. */
    readonly titles: readonly string[],
    readonly options: ReadOptions,
    private readonly unknownNames: Set<string>,
  ) {}

  /** A row that states several facts is taken whole or refused whole. */
  add(line: number, original: string, verdicts: readonly Verdict[]): void {
    const fault = verdicts.find((verdict) => verdict.refusal !== undefined);
    const origin = { file: this.file, line };
    if (fault) {
      const { refusal, column } = fault;
      const place = column === undefined ? origin : { ...origin, column };
      this.records.push({ origin: place, refusal, original: Buffer.from(original) });
      return;
    }
    for (const verdict of verdicts) {
      if (!verdict.refusal) this.records.push({ origin, message: verdict.message });
    }
  }

  take(): FileRecord[] {
    return this.records.splice(0);
  }

  notice(text: string): void {
    this.options.onNotice?.(`${this.file}: ${text}`, this.file);
  }

  noticeOnce(text: string): void {
    if (!this.noticed.has(text)) this.notice(text);
    this.noticed.add(text);
  }

  warn(code: Warning['code'], text: string): void {
    this.options.onWarning?.({ code, message: `${this.file}: ${text}`, file: this.file });
  }

  /** Told once for each name, however many files have it. */
  unknown(what: 'field' | 'column', name: string, type: string): void {
    if (this.unknownNames.has(name) || this.unknownNames.size >= MOST_UNKNOWN_NAMES) return;
    this.unknownNames.add(name);
    this.notice(`ignored the ${what} ${quoted(name)}, which ${type} does not have.`);
  }

  /** Counts a line towards one notice. `what` completes "3 rows ...". */
  tally(line: number, what: string): void {
    const tally = this.tallies.get(what);
    if (tally) tally.count += 1;
    else this.tallies.set(what, { count: 1, firstLine: line });
  }

  sumUp(): void {
    for (const [what, { count, firstLine }] of this.tallies) {
      this.notice(
        count === 1
          ? `1 row ${what} (line ${firstLine}).`
          : `${count.toLocaleString('en')} rows ${what} (the first is line ${firstLine}).`,
      );
    }
  }
}

/** A reader adds to its Reading, and yields it whenever the records so far should be handed on. */
export type Steps = AsyncGenerator<Reading, void>;
