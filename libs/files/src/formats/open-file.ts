import { createReadStream } from 'node:fs';
import { extname, parse } from 'node:path';
import { UnreadableFile } from '../reading';
import { csvTable } from '../table/read-csv';
import { decodeText } from '../text/encoding';
import { withPlainLineEnds } from '../text/lines';
import { peek } from '../text/peek';
import { sheetsOf } from '../xlsx/read-workbook';
import type { Content, Named, OpenOptions, Table } from './content';

const CHUNK_BYTES = 64 * 1024;
const ZIP = 'PK\x03\x04';

const UNREADABLE_SIGNATURES = {
  '\xd0\xcf\x11\xe0':
    'The file is an .xls workbook, or one with a password. Save it as .xlsx with no password, or as CSV.',
  '\x1f\x8b': 'The file is compressed with gzip. Unpack it first.',
  '%PDF-': 'The file is a PDF. Export the data as CSV, .xlsx or JSON Lines.',
};

async function openText(file: Named, chunks: AsyncIterable<string>, options: OpenOptions): Promise<Content> {
  const { head, all } = await peek(withPlainLineEnds(chunks), CHUNK_BYTES);
  const start = head.join('');
  const opening = start.trimStart();
  if (/^<(?:\?xml|!doctype|html|table)/i.test(opening)) {
    throw new UnreadableFile('The file is HTML or XML. Open it in Excel and save it as .xlsx or CSV.');
  }
  if (opening.slice(0, 200).split('\0').length > 3) {
    throw new UnreadableFile('The file is not text. Give CSV, TSV, .xlsx, JSON or JSON Lines.');
  }
  const isEmpty = opening === '' && start.length < CHUNK_BYTES;
  const isJson = /json/i.test(extname(file.name)) || /^(?:\[\s*[{\]]|\{\s*")/.test(opening);
  return isJson && !isEmpty
    ? { ...file, format: 'json', text: all, start }
    : { ...file, format: 'tables', tables: [csvTable(file, all, start, options)] };
}

/** A file's first bytes tell its format; its ending may be wrong. */
export async function* contentsOf(path: string, options: OpenOptions): AsyncGenerator<Content, void> {
  const file = { name: path, titles: [parse(path).name] };
  const stream = createReadStream(path, { highWaterMark: CHUNK_BYTES });
  async function* counted(): AsyncGenerator<Buffer> {
    for await (const chunk of stream as AsyncIterable<Buffer>) {
      options.onBytesRead?.(stream.bytesRead);
      yield chunk;
    }
  }
  try {
    const { head, all } = await peek(counted(), 8);
    const signature = Buffer.concat(head).toString('latin1', 0, 8);
    for (const [start, cause] of Object.entries(UNREADABLE_SIGNATURES)) {
      if (signature.startsWith(start)) throw new UnreadableFile(cause);
    }
    yield signature.startsWith(ZIP)
      ? { ...file, format: 'tables', tables: sheetsOf(file, options) }
      : await openText(file, decodeText(all, signature, options.encoding), options);
  } catch (error) {
    yield { ...file, format: 'unreadable', error };
  } finally {
    stream.destroy();
  }
}

/** Every table of a file. Throws UnreadableFile, or the system's error, if any part of it cannot be read. */
export async function* tablesIn(path: string, options: OpenOptions): AsyncGenerator<Table, void> {
  for await (const content of contentsOf(path, options)) {
    if (content.format === 'unreadable') throw content.error;
    if (content.format === 'tables') yield* content.tables;
  }
}
