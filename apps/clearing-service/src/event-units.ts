import type { Draft } from '@kessai/contracts';
import {
  atOnce,
  defineListing,
  defineShelf,
  defineUnit,
  instruments,
  type Opening,
  post,
  type Posting,
  readCalendar,
} from '@kessai/engine';
import { derivatives, type IsoDate, resultsDueAt } from '@kessai/rules';
import { readContract, readContractsUnder } from './contracts';
import { drawerOf } from './netting-unit';
import { toPositionDay } from './position-units';

// An event's book turns on its contract, which is not known when it is stored. These units take it there.

type Dated = Pick<derivatives.DatedEvent, 'date' | 'security'>;

const byDrawer = ({ date, security }: Dated): [IsoDate, string] => [date, drawerOf(security)];

export const closeOuts = defineShelf('close-out', byDrawer);
export const exerciseNotices = defineShelf('exercise-notice', byDrawer);
export const transfers = defineListing(
  'transfers-by-drawer',
  defineShelf('position-transfer', ({ transferId }) => [transferId]),
  byDrawer,
);
export const tenders = defineShelf('futures-tender', ({ security }) => [security]);

export const positionEvents = defineUnit<[drawer: string]>({
  name: 'position-events',
  opensAt: resultsDueAt,
  evaluate(desk, date, drawer) {
    const day = derivatives.dayOn(date, readCalendar(desk));
    const events = [
      ...desk
        .list(transfers, date, drawer)
        .current.filter((each) => each.date === date && drawerOf(each.security) === drawer),
      ...desk.read(closeOuts, date, drawer).current,
      ...desk.read(exerciseNotices, date, drawer).current,
    ].map((event) => ({ event, contract: readContract(desk, event.security, date) }));
    desk.awaitLoaded();
    const results: Draft[] = [];
    const counted = events.flatMap(({ event, contract }) => {
      const refusal = derivatives.refusalOf(event, contract, day);
      if (refusal) results.push(refusal);
      return contract && !refusal ? [[contract, [event]] as const] : [];
    });
    return { results, ...post(toPositionDay(date, counted)) };
  },
});

export const toEvents = (event: Dated): Opening[] => [positionEvents.on(...byDrawer(event))];

/** Hands a JGB future's tenders to its last trading day. */
export const tendered = defineUnit<[security: string]>({
  name: 'tendered',
  isLasting: true,
  opensAt: atOnce,
  evaluate(desk, date, security) {
    const calendar = readCalendar(desk);
    const known = readContractsUnder(desk, security);
    const [results, postings]: [Draft[], Posting[]] = [[], []];
    for (const tender of desk.read(tenders, security).current) {
      const contract = derivatives.contractTendered(known, desk.read(instruments, tender.bond).current[0]);
      if (contract)
        postings.push(
          ...toPositionDay(calendar.onOrBefore(contract.lastTradingDate), [[contract, [tender]]]),
        );
      else results.push(derivatives.strayTender(tender, date));
    }
    return { results, ...post(postings) };
  },
});
