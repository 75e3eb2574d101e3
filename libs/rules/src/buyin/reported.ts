import type { Draft, Input } from '@kessai/contracts';
import type { IsoDate } from '../calendar/dates';
import { alert, type AlertTerms } from '../common/drafts';
import { nextSettlementDay } from '../jscc/coupons';
import { settlesByDvp } from '../jscc/dvp';
import { BUSINESS_RULES_EDITION } from '../jscc/editions';
import { grouped } from '../money/decimal';
import type { Purchase } from './availability';
import { cashOf, type CashReference } from './cash';
import { totalOf } from './quantities';

// A participant that sees only its own obligations has no auction. It learns of one from a status's `boughtIn`.

type Status = Input<'delivery-status'>;

export function boughtInOf(status: Status | undefined): bigint {
  return BigInt(status?.boughtIn ?? 0);
}

/** No more can be bought than was settled. A `boughtIn` that is carried on from row to row would be paid again. */
export function exceedsSettled(status: Status, previous: Status | undefined): boolean {
  return previous !== undefined && boughtInOf(status) > BigInt(previous.unsettled) - BigInt(status.unsettled);
}

/** Whether an auction of Kessai's own accounts for a report. `purchases` are those that no earlier day's status allows for. */
export function isOfOwnAuction(obligationId: string, date: IsoDate, purchases: readonly Purchase[]): boolean {
  return purchases.some(
    (purchase) => purchase.obligationId === obligationId || purchase.settlementDate === date,
  );
}

function about(
  status: Pick<Status, 'obligationId' | 'security' | 'date'> & { participant?: string },
  terms: Pick<AlertTerms, 'code' | 'message'>,
): Draft<'alert'> {
  const { date, security, participant, obligationId: ref } = status;
  const citation = { rule: 'JSCC-BR 50(2)', edition: BUSINESS_RULES_EDITION };
  return alert({ ...citation, ...terms, severity: 'error', date, security, participant, ref });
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
  purchases: readonly Purchase[],
  reference: CashReference,
): Draft[] {
  const { obligationId, date, security, participant, side } = status;
  const { instrument, calendar } = reference;
  const quantity = boughtInOf(status);
  if (quantity === 0n || !calendar.isOpen(date) || (instrument && !settlesByDvp(instrument))) return [];
  // The last day on which it can have been traded. Should this one be P−1, it settles on P.
  const tradeDate = calendar.previous(date);
  const settlementDate = instrument ? nextSettlementDay(instrument, calendar, tradeDate) : date;
  if (isOfOwnAuction(obligationId, settlementDate, purchases)) {
    const bought = totalOf(purchases.filter((purchase) => purchase.obligationId === obligationId));
    return quantity > bought ? [unaccounted(status, `the auction bought ${grouped(bought)} for it`)] : [];
  }
  if (previous && exceedsSettled(status, previous)) {
    const change = `${grouped(previous.unsettled)} on ${previous.date} to ${grouped(status.unsettled)}`;
    return [unaccounted(status, `its unsettled goes only from ${change}`)];
  }
  const parties = [{ participant, quantity: String(quantity) }];
  const [requesters, buyers] = side === 'receive' ? [parties, []] : [[], parties];
  const deal = { ref: obligationId, security, date: tradeDate, contractPrice: status.boughtInPrice };
  return cashOf(
    { ...deal, qualifiers: date === settlementDate ? [] : [date], sellers: [], requesters, buyers },
    reference,
  );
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
