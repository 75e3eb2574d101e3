import { isUtf8 } from 'node:buffer';
import { crc32 } from 'node:zlib';
import iconv from 'iconv-lite';
import { type Entry, fromBufferPromise, getFileNameLowLevel, openPromise, type ZipFile } from 'yauzl';
import type { OnBytesRead } from '../formats/content';
import { damaged, locked } from '../formats/faults';
import type { Stored } from '../formats/stored';
import { UnreadableFile } from '../reading';
import type { Allowance } from './allowance';

const UNICODE_NAME_FIELD = 0x7075;

export interface Member {
  readonly name: string;
  readonly entry: Entry;
}

/** Gives a member's bytes from the start, each time that it is called. */
export type Unpack = (onBytesRead?: OnBytesRead) => AsyncGenerator<Buffer, void>;

/** Japanese Windows writes names in Shift_JIS, and macOS in UTF-8, and neither need say so. */
function nameOf({ fileNameRaw, generalPurposeBitFlag, extraFields }: Entry): string {
  const name = extraFields.some(({ id }) => id === UNICODE_NAME_FIELD)
    ? getFileNameLowLevel(generalPurposeBitFlag, fileNameRaw, extraFields, true)
    : iconv.decode(fileNameRaw, isUtf8(fileNameRaw) ? 'utf-8' : 'shift_jis');
  return name.normalize().replaceAll('\\', '/');
}

/** A zip archive, of which nothing is written to disk. yauzl stops any member that outgrows its declared size. */
export class Zip {
  private bytesRead = 0;

  private constructor(
    private readonly file: ZipFile,
    readonly members: readonly Member[],
    private readonly allowance: Allowance,
  ) {}

  static async open(stored: Stored, allowance: Allowance): Promise<Zip> {
    const options = { autoClose: false, validateEntrySizes: true, decodeStrings: false };
    let file: ZipFile | undefined;
    try {
      file = await (typeof stored === 'string'
        ? openPromise(stored, options)
        : fromBufferPromise(stored, options));
      allowance.admitMembers(file.entryCount);
      const members: Member[] = [];
      for await (const entry of file.eachEntry()) members.push({ name: nameOf(entry), entry });
      return new Zip(file, members, allowance);
    } catch (error) {
      file?.close();
      throw damaged(error);
    }
  }

  close(): void {
    this.file.close();
  }

  /** Throws if the member cannot be unpacked, or may not be. */
  admit({ entry }: Member): Unpack {
    if (entry.isEncrypted()) throw locked();
    if (!entry.canDecodeFileData()) {
      throw new UnreadableFile('The file is packed by a method other than Deflate. Unpack it first.');
    }
    this.allowance.check(entry.compressedSize, entry.uncompressedSize);
    this.allowance.spend(entry.uncompressedSize);
    return (onBytesRead) => this.bytesOf(entry, onBytesRead);
  }

  private async *bytesOf(entry: Entry, onBytesRead?: OnBytesRead): AsyncGenerator<Buffer, void> {
    const { compressedSize, uncompressedSize } = entry;
    let checksum = 0;
    try {
      for await (const chunk of (await this.file.openReadStreamPromise(entry)) as AsyncIterable<Buffer>) {
        checksum = crc32(chunk, checksum);
        onBytesRead?.(Math.floor((this.bytesRead += (chunk.length * compressedSize) / uncompressedSize)));
        yield chunk;
      }
    } catch (error) {
      throw damaged(error);
    }
    if (checksum !== entry.crc32) throw damaged('a checksum is wrong');
  }
}
