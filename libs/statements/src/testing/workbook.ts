import { strToU8, zipSync } from 'fflate';

const RELATIONSHIPS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

const links = (type: string, targets: readonly string[]): string =>
  `<Relationships>${targets.map((target, at) => `<Relationship Id="r${at}" Type="${RELATIONSHIPS}/${type}" Target="${target}"/>`).join('')}</Relationships>`;

function sheetOf(text: string, merged: string | undefined): string {
  const cell = (value: string): string => `<c t="inlineStr"><is><t>${value}</t></is></c>`;
  const rows = text.split('\n').map((line) => `<row>${line.split(',').map(cell).join('')}</row>`);
  const merges = merged ? `<mergeCells><mergeCell ref="${merged}"/></mergeCells>` : '';
  return `<worksheet><sheetData>${rows.join('')}</sheetData>${merges}</worksheet>`;
}

/** An .xlsx file whose sheets are given as CSV with no quotes. `merged` is a range such as A2:A3, in each. */
export function workbookOf(sheets: Readonly<Record<string, string>>, merged?: string): Uint8Array {
  const names = Object.keys(sheets);
  const parts = {
    '_rels/.rels': links('officeDocument', ['xl/workbook.xml']),
    'xl/_rels/workbook.xml.rels': links(
      'worksheet',
      names.map((_, at) => `${at}.xml`),
    ),
    'xl/workbook.xml': `<workbook xmlns:r="r"><sheets>${names.map((name, at) => `<sheet name="${name}" r:id="r${at}"/>`).join('')}</sheets></workbook>`,
    ...Object.fromEntries(Object.values(sheets).map((text, at) => [`xl/${at}.xml`, sheetOf(text, merged)])),
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])));
}
