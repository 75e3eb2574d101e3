import {
  atOnce,
  defineUnit,
  deliveryStatuses,
  post,
  readCalendar,
  signatureOn,
  STILL_OPEN,
} from '@kessai/engine';
import { fails, resultsDueAt } from '@kessai/rules';
import { toFailDay } from './fail-day';

/**
 * The one reader of all the statuses of an obligation that has failed. It checks them against each other and hands
 * each to its own day, so that today's status wakes none of the earlier days.
 */
export const obligation = defineUnit<[obligationId: string]>({
  name: 'obligation',
  opensAt: atOnce,
  evaluate(desk, _date, obligationId) {
    const { current: facts, histories } = desk.read(deliveryStatuses, obligationId);
    const signatures = new Map(
      histories.map(signatureOn).map((signature) => [signature?.about.date, signature]),
    );
    const { statuses, alerts } = fails.reviewStatuses(facts, readCalendar(desk));
    return {
      results: alerts.filter(({ date }) => desk.hasReached(resultsDueAt(date))),
      ...post(statuses.map((status) => toFailDay(status, signatures.get(status.date)))),
      lastDay: fails.isFailing(statuses.at(-1)) ? STILL_OPEN : facts.at(-1)?.date,
    };
  },
});
