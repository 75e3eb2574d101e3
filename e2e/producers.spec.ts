import { CompressionCodecs, CompressionTypes } from 'kafkajs';
import { ClusterLink } from '@kessai/pipeline';
import { missingForKafka, runKafkaTool, type ServiceProcess } from '@kessai/tools';
import { kessai, Scratch } from './support/command';
import { Deployment, HAS_KAFKA } from './support/deployment';
import { compensations, price, status, STOCK, tick } from './support/messages';
import { configureTopic } from './support/topics';

(HAS_KAFKA ? describe : describe.skip)('what producers send', () => {
  const scratch = new Scratch();
  let deployment: Deployment;
  let fails: ServiceProcess;
  beforeAll(async () => {
    deployment = await Deployment.create();
    fails = await deployment.start('fails');
    await deployment.send(STOCK, price('2026-06-01', '1000'));
    await deployment.send(tick('2026-06-01T18:00'));
  });
  afterAll(async () => {
    await deployment.close();
    scratch.remove();
  });

  const charged = async (prefix: string) => {
    await fails.settled();
    return compensations(await deployment.published()).filter((line) => line.startsWith(prefix));
  };
  const lettersAbout = async (text: string) =>
    (await deployment.standing('dead-letter')).filter(({ original }) => original.includes(text));
  const sendStatuses = (...values: (object | string)[]) =>
    deployment.topics.sendRaw(
      'settlement-status',
      'one key',
      values.map((value) =>
        typeof value === 'string' || Buffer.isBuffer(value) ? value : JSON.stringify(value),
      ),
    );
  const command = (...args: string[]) => kessai(args, { env: deployment.environment });

  it('makes a dead letter of a malformed message between two good ones, and both count', async () => {
    const bad = status('M-bad', { unsettled: 'many' });
    await sendStatuses(status('M1'), bad, status('M2'));

    expect(await charged('M')).toEqual(['M1 2026-06-01 r1 400 400', 'M2 2026-06-01 r1 400 400']);
    const [letter, ...others] = await lettersAbout('M-bad');
    expect(others).toEqual([]);
    expect(letter).toMatchObject({
      code: 'invalid-field',
      field: 'unsettled',
      message: expect.stringContaining('unsettled is "many". Send a whole number'),
      origin: { topic: deployment.named('settlement-status'), offset: expect.any(String) },
    });
    expect(Buffer.from(letter!.originalBase64, 'base64').toString()).toBe(JSON.stringify(bad));
  });

  it('is answered in gzip', async () => {
    await sendStatuses(status('Z1'));
    await fails.settled();
    const gunzip = jest.spyOn(CompressionCodecs[CompressionTypes.GZIP]() as any, 'decompress');
    expect(await charged('Z1')).toEqual(['Z1 2026-06-01 r1 400 400']);
    const batches = await Promise.all(gunzip.mock.results.map(({ value }) => value));
    gunzip.mockRestore();
    expect(batches.join()).toContain('"ref":"Z1"');
  });

  it('survives bytes that PostgreSQL or JSON could not hold, and bounds what it keeps of them', async () => {
    const huge = JSON.stringify(status('B-huge', { note: 'x'.repeat(2_000_000) }));
    await sendStatuses(
      Buffer.from([0x42, 0x2d, 0xff, 0x00]),
      status('B-\u0000'),
      status('B-\ud800'),
      huge,
      status('B1'),
    );

    expect(await charged('B')).toEqual(['B1 2026-06-01 r1 400 400']);
    const letters = await lettersAbout('B-');
    expect(letters.map(({ code }) => code).sort()).toEqual([
      'invalid-field',
      'invalid-field',
      'not-utf8',
      'too-large',
    ]);
    expect(letters.filter(({ truncated }) => truncated)).toMatchObject([{ code: 'too-large' }]);
  });

  it('keeps every digit of a large amount, and text as text', async () => {
    await sendStatuses(
      status("L'; DROP TABLE facts", { unsettled: '123456789012345678', participant: '<script>' }),
    );
    // 123,456,789,012,345,678 × 1,000 × 0.04% = 49,382,715,604,938,271.2
    expect(await charged('L')).toEqual([
      "L'; DROP TABLE facts 2026-06-01 r1 49382715604938271 49382715604938271",
    ]);
  });

  it('does not let a tick through on another topic', async () => {
    await sendStatuses(tick('2030-01-01T00:00'));
    await fails.settled();
    expect(await lettersAbout('2030-01-01')).toMatchObject([{ code: 'wrong-topic', field: 'type' }]);
    expect((await fails.metrics())?.kessai_clock_seconds).toBe(
      Date.parse('2026-06-01T18:00:00+09:00') / 1000,
    );
  });

  it('warns once of an unknown field, and changes nothing for a duplicate', async () => {
    await sendStatuses(status('U1', { notifed: '1' }), status('U1', { notifed: '1' }));
    await fails.settled();
    await sendStatuses(status('U1', { notifed: '1' }));
    expect(await charged('U')).toEqual(['U1 2026-06-01 r1 400 400']);
    expect(fails.log.filter((line) => line.includes('notifed'))).toHaveLength(1);
  });

  it('sends more than the default limit of a batch, and publishes within each topic’s own', async () => {
    await configureTopic(deployment, 'penalties', { 'max.message.bytes': '1048588' });
    await configureTopic(deployment, 'fail-positions', { 'max.message.bytes': '100000' });
    await deployment.send(...Array.from({ length: 5_000 }, (_, n) => status(`N${n}`)));
    expect(await charged('N')).toHaveLength(5_000);
    expect(
      (await deployment.standing('fail-position')).filter(({ ref }) => ref.startsWith('N')),
    ).toHaveLength(5_000);
  });

  it('passes over a tombstone, and refuses an empty message', async () => {
    const before = await deployment.standing('dead-letter');
    await deployment.topics.sendRaw('settlement-status', 'one key', [
      null,
      '',
      JSON.stringify(status('T1')),
      null,
    ]);
    expect(await charged('T')).toEqual(['T1 2026-06-01 r1 400 400']);
    const known = new Set(before.map(({ id }) => id));
    expect((await deployment.standing('dead-letter')).filter(({ id }) => !known.has(id))).toMatchObject([
      { code: 'not-json' },
    ]);
  });

  it('reads one compressed batch of 140,000 records', async () => {
    // Another service's, so that the test is quick.
    const filler = { type: 'jgb-status', tradeId: 'T', date: '2026-06-01', unsettled: '0' };
    const values = [status('H1'), ...Array(139_998).fill(filler), status('H2')];
    const place = { topic: deployment.named('settlement-status'), partition: 0 };
    const partitions = [
      { partition: 0, messages: values.map((value) => ({ value: JSON.stringify(value) })) },
    ];
    const link = new ClusterLink(deployment.kafka);
    await link
      .retrying([place.topic], async () =>
        (await link.leaderOf(place)).produce({
          compression: CompressionTypes.GZIP,
          topicData: [{ topic: place.topic, partitions }],
        }),
      )
      .finally(() => link.close());
    expect(await charged('H')).toEqual(['H1 2026-06-01 r1 400 400', 'H2 2026-06-01 r1 400 400']);
  });

  it('lists dead letters, and replays one with its field mended', async () => {
    await sendStatuses(status('R1', { side: 'sell' }));
    await fails.settled();
    const [{ id }] = (await lettersAbout('R1')) as any;
    expect((await command('dead-letters', 'list')).stdout).toContain(`${id}\n`);

    const unmended = await command('dead-letters', 'replay', id);
    expect(unmended).toMatchObject({ status: 1, stderr: expect.stringContaining('side is "sell"') });
    expect(await command('dead-letters', 'replay', id, '--set', 'side=deliver')).toMatchObject({ status: 0 });
    expect(await charged('R')).toEqual(['R1 2026-06-01 r1 400 400']);
  });

  it('publishes the good lines of a file and a dead letter for the bad one', async () => {
    const file = scratch.jsonLines([status('P1'), status('P-bad', { date: '2026-02-30' }), status('P2')]);
    expect(await command('publish', file)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('line 2'),
    });
    expect(await charged('P')).toHaveLength(2);
    expect(await lettersAbout('P-bad')).toMatchObject([{ field: 'date', origin: { file, line: 2 } }]);
  });

  (missingForKafka() ? it.skip : it).each(['gzip', 'snappy', 'lz4', 'zstd'])(
    "reads %s from Kafka's Java producer",
    async (codec) => {
      // Enough text for each codec to need several blocks.
      const settled = Array.from({ length: 1_500 }, (_, n) =>
        status(`${codec}-settled-${n}`, { unsettled: '0' }),
      );
      await runKafkaTool(
        'org.apache.kafka.tools.ConsoleProducer',
        [
          '--bootstrap-server',
          process.env.KAFKA_BROKERS!,
          '--topic',
          deployment.named('settlement-status'),
          '--compression-codec',
          codec,
          '--batch-size',
          '500000',
        ],
        [...settled, status(`${codec}-決済`)].map((message) => `${JSON.stringify(message)}\n`).join(''),
      );
      expect(await charged(codec)).toEqual([`${codec}-決済 2026-06-01 r1 400 400`]);
      expect(await lettersAbout(codec)).toEqual([]);
    },
  );
});
