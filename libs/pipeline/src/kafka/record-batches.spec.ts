import { CompressionTypes } from 'kafkajs';
import Decoder from 'kafkajs/src/protocol/decoder';
import decodeBatch from 'kafkajs/src/protocol/recordBatch/v0/decoder';
import encodeRecord from 'kafkajs/src/protocol/recordBatch/record/v0';
import batches from 'kafkajs/src/protocol/recordBatch/v0';
import type { RawRecord } from './aborted-records';
import { readRecordBatch } from './record-reading';
import { writeRecordBatch } from './record-writing';

// kafkajs's own encoder and decoder are the other party.

/** Lengths on both sides of each step in a varint's size, and enough records for a two-byte offset. */
const RECORDS = [
  { key: null, value: null, headers: {} },
  { key: '', value: '', headers: { empty: '' } },
  { key: '鍵', value: '円'.repeat(9_000), headers: { a: '1', 単位: '株' } },
  ...[63, 64, 8_191, 8_192].map((length) => ({ key: 'k', value: 'x'.repeat(length), headers: {} })),
  ...Array.from({ length: 70 }, (_, index) => ({ key: String(index), value: 'v', headers: {} })),
];

const asText = ({ key, value, headers }: any) => ({
  key: key && String(key),
  value: value && String(value),
  headers: Object.fromEntries(Object.entries(headers).map(([name, bytes]) => [name, String(bytes)])),
});

describe.each([
  ['plain', CompressionTypes.None],
  ['in gzip', CompressionTypes.GZIP],
])('a record batch, %s', (_name, compression) => {
  const terms = { compression, transactionalId: 'one', producerId: 7, producerEpoch: 3, firstSequence: 11 };

  it('is written as kafkajs reads it', async () => {
    const batch = await (decodeBatch as any)(new (Decoder as any)(await writeRecordBatch(RECORDS, terms)));
    expect(batch).toMatchObject({
      producerId: '7',
      producerEpoch: 3,
      firstSequence: 11,
      inTransaction: true,
    });
    expect(batch.records.map(asText)).toEqual(RECORDS);
    expect(batch.records.map(({ offset }) => Number(offset))).toEqual([...RECORDS.keys()]);
  });

  it('is read as kafkajs writes it, with the gaps that compaction leaves', async () => {
    const { buffer } = await (batches as any).RecordBatch({
      ...terms,
      firstOffset: 2 ** 40,
      firstTimestamp: 1_000,
      lastOffsetDelta: 500,
      records: RECORDS.map((record, index) =>
        (encodeRecord as any)({ ...record, offsetDelta: 2 * index, timestampDelta: -index }),
      ),
    });
    const records: RawRecord[] = [];
    expect(await readRecordBatch(buffer, records)).toBe(2 ** 40 + 500);
    expect(records.map(asText)).toEqual(RECORDS);
    expect([records[70]!.offset, records[70]!.timestamp]).toEqual([String(2 ** 40 + 140), '930']);
  });
});
