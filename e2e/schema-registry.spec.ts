import { kessai } from './support/command';
import { Deployment, HAS_KAFKA } from './support/deployment';
import { compensations, price, status, STOCK, tick } from './support/messages';

/** The magic byte, and a schema id that is not UTF-8 and holds a line feed. */
const HEADER = Buffer.from([0, 0, 1, 0x0a, 0xff]);

const framed = (payload: object): Buffer =>
  Buffer.concat([HEADER, Buffer.isBuffer(payload) ? payload : Buffer.from(JSON.stringify(payload))]);

(HAS_KAFKA ? describe : describe.skip)("Schema Registry's framing", () => {
  let deployment: Deployment;
  beforeAll(async () => {
    deployment = await Deployment.create();
  });
  afterAll(() => deployment?.close());

  it('is read around JSON by a service and by a replay, and explained around anything else', async () => {
    const avro = framed(Buffer.from('\x1edelivery-status\x04D3\xd0\x0f', 'latin1'));
    const protobuf = framed(Buffer.from('\0\x0a\x0fdelivery-status\x12\x02D4', 'latin1'));
    const forAnotherService = framed({ type: 'jgb-agreement' });
    const statuses = [framed(status('D1')), framed(status('D2', { side: 'sell' }))];
    const fails = await deployment.start('fails');
    await deployment.send(STOCK, price('2026-06-01', '1000'));
    await deployment.topics.sendRaw('settlement-status', 'one key', [...statuses, avro, protobuf]);
    await deployment.topics.sendRaw('reference-data', 'one key', [forAnotherService]);
    await deployment.topics.sendRaw('business-clock', 'clock', [framed(tick('2026-06-01T18:00'))]);
    await fails.settled();

    expect(compensations(await deployment.published())).toEqual(['D1 2026-06-01 r1 400 400']);
    const letters = (await deployment.standing('dead-letter')).sort((a, b) => a.id.localeCompare(b.id));
    const explained = (bytes: Buffer) => ({
      code: 'not-json',
      message: expect.stringMatching(/schema 68351.*Avro and Protobuf/),
      originalBase64: bytes.toString('base64'),
    });
    expect(letters).toMatchObject([{ field: 'side' }, explained(avro), explained(protobuf)]);

    const replay = ['dead-letters', 'replay', letters[0]!.id, '--set', 'side=deliver'];
    expect(await kessai(replay, { env: deployment.environment })).toMatchObject({ status: 0 });
    await fails.settled();
    expect(compensations(await deployment.published())).toContain('D2 2026-06-01 r1 400 400');
  });
});
