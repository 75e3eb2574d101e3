import { BOND_KINDS, type Input, type InstrumentKind } from '@kessai/contracts';
import { type IsoDate, lastOfMonth } from '../calendar/dates';
import { type Decimal, decimal } from '../money/decimal';

export type Instrument = Input<'instrument'>;

export function isBond(kind: InstrumentKind): boolean {
  return (BOND_KINDS as readonly InstrumentKind[]).includes(kind);
}

export function hasMatured(
  instrument: Instrument | undefined,
  date: IsoDate,
): instrument is Instrument & { maturityDate: IsoDate } {
  return instrument?.maturityDate !== undefined && instrument.maturityDate <= date;
}

export function tradingUnit(instrument: Instrument): Decimal {
  if (instrument.tradingUnit !== undefined) return decimal(instrument.tradingUnit);
  if (isBond(instrument.kind)) return decimal(100_000);
  return decimal(instrument.kind === 'stock' ? 100 : 1);
}

/** The units that a price is for. Market value is price × quantity ÷ this. */
export function priceBasis(instrument: Instrument): Decimal {
  return decimal(instrument.priceBasis ?? (isBond(instrument.kind) ? 100 : 1));
}

export function bearsInterest(instrument: Instrument): boolean {
  return instrument.couponRate !== undefined && instrument.couponRate !== '0';
}

/** Coupon dates say that it pays something, so a missing rate is not a rate of zero. */
export function lacksCouponRate({ kind, couponRate, couponDates = [] }: Instrument): boolean {
  return isBond(kind) && couponRate === undefined && couponDates.length > 0;
}

/** The coupon dates of the years `firstYear` to `lastYear`, in order, not moved for holidays. */
export function couponDatesIn(instrument: Instrument, firstYear: number, lastYear: number): IsoDate[] {
  if (!bearsInterest(instrument)) return [];
  const dates = new Set<IsoDate>();
  for (let year = firstYear; year <= lastYear; year += 1) {
    for (const day of instrument.couponDates ?? []) {
      dates.add(day === '02-29' ? lastOfMonth(`${year}-02-01`) : `${year}-${day}`);
    }
  }
  return [...dates].filter(
    (date) => instrument.maturityDate === undefined || date <= instrument.maturityDate,
  );
}

/** The coupon dates after `after`, up to and including `until`. */
export function couponsBetween(instrument: Instrument, after: IsoDate, until: IsoDate): IsoDate[] {
  const yearOf = (date: IsoDate): number => Number(date.slice(0, 4));
  return couponDatesIn(instrument, yearOf(after), yearOf(until)).filter((day) => day > after && day <= until);
}
