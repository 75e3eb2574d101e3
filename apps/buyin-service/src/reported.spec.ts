import {
  at,
  clock,
  deliver,
  directive,
  offer,
  price,
  readyForAuction,
  receive,
  request,
  rows,
  run,
  stock,
  fail,
} from './testing/scenario';

const paid = (books) => rows(books, 'payment', 'kind date payer amount');
const alerts = (books) => rows(books, 'alert', 'code date ref');
const requests = (books) => rows(books, 'buyin-request-status', 'requestId status bought remaining');
const V = price('06-04', 'dvp-clearing', '990');

describe('a receiver that sees only its own obligations', () => {
  const waiting = [stock, V, receive('B1', '06-01', 1000), request('Q1', '06-02 14:00', 600)];
  const bought = (quantity: number, date = '06-05', left = 1000 - quantity) => ({
    ...receive('B1', '06-01', left, date),
    boughtIn: quantity,
  });

  it('pays the clearing price at 17:00, and its request is filled', async () => {
    const books = await run([...waiting, bought(600)], '06-05 16:59');
    expect([paid(books), requests(books)]).toEqual([[], ['Q1 filled 600 0']]);
    await books.until('2026-06-08');
    // 990 × 600.
    expect([paid(books), alerts(books)]).toEqual([['buyin-delivery-payment 06-05 B 594000'], []]);
  });

  it('may then ask for the rest', async () => {
    const books = await run([...waiting, bought(600), request('Q2', '06-05 14:00', 400)], '06-05');
    expect(requests(books)).toEqual(['Q1 filled 600 0', 'Q2 open 0 400']);
  });

  it('has a request filled over two days', async () => {
    const books = await run(
      [...waiting, price('06-05', 'dvp-clearing', '1000'), bought(200), bought(400, '06-08', 400)],
      '06-05',
    );
    expect(requests(books)).toEqual(['Q1 open 200 400']);
    await books.until('2026-06-08');
    expect([requests(books), paid(books)]).toEqual([
      ['Q1 filled 600 0'],
      ['buyin-delivery-payment 06-05 B 198000', 'buyin-delivery-payment 06-08 B 400000'],
    ]);
  });

  it('is served by a report that comes days late, and its cash follows a correction', async () => {
    const books = await run([...waiting, clock('06-09 17:00'), bought(600)], '06-09');
    expect([requests(books), paid(books)]).toEqual([
      ['Q1 filled 600 0'],
      ['buyin-delivery-payment 06-05 B 594000'],
    ]);
    await books.send([bought(500)]);
    expect([paid(books), alerts(books)]).toEqual([
      ['buyin-delivery-payment 06-05 B 495000'],
      ['changed-after-decision 06-05 B1'],
    ]);
  });

  it('counts once a fall that the review saw before it was said to be bought', async () => {
    const corrected = [receive('B1', '06-01', 500, '06-05'), clock('06-05 16:00'), bought(500)];
    const books = await run(
      [stock, V, receive('B1', '06-01', 1000), request('Q1', '06-02 14:00', 1000), ...corrected],
      '06-05',
    );
    expect(requests(books)).toEqual(['Q1 open 500 500']);
  });

  it('is warned of a purchase before any auction could be held', async () => {
    const books = await run(
      [stock, price('06-03', 'dvp-clearing', '990'), receive('B1', '06-01', 1000), bought(600, '06-04')],
      '06-04',
    );
    expect(alerts(books)).toEqual(['bought-in-too-early 06-04 B1']);
  });

  it('does not pay again for a boughtIn that is repeated on the next row', async () => {
    const books = await run(
      [...waiting, price('06-05', 'dvp-clearing', '990'), bought(200), bought(200, '06-08')],
      '06-08',
    );
    expect([paid(books), requests(books)]).toEqual([
      ['buyin-delivery-payment 06-05 B 198000'],
      ['Q1 open 200 400'],
    ]);
    expect(alerts(books)).toContain('bought-in-unaccounted 06-08 B1');
  });
});

describe('a deliverer that sees only its own obligations', () => {
  const bought = (more = {}) => ({ ...deliver('A1', '06-01', 0, '06-05'), boughtIn: 1000, ...more });
  const failing = [stock, V, deliver('A1', '06-01', 1000)];

  it('waits for the contract price, then pays the difference or gets it', async () => {
    const books = await run([...failing, bought()], '06-05');
    expect([paid(books), alerts(books)]).toEqual([[], ['missing-price 06-05 A1']]);
    await books.send([bought({ boughtInPrice: '1020' })]);
    expect([paid(books), alerts(books)]).toEqual([['buyin-price-difference 06-05 A 30000'], []]);
    await books.send([bought({ boughtInPrice: '985' })]);
    expect(paid(books)).toEqual(['buyin-price-difference 06-05 JSCC 5000']);
  });

  it('is warned of a total given as the price', async () => {
    const books = await run([...failing, bought({ boughtInPrice: '1020000' })], '06-05');
    expect(alerts(books)).toEqual(['implausible-value 06-04 A1']);
  });

  it("pays the growth in a convertible's accrued interest too", async () => {
    // 3.65% is 100 yen a day on a unit of 1,000,000.
    const convertible = {
      ...stock,
      kind: 'convertible-bond',
      tradingUnit: '1000000',
      couponRate: '3.65',
      couponDates: ['03-20', '09-20'],
    };
    const books = await run(
      [
        convertible,
        price('06-04', 'dvp-clearing', '100'),
        deliver('A1', '06-01', 2_000_000),
        bought({ boughtIn: 2_000_000, boughtInPrice: '101' }),
      ],
      '06-05',
    );
    // (101 − 100) × 2,000,000 ÷ 100 + 100 × 2.
    expect(paid(books)).toEqual(['buyin-price-difference 06-05 A 20200']);
  });
});

describe("after an auction of Kessai's own", () => {
  const auctioned = [...readyForAuction(200), offer('C1', '06-04 15:45', 200, '1010')];
  const cash = [
    'buyin-delivery-payment 06-05 B 198000',
    'buyin-price-difference 06-05 A 4000',
    'buyin-sale-proceeds 06-05 JSCC 202000',
  ];
  const reported = (date: string, boughtIn: number) =>
    fail(0, '06-01', date).map((status) => ({ ...status, boughtIn }));
  const both = (code: string, date = '06-05') => [`${code} ${date} A1`, `${code} ${date} B1`];

  it.each([
    ['in full', reported('06-05', 200), []],
    ['short', reported('06-05', 100), both('bought-in-not-reported')],
    ['not at all', [], both('bought-in-not-reported')],
    [
      'a day late',
      [...fail(200, '06-01', '06-05'), ...reported('06-08', 200)],
      [...both('bought-in-not-reported'), ...both('bought-in-unaccounted', '06-08')],
    ],
    [
      'a day early',
      reported('06-04', 200).map((status) => ({ ...status, time: at('06-04 16:30') })),
      [
        ...both('bought-in-not-reported'),
        ...both('bought-in-unaccounted', '06-04'),
        'changed-after-decision 06-04',
      ],
    ],
    [
      'at another price',
      reported('06-05', 200).map((status) => ({ ...status, boughtInPrice: '1020' })),
      both('contradictory-price'),
    ],
    ['too large', reported('06-05', 300), both('bought-in-unaccounted')],
  ])('a purchase reported %s is paid once', async (_, statuses, raised) => {
    const books = await run([...auctioned, price('06-05', 'dvp-clearing', '990'), ...statuses], '06-09');
    expect([paid(books), alerts(books), requests(books)]).toEqual([cash, raised, ['Q1 filled 200 0']]);
  });
});

it('takes no base price from a directive that names no security', async () => {
  const forAll = directive('offer-base-price', '06-04', { value: '5000', security: undefined });
  const books = await run([...readyForAuction(200), forAll], '06-04');
  expect([rows(books, 'buyin-auction', 'basePrice'), alerts(books)]).toEqual([
    ['1000'],
    ['unusable-directive 06-04'],
  ]);
});
