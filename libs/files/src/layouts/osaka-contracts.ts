import { type Input, LAST_CALENDAR_DAY } from '@kessai/contracts';
import { addDays, Calendar, type IsoDate } from '@kessai/rules';
import { dayIn } from '../cells/dates';

// The terms of Osaka's futures and options. JPX's file gives few of them, but an issue's name tells the rest.

export type Terms = Omit<Input<'derivative'>, 'type' | 'security'>;

/** An issue's name in its parts: FUT_225_250612, or CAL_JBL_250630_133.00. */
export interface IssueName {
  readonly product: string;
  readonly lastTradingDate: IsoDate;
  readonly option?: { readonly right: 'call' | 'put'; readonly strike: string };
  /** A letter after the strike marks a series that was adjusted, as for a split. */
  readonly isAdjusted: boolean;
}

const NAME = /^(FUT|CAL|PUT)_([0-9A-Z]+)_(\d{6})(?:_(\d+(?:\.\d+)?)([A-Z]?))?$/;
const PRODUCT = /^(?:FUT|CAL|PUT)_([0-9A-Z]+)(?:_|$)/;
const LISTED_CODE = /^\d[0-9A-Z]\d[0-9A-Z]$/;

const NIKKEI = { underlying: 'NK225' };
const TOPIX = { underlying: 'TOPIX' };

const FUTURES = new Map<string, Omit<Terms, 'lastTradingDate'>>([
  ['225', { kind: 'index-future', multiplier: '1000', ...NIKKEI }],
  ['225M', { kind: 'index-future', multiplier: '100', ...NIKKEI }],
  ['225MC', { kind: 'index-future', multiplier: '10', ...NIKKEI }],
  ['TPX', { kind: 'index-future', multiplier: '10000', ...TOPIX }],
  ['TPXM', { kind: 'index-future', multiplier: '1000', ...TOPIX }],
  ['JBL', { kind: 'jgb-future', multiplier: '1000000', notionalCoupon: '6' }],
  ['JBM', { kind: 'jgb-future', multiplier: '1000000', notionalCoupon: '3' }],
  ['JBLM', { kind: 'mini-jgb-future', multiplier: '100000' }],
]);

const OPTIONS = new Map<string, Omit<Terms, 'lastTradingDate'>>([
  ['225', { kind: 'index-option', multiplier: '1000', ...NIKKEI }],
  ['225M', { kind: 'index-option', multiplier: '100', ...NIKKEI }],
  ['TPX', { kind: 'index-option', multiplier: '10000', ...TOPIX }],
  ['JBL', { kind: 'jgb-future-option', multiplier: '1000000' }],
]);

/** Nothing is listed for longer than eight. */
const YEARS_BEFORE_LISTING = 9;
const DELIVERY_DAY = '20';
/** A later contract would end beyond the calendar. */
const LAST_DAY = addDays(LAST_CALENDAR_DAY, -7);
const calendar = new Calendar();

/** The product that a name begins with, if Kessai does not settle it. The rest of such a name may have any form. */
export function otherProductIn(name: string): string | undefined {
  const product = PRODUCT.exec(name)?.[1];
  if (product === undefined) return undefined;
  const isSettled = name.startsWith('FUT')
    ? FUTURES.has(product)
    : OPTIONS.has(product) || LISTED_CODE.test(product);
  return isSettled ? undefined : product;
}

export function parseIssueName(name: string): IssueName | undefined {
  const [, head, product = '', day = '', strike, mark] = NAME.exec(name) ?? [];
  const lastTradingDate = dayIn(`20${day}`);
  if (lastTradingDate === undefined || lastTradingDate > LAST_DAY) return undefined;
  if ((head === 'FUT') !== (strike === undefined)) return undefined;
  const option =
    strike === undefined ? undefined : ({ right: head === 'CAL' ? 'call' : 'put', strike } as const);
  return { product, lastTradingDate, option, isAdjusted: Boolean(mark) };
}

/**
 * The issue code of the 10-year future that is delivered first in or after a month, counted from January of `year` as 1.
 * It is 16, a digit for the year that is 0 in 2025, the month, and 0001.
 */
function tenYearFuture(year: number, month: number): string {
  const quarterEnd = Math.ceil(month / 3) * 3;
  const [deliveryYear, deliveryMonth] = quarterEnd > 12 ? [year + 1, quarterEnd - 12] : [year, quarterEnd];
  return `16${(deliveryYear + 5) % 10}${String(deliveryMonth).padStart(2, '0')}0001`;
}

export function termsOf({ product, lastTradingDate, option }: IssueName): Terms {
  const stockOption = {
    kind: 'stock-option',
    underlying: product,
  } as const;
  const terms = { ...((option ? OPTIONS : FUTURES).get(product) ?? stockOption), lastTradingDate, ...option };
  const [year = 0, month = 0] = lastTradingDate.split('-').map(Number);
  switch (terms.kind) {
    case 'jgb-future':
      return { ...terms, deliveryDate: calendar.onOrAfter(lastTradingDate.slice(0, -2) + DELIVERY_DAY) };
    case 'mini-jgb-future':
      return { ...terms, underlying: tenYearFuture(year, month) };
    case 'jgb-future-option':
      // It ends in the month before its contract month.
      return { ...terms, underlying: tenYearFuture(year, month + 1) };
    default:
      return terms;
  }
}

/**
 * The `time` of a contract's terms: one before any listing, and the same in every day's file. So no file undoes a user's
 * own terms, and a code's next contract, ten years on, comes after this one in whatever order their files are read.
 */
export function issuedAt({ lastTradingDate }: Terms): string {
  return `${Number(lastTradingDate.slice(0, 4)) - YEARS_BEFORE_LISTING}-01-01T00:00:00+09:00`;
}

/** The day to which JPX counts the days that a contract has left. */
export function maturityOf({ kind, lastTradingDate, deliveryDate }: Terms): IsoDate {
  const endsOnLastDay = kind === 'stock-option' || kind === 'jgb-future-option';
  return deliveryDate ?? (endsOnLastDay ? lastTradingDate : calendar.next(lastTradingDate));
}
