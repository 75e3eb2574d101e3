import { type Draft, OWN_ACCOUNT } from '@kessai/contracts';
import type { Trade } from '../clearing/trade';
import { tradeAlerts } from '../clearing/trade-checks';
import { groupBy } from '../common/collections';
import type { Contract, Day } from './contract';
import { holderOf } from './give-up';
import { plainPoints, pointsOf } from './points';
import { doubtsAbout, obstacleTo } from './trade-checks';

/**
 * An account's trades of one day in a contract, added up. Plain JSON, and short, since a day has very many.
 * `boughtAt` and `soldAt` are the sums of contracts × price.
 */
export type Fill = readonly [
  security: string,
  participant: string,
  account: string,
  bought: string,
  boughtAt: string,
  sold: string,
  soldAt: string,
  closing: string,
];

function addUp(trades: readonly Trade[], security: string, participant: string, account: string): Fill {
  let [bought, boughtAt, sold, soldAt, closing] = [0n, 0n, 0n, 0n, 0n];
  for (const trade of trades) {
    const quantity = BigInt(trade.quantity);
    if (trade.side === 'buy') {
      bought += quantity;
      boughtAt += quantity * pointsOf(trade.price);
    } else {
      sold += quantity;
      soldAt += quantity * pointsOf(trade.price);
    }
    if (trade.closing) closing += quantity;
  }
  return [
    security,
    participant,
    account,
    `${bought}`,
    plainPoints(boughtAt),
    `${sold}`,
    plainPoints(soldAt),
    `${closing}`,
  ];
}

/** Art. 46: sorts a participant's trades of one trading day in one contract by whose they are. */
export function fillsOf(
  trades: readonly Trade[],
  contract: Contract,
  day: Day,
): { fills: Fill[]; alerts: Draft<'alert'>[] } {
  const obstacle = obstacleTo(trades, contract, day);
  if (obstacle) return { fills: [], alerts: tradeAlerts([obstacle]) };
  const fills: Fill[] = [];
  for (const [holder, held] of groupBy(trades, (trade) => holderOf(trade, contract))) {
    for (const [account, alike] of groupBy(held, (trade) => trade.account ?? OWN_ACCOUNT))
      fills.push(addUp(alike, contract.security, holder, account));
  }
  return { fills, alerts: tradeAlerts(doubtsAbout(trades, contract, day)) };
}
