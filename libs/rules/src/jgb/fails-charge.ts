import type { Draft, Input } from '@kessai/contracts';
import type { Calendar } from '../calendar/calendar';
import { addDays, type IsoDate } from '../calendar/dates';
import { groupBy } from '../common/collections';
import { alert, payment } from '../common/drafts';
import { cut, type Decimal, decimal, grouped, larger, plain, product, sum } from '../money/decimal';
import { equalsCut } from '../money/formula';
import { citeGuidelines, guidelinesOn } from './guidelines';
import type { Trade } from './trade';

/** The reference rate of one calendar day; null if none is known. */
export interface DayRate {
  readonly date: IsoDate;
  readonly rate: string | null;
}

/** One business day of a fail. */
export interface FailingDay {
  readonly trade: Trade;
  readonly date: IsoDate;
  readonly unsettled: string;
}

interface DayCharge {
  readonly amount: Decimal;
  /** The fraction of a yen that is left for the next day, as a multiple of 1 ÷ (face × 100 × 365). */
  readonly remainder: string;
  readonly payments: Draft<'payment'>[];
}

const FRACTION_PLACES = 8;

/** Percent. The Bank of Japan's rate has never been so high; a figure in basis points would be. */
const MOST_PLAUSIBLE_RATE = 10;

/** Away from zero, in decimal.js's numbering of rounding modes. */
const ROUND_UP = 0;

/** The calendar days that a business day's payment covers: itself and the closed days after it. */
export function ratesCoveredBy(
  date: IsoDate,
  calendar: Calendar,
  rateOn: (date: IsoDate) => Input<'reference-rate'> | undefined,
): DayRate[] {
  const rates: DayRate[] = [];
  for (let day = date, end = calendar.next(date); day < end; day = addDays(day, 1)) {
    rates.push({ date: day, rate: rateOn(day)?.rate ?? null });
  }
  return rates;
}

export function missingRate({ trade, date }: FailingDay): Draft<'alert'> {
  return alert({
    ...citeGuidelines('III.5(4)', date),
    code: 'missing-rate',
    severity: 'error',
    date,
    security: trade.security,
    ref: trade.tradeId,
    message:
      `No reference rate applies on ${date}, so the fails charge on ${trade.tradeId} waits from that day on. ` +
      `Send a reference-rate dated ${date} or earlier.`,
  });
}

export function implausibleRate({ trade, date }: FailingDay, rates: readonly DayRate[]): Draft<'alert'>[] {
  const { rate } =
    rates.find((each) =>
      decimal(each.rate ?? 0)
        .abs()
        .gte(MOST_PLAUSIBLE_RATE),
    ) ?? {};
  if (!rate) return [];
  const message =
    `The fails charge on ${trade.tradeId} for ${date} goes by a reference rate of ${rate}%. ` +
    'Rates are percent, such as 0.75: correct the reference-rate.';
  const about = { ...citeGuidelines('III.5(4)', date), date, security: trade.security, ref: trade.tradeId };
  return [alert({ ...about, code: 'implausible-value', severity: 'warning', message })];
}

/**
 * III.5(4): each calendar day costs max(3% − reference rate, 0) ÷ 365 of the funds that did not move. The
 * fraction of a yen is carried from one payment into the next, so that they add up to the whole sum cut once.
 * Undefined if a rate is missing.
 */
export function failsCharge(
  { trade, date, unsettled }: FailingDay,
  rates: readonly DayRate[],
  remainder: string,
): DayCharge | undefined {
  const known = rates.flatMap(({ rate }) => rate ?? []);
  if (known.length === 0 || known.length < rates.length) return undefined;
  const { failsChargeRate, daysInYear } = guidelinesOn(date);
  const spells = [...groupBy(known, (rate) => rate)].map(([rate, { length: days }]) => ({
    rate,
    days,
    percent: larger(decimal(failsChargeRate).minus(rate), 0),
  }));

  const percentDays = sum(spells.map(({ percent, days }) => product(percent, days)));
  const dividend = product(trade.amount, unsettled, percentDays).plus(remainder);
  const divisor = product(trade.face, 100, daysInYear);
  const amount = cut(dividend, divisor);

  // Rounded up, so that the formula comes to the same yen on a calculator when the fractions make exactly one.
  const carried = decimal(remainder).dividedBy(divisor).toDecimalPlaces(FRACTION_PLACES, ROUND_UP);
  const share = unsettled === trade.face ? '' : ` × ${grouped(unsettled)} ÷ ${grouped(trade.face)}`;
  const terms = spells.map(({ percent, days }) => `${plain(percent)}% × ${days}`).join(' + ');
  const formula =
    `${grouped(trade.amount)}${share} × ${spells.length > 1 ? `(${terms})` : terms} ÷ ${daysInYear}` +
    `${carried.isZero() ? '' : ` + ${plain(carried)} carried`} ${equalsCut(dividend, divisor)}`;
  const payments = payment({
    ...citeGuidelines('III.5(4)', date),
    kind: 'jgb-fails-charge',
    date,
    payer: trade.deliverer,
    payee: trade.receiver,
    security: trade.security,
    ref: trade.tradeId,
    amount,
    inputs: {
      tradeAmount: trade.amount,
      face: trade.face,
      unsettled,
      days: String(known.length),
      referenceRate: spells.map(({ rate }) => rate).join(', '),
      carried: plain(carried),
    },
    formula,
  });
  return { amount, remainder: plain(dividend.minus(amount.times(divisor))), payments };
}
