import { createReadStream } from 'node:fs';
import { Readable } from 'node:stream';
import { MEGABYTE, MOST_BYTES_HELD, tooLarge } from '../archives/allowance';

export const CHUNK_BYTES = 64 * 1024;

/** Bytes that can be read more than once and in any order: a file's path, or the bytes themselves. */
export type Stored = string | Buffer;

export function streamOf(stored: Stored): Readable {
  return typeof stored === 'string'
    ? createReadStream(stored, { highWaterMark: CHUNK_BYTES })
    : Readable.from([stored]);
}

export async function hold(chunks: AsyncIterable<Buffer>): Promise<Buffer> {
  const held: Buffer[] = [];
  let length = 0;
  for await (const chunk of chunks) {
    length += chunk.length;
    if (length > MOST_BYTES_HELD) throw tooLarge(`over ${MOST_BYTES_HELD / MEGABYTE} MB to keep in memory`);
    held.push(chunk);
  }
  return Buffer.concat(held);
}

/** Runs a stream to its end, for the checks that it makes on the way. */
export async function drain(steps: AsyncIterator<unknown>): Promise<void> {
  while (!(await steps.next()).done);
}
