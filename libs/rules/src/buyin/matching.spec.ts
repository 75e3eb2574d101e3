import fc from 'fast-check';
import { match } from './matching';
import { totalOf } from './quantities';

const DRAW = { seed: 'k7', security: '9001', date: '2026-06-04' };

const offer = (offerId: string, units: number, price = '1000', minute = 45) => ({
  offerId,
  participant: offerId.charAt(0),
  time: `2026-06-04T15:${minute}:00+09:00`,
  quantity: String(units * 100),
  price,
});

const unitsSold = (offers, sought: number) =>
  Object.fromEntries(
    match(offers, BigInt(sought * 100), 100n, DRAW).sales.map(({ offerId, quantity }) => [
      offerId,
      Number(quantity / 100n),
    ]),
  );

// The SHA-256 of k7|9001|2026-06-04|<participant> orders them E, D, C, F.
describe('Art. 16(1)', () => {
  it('shows each step', () => {
    // 15 units among 10, 7 and 3: one each, then 12 × 9, 6 and 2 ÷ 17 = 6 6/17, 4 4/17 and 1 7/17.
    expect(
      match([offer('F', 3), offer('D', 10), offer('E', 7)], 1500n, 100n, DRAW).allocation.map(Object.values),
    ).toEqual([
      ['D', '1000', '100', '600', '6/17', '0', '700'],
      ['E', '700', '100', '400', '4/17', '0', '500'],
      ['F', '300', '100', '100', '7/17', '100', '300'],
    ]);
  });

  it('item (1): with too few units to go round, the largest come first, and the draw decides between equals', () => {
    expect(unitsSold([offer('C', 2), offer('D', 2), offer('E', 1), offer('F', 3)], 2)).toEqual({
      F: 1,
      D: 1,
    });
  });

  it('item (3): equal fractions go to the draw, whoever is larger', () => {
    // One each, then 2 × 3 ÷ 4 = 1½ for C and 2 × 1 ÷ 4 = ½ for E.
    expect(unitsSold([offer('C', 4), offer('E', 2)], 4)).toEqual({ C: 2, E: 2 });
  });

  it("counts a participant's offers as one, and fills them by time, then id", () => {
    // C's 4 against D's 4: one each, then 4 × 3 ÷ 6 = 2 each.
    const offers = [
      offer('C1', 1, '1000', 50),
      offer('C3', 2, '1000', 40),
      offer('C0', 1, '1000', 50),
      offer('D', 4),
    ];
    expect(unitsSold(offers, 6)).toEqual({ C3: 2, C0: 1, D: 3 });
  });

  it('compares prices as numbers', () => {
    expect(unitsSold([offer('C', 1, '1000'), offer('D', 1, '999.9')], 1)).toEqual({ D: 1 });
  });
});

it('fills all it can, cheapest first, at one price, no more than was offered, in any order of arrival', () => {
  const terms = fc.tuple(
    fc.constantFrom(...'CDEFGH'),
    fc.integer({ min: 1, max: 12 }),
    fc.constantFrom('999', '1000', '1010'),
    fc.integer({ min: 40, max: 42 }),
  );
  const books = fc
    .array(terms, { maxLength: 12 })
    .map((list) => list.map(([seller, ...rest], index) => offer(`${seller}${index}`, ...rest)))
    .chain((offers) =>
      fc.tuple(fc.constant(offers), fc.shuffledSubarray(offers, { minLength: offers.length })),
    );
  fc.assert(
    fc.property(books, fc.bigInt({ min: 1n, max: 50n }), ([offers, shuffled], units) => {
      const sought = units * 100n;
      const matching = match(offers, sought, 100n, DRAW);
      expect(totalOf(matching.sales)).toBe(sought < totalOf(offers) ? sought : totalOf(offers));
      for (const { offerId, quantity, price } of offers) {
        const sold = totalOf(matching.sales.filter((sale) => sale.offerId === offerId));
        expect(sold <= BigInt(quantity) && sold % 100n === 0n).toBe(true);
        if (Number(price) < Number(matching.contractPrice)) expect(sold).toBe(BigInt(quantity));
        if (Number(price) > Number(matching.contractPrice)) expect(sold).toBe(0n);
      }
      expect(match(shuffled, sought, 100n, DRAW)).toEqual(matching);
    }),
    { seed: 16, numRuns: 300 },
  );
});
