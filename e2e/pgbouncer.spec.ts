import { firstRelease, missingForFirstRelease } from '@kessai/tools';
import { Scratch } from './support/command';
import { query } from './support/database';
import { Deployment, HAS_KAFKA } from './support/deployment';
import { expectFailCharged, refusalOf } from './support/one-fail';
import { PGBOUNCER, type Pooler, startPgBouncer } from './support/pgbouncer';

const missing = PGBOUNCER === undefined ? 'pgbouncer' : missingForFirstRelease();
if (missing) {
  if (process.env.CI === 'true') throw new Error(`These tests need ${missing}, and CI must not skip them.`);
  process.stderr.write(`The tests of PgBouncer are skipped: they need ${missing}.\n`);
}

const SCHEMAS =
  "SELECT DISTINCT schemaname AS name FROM pg_tables WHERE schemaname !~ '^(pg_|information)' ORDER BY 1";

(HAS_KAFKA && !missing ? describe : describe.skip)('PgBouncer', () => {
  const scratch = new Scratch();
  let deployment: Deployment;
  let direct: string;
  let pooler: Pooler;

  beforeEach(async () => {
    deployment = await Deployment.create({ KESSAI_TOPIC_PARTITIONS: '1' });
    direct = deployment.environment.DATABASE_URL!;
  });
  afterEach(async () => {
    await deployment?.close();
    await pooler?.stop();
  });
  afterAll(() => scratch.remove());

  async function pooled(settings: Record<string, string | number>): Promise<{ DATABASE_URL: string }> {
    pooler = await startPgBouncer(scratch, direct, settings);
    return { DATABASE_URL: pooler.through(direct) };
  }

  it('carries a service in session mode, with its tables in its own schema', async () => {
    const fails = await deployment.start('fails', await pooled({ pool_mode: 'session' }));
    await expectFailCharged(deployment, fails);
    expect(await query(direct, SCHEMAS)).toEqual([{ name: 'kessai_fails' }]);
  });

  it.each([0, 1])('is refused in transaction mode, with server_round_robin=%d', async (inTurn) => {
    const environment = await pooled({ pool_mode: 'transaction', server_round_robin: inTurn });
    await Promise.all([1, 2].map(() => query(environment.DATABASE_URL, 'SELECT pg_sleep(0.1)')));
    expect(await refusalOf(deployment.launch('fails', environment))).toContain('pool_mode=session');
    expect(await query(direct, SCHEMAS)).toEqual([]);
    expect(await query(environment.DATABASE_URL, 'SHOW enable_seqscan')).toEqual([{ enable_seqscan: 'on' }]);
  });

  it('may ignore start-up options, and a database that the first release spoilt that way is mended as told', async () => {
    const environment = await pooled({ pool_mode: 'session', ignore_startup_parameters: 'options' });
    await query(direct, "CREATE TABLE public.ledger AS SELECT 'not ours' AS entry");
    await refusalOf(deployment.launch('fails', environment, await firstRelease()));
    const identity = await query(direct, 'SELECT database_id FROM public.state');

    // Only the first service to start left anything: the others' migrations failed on its tables.
    const [refusal] = await Promise.all([
      refusalOf(deployment.launch('fails', environment)),
      deployment.start('buyin', environment),
    ]);
    const [fault, remedy] = refusal.split('run: ');
    expect(fault).toContain('They are in public');
    await query(direct, remedy!);

    await expectFailCharged(deployment, await deployment.start('fails', environment));
    expect(await query(direct, 'SELECT database_id FROM kessai_fails.state')).toEqual(identity);
    expect(await query(direct, "SELECT tablename FROM pg_tables WHERE schemaname = 'public'")).toEqual([
      { tablename: 'ledger' },
    ]);
  });
});
