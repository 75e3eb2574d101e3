import type { Draft } from '@kessai/contracts';
import { settlesByDvp } from '../jscc/dvp';
import { charges, settlementAdjustments } from './amounts';
import type { Fail } from './deferral';
import { notDvp, unadjusted } from './doubts';
import { failDay, type Reference } from './fail-day';
import { type Gap, instrumentGaps } from './missing-data';
import { failPosition } from './position';
import { prohibitionAlerts } from './prohibited-days';

interface Assessment {
  readonly payments: readonly Draft<'payment'>[];
  readonly reports: readonly Draft<'fail-position' | 'alert'>[];
  /** What further payments wait for. */
  readonly gaps: readonly Gap[];
  /** Whether a waiver has something to void, or may have once the gaps are filled. */
  readonly isChargeable: boolean;
}

const NOTHING: Assessment = { payments: [], reports: [], gaps: [], isChargeable: false };

/** Everything that one obligation's day gives rise to on its own. */
export function assess(fail: Fail, reference: Reference, { waived }: { waived: boolean }): Assessment {
  if (fail.carried.isZero() && fail.unsettled.isZero()) return NOTHING;
  const { instrument } = reference;
  const position = failPosition(fail, reference);
  if (instrument && !settlesByDvp(instrument))
    return { ...NOTHING, reports: [...position, ...notDvp(fail, instrument)] };

  const day = instrument && failDay(fail, reference, instrument);
  const charged = day ? charges(day) : [];
  const outcomes = [
    ...instrumentGaps(fail.security, instrument, fail.date),
    ...(waived ? [] : charged),
    ...(day ? settlementAdjustments(day) : []),
  ];
  return {
    payments: outcomes.filter((outcome) => outcome.type === 'payment'),
    reports: [...position, ...prohibitionAlerts(fail, reference), ...(day ? unadjusted(day) : [])],
    gaps: outcomes.filter((outcome) => outcome.type === 'gap'),
    isChargeable: !day || charged.length > 0,
  };
}
