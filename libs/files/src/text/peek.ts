/** Puts chunks that were taken from an iterator back in front of it. */
export async function* resume<Chunk>(taken: Chunk[], rest: AsyncIterator<Chunk>): AsyncGenerator<Chunk> {
  yield* taken;
  yield* { [Symbol.asyncIterator]: () => rest };
}

/** Looks at the first chunks, to `length` in all, without using them up. A pipe cannot be read twice. */
export async function peek<Chunk extends { readonly length: number }>(
  chunks: AsyncIterable<Chunk>,
  length: number,
): Promise<{ head: Chunk[]; all: AsyncIterable<Chunk> }> {
  const iterator = chunks[Symbol.asyncIterator]();
  const head: Chunk[] = [];
  for (let seen = 0; seen < length;) {
    const next = await iterator.next();
    if (next.done) break;
    head.push(next.value);
    seen += next.value.length;
  }
  return { head, all: resume(head, iterator) };
}
