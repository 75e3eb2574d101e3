import { type Draft, joinKey, type Side } from '@kessai/contracts';
import type { IsoDate } from '../calendar/dates';
import { compareText } from '../common/collections';
import { failEditionOn } from '../jscc/editions';
import { settlesByDvp } from '../jscc/dvp';
import { isTermsOrPutDay, listedEventsOn, type SecurityCalendar } from '../jscc/listed-days';
import { cut, type Decimal, decimal, plain, product, smaller, sum } from '../money/decimal';
import type { Fail } from './deferral';
import type { Reference } from './fail-day';

/** Faces an obligation that the other side's reported fails do not cover. */
export const UNASSIGNED = 'UNASSIGNED';

/** An obligation failing on a day on which rights attach. Plain JSON. */
export interface Claim extends Pick<Fail, 'ref' | 'participant' | 'side' | 'settlementDate'> {
  readonly quantity: string;
}

interface Pairing {
  readonly delivery: Claim | undefined;
  readonly receipt: Claim | undefined;
  readonly quantity: Decimal;
}

function isRecordDate(security: Omit<SecurityCalendar, 'instrument'>, date: IsoDate): boolean {
  return listedEventsOn(security, date).some(({ kind }) => kind === 'record-date');
}

/** Art. 5 applies on the days of Business Rules 64(3)(1), (2) and (3). */
export function rightsClaim(fail: Fail, reference: Reference): Claim | undefined {
  const { date, ref, participant, side, settlementDate, unsettled } = fail;
  if (unsettled.isZero() || !(isRecordDate(reference, date) || isTermsOrPutDay(reference, date)))
    return undefined;
  if (reference.instrument && !settlesByDvp(reference.instrument)) return undefined;
  return { ref, participant, side, settlementDate, quantity: plain(unsettled) };
}

/** One side's claims as a stack, with the oldest on top. */
function stackOf(claims: readonly Claim[], side: Side): { claim: Claim; left: Decimal }[] {
  return claims
    .filter((claim) => claim.side === side)
    .sort(
      (first, second) =>
        compareText(second.settlementDate, first.settlementDate) || compareText(second.ref, first.ref),
    )
    .map((claim) => ({ claim, left: decimal(claim.quantity) }));
}

/** JSCC designates who faces whom. Assumed: each side in order of settlement day, then of obligation. */
function pair(claims: readonly Claim[]): Pairing[] {
  const stacks = [stackOf(claims, 'deliver'), stackOf(claims, 'receive')];
  const pairings: Pairing[] = [];
  // Each turn uses up a claim.
  while (stacks.some((stack) => stack.length > 0)) {
    const tops = stacks.map((stack) => stack.at(-1));
    const quantity = tops.flatMap((top) => top?.left ?? []).reduce(smaller);
    pairings.push({ delivery: tops[0]?.claim, receipt: tops[1]?.claim, quantity });
    for (const [index, top] of tops.entries()) {
      if (top) top.left = top.left.minus(quantity);
      if (top?.left.isZero()) stacks[index]?.pop();
    }
  }
  return pairings;
}

/** Art. 5(1), with a written promise, on a record date; Art. 5(2), without one, on the other days. */
export function rightsNotices(
  date: IsoDate,
  security: string,
  claims: readonly Claim[],
  reference: Omit<SecurityCalendar, 'instrument'>,
): Draft<'rights-notice'>[] {
  const writtenPromise = isRecordDate(reference, date);
  const recordDates = listedEventsOn(reference, date).filter(({ kind }) => kind === 'record-date');
  const [allotment, dividend] = (['allotmentRatio', 'dividendPerShare'] as const).map((field) => {
    const stated = recordDates.flatMap((event) => event[field] ?? []);
    return stated.length > 0 ? sum(stated) : undefined;
  });
  return pair(claims).map(({ delivery, receipt, quantity }) => ({
    type: 'rights-notice',
    id: joinKey(['rights-notice', date, security, delivery?.ref ?? '', receipt?.ref ?? '']),
    date,
    rule: writtenPromise ? 'JSCC-FAIL 5(1)' : 'JSCC-FAIL 5(2)',
    edition: failEditionOn(date).from,
    security,
    deliverer: delivery?.participant ?? UNASSIGNED,
    receiver: receipt?.participant ?? UNASSIGNED,
    delivererRef: delivery?.ref ?? null,
    receiverRef: receipt?.ref ?? null,
    quantity: plain(quantity),
    writtenPromise,
    newShares: allotment && plain(product(quantity, allotment)),
    dividend: dividend && plain(cut(product(quantity, dividend))),
  }));
}
