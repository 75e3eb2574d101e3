import { quoted } from '@kessai/contracts';
import { type Reading, type Steps, UnreadableFile } from '../reading';
import { TableReader } from '../table/table-reader';
import { Archive } from './archive';
import { SheetRows } from './sheet-rows';
import { openWorkbook } from './workbook';

/** Reads each visible sheet as a table. Among several, one with no header is taken for a cover or notes. */
export async function* readWorkbook(book: Reading, onBytesRead: (bytes: number) => void): Steps {
  const archive = await Archive.open(book.file);
  try {
    const workbook = await openWorkbook(archive);
    const visible = workbook.sheets.filter(({ hidden }) => !hidden);
    for (const { name, hidden } of workbook.sheets) {
      if (hidden) book.notice(`passed over the hidden sheet ${quoted(name)}.`);
    }

    let tables = 0;
    for (const { name, part } of visible) {
      const alone = visible.length === 1;
      const reading = book.forSheet(name, alone);
      const passOver = (): void => reading.notice('passed over, since it has no header that is known.');
      const table = new TableReader(reading, undefined, alone ? undefined : passOver);
      const rows = new SheetRows(workbook);
      for await (const bytesRead of archive.stream(part, rows)) {
        table.write(rows.take());
        onBytesRead(bytesRead);
        yield reading;
      }
      if (table.end() || alone) tables += 1;
      yield reading;
      reading.sumUp();
    }
    if (tables === 0) {
      throw new UnreadableFile(
        'No sheet has a header that is known. Add one; "kessai template <type>" prints it.',
      );
    }
  } finally {
    archive.close();
  }
}
