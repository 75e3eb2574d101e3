import {
  addDays,
  daysBetween,
  endOfDay,
  firstOfNextMonth,
  formatInstant,
  isWeekend,
  lastOfMonth,
  monthOf,
  parseInstant,
  tokyoDate,
  tokyoTime,
} from './dates';

it.each([
  ['2024-02-28', 2, '2024-03-01'],
  ['2026-02-28', 1, '2026-03-01'],
  ['2026-01-01', -1, '2025-12-31'],
  ['2024-01-01', 366, '2025-01-01'],
])('%s and %i days is %s', (from, days, to) => {
  expect(addDays(from, days)).toBe(to);
  expect(daysBetween(from, to)).toBe(days);
});

it('refuses what is no date', () => {
  expect(() => addDays('2026-13-01', 1)).toThrow('2026-13-01 is not a date');
});

it('knows the weekend from Friday to Monday', () => {
  const days = ['2026-06-05', '2026-06-06', '2026-06-07', '2026-06-08'];
  expect(days.map(isWeekend)).toEqual([false, true, true, false]);
});

it.each([
  ['2024-02-01', '2024-02', '2024-02-29', '2024-03-01'],
  ['2026-02-28', '2026-02', '2026-02-28', '2026-03-01'],
  ['2026-12-31', '2026-12', '2026-12-31', '2027-01-01'],
])('%s is in %s, which ends on %s before %s', (date, ...expected) => {
  expect([monthOf(date), lastOfMonth(date), firstOfNextMonth(date)]).toEqual(expected);
});

it('puts Tokyo nine hours ahead, summer and winter', () => {
  expect(tokyoTime('2026-07-01', '09:00')).toBe(Date.UTC(2026, 6, 1));
  expect(tokyoTime('2026-01-01', '08:59:30')).toBe(Date.UTC(2025, 11, 31, 23, 59, 30));
});

it("turns the date at Tokyo's midnight", () => {
  const last = endOfDay('2026-06-01');
  expect([tokyoDate(last), tokyoDate(last + 1)]).toEqual(['2026-06-01', '2026-06-02']);
});

it.each([
  ['2026-06-01T15:00:00Z', '2026-06-02T00:00:00+09:00'],
  ['2026-06-01T01:00:00.25-05:00', '2026-06-01T15:00:00.250+09:00'],
])('writes %s as %s', (text, inTokyo) => {
  expect(formatInstant(parseInstant(text))).toBe(inTokyo);
});
