import type { AnyPaymentKind, Side } from '@kessai/contracts';
import { Books } from '@kessai/engine/testing';
import type { IsoDate } from '@kessai/rules';
import { clearingService } from '../service';

// Builders for the specs. 1 June 2026 is a Monday, and that June has no holiday. A trade of the 1st settles on the 3rd.

type Fields = Record<string, unknown>;

export const stock = { type: 'instrument', security: 'X1', kind: 'stock' };

/** P is Wednesday 10 June. At 3.65%, 100 yen of face accrue 0.01 yen a day. */
export const convertible = {
  ...stock,
  kind: 'convertible-bond',
  tradingUnit: '1000000',
  couponRate: '3.65',
  couponDates: ['06-10', '12-10'],
};

function trade(side: string): (tradeId: string, quantity: string, price: string, fields?: Fields) => Fields {
  return (tradeId, quantity, price, fields) => ({
    type: 'trade',
    tradeId,
    side,
    participant: 'A',
    security: stock.security,
    quantity,
    price,
    tradeDate: '2026-06-01',
    ...fields,
  });
}

export const [sale, purchase] = [trade('sell'), trade('buy')];

export function price(date: IsoDate, value: string, security = stock.security): Fields {
  return { type: 'price', security, kind: 'dvp-clearing', date, value };
}

/** The statuses of an obligation of A's, from the quantities by date. The first date is its settlement day. */
export function failing(side: Side, unsettledByDate: Record<IsoDate, string>, fields?: Fields): Fields[] {
  return Object.entries(unsettledByDate).map(([date, unsettled]) => ({
    type: 'delivery-status',
    obligationId: 'O1',
    participant: 'A',
    side,
    security: stock.security,
    settlementDate: Object.keys(unsettledByDate)[0],
    date,
    unsettled,
    ...fields,
  }));
}

export async function run(until: string, ...messages: (Fields | Fields[])[]): Promise<Books> {
  const books = await new Books(clearingService).send(messages.flat());
  return books.until(until);
}

/** What A receives in payments of one kind, by month and day. */
export function receipts(books: Books, kind: AnyPaymentKind): Record<string, string> {
  const payments = books.standing('payment').filter((payment) => payment.kind === kind);
  return Object.fromEntries(
    payments.map(({ date, payee, amount }) => [date.slice(5), payee === 'A' ? amount : `-${amount}`]),
  );
}

/** The standing alerts, as `code MM-DD`. */
export function alerts(books: Books): string[] {
  return books.standing('alert').map(({ code, date }) => `${code} ${date.slice(5)}`);
}
