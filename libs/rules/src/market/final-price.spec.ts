import { finalPrice, rankingHalfYear } from './final-price';

const volumes = (byExchange: Record<string, string>): any[] =>
  Object.entries(byExchange).map(([exchange, volume]) => ({ exchange, volume }));
const price = (exchange, kind): any => ({ exchange, kind });

it.each([
  ['2026-01-31', '2025-H1'],
  ['2026-02-01', '2025-H2'],
  ['2026-07-31', '2025-H2'],
  ['2026-08-01', '2026-H1'],
  ['2026-12-31', '2026-H1'],
])('ranks exchanges on %s by %s', (date, half) => {
  expect(rankingHalfYear(date)).toBe(half);
});

it.each([
  ['unknown volumes', {}, 'tokyo osaka nagoya fukuoka sapporo'],
  ['no trades', { sapporo: '0' }, 'tokyo osaka nagoya fukuoka sapporo'],
  ['only the first by volume', { sapporo: '100', fukuoka: '99' }, 'sapporo tokyo osaka nagoya fukuoka'],
  ['a tie by code', { fukuoka: '5', nagoya: '5', tokyo: '1' }, 'nagoya tokyo osaka fukuoka sapporo'],
])('ranks %s', (_, byExchange, order) => {
  const ranked = order.split(' ');
  const winners = ranked.map((_, passedOver) => {
    const closes = ranked.slice(passedOver).map((exchange) => price(exchange, 'close'));
    return finalPrice(closes.reverse(), () => volumes(byExchange))?.exchange;
  });
  expect(winners).toEqual(ranked);
});

describe('the final price', () => {
  const nagoyaFirst = () => volumes({ nagoya: '9', sapporo: '8' });

  it('is the quote before the close, and needs no volumes on one exchange', () => {
    const ask = jest.fn();
    const quote = price('tokyo', 'final-quote');
    expect(finalPrice([price('tokyo', 'close'), quote], ask)).toBe(quote);
    expect(ask).not.toHaveBeenCalled();
  });

  it("is the first exchange's close before the second's quote", () => {
    const close = price('nagoya', 'close');
    expect(finalPrice([price('tokyo', 'final-quote'), close], nagoyaFirst)).toBe(close);
  });

  it('is the next by code when the busiest has none', () => {
    const close = price('osaka', 'close');
    expect(finalPrice([price('sapporo', 'close'), close], nagoyaFirst)).toBe(close);
  });

  it('is never another kind of price', () => {
    expect(finalPrice([price('tokyo', 'dvp-clearing')], nagoyaFirst)).toBeUndefined();
  });
});
