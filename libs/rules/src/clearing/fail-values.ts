import { type ClearingPaymentKind, type Draft, JSCC } from '@kessai/contracts';
import { alert, payment } from '../common/drafts';
import { settlementAdjustments } from '../fails/amounts';
import type { Fail } from '../fails/deferral';
import { type FailDay, failDay, type Reference } from '../fails/fail-day';
import { quantityMarked, reverseSplitCrossed } from '../fails/marks';
import { type Gap, instrumentGaps } from '../fails/missing-data';
import { clearingPrice } from '../market/clearing-price';
import { type Decimal, grouped } from '../money/decimal';
import { COUPONS, type Part } from './parts';
import { cite } from './timetable';
import { valueOf } from './value';

/** What one obligation's day adds to its participant's DVP amount. */
export interface FailValues {
  readonly results: readonly Draft<'clearing-payment' | 'alert'>[];
  readonly parts: readonly Part[];
  readonly gaps: readonly Gap[];
}

const NOTHING: FailValues = { results: [], parts: [], gaps: [] };

const waiting = (kind: Part['kind']): Part => ({ stream: 'dvp', kind, amount: null });

function partOf({ participant }: Fail, { kind, amount, payee }: Draft<'payment' | 'clearing-payment'>): Part {
  return { stream: 'dvp', kind, amount: payee === participant ? amount : `-${amount}` };
}

/** A deliverer is paid for what is carried in, and gives up what is put off. A receiver does the reverse. */
function valued(day: FailDay, kind: ClearingPaymentKind, article: string, quantity: Decimal): FailValues {
  if (quantity.isZero()) return NOTHING;
  const { date, ref, security, participant } = day;
  const price = clearingPrice(day.pricesOn(date));
  if (price === undefined)
    return {
      results: [],
      parts: [waiting(kind)],
      gaps: [{ type: 'gap', code: 'missing-price', security, date }],
    };
  const { value: amount, ...working } = valueOf(quantity, price, day);
  const isPaid = (day.side === 'deliver') === (kind === 'carried-fail-value');
  const [payer, payee] = isPaid ? [JSCC, participant] : [participant, JSCC];
  const results = payment({ kind, ...cite(article), date, ref, security, payer, payee, amount, ...working });
  return { results, parts: results.map((result) => partOf(day, result)), gaps: [] };
}

/** Art. 50(2)(1)a. What a buy-in settles is left out of it for a receiver, and cancelled by Art. 50(3) for a buyer. */
function carried(day: FailDay): FailValues {
  const quantity = quantityMarked(day);
  const split = quantity.isZero() ? undefined : reverseSplitCrossed(day);
  if (!split) return valued(day, 'carried-fail-value', '50(2)', quantity);
  const { date, ref, security, participant } = day;
  const message =
    `${grouped(quantity)} of ${security} (${ref}) was carried past its reverse split of ${split.date}, so its value is ` +
    `left out of ${participant}'s settlement of ${date}. Book JSCC's adjustment by hand.`;
  const unadjusted = alert({
    ...cite('50(2)'),
    code: 'needs-adjustment',
    severity: 'error',
    date,
    security,
    participant,
    ref,
    message,
  });
  return { results: [unadjusted], parts: [waiting('carried-fail-value'), waiting('fail-mark')], gaps: [] };
}

/** Worked out as fails-service does, which publishes them. */
function adjustments(day: FailDay, isClosed: boolean): FailValues {
  const outcomes = settlementAdjustments(day);
  const gaps = [
    ...instrumentGaps(day.security, day.instrument, day.date),
    ...outcomes.filter((outcome) => outcome.type === 'gap'),
  ];
  const parts = outcomes
    .filter((outcome) => outcome.type === 'payment')
    .filter(({ kind }) => isClosed || !COUPONS.includes(kind))
    .map((outcome) => partOf(day, outcome));
  return { results: [], parts: gaps.length > 0 ? [...parts, waiting('fail-mark')] : parts, gaps };
}

/**
 * Arts. 50(2) and (4). Until the day `isClosed`, only what was carried in counts, and only towards the expected
 * amount of Art. 51.
 */
export function failValues(
  fail: Fail,
  reference: Reference,
  { isClosed }: { isClosed: boolean },
): FailValues {
  const day = reference.instrument && failDay(fail, reference, reference.instrument);
  if (!day || day.isCouponEve) return NOTHING;
  const all = [
    carried(day),
    adjustments(day, isClosed),
    isClosed ? valued(day, 'deferred-fail-value', '50(4)', day.unsettled) : NOTHING,
  ];
  // A fail that a buy-in settles whole still has a settlement that day, if of nothing.
  const presence: Part[] = day.carried.isZero()
    ? []
    : [{ stream: 'dvp', kind: 'carried-fail-value', amount: '0' }];
  const parts = [...presence, ...all.flatMap((each) => each.parts)];
  const results = isClosed ? all.flatMap((each) => each.results) : [];
  return { results, parts, gaps: all.flatMap(({ gaps }) => gaps) };
}
