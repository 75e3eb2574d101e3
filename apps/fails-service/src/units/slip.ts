import { atOnce, defineShelf, defineUnit, post } from '@kessai/engine';
import { fails, resultsDueAt } from '@kessai/rules';
import { readSecurity } from '../reference';
import { toMissingData } from './missing-data';

export const deliverySlips = defineShelf('delivery-slip', ({ slipId }) => [slipId]);

/** One delivery slip, from its issue to its return. */
export const slip = defineUnit<[slipId: string]>({
  name: 'slip',
  opensAt: atOnce,
  evaluate(desk, _date, slipId) {
    const [fact] = desk.read(deliverySlips, slipId).current;
    if (!fact || !desk.hasReached(resultsDueAt(fact.issueDate))) return {};
    const { security, issueDate } = fact;
    const calendarEnd = fails.calendarEndAlert(issueDate, slipId, 'slip');
    if (calendarEnd) return { results: [calendarEnd] };

    const reference = readSecurity(desk, security, issueDate);
    const gaps = fact.receiverConsents ? [] : fails.instrumentGaps(security, reference.instrument, issueDate);
    return {
      results: fails.slipResults(fact, reference, (instant) => desk.hasReached(instant)),
      ...post(toMissingData(gaps)),
    };
  },
});
