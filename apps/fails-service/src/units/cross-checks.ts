import type { Draft } from '@kessai/contracts';
import { defineBoard, defineShelf, defineUnit, type Posting } from '@kessai/engine';
import { fails, type IsoDate, resultsDueAt, unmatchedWaiver } from '@kessai/rules';

// What no one obligation's day can tell, or what many would each say.

const openSides = defineBoard<fails.OpenSide, [participant: string, date: IsoDate]>('open-sides');
const doubts = defineBoard<Draft<'alert'>, [security: string, date: IsoDate]>('price-doubts');
const waiversMet = defineBoard<true, [ref: string, date: IsoDate]>('waivers-met');

export const waiversByDay = defineShelf('waiver', ({ ref, date }) => [ref, date]);

/** Kept only to tell a bond trade's waiver from a mistyped one. */
export const bondStatuses = defineShelf('jgb-status', ({ tradeId }) => [tradeId]);

export const sidesCheck = defineUnit<[participant: string]>({
  name: 'sides-check',
  opensAt: resultsDueAt,
  evaluate: (desk, date, participant) => ({
    results: fails.notNetted(date, participant, desk.notes(openSides, participant, date)),
  }),
});

export function toSidesCheck({ date, participant, security, side, ref, unsettled }: fails.Fail): Posting[] {
  if (unsettled.isZero()) return [];
  return [
    {
      note: openSides.note([participant, date], { security, side, ref }),
      reader: sidesCheck.on(date, participant),
    },
  ];
}

/** One alert for a doubtful price, however many fails are charged at it. */
export const priceCheck = defineUnit<[security: string]>({
  name: 'price-check',
  opensAt: resultsDueAt,
  evaluate: (desk, date, security) => ({
    results: [...new Map(desk.notes(doubts, security, date).map((alert) => [alert.id, alert])).values()],
  }),
});

export function toPriceCheck({ date, security }: fails.Fail, alerts: readonly Draft<'alert'>[]): Posting[] {
  return alerts.map((alert) => ({
    note: doubts.note([security, date], alert),
    reader: priceCheck.on(date, security),
  }));
}

/** jgb-netting-service answers for the waivers of a bond trade that has failed, and this for all the others. */
export const waiverCheck = defineUnit<[ref: string]>({
  name: 'waiver-check',
  opensAt: resultsDueAt,
  evaluate(desk, date, ref) {
    const isMet = desk.notes(waiversMet, ref, date).length > 0;
    if (isMet || desk.read(bondStatuses, ref).current.some(fails.isFailing)) return {};
    return { results: desk.read(waiversByDay, ref, date).current.map(unmatchedWaiver) };
  },
});

export function toWaiverCheck({ ref, date }: fails.Fail): Posting {
  return { note: waiversMet.note([ref, date], true) };
}
