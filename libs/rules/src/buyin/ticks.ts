import { FIRST_SETTLEMENT_DAY } from '@kessai/contracts';
import type { IsoDate } from '../calendar/dates';
import { type Dated, inForce } from '../common/dated';
import { type Instrument, isBond } from '../market/instrument';
import { type Decimal, decimal } from '../money/decimal';

type Ticks = Readonly<Record<Instrument['tickTable'], string>>;

/** The Exchange's tick sizes in yen, which Art. 15(1)(4) follows. */
interface TickTables extends Dated {
  readonly bond: string;
  /** Each band includes its upper bound. */
  readonly bands: readonly (Ticks & { readonly upTo: string })[];
  readonly above: Ticks;
}

const TICK_TABLES: readonly TickTables[] = [
  {
    from: FIRST_SETTLEMENT_DAY,
    bond: '0.05',
    bands: [
      { upTo: '1000', standard: '1', topix500: '0.1', 'etf-unit-1': '1' },
      { upTo: '3000', standard: '1', topix500: '0.5', 'etf-unit-1': '1' },
      { upTo: '5000', standard: '5', topix500: '1', 'etf-unit-1': '1' },
      { upTo: '10000', standard: '10', topix500: '1', 'etf-unit-1': '1' },
      { upTo: '30000', standard: '10', topix500: '5', 'etf-unit-1': '5' },
      { upTo: '50000', standard: '50', topix500: '10', 'etf-unit-1': '10' },
      { upTo: '100000', standard: '100', topix500: '10', 'etf-unit-1': '10' },
      { upTo: '300000', standard: '100', topix500: '50', 'etf-unit-1': '50' },
      { upTo: '500000', standard: '500', topix500: '100', 'etf-unit-1': '100' },
      { upTo: '1000000', standard: '1000', topix500: '100', 'etf-unit-1': '100' },
      { upTo: '3000000', standard: '1000', topix500: '500', 'etf-unit-1': '500' },
      { upTo: '5000000', standard: '5000', topix500: '1000', 'etf-unit-1': '1000' },
      { upTo: '10000000', standard: '10000', topix500: '1000', 'etf-unit-1': '1000' },
      { upTo: '30000000', standard: '10000', topix500: '5000', 'etf-unit-1': '5000' },
      { upTo: '50000000', standard: '50000', topix500: '10000', 'etf-unit-1': '10000' },
    ],
    above: { standard: '100000', topix500: '10000', 'etf-unit-1': '10000' },
  },
];

export function tickSize(instrument: Instrument, price: Decimal, date: IsoDate): Decimal {
  const { bond, bands, above } = inForce(TICK_TABLES, date);
  if (isBond(instrument.kind)) return decimal(bond);
  return decimal((bands.find(({ upTo }) => price.lte(upTo)) ?? above)[instrument.tickTable]);
}
