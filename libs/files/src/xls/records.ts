// The records of an Excel 97-2003 workbook (BIFF8), set out in Microsoft's [MS-XLS].

export const RECORD = {
  formula: 0x0006,
  end: 0x000a,
  dateSystem: 0x0022,
  password: 0x002f,
  continuation: 0x003c,
  sheet: 0x0085,
  shortNumbers: 0x00bd,
  richLabel: 0x00d6,
  style: 0x00e0,
  merges: 0x00e5,
  sharedStrings: 0x00fc,
  sharedLabel: 0x00fd,
  calculator: 0x01c1,
  number: 0x0203,
  label: 0x0204,
  flagOrError: 0x0205,
  formulaText: 0x0207,
  shortNumber: 0x027e,
  format: 0x041e,
  begin: 0x0809,
} as const;

const HEADER_BYTES = 4;
const STRING_FLAGS = { wide: 1, hasReading: 4, hasRuns: 8 };

export interface BiffRecord {
  readonly type: number;
  readonly body: Buffer;
  readonly start: number;
  readonly end: number;
}

export function recordAt(stream: Buffer, start: number): BiffRecord {
  const end = start + HEADER_BYTES + stream.readUInt16LE(start + 2);
  if (end > stream.length) throw new Error('it is cut short');
  return { type: stream.readUInt16LE(start), body: stream.subarray(start + HEADER_BYTES, end), start, end };
}

/** The records of the section that starts the stream. A chart's section inside it has cells that are not the sheet's. */
export function* sectionOf(stream: Buffer): Generator<BiffRecord, void> {
  let record = recordAt(stream, 0);
  if (record.type !== RECORD.begin) throw new Error('a sheet is not where it is said to be');
  for (let depth = 1; depth > 0;) {
    record = recordAt(stream, record.end);
    if (record.type === RECORD.begin) depth += 1;
    else if (record.type === RECORD.end) depth -= 1;
    else if (depth === 1) yield record;
  }
}

/** Reads strings from a record, and from those that continue it. */
export class StringReader {
  constructor(
    private readonly stream: Buffer,
    private record: BiffRecord,
    private place: number,
  ) {}

  hasMore(): boolean {
    const { body, end } = this.record;
    return this.place < body.length || recordAt(this.stream, end).type === RECORD.continuation;
  }

  /** A string without its formatting or its reading (furigana). */
  next(lengthBytes: 1 | 2 = 2): string {
    const length = this.number(lengthBytes);
    const flags = this.number(1);
    const runs = flags & STRING_FLAGS.hasRuns ? this.number(2) : 0;
    const readingBytes = flags & STRING_FLAGS.hasReading ? this.number(4) : 0;
    const text = this.characters(length, flags);
    this.skip(runs * 4 + readingBytes);
    return text;
  }

  /** Where a string goes on in the next record, a byte says anew how wide its characters are. */
  private characters(length: number, firstFlags: number): string {
    let text = '';
    for (let flags = firstFlags; ; flags = this.number(1)) {
      const width = flags & STRING_FLAGS.wide ? 2 : 1;
      const { body } = this.record;
      const end = Math.min(body.length, this.place + (length - text.length) * width);
      text += body.toString(width === 2 ? 'utf16le' : 'latin1', this.place, end);
      this.place = end;
      if (text.length === length) return text;
    }
  }

  private number(bytes: number): number {
    if (this.place === this.record.body.length) this.continueInNext();
    this.place += bytes;
    return this.record.body.readUIntLE(this.place - bytes, bytes);
  }

  private skip(bytes: number): void {
    let left = bytes;
    while (left > this.record.body.length - this.place) {
      left -= this.record.body.length - this.place;
      this.continueInNext();
    }
    this.place += left;
  }

  private continueInNext(): void {
    this.record = recordAt(this.stream, this.record.end);
    this.place = 0;
    if (this.record.type !== RECORD.continuation) throw new Error('a string is cut short');
  }
}
