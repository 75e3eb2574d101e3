import Encoder from 'kafkajs/src/protocol/encoder';
import produce from 'kafkajs/src/protocol/requests/produce';
import { type BatchTerms, type RecordToWrite, writeRecordBatch } from '../record-writing';

interface Wire {
  writeString(text: string | null): Wire;
  writeInt16(value: number): Wire;
  writeInt32(value: number): Wire;
  writeBytes(bytes: Buffer): Wire;
}

interface ProduceRequest extends Omit<BatchTerms, 'firstSequence'> {
  readonly acks: number;
  readonly timeout: number;
  readonly topicData: readonly {
    topic: string;
    partitions: readonly { partition: number; firstSequence?: number; messages: readonly RecordToWrite[] }[];
  }[];
}

type Protocol = (chosen: { version: number }) => (request: ProduceRequest) => { request: object };

/** From this version of the request on, a partition's messages are one record batch. */
const FIRST_WITH_BATCHES = 3;

async function encode(request: ProduceRequest): Promise<Wire> {
  const { transactionalId = null, acks, timeout, topicData } = request;
  const wire = new (Encoder as new () => Wire)();
  wire.writeString(transactionalId).writeInt16(acks).writeInt32(timeout).writeInt32(topicData.length);
  for (const { topic, partitions } of topicData) {
    wire.writeString(topic).writeInt32(partitions.length);
    for (const { partition, firstSequence, messages } of partitions)
      wire.writeInt32(partition).writeBytes(await writeRecordBatch(messages, { ...request, firstSequence }));
  }
  return wire;
}

/** kafkajs makes several buffers for each record and header, and takes longer over a result than its rule does. */
export function repairProducing(): void {
  const api = produce as { protocol: Protocol };
  const { protocol } = api;
  api.protocol = (chosen) => (request) => {
    const exchange = protocol(chosen)(request);
    if (chosen.version >= FIRST_WITH_BATCHES)
      Object.assign(exchange.request, { encode: () => encode(request) });
    return exchange;
  };
}
