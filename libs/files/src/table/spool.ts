import { randomUUID } from 'node:crypto';
import { closeSync, openSync, readSync, unlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { UnreadableFile } from '../reading';
import { MOST_COLUMNS, type Row } from './row';

/** About 60,000 ordinary rows. */
const MOST_BYTES_IN_MEMORY = 4_000_000;

export class NoRoom extends UnreadableFile {}

/** Gives back a batch of rows. */
export type Held = () => readonly Row[];

/** Each row's line, and the row itself or, if its cells are just its text cut at the delimiter, that text. */
type Packed = [lines: number[], rows: (Row | string)[]];

const isPlain = ({ cells, text, fault }: Row): boolean =>
  !fault && cells.length < MOST_COLUMNS && !text.includes('"');

/** Holds a file's rows until its last note has been seen: the first in memory, the rest in a temporary file. */
export class Spool {
  private bytesInAll = 0;
  private bytesInFile = 0;
  private file: number | undefined;

  hold(rows: readonly Row[], delimiter: string | undefined): Held {
    const packed: Packed = [
      rows.map(({ line }) => line),
      rows.map((row) => (delimiter && isPlain(row) ? row.text : row)),
    ];
    const content = Buffer.from(JSON.stringify(packed));
    this.bytesInAll += content.length;
    const read = this.bytesInAll <= MOST_BYTES_IN_MEMORY ? keeping(content) : this.write(content);
    return unpacking(read, delimiter ?? '');
  }

  close(): void {
    if (this.file !== undefined) closeSync(this.file);
  }

  private write(content: Buffer): () => Buffer {
    const [position, length] = [this.bytesInFile, content.length];
    try {
      const file = (this.file ??= openNameless());
      writeFileSync(file, content);
      this.bytesInFile += length;
      return () => {
        const bytes = Buffer.allocUnsafe(length);
        return bytes.subarray(0, readSync(file, bytes, 0, length, position));
      };
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      throw new NoRoom(
        `The file cannot be held in ${tmpdir()} (${code}), so nothing was read. Set TMPDIR to a folder with room for it.`,
      );
    }
  }
}

// These two stand apart from `hold`, so that what they return keeps no more alive than it needs.

const keeping = (content: Buffer) => (): Buffer => content;

function unpacking(read: () => Buffer, delimiter: string): Held {
  return () => {
    const [lines, rows] = JSON.parse(read().toString()) as Packed;
    return rows.map((row, at) =>
      typeof row === 'string' ? { line: lines[at] ?? 0, text: row, cells: row.split(delimiter) } : row,
    );
  };
}

/** With no name, it is gone however the process ends. */
function openNameless(): number {
  const path = join(tmpdir(), `kessai-${randomUUID()}`);
  const file = openSync(path, 'wx+', 0o600);
  unlinkSync(path);
  return file;
}
