import { decimal, plain } from '@kessai/rules';
import { CellFault } from './fault';

export type NumberForm = 'whole' | 'decimal' | 'percent';

const NEGATIVE = /^(?:[-−△▲] ?(.+)|\((.+)\))$/;

/** Shift_JIS has the yen sign where ASCII has the backslash. */
const YEN_OR_UNITS = /^(?:[¥\\]|JPY) ?| ?(?:円|株|口|JPY)$/g;
const GROUPED = /^[1-9]\d{0,2}([, '’])\d{3}(?:\1\d{3})*(?:\.\d+)?$/;
const ONE_MARK_THEN_THREE_DIGITS = /^[1-9]\d{0,2}[.,]\d{3}$/;

export const SCIENTIFIC = /^-?\d(?:[.,]\d+)?E[+-]\d{1,3}$/i;

export const LOST_DIGITS = new CellFault(
  'which a spreadsheet has shortened, so digits may be lost',
  'Export it again from its source, with the column formatted as text.',
);

/**
 * Reads a number as a person writes it, and gives its digits unchanged.
 * Semicolons part the cells where a comma is the decimal mark, so in such a file 1,234 has two meanings.
 */
export function readNumber(text: string, form: NumberForm, semicolons: boolean): string | CellFault {
  const bare = text.replace(YEN_OR_UNITS, '');
  const negative = NEGATIVE.exec(bare);
  let digits = (negative?.[1] ?? negative?.[2] ?? bare.replace(/^\+/, '')).replace(YEN_OR_UNITS, '');
  if (form === 'percent') digits = digits.replace(/ ?%$/, '');

  if (/^[\d.,]+E[+-]?\d+$/i.test(digits)) return LOST_DIGITS;
  if (ONE_MARK_THEN_THREE_DIGITS.test(digits)) {
    // No rate is in the thousands, and no count has three decimals.
    const ambiguous = digits.includes(',')
      ? form === 'percent' || (semicolons && form === 'decimal')
      : form === 'whole' || (semicolons && form === 'decimal');
    if (ambiguous) {
      return new CellFault(
        'in which the mark may part thousands or decimals',
        'Write thousands with no mark (1234), or decimals with a point and a fourth digit (1.2340).',
      );
    }
  }
  if (GROUPED.test(digits)) digits = digits.replace(/[, '’]/g, '');
  else if (/^[\d. ]*,\d+$/.test(digits)) {
    return new CellFault('which seems to have a decimal comma', 'Write decimals with a point, as in 1234.5.');
  }
  return (negative ? '-' : '') + digits.replace(/^\.(?=\d)/, '0.');
}

/** A weight has no unit of its own, so 25% is 0.25, as it is to a spreadsheet. */
export function readWeight(text: string, semicolons: boolean): string | CellFault {
  if (!text.endsWith('%')) return readNumber(text, 'decimal', semicolons);
  const percent = readNumber(text, 'percent', semicolons);
  if (percent instanceof CellFault) return percent;
  return /^\d+(?:\.\d+)?$/.test(percent) ? plain(decimal(percent).times('0.01')) : text;
}

/** Too many decimals for anyone to have typed. */
const LONG_FRACTION = /^-?\d{1,15}\.\d{6,60}[1-9]$/;

/** The significant digits that a binary number of 32 bits, and one of 64, always keeps. */
const DIGITS_KEPT = { single: 6, double: 15 };

/** The decimal that a program meant, if the text is only its nearest binary number: 106.3 for 106.30000305175781. */
export function withoutBinaryNoise(text: string): string | undefined {
  if (!LONG_FRACTION.test(text)) return undefined;
  const value = Number(text);
  const meant = (digits: number): string => plain(decimal(value.toPrecision(digits)));
  const single = meant(DIGITS_KEPT.single);
  const isSingle =
    Math.fround(Number(single)).toPrecision(DIGITS_KEPT.double) === value.toPrecision(DIGITS_KEPT.double);
  const shorter = isSingle ? single : meant(DIGITS_KEPT.double);
  // Noise follows a run of zeros or nines. A fraction that merely goes on, such as a third, has none.
  return shorter.length <= text.length - (isSingle ? 1 : 5) ? shorter : undefined;
}
