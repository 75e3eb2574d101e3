import type { Draft } from '@kessai/contracts';
import type { IsoDate } from '../calendar/dates';
import { alert } from '../common/drafts';
import { BUSINESS_RULES_EDITION } from '../jscc/editions';
import { hasListedCoupons } from '../jscc/listed-days';
import { type Instrument, lacksCouponRate } from '../market/instrument';

/** A fact that a result waits for. For a price, the date is the price's own. */
export interface Gap {
  readonly type: 'gap';
  readonly code: 'missing-price' | 'unknown-instrument' | 'missing-coupon-dates' | 'unknown-coupon-terms';
  readonly security: string;
  readonly date: IsoDate;
}

const EXPLANATIONS: Record<Gap['code'], { rule: string; message: (gap: Gap) => string }> = {
  'missing-price': {
    rule: 'JSCC-BR 49',
    message: ({ security, date }) =>
      `${security} has no DVP clearing price for ${date}, and the amounts that rest on it wait. ` +
      'Send a price of kind dvp-clearing for that day.',
  },
  'unknown-instrument': {
    rule: 'JSCC-BR 50(1)',
    message: ({ security }) =>
      `${security} is not a known instrument. The amounts of its fails wait, and the ` +
      'due dates of its slips take no account of coupons. Send its instrument.',
  },
  'missing-coupon-dates': {
    rule: 'JSCC-BR 64(3)',
    message: ({ security }) =>
      `${security} bears interest but has no couponDates, and what turns on its coupon days waits. ` +
      'Send its instrument again with couponDates.',
  },
  'unknown-coupon-terms': {
    rule: 'JSCC-BR 50(1)',
    message: ({ security }) =>
      `${security} has couponDates but no couponRate, so its interest and coupons wait, and its coupon days are taken ` +
      'for ordinary days. Send its instrument again with couponRate, which may be 0.',
  },
};

/** What the rules lack of an instrument on a day. */
export function instrumentGaps(security: string, instrument: Instrument | undefined, date: IsoDate): Gap[] {
  if (!instrument) return [{ type: 'gap', code: 'unknown-instrument', security, date }];
  if (lacksCouponRate(instrument)) return [{ type: 'gap', code: 'unknown-coupon-terms', security, date }];
  const lacksCouponDates = hasListedCoupons(instrument) && !instrument.couponDates?.length;
  return lacksCouponDates ? [{ type: 'gap', code: 'missing-coupon-dates', security, date }] : [];
}

/** One alert for a gap, however many obligations wait on it. */
export function gapAlert(gap: Gap): Draft<'alert'> {
  const { code, security, date } = gap;
  const { rule, message } = EXPLANATIONS[code];
  return alert({
    code,
    severity: 'error',
    rule,
    edition: BUSINESS_RULES_EDITION,
    date,
    security,
    message: message(gap),
  });
}
