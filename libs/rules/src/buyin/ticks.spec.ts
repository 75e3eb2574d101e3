import type { Instrument } from '../market/instrument';
import { decimal, plain } from '../money/decimal';
import { tickSize } from './ticks';

const tick = (instrument: object, price: string) =>
  plain(tickSize(instrument as Instrument, decimal(price), '2026-06-04'));

// Each price at which the tick changes, with the tick at that price and the one just above it.
it.each([
  [
    'standard',
    '3000:1:5 5000:5:10 30000:10:50 50000:50:100 300000:100:500 500000:500:1000 3000000:1000:5000 5000000:5000:10000 30000000:10000:50000 50000000:50000:100000',
  ],
  [
    'topix500',
    '1000:0.1:0.5 3000:0.5:1 10000:1:5 30000:5:10 100000:10:50 300000:50:100 1000000:100:500 3000000:500:1000 10000000:1000:5000 30000000:5000:10000',
  ],
  [
    'etf-unit-1',
    '10000:1:5 30000:5:10 100000:10:50 300000:50:100 1000000:100:500 3000000:500:1000 10000000:1000:5000 30000000:5000:10000',
  ],
])('each band of the %s table includes its upper bound', (tickTable, steps) => {
  const stock = { kind: 'stock', tickTable };
  for (const [bound = '', ...ticks] of steps.split(' ').map((step) => step.split(':'))) {
    expect([bound, tick(stock, bound), tick(stock, `${bound}.1`)]).toEqual([bound, ...ticks]);
  }
});

it('ticks a bond by 0.05, whatever its table', () => {
  expect(tick({ kind: 'convertible-bond', tickTable: 'standard' }, '101')).toBe('0.05');
});
