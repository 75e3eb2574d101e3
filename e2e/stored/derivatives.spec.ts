import { SERVICES } from '@kessai/cli';
import { Books, differences, revisionFaults, standingOf } from '@kessai/engine/testing';
import { Scratch } from '../support/command';
import { query } from '../support/database';
import { runOnPostgres } from '../support/local';
import { restore } from './restore';

const scratch = new Scratch();
afterAll(() => scratch.remove());

const named = (...names: string[]) => SERVICES.filter(({ name }) => names.includes(name));

const option = {
  type: 'derivative',
  security: 'OPT',
  kind: 'stock-option',
  multiplier: '110',
  right: 'call',
  strike: '2000',
};
const oddLots = (results) =>
  standingOf(results).filter((result: any) => result.kind === 'odd-lot-settlement');

// The release of format 3 stored these for buyin and clearing: 3 OPT bought, which it did not know; a sale of 9001; and
// 9001's closes of 11 June, at 2,300 in Tokyo and 2,400 in Nagoya, whose volume ranks first.
it('settles a trade of format 3 whose contract comes later, and does not upgrade buyin-service', async () => {
  const { databaseUrl, inputsBefore, published } = await restore('format-3-trades');
  const [services, terms] = [
    named('buyin', 'clearing'),
    { ...option, underlying: '9001', lastTradingDate: '2026-06-11' },
  ];

  const later = await runOnPostgres(services, [terms], { out: scratch.path(), databaseUrl });

  // 3 × 10 odd shares × (2,400 − 2,000)
  expect(oddLots(later)).toMatchObject([{ payee: 'A', amount: '12000' }]);
  const clean = await new Books(...services).send([...inputsBefore, terms]);
  expect(revisionFaults([...published, ...later])).toEqual([]);
  expect(differences([...published, ...later], clean.published)).toEqual([]);
  const upgrades = (name: string) =>
    query(databaseUrl, `SELECT place FROM kessai_${name}.notes WHERE unit = ''`);
  expect([await upgrades('buyin'), await upgrades('clearing')]).toEqual([[], [{ place: 'upgrades/4' }]]);
});

it('moves a trade of format 3, which was not marked as a first version, to another participant', async () => {
  const { databaseUrl, inputsBefore, published } = await restore('format-3-trades');
  const moved = { ...inputsBefore.find((input: any) => input.tradeId === 'T2'), participant: 'B' };

  const later = await runOnPostgres(named('clearing'), [moved], { out: scratch.path(), databaseUrl });

  const payments = standingOf([...published, ...later]).filter(({ type }) => type === 'payment');
  expect(payments).toMatchObject([{ payee: 'B', amount: '235000' }]);
});

it.each([1, 2])('starts beside books of format %i with the closes that they hold', async (format) => {
  const { databaseUrl } = await restore(`format-${format}`);
  const trade = {
    type: 'trade',
    tradeId: 'T',
    side: 'buy',
    participant: 'A',
    security: 'OPT',
    quantity: '1',
    price: '500',
  };
  const inputs = [
    { ...option, underlying: 'X101', lastTradingDate: '2026-04-28' },
    { ...trade, tradeDate: '2026-04-28' },
  ];

  const later = await runOnPostgres(named('clearing'), inputs, { out: scratch.path(), databaseUrl });

  // 10 odd shares × (2,510 − 2,000)
  expect(oddLots(later)).toMatchObject([{ payee: 'A', amount: '5100' }]);
});
