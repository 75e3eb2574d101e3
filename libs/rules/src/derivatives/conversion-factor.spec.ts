import { monthsBetween } from '../calendar/dates';
import { conversionFactor } from './conversion-factor';

// As the Osaka Exchange published them for the 10-year future.
it.each([
  ['2016-03-22', '0.6', '2023-03-20', '0.695006'],
  ['2016-03-22', '0.8', '2023-06-20', '0.697881'],
  ['2016-06-20', '0.6', '2024-06-20', '0.660850'],
  ['2016-09-20', '0.3', '2025-12-20', '0.599832'],
])('for delivery on %s, a %s%% bond due %s has %s', (delivery, coupon, maturity, factor) => {
  expect(conversionFactor(coupon, monthsBetween(delivery, maturity), '6').toFixed(6)).toBe(factor);
});

it.each(['3', '6'])('is exactly 1 on a coupon date for a bond that pays the notional %s%%', (coupon) => {
  expect(conversionFactor(coupon, 60, coupon).toFixed()).toBe('1');
});
