import { join } from 'node:path';
import { type ServiceProcess, waitFor } from '@kessai/tools';
import { ROOT, startProgram } from './support/command';
import { createDatabase, query } from './support/database';
import { Deployment, HAS_KAFKA } from './support/deployment';

const ID = 'delay-compensation/2026-06-30/D-9001/USAGI/JSCC';

// 1,000 shares × ¥1,000 × 0.04% = ¥400. At the corrected ¥1,100 it is ¥440, which is ¥40 more.
const ENTRIES = [
  { id: ID, revision: 1, posted_on: '2026-06-30', payer: 'USAGI', payee: 'JSCC', yen: '400' },
  { id: ID, revision: 2, posted_on: '2026-07-01', payer: 'USAGI', payee: 'JSCC', yen: '40' },
];

(HAS_KAFKA ? describe : describe.skip)('the integration examples', () => {
  let deployment: Deployment;
  let fails: ServiceProcess;
  let ledgerUrl: string;

  const start = (name: string, ...args: string[]) =>
    startProgram(process.execPath, [join(ROOT, 'examples/integration', name), ...args], {
      env: { ...deployment.environment, LEDGER_URL: ledgerUrl },
    });

  async function produce(batch: string) {
    expect(await start('producer.mjs', batch).finished).toMatchObject({ status: 0 });
    await fails.settled();
  }

  /** Runs the consumer until it has dealt with the correction, and gives what it printed. */
  async function account() {
    const { child, finished } = start('accounting.mjs');
    let printed = '';
    child.stdout!.on('data', (text) => (printed += text));
    try {
      await waitFor('the correction', () => printed.includes(`${ID} r2`) || child.exitCode !== null);
    } finally {
      child.kill('SIGTERM');
    }
    expect(await finished).toMatchObject({ status: 0 });
    return printed;
  }

  const entries = () =>
    query(ledgerUrl, 'SELECT id, revision, posted_on::text, payer, payee, yen FROM ledger ORDER BY revision');

  beforeAll(async () => {
    deployment = await Deployment.create();
    ledgerUrl = await createDatabase();
    fails = await deployment.start('fails');
  });
  afterAll(() => deployment.close());

  it('book a fail in June and its correction in July, and nothing that was resent or aborted', async () => {
    await produce('day');

    const [payment] = await deployment.standing('payment');
    const producer = deployment.kafka.producer({ transactionalId: deployment.named('aborts') });
    await producer.connect();
    const transaction = await producer.transaction();
    const messages = [{ key: ID, value: JSON.stringify({ ...payment, revision: 9 }) }];
    await transaction.send({ topic: deployment.named('penalties'), messages });
    await transaction.abort();
    await producer.disconnect();

    await produce('correction');
    await produce('day');
    await account();
    expect(await entries()).toEqual(ENTRIES);
    expect(await deployment.standing('dead-letter')).toEqual([]);
  });

  it('book nothing more when the offsets are lost and every message comes again', async () => {
    await deployment.admin((admin) => admin.deleteGroups([deployment.named('accounting')]));
    expect((await account()).match(/^seen before/gm)).toHaveLength(2);
    expect(await entries()).toEqual(ENTRIES);
  });
});
