import { compareText } from '../common/collections';
import { EXCHANGE_RULES, type Guidelines } from './guidelines';
import type { Agreement, Trade } from './trade';

interface Leg {
  readonly trade: Trade;
}

/** Tokyo times of the settlement day. */
interface Deadlines {
  readonly target: string;
  readonly deliverBy: string | undefined;
  readonly cutOff: string;
  readonly reversalEnds: string;
}

const earlier = (first: string, second: string): string => (first < second ? first : second);
const later = (first: string, second: string): string => (first < second ? second : first);

/** II.3, II.4(1) and III.6(1), for one instruction. */
export function deadlinesOf(
  legs: readonly [Leg, ...Leg[]],
  guidelines: Guidelines,
  { agreement, isPaymentDay }: { agreement: Agreement | undefined; isPaymentDay: boolean },
): Deadlines {
  const isExchange = legs[0].trade.venue === 'exchange';
  // II.6(10): JSCC's times come before any that the parties have agreed.
  const isCleared = isExchange || legs.some(({ trade }) => trade.jsccCleared);
  const dueAtJscc = isExchange ? EXCHANGE_RULES.deliveryTime : guidelines.clearedDeliveryTime;
  const [round] = legs
    .flatMap(({ trade }) => (trade.allocation ? guidelines.allocations[trade.allocation] : []))
    .sort((first, second) => compareText(first.settleBy, second.settleBy));
  const agreed = (isCleared ? undefined : agreement?.cutOff) ?? guidelines.cutOffTime;
  // II.3(2)ii: on the day that an issue pays, BOJ-NET closes early to all its transfers but those of deposit accounts.
  const closesEarly = isPaymentDay && !legs.every(({ trade }) => trade.kyotaku);
  const reversalEnds = closesEarly
    ? guidelines.reversalEndsOnPaymentDay
    : later(guidelines.reversalEnds, agreed);
  const cutOff = earlier(later(agreed, round?.settleBy ?? ''), reversalEnds);
  return {
    target: earlier(cutOff, round?.settleBy ?? guidelines.targetTime),
    deliverBy: round ? earlier(cutOff, round.deliverBy) : isCleared ? dueAtJscc : undefined,
    cutOff,
    reversalEnds,
  };
}
