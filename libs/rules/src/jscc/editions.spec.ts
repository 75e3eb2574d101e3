import { delistingEditionOn, failEditionOn } from './editions';

it.each([
  ['2019-06-30', '2019-07-01', { compensationCountsHolidays: [false, true] }],
  [
    '2019-07-15',
    '2019-07-16',
    {
      noFailDaysAfterDelistingEve: [3, 2],
      notifiedPayoutRate: ['100', '75'],
      specialPenaltyLookBackDays: [2, 1],
      withdrawalFromDays: [4, 3],
      executionFromDays: [3, 2],
      directedPriceDays: [2, 1],
    },
  ],
  ['2021-01-17', '2021-01-18', { hasEtfSpecialParticipants: [false, true] }],
  ['2025-09-28', '2025-09-29', {}],
])('from %s to %s, exactly these figures change', (eve, day, expected) => {
  const [before, { from, ...after }] = [failEditionOn(eve), failEditionOn(day)];
  const changes = Object.entries(after)
    .filter(([name, value]) => before[name] !== value)
    .map(([name, value]) => [name, [before[name], value]]);
  expect(from).toBe(day);
  expect(Object.fromEntries(changes)).toEqual(expected);
});

it('has no edition before the oldest text', () => {
  expect(failEditionOn('2010-07-16').from).toBe('2010-07-16');
  expect(() => failEditionOn('2010-07-15')).toThrow('No edition covers 2010-07-15');
});

it.each([
  ['2010-07-14', 3],
  ['2019-07-16', 3],
  ['2019-07-17', 2],
])('counts a delisting of %s to %i days after its eve', (date, days) => {
  expect(delistingEditionOn(date).noFailDaysAfterDelistingEve).toBe(days);
});
