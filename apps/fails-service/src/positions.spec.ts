import { delivery, event, flatPrices, receipt, run, stock } from './testing/scenario';

const market = [stock, ...flatPrices('2026-06-01', 12, '1000')];

it('reports each day of a fail, with what lies ahead, and not the day it is settled', async () => {
  const statuses = delivery({ '2026-06-01': '1000', '2026-06-09': '0' });
  const books = await run(
    '2026-06-10',
    market,
    event('record-date', '2026-06-03'),
    event('record-date', '2026-08-30'),
    statuses,
  );
  const positions = books.standing('fail-position');
  expect(positions[0]).toMatchObject({
    penaltyFrom: '2026-06-05',
    buyinRequestFrom: '2026-06-02',
    buyinExecutionFrom: '2026-06-04',
  });
  // On 1,000,000 yen: compensation 400 a day, the penalty 200, the special penalty 800.
  expect(positions.map(({ age, nextRecordDate, nextDayCost }) => [age, nextRecordDate, nextDayCost])).toEqual(
    [
      [0, '2026-06-03', '400'],
      [1, '2026-06-03', '1200'], // 400 + 800
      [2, '2026-08-28', '400'], // the 30th is a Sunday
      [3, '2026-08-28', '1400'], // a Friday and S+4: 400 × 3 + 200
      [4, '2026-08-28', '600'],
      [5, '2026-08-28', '600'],
    ],
  );
});

it('tells a receiver what one more day would earn', async () => {
  const books = await run('2026-06-01', market, receipt({ '2026-06-01': '1000' }, { notified: '1000' }));
  expect(books.standing('fail-position')).toMatchObject([
    { side: 'receive', nextDayCost: '300', nextRecordDate: null },
  ]);
});

it.each([
  ['2019-07-11', '2019-07-12', '2019-07-18'], // + 3: 16, 17, 18
  ['2019-07-12', '2019-07-16', '2019-07-18'], // + 2: 17, 18
])(
  "dates a buy-in by the edition of the request's day: S is %s",
  async (date, buyinRequestFrom, buyinExecutionFrom) => {
    const books = await run(date, stock, receipt({ [date]: '100' }));
    expect(books.standing('fail-position')).toMatchObject([
      { buyinRequestFrom, buyinExecutionFrom, nextDayCost: null },
    ]);
  },
);
