import { cashDueAt } from './cash-time';

it.each([
  ['buyin-delivery-payment', 'A', '2026-06-10T13:00:00+09:00'],
  ['buyin-sale-proceeds', 'JSCC', '2026-06-10T14:45:00+09:00'],
  ['buyin-price-difference', 'JSCC', '2026-06-10T14:45:00+09:00'],
  ['fail-mark', 'A', null],
] as const)('a %s that %s pays is due at %s', (kind, payer, dueAt) => {
  expect(cashDueAt({ kind, payer, date: '2026-06-10' })).toBe(dueAt);
});
