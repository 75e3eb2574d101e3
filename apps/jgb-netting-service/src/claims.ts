import { atOnce, defineUnit, readCalendar } from '@kessai/engine';
import { jgb, resultsDueAt } from '@kessai/rules';
import { agreements, claimableFails } from './shelves';

/** One month's claim by one party on another. Its date is the month's last day, open or not. */
export const claim = defineUnit<[payer: string, payee: string]>({
  name: 'claim',
  opensAt: atOnce,
  evaluate(desk, monthEnd, payer, payee) {
    const calendar = readCalendar(desk);
    if (!desk.hasReached(resultsDueAt(calendar.onOrBefore(monthEnd)))) return {};
    const fails = desk.notes(claimableFails, monthEnd, payer, payee);
    const agreement = jgb.agreementOn(
      desk.read(agreements, ...jgb.partiesOf(payer, payee)).current,
      monthEnd,
    );
    return { results: jgb.monthlyClaim({ monthEnd, payer, payee, fails, agreement, calendar }) };
  },
});
