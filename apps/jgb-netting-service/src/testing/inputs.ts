import { Books } from '@kessai/engine/testing';
import { jgbNettingService } from '../service';

// Messages for the tests. Unless a test says otherwise, trades settle on Friday 12 June 2026.

export const EVE = '2026-06-11';
export const DAY = '2026-06-12';

export const at = (date: string, time: string): string => `${date}T${time}:00+09:00`;
export const clock = (date: string, time: string): object => ({ type: 'clock', time: at(date, time) });
export const millions = (count: number): string => String(BigInt(count) * 1_000_000n);

/** `route` is the deliverer and the receiver, such as `AB`. Face and amount are in millions of yen. */
export function trade(
  tradeId: string,
  route: string,
  face: number,
  amount: number,
  more: object = {},
): object {
  return {
    type: 'jgb-trade',
    tradeId,
    security: 'G1',
    deliverer: route[0],
    receiver: route[1],
    face: millions(face),
    amount: millions(amount),
    tradeDate: '2026-06-01',
    settlementDate: DAY,
    ...more,
  };
}

export function agreement(scheme: string, more: object = {}): object {
  return { type: 'jgb-agreement', parties: ['A', 'B'], scheme, ...more };
}

export function status(tradeId: string, date: string, unsettled: number): object {
  return { type: 'jgb-status', tradeId, date, unsettled: millions(unsettled) };
}

export function bond(more: object = {}): object {
  return { type: 'instrument', security: 'G1', kind: 'government-bond', maturityDate: '2036-03-20', ...more };
}

export async function run(messages: readonly object[], until: string): Promise<Books> {
  const books = await new Books(jgbNettingService).send(messages);
  return books.until(until);
}

/** The standing instructions, each as its scheme and legs, such as `pair-off T1 T2.3` for T2's third part. */
export function outline(books: Books): string[] {
  return books
    .standing('jgb-instruction')
    .map(({ scheme, legs }) =>
      [scheme, ...legs.map(({ tradeId, part }) => (part > 1 ? `${tradeId}.${part}` : tradeId))].join(' '),
    )
    .sort();
}
