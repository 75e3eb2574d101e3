import type { Draft } from '@kessai/contracts';
import type { IsoDate } from '../calendar/dates';
import { groupBy } from '../common/collections';
import { alert, type AlertTerms } from '../common/drafts';
import { previousSettlementDay } from '../jscc/coupons';
import { settlesByDvp } from '../jscc/dvp';
import { BUSINESS_RULES_EDITION } from '../jscc/editions';
import type { CorporateEvent } from '../jscc/listed-days';
import { hasMatured, type Instrument } from '../market/instrument';
import { priceJump, rivalPrices } from '../market/plausibility';
import { soleOfKind } from '../market/sole-price';
import { grouped } from '../money/decimal';
import type { Fail } from './deferral';
import type { FailDay, Reference } from './fail-day';
import { reverseSplitCrossed } from './marks';

// Fails that the rules cannot price, or that cannot be as they are reported.

function about(fail: Fail, terms: Pick<AlertTerms, 'code' | 'rule' | 'message'>): Draft<'alert'>[] {
  const { date, security, participant, ref } = fail;
  return [
    alert({ ...terms, severity: 'error', edition: BUSINESS_RULES_EDITION, date, security, participant, ref }),
  ];
}

/** One alert for a fail, on its first day. */
export function notDvp(fail: Fail, { kind, outsideDvp }: Instrument): Draft<'alert'>[] {
  if (!fail.carried.isZero()) return [];
  const message =
    `${fail.ref} is reported as failing in ${fail.security}, a ${kind}. That settles outside DVP, so nothing is charged ` +
    `or marked. Report it as a delivery-slip or a jgb-status instead, or correct the instrument's ${outsideDvp ? 'outsideDvp' : 'kind'}.`;
  return about(fail, { code: 'not-dvp', rule: 'JSCC-BR 62(1)', message });
}

/** A fail that was put off past the day on which what it owes became something else. */
export function unadjusted(day: FailDay): Draft<'alert'>[] {
  const { instrument, calendar, date, ref, security, carried } = day;
  if (carried.isZero() || day.isCouponEve) return [];
  const terms = { code: 'needs-adjustment', rule: 'JSCC-BR 50(2)' };
  const carrying = `${grouped(carried)} of ${security} (${ref}) was carried past`;
  const split = reverseSplitCrossed(day);
  if (split) {
    const message =
      `${carrying} its reverse split of ${split.date}, so it is not marked on ${date}. Book JSCC's adjustment by hand, ` +
      'and give unsettled in the new shares from that day on, since the charges go by it.';
    return about(day, { ...terms, message });
  }
  const isFirstDayRedeemed =
    hasMatured(instrument, date) &&
    instrument.maturityDate > previousSettlementDay(instrument, calendar, date);
  if (!isFirstDayRedeemed || day.unsettled.isZero()) return [];
  const message =
    `${carrying} its redemption on ${instrument.maturityDate}, and is still charged as reported. Book JSCC's adjustment ` +
    "by hand and send a delivery-status with unsettled 0, or correct the instrument's maturityDate.";
  return about(day, { ...terms, message });
}

/** What is doubtful in the price at which a day of a fail is charged and marked. */
export function priceDoubts(
  date: IsoDate,
  { instrument, calendar, events, pricesOn }: Reference,
): Draft<'alert'>[] {
  const price = soleOfKind(pricesOn(date), 'dvp-clearing');
  if (!price || !instrument || !settlesByDvp(instrument)) return [];
  const previous = soleOfKind(pricesOn(previousSettlementDay(instrument, calendar, date)), 'dvp-clearing');
  // On any other day than the one that is not marked, a reverse split's rise would be paid as a gain.
  const explaining = (): CorporateEvent[] => {
    const crossed = reverseSplitCrossed({ instrument, calendar, events, date });
    return events.filter((event) => event.kind !== 'reverse-split' || event === crossed);
  };
  return [...priceJump(price, previous, explaining), ...rivalPrices(price, pricesOn(date))];
}

/** An obligation that is failing after a day's cut-off. Plain JSON. */
export type OpenSide = Pick<Fail, 'security' | 'side' | 'ref'>;

/** Business Rules 50(2) nets a participant's fails into the next day, which leaves it one side in a security. */
export function notNetted(date: IsoDate, participant: string, open: readonly OpenSide[]): Draft<'alert'>[] {
  return [...groupBy(open, ({ security }) => security)].flatMap(([security, own]) => {
    const [delivery, receipt] = [
      own.find(({ side }) => side === 'deliver'),
      own.find(({ side }) => side === 'receive'),
    ];
    if (!delivery || !receipt) return [];
    const message =
      `${participant} is failing both to deliver (${delivery.ref}) and to receive (${receipt.ref}) ${security} on ${date}. ` +
      'JSCC would have netted them, but each is charged as reported. Send the statuses of the net obligations.';
    const citation = { rule: 'JSCC-BR 50(2)', edition: BUSINESS_RULES_EDITION };
    return alert({
      ...citation,
      code: 'not-netted',
      severity: 'warning',
      date,
      security,
      participant,
      message,
    });
  });
}
