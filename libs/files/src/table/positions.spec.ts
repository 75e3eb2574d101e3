import { templateFor } from '../template';
import { readFiles } from '../testing';
import { POSITION_TYPES } from './position-headings';

const read = (header: string, row: string, name = 'a.csv') => readFiles({ [name]: `${header}\n${row}\n` });
const TRADE = ['約定番号,参加者,銘柄コード,売買,枚数,約定単価,取引日', 'T1,A,NKF,売,2,38000,2026/6/1'];

it.each([
  [
    '銘柄コード,銘柄名,種類,乗数,取引最終日,原資産コード,プット・コール区分,権利行使価格',
    'OP1,X,有価証券オプション,100,2026/6/11,7203.T,プット,"2,400"',
    { type: 'derivative', kind: 'stock-option', underlying: '7203', right: 'put', strike: '2400' },
  ],
  [
    'Code,Kind,Contract Size,Last Trading Day,Delivery Date,Notional Coupon',
    'JB,jgb-future,1000000,2026/6/15,2026/6/22,3%',
    { type: 'derivative', deliveryDate: '2026-06-22', notionalCoupon: '3' },
  ],
  [
    '参加者,口座,コード,日付,転売・買戻数量',
    'A,C1,NKF,2026/6/1,2',
    { type: 'close-out', account: 'C1', quantity: '2' },
  ],
  [
    '移管番号,移管日,コード,移管元,移管先,買建玉,売建玉',
    'X1,2026/6/1,NKF,,B,3,',
    { type: 'position-transfer', to: 'B', long: '3', short: '0' },
  ],
  [
    '参加者,コード,権利行使日,権利行使数量,権利放棄数量,割当数量',
    'A,OP1,2026/6/11,1,2,3',
    { type: 'exercise-notice', account: 'own', exercised: '1', declined: '2', assigned: '3' },
  ],
  ['参加者,コード,受渡銘柄,枚数', 'A,JB,G1,2', { type: 'futures-tender', bond: 'G1', quantity: '2' }],
  [
    `${TRADE[0]},口座,新規返済区分,ギブアップ先,清算価格`,
    `${TRADE[1]},C1,転売,G,38100`,
    { type: 'trade', quantity: '2', price: '38000', account: 'C1', closing: true, givenUpTo: 'G' },
  ],
  [`${TRADE[0]},Open/Close`, `${TRADE[1]},Open`, { type: 'trade', closing: false }],
  ['コード,日付,清算価格', 'NKF,2026/6/1,38100', { type: 'price', kind: 'settlement', value: '38100' }],
  ['コード,日付,SQ値', 'NK225,2026/6/12,"38,012.37"', { kind: 'final-settlement', value: '38012.37' }],
])('reads a table headed %s', async (header, row, fields) => {
  expect(await read(header, row)).toMatchObject({ messages: [fields], refusals: [] });
});

it("takes common headings for close-outs only by the file's name", async () => {
  const table = ['participant,security,date,quantity', 'A,NKF,2026/6/1,2'] as const;
  expect((await read(...table)).refusals).toMatchObject([{ code: 'missing-column' }]);
  expect((await read(...table, 'close-outs.csv')).messages).toMatchObject([{ type: 'close-out' }]);
});

it('names the column that a table of positions lacks', async () => {
  const { refusals } = await read('移管日,コード,移管先,買建玉', '2026/6/1,NKF,B,3');
  expect(refusals[0]?.message).toContain('no column for transferId, which position-transfer needs');
});

it("refuses a tendered bond's code that has lost its zeros", async () => {
  expect((await read('参加者,コード,受渡銘柄,枚数', 'A,JB,3570067,2')).refusals).toMatchObject([
    { field: 'bond' },
  ]);
});

it.each(['trade' as const, ...POSITION_TYPES])('heads the template of %s in Japanese', async (type) => {
  const japanese = templateFor(type, { japanese: true });
  expect(japanese.split('\n')[0]).toMatch(/^\ufefftype,[^a-z]+$/);
  const [one, other] = [
    await readFiles({ 'a.csv': japanese }),
    await readFiles({ 'a.csv': templateFor(type) }),
  ];
  expect([one.messages.length, one.messages]).toEqual([1, other.messages]);
});
