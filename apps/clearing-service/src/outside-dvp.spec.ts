import { convertible, run, sale, stock } from './testing/scenario';

describe('Art. 47(2)', () => {
  it("nets a special corporation's certificate outside DVP", async () => {
    const books = await run('2026-06-03', { ...stock, outsideDvp: true }, sale('1', '100', '25000'));
    expect(books.standing('net-delivery')).toMatchObject([
      { stream: 'non-dvp', amount: '2500000', dueAt: '2026-06-03T14:45:00+09:00' },
    ]);
  });

  it('settles a convertible that JASDEC does not handle on the eve of its coupon', async () => {
    const sold = sale('1', '1000000', '100', { tradeDate: '2026-06-05' });
    const books = await run('2026-06-10', { ...convertible, outsideDvp: true }, sold);
    // 10 December to 9 June is 181 days, at 100 yen a day.
    expect(books.standing('net-delivery')).toMatchObject([
      { stream: 'non-dvp', date: '2026-06-09', amount: '1018100' },
    ]);
  });
});
