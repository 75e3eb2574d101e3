const MOST_IDS_IN_A_MESSAGE = 10;

/** For a message that a person reads: `T1, T2`, or the first few `and 90 more`. */
export function nameTrades(tradeIds: readonly string[]): string {
  const named = tradeIds.slice(0, MOST_IDS_IN_A_MESSAGE).join(', ');
  const more = tradeIds.length - MOST_IDS_IN_A_MESSAGE;
  return more > 0 ? `${named} and ${more} more` : named || 'no trades';
}
