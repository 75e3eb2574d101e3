import { defineUnit } from '@kessai/engine';
import { jgb, resultsDueAt } from '@kessai/rules';
import { drawerOf, statuses, tradesDue } from './shelves';

/** Finds the trades of one settlement day that no status accounts for. */
export const confirmation = defineUnit<[]>({
  name: 'confirmation',
  opensAt: resultsDueAt,
  evaluate(desk, settlementDate) {
    const due = desk.notes(tradesDue, settlementDate);
    const drawers = new Set(due.flatMap(({ tradeIds }) => tradeIds.map(drawerOf)));
    const reported = new Set<string>();
    for (const drawer of drawers) {
      for (const { tradeId } of desk.read(statuses, settlementDate, drawer).current) reported.add(tradeId);
    }
    return {
      results: due.flatMap(({ parties, tradeIds }) => {
        const unreported = tradeIds.filter((tradeId) => !reported.has(tradeId));
        return unreported.length > 0
          ? [jgb.unconfirmedSettlement({ settlementDate, parties }, unreported)]
          : [];
      }),
    };
  },
});
