import { Books } from '@kessai/engine/testing';
import { collateralService } from './service';
import { cancelled, holding, instrument, price, ratio, run } from './testing/messages';

const FUND = { purpose: 'clearing-fund' };
const FACILITATION = { purpose: 'settlement-facilitation' };
const LISTED = { listedQuantity: '1000010' };

const affiliates = (...codes: string[]) => ({ type: 'participant', participant: 'A', affiliates: codes });
const limits = (books) =>
  books
    .standing('alert')
    .filter(({ rule }) => rule.startsWith('JSCC-BR 29-4'))
    .map(({ code, date, security }) => `${code} ${date} ${security}`);

describe('concentration', () => {
  // 5% of 1,000,010 is 50,000.5.
  it.each([
    ['at 5%', 'stock', holding('S', '20000', FACILITATION), 0],
    ['over it, across purposes', 'stock', holding('S', '20001', FACILITATION), 1],
    ['over it with margin for futures', 'stock', holding('S', '20001', { purpose: 'futures-margin' }), 1],
    ['over it in a fund', 'investment-trust', holding('S', '20001', FACILITATION), 1],
    ['over it in a bond', 'corporate-bond', holding('S', '20001', FACILITATION), 0],
    ["over it only with the Exchange's deposits", 'stock', holding('S', '20001'), 0],
    ["over it only with another's", 'stock', holding('S', '20001', { ...FUND, participant: 'B' }), 0],
  ])('%s', async (_, kind, more, count) => {
    const books = await run([instrument('S', kind, LISTED), holding('S', '30000', FUND), more]);
    expect(limits(books)).toHaveLength(count);
  });

  it('stands for the latest deposit day alone, from when the listed quantity is known until it is mended', async () => {
    const books = await run([instrument('S', 'stock'), holding('S', '60000', FUND)], '2026-06-07');
    expect(limits(books)).toEqual([]);
    await books.send([instrument('S', 'stock', LISTED)]);
    expect(limits(books)).toEqual(['concentration 2026-06-05 S']);
    expect(books.standing('alert', { code: 'concentration' })[0]?.message).toContain('Replace 10,000 ');
    await books.send([holding('S', '50000', { ...FUND, date: '2026-06-09' })]);
    expect(limits(await books.until('2026-06-08'))).toEqual(['concentration 2026-06-08 S']);
    expect(limits(await books.until('2026-06-09'))).toEqual([]);
  });
});

describe('own securities', () => {
  const deposits = ['A', 'PARENT', 'OTHER'].flatMap((issuer) => [
    instrument(`${issuer}1`, 'corporate-bond', { issuer }),
    holding(`${issuer}1`, '100000', FUND),
  ]);

  it("are its own, and its affiliates' once those are known", async () => {
    const books = await run(deposits);
    expect(limits(books)).toEqual(['own-securities 2026-06-03 A1']);
    expect(limits(await books.send([affiliates('PARENT')]))).toEqual([
      'own-securities 2026-06-03 A1',
      'own-securities 2026-06-03 PARENT1',
    ]);
    expect(limits(await books.send([holding('A1', '0', FUND), affiliates()]))).toEqual([]);
  });

  it("are looked for only among JSCC's deposits", async () => {
    expect(limits(await run([instrument('S', 'stock', { issuer: 'A' }), holding('S', '100')]))).toEqual([]);
  });
});

const orders = (items: object[]): object[][] =>
  items.length === 0
    ? [[]]
    : items.flatMap((item, at) => orders(items.toSpliced(at, 1)).map((rest) => [item, ...rest]));

it.each([
  ['2026-06-03T09:00', '2026-06-03'],
  ['2026-06-08T08:59', '2026-06-05'],
])('raises both at %s, in whatever order the facts and the tick come', async (time, date) => {
  const messages = [
    holding('S', '50001', FUND),
    instrument('S', 'stock', { ...LISTED, issuer: 'PARENT' }),
    affiliates('PARENT'),
    { type: 'clock', time: `${time}:00+09:00` },
  ];
  for (const order of orders(messages)) {
    const books = new Books(collateralService);
    for (const message of order) await books.send([message]);
    expect(limits(books).sort()).toEqual([`concentration ${date} S`, `own-securities ${date} S`]);
  }
});

describe('a lower ratio for one participant', () => {
  const deposits = ['S', 'T'].flatMap((security) => [
    instrument(security, 'stock'),
    price(security, 'close', '1000'),
    ...['A', 'B'].map((participant) => holding(security, '100', { ...FUND, participant })),
  ]);
  const measure = (percent: string, more = {}) => ratio('stock', percent, { forParticipant: 'A', ...more });
  const onS = { forSecurity: 'S' };

  // Each is worth 100,000, and 70,000 at the usual ratio. In order: A's S and T, then B's.
  it.each([
    ['a kind', [measure('50')], [50, 50, 70, 70]],
    ['one security', [measure('40', onS)], [40, 70, 70, 70]],
    ['a refusal, beside a lower ratio', [measure('0', onS), measure('50')], [0, 50, 70, 70]],
    ['a measure that is lifted', [measure('50'), measure('100', { date: '2026-06-03' })], [70, 70, 70, 70]],
    ['one that is cancelled', [measure('50'), cancelled(measure('50'))], [70, 70, 70, 70]],
  ])('%s', async (_, measures, thousands) => {
    const books = await run([...deposits, ratio('stock', '70'), ...measures]);
    const values = books
      .standing('collateral-value')
      .sort((first, second) => first.id.localeCompare(second.id));
    expect(values.map(({ value }) => Number(value) / 1000)).toEqual(thousands);
  });

  it('does not stand in for the usual one', async () => {
    const books = await run([...deposits, measure('50')]);
    expect(books.standing('collateral-value', { status: 'no-ratio' })).toHaveLength(4);
  });
});
