import { defineService } from '../declare/service';
import { STILL_OPEN, UNDATED } from '../declare/timing';
import { defineUnit } from '../declare/unit';
import { confine, readsAtRisk } from './closed-books';
import { Horizon, monthsBefore } from './horizon';

const kind = (name: string, more = {}) =>
  defineUnit({ name, opensAt: () => 0, evaluate: () => ({}), ...more });
const service = defineService({
  name: 'test',
  intakes: [],
  units: [kind('day'), kind('warning', { isLasting: true })],
});
const horizon = new Horizon('2026-07-01');

it.each([
  ['2026-10-01', 3, '2026-07-01'],
  ['2026-03-31', 1, '2026-02-28'],
  ['2028-03-30', 1, '2028-02-29'],
  ['2027-01-31', 14, '2025-11-30'],
])('%s less %i months is %s', (date, months, earlier) => expect(monthsBefore(date, months)).toBe(earlier));

describe('a horizon of 1 July', () => {
  it('freezes before 27 May and cuts before 22 April', () => {
    expect(horizon).toMatchObject({ frozenBefore: '2026-05-27', cutBefore: '2026-04-22' });
  });

  it.each([
    ['day/2026-05-26/A', undefined, true],
    ['day/2026-05-27/A', undefined, false],
    ['day/2026-01-05/A', '2026-05-27', false],
    ['day/2026-01-05/A', STILL_OPEN, false],
    ['warning/2026-01-05/A', undefined, false],
    [`day/${UNDATED}/A`, undefined, false],
  ])('%s, which lasts to %s: frozen is %s', (unit, lastDay, isFrozen) => {
    expect(horizon.freezes(service, unit, lastDay)).toBe(isFrozen);
  });
});

describe('a unit that is not frozen', () => {
  const evaluation: any = {
    unit: 'day/2026-07-01/A',
    reads: new Set([
      'instrument/A',
      'price/A/2026-04-21',
      'price/A/2026-04-22',
      'open/2026-01-05/2026-07-01',
    ]),
    results: [{ id: 'figure' }],
    notes: [{ place: 'total' }],
    opens: [{ unit: 'day/2026-05-26/A' }, { unit: 'day/2026-07-02/A' }],
  };

  it('may have read as empty only a place whose every date is cut', () => {
    expect(readsAtRisk(service, evaluation, horizon)).toEqual(['price/A/2026-04-21']);
  });

  it('states nothing, and says why, if such a place is gone', () => {
    const confined = confine(service, evaluation, horizon, ['price/A/2026-04-21']);
    expect(confined).toMatchObject({ results: [], notes: [], opens: [] });
    expect(confined.failure?.message).toBe(
      'it needs price/A/2026-04-21, and history before 2026-04-22 has been cut',
    );
    expect(confined.reads).not.toContain('price/A/2026-04-21');
  });

  it('opens none that is frozen', () => {
    expect(confine(service, evaluation, horizon, [])).toEqual({
      ...evaluation,
      opens: [{ unit: 'day/2026-07-02/A' }],
    });
  });
});
