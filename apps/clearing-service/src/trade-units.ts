import {
  atOnce,
  defineBoard,
  defineListing,
  defineShelf,
  defineUnit,
  type Desk,
  drawerAmong,
  instruments,
  post,
  type Posting,
  readCalendar,
} from '@kessai/engine';
import { clearing, groupBy, type IsoDate, resultsDueAt } from '@kessai/rules';
import { toSettlement } from './settlement-unit';

// A participant's securities are spread over a fixed number of drawers. A unit for each security would cost as much as
// its few trades do; one for the participant would have a late trade add up all the others again.

const DRAWERS = 64;

export const ALL_DRAWERS = Array.from({ length: DRAWERS }, (_, index) => String(index));

export const drawerOf = (security: string): string => drawerAmong(DRAWERS, security);

type Drawer = [participant: string, drawer: string];

/** The id comes last, so that ids in sequence share a rack. */
export const trades = defineShelf('trade', ({ side, tradeId }) => [side, tradeId]);

export const tradesByDrawer = defineListing(
  'trades-by-drawer',
  trades,
  ({ tradeDate, participant, security }) => [tradeDate, participant, drawerOf(security)],
);

const lots = defineBoard<clearing.Lot[], [settlementDate: IsoDate, ...Drawer]>('lots');

export function readNets(desk: Desk, date: IsoDate, ...drawer: Drawer): clearing.Net[] {
  return clearing.netsOf(desk.notes(lots, date, ...drawer).flat());
}

/** One drawer's net deliveries for a settlement day, from the trades of any days. */
export const netting = defineUnit<Drawer>({
  name: 'netting',
  opensAt: atOnce,
  evaluate(desk, date, participant, drawer) {
    const calendar = readCalendar(desk);
    const due = [...groupBy(readNets(desk, date, participant, drawer), ({ stream }) => stream)].flatMap(
      ([stream, nets]) => (desk.hasReached(clearing.netsDueAt(stream, date, calendar)) ? nets : []),
    );
    return {
      results: clearing.netDeliveries(date, participant, due),
      ...post(toSettlement(date, participant, clearing.tradeParts(due))),
    };
  },
});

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
      .map(([security, trades]) => ({ trades, instrument: desk.read(instruments, security).current[0] }));
    desk.awaitLoaded();
    const sorted = held.map(({ trades, instrument }) => clearing.lotsOf(trades, instrument, calendar));

    const byDay = groupBy(
      sorted.flatMap((each) => each.lots),
      ({ date }) => date,
    );
    const waiting = sorted.flatMap((each) => each.waiting);
    const postings: Posting[] = [...byDay].map(([date, ofDay]) => ({
      note: lots.note(
        [date, participant, drawer],
        ofDay.map(({ lot }) => lot),
      ),
      reader: netting.on(date, participant, drawer),
    }));
    for (const { date, stream } of waiting)
      postings.push(...toSettlement(date, participant, [{ stream, kind: 'trade-amount', amount: null }]));
    return {
      results: sorted.flatMap(({ alerts }) => alerts),
      ...post(postings),
      lastDay: [...byDay.keys(), ...waiting.map(({ date }) => date)].sort().at(-1),
    };
  },
});
