import { plain } from '../money/decimal';
import { couponDatesIn, priceBasis, tradingUnit } from './instrument';

it.each<[any, string, string]>([
  [{ kind: 'stock' }, '100', '1'],
  [{ kind: 'convertible-bond' }, '100000', '100'],
  [{ kind: 'bond-investment-trust' }, '1', '1'],
  [{ kind: 'investment-trust', tradingUnit: '10', priceBasis: '10000' }, '10', '10000'],
])('%j trades in %s and is priced for %s', (instrument, ...expected) => {
  expect([tradingUnit(instrument), priceBasis(instrument)].map(plain)).toEqual(expected);
});

it.each([
  ['run up to maturity', { maturityDate: '2028-03-20' }, ['2027-03-20', '2027-09-20', '2028-03-20']],
  ["keep to February's end", { couponDates: ['02-29'] }, ['2027-02-28', '2028-02-29']],
  ['never come twice', { couponDates: ['02-28', '02-29'] }, ['2027-02-28', '2028-02-28', '2028-02-29']],
  ['are none at a rate of zero', { couponRate: '0' }, []],
  ['are none without a rate', { couponRate: undefined }, []],
])('coupon dates %s', (_, fields, dates) => {
  const bond: any = { couponRate: '1', couponDates: ['03-20', '09-20'], ...fields };
  expect(couponDatesIn(bond, 2027, 2028)).toEqual(dates);
});
