import { cpSync } from 'node:fs';
import { EmbeddedPostgres, freePort } from '@kessai/pipeline';
import { waitFor } from '@kessai/tools';
import { Scratch } from './support/command';
import { Deployment, HAS_KAFKA } from './support/deployment';
import { price, status, STOCK, tick } from './support/messages';
import { serveSteps } from './support/serving';
import { emptyTopics } from './support/topics';

const trade = { security: '9001', quantity: '1000' };
const REQUEST = {
  type: 'buyin-request',
  requestId: 'Q1',
  time: '2026-06-02T14:00:00+09:00',
  participant: 'B',
  ...trade,
};
const offer = (offerId: string, participant: string, at: string) => ({
  ...{ type: 'buyin-offer', offerId, participant, price: at, time: '2026-06-04T15:45:00+09:00' },
  ...{ ...trade, account: 'own' },
});

(HAS_KAFKA ? describe : describe.skip)('a failover under a running service', () => {
  const scratch = new Scratch();
  let postgres: EmbeddedPostgres;
  let deployment: Deployment;
  afterAll(async () => {
    await deployment?.close();
    await postgres?.stop();
    scratch.remove();
  });

  it('is noticed before anything is stored, so an offer that came late stays late', async () => {
    const [primary, standby, port] = [scratch.path(), scratch.path(), await freePort()];
    postgres = await EmbeddedPostgres.start({ folder: primary, port });
    deployment = await Deployment.create({ DATABASE_URL: postgres.url });
    const fails = [status('D1'), status('R1', { participant: 'B', side: 'receive' })];
    const prices = [price('2026-06-04', '1000', 'close'), price('2026-06-04', '1000')];
    await serveSteps(deployment, 'buyin', [
      [STOCK, ...fails, ...prices, REQUEST],
      [tick('2026-06-04T15:00')],
    ]);
    await emptyTopics(deployment);
    await postgres.stop();
    cpSync(primary, standby, { recursive: true });

    postgres = await EmbeddedPostgres.start({ folder: primary, port });
    const buyin = await deployment.start('buyin');
    for (const message of [
      offer('O1', 'C', '1050'),
      tick('2026-06-04T16:00'),
      offer('O2', 'D', '1000'),
      tick('2026-06-04T18:00'),
    ]) {
      await deployment.send(message);
      await buyin.settled();
    }
    const before = await deployment.published();
    expect(await deployment.standing('buyin-auction')).toMatchObject([{ contractPrice: '1050' }]);

    await postgres.stop();
    postgres = await EmbeddedPostgres.start({ folder: standby, port });
    await waitFor(
      'the service to start afresh',
      () => buyin.log.filter((line) => line.includes('"started"')).length === 2,
    );
    await buyin.settled();

    const gained = (await deployment.published()).map((result) => JSON.stringify(result));
    for (const result of before) gained.splice(gained.indexOf(JSON.stringify(result)), 1);
    expect(gained.map((json) => JSON.parse(json))).toMatchObject([{ code: 'database-rebuilt' }]);
    expect(await buyin.stop()).toBe(0);
  });
});
