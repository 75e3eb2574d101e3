import { joinKey } from '@kessai/contracts';
import {
  atOnce,
  defineBoard,
  defineUnit,
  deliveryStatuses,
  type Desk,
  FailInbox,
  type Findings,
  instruments,
  lastDayOfObligation,
  post,
  type Posting,
  readCalendar,
  readFailReference,
  type UnitKind,
} from '@kessai/engine';
import {
  type Calendar,
  clearing,
  daysBetween,
  fails,
  groupBy,
  type IsoDate,
  resultsDueAt,
} from '@kessai/rules';
import { toMissingData } from './missing-data';
import { drawerOf, readNets } from './netting-unit';
import { toSettlement } from './settlement-unit';

/** The trades of a day that is further back than this from a fail's first status may have been cut. */
const TRADES_REACH_DAYS = 35;

type Delivery = [participant: string, security: string];

const largestFails = defineBoard<fails.Status, [settlementDate: IsoDate, ...Delivery]>('largest-fails');

function readNet(desk: Desk, date: IsoDate, ...[participant, security]: Delivery): clearing.Net | undefined {
  return clearing.netFor(security, readNets(desk, date, participant, drawerOf(security)));
}

/** Holds all the fails of one net delivery against it. */
export const deliveryCheck = defineUnit<Delivery>({
  name: 'delivery-check',
  opensAt: resultsDueAt,
  evaluate(desk, date, ...delivery) {
    const net = readNet(desk, date, ...delivery);
    const reported = desk
      .notes(largestFails, date, ...delivery)
      .filter((status) => desk.hasReached(resultsDueAt(status.date)));
    return { results: net ? clearing.exceedingFails(date, net, reported) : [] };
  },
});

/** One obligation on one business day, from 17:00 on the day before if it is carried in. */
export const failDay: UnitKind<[obligationId: string]> = defineUnit({
  name: 'fail-day',
  opensAt: atOnce,
  evaluate(desk, date, obligationId): Findings {
    const arrived = inbox.read(desk, date, obligationId);
    if (!arrived) return {};
    const { status, carriedIn, signature } = arrived;
    const isClosed = desk.hasReached(resultsDueAt(date));
    if (!isClosed && !carriedIn) return {};

    const reference = readFailReference(desk, status, date);
    const { fail, carry } = fails.defer(date, status, carriedIn, reference);
    const { results, parts, gaps } = clearing.failValues(fail, reference, { isClosed });
    return {
      results,
      signatures: signature && [signature],
      ...post([
        ...toSettlement(date, fail.participant, parts),
        ...toMissingData(gaps),
        ...(carry && isClosed ? [inbox.carryTo(reference.calendar.next(date), carry, signature)] : []),
      ]),
    };
  },
});

const inbox: FailInbox = new FailInbox(failDay);

/** An obligation's statuses that agree in their terms, with the day of their net delivery. */
interface Counted {
  readonly date: IsoDate;
  readonly statuses: readonly fails.Status[];
}

function withKnownTrades(desk: Desk, all: readonly fails.Status[], calendar: Calendar): Counted[] {
  const byTerms = groupBy(all, ({ settlementDate, side, security, participant }) =>
    joinKey([settlementDate, side, security, participant]),
  );
  return [...byTerms.values()].flatMap((statuses) => {
    const [first] = statuses;
    if (!first || daysBetween(first.settlementDate, first.date) > TRADES_REACH_DAYS) return [];
    const date = clearing.netDayOf(first, desk.read(instruments, first.security).current[0], calendar);
    return readNet(desk, date, first.participant, first.security) ? { date, statuses } : [];
  });
}

function toDeliveryCheck({ date, statuses }: Counted): Posting[] {
  const status = clearing.largestFail(statuses);
  if (!status) return [];
  const { participant, security } = status;
  const note = largestFails.note([date, participant, security], status);
  return [{ note, reader: deliveryCheck.on(date, participant, security) }];
}

/** Hands the statuses of an obligation that has failed to their days, if the trades behind it are known. */
export const obligation = defineUnit<[obligationId: string]>({
  name: 'obligation',
  opensAt: atOnce,
  evaluate(desk, _date, obligationId) {
    const [facts, calendar] = [desk.read(deliveryStatuses, obligationId), readCalendar(desk)];
    const { statuses } = fails.reviewStatuses(facts.current, calendar);
    const counted = withKnownTrades(desk, statuses, calendar);
    const lastDay = lastDayOfObligation(statuses, facts);
    if (counted.length === 0) return { lastDay };
    // A status that does not count still ends the fail before it.
    const handed = statuses.map((status) =>
      counted.some((each) => each.statuses.includes(status)) ? status : { ...status, unsettled: '0' },
    );
    return { ...post([...inbox.handOut(handed, facts), ...counted.flatMap(toDeliveryCheck)]), lastDay };
  },
});
