import type { Named, OpenOptions, Table } from '../formats/content';
import { type Line, LineCutter } from '../text/lines';
import type { Row } from './row';
import { RowCutter } from './row-cutter';

const DELIMITERS = [',', '\t', ';', '|'];
const SAMPLE_LINES = 50;
const MOST_LINES_SHOWN = 5;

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

/** Whether a quoted cell has a later line with a delimiter in it, as it would if two stray quotes had met. */
function mayHoldRows({ text, cells }: Row, delimiter: string): boolean {
  return (
    text.includes('\n') &&
    cells.some((cell) => cell.includes('\n') && cell.includes(delimiter, cell.indexOf('\n')))
  );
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
    const doubtful: number[] = [];
    const cut = (some: readonly Line[], atEnd: boolean): Row[] => {
      const rows = cutter.write(
        some.filter(({ number }) => !declared || number > 1),
        atEnd,
      );
      for (const row of rows) {
        if (doubtful.length <= MOST_LINES_SHOWN && mayHoldRows(row, delimiter)) doubtful.push(row.line);
      }
      return rows;
    };
    for await (const chunk of chunks) yield cut(lines.write(chunk), false);
    yield cut(lines.end(), true);
    if (doubtful.length === 0) return;
    const where =
      doubtful.slice(0, MOST_LINES_SHOWN).join(', ') +
      (doubtful.length > MOST_LINES_SHOWN ? ' and later' : '');
    options.onNotice?.(
      `${file.name}: several lines in quotes were read as one cell, from line ${where}. If they are rows, mend the quotes.`,
    );
  }
  return { ...file, delimiter, amongOthers: false, rows: rows() };
}
