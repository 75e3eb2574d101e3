import type { Input } from '@kessai/contracts';
import { calendarDays, Facts, foldHistories, placeName, type Stacks } from '@kessai/engine';
import { Calendar, groupBy, type IsoDate } from '@kessai/rules';
import { type Accepted, type Refused, turnAway } from './batch';

function statusDate({ message }: Accepted): string | undefined {
  const isStatus = message.type === 'delivery-status' || message.type === 'jgb-status';
  return isStatus && !message.cancelled ? message.date : undefined;
}

/**
 * Refuses statuses dated on a closed day. They are stored all the same and the rules pass them over, so that the
 * books do not depend on whether a `calendar-day` that opens the day came before or after them.
 */
export class ClosedDays {
  /** Good for one transaction. */
  private readonly isOpen = new Map<IsoDate, boolean>();

  constructor(private readonly stacks: Stacks) {}

  async refuse(records: readonly Accepted[]): Promise<Refused[]> {
    const byDate = groupBy(records, statusDate);
    const dates = [...byDate.keys()].filter((date) => date !== undefined);
    await this.lookUp(dates.filter((date) => !this.isOpen.has(date)));
    return dates
      .filter((date) => !this.isOpen.get(date))
      .flatMap((date) => {
        const message = `date is "${date}", a closed day. Send the status under a business day, or a calendar-day that opens this one.`;
        return (byDate.get(date) ?? []).map((record) =>
          turnAway(record, { code: 'closed-day', field: 'date', message }),
        );
      });
  }

  private async lookUp(dates: readonly IsoDate[]): Promise<void> {
    if (dates.length === 0) return;
    const places = new Set(
      dates.map((date) => placeName(calendarDays.type, calendarDays.addressOf({ date }))),
    );
    const days = new Facts(foldHistories(await this.stacks.shelves([...places])))
      .current as Input<'calendar-day'>[];
    const calendar = new Calendar((date) => days.find((day) => day.date === date)?.open);
    for (const date of dates) this.isOpen.set(date, calendar.isOpen(date));
  }
}
