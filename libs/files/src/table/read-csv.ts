import type { Reading, Steps } from '../reading';
import { LineCutter } from '../text/lines';
import { isJsdaRow } from '../layouts/jsda';
import { countKnownHeadings } from './headings';
import { RowCutter } from './row-cutter';
import { TableReader } from './table-reader';

const DELIMITERS = [',', '\t', ';', '|'];
const SAMPLE_LINES = 50;

/** Excel's way of naming the delimiter, on the first line. */
const SEP_LINE = /^"?sep=([^\n"\w])"?[,;\t]*(?=\n)/i;

/** The delimiter under which some row makes most sense as a header. Counting marks would trip on 1,000. */
function findDelimiter(start: string): string {
  const sample = start.split('\n', SAMPLE_LINES).map((text, index) => ({ number: index + 1, text }));
  const scores = DELIMITERS.map((delimiter) => {
    const rows = new RowCutter(delimiter).write(sample, true);
    return Math.max(
      0,
      ...rows.map(({ cells }) => (isJsdaRow(cells) ? cells.length : countKnownHeadings(cells))),
    );
  });
  return DELIMITERS[scores.indexOf(Math.max(...scores))] ?? ',';
}

export async function* readCsv(chunks: AsyncIterable<string>, start: string, reading: Reading): Steps {
  const declared = SEP_LINE.exec(start)?.[1];
  const delimiter = declared ?? findDelimiter(start);
  const lines = new LineCutter();
  const rows = new RowCutter(delimiter);
  const table = new TableReader(reading, delimiter);
  for await (const chunk of chunks) {
    table.write(rows.write(lines.write(chunk).filter(({ number }) => !declared || number > 1)));
    yield reading;
  }
  table.write(rows.write(lines.end(), true));
  table.end();
}
