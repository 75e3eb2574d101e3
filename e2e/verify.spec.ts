import type { Result } from '@kessai/contracts';
import { ClusterLink, Producer } from '@kessai/pipeline';
import { LocalKafka, missingForFirstRelease, missingForKafka, waitFor } from '@kessai/tools';
import { booked, damageTo, rawResults } from './support/cluster';
import { kessai } from './support/command';
import { createDatabase, query } from './support/database';
import { Deployment } from './support/deployment';
import { price, status, STOCK, tick } from './support/messages';
import { serveSteps } from './support/serving';
import { damageWithFirstRelease, FIRST_RELEASE_DAMAGE } from './support/staged-faults';

(missingForKafka() || missingForFirstRelease() ? describe.skip : describe)(
  'kessai verify, on three brokers',
  () => {
    let kafka: LocalKafka;
    let deployment: Deployment;
    beforeAll(async () => (kafka = await LocalKafka.start({ brokers: 3, proxied: true })));
    beforeEach(async () => (deployment = await Deployment.create({ KAFKA_BROKERS: kafka.brokers })));
    afterEach(() => deployment.close());
    afterAll(() => kafka?.stop());

    const command = (...args: string[]) => kessai(args, { env: deployment.environment });
    const findingsOf = (stdout: string, list = 'findings') => {
      const { [list]: findings } = JSON.parse(stdout);
      return findings
        .filter(({ id }) => id.startsWith('delay-compensation/'))
        .map(({ kind, id, revisions, yen }) => `${kind} ${id.split('/')[2]} r${revisions} ${yen}`);
    };
    const unique = (results: Result[]) => [
      ...new Map(results.map((each) => [`${each.id} ${each.revision}`, each])).values(),
    ];

    it('finds what the first release lost and doubled, and repairs the books of a careful consumer', async () => {
      await damageWithFirstRelease(kafka, deployment);
      expect(await damageTo(kafka, deployment, 'fails')).toMatchObject(FIRST_RELEASE_DAMAGE);
      const doubles = ['doubled D1 r3 -200', 'doubled D6 r3 -200'];
      const losses = ['D2', 'D3', 'D4', 'D5'].map((ref) => `lost ${ref} r4 300`);

      const text = await command('verify');
      expect(text).toMatchObject({ status: 1, stderr: expect.stringContaining('Not verified') });
      expect(text.stdout).toContain('lost: 4 revisions, ¥1,200.');
      expect(text.stdout).toContain('doubled: 2 revisions, ¥400.');

      // Upgraded, it publishes revision 5 at ¥1,200, so the database no longer has the revision that was lost.
      const fails = await deployment.start('fails');
      await deployment.send(price('2026-06-01', '3000'));
      await fails.settled();
      expect(booked(unique(await rawResults(kafka, deployment)))).toBe(6n * 1_200n - 4n * 300n);

      const repair = await command('verify', 'fails', '--repair', '--json');
      expect([repair.status, findingsOf(repair.stdout, 'repaired'), findingsOf(repair.stdout)]).toEqual([
        1,
        losses,
        doubles,
      ]);
      expect(booked(unique(await rawResults(kafka, deployment)))).toBe(6n * 1_200n);

      expect(await command('verify', 'fails', '--repair', '--ignore-doubles')).toMatchObject({ status: 0 });
      expect(await damageTo(kafka, deployment, 'fails')).toEqual({ ...FIRST_RELEASE_DAMAGE, lost: [] });
      const explained = await command('explain', 'delay-compensation/2026-06-01/D2/A/JSCC', '--kafka');
      expect(explained.stdout.match(/\+¥\d+/g)).toEqual(['+¥400', '+¥100', '+¥200', '+¥300', '+¥200']);

      await fails.stop();
      const before = await rawResults(kafka, deployment);
      await serveSteps(deployment, 'fails', [[]], { DATABASE_URL: await createDatabase() });
      expect((await rawResults(kafka, deployment)).filter(({ type }) => type !== 'alert')).toEqual(before);
    }, 240_000);

    it('reports an outbox that was left and a transaction that stays open, and repairs once it has ended', async () => {
      await serveSteps(deployment, 'fails', [
        [STOCK, status('D1'), price('2026-06-01', '1000')],
        [tick('2026-06-01T18:00')],
      ]);
      const url = deployment.environment.DATABASE_URL!;
      await query(url, `UPDATE kessai_fails.relay SET lease_holder = 'another', lease_until = 'infinity'`);
      const fails = await deployment.start('fails');
      await deployment.send(price('2026-06-01', '1250'));
      await waitFor('the outbox to fill', async () =>
        Boolean((await fails.metrics())?.kessai_outbox_messages),
      );
      await fails.stop();
      await query(url, `UPDATE kessai_fails.relay SET lease_until = '-infinity'`);
      const link = new ClusterLink(deployment.kafka);
      try {
        const stranger = await Producer.start(link, { id: deployment.named('stranger'), timeout: 60_000 });
        await stranger.send([{ topic: deployment.named('alerts'), key: 'open', value: '{}' }]);

        const { status: exit, stdout } = await command('verify', 'fails', '--json', '--wait', '1');
        expect([exit, findingsOf(stdout)]).toEqual([1, ['uncommitted D1 r2 100']]);
        expect(JSON.parse(stdout).held).toEqual([
          expect.stringMatching(/alerts\/\d has stayed open at offset 0/),
        ]);
        await Producer.start(link, { id: deployment.named('stranger'), timeout: 60_000 });
      } finally {
        await link.close();
      }

      expect(await command('verify', 'fails', '--repair', '--wait', '2')).toMatchObject({ status: 0 });
      expect(booked(await rawResults(kafka, deployment))).toBe(500n);
    });
  },
);
