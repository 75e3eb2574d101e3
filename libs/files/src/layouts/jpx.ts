import type { InstrumentKind } from '@kessai/contracts';
import { fold } from '../cells/words';
import { type Reading, refused, type Refused } from '../reading';
import { factReader } from '../table/fact-reader';
import type { Header } from '../table/header';
import { columnsNaming, PRICE_HEADINGS, SEGMENT_HEADING } from '../table/headings';
import type { RowReader } from '../table/row';

const TOPIX_500 = /core30|large70|mid400/;

/** Notes, JDRs and trusts of metal are listed among funds and shares, and only their names tell them apart. */
const TRUST_CERTIFICATE = /etn|jdr|上場信託\(現物/;

function kindOf(segment: string, name: string): InstrumentKind | undefined {
  if (/^etf|外国株/.test(segment) && TRUST_CERTIFICATE.test(name)) return 'trust-certificate';
  if (/内国株|外国株|^promarket/.test(segment)) return 'stock';
  if (segment.startsWith('etf')) return 'investment-trust';
  if (segment.startsWith('reit')) return 'investment-security';
  return segment === '出資証券' && name.includes('優先出資') ? 'preferred-equity' : undefined;
}

/** JPX's list of issues on the Tokyo Stock Exchange, data_j. */
export function listedIssues(header: Header, reading: Reading): RowReader | Refused | undefined {
  const { folded } = header;
  const segmentIndex = folded.indexOf(SEGMENT_HEADING);
  const [codeIndex] = columnsNaming('security', folded);
  if (segmentIndex < 0 || codeIndex === undefined) return undefined;
  if (folded.some((heading) => PRICE_HEADINGS.has(heading))) return undefined;
  const [nameIndex] = columnsNaming('name', folded);
  const sizeIndex = folded.indexOf('規模区分');
  if (nameIndex === undefined || sizeIndex < 0) {
    return refused(
      'missing-column',
      "JPX's list needs its columns 銘柄名 and 規模区分. Use it as it was downloaded.",
    );
  }
  const readIssue = factReader('instrument', [
    header.column('security', codeIndex),
    header.column('name', nameIndex),
  ]);

  return (row) => {
    if (row.cells.length <= sizeIndex) {
      return [
        refused('too-few-cells', 'The row stops before 規模区分. Download the list again.', '規模区分'),
      ];
    }
    const cell = (index: number): string => fold(row.cells[index] ?? '');
    const kind = kindOf(cell(segmentIndex), cell(nameIndex));
    if (kind === undefined) {
      reading.tally(row.line, 'skipped for a segment that matches no kind of instrument');
      return [];
    }
    if (cell(segmentIndex).startsWith('etf')) {
      reading.tally(row.line, 'of ETFs and ETNs taken to trade in units of 1, since the list gives no unit');
      return [readIssue(row, { kind, tickTable: 'etf-unit-1' })];
    }
    return [readIssue(row, { kind, tickTable: TOPIX_500.test(cell(sizeIndex)) ? 'topix500' : 'standard' })];
  };
}
