import { INSTRUMENT_KINDS } from '@kessai/contracts';
import { directive, event, holding, instrument, price, ratio, run } from './testing/messages';

const valuesOf = async (messages) => (await run(messages)).standing('collateral-value');
const clearingFund = { purpose: 'clearing-fund' };

describe("a holding's value", () => {
  it.each([
    // 92.55 × 85% = 78.6675, cut to 78.66.
    [
      'municipal-bond',
      {},
      'jsda-average',
      '92.55',
      '1050',
      '78.66 × 1,050 ÷ 100 = 825.93, cut to 825',
      '825',
    ],
    // 10,003 × 85% = 8,502.55, cut to 8,502.
    [
      'bond-investment-trust',
      { priceBasis: '10000' },
      'fund-price',
      '10003',
      '25001',
      '8,502 × 25,001 ÷ 10,000 = 21,255.8502, cut to 21,255',
      '21255',
    ],
    // 170 × 70% = 119, and 119 × (10¹⁷ + 1) is beyond a double.
    [
      'stock',
      {},
      'close',
      '170',
      '100000000000000001',
      '119 × 100,000,000,000,000,001 = 11,900,000,000,000,000,119',
      '11900000000000000119',
    ],
  ])('is exact for a %s', async (kind, fields, source, marketPrice, quantity, formula, value) => {
    const messages = [instrument('S', kind, fields), price('S', source, marketPrice), holding('S', quantity)];
    expect(await valuesOf(messages)).toMatchObject([{ status: 'valued', value, formula }]);
  });

  it('is its amount for cash', async () => {
    expect(await valuesOf([holding('JPY', '5000')])).toMatchObject([{ value: '5000', custodian: null }]);
  });

  it("waits for the price day's own price, and says so", async () => {
    const stale = price('S', 'close', '90', { date: '2026-05-29' });
    const books = await run([instrument('S', 'stock'), stale, holding('S', '100')]);
    expect(books.standing('collateral-value')).toMatchObject([{ status: 'no-price', value: '0' }]);
    expect(books.standing('collateral-cover')).toMatchObject([{ complete: false }]);
    expect(books.standing('alert')).toMatchObject([
      {
        code: 'missing-price',
        message:
          "S counts for nothing in A's participant-bond on 2026-06-03. No market price on 2026-06-01. " +
          'Send a price of kind final-quote or close for that day.',
      },
    ]);
    await books.send([price('S', 'close', '100')]);
    expect(books.standing('collateral-cover')).toMatchObject([{ deposited: '7000', complete: true }]);
    expect(books.standing('alert')).toEqual([]);
  });

  it('waits for its instrument', async () => {
    const books = await run([holding('S', '100')]);
    expect(books.standing('collateral-value')).toMatchObject([{ status: 'no-price', reportsToJasdec: null }]);
    expect(books.standing('alert')).toMatchObject([{ code: 'unknown-instrument', participant: 'A' }]);
  });

  it('waits for nothing if it is ineligible', async () => {
    const books = await run([instrument('W', 'covered-warrant'), holding('W', '100')]);
    expect(books.published).toMatchObject([{ status: 'ineligible', reason: 'kind' }, { complete: true }]);
  });

  it("follows the Exchange's own price for the Exchange's purposes only", async () => {
    const messages = [
      instrument('S', 'stock'),
      price('S', 'close', '1000'),
      directive('500', { security: 'S' }),
    ];
    messages.push(ratio('stock', '60'), holding('S', '10'), holding('S', '10', clearingFund));
    // 1,000 × 60% × 10, and 500 × 10.
    expect(await valuesOf(messages)).toMatchObject([
      { purpose: 'clearing-fund', value: '6000', formula: '1,000 × 60% = 600; 600 × 10 = 6,000' },
      { purpose: 'participant-bond', value: '5000' },
    ]);
  });
});

describe("JSCC's ratios", () => {
  const bands = [
    ratio('government-bond', '99', { maxYears: '0.5' }),
    ratio('government-bond', '97', { maxYears: '5' }),
    ratio('government-bond', '95', { maxYears: '10' }),
    ratio('government-bond', '90'),
  ];
  const held = (maturityDate?) => [
    instrument('G', 'government-bond', { maturityDate }),
    price('G', 'jsda-average', '100'),
    holding('G', '100', clearingFund),
  ];

  // A face of 100 at par is worth its ratio.
  it.each([
    ['2026-12-03', '99'],
    ['2026-12-04', '97'],
    ['2031-06-03', '97'],
    ['2031-06-04', '95'],
    ['2036-06-03', '95'],
    ['2036-06-04', '90'],
    [undefined, '90'],
  ])('put a bond maturing on %s at %s%%', async (maturityDate, value) => {
    expect(await valuesOf([...held(maturityDate), ...bands])).toMatchObject([
      { value, rule: 'JSCC-BR 16(4)' },
    ]);
  });

  it.each([
    ['2026-06-03', '96'],
    ['2026-06-04', '97'],
  ])('changed from %s give %s on 3 June', async (date, value) => {
    const change = ratio('government-bond', '96', { maxYears: '5', date });
    expect(await valuesOf([...held('2030-01-01'), ...bands, change])).toMatchObject([{ value }]);
  });

  it("never fall back on the Exchange's, another purpose's or a band that is too short", async () => {
    const elsewhere = ratio('government-bond', '90', { purpose: 'settlement-facilitation' });
    const books = await run([...held('2040-01-01'), ...bands.slice(0, 3), elsewhere]);
    expect(books.standing('collateral-value')).toMatchObject([{ status: 'no-ratio', value: '0' }]);
    expect(books.standing('alert')).toMatchObject([{ code: 'missing-ratio', ref: 'clearing-fund' }]);
  });

  it('do not bring back an excluded security', async () => {
    const messages = [...held(), ...bands, event('G', 'acceleration', '2026-06-01')];
    expect(await valuesOf(messages)).toMatchObject([{ status: 'ineligible', reason: 'acceleration' }]);
  });

  it("are not used for the Exchange's purposes, and an alert says so", async () => {
    const stray = ratio('stock', '10', { purpose: 'participant-bond' });
    const books = await run([instrument('S', 'stock'), price('S', 'close', '100'), holding('S', '1'), stray]);
    expect(books.standing('collateral-value')).toMatchObject([{ value: '70' }]);
    expect(books.standing('alert')).toMatchObject([{ code: 'ratio-not-used' }]);
  });
});

describe('Appendix 5 to 7', () => {
  const everyKindIn = async (purpose) =>
    valuesOf(
      INSTRUMENT_KINDS.flatMap((kind) => [
        instrument(kind, kind),
        price(kind, 'close', '100'),
        holding(kind, '1', { purpose }),
      ]),
    );

  it.each(['participant-bond', 'security-money'])('keep %s at JASDEC, but for two kinds', async (purpose) => {
    expect((await everyKindIn(purpose)).filter(({ custodian }) => custodian !== 'JASDEC')).toMatchObject([
      { security: 'covered-warrant', custodian: null },
      { security: 'government-bond', custodian: 'BOJ' },
    ]);
  });

  it.each(['when-issued-margin', 'clearing-fund'])('name no custodian for %s', async (purpose) => {
    expect(new Set((await everyKindIn(purpose)).map(({ custodian }) => custodian))).toEqual(new Set([null]));
  });

  it('name none for an unlisted investment security', async () => {
    const messages = [
      instrument('R', 'investment-security'),
      price('R', 'fund-price', '100'),
      holding('R', '1'),
    ];
    expect(await valuesOf(messages)).toMatchObject([{ value: '70', custodian: null }]);
  });

  it('ask for reports on domestic equity and funds deposited with the Exchange', async () => {
    const reported = async (purpose) =>
      (await everyKindIn(purpose)).filter((value) => value.reportsToJasdec).map(({ security }) => security);
    expect(await reported('security-money')).toEqual([
      'bond-investment-trust',
      'investment-security',
      'investment-trust',
      'preferred-equity',
      'stock',
      'trust-certificate',
    ]);
    expect(await reported('clearing-fund')).toEqual([]);
  });

  it("ask for none on a foreign company's stock", async () => {
    const messages = ['JP0000000000', 'US0000000002'].flatMap((isin) => [
      instrument(isin, 'stock'),
      holding(isin, '1'),
    ]);
    expect(await valuesOf(messages)).toMatchObject([{ reportsToJasdec: true }, { reportsToJasdec: false }]);
  });
});
