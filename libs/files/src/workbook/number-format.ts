import { decimal, plain } from '@kessai/rules';

/** What a cell's format says that its number means. */
export type Meaning = 'date' | 'date-time' | 'time' | 'percent' | { readonly digits: number } | 'number';

/** What a workbook's cells refer to. */
export interface CellTables {
  readonly strings: readonly string[];
  /** By a cell's style number. */
  readonly meanings: readonly Meaning[];
  readonly dateSystem: 1900 | 1904;
}

/** Excel keeps 15 significant digits. Any more in the file are the binary fraction's, not the user's. */
const EXCEL_DIGITS = 15;
const DAY_MILLISECONDS = 86_400_000;

/** 1970-01-01 in each of Excel's two systems of numbering days. */
const UNIX_EPOCH_SERIAL = { 1900: 25_569, 1904: 24_107 };
const LAST_SERIAL = 2_900_000;

/** The formats that have a number and no code in the file: ECMA-376 Part 1, 18.8.30, with Japan's. */
const BUILT_IN: readonly (readonly [Meaning, readonly number[]])[] = [
  ['percent', [9, 10]],
  ['date', [14, 15, 16, 17, 27, 28, 29, 30, 31, 34, 35, 36, 50, 51, 52, 53, 54, 55, 56, 57, 58]],
  ['time', [18, 19, 20, 21, 32, 33, 45, 46, 47]],
  ['date-time', [22]],
];

export function meaningOf(formatId: number, code: string | undefined): Meaning {
  if (code === undefined) return BUILT_IN.find(([, ids]) => ids.includes(formatId))?.[0] ?? 'number';
  const symbols = code
    .slice(0, 255)
    .replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general|g\/標準/gi, '')
    .toLowerCase();
  if (/^0{2,}$/.test(symbols)) return { digits: symbols.length };
  if (symbols.includes('%')) return 'percent';
  const hasTime = /[hs]/.test(symbols);
  if (/[ygd]/.test(symbols)) return hasTime ? 'date-time' : 'date';
  return hasTime ? 'time' : 'number';
}

/** A stored number as the text that its author would have typed, whatever rounding its format shows. */
export function spellNumber(stored: string, style: number, { meanings, dateSystem }: CellTables): string {
  const meaning = meanings[style] ?? 'number';
  const value = Number(stored);
  if (stored.trim() === '' || !Number.isFinite(value)) return stored;
  if (typeof meaning === 'string' && /date|time/.test(meaning) && value >= 0 && value < LAST_SERIAL) {
    const moment = new Date(Math.round((value - UNIX_EPOCH_SERIAL[dateSystem]) * DAY_MILLISECONDS));
    const [date = '', time = ''] = moment
      .toISOString()
      .replace(/(\.000)?Z$/, '')
      .split('T');
    if (value < 1) return time;
    return meaning === 'date-time' || time !== '00:00:00' ? `${date} ${time}` : date;
  }
  // Excel has put zeros in place of the digits after the fifteenth. In this form the cell is refused.
  if (Math.abs(value) >= 10 ** EXCEL_DIGITS) return value.toExponential().toUpperCase();
  const figure = decimal(value.toPrecision(EXCEL_DIGITS));
  if (meaning === 'percent') return `${plain(figure.times(100))}%`;
  return typeof meaning === 'object' && value >= 0
    ? plain(figure).padStart(meaning.digits, '0')
    : plain(figure);
}
