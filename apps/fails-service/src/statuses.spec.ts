import { addDays, Calendar } from '@kessai/rules';
import { alerts, amounts, delivery, flatPrices, price, run, stock } from './testing/scenario';

const market = [stock, ...flatPrices('2026-05-29', 15, '1000')];

describe.each([
  { participant: 'C' },
  { side: 'receive' },
  { security: '9999' },
  { settlementDate: '2026-05-29' },
])('a status that says %j', (change) => {
  it.each(['2026-06-02', '2026-09-01'])(
    'is alerted in either order, though settled and dated %s',
    async (date) => {
      const [failing, settled] = delivery({ '2026-06-01': '1000', '2026-06-02': '0' });
      const statuses = [failing!, settled!];
      const contradiction = { ...settled, date, ...change };
      const rest = statuses.filter((status) => status.date !== date);
      for (const [first, second] of [
        [rest, [contradiction]],
        [[contradiction], rest],
      ]) {
        const books = await run('2026-09-01', market, first!);
        await books.send(second!);
        expect(books.standing('alert')).toMatchObject([
          {
            code: 'contradictory-status',
            date,
            ref: 'D1',
            message: expect.stringContaining(Object.keys(change)[0]!),
          },
        ]);
        await books.send([{ ...settled, date }]);
        expect(alerts(books)).toEqual([]);
      }
    },
  );
});

it('carries no mark from one participant to another', async () => {
  const [first, second] = delivery({ '2026-06-01': '1000', '2026-06-02': '1000' });
  const books = await run('2026-06-02', market, price('2026-06-02', '1100'), first!, {
    ...second,
    participant: 'C',
  });
  expect(books.standing('payment')).toMatchObject([
    { kind: 'delay-compensation', payer: 'A', amount: '400' },
    { kind: 'delay-compensation', payer: 'C', amount: '440' },
  ]);
});

it('ignores a status of a closed day until a calendar-day opens it', async () => {
  const books = await run('2026-06-08', market, delivery({ '2026-06-05': '1000', '2026-06-06': '0' }));
  expect(alerts(books)).toEqual(['status-on-closed-day 06-06']);
  expect(amounts(books, 'delay-compensation')).toEqual({ '06-05': '1200', '06-08': '400' });
  await books.send([{ type: 'calendar-day', date: '2026-06-06', open: true }]);
  expect(alerts(books)).toEqual([]);
  expect(amounts(books, 'delay-compensation')).toEqual({ '06-05': '400' });
});

it('charges a fail from its first status, at its true age, and asks for the days before', async () => {
  const books = await run(
    '2026-06-05',
    market,
    delivery({ '2026-06-05': '1000' }, { settlementDate: '2026-06-01' }),
  );
  expect(amounts(books, 'delay-penalty')).toEqual({ '06-05': '200' });
  expect(alerts(books)).toEqual(['unreported-days 06-05']);
});

it('charges a quantity that grows as reported, with a warning', async () => {
  const books = await run(
    '2026-06-03',
    market,
    delivery({ '2026-06-01': '1000', '2026-06-02': '0', '2026-06-03': '500' }),
  );
  expect(amounts(books, 'delay-compensation')).toEqual({ '06-01': '400', '06-03': '200' });
  expect(alerts(books)).toEqual(['unsettled-increased 06-03']);
});

describe('work done', () => {
  it('is none for an obligation that settles on time', async () => {
    expect((await run('2026-06-02', market, delivery({ '2026-06-01': '0' }))).evaluated).toEqual([]);
  });

  it('does not grow with the age of a fail that is reported daily', async () => {
    const calendar = new Calendar();
    const books = await run('2026-05-31', stock, flatPrices('2026-06-01', 60, '1000'));
    const unitsByDay: number[] = [];
    for (let date = '2026-06-01'; date < addDays('2026-06-01', 60); date = calendar.next(date)) {
      const before = books.evaluated.length;
      await books.send(delivery({ [date]: '1000' }, { settlementDate: '2026-06-01' }));
      await books.until(date);
      unitsByDay.push(books.evaluated.length - before);
    }
    // The obligation, its day, the statement and the check of the participant's sides.
    expect(new Set(unitsByDay)).toEqual(new Set([4]));
  });
});
