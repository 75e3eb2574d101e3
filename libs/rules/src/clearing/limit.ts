import { type Draft, type Input, joinKey } from '@kessai/contracts';
import type { Calendar } from '../calendar/calendar';
import { type IsoDate, parseInstant, tokyoTime } from '../calendar/dates';
import { groupBy } from '../common/collections';
import { alert } from '../common/drafts';
import { type Gap, instrumentGaps } from '../fails/missing-data';
import { settlesByDvp } from '../jscc/dvp';
import { type CorporateEvent, isTermsOrPutDay } from '../jscc/listed-days';
import { clearingPrice } from '../market/clearing-price';
import type { Instrument } from '../market/instrument';
import { type Decimal, decimal, type Figure, grouped, plain, sum, ZERO } from '../money/decimal';
import { signedSum } from '../money/formula';
import { movementOf, type Net } from './netting';
import { COUPONS, isKnown, MARKS, type Part, totalOf } from './parts';
import { cite, COLLATERAL_DUE } from './timetable';
import { valueOf } from './value';

type Movement = Input<'dvp-movement'>;

/** One day's reference data. */
export interface Market {
  readonly date: IsoDate;
  readonly calendar: Calendar;
  readonly instrumentOf: (security: string) => Instrument | undefined;
  readonly pricesOf: (security: string) => readonly Input<'price'>[];
  readonly eventsOf: (security: string) => readonly CorporateEvent[];
}

/** A total, and what it waits for. Plain JSON. */
export interface Tally {
  readonly total: string;
  readonly gaps: readonly Gap[];
}

function valueIn(market: Market, security: string, quantity: Figure): Decimal | Gap[] {
  const { date, calendar } = market;
  const [instrument, price] = [market.instrumentOf(security), clearingPrice(market.pricesOf(security))];
  const gaps = instrumentGaps(security, instrument, date);
  if (!instrument || gaps.length > 0) return gaps;
  if (price === undefined) return [{ type: 'gap', code: 'missing-price', security, date }];
  return valueOf(quantity, price, { instrument, calendar, date }).value;
}

function tally(values: readonly (Decimal | Gap[])[]): Tally {
  return {
    total: plain(sum(values.flatMap((value) => (Array.isArray(value) ? [] : value)))),
    gaps: values.flatMap((value) => (Array.isArray(value) ? value : [])),
  };
}

/** Art. 53(1)(5) and (6): how much better the day's trades are than its prices. */
export function tradeAdjustment(nets: readonly Net[], market: Market): Tally {
  return tally(
    nets
      .filter(({ stream }) => stream === 'dvp')
      .map((net) => {
        const { side, quantity } = movementOf(net);
        const value = side === null ? ZERO : valueIn(market, net.security, quantity);
        const amount = decimal(net.soldFor - net.boughtFor);
        if (Array.isArray(value)) return value;
        return side === 'deliver' ? amount.minus(value) : amount.plus(value);
      }),
  );
}

function isOutsideDvp({ security }: Movement, market: Market): boolean {
  const instrument = security === undefined ? undefined : market.instrumentOf(security);
  return instrument !== undefined && !settlesByDvp(instrument);
}

/** Arts. 52(1) and 53(1)(3): only collateral that was deposited in time raises the limit. */
function isLateCollateral({ kind, time }: Movement, date: IsoDate): boolean {
  return kind === 'collateral' && parseInstant(time) > tokyoTime(date, COLLATERAL_DUE);
}

/** Art. 53(2): JSCC hands over such a convertible by other rules. */
function isUnlimited(security: string, { date, calendar, instrumentOf, eventsOf }: Market): boolean {
  return (
    instrumentOf(security)?.kind === 'convertible-bond' &&
    isTermsOrPutDay({ events: eventsOf(security), calendar }, date)
  );
}

function securitiesMoved(
  movements: readonly Movement[],
  kind: 'delivered' | 'received',
  market: Market,
): Tally {
  const moved = movements.filter((movement) => movement.kind === kind && !isOutsideDvp(movement, market));
  return tally(
    [...groupBy(moved, ({ security = '' }) => security)]
      .filter(([security]) => kind === 'delivered' || !isUnlimited(security, market))
      .map(([security, own]) => valueIn(market, security, sum(own.map(({ quantity = 0 }) => quantity)))),
  );
}

function strayAlerts(movements: readonly Movement[], market: Market): Draft<'alert'>[] {
  const { date, calendar } = market;
  return movements.flatMap((movement) => {
    const { movementId: ref, participant, security } = movement;
    const about = { ...cite('53(1)'), severity: 'warning', date, security, participant, ref } as const;
    if (!calendar.isOpen(date)) {
      const message = `Movement ${ref} is timed on ${date}, a closed day, and is in no business day's limit. Cancel it, and send it with the right time under a new movementId.`;
      return alert({ ...about, code: 'movement-on-closed-day', message });
    }
    if (isLateCollateral(movement, date)) {
      const message = `Movement ${ref} is not counted, since collateral is taken only until ${COLLATERAL_DUE}. If it came earlier, cancel it, and send it with the right time under a new movementId.`;
      return alert({ ...about, ...cite('52(1)'), code: 'late-collateral', message });
    }
    if ((movement.kind !== 'delivered' && movement.kind !== 'received') || !isOutsideDvp(movement, market))
      return [];
    const message = `Movement ${ref} is not counted, since ${security} settles outside DVP. Cancel it, or correct the instrument.`;
    return alert({ ...about, code: 'not-dvp', message });
  });
}

/** Art. 53(1): a participant receives securities only as far as it has given value that day. */
export function dvpLimit(
  participant: string,
  movements: readonly Movement[],
  { trades, parts }: { trades: Tally; parts: readonly Part[] },
  market: Market,
): { results: Draft[]; gaps: Gap[] } {
  const { date } = market;
  const strays = strayAlerts(movements, market);
  if (!market.calendar.isOpen(date)) return { results: strays, gaps: [] };
  const inTime = movements.filter((movement) => !isLateCollateral(movement, date));
  const cash = (kind: Movement['kind']): string =>
    plain(sum(inTime.flatMap((movement) => (movement.kind === kind ? (movement.amount ?? []) : []))));
  const [delivered, received] = [
    securitiesMoved(movements, 'delivered', market),
    securitiesMoved(movements, 'received', market),
  ];
  const [paid, collateral] = [cash('paid'), cash('collateral')];
  // Items (7) and (8), and Fail Rules 8(4).
  const ofFails = parts.filter(({ kind }) => MARKS.includes(kind) || COUPONS.includes(kind));
  const adjustments = plain(totalOf(ofFails).plus(trades.total));
  const terms = [
    [delivered.total, 'delivered'],
    [paid, 'paid'],
    [collateral, 'collateral'],
    [decimal(received.total).negated(), 'received'],
    [adjustments, 'adjustments'],
  ] as const;
  const available = sum(terms.map(([figure]) => figure));
  const gaps = [...delivered.gaps, ...received.gaps, ...trades.gaps];
  const lacksTrades = parts.some(
    (part) => part.stream === 'dvp' && part.kind === 'trade-amount' && !isKnown(part),
  );
  const about = { ...cite('53(1)'), date, participant };
  const limit: Draft<'dvp-limit'> = {
    type: 'dvp-limit',
    id: joinKey(['dvp-limit', date, participant]),
    ...about,
    delivered: delivered.total,
    paid,
    collateral,
    received: received.total,
    adjustments,
    available: plain(available),
    complete: gaps.length === 0 && !lacksTrades && ofFails.every(isKnown),
    formula: signedSum(terms.filter(([figure]) => !decimal(figure).isZero())),
  };
  if (received.total === '0' || available.gte(0)) return { results: [limit, ...strays], gaps };
  const message =
    `${participant} has received ¥${grouped(available.abs())} more in securities on ${date} than its limit allows. ` +
    `${limit.complete ? '' : 'Figures that wait for data are left out of this. '}Deliver, pay or deposit that much, and send the dvp-movement.`;
  return {
    results: [limit, ...strays, alert({ ...about, code: 'over-limit', severity: 'error', message })],
    gaps,
  };
}
