import { revisionFaults } from '@kessai/engine/testing';
import { waitFor } from '@kessai/tools';
import { kessai, Scratch } from './support/command';
import { createDatabase } from './support/database';
import { Deployment, HAS_KAFKA } from './support/deployment';
import { archived, heldFacts, heldResults } from './support/history';
import { compensations, price, status, STOCK, tick } from './support/messages';
import { serveSteps } from './support/serving';

(HAS_KAFKA ? describe : describe.skip)('a horizon on Kafka', () => {
  const scratch = new Scratch();
  let deployment: Deployment;
  let archive: string;
  beforeEach(async () => {
    archive = scratch.path();
    deployment = await Deployment.create({ KESSAI_KEEP_MONTHS: '1', KESSAI_ARCHIVE: archive });
  });
  afterEach(() => deployment.close());
  afterAll(() => scratch.remove());

  const failsOf = (count: number) => [
    STOCK,
    price('2026-06-01', '1000'),
    price('2026-06-02', '1000'),
    ...Array.from({ length: count }, (_, index) => [
      status(`D${index}`),
      status(`D${index}`, { date: '2026-06-02', unsettled: '0' }),
    ]).flat(),
    tick('2026-06-03T18:00'),
  ];
  const untilCut = (url = deployment.environment.DATABASE_URL!) =>
    waitFor('the cut', async () =>
      (await heldFacts(url, 'fails')).every(({ type }) => type === 'instrument'),
    );

  it('is cut in the background, whole, by replicas that are killed as they go', async () => {
    const url = deployment.environment.DATABASE_URL!;
    await serveSteps(deployment, 'fails', [failsOf(1_500).slice(0, -1), [tick('2026-06-03T18:00')]]);
    const made = await heldResults(url, 'fails');
    await deployment.send(tick('2026-10-01T18:00'));
    for (let kills = 0; kills < 2; kills += 1) {
      const held = (await heldResults(url, 'fails')).length;
      const replica = deployment.launch('fails');
      await waitFor('a step', async () => (await heldResults(url, 'fails')).length < held, { every: 5 });
      await replica.stop('SIGKILL');
    }
    expect((await heldResults(url, 'fails')).length).toBeGreaterThan(0);
    deployment.launch('fails');
    deployment.launch('fails');
    await untilCut();

    const results = archived<any>(archive, 'fails', 'results').map(
      ({ id, revision }) => `${id} r${revision}`,
    );
    expect([...new Set(results)].sort()).toEqual(made.sort());
    const facts = archived<any>(archive, 'fails', 'facts').map(({ arrival }) => String(arrival));
    expect(new Set(facts).size).toBe(3_002);
    const verified = await kessai(['verify', 'fails'], { env: deployment.environment });
    expect(verified.status).toBe(0);
    expect(verified.stdout).toContain(
      `Not checked: ${made.length.toLocaleString('en-US')} results that the horizon has cut`,
    );
  });

  it('keeps its books closed in a database that is rebuilt, or restored from before the horizon', async () => {
    await serveSteps(deployment, 'fails', [failsOf(1).slice(0, -1), [tick('2026-06-03T18:00')]]);
    const backup = await createDatabase(deployment.environment.DATABASE_URL);
    await serveSteps(deployment, 'fails', [
      [tick('2026-10-01T18:00')],
      [price('2026-06-01', '1250'), { ...STOCK, priceBasis: '10' }],
    ]);
    // No service has read this one.
    await deployment.send(status('D9'));

    for (const DATABASE_URL of [backup, await createDatabase()]) {
      const replica = await deployment.start('fails', { DATABASE_URL });
      await replica.settled();
      await untilCut(DATABASE_URL);
      expect((await replica.metrics())?.kessai_horizon_seconds).toBe(
        Date.parse('2026-09-01T00:00+09:00') / 1000,
      );
      await replica.stop();
    }
    const published = await deployment.published();
    expect(compensations(published)).toEqual(['D0 2026-06-01 r1 400 400']);
    expect(revisionFaults(published)).toEqual([]);
    expect(await deployment.standing('dead-letter')).toMatchObject(Array(2).fill({ code: 'before-horizon' }));
  });

  it('revises a default that is older than all it keeps, even in a database that is rebuilt', async () => {
    const ofCash = { participant: 'D', qualification: 'cash' };
    const loss = (amount: string) => ({ type: 'default-loss', ...ofCash, date: '2026-06-01', amount });
    const share = { type: 'default-share', ...ofCash, member: 'A', weight: '1' };
    await serveSteps(deployment, 'membership', [
      [loss('5000000'), share],
      [tick('2026-06-03T18:00')],
      [tick('2026-10-01T18:00')],
    ]);
    await serveSteps(deployment, 'membership', [[loss('6000000')]], { DATABASE_URL: await createDatabase() });
    const published = await deployment.published();
    expect(revisionFaults(published)).toEqual([]);
    expect(published.filter(({ type }) => type === 'payment')).toMatchObject([
      { delta: '5000000', postedOn: '2026-06-03' },
      { delta: '1000000', postedOn: '2026-10-01' },
    ]);
  });
});
