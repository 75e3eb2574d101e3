import { templateFor } from '../template';
import { readFiles } from '../testing';
import { MEMBERSHIP_HEADINGS } from './membership-headings';

const csv = (name: string, ...lines: string[]) => readFiles({ [name]: lines.join('\n') });

it.each([
  [
    '参加者,基準日,業態,資本金(百万円),純財産額(百万円),自己資本規制比率(%),連結自己資本規制比率,他社清算',
    'A,2026/6/1,金融商品取引業者,300,△20,250.5%,210%,○',
    {
      type: 'financial-report',
      firm: 'securities-firm',
      capital: '300000000',
      netAssets: '-20000000',
      ratio: '250.5',
      consolidatedRatio: '210',
      agent: true,
    },
  ],
  [
    '不履行参加者,清算資格,不履行発生日,損失額(億円),暫定',
    'D,現物,2026/6/1,12,はい',
    { type: 'default-loss', qualification: 'cash', amount: '1200000000', provisional: true },
  ],
  ['破綻参加者,財源,金額', 'D,信認金,"3,000,000"', { type: 'default-resource', source: 'exchange-deposit' }],
  [
    '参加者,財源,清算資格,金額',
    'D,清算基金,指数先物等,1',
    { type: 'default-resource', source: 'clearing-fund', qualification: 'index-futures' },
  ],
  ['Defaulter,Qualification,Survivor,Weight', 'D,Cash,A,0.5', { type: 'default-share', member: 'A' }],
  ['回収番号,不履行参加者,回収日,回収額', 'R1,D,2026/6/29,5', { type: 'default-recovery', amount: '5' }],
  ['コード,種類,上場株式数(千株)', '7203,株式,15', { type: 'instrument', listedQuantity: '15000' }],
  ['参加者,関係会社', 'A,P|B', { type: 'participant', affiliates: ['B', 'P'] }],
  [
    'participant,purpose,date,amount,source',
    'A,clearing-fund,2026/6/1,5,JSCC',
    { type: 'collateral-requirement' },
  ],
])('reads %s', async (header, row, fields) => {
  expect(await csv('a.csv', header, row)).toMatchObject({ messages: [fields], refusals: [] });
});

it('reads a weight in percent as the fraction that it is', async () => {
  const rows = ['D,現物,A,62.5%', 'D,現物,B,１２．５％', 'D,現物,C,0.25', 'D,現物,E,half%'];
  expect(await csv('a.csv', '不履行参加者,清算資格,負担参加者,負担割合', ...rows)).toMatchObject({
    messages: [{ weight: '0.625' }, { weight: '0.125' }, { weight: '0.25' }],
    refusals: [{ message: expect.stringContaining('half%') }],
  });
});

it.each([
  ['D,清算基金,"1,000,000円"', ['1000000', '5000000'], 0],
  ['D,清算基金,1億円', ['5000000'], 1],
  ['Defaulter,Source,"1,000円"', ['5000000000'], 0],
])('tells a first line from a row of units: %s', async (first, amounts, refused) => {
  const { messages, refusals } = await csv(
    'a.csv',
    '不履行参加者,財源,金額',
    first,
    'D,決済保証準備金,5000000',
  );
  expect(messages).toMatchObject(amounts.map((amount) => ({ amount })));
  expect(refusals).toHaveLength(refused);
});

it('goes by the header where the name has another type in it', async () => {
  const read = await csv('participant-weights.csv', 'participant,qualification,member,weight', 'D,cash,A,1');
  expect(read.messages).toMatchObject([{ type: 'default-share' }]);
});

it.each([
  ['default-losses.csv', 'participant,date,amount', 'qualification, which default-loss needs'],
  ['a.csv', 'participant,date,amount', 'purpose, which collateral-requirement needs'],
  ['a.csv', 'participant,date,capital,netAssets', 'firm, which financial-report needs'],
])('says what %s lacks with %s', async (name, header, says) => {
  const { refusals } = await csv(name, header, 'D,2026/6/1,5');
  expect(refusals).toMatchObject([{ message: expect.stringContaining(says) }]);
});

it.each(Object.keys(MEMBERSHIP_HEADINGS))('reads the templates of %s alike', async (type: any) => {
  const read = await readFiles({
    'a.csv': templateFor(type),
    'b.csv': templateFor(type, { japanese: true }),
  });
  expect(read).toMatchObject({ messages: [{ type }, read.messages[0]], refusals: [], warnings: [] });
});
