import { defineUnit, deliveryStatuses, readCalendar } from '@kessai/engine';
import { fails } from '@kessai/rules';
import { toFailDay } from './fail-day';
import { post } from './postings';

/**
 * The one reader of all the statuses of an obligation that has failed. It checks them against each other and hands
 * each to its own day, so that today's status wakes none of the earlier days.
 */
export const obligation = defineUnit<[obligationId: string]>({
  name: 'obligation',
  opensAt: fails.resultsDueAt,
  evaluate(desk, _date, obligationId) {
    const facts = desk.read(deliveryStatuses, obligationId).current;
    const { statuses, alerts } = fails.reviewStatuses(facts, readCalendar(desk));
    return {
      results: alerts.filter(({ date }) => desk.hasReached(fails.resultsDueAt(date))),
      ...post(statuses.map(toFailDay)),
    };
  },
});
