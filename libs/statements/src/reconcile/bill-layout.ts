import { ALL_PAYMENT_KINDS, type AnyPaymentKind, INPUTS } from '@kessai/contracts';
import {
  byWord,
  CellFault,
  cellReader,
  columnsSpelt,
  type Field,
  figureIn,
  fold,
  foldHeading,
  type Header,
  type Layout,
  OVERRIDES_REMEDY,
  type ReadColumn,
  refuseCell,
  type Refused,
  type Row,
  totalBeside,
} from '@kessai/files';
import type { IsoDate } from '@kessai/rules';
import { MarkedSigns } from './signs';

/** The columns that say which charge a line is, besides its date. A bill has any of them. */
export const DETAILS = ['kind', 'ref', 'security', 'participant', 'payer', 'payee'] as const;
export type Detail = (typeof DETAILS)[number];

export interface BillLine extends Partial<Record<Detail, string>> {
  readonly line: number;
  readonly date: IsoDate;
  /** Below zero for a credit. */
  readonly amount: bigint;
  /** How the line says which way it goes, if it does. */
  readonly direction: 'word' | 'sign' | undefined;
}

/** Each field's form, then its headings, the best first. */
const FIELDS: Readonly<Record<string, readonly [Field['form'], ...string[]]>> = {
  date: [
    'date',
    'date charge-date fail-date business-date 日付 年月日 発生日 対象日',
    '基準日 計算日 営業日',
  ],
  amount: [
    'whole',
    'amount charge charged billed 金額 請求額 請求金額',
    'ご請求額 ご請求金額 支払額 支払金額',
  ],
  kind: ['identifier', 'kind charge-type charge-kind 種類 種別 費目'],
  direction: ['identifier', 'direction 区分 受払 受払区分 支払受取区分 貸借区分 debit-credit dr-cr'],
  ref: [
    'identifier',
    'ref reference obligation obligation-id trade-id 参照番号 債務ID 債務番号 決済番号 取引ID 取引番号 約定番号',
  ],
  security: ['security', 'security security-code code ISIN 銘柄コード 証券コード コード'],
  participant: [
    'identifier',
    'participant participant-code 参加者 参加者コード 清算参加者',
    '清算参加者コード',
  ],
  payer: ['identifier', 'payer 支払方 支払人'],
  payee: ['identifier', 'payee 受取方 受取人'],
};

const SPELLINGS = Object.entries(FIELDS).map(([name, [form, ...headings]]) => ({
  field: {
    name,
    form,
    required: name !== 'direction',
    choices: [],
    measure: name === 'amount' ? 'yen' : undefined,
  } satisfies Field,
  spellings: headings.map((words) => words.split(' ').map(fold)),
}));

const HEADINGS = new Set(SPELLINGS.flatMap(({ spellings }) => spellings.flat()));

export const BILL_FIELDS = Object.keys(FIELDS);

/** A row such as "請求金額, 5000" is a summary, and no header. */
export const countBillHeadings = (cells: readonly string[]): number =>
  totalBeside(cells) ? 0 : cells.filter((cell) => HEADINGS.has(foldHeading(cell))).length;

const KINDS = new Map([
  ...ALL_PAYMENT_KINDS.map((kind) => [fold(kind), kind] as const),
  ...byWord({
    'delay-compensation': '遅延損害金 compensation',
    'delay-penalty': '遅延違約金 penalty',
    'special-delay-penalty': '特別遅延違約金 special-penalty',
    'jgb-fails-charge': 'フェイルチャージ fails-charge',
    'futures-mark': '先物値洗差金 引直差金 更新差金',
    'final-settlement': '最終決済差金 最終差金',
    'option-premium': 'オプション取引代金 オプション代金 プレミアム premium',
    'option-exercise': '権利行使差金',
    'special-clearing-charge': '特別清算料',
    'special-clearing-refund': '特別清算料返付',
  } satisfies Partial<Record<AnyPaymentKind, string>>),
]);

/** As the bill's addressee sees it. */
const DIRECTIONS = byWord({
  pays: '支払 支払い お支払 お支払い 払 請求 ご請求 pay payable debit dr',
  receives: '受取 受取り 受け取り お受取 お受取り 受 receive receivable',
  credit: '返金 還付 credit cr refund',
});

const EMPTY = new CellFault('which is empty', 'Fill it in, or remove the column or the row.');
const NOT_A_DATE = new CellFault('which is not a date', 'Write it as in 2026-06-01.');
const NOT_YEN = new CellFault('which is not whole yen', 'Write it as in 1234.');
const NO_DIRECTION = new CellFault(
  'which is neither 支払 (pay) nor 受取 (receive)',
  'Write one of those, or ignore the column with --column HEADING=.',
);

const TWO_SIGNS = new CellFault(
  'on a line that is marked as a credit, so the sign may repeat that or undo it',
  'Drop the sign, or ignore the marks with --column HEADING=.',
);

/** Reads a cell as an input's is read, and holds it to what a bill needs. */
function billCellReader(field: Field, semicolons: boolean): (cell: string) => string | CellFault {
  const read = cellReader(field, semicolons);
  const { date, security } = INPUTS.price.schema.shape;
  return (cell) => {
    // payments.csv marks with an apostrophe the text that is to be left as it is.
    const value = /^\s*'./.test(cell) && field.name !== 'amount' ? cell.trim().slice(1) : read(cell);
    if (typeof value !== 'string') return value instanceof CellFault ? value : EMPTY;
    if (field.name === 'date') return date.safeParse(value).data ?? NOT_A_DATE;
    if (field.name === 'amount') return /^(-?\d{1,30})(?:\.0+)?$/.exec(value)?.[1] ?? NOT_YEN;
    return field.name === 'security' ? (security.safeParse(value).data ?? value) : value;
  };
}

function columnsOf(header: Header): ReadColumn[] | Refused {
  const columns: ReadColumn[] = [];
  for (const { field, spellings } of SPELLINGS) {
    const indexes = columnsSpelt(spellings, header.folded);
    if (indexes.length > 1) return header.refuseDuplicate(field.name, indexes);
    columns.push(...indexes.map((index) => ({ ...header.column(field.name, index), field })));
  }
  const missing = ['date', 'amount'].filter((name) => !columns.some(({ field }) => field.name === name));
  if (missing.length === 0) return columns;
  const message = `The header has no column for ${missing.join(' or ')}, which a bill needs. ${OVERRIDES_REMEDY}`;
  return { refusal: { code: 'missing-column', field: missing[0] ?? null, message } };
}

/** What stands under one header. */
export interface BillPart {
  readonly lines: BillLine[];
  tax: bigint;
}

/** Reads the rows under a header into `part`. */
export function billLayout(header: Header, part: BillPart): Layout | Refused {
  const columns = columnsOf(header);
  if ('refusal' in columns) return columns;
  const readers = columns.map((column) => ({
    ...column,
    read: billCellReader(column.field, header.hasSemicolons),
  }));
  const columnOf = (name: string): (typeof readers)[number] | undefined =>
    readers.find(({ field }) => field.name === name);
  const [amountColumn, directionColumn] = [columnOf('amount'), columnOf('direction')];
  const directionOf = ({ cells }: Row): string | undefined =>
    DIRECTIONS.get(fold(cells[directionColumn?.index ?? -1] ?? ''));
  // The one kind of payment that is of no security.
  const kindColumn = columnOf('kind');
  const isTradeAmount = ({ cells }: Row): boolean =>
    KINDS.get(fold(cells[kindColumn?.index ?? -1] ?? '')) === 'trade-amount';
  // A payer or a payee already says who receives.
  const namesPayer = columnOf('payer') !== undefined || columnOf('payee') !== undefined;
  const credits = namesPayer ? ['credit'] : ['credit', 'receives'];
  const isMarkedCredit = (row: Row): boolean => credits.includes(directionOf(row) ?? '');
  const signs = new MarkedSigns();
  let marked: Row | undefined;
  /** Whether the line's figure is to be taken off, having no sign that does so. */
  const isCredit = (row: Row): boolean => signs.ofCharge === undefined && isMarkedCredit(row);

  function read(row: Row): Refused[] {
    const cells: Record<string, string> = {};
    for (const { field, index, label, read } of readers) {
      const cell = row.cells[index] ?? '';
      const value = field.name === 'security' && isTradeAmount(row) ? '' : read(cell);
      if (value instanceof CellFault) return [refuseCell(label, cell, value)];
      cells[field.name] = value;
    }
    const { date = '', amount = '', direction: word, ...details } = cells;
    const direction = directionOf(row);
    const figure = BigInt(amount);
    // 区分 holds a direction on some bills, and a kind on others.
    if (word !== undefined && !direction) {
      if (details.kind !== undefined) return [refuseCell(directionColumn?.label ?? '', word, NO_DIRECTION)];
      details.kind = word;
    }
    // A kind that Kessai does not compute, such as a fee, is kept: it is an extra charge, not a fault in the file.
    if (details.kind !== undefined) details.kind = KINDS.get(fold(details.kind)) ?? details.kind;
    if (isCredit(row) && figure < 0n) return [refuseCell(amountColumn?.label ?? '', amount, TWO_SIGNS)];
    part.lines.push({
      ...details,
      line: row.line,
      date,
      amount: figure * (signs.ofCharge ?? (isCredit(row) ? -1n : 1n)),
      direction: direction ? 'word' : figure < 0n ? 'sign' : undefined,
    });
    return [];
  }

  return {
    read,
    columns: columns.filter(({ index }) => !header.isSet(index)),
    isCredit,
    inspect(row) {
      if (namesPayer || !directionColumn) return;
      // A ditto mark repeats the word above.
      if (directionOf(row)) marked = row;
      if (!marked) return;
      const figure = figureIn(row.cells[amountColumn?.index ?? -1] ?? '', header.hasSemicolons);
      if (typeof figure === 'string') signs.add(Math.sign(Number(figure)), isMarkedCredit(marked));
    },
    onTax({ cells }) {
      const tax = amountColumn?.read(cells[amountColumn.index] ?? '');
      if (typeof tax === 'string') part.tax += BigInt(tax) * (signs.ofCharge ?? 1n);
    },
  };
}
