import { defineBoard, defineUnit, waivers } from '@kessai/engine';
import { type IsoDate, resultsDueAt, unmatchedWaiver } from '@kessai/rules';

/** The first day of each of a trade's fails. */
export const failStarts = defineBoard<IsoDate, [tradeId: string]>('fail-starts');

export const waiversMet = defineBoard<true, [tradeId: string, date: IsoDate]>('waivers-met');

/** fails-service answers for a waiver unless its ref is a trade that has failed. */
export const waiverCheck = defineUnit<[ref: string]>({
  name: 'waiver-check',
  opensAt: resultsDueAt,
  evaluate(desk, date, ref) {
    if (desk.notes(failStarts, ref).length === 0 || desk.notes(waiversMet, ref, date).length > 0) return {};
    return {
      results: desk
        .read(waivers, ref)
        .current.filter((waiver) => waiver.date === date)
        .map(unmatchedWaiver),
    };
  },
});
