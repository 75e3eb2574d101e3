import type { Draft, PaymentKind } from '@kessai/contracts';
import type { Calendar } from '../calendar/calendar';
import type { IsoDate } from '../calendar/dates';
import { alert, payment } from '../common/drafts';
import { bearsInterest, couponsBetween, type Instrument, lacksCouponRate } from '../market/instrument';
import { indexRatioDoubt } from '../market/plausibility';
import { cut, type Decimal, decimal, grouped, product } from '../money/decimal';
import { equalsCut } from '../money/formula';
import type { FailingDay } from './fails-charge';
import { citeGuidelines } from './guidelines';

export type IndexRatioOn = (date: IsoDate) => string | undefined;

/** The Ministry of Finance guarantees the principal of the issues since fiscal 2013, the first of which matured in 2023. */
const FLOORED_FROM = '2023-01-01';

/** A sum that is paid on one day, on the face that was unsettled the business day before. */
interface Sum {
  readonly kind: PaymentKind;
  readonly section: string;
  readonly dividend: Decimal;
  readonly divisor: Decimal;
  readonly arithmetic: string;
  readonly inputs: Record<string, string>;
}

/** Whether a coupon or the redemption is paid on a business day, having fallen due since the one before. */
export function paysOn(instrument: Instrument, calendar: Calendar, date: IsoDate): boolean {
  const eve = calendar.previous(date);
  const { maturityDate } = instrument;
  const matures = maturityDate !== undefined && maturityDate > eve && maturityDate <= date;
  return matures || couponsBetween(instrument, eve, date).length > 0;
}

function pay({ trade, date, unsettled }: FailingDay, sum: Sum, payer = trade.deliverer): Draft[] {
  return payment({
    ...citeGuidelines(sum.section, date),
    kind: sum.kind,
    date,
    payer,
    payee: payer === trade.deliverer ? trade.receiver : trade.deliverer,
    security: trade.security,
    ref: trade.tradeId,
    qualifiers: sum.inputs.couponDate === undefined ? [] : [sum.inputs.couponDate],
    amount: cut(sum.dividend, sum.divisor),
    inputs: { unsettled, ...sum.inputs },
    formula: `${sum.arithmetic} ${equalsCut(sum.dividend, sum.divisor)}`,
  });
}

/** An inflation-linked bond pays on its face times the index ratio of the due date, or else of the day paid. */
function payIndexed(day: FailingDay, sum: Sum, dueDate: IsoDate, indexRatioOn: IndexRatioOn): Draft[] {
  const { security, tradeId } = day.trade;
  const about = {
    ...citeGuidelines(sum.section, day.date),
    date: day.date,
    security,
    ref: tradeId,
    qualifiers: [dueDate],
  };
  for (const indexRatioDate of [dueDate, day.date]) {
    const indexRatio = indexRatioOn(indexRatioDate);
    if (indexRatio === undefined) continue;
    const isFloored =
      sum.kind === 'jgb-redemption-equivalent' && dueDate >= FLOORED_FROM && decimal(indexRatio).lt(1);
    const payments = pay(day, {
      ...sum,
      dividend: isFloored ? sum.dividend : sum.dividend.times(indexRatio),
      arithmetic: `${sum.arithmetic} × ${isFloored ? `max(${indexRatio}, 1)` : indexRatio}`,
      inputs: { ...sum.inputs, indexRatio, indexRatioDate },
    });
    const doubt = indexRatioDoubt(indexRatio);
    if (doubt === undefined) return payments;
    const message = `What ${security} pays for ${dueDate} during the fail of ${tradeId} is worked out, but ${doubt}. Correct it.`;
    return [...payments, alert({ ...about, code: 'implausible-value', severity: 'warning', message })];
  }
  return [
    alert({
      ...about,
      code: 'missing-price',
      severity: 'error',
      message:
        `${security} is inflation-linked, and what it pays for ${dueDate} during the fail of ${tradeId} ` +
        `waits for its index ratio. Send a price of kind index-ratio dated ${dueDate}.`,
    }),
  ];
}

/**
 * III.7: the deliverer makes good each coupon that fell due since the last business day. At maturity it pays
 * the principal too, and the receiver pays for the bonds that it never got.
 */
export function couponAndRedemption(
  day: FailingDay,
  lastBusinessDay: IsoDate,
  instrument: Instrument,
  indexRatioOn: IndexRatioOn,
): Draft[] {
  const { trade, date, unsettled } = day;
  const { couponRate = '0', couponDates = [], maturityDate } = instrument;
  const makeGood = (sum: Sum, dueDate: IsoDate): Draft[] =>
    instrument.inflationLinked ? payIndexed(day, sum, dueDate, indexRatioOn) : pay(day, sum);

  const drafts = couponsBetween(instrument, lastBusinessDay, date).flatMap((couponDate) => {
    const coupon: Sum = {
      kind: 'jgb-coupon-equivalent',
      section: 'III.7(1)',
      dividend: product(unsettled, couponRate),
      divisor: product(100, couponDates.length),
      arithmetic: `${grouped(unsettled)} × ${couponRate}% ÷ ${couponDates.length}`,
      inputs: { couponDate, couponRate, couponsAYear: String(couponDates.length) },
    };
    return makeGood(coupon, couponDate);
  });
  if (maturityDate === undefined || maturityDate > date) return drafts;

  const principal: Sum = {
    kind: 'jgb-redemption-equivalent',
    section: 'III.7(2)',
    dividend: decimal(unsettled),
    divisor: decimal(1),
    arithmetic: `${grouped(unsettled)} × 100%`,
    inputs: { maturityDate },
  };
  const price: Sum = {
    kind: 'jgb-contract-amount',
    section: 'III.7(2)',
    dividend: product(trade.amount, unsettled),
    divisor: decimal(trade.face),
    arithmetic: `${grouped(trade.amount)} × ${grouped(unsettled)} ÷ ${grouped(trade.face)}`,
    inputs: { maturityDate, tradeAmount: trade.amount, face: trade.face },
  };
  drafts.push(...makeGood(principal, maturityDate), ...pay(day, price, trade.receiver));
  // The last coupon and the principal may wait for the same ratio.
  return [...new Map(drafts.map((draft) => [draft.id, draft])).values()];
}

/** A bond with neither a coupon nor a maturity would never pay at all. */
function hasKnownTerms(instrument: Instrument): boolean {
  if (bearsInterest(instrument)) return Boolean(instrument.couponDates?.length);
  return !lacksCouponRate(instrument) && instrument.maturityDate !== undefined;
}

/** A fail is charged without its instrument, but a coupon or the redemption would then pass unseen. */
export function unknownCouponTerms(day: FailingDay, instrument: Instrument | undefined): Draft<'alert'>[] {
  if (instrument && hasKnownTerms(instrument)) return [];
  const { security, tradeId } = day.trade;
  return [
    alert({
      ...citeGuidelines('III.7', day.date),
      code: 'unknown-coupon-terms',
      severity: 'warning',
      date: day.date,
      security,
      ref: tradeId,
      message:
        `It is not known when ${security} pays, so what falls due during the fail of ${tradeId} cannot be ` +
        'made good. Send its instrument with couponRate, couponDates and maturityDate.',
    }),
  ];
}
