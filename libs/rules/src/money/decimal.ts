import { Decimal as SharedDecimal } from 'decimal.js';

export type Decimal = SharedDecimal;

/**
 * A private clone, so that no other user of decimal.js can change Kessai's arithmetic. The precision holds any
 * product of inputs exactly; only a division can be inexact, so multiply first and divide once, with `cut`.
 */
const Exact = SharedDecimal.clone({
  precision: 200,
  rounding: SharedDecimal.ROUND_DOWN,
  toExpNeg: -200,
  toExpPos: 200,
});

/** A `number` is for counts, such as days. Money comes as a string or a bigint. */
export type Figure = Decimal | string | bigint | number;

export function decimal(value: Figure): Decimal {
  if (typeof value === 'number' && !Number.isSafeInteger(value)) {
    throw new RangeError(`${value} is not a count; pass a decimal as a string`);
  }
  return value instanceof Exact ? value : new Exact(value);
}

export const ZERO = decimal(0);

export function sum(values: Iterable<Figure>): Decimal {
  let total = ZERO;
  for (const value of values) total = total.plus(decimal(value));
  return total;
}

export function product(...factors: Figure[]): Decimal {
  const [first = 1, ...rest] = factors;
  return rest.reduce<Decimal>((result, factor) => result.times(decimal(factor)), decimal(first));
}

export function smaller(first: Figure, second: Figure): Decimal {
  return decimal(first).lte(decimal(second)) ? decimal(first) : decimal(second);
}

export function larger(first: Figure, second: Figure): Decimal {
  return decimal(first).gte(decimal(second)) ? decimal(first) : decimal(second);
}

/** dividend ÷ divisor, exactly, with everything after `places` decimals dropped (towards zero). */
export function cut(dividend: Figure, divisor: Figure = 1, places = 0): Decimal {
  if (places === 0) return decimal(dividend).dividedToIntegerBy(decimal(divisor));
  return decimal(dividend).times(`1e${places}`).dividedToIntegerBy(decimal(divisor)).times(`1e-${places}`);
}

/** Most figures are inputs, and are shown as they came. */
const ALREADY_PLAIN = /^(?:0|[1-9]\d*)(?:\.\d*[1-9])?$/;

/** As a message carries it: no exponent, no separators, no negative zero. */
export function plain(value: Figure): string {
  return typeof value === 'string' && ALREADY_PLAIN.test(value) ? value : decimal(value).toFixed();
}

/** As a person reads it, with thousands separators, whatever the host's locale. */
export function grouped(value: Figure): string {
  const text = plain(value);
  const [sign, point] = [text.startsWith('-') ? 1 : 0, text.indexOf('.')];
  let end = point < 0 ? text.length : point;
  let rest = text.slice(end);
  for (; end - 3 > sign; end -= 3) rest = `,${text.slice(end - 3, end)}${rest}`;
  return text.slice(0, end) + rest;
}
