import { z } from 'zod';
import { LIMITS } from '../limits';

const PLAIN_DECIMAL = new RegExp(
  `^(-?)0*(\\d{1,${LIMITS.wholeDigits}})(?:\\.(\\d{1,${LIMITS.fractionDigits}})0*)?$`,
);
const ALREADY_CANONICAL = /^(?:0|[1-9]\d{0,14})(?:\.\d{0,3}[1-9])?$/;
const LONGEST_SPELLING = 64;

/** A double keeps every decimal of this many significant digits. */
export const DIGITS_OF_A_DOUBLE = 15;

const AS_A_STRING = 'a string in quotes, since a JSON number this long may have lost digits';

function spell(value: number): string | undefined {
  if (Number.isSafeInteger(value)) return String(value);
  if (Number.isInteger(value) || Number(value.toPrecision(DIGITS_OF_A_DOUBLE)) !== value) return undefined;
  const shortest = String(value);
  const [mantissa = '', exponent] = shortest.split('e-');
  if (exponent === undefined) return shortest;
  return `${value < 0 ? '-' : ''}0.${'0'.repeat(Number(exponent) - 1)}${mantissa.replace(/[-.]/g, '')}`;
}

/** One spelling for each value, so that `1000.0` sent after `1000` is no correction. */
function canonical(text: string): string | undefined {
  if (ALREADY_CANONICAL.test(text)) return text;
  const match = text.length <= LONGEST_SPELLING ? PLAIN_DECIMAL.exec(text) : null;
  if (!match) return undefined;
  const [, sign = '', whole = '', fraction = ''] = match;
  const significant = fraction.replace(/0+$/, '');
  const digits = significant === '' ? whole : `${whole}.${significant}`;
  return digits === '0' ? digits : sign + digits;
}

function decimalField(
  description: string,
  accepts: (value: string) => boolean,
): z.ZodType<string, string | number> {
  const expected = `${description}, in plain digits (at most ${LIMITS.wholeDigits} before the point and ${LIMITS.fractionDigits} after)`;
  return z
    .union([z.string(), z.number()], {
      error: (issue) => (typeof issue.input === 'number' ? AS_A_STRING : expected),
    })
    .transform((input, context) => {
      const text = typeof input === 'number' ? spell(input) : input;
      const value = text === undefined ? undefined : canonical(text);
      if (value !== undefined && accepts(value)) return value;
      context.issues.push({ code: 'custom', input, message: text === undefined ? AS_A_STRING : expected });
      return z.NEVER;
    })
    .meta({ description, decimal: true });
}

const isNegative = (value: string): boolean => value.startsWith('-');
const isWhole = (value: string): boolean => !value.includes('.');

export const decimal = decimalField('a decimal', () => true);
export const decimalFromZero = decimalField('a decimal, zero or more', (value) => !isNegative(value));
export const decimalAboveZero = decimalField(
  'a decimal above zero',
  (value) => !isNegative(value) && value !== '0',
);
export const whole = decimalField('a whole number', isWhole);
export const wholeFromZero = decimalField(
  'a whole number, zero or more',
  (value) => isWhole(value) && !isNegative(value),
);
export const wholeAboveZero = decimalField(
  'a whole number above zero',
  (value) => isWhole(value) && !isNegative(value) && value !== '0',
);
export const percentage = decimalField(
  'a percentage from 0 to 100',
  (value) => value === '100' || /^\d{1,2}(\.|$)/.test(value),
);
