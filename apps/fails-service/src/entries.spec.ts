import { delivery, flatPrices, price, run, stock } from './testing/scenario';

const COMPENSATION = 'delay-compensation/2026-06-02/D1/A/JSCC';
const routine = [stock, ...flatPrices('2026-06-01', 3, '1000'), ...delivery({ '2026-06-01': '1000' })].map(
  (message) => ({ ...message, enteredBy: 'feed' }),
);
const entriesOf = (books) =>
  books.published
    .filter((result) => result.id === COMPENSATION)
    .map(({ entries = [] }) =>
      entries.map(({ fact, action, enteredBy }) => `${fact} ${action} ${enteredBy}`),
    );

it('names nobody for routine facts, and revises nothing when only their sender changes', async () => {
  const books = await run('2026-06-03', routine);
  await books.send(routine.map((message) => ({ ...message, enteredBy: 'backup feed' })));
  expect(books.published.filter(({ revision, entries }) => revision > 1 || entries)).toEqual([]);
});

it('names who waived a payment, and who cancelled that', async () => {
  const waiver = { type: 'waiver', ref: 'D1', date: '2026-06-02' };
  const books = await run('2026-06-03', routine);
  await books.send([{ ...waiver, reason: 'outage', enteredBy: 'desk-1' }]);
  await books.send([{ ...waiver, cancelled: true, enteredBy: 'desk-2' }]);
  expect(entriesOf(books)).toEqual([
    [],
    ['waiver/D1/2026-06-02 entered desk-1'],
    ['waiver/D1/2026-06-02 cancelled desk-2'],
  ]);
});

it('names who corrected a price, or the status of an earlier day', async () => {
  const books = await run('2026-06-03', routine);
  await books.send([{ ...price('2026-06-02', '1100'), enteredBy: 'desk-1' }]);
  await books.send(delivery({ '2026-06-01': '500' }, { enteredBy: 'desk-2' }));
  const corrected = 'price/X1/2026-06-02/dvp-clearing/tokyo corrected desk-1';
  expect(entriesOf(books)).toEqual([
    [],
    [corrected],
    [corrected, 'delivery-status/D1/2026-06-01 corrected desk-2'],
  ]);
});

it('names who sent a late status that ends a fail', async () => {
  const books = await run('2026-06-03', routine);
  await books.send(delivery({ '2026-06-02': '0' }, { settlementDate: '2026-06-01', enteredBy: 'desk-1' }));
  expect(entriesOf(books)).toEqual([[], ['delivery-status/D1/2026-06-02 entered desk-1']]);
});
