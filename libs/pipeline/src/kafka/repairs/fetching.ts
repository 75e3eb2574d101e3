import { decompress as decompressZstd } from 'fzstd';
import { CompressionCodecs, CompressionTypes } from 'kafkajs';
import snappyCodec from 'kafkajs-snappy';
import Broker from 'kafkajs/src/broker';
import Decoder from 'kafkajs/src/protocol/decoder';
import decodeOldMessages from 'kafkajs/src/protocol/messageSet/decoder';
import decodeRecordBatch from 'kafkajs/src/protocol/recordBatch/v0/decoder';
import fetchResponse from 'kafkajs/src/protocol/requests/fetch/v11/response';
import { decompress as decompressLz4 } from 'lz4js';
import { type FetchedPartition, hideAbortedRecords, type RawRecord } from '../aborted-records';

export interface FetchingBroker {
  fetch(request: object): Promise<{ responses: { partitions: FetchedPartition[] }[] }>;
}

interface Wire {
  readInt16(): number;
  readInt32(): number;
  readInt64(): object & { toString(): string };
  readString(): string;
  readBytes(): Buffer | null;
  readArray<Item>(read: (wire: Wire) => Item): Item[];
  readArrayAsync<Item>(read: (wire: Wire) => Promise<Item>): Promise<Item[]>;
}

const wireOf = (bytes: Buffer): Wire => new (Decoder as new (bytes: Buffer) => Wire)(bytes);

const readBatch = decodeRecordBatch as (
  wire: Wire,
) => Promise<{ firstOffset: string; lastOffsetDelta: number; records: RawRecord[] }>;

const readOldMessages = decodeOldMessages as (wire: Wire, size: number) => Promise<RawRecord[]>;

/** Where a batch, or a message from before Kafka 0.11, says how long it is and which of the two it is. */
const [LENGTH_AT, LENGTH_ENDS, MAGIC_AT, BATCH_MAGIC] = [8, 12, 16, 2];

async function readRecords(bytes: Buffer): Promise<RawRecord[]> {
  const all: RawRecord[] = [];
  for (let start = 0, end: number; start + LENGTH_ENDS <= bytes.length; start = end) {
    end = start + LENGTH_ENDS + bytes.readInt32BE(start + LENGTH_AT);
    // The broker cuts the last batch short at the size that was asked for.
    if (end > bytes.length) break;
    const wire = wireOf(bytes.subarray(start, end));
    if (bytes[start + MAGIC_AT] !== BATCH_MAGIC) {
      for (const record of await readOldMessages(wire, end - start)) all.push(record);
      continue;
    }
    const { firstOffset, lastOffsetDelta, records } = await readBatch(wire);
    for (const record of records) all.push(record);
    const offset = String(Number(firstOffset) + lastOffsetDelta);
    if (records.at(-1)?.offset !== offset)
      all.push({ offset, key: null, value: null, headers: {}, isControlRecord: true, isPlaceholder: true });
  }
  return all;
}

async function readPartition(wire: Wire): Promise<object> {
  const readOffset = (): string => wire.readInt64().toString();
  return {
    partition: wire.readInt32(),
    errorCode: wire.readInt16(),
    highWatermark: readOffset(),
    lastStableOffset: readOffset(),
    logStartOffset: readOffset(),
    abortedTransactions: wire.readArray(() => ({ producerId: readOffset(), firstOffset: readOffset() })),
    preferredReadReplica: wire.readInt32(),
    messages: await readRecords(wire.readBytes() ?? Buffer.alloc(0)),
  };
}

/**
 * kafkajs passes a batch's records as arguments, which overflows the stack on a large one, and forgets where a
 * compacted batch ended. Every broker since Kafka 2.3 answers in this version.
 */
function readBatchesOfAnySize(): void {
  Object.assign(fetchResponse as object, {
    async decode(bytes: Buffer) {
      const wire = wireOf(bytes);
      return {
        clientSideThrottleTime: wire.readInt32(),
        errorCode: wire.readInt16(),
        sessionId: wire.readInt32(),
        responses: await wire.readArrayAsync(async () => ({
          topicName: wire.readString(),
          partitions: await wire.readArrayAsync(readPartition),
        })),
      };
    },
  });
}

function hideAbortedRecordsInEveryFetch(): void {
  const broker = Broker.prototype as { fetch: FetchingBroker['fetch'] };
  const { fetch } = broker;
  broker.fetch = async function (this: FetchingBroker, request) {
    const response = await fetch.call(this, request);
    for (const { partitions } of response.responses) partitions.forEach(hideAbortedRecords);
    return response;
  };
}

/** Only gzip is built in. Kessai itself compresses nothing, so reading is enough. */
function readEveryCodec(): void {
  const reader = (decompress: (bytes: Uint8Array) => Uint8Array) => () => ({
    decompress: (bytes: Buffer) => Promise.resolve(Buffer.from(decompress(bytes))),
  });
  Object.assign(CompressionCodecs, {
    [CompressionTypes.Snappy]: snappyCodec,
    [CompressionTypes.LZ4]: reader(decompressLz4),
    [CompressionTypes.ZSTD]: reader(decompressZstd),
  });
}

export function repairFetching(): void {
  readBatchesOfAnySize();
  hideAbortedRecordsInEveryFetch();
  readEveryCodec();
}
