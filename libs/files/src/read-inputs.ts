import { createReadStream } from 'node:fs';
import { extname, parse } from 'node:path';
import { findFiles } from './find-files';
import { readJson } from './json/read-json';
import { Reading, refused, type Steps, UnreadableFile } from './reading';
import { readCsv } from './table/read-csv';
import { decodeText } from './text/encoding';
import { withPlainLineEnds } from './text/lines';
import { peek } from './text/peek';
import type { FileRecord, ReadOptions } from './types';
import { readWorkbook } from './xlsx/read-workbook';

const CHUNK_BYTES = 64 * 1024;
const ZIP = 'PK\x03\x04';

const UNREADABLE_SIGNATURES = {
  '\xd0\xcf\x11\xe0':
    'The file is an .xls workbook, or one with a password. Save it as .xlsx with no password, or as CSV.',
  '\x1f\x8b': 'The file is compressed with gzip. Unpack it first.',
  '%PDF-': 'The file is a PDF. Export the data as CSV, .xlsx or JSON Lines.',
};

async function* readText(text: AsyncIterable<string>, reading: Reading): Steps {
  const { head, all } = await peek(withPlainLineEnds(text), CHUNK_BYTES);
  const start = head.join('');
  const opening = start.trimStart();
  if (opening === '' && start.length < CHUNK_BYTES) return reading.notice('the file is empty.');
  if (/^<(?:\?xml|!doctype|html|table)/i.test(opening)) {
    throw new UnreadableFile('The file is HTML or XML. Open it in Excel and save it as .xlsx or CSV.');
  }
  if (opening.slice(0, 200).split('\0').length > 3) {
    throw new UnreadableFile('The file is not text. Give CSV, TSV, .xlsx, JSON or JSON Lines.');
  }
  const isJson = /json/i.test(extname(reading.file)) || /^(?:\[\s*[{\]]|\{\s*")/.test(opening);
  yield* isJson ? readJson(all, start, reading) : readCsv(all, start, reading);
}

/** A file's first bytes tell its format; its ending may be wrong. */
async function* readFile(reading: Reading, onBytesRead: (bytesRead: number) => void): Steps {
  const stream = createReadStream(reading.file, { highWaterMark: CHUNK_BYTES });
  try {
    const { head, all } = await peek<Buffer>(stream, 8);
    const signature = Buffer.concat(head).toString('latin1', 0, 8);
    for (const [start, cause] of Object.entries(UNREADABLE_SIGNATURES)) {
      if (signature.startsWith(start)) throw new UnreadableFile(cause);
    }
    if (signature.startsWith(ZIP)) return yield* readWorkbook(reading, onBytesRead);
    for await (const step of readText(decodeText(all, signature, reading.options.encoding), reading)) {
      onBytesRead(stream.bytesRead);
      yield step;
    }
  } catch (error) {
    const { syscall, message } = error as NodeJS.ErrnoException;
    if (!(error instanceof UnreadableFile) && syscall === undefined) throw error;
    const cause = syscall ? `The file cannot be read (${message}). Check its permissions.` : message;
    reading.add(1, '', [refused('unreadable-file', cause)]);
  } finally {
    stream.destroy();
  }
  yield reading;
}

/**
 * Reads files and folders into validated messages and refusals, in order and a few at a time.
 * Throws NoInputError, before the first record, if a path is missing or holds nothing to read.
 */
export async function* readInputs(
  paths: readonly string[],
  options: ReadOptions = {},
): AsyncGenerator<readonly FileRecord[]> {
  const files = await findFiles(paths, options);
  const bytesInAll = files.reduce((total, { bytes }) => total + bytes, 0);
  const unknownNames = new Set<string>();
  let bytesBefore = 0;
  for (const { path, bytes } of files) {
    const report = (bytesRead: number): void =>
      options.onProgress?.({ file: path, bytesRead: bytesBefore + Math.min(bytesRead, bytes), bytesInAll });
    const reading = new Reading(path, [parse(path).name], options, unknownNames);
    for await (const step of readFile(reading, report)) {
      const records = step.take();
      if (records.length > 0) yield records;
    }
    reading.sumUp();
    report(bytes);
    bytesBefore += bytes;
  }
}
