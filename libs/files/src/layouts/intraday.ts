import { quoted } from '@kessai/contracts';
import { dayIn, readTimeOfDay, readTokyoMoment } from '../cells/dates';
import { refused, type Refused } from '../reading';
import type { Header } from '../table/header';
import { columnsNaming, PRICE_HEADINGS } from '../table/headings';
import type { Inspection } from '../table/layout';
import type { Row } from '../table/row';

const CLOSE = '15:30';

/** Earlier times with which a whole day's bar is stamped: midnight, midnight in UTC, and the close until 2024. */
const DAILY_STAMPS = ['00:00', '09:00', '15:00'];

/** A time that is not a midnight, which in any zone is only a date. */
const HAS_TIME = /^(?!.{8,11}[ T]0?0:00(?!:(?!00))).{11,}/;

const TIME_HEADINGS = /^(?:時間|約定時刻|minute|hhmm(?:ss)?)$/;
const LONGEST_STAMP = 100;

const textAt = ({ cells }: Row, index: number): string =>
  cells[index]?.slice(0, LONGEST_STAMP).trim().normalize('NFKC') ?? '';

export const refuseIntraday = (sign: string): Refused =>
  refused(
    'intraday-prices',
    `The prices are intraday, and a minute's price is not the day's: ${sign}. Export daily prices.`,
  );

function refuseIfBeforeClose(time: string | undefined, row: Row, index: number): Refused | undefined {
  if (time === undefined || time >= CLOSE || DAILY_STAMPS.includes(time)) return undefined;
  return refuseIntraday(`line ${row.line} is of ${quoted(textAt(row, index))}, before the close`);
}

/** What tells one of a day's prices from another. */
export function priceKeyIn({ folded }: Header): (row: Row) => string {
  const indexes = ['security', 'kind', 'exchange'].flatMap((field) => columnsNaming(field, folded));
  return ({ cells }) => indexes.map((index) => cells[index]).join('\n');
}

function timesInDates(header: Header, index: number): Inspection {
  const keyOf = priceKeyIn(header);
  const lastStamps = new Map<string, { date: string; time: string }>();
  return (row) => {
    const stamp = HAS_TIME.test(row.cells[index] ?? '') ? readTokyoMoment(textAt(row, index)) : undefined;
    if (!stamp) return undefined;
    const last = lastStamps.get(keyOf(row));
    lastStamps.set(keyOf(row), stamp);
    return last?.date === stamp.date && last.time !== stamp.time
      ? refuseIntraday(`line ${row.line} is of a second time on ${stamp.date}`)
      : refuseIfBeforeClose(stamp.time, row, index);
  };
}

/** A time on a later day, or after the close, is when the price became known. */
function timesBesideDates(index: number, dateIndex: number): Inspection {
  return (row) => {
    const text = textAt(row, index);
    const stamp = readTokyoMoment(text);
    if (stamp && dateIndex >= 0 && stamp.date !== dayIn(textAt(row, dateIndex))) return undefined;
    const time =
      stamp?.time ?? /^\d\d:\d\d/.exec(readTimeOfDay(text.replace(/^(\d\d?)(\d\d)$/, '$1:$2')))?.[0];
    return refuseIfBeforeClose(time, row, index);
  };
}

/** Finds the first sign that a list of prices is not daily. */
export function intradayCheck(header: Header): Inspection {
  const { folded } = header;
  const [dateIndex = -1] = columnsNaming('date', folded);
  const inDates = timesInDates(header, dateIndex);
  const [timeIndex = folded.findIndex((heading) => TIME_HEADINGS.test(heading))] = columnsNaming(
    'time',
    folded,
  );
  // Other kinds of price may well be known before the close.
  if (timeIndex < 0 || !folded.some((heading) => PRICE_HEADINGS.get(heading) === 'close')) return inDates;
  const beside = timesBesideDates(timeIndex, dateIndex);
  return (row) => inDates(row) ?? beside(row);
}
