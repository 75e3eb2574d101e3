import type { DirectiveKind, Input } from '@kessai/contracts';
import { Calendar, directiveFor, type Instant, type IsoDate, isUnnamedPrice, monthOf } from '@kessai/rules';
import { defineShelf } from './shelf';
import type { Desk } from './unit';

// The shelves that more than one service keeps, each in its own database schema.

export const calendarDays = defineShelf('calendar-day', ({ date }) => [monthOf(date)]);
export const instruments = defineShelf('instrument', ({ security }) => [security]);
export const participants = defineShelf('participant', ({ participant }) => [participant]);
export const corporateEvents = defineShelf('corporate-event', ({ security }) => [security]);
export const prices = defineShelf('price', ({ security, date }) => [security, date]);
export const tradingVolumes = defineShelf('trading-volume', ({ security, half }) => [security, half]);
export const directives = defineShelf('directive', ({ kind, date }) => [kind as string, date]);
export const deliveryStatuses = defineShelf('delivery-status', ({ obligationId }) => [obligationId]);
export const waivers = defineShelf('waiver', ({ ref }) => [ref]);

/** A unit may ask about the same few days for each of thousands of securities. */
class RememberingCalendar extends Calendar {
  private readonly answers = new Map<IsoDate, boolean>();

  override isOpen(date: IsoDate): boolean {
    let isOpen = this.answers.get(date);
    if (isOpen === undefined) this.answers.set(date, (isOpen = super.isOpen(date)));
    return isOpen;
  }
}

/** The calendar as it is known now or, for a decision, as it was known at an instant. */
export function readCalendar(desk: Pick<Desk, 'read'>, asOf = Infinity): Calendar {
  const months = new Map<string, readonly Input<'calendar-day'>[]>();
  return new RememberingCalendar((date) => {
    const month = monthOf(date);
    let days = months.get(month);
    if (!days) months.set(month, (days = desk.read(calendarDays, month).asOf(asOf)));
    return days.find((day) => day.date === date)?.open;
  });
}

export function readDirective(
  desk: Desk,
  kind: DirectiveKind,
  date: IsoDate,
  security: string,
  asOf: Instant = Infinity,
): Input<'directive'> | undefined {
  const usable = desk
    .read(directives, kind, date)
    .asOf(asOf)
    .filter((directive) => !isUnnamedPrice(directive));
  return directiveFor(usable, security);
}
