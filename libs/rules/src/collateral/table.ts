import { FIRST_CALENDAR_DAY, type InstrumentKind } from '@kessai/contracts';
import type { IsoDate } from '../calendar/dates';
import { type Dated, inForce } from '../common/dated';
import type { Citation } from '../common/drafts';

export type PriceSource = 'jsda-average' | 'exchange' | 'fund-price';

/** One row of the table in Appendix 2. */
export interface Row {
  /** Percent; undefined for a kind that the table leaves out. */
  readonly ratio: string | undefined;
  /** The market price is the first of these that exists. */
  readonly sources: readonly PriceSource[];
  /** Appendix 4: the decimals that a substitute price keeps. */
  readonly places: number;
}

interface Table extends Dated {
  readonly edition: IsoDate;
  /** Appendix 1: business days from the price day to the deposit day. */
  readonly daysFromPrice: number;
  readonly rows: Readonly<Record<InstrumentKind, Row>>;
}

const YEN = 0;
const SEN = 2;

const straightBond = (ratio: string): Row => ({ ratio, sources: ['jsda-average', 'exchange'], places: SEN });
const equityLinkedBond: Row = { ratio: '80', sources: ['exchange'], places: SEN };
const share: Row = { ratio: '70', sources: ['exchange'], places: YEN };
const fund: Row = { ratio: '70', sources: ['exchange', 'fund-price'], places: YEN };

const APRIL_2026: Table = {
  // The only text held, so it serves earlier days too.
  from: FIRST_CALENDAR_DAY,
  edition: '2026-04-01',
  daysFromPrice: 2,
  rows: {
    'government-bond': straightBond('95'),
    'government-guaranteed-bond': straightBond('90'),
    'supranational-bond': straightBond('90'),
    'municipal-bond': straightBond('85'),
    'special-bond': straightBond('85'),
    'corporate-bond': straightBond('85'),
    'yen-foreign-bond': straightBond('85'),
    'bond-investment-trust': { ratio: '85', sources: ['fund-price'], places: YEN },
    'convertible-bond': equityLinkedBond,
    'exchangeable-bond': equityLinkedBond,
    stock: share,
    'preferred-equity': share,
    'foreign-investment-trust': share,
    'foreign-investment-security': share,
    'depositary-receipt': share,
    'trust-certificate': share,
    'foreign-trust-certificate': share,
    'investment-trust': fund,
    'investment-security': fund,
    'covered-warrant': { ...share, ratio: undefined },
  },
};

const TABLES = [APRIL_2026];

export function tableOn(date: IsoDate): Table {
  return inForce(TABLES, date);
}

/** Rule 2 takes in the whole Appendix. */
export function citeExchange(date: IsoDate, article = '2'): Citation {
  return { rule: `TSE-SUB ${article}`, edition: tableOn(date).edition };
}
