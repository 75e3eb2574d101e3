import { type InputMessage, LAST_CALENDAR_DAY } from '@kessai/contracts';
import { addDays, Calendar, clearing, type Instant, tokyoDate } from '@kessai/rules';

/** A later trade may settle beyond the calendar, which its service reports. */
const LAST_TRADE_DATE = addDays(LAST_CALENDAR_DAY, -7);

/** When the last of a run's trades is netted. It goes by the built-in calendar, which is near enough for a hint. */
export class PendingNets {
  private readonly calendar = new Calendar();
  /** Millions of trades have a few dates between them. */
  private readonly seen = new Set<string>();
  private lastDueAt: Instant = 0;

  add(message: InputMessage): void {
    if (message.type !== 'trade' || message.cancelled) return;
    const { tradeDate, settlementDate, sameDay } = message;
    const terms = `${tradeDate} ${sameDay || settlementDate}`;
    if (this.seen.has(terms) || tradeDate > LAST_TRADE_DATE) return;
    this.seen.add(terms);
    const date = clearing.settlementDayOf(message, undefined, this.calendar);
    const dueAt = clearing.netsDueAt(sameDay ? 'same-day' : 'dvp', date, this.calendar);
    this.lastDueAt = Math.max(this.lastDueAt, dueAt);
  }

  /** Undefined once the clock has brought them all out. */
  hintAt(clock: Instant): string | undefined {
    if (clock >= this.lastDueAt) return undefined;
    return `Some trades are not netted yet: nets go out at 17:00 on the eve of settlement. Give --until ${tokyoDate(this.lastDueAt)}.`;
  }
}
