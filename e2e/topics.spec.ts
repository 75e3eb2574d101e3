import { join } from 'node:path';
import { ClusterLink, LogReader } from '@kessai/pipeline';
import { compileForKafka, LocalKafka, missingForKafka, waitFor } from '@kessai/tools';
import { kessai, Scratch } from './support/command';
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

  it('can be deleted under a service that does not use them', async () => {
    await serve(FIRST_DAY);
    const fails = await deployment.start('fails');
    await deployment.admin((admin) => admin.deleteTopics({ topics: [deployment.named('jgb-trades')] }));

    await deployment.send(price('2026-06-02', '1000'));
    await deployment.send(tick('2026-06-02T18:00'));
    await fails.settled();
    expect(compensations(await deployment.published())).toContain('D1 2026-06-02 r1 400 400');
  });

  it('keep a service unready for as long as they refuse its results', async () => {
    await serve(FIRST_DAY);
    await configureTopic(deployment, 'penalties', { 'max.message.bytes': '100' });
    const fails = await deployment.start('fails');
    await deployment.send(price('2026-06-01', '1250'));
    await waitFor('the refusal', async () =>
      (await fails.get('/health/ready'))?.text.includes('is too large'),
    );
    const attempts = deployment.named('fails-service-journal');
    const journalEnd = async () =>
      Number((await deployment.admin((admin) => admin.fetchTopicOffsets(attempts)))[0]!.high);
    const before = await journalEnd();
    await waitFor('more attempts', async () => (await journalEnd()) > before + 1);
    expect(fails.log.filter((line) => line.includes('the relay is working'))).toEqual([]);

    await configureTopic(deployment, 'penalties', KEPT);
    await fails.settled();
    expect(compensations(await deployment.published())).toContain('D1 2026-06-01 r2 500 100');
  });

  /** Has the cleaner remove some of what `write` adds, and then mends the topic. */
  async function compact(name: string, write: () => Promise<unknown>) {
    const eager = { 'cleanup.policy': 'compact', 'segment.ms': '1', 'min.cleanable.dirty.ratio': '0' };
    await configureTopic(deployment, name, eager);
    const link = new ClusterLink(deployment.kafka);
    const log = new LogReader(link);
    await waitFor('the cleaner', async () => {
      await write();
      const [bounds] = await log.bounds([deployment.named(name)]);
      return (await log.countRemoved(bounds!)) > 2;
    }).finally(() => link.close());
    await configureTopic(deployment, name, KEPT);
  }

  it('are not repaired with revisions that compaction has removed, which a consumer may have booked', async () => {
    await serve(FIRST_DAY);
    const fails = await deployment.start('fails');
    let yen = 1000;
    await compact('penalties', async () => {
      await deployment.send(price('2026-06-01', String((yen += 250))));
      await fails.settled();
    });

    const { status: exit, stdout } = await kessai(['verify', 'fails', '--repair'], {
      env: deployment.environment,
    });
    expect([exit, stdout]).toEqual([0, expect.stringContaining('Not checked')]);
    expect(stdout).not.toContain('repaired');
  });

  it('are read past what compaction has removed, and refuse a rebuild even once the setting is mended', async () => {
    await serve(FIRST_DAY);
    await compact('price-feed', () => deployment.send(price('2026-06-01', '1250')));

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
