import type { DerivativeKind, Input } from '@kessai/contracts';
import type { Calendar } from '../calendar/calendar';
import { daysBetween, type IsoDate } from '../calendar/dates';
import type { History } from '../common/history';
import { type Instrument, tradingUnit } from '../market/instrument';
import { plain } from '../money/decimal';

export type Terms = Input<'derivative'>;

export type Contract = Terms & { readonly multiplier: string };

/** The trading unit of every listed stock since October 2018. */
const USUAL_SHARES = '100';

/** A stock option that states no multiplier is for one trading unit. */
export function contractOf(
  terms: Terms,
  instrumentOf: (security: string) => Instrument | undefined,
): Contract {
  if (terms.multiplier !== undefined) return terms as Contract;
  const instrument = instrumentOf(termOf(terms, 'underlying'));
  return { ...terms, multiplier: instrument ? plain(tradingUnit(instrument)) : USUAL_SHARES };
}

type ContractWith<Term extends keyof Contract> = Contract & Required<Pick<Contract, Term>>;

export type Option = ContractWith<'underlying' | 'right' | 'strike'>;

export function isOption(contract: Contract): contract is Option {
  return contract.kind.endsWith('-option');
}

/** A term without which no `derivative` of its kind is accepted. */
export function termOf(contract: Terms, term: 'underlying' | 'deliveryDate'): string {
  const value = contract[term];
  if (value === undefined) throw new RangeError(`${contract.security} has no ${term}`);
  return value;
}

// The exchange uses an issue code again after ten years, and lists nothing for longer than eight.
const LISTED_AT_MOST_DAYS = 9 * 365;
const CODE_KEPT_DAYS = 365;

export function isListedBy(contract: Terms, date: IsoDate): boolean {
  return daysBetween(date, contract.lastTradingDate) < LISTED_AT_MOST_DAYS;
}

/** The contracts that a code has stood for, the last sent first. A version that ends some ten years off is no correction. */
export function contractsUnder(history: History<Terms> = []): Terms[] {
  const contracts: Terms[] = [];
  if (!history.at(-1)?.fact) return contracts;
  for (const { fact } of history.toReversed()) {
    if (!fact) continue;
    const isAnother = ({ lastTradingDate }: Terms): boolean =>
      Math.abs(daysBetween(lastTradingDate, fact.lastTradingDate)) >= LISTED_AT_MOST_DAYS;
    if (contracts.every(isAnother)) contracts.push(fact);
  }
  return contracts;
}

/** The contract that a code stands for on a day. */
export function contractOn(history: History<Terms> | undefined, date: IsoDate): Terms | undefined {
  if (!history || history.length === 1) return history?.[0]?.fact;
  const contracts = contractsUnder(history);
  const hasCode = (contract: Terms): boolean =>
    isListedBy(contract, date) && daysBetween(contract.lastTradingDate, date) <= CODE_KEPT_DAYS;
  return contracts.find(hasCode) ?? contracts[0];
}

/** A business day and those on either side of it. */
export interface Day {
  readonly date: IsoDate;
  readonly previous: IsoDate;
  readonly next: IsoDate;
  readonly calendar: Calendar;
}

export function dayOn(date: IsoDate, calendar: Calendar): Day {
  return { date, previous: calendar.previous(date), next: calendar.next(date), calendar };
}

/** The kinds that end against the special quotation, on the business day after their last trading day. */
const QUOTED: readonly DerivativeKind[] = ['index-future', 'mini-jgb-future', 'index-option'];

export type Stage = 'trading' | 'last-trading-day' | 'quotation-day' | 'ended';

/** A `lastTradingDate` that is a closed day moves back to the business day before. */
export function stageOf({ kind, lastTradingDate }: Contract, { date, previous, next }: Day): Stage {
  if (date <= lastTradingDate) return next > lastTradingDate ? 'last-trading-day' : 'trading';
  return previous <= lastTradingDate && QUOTED.includes(kind) ? 'quotation-day' : 'ended';
}

/** Whether it is the day on which a contract's positions end. */
export function endsOn(contract: Contract, day: Day): boolean {
  return stageOf(contract, day) === (QUOTED.includes(contract.kind) ? 'quotation-day' : 'last-trading-day');
}
