import { cut, type Decimal, decimal, product } from '../money/decimal';
import { guidelinesOn } from './guidelines';
import type { Trade } from './trade';

/** As much of a trade as may settle at once. */
export interface Part {
  readonly trade: Trade;
  /** From 1. */
  readonly number: number;
  readonly face: Decimal;
  readonly amount: Decimal;
}

/**
 * II.1(2): parts of the size limit and a remainder, unless II.1(3) exempts the trade. Each full part's amount
 * is its share cut to the yen, and the last part takes what is left.
 */
export function split(trade: Trade): Part[] {
  const limit = decimal(guidelinesOn(trade.settlementDate).sizeLimitYen);
  let face = decimal(trade.face);
  let amount = decimal(trade.amount);
  const parts: Part[] = [];
  if (trade.exemption === undefined && face.gt(limit)) {
    const share = cut(product(amount, limit), face);
    while (face.gt(limit)) {
      parts.push({ trade, number: parts.length + 1, face: limit, amount: share });
      face = face.minus(limit);
      amount = amount.minus(share);
    }
  }
  parts.push({ trade, number: parts.length + 1, face, amount });
  return parts;
}
