import { INPUTS } from '@kessai/contracts';
import { formatInstant, parseInstant } from '@kessai/rules';
import { CellFault } from './fault';

// Each reader takes text whose full-width characters are already narrowed. What it does not know, it returns as
// it is, for the contract to refuse.

const ISO_DATE = /^\d{4}-\d\d-\d\d$/;
const ISO_INSTANT = /^\d{4}-\d\d-\d\dT.+(?:Z|[+-]\d\d:\d\d)$/;
const YEAR_FIRST = /^(\d{4}) ?[-/.年] ?(\d{1,2}) ?[-/.月] ?(\d{1,2})(?!\d)日?/;
const COMPACT = /^(\d{4})(\d\d)(\d\d)(?=$|\D|\d{6}$)/;
const ERA_FIRST =
  /^(令和?|平成?|昭和?|[RHS])\.? ?(元|\d{1,2}) ?[-/.年] ?(\d{1,2}) ?[-/.月] ?(\d{1,2})(?!\d)日?/i;
const DAY_THEN_MONTH_NAME = /^(\d{1,2})[- ]?([a-z]{3,9})\.?[-, ]{0,2}(\d{4})/i;
const MONTH_NAME_THEN_DAY = /^([a-z]{3,9})\.?[- ](\d{1,2})(?:st|nd|rd|th)?[-, ]{1,2}(\d{4})/i;
const WEEKDAY = /^ ?\((?:[月火水木金土日](?:曜日?)?|[a-z]{3})\)/i;
const TIME =
  /^(午前|午後)? ?(\d{1,2})[:時](\d{1,2})分?(?::?(\d{1,2})(\.\d{1,9})?秒?)? ?(AM|PM)? ?(Z|UTC|JST|[+-]\d\d(?::?\d\d)?)?$/i;

const MONTHS = 'january february march april may june july august september october november december'.split(
  ' ',
);

const ERAS = [
  { names: ['令和', '令', 'R'], firstDay: '2019-05-01' },
  { names: ['平成', '平', 'H'], firstDay: '1989-01-08' },
  { names: ['昭和', '昭', 'S'], firstDay: '1926-12-25' },
];

const LONGEST_DATE = 100;

const YEAR_FIRST_REMEDY = 'Write the year first and in full, as in 2026-06-01.';

const twoDigits = (part: string | number): string => String(part).padStart(2, '0');

function monthNumber(name = ''): number {
  return MONTHS.findIndex((month) => month.startsWith(name.toLowerCase())) + 1;
}

/** The date at the start of the text, and what follows it. */
function splitDate(text: string): { date: string; rest: string } | undefined {
  const found = (match: string[], ...[year, month, day]: (string | number | undefined)[]) =>
    ({
      date: `${year}-${twoDigits(month ?? '')}-${twoDigits(day ?? '')}`,
      rest: text.slice(match[0]?.length).replace(WEEKDAY, '').replace(/^T/i, '').trim(),
    }) as const;

  let match = YEAR_FIRST.exec(text) ?? COMPACT.exec(text);
  if (match) return found(match, match[1], match[2], match[3]);
  if ((match = DAY_THEN_MONTH_NAME.exec(text)))
    return found(match, match[3], monthNumber(match[2]), match[1]);
  if ((match = MONTH_NAME_THEN_DAY.exec(text)))
    return found(match, match[3], monthNumber(match[1]), match[2]);
  if (!(match = ERA_FIRST.exec(text))) return undefined;
  const [, name = '', year, month, day] = match;
  const firstDay = ERAS.find(({ names }) => names.includes(name.toUpperCase()))?.firstDay ?? '';
  // A date past an era's end is read: bonds sold in Heisei mature in "Heisei 40".
  const split = found(
    match,
    Number(firstDay.slice(0, 4)) - 1 + (year === '元' ? 1 : Number(year)),
    month,
    day,
  );
  return split.date >= firstDay ? split : undefined;
}

function ambiguity(text: string): CellFault | undefined {
  if (/^\d{1,2}[-/.]\d{1,2}[-/.]\d{4}/.test(text)) {
    return new CellFault('in a form that may put the day or the month first', YEAR_FIRST_REMEDY);
  }
  if (/^(?:\d{1,2}[-/.年](?:\d{1,2}|[a-z]{3})[-/.月]\d{1,2}(?!\d)|\d{6}$)/i.test(text)) {
    return new CellFault('whose short year may be Western or of an era', YEAR_FIRST_REMEDY);
  }
  if (/^\d{5}(?:\.\d+)?$/.test(text)) {
    return new CellFault("which looks like Excel's number for a day", 'Format the column as a date.');
  }
  return undefined;
}

function splitTime(text: string): { time: string; offset?: string } | undefined {
  const match = TIME.exec(text.replace(/^(\d\d)(\d\d)(\d\d)(?!\d)/, '$1:$2:$3'));
  if (!match) return undefined;
  const [, japaneseHalf, hours = '', minutes = '', seconds = '0', fraction = '', englishHalf, zone] = match;
  const half = japaneseHalf ?? englishHalf?.toUpperCase();
  // 午前12時 is noon to some writers and midnight to others.
  if (half && Number(hours) > (japaneseHalf ? 11 : 12)) return undefined;
  const hour = half ? (Number(hours) % 12) + (half === 'PM' || half === '午後' ? 12 : 0) : hours;
  const time = `${twoDigits(hour)}:${twoDigits(minutes)}:${twoDigits(seconds)}${fraction.replace(/^\.0+$/, '')}`;
  if (zone === undefined) return { time };
  if (/^[a-z]/i.test(zone)) return { time, offset: /jst/i.test(zone) ? '+09:00' : 'Z' };
  return { time, offset: `${zone.slice(0, 3)}:${zone.length > 3 ? zone.slice(-2) : '00'}` };
}

/** A date with a time is that day, if it is that day in Tokyo too. */
export function readDate(text: string): string | CellFault {
  if (ISO_DATE.test(text)) return text;
  const split = splitDate(text);
  if (!split) return ambiguity(text) ?? text;
  if (split.rest === '' || splitTime(split.rest)?.time === '00:00:00') return split.date;
  const inTokyo = readTokyoMoment(text)?.date;
  if (inTokyo === split.date) return inTokyo;
  const cause = inTokyo ? `which is ${inTokyo} in Tokyo` : 'which has more in it than a date';
  return new CellFault(cause, 'Write the date alone, as in 2026-06-01.');
}

/** The day that a text gives, if it is surely a date. */
export function dayIn(text: string): string | undefined {
  const date = readDate(text.slice(0, LONGEST_DATE).trim().normalize('NFKC'));
  return typeof date === 'string' && INPUTS.price.schema.shape.date.safeParse(date).success
    ? date
    : undefined;
}

/** A time with no offset is Tokyo's. */
export function readInstant(text: string): string | CellFault {
  const split = splitDate(text);
  if (!split) return ambiguity(text) ?? text;
  if (split.rest === '') return new CellFault('which has no time of day', 'Add one, as in 2026-06-01 14:00.');
  const clock = splitTime(split.rest);
  return clock ? `${split.date}T${clock.time}${clock.offset ?? '+09:00'}` : text;
}

/** Tokyo's date, hour and minute, if the text is a date with a time. */
export function readTokyoMoment(text: string): { date: string; time: string } | undefined {
  const instant = readInstant(text);
  if (instant instanceof CellFault || !ISO_INSTANT.test(instant)) return undefined;
  const moment = parseInstant(instant);
  if (Number.isNaN(moment)) return undefined;
  const [date = '', time = ''] = formatInstant(moment).split('T');
  return { date, time: time.slice(0, 5) };
}

export function readTimeOfDay(text: string): string {
  const clock = splitTime(text);
  return clock && clock.offset === undefined ? clock.time.replace(/:00$/, '') : text;
}

/** A month and day such as 03-20, or what Excel makes of one: 20-Mar, 3月20日. */
export function readDayOfYear(text: string): string | CellFault {
  const named = /^(\d{1,2})-([a-z]{3})$/i.exec(text);
  if (named) return `${twoDigits(monthNumber(named[2]))}-${twoDigits(named[1] ?? '')}`;
  const [, month = '', mark, day = ''] = /^(\d{1,2})([-/月])(\d{1,2})日?$/.exec(text) ?? [];
  if (mark === '/' && Number(day) <= 12) {
    return new CellFault(
      'which may be two months, or a day and a month',
      'Write each day as in 03-20|09-20.',
    );
  }
  return mark === undefined ? text : `${twoDigits(month)}-${twoDigits(day)}`;
}
