import type { Result } from '@kessai/contracts';
import { revisionFaults, standingOf } from '@kessai/engine/testing';
import { firstRelease, missingForFirstRelease } from '@kessai/tools';
import { kessai, readResults, Scratch } from './support/command';
import { Deployment, HAS_KAFKA } from './support/deployment';
import { price, status, STOCK, tick } from './support/messages';
import { serveSteps } from './support/serving';
import { emptyTopics } from './support/topics';

const scratch = new Scratch();
afterAll(() => scratch.remove());

// All that the first release is told. With the 2nd closed, a trade of Friday 29 May settles on the 3rd.
const known = [
  STOCK,
  { type: 'calendar-day', date: '2026-06-02', open: false },
  price('2026-06-03', '1000'),
  status('D1', { settlementDate: '2026-06-03', date: '2026-06-03', unsettled: '300' }),
];
const sale = {
  type: 'trade',
  tradeId: '1',
  side: 'sell',
  participant: 'A',
  security: '9001',
  quantity: '500',
  price: '1002',
  tradeDate: '2026-05-29',
};

function expectNetted(published: readonly Result[]) {
  expect(revisionFaults(published)).toEqual([]);
  // 500 × 1,002, less the 300 × 1,000 that failed
  expect(standingOf(published)).toContainEqual(
    expect.objectContaining({ type: 'net-settlement', date: '2026-06-03', amount: '201000', complete: true }),
  );
}

(missingForFirstRelease() ? describe.skip : describe)('a service that the first release did not have', () => {
  it('starts from what a --state folder of format 1 holds', async () => {
    const [out, state] = [scratch.path(), scratch.path()];
    const run = (messages: object[], options = {}) =>
      kessai(
        ['run', scratch.jsonLines(messages), '--out', out, '--state', state, '--until', '2026-06-03'],
        options,
      );
    expect((await run(known, { dist: await firstRelease() })).status).toBe(0);
    expect((await run([sale])).status).toBe(0);
    expectNetted(readResults(out));
  });

  (HAS_KAFKA ? it : it.skip).each([
    ['still in format 1', false],
    ['since migrated', true],
  ])('starts from the tables of fails-service, %s, when Kafka has forgotten', async (_, isMigrated) => {
    const deployment = await Deployment.create();
    try {
      await serveSteps(deployment, 'fails', [known, [tick('2026-06-03T18:00')]], {}, await firstRelease());
      if (isMigrated) await serveSteps(deployment, 'fails', [[]]);
      await emptyTopics(deployment, ['reference-data', 'price-feed', 'settlement-status', 'business-clock']);
      const log = await serveSteps(deployment, 'clearing', [[sale]]);
      expectNetted(await deployment.published());
      expect(log).not.toMatch(/"level":"(error|fatal)"/);
    } finally {
      await deployment.close();
    }
  });
});

(HAS_KAFKA ? it : it.skip)(
  'a service that starts late reads its own inputs, which its lender has passed over',
  async () => {
    const deployment = await Deployment.create();
    const loss = {
      type: 'default-loss',
      participant: 'D',
      qualification: 'cash',
      date: '2026-06-01',
      amount: '0',
    };
    try {
      await deployment.send(STOCK);
      const fails = await deployment.start('fails');
      await fails.settled();
      await emptyTopics(deployment, ['reference-data']);
      await deployment.send(loss);
      await deployment.send(tick('2026-06-03T18:00'));
      await fails.settled();
      await serveSteps(deployment, 'membership', [[]]);
      expect(await deployment.published()).toMatchObject([{ type: 'default-waterfall' }]);
    } finally {
      await deployment.close();
    }
  },
);
