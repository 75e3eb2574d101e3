import type { Input } from '@kessai/contracts';
import { calendarDays, Facts, foldHistories, placeName, type Stacks } from '@kessai/engine';
import { Calendar, groupBy } from '@kessai/rules';
import { type Accepted, type Refused, turnAway } from './batch';

function statusDate({ message }: Accepted): string | undefined {
  const isStatus = message.type === 'delivery-status' || message.type === 'jgb-status';
  return isStatus && !message.cancelled ? message.date : undefined;
}

/**
 * Refuses statuses dated on a closed day. They are stored all the same and the rules pass them over, so that the
 * books do not depend on whether a `calendar-day` that opens the day came before or after them.
 */
export async function refuseClosedDays(stacks: Stacks, records: readonly Accepted[]): Promise<Refused[]> {
  const byDate = groupBy(records, statusDate);
  const dates = [...byDate.keys()].filter((date) => date !== undefined);
  if (dates.length === 0) return [];
  const places = new Set(dates.map((date) => placeName(calendarDays.type, calendarDays.addressOf({ date }))));
  const days = new Facts(foldHistories(await stacks.shelves([...places]))).current as Input<'calendar-day'>[];
  const calendar = new Calendar((date) => days.find((day) => day.date === date)?.open);

  return dates
    .filter((date) => !calendar.isOpen(date))
    .flatMap((date) => {
      const message = `date is "${date}", a closed day. Send the status under a business day, or a calendar-day that opens this one.`;
      return (byDate.get(date) ?? []).map((record) =>
        turnAway(record, { code: 'closed-day', field: 'date', message }),
      );
    });
}
