import type { IsoDate } from '@kessai/rules';

/** What a market is made from. The same shape always gives the same messages. */
export interface MarketShape {
  readonly seed: number;
  /** The first full day, or the next business day if it is closed. The lead-in comes before it. */
  readonly firstDay: IsoDate;
  /** Full business days. */
  readonly days: number;
  /** A tenth are government bonds, a tenth investment trusts, and the rest stocks. */
  readonly issues: number;
  readonly participants: number;

  // The rest of the counts are for each full day.
  readonly statuses: number;
  readonly failingShare: number;
  /** From two to six for each issue. */
  readonly prices: number;
  /** Each keeps two obligations failing, in a stock of its own, for four days. */
  readonly auctions: number;
  readonly holdings: number;
  readonly jgbTrades: number;

  /** Every fail is in one stock, so all of a day's buy-in requests meet in one auction. */
  readonly oneSecurity?: boolean;
  /** Every government bond trade is between the same two parties. */
  readonly onePair?: boolean;
  /** Adds the rare events of `incidents.ts` on top of the counts. They raise alerts, and have no oracle. */
  readonly incidents?: boolean;
}

/** A whole market's day. */
export const MARKET_DAY: MarketShape = {
  seed: 1,
  firstDay: '2026-06-08',
  days: 1,
  issues: 4_000,
  participants: 90,
  statuses: 200_000,
  failingShare: 0.02,
  prices: 20_000,
  auctions: 200,
  holdings: 5_000,
  jgbTrades: 20_000,
};

/** About 250 messages a day, over Golden Week and a month's end. */
export const SMALL_MARKET: MarketShape = {
  seed: 1,
  firstDay: '2026-04-27',
  days: 6,
  issues: 20,
  participants: 6,
  statuses: 60,
  failingShare: 0.5,
  prices: 70,
  auctions: 2,
  holdings: 20,
  jgbTrades: 30,
};

/** The same participants with a multiple of the issues and of each day's business. */
export function scaled(shape: MarketShape, factor: number): MarketShape {
  const counts = ['issues', 'statuses', 'prices', 'auctions', 'holdings', 'jgbTrades'] as const;
  return { ...shape, ...Object.fromEntries(counts.map((name) => [name, Math.round(shape[name] * factor)])) };
}

/** A fail that is bought in lasts from S to S+3: the request is made on S+1 and executed on S+3. */
export const BUYIN_FAIL_DAYS = 4;

export function failingPairs({ statuses, failingShare }: MarketShape): number {
  return Math.round((statuses * failingShare) / 2);
}

export function checkShape(shape: MarketShape): void {
  const { issues, participants, prices, auctions, holdings, failingShare } = shape;
  const needs: [holds: boolean, remedy: string][] = [
    [issues >= 10, 'issues must be at least 10'],
    [participants >= 2, 'participants must be at least 2'],
    [failingShare >= 0 && failingShare <= 0.5, 'failingShare must be from 0 to 0.5'],
    [prices >= 2 * issues && prices <= 6 * issues, 'prices must be from 2 to 6 times issues'],
    [auctions * BUYIN_FAIL_DAYS <= failingPairs(shape), 'auctions must be at most an eighth of the fails'],
    [auctions * BUYIN_FAIL_DAYS <= 0.7 * issues, 'auctions must be at most 17% of issues'],
    [holdings <= participants * issues, 'holdings must be at most participants times issues'],
  ];
  const faults = needs.filter(([holds]) => !holds).map(([, remedy]) => remedy);
  if (faults.length > 0) throw new RangeError(`No market has this shape: ${faults.join('; ')}.`);
}
