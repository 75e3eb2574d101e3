import { z } from 'zod';

const ISIN = /^[A-Z]{2}[A-Z0-9]{9}\d$/;

/** A listed issue's four characters in either case, perhaps with J-Quants' fifth or a vendor's Tokyo suffix. */
const LISTED_CODE = /^\d[0-9A-Z]\d[0-9A-Z](?:0|\.T)?$/i;

/** ISO 6166: letters count as 10 to 35, then the Luhn check runs over all the digits. */
function hasValidCheckDigit(isin: string): boolean {
  const digits = [...isin].map((character) => parseInt(character, 36)).join('');
  let sum = 0;
  for (let place = 0; place < digits.length; place += 1) {
    const weighted = Number(digits[digits.length - 1 - place]) * (place % 2 === 0 ? 1 : 2);
    sum += weighted > 9 ? weighted - 9 : weighted;
  }
  return sum % 10 === 0;
}

const EXPECTED = 'an ISIN or a local code such as "7203", as a string';

export const security = z
  .string({ error: EXPECTED })
  .regex(/^[0-9A-Za-z][0-9A-Za-z._-]{0,31}$/, { error: EXPECTED })
  .refine((code) => !ISIN.test(code) || hasValidCheckDigit(code), {
    error: 'an ISIN whose check digit is right; look for a mistyped character',
  })
  .overwrite((code) => (LISTED_CODE.test(code) ? code.slice(0, 4).toUpperCase() : code))
  .describe('an ISIN or a local code');
