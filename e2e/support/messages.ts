import type { Result } from '@kessai/contracts';

// One stock and its fails. 1,000 shares at ¥1,000 cost 1,000 × 1,000 × 0.04% = ¥400 for a day.

export const STOCK = { type: 'instrument', security: '9001', kind: 'stock' };

export const tick = (tokyoTime: string): object => ({ type: 'clock', time: `${tokyoTime}:00+09:00` });

export function price(date: string, value: string, kind = 'dvp-clearing'): object {
  return { type: 'price', security: '9001', date, kind, value };
}

export function status(obligationId: string, fields: object = {}): object {
  const obligation = { participant: 'A', side: 'deliver', security: '9001', settlementDate: '2026-06-01' };
  return {
    type: 'delivery-status',
    obligationId,
    ...obligation,
    date: '2026-06-01',
    unsettled: '1000',
    ...fields,
  };
}

/** Each revision of each delay compensation, as `ref date rev amount delta`, sorted. */
export function compensations(published: readonly Result[]): string[] {
  return published
    .flatMap((result) => (result.type === 'payment' && result.kind === 'delay-compensation' ? result : []))
    .map(({ ref, date, revision, amount, delta }) => `${ref} ${date} r${revision} ${amount} ${delta}`)
    .sort();
}
