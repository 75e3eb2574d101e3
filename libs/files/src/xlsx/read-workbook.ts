import { quoted } from '@kessai/contracts';
import type { Named, OpenOptions, Table } from '../formats/content';
import type { Row } from '../table/row';
import { Archive } from './archive';
import { SheetRows } from './sheet-rows';
import { openWorkbook } from './workbook';

/** Each visible sheet, as a table. */
export async function* sheetsOf(file: Named, options: OpenOptions): AsyncGenerator<Table, void> {
  const archive = await Archive.open(file.name);
  try {
    const workbook = await openWorkbook(archive);
    async function* rowsOf(part: string): AsyncGenerator<Row[]> {
      const rows = new SheetRows(workbook);
      for await (const bytesRead of archive.stream(part, rows)) {
        options.onBytesRead?.(bytesRead);
        yield rows.take();
      }
    }
    for (const { name, hidden } of workbook.sheets) {
      if (hidden) options.onNotice?.(`${file.name}: passed over the hidden sheet ${quoted(name)}.`);
    }
    const visible = workbook.sheets.filter(({ hidden }) => !hidden);
    const amongOthers = visible.length > 1;
    for (const { name, part } of visible) {
      const label = amongOthers ? `${file.name} [${name}]` : file.name;
      yield { name: label, titles: [name, ...file.titles], amongOthers, rows: rowsOf(part) };
    }
  } finally {
    archive.close();
  }
}
