import { type Draft, joinKey, type Side, type Stream } from '@kessai/contracts';
import type { IsoDate } from '../calendar/dates';
import { groupBy } from '../common/collections';
import { grouped } from '../money/decimal';
import type { Lot } from './lots';
import type { Part } from './parts';
import { ARTICLES, cite, deadlineOf } from './timetable';

/** All of a participant's trades in a security and stream that settle on one day. */
export interface Net {
  readonly security: string;
  readonly stream: Stream;
  readonly trades: number;
  readonly sold: bigint;
  readonly soldFor: bigint;
  readonly bought: bigint;
  readonly boughtFor: bigint;
}

export function netsOf(lots: readonly Lot[]): Net[] {
  const nets = new Map<string, Net>();
  for (const [security, stream, trades, sold, soldFor, bought, boughtFor] of lots) {
    const key = `${stream} ${security}`;
    const before = nets.get(key);
    nets.set(key, {
      security,
      stream,
      trades: trades + (before?.trades ?? 0),
      sold: BigInt(sold) + (before?.sold ?? 0n),
      soldFor: BigInt(soldFor) + (before?.soldFor ?? 0n),
      bought: BigInt(bought) + (before?.bought ?? 0n),
      boughtFor: BigInt(boughtFor) + (before?.boughtFor ?? 0n),
    });
  }
  return [...nets.values()];
}

export function movementOf({ sold, bought }: Net): { side: Side | null; quantity: bigint } {
  if (sold === bought) return { side: null, quantity: 0n };
  return sold > bought
    ? { side: 'deliver', quantity: sold - bought }
    : { side: 'receive', quantity: bought - sold };
}

const shown = (figure: bigint): string => grouped(String(figure));

/** Arts. 50(1)(2) and 54(1): sales and purchases of a security are set against each other. */
export function netDeliveries(
  date: IsoDate,
  participant: string,
  nets: readonly Net[],
): Draft<'net-delivery'>[] {
  return [...groupBy(nets, ({ stream }) => stream)].flatMap(([stream, ofStream]) => {
    const { rule, edition } = cite(ARTICLES[stream].securities);
    const deadlines = {
      deliver: deadlineOf(stream, 'deliver', date),
      receive: deadlineOf(stream, 'receive', date),
    };
    return ofStream.map((net): Draft<'net-delivery'> => {
      const { security, trades, sold, soldFor, bought, boughtFor } = net;
      const { side, quantity } = movementOf(net);
      return {
        type: 'net-delivery',
        id: joinKey(['net-delivery', date, participant, security, stream]),
        date,
        rule,
        edition,
        participant,
        security,
        stream,
        side,
        quantity: String(quantity),
        amount: String(soldFor - boughtFor),
        trades,
        dueAt: side && deadlines[side],
        formula: `sold ${shown(sold)} for ${shown(soldFor)} − bought ${shown(bought)} for ${shown(boughtFor)}`,
      };
    });
  });
}

/** What the nets add to each stream's amount. */
export function tradeParts(nets: readonly Net[]): Part[] {
  return [...groupBy(nets, ({ stream }) => stream)].map(([stream, ofStream]) => {
    const total = (field: 'soldFor' | 'boughtFor'): bigint =>
      ofStream.reduce((sum, net) => sum + net[field], 0n);
    const [sales, purchases] = [total('soldFor'), total('boughtFor')];
    const trades = ofStream.reduce((count, net) => count + net.trades, 0);
    return {
      stream,
      kind: 'trade-amount',
      amount: String(sales - purchases),
      turnover: { sales: String(sales), trades },
    };
  });
}
