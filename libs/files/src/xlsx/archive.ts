import { crc32 } from 'node:zlib';
import { SaxesParser } from 'saxes';
import { type Entry, openPromise, type ZipFile } from 'yauzl';
import { UnreadableFile } from '../reading';

const MEGABYTE = 1_000_000;
const MOST_PARTS = 10_000;
const MOST_UNPACKED_BYTES = 2_000 * MEGABYTE;
const MOST_BYTES_HELD = 100 * MEGABYTE;
const MOST_BYTES_BETWEEN_TAGS = MEGABYTE;
const MOST_NESTING = 50;

/** A sheet packs to about a tenth of its size, and a zip bomb to a thousandth. */
const MOST_PACKING_RATIO = 200;

export type Attributes = Readonly<Record<string, string | undefined>>;

/** Elements are named without their namespace prefix. */
export interface XmlHandler {
  open(name: string, attributes: Attributes): void;
  /** `text` is what the element holds, if it holds no other element. */
  close?(name: string, text: string): void;
}

const tooLarge = (): UnreadableFile =>
  new UnreadableFile(
    'The workbook unpacks to more than is allowed. Save its sheets as CSV, which may be of any size.',
  );

function damaged(cause: unknown): UnreadableFile {
  if (cause instanceof UnreadableFile) return cause;
  const detail = JSON.stringify(String((cause as Error).message ?? cause).slice(0, 200));
  return new UnreadableFile(`The workbook is damaged (${detail}). Open it in Excel and save it again.`);
}

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

/** The XML parts of a workbook, unpacked as streams. yauzl stops any part that outgrows its declared size. */
export class Archive {
  private bytesRead = 0;
  private unpackedBytes = 0;

  private constructor(
    private readonly zip: ZipFile,
    private readonly parts: ReadonlyMap<string, Entry>,
  ) {}

  static async open(path: string): Promise<Archive> {
    let zip: ZipFile | undefined;
    try {
      zip = await openPromise(path, { autoClose: false, validateEntrySizes: true });
      if (zip.entryCount > MOST_PARTS) throw tooLarge();
      const parts = new Map<string, Entry>();
      for await (const entry of zip.eachEntry()) parts.set(entry.fileName.toLowerCase(), entry);
      return new Archive(zip, parts);
    } catch (error) {
      zip?.close();
      throw damaged(error);
    }
  }

  has(name: string): boolean {
    return this.parts.has(name.toLowerCase());
  }

  close(): void {
    this.zip.close();
  }

  /** Reads a part whose contents are kept in memory, if the workbook has it. */
  async read(name: string, handler: XmlHandler): Promise<void> {
    const entry = this.parts.get(name.toLowerCase());
    if (!entry) return;
    if (entry.uncompressedSize > MOST_BYTES_HELD) throw tooLarge();
    const steps = this.stream(name, handler);
    while (!(await steps.next()).done);
  }

  /** Feeds a part to the handler, pausing after each chunk with the packed bytes read from the file so far. */
  async *stream(name: string, handler: XmlHandler): AsyncGenerator<number> {
    const entry = this.parts.get(name.toLowerCase());
    if (!entry) throw damaged(`${name} is missing`);
    const { compressedSize, uncompressedSize } = entry;
    this.unpackedBytes += uncompressedSize;
    if (this.unpackedBytes > MOST_UNPACKED_BYTES) throw tooLarge();
    if (uncompressedSize > Math.max(10 * MEGABYTE, compressedSize * MOST_PACKING_RATIO)) throw tooLarge();

    const parser = new SaxesParser();
    let text = '';
    let depth = 0;
    let bytesSinceTag = 0;
    parser.on('opentag', (tag) => {
      if ((depth += 1) > MOST_NESTING) throw damaged('its XML nests too deeply');
      bytesSinceTag = 0;
      text = '';
      handler.open(localName(tag.name), tag.attributes);
    });
    parser.on('text', (more) => (text += more));
    parser.on('cdata', (more) => (text += more));
    parser.on('closetag', (tag) => {
      depth -= 1;
      handler.close?.(localName(tag.name), text);
    });

    const decoder = new TextDecoder('utf-8', { fatal: true });
    let bytesLeft = uncompressedSize;
    let checksum = 0;
    try {
      for await (const chunk of (await this.zip.openReadStreamPromise(entry)) as AsyncIterable<Buffer>) {
        if ((bytesSinceTag += chunk.length) > MOST_BYTES_BETWEEN_TAGS) throw tooLarge();
        // Node has crc32 from 20.15.
        checksum = typeof crc32 === 'function' ? crc32(chunk, checksum) : entry.crc32;
        if ((bytesLeft -= chunk.length) === 0 && checksum !== entry.crc32)
          throw damaged('a checksum is wrong');
        parser.write(decoder.decode(chunk, { stream: true }));
        this.bytesRead += (chunk.length * compressedSize) / uncompressedSize;
        yield Math.floor(this.bytesRead);
      }
      parser.close();
    } catch (error) {
      throw damaged(error);
    }
  }
}
