import { InvalidArgumentError } from 'commander';
import {
  FIRST_CALENDAR_DAY,
  type Input,
  type InputMessage,
  INPUTS,
  LAST_CALENDAR_DAY,
} from '@kessai/contracts';
import { endOfDay, formatInstant, type Instant, type IsoDate, parseInstant, tokyoDate } from '@kessai/rules';

/** Reads an option that is an instant, or a date, which means its end in Tokyo. */
export function parseMoment(text: string): Instant {
  if (INPUTS['calendar-day'].schema.shape.date.safeParse(text).success) return endOfDay(text);
  if (INPUTS.clock.schema.shape.time.safeParse(text).success) return parseInstant(text);
  throw new InvalidArgumentError(
    'Give a date such as 2026-06-01 or an instant such as 2026-06-01T17:00:00+09:00, ' +
      `from ${FIRST_CALENDAR_DAY} to ${LAST_CALENDAR_DAY}.`,
  );
}

export const parseDay = (text: string): IsoDate => tokyoDate(parseMoment(text));

export function tickTo(time: Instant): Input<'clock'> {
  return { type: 'clock', time: formatInstant(time) };
}

function ownDay(message: InputMessage): IsoDate | undefined {
  switch (message.type) {
    case 'delivery-status':
    case 'jgb-status':
    case 'waiver':
    case 'price':
    case 'collateral-holding':
    case 'collateral-requirement':
    case 'financial-report':
      return message.date;
    case 'default-loss':
    case 'default-recovery':
      return message.cancelled ? undefined : message.date;
    case 'delivery-slip':
      return message.cancelled ? undefined : (message.returnedDate ?? message.issueDate);
    case 'trade':
    case 'jgb-trade':
      return message.cancelled ? undefined : message.tradeDate;
    default:
      return undefined;
  }
}

/** The last day that a message tells of as past. A record date or a maturity lies ahead, and does not count. */
export function dayReportedOn(message: InputMessage): IsoDate | undefined {
  const own = ownDay(message);
  const issued = message.time === undefined ? undefined : tokyoDate(parseInstant(message.time));
  return own === undefined || (issued !== undefined && issued > own) ? issued : own;
}

export const secondsFrom =
  (least: number) =>
  (text: string): number => {
    if (!/^\d{1,6}$/.test(text) || Number(text) < least) {
      throw new InvalidArgumentError(`Give a whole number of seconds, ${least} or more.`);
    }
    return Number(text);
  };
