import type { Draft, Input } from '@kessai/contracts';
import type { Instant, IsoDate } from '../calendar/dates';
import { alert, type AlertTerms } from '../common/drafts';
import { nextSettlementDay } from '../jscc/coupons';
import { settlesByDvp } from '../jscc/dvp';
import { BUSINESS_RULES_EDITION } from '../jscc/editions';
import { grouped } from '../money/decimal';
import type { Purchase } from './availability';
import { cashOf, type CashReference } from './cash';
import { totalOf } from './quantities';
import { executionDateOf } from './request';

// A participant that sees only its own obligations has no auction. It learns of one from a status's `boughtIn`.

type Status = Input<'delivery-status'>;

const CITATION = { rule: 'JSCC-BR 50(2)', edition: BUSINESS_RULES_EDITION };

export function boughtInOf(status: Status | undefined): bigint {
  return BigInt(status?.boughtIn ?? 0);
}

/** No more can be bought than was settled. A `boughtIn` that is carried on from row to row would be paid again. */
export function exceedsSettled(status: Status, previous: Status | undefined): boolean {
  return previous !== undefined && boughtInOf(status) > BigInt(previous.unsettled) - BigInt(status.unsettled);
}

/**
 * Whether an auction of Kessai's own accounts for a report: one that settles that day or, since a report may be
 * misdated, one near it that bought for the obligation. `purchases` are those of the days around it.
 */
export function isOfOwnAuction(obligationId: string, date: IsoDate, purchases: readonly Purchase[]): boolean {
  return purchases.some(
    (purchase) => purchase.obligationId === obligationId || purchase.settlementDate === date,
  );
}

/** What a receiver's status says was bought for it. Plain JSON. */
export interface Receipt {
  /** When that became known. */
  readonly at: Instant;
  /** When its fall in `unsettled` did, which a correction may have followed. */
  readonly fellAt: Instant;
  readonly obligationId: string;
  readonly participant: string;
  readonly date: IsoDate;
  readonly quantity: string;
  /** False once a correction has taken it back. */
  readonly stands: boolean;
}

export function receiptWithdrawn(
  { obligationId, participant, date, quantity, at }: Receipt,
  security: string,
): Draft<'alert'> {
  const message =
    `${participant}'s requests were credited with ${grouped(quantity)} that ${obligationId} had boughtIn on ${date}, and its status ` +
    'no longer says so. That stands. If the correction is right, send a new request for what is still failing.';
  const about = { date, security, participant, ref: obligationId, qualifiers: ['boughtIn', String(at)] };
  return alert({ ...CITATION, ...about, code: 'changed-after-decision', severity: 'warning', message });
}

function about(
  status: Pick<Status, 'obligationId' | 'security' | 'date'> & { participant?: string },
  terms: Pick<AlertTerms, 'code' | 'message'> & { severity?: 'warning' },
): Draft<'alert'> {
  const { date, security, participant, obligationId: ref } = status;
  return alert({ ...CITATION, severity: 'error', ...terms, date, security, participant, ref });
}

function unaccounted(status: Status, because: string): Draft<'alert'> {
  const message =
    `The status of ${status.obligationId} for ${status.date} has ${grouped(boughtInOf(status))} boughtIn, but ${because}. ` +
    'That much takes no mark, and gives no buy-in cash of its own. Correct the status, or take it up with JSCC.';
  return about(status, { code: 'bought-in-unaccounted', message });
}

/** Business Rules 54(1)(2) and (4), for what one status reports. */
export function reportedCash(
  status: Status,
  previous: Status | undefined,
  own: { readonly purchases: readonly Purchase[]; readonly contractPrice: string | undefined },
  reference: CashReference,
): Draft[] {
  const { obligationId, date, security, participant, side } = status;
  const { instrument, calendar } = reference;
  const quantity = boughtInOf(status);
  if (quantity === 0n || !calendar.isOpen(date) || (instrument && !settlesByDvp(instrument))) return [];
  // The last day on which it can have been traded. Should this one be P−1, it settles on P.
  const tradeDate = calendar.previous(date);
  const settlementDate = instrument ? nextSettlementDay(instrument, calendar, tradeDate) : date;
  if (isOfOwnAuction(obligationId, settlementDate, own.purchases)) {
    const bought = totalOf(
      own.purchases.filter(
        (each) => each.obligationId === obligationId && each.settlementDate === settlementDate,
      ),
    );
    if (quantity > bought)
      return [
        unaccounted(status, `the auctions held here bought ${grouped(bought)} for it to settle that day`),
      ];
    const { boughtInPrice = own.contractPrice } = status;
    if (boughtInPrice === undefined || own.contractPrice === undefined || boughtInPrice === own.contractPrice)
      return [];
    const message =
      `${obligationId} is reported as bought in at ${grouped(boughtInPrice)}, but the auction held here traded at ` +
      `${grouped(own.contractPrice)}, and its cash stands. Correct the status, or take it up with JSCC.`;
    return [about(status, { code: 'contradictory-price', message })];
  }
  if (previous && exceedsSettled(status, previous)) {
    const change = `${grouped(previous.unsettled)} on ${previous.date} to ${grouped(status.unsettled)}`;
    return [unaccounted(status, `its unsettled goes only from ${change}`)];
  }
  const parties = [{ participant, quantity: String(quantity) }];
  const [requesters, buyers] = side === 'receive' ? [parties, []] : [[], parties];
  const deal = { ref: obligationId, security, date: tradeDate, contractPrice: status.boughtInPrice };
  const cash = cashOf(
    { ...deal, qualifiers: date === settlementDate ? [] : [date], sellers: [], requesters, buyers },
    reference,
  );
  const firstAuction = executionDateOf(calendar.next(status.settlementDate), calendar);
  if (date > firstAuction) return cash;
  const message =
    `${obligationId} is paid for as bought in on ${date}, but no buy-in of a fail of ${status.settlementDate} is held before ` +
    `${firstAuction}. Correct the status.`;
  return [...cash, about(status, { code: 'bought-in-too-early', severity: 'warning', message })];
}

/** Business Rules 50(2): what a buy-in settles takes no mark, so a feed that leaves it out has it paid for twice. */
export function unreportedPurchase(
  obligation: Pick<Status, 'obligationId' | 'security' | 'date'>,
  purchases: readonly Purchase[],
  statuses: readonly Status[],
): Draft<'alert'>[] {
  const { obligationId, date } = obligation;
  const [bought, reported] = [
    totalOf(purchases),
    statuses.reduce((total, each) => total + boughtInOf(each), 0n),
  ];
  if (reported >= bought) return [];
  const fault =
    statuses.length > 0
      ? `its status for ${date} has ${grouped(reported)} boughtIn`
      : `it has no status for ${date}`;
  const message =
    `The auction bought ${grouped(bought)} for ${obligationId}, but ${fault}, so what is left out is marked as a fail ` +
    "too. Send that day's delivery-status with boughtIn.";
  return [
    about(
      { ...obligation, participant: statuses.at(-1)?.participant },
      { code: 'bought-in-not-reported', message },
    ),
  ];
}
