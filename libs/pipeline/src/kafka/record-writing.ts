import crc32c from 'kafkajs/src/protocol/recordBatch/crc32C';
import { AT, BATCH_MAGIC, codecOf, FLAGS } from './batch-layout';

type Field = string | Buffer | null | undefined;

export interface RecordToWrite {
  readonly key?: Field;
  readonly value: Field;
  readonly headers?: Readonly<Record<string, Field>>;
}

export interface BatchTerms {
  readonly transactionalId?: string | null;
  readonly producerId?: number | { toString(): string };
  readonly producerEpoch?: number;
  readonly firstSequence?: number;
  readonly compression?: number;
}

const lengthOf = (field: Field): number =>
  field === null || field === undefined ? -1 : Buffer.byteLength(field);
const zigzag = (value: number): number => ((value << 1) ^ (value >> 31)) >>> 0;
const varintBytes = (value: number): number => Math.ceil((32 - Math.clz32(zigzag(value) | 1)) / 7);

/** Its attributes and its time, which is the batch's: a zero byte each. */
const LEAD_BYTES = 2;

/** A record's key and value, and then each header's name and value. */
function layOut(
  { key, value, headers = {} }: RecordToWrite,
  index: number,
): { fields: Field[]; lengths: number[]; size: number } {
  const fields = [key, value];
  for (const name in headers) fields.push(name, headers[name]);
  const lengths = fields.map(lengthOf);
  const fixed = LEAD_BYTES + varintBytes(index) + varintBytes(fields.length / 2 - 1);
  return {
    fields,
    lengths,
    size: lengths.reduce((size, length) => size + varintBytes(length) + Math.max(length, 0), fixed),
  };
}

function writeRecords(records: readonly RecordToWrite[]): Buffer {
  const laidOut = records.map(layOut);
  const bytes = Buffer.alloc(laidOut.reduce((total, { size }) => total + varintBytes(size) + size, 0));
  let at = 0;
  const writeVarint = (value: number): void => {
    let rest = zigzag(value);
    for (; rest >= 0x80; rest >>>= 7) bytes[at++] = (rest & 0x7f) | 0x80;
    bytes[at++] = rest;
  };
  laidOut.forEach(({ fields, lengths, size }, index) => {
    writeVarint(size);
    at += LEAD_BYTES;
    writeVarint(index);
    fields.forEach((field, place) => {
      writeVarint(lengths[place] ?? -1);
      if (field) at += typeof field === 'string' ? bytes.write(field, at) : field.copy(bytes, at);
      if (place === 1) writeVarint(fields.length / 2 - 1);
    });
  });
  return bytes;
}

export async function writeRecordBatch(
  records: readonly RecordToWrite[],
  terms: BatchTerms,
): Promise<Buffer> {
  const { transactionalId, producerId = -1, producerEpoch = 0, firstSequence = 0, compression = 0 } = terms;
  const plain = writeRecords(records);
  const stored = (await codecOf(compression)?.compress({ buffer: plain })) ?? plain;
  const batch = Buffer.concat([Buffer.alloc(AT.records), stored]);
  const now = BigInt(Date.now());
  batch.writeInt32BE(batch.length - AT.leaderEpoch, AT.length);
  batch.writeInt8(BATCH_MAGIC, AT.magic);
  batch.writeInt16BE(compression | (transactionalId ? FLAGS.transactional : 0), AT.attributes);
  batch.writeInt32BE(records.length - 1, AT.lastOffsetDelta);
  batch.writeBigInt64BE(now, AT.firstTime);
  batch.writeBigInt64BE(now, AT.lastTime);
  batch.writeBigInt64BE(BigInt(producerId.toString()), AT.producerId);
  batch.writeInt16BE(producerEpoch, AT.producerEpoch);
  batch.writeInt32BE(firstSequence, AT.firstSequence);
  batch.writeInt32BE(records.length, AT.count);
  batch.writeUInt32BE((crc32c as (bytes: Buffer) => number)(batch.subarray(AT.attributes)), AT.crc);
  return batch;
}
