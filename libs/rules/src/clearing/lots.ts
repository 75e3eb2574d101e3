import type { CashStream, Draft, Stream } from '@kessai/contracts';
import type { Calendar } from '../calendar/calendar';
import type { IsoDate } from '../calendar/dates';
import { groupBy } from '../common/collections';
import type { Instrument } from '../market/instrument';
import { contractAmounts, settlementDayOf, streamOf, type Terms, type Trade } from './trade';
import { doubtsAbout, obstacleTo, type Problem, tradeAlerts } from './trade-checks';

/** One participant's trades of one day in a security, added up. Plain JSON, and short, since a day has very many. */
export type Lot = readonly [
  security: string,
  stream: Stream,
  trades: number,
  sold: string,
  soldFor: string,
  bought: string,
  boughtFor: string,
];

export interface Lots {
  readonly lots: readonly { readonly date: IsoDate; readonly lot: Lot }[];
  /** The settlements that lack a trade which waits. */
  readonly waiting: readonly { readonly date: IsoDate; readonly stream: CashStream }[];
  readonly alerts: readonly Draft<'alert'>[];
}

function addUp(trades: readonly Trade[], amounts: readonly bigint[], security: string, stream: Stream): Lot {
  const totals = { sell: { quantity: 0n, amount: 0n }, buy: { quantity: 0n, amount: 0n } };
  trades.forEach(({ side, quantity, amount }, index) => {
    totals[side].quantity += BigInt(quantity);
    totals[side].amount += BigInt(amount ?? amounts[index] ?? 0);
  });
  const { sell, buy } = totals;
  return [
    security,
    stream,
    trades.length,
    `${sell.quantity}`,
    `${sell.amount}`,
    `${buy.quantity}`,
    `${buy.amount}`,
  ];
}

function streamsLacking(terms: Terms, instrument: Instrument | undefined): Stream[] {
  if (instrument) return instrument.kind === 'government-bond' ? [] : [streamOf(terms, instrument)];
  return terms.sameDay ? ['same-day'] : ['dvp', 'non-dvp'];
}

/** Art. 46: sorts a participant's trades of one day in one security by when and how they settle. */
export function lotsOf(
  trades: readonly Trade[],
  instrument: Instrument | undefined,
  calendar: Calendar,
): Lots {
  const lots: Lots['lots'][number][] = [];
  const waiting: Lots['waiting'][number][] = [];
  const problems: Problem[] = [];
  for (const alike of groupBy(trades, ({ sameDay, settlementDate }) => sameDay || settlementDate).values()) {
    const [terms] = alike;
    if (!terms) continue;
    const date = settlementDayOf(terms, instrument, calendar);
    const obstacle = obstacleTo(alike, instrument, date, calendar);
    if (obstacle || !instrument) {
      if (obstacle) problems.push(obstacle);
      for (const stream of streamsLacking(terms, instrument))
        waiting.push({ date: calendar.onOrAfter(date), stream });
      if (!instrument && !terms.sameDay)
        waiting.push({ date: calendar.next(calendar.onOrAfter(terms.tradeDate)), stream: 'derivatives' });
      continue;
    }
    const amounts = alike.map(contractAmounts(instrument, calendar, date));
    lots.push({ date, lot: addUp(alike, amounts, terms.security, streamOf(terms, instrument)) });
    problems.push(...doubtsAbout(alike, amounts, instrument, date, calendar));
  }
  return { lots, waiting, alerts: tradeAlerts(problems) };
}
