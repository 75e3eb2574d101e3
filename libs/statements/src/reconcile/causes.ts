import type { Payment, Result } from '@kessai/contracts';
import { cut, type Decimal, decimal, grouped, type IsoDate, product } from '@kessai/rules';
import { changesBetween } from '../explain/explain';
import { isPositionKind } from '../results/revisions';
import { counted } from '../text';

/** A charge of ours that the bill has at another amount. */
export interface Dispute {
  readonly ours: Payment;
  readonly billed: bigint;
  readonly earlierRevisions: readonly Payment[];
  /** The security's prices that our other payments used. */
  readonly prices: ReadonlyMap<IsoDate, string>;
}

const MOST_DAYS = 31;

/** A price further off than this is more likely another quantity. */
const MOST_PRICE_GAP = '0.15';

/** Whether the bill is ours × theirs ÷ our figure, allowing for the yen that each side has dropped. */
function scalesBy({ ours, billed }: Dispute, theirFigure: Decimal, ourFigure: string): boolean {
  const gap = product(billed, ourFigure).minus(product(ours.amount, theirFigure));
  return gap.abs().lte(theirFigure.plus(ourFigure));
}

/** The figure that would have given the bill's amount, to the nearest of so many decimals. */
function implied({ ours, billed }: Dispute, ourFigure: string, places = 0): Decimal {
  const half = product(ours.amount, `5e-${places + 1}`);
  return cut(product(billed, ourFigure).plus(half), ours.amount, places);
}

function uncorrected({ ours, billed, earlierRevisions }: Dispute): string | undefined {
  const earlier = earlierRevisions.findLast(({ amount }) => BigInt(amount) === billed);
  if (!earlier) return undefined;
  const changes = changesBetween(earlier, ours).join('; ');
  return `${/price/.test(changes) ? 'Price' : 'Correction'}: it is our revision ${earlier.revision}, since corrected (${changes}).`;
}

function rounding({ ours, billed }: Dispute): string | undefined {
  const gap = decimal(billed).minus(ours.amount).abs();
  if (gap.eq(1)) return 'Rounding: we drop the fraction of a yen, once for each charge.';
  const step = [10n, 100n].find((each) => billed % each === 0n && gap.lt(String(each)));
  return step && gap.times(100).lt(ours.amount)
    ? `Rounding: it is ours to a multiple of ¥${step}.`
    : undefined;
}

function dayCount(dispute: Dispute): string | undefined {
  const { kind, inputs } = dispute.ours;
  if (kind === 'jgb-fails-charge' && scalesBy(dispute, decimal(365), '360')) {
    return 'Day count: it takes a year of 360 days, and we take 365.';
  }
  const days = inputs.days ?? (kind === 'delay-penalty' ? '1' : undefined);
  if (days === undefined) return undefined;
  const theirs = implied(dispute, days);
  if (theirs.eq(days) || theirs.lt(1) || theirs.gt(MOST_DAYS) || !scalesBy(dispute, theirs, days))
    return undefined;
  return `Day count: it charges ${counted(theirs.toNumber(), 'day')}, and we charge ${days}.`;
}

function priceOfAnotherDay(dispute: Dispute): string | undefined {
  const { price, rate } = dispute.ours.inputs;
  if (price === undefined || rate === undefined) return undefined;
  const other = [...dispute.prices].find(
    ([, each]) => each !== price && scalesBy(dispute, decimal(each), price),
  );
  return (
    other && `Price: it fits ${grouped(other[1])}, the price of ${other[0]}, and we use ${grouped(price)}.`
  );
}

function priceOrQuantity(dispute: Dispute): string | undefined {
  const { price, previousPrice, quantity, rate } = dispute.ours.inputs;
  if (price === undefined || quantity === undefined) return undefined;
  // A position's payment adds up trades at many prices, so no one price follows from it.
  if (isPositionKind(dispute.ours.kind)) return undefined;
  if (previousPrice !== undefined) {
    const move = decimal(price).minus(previousPrice).abs().toFixed();
    return `Price: it fits a move of about ${grouped(implied(dispute, move, 2))}, and we mark one of ${grouped(move)}.`;
  }
  if (rate === undefined) return undefined;
  const theirPrice = implied(dispute, price, decimal(price).lt(1000) ? 2 : 0);
  return theirPrice.minus(price).abs().lte(product(price, MOST_PRICE_GAP))
    ? `Price: it fits a price of about ${grouped(theirPrice)}, and we use ${grouped(price)}.`
    : `Quantity or rate: it fits a quantity of about ${grouped(implied(dispute, quantity))}, and we have ${grouped(quantity)}.`;
}

/** The surest explanations come first. */
export function causeOfDifference(dispute: Dispute): string | undefined {
  if (dispute.billed <= 0n) return undefined;
  const offByOne = decimal(dispute.billed).minus(dispute.ours.amount).abs().eq(1);
  const tests = offByOne ? [rounding] : [uncorrected, dayCount, priceOfAnotherDay, rounding, priceOrQuantity];
  return tests.map((test) => test(dispute)).find((cause) => cause !== undefined);
}

/** Why we have no such charge, from our position in that obligation or trade on the day. */
export function causeOfExtra(
  kind: string | undefined,
  position: Result<'fail-position'> | undefined,
): string {
  if (!position) return 'We have no fail under that ref on that day.';
  const { date, penaltyFrom, age } = position;
  if (kind === 'delay-penalty' && penaltyFrom !== null && date < penaltyFrom) {
    return `Day count: the fail was ${counted(age, 'business day')} old, and the penalty starts on ${penaltyFrom}.`;
  }
  return 'We have the fail but no such charge: it may be waived, wait for a price, or not apply.';
}
