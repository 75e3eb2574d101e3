import { type Draft, joinKey } from '@kessai/contracts';
import type { Calendar } from '../calendar/calendar';
import { firstOfNextMonth, type IsoDate, lastOfMonth, monthOf } from '../calendar/dates';
import { compareText } from '../common/collections';
import { alert } from '../common/drafts';
import { nameTrades } from '../common/names';
import { plain, sum } from '../money/decimal';
import { citeGuidelines, guidelinesOn } from './guidelines';
import type { Agreement } from './trade';

export interface ResolvedFail {
  readonly tradeId: string;
  /** All its fails charges that were not waived; null if some are waiting for data. */
  readonly charged: string | null;
}

interface ClaimFacts {
  /** The last day of the month, open or not. */
  readonly monthEnd: IsoDate;
  readonly payer: string;
  readonly payee: string;
  readonly fails: readonly ResolvedFail[];
  readonly agreement: Agreement | undefined;
  readonly calendar: Calendar;
}

const idsOf = (fails: readonly ResolvedFail[]): string[] =>
  [...new Set(fails.map(({ tradeId }) => tradeId))].sort(compareText);

/** III.5(1): one claim for the charges on the fails that were resolved in a month. */
export function monthlyClaim({ monthEnd, payer, payee, fails, agreement, calendar }: ClaimFacts): Draft[] {
  if (fails.length === 0) return [];
  const month = monthOf(monthEnd);
  const heading = { date: calendar.onOrBefore(monthEnd), ...citeGuidelines('III.5(1)', monthEnd) };

  const waiting = idsOf(fails.filter(({ charged }) => charged === null));
  if (waiting.length > 0) {
    const message =
      `${payee}'s claim on ${payer} for ${month} waits for the fails charge on ${nameTrades(waiting)}. ` +
      'Send what the alerts on those trades ask for.';
    const about = { participant: payer, qualifiers: [payee] };
    return [alert({ ...heading, ...about, code: 'claim-waiting', severity: 'warning', message })];
  }

  const amount = sum(fails.flatMap(({ charged }) => charged ?? []));
  const threshold = agreement?.claimThreshold ?? '0';
  return [
    {
      type: 'jgb-claim',
      id: joinKey(['jgb-claim', month, payer, payee]),
      ...heading,
      month,
      payer,
      payee,
      amount: plain(amount),
      tradeIds: idsOf(fails),
      threshold,
      waived: amount.lt(threshold),
      claimBy: calendar.plus(monthEnd, guidelinesOn(monthEnd).claimByBusinessDay),
      payBy: calendar.onOrBefore(lastOfMonth(firstOfNextMonth(monthEnd))),
    },
  ];
}
