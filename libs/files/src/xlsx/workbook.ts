import { posix } from 'node:path';
import { UnreadableFile } from '../reading';
import type { Archive } from './archive';
import { type Meaning, meaningOf } from './number-format';

export interface Sheet {
  readonly name: string;
  readonly part: string;
  readonly hidden: boolean;
}

/** What is needed to read a workbook's sheets. */
export interface Workbook {
  readonly sheets: readonly Sheet[];
  readonly strings: readonly string[];
  /** By a cell's style number. */
  readonly meanings: readonly Meaning[];
  readonly dateSystem: 1900 | 1904;
}

const WORKBOOK_PART = 'xl/workbook.xml';

/** Excel's own limit, and far above any field's. */
const LONGEST_CELL = 32_767;
const LONGEST_SHEET_NAME = 100;

/** Gathers the runs of a string. Japanese Excel stores the reading (furigana) beside them, which is no part of it. */
export class RichText {
  private text = '';
  private inReading = false;

  open(name: string): void {
    if (name === 'rPh') this.inReading = true;
  }

  close(name: string, text: string): void {
    if (name === 'rPh') this.inReading = false;
    if (name === 't' && !this.inReading && this.text.length < LONGEST_CELL) this.text += text;
  }

  take(): string {
    const text = this.text.slice(0, LONGEST_CELL);
    this.text = '';
    return text.replace(/_x([0-9A-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
  }
}

async function readStrings(archive: Archive, part: string): Promise<string[]> {
  const strings: string[] = [];
  const richText = new RichText();
  await archive.read(part, {
    open: (name) => richText.open(name),
    close: (name, text) => (name === 'si' ? strings.push(richText.take()) : richText.close(name, text)),
  });
  return strings;
}

async function readMeanings(archive: Archive, part: string): Promise<Meaning[]> {
  const codes = new Map<number, string | undefined>();
  const meanings: Meaning[] = [];
  let inCellStyles = false;
  await archive.read(part, {
    open: (name, { numFmtId, formatCode }) => {
      const id = Number(numFmtId);
      if (name === 'numFmt') codes.set(id, formatCode);
      if (name === 'cellXfs') inCellStyles = true;
      if (name === 'xf' && inCellStyles) meanings.push(meaningOf(id, codes.get(id)));
    },
    close: (name) => (inCellStyles &&= name !== 'cellXfs'),
  });
  return meanings;
}

export async function openWorkbook(archive: Archive): Promise<Workbook> {
  if (!archive.has(WORKBOOK_PART)) {
    throw new UnreadableFile(
      'The file is a zip archive but no .xlsx workbook. Unpack it, or save it as .xlsx or CSV.',
    );
  }
  const worksheets = new Map<string | undefined, string>();
  const parts = new Map<string, string>();
  await archive.read('xl/_rels/workbook.xml.rels', {
    open: (_, { Id, Type = '', Target = '' }) => {
      const part = posix.resolve('/xl', Target).slice(1);
      if (Type.endsWith('/worksheet')) worksheets.set(Id, part);
      else parts.set(posix.basename(Type), part);
    },
  });

  const sheets: Sheet[] = [];
  let dateSystem: Workbook['dateSystem'] = 1900;
  await archive.read(WORKBOOK_PART, {
    open: (name, attributes) => {
      if (name === 'workbookPr' && /^(?:1|true)$/.test(attributes.date1904 ?? '')) dateSystem = 1904;
      if (name !== 'sheet') return;
      const part = worksheets.get(Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1]);
      const sheetName = (attributes.name ?? '').slice(0, LONGEST_SHEET_NAME);
      if (part) sheets.push({ name: sheetName, part, hidden: /hidden/i.test(attributes.state ?? '') });
    },
  });
  const strings = await readStrings(archive, parts.get('sharedStrings') ?? 'xl/sharedStrings.xml');
  const meanings = await readMeanings(archive, parts.get('styles') ?? 'xl/styles.xml');
  return { sheets, strings, meanings, dateSystem };
}
