/** Bounds on one input message. Each is far above real use and is checked before any costly work. */
export const LIMITS = {
  messageBytes: 1_000_000,
  nesting: 16,
  wholeDigits: 18,
  fractionDigits: 12,
  identifierCharacters: 100,
  textCharacters: 1_000,
  listItems: 50_000,
} as const;

/** The years for which national holidays are known. */
export const FIRST_CALENDAR_DAY = '1970-01-01';
export const LAST_CALENDAR_DAY = '2050-12-31';

/** The day on which the oldest edition of JSCC's fail rules that Kessai holds took effect. */
export const FIRST_SETTLEMENT_DAY = '2010-07-16';
