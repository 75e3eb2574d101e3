import { alerts, convertible, purchase, receipts, run, sale, stock } from './testing/scenario';

const bond = { ...convertible, kind: 'corporate-bond' };

describe('Arts. 48, 50(1) and 54(1)', () => {
  it('nets a security, and the cash of all securities, on the eve', async () => {
    const other = { ...stock, security: 'X2' };
    const trades = [
      sale('1', '500', '1000'),
      purchase('2', '200', '1010.5'),
      purchase('3', '100', '4000', { security: 'X2' }),
    ];
    const books = await run('2026-06-02T16:59:59+09:00', stock, other, trades);
    expect(books.published).toEqual([]);

    await books.until('2026-06-02T17:00:00+09:00');
    expect(books.standing('net-delivery')).toMatchObject([
      {
        date: '2026-06-03',
        rule: 'JSCC-BR 50(1)(2)',
        side: 'deliver',
        quantity: '300',
        amount: '297900',
        dueAt: '2026-06-03T13:00:00+09:00',
        formula: 'sold 500 for 500,000 − bought 200 for 202,100',
      },
      { side: 'receive', quantity: '100', amount: '-400000', dueAt: '2026-06-03T14:15:00+09:00' },
    ]);
    expect(books.standing('net-settlement')).toMatchObject([
      { amount: '-102100', expected: '-102100', complete: true, dueAt: '2026-06-03T13:00:00+09:00' },
    ]);
    expect(books.standing('payment')).toMatchObject([
      { payer: 'A', payee: 'JSCC', ref: 'dvp', formula: '602,100 bought − 500,000 sold = 102,100' },
    ]);
  });

  it('publishes a delivery of nothing, whose cash is still due', async () => {
    const books = await run('2026-06-02', stock, sale('1', '100', '1001'), purchase('2', '100', '1000'));
    expect(books.standing('net-delivery')).toMatchObject([
      { side: null, quantity: '0', amount: '100', dueAt: null },
    ]);
    expect(books.standing('net-settlement')).toMatchObject([{ dueAt: '2026-06-03T14:45:00+09:00' }]);
  });

  it('cuts each trade to the yen before adding them up', async () => {
    const books = await run('2026-06-02', stock, sale('1', '1', '100.9'), sale('2', '1', '100.9'));
    expect(receipts(books, 'trade-amount')).toEqual({ '06-03': '200' });
  });

  it('is exact beyond what a double holds', async () => {
    const books = await run('2026-06-02', stock, sale('1', '100000000001', '100000.1'));
    // 10,000,010,000,000,000 + 100,000.1
    expect(receipts(books, 'trade-amount')).toEqual({ '06-03': '10000010000100000' });
  });

  it('keeps the three streams apart', async () => {
    const books = await run(
      '2026-06-03',
      stock,
      { ...bond, security: 'B1' },
      sale('1', '100', '1000'),
      purchase('2', '100', '1000', { tradeDate: '2026-06-03', sameDay: true }),
      purchase('3', '1000000', '99.5', { security: 'B1' }),
    );
    expect(books.standing('net-settlement')).toMatchObject([
      { stream: 'dvp', amount: '100000', rule: 'JSCC-BR 50' },
      // 995,000 and the 175 days from 10 December, 17,500
      { stream: 'non-dvp', amount: '-1012500', dueAt: '2026-06-03T13:00:00+09:00' },
      { stream: 'same-day', amount: '-100000', rule: 'JSCC-BR 54(1)(1)', dueAt: null },
    ]);
  });

  it('holds same-day trades until their own evening', async () => {
    const trade = sale('1', '100', '1000', { sameDay: true, settlementDate: '2026-06-03' });
    const books = await run('2026-06-01T16:00:00+09:00', stock, trade);
    expect(books.published).toEqual([]);
    expect(receipts(await books.until('2026-06-01'), 'trade-amount')).toEqual({ '06-01': '100000' });
  });

  it('takes a stated amount in place of the computed one', async () => {
    const books = await run('2026-06-02', stock, sale('1', '100', '1000', { amount: '100123' }));
    expect(receipts(books, 'trade-amount')).toEqual({ '06-03': '100123' });
  });
});

describe('the settlement day', () => {
  it('is T+3 for trades before 16 July 2019, and T+2 from then', async () => {
    const trades = ['11', '12', '16'].map((day) => sale(day, '100', day, { tradeDate: `2019-07-${day}` }));
    const books = await run('2019-07-18', stock, trades);
    // The 12th at T+3 and the 16th at T+2 both settle on the 18th.
    expect(receipts(books, 'trade-amount')).toEqual({ '07-17': '1100', '07-18': '2800' });
  });

  it("moves a convertible's from P−1 to P, where nothing has accrued", async () => {
    const books = await run(
      '2026-06-10',
      convertible,
      sale('1', '2000000', '101', { tradeDate: '2026-06-04' }),
      sale('2', '2000000', '101', { tradeDate: '2026-06-05' }),
      sale('3', '1000000', '101', { settlementDate: '2026-06-09' }),
    );
    // 2,020,000 and 180 days' 36,000
    expect(receipts(books, 'trade-amount')).toEqual({ '06-08': '2056000', '06-10': '3030000' });
  });

  it('follows a day that is closed after the nets went out', async () => {
    const books = await run('2026-06-03', stock, sale('1', '100', '1000'));
    await books.send([{ type: 'calendar-day', date: '2026-06-03', open: false }]);
    expect(receipts(books, 'trade-amount')).toEqual({ '06-04': '100000' });
  });
});

describe('a trade that cannot be netted', () => {
  const other = { ...stock, security: 'X2' };
  const good = sale('0', '100', '1000', { security: 'X2' });

  it.each([
    ['unknown-instrument', [], {}],
    ['missing-coupon-dates', [{ ...convertible, couponDates: undefined }], {}],
    ['unknown-coupon-terms', [{ ...convertible, couponRate: undefined }], {}],
    ['closed-settlement-day', [stock], { settlementDate: '2026-06-06' }],
  ])('raises %s, and marks the amount that lacks it', async (code, instruments, fields) => {
    const lastDay = 'settlementDate' in fields ? '2026-06-08' : '2026-06-03';
    const trades = [{ ...good, settlementDate: lastDay }, sale('1', '1000000', '100', fields)];
    const books = await run(lastDay, other, instruments, trades);
    expect(alerts(books)).toEqual([`${code} 06-01`]);
    expect(books.standing('net-settlement')).toMatchObject([{ amount: '100000', complete: false }]);
  });

  it('is netted when its instrument comes', async () => {
    const books = await run('2026-06-03', other, good, sale('1', '100', '500'));
    await books.send([stock]);
    expect(alerts(books)).toEqual([]);
    expect(books.standing('net-settlement')).toMatchObject([{ amount: '150000', complete: true }]);
  });

  it('is sent to jgb-netting-service if it is in a government bond', async () => {
    const books = await run('2026-06-03', { ...bond, kind: 'government-bond' }, sale('1', '50000', '100'));
    expect(books.published).toMatchObject([
      { code: 'government-bond-trade', message: expect.stringContaining('jgb-trade') as string },
    ]);
  });
});

it.each([
  ['price-jump', [sale('1', '100', '1000'), sale('2', '100', '10000')], '1100000'],
  ['implausible-amount', [sale('1', '100', '1000', { amount: '100' })], '100'],
  ['give-up-not-applied', [sale('1', '100', '1000', { givenUpTo: 'B' })], '100000'],
  [
    'same-day-not-stated',
    [sale('1', '100', '1000', { tradeDate: '2026-06-03', settlementDate: '2026-06-03' })],
    '100000',
  ],
  ['trade-on-closed-day', [sale('1', '100', '1000', { tradeDate: '2026-05-31' })], '100000'],
])('nets a doubtful trade, and warns of %s', async (code, trades, amount) => {
  const books = await run('2026-06-03', stock, trades);
  expect(books.standing('alert')).toMatchObject([{ code, severity: 'warning' }]);
  expect(receipts(books, 'trade-amount')).toEqual({ '06-03': amount });
});
