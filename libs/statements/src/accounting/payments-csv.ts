import type { Payment } from '@kessai/contracts';
import { mayBePayment, partiesTo, PAYMENT_TOPICS, revisionsOn } from '../results/revisions';
import type { ResultSource } from '../results/source';

export interface PaymentsOptions {
  readonly participant?: string;
  /** A row for every revision, with its delta, in place of one for each payment that stands. */
  readonly revisions?: boolean;
}

/** Without it, Japanese Excel reads the file as Shift_JIS. */
const BYTE_ORDER_MARK = '\ufeff';
const CHUNK_CHARACTERS = 64 * 1024;

const STANDING_COLUMNS = [
  'date',
  'postedOn',
  'kind',
  'payer',
  'payee',
  'security',
  'ref',
  'amount',
  'revision',
  'rule',
  'edition',
  'formula',
  'id',
] as const;

type Column = (typeof STANDING_COLUMNS)[number] | 'delta';

const REVISION_COLUMNS = STANDING_COLUMNS.flatMap((column): Column[] =>
  column === 'amount' ? [column, 'delta'] : [column],
);

const VALUE_COLUMNS: readonly string[] = ['date', 'postedOn', 'amount', 'delta', 'revision', 'edition'];

const STARTS_A_FORMULA = /^[\s=+\-@'−]/;
const SAFE_NUMBER = /^[1-9]\d{0,10}$/;

/** What Excel would turn into a number, a date or a truth value: 0012, 1E5, 1-2, MAR-26, R8.5.1, TRUE. */
const LOOKS_LIKE_A_VALUE = [
  /^[\d\s.,:/%()$¥\\年月日+-]+(?:e[+-]?\d+|(?<=\s|:\d+)[ap]m?)?$/i,
  /^[\d\s/-]*(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*[\d\s/-]*$/i,
  /^[mtshr]\d+[./-]\d+[./-]\d+$|^(?:true|false)$/i,
];

function textCell(text: string): string {
  // Japanese Excel takes full-width signs and digits for the usual ones.
  const narrow = text.normalize('NFKC');
  const isChanged = !SAFE_NUMBER.test(text) && LOOKS_LIKE_A_VALUE.some((pattern) => pattern.test(narrow));
  const cell = isChanged || STARTS_A_FORMULA.test(narrow) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
}

export async function* paymentsCsv(
  source: ResultSource,
  options: PaymentsOptions = {},
): AsyncGenerator<string> {
  const { participant, revisions } = options;
  const columns: readonly Column[] = revisions ? REVISION_COLUMNS : STANDING_COLUMNS;
  let chunk = `${BYTE_ORDER_MARK}${columns.join(',')}\r\n`;
  for await (const { result, stands } of revisionsOn(source, PAYMENT_TOPICS, mayBePayment)) {
    if (result.type !== 'payment' || !(stands || revisions)) continue;
    if (participant !== undefined && !partiesTo(result).includes(participant)) continue;
    const shown: Payment = result.void ? { ...result, formula: `void; it was ${result.formula}` } : result;
    const cells = columns.map((column) =>
      VALUE_COLUMNS.includes(column) ? String(shown[column]) : textCell(String(shown[column] ?? '')),
    );
    chunk += `${cells.join(',')}\r\n`;
    if (chunk.length < CHUNK_CHARACTERS) continue;
    yield chunk;
    chunk = '';
  }
  yield chunk;
}
