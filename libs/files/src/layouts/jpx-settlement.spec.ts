import iconv from 'iconv-lite';
import { Overrides } from '../table/overrides';
import { readFiles } from '../testing';

// JPX's layout, with made-up prices of Monday 2026-06-01.
const ENGLISH = [
  '"＊ Sorted by product, then by month.",,,,,,,,,,,',
  'Issue Code,Issue Name,Put／Call,Contract Month,Strike Price,Settlement Price,Theoretical Price,Underlying Price,Volatility ,Interest Rate,Days until Maturity,Underlying Name',
];
const JAPANESE = [
  '＊ 商品、限月の順です。,,,,,,,,,,,',
  '銘柄コード,銘柄名称,PUT/CAL,限月,権利行使価格,清算価格,理論価格,原資産価格,ボラティリティ,金利,残日数,原資産名称',
];
const row = (code: string, name: string, price: string, daysLeft: number | '' = ''): string =>
  `${code},${name},,202606,${name.split('_')[3]?.replace(/[A-Z]$/, '') ?? ''},${price},1,2,,0.5,${daysLeft},Index`;
/** Its quotation is on 12 June, in 11 days. */
const FUTURE = row('161060018', 'FUT_225_260611', '41000', 11);

const read = (rows: string[], name = 'rb20260601.csv', options = {}, head = ENGLISH) =>
  readFiles({ [name]: iconv.encode([...head, ...rows].join('\r\n'), 'cp932') }, options);

describe("JPX's settlement prices", () => {
  it.each([[ENGLISH], [JAPANESE]])('give a contract and its price', async (head) => {
    const { messages, refusals } = await read([FUTURE], undefined, {}, head);
    const security = '161060018';
    expect(refusals).toEqual([]);
    expect(messages).toMatchObject([
      {
        ...{ type: 'derivative', security, kind: 'index-future', multiplier: '1000' },
        ...{ lastTradingDate: '2026-06-11', underlying: 'NK225' },
      },
      { type: 'price', security, date: '2026-06-01', kind: 'settlement', value: '41000' },
    ]);
  });

  it.each([
    ['FUT_225M_260611', { kind: 'index-future', multiplier: '100', underlying: 'NK225' }],
    ['FUT_225MC_260611', { multiplier: '10' }],
    ['FUT_TPX_260611', { multiplier: '10000', underlying: 'TOPIX' }],
    ['FUT_TPXM_260611', { multiplier: '1000', underlying: 'TOPIX' }],
    // The 20th is a Sunday, and three holidays follow it.
    ['FUT_JBL_260911', { kind: 'jgb-future', deliveryDate: '2026-09-24', notionalCoupon: '6' }],
    ['FUT_JBM_260615', { multiplier: '1000000', deliveryDate: '2026-06-22', notionalCoupon: '3' }],
    ['FUT_JBLM_260612', { kind: 'mini-jgb-future', multiplier: '100000', underlying: '161060001' }],
    ['CAL_225_260611_41000', { kind: 'index-option', multiplier: '1000', right: 'call', strike: '41000' }],
    ['PUT_225M_260604_40875', { multiplier: '100', right: 'put', lastTradingDate: '2026-06-04' }],
    ['PUT_TPX_260611_2900', { kind: 'index-option', multiplier: '10000', underlying: 'TOPIX' }],
    // The options of July and September are on September's future, and January's on that of March.
    ['CAL_JBL_260630_133.50', { kind: 'jgb-future-option', strike: '133.5', underlying: '161090001' }],
    ['CAL_JBL_260831_133.50', { multiplier: '1000000', underlying: '161090001' }],
    ['CAL_JBL_341229_133.50', { underlying: '160030001' }],
    ['PUT_285A_260611_2400', { kind: 'stock-option', underlying: '285A' }],
  ])('have the terms of %s', async (name, terms) => {
    expect((await read([row('100000001', name, '5')])).messages[0]).toMatchObject(terms);
  });

  it('count and name the products that are passed over', async () => {
    const others = ['FUT_GLD_260625', 'CAL_400_260611_25000', 'FUT_GLD_RS'].map((name) =>
      row('1A', name, '9'),
    );
    const { messages, notices, refusals } = await read([...others, FUTURE]);
    expect([messages.length, refusals]).toEqual([2, []]);
    expect(notices).toContain(
      'rb20260601.csv: 3 rows skipped for a product that Kessai does not settle: GLD, 400 (the first is line 3).',
    );
  });

  it('give no terms that they cannot know, and say what they assume', async () => {
    const { messages, notices } = await read([
      row('300000001', 'CAL_9001_260611_1250A', '30'),
      row('300000002', 'CAL_9001_260611_2500', '0'),
    ]);
    expect(messages).toMatchObject([
      { type: 'price', security: '300000001' },
      { type: 'derivative', security: '300000002' },
    ]);
    expect(notices.join()).toMatch(/1 row of adjusted series.*1 row with no settlement price.*100 shares/);
  });

  it.each([
    [row('1', 'FUT_225_261311', '5'), 'Issue Name'],
    [row('1', 'CAL_225_260611', '5'), 'Issue Name'],
    [row('1', '', '5'), 'Issue Name'],
    [row('1.61E+08', 'FUT_225_260611', '5'), 'Issue Code'],
    [row('161060018', 'FUT_225_260611', 'x'), 'Settlement Price'],
  ])('refuse %s, and go on', async (bad, column) => {
    const other = row('161090018', 'FUT_225_260910', '41100');
    expect(await read([bad, other])).toMatchObject({ refusals: [{ line: 3, column }], messages: [{}, {}] });
  });
});

describe("the day of JPX's settlement prices", () => {
  it.each([
    FUTURE,
    row('161060001', 'FUT_JBL_260615', '130', 21),
    row('120000001', 'CAL_JBL_260630_133.50', '1', 29),
    row('300000002', 'CAL_9001_260611_2500', '1', 10),
  ])('is counted back from %s in a file that was renamed', async (line) => {
    const { messages, notices } = await read([line], 'today.csv');
    expect(messages[1]).toMatchObject({ date: '2026-06-01' });
    expect(notices.join()).toContain('prices of 2026-06-01, after the days');
  });

  it("is not a name's that the contents contradict, unless the user says so", async () => {
    const { messages, refusals } = await read([FUTURE], 'rb20260602.csv');
    expect(messages).toEqual([]);
    expect(refusals[0]?.message).toMatch(
      /of 2026-06-01 by "Days until Maturity" on line 3, but of 2026-06-02/,
    );
    const overrides = new Overrides([['Days until Maturity', '']], []);
    expect((await read([FUTURE], 'rb20260602.csv', { overrides })).messages[1]?.date).toBe('2026-06-02');
  });

  it('is asked for if nothing gives it', async () => {
    const rows = [row('161060018', 'FUT_225_260611', '41000')];
    expect((await read(rows, 'a.csv')).refusals).toMatchObject([{ message: /--set date=/ }]);
    const overrides = new Overrides([], [['date', '2026-06-01']]);
    expect((await read(rows, 'a.csv', { overrides })).messages[1]?.date).toBe('2026-06-01');
  });

  it('needs a column where days were joined, and the contract may then come again', async () => {
    const next = row('161060018', 'FUT_225_260611', '41200', 10);
    const joined = await read([FUTURE, ...ENGLISH, next]);
    expect([joined.messages, joined.refusals[0]?.message]).toEqual([
      [],
      expect.stringContaining('another day'),
    ]);

    const dated = await read([`${FUTURE},2026/6/1`, `${next},2026/6/2`], 'a.csv', {}, [`${ENGLISH[1]},Date`]);
    expect(dated.messages.map(({ date }) => date)).toEqual([
      undefined,
      '2026-06-01',
      undefined,
      '2026-06-02',
    ]);
    expect(dated.warnings).toEqual([]);
  });
});
