import { factKey } from './inputs';
import fc from 'fast-check';
import { joinKey, splitKey } from './keys';

describe('keys', () => {
  it('stay readable', () => {
    expect(joinKey(['price', '7203', '2026-06-01'])).toBe('price/7203/2026-06-01');
  });

  it('differ when a slash moves between parts', () => {
    expect(joinKey(['a/b', 'c'])).toBe('a%2Fb/c');
    expect(joinKey(['a', 'b/c'])).toBe('a/b%2Fc');
  });

  it('split back into their parts', () => {
    const part = fc.string({ unit: fc.constantFrom('%', '/', '2', 'F', '5', 'a') });
    fc.assert(
      fc.property(fc.array(part, { minLength: 1 }), (parts) => {
        expect(splitKey(joinKey(parts))).toEqual(parts);
      }),
      { seed: 1, numRuns: 500 },
    );
  });
});

it('keeps the released key of a ratio that serves everyone', () => {
  const ratio = {
    type: 'collateral-ratio',
    purpose: 'clearing-fund',
    kind: 'stock',
    date: '2026-06-01',
    ratio: '70',
  } as const;
  expect(factKey(ratio)).toBe('collateral-ratio/clearing-fund/stock/2026-06-01/');
  expect(factKey({ ...ratio, forParticipant: 'A' })).toBe(
    'collateral-ratio/clearing-fund/stock/2026-06-01//A/',
  );
});
