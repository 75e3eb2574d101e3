import { decompress as decompressZstd } from 'fzstd';
import { CompressionCodecs, CompressionTypes } from 'kafkajs';
import snappyCodec from 'kafkajs-snappy';
import Broker from 'kafkajs/src/broker';
import Batch from 'kafkajs/src/consumer/batch';
import RequestQueue from 'kafkajs/src/network/requestQueue';
import { decompress as decompressLz4 } from 'lz4js';
import { type FetchedPartition, hideAbortedRecords } from './aborted-records';

// kafkajs is no longer maintained. These repairs are made at run time, so that they reach every installed copy,
// and package.json pins the one version whose insides they know.

export interface FetchingBroker {
  fetch(request: object): Promise<{ responses: { partitions: FetchedPartition[] }[] }>;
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

/** Markers and aborted records take offsets. The clock waits for those too, so the handler must see them pass. */
function deliverBatchesThatHoldNoMessage(): void {
  Object.assign(Batch.prototype as object, {
    isEmptyDueToFiltering: () => false,
    isEmpty(this: { rawMessages: unknown[] }) {
      return this.rawMessages.length === 0;
    },
  });
}

/** An idle connection re-arms a timer for a moment in the past, for ever. */
function restWhenNothingIsPending(): void {
  const queue = RequestQueue.prototype as { scheduleCheckPendingRequests: () => void };
  const { scheduleCheckPendingRequests } = queue;
  queue.scheduleCheckPendingRequests = function (this: { pending: unknown[] }) {
    if (this.pending.length > 0) scheduleCheckPendingRequests.call(this);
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

let repaired = false;

export function repairKafkajs(): void {
  if (repaired) return;
  repaired = true;
  hideAbortedRecordsInEveryFetch();
  deliverBatchesThatHoldNoMessage();
  restWhenNothingIsPending();
  readEveryCodec();
}
