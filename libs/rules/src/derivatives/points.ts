import { LIMITS } from '@kessai/contracts';
import { grouped } from '../money/decimal';

/** A price, or a multiple of one, in units of its last possible decimal. A day has too many positions for `Decimal`. */
export type Points = bigint;

const PLACES = LIMITS.fractionDigits;
const ONE = 10n ** BigInt(PLACES);

export function pointsOf(figure: string): Points {
  const point = figure.indexOf('.');
  if (point < 0) return BigInt(figure) * ONE;
  return BigInt(figure.slice(0, point) + figure.slice(point + 1).padEnd(PLACES, '0'));
}

export function plainPoints(points: Points): string {
  if (points % ONE === 0n) return String(points / ONE);
  if (points < 0n) return `-${plainPoints(-points)}`;
  return `${points / ONE}.${String(points % ONE)
    .padStart(PLACES, '0')
    .replace(/0+$/, '')}`;
}

/** Cut towards zero. */
export const wholeYen = (points: Points): bigint => points / ONE;

const signed = (figure: string): string =>
  figure.startsWith('-') ? `−${grouped(figure.slice(1))}` : grouped(figure);

export const shown = (whole: bigint): string => signed(String(whole));

export const shownPoints = (points: Points): string => signed(plainPoints(points));

/** The end of a formula: `= 1,000`, or `= −996.2, cut to −996`. */
export function equalsYen(points: Points): string {
  return points % ONE === 0n
    ? `= ${shownPoints(points)}`
    : `= ${shownPoints(points)}, cut to ${shown(wholeYen(points))}`;
}
