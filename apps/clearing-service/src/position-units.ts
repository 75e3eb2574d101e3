import { type Draft, type Input, joinKey } from '@kessai/contracts';
import {
  atOnce,
  type Board,
  defineBoard,
  defineUnit,
  drawerAmong,
  post,
  type Posting,
  readCalendar,
  type UnitKind,
} from '@kessai/engine';
import { type Calendar, clearing, derivatives, groupBy, type IsoDate, resultsDueAt } from '@kessai/rules';
import { readReference } from './contracts';
import { drawerOf, toNetting } from './netting-unit';
import { toSettlement } from './settlement-unit';

// Contracts are spread over a fixed number of books, each with every account's positions in them: transfers and
// assignment pass between accounts, but nothing passes between contracts, except from a JGB option to its future.

/** A multiple of a participant's drawers, so that each of those leaves notes for only a few. */
const BOOKS = 256;

function bookOf({ kind, security, underlying = security }: derivatives.Contract): string {
  return drawerAmong(BOOKS, kind === 'jgb-future-option' ? underlying : security);
}

type BookDay = [date: IsoDate, book: string];

const overnight = defineBoard<readonly derivatives.Overnight[], BookDay>('overnight');
const fills = defineBoard<readonly derivatives.Fill[], BookDay>('fills');
const events = defineBoard<readonly derivatives.PositionEvent[], BookDay>('position-events');
const cash = defineBoard<derivatives.Due[], [date: IsoDate]>('position-cash');
const sharedAlerts = defineBoard<Draft<'alert'>, [security: string, date: IsoDate]>('position-alerts');

/** Some items, and the contract that they are of. */
type OfContract<Item> = readonly [contract: derivatives.Contract, items: readonly Item[]];

function toBooks<Item>(
  board: Board<readonly Item[], BookDay>,
  date: IsoDate,
  sent: readonly OfContract<Item>[],
): Posting[] {
  const byBook = groupBy(
    sent.filter(([, items]) => items.length > 0),
    ([contract]) => bookOf(contract),
  );
  return Array.from(byBook, ([book, ofBook]) => ({
    note: board.note(
      [date, book],
      ofBook.flatMap(([, items]) => items),
    ),
    reader: positionDay.on(date, book),
  }));
}

export function toPositionDay(
  date: IsoDate,
  sent: readonly OfContract<derivatives.PositionEvent>[],
): Posting[] {
  return toBooks(events, date, sent);
}

/** Hands on those of a participant's trades of one date that are in contracts. */
export function toPositions(
  held: readonly { trades: readonly Input<'trade'>[]; contract: derivatives.Contract | undefined }[],
  tradeDate: IsoDate,
  calendar: Calendar,
): { postings: Posting[]; alerts: Draft<'alert'>[] } {
  if (!held.some(({ contract }) => contract)) return { postings: [], alerts: [] };
  const day = derivatives.dayOn(calendar.onOrAfter(tradeDate), calendar);
  const sorted = held.flatMap(({ trades, contract }) =>
    contract ? { contract, ...derivatives.fillsOf(trades, contract, day) } : [],
  );
  return {
    postings: toBooks(
      fills,
      day.date,
      sorted.map((each) => [each.contract, each.fills]),
    ),
    alerts: sorted.flatMap(({ alerts }) => alerts),
  };
}

/** One alert for each price or instrument to send, however many books and days wait for it. */
export const positionAlerts = defineUnit<[security: string]>({
  name: 'position-alerts',
  opensAt: atOnce,
  evaluate: (desk, date, security) => ({
    results: [
      ...new Map(desk.notes(sharedAlerts, security, date).map((alert) => [alert.id, alert])).values(),
    ],
  }),
});

/** Turns the books' totals for a day into each participant's, which spares a note for each pair of the two. */
export const positionCash = defineUnit<[]>({
  name: 'position-cash',
  opensAt: atOnce,
  evaluate(desk, date) {
    if (!desk.hasReached(clearing.netsDueAt('derivatives', date, readCalendar(desk)))) return {};
    const parts = derivatives.partsByParticipant(desk.notes(cash, date).flat());
    return post(parts.flatMap(([participant, own]) => toSettlement(date, participant, own)));
  },
});

function handOut(dues: derivatives.Dues): Posting[] {
  const postings: Posting[] = [];
  for (const [date, ofDay] of groupBy(dues.cash, (each) => each.date))
    postings.push({
      note: cash.note(
        [date],
        ofDay.map(({ due }) => due),
      ),
      reader: positionCash.on(date),
    });
  for (const alike of groupBy(dues.lots, ({ date, participant, lot }) =>
    joinKey([date, participant, drawerOf(lot[0])]),
  ).values()) {
    const [first] = alike;
    if (first)
      postings.push(
        toNetting(
          first.date,
          [first.participant, drawerOf(first.lot[0])],
          alike.map(({ lot }) => lot),
        ),
      );
  }
  for (const alert of dues.shared.values()) {
    const { date, security = '' } = alert;
    postings.push({
      note: sharedAlerts.note([security, date], alert),
      reader: positionAlerts.on(date, security),
    });
  }
  return postings;
}

/** One book on one business day. Each day hands what is open to the next, so none reads a position's history. */
export const positionDay: UnitKind<[book: string]> = defineUnit({
  name: 'position-day',
  isLarge: true,
  opensAt: resultsDueAt,
  evaluate(desk, date, book) {
    const day = derivatives.dayOn(date, readCalendar(desk));
    const arrivals = {
      overnight: desk.notes(overnight, date, book).flat(),
      fills: desk.notes(fills, date, book).flat(),
      events: desk.notes(events, date, book).flat(),
    };
    const close = derivatives.prepareDay(arrivals, day, readReference(desk, date));
    desk.awaitLoaded();
    const { dues, open } = close();
    return {
      results: dues.results,
      ...post([
        ...toBooks(
          overnight,
          day.next,
          open.map(([contract, held]) => [contract, [held]]),
        ),
        ...handOut(dues),
      ]),
      lastDay: dues.lastDay,
    };
  },
});
