import { defineShelf, defineUnit } from '@kessai/engine';
import { membership, resultsDueAt } from '@kessai/rules';

export const reports = defineShelf('financial-report', ({ participant, date }) => [participant, date]);

export const standing = defineUnit<[participant: string]>({
  name: 'standing',
  opensAt: resultsDueAt,
  evaluate: (desk, date, participant) => ({
    results: desk
      .read(reports, participant, date)
      .current.flatMap((report) => [...membership.standing(report), ...membership.reportDoubts(report)]),
  }),
});
