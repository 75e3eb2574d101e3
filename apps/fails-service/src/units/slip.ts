import { atOnce, defineShelf, defineUnit, post, readSecurityDays, STILL_OPEN } from '@kessai/engine';
import { fails, resultsDueAt } from '@kessai/rules';
import { toMissingData } from './missing-data';

export const deliverySlips = defineShelf('delivery-slip', ({ slipId }) => [slipId]);

/** One delivery slip, from its issue to its return. */
export const slip = defineUnit<[slipId: string]>({
  name: 'slip',
  opensAt: atOnce,
  evaluate(desk, _date, slipId) {
    const [fact] = desk.read(deliverySlips, slipId).current;
    if (!fact) return {};
    const { security, issueDate, returnedDate: lastDay = STILL_OPEN } = fact;
    if (!desk.hasReached(resultsDueAt(issueDate))) return { lastDay };
    const calendarEnd = fails.calendarEndAlert(issueDate, slipId, 'slip');
    if (calendarEnd) return { results: [calendarEnd], lastDay };

    const reference = readSecurityDays(desk, security, issueDate);
    const hasOwnTerm = fact.receiverConsents || fact.buyinSale || fact.extendedTo !== undefined;
    const gaps = hasOwnTerm ? [] : fails.instrumentGaps(security, reference.instrument, issueDate);
    return {
      results: fails.slipResults(fact, reference, (instant) => desk.hasReached(instant)),
      ...post(toMissingData(gaps)),
      lastDay,
    };
  },
});
