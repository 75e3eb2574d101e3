import type { Input } from '@kessai/contracts';
import {
  defineBoard,
  defineListing,
  defineShelf,
  defineUnit,
  type Desk,
  instruments,
  type Opening,
  post,
  prices,
  readCalendar,
  readEventsAround,
} from '@kessai/engine';
import { clearing, type IsoDate, parseInstant, startOfDay, tokyoDate } from '@kessai/rules';
import { toMissingData } from './missing-data';
import { ALL_DRAWERS, readNets } from './netting-unit';
import { parts } from './settlement-unit';

type Movement = Input<'dvp-movement'>;

const dayOf = ({ time }: Movement): IsoDate => tokyoDate(parseInstant(time));

export const movements = defineListing(
  'movements-by-day',
  defineShelf('dvp-movement', ({ movementId }) => [movementId]),
  (movement) => [dayOf(movement), movement.participant],
);

const tradeAdjustments = defineBoard<clearing.Tally, [date: IsoDate, participant: string]>(
  'trade-adjustments',
);

function readMarket(desk: Desk, date: IsoDate): clearing.Market {
  return {
    date,
    calendar: readCalendar(desk),
    instrumentOf: (security) => desk.read(instruments, security).current[0],
    pricesOf: (security) => desk.read(prices, security, date).current,
    eventsOf: (security) => readEventsAround(desk, security, date),
  };
}

/** Values all of a participant's net deliveries once, and not again at each movement. */
export const limitBase = defineUnit<[participant: string]>({
  name: 'limit-base',
  opensAt: startOfDay,
  evaluate(desk, date, participant) {
    const nets = ALL_DRAWERS.flatMap((drawer) => readNets(desk, date, participant, drawer));
    return {
      notes: [
        tradeAdjustments.note([date, participant], clearing.tradeAdjustment(nets, readMarket(desk, date))),
      ],
    };
  },
});

export const limit = defineUnit<[participant: string]>({
  name: 'limit',
  opensAt: startOfDay,
  evaluate(desk, date, participant) {
    const [trades] = desk.notes(tradeAdjustments, date, participant);
    const posted = desk.notes(parts, date, participant);
    const own = desk
      .list(movements, date, participant)
      .current.filter((movement) => movement.participant === participant && dayOf(movement) === date);
    if (!trades || own.length === 0) return {};
    const { results, gaps } = clearing.dvpLimit(
      participant,
      own,
      { trades, parts: posted },
      readMarket(desk, date),
    );
    return { results, ...post(toMissingData(gaps)) };
  },
});

export function toLimit(movement: Movement): Opening[] {
  return [limitBase, limit].map((kind) => kind.on(dayOf(movement), movement.participant));
}
