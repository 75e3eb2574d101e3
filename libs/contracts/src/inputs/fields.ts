import { z } from 'zod';
import { FIRST_CALENDAR_DAY, FIRST_SETTLEMENT_DAY, LAST_CALENDAR_DAY, LIMITS } from '../limits';
import { JSCC } from '../vocabulary';

// Every error here is a noun phrase that completes the sentence "Send ...".

/** No control character and no half of a surrogate pair: PostgreSQL could not store some of them. */
const PRINTABLE = /^[^\p{Cc}\p{Cs}]*$/u;
const PRINTABLE_OR_SPACING = /^(?:[^\p{Cc}\p{Cs}]|[\t\r\n])*$/u;

const AN_IDENTIFIER = `a string of 1 to ${LIMITS.identifierCharacters} characters, with no control character and no space at either end`;

export const identifier = z
  .string({ error: AN_IDENTIFIER })
  .refine(
    (value) =>
      value.length > 0 &&
      value.length <= LIMITS.identifierCharacters &&
      PRINTABLE.test(value) &&
      value.trim() === value,
    { error: AN_IDENTIFIER },
  )
  .meta({ minLength: 1, maxLength: LIMITS.identifierCharacters });

export const clearingParticipant = identifier.refine((value) => value !== JSCC, {
  error: `the participant's own code; ${JSCC} is the other party to every obligation`,
});

const A_TEXT = `a string of at most ${LIMITS.textCharacters} characters, with no control character`;

export const text = z
  .string({ error: A_TEXT })
  .refine((value) => value.length <= LIMITS.textCharacters && PRINTABLE_OR_SPACING.test(value), {
    error: A_TEXT,
  })
  .meta({ maxLength: LIMITS.textCharacters });

export const flag = z.boolean({ error: 'true or false, without quotes' });

export function oneOf<const Values extends readonly [string, ...string[]]>(
  values: Values,
): z.ZodEnum<{ [Value in Values[number]]: Value }> {
  return z.enum(values, { error: `one of ${values.join(', ')}` });
}

/** Any day at all: a bond may mature after the calendar's last year. */
export const anyDate = z.iso.date({ error: 'a date that exists, as YYYY-MM-DD', abort: true });

export const date = anyDate.refine((value) => value >= FIRST_CALENDAR_DAY && value <= LAST_CALENDAR_DAY, {
  error: `a date from ${FIRST_CALENDAR_DAY} to ${LAST_CALENDAR_DAY}, the years whose holidays are known`,
});

export const settlementDay = anyDate.refine(
  (value) => value >= FIRST_SETTLEMENT_DAY && value <= LAST_CALENDAR_DAY,
  { error: `a date from ${FIRST_SETTLEMENT_DAY}, when the oldest rules held begin, to ${LAST_CALENDAR_DAY}` },
);

const FIRST_INSTANT = Date.parse(`${FIRST_CALENDAR_DAY}T00:00:00Z`);
const LAST_INSTANT = Date.parse(`${LAST_CALENDAR_DAY}T23:59:59.999+09:00`);

export const instant = z.iso
  .datetime({
    offset: true,
    error: 'an instant with an offset, such as 2026-06-01T14:00:00+09:00',
    abort: true,
  })
  .refine(
    (value) => {
      // No offset carries an instant of these years out of the calendar, and parsing is slow.
      if (value > '1971' && value < '2050') return true;
      const milliseconds = Date.parse(value);
      return milliseconds > FIRST_INSTANT && milliseconds <= LAST_INSTANT;
    },
    { error: `an instant from ${FIRST_CALENDAR_DAY} to ${LAST_CALENDAR_DAY}` },
  )
  .refine((value) => !/\.\d{10}/.test(value), { error: 'an instant with at most 9 decimals of a second' });

const pattern = (expression: RegExp, expected: string): z.ZodString =>
  z.string({ error: expected }).regex(expression, { error: expected }).describe(expected);

export const timeOfDay = pattern(
  /^([01]\d|2[0-3]):[0-5]\d(:[0-5]\d)?$/,
  'a Tokyo time of day such as "16:30"',
);
export const halfYear = pattern(/^\d{4}-H[12]$/, 'a half-year such as "2026-H1"');
export const bic = pattern(/^[A-Z0-9]{4}[A-Z]{2}[A-Z0-9]{2}([A-Z0-9]{3})?$/, 'a BIC of 8 or 11 characters');
export const dayOfYear = pattern(
  /^((0[1-9]|1[0-2])-(0[1-9]|[12]\d)|(0[13-9]|1[0-2])-30|(0[13578]|1[02])-31)$/,
  'a month and day such as "03-20"',
);

export function listOf<Item extends z.ZodType>(
  item: Item,
  most: number = LIMITS.listItems,
): z.ZodArray<Item> {
  const expected = `a list of at most ${most} items`;
  return z.array(item, { error: expected }).max(most, { error: expected });
}
