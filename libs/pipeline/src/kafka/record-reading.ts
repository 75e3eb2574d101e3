import type { RawRecord } from './aborted-records';
import { AT, codecOf, FLAGS } from './batch-layout';

// kafkajs reads a batch through a BigInt and several buffers for each record, which costs as much as parsing it does.

class RecordBytes {
  constructor(
    private readonly bytes: Buffer,
    public at = 0,
  ) {}

  /** Zigzag, seven bits to a byte. No offset, length or time here is beyond 2^53. */
  varint(): number {
    let value = 0;
    for (let weight = 1; ; weight *= 128) {
      const byte = this.bytes[this.at++];
      if (byte === undefined) throw new RangeError('A record runs past the end of its batch');
      value += (byte & 0x7f) * weight;
      if (byte < 0x80) return value % 2 === 0 ? value / 2 : -(value + 1) / 2;
    }
  }

  field(): Buffer | null {
    const length = this.varint();
    return length < 0 ? null : this.bytes.subarray(this.at, (this.at += length));
  }

  skipField(): this {
    const length = this.varint();
    this.at += Math.max(0, length);
    return this;
  }
}

interface BatchContext {
  readonly producerId: string;
  readonly inTransaction: boolean;
  readonly firstOffset: number;
  readonly firstTime: number;
  /** Set if the broker's time stands for all its records'. */
  readonly appendedAt: number | undefined;
  readonly records: Buffer;
}

/** Takes each part out of the batch when asked, so that a fetch's many records are small while they wait. */
class FetchedRecord implements RawRecord {
  constructor(
    readonly batchContext: BatchContext,
    public isControlRecord: boolean,
    private readonly timeDelta: number,
    private readonly offsetDelta: number,
    private readonly keyAt: number,
  ) {}

  get offset(): string {
    return String(this.batchContext.firstOffset + this.offsetDelta);
  }

  get timestamp(): string {
    return String(this.batchContext.appendedAt ?? this.batchContext.firstTime + this.timeDelta);
  }

  get key(): Buffer | null {
    return this.fields().field();
  }

  get value(): Buffer | null {
    return this.fields().skipField().field();
  }

  /** Of two with one name, the later counts. */
  get headers(): RawRecord['headers'] {
    const bytes = this.fields().skipField().skipField();
    const readHeader = (): [string, Buffer | undefined] => [
      String(bytes.field()),
      bytes.field() ?? undefined,
    ];
    return Object.fromEntries(Array.from({ length: bytes.varint() }, readHeader));
  }

  private fields(): RecordBytes {
    return new RecordBytes(this.batchContext.records, this.keyAt);
  }
}

/** Adds a whole batch's records to `records`, and gives its last offset, whose record may have been compacted away. */
export async function readRecordBatch(batch: Buffer, records: RawRecord[]): Promise<number> {
  const int64 = (at: number): number => Number(batch.readBigInt64BE(at));
  const [attributes, count] = [batch.readInt16BE(AT.attributes), batch.readInt32BE(AT.count)];
  const stored = batch.subarray(AT.records);
  const context: BatchContext = {
    producerId: String(batch.readBigInt64BE(AT.producerId)),
    inTransaction: (attributes & FLAGS.transactional) !== 0,
    firstOffset: int64(AT.firstOffset),
    firstTime: int64(AT.firstTime),
    appendedAt: attributes & FLAGS.logAppendTime ? int64(AT.lastTime) : undefined,
    records: (count > 0 && (await codecOf(attributes)?.decompress(stored))) || stored,
  };
  const isControlRecord = (attributes & FLAGS.control) !== 0;
  const bytes = new RecordBytes(context.records);
  for (let index = 0; index < count; index += 1) {
    const end = bytes.varint() + bytes.at;
    // A record's own attributes are unused.
    bytes.at += 1;
    records.push(new FetchedRecord(context, isControlRecord, bytes.varint(), bytes.varint(), bytes.at));
    bytes.at = end;
  }
  return context.firstOffset + batch.readInt32BE(AT.lastOffsetDelta);
}
