import { BOND_KINDS, type Input, type InstrumentKind } from '@kessai/contracts';
import { type IsoDate, lastOfMonth } from '../calendar/dates';
import { type Decimal, decimal } from '../money/decimal';

export type Instrument = Input<'instrument'>;

export function isBond(kind: InstrumentKind): boolean {
  return (BOND_KINDS as readonly InstrumentKind[]).includes(kind);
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
