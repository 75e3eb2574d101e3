import { Decimal as SharedDecimal } from 'decimal.js';
import fc from 'fast-check';
import { cut, decimal, grouped, larger, plain, product, smaller, sum } from './decimal';

it('is exact where binary floats are not', () => {
  expect(plain(sum(['0.1', '0.2']))).toBe('0.3');
  expect(plain(cut(product('170', '0.7')))).toBe('119');
  expect(plain(sum([2n ** 53n, 1]))).toBe('9007199254740993');
});

it.each([0.1, 2 ** 53, NaN])('refuses the number %d, which is no count', (value) => {
  expect(() => decimal(value)).toThrow('is not a count');
});

it('is untouched by the settings of decimal.js', () => {
  const { precision } = SharedDecimal;
  SharedDecimal.set({ precision: 2 });
  const result = plain(product('1234', '1001'));
  SharedDecimal.set({ precision });
  expect(result).toBe('1235234');
});

it.each([
  ['1999', '1000', 0, '1'],
  ['-1999', '1000', 0, '-1'],
  ['2', '3', 2, '0.66'],
  ['-1', '3', 0, '0'],
])('cuts %s ÷ %s to %i places as %s', (dividend, divisor, places, quotient) => {
  expect(plain(cut(dividend, divisor, places))).toBe(quotient);
});

it('multiplies and cuts the longest inputs as whole-number arithmetic does', () => {
  const long = fc.bigInt({ min: -(10n ** 30n), max: 10n ** 30n });
  const divisor = fc.bigInt({ min: 1n, max: 10n ** 18n });
  fc.assert(
    fc.property(long, long, long, divisor, (first, second, third, by) => {
      const exact = (first * second * third * 100n) / by;
      expect(plain(cut(product(first, second, third), by, 2).times(100))).toBe(String(exact));
    }),
    { seed: 1 },
  );
});

it('compares by value, not by spelling', () => {
  expect([smaller('10', '9'), larger('10', '9')].map(plain)).toEqual(['9', '10']);
});

it.each([
  ['1e21', '1000000000000000000000', '1,000,000,000,000,000,000,000'],
  ['1e-12', '0.000000000001', '0.000000000001'],
  ['-123456.78910', '-123456.7891', '-123,456.7891'],
  ['-0', '0', '0'],
])('writes %s as %s in a message and %s for a person', (value, ...written) => {
  expect([plain(value), grouped(value)]).toEqual(written);
});
