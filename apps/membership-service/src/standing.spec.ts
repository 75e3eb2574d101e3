import { DAY, run } from './testing/messages';

const SOUND = { capital: '300000000', netAssets: '20000000000' };
const report = (firm: string, fields: object) => ({
  type: 'financial-report',
  participant: 'A',
  date: DAY,
  firm,
  ...SOUND,
  ...fields,
});

async function verdict(firm: string, fields: object) {
  const books = await run([report(firm, fields)]);
  const [{ meetsEntry, grounds } = { meetsEntry: null, grounds: [] }] =
    books.standing('participant-standing');
  expect(books.standing('alert').map(({ ref }) => ref)).toEqual(grounds);
  return [meetsEntry ? 'enters' : 'stays out', ...grounds].join(' ');
}

it.each([
  ['securities-firm', 'ratio', 200, 120, '29(3)(3)', '29(4)(2)'],
  ['securities-firm', 'consolidatedRatio', 200, 120, '29(3)(4)', '29(4)(3)'],
  ['bank-international', 'ratio', 8, 4, '29(3)(5)', '29(4)(4)'],
  ['bank-domestic', 'ratio', 4, 2, '29(3)(5)', '29(4)(4)'],
  ['insurer', 'ratio', 400, 100, '29(3)(6)', '29(4)(5)'],
])(
  "a %s's %s must be above %i for entry, and not below %i",
  async (firm, field, entry, floor, ground, ofAgent) => {
    const at = (figure: string, agent = false) => verdict(firm, { ratio: '500', [field]: figure, agent });
    expect(await at(`${entry}.01`, true)).toBe('enters');
    expect(await at(`${entry}`, true)).toBe('stays out');
    expect(await at(`${entry - 1}.99`, true)).toBe(`stays out ${ofAgent}`);
    expect(await at(`${floor}`)).toBe('stays out');
    expect(await at(`${floor - 1}.99`)).toBe(`stays out ${ground}`);
  },
);

it.each([
  ['insurer', { capital: '299999999' }, 'stays out 29(3)(1)'],
  ['insurer', { netAssets: '2000000000' }, 'enters'],
  ['insurer', { netAssets: '1999999999' }, 'stays out'],
  ['insurer', { capital: '20000000000' }, 'stays out'],
  ['insurer', { netAssets: '19999999999', agent: true }, 'stays out 29(4)(1)'],
  ['insurer', { netAssets: '300000000' }, 'stays out'],
  ['insurer', { netAssets: '-1' }, 'stays out 29(3)(2)'],
  ['securities-finance', { capital: '100000000', netAssets: '2000000000', ratio: null }, 'enters'],
  ['securities-finance', { capital: '99999999', ratio: null }, 'stays out 29(3)(1)'],
])('a %s with %j: %s', async (firm, fields, wanted) => {
  expect(await verdict(firm, { ratio: '500', ...fields })).toBe(wanted);
});

it('comes at 17:00 with each figure and threshold, and a correction voids its alert', async () => {
  const books = await run([report('bank-domestic', { ratio: '1.9' })], `${DAY}T16:59:59+09:00`);
  expect(books.published).toEqual([]);
  await books.until(DAY);
  expect(books.standing('participant-standing')[0]?.tests).toMatchObject([
    { article: '7(1)(2)b(a)', figure: '300000000', threshold: '300000000', passed: true },
    { article: '7(1)(2)b(b)', mustBe: 'at-least', threshold: '2000000000', passed: true },
    { article: '7(1)(2)b(b)', mustBe: 'above', threshold: '300000000', passed: true },
    { article: '7(1)(2)b(c)', figure: '1.9', threshold: '4', passed: false },
    { article: '29(3)(1)', passed: true },
    { article: '29(3)(2)', passed: true },
    { article: '29(3)(5)', figure: '1.9', threshold: '2', passed: false },
  ]);
  await books.send([report('bank-domestic', { ratio: '9.1' })]);
  expect(books.standing('alert')).toEqual([]);
});

it('takes a missing ratio for neither a pass nor a ground', async () => {
  const books = await run([report('insurer', {})]);
  expect(books.standing('participant-standing')).toMatchObject([
    { meetsEntry: false, grounds: [], complete: false },
  ]);
  expect(books.standing('alert')).toMatchObject([{ code: 'missing-ratio', severity: 'error' }]);
});

it.each([
  ['securities-firm', { ratio: '3.505' }, 'implausible-ratio', 'send it again as 350.5'],
  ['bank-domestic', { ratio: '0.12' }, 'implausible-ratio', 'send it again as 12'],
  ['bank-domestic', { ratio: '350' }, 'implausible-ratio', 'Check ratio and firm'],
  ['insurer', { ratio: '900', capital: '60000' }, 'implausible-amount', 'only ¥60,000 as capital'],
  ['bank-domestic', { ratio: '9', consolidatedRatio: '1' }, 'ratio-not-used', 'as ratio'],
  ['securities-finance', { ratio: '300' }, 'ratio-not-used', 'Leave it out'],
])('doubts a %s with %j', async (firm, fields, code, says) => {
  const books = await run([report(firm, fields)]);
  expect(books.standing('alert', { severity: 'warning' })).toMatchObject([
    { code, message: expect.stringContaining(says) },
  ]);
});
