import type { JsonObject } from '@kessai/contracts';
import { Books } from '@kessai/engine/testing';
import { buyinService } from '../service';

// Short forms for the specs. A date is `MM-DD` in 2026, when 1 June is a Monday, unless it gives its year.

const SECURITY = '9001';

export const day = (date: string): string => (date.length === 5 ? `2026-${date}` : date);

/** From `06-02 14:00`, with or without seconds. */
export function at(dayAndTime: string): string {
  const [date = '', time = ''] = dayAndTime.split(' ');
  return `${day(date)}T${time.length === 5 ? `${time}:00` : time}+09:00`;
}

const fact = (type: string, fields: JsonObject): JsonObject => ({ type, security: SECURITY, ...fields });

export const stock = fact('instrument', { kind: 'stock' });

export const clock = (time: string): JsonObject => ({ type: 'clock', time: at(time) });

export const calendarDay = (date: string, open: boolean): JsonObject => ({
  type: 'calendar-day',
  date: day(date),
  open,
});

export const price = (date: string, kind: string, value: string, more: JsonObject = {}): JsonObject =>
  fact('price', { date: day(date), kind, value, ...more });

export const event = (kind: string, date: string): JsonObject =>
  fact('corporate-event', { kind, date: day(date) });

export const directive = (kind: string, date: string, more: JsonObject = {}): JsonObject =>
  fact('directive', { kind, date: day(date), ...more });

/** The obligation's first letter is its participant. It is reported on its settlement day unless told otherwise. */
function status(side: string) {
  return (obligationId: string, due: string, unsettled: number, reported = due): JsonObject =>
    fact('delivery-status', {
      obligationId,
      participant: obligationId.charAt(0),
      side,
      settlementDate: day(due),
      date: day(reported),
      unsettled,
    });
}

export const deliver = status('deliver');
export const receive = status('receive');

/** A fails to deliver, and B to receive. */
export const fail = (quantity: number, due = '06-01', reported = due): JsonObject[] => [
  deliver('A1', due, quantity, reported),
  receive('B1', due, quantity, reported),
];

export const request = (requestId: string, time: string, quantity: number, participant = 'B'): JsonObject =>
  fact('buyin-request', { requestId, time: at(time), participant, quantity });

export const withdrawal = (withdrawalId: string, time: string, requestDate: string): JsonObject =>
  fact('buyin-withdrawal', { withdrawalId, time: at(time), participant: 'B', requestDate: day(requestDate) });

/** The offer's first letter is its participant. */
export const offer = (offerId: string, time: string, quantity: number, asked: string): JsonObject =>
  fact('buyin-offer', {
    offerId,
    time: at(time),
    participant: offerId.charAt(0),
    quantity,
    price: asked,
    account: 'own',
  });

/** B's request of 2 June for A's fail of 1 June, with the prices of its auction day, 4 June. */
export const readyForAuction = (quantity: number): JsonObject[] => [
  stock,
  ...fail(quantity),
  request('Q1', '06-02 14:00', quantity),
  price('06-04', 'close', '1000'),
  price('06-04', 'dvp-clearing', '990'),
];

export async function run(messages: readonly object[], until: string): Promise<Books> {
  const books = await new Books(buyinService).send(messages);
  return books.until(until.includes(' ') ? at(until) : day(until));
}

/** The standing results of a type, each as the named fields that it has, joined by spaces. */
export function rows(books: Books, type: Parameters<Books['standing']>[0], fields: string): string[] {
  return books.standing(type).map((result) =>
    fields
      .split(' ')
      .flatMap((field) => ((result as JsonObject)[field] as string | null | undefined) ?? [])
      .join(' ')
      .replace(/\b2026-/g, ''),
  );
}
