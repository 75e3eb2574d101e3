import { findFiles } from './find-files';
import type { Content, Named } from './formats/content';
import { contentsOf } from './formats/open-file';
import { readJson } from './json/read-json';
import { Reading, refused, type Steps, UnreadableFile } from './reading';
import { INPUT_TABLES } from './table/input-tables';
import { headingCounter, readTables } from './table/read-tables';
import type { FileRecord, ReadOptions } from './types';

type ReadingOf = (named: Named) => Reading;

async function* readContent(content: Content, readingOf: ReadingOf): Steps {
  const reading = readingOf(content);
  try {
    if (content.format === 'unreadable') throw content.error;
    if (content.format === 'json') yield* readJson(content.text, content.start, reading);
    else yield* readTables(content.tables, INPUT_TABLES, readingOf);
  } catch (error) {
    const { syscall, message } = error as NodeJS.ErrnoException;
    if (!(error instanceof UnreadableFile) && syscall === undefined) throw error;
    const cause = syscall ? `The file cannot be read (${message}). Check its permissions.` : message;
    reading.add(1, '', [refused('unreadable-file', cause)]);
  }
  yield reading;
  reading.sumUp();
}

/**
 * Reads files and folders into validated messages and refusals, in order and a few at a time.
 * Throws NoInputError, before the first record, if a path is missing or holds nothing to read.
 */
export async function* readInputs(
  paths: readonly string[],
  options: ReadOptions = {},
): AsyncGenerator<readonly FileRecord[]> {
  const countHeadings = headingCounter(INPUT_TABLES, options);
  const files = await findFiles(paths, options);
  const bytesInAll = files.reduce((total, { bytes }) => total + bytes, 0);
  const unknownNames = new Set<string>();
  const readingOf: ReadingOf = ({ name, titles }) => new Reading(name, titles, options, unknownNames);
  let bytesBefore = 0;
  for (const { path, bytes, inFolder } of files) {
    const onBytesRead = (bytesRead: number): void =>
      options.onProgress?.({ file: path, bytesRead: bytesBefore + Math.min(bytesRead, bytes), bytesInAll });
    const passOverArchives = inFolder && !options.archives;
    for await (const content of contentsOf(path, {
      ...options,
      passOverArchives,
      countHeadings,
      onBytesRead,
    })) {
      for await (const step of readContent(content, readingOf)) {
        const records = step.take();
        if (records.length > 0) yield records;
      }
    }
    onBytesRead(bytes);
    bytesBefore += bytes;
  }
}
