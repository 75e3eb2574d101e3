import {
  defineListing,
  defineShelf,
  defineUnit,
  instruments,
  post,
  type Posting,
  readCalendar,
} from '@kessai/engine';
import { clearing, groupBy, resultsDueAt } from '@kessai/rules';
import { readContract } from './contracts';
import { type Drawer, drawerOf, toNetting } from './netting-unit';
import { toPositions } from './position-units';
import { toSettlement } from './settlement-unit';

/** The id comes last, so that ids in sequence share a rack. */
export const trades = defineShelf('trade', ({ side, tradeId }) => [side, tradeId]);

export const tradesByDrawer = defineListing(
  'trades-by-drawer',
  trades,
  ({ tradeDate, participant, security }) => [tradeDate, participant, drawerOf(security)],
);

/** One drawer's trades of one trading day. It waits for the day's end, so that they are added up once. */
export const tradingDay = defineUnit<Drawer>({
  name: 'trading-day',
  opensAt: resultsDueAt,
  evaluate(desk, tradeDate, participant, drawer) {
    const calendar = readCalendar(desk);
    const listed = desk.list(tradesByDrawer, tradeDate, participant, drawer).current;
    const own = listed.filter((trade) => trade.tradeDate === tradeDate && trade.participant === participant);
    const held = [...groupBy(own, ({ security }) => security)]
      .filter(([security]) => drawerOf(security) === drawer)
      .map(([security, trades]) => {
        const contract = readContract(desk, security, tradeDate);
        return {
          trades,
          contract,
          instrument: contract ? undefined : desk.read(instruments, security).current[0],
        };
      });
    desk.awaitLoaded();
    const filled = toPositions(held, tradeDate, calendar);
    const sorted = held.flatMap(({ trades, contract, instrument }) =>
      contract ? [] : clearing.lotsOf(trades, instrument, calendar),
    );

    const byDay = groupBy(
      sorted.flatMap((each) => each.lots),
      ({ date }) => date,
    );
    const waiting = sorted.flatMap((each) => each.waiting);
    const postings: Posting[] = [...byDay].map(([date, ofDay]) =>
      toNetting(
        date,
        [participant, drawer],
        ofDay.map(({ lot }) => lot),
      ),
    );
    for (const { date, stream } of waiting)
      postings.push(...toSettlement(date, participant, [{ stream, kind: 'trade-amount', amount: null }]));
    return {
      results: [...sorted.flatMap(({ alerts }) => alerts), ...filled.alerts],
      ...post([...postings, ...filled.postings]),
      lastDay: [...byDay.keys(), ...waiting.map(({ date }) => date)].sort().at(-1),
    };
  },
});
