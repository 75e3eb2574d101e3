import {
  atOnce,
  defineBoard,
  defineUnit,
  deliveryStatuses,
  type Desk,
  FailInbox,
  type Findings,
  lastDayOfObligation,
  post,
  type Posting,
  readCalendar,
  readFailReference,
  toMissingData,
  type UnitKind,
} from '@kessai/engine';
import { clearing, daysBetween, fails, groupBy, type IsoDate, resultsDueAt } from '@kessai/rules';
import { toSettlement } from './settlement-unit';
import { drawerOf, readNets } from './trade-units';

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

function toDeliveryCheck(status: fails.Status): Posting {
  const { settlementDate, participant, security } = status;
  return {
    note: largestFails.note([settlementDate, participant, security], status),
    reader: deliveryCheck.on(settlementDate, participant, security),
  };
}

/** Hands the statuses of an obligation that has failed to their days, if the trades behind it are known. */
export const obligation = defineUnit<[obligationId: string]>({
  name: 'obligation',
  opensAt: atOnce,
  evaluate(desk, _date, obligationId) {
    const facts = desk.read(deliveryStatuses, obligationId);
    const { statuses } = fails.reviewStatuses(facts.current, readCalendar(desk));
    const byTerms = groupBy(
      statuses,
      ({ settlementDate, participant, security }) => `${settlementDate} ${security} ${participant}`,
    );
    const counted = [...byTerms.values()].filter(
      ([first]) =>
        first !== undefined &&
        daysBetween(first.settlementDate, first.date) <= TRADES_REACH_DAYS &&
        readNet(desk, first.settlementDate, first.participant, first.security) !== undefined,
    );
    // A status that does not count still ends the fail before it.
    const handed = statuses.map((status) =>
      counted.some((own) => own.includes(status)) ? status : { ...status, unsettled: '0' },
    );
    return {
      ...post(
        counted.length === 0
          ? []
          : [...inbox.handOut(handed, facts), ...counted.flatMap(clearing.largestFails).map(toDeliveryCheck)],
      ),
      lastDay: lastDayOfObligation(statuses, facts),
    };
  },
});
