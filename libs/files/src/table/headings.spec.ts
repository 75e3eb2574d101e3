import { Spellings } from '../spellings';
import { readFiles } from '../testing';

const csv = (...lines) => readFiles({ 'a.csv': lines.join('\n') });
const REQUIRED = '基準日,参加者,用途,所要額';
const ROW = '2026/6/1,A,清算基金,100';

describe('who typed a row', () => {
  it.each(['入力者', '登録者', '起票者', 'Entered by'])(
    'is under %s, and is no party or difference',
    async (heading) => {
      const read = await csv(`${REQUIRED},${heading}`, `${ROW},a`, `${ROW},佐藤`);
      expect(read).toMatchObject({ messages: [{ enteredBy: 'a' }, { enteredBy: '佐藤' }], warnings: [] });
      const spellings = new Spellings();
      for (const message of read.messages) spellings.add(message as any, { file: 'a.csv', line: 2 });
      expect(spellings.compare().warnings).toEqual([]);
    },
  );

  it('hides no other difference', async () => {
    expect((await csv(`${REQUIRED},入力者`, `${ROW},a`, `${ROW}0,a`)).warnings).toHaveLength(1);
  });

  it('is the likeliest of several people, and never 担当者', async () => {
    expect((await csv(`${REQUIRED},起票者,入力者`, `${ROW},a,b`)).messages).toMatchObject([
      { enteredBy: 'b' },
    ]);
    expect((await csv(`${REQUIRED},担当者`, `${ROW},a`)).messages[0]).not.toHaveProperty('enteredBy');
  });
});

it.each([
  [
    '決済番号,日付,参加者,受渡区分,コード,決済日,未決済数量,バイイン約定数量,バイイン約定値段',
    'D1,2026/6/9,A,渡方,7203,2026/6/1,0,100,2510',
    { boughtIn: '100', boughtInPrice: '2510' },
  ],
  ['約定番号,日付,未決済額面,申告決済日', 'T1,2026/6/1,50000,2026/6/3', { declaredDate: '2026-06-03' }],
  [
    '引渡票番号,コード,渡方,受方,数量,発行日,延長後期限',
    'S1,7203,A,B,100,2026/6/1,2026/6/30',
    { extendedTo: '2026-06-30' },
  ],
  ['コード,種類,日付,１株配当（円）', '7203,基準日,2026/9/30,12.5', { dividendPerShare: '12.5' }],
  [
    '約定番号,コード,渡方,受方,約定日,受渡日,額面,金額,銘柄割当',
    'T1,JGB1,A,B,2026/5/29,2026/6/1,50000,49900,第２回',
    { allocation: 'second' },
  ],
  [
    '当事者,scheme,照合期限日数,ネッティング対象口座',
    'A|B,pair-off,2,proprietary|customer',
    { deadlineDays: '2', netAccountTypes: ['proprietary', 'customer'] },
  ],
  [
    '当事者,適用開始日,カットオフタイム,scheme',
    'A|B,2026/6/1,15:00,ペアオフ',
    { date: '2026-06-01', cutOff: '15:00' },
  ],
  ['コード,日付,終値,1株配当', '7203,2026/6/1,2500,75', { type: 'price', value: '2500' }],
])('reads %s', async (header, row, fields) => {
  expect(await csv(header, row)).toMatchObject({ messages: [fields], refusals: [] });
});
