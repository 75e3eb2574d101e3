import { agreement, at, clock, DAY, EVE, millions, outline, run, trade } from './testing/inputs';

const pair = [agreement('pair-off'), trade('T1', 'AB', 1000, 1000), trade('T2', 'BA', 1000, 990)];
const fixed = [...pair, clock(EVE, '17:30')];
const changes = (books) => books.standing('alert', { code: 'changed-after-decision' });
const closed = (date) => ({ type: 'calendar-day', date, open: false });

describe('until 17:30 on the eve', () => {
  it('netting follows a correction', async () => {
    const books = await run([...pair, clock(EVE, '17:29'), trade('T2', 'BA', 1000, 995)], EVE);
    expect(books.standing('jgb-instruction')).toMatchObject([{ amount: millions(5), revision: 2 }]);
    expect(changes(books)).toEqual([]);
  });

  it('a trade issued at 17:30 exactly is netted', async () => {
    const better = trade('T3', 'BA', 1000, 999, { time: at(EVE, '17:30') });
    expect(outline(await run([...pair, better], EVE))).toEqual(['gross T2', 'pair-off T1 T3']);
  });

  it('an unrelated trade changes no other instruction', async () => {
    const others = [trade('T3', 'AB', 200, 200), clock(EVE, '17:00'), trade('T0', 'AB', 5000, 5000)];
    const books = await run([...pair, ...others], EVE);
    expect(books.standing('jgb-instruction').map(({ revision }) => revision)).toEqual([1, 1, 1]);
  });

  it('a trade may move to another pair', async () => {
    const books = await run([...pair, clock(EVE, '17:00'), trade('T2', 'CA', 1000, 990)], EVE);
    expect(outline(books)).toEqual(['gross T1', 'gross T2']);
    expect(books.standing('jgb-matching-notice')).toEqual([]);
  });
});

describe('from 17:30 on the eve', () => {
  it.each([
    ['corrected', trade('T2', 'BA', 1000, 995), 'amount from 990000000 to 995000000'],
    ['cancelled', { type: 'jgb-trade', tradeId: 'T2', cancelled: true }, 'was cancelled'],
    ['moved to another pair', trade('T2', 'CA', 1000, 990), 'deliverer from B to C'],
    ['moved to a later day', trade('T2', 'BA', 1000, 990, { settlementDate: '2026-06-16' }), 'to 2026-06-16'],
    ['moved to an earlier day', trade('T2', 'BA', 1000, 990, { settlementDate: EVE }), `to ${EVE}`],
  ])(
    'a trade that is %s stays where it was, with an alert until it is put back',
    async (_, change, words) => {
      const books = await run([...fixed, change], '2026-06-16');
      expect(books.published.filter(({ type }) => type === 'jgb-instruction')).toMatchObject([
        { scheme: 'pair-off', amount: millions(10), revision: 1 },
      ]);
      expect(changes(books)).toMatchObject([
        { ref: 'T2', date: DAY, message: expect.stringContaining(words) },
      ]);
      await books.send([pair[2]!]);
      expect(changes(books)).toEqual([]);
    },
  );

  it('a new trade settles gross at once, and follows its own corrections', async () => {
    const books = await run([...fixed, trade('T3', 'BA', 1000, 999)], at(EVE, '17:30'));
    expect(outline(books)).toEqual(['gross T3', 'pair-off T1 T2']);
    expect(books.standing('jgb-instruction', { scheme: 'gross' })).toMatchObject([
      { grossReason: 'known-late' },
    ]);
    await books.send([{ type: 'jgb-trade', tradeId: 'T3', cancelled: true }]);
    expect(outline(books)).toEqual(['pair-off T1 T2']);
    expect(changes(books)).toEqual([]);
  });

  it('a trade brought forward from a day not yet fixed settles gross', async () => {
    const later = trade('T3', 'BA', 1000, 999, { settlementDate: '2026-06-16' });
    const books = await run([later, ...fixed, trade('T3', 'BA', 1000, 999)], '2026-06-16');
    expect(outline(books)).toEqual(['gross T3', 'pair-off T1 T2']);
  });

  it('a changed agreement raises an alert only if it would have netted otherwise', async () => {
    const books = await run([...fixed, agreement('consolidated', { failsCharge: true })], EVE);
    expect(changes(books)).toEqual([]);
    await books.send([agreement('none')]);
    expect(changes(books)).toHaveLength(1);
    expect(outline(books)).toEqual(['pair-off T1 T2']);
  });

  it('an agreement changed after the settlement day leaves that day alone', async () => {
    const books = await run([...pair, clock('2026-06-15', '09:00'), agreement('none')], '2026-06-15');
    expect(changes(books)).toEqual([]);
  });
});

describe("a participant's code", () => {
  const bank = (code) => ({ type: 'participant', participant: 'A', category: 'bank', code });
  const gross = trade('T1', 'AB', 100, 100);
  const codes = (books) =>
    books.standing('jgb-instruction').map(({ bojNet }) => bojNet.deliveringParty?.identification);

  it('can be corrected until the settlement day ends', async () => {
    const books = await run([bank('0001'), gross, clock(DAY, '23:59'), bank('0002')], DAY);
    expect(codes(books)).toEqual(['0002']);
  });

  it('that changes afterwards serves later days and republishes nothing', async () => {
    const books = await run([bank('0001'), gross], DAY);
    const before = books.published.length;
    await books.send([{ ...bank('0001'), cancelled: true }]);
    await books.send([bank('0002')]);
    expect(books.published).toHaveLength(before);
    await books.send([trade('T2', 'AB', 100, 100, { settlementDate: '2026-06-15' })]);
    expect(codes(books)).toEqual(['0001', '0002']);
  });

  it('that was unusable is filled in once, however late', async () => {
    const books = await run([bank('1'), gross], DAY);
    expect(books.standing('alert', { code: 'unusable-party-code' })).toHaveLength(1);
    await books.send([bank('0001'), clock('2026-06-15', '09:00'), bank('0002')]);
    expect(codes(books)).toEqual(['0001']);
    expect(books.standing('alert', { code: 'unusable-party-code' })).toEqual([]);
  });
});

describe('the calendar', () => {
  it('holds back a trade due on a closed day, which settles gross if the day is opened late', async () => {
    const books = await run([closed(DAY), ...pair], DAY);
    expect(books.published).toMatchObject([
      { code: 'closed-settlement-day', ref: 'T1' },
      { code: 'closed-settlement-day', ref: 'T2' },
    ]);
    await books.send([{ ...closed(DAY), cancelled: true }]);
    expect(outline(books)).toEqual(['gross T1', 'gross T2']);
  });

  it('lets such a trade be moved to an open day', async () => {
    const moved = trade('T1', 'AB', 1000, 1000, { settlementDate: '2026-06-15' });
    const books = await run([closed(DAY), ...pair, clock(DAY, '09:00'), moved], DAY);
    expect(books.standing('jgb-instruction')).toMatchObject([{ date: '2026-06-15' }]);
  });

  it('cannot undo a netting by closing its day afterwards', async () => {
    const books = await run([...fixed, closed(DAY)], DAY);
    expect(outline(books)).toEqual(['pair-off T1 T2']);
    expect(changes(books)).toHaveLength(1);
  });

  it('moves the eve back when it is closed in advance', async () => {
    const books = await run([closed(EVE), ...pair], at('2026-06-10', '16:45'));
    expect(outline(books)).toEqual(['pair-off T1 T2']);
  });

  it('does not fix the netting in the past when the eve is closed on the day', async () => {
    const books = await run([clock(EVE, '09:00'), ...pair, closed(EVE)], EVE);
    expect(outline(books)).toEqual(['pair-off T1 T2']);
  });
});
