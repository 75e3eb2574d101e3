import type { IsoDate } from '../calendar/dates';

/** One entry of a table that changes over time, such as an edition of a rulebook. */
export interface Dated {
  /** The first day on which it applies. */
  readonly from: IsoDate;
}

/** The entry that applies on a date, from a table in date order. A date before the first is an error. */
export function inForce<Entry extends Dated>(table: readonly Entry[], date: IsoDate): Entry {
  const entry = table.findLast(({ from }) => from <= date);
  if (!entry) throw new RangeError(`No edition covers ${date}: the first is from ${table[0]?.from}`);
  return entry;
}
