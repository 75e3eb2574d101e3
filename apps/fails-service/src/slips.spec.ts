import { alerts, convertible, event, run, stock } from './testing/scenario';

const slip = {
  type: 'delivery-slip',
  slipId: 'S1',
  security: stock.security,
  deliverer: 'A',
  receiver: 'B',
  quantity: '100',
  issueDate: '2026-06-03',
};

it.each([
  ['the fifth day, counting the day of issue', [stock], '2026-06-09'],
  ['the eve of a record date on the last day', [stock, event('record-date', '2026-06-09')], '2026-06-08'],
  ['the fifth day, with a record date just after', [stock, event('record-date', '2026-06-10')], '2026-06-09'],
  [
    'the fifth day, with a record date on the day of issue',
    [stock, event('record-date', '2026-06-03')],
    '2026-06-09',
  ],
  ['two days before a record date on a holiday', [stock, event('record-date', '2026-06-07')], '2026-06-04'],
  [
    'the eve of the first of two listed days',
    [stock, event('record-date', '2026-06-08'), event('beneficiary-date', '2026-06-04')],
    '2026-06-03',
  ],
  ['the day before the eve of a coupon', [convertible], '2026-06-08'],
])('a slip is due on %s', async (_, reference, dueDate) => {
  const books = await run('2026-06-03', reference, slip);
  expect(books.standing('delivery-slip-status')).toMatchObject([{ slipId: 'S1', dueDate }]);
});

it("runs past a record date with the receiver's consent", async () => {
  const books = await run('2026-06-03', stock, event('record-date', '2026-06-05'), {
    ...slip,
    receiverConsents: true,
  });
  expect(books.standing('delivery-slip-status')).toMatchObject([{ dueDate: '2026-06-09', listedDay: null }]);
});

it.each([
  ['Friday, before a record date on Sunday', '2026-06-05', [stock, event('record-date', '2026-06-07')]],
  [
    'Thursday, before a coupon on Sunday',
    '2026-06-04',
    [{ ...convertible, couponDates: ['06-07', '12-07'] }],
  ],
])('is due at once if it is issued on %s', async (_, issueDate, reference) => {
  const books = await run(issueDate, reference, { ...slip, issueDate });
  expect(books.standing('delivery-slip-status')).toMatchObject([
    { dueDate: issueDate, listedDay: issueDate },
  ]);
});

it('runs to the day that JSCC has set, past a record date too', async () => {
  const books = await run('2026-06-15', stock, event('record-date', '2026-06-05'), {
    ...slip,
    extendedTo: '2026-06-15',
  });
  expect(books.standing('delivery-slip-status')).toMatchObject([
    { rule: 'JSCC-BR 64(4)', dueDate: '2026-06-15', status: 'open' },
  ]);
  expect(alerts(await books.until('2026-06-16'))).toEqual(['overdue 06-16']);
});

it('may not stand for a sale into a buy-in', async () => {
  const books = await run('2026-06-03', stock, { ...slip, buyinSale: true });
  expect(books.standing('delivery-slip-status')).toMatchObject([
    { rule: 'JSCC-BR 64(5)', dueDate: '2026-06-03' },
  ]);
  expect(alerts(books)).toEqual(['slip-not-allowed 06-03']);
});

it('is open from its issue through its due date, overdue from the next business day, and returned at last', async () => {
  const books = await run('2026-06-02', stock, { ...slip, returnedDate: '2026-06-11' });
  const statusAt = async (instant: string) =>
    (await books.until(instant)).standing('delivery-slip-status')[0]?.status;
  expect(await statusAt('2026-06-03T16:59:00+09:00')).toBeUndefined();
  expect(await statusAt('2026-06-10T16:59:00+09:00')).toBe('open');
  expect(await statusAt('2026-06-10T17:00:00+09:00')).toBe('overdue');
  expect(alerts(books)).toEqual(['overdue 06-10']);
  expect(await statusAt('2026-06-11')).toBe('returned');
  expect(alerts(books)).toEqual([]);
});

it('revises one result when its issue date is corrected, and voids it when cancelled', async () => {
  const books = await run('2026-06-04', stock, slip);
  await books.send([{ ...slip, issueDate: '2026-06-04' }]);
  await books.send([{ type: 'delivery-slip', slipId: 'S1', cancelled: true }]);
  expect(books.published).toMatchObject([
    { revision: 1, dueDate: '2026-06-09' },
    { revision: 2, dueDate: '2026-06-10' },
    { revision: 3, void: true },
  ]);
});

it('goes by the events alone, and says so, while the instrument is unknown', async () => {
  const books = await run('2026-06-03', event('record-date', '2026-06-09'), slip);
  expect(books.standing('delivery-slip-status')).toMatchObject([{ dueDate: '2026-06-08' }]);
  expect(alerts(books)).toEqual(['unknown-instrument 06-03']);
});
