import { stat } from 'node:fs/promises';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import type { OnBytesRead } from '../formats/content';
import { damaged } from '../formats/faults';
import { CHUNK_BYTES, type Stored, streamOf } from '../formats/stored';
import type { Allowance } from './allowance';

export async function* gunzip(stored: Stored, onBytesRead?: OnBytesRead): AsyncGenerator<Buffer, void> {
  // An error on either side comes out of the loop below.
  const unpacked = pipeline(streamOf(stored), createGunzip({ chunkSize: CHUNK_BYTES }), () => undefined);
  try {
    for await (const chunk of unpacked as AsyncIterable<Buffer>) {
      onBytesRead?.(unpacked.bytesWritten);
      yield chunk;
    }
  } catch (error) {
    throw damaged(error);
  }
}

/** gzip declares no size that can be trusted, so it is unpacked once to be measured, and its checksum tried. */
export async function admitGzip(stored: Stored, allowance: Allowance): Promise<void> {
  const packedBytes = typeof stored === 'string' ? (await stat(stored)).size : stored.length;
  let unpackedBytes = 0;
  try {
    for await (const { length } of gunzip(stored)) allowance.check(packedBytes, (unpackedBytes += length));
  } finally {
    allowance.spend(unpackedBytes);
  }
}
