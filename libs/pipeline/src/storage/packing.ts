import { deflateRawSync, inflateRawSync } from 'node:zlib';

/** Format 1 has only what is plain, and `kessai verify --repair` writes to it too. */
export type Packing = 'plain' | 'packed';

/** The quickest level already takes a status from 240 bytes to 21. */
const QUICKEST = { level: 1 };

/** No line may hold a line break, and no name or JSON text does. */
export function packLines(lines: readonly string[]): Buffer {
  return deflateRawSync(lines.join('\n'), QUICKEST);
}

export function unpackLines(pack: Buffer): string[] {
  return inflateRawSync(pack).toString().split('\n');
}

/** Cuts items into runs, each of which ends with the item that brings its size to `most`. */
export function runsOf<Item>(items: readonly Item[], most: number, sizeOf: (item: Item) => number): Item[][] {
  const runs: Item[][] = [];
  let [start, size] = [0, 0];
  items.forEach((item, index) => {
    size += sizeOf(item);
    if (size < most && index < items.length - 1) return;
    runs.push(items.slice(start, index + 1));
    [start, size] = [index + 1, 0];
  });
  return runs;
}
