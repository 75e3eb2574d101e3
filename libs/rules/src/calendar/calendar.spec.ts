import { Calendar } from './calendar';

const calendar = new Calendar();

const DAY = 86_400_000;
const iso = (time: number) => new Date(time).toISOString().slice(0, 10);
const daysOf = (year: number) => {
  const first = Date.UTC(year, 0, 1);
  return Array.from({ length: (Date.UTC(year + 1, 0, 1) - first) / DAY }, (_, day) => first + day * DAY);
};

/** The year's holidays, worked out from the Act on National Holidays and not from any list. */
function holidaysByLaw(year: number): Set<number> {
  const on = (month, day) => Date.UTC(year, month - 1, day);
  const monday = (month, nth) =>
    on(month, 1 + ((8 - new Date(on(month, 1)).getUTCDay()) % 7) + 7 * (nth - 1));
  const during = (first, last, day) => (year >= first && year <= last ? [day] : []);
  // An equinox comes 0.242194 of a day later each year, and a leap day sets it back.
  const equinox = (month, dayIn1980) =>
    on(month, Math.floor(dayIn1980 + 0.242194 * (year - 1980) - Math.floor((year - 1980) / 4)));
  const movedForOlympics = {
    2020: [on(7, 23), on(7, 24), on(8, 10)],
    2021: [on(7, 22), on(7, 23), on(8, 8)],
  }[year];
  const imperialCeremonies = {
    1989: [on(2, 24)],
    1990: [on(11, 12)],
    1993: [on(6, 9)],
    2019: [on(5, 1), on(10, 22)],
  }[year];
  const named = new Set([
    ...[on(1, 1), on(2, 11), on(4, 29), on(5, 3), on(5, 5), on(11, 3), on(11, 23)],
    ...[equinox(3, 20.8431), equinox(9, 23.2488)],
    year < 2000 ? on(1, 15) : monday(1, 2),
    year < 2003 ? on(9, 15) : monday(9, 3),
    ...during(2007, Infinity, on(5, 4)),
    ...during(1989, 2018, on(12, 23)),
    ...during(2020, Infinity, on(2, 23)),
    ...(movedForOlympics ?? [
      ...during(1996, 2002, on(7, 20)),
      ...during(2003, Infinity, monday(7, 3)),
      ...during(2016, Infinity, on(8, 11)),
      year < 2000 ? on(10, 10) : monday(10, 2),
    ]),
    ...(imperialCeremonies ?? []),
  ]);

  const holidays = new Set(named);
  for (const day of named) {
    if (new Date(day).getUTCDay() === 0 && iso(day) >= '1973-04-12') {
      let substitute = day + DAY;
      while (named.has(substitute)) substitute += DAY;
      holidays.add(substitute);
    }
    if (year >= 1986 && named.has(day + 2 * DAY)) holidays.add(day + DAY);
  }
  return holidays;
}

it('agrees with the law on every day from 1970 to 2050', () => {
  const wrong: string[] = [];
  for (let year = 1970; year <= 2050; year += 1) {
    const holidays = holidaysByLaw(year);
    const days = daysOf(year);
    for (const day of [...days.slice(0, 3), days.at(-1)!]) holidays.add(day);
    const isOpen = (day) => new Date(day).getUTCDay() % 6 !== 0 && !holidays.has(day);
    wrong.push(...days.filter((day) => calendar.isOpen(iso(day)) !== isOpen(day)).map(iso));
  }
  expect(wrong).toEqual([]);
});

// Weekdays, less the national holidays on weekdays, less the other year-end days on weekdays.
it.each([
  [2019, 261 - 17 - 3],
  [2020, 262 - 16 - 3],
  [2024, 262 - 14 - 3],
  [2025, 261 - 15 - 3],
  [2026, 261 - 17 - 2],
])('gives %i its %i business days', (year, count) => {
  expect(calendar.businessDaysBetween(`${year - 1}-12-31`, `${year}-12-31`)).toBe(count);
});

it.each([
  ['2019-05-01', false, 'the accession'],
  ['2019-12-23', true, "no longer the Emperor's birthday"],
  ['2020-10-01', true, 'trading halted, but settlement ran'],
  ['2021-07-19', true, 'Marine Day moved for the Olympics'],
  ['2026-05-06', false, 'in place of Sunday 3 May'],
  ['2026-09-22', false, 'between two holidays'],
  ['2026-12-30', true, "the year's last business day"],
])('has %s open: %s (%s)', (date, open) => {
  expect(calendar.isOpen(date)).toBe(open);
});

it('steps over the ten closed days of 2019', () => {
  expect(calendar.next('2019-04-26')).toBe('2019-05-07');
  expect(calendar.previous('2019-05-07')).toBe('2019-04-26');
  expect(calendar.plus('2019-04-25', 3)).toBe('2019-05-08');
  expect(calendar.plus('2019-05-01', -2)).toBe('2019-04-25');
  expect(calendar.plus('2019-05-01', 0)).toBe('2019-05-01');
  expect(calendar.businessDaysBetween('2019-04-25', '2019-05-08')).toBe(3);
});

it('moves a closed day, and leaves an open one', () => {
  expect(['2026-06-05', '2026-06-06'].map((day) => calendar.onOrBefore(day))).toEqual([
    '2026-06-05',
    '2026-06-05',
  ]);
  expect(['2026-06-05', '2026-06-06'].map((day) => calendar.onOrAfter(day))).toEqual([
    '2026-06-05',
    '2026-06-08',
  ]);
});

it('lets a day be opened or closed', () => {
  const changed = new Calendar((date) => ({ '2026-06-05': false, '2026-06-07': true })[date]);
  expect([changed.next('2026-06-04'), changed.next('2026-06-07')]).toEqual(['2026-06-07', '2026-06-08']);
});

it('guesses at no day outside its years, even if every day is closed', () => {
  expect(() => calendar.previous('1970-01-05')).toThrow('1969-12-31 is outside the calendar');
  expect(() => new Calendar(() => false).next('2050-01-01')).toThrow('2051-01-01 is outside the calendar');
});
