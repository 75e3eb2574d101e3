import type { Points } from './points';

// A price that has gained or lost a digit is under tenfold from its neighbour whenever the market moved the other way.
const SLIP = 5n;

/** Strikes that were listed years ago can be a fifth of the price. */
const SLIP_ABOVE_STRIKE = 7n;

/** Whether one of two prices of a contract, or of two equal multiples of them, seems to be a digit out. */
export const isSlip = (first: Points, second: Points): boolean =>
  first >= SLIP * second || second >= SLIP * first;

export const isSlipFromStrike = (price: Points, strike: Points): boolean =>
  price >= SLIP_ABOVE_STRIKE * strike || strike >= SLIP * price;
