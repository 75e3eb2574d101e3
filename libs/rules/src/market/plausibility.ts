import type { Draft, Input } from '@kessai/contracts';
import { daysBetween } from '../calendar/dates';
import { alert, OWN_CHECK } from '../common/drafts';
import { decimal, type Figure, grouped, product } from '../money/decimal';

// Figures that a rule can use, but that are probably mistyped or in the wrong unit. Each is used as it is, with a warning.

type Price = Input<'price'>;

/** The market goes over to the new shares a few business days before the event, and JSCC's price a few after. */
export const RESIZING_REACH_DAYS = 14;

/** The least face of a government bond that can be transferred. */
export const LEAST_FACE_YEN = '50000';

/** Japan's prices have not halved or doubled in the life of any inflation-linked bond. */
const INDEX_RATIOS = { least: '0.5', most: '2' };

export function isTenfold(figure: Figure, other: Figure): boolean {
  return decimal(figure).gte(product(other, 10));
}

export function areTenfoldApart(first: Figure, second: Figure): boolean {
  return isTenfold(first, second) || isTenfold(second, first);
}

export function isOddFace(face: string): boolean {
  return BigInt(face) % BigInt(LEAST_FACE_YEN) !== 0n;
}

/** Why an index ratio cannot be right, if it cannot. */
export function indexRatioDoubt(ratio: string): string | undefined {
  return decimal(ratio).gt(INDEX_RATIOS.least) && decimal(ratio).lt(INDEX_RATIOS.most)
    ? undefined
    : `its index ratio is ${grouped(ratio)}, where one near 1 is usual`;
}

/** Whether an event changes what one share is: a reverse split, or a split or other allotment. */
export function isResizing({ kind, allotmentRatio = '0' }: Input<'corporate-event'>): boolean {
  return kind === 'reverse-split' || (kind === 'record-date' && allotmentRatio !== '0');
}

/** A reverse split raises the price, by a ratio that is not an input. An allotment lowers it, by about its own. */
function explainsJump(event: Input<'corporate-event'>, previous: Price, price: Price): boolean {
  if (!isResizing(event) || Math.abs(daysBetween(event.date, price.date)) > RESIZING_REACH_DAYS) return false;
  if (event.kind === 'reverse-split') return decimal(price.value).gt(previous.value);
  const adjusted = product(price.value, decimal(event.allotmentRatio ?? 0).plus(1));
  return product(adjusted, 2).gt(previous.value) && adjusted.lt(product(previous.value, 2));
}

/** `events` is asked only if there is a jump to explain. */
export function priceJump(
  price: Price,
  previous: Price | undefined,
  events: () => readonly Input<'corporate-event'>[],
): Draft<'alert'>[] {
  if (!previous || !areTenfoldApart(price.value, previous.value)) return [];
  const { security, date, kind } = price;
  if (events().some((event) => explainsJump(event, previous, price))) return [];
  const message =
    `The ${kind} price of ${security} goes from ${grouped(previous.value)} on ${previous.date} to ${grouped(price.value)} on ${date}, ` +
    'and both are used. Correct the wrong one, or send the corporate-event of its split or reverse split.';
  return [alert({ ...OWN_CHECK, code: 'price-jump', severity: 'warning', date, security, message })];
}

/** A price that no exchange sets, and that came under several exchanges, with different values. */
export function rivalPrices(used: Price, pricesOfDay: readonly Price[]): Draft<'alert'>[] {
  const { security, date, kind } = used;
  const rival = pricesOfDay.find((price) => price.kind === kind && price.value !== used.value);
  if (!rival) return [];
  const message =
    `${security} has one ${kind} price a day, but for ${date} it is ${grouped(used.value)} under ${used.exchange}, which is ` +
    `used, and ${grouped(rival.value)} under ${rival.exchange}. Cancel the wrong one.`;
  return [alert({ ...OWN_CHECK, code: 'contradictory-price', severity: 'warning', date, security, message })];
}
