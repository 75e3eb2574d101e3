import { Calendar } from '../calendar/calendar';
import type { Instrument } from '../market/instrument';
import { type CorporateEvent, listedItemsOn } from './listed-days';

function itemsOn(date: string, instrument: object, ...events: object[]) {
  const security = {
    instrument: instrument as Instrument,
    events: events as CorporateEvent[],
    calendar: new Calendar(),
  };
  return [...listedItemsOn(security, date)];
}

it.each([
  ['record-date', [1]],
  ['terms-change-eve', [2]],
  ['put-deadline', [3]],
  ['beneficiary-date', [5]],
  ['warrant-exercise', [6]],
  ['delisting', []],
  ['reverse-split', []],
])('lists a %s under %j', (kind, items) => {
  expect(itemsOn('2026-06-03', { kind: 'stock' }, { kind, date: '2026-06-03' })).toEqual(items);
});

it('moves a day back over the whole of Golden Week', () => {
  const event = { kind: 'record-date', date: '2026-05-06' };
  const days = ['2026-04-30', '2026-05-01', '2026-05-06', '2026-05-07'];
  expect(days.map((day) => itemsOn(day, { kind: 'stock' }, event))).toEqual([[], [1], [], []]);
});

it.each([
  ['corporate-bond', [4]],
  ['convertible-bond', [4]],
  ['exchangeable-bond', [4]],
  ['government-bond', []],
  ['stock', []],
])("lists the eve of a %s's coupon under %j", (kind, items) => {
  expect(itemsOn('2026-06-09', { kind, couponRate: '1', couponDates: ['06-10'] })).toEqual(items);
});
