import compression from 'kafkajs/src/protocol/message/compression';

// Kafka's record batch of magic 2.

export const BATCH_MAGIC = 2;

/** Where each field of its header starts. The length counts from `leaderEpoch`, and the CRC from `attributes`. */
export const AT = {
  firstOffset: 0,
  length: 8,
  leaderEpoch: 12,
  magic: 16,
  crc: 17,
  attributes: 21,
  lastOffsetDelta: 23,
  firstTime: 27,
  lastTime: 35,
  producerId: 43,
  producerEpoch: 51,
  firstSequence: 53,
  count: 57,
  records: 61,
};

/** The three lowest bits of the attributes name the codec. */
export const FLAGS = { logAppendTime: 0x08, transactional: 0x10, control: 0x20 };

interface Codec {
  compress(records: { buffer: Buffer }): Promise<Buffer>;
  decompress(bytes: Buffer): Promise<Buffer>;
}

export const { lookupCodecByAttributes: codecOf } = compression as {
  lookupCodecByAttributes: (attributes: number) => Codec | null;
};
