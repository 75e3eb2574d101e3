import type { Books } from '@kessai/engine/testing';
import {
  alerts,
  amounts,
  convertible,
  delivery,
  event,
  flatPrices,
  price,
  run,
  stock,
} from './testing/scenario';

const prices = flatPrices('2026-06-01', 12, '1000');
const threeDays = delivery({ '2026-06-01': '1000', '2026-06-04': '0' });

/** What a late message republishes, as `kind or type MM-DD`. */
async function revisedBy(books: Books, message: object) {
  const before = books.published.length;
  await books.send([message]);
  const names = books.published
    .slice(before)
    .map((result) => `${result.type === 'payment' ? result.kind : result.type} ${result.date.slice(5)}`);
  return names.sort();
}

describe('a late fact revises exactly what rests on it', () => {
  it('a duplicate, with or without a time: nothing', async () => {
    const books = await run('2026-06-10', stock, prices, threeDays);
    for (const message of [
      stock,
      prices[0]!,
      threeDays[0]!,
      { ...threeDays[1], time: '2026-06-10T23:59:59.999+09:00' },
    ]) {
      expect(await revisedBy(books, message)).toEqual([]);
    }
  });

  it("a price: its day, and the next day's mark", async () => {
    const books = await run('2026-06-10', stock, prices, threeDays);
    expect(await revisedBy(books, price('2026-06-02', '1100'))).toEqual([
      'daily-statement 06-02',
      'daily-statement 06-03',
      'delay-compensation 06-02',
      'fail-mark 06-02',
      'fail-mark 06-03',
      'fail-position 06-02',
    ]);
  });

  it('a record date: its day, and the positions that look ahead to it', async () => {
    const books = await run('2026-06-10', stock, prices, threeDays);
    expect(await revisedBy(books, event('record-date', '2026-06-02'))).toEqual([
      'daily-statement 06-02',
      'fail-position 06-01',
      'rights-notice 06-02',
      'special-delay-penalty 06-02',
    ]);
  });

  it("a closed day: its charges go, the day before's doubles and the penalty starts later", async () => {
    const books = await run('2026-06-08', stock, prices, delivery({ '2026-06-01': '1000' }));
    await books.send([{ type: 'calendar-day', date: '2026-06-02', open: false }]);
    expect(amounts(books, 'delay-compensation')).toEqual({
      '06-01': '800',
      '06-03': '400',
      '06-04': '400',
      '06-05': '1200',
      '06-08': '400',
    });
    expect(amounts(books, 'delay-penalty')).toEqual({ '06-08': '200' });
  });

  it('a cancelled status: the whole fail', async () => {
    const books = await run('2026-06-10', stock, prices, threeDays);
    await books.send([{ type: 'delivery-status', obligationId: 'D1', date: '2026-06-01', cancelled: true }]);
    expect([
      ...books.standing('payment'),
      ...books.standing('fail-position'),
      ...books.standing('daily-statement'),
    ]).toEqual([]);
  });
});

it("a waiver voids one day's charges but not its mark, and cancelling it brings them back", async () => {
  const waiver = { type: 'waiver', ref: 'D1', date: '2026-06-05' };
  const books = await run(
    '2026-06-05',
    stock,
    prices,
    price('2026-06-05', '1010'),
    delivery({ '2026-06-01': '1000' }),
  );
  expect(await revisedBy(books, { ...waiver, reason: 'depository outage' })).toEqual([
    'daily-statement 06-05',
    'delay-compensation 06-05',
    'delay-penalty 06-05',
  ]);
  expect(books.standing('daily-statement', { date: waiver.date })).toMatchObject([{ net: '-10000' }]);
  await books.send([{ ...waiver, cancelled: true }]);
  // 1,010 × 1,000 × 0.02% = 202; with compensation of 404 × 3 and the mark, 11,414
  expect(books.standing('payment', { kind: 'delay-penalty' })).toMatchObject([{ revision: 3, delta: '202' }]);
  expect(books.standing('daily-statement', { date: waiver.date })).toMatchObject([{ net: '-11414' }]);
});

describe('missing data', () => {
  it('raises one alert for a price, however many wait for it, and marks the statement incomplete', async () => {
    const second = delivery({ '2026-06-01': '1000' }, { obligationId: 'D2' });
    const books = await run('2026-06-02', stock, price('2026-06-02', '1000'), threeDays, second);
    expect(alerts(books)).toEqual(['missing-price 06-01']);
    expect(books.standing('daily-statement')).toMatchObject([
      { date: '2026-06-02', net: '-800', complete: false },
    ]);
    await books.send([price('2026-06-01', '1000')]);
    expect(alerts(books)).toEqual([]);
    expect(books.standing('daily-statement', { complete: true })).toHaveLength(2);
  });

  it("takes no other kind of price, and Tokyo's before another exchange's", async () => {
    const day = price('2026-06-01', '1000');
    const books = await run('2026-06-01', stock, { ...day, kind: 'close' }, threeDays);
    expect(alerts(books)).toEqual(['missing-price 06-01']);
    await books.send([{ ...day, exchange: 'nagoya', value: '2000' }, day]);
    expect(amounts(books, 'delay-compensation')).toEqual({ '06-01': '400' });
  });

  it('reports the position but no amount until the instrument comes', async () => {
    const books = await run('2026-06-01', prices, threeDays);
    expect(books.published.map(({ type }) => type)).toEqual(['fail-position', 'alert']);
    expect(alerts(books)).toEqual(['unknown-instrument 06-01']);
    await books.send([stock]);
    expect(alerts(books)).toEqual([]);
    expect(amounts(books, 'delay-compensation')).toEqual({ '06-01': '400' });
  });

  it("holds a convertible's marks and interest until its coupon dates come", async () => {
    const market = [price('2026-06-01', '100'), price('2026-06-02', '101')];
    const books = await run(
      '2026-06-02',
      { ...convertible, couponDates: undefined },
      market,
      delivery({ '2026-06-01': '1000000' }),
    );
    expect(alerts(books)).toEqual(['missing-coupon-dates 06-01', 'missing-coupon-dates 06-02']);
    expect(books.standing('payment').map(({ kind }) => kind)).toEqual([
      'delay-compensation',
      'delay-compensation',
    ]);
    await books.send([convertible]);
    expect(amounts(books, 'fail-mark')).toEqual({ '06-02': '10000' });
    expect(amounts(books, 'fail-accrual-adjustment')).toEqual({ '06-02': '100' });
  });

  it("says so, rather than fail, at the calendar's end", async () => {
    const slip = {
      type: 'delivery-slip',
      slipId: 'S1',
      security: stock.security,
      deliverer: 'A',
      receiver: 'B',
      quantity: '1',
      issueDate: '2050-12-29',
    };
    const books = await run(
      '2050-12-31',
      stock,
      event('delisting', '1970-01-01'),
      delivery({ '2050-12-30': '100' }),
      slip,
    );
    expect(alerts(books)).toEqual(['calendar-ends 12-29', 'calendar-ends 12-30']);
  });
});
