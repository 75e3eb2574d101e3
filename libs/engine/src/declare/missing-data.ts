import { fails, type Instant, type IsoDate } from '@kessai/rules';
import type { Posting } from './posting';
import { defineBoard } from './shelf';
import { defineUnit, type UnitKind } from './unit';

const wanted = defineBoard<fails.Gap['code'], [security: string, date: IsoDate]>('wanted');

/** What a security lacks for a day: one alert for each fact to send, however many obligations wait for it. */
export function defineMissingData(opensAt: (date: IsoDate) => Instant): {
  missingData: UnitKind<[security: string]>;
  toMissingData: (gaps: readonly fails.Gap[]) => Posting[];
} {
  const missingData = defineUnit<[security: string]>({
    name: 'missing-data',
    opensAt,
    evaluate(desk, date, security) {
      const codes = [...new Set(desk.notes(wanted, security, date))];
      return { results: codes.map((code) => fails.gapAlert({ type: 'gap', code, security, date })) };
    },
  });
  return {
    missingData,
    toMissingData: (gaps) =>
      gaps.map(({ code, security, date }) => ({
        note: wanted.note([security, date], code),
        reader: missingData.on(date, security),
      })),
  };
}
