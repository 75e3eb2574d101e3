import { defineService, intake } from '../declare/service';
import { defineBoard, defineListing, defineShelf } from '../declare/shelf';
import { defineUnit } from '../declare/unit';
import { evaluateUnits } from './evaluate-units';

const CLOCK = 1000;
const waivers = defineShelf('waiver', ({ ref }) => [ref]);
const byReason = defineListing('by-reason', waivers, ({ reason }) => [reason]);
const board = defineBoard<unknown, [string]>('board');

const version = (ref, reason, knownFrom = 1, place = `waiver/${ref}`) => ({
  place,
  knownFrom,
  body: JSON.stringify({ type: 'waiver', ref, date: '2026-06-01', reason }),
});
const reasonOf = (desk, ref) => desk.read(waivers, ref).current[0]?.reason;
/** Lets a test see what a unit found. */
const saying = (value) => ({ notes: [board.note(['said'], value)] });
const said = ({ notes }: any) => JSON.parse(notes[0].body)[0];

async function evaluate(body, { rows = [] as any[], subjects = ['A'], opensAt = 0, name = 'day' } = {}) {
  const fetches: string[][] = [];
  const fetch = async (places) => {
    fetches.push([...places]);
    return rows.filter(({ place }) => places.includes(place));
  };
  const fetchListed = async (places) => (await fetch(places)).map((row) => ({ ...row, listing: row.place }));
  const attempts = jest.fn<any, any>(body);
  const kind = defineUnit<[string]>({ name: 'day', opensAt: () => opensAt, evaluate: attempts });
  const service = defineService({ name: 'test', intakes: [intake(waivers)], units: [kind] });
  const evaluations = await evaluateUnits(
    service,
    subjects.map((subject) => kind.on('2026-06-01', subject).unit.replace('day', name)),
    { stacks: { shelves: fetch, listings: fetchListed, boards: fetch }, clock: CLOCK },
  );
  return { evaluations, first: evaluations[0]!, fetches, attempts: attempts.mock.calls.length };
}

describe('rounds', () => {
  it("fetch a whole batch's reads at once, and each place once", async () => {
    const { evaluations, fetches } = await evaluate(
      (desk, _, subject) => saying([reasonOf(desk, subject), reasonOf(desk, 'shared')]),
      { rows: [version('A', 'a'), version('B', 'b'), version('shared', 's')], subjects: ['B', 'A'] },
    );
    expect(evaluations.map(said)).toEqual([
      ['b', 's'],
      ['a', 's'],
    ]);
    expect(fetches).toEqual([['waiver/B', 'waiver/shared', 'waiver/A']]);
  });

  it('follow one read to the next, and keep only the reads of the last attempt', async () => {
    const { first, attempts } = await evaluate(
      (desk) => saying(reasonOf(desk, reasonOf(desk, 'A') ?? 'guess')),
      {
        rows: [version('A', 'B'), version('B', 'found')],
      },
    );
    expect([said(first), [...first.reads], attempts]).toEqual(['found', ['waiver/A', 'waiver/B'], 3]);
  });

  it('are one for a unit whose places are indeed empty, and it still depends on them', async () => {
    const { first, attempts } = await evaluate((desk) => saying(reasonOf(desk, 'A') ?? 'none'));
    expect([said(first), [...first.reads], attempts]).toEqual(['none', ['waiver/A'], 1]);
  });

  it('forgive a throw that came of a place not yet loaded', async () => {
    const { first } = await evaluate((desk) => saying(reasonOf(desk, 'A').length), {
      rows: [version('A', 'abc')],
    });
    expect([first.failure, said(first)]).toEqual([undefined, 3]);
  });

  it('spare the work after awaitLoaded until the last, even if the place is empty', async () => {
    const work = jest.fn(() => ({}));
    await evaluate((desk) => {
      reasonOf(desk, 'A');
      desk.awaitLoaded();
      return work();
    });
    expect(work).toHaveBeenCalledTimes(1);
  });

  it('end for a unit that never stops reading', async () => {
    const rows = Array.from({ length: 200 }, (_, link) => version(`${link}`, `${link + 1}`));
    const walk = (desk, ref) => (ref === undefined ? {} : walk(desk, reasonOf(desk, ref)));
    const { first } = await evaluate((desk) => walk(desk, '0'), { rows });
    expect(first.failure?.message).toBe('still reading after 100 rounds');
  });
});

describe('the clock', () => {
  it('keeps a unit from running before it opens', async () => {
    const { first, attempts } = await evaluate(() => saying(1), { opensAt: CLOCK + 1 });
    expect([attempts, first.notes, first.wakeAt]).toEqual([0, [], CLOCK + 1]);
  });

  it('wakes a unit at the first instant that it asked about in vain', async () => {
    const { first } = await evaluate((desk) => saying([CLOCK, 3000, 2000].map((at) => desk.hasReached(at))));
    expect([said(first), first.wakeAt]).toEqual([[true, false, false], 2000]);
  });

  it('hides a future version, and wakes its reader for it', async () => {
    const { evaluations } = await evaluate((desk, _, subject) => saying(reasonOf(desk, subject) ?? 'none'), {
      rows: [version('A', 'old'), version('A', 'new', 5000), version('B', 'new', CLOCK + 2)],
      subjects: ['A', 'B'],
    });
    expect(evaluations.map((each) => [said(each), each.wakeAt])).toEqual([
      ['old', 5000],
      ['none', CLOCK + 2],
    ]);
  });

  it('shows a late fact at once, but not as of any instant reached', async () => {
    const { first } = await evaluate(
      (desk) => saying([reasonOf(desk, 'A'), desk.read(waivers, 'A').asOf(CLOCK)]),
      {
        rows: [version('A', 'late', CLOCK + 1)],
      },
    );
    expect([said(first), first.wakeAt]).toEqual([['late', []], Infinity]);
  });
});

describe('a unit', () => {
  it('reads a listing in order of key, and a board in order of unit', async () => {
    const rows = [
      version('B', 'x', 1, 'by-reason/x'),
      version('A', 'x', 1, 'by-reason/x'),
      { place: 'board/in', unit: 'z', body: '[3]' },
      { place: 'board/in', unit: 'a', body: '[1,2]' },
    ];
    const { first } = await evaluate(
      (desk) =>
        saying([...desk.list(byReason, 'x').current.map(({ ref }) => ref), ...desk.notes(board, 'in')]),
      { rows },
    );
    expect(said(first)).toEqual(['A', 'B', 1, 2, 3]);
  });

  it('gets its date and subject as they were given', async () => {
    const { first } = await evaluate((_, ...named) => saying(named), { subjects: ['a/b%2F'] });
    expect(said(first)).toEqual(['2026-06-01', 'a/b%2F']);
  });

  it('leaves one row of notes at each place', async () => {
    const notes = [board.note(['x'], 1), board.note(['y'], 2), board.note(['x'], 3)];
    expect((await evaluate(() => ({ notes }))).first.notes).toEqual([
      { place: 'board/x', unit: 'day/2026-06-01/A', body: '[1,3]' },
      { place: 'board/y', unit: 'day/2026-06-01/A', body: '[2]' },
    ]);
  });

  it("has its alerts, and only those, put under its service's name", async () => {
    const results = [
      { type: 'alert', id: 'x' },
      { type: 'payment', id: 'y' },
    ];
    expect((await evaluate(() => ({ results }))).first.results.map(({ id }) => id)).toEqual([
      'alert/test/x',
      'y',
    ]);
  });

  it('that throws keeps its reads, so that a correction wakes it, and holds up no other', async () => {
    const { evaluations, first } = await evaluate(
      (desk, _, subject) => saying(String(BigInt(reasonOf(desk, subject)))),
      { rows: [version('A', 'no number'), version('B', '7')], subjects: ['A', 'B'] },
    );
    expect(first).toMatchObject({
      failure: { name: 'SyntaxError' },
      notes: [],
      reads: new Set(['waiver/A']),
    });
    expect(said(evaluations[1])).toBe('7');
  });

  it('that leaves a note which is not JSON fails alone', async () => {
    const { evaluations, first } = await evaluate((_desk, _, subject) => saying(subject === 'A' ? 1n : 1), {
      subjects: ['A', 'B'],
    });
    expect([first.failure?.message, said(evaluations[1])]).toEqual([expect.stringContaining('BigInt'), 1]);
  });

  it('of an undeclared kind fails', async () => {
    const { first } = await evaluate(() => ({}), { name: 'gone' });
    expect(first.failure?.message).toBe('test has no kind of unit named gone');
  });
});
