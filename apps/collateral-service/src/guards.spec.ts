import { cancelled, directive, event, holding, instrument, price, ratio, run } from './testing/messages';

const alerts = (books) => books.standing('alert').map(({ code, date }) => `${code} ${date.slice(5)}`);
const values = (books) => books.standing('collateral-value').map(({ value }) => value);
const share = [instrument('S', 'stock'), price('S', 'close', '1000')];
const bond = (security: string, fields = {}) => [
  instrument(security, 'government-bond', fields),
  price(security, 'jsda-average', '100'),
];
const forJscc = { purpose: 'clearing-fund' };

describe('directives', () => {
  const ratioOf = (percent: string, fields = {}) => ({
    type: 'directive',
    kind: 'substitute-ratio',
    date: '2026-06-03',
    percent,
    ...fields,
  });
  const accounts = [...share, ratio('stock', '60'), holding('S', '100'), holding('S', '100', forJscc)];

  // JSCC's account comes first: 1,000 × 60% × 100. The Exchange's is 1,000 × 70% × 100.
  it.each([
    ['one price for all', [directive('3000')], ['60000', '70000'], ['unusable-directive 06-03']],
    ['nothing for all', [directive('0')], ['60000', '0'], []],
    ['a ratio for all', [ratioOf('50')], ['60000', '50000'], []],
    ["a security's own ratio", [ratioOf('50'), ratioOf('40', { security: 'S' })], ['60000', '40000'], []],
    ['a price before a ratio', [ratioOf('50'), directive('650', { security: 'S' })], ['60000', '65000'], []],
    ['a ratio as a fraction', [ratioOf('0.5')], ['60000', '500'], ['implausible-ratio 06-03']],
    [
      'a ratio for a mistyped code',
      [ratioOf('50', { security: 'Z' })],
      ['60000', '70000'],
      ['unusable-directive 06-03'],
    ],
    [
      'a price ten times the market',
      [directive('10000', { security: 'S' })],
      ['60000', '1000000'],
      ['implausible-value 06-03'],
    ],
    [
      "JSCC's own price",
      [directive('550', { kind: 'jscc-substitute-price', security: 'S' })],
      ['55000', '70000'],
      [],
    ],
    [
      "JSCC's, ten times the market",
      [directive('10000', { kind: 'jscc-substitute-price', security: 'S' })],
      ['1000000', '70000'],
      ['implausible-value 06-03'],
    ],
  ])('%s', async (_, directives, worth, raised) => {
    const books = await run([...accounts, ...directives]);
    expect([values(books), alerts(books)]).toEqual([worth, raised]);
    await books.send(directives.map(cancelled));
    expect([values(books), alerts(books)]).toEqual([['60000', '70000'], []]);
  });

  it('say who entered them', async () => {
    const books = await run([
      ...accounts,
      ratioOf('50', { enteredBy: 'desk-1' }),
      ratioOf('40', { security: 'T', enteredBy: 'desk-2' }),
    ]);
    expect(books.standing('substitute-price')[0]!.entries).toEqual([
      { fact: 'directive/substitute-ratio/2026-06-03/', action: 'entered', enteredBy: 'desk-1' },
    ]);
  });
});

it.each([
  ['2026-06-03', '0', true],
  ['2026-06-04', '95000', undefined],
])('a bond maturing on %s counts for %s on 3 June', async (maturityDate, value, redeemed) => {
  const books = await run([...bond('G', { maturityDate }), holding('G', '100000')]);
  const [worth] = books.standing('collateral-value');
  expect([
    worth!.value,
    worth!.redeemed,
    worth!.reason,
    books.standing('substitute-price')[0]!.redeemed,
  ]).toEqual([value, redeemed, undefined, redeemed]);
});

it("warns of an accelerated issuer's other bond from the next business day, until the event is cancelled", async () => {
  const corporate = (security: string, issuer: string) => [
    instrument(security, 'corporate-bond', { issuer }),
    price(security, 'jsda-average', '100'),
    holding(security, '100000'),
  ];
  const issues = [...corporate('B1', 'J'), ...corporate('B2', 'J'), ...corporate('B3', 'K')];
  const warned = (books) =>
    books.standing('alert', { code: 'issuer-accelerated' }).map(({ security }) => security);
  expect(warned(await run([...issues, event('B1', 'acceleration', '2026-06-03')]))).toEqual([]);
  const acceleration = event('B1', 'acceleration', '2026-06-02');
  const books = await run([...issues, acceleration]);
  expect(warned(books)).toEqual(['B2']);
  expect(warned(await books.send([cancelled(acceleration)]))).toEqual([]);
});

describe.each([
  ['a reverse split', event('S', 'reverse-split', '2026-06-03'), '100'],
  ['a split', event('S', 'record-date', '2026-06-02', { allotmentRatio: '9' }), '10000'],
])('%s', (_, resizing, priceBefore) => {
  const history = [
    ...share,
    price('S', 'close', priceBefore, { date: '2026-05-29' }),
    holding('S', '1000', { date: '2026-06-02' }),
  ];

  it('explains a tenfold jump, and asks for the balance in the new shares', async () => {
    const books = await run(history);
    expect(alerts(books)).toEqual(['price-jump 06-01']);
    expect(alerts(await books.send([resizing]))).toEqual(['needs-adjustment 06-03']);
    await books.send([price('S', 'close', '1000', { date: '2026-06-02' })]);
    expect(alerts(await books.until('2026-06-04'))).toEqual([
      'needs-adjustment 06-03',
      'needs-adjustment 06-04',
    ]);
    expect(alerts(await books.send([holding('S', '100')]))).toEqual([]);
  });
});

it.each([
  ['a ratio as a fraction', [...share, ratio('stock', '0.7')], ['implausible-ratio 04-01']],
  ['a ratio of nothing', [...share, ratio('stock', '0')], []],
  ['a face in thousands', [...bond('G'), holding('G', '120')], ['odd-face 06-03']],
  [
    'a bond priced for 10,000',
    [...bond('G'), price('G', 'jsda-average', '9950')],
    ['implausible-value 06-03'],
  ],
  [
    'an index ratio in percent',
    [...bond('G', { inflationLinked: true }), price('G', 'index-ratio', '105')],
    ['implausible-value 06-03'],
  ],
  [
    'two JSDA averages',
    [...bond('G'), price('G', 'jsda-average', '99', { exchange: 'osaka' })],
    ['contradictory-price 06-01'],
  ],
  [
    "a price that JSCC's ratio cuts to nothing",
    [instrument('S', 'stock'), price('S', 'close', '2'), ratio('stock', '40'), holding('S', '100', forJscc)],
    ['implausible-value 06-03'],
  ],
  [
    'an event with a mistyped code',
    [...share, event('Z', 'delisting-criteria', '2026-06-01')],
    ['unmatched-event 06-01'],
  ],
  ["a stock's acceleration", [...share, event('S', 'acceleration', '2026-06-01')], ['unmatched-event 06-01']],
  [
    "a fund's price on an exchange",
    [instrument('F', 'investment-trust'), price('F', 'close', '2500'), holding('F', '10')],
    [],
  ],
])('%s raises what it should', async (_, messages, raised) => {
  expect(alerts(await run(messages))).toEqual(raised);
});
