import { FIRST_CALENDAR_DAY } from '@kessai/contracts';
import { readDate } from '../cells/dates';
import type { Reading } from '../reading';
import { factReader } from '../table/fact-reader';
import type { Header } from '../table/header';
import { HOLIDAY_HEADING } from '../table/headings';
import type { RowReader } from '../table/row';

/** The Cabinet Office's list of national holidays, syukujitsu.csv. */
export function holidayList(header: Header, reading: Reading): RowReader | undefined {
  const index = header.folded.indexOf(HOLIDAY_HEADING);
  if (index < 0) return undefined;
  const readDay = factReader('calendar-day', [header.column('date', index)]);
  return (row) => {
    const date = readDate(row.cells[index]?.trim() ?? '');
    if (typeof date === 'string' && /^19\d\d-\d\d-\d\d$/.test(date) && date < FIRST_CALENDAR_DAY) {
      reading.tally(row.line, `skipped as holidays before ${FIRST_CALENDAR_DAY}, when the calendar begins`);
      return [];
    }
    return [readDay(row, { open: false })];
  };
}
