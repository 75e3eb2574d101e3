import { quoted } from '@kessai/contracts';
import type { Content, Named, OpenOptions } from '../formats/content';
import type { Row } from '../table/row';

export interface Sheet {
  readonly name: string;
  readonly hidden: boolean;
  rows(): AsyncIterable<readonly Row[]>;
}

/** Each visible sheet of a workbook, as a table. */
export function tablesOfSheets(file: Named, sheets: readonly Sheet[], options: OpenOptions): Content {
  for (const { name, hidden } of sheets) {
    if (hidden) options.onNotice?.(`${file.name}: passed over the hidden sheet ${quoted(name)}.`);
  }
  const visible = sheets.filter(({ hidden }) => !hidden);
  const amongOthers = visible.length > 1;
  const tables = visible.map((sheet) => ({
    name: amongOthers ? `${file.name} [${sheet.name}]` : file.name,
    titles: [sheet.name, ...file.titles],
    amongOthers,
    rows: sheet.rows(),
  }));
  return { ...file, format: 'tables', tables };
}
