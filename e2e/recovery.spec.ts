import { revisionFaults } from '@kessai/engine/testing';
import { waitFor } from '@kessai/tools';
import { createDatabase, query } from './support/database';
import { Deployment, HAS_KAFKA } from './support/deployment';
import { compensations, price, status, STOCK, tick } from './support/messages';
import { serveSteps } from './support/serving';
import { emptyTopics } from './support/topics';

(HAS_KAFKA ? describe : describe.skip)('recovery', () => {
  let deployment: Deployment;
  beforeEach(async () => (deployment = await Deployment.create()));
  afterEach(() => deployment.close());

  const serve = (name: 'fails' | 'buyin', steps: object[][], environment?: Record<string, string>) =>
    serveSteps(deployment, name, steps, environment);
  const alertCodes = async () => (await deployment.standing('alert')).map(({ code }) => code);

  const FIRST_DAY = [
    [STOCK, status('D1'), status('D2'), price('2026-06-01', '1000')],
    [tick('2026-06-01T18:00')],
  ];

  it('rebuilt on an empty database, publishes only what has changed since', async () => {
    await serve('fails', [...FIRST_DAY, [price('2026-06-01', '1250')]]);
    await deployment.topics.sendRaw('price-feed', 'bad', ['not json']);
    await serve('fails', [[]]);
    await deployment.send(status('D2', { unsettled: '0' }));

    await serve('fails', [[], [price('2026-06-01', '1500')]], { DATABASE_URL: await createDatabase() });

    const published = await deployment.published();
    expect(compensations(published)).toEqual([
      'D1 2026-06-01 r1 400 400',
      'D1 2026-06-01 r2 500 100',
      'D1 2026-06-01 r3 600 100',
      'D2 2026-06-01 r1 400 400',
      'D2 2026-06-01 r2 500 100',
      'D2 2026-06-01 r3 0 -500',
    ]);
    expect(revisionFaults(published)).toEqual([]);
    expect(await alertCodes()).toEqual(['database-rebuilt']);
  });

  it('restored from an older backup, with two replicas, books nothing twice', async () => {
    await serve('fails', FIRST_DAY);
    const backup = { DATABASE_URL: await createDatabase(deployment.environment.DATABASE_URL) };
    await serve('fails', [
      [price('2026-06-01', '1250'), price('2026-06-02', '1000')],
      [tick('2026-06-02T18:00')],
    ]);
    const before = await deployment.published();

    const replicas = await Promise.all([
      deployment.start('fails', backup),
      deployment.start('fails', backup),
    ]);
    await replicas[0].settled();
    expect((await deployment.published()).filter(({ type }) => type !== 'alert')).toEqual(before);
    expect(await alertCodes()).toEqual(['database-rebuilt']);

    await deployment.send(price('2026-06-02', '2000'));
    await replicas[0].settled();
    const published = await deployment.published();
    expect(compensations(published)).toContain('D1 2026-06-02 r2 800 400');
    expect(revisionFaults(published)).toEqual([]);
  });

  it('rebuilt, still knows which offer came too late for the auction', async () => {
    const offer = (offerId: string, participant: string, at: string) => ({
      ...{ type: 'buyin-offer', offerId, participant, price: at, time: '2026-06-04T15:45:00+09:00' },
      ...{ security: '9001', quantity: '1000', account: 'own' },
    });
    const request = {
      type: 'buyin-request',
      requestId: 'Q1',
      time: '2026-06-02T14:00:00+09:00',
      participant: 'B',
      security: '9001',
      quantity: '1000',
    };
    const market = [
      STOCK,
      status('D1'),
      status('R1', { participant: 'B', side: 'receive' }),
      price('2026-06-04', '1000', 'close'),
      price('2026-06-04', '1000'),
    ];
    await serve('buyin', [
      [...market, request, offer('O1', 'C', '1050')],
      [tick('2026-06-04T16:00')],
      [offer('O2', 'D', '1000')],
      [tick('2026-06-04T18:00')],
    ]);
    const before = await deployment.published();
    expect(await deployment.standing('buyin-auction')).toMatchObject([{ contractPrice: '1050' }]);

    await serve('buyin', [[]], { DATABASE_URL: await createDatabase() });
    const after = await deployment.published();
    expect(after.filter((result) => !('code' in result && result.code === 'database-rebuilt'))).toEqual(
      before,
    );
  });

  it('refuses to rebuild from topics that have lost their start', async () => {
    await serve('fails', FIRST_DAY);
    await emptyTopics(deployment, ['penalties']);
    const rebuilt = deployment.launch('fails', { DATABASE_URL: await createDatabase() });
    expect(await rebuilt.exited).toBe(2);
    expect(rebuilt.log.join('\n')).toMatch(/penalties\/\d has lost its messages before offset/);
  });

  it('raises an alert for inputs that retention deleted unread, and carries on', async () => {
    await serve('fails', FIRST_DAY);
    await deployment.send(status('LOST'));
    await emptyTopics(deployment, ['settlement-status']);
    await serve('fails', [[price('2026-06-02', '1000')], [tick('2026-06-02T18:00')]]);

    expect(await deployment.standing('alert')).toMatchObject([
      { code: 'input-lost', ref: expect.stringContaining('settlement-status/') },
    ]);
    expect(compensations(await deployment.published())).toContain('D1 2026-06-02 r1 400 400');
  });

  it('does not send a batch again when it had only failed to forget it', async () => {
    const url = deployment.environment.DATABASE_URL!;
    const fails = await deployment.start('fails');
    await query(
      url,
      `CREATE FUNCTION refuse() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RAISE 'disk on fire'; END $$;
       CREATE TRIGGER refuse BEFORE DELETE ON kessai_fails.outbox FOR EACH ROW WHEN (old.lines LIKE '%delay-compensation%') EXECUTE FUNCTION refuse()`,
    );
    for (const messages of FIRST_DAY) await deployment.send(...messages);
    await waitFor('the relay to fail', async () =>
      (await fails.get('/health/ready'))?.text.includes('disk on fire'),
    );
    await fails.stop('SIGKILL');
    await query(url, 'DROP TRIGGER refuse ON kessai_fails.outbox');

    await deployment.launch('fails').settled();
    expect(compensations(await deployment.published())).toEqual([
      'D1 2026-06-01 r1 400 400',
      'D2 2026-06-01 r1 400 400',
    ]);
  });

  it('retries through a database fault, says why, and makes no dead letter of it', async () => {
    const url = deployment.environment.DATABASE_URL!;
    const fails = await deployment.start('fails');
    await query(
      url,
      'ALTER TABLE kessai_fails.fact_packs ADD CONSTRAINT out_of_order CHECK (false) NOT VALID',
    );
    for (const messages of FIRST_DAY) await deployment.send(...messages);
    await waitFor(
      'the fault to show',
      async () => (await fails.get('/health/ready'))?.text.match(/consumer: .*out_of_order/) ?? false,
    );
    await query(url, 'ALTER TABLE kessai_fails.fact_packs DROP CONSTRAINT out_of_order');

    await fails.settled();
    expect(compensations(await deployment.published())).toHaveLength(2);
    expect(await deployment.standing('dead-letter')).toEqual([]);
  });
});
