import { SERVICES } from '@kessai/cli';
import { calendarDays, defineService, defineUnit, intake, prices } from '@kessai/engine';
import { booksOf, standingOf } from '@kessai/engine/testing';
import { alert, tokyoTime } from '@kessai/rules';
import { Scratch } from './support/command';
import { createDatabase, query } from './support/database';
import { runOnPostgres } from './support/local';
import { compensations, price, status, STOCK, tick } from './support/messages';

const scratch = new Scratch();
afterAll(() => scratch.remove());

const FAILS = SERVICES.slice(0, 1);

describe('migrations', () => {
  it('run once when replicas start together', async () => {
    const databaseUrl = await createDatabase();
    await Promise.all(
      Array.from({ length: 6 }, () => runOnPostgres(FAILS, [], { out: scratch.path(), databaseUrl })),
    );
    const applied = await query(
      databaseUrl,
      'SELECT count(*)::int AS times FROM kessai_fails.migrations GROUP BY name',
    );
    expect(new Set(applied.map((row: any) => row.times))).toEqual(new Set([1]));
  });

  it('refuse a database that a newer release has written', async () => {
    const databaseUrl = await createDatabase();
    await runOnPostgres(FAILS, [], { out: scratch.path(), databaseUrl });
    await query(
      databaseUrl,
      `INSERT INTO kessai_fails.migrations (timestamp, name) VALUES (9999999999999, 'format-99')`,
    );
    await expect(runOnPostgres(FAILS, [], { out: scratch.path(), databaseUrl })).rejects.toThrow(
      /newer Kessai \(format-99\)/,
    );
  });
});

describe('facts', () => {
  const timed = (message: object, time: string) => ({ ...message, time: `${time}:00+09:00` });
  const DAY = [STOCK, status('D1')];

  it('wake their readers after a hundred billion units', async () => {
    const place = { out: scratch.path(), databaseUrl: await createDatabase() };
    const ids = Array.from({ length: 40 }, (_, index) => `D${index * 101}`);
    await runOnPostgres(FAILS, [STOCK, price('2026-06-01', '1000')], place);
    await query(place.databaseUrl, 'ALTER TABLE kessai_fails.units ALTER number RESTART 100000000000');
    const published = await runOnPostgres(
      FAILS,
      [
        ...ids.map((id) => status(id)),
        tick('2026-06-01T18:00'),
        ...ids.map((id) => status(id, { unsettled: '500' })),
      ],
      place,
    );
    expect(compensations(standingOf(published))).toEqual(
      ids.map((id) => `${id} 2026-06-01 r2 200 -200`).sort(),
    );
  });

  it('go by the latest time, and one dated ahead waits for the clock', async () => {
    const published = await runOnPostgres(
      FAILS,
      [
        ...DAY,
        timed(price('2026-06-01', '2000'), '2026-06-01T20:00'),
        timed(price('2026-06-01', '1000'), '2026-06-01T15:00'),
        tick('2026-06-01T18:00'),
        timed(price('2026-06-01', '500'), '2026-06-01T14:00'),
        tick('2026-06-01T19:00'),
        tick('2026-06-01T20:00'),
      ],
      { out: scratch.path() },
    );
    expect(compensations(published)).toEqual(['D1 2026-06-01 r1 400 400', 'D1 2026-06-01 r2 800 400']);
  });

  it('dated on a closed day are refused, yet give the same books whenever the day is opened', async () => {
    const saturday = status('D1', { date: '2026-06-06', settlementDate: '2026-06-06' });
    const opened = { type: 'calendar-day', date: '2026-06-06', open: true };
    const rest = [STOCK, price('2026-06-06', '1000')];
    const early = await runOnPostgres(SERVICES, [opened, saturday, ...rest, tick('2026-06-06T18:00')], {
      out: scratch.path(),
    });
    const late = await runOnPostgres(SERVICES, [saturday, ...rest, tick('2026-06-06T18:00'), opened], {
      out: scratch.path(),
    });

    expect(late.filter(({ type }) => type === 'dead-letter')).toMatchObject([
      { code: 'closed-day', field: 'date' },
    ]);
    expect(booksOf(late.filter(({ type }) => type !== 'dead-letter'))).toEqual(booksOf(early));
    // Saturday to Monday is two days.
    expect(compensations(early)).toEqual(['D1 2026-06-06 r1 800 800']);
  });
});

describe('a fifth service', () => {
  const evaluated: string[] = [];
  let broken = '';
  const quote = defineUnit<[security: string]>({
    name: 'quote',
    opensAt: (date) => tokyoTime(date, '15:00'),
    evaluate(desk, date, security) {
      desk.read(calendarDays, '2026-06');
      const [fact] = desk.read(prices, security, date).current;
      if (!fact) return {};
      evaluated.push(security);
      if (fact.value === broken) throw new TypeError('a bug');
      return {
        results: [
          alert({
            code: 'quote',
            severity: 'warning',
            date,
            security,
            message: fact.value,
            rule: 'TEST',
            edition: '1',
          }),
        ],
      };
    },
  });
  const quotes = defineService({
    name: 'quotes',
    intakes: [
      intake(calendarDays),
      intake(prices, { opens: ({ date, security }) => [quote.on(date, security)] }),
    ],
    units: [quote],
  });
  const quoted = (security: string, value: string) => ({ ...price('2026-06-01', value), security });
  const messagesOf = (published: any[]) =>
    standingOf(published).map((result: any) => `${result.code} ${result.message.slice(0, 50)}`);

  it('keeps the results of a unit that throws, holds up no other, and tries it again at start', async () => {
    const place = { out: scratch.path(), databaseUrl: await createDatabase() };
    broken = '13';
    const first = [
      quoted('A1', '1'),
      quoted('B1', '2'),
      tick('2026-06-01T18:00'),
      quoted('A1', '13'),
      quoted('B1', '3'),
    ];
    expect(messagesOf(await runOnPostgres([quotes], first, place))).toEqual([
      'quote 1',
      'quote 3',
      'unit-failed quote/2026-06-01/A1 could not be evaluated: a bug.',
    ]);
    broken = '';
    expect(messagesOf(await runOnPostgres([quotes], [], place))).toEqual(['quote 13', 'quote 3']);
  });

  it('evaluates nothing for reference data that is sent again unchanged', async () => {
    const place = { out: scratch.path(), databaseUrl: await createDatabase() };
    const day = { type: 'calendar-day', date: '2026-06-10', open: false };
    await runOnPostgres([quotes], [day, quoted('A1', '1'), tick('2026-06-01T18:00')], place);

    evaluated.length = 0;
    await runOnPostgres(
      [quotes],
      [day, { ...day, time: '2026-06-01T19:00:00+09:00' }, tick('2026-06-02T18:00')],
      place,
    );
    expect(evaluated).toEqual([]);
    await runOnPostgres([quotes], [{ ...day, open: true }], place);
    expect(evaluated).toEqual(['A1']);
  });
});
