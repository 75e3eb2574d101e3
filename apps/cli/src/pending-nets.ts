import { type InputMessage, LAST_CALENDAR_DAY } from '@kessai/contracts';
import { addDays, Calendar, clearing, type Instant, tokyoDate } from '@kessai/rules';

/** A later trade may settle beyond the calendar, which its service reports. */
const LAST_TRADE_DATE = addDays(LAST_CALENDAR_DAY, -7);

/** When the last of a run's trades is netted. It goes by the built-in calendar, which is near enough for a hint. */
export class PendingNets {
  private readonly calendar = new Calendar();
  /** Millions of trades have a few dates between them. */
  private readonly dueAtByTerms = new Map<string, Instant>();
  private readonly dueAtBySecurity = new Map<string, Instant>();
  /** A trade in one of these has its results on its own day. */
  private readonly derivatives = new Set<string>();

  add(message: InputMessage): void {
    if (message.cancelled) return;
    if (message.type === 'derivative') this.derivatives.add(message.security);
    if (message.type !== 'trade' || message.tradeDate > LAST_TRADE_DATE) return;
    const { security, tradeDate, settlementDate, sameDay } = message;
    const terms = `${tradeDate} ${sameDay || settlementDate}`;
    let dueAt = this.dueAtByTerms.get(terms);
    if (dueAt === undefined) {
      const date = clearing.settlementDayOf(message, undefined, this.calendar);
      dueAt = clearing.netsDueAt(sameDay ? 'same-day' : 'dvp', date, this.calendar);
      this.dueAtByTerms.set(terms, dueAt);
    }
    if (dueAt > (this.dueAtBySecurity.get(security) ?? 0)) this.dueAtBySecurity.set(security, dueAt);
  }

  /** Undefined once the clock has brought them all out. */
  hintAt(clock: Instant): string | undefined {
    let lastDueAt = 0;
    for (const [security, dueAt] of this.dueAtBySecurity)
      if (!this.derivatives.has(security)) lastDueAt = Math.max(lastDueAt, dueAt);
    if (clock >= lastDueAt) return undefined;
    return `Some trades are not netted yet: nets go out at 17:00 on the eve of settlement. Give --until ${tokyoDate(lastDueAt)}.`;
  }
}
