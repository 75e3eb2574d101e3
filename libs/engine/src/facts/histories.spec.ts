import { factAsOf, parseInstant } from '@kessai/rules';
import fc from 'fast-check';
import { intake } from '../declare/service';
import { defineListing, defineShelf } from '../declare/shelf';
import { Facts } from './facts';
import { file, NO_CLOCK } from './filing';
import { foldHistories } from './histories';

const waivers = defineShelf('waiver', ({ date }) => [date]);
const time = (hour, seconds = '00') => `2026-06-01T${hour}:00:${seconds}+09:00`;
const at = (hour) => parseInstant(time(hour));
const waiver = (reason, more = {}): any => ({
  type: 'waiver',
  ref: 'T1',
  date: '2026-06-01',
  reason,
  ...more,
});
const issued = (reason, hour, more = {}) => waiver(reason, { time: time(hour), ...more });

/** Files messages in order. A number among them moves the clock. */
function historiesOf(steps): any[] {
  let clock = NO_CLOCK;
  return foldHistories(
    steps.flatMap((step) => {
      if (typeof step !== 'number') return file(intake(waivers), step, clock)!;
      clock = Math.max(clock, step);
      return [];
    }),
  );
}
const held = (steps, instant = Infinity) =>
  new Facts<any>(historiesOf(steps)).asOf(instant).map(({ reason }) => reason);

describe('one key holds', () => {
  it.each([
    ['the latest time', [issued('a', 10), issued('b', 11)], ['b']],
    ['the latest time, though it came first', [issued('b', 11), issued('a', 10)], ['b']],
    ['the later arrival of equal times', [issued('a', 10), issued('b', 10)], ['b']],
    [
      'the later arrival of one instant in two zones',
      [issued('a', 10), waiver('b', { time: '2026-06-01T01:00:00Z' })],
      ['b'],
    ],
    [
      'the later time within a millisecond',
      [waiver('b', { time: time(10, '00.0002') }), waiver('a', { time: time(10, '00.000199999') })],
      ['b'],
    ],
    ['the last of those with no time', [waiver('a'), waiver('b')], ['b']],
    ['one with no time over any time before it', [issued('a', 18), waiver('b')], ['b']],
    [
      'one with no time over a repeat of what it replaced',
      [issued('a', 10), waiver('b'), issued('a', 10)],
      ['b'],
    ],
    ['one with no time over a time before it came', [at(12), waiver('a'), issued('b', 11)], ['a']],
    ['a time after one with no time came', [at(12), waiver('a'), issued('b', 13)], ['b']],
    ['nothing once cancelled', [waiver('a'), waiver('a', { cancelled: true })], []],
    [
      'nothing if the cancellation overtook the fact',
      [issued('a', 11, { cancelled: true }), issued('a', 10)],
      [],
    ],
    ['a fact issued after its cancellation', [issued('b', 12), issued('a', 11, { cancelled: true })], ['b']],
  ])('%s', (_, steps, expected) => {
    expect(held(steps)).toEqual(expected);
  });
});

describe('a fact is known', () => {
  it('from its time, and what it replaces until then', () => {
    const steps = [issued('b', 12), issued('a', 10)];
    const instants = [at(10) - 1, at(10), at(12) - 1, at(12)];
    expect(instants.map((instant) => held(steps, instant))).toEqual([[], ['a'], ['a'], ['b']]);
  });

  it.each([issued('a', 10), waiver('a')])('from just after the clock that it missed: %j', (message) => {
    expect(held([at(12), message], at(12))).toEqual([]);
    expect(held([at(12), message], at(12) + 1)).toEqual(['a']);
  });

  it('never, if what beats it was known first', () => {
    const [history] = historiesOf([issued('b', 11), at(12), issued('a', 10)]);
    expect(history).toMatchObject([{ knownFrom: at(11), fact: { reason: 'b' } }]);
  });
});

it('keeps the keys of one address apart, in order of key', () => {
  const steps = [waiver('c', { ref: 'T3' }), waiver('a'), waiver('b', { ref: 'T2' })];
  expect(held([...steps, waiver('b', { ref: 'T2', cancelled: true })])).toEqual(['a', 'c']);
});

describe('filing', () => {
  const opening = { unit: 'day/2026-06-01', at: at(17) };
  const options = intake(waivers, {
    listings: [
      defineListing('by-reason', waivers, ({ reason }) => (reason === 'none' ? undefined : [reason])),
    ],
    keeps: ({ ref }) => ref !== 'T9',
    opens: () => [opening],
  });

  it.each([
    [waiver('a/b'), { listedAt: ['by-reason/a%2Fb'], opens: [opening] }],
    [waiver('none'), { listedAt: [], opens: [opening] }],
    [waiver('a', { cancelled: true }), { listedAt: [], opens: [] }],
  ])('shelves %j with %j', (message, entailed) => {
    const filing = file(options, message, NO_CLOCK);
    expect({ ...filing, opens: filing?.opens() }).toMatchObject({ place: 'waiver/2026-06-01', ...entailed });
  });

  it('drops a fact that the service does not keep', () => {
    expect(file(options, waiver('a', { ref: 'T9' }), NO_CLOCK)).toBeUndefined();
  });
});

describe('for any messages and ticks', () => {
  const HOURS = [10, 11, 12, 13, 14];
  const instants = HOURS.flatMap((hour) => [at(hour) - 1, at(hour), at(hour) + 1]);
  const hour = fc.constantFrom(...HOURS);
  const message = fc.record(
    { time: hour.map((each) => time(each)), cancelled: fc.boolean() },
    { requiredKeys: [] },
  );
  const anySteps = fc
    .array(fc.oneof(hour.map(at), message, message), { maxLength: 12, size: 'max' })
    .map((steps) =>
      steps.map((step, order) => (typeof step === 'number' ? step : waiver(`m${order}`, step))),
    );
  const check = (predicate) => fc.assert(fc.property(anySteps, predicate), { seed: 20260601, numRuns: 400 });

  /** Replays every message into one cell, passing over those not known by the instant. */
  function naivelyHeld(steps, instant) {
    let [clock, latestTime] = [NO_CLOCK, NO_CLOCK];
    let cell: { message: any; time: number } | undefined;
    for (const step of steps) {
      if (typeof step === 'number') {
        clock = Math.max(clock, step);
        continue;
      }
      const stated = step.time && Date.parse(step.time);
      latestTime = Math.max(latestTime, stated ?? clock);
      if (clock >= instant || stated > instant) continue;
      const keepsItsPlace = cell && (cell.time > stated || (cell.time === stated && !cell.message.time));
      if (!keepsItsPlace) cell = { message: step, time: stated ?? latestTime };
    }
    return !cell || cell.message.cancelled ? [] : [cell.message.reason];
  }

  it('every as-of view agrees with a naive replay', () =>
    check((steps) => {
      expect(instants.map((each) => held(steps, each))).toEqual(
        instants.map((each) => naivelyHeld(steps, each)),
      );
    }));

  it('nothing that arrives later changes what was known by the clock', () =>
    check((steps) => {
      const [whole = []] = historiesOf(steps);
      for (const [index, tick] of steps.entries()) {
        if (typeof tick !== 'number') continue;
        const [soFar = []] = historiesOf(steps.slice(0, index));
        const past = instants.filter((instant) => instant <= tick);
        expect(past.map((each) => factAsOf(whole, each))).toEqual(past.map((each) => factAsOf(soFar, each)));
      }
    }));
});
