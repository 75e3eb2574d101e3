import { type Draft, joinKey } from '@kessai/contracts';
import { compareText, groupBy } from '../common/collections';
import { type Eve, type GrossReason, isStandard, neverNetted, poolOf, whyNotNetted } from './eligibility';
import { consolidate, type Legs, oneToOne, pairOff } from './schemes';
import { type Part, split } from './split';
import type { Agreement, Trade } from './trade';

export type Scheme = Draft<'jgb-instruction'>['scheme'];

/** The parts that make one instruction. */
export interface Settlement {
  /** Tells it from the pair's others that day, and stays the same whatever happens to them. */
  readonly key: readonly string[];
  readonly scheme: Scheme;
  readonly grossReason?: GrossReason;
  /** In order of trade id and part. */
  readonly legs: Legs;
}

const keyOf = ({ trade, number }: Part): string[] => [trade.tradeId, String(number)];

function gross(part: Part, grossReason: GrossReason): Settlement {
  return { key: [part.trade.security, 'gross', ...keyOf(part)], scheme: 'gross', grossReason, legs: [part] };
}

function netted(scheme: Scheme, parts: Legs, agreement: Agreement): Settlement {
  const legs: [Part, ...Part[]] = [...parts];
  legs.sort(
    (first, second) => compareText(first.trade.tradeId, second.trade.tradeId) || first.number - second.number,
  );
  const [security = '', ...account] = poolOf(legs[0].trade, agreement);
  const within = scheme === 'consolidated' ? account : legs.flatMap(keyOf);
  return { key: [security, scheme, ...within], scheme, legs };
}

function settlePool(pool: readonly Part[], agreement: Agreement, eve: Eve): Settlement[] {
  const settlements: Settlement[] = [];
  const left = new Set(pool);
  const take = (scheme: Scheme, nettings: readonly Legs[]): void => {
    for (const legs of nettings) {
      settlements.push(netted(scheme, legs, agreement));
      for (const part of legs) left.delete(part);
    }
  };
  // IV.2(1) and (3): the standard pair-off has priority over whatever else has been agreed.
  const standard = pool.filter(({ trade }) => isStandard(trade, eve));
  take('pair-off', pairOff(standard));
  if (standard.length < pool.length) take('pair-off', pairOff([...left]));
  if (agreement.scheme === 'one-to-one') take('one-to-one', oneToOne([...left]));
  if (agreement.scheme === 'consolidated') take('consolidated', consolidate([...left]));
  for (const part of left) settlements.push(gross(part, 'no-offset'));
  return settlements;
}

/** IV.1 and IV.2: puts each part of one pair's trades for one day into exactly one settlement. */
export function net(trades: readonly Trade[], agreement: Agreement | undefined, eve: Eve): Settlement[] {
  const excluded: Settlement[] = [];
  const eligible: Part[] = [];
  for (const trade of trades) {
    const reason = whyNotNetted(trade, agreement, eve);
    for (const part of split(trade)) {
      if (reason) excluded.push(gross(part, reason));
      else eligible.push(part);
    }
  }
  if (!agreement) return excluded;
  const pools = groupBy(eligible, ({ trade }) => joinKey(poolOf(trade, agreement)));
  return [...pools.values()].flatMap((pool) => settlePool(pool, agreement, eve)).concat(excluded);
}

/** II.6(1): a trade that is first known once the netting is fixed settles by itself. */
export function settleLate(trade: Trade): Settlement[] {
  return split(trade).map((part) => gross(part, neverNetted(trade) ?? 'known-late'));
}
