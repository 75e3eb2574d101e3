import { posix } from 'node:path';
import { unescape } from 'node:querystring';
import { TextDecoder } from 'node:util';
import { SaxesParser } from 'saxes';
import { MEGABYTE, MOST_BYTES_HELD, tooLarge } from '../archives/allowance';
import type { Member, Unpack, Zip } from '../archives/zip';
import { damaged } from '../formats/faults';
import { drain } from '../formats/stored';

const MOST_CHARACTERS_BETWEEN_TAGS = MEGABYTE;
const MOST_NESTING = 50;

export type Attributes = Readonly<Record<string, string | undefined>>;

/** Elements are named without their namespace prefix. */
export interface XmlHandler {
  open(name: string, attributes: Attributes): void;
  /** `text` is what the element holds, if it holds no other element. */
  close?(name: string, text: string): void;
}

export interface Relationship {
  readonly id: string | undefined;
  /** The last word of its type, such as `worksheet`, which strict and transitional workbooks share. */
  readonly kind: string;
  readonly part: string;
}

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

/** XML starts with a byte-order mark or "<", either of which shows UTF-16. */
function encodingOf(start: Buffer): string {
  const first = start.toString('hex', 0, 2);
  if (first === 'fffe' || first === '3c00') return 'utf-16le';
  return first === 'feff' || first === '003c' ? 'utf-16be' : 'utf-8';
}

export async function* xmlText(chunks: AsyncIterable<Buffer>): AsyncGenerator<string, void> {
  let decoder: TextDecoder | undefined;
  try {
    for await (const chunk of chunks) {
      decoder ??= new TextDecoder(encodingOf(chunk), { fatal: true });
      yield decoder.decode(chunk, { stream: true });
    }
  } catch (error) {
    throw damaged(error);
  }
}

/** Feeds a part to the handler, and after each chunk gives what `take` returns. */
export async function* parseXml<Taken>(
  chunks: AsyncIterable<Buffer>,
  handler: XmlHandler,
  take: () => Taken,
): AsyncGenerator<Taken, void> {
  const parser = new SaxesParser();
  let text = '';
  let depth = 0;
  let sinceTag = 0;
  parser.on('opentag', (tag) => {
    if ((depth += 1) > MOST_NESTING) throw damaged('its XML nests too deeply');
    sinceTag = 0;
    text = '';
    handler.open(localName(tag.name), tag.attributes);
  });
  parser.on('text', (more) => (text += more));
  parser.on('cdata', (more) => (text += more));
  parser.on('closetag', (tag) => {
    depth -= 1;
    handler.close?.(localName(tag.name), text);
  });
  try {
    for await (const chunk of xmlText(chunks)) {
      if ((sinceTag += chunk.length) > MOST_CHARACTERS_BETWEEN_TAGS) throw tooLarge('a cell without end');
      parser.write(chunk);
      yield take();
    }
    parser.close();
  } catch (error) {
    throw damaged(error);
  }
}

/** A part's name is a URI, in which case does not matter. */
const keyOf = (name: string): string => unescape(name).toLowerCase();

/** The parts of an Office package. */
export class Parts {
  private readonly members: ReadonlyMap<string, Member>;

  constructor(private readonly zip: Zip) {
    this.members = new Map(zip.members.map((member) => [keyOf(member.name), member]));
  }

  admit(name: string): Unpack {
    const member = this.members.get(keyOf(name));
    if (!member) throw damaged(`${name} is missing`);
    return this.zip.admit(member);
  }

  /** Reads a part whose contents are kept in memory, if the package has it. */
  async read(name: string, handler: XmlHandler): Promise<void> {
    const member = this.members.get(keyOf(name));
    if (!member) return;
    if (member.entry.uncompressedSize > MOST_BYTES_HELD) {
      throw tooLarge(`over ${MOST_BYTES_HELD / MEGABYTE} MB of shared text or styles`);
    }
    await drain(parseXml(this.zip.admit(member)(), handler, () => undefined));
  }

  /** The parts to which a part points; or, for no name, those to which the package does. */
  async relationshipsOf(name = ''): Promise<Relationship[]> {
    const { dir, base } = posix.parse(name);
    const found: Relationship[] = [];
    await this.read(posix.join(dir, '_rels', `${base}.rels`), {
      open: (_, { Id, Type = '', Target = '' }) => {
        const part = posix.resolve('/', dir, Target.replaceAll('\\', '/')).slice(1);
        found.push({ id: Id, kind: posix.basename(Type), part });
      },
    });
    return found;
  }
}
