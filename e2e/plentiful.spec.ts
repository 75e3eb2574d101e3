import { Random } from '@kessai/bench';
import { SERVICES } from '@kessai/cli';
import { Books, differences, revisionFaults, standingOf } from '@kessai/engine/testing';
import { Scratch } from './support/command';
import { createDatabase, query } from './support/database';
import { heldFacts } from './support/history';
import { runOnPostgres } from './support/local';
import { STOCK, tick } from './support/messages';

const scratch = new Scratch();
afterAll(() => scratch.remove());

const CLEARING = SERVICES.filter(({ name }) => name === 'clearing');

const sale = (tradeId: string, participant: string, more: object = {}) => ({
  type: 'trade',
  tradeId,
  side: 'sell',
  participant,
  security: STOCK.security,
  quantity: '100',
  price: '1000',
  tradeDate: '2026-06-01',
  ...more,
});
const at = (minute: number) => ({ time: new Date(Date.UTC(2026, 5, 1, 0, minute)).toISOString() });
const EVE = tick('2026-06-02T18:00');

const amounts = (published) =>
  standingOf(published)
    .filter(({ type }) => type === 'net-settlement')
    .map((result: any) => `${result.participant} ${result.amount}`)
    .sort();

describe('trades, which are stored with no row of their own', () => {
  it('leave the net that a correction or cancellation takes them from', async () => {
    const published = await runOnPostgres(
      CLEARING,
      [
        STOCK,
        ...['T1', 'T2', 'T3', 'T4'].map((id) => sale(id, 'A', at(10))),
        EVE,
        sale('T1', 'B', at(20)),
        { type: 'trade', tradeId: 'T2', side: 'sell', cancelled: true, ...at(20) },
        sale('T3', 'C', at(5)),
      ],
      { out: scratch.path() },
    );
    expect(amounts(published)).toEqual(['A 200000', 'B 100000']);
  });

  it('come to the books that memory gives, whatever becomes of each and when', async () => {
    const random = new Random(1);
    const messages: object[] = [STOCK];
    for (let hour = 10; hour < 22; hour += 1) {
      for (let count = 0; count < 25; count += 1) {
        const [id, time] = [`T${random.between(60, 140)}`, at(random.between(0, 500))];
        const moved = { tradeDate: random.pick(['2026-05-29', '2026-06-01']), ...time };
        messages.push(
          random.oneIn(6)
            ? { type: 'trade', tradeId: id, side: 'sell', cancelled: true, ...time }
            : sale(id, random.pick(['A', 'B', 'C', 'D', 'E', 'F']), moved),
        );
      }
      messages.push(tick(`2026-06-02T${hour}:00`));
    }
    const published = await runOnPostgres(CLEARING, messages, { out: scratch.path() });
    const inMemory = await new Books(...CLEARING).send(messages);
    expect(amounts(published)).toHaveLength(12);
    expect(revisionFaults(published)).toEqual([]);
    expect(differences(published, inMemory.published)).toEqual([]);
  });

  it('count once when two replicas each store a version at the same moment', async () => {
    const databaseUrl = await createDatabase();
    const run = (messages: object[]) =>
      runOnPostgres(CLEARING, messages, { out: scratch.path(), databaseUrl });
    await run([STOCK]);
    // Keeps each transaction open until the other has looked for earlier versions, unless a lock stops that.
    await query(
      databaseUrl,
      `CREATE FUNCTION dawdle() RETURNS trigger AS 'BEGIN PERFORM pg_sleep(1); RETURN NULL; END' LANGUAGE plpgsql;
       CREATE TRIGGER dawdle AFTER INSERT ON kessai_clearing.fact_packs EXECUTE FUNCTION dawdle()`,
    );
    await Promise.all([run([sale('T1', 'A', at(10))]), run([sale('T1', 'B', at(20))])]);
    expect(amounts(await run([EVE]))).toEqual(['B 100000']);
  });

  it('are kept while their net can change, and then leave no entry behind', async () => {
    const place = {
      out: scratch.path(),
      databaseUrl: await createDatabase(),
      settings: { KESSAI_KEEP_MONTHS: '1', KESSAI_ARCHIVE: scratch.path() },
    };
    const heldIds = async () =>
      (await heldFacts(place.databaseUrl, 'clearing')).flatMap(({ tradeId }) => tradeId ?? []);
    const distant = sale('T2', 'B', { settlementDate: '2026-11-02' });
    await runOnPostgres(CLEARING, [STOCK, sale('T1', 'A'), distant, EVE, tick('2026-10-20T18:00')], place);
    expect(await heldIds()).toEqual(['T2']);
    const published = await runOnPostgres(
      CLEARING,
      [tick('2026-11-02T18:00'), tick('2027-04-01T18:00')],
      place,
    );
    expect(amounts(published)).toEqual(['A 100000', 'B 100000']);
    expect(await heldIds()).toEqual([]);
    expect(await query(place.databaseUrl, 'SELECT * FROM kessai_clearing.rack_entries')).toEqual([]);
  });
});
