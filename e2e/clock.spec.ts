import { waitFor } from '@kessai/tools';
import { Deployment, HAS_KAFKA } from './support/deployment';
import { compensations, price, status, STOCK, tick } from './support/messages';

(HAS_KAFKA ? describe : describe.skip)('the clock on Kafka', () => {
  let deployment: Deployment;
  const producers: { disconnect(): Promise<void> }[] = [];
  beforeEach(async () => (deployment = await Deployment.create({ KESSAI_CLOCK_PATIENCE_SECONDS: '1' })));
  afterEach(async () => {
    await Promise.all(producers.splice(0).map((producer) => producer.disconnect()));
    await deployment.close();
  });

  const onPartitionZero = (topic: string, ...messages: object[]) => ({
    topic: deployment.named(topic),
    messages: messages.map((message) => ({ partition: 0, value: JSON.stringify(message) })),
  });

  async function begin(name: string) {
    const producer = deployment.kafka.producer({
      transactionalId: deployment.named(name),
      createPartitioner: () => () => 0,
    });
    producers.push(producer);
    await producer.connect();
    return producer.transaction();
  }

  it('waits for a partition that lags far behind the tick', async () => {
    // Several fetches' worth of other prices lie before the one that counts, all on one partition.
    const backlog = Array.from({ length: 40_000 }, (_, n) => ({
      ...price('2026-06-01', '5', 'close'),
      security: `X${n}`,
    }));
    const lines = [...backlog, price('2026-06-01', '1000')].map((message) => JSON.stringify(message));
    await deployment.send(STOCK, status('D1'));
    await deployment.topics.sendRaw('price-feed', 'one key', lines);
    await deployment.send(tick('2026-06-01T18:00'));

    await (await deployment.start('fails')).settled();

    const published = await deployment.published();
    expect(compensations(published)).toEqual(['D1 2026-06-01 r1 400 400']);
    expect(published.filter(({ type }) => type === 'alert')).toEqual([]);
  });

  it('waits for inputs behind an open transaction, and says so', async () => {
    const fails = await deployment.start('fails');
    const upstream = await begin('upstream');
    await upstream.send(onPartitionZero('price-feed', price('2026-05-29', '900')));
    const behind = await begin('behind');
    await behind.send(onPartitionZero('price-feed', price('2026-06-01', '1000')));
    await behind.commit();
    await deployment.send(STOCK, status('D1'));
    await deployment.send(tick('2026-06-01T18:00'));

    const unready = await waitFor('the wait to show', async () => {
      const answer = await fails.get('/health/ready');
      return answer?.status === 503 && JSON.parse(answer.text).services.fails;
    });
    expect(unready.clock).toBeNull();
    expect(unready.problems).toEqual([
      expect.stringContaining(`waits for ${deployment.named('price-feed')}/0 (read to 0 of`),
    ]);
    expect(await deployment.published()).toEqual([]);

    await upstream.commit();
    await fails.settled();
    const published = await deployment.published();
    expect(compensations(published)).toEqual(['D1 2026-06-01 r1 400 400']);
    expect(published.filter(({ type }) => type === 'alert')).toEqual([]);
    expect((await fails.get('/health/ready'))?.status).toBe(200);
  });

  it('passes commit markers and overlapping aborted transactions at the end of a partition', async () => {
    await deployment.send(STOCK, price('2026-06-01', '1000'), status('D1'));
    const [first, second, third] = [await begin('first'), await begin('second'), await begin('third')];
    await first.send(onPartitionZero('settlement-status', status('ABORTED-1')));
    await second.send(onPartitionZero('settlement-status', status('ABORTED-2')));
    await third.send(onPartitionZero('settlement-status', status('COMMITTED')));
    await first.send(onPartitionZero('settlement-status', status('ABORTED-3')));
    await second.abort();
    await third.commit();
    await first.abort();
    await deployment.send(tick('2026-06-01T18:00'));

    const fails = await deployment.start('fails');
    await fails.settled();
    expect(compensations(await deployment.published())).toEqual([
      'COMMITTED 2026-06-01 r1 400 400',
      'D1 2026-06-01 r1 400 400',
    ]);

    // A fetch that holds nothing but an aborted record and its marker.
    const last = await begin('last');
    await last.send(onPartitionZero('price-feed', price('2026-06-02', '9999')));
    await last.abort();
    await deployment.send(tick('2026-06-02T18:00'));
    await fails.settled();
    expect(await deployment.standing('alert')).toMatchObject([{ code: 'missing-price', date: '2026-06-02' }]);
  });

  it('refuses a tick ahead of the wall clock or years long, and ignores an earlier one', async () => {
    const fails = await deployment.start('fails', {
      KESSAI_SIMULATED_CLOCK: 'false',
      KESSAI_MAX_TICK_DAYS: '400',
    });
    const inTenMinutes = new Date(Date.now() + 600_000).toISOString();
    await deployment.send(tick('2020-06-02T18:00'), tick('2020-06-01T18:00'), tick('2022-06-01T18:00'), {
      type: 'clock',
      time: inTenMinutes,
    });
    await fails.settled();

    expect((await deployment.standing('dead-letter')).map(({ code, field }) => [code, field])).toEqual([
      ['tick-too-long', 'time'],
      ['tick-in-the-future', 'time'],
    ]);
    expect(JSON.parse((await fails.get('/health/ready'))!.text).services.fails.clock).toBe(
      '2020-06-02T18:00:00+09:00',
    );
  });
});
