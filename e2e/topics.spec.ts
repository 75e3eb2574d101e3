import { join } from 'node:path';
import { ClusterLink, LogReader } from '@kessai/pipeline';
import { compileForKafka, LocalKafka, missingForKafka, waitFor } from '@kessai/tools';
import { Scratch } from './support/command';
import { createDatabase } from './support/database';
import { Deployment } from './support/deployment';
import { compensations, price, status, STOCK, tick } from './support/messages';
import { refusalOf, serveSteps } from './support/serving';
import { configureTopic } from './support/topics';

(missingForKafka() ? describe.skip : describe)('topics on a managed cluster', () => {
  const scratch = new Scratch();
  let kafka: LocalKafka;
  let deployment: Deployment;

  beforeAll(async () => {
    await compileForKafka(join(__dirname, 'support/ManagedPolicy.java'), scratch.folder);
    kafka = await LocalKafka.start({
      classPath: [scratch.folder],
      settings: () => ({ 'create.topic.policy.class.name': 'ManagedPolicy', 'log.cleaner.backoff.ms': 100 }),
    });
  });
  beforeEach(
    async () =>
      (deployment = await Deployment.create({ KAFKA_BROKERS: kafka.brokers, KESSAI_TOPIC_PARTITIONS: '1' })),
  );
  afterEach(() => deployment.close());
  afterAll(async () => {
    await kafka?.stop();
    scratch.remove();
  });

  const serve = (steps: object[][]) => serveSteps(deployment, 'fails', steps);
  const FIRST_DAY = [[STOCK, status('D1'), price('2026-06-01', '1000')], [tick('2026-06-01T18:00')]];
  const KEPT = { 'cleanup.policy': 'delete', 'retention.ms': '-1' };

  it('are made without the settings that it forbids, with a warning of what that costs', async () => {
    const log = await serve(FIRST_DAY);

    expect(compensations(await deployment.published())).toEqual(['D1 2026-06-01 r1 400 400']);
    expect(log).toContain(
      `forbids retention.ms=-1, unclean.leader.election.enable=false for ${deployment.named('penalties')}`,
    );
    expect(log).toMatch(
      /"warn".*penalties.* have retention.ms=604800000, so .* --add-config retention.ms=-1/,
    );
    expect(log).not.toContain('max.message.bytes');
    expect(await deployment.standing('alert')).toEqual([]);
  });

  it('raise an alert where compaction could lose money, refuse a rebuild, and void the alert once mended', async () => {
    await serve(FIRST_DAY);
    const dangerous = ['fails-service-journal', 'penalties', 'price-feed'];
    for (const name of [...dangerous, 'statements', 'jgb-trades'])
      await configureTopic(deployment, name, { 'cleanup.policy': 'compact' });

    expect(await serve([[]])).toMatch(
      /"warn".*statements has cleanup.policy=compact, so a database cannot be rebuilt/,
    );
    await serve([[]]);
    const alerts = (await deployment.standing('alert')).sort((first, second) =>
      first.ref!.localeCompare(second.ref!),
    );
    expect(alerts).toMatchObject(
      dangerous.map((name) => ({
        ...{ code: 'unsafe-topic', severity: 'error', revision: 1, ref: deployment.named(name) },
        message: expect.stringContaining(
          `--entity-name ${deployment.named(name)} --add-config cleanup.policy=delete`,
        ),
      })),
    );
    expect(await refusalOf(deployment, 'fails', { DATABASE_URL: await createDatabase() })).toContain(
      'price-feed is compacted',
    );

    for (const name of dangerous) await configureTopic(deployment, name, KEPT);
    await serve([[]]);
    expect(await deployment.standing('alert')).toEqual([]);
  });

  it('are read past what compaction has removed, and refuse a rebuild even once the setting is mended', async () => {
    await serve(FIRST_DAY);
    const eager = { 'cleanup.policy': 'compact', 'segment.ms': '1', 'min.cleanable.dirty.ratio': '0' };
    await configureTopic(deployment, 'price-feed', eager);
    const link = new ClusterLink(deployment.kafka);
    const log = new LogReader(link);
    await waitFor('the cleaner', async () => {
      await deployment.send(price('2026-06-01', '1250'));
      const [bounds] = await log.bounds([deployment.named('price-feed')]);
      return (await log.countRemoved(bounds!)) > 2;
    }).finally(() => link.close());
    await configureTopic(deployment, 'price-feed', KEPT);

    await serve([[]]);
    expect(compensations(await deployment.published())).toEqual([
      'D1 2026-06-01 r1 400 400',
      'D1 2026-06-01 r2 500 100',
    ]);
    expect(await refusalOf(deployment, 'fails', { DATABASE_URL: await createDatabase() })).toMatch(
      /price-feed\/0 has lost \d+ records after offset 0, to compaction/,
    );
  });
});
