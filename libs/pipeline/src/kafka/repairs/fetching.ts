import Broker from 'kafkajs/src/broker';
import Decoder from 'kafkajs/src/protocol/decoder';
import decodeOldMessages from 'kafkajs/src/protocol/messageSet/decoder';
import fetchResponse from 'kafkajs/src/protocol/requests/fetch/v11/response';
import { type FetchedPartition, hideAbortedRecords, type RawRecord } from '../aborted-records';
import { AT, BATCH_MAGIC } from '../batch-layout';
import { readRecordBatch } from '../record-reading';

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

const readOldMessages = decodeOldMessages as (wire: Wire, size: number) => Promise<RawRecord[]>;

/** A message from before Kafka 0.11 has its length and its magic where a batch has them. */
async function readRecords(bytes: Buffer): Promise<RawRecord[]> {
  const all: RawRecord[] = [];
  for (let start = 0, end: number; start + AT.leaderEpoch <= bytes.length; start = end) {
    end = start + AT.leaderEpoch + bytes.readInt32BE(start + AT.length);
    // The broker cuts the last batch short at the size that was asked for.
    if (end > bytes.length) break;
    const batch = bytes.subarray(start, end);
    if (batch[AT.magic] !== BATCH_MAGIC) {
      for (const record of await readOldMessages(wireOf(batch), batch.length)) all.push(record);
      continue;
    }
    const offset = String(await readRecordBatch(batch, all));
    if (all.at(-1)?.offset !== offset)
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

export function repairFetching(): void {
  readBatchesOfAnySize();
  hideAbortedRecordsInEveryFetch();
}
