import { UnreadableFile } from '../reading';
import { csvTable } from '../table/read-csv';
import { withPlainLineEnds } from '../text/lines';
import { peek } from '../text/peek';
import type { Content, Named, OpenOptions } from './content';
import { CHUNK_BYTES } from './stored';

/** Tells JSON from a table, by the file's ending or its first characters. */
export async function openText(
  file: Named,
  ending: string,
  chunks: AsyncIterable<string>,
  options: OpenOptions,
): Promise<Content> {
  const { head, all } = await peek(withPlainLineEnds(chunks), CHUNK_BYTES);
  const start = head.join('');
  const opening = start.trimStart();
  if (opening.startsWith('%PDF-')) {
    throw new UnreadableFile('The file is a PDF. Export the data as CSV, .xlsx or JSON Lines.');
  }
  if (/^<(?:\?xml|!doctype|html|table)/i.test(opening)) {
    throw new UnreadableFile('The file is HTML or XML. Open it in Excel and save it as .xlsx or CSV.');
  }
  if (opening.slice(0, 200).split('\0').length > 3) {
    throw new UnreadableFile('The file is not text. Give CSV, TSV, .xlsx, JSON or JSON Lines.');
  }
  const isEmpty = opening === '' && start.length < CHUNK_BYTES;
  const isJson = /json/i.test(ending) || /^(?:\[\s*[{\]]|\{\s*")/.test(opening);
  return isJson && !isEmpty
    ? { ...file, format: 'json', text: all, start }
    : { ...file, format: 'tables', tables: [csvTable(file, all, start, options)] };
}
