import { ALL_PAYMENT_KINDS, quoted, splitKey } from '@kessai/contracts';
import { foldHeading, isBlank, MERGED_AMOUNT, NoInputError, type Row } from '@kessai/files';
import { printable } from '../text';
import { type WholeTable, wholeTablesIn, whyUnreadable } from '../reconcile/read-table';

/** A payment's last revision that accounting has booked, and the sum of the deltas that it has booked for it. */
export interface LedgerLine {
  readonly id: string;
  readonly revision: number;
  readonly amount: string;
}

const COLUMNS = {
  id: {
    fits: (cell: string) => ALL_PAYMENT_KINDS.some((kind) => kind === splitKey(cell)[0]),
    remedy: "a payment's id",
  },
  revision: { fits: (cell: string) => /^[1-9]\d{0,8}$/.test(cell), remedy: 'a whole number from 1' },
  amount: { fits: (cell: string) => /^-?\d+$/.test(cell), remedy: 'whole yen, in digits alone' },
};

const countHeadings = (cells: readonly string[]): number =>
  cells.filter((cell) => Object.hasOwn(COLUMNS, foldHeading(cell))).length;

function linesIn(
  { rows }: WholeTable,
  refuse: (row: Row, message: string) => never,
): LedgerLine[] | undefined {
  const [top, ...rest] = rows.filter(({ cells }) => !cells.every(isBlank));
  const headings = top?.cells.map(foldHeading) ?? [];
  if (!Object.keys(COLUMNS).every((name) => headings.includes(name))) return undefined;
  const seen = new Set<string>();
  return rest.map((row) => {
    if (row.fault) refuse(row, row.fault.refusal.message);
    if (row.cells.length > headings.length)
      refuse(row, 'It has more cells than the header. Quote a cell that holds a comma.');
    const read = (name: keyof typeof COLUMNS): string => {
      const cell = row.cells[headings.indexOf(name)]?.trim() ?? '';
      return COLUMNS[name].fits(cell)
        ? cell
        : refuse(row, `${name} is ${quoted(cell)}. Give ${COLUMNS[name].remedy}.`);
    };
    if (row.merged?.includes(headings.indexOf('amount')))
      refuse(row, `amount is ${MERGED_AMOUNT.cause}. ${MERGED_AMOUNT.remedy}`);
    const id = read('id');
    if (seen.has(id))
      refuse(row, `id is ${quoted(id)} again. Give one row for each payment, with its deltas added up.`);
    seen.add(id);
    return { id, revision: Number(read('revision')), amount: String(BigInt(read('amount'))) };
  });
}

/** One unreadable row stops it: without that row, its payment would be booked again. */
export async function readLedger(path: string): Promise<LedgerLine[]> {
  const fail = (message: string): never => {
    throw new NoInputError(printable(`${path}${message}`));
  };
  const ledgers: LedgerLine[][] = [];
  try {
    for await (const table of wholeTablesIn(path, { countHeadings })) {
      const within = table.name.slice(path.length);
      const lines = linesIn(table, (row, message) => fail(`${within}, line ${row.line}: ${message}`));
      if (lines) ledgers.push(lines);
    }
  } catch (error) {
    fail(whyUnreadable(error));
  }
  if (ledgers.length === 0) {
    fail(' has no header with id, revision and amount. Give CSV or .xlsx with those columns.');
  }
  if (ledgers.filter(({ length }) => length > 0).length > 1) {
    fail(' has a ledger on several sheets or files. Join them, or hide or remove all but one.');
  }
  return ledgers.flat();
}
