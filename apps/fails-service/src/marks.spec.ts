import { join } from 'node:path';
import { readCases } from '@kessai/engine/testing';
import {
  amounts,
  convertible,
  delivery,
  etfSpecial,
  flatPrices,
  price,
  receipt,
  run,
  stock,
} from './testing/scenario';

describe('Business Rules 50(2)', () => {
  const prices = [price('2026-06-01', '1000'), price('2026-06-02', '1010'), price('2026-06-03', '1004.5')];

  it('has the deliverer pay a rise and get a fall, and the receiver the reverse', async () => {
    const failing = { '2026-06-01': '301', '2026-06-03': '0' };
    const books = await run('2026-06-04', stock, prices, delivery(failing), receipt(failing));
    expect(books.standing('payment', { kind: 'fail-mark' })).toMatchObject([
      { payer: 'A', payee: 'JSCC', formula: '(1,010 − 1,000) × 301 = 3,010' },
      { payer: 'JSCC', payee: 'B', amount: '3010' },
      { payer: 'JSCC', payee: 'A', formula: '(1,010 − 1,004.5) × 301 = 1,655.5, cut to 1,655' },
      { payer: 'B', payee: 'JSCC', amount: '1655' },
    ]);
  });

  it('leaves out what a buy-in settles, on that day only', async () => {
    const [first, second] = delivery({ '2026-06-01': '500', '2026-06-02': '200' });
    const books = await run('2026-06-03', stock, prices, first!, { ...second, boughtIn: '300' });
    // 10 × (500 − 300), then 5.5 × 200
    expect(amounts(books, 'fail-mark')).toEqual({ '06-02': '2000', '06-03': '1100' });
  });

  it('voids a mark and makes another when a correction turns it round', async () => {
    const books = await run('2026-06-02', stock, prices, delivery({ '2026-06-01': '100' }));
    await books.send([price('2026-06-02', '990')]);
    expect(
      books.published.filter((result) => result.type === 'payment' && result.kind === 'fail-mark'),
    ).toMatchObject([
      { payer: 'A', delta: '1000' },
      { payer: 'JSCC', delta: '1000' },
      { payer: 'A', delta: '-1000', void: true },
    ]);
  });
});

describe.each([2015, 2026])('an interest-bearing convertible in %i', (year) => {
  const june = (day: string) => `${year}-06-${day}`;
  const failing = { [june('05')]: '2000000', [june('11')]: '0' };
  const overCoupon = (...more: Record<string, unknown>[]) =>
    run(june('12'), convertible, flatPrices(june('05'), 7, '100'), delivery(failing), receipt(failing), more);

  it('Art. 7: hands back the interest accrued, except on the coupon day and its eve', async () => {
    // 2 units × 100 yen × 3 days to the Monday, and × 1 day after the coupon
    const books = await overCoupon();
    for (const ref of ['D1', 'R1']) {
      expect(amounts(books, 'fail-accrual-adjustment', ref)).toEqual({ '06-08': '600', '06-11': '200' });
    }
  });

  it('Art. 8(1) and (2): passes on the coupon less the interest accrued by P−2', async () => {
    // 10 December to 8 June is 180 days: 2 × (18,250 − 18,000)
    const books = await overCoupon();
    expect(books.standing('payment', { kind: 'coupon-equivalent' })).toMatchObject([
      {
        date: june('08'),
        payer: 'A',
        rule: 'JSCC-FAIL 8(1)',
        formula: '2,000,000 × 3.65% ÷ 2 − 36,000 = 500',
      },
    ]);
    expect(books.standing('payment', { kind: 'coupon-equivalent-payout' })).toMatchObject([
      { date: june('08'), payee: 'B', rule: 'JSCC-FAIL 8(2)', amount: '500' },
    ]);
  });

  it('Art. 8(3), (4) and Business Rules 53: the limit moves by these and the mark, not by the charges', async () => {
    // Mark 1% × 2m = 20,000; accrual 600; coupon 500; compensation 101% × 2m × 0.04% = 808
    const books = await overCoupon(price(june('08'), '101'));
    expect(books.standing('daily-statement', { date: june('08') })).toMatchObject([
      {
        participant: 'A',
        totals: {
          'delay-compensation': '-808',
          'fail-mark': '-20000',
          'fail-accrual-adjustment': '-600',
          'coupon-equivalent': '-500',
        },
        net: '-21908',
        dvpLimitAdjustment: '-21100',
        complete: true,
      },
      { participant: 'B', net: '21908', dvpLimitAdjustment: '21100' },
    ]);
  });

  it('marks the coupon day against P−2, and not the eve', async () => {
    const books = await overCoupon(
      price(june('09'), '150'),
      price(june('10'), '102'),
      price(june('11'), '102'),
    );
    expect(amounts(books, 'fail-mark', 'D1')).toEqual({ '06-10': '40000' });
  });

  it('leaves ETF special participants out of Art. 8, once there are any', async () => {
    const books = await overCoupon(etfSpecial('A'), etfSpecial('B'));
    const expected = year === 2015 ? { '06-08': '500' } : {};
    expect(amounts(books, 'coupon-equivalent')).toEqual(expected);
    expect(amounts(books, 'coupon-equivalent-payout')).toEqual(expected);
  });
});

it('gives the statements of the example in docs/fails.md', async () => {
  const example = readCases(join(__dirname, '../cases')).find(({ name }) => name.includes('golden-week'))!;
  const books = await run(example.until, example.input);
  expect(books.standing('daily-statement', { participant: 'A' }).map(({ net }) => net)).toEqual([
    '-1000',
    '-12008', // −2,008 − 10,000
    '18504', // −996 + 19,500
    '-35548', // −6,048 − 29,500
    '-80624', // −416 − 208 − 80,000
    '4000',
  ]);
});

it('takes a buy-in reported on the eve of a coupon off the mark of the coupon day', async () => {
  const [failing, eve] = delivery({ '2026-06-08': '3000000', '2026-06-09': '1000000' });
  const prices = [...flatPrices('2026-06-08', 2, '100'), price('2026-06-10', '101')];
  const books = await run('2026-06-10', convertible, prices, failing!, { ...eve, boughtIn: '2000000' });
  // (101 − 100) × (3,000,000 − 2,000,000) ÷ 100
  expect(amounts(books, 'fail-mark')).toEqual({ '06-10': '10000' });
});
