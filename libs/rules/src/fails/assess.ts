import type { Draft } from '@kessai/contracts';
import { charges, settlementAdjustments } from './amounts';
import type { Fail } from './deferral';
import { failDay, type Reference } from './fail-day';
import { type Gap, instrumentGaps } from './missing-data';
import { failPosition } from './position';
import { prohibitionAlerts } from './prohibited-days';

interface Assessment {
  readonly payments: readonly Draft<'payment'>[];
  readonly reports: readonly Draft<'fail-position' | 'alert'>[];
  /** What further payments wait for. */
  readonly gaps: readonly Gap[];
}

/** Everything that one obligation's day gives rise to on its own. */
export function assess(fail: Fail, reference: Reference, { waived }: { waived: boolean }): Assessment {
  if (fail.carried.isZero() && fail.unsettled.isZero()) return { payments: [], reports: [], gaps: [] };
  const { instrument } = reference;
  const day = instrument && failDay(fail, reference, instrument);
  const outcomes = [
    ...instrumentGaps(fail.security, instrument, fail.date),
    ...(day && !waived ? charges(day) : []),
    ...(day ? settlementAdjustments(day) : []),
  ];
  return {
    payments: outcomes.filter((outcome) => outcome.type === 'payment'),
    reports: [...failPosition(fail, reference), ...prohibitionAlerts(fail, reference)],
    gaps: outcomes.filter((outcome) => outcome.type === 'gap'),
  };
}
