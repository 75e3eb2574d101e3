import { type Draft, joinKey, type Side } from '@kessai/contracts';
import { formatInstant, type IsoDate, tokyoTime, monthsBetween } from '../calendar/dates';
import { cite } from '../clearing/timetable';
import { compareText, groupBy } from '../common/collections';
import { alert } from '../common/drafts';
import { accruedPerHundred } from '../jscc/coupons';
import type { Instrument } from '../market/instrument';
import { cut, type Decimal, grouped, plain, product } from '../money/decimal';
import { type Contract, termOf } from './contract';
import { conversionFactor } from './conversion-factor';
import type { Tender } from './events';
import { sizeOf } from './holding';
import { shown } from './points';
import type { Series } from './series';
import { checkExemptions } from './tax-exemption';

const NOTIONAL_COUPON = '6';

/** Art. 73-12(1). */
const DEADLINES: Record<Side, string> = { deliver: '13:30', receive: '14:00' };

/** Art. 73-15(2): the fifth day, counting the delivery day. */
const MOST_DAYS_LATE = 4;

/** The exchange takes no bond with less than four years to run. */
const LEAST_MONTHS_LEFT = 48;

/** The default notional coupon is the 10-year future's, which takes bonds with seven to eleven years to run. */
const TEN_YEAR_MONTHS = { least: 84, most: 132 };

/** A tender has no date. If its code has stood for several contracts, it is of the last for which its bond is long enough. */
export function contractTendered(
  contracts: readonly Contract[],
  bond: Instrument | undefined,
): Contract | undefined {
  const lastFirst = contracts
    .filter(({ kind }) => kind === 'jgb-future')
    .sort((first, second) => compareText(second.lastTradingDate, first.lastTradingDate));
  const maturity = bond?.maturityDate;
  const takesIt = ({ lastTradingDate }: Contract): boolean =>
    maturity === undefined || monthsBetween(lastTradingDate, maturity) >= LEAST_MONTHS_LEFT;
  return lastFirst.find(takesIt) ?? lastFirst[0];
}

/** Art. 73-11(1): an account delivers its net position, in the bonds of Arts. 73-13 and 73-14. */
function checkTenders(series: Series, tenders: readonly Tender[]): void {
  const byHolding = groupBy(tenders, ({ participant, account }) => series.holdingOf(participant, account));
  for (const holding of series.holdings) {
    const { net } = holding;
    const tendered = (byHolding.get(holding) ?? []).reduce((sum, { quantity }) => sum + BigInt(quantity), 0n);
    if (tendered !== sizeOf(net))
      series.raise(
        holding,
        { ...cite('73-14'), code: 'untendered', severity: 'error' },
        `ends net ${net < 0n ? 'short' : 'long'} ${shown(sizeOf(net))}, but its tenders come to ${shown(tendered)}. Send or correct its futures-tender, one for each bond.`,
      );
  }
}

interface BondTerms {
  readonly factor: Decimal;
  /** Per 100 of face. */
  readonly interest: Decimal;
}

function termsOf(
  { contract, day, reference, dues }: Series,
  security: string,
  date: IsoDate,
): BondTerms | undefined {
  const raise = (code: string, severity: 'warning' | 'error', fault: string): undefined => {
    const message = `${security} is tendered for ${contract.security}, but ${fault}`;
    dues.results.push(
      alert({
        ...cite('73-11'),
        code,
        severity,
        date: day.date,
        security,
        ref: contract.security,
        message,
        qualifiers: ['tender'],
      }),
    );
  };
  const bond = reference.instrumentOf(security);
  if (!bond)
    return raise(
      'unknown-instrument',
      'error',
      'is not a known instrument. Its deliveries wait. Send its instrument.',
    );
  const { kind, couponRate, couponDates = [], maturityDate } = bond;
  if (couponRate === undefined || couponDates.length === 0 || maturityDate === undefined)
    return raise(
      'unknown-coupon-terms',
      'error',
      'its conversion factor is unknown. Its deliveries wait. Send its instrument with couponRate, couponDates and maturityDate.',
    );
  const months = monthsBetween(date, maturityDate);
  const remedy = 'Correct the tender or the instrument.';
  if (months <= 0)
    return raise(
      'implausible-issue',
      'error',
      `is redeemed on ${maturityDate}, and is not delivered. ${remedy}`,
    );
  if (kind !== 'government-bond' || bond.inflationLinked || months < LEAST_MONTHS_LEFT)
    raise(
      'implausible-issue',
      'warning',
      `is not a fixed-rate government bond with four years to run. It is delivered all the same. ${remedy}`,
    );
  else if (
    contract.notionalCoupon === undefined &&
    (months < TEN_YEAR_MONTHS.least || months > TEN_YEAR_MONTHS.most)
  )
    raise(
      'implausible-issue',
      'warning',
      `is no bond for the 10-year future, whose notional coupon of ${NOTIONAL_COUPON}% its factor rests on. Send the derivative with its notionalCoupon, or correct the tender.`,
    );
  return {
    factor: conversionFactor(couponRate, months, contract.notionalCoupon ?? NOTIONAL_COUPON),
    interest: accruedPerHundred(bond, day.calendar, date),
  };
}

/** Art. 73-15(2) and (4): a failed delivery keeps its times, on the day that was declared for it. */
function dayDue(series: Series, tender: Tender, date: IsoDate, latestDate: IsoDate): IsoDate {
  const { participant, account, bond, declaredDate = date } = tender;
  if (declaredDate >= date && declaredDate <= latestDate && series.day.calendar.isOpen(declaredDate))
    return declaredDate;
  series.raise(
    series.holdingOf(participant, account),
    { ...cite('73-15(2)'), code: 'unusable-declaration', severity: 'error', qualifiers: [bond] },
    `has ${bond} declared for ${declaredDate}, which is ignored. Send the futures-tender again with a business day from ${date} to ${latestDate}.`,
  );
  return date;
}

function delivery(
  series: Series,
  tender: Tender,
  date: IsoDate,
  price: string,
  { factor, interest }: BondTerms,
): Draft<'futures-delivery'> {
  const { participant, account, security, bond, quantity } = tender;
  const side = series.holdingOf(participant, account).net < 0n ? 'deliver' : 'receive';
  const face = product(quantity, series.multiplier, 100);
  const [principal, accrued] = [cut(product(price, factor, face), 100), cut(product(interest, face), 100)];
  const amount = principal.plus(accrued);
  const latestDate = series.day.calendar.plus(date, MOST_DAYS_LATE);
  const onFace = `× ${grouped(face)} ÷ 100`;
  return {
    type: 'futures-delivery',
    id: joinKey(['futures-delivery', date, participant, account, security, bond]),
    date,
    ...cite('73-11'),
    ...{ participant, account, security, bond, side, face: plain(face) },
    conversionFactor: plain(factor),
    amount: plain(amount),
    dueAt: formatInstant(tokyoTime(dayDue(series, tender, date, latestDate), DEADLINES[side])),
    latestDate,
    formula:
      `${grouped(principal)} (${grouped(price)} × ${plain(factor)} ${onFace}) + ` +
      `${grouped(accrued)} interest (${plain(interest)} ${onFace}) = ${grouped(amount)}`,
  };
}

/** Arts. 73-10 to 73-15: each tender is delivered at the last settlement price × its bond's factor, with interest. */
export function deliverBonds(series: Series, tenders: readonly Tender[]): void {
  checkTenders(series, tenders);
  checkExemptions(series, tenders);
  const due = tenders.filter(({ participant, account }) => series.holdingOf(participant, account).net !== 0n);
  const date = series.day.calendar.onOrAfter(termOf(series.contract, 'deliveryDate'));
  for (const [bond, ofBond] of groupBy(due, (tender) => tender.bond)) {
    const [price, terms] = [series.need(series.quotes.today), termsOf(series, bond, date)];
    if (price === undefined || !terms) continue;
    for (const tender of ofBond) series.dues.results.push(delivery(series, tender, date, price, terms));
  }
}
