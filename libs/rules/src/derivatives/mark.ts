import { usualSettlementDay } from '../clearing/timetable';
import { OWN_CHECK } from '../common/drafts';
import { grouped } from '../money/decimal';
import { articleOf } from './articles';
import type { Heading } from './dues';
import type { Holding } from './holding';
import { equalsYen, plainPoints, type Points, pointsOf, shown, shownPoints, wholeYen } from './points';
import type { Series } from './series';
import { isSlip } from './slips';

interface Price {
  readonly value: string;
  readonly points: Points;
  readonly shown: string;
}

function priceOf(value: string | undefined): Price | undefined {
  return value === undefined ? undefined : { value, points: pointsOf(value), shown: grouped(value) };
}

/** Arts. 67 and 68 put a when-issued mark into the non-DVP amount of the day on which a usual trade would settle. */
function headingOf(series: Series): Heading {
  const { contract, day } = series;
  const heading = series.heading('futures-mark', articleOf(contract, 'cash'));
  if (contract.kind !== 'when-issued') return heading;
  const date = usualSettlementDay(day.date, day.calendar);
  return { ...heading, kind: 'when-issued-mark', stream: 'non-dvp', date, tradingDay: day.date };
}

function isFarFrom(price: Price, contracts: bigint, at: Points): boolean {
  return contracts > 0n && isSlip(at, contracts * price.points);
}

function mark(series: Series, heading: Heading, holding: Holding, price: Price, previous: Price): void {
  const { netBeforeTrades: held, bought, boughtAt, sold, soldAt } = holding;
  const inputs: Record<string, string> = { multiplier: series.contract.multiplier, price: price.value };
  const terms: string[] = [];
  if (held !== 0n) {
    inputs.broughtIn = String(held);
    inputs.previousPrice = previous.value;
    terms.push(`${shown(held)} held × (${price.shown} − ${previous.shown})`);
  }
  if (bought > 0n) {
    inputs.bought = String(bought);
    inputs.boughtAt = plainPoints(boughtAt);
    terms.push(`${shown(bought)} bought × ${price.shown} − ${shownPoints(boughtAt)}`);
  }
  if (sold > 0n) {
    inputs.sold = String(sold);
    inputs.soldAt = plainPoints(soldAt);
    terms.push(`${shownPoints(soldAt)} − ${shown(sold)} sold × ${price.shown}`);
  }
  const gain = held * (price.points - previous.points) + (bought - sold) * price.points - boughtAt + soldAt;
  const receipt = series.multiplier * gain;
  const formula = `${shown(series.multiplier)} × (${terms.join(' + ')}) ${equalsYen(receipt)}`;
  series.dues.pay(heading, holding, wholeYen(receipt), inputs, formula);
  if (isFarFrom(price, bought, boughtAt) || isFarFrom(price, sold, soldAt))
    series.raise(
      holding,
      { ...OWN_CHECK, code: 'price-jump', severity: 'warning' },
      `traded at a price far from the settlement price, ${price.shown}, and both are used. Correct the wrong one.`,
    );
}

/**
 * Arts. 67, 73-8 and 73-22: a trade's price against the day's settlement price. Arts. 68, 73-9 and 73-23: that against
 * the previous day's, on what was brought in. The two are one payment.
 */
export function payMarks(series: Series): void {
  const marked = series.holdings.filter((holding) => holding.hasTraded || holding.net !== 0n);
  if (marked.length === 0) return;
  const heading = headingOf(series);
  const price = priceOf(series.need(series.quotes.today));
  const isHeld = (holding: Holding): boolean => holding.netBeforeTrades !== 0n;
  const previous = marked.some(isHeld) ? priceOf(series.need(series.quotes.previous)) : undefined;
  series.compare('a settlement price', price?.value, 'a previous one', previous?.value);
  for (const holding of marked) {
    if (price && (previous || !isHeld(holding))) mark(series, heading, holding, price, previous ?? price);
    else series.dues.wait(heading, holding);
  }
}
