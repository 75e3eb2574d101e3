import type { Zip } from '../archives/zip';
import type { OnBytesRead } from '../formats/content';
import { damaged } from '../formats/faults';
import { UnreadableFile } from '../reading';
import { type CellTables, type Meaning, meaningOf } from '../workbook/number-format';
import type { Sheet } from '../workbook/sheets';
import { RichText, unescaped } from './rich-text';
import { sheetRows } from './sheet-rows';
import { type Attributes, Parts, type Relationship } from './xml-parts';

/** Where Excel puts the parts, for a package that does not say. */
const USUAL_PARTS = {
  officeDocument: 'xl/workbook.xml',
  sharedStrings: 'xl/sharedStrings.xml',
  styles: 'xl/styles.xml',
};
const LONGEST_SHEET_NAME = 100;

/** Whether a zip file is one document, of Office or OpenDocument, and not an archive of files. */
export function isOfficePackage({ members }: Zip): boolean {
  const marks = ['_rels/.rels', 'mimetype', USUAL_PARTS.officeDocument];
  return members.some(({ name }) => marks.includes(name.toLowerCase()));
}

function partOf(kind: keyof typeof USUAL_PARTS, relationships: readonly Relationship[]): string {
  return relationships.find((each) => each.kind === kind)?.part ?? USUAL_PARTS[kind];
}

async function readStrings(parts: Parts, part: string): Promise<string[]> {
  const strings: string[] = [];
  const richText = new RichText();
  await parts.read(part, {
    open: (name) => richText.open(name),
    close: (name, text) => (name === 'si' ? strings.push(richText.take()) : richText.close(name, text)),
  });
  return strings;
}

async function readMeanings(parts: Parts, part: string): Promise<Meaning[]> {
  const codes = new Map<number, string | undefined>();
  const meanings: Meaning[] = [];
  let inCellStyles = false;
  await parts.read(part, {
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

export async function xlsxSheets(zip: Zip, onBytesRead?: OnBytesRead): Promise<Sheet[]> {
  const parts = new Parts(zip);
  const workbookPart = partOf('officeDocument', await parts.relationshipsOf());
  const listed: Attributes[] = [];
  let dateSystem: CellTables['dateSystem'] = 1900;
  if (!workbookPart.endsWith('.bin')) {
    await parts.read(workbookPart, {
      open: (name, attributes) => {
        if (name === 'workbookPr' && /^(?:1|true)$/.test(attributes.date1904 ?? '')) dateSystem = 1904;
        if (name === 'sheet') listed.push(attributes);
      },
    });
  }
  if (listed.length === 0) {
    throw new UnreadableFile('The file is a document but no .xlsx workbook. Save it as .xlsx or CSV.');
  }

  const relationships = await parts.relationshipsOf(workbookPart);
  const strings = await readStrings(parts, partOf('sharedStrings', relationships));
  const meanings = await readMeanings(parts, partOf('styles', relationships));
  const tables = { strings, meanings, dateSystem };
  const byId = new Map(relationships.map((each) => [each.id, each]));
  return listed.flatMap((attributes): Sheet[] => {
    const name = unescaped(attributes.name ?? '').slice(0, LONGEST_SHEET_NAME);
    const hidden = /hidden/i.test(attributes.state ?? '');
    const target = byId.get(Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1]);
    // A chart has no cells, and a sheet of macros is hidden and points nowhere.
    if (target ? target.kind !== 'worksheet' : hidden) return [];
    async function* rows(): ReturnType<typeof sheetRows> {
      if (!target) throw damaged(`the sheet ${name} is missing`);
      yield* sheetRows(parts.admit(target.part), tables, onBytesRead);
    }
    return [{ name, hidden, rows }];
  });
}
