import { compareText } from '../common/collections';
import { EXCHANGE_RULES, type Guidelines } from './guidelines';
import type { Legs } from './schemes';
import type { Agreement } from './trade';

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
  legs: Legs,
  guidelines: Guidelines,
  { agreement, isPaymentDay }: { agreement: Agreement | undefined; isPaymentDay: boolean },
): Deadlines {
  const isExchange = legs[0].trade.venue === 'exchange';
  const [round] = legs
    .flatMap(({ trade }) => (trade.allocation ? guidelines.allocations[trade.allocation] : []))
    .sort((first, second) => compareText(first.settleBy, second.settleBy));
  const agreed = (isExchange ? undefined : agreement?.cutOff) ?? guidelines.cutOffTime;
  // BOJ-NET takes no transfer of an issue after this on the day that it pays.
  const reversalEnds = isPaymentDay
    ? guidelines.reversalEndsOnPaymentDay
    : later(guidelines.reversalEnds, agreed);
  const cutOff = earlier(later(agreed, round?.settleBy ?? ''), reversalEnds);
  return {
    target: earlier(cutOff, round?.settleBy ?? guidelines.targetTime),
    deliverBy: round
      ? earlier(cutOff, round.deliverBy)
      : isExchange
        ? EXCHANGE_RULES.deliveryTime
        : undefined,
    cutOff,
    reversalEnds,
  };
}
