import type { Trade } from '../clearing/trade';
import { extremesOf, type Problem } from '../clearing/trade-checks';
import { grouped } from '../money/decimal';
import { type Contract, type Day, isListedBy, isOption } from './contract';
import { canBeGivenUp } from './give-up';
import { pointsOf, wholeYen } from './points';
import { isSlip } from './slips';

/** Why something that is dated a day is not of the contract that its code stands for. */
export interface Mismatch {
  readonly code: string;
  readonly why: string;
}

export function expired({ lastTradingDate }: Contract): Mismatch {
  return {
    code: 'expired-contract',
    why: `the contract's last trading day was ${lastTradingDate}. Correct the date or the code, or send the derivative that the code now stands for.`,
  };
}

export function notYetListed({ lastTradingDate }: Contract): Mismatch {
  return {
    code: 'unknown-contract',
    why:
      `the code's derivative ends on ${lastTradingDate}, so it is a later contract's. Correct the date, or send the ` +
      "earlier contract's derivative too; if both come at once, give each the time of its listing.",
  };
}

/** Why trades count for nothing, if they do. */
export function obstacleTo(trades: readonly Trade[], contract: Contract, { date }: Day): Problem | undefined {
  if (date <= contract.lastTradingDate && isListedBy(contract, date)) return undefined;
  const { code, why } = date > contract.lastTradingDate ? expired(contract) : notYetListed(contract);
  return { code, severity: 'error', trades, fault: `left out, since ${why}` };
}

function statesOtherTerms(trade: Trade, contract: Contract, day: Day): boolean {
  const { sameDay, settlementDate, amount, price, quantity } = trade;
  const settlesOn = contract.kind === 'when-issued' ? contract.deliveryDate : day.next;
  if (sameDay || (settlementDate !== undefined && settlementDate !== settlesOn)) return true;
  return (
    amount !== undefined &&
    BigInt(amount) !== wholeYen(pointsOf(price) * BigInt(quantity) * BigInt(contract.multiplier))
  );
}

/** What is doubtful in trades that are counted all the same. */
export function doubtsAbout(trades: readonly Trade[], contract: Contract, day: Day): Problem[] {
  const problems: Problem[] = [];
  const doubt = (code: string, some: readonly Trade[], but: string): void => {
    if (some.length > 0)
      problems.push({ code, severity: 'warning', trades: some, fault: `counted, but ${but}` });
  };
  // An option's price can well move tenfold in a day.
  const [low, high] = isOption(contract) ? [] : extremesOf(trades);
  if (low && high && isSlip(pointsOf(low.price), pointsOf(high.price)))
    doubt(
      'price-jump',
      [low, high],
      `at prices of ${grouped(low.price)} and ${grouped(high.price)}. Correct the wrong one.`,
    );
  doubt(
    'terms-not-applied',
    trades.filter((trade) => statesOtherTerms(trade, contract, day)),
    "on the contract's terms, from which the amount, settlementDate or sameDay differs. Leave that out, or correct the trade or the derivative.",
  );
  if (!canBeGivenUp(contract))
    doubt(
      'give-up-not-applied',
      trades.filter(({ givenUpTo }) => givenUpTo !== undefined),
      'not given up, which is only for futures and options. Send the taker as participant.',
    );
  if (trades[0]?.tradeDate !== day.date)
    doubt('trade-on-closed-day', trades, 'as of the next business day. Send that as the tradeDate.');
  return problems;
}
