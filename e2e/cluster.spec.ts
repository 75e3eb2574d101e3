import { SERVICE_NAMES } from '@kessai/cli';
import { FIRST_RESULT_TOPICS } from '@kessai/contracts';
import { differences, revisionFaults } from '@kessai/engine/testing';
import {
  LocalKafka,
  missingForFirstRelease,
  missingForKafka,
  type ServiceProcess,
  SNARED_REQUESTS,
  waitFor,
} from '@kessai/tools';
import {
  booked,
  buildUnderTest,
  COMMANDS,
  damageTo,
  NO_DAMAGE,
  rawRecords,
  rawResults,
  SERVICES,
} from './support/cluster';
import { EXAMPLE, kessai, readResults, Scratch } from './support/command';
import { Deployment } from './support/deployment';
import { price, status, STOCK, tick } from './support/messages';
import { damageWithFirstRelease, FIRST_RELEASE_DAMAGE, stageRaces } from './support/staged-faults';

const numbers = (count: number) => Array.from({ length: count }, (_, index) => index + 1);

(missingForKafka() ? describe.skip : describe)('on three brokers', () => {
  const scratch = new Scratch();
  const deployments: Deployment[] = [];
  let kafka: LocalKafka;
  let dist: string;

  async function deploy(partitions: number) {
    const environment = { KAFKA_BROKERS: kafka.brokers, KESSAI_TOPIC_PARTITIONS: String(partitions) };
    deployments.push(await Deployment.create(environment));
    return deployments.at(-1)!;
  }
  const closeDeployments = () => Promise.all(deployments.splice(0).map((deployment) => deployment.close()));

  beforeAll(async () => {
    dist = await buildUnderTest();
    kafka = await LocalKafka.start({ brokers: 3, proxied: true });
  });
  afterEach(() => kafka.proxy.heal());
  afterAll(async () => {
    await kafka.stop();
    scratch.remove();
  });

  describe('a service', () => {
    let deployment: Deployment;
    let service: ServiceProcess;

    /** One correction after another, each as soon as the last is on its way out, so that transactions follow closely. */
    async function correct(...prices: number[]) {
      for (const value of prices) {
        await deployment.send(price('2026-06-01', String(value)));
        await service.settled({ every: 10 });
      }
    }

    // 40 obligations of 1,000 shares at 0.04% owe ¥16 for each yen of the price.
    async function expectBooks(yen: bigint) {
      expect(await damageTo(kafka, deployment, 'fails')).toEqual(NO_DAMAGE);
      const results = await rawResults(kafka, deployment);
      expect(revisionFaults(results)).toEqual([]);
      expect(booked(results)).toBe(yen);
    }

    beforeAll(async () => {
      deployment = await deploy(3);
      service = await deployment.start('fails', {}, dist);
      await deployment.send(
        STOCK,
        ...numbers(40).map((number) => status(`D${number}`)),
        price('2026-06-01', '1000'),
      );
      await deployment.send(tick('2026-06-01T18:00'));
    });
    afterAll(closeDeployments);

    it('doubles nothing when there is no fault', async () => {
      await correct(...numbers(20).map((step) => 1_000 + 50 * step));
      await expectBooks(32_000n);
    });

    it("puts each id on the partition that Java's murmur2 gives", async () => {
      const records = await rawRecords(kafka, deployment);
      const ids = records.map(({ value }) => JSON.parse(value!).id);
      expect(records.map(({ key }) => key)).toEqual(ids);
      expect(records.map(({ partition }) => partition)).toEqual(await kafka.steward.place(ids, 3));
      expect(new Set(records.map(({ partition }) => partition)).size).toBe(3);
    });

    it.each(SNARED_REQUESTS.map((request, index) => [request, 3_000 + 1_000 * index] as const))(
      'publishes once when answers to %s are lost',
      async (request, last) => {
        const loss = kafka.proxy.lose(request, { client: SERVICES, times: 2, every: 2 });
        await correct(last - 200, last - 100, last);
        expect(loss.caught).toBe(2);
        await expectBooks(16n * BigInt(last));
      },
    );

    it('publishes once when the leaders and the coordinator move in mid-transaction', async () => {
      const topics = [...FIRST_RESULT_TOPICS, 'fails-service-journal'].map((topic) =>
        deployment.named(topic),
      );
      const moves = [
        kafka.proxy.hold('Produce', () => kafka.steward.moveLeaders(topics), { client: SERVICES }),
        kafka.proxy.hold('EndTxn', () => kafka.steward.moveTransactionCoordinators(), { client: SERVICES }),
      ];
      await correct(5_500, 6_000);
      expect(moves.map(({ caught }) => caught)).toEqual([1, 1]);
      await expectBooks(96_000n);
    });

    it('starts and works while the first broker in its list is frozen', async () => {
      await service.stop();
      kafka.node(1).freeze();
      try {
        await waitFor('the other brokers to take over', async () =>
          (await kafka.steward.partitions()).every(({ inSync }) => !inSync.includes(1)),
        );
        service = deployment.launch('fails', {}, dist);
        const file = scratch.jsonLines([price('2026-06-01', '7000')]);
        expect(await kessai(['publish', file], { env: deployment.environment, dist })).toMatchObject({
          status: 0,
        });
        await (await service.ready()).settled();
        await expectBooks(112_000n);
      } finally {
        kafka.node(1).thaw();
        await kafka.steward.inSync();
      }
    }, 180_000);
  });

  describe('a command, when an answer is lost and then the leaders move', () => {
    let deployment: Deployment;
    beforeAll(async () => (deployment = await deploy(3)));
    afterAll(closeDeployments);

    /** Gives what the command has added to the topic. */
    async function harass(topic: string, args: string[]) {
      const before = new Set(
        (await rawRecords(kafka, deployment, [topic])).map((each) => JSON.stringify(each)),
      );
      const faults = [
        kafka.proxy.lose('Produce', { client: COMMANDS }),
        kafka.proxy.hold('Produce', () => kafka.steward.moveLeaders([deployment.named(topic)]), {
          client: COMMANDS,
        }),
      ];
      kafka.proxy.lose('EndTxn', { client: COMMANDS });
      expect(await kessai(args, { env: deployment.environment, dist })).toMatchObject({ status: 0 });
      expect(faults.map(({ caught }) => caught)).toEqual([1, 1]);
      const after = await rawRecords(kafka, deployment, [topic]);
      return after.filter((each) => !before.has(JSON.stringify(each))).map(({ value }) => JSON.parse(value!));
    }
    const obligations = (statuses: object[]) => statuses.map((each: any) => each.obligationId).sort();

    it('publish writes each record once', async () => {
      await deployment.send(status('first'));
      const statuses = numbers(300).map((number) => status(`P${number}`));
      const written = await harass('settlement-status', ['publish', scratch.jsonLines(statuses)]);
      expect(obligations(written)).toEqual(obligations(statuses));
    });

    it('clock writes its tick once', async () => {
      await deployment.send(tick('2026-06-01T09:00'));
      const written = await harass('business-clock', ['clock', '--at', '2026-06-01T18:00:00+09:00']);
      expect(written).toEqual([tick('2026-06-01T18:00')]);
    });

    it('dead-letters replay writes each record once', async () => {
      const refused = numbers(30).map((number) => status(`R${number}`, { side: 'sideways' }));
      await kessai(['publish', scratch.jsonLines(refused)], { env: deployment.environment });
      const ids = (await rawRecords(kafka, deployment, ['dead-letters'])).map(({ key }) => key!);
      const written = await harass('settlement-status', [
        'dead-letters',
        'replay',
        ...ids,
        '--set',
        'side=deliver',
      ]);
      expect(obligations(written)).toEqual(obligations(refused));
    });
  });

  describe('in the races that kafkajs gets wrong', () => {
    afterEach(closeDeployments);

    it('nothing is lost or doubled', async () => {
      const deployment = await deploy(2);
      await stageRaces(kafka, deployment, dist);
      expect(await damageTo(kafka, deployment, 'fails')).toEqual(NO_DAMAGE);
      // 6 × 1,000 shares × ¥2,500 × 0.04%
      expect(booked(await rawResults(kafka, deployment))).toBe(6_000n);
    });

    (missingForFirstRelease() ? it.skip : it)('the first release loses and doubles payments', async () => {
      const deployment = await deploy(2);
      await damageWithFirstRelease(kafka, deployment);
      expect(await damageTo(kafka, deployment, 'fails')).toEqual(FIRST_RELEASE_DAMAGE);
    });
  });

  describe('the example', () => {
    afterAll(closeDeployments);

    it('gives the results that it gives from files', async () => {
      const [deployment, out] = [await deploy(3), scratch.path()];
      const services = await Promise.all(SERVICE_NAMES.map((name) => deployment.start(name, {}, dist)));
      const commands = await Promise.all([
        kessai(['publish', EXAMPLE], { env: deployment.environment, dist }),
        kessai(['run', EXAMPLE, '--out', out], { dist }),
      ]);
      expect(commands).toMatchObject([{ status: 0 }, { status: 0 }]);
      for (const service of services) await service.settled();
      const results = await rawResults(kafka, deployment);
      expect(differences(results, readResults(out))).toEqual([]);
      expect(revisionFaults(results)).toEqual([]);
    });
  });
});
