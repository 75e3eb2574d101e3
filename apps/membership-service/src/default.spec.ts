import { DAY, loss, recovery, resource, run, share } from './testing/messages';

/** 10m less a reserve of 4m leaves 6m: 4m for A and 2m for B. */
const SOUND = [loss('10000000'), resource('reserve', '4000000'), share('A', '2'), share('B', '1')];

const amounts = (books, kind: string) =>
  books
    .standing('payment', { kind: `special-clearing-${kind}` })
    .map(({ ref, payer, payee, amount }) => `${ref} ${payer === 'JSCC' ? payee : payer} ${amount}`);

it('charges at 17:00 on the day, and refunds at 17:00 on the day of the recovery', async () => {
  const books = await run([...SOUND, recovery('R1', '300000')], `${DAY}T16:59:59+09:00`);
  expect(books.published).toEqual([]);
  await books.until('2026-06-29T16:59:59+09:00');
  expect(amounts(books, 'charge')).toEqual(['D/cash A 4000000', 'D/cash B 2000000']);
  expect(amounts(books, 'refund')).toEqual([]);
  await books.until('2026-06-29');
  expect(amounts(books, 'refund')).toEqual(['R1 A 200000', 'R1 B 100000']);
  expect(books.standing('alert')).toEqual([]);
});

it('gives back the difference when the final loss is below the estimate', async () => {
  const books = await run([...SOUND, loss('13000000', { provisional: true })]);
  expect(books.standing('default-waterfall')).toMatchObject([{ provisional: true, uncovered: '9000000' }]);
  expect(books.standing('payment')).toMatchObject([
    { amount: '6000000', rule: 'JSCC-BR 79(5)' },
    { amount: '3000000' },
  ]);
  await books.send([loss('10000000')]);
  expect(books.standing('payment')).toMatchObject([
    { delta: '-2000000', rule: 'JSCC-BR 79(3)' },
    { delta: '-1000000' },
  ]);
  await books.send([loss('4000000')]);
  expect(books.standing('payment')).toEqual([]);
});

it('shows where an odd yen goes', async () => {
  const books = await run([...SOUND, loss('10000001')]);
  expect(books.standing('payment').map(({ formula }) => formula)).toEqual([
    '6,000,001 × 2 ÷ 3 = 4,000,000.6666…, cut to 4,000,000, + 1 odd yen = 4,000,001',
    '6,000,001 × 1 ÷ 3 = 2,000,000.3333…, cut to 2,000,000',
  ]);
});

it("keeps a third party's money for its own qualification", async () => {
  const futures = { qualification: 'jgb-futures' };
  const books = await run([...SOUND, loss('1000000', futures), resource('third-party', '9000000', futures)]);
  expect(books.standing('default-waterfall').map(({ uncovered }) => uncovered)).toEqual(['6000000', '0']);
});

it('returns recoveries in order of date, and no more than was charged', async () => {
  const books = await run([
    ...SOUND,
    recovery('R1', '4500000'),
    recovery('R2', '3000000', { date: '2026-06-10' }),
  ]);
  expect(amounts(books, 'refund')).toEqual(['R2 A 2000000', 'R2 B 1000000', 'R1 A 2000000', 'R1 B 1000000']);
  expect(books.standing('alert')).toMatchObject([
    { code: 'excess-recovery', ref: 'R1', message: expect.stringContaining('¥3,000,000 of the ¥4,500,000') },
  ]);
});

it('follows a recovery that is corrected to another defaulter', async () => {
  const books = await run([...SOUND, recovery('R1', '300000')]);
  await books.send([recovery('R1', '300000', { participant: 'E' })]);
  expect(amounts(books, 'refund')).toEqual([]);
  expect(books.standing('alert')).toMatchObject([
    { code: 'missing-loss', participant: 'E', date: '2026-06-29' },
  ]);
});

it('charges nobody until there is a weight', async () => {
  const books = await run([...SOUND, share('A', '0'), share('B', '0')]);
  expect(books.standing('payment')).toEqual([]);
  expect(books.standing('alert')).toMatchObject([{ code: 'missing-shares', severity: 'error', ref: 'cash' }]);
});

it.each([
  ['30', ['mixed-weights']],
  ['99.5', []],
  ['0.25', []],
])('with weights of 0.5 and %s raises %j', async (other, codes) => {
  const books = await run([loss('10000000'), resource('reserve', '0'), share('A', '0.5'), share('B', other)]);
  expect(books.standing('alert').map(({ code }) => code)).toEqual(codes);
});

it('says when nothing covers a loss', async () => {
  const books = await run([loss('10000000'), share('A', '1')]);
  expect(books.standing('alert')).toMatchObject([{ code: 'missing-resources' }]);
});

it.each([
  ['defaulter-as-member', share('D', '5')],
  ['missing-loss', share('A', '1', { participant: 'd' })],
  ['missing-loss', resource('clearing-fund', '1000000', { participant: 'd' })],
  ['missing-loss', share('A', '1', { qualification: 'jgb-futures' })],
  ['missing-loss', resource('reserve', '1000000', { qualification: 'jgb-futures' })],
  ['implausible-amount', recovery('R1', '300')],
  ['implausible-date', recovery('R1', '300000', { date: '2025-06-29' })],
  ['implausible-date', loss('0', { qualification: 'jgb-futures', date: '2027-06-01' })],
  ['member-in-default', loss('0', { participant: 'B' })],
])('raises %s for %j, and charges as it would without it', async (code, stray) => {
  const books = await run([...SOUND, stray]);
  expect(books.standing('alert')).toMatchObject([{ code }]);
  expect(amounts(books, 'charge')).toEqual(['D/cash A 4000000', 'D/cash B 2000000']);
  await books.send([{ ...stray, cancelled: true }]);
  expect(books.standing('alert')).toEqual([]);
});

it("says what is left of the defaulter's own deposits (Art. 83-4)", async () => {
  const books = await run([
    ...SOUND,
    loss('1000000', { qualification: 'jgb-futures' }),
    resource('clearing-fund', '12000000', { qualification: 'cash' }),
    resource('other-deposits', '500000'),
    resource('exchange-deposit', '3000000'),
  ]);
  // 12m + 0.5m − 10m − 1m. The reserve and the exchange's deposit are not JSCC's to pass on.
  expect(books.standing('default-waterfall').map(({ depositsLeft }) => depositsLeft)).toEqual([
    '1500000',
    '1500000',
  ]);
  await books.send([loss('13000000')]);
  expect(books.standing('default-waterfall').map(({ depositsLeft }) => depositsLeft)).toEqual(['0', '0']);
});

describe('a charge that is not paid (Art. 79(4))', () => {
  const ofB = { participant: 'B' };
  const unpaid = [
    ...SOUND,
    share('B', '1', { unpaid: '1500000' }),
    resource('clearing-fund', '900000', ofB),
    share('A', '1', ofB),
  ];

  it("is the member's own default on the same day, until it is paid", async () => {
    const books = await run(unpaid);
    expect(books.standing('default-waterfall', ofB)).toMatchObject([
      { date: DAY, loss: '1500000', uncovered: '600000' },
    ]);
    expect(amounts(books, 'charge').sort()).toEqual([
      'B/cash A 600000',
      'D/cash A 4000000',
      'D/cash B 2000000',
    ]);
    expect(books.standing('alert')).toEqual([]);
    await books.send([share('B', '1')]);
    expect(books.standing('default-waterfall', ofB)).toEqual([]);
  });

  it('adds to a loss of its own', async () => {
    const books = await run([...unpaid, loss('200000', ofB)]);
    expect(books.standing('default-waterfall', ofB)).toMatchObject([{ loss: '1700000' }]);
  });

  it('passes down a chain, and ends where that comes round', async () => {
    const round = share('B', '1', { participant: 'A', unpaid: '100000' });
    const books = await run([...unpaid, share('A', '1', { ...ofB, unpaid: '600000' })]);
    expect(books.standing('default-waterfall', { participant: 'A' })).toMatchObject([
      { date: DAY, loss: '600000' },
    ]);
    await books.send([round]);
    expect(books.standing('alert', { code: 'unit-failed' })).toEqual([]);
  });

  it('is doubted once the charge falls below it', async () => {
    const books = await run([...unpaid, loss('7000000')]);
    expect(books.standing('alert')).toMatchObject([{ code: 'excess-unpaid', ref: 'B' }]);
  });
});
