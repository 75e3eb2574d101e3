import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SERVICE_NAMES } from '@kessai/cli';
import { differences, revisionFaults, standingOf } from '@kessai/engine/testing';
import { type ServiceProcess, waitFor } from '@kessai/tools';
import { EXAMPLE, type Finished, kessai, readResults, ROOT, Scratch, startKessai } from './support/command';
import { Deployment, HAS_KAFKA } from './support/deployment';

const scratch = new Scratch();
const out = scratch.path();
let run: Finished;

beforeAll(async () => (run = await kessai(['run', EXAMPLE, '--out', out])));
afterAll(() => scratch.remove());

const CORRECTED = 'delay-compensation/2026-04-28/D-1002/TANUKI/JSCC';

describe('the example, from files', () => {
  it('gives every service work, and sums it up', () => {
    expect(run).toMatchObject({ status: 0, stderr: '' });
    for (const heading of ['Needs action', 'Fails', 'Buy-in', 'Collateral', 'JGBs'])
      expect(run.stdout).toContain(heading);
    expect(revisionFaults(readResults(out))).toEqual([]);
  });

  it("publishes the README's result for the README's event", () => {
    const readme = readFileSync(join(ROOT, 'README.md'), 'utf8');
    const [event, result] = [...readme.matchAll(/```json\n(.*?)```/gs)].map(([, json]) => JSON.parse(json!));
    expect(result).toMatchObject({ ref: event.obligationId, date: event.date, payer: event.participant });
    expect(readResults(out).find(({ id }) => id === result.id)).toMatchObject(result);
  });

  it.each([
    [['explain', CORRECTED], 0, 'price 2,501 → 2,510'],
    [['payments'], 0, CORRECTED],
    [['journal', '--participant', 'TANUKI'], 0, '2026-05-07'],
    [['reconcile', join(ROOT, 'examples/bills/tanuki.csv')], 1, '3 different'],
    [['reconcile', join(out, 'payments.csv')], 0, 'the same'],
    [['dead-letters', 'list'], 0, '0 refused inputs'],
    [['report', '--to', '-'], 0, 'Needs action'],
  ])('answers kessai %j', async (args, status, words) => {
    expect(await kessai([...args, '--from', out])).toMatchObject({
      status,
      stdout: expect.stringContaining(words),
    });
  });
});

(HAS_KAFKA ? describe : describe.skip)('the example, through Kafka', () => {
  let deployment: Deployment;
  let services: ServiceProcess[];
  const command = (...args: string[]) => kessai(args, { env: deployment.environment });

  beforeAll(async () => {
    deployment = await Deployment.create({ KESSAI_TOPIC_PARTITIONS: '3' });
    services = await Promise.all(SERVICE_NAMES.map((name) => deployment.start(name)));
    expect(await command('publish', EXAMPLE)).toMatchObject({ status: 0, stderr: '' });
    for (const service of services) await service.settled();
  });
  afterAll(() => deployment.close());

  it('gives the same standing results, from a process for each service and three partitions', async () => {
    const published = await deployment.published();
    expect(standingOf(published).length).toBeGreaterThan(100);
    expect(differences(published, readResults(out))).toEqual([]);
    expect(revisionFaults(published)).toEqual([]);
  });

  it('can be explained from the topics', async () => {
    expect(await command('explain', CORRECTED, '--kafka')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('2,510'),
    });
  });

  it('shows no lag in consumer groups named after the services', async () => {
    const topic = deployment.named('reference-data');
    const ends = await deployment.admin((admin) => admin.fetchTopicOffsets(topic));
    const wanted = ends.toSorted((a, b) => a.partition - b.partition).map(({ high }) => high);
    for (const name of SERVICE_NAMES) {
      const committed = await waitFor(`${name} to commit`, async () => {
        const [group] = await deployment.admin((admin) =>
          admin.fetchOffsets({ groupId: deployment.named(`${name}-service`), topics: [topic] }),
        );
        const offsets = group!.partitions
          .toSorted((a, b) => a.partition - b.partition)
          .map(({ offset }) => offset);
        return String(offsets) === String(wanted) && offsets;
      });
      expect(committed).toHaveLength(3);
    }
  });

  it('reports health and metrics', async () => {
    const collateral = services[SERVICE_NAMES.indexOf('collateral')]!;
    expect((await collateral.get('/health/live'))?.status).toBe(200);
    const metrics = (await collateral.get('/metrics'))!.text;
    expect(metrics).toContain('kessai_open_alerts{service="collateral",code="shortfall"} 1');
    expect(metrics).toContain('kessai_dead_letters{service="collateral"} 0');
    expect(metrics).toMatch(/kessai_clock_seconds\{service="collateral"\} 17782\d{5}/);
  });

  it('stops on SIGTERM, and `serve all` carries on with nothing to say again', async () => {
    const before = await deployment.published();
    expect(await Promise.all(services.map((service) => service.stop()))).toEqual(services.map(() => 0));

    const { child, finished } = startKessai(['serve', 'all'], {
      env: { ...deployment.environment, KESSAI_HTTP_PORT: '0' },
    });
    let log = '';
    child.stdout!.on('data', (text) => (log += text));
    try {
      await waitFor('every consumer', () => log.split('joined the consumer group').length > services.length);
      expect(await command('publish', join(EXAMPLE, '05-delivery-status.csv'))).toMatchObject({ status: 0 });
      const metrics = `http://127.0.0.1:${/"port":(\d+)/.exec(log)![1]}/metrics`;
      const pending = /^kessai_(input_lag|evaluation_pending|outbox)\S* [^0]/m;
      await waitFor(
        'the statuses to be read',
        async () => !pending.test(await (await fetch(metrics)).text()),
      );
    } finally {
      child.kill('SIGINT');
    }
    expect(await finished).toMatchObject({ status: 0, stderr: '' });
    expect(await deployment.published()).toEqual(before);
  });
});
