import { INPUTS, PAYMENT_KINDS, type PaymentKind, quoted } from '@kessai/contracts';
import {
  byWord,
  CellFault,
  type Encoding,
  fold,
  foldHeading,
  Header,
  isBlank,
  MERGED_AMOUNT,
  NoInputError,
  readDate,
  readNumber,
  type Row,
} from '@kessai/files';
import type { IsoDate } from '@kessai/rules';
import { printable } from '../text';
import { type WholeTable, wholeTablesIn, whyUnreadable } from './read-table';

/** The columns that say which charge a line is, besides its date. A bill has any of them. */
export const DETAILS = ['kind', 'ref', 'security', 'participant', 'payer', 'payee'] as const;
export type Detail = (typeof DETAILS)[number];

export interface BillLine extends Partial<Record<Detail, string>> {
  readonly line: number;
  readonly date: IsoDate;
  readonly amount: bigint;
}

export interface Bill {
  readonly details: readonly Detail[];
  readonly lines: readonly BillLine[];
}

const HEADINGS = byWord({
  date: 'date charge-date fail-date business-date 日付 年月日 発生日 対象日',
  amount: 'amount charge charged billed 金額 請求額 請求金額',
  kind: 'kind charge-type charge-kind 種類 種別 区分 費目',
  ref: 'ref reference obligation obligation-id trade-id 参照番号 債務ID 債務番号 決済番号 取引ID 取引番号 約定番号',
  security: 'security security-code code ISIN 銘柄コード 証券コード コード',
  participant: 'participant participant-code 参加者 参加者コード 清算参加者',
  payer: 'payer 支払方 支払人',
  payee: 'payee 受取方 受取人',
});

const KINDS = new Map([
  ...PAYMENT_KINDS.map((kind) => [fold(kind), kind] as const),
  ...byWord({
    'delay-compensation': '遅延損害金 compensation',
    'delay-penalty': '遅延違約金 penalty',
    'special-delay-penalty': 'special-penalty',
    'jgb-fails-charge': 'フェイルチャージ fails-charge',
  } satisfies Partial<Record<PaymentKind, string>>),
]);

const TOTAL = /^(?:(?:grand|sub)?total|合計|小計|総計|計)$/;
const MOST_TITLE_ROWS = 30;

const countHeadings = (cells: readonly string[]): number =>
  cells.filter((cell) => HEADINGS.has(foldHeading(cell))).length;

function readDay(text: string): string | CellFault {
  const date = readDate(text);
  if (date instanceof CellFault || INPUTS.price.schema.shape.date.safeParse(date).success) return date;
  return new CellFault('which is not a date', 'Write it as in 2026-06-01.');
}

function readYen(text: string, semicolons: boolean): string | CellFault {
  const amount = readNumber(text, 'whole', semicolons);
  if (amount instanceof CellFault) return amount;
  return (
    /^(-?\d+)(?:\.0+)?$/.exec(amount)?.[1] ?? new CellFault('which is not whole yen', 'Write it as in 1234.')
  );
}

function readCell(column: string, cell: string, semicolons: boolean): string | CellFault {
  const narrow = cell.normalize('NFKC');
  if (cell === '') return new CellFault('which is empty', 'Fill it in, or remove the column or the row.');
  if (column === 'date') return readDay(narrow);
  if (column === 'amount') return readYen(narrow, semicolons);
  // A kind that Kessai does not compute, such as a fee, is kept: it is an extra charge, not a fault in the file.
  if (column === 'kind') return KINDS.get(fold(cell)) ?? cell;
  // payments.csv marks text with an apostrophe.
  if (column !== 'security') return cell.replace(/^'/, '');
  const code = narrow.replace(/^'/, '');
  return INPUTS.price.schema.shape.security.safeParse(code).data ?? code;
}

function billIn(
  { rows, delimiter }: WholeTable,
  refuse: (row: Row, message: string) => never,
): Bill | undefined {
  const columnsIn = ({ cells }: Row): (string | undefined)[] =>
    cells.map((cell) => HEADINGS.get(foldHeading(cell)));
  const isHeader = (row: Row): boolean => ['date', 'amount'].every((name) => columnsIn(row).includes(name));
  const top = rows.slice(0, MOST_TITLE_ROWS).find(isHeader);
  if (!top) return undefined;
  const header = new Header(top.cells, delimiter);
  const columns = columnsIn(top);
  const twice = columns.find((name, index) => name !== undefined && columns.indexOf(name) < index);
  if (twice) refuse(top, `Two columns give ${twice}. Remove or rename one.`);

  const lines = rows.slice(rows.indexOf(top) + 1).flatMap((row): BillLine[] => {
    if (row.fault) refuse(row, row.fault.refusal.message);
    const first = row.cells.find((cell) => !isBlank(cell));
    const isDated = /\d/.test(row.cells[columns.indexOf('date')]?.normalize('NFKC') ?? '');
    if (first === undefined || (!isDated && (TOTAL.test(fold(first)) || row.text === top.text))) return [];
    const misfit = header.misfit(row);
    if (misfit) refuse(row, misfit.refusal.message);
    const cells: Record<string, string> = {};
    for (const [index, column] of columns.entries()) {
      if (column === undefined) continue;
      const cell = row.cells[index]?.trim() ?? '';
      const isRepeated = column === 'amount' && row.merged?.includes(index);
      const value = isRepeated ? MERGED_AMOUNT : readCell(column, cell, delimiter === ';');
      if (typeof value === 'string') cells[column] = value;
      else refuse(row, `${header.labelOf(index)} is ${quoted(cell)}, ${value.cause}. ${value.remedy}`);
    }
    return [{ ...cells, line: row.line, date: cells.date ?? '', amount: BigInt(cells.amount ?? '') }];
  });
  if (lines.length === 0) refuse(top, 'There is no charge under the header.');
  return { details: DETAILS.filter((detail) => columns.includes(detail)), lines };
}

/** One unreadable row stops it: without that row, the comparison would name a charge as missing. */
export async function readBill(path: string, encoding?: Encoding): Promise<Bill> {
  const fail = (message: string): never => {
    throw new NoInputError(printable(`${path}${message}`));
  };
  const bills: Bill[] = [];
  try {
    for await (const table of wholeTablesIn(path, { encoding, countHeadings })) {
      const bill = billIn(table, (row, message) => fail(`, line ${row.line}: ${message}`));
      if (bill) bills.push(bill);
    }
  } catch (error) {
    fail(whyUnreadable(error));
  }
  if (bills.length > 1) fail(' has a bill on several sheets. Hide all but one.');
  return (
    bills[0] ??
    fail(
      ' has no header with date and amount. Give CSV or .xlsx headed as in: date,participant,ref,kind,amount',
    )
  );
}
