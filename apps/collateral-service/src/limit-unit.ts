import { JSCC_PURPOSES } from '@kessai/contracts';
import { defineUnit, instruments, participants, readCalendar } from '@kessai/engine';
import { collateral } from '@kessai/rules';
import { broughtForward } from './shelves';

/**
 * A participant's deposits with JSCC, until the next day's are valued. The listed quantity and the affiliates are
 * today's, so they are not held against past days.
 */
export const depositLimits = defineUnit<[participant: string]>({
  name: 'deposit-limits',
  opensAt: collateral.valuedAt,
  evaluate: (desk, date, participant) => {
    const calendar = readCalendar(desk);
    const nextDate = collateral.businessDayFrom(calendar, date, 1);
    if (!calendar.isOpen(date) || !nextDate || desk.hasReached(collateral.valuedAt(nextDate))) return {};
    // What a day hands on is what it held.
    const accounts = JSCC_PURPOSES.flatMap((purpose) =>
      desk.notes(broughtForward, nextDate, participant, purpose),
    );
    return {
      results: collateral.depositLimits({
        participant,
        date,
        holdings: accounts.flatMap(({ holdings }) => holdings),
        affiliates: desk.read(participants, participant).current[0]?.affiliates,
        instrumentOf: (security) => desk.read(instruments, security).current[0],
      }),
    };
  },
});
