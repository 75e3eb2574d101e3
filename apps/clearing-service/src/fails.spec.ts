import {
  alerts,
  convertible,
  failing,
  price,
  purchase,
  receipts,
  run,
  sale,
  stock,
} from './testing/scenario';

const prices = [price('2026-06-03', '1000'), price('2026-06-04', '1010'), price('2026-06-05', '990')];
const unsettled = { '2026-06-03': '300', '2026-06-04': '100', '2026-06-05': '0' };

describe('Arts. 50(2) and (4)', () => {
  it('has a seller give up the value of what it puts off, and get it when it is carried in', async () => {
    const books = await run(
      '2026-06-05',
      stock,
      prices,
      sale('1', '500', '1002'),
      failing('deliver', unsettled),
    );
    expect(receipts(books, 'deferred-fail-value')).toEqual({ '06-03': '-300000', '06-04': '-101000' });
    expect(receipts(books, 'carried-fail-value')).toEqual({ '06-04': '303000', '06-05': '99000' });
    expect(books.standing('net-settlement')).toMatchObject([
      { expected: '501000', amount: '201000' },
      // 303,000 carried, less a mark of 10 × 300; then less 101,000 put off
      { expected: '300000', amount: '199000', parts: { 'fail-mark': '-3000' } },
      // 99,000 carried, and a mark of 20 × 100
      { expected: '101000', amount: '101000' },
    ]);
    expect(receipts(books, 'fail-mark')).toEqual({});
  });

  it('leaves out what a buy-in settles', async () => {
    const [first, second] = failing('deliver', { '2026-06-03': '300', '2026-06-04': '0' });
    const books = await run('2026-06-04', stock, prices, sale('1', '500', '1002'), first!, {
      ...second,
      boughtIn: '200',
    });
    expect(receipts(books, 'carried-fail-value')).toEqual({ '06-04': '101000' });
  });

  it("values a convertible with its interest, and carries nothing on its coupon's eve", async () => {
    const books = await run(
      '2026-06-10',
      convertible,
      ['08', '09', '10'].map((day) => price(`2026-06-${day}`, '100')),
      sale('1', '1000000', '100', { tradeDate: '2026-06-04' }),
      failing('deliver', { '2026-06-08': '1000000', '2026-06-10': '0' }),
    );
    expect(receipts(books, 'deferred-fail-value')).toEqual({ '06-08': '-1018000' });
    expect(books.standing('net-settlement')).toMatchObject([
      // The coupon of 18,250, less the 18,000 accrued
      { date: '2026-06-08', expected: '1018000', amount: '-250', parts: { 'coupon-equivalent': '-250' } },
      { date: '2026-06-10', amount: '1000000' },
    ]);
  });

  it('waits with a value that crosses a reverse split', async () => {
    const split = { type: 'corporate-event', security: 'X1', kind: 'reverse-split', date: '2026-06-04' };
    const books = await run(
      '2026-06-05',
      stock,
      split,
      prices,
      sale('1', '500', '1002'),
      failing('deliver', unsettled),
    );
    expect(alerts(books)).toEqual(['needs-adjustment 06-04']);
    expect(books.standing('net-settlement', { complete: false })).toMatchObject([{ date: '2026-06-04' }]);
    expect(receipts(books, 'carried-fail-value')).toEqual({ '06-05': '99000' });

    const time = '2026-06-04T10:00:00+09:00';
    await books.send([
      { type: 'dvp-movement', movementId: 'M', time, participant: 'A', kind: 'paid', amount: '1' },
    ]);
    expect(books.standing('dvp-limit')).toMatchObject([{ complete: false }]);
  });

  it('leaves out a value that lacks its price, until the price comes', async () => {
    const books = await run('2026-06-03', stock, sale('1', '500', '1002'), failing('deliver', unsettled));
    // The second is for the amount that is expected the next day.
    expect(alerts(books)).toEqual(['missing-price 06-03', 'missing-price 06-04']);
    expect(books.standing('net-settlement', { date: '2026-06-03' })).toMatchObject([
      { amount: '501000', complete: false },
    ]);
    await books.send(prices);
    expect(alerts(books)).toEqual([]);
    expect(books.standing('net-settlement', { date: '2026-06-03' })).toMatchObject([
      { amount: '201000', complete: true },
    ]);
  });
});

describe('Art. 51', () => {
  it('has a buyer pay in what is expected, and refunds what did not arrive', async () => {
    const messages = [stock, prices, purchase('1', '500', '1002'), failing('receive', unsettled)];
    const books = await run('2026-06-03T16:00:00+09:00', ...messages);
    expect(books.standing('net-settlement')).toMatchObject([{ expected: '-501000', amount: '-501000' }]);
    await books.until('2026-06-03');
    expect(books.standing('net-settlement')).toMatchObject([
      { expected: '-501000', amount: '-201000', refund: '300000', dueAt: '2026-06-03T13:00:00+09:00' },
      { date: '2026-06-04', expected: '-300000', amount: '-300000' },
    ]);
  });

  it('gives a seller whose fail turns it into a payer until 14:15', async () => {
    const books = await run(
      '2026-06-03',
      stock,
      prices,
      sale('1', '300', '900'),
      failing('deliver', unsettled),
    );
    expect(books.standing('net-settlement', { date: '2026-06-03' })).toMatchObject([
      { expected: '270000', amount: '-30000', refund: '0', dueAt: '2026-06-03T14:15:00+09:00' },
    ]);
  });
});

describe('a status', () => {
  it('counts only once the trades behind it are known', async () => {
    const books = await run('2026-06-05', stock, prices, failing('deliver', unsettled));
    expect(books.published).toEqual([]);
    await books.send([sale('1', '500', '1002')]);
    expect(receipts(books, 'deferred-fail-value')).toEqual({ '06-03': '-300000', '06-04': '-101000' });
  });

  it('follows its trades past a day that is closed', async () => {
    const closed = { type: 'calendar-day', date: '2026-06-03', open: false };
    const statuses = failing(
      'deliver',
      { '2026-06-04': '300', '2026-06-05': '0' },
      { settlementDate: '2026-06-03' },
    );
    const books = await run('2026-06-05', stock, closed, prices, sale('1', '500', '1000'), statuses);
    // 500,000 less 300 × 1,010; then 300 × 990 and a mark of 20 × 300
    expect(books.standing('net-settlement')).toMatchObject([{ amount: '197000' }, { amount: '303000' }]);
  });

  it('that changes sides raises exceeds-obligation', async () => {
    const [first, ...later] = failing('deliver', unsettled);
    const turned = later.map((status) => ({ ...status, side: 'receive' }));
    const books = await run('2026-06-05', stock, prices, sale('1', '500', '1000'), first!, turned);
    expect(alerts(books)).toEqual(['exceeds-obligation 06-03']);
  });

  it.each([
    ['for more than is due', [sale('1', '200', '1000')], 1],
    ['on the other side', [purchase('1', '500', '1000')], 1],
    [
      'that is too much with another',
      [sale('1', '500', '1000'), ...failing('deliver', unsettled, { obligationId: 'O2' })],
      2,
    ],
  ])('%s raises exceeds-obligation', async (_, messages, count) => {
    const books = await run('2026-06-05', stock, prices, messages, failing('deliver', unsettled));
    expect(alerts(books)).toEqual(Array<string>(count).fill('exceeds-obligation 06-03'));
  });
});
