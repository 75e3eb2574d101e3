import { type Draft, joinKey } from '@kessai/contracts';
import { alert } from '../common/drafts';
import { decimal, grouped, plain } from '../money/decimal';
import type { DepositDay } from './deposit-day';
import { eligibility } from './eligibility';
import { atRatio, marketPrice, type Worked } from './market-price';
import type { SecurityFacts } from './security-facts';
import { citeExchange, tableOn } from './table';

/** Appendix 1, proviso; Business Rules 16(4), 52(3) and 70(5): the figure is the substitute price itself, with no ratio or rounding. */
export function directedPrice(facts: SecurityFacts, by: 'the Exchange' | 'JSCC'): Worked | undefined {
  const directive = by === 'JSCC' ? facts.otherDirective?.('jscc-substitute-price') : facts.directive;
  if (directive?.value === undefined) return undefined;
  return { value: decimal(directive.value), formula: `${grouped(directive.value)}, set by ${by}` };
}

function unknownInstrument({ security, prices, directive }: SecurityFacts, day: DepositDay): Draft[] {
  const isPriced = prices.some(({ kind }) => kind !== 'index-ratio' && kind !== 'dvp-clearing');
  if (!isPriced && directive?.security === undefined) return [];
  const message =
    `${security} has a price but no instrument, so it has no substitute price for ${day.date}. ` +
    `Send an instrument for ${security}, with its kind.`;
  const about = { ...citeExchange(day.date), date: day.priceDate, security };
  return [alert({ ...about, code: 'unknown-instrument', severity: 'warning', message })];
}

function missingIndexRatio(security: string, day: DepositDay): Draft {
  const message =
    `${security} is inflation-linked, so its substitute price for ${day.date} waits for its index ratio. ` +
    `Send a price of kind index-ratio for ${security} dated ${day.priceDate}.`;
  const about = { ...citeExchange(day.date), date: day.priceDate, security };
  return alert({ ...about, code: 'missing-price', severity: 'error', message });
}

/** Rule 2: a security's substitute price, or what it waits for. Nothing if it has no price and no directive. */
export function substitutePrice(facts: SecurityFacts, day: DepositDay): Draft[] {
  const { security, instrument } = facts;
  if (!instrument) return unknownInstrument(facts, day);
  const row = tableOn(day.date).rows[instrument.kind];
  const directed = directedPrice(facts, 'the Exchange');
  const market = directed ? undefined : marketPrice(row, instrument, facts);
  if (!directed && !market) return [];

  const verdict = eligibility(instrument, facts, day);
  const worked = verdict.eligible
    ? (directed ?? (market?.price && atRatio(market.price, verdict.ratio, row)))
    : { value: decimal(0), formula: verdict.explanation };
  if (!worked) return [missingIndexRatio(security, day)];
  return [
    {
      type: 'substitute-price',
      id: joinKey(['substitute-price', day.date, security]),
      date: day.date,
      ...citeExchange(day.date),
      security,
      eligible: verdict.eligible,
      ...(verdict.eligible ? {} : verdict.grounds),
      priceDate: day.priceDate,
      source: market?.source ?? 'directive',
      exchange: market?.exchange,
      marketPrice: market?.price ? plain(market.price.value) : null,
      ratio: market && verdict.eligible ? verdict.ratio : null,
      value: plain(worked.value),
      formula: worked.formula,
    },
  ];
}
