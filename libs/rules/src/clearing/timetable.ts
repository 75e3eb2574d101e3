import { type CashStream, FIRST_SETTLEMENT_DAY, type Side, type Stream } from '@kessai/contracts';
import type { Calendar } from '../calendar/calendar';
import { formatInstant, type Instant, type IsoDate, resultsDueAt, tokyoTime } from '../calendar/dates';
import { type Dated, inForce } from '../common/dated';
import type { Citation } from '../common/drafts';
import { BUSINESS_RULES_EDITION } from '../jscc/editions';

/** The exchanges set the cycle. It goes by the trade date. */
const CYCLES: readonly (Dated & { readonly businessDays: number })[] = [
  { from: FIRST_SETTLEMENT_DAY, businessDays: 3 },
  { from: '2019-07-16', businessDays: 2 },
];

export function usualSettlementDay(tradeDate: IsoDate, calendar: Calendar): IsoDate {
  return calendar.plus(tradeDate, inForce(CYCLES, tradeDate).businessDays);
}

type Deadline = Side | 'pay' | 'bePaid' | 'payExpected';

/** Arts. 48 and 51(1), and each of those that Art. 73-32 lists. Art. 48(3) sets none for same-day trades. */
const DEADLINES: Record<CashStream, Partial<Record<Deadline, string>>> = {
  dvp: { deliver: '13:00', receive: '14:15', payExpected: '13:00', pay: '14:15', bePaid: '14:45' },
  'non-dvp': { deliver: '14:45', receive: '14:45', pay: '13:00', bePaid: '14:45' },
  'same-day': {},
  derivatives: { pay: '13:00', bePaid: '14:45' },
};

export function deadlineOf(stream: CashStream, deadline: Deadline, date: IsoDate): string | null {
  const time = DEADLINES[stream][deadline];
  return time === undefined ? null : formatInstant(tokyoTime(date, time));
}

/** Art. 52(1). */
export const COLLATERAL_DUE = '14:00';

/** A settlement day's nets go out on its eve, when there is still time to fund them. */
export function netsDueAt(stream: CashStream, date: IsoDate, calendar: Calendar): Instant {
  return resultsDueAt(stream === 'same-day' ? date : calendar.previous(date));
}

export function cite(article: string): Citation {
  return { rule: `JSCC-BR ${article}`, edition: BUSINESS_RULES_EDITION };
}

/** The articles that give each stream's cash and securities. */
export const ARTICLES: Record<Stream, { readonly cash: string; readonly securities: string }> = {
  dvp: { cash: '50(1)(1)', securities: '50(1)(2)' },
  'non-dvp': { cash: '54(1)(5)', securities: '54(1)(5)' },
  'same-day': { cash: '54(1)(1)', securities: '54(1)(1)' },
};
