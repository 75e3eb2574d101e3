import { PAYMENT_KINDS, type Result } from '@kessai/contracts';
import { compareText } from '@kessai/rules';
import { counted, yen } from '../text';
import type { Digest } from './digest';
import { isCost } from './money';
import { totalOf } from './tally';
import type { Listing, Top } from './top';

export const COST_KINDS = PAYMENT_KINDS.filter(isCost);

export interface AlertGroup {
  readonly code: string;
  readonly severity: Result<'alert'>['severity'];
  readonly alerts: Top<Result<'alert'>>;
}

/** Errors first. */
export function alertGroups({ alerts }: Digest): AlertGroup[] {
  return [...alerts]
    .map(([code, top]): AlertGroup => {
      const severity = top.items.some((alert) => alert.severity === 'error') ? 'error' : 'warning';
      return { code, severity, alerts: top };
    })
    .sort(
      (first, second) => compareText(first.severity, second.severity) || compareText(first.code, second.code),
    );
}

/** Claims whose last day for claiming has not passed. */
export function claimsToMake({ claims, claimsDue, today = '' }: Digest): Listing<Result<'jgb-claim'>> {
  return {
    items: claims.items.filter(({ waived, claimBy }) => !waived && claimBy >= today),
    count: [...claimsDue].reduce((all, [claimBy, count]) => all + (claimBy >= today ? count : 0), 0),
  };
}

export function openFails(digest: Digest): string | undefined {
  if (!digest.hasOpenFails) return undefined;
  const { date, day } = digest.fails;
  const { deliver, receive } = day.nextDay;
  const failing =
    deliver.count > 0
      ? `${counted(deliver.count, 'delivery', 'deliveries')} still failing on ${date}. One more day costs ${yen(deliver.amount)}`
      : `${counted(receive.count, 'receipt')} still failing on ${date}. One more day earns ${yen(receive.amount)}`;
  return `${failing}${day.unpriced > 0 ? ', and more once every price is known' : ''}.`;
}

export function nettingOf({ netting }: Digest, figure: 'face' | 'amount'): { gross: bigint; net: bigint } {
  const schemes = [...netting.values()].map((netted) => netted[figure]);
  return { gross: totalOf(schemes.map(({ gross }) => gross)), net: totalOf(schemes.map(({ net }) => net)) };
}

export function requestsOf({ requests }: Digest): string {
  const statuses = [...requests].sort(([first], [second]) => compareText(first, second));
  const all = statuses.reduce((running, [, count]) => running + count, 0);
  const each = statuses.map(([status, count]) =>
    statuses.length > 1 ? `${counted(count, status, status)}` : status,
  );
  return all === 0 ? 'No requests' : `${counted(all, 'request')} (${each.join(', ')})`;
}
