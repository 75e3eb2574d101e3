import { extname } from 'node:path';
import { compareText } from '@kessai/rules';

// Which files of a folder or an archive are read, and in what order.

const READABLE = ['.jsonl', '.ndjson', '.json', '.csv', '.tsv', '.txt', '.xlsx', '.xlsm'];

const ARCHIVES = ['.xls', '.gz', '.zip'];

/** These probably hold data, so they are opened and refused with a remedy, not passed over. */
const UNREADABLE_DATA = ['.xlsb', '.ods'];

const HIDDEN_OR_LOCK = /^(?:\.(?!\.?$)|~\$|__MACOSX$|thumbs\.db$|desktop\.ini$)/i;
const PROSE = /\.md$|^(?:readme|licen[cs]e|notes?)(?:\.txt)?$/i;
const MOST_NAMES_SHOWN = 5;

export const ENDINGS = [...READABLE, ...ARCHIVES].join(', ');

export const isClutter = (name: string): boolean => HIDDEN_OR_LOCK.test(name) || PROSE.test(name);

export const isArchive = (name: string): boolean => ARCHIVES.includes(extname(name).toLowerCase());

export const holdsData = (name: string): boolean =>
  [...READABLE, ...ARCHIVES, ...UNREADABLE_DATA].includes(extname(name).toLowerCase());

/** Pads numbers, so that day-2 comes before day-10, and puts a folder's contents where its own name falls. */
const orderOf = (name: string): string =>
  name.replace(/\d+/g, (digits) => digits.padStart(20, '0')).replaceAll('/', '\0');

export const compareNames = (first: string, second: string): number =>
  compareText(orderOf(first), orderOf(second)) || compareText(first, second);

export function passedOverNotice(place: 'a folder' | 'an archive', names: readonly string[]): string {
  const more = names.length - MOST_NAMES_SHOWN;
  const shown = names.slice(0, MOST_NAMES_SHOWN).join(', ') + (more > 0 ? ` and ${more} more` : '');
  return `passed over ${shown}. In ${place}, only ${ENDINGS} files are read.`;
}
