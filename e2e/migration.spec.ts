import { cleanPass, generateMarket, SMALL_MARKET } from '@kessai/bench';
import { SERVICES } from '@kessai/cli';
import { FIRST_TOPICS, INPUTS } from '@kessai/contracts';
import { Books, differences, revisionFaults } from '@kessai/engine/testing';
import { firstRelease, missingForFirstRelease, waitFor } from '@kessai/tools';
import { kessai, readResults, Scratch } from './support/command';
import { query } from './support/database';
import { Deployment, HAS_KAFKA } from './support/deployment';
import { heldFacts } from './support/history';
import { compensations, price, status, STOCK, tick } from './support/messages';
import { serveSteps } from './support/serving';

const HAS_RELEASE = missingForFirstRelease() === undefined;
const scratch = new Scratch();
afterAll(() => scratch.remove());

(HAS_RELEASE ? it : it.skip)('carries on from a --state folder of the first release', async () => {
  const market = generateMarket({ ...SMALL_MARKET, days: 8, incidents: true });
  const messages = [...cleanPass(market)];
  const half = messages.findIndex(({ time }) => time?.startsWith('2026-05-07T13'));
  // What the first release does not take comes late, to a service that starts from its facts.
  const isLater = ({ type, kind }: any): boolean =>
    !FIRST_TOPICS.includes(INPUTS[type].topic) ||
    /^(?:derivative|financial-report|default-)/.test(type) ||
    (type === 'price' && kind.endsWith('settlement'));
  const before = messages.slice(0, half).filter((message) => !isLater(message));
  const taken = new Set(before);
  const after = messages.filter((message) => !taken.has(message));
  // Each changes what a unit of the first release has read: through a shelf, and through a listing.
  const corrections = [
    ...before
      .filter((each: any) => each.kind === 'dvp-clearing')
      .map((each: any) => ({ ...each, value: '777' })),
    {
      type: 'jgb-trade',
      tradeId: (before.find(({ type }) => type === 'jgb-trade') as any).tradeId,
      cancelled: true,
    },
  ].map(({ time, ...untimed }) => untimed);
  const stopAt = before.findLast(({ type }) => type === 'clock')!.time!;
  const [out, state] = [scratch.path(), scratch.path()];
  const run = (lines, until: string, options = {}) =>
    kessai(['run', scratch.jsonLines(lines), '--out', out, '--state', state, '--until', until], options);

  expect((await run(before, stopAt, { dist: await firstRelease() })).status).toBe(0);
  const upgraded = await run([...corrections, ...after], '2026-05-20');
  expect(upgraded).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('migrating to format 2: step 1 of 4'),
  });

  const clean = await (
    await new Books(...SERVICES).send([...before, ...corrections, ...after])
  ).until('2026-05-20');
  expect(readResults(out)).toContainEqual(
    expect.objectContaining({ type: 'payment', date: '2026-04-27', revision: 2 }),
  );
  expect(readResults(out)).toContainEqual(expect.objectContaining({ code: 'changed-after-decision' }));
  expect(revisionFaults(readResults(out))).toEqual([]);
  expect(differences(readResults(out), clean.published).slice(0, 5)).toEqual([]);

  const old = await run([], '2026-05-21', { dist: await firstRelease() });
  expect(old).toMatchObject({ status: 2, stderr: expect.stringContaining('written by a newer Kessai') });
});

(HAS_RELEASE && HAS_KAFKA ? describe : describe.skip)('a service of the first release', () => {
  let deployment: Deployment;
  let url: string;
  beforeEach(async () => {
    deployment = await Deployment.create();
    url = deployment.environment.DATABASE_URL!;
  });
  afterEach(() => deployment.close());

  const firstDay = async (...more: object[]) =>
    serveSteps(
      deployment,
      'fails',
      [[STOCK, status('D1'), price('2026-06-01', '1000'), ...more], [tick('2026-06-01T18:00')]],
      {},
      await firstRelease(),
    );

  it('loses nothing to a kill in mid-migration, nor the work that it had not taken up', async () => {
    await firstDay();
    // Enough settled statuses for several transactions, and a correction that was stored but not yet evaluated.
    await query(
      url,
      `SET search_path = kessai_fails;
       INSERT INTO facts (known_from, place, body)
       SELECT 1, 'delivery-status/S' || n, replace('${JSON.stringify(status('@', { unsettled: '0' }))}', '@', 'S' || n)
       FROM generate_series(1, 60000) AS n;
       INSERT INTO facts (known_from, place, body) SELECT clock + 1, 'price/9001/2026-06-01',
         '${JSON.stringify({ ...price('2026-06-01', '1250'), exchange: 'tokyo' })}' FROM state;
       INSERT INTO changes VALUES (true, 'price/9001/2026-06-01', 0, '', '', '', '')`,
    );
    // Counted in SQL: unpacking the facts takes as long as moving them, and the kill would come too late.
    const moved = () =>
      query(url, 'SELECT FROM kessai_fails.fact_packs').then(
        ({ length }) => length,
        () => 0,
      );
    for (let kills = 0; kills < 2; kills += 1) {
      const before = await moved();
      const replica = deployment.launch('fails');
      await waitFor('a step of the migration', async () => (await moved()) > before, { every: 5 });
      await replica.stop('SIGKILL');
    }
    expect((await heldFacts(url, 'fails')).length).toBeLessThan(60_000);

    const [replica] = await Promise.all([deployment.start('fails'), deployment.start('fails')]);
    await replica.settled();
    expect(compensations(await deployment.published())).toEqual([
      'D1 2026-06-01 r1 400 400',
      'D1 2026-06-01 r2 500 100',
    ]);
    const facts = (await heldFacts(url, 'fails')).map((fact) => JSON.stringify(fact));
    expect([facts.length, new Set(facts).size]).toEqual([60_004, 60_004]);
    expect(await query(url, `SELECT FROM pg_tables WHERE tablename LIKE 'format_1%'`)).toEqual([]);
  });

  it('can be verified before it is migrated, and keeps its open fail when a horizon is set', async () => {
    await firstDay(status('D2'), status('D2', { date: '2026-06-02', unsettled: '0' }));
    expect((await kessai(['verify', 'fails'], { env: deployment.environment })).status).toBe(0);
    expect(await query(url, 'SELECT FROM kessai_fails.migrations')).toHaveLength(1);

    const days = Array.from({ length: 124 }, (_, index) =>
      new Date(Date.UTC(2026, 5, 2 + index)).toISOString().slice(0, 10),
    );
    const replica = await deployment.start('fails', { KESSAI_KEEP_MONTHS: '1', KESSAI_ARCHIVE: 'none' });
    await deployment.send(...days.map((day) => price(day, '1000')));
    await deployment.send(tick('2026-10-01T18:00'));
    const obligations = async () =>
      (await heldFacts(url, 'fails')).flatMap(({ obligationId }) => obligationId ?? []);
    await waitFor('the cut', async () => !(await obligations()).includes('D2'));
    expect(await obligations()).toEqual(['D1']);

    await deployment.send(status('D1', { date: '2026-10-01', unsettled: '500' }));
    await replica.settled();
    expect(compensations(await deployment.published())).toContain('D1 2026-10-01 r2 200 -200');
  });
});
