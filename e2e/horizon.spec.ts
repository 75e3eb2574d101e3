import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { SERVICES } from '@kessai/cli';
import { revisionFaults, standingOf } from '@kessai/engine/testing';
import { Calendar } from '@kessai/rules';
import { Scratch } from './support/command';
import { createDatabase, query } from './support/database';
import { archived, heldFacts, heldResults } from './support/history';
import { runOnPostgres } from './support/local';
import { compensations, price, status, STOCK, tick } from './support/messages';

const scratch = new Scratch();
afterAll(() => scratch.remove());

/** One service that keeps a month. On 1 October its horizon is 1 September, and it cuts before 23 June. */
async function keepingAMonth(name: string, more: Record<string, string> = {}) {
  const [out, archive, databaseUrl] = [scratch.path(), scratch.path(), await createDatabase()];
  const settings = { KESSAI_KEEP_MONTHS: '1', KESSAI_ARCHIVE: archive, ...more };
  const services = SERVICES.filter((service) => service.name === name);
  const seen = new Set<string>();
  /** Gives what these messages add to the results. */
  const send = async (...messages: object[]): Promise<any[]> => {
    const all = await runOnPostgres(services, messages, { out, databaseUrl, settings });
    expect(revisionFaults(all)).toEqual([]);
    return all.filter(({ id, revision }) => !seen.has(`${id} ${revision}`) && seen.add(`${id} ${revision}`));
  };
  const horizon = async () =>
    (await query<any>(databaseUrl, `TABLE kessai_${name.replace('-', '_')}.state`))[0].horizon;
  return { send, horizon, archive, databaseUrl };
}

function businessDays(first: string, last: string) {
  const days: string[] = [];
  for (let day = first; day <= last; day = new Calendar().next(day)) days.push(day);
  return days;
}

const OCTOBER = tick('2026-10-01T18:00');
const refusals = (results) => results.map(({ type, code, field }) => `${type} ${code} ${field}`);

const ONE_DAY_FAIL = [
  STOCK,
  price('2026-06-01', '1000'),
  price('2026-06-02', '1000'),
  status('D1'),
  status('D1', { date: '2026-06-02', unsettled: '0' }),
];

describe('a fail that ended before the horizon', () => {
  it('moves to the archive with its facts, and leaves the reference data', async () => {
    const { send, horizon, archive, databaseUrl } = await keepingAMonth('fails');
    const published = await send(...ONE_DAY_FAIL, OCTOBER);

    expect(compensations(published)).toEqual(['D1 2026-06-01 r1 400 400']);
    expect(await horizon()).toBe('2026-09-01');
    expect(await heldResults(databaseUrl, 'fails')).toEqual([]);
    expect(await heldFacts(databaseUrl, 'fails')).toMatchObject([STOCK]);
    expect(standingOf(archived(archive, 'fails', 'results'))).toEqual(standingOf(published));
    expect(archived<any>(archive, 'fails', 'facts').map(({ message }) => message)).toMatchObject(
      ONE_DAY_FAIL.slice(1),
    );
    const left = ['units', 'notes', 'readers', 'result_packs'].map(
      (table) => `SELECT '${table}' FROM kessai_fails.${table}`,
    );
    expect(await query(databaseUrl, left.join(' UNION '))).toEqual([]);
  });

  it('is dropped if the operator wants no archive', async () => {
    const { send, databaseUrl } = await keepingAMonth('fails', { KESSAI_ARCHIVE: 'none' });
    await send(...ONE_DAY_FAIL, OCTOBER);
    expect([await heldResults(databaseUrl, 'fails'), existsSync('none')]).toEqual([[], false]);
  });

  it.each([
    ['cut', OCTOBER],
    ['frozen', tick('2026-08-20T18:00')],
    ['just behind the horizon', tick('2026-07-03T18:00')],
  ])('is not revised by a late fact once it is %s', async (_name, clock) => {
    const { send } = await keepingAMonth('fails');
    await send(...ONE_DAY_FAIL, clock);
    const late = await send(
      price('2026-06-01', '1250'),
      status('D1', { cancelled: true }),
      status('D2'),
      { type: 'waiver', ref: 'D1', date: '2026-06-01', reason: 'late' },
      { type: 'calendar-day', date: '2026-06-02', open: false },
    );
    expect(refusals(late)).toEqual(Array(5).fill('dead-letter before-horizon date'));
    expect(late[1].message).toMatch(
      /^date falls on 2026-06-01, before the horizon of 2026-0\d-\d\d, .* by hand any difference/,
    );
  });

  it('is not revised by a change of its instrument once it is frozen', async () => {
    const { send } = await keepingAMonth('fails');
    await send(...ONE_DAY_FAIL, tick('2026-08-20T18:00'));
    expect(await send({ ...STOCK, priceBasis: '10' })).toEqual([]);
  });

  it('stays closed when the setting is taken away', async () => {
    const { send, databaseUrl } = await keepingAMonth('fails');
    await send(...ONE_DAY_FAIL, OCTOBER);
    const late = await runOnPostgres([SERVICES[0]!], [status('D1')], { out: scratch.path(), databaseUrl });
    expect(refusals(late)).toEqual(['dead-letter before-horizon date']);
  });
});

it('takes a correction of the first day after the horizon, and of none before it', async () => {
  const { send } = await keepingAMonth('fails');
  await send(...ONE_DAY_FAIL, tick('2026-07-01T18:00'));
  expect(compensations(await send(price('2026-06-01', '1250')))).toEqual(['D1 2026-06-01 r2 500 100']);
  const late = await send(tick('2026-07-02T09:00'), price('2026-06-01', '1500'));
  expect(refusals(late)).toEqual(['dead-letter before-horizon date']);
});

it('passes over old reference data that is only sent again', async () => {
  const { send } = await keepingAMonth('fails');
  const holiday = { type: 'calendar-day', date: '2026-06-05', open: false };
  await send(holiday, OCTOBER);
  expect(await send(holiday, { ...holiday, time: '2026-10-01T09:00:00+09:00' })).toEqual([]);
});

describe('what is still open', () => {
  const SLIP = {
    type: 'delivery-slip',
    slipId: 'S1',
    security: '9001',
    deliverer: 'A',
    receiver: 'B',
    quantity: '100',
    issueDate: '2026-06-01',
  };

  it('a fail goes on being charged, and ends, however old it is', async () => {
    const { send, databaseUrl, archive } = await keepingAMonth('fails');
    const prices = businessDays('2026-06-01', '2026-10-05').map((day) => price(day, '1000'));
    await send(STOCK, status('D1'), ...prices, OCTOBER);
    expect(await heldFacts(databaseUrl, 'fails')).toContainEqual(status('D1'));
    expect(compensations(archived(archive, 'fails', 'results'))).toContain('D1 2026-06-01 r1 400 400');

    // Friday is charged for three days: 600 × 1,000 × 0.04% × 3.
    const later = await send(
      status('D1', { date: '2026-10-02', unsettled: '600' }),
      status('D1', { date: '2026-10-05', unsettled: '0' }),
      tick('2026-10-07T18:00'),
    );
    expect(compensations(later)).toEqual(['D1 2026-10-02 r1 720 720']);
    expect(later.filter(({ type }) => type === 'alert' || type === 'dead-letter')).toEqual([]);

    await send(tick('2027-02-01T18:00'));
    expect(await heldFacts(databaseUrl, 'fails')).toMatchObject([STOCK]);
  });

  it('a slip can be returned, and is then closed like anything else', async () => {
    const { send } = await keepingAMonth('fails');
    await send(STOCK, SLIP, OCTOBER);
    expect(await send({ ...SLIP, returnedDate: '2026-10-01' })).toMatchObject([
      { type: 'delivery-slip-status', status: 'returned' },
      { code: 'overdue', void: true },
    ]);
    const again = await send(tick('2027-02-01T18:00'), { ...SLIP, returnedDate: '2027-02-01' });
    expect(refusals(again)).toEqual(['dead-letter before-horizon slipId']);
    const reused = await send({ ...SLIP, issueDate: '2027-02-01' });
    expect(refusals(reused)).toEqual(['dead-letter before-horizon slipId']);
    const neverReported = await send({
      ...SLIP,
      slipId: 'S2',
      issueDate: '2026-11-02',
      returnedDate: '2027-02-01',
    });
    expect(refusals(neverReported)).toEqual(['dead-letter before-horizon issueDate']);
  });

  it('a slip that was once marked returned by mistake can still be returned', async () => {
    const { send } = await keepingAMonth('fails');
    await send(STOCK, { ...SLIP, returnedDate: '2026-06-03' }, tick('2026-06-04T09:00'), SLIP, OCTOBER);
    expect(await send({ ...SLIP, returnedDate: '2026-10-01' })).toMatchObject([
      { status: 'returned' },
      { void: true },
    ]);
  });

  it('an exclusion can be lifted, though no old one can be added', async () => {
    const { send } = await keepingAMonth('collateral');
    const event = {
      type: 'corporate-event',
      security: '9001',
      kind: 'delisting-criteria',
      date: '2026-06-01',
    };
    await send(STOCK, event, price('2026-09-29', '1000', 'close'), OCTOBER);
    // 1,000 × 70%.
    expect(await send({ ...event, exempt: true })).toMatchObject([{ date: '2026-10-01', value: '700' }]);
    expect(refusals(await send({ ...event, date: '2026-06-02' }))).toEqual([
      'dead-letter before-horizon date',
    ]);
  });

  it('a buy-in request that no auction has met can be withdrawn', async () => {
    const { send } = await keepingAMonth('buyin');
    const by = { security: '9001', participant: 'B' };
    await send(
      STOCK,
      status('D1'),
      status('R1', { participant: 'B', side: 'receive' }),
      { type: 'buyin-request', requestId: 'Q1', ...by, time: '2026-06-02T14:00:00+09:00', quantity: '1000' },
      OCTOBER,
    );
    const later = await send(
      {
        type: 'buyin-withdrawal',
        withdrawalId: 'W1',
        ...by,
        time: '2026-10-02T10:00:00+09:00',
        requestDate: '2026-06-02',
      },
      tick('2026-10-05T18:00'),
    );
    expect(later.filter(({ type }) => type === 'buyin-request-status')).toMatchObject([
      { requestId: 'Q1', status: 'withdrawn' },
    ]);
    expect(later.filter(({ type, code }) => type === 'dead-letter' || code === 'unit-failed')).toEqual([]);
  });

  it('a balance is still valued', async () => {
    const { send } = await keepingAMonth('collateral');
    const account = { participant: 'A', purpose: 'participant-bond', date: '2026-06-01' };
    await send(
      { type: 'collateral-holding', ...account, security: 'JPY', quantity: '5000000' },
      { type: 'collateral-requirement', ...account, amount: '3000000' },
      OCTOBER,
    );
    const covers = (await send(tick('2026-10-02T10:00'))).filter(({ type }) => type === 'collateral-cover');
    expect(covers).toMatchObject([{ date: '2026-10-02', deposited: '5000000', excess: '2000000' }]);
  });

  it('an amount that waits for its price holds the horizon until the price has come', async () => {
    const { send, horizon } = await keepingAMonth('fails');
    await send(
      ...ONE_DAY_FAIL.filter((each: any) => each.date !== '2026-06-01' || each.type !== 'price'),
      OCTOBER,
    );
    expect(await horizon()).toBe('2026-05-18');
    expect(compensations(await send(price('2026-06-01', '1000')))).toEqual(['D1 2026-06-01 r1 400 400']);
    expect(await horizon()).toBe('2026-09-01');
  });

  it('an amount that comes to wait only once its day is closed does not hold the horizon', async () => {
    const { send, horizon } = await keepingAMonth('fails');
    await send(...ONE_DAY_FAIL, tick('2026-07-10T18:00'));
    expect(await send({ ...STOCK, cancelled: true })).toContainEqual(
      expect.objectContaining({ code: 'unknown-instrument' }),
    );
    await send(OCTOBER);
    expect(await horizon()).toBe('2026-09-01');
  });
});

describe('a bond trade', () => {
  const TRADE = {
    ...{ type: 'jgb-trade', tradeId: 'T1', security: 'G1', deliverer: 'A', receiver: 'B' },
    ...{ face: '365000000', amount: '365000000', tradeDate: '2026-05-29', settlementDate: '2026-06-01' },
  };
  const REFERENCE = [
    { type: 'instrument', security: 'G1', kind: 'government-bond' },
    { type: 'jgb-agreement', parties: ['A', 'B'], scheme: 'none', failsCharge: true },
    { type: 'reference-rate', date: '2026-01-01', rate: '0' },
  ];
  const reported = (date: string, unsettled: string, tradeId = 'T1') => ({
    type: 'jgb-status',
    tradeId,
    date,
    unsettled,
  });
  const moved = { ...TRADE, settlementDate: '2026-10-09' };
  const cancelled = { type: 'jgb-trade', tradeId: 'T1', cancelled: true };

  it("that fails for months is claimed for in full, and an exchange trade's overdue alert is withdrawn", async () => {
    const { send } = await keepingAMonth('jgb-netting');
    await send(
      ...REFERENCE,
      TRADE,
      { ...TRADE, tradeId: 'X1', venue: 'exchange' },
      reported('2026-06-01', '365000000'),
      reported('2026-06-01', '365000000', 'X1'),
      tick('2026-10-30T18:00'),
    );
    const later = await send(
      reported('2026-11-02', '0'),
      reported('2026-11-02', '0', 'X1'),
      tick('2026-11-30T18:00'),
    );
    // 365,000,000 × 3% ÷ 365 = 30,000 a day, for the 154 days from 1 June to 1 November.
    expect(later.filter(({ type }) => type === 'jgb-claim')).toMatchObject([{ amount: '4620000' }]);
    expect(later.filter(({ type }) => type === 'alert')).toMatchObject([{ code: 'overdue', void: true }]);

    const resumed = await send({ ...reported('2026-11-02', '0', 'X1'), cancelled: true });
    expect(resumed.filter(({ code }) => code === 'overdue')).toMatchObject([{ revision: 3 }]);
  });

  it("that was first sent for next year does not hold up that day's netting", async () => {
    const { send, horizon } = await keepingAMonth('jgb-netting');
    await send(...REFERENCE, { ...TRADE, settlementDate: '2027-06-01' }, tick('2026-05-29T09:00'));
    await send(TRADE, reported('2026-06-01', '0'), OCTOBER);
    const next = { ...TRADE, tradeId: 'T2', tradeDate: '2027-05-28', settlementDate: '2027-06-01' };
    const later = await send(tick('2027-05-28T09:00'), next, tick('2027-06-01T09:00'));
    expect(later.filter(({ type }) => type === 'jgb-instruction')).toMatchObject([{ face: '365000000' }]);
    expect([later.filter(({ code }) => code === 'unit-failed'), await horizon()]).toEqual([[], '2027-05-01']);
  });

  it('that settled before the horizon can be neither moved nor cancelled, held or cut', async () => {
    const { send } = await keepingAMonth('jgb-netting');
    await send(...REFERENCE, TRADE, reported('2026-06-01', '0'), tick('2026-07-10T18:00'));
    expect(refusals(await send(moved, cancelled))).toEqual(
      Array(2).fill('dead-letter before-horizon tradeId'),
    );
    const afterTheCut = await send(OCTOBER, { ...moved, face: '1' }, cancelled, tick('2026-10-09T18:00'));
    expect(refusals(afterTheCut)).toEqual([
      'dead-letter before-horizon tradeDate',
      'dead-letter nothing-to-cancel tradeId',
    ]);
  });

  it('is found by its cancellation at the far end of the same batch', async () => {
    const { send } = await keepingAMonth('jgb-netting');
    const trades = Array.from({ length: 1_200 }, (_, index) => ({
      ...moved,
      tradeId: `T${index}`,
      tradeDate: '2026-10-01',
    }));
    expect(await send(OCTOBER, ...trades, cancelled)).toEqual([]);
  });

  it('that was cancelled long before it is due does not come back', async () => {
    const { send } = await keepingAMonth('jgb-netting');
    await send(...REFERENCE, moved, tick('2026-06-01T09:00'));
    await send(cancelled, OCTOBER);
    expect(await send(tick('2026-10-09T18:00'))).toEqual([]);
  });
});

describe('the archive', () => {
  it('is refused at the start if it cannot be made', async () => {
    const file = scratch.jsonLines([]);
    const { send } = await keepingAMonth('fails', { KESSAI_ARCHIVE: file });
    await expect(send()).rejects.toThrow(
      /^Cannot write the archive to .* Set KESSAI_ARCHIVE to another folder/,
    );
  });

  it('stops the cutting, and nothing else, while it cannot be written', async () => {
    const { send, archive, databaseUrl } = await keepingAMonth('fails');
    mkdirSync(join(archive, 'fails'), { recursive: true });
    writeFileSync(join(archive, 'fails/2026-06'), '');
    const published = await send(...ONE_DAY_FAIL, OCTOBER);
    expect(compensations(published)).toEqual(['D1 2026-06-01 r1 400 400']);
    expect(published.filter(({ type }) => type === 'alert')).toMatchObject([{ code: 'archive-failed' }]);
    expect(await heldFacts(databaseUrl, 'fails')).toHaveLength(ONE_DAY_FAIL.length);
  });

  it.each(['units', 'fact_packs'])(
    'has each record once after a fault between its file and deleting %s',
    async (table) => {
      const { send, archive, databaseUrl } = await keepingAMonth('fails');
      const published = await send(...ONE_DAY_FAIL, tick('2026-06-03T18:00'));
      await query(
        databaseUrl,
        `CREATE FUNCTION crash() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RAISE ''crashed''; END';
       CREATE TRIGGER crash BEFORE DELETE ON kessai_fails.${table} EXECUTE FUNCTION crash()`,
      );
      await expect(send(OCTOBER)).rejects.toThrow('crashed');
      await query(databaseUrl, 'DROP FUNCTION crash CASCADE');
      await send();
      expect(archived(archive, 'fails', 'results')).toHaveLength(published.length);
      expect(archived(archive, 'fails', 'facts')).toHaveLength(ONE_DAY_FAIL.length - 1);
    },
  );
});

it('settles a position whose trade has long been cut', async () => {
  const { send, databaseUrl } = await keepingAMonth('clearing');
  const terms = {
    kind: 'index-option',
    multiplier: '1000',
    underlying: 'NK225',
    right: 'call',
    strike: '38000',
  };
  const sale = {
    tradeId: 'T',
    side: 'sell',
    participant: 'A',
    quantity: '2',
    price: '100',
    tradeDate: '2026-06-18',
  };
  await send(
    { type: 'derivative', security: 'C', lastTradingDate: '2026-10-08', ...terms },
    { type: 'trade', security: 'C', ...sale },
    OCTOBER,
  );
  expect(await heldFacts(databaseUrl, 'clearing')).toMatchObject([{ type: 'derivative' }]);

  const quotation = {
    type: 'price',
    security: 'NK225',
    date: '2026-10-09',
    kind: 'final-settlement',
    value: '38010',
  };
  const added = await send(quotation, tick('2026-10-09T18:00'));
  // 2 × 10 × 1,000, on the day after Sports Day
  expect(added.filter(({ type }) => type === 'payment' || type === 'alert')).toMatchObject([
    { date: '2026-10-13', payer: 'A', amount: '20000' },
  ]);
});
