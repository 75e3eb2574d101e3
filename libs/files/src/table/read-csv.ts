import type { Named, OpenOptions, Table } from '../formats/content';
import { LineCutter } from '../text/lines';
import type { Row } from './row';
import { RowCutter } from './row-cutter';

const DELIMITERS = [',', '\t', ';', '|'];
const SAMPLE_LINES = 50;

/** Excel's way of naming the delimiter, on the first line. */
const SEP_LINE = /^"?sep=([^\n"\w])"?[,;\t]*(?=\n)/i;

/** The delimiter under which some row makes most sense as a header. Counting marks would trip on 1,000. */
function findDelimiter(start: string, options: OpenOptions): string {
  const sample = start.split('\n', SAMPLE_LINES).map((text, index) => ({ number: index + 1, text }));
  const scores = DELIMITERS.map((delimiter) => {
    const rows = new RowCutter(delimiter).write(sample, true);
    return Math.max(0, ...rows.map(({ cells }) => options.countHeadings(cells)));
  });
  return DELIMITERS[scores.indexOf(Math.max(...scores))] ?? ',';
}

/** `start` is the first of the text, which `chunks` gives again. */
export function csvTable(
  file: Named,
  chunks: AsyncIterable<string>,
  start: string,
  options: OpenOptions,
): Table {
  const declared = SEP_LINE.exec(start)?.[1];
  const delimiter = declared ?? findDelimiter(start, options);
  async function* rows(): AsyncGenerator<Row[]> {
    const lines = new LineCutter();
    const cutter = new RowCutter(delimiter);
    for await (const chunk of chunks) {
      yield cutter.write(lines.write(chunk).filter(({ number }) => !declared || number > 1));
    }
    yield cutter.write(lines.end(), true);
  }
  return { ...file, delimiter, amongOthers: false, rows: rows() };
}
