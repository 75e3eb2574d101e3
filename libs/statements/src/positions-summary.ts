import { SIDES } from '@kessai/contracts';
import { grouped } from '@kessai/rules';
import type { Positions } from './digest/positions';
import { totalOf } from './digest/tally';
import { counted } from './text';

/** The summary's rows for futures and options. */
export function positionRows({ held, deliveries, cash }: Positions): [text: string, amount?: bigint][] {
  const { date, day } = held;
  const rows: ReturnType<typeof positionRows> = [];
  if (date !== '')
    rows.push([
      `${counted(day.open, 'open position')} in ${counted(day.accounts.size, 'account')} on ${date}`,
    ]);
  if (day.exercised + day.assigned > 0n)
    rows.push([
      `Contracts exercised that day: ${grouped(day.exercised)}; assigned: ${grouped(day.assigned)}`,
    ]);
  if (day.margin.count > 0) rows.push(['When-issued margin', day.margin.amount]);
  if (cash.size > 0) {
    const kinds = [...cash.values()];
    rows.push(
      ['Paid to JSCC, all days', totalOf(kinds.map(({ paid }) => paid))],
      ['Received from JSCC, all days', totalOf(kinds.map(({ received }) => received))],
    );
  }
  for (const side of SIDES) {
    const { count, amount } = deliveries.day.face[side];
    if (count > 0) rows.push([`Face to ${side} on ${deliveries.date}`, amount]);
  }
  return rows;
}
