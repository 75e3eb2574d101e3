import {
  atOnce,
  defineBoard,
  defineUnit,
  type Desk,
  drawerAmong,
  post,
  type Posting,
  readCalendar,
} from '@kessai/engine';
import { clearing, groupBy, type IsoDate } from '@kessai/rules';
import { toSettlement } from './settlement-unit';

// A participant's securities are spread over a fixed number of drawers. A unit for each security would cost as much as
// its few trades do; one for the participant would have a late trade add up all the others again.

const DRAWERS = 64;

export const ALL_DRAWERS = Array.from({ length: DRAWERS }, (_, index) => String(index));

export const drawerOf = (security: string): string => drawerAmong(DRAWERS, security);

export type Drawer = [participant: string, drawer: string];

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

export function toNetting(date: IsoDate, drawer: Drawer, added: clearing.Lot[]): Posting {
  return { note: lots.note([date, ...drawer], added), reader: netting.on(date, ...drawer) };
}
