import { Calendar } from '../calendar/calendar';
import type { Instrument } from '../market/instrument';
import { plain } from '../money/decimal';
import {
  accruedInterest,
  accruedPerUnit,
  isCouponDay,
  isCouponEve,
  isSettlementDay,
  nextSettlementDay,
  previousSettlementDay,
} from './coupons';

const calendar = new Calendar();

// 31 May 2026 is a Sunday: P is Friday the 29th and P−1 is the 28th.
const bond = {
  kind: 'convertible-bond',
  tradingUnit: '1000000',
  couponRate: '1.5',
  couponDates: ['05-31', '11-30'],
} as Instrument;

it('moves a coupon on a holiday back, and its eve with it', () => {
  const days = ['2026-05-27', '2026-05-28', '2026-05-29', '2026-05-31', '2026-06-01'];
  expect(days.filter((day) => isCouponDay(bond, calendar, day))).toEqual(['2026-05-29']);
  expect(days.filter((day) => isCouponEve(bond, calendar, day))).toEqual(['2026-05-28']);
});

it('moves a coupon of New Year back into the old year', () => {
  expect(isCouponDay({ ...bond, couponDates: ['01-01'] }, calendar, '2026-12-30')).toBe(true);
});

it('steps over the eve, for an interest-bearing convertible only', () => {
  expect(nextSettlementDay(bond, calendar, '2026-05-27')).toBe('2026-05-29');
  expect(previousSettlementDay(bond, calendar, '2026-05-29')).toBe('2026-05-27');
  expect(isSettlementDay({ ...bond, couponRate: '0' }, calendar, '2026-05-28')).toBe(true);
  expect(isSettlementDay({ ...bond, kind: 'corporate-bond' }, calendar, '2026-05-28')).toBe(true);
});

it.each([
  ['2026-05-27', '7315'], // 1.5 × 178 ÷ 365 = 0.7315068 per 100
  ['2026-05-29', '0'], // P
  ['2026-06-01', '41'], // one day from the unadjusted date: 0.0041095
])('accrues to %s %s yen a unit', (date, expected) => {
  expect(plain(accruedPerUnit(bond, calendar, date))).toBe(expected);
});

it('cuts a unit to the yen before multiplying by the units', () => {
  // 41 × 100, not 4,109
  expect(plain(accruedInterest(bond, calendar, '2026-06-01', '100000000'))).toBe('4100');
});

it('accrues nothing after maturity, or on another kind of bond', () => {
  expect(plain(accruedPerUnit({ ...bond, maturityDate: '2026-05-31' }, calendar, '2026-06-05'))).toBe('0');
  expect(plain(accruedPerUnit({ ...bond, kind: 'corporate-bond' }, calendar, '2026-06-05'))).toBe('0');
});
