import { agreement, at, clock, DAY, EVE, millions, run, trade } from './testing/inputs';

// T1 and T2 pair off, B paying 10. T3 and T4 net one to one: A delivers 2,500 and B pays 2,504.
const trades = [
  agreement('one-to-one'),
  trade('T1', 'AB', 1000, 1000),
  trade('T2', 'BA', 1000, 990),
  trade('T3', 'AB', 3000, 3003),
  trade('T4', 'BA', 500, 499),
  trade('T5', 'AB', 100, 100),
];
const netting = (tradeIds, face, amount) => ({
  security: 'G1',
  tradeIds,
  face: millions(face),
  amount: millions(amount),
});
const agreed = [netting(['T1', 'T2'], 0, 10), netting(['T3', 'T4'], 2500, 2504)];
const notice = (nettings, from = 'B', to = 'A') => ({
  type: 'jgb-notice',
  from,
  to,
  settlementDate: DAY,
  nettings,
});
const ours = (books) => books.standing('jgb-matching-notice');
const alerts = (books) => books.standing('alert').map(({ code }) => code);

it('goes out at 16:45 with what netting saved, and is unconfirmed at 17:30 if none has come', async () => {
  const books = await run(trades, at(EVE, '17:29'));
  expect(ours(books)).toMatchObject([
    {
      date: EVE,
      settlementDate: DAY,
      status: 'awaiting',
      statement: expect.stringContaining('IV. Guidelines concerning bilateral netting'),
      nettings: agreed.toReversed(),
      // 1,000 + 1,000 + 3,000 + 500 − 2,500, and 1,000 + 990 + 3,003 + 499 − 10 − 2,504.
      savedFace: millions(3000),
      savedAmount: millions(2978),
    },
  ]);
  await books.until(at(EVE, '17:30'));
  expect(ours(books)).toMatchObject([{ status: 'unconfirmed' }]);
});

it("matches a notice in another order, signed from its sender's side", async () => {
  const theirs = notice([netting(['T4', 'T3'], 2500, -2504), netting(['T2', 'T1'], 0, -10)]);
  const books = await run([...trades, theirs], EVE);
  expect(ours(books)).toMatchObject([{ status: 'matched', receivedFrom: ['B'], differences: [] }]);
  expect(alerts(books)).toEqual([]);
});

it('names each difference, and is matched by a correct notice in time', async () => {
  const wrong = notice([netting(['T3', 'T4'], 2400, 2505), netting(['T2', 'T5'], 900, 890)]);
  const books = await run([...trades, notice(agreed, 'A', 'B'), wrong], at(EVE, '17:00'));
  expect(ours(books)[0].status).toBe('objected');
  expect(ours(books)[0].differences.map(({ from, kind, message }) => [from, kind, message])).toEqual([
    ['B', 'face', "The netting of T3, T4 in G1 has face 2,400,000,000 in B's notice, 2,500,000,000 in ours."],
    [
      'B',
      'amount',
      "The netting of T3, T4 in G1 has amount 2,505,000,000 in B's notice, 2,504,000,000 in ours.",
    ],
    ['B', 'missing', "The netting of T1, T2 in G1 is missing from B's notice."],
    ['B', 'unexpected', "The netting of T2, T5 in G1 is in B's notice, not in ours."],
  ]);
  expect(alerts(books)).toEqual(['notice-objected']);
  await books.send([notice(agreed)]);
  expect(ours(books)).toMatchObject([{ status: 'matched', receivedFrom: ['A', 'B'] }]);
  expect(alerts(books)).toEqual([]);
});

it('counts two nettings of the same trades as two', async () => {
  const large = [agreement('pair-off'), trade('T1', 'AB', 10_000, 10_000), trade('T2', 'BA', 10_000, 9990)];
  const books = await run([...large, notice([netting(['T1', 'T2'], 0, 5)])], EVE);
  expect(ours(books)[0].differences).toMatchObject([{ kind: 'missing' }]);
});

it('objects to a notice when we net nothing', async () => {
  const books = await run([notice(agreed)], EVE);
  expect(ours(books)).toMatchObject([{ status: 'objected', nettings: [], savedFace: '0' }]);
});

it('does not count a notice that comes after 17:30', async () => {
  const books = await run([...trades, clock(EVE, '17:30'), notice(agreed)], EVE);
  expect(ours(books)).toMatchObject([{ status: 'unconfirmed' }]);
  expect(books.standing('alert')).toMatchObject([
    { code: 'late-notice', message: expect.stringContaining('It agrees with ours.') },
  ]);
});

it('stays matched, with an alert, if a notice is withdrawn after 17:30', async () => {
  const withdrawal = { ...notice([]), cancelled: true };
  const books = await run([...trades, notice(agreed), clock(EVE, '17:30'), withdrawal], EVE);
  expect(ours(books)).toMatchObject([{ status: 'matched' }]);
  expect(books.standing('alert')).toMatchObject([
    { code: 'late-notice', participant: 'B', message: expect.stringContaining('was withdrawn after') },
  ]);
});

it('runs over several pages rather than outgrow a Kafka message', async () => {
  const many = Array.from({ length: 6000 }, (_, n) =>
    trade(String(n).padStart(100, 'T'), n % 2 ? 'AB' : 'BA', 100, 100),
  );
  const pages = ours(await run([agreement('pair-off'), ...many, notice([])], EVE));
  expect(pages.length).toBeGreaterThan(1);
  for (const page of pages) expect(JSON.stringify(page).length).toBeLessThan(900_000);
  expect(pages.flatMap(({ nettings }) => nettings)).toHaveLength(3000);
  expect(pages.flatMap(({ differences }) => differences)).toHaveLength(3000);
  expect(pages.reduce((total, { savedFace }) => total + BigInt(savedFace), 0n)).toBe(600_000_000_000n);
});

it.each([
  ['16:50', '16:50', []],
  ['16:50', '16:51', ['notice-after-deadline']],
  ['17:15', '17:10', []],
])('holds a notice to the agreed %s: one at %s raises %j', async (noticeDeadline, time, raised) => {
  const theirs = { ...notice(agreed), time: at(EVE, time) };
  const books = await run([...trades, agreement('one-to-one', { noticeDeadline }), theirs], at(EVE, '17:30'));
  expect(ours(books)).toMatchObject([{ status: 'matched' }]);
  expect(alerts(books)).toEqual(raised);
});
