import { Calendar, jgb } from '..';

const calendar = new Calendar();
const [FRIDAY, MONDAY] = ['2026-06-12', '2026-06-15'];
const paying = { kind: 'government-bond', couponRate: '1', couponDates: ['06-15'] };

function timesOf(fields: object, date: string, instrument?: any): string {
  const trade: any = { venue: 'otc', settlementDate: FRIDAY, ...fields };
  const times = jgb.deliveryTimes(trade, date, { calendar, instrument });
  return [times.deliverBy, times.targetAt, times.cutOffAt, times.correctionsFrom, times.reversalEndsAt]
    .map((time) => time?.replace(`${date}T`, '').slice(0, 5) ?? '-')
    .join(' ');
}

it.each([
  ['a trade on its day', {}, FRIDAY, undefined, '- 12:00 14:00 16:00 16:30'],
  ['a failed exchange trade', { venue: 'exchange' }, MONDAY, undefined, '13:30 12:00 14:00 16:00 16:30'],
  ['a failed cleared one', { jsccCleared: true }, MONDAY, undefined, '13:30 12:00 14:00 16:00 16:30'],
  ['a repo of the third round', { allocation: 'third' }, FRIDAY, undefined, '15:30 16:00 16:00 16:00 16:30'],
  ['the same, after a fail', { allocation: 'third' }, MONDAY, undefined, '10:30 11:00 14:00 16:00 16:30'],
  ['a fail that ends on a coupon day', {}, MONDAY, paying, '- 12:00 14:00 - 15:00'],
])('gives the times of %s', (_, fields, date, instrument, times) => {
  expect(timesOf(fields, date, instrument)).toBe(times);
});

it.each(['2026-06-11', '2026-06-13'])('has no times for %s', (date) => {
  expect(() => timesOf({}, date)).toThrow(RangeError);
});

it.each([
  [FRIDAY, MONDAY],
  ['2018-05-01', '2018-05-02'],
  // 30 April was a holiday.
  ['2018-04-27', '2018-05-02'],
  ['2012-04-23', '2012-04-25'],
  ['2012-04-20', '2012-04-25'],
])('settles a trade of %s on %s', (tradeDate, settlementDate) => {
  expect(jgb.usualSettlementDay(tradeDate, calendar)).toBe(settlementDate);
});
