import { writeFileSync } from 'node:fs';
import type { Result } from '@kessai/contracts';
import { revisionFaults } from '@kessai/engine/testing';
import { firstRelease, missingForFirstRelease, waitFor } from '@kessai/tools';
import { kessai, Scratch } from './support/command';
import { createDatabase, query } from './support/database';
import { Deployment, HAS_KAFKA } from './support/deployment';
import { compensations, price, status, STOCK, tick } from './support/messages';
import { refusalOf, serveSteps } from './support/serving';
import { configureTopic, emptyTopics } from './support/topics';

(HAS_KAFKA ? describe : describe.skip)('recovery under retention', () => {
  const scratch = new Scratch();
  let deployment: Deployment;
  /** What a consumer had read before retention removed it. */
  let consumed: Result[];
  beforeEach(async () => ([deployment, consumed] = [await Deployment.create(), []]));
  afterEach(() => deployment.close());
  afterAll(() => scratch.remove());

  const serve = (steps: object[][], environment?: Record<string, string>, dist?: string) =>
    serveSteps(deployment, 'fails', steps, environment, dist);
  const backUp = async () => ({ DATABASE_URL: await createDatabase(deployment.environment.DATABASE_URL) });
  const allRead = async () => [...consumed, ...(await deployment.published())];
  const command = (environment: object, ...args: string[]) =>
    kessai(args, { env: { ...deployment.environment, ...environment } });

  async function retain(topics?: string[]) {
    const before = await allRead();
    await emptyTopics(deployment, topics);
    const kept = new Set((await deployment.published()).map((result) => JSON.stringify(result)));
    consumed = before.filter((result) => !kept.has(JSON.stringify(result)));
  }

  /** The runbook's export: for each payment, its last revision and the sum of its deltas. */
  async function exportLedger(isKept: (payment: Result<'payment'>) => boolean = () => true) {
    const rows = new Map<string, [number, bigint]>();
    for (const result of await allRead()) {
      if (result.type !== 'payment' || !isKept(result)) continue;
      rows.set(result.id, [result.revision, (rows.get(result.id)?.[1] ?? 0n) + BigInt(result.delta)]);
    }
    const path = scratch.path('ledger.csv');
    writeFileSync(
      path,
      ['id,revision,amount', ...[...rows].map(([id, row]) => [id, ...row].join())].join('\n'),
    );
    return path;
  }

  const FIRST_DAY = [[STOCK, status('D1'), price('2026-06-01', '1000')], [tick('2026-06-01T18:00')]];
  const SECOND_DAY = [[price('2026-06-01', '1250'), price('2026-06-02', '1000')], [tick('2026-06-02T18:00')]];
  const BOTH_DAYS = ['D1 2026-06-01 r1 400 400', 'D1 2026-06-01 r2 500 100', 'D1 2026-06-02 r1 400 400'];

  it('carries on after every topic has been emptied, and restores a backup from that moment', async () => {
    await serve(FIRST_DAY);
    const backup = await backUp();
    await retain();
    await serve(SECOND_DAY);

    await serve([[], [price('2026-06-02', '2000')]], backup);

    const read = await allRead();
    expect(compensations(read)).toEqual([...BOTH_DAYS, 'D1 2026-06-02 r2 800 400']);
    expect(revisionFaults(read)).toEqual([]);
    expect(await deployment.standing('alert')).toMatchObject([{ code: 'database-rebuilt' }]);
    expect(await command(backup, 'verify', 'fails')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('Not checked'),
    });
  });

  it('restores one backup twice, though its outbox held what the first history went on to publish', async () => {
    await serve(FIRST_DAY);
    const url = deployment.environment.DATABASE_URL!;
    await query(url, `UPDATE kessai_fails.relay SET lease_holder = 'another', lease_until = 'infinity'`);
    const fails = await deployment.start('fails');
    await deployment.send(price('2026-06-01', '1250'));
    await waitFor('the outbox to fill', async () => {
      const metrics = await fails.metrics();
      return metrics?.kessai_evaluation_pending === 0 && metrics.kessai_outbox_messages! > 0;
    });
    await fails.stop();
    await query(url, `UPDATE kessai_fails.relay SET lease_until = '-infinity'`);
    const backups = [await backUp(), await backUp()];
    await serve([[]]);

    await serve([[], [price('2026-06-01', '1500')]], backups[0]);
    await serve([[], [price('2026-06-01', '2000')]], backups[1]);

    const read = await allRead();
    expect(compensations(read)).toEqual([
      'D1 2026-06-01 r1 400 400',
      'D1 2026-06-01 r2 500 100',
      'D1 2026-06-01 r3 600 100',
      'D1 2026-06-01 r4 800 200',
    ]);
    expect(revisionFaults(read)).toEqual([]);
  });

  it('names the results that are gone, and goes on from the ledger with nothing booked twice', async () => {
    await serve(FIRST_DAY);
    const backup = await backUp();
    await serve(SECOND_DAY);
    await retain(['penalties']);
    await deployment.send(price('2026-06-02', '2000'));

    const refusal = await refusalOf(deployment, 'fails', backup);
    expect(refusal).toMatch(
      /penalties\/\d has lost its messages before offset \d+, among them \d of the \d results/,
    );
    expect(refusal).toContain('kessai recover fails --ledger <file>"');
    expect(await command(backup, 'recover', 'fails')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('--ledger'),
    });
    expect(
      await command(backup, 'recover', 'fails', '--ledger', await exportLedger(() => false)),
    ).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('such as revision 1 of delay-compensation/2026-06-01/D1/A/JSCC'),
    });
    expect(await command(backup, 'recover', 'fails', '--ledger', await exportLedger())).toMatchObject({
      status: 0,
    });
    await serve([[]], backup);

    // The ledger has no formulas, so the payment that did not change is stated again with a delta of 0.
    expect(compensations(await allRead())).toEqual(
      [...BOTH_DAYS, 'D1 2026-06-01 r3 500 0', 'D1 2026-06-02 r2 800 400'].sort(),
    );
    expect(revisionFaults(await allRead())).toEqual([]);
    expect(await command(backup, 'verify', 'fails')).toMatchObject({ status: 0 });
  });

  it('takes a ledger that leaves out older payments only when told to', async () => {
    await serve(FIRST_DAY);
    const backup = await backUp();
    await serve([[status('D2')]]);
    await retain(['penalties']);
    const recover = ['recover', 'fails', '--ledger', await exportLedger(({ ref }) => ref === 'D2')];

    expect(await command(backup, ...recover)).toMatchObject({ status: 2 });
    expect(await command(backup, ...recover, '--partial-ledger')).toMatchObject({ status: 0 });
    await serve([[]], backup);
    expect(revisionFaults(await allRead())).toEqual([]);
  });

  it('has commands say that old results are gone, and that a prefix has no topics', async () => {
    await serve(FIRST_DAY);
    await retain(['penalties']);

    const [payments, verify] = await Promise.all([
      command({}, 'payments', '--kafka'),
      command({ KESSAI_TOPIC_PREFIX: 'mistyped.' }, 'verify', 'fails'),
    ]);
    expect(payments.stderr).toContain(`removed the oldest results on ${deployment.named('penalties')}`);
    expect(verify).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('lacks mistyped.fails-service-journal. Check KESSAI_TOPIC_PREFIX'),
    });
  });

  it('names the journal and the inputs that are gone, and goes on once they are made good', async () => {
    await serve(FIRST_DAY);
    const backup = await backUp();
    await serve(SECOND_DAY);
    await retain();

    const refusal = await refusalOf(deployment, 'fails', backup);
    expect(refusal).toMatch(
      /fails-service-journal has lost offsets \d+ to \d+, the record of any batch after \d/,
    );
    expect(refusal).toMatch(/price-feed\/\d has lost its messages before offset \d+, and is needed from \d+/);
    await deployment.send(...SECOND_DAY[0]!);
    const recover = ['recover', 'fails', '--ledger', await exportLedger()];
    expect(await command(backup, ...recover)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('--clock <instant>'),
    });
    expect(await command(backup, ...recover, '--clock', '2026-06-02T18:00:00+09:00')).toMatchObject({
      status: 0,
    });
    await serve([[]], backup);

    const read = await allRead();
    expect(compensations(read)).toEqual(
      [...BOTH_DAYS, 'D1 2026-06-01 r3 500 0', 'D1 2026-06-02 r2 400 0'].sort(),
    );
    expect(revisionFaults(read.filter(({ type }) => type === 'payment'))).toEqual([]);
  });

  it('voids a payment that only the ledger has, and books it again when its fact comes', async () => {
    await serve(FIRST_DAY);
    const backup = await backUp();
    await serve([[status('D2')]]);
    await retain(['penalties', 'cash-obligations', 'settlement-status']);
    await command(backup, 'recover', 'fails', '--ledger', await exportLedger());
    await serve([[]], backup);

    const { status: exit, stdout } = await command(backup, 'verify', 'fails');
    expect([exit, stdout]).toEqual([
      1,
      expect.stringMatching(/unclaimed: [^]*\/D2\/A\/JSCC +revision 1 +.¥400/),
    ]);
    expect(await command(backup, 'verify', 'fails', '--repair')).toMatchObject({ status: 0 });
    await serve([[status('D2')]], backup);

    expect(compensations(await allRead())).toEqual([
      'D1 2026-06-01 r1 400 400',
      'D2 2026-06-01 r1 400 400',
      'D2 2026-06-01 r2 0 -400',
      'D2 2026-06-01 r3 400 400',
    ]);
  });

  (missingForFirstRelease() ? describe.skip : describe)('of a gap that the first release published', () => {
    let released: string;
    beforeAll(async () => (released = await firstRelease()));

    it('starts where a failover had left that release unable to', async () => {
      await serve(FIRST_DAY, {}, released);
      await retain(['penalties']);
      await serve([[price('2026-06-01', '1250')]], {}, released);
      const standby = await backUp();
      await serve(SECOND_DAY, {}, released);
      expect(await refusalOf(deployment, 'fails', standby, released)).toContain('cannot catch up');

      await serve([[], [price('2026-06-02', '2000')]], standby);

      expect(compensations(await allRead())).toEqual([...BOTH_DAYS, 'D1 2026-06-02 r2 800 400']);
      expect(revisionFaults(await allRead())).toEqual([]);
    });

    it('does not take a retention that was raised too late as proof that its payments are there', async () => {
      await serve(FIRST_DAY, {}, released);
      const standby = await backUp();
      await serve(SECOND_DAY, {}, released);
      await retain(['penalties']);
      await configureTopic(deployment, 'penalties', { 'retention.ms': '86400000' });

      expect(await refusalOf(deployment, 'fails', standby)).toMatch(
        /penalties\/\d has lost .* may include results published since/,
      );
    });
  });
});
