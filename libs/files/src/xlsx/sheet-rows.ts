import type { Unpack } from '../archives/zip';
import type { OnBytesRead } from '../formats/content';
import type { Row } from '../table/row';
import { Merges } from '../workbook/merges';
import { type CellTables, spellNumber } from '../workbook/number-format';
import { RowBuilder } from '../workbook/row-builder';
import { RichText, unescaped } from './rich-text';
import { type Attributes, parseXml, type XmlHandler, xmlText } from './xml-parts';

const MERGE = /<(?:\w{1,50}:)?mergeCell\s+ref\s*=\s*["']([A-Z]{1,3})(\d{1,9}):[A-Z]{1,3}(\d{1,9})["']/g;
const LONGEST_MERGE_TAG = 200;

function columnIndex(reference: string): number {
  const letters = /^[A-Z]*/.exec(reference)?.[0] ?? '';
  return [...letters].reduce((index, letter) => index * 26 + letter.charCodeAt(0) - 64, 0) - 1;
}

/** A sheet lists its merges after its rows. A search finds them in a tenth of the time that parsing would take. */
async function readMerges(chunks: AsyncIterable<Buffer>): Promise<Merges> {
  const merges = new Merges();
  let rest = '';
  for await (const chunk of xmlText(chunks)) {
    const text = rest + chunk;
    let end = 0;
    for (const match of text.includes('mergeCell') ? text.matchAll(MERGE) : []) {
      const [tag, letters = '', first, last] = match;
      merges.add({ column: columnIndex(letters), firstLine: Number(first), lastLine: Number(last) });
      end = match.index + tag.length;
    }
    rest = text.slice(Math.max(end, text.length - LONGEST_MERGE_TAG));
  }
  return merges;
}

/** Turns the elements of a sheet into cells. */
class CellHandler implements XmlHandler {
  private readonly inlineText = new RichText();
  private line = 0;
  private column = -1;
  private cell: Attributes = {};
  private stored = '';
  private hasFormula = false;

  constructor(
    private readonly tables: CellTables,
    private readonly rows: RowBuilder,
  ) {}

  open(name: string, attributes: Attributes): void {
    if (name === 'row') {
      this.line = /^[1-9]\d{0,8}$/.test(attributes.r ?? '') ? Number(attributes.r) : this.line + 1;
      this.column = -1;
    } else if (name === 'c') {
      this.column = Math.max(columnIndex(attributes.r ?? ''), this.column + 1);
      this.cell = attributes;
      this.stored = '';
      this.hasFormula = false;
    } else this.inlineText.open(name);
  }

  close(name: string, text: string): void {
    if (name === 'v') this.stored = text;
    else if (name === 'f') this.hasFormula = true;
    else if (name === 'c') this.rows.addCell(this.column, this.cellText());
    else if (name === 'row') this.rows.endRow(this.line);
    else this.inlineText.close(name, text);
  }

  private cellText(): string {
    const { stored, cell, tables } = this;
    if (cell.t === 'inlineStr') return this.inlineText.take();
    if (cell.t === 'str') return unescaped(stored);
    if (stored === '') {
      if (this.hasFormula) this.rows.addFormulaWithNoResult(this.column);
      return '';
    }
    if (cell.t === 's') return tables.strings[Number(stored)] ?? '#REF!';
    if (cell.t === 'b') return stored === '1' ? 'TRUE' : 'FALSE';
    if (cell.t !== undefined && cell.t !== 'n') return stored;
    return spellNumber(stored, Number(cell.s ?? 0), tables);
  }
}

/** The pass for merges also tries the checksum, so no row of a damaged sheet is given. */
export async function* sheetRows(
  unpack: Unpack,
  tables: CellTables,
  onBytesRead?: OnBytesRead,
): AsyncGenerator<Row[], void> {
  const rows = new RowBuilder(await readMerges(unpack()));
  yield* parseXml(unpack(onBytesRead), new CellHandler(tables, rows), () => rows.take());
}
