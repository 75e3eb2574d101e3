import { CellFault } from './fault';
import { LOST_DIGITS, SCIENTIFIC } from './numbers';

const PLAIN_CODE = /^[0-9A-Z]+$/;

const CODE_AS_NUMBER = new CellFault('a code with a thousands mark in it', 'Format the column as text.');

/** A listed code as vendors mark it for Tokyo or Japan: 7203-T, 7203.JP, 7203 JT Equity, TYO:7203. */
const VENDOR_CODE =
  /^(?:(?:TSE|TYO|XTKS): ?(\d[0-9A-Z]\d[0-9A-Z])|(\d[0-9A-Z]\d[0-9A-Z])[-. :/](?:T|JP|JT|TYO)(?: Equity)?)$/i;

export function readSecurity(text: string): string | CellFault {
  if (PLAIN_CODE.test(text)) return text;
  if (/^\d{1,3}(?:[., ]\d{3})+$/.test(text)) return CODE_AS_NUMBER;
  if (SCIENTIFIC.test(text)) return LOST_DIGITS;
  const vendors = VENDOR_CODE.exec(text);
  // A data frame that has taken a code for a number writes 7203.0.
  return vendors?.[1] ?? vendors?.[2] ?? text.replace(/^(\d+)\.0+$/, '$1');
}
