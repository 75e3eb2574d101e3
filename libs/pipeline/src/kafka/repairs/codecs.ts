import { promisify } from 'node:util';
import { gzip as gzipLater, gzipSync, unzip } from 'node:zlib';
import { decompress as decompressZstd } from 'fzstd';
import { CompressionCodecs, CompressionTypes } from 'kafkajs';
import snappyCodec from 'kafkajs-snappy';
import { decompress as decompressLz4 } from 'lz4js';

/** Results shrink almost as much as at the usual level, in a third of the time. */
const QUICKEST = { level: 1 };

/** Handing a smaller batch to another thread takes longer than compressing it. */
const FEWEST_BYTES_FOR_A_THREAD = 64_000;

const gzipInAThread = promisify(gzipLater);

const gzip = {
  compress: ({ buffer }: { buffer: Buffer }) =>
    buffer.length < FEWEST_BYTES_FOR_A_THREAD
      ? Promise.resolve(gzipSync(buffer, QUICKEST))
      : gzipInAThread(buffer, { ...QUICKEST, chunkSize: buffer.length }),
  decompress: promisify(unzip),
};

/** Kessai reads every codec. It writes gzip, the only one that every client has built in. */
export function repairCodecs(): void {
  const reader = (decompress: (bytes: Uint8Array) => Uint8Array) => () => ({
    decompress: (bytes: Buffer) => Promise.resolve(Buffer.from(decompress(bytes))),
  });
  Object.assign(CompressionCodecs, {
    [CompressionTypes.GZIP]: () => gzip,
    [CompressionTypes.Snappy]: snappyCodec,
    [CompressionTypes.LZ4]: reader(decompressLz4),
    [CompressionTypes.ZSTD]: reader(decompressZstd),
  });
}
