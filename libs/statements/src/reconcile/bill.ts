import {
  type FileOrigin,
  headingCounter,
  NoInputError,
  Reading,
  type ReadOptions,
  readTables,
  type Table,
  type TableKind,
  tablesIn,
  totalBeside,
  WRONG_TOTAL,
  wrongTotal,
} from '@kessai/files';
import { decimal, grouped } from '@kessai/rules';
import { describeOrigin, printable } from '../text';
import {
  BILL_FIELDS,
  billLayout,
  type BillLine,
  type BillPart,
  countBillHeadings,
  type Detail,
  DETAILS,
} from './bill-layout';
import { whyUnreadable } from './read-table';

export interface Bill {
  readonly details: readonly Detail[];
  readonly lines: readonly BillLine[];
  /** What its lines of tax add. Kessai computes none. */
  readonly tax: bigint;
  /** Each total that is not the sum of its lines, with its place. */
  readonly wrongTotals: readonly string[];
}

/** What the reader of tables finds in a bill's file. */
interface Found {
  readonly parts: (BillPart & { readonly file: string })[];
  /** What a title or a cover says that the whole bill comes to. */
  readonly stated: { readonly origin: FileOrigin; readonly figure: string }[];
  readonly wrongTotals: string[];
}

/** Every line is held in memory. */
const MOST_LINES = 250_000;

export const sumOf = (lines: readonly BillLine[]): bigint =>
  lines.reduce((total, { amount }) => total + amount, 0n);
const detailsOf = (line: BillLine | undefined): Detail[] =>
  DETAILS.filter((detail) => line?.[detail] !== undefined);

function fail(message: string): never {
  throw new NoInputError(printable(message));
}

function billTables({ parts, stated }: Found): TableKind {
  return {
    countHeadings: countBillHeadings,
    headerRemedy: 'A bill needs a header with date and amount, as in: date,participant,ref,kind,amount.',
    fieldsAre: `A bill has ${BILL_FIELDS.join(', ')}.`,
    passesOverLacking: true,
    layoutOf(header, { file }) {
      const part = { file, lines: [], tax: 0n };
      parts.push(part);
      return billLayout(header, part);
    },
    onTitle({ cells, line }, { file }) {
      const total = totalBeside(cells);
      if (total) stated.push({ origin: { file, line }, figure: total.figure });
    },
  };
}

/** One unreadable row stops it: without that row, the comparison would name a charge as missing. */
async function find(path: string, options: ReadOptions): Promise<Found> {
  const found: Found = { parts: [], stated: [], wrongTotals: [] };
  const kind = billTables(found);
  const tables = tablesIn(path, { ...options, countHeadings: headingCounter(kind, options) });
  const readingOf = ({ name, titles }: Table): Reading => new Reading(name, titles, options, new Set());
  try {
    for await (const reading of readTables(tables, kind, readingOf)) {
      for (const { origin, refusal } of reading.take()) {
        const fault = `${describeOrigin(origin)}: ${refusal?.message}`;
        if (refusal?.code === WRONG_TOTAL) found.wrongTotals.push(fault);
        else fail(fault);
      }
      if (found.parts.reduce((count, { lines }) => count + lines.length, 0) > MOST_LINES)
        fail(`${path} has over ${grouped(String(MOST_LINES))} lines. Part it by period or by participant.`);
    }
  } catch (error) {
    fail(path + whyUnreadable(error));
  }
  return found;
}

export async function readBill(path: string, options: ReadOptions = {}): Promise<Bill> {
  const { parts: all, stated, wrongTotals } = await find(path, options);
  const parts = all.filter(({ lines }) => lines.length > 0);
  // Beside a table that says what its charges are, one of dates and amounts alone is its summary.
  const isDetailed = ({ lines }: BillPart): boolean => detailsOf(lines[0]).length > 0;
  const detailed = parts.filter(isDetailed);
  const main = detailed.length > 0 ? detailed : parts;
  for (const { file, lines } of detailed.length > 0 ? parts.filter((part) => !isDetailed(part)) : []) {
    stated.push({ origin: { file, line: lines[0]?.line ?? 1 }, figure: String(sumOf(lines)) });
  }

  const lines = main.flatMap((part) => part.lines);
  const details = detailsOf(lines[0]);
  const unlike = lines.find((line) => detailsOf(line).join() !== details.join());
  if (lines.length === 0) fail(`${path} has no charge under a header with date and amount.`);
  if (main.some(({ file }) => file !== main[0]?.file))
    fail(`${path} has a bill on several sheets or files. Hide or remove all but one.`);
  if (unlike) {
    fail(
      `${path}, line ${unlike.line}: The line gives other details than the first. Put each table in a file of its own.`,
    );
  }

  const [sum, tax] = [sumOf(lines), main.reduce((total, part) => total + part.tax, 0n)];
  // What is due may be stated from the other side than the lines are.
  const signs = lines.some(({ direction }) => direction) ? [1n, -1n] : [1n];
  const totals = signs.flatMap((sign) => [sum * sign, (sum + tax) * sign]);
  for (const { origin, figure } of stated) {
    if (totals.some((total) => decimal(total).eq(figure))) continue;
    wrongTotals.push(`${describeOrigin(origin)}: ${wrongTotal(figure, decimal(sum + tax)).refusal.message}`);
  }
  return { details, lines, tax, wrongTotals };
}
