import {
  atOnce,
  defineUnit,
  deliveryStatuses,
  lastDayOfObligation,
  post,
  readCalendar,
} from '@kessai/engine';
import { fails, resultsDueAt } from '@kessai/rules';
import { inbox } from './fail-day';

/**
 * The one reader of all the statuses of an obligation that has failed. It checks them against each other and hands
 * each to its own day, so that today's status wakes none of the earlier days.
 */
export const obligation = defineUnit<[obligationId: string]>({
  name: 'obligation',
  opensAt: atOnce,
  evaluate(desk, _date, obligationId) {
    const facts = desk.read(deliveryStatuses, obligationId);
    const { statuses, alerts } = fails.reviewStatuses(facts.current, readCalendar(desk));
    return {
      results: alerts.filter(({ date }) => desk.hasReached(resultsDueAt(date))),
      ...post(inbox.handOut(statuses, facts)),
      lastDay: lastDayOfObligation(statuses, facts),
    };
  },
});
