import type { PaymentKind, Side } from '@kessai/contracts';
import { Books } from '@kessai/engine/testing';
import { addDays, type IsoDate } from '@kessai/rules';
import { failsService } from '../service';

// Builders for the specs. Every scenario is about one security. In 2015, 2020 and 2026 alike, 1 June is a
// Monday and June has no holiday, so one scenario can be run under several editions.

type Fields = Record<string, unknown>;

export const stock = { type: 'instrument', security: 'X1', kind: 'stock' };

export const zeroCouponConvertible = { ...stock, kind: 'convertible-bond', tradingUnit: '1000000' };

/** P is Wednesday 10 June. At 3.65%, a unit accrues exactly 100 yen a day, and its coupon is 18,250. */
export const convertible = { ...zeroCouponConvertible, couponRate: '3.65', couponDates: ['06-10', '12-10'] };

export function event(kind: string, date: IsoDate, fields: Fields = {}): Fields {
  return { type: 'corporate-event', security: stock.security, kind, date, ...fields };
}

export function price(date: IsoDate, value: string): Fields {
  return { type: 'price', security: stock.security, kind: 'dvp-clearing', date, value };
}

/** One price for a run of calendar days. A later `price` overrides it. */
export function flatPrices(from: IsoDate, days: number, value: string): Fields[] {
  return Array.from({ length: days }, (_, index) => price(addDays(from, index), value));
}

/** An obligation's statuses, from the quantities by date. The first date is its settlement day. */
function obligation(
  side: Side,
  defaults: Fields,
): (unsettledByDate: Record<IsoDate, string>, fields?: Fields) => Fields[] {
  return (unsettledByDate, fields = {}) =>
    Object.entries(unsettledByDate).map(([date, unsettled]) => ({
      type: 'delivery-status',
      side,
      security: stock.security,
      settlementDate: Object.keys(unsettledByDate)[0],
      date,
      unsettled,
      ...defaults,
      ...fields,
    }));
}

export const delivery = obligation('deliver', { obligationId: 'D1', participant: 'A' });
export const receipt = obligation('receive', { obligationId: 'R1', participant: 'B' });

export function etfSpecial(participant: string): Fields {
  return { type: 'participant', participant, etfSpecial: true };
}

export async function run(until: IsoDate, ...messages: (Fields | Fields[])[]): Promise<Books> {
  const books = await new Books(failsService).send(messages.flat());
  return books.until(until);
}

/** The amounts of one kind of payment, by month and day. */
export function amounts(books: Books, kind: PaymentKind, ref?: string): Record<string, string> {
  const payments = books.standing('payment', { kind, ...(ref && { ref }) });
  const byDay = Object.fromEntries(payments.map(({ date, amount }) => [date.slice(5), amount]));
  if (Object.keys(byDay).length < payments.length) throw new Error(`Two payments of ${kind} share a day`);
  return byDay;
}

/** The standing alerts, as `code MM-DD`. */
export function alerts(books: Books): string[] {
  return books.standing('alert').map(({ code, date }) => `${code} ${date.slice(5)}`);
}
