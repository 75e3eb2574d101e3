import { join } from 'node:path';
import { Overrides } from '@kessai/files';
import { payment, sourceOf, withFiles } from '../testing/results';
import { workbookOf } from '../testing/workbook';
import { readBill } from './bill';
import { findings } from './findings';
import { reconcile } from './reconcile';

// A pays 3,000 on D1 and 2,000 on D2.
const OURS = [payment(), payment({ ref: 'D2', amount: '2000' })];
const HEADER = '発生日,参加者コード,決済番号,費目,請求額（円）';
const line = (ref, amount, kind = '遅延損害金') => `2026/6/5,A,${ref},${kind},${amount}`;
const [FIRST, SECOND] = [line('D1', 3000), line('D2', 2000)];
const RIGHT = [HEADER, FIRST, SECOND].join('\n');

async function check(bill: string[] | Uint8Array, ours = OURS, overrides?: Overrides) {
  const content = Array.isArray(bill) ? bill.join('\n') : bill;
  const read = await withFiles({ bill: content }, (folder) => readBill(join(folder, 'bill'), { overrides }));
  return findings(await reconcile(sourceOf(ours), read, {}));
}

describe('a right bill agrees', () => {
  test.each<[string, string[] | Uint8Array]>([
    ['full-width letters', [HEADER, FIRST.replace('A', 'Ａ'), SECOND]],
    ["Excel's guard round a ref", [HEADER, line('"=""D1"""', 3000), SECOND]],
    ['ditto marks', [HEADER, FIRST, '〃,〃,D2,同上,2000']],
    [
      'a direction under 区分',
      ['日付,参加者,決済番号,区分,金額', line('D1', 3000, '支払'), line('D2', 2000, '支払')],
    ],
    ['a kind under 区分', [RIGHT.replace('費目', '区分')]],
    ['a kind and a direction', [`${HEADER},区分`, `${FIRST},支払`, `${SECOND},支払`]],
    ['基準日 and 金額（税込）', [RIGHT.replace('発生日', '基準日').replace('請求額（円）', '金額（税込）')]],
    ['thousands of yen', [HEADER.replace('（円）', ''), line('D1', 3), line('D2', 2), '（単位：千円）']],
    ['a summary above', ['請求書', '日付,2026/7/1,請求金額,5000', '請求書番号,12,前回請求額,800', RIGHT]],
    ['a table of summary above', ['日付,請求金額', '2026/7/1,5000', '明細', RIGHT]],
    ['a cover with a header', workbookOf({ 表紙: '日付,請求金額\n2026/7/1,5000', 明細: RIGHT })],
    ['a cover of labels', workbookOf({ 表紙: '日付,2026/7/1\nご請求金額,5000円', 明細: RIGHT })],
    ['a merged date', workbookOf({ 明細: [HEADER, FIRST, ',A,D2,遅延損害金,2000'].join('\n') }, 'A2:A3')],
    ...[
      '合計金額,,,,5000',
      '6月計,,,,5000',
      ',,,,5000',
      ',A,,合計,5000',
      '※▲は貴社の受取を示します。\n以上',
      'お支払期限,2026/7/31',
    ].map((foot): [string, string[]] => [foot, [RIGHT, foot]]),
  ])('with %s', async (_, bill) => expect(await check(bill)).toContain('The bill agrees. Of 2 charges'));

  test('with 特別遅延違約金', async () => {
    const ours = [payment({ kind: 'special-delay-penalty' })];
    expect(await check([HEADER, line('D1', 3000, '特別遅延違約金')], ours)).toContain('The bill agrees.');
  });

  test('with tax, which is said not to be compared', async () => {
    const text = await check([
      'ご請求金額：5500円',
      RIGHT,
      '小計,,,,5000',
      line('', 500, '消費税'),
      '合計,,,,5500',
    ]);
    expect(text).toMatch(/The bill agrees[^]*adds ¥500 of tax/);
  });

  test('in a layout that options describe', async () => {
    const overrides = new Overrides(
      [
        ['Trade', 'ref'],
        ['Due', 'amount'],
      ],
      [['date', '2026-06-05']],
    );
    expect(await check(['Trade\tDue', 'D1\t3000', 'D2\t2000', 'Total\t5000'], OURS, overrides)).toContain(
      'The bill agrees.',
    );
  });
});

describe('a bill whose lines are right and whose total is not differs', () => {
  test.each<[string, string[] | Uint8Array]>([
    ['below', [RIGHT, '合計,,,,6000']],
    ['with no label', [RIGHT, ',,,,6000']],
    ['under another heading', [`${HEADER},備考`, FIRST, SECOND, '合計,,,,,6000']],
    ['in a note', [RIGHT, '※ご請求金額：6000円']],
    ['in a sentence', [RIGHT, 'ご請求金額は6000円です。']],
    ['above', ['日付,2026/7/1,請求金額,6000', RIGHT]],
    ['in a table above', ['日付,請求金額', '2026/7/1,6000', RIGHT]],
    ['on a cover', workbookOf({ 表紙: '日付,請求金額\n2026/7/1,6000', 明細: RIGHT })],
    ['on a cover of labels', workbookOf({ 表紙: '合計,6000', 明細: RIGHT })],
  ])('%s', async (_, bill) => {
    expect(await check(bill)).toMatch(/The total is 6,000, but its lines come to 5,000[^]*The bill differs/);
  });
});

describe('a credit', () => {
  const payout = payment({
    kind: 'delay-compensation-payout',
    ref: 'D2',
    amount: '2000',
    payer: 'JSCC',
    payee: 'A',
  });
  const bySign = ['date,participant,ref,amount', '2026/6/5,A,D1,3000', '2026/6/5,A,D2,▲2000', 'Total,,,1000'];
  const byWord = [
    'date,participant,ref,区分,amount',
    line('D1', 3000, '支払'),
    line('D2', 2000, '受取'),
    '合計,,,,1000',
  ];

  test.each([[bySign], [byWord]])(
    'agrees with what we receive, and never with what we pay: %j',
    async (bill) => {
      expect(await check(bill, [payment(), payout])).toContain('The bill agrees.');
      // 3,000 − 2,000 against 3,000 + 2,000.
      expect(await check(bill)).toMatch(/it is a credit, and we have a charge[^]*Billed ¥1,000, ours ¥5,000/);
    },
  );

  test('differs where a payer is named', async () => {
    expect(await check(['date,payer,amount,区分', '2026/6/5,A,3000,返金'], [payment()])).toContain(
      'it is a credit',
    );
  });

  test('differs among charges, even if they are outside the period', async () => {
    const bill = [HEADER, line('D1', '▲3000'), SECOND.replace('6/5', '6/8')].join('\n');
    const read = await withFiles({ bill }, (folder) => readBill(join(folder, 'bill')));
    const ours = sourceOf([payment(), payment({ ref: 'D2', amount: '2000', date: '2026-06-08' })]);
    expect(findings(await reconcile(ours, read, { until: '2026-06-05' }))).toContain('it is a credit');
  });

  test.each([
    [['date,participant,ref,amount', '2026/6/5,A,D1,-3000', '2026/6/5,A,D2,2000', 'Total,,,-1000']],
    [[byWord[0], line('D1', -3000, '支払'), line('D2', 2000, '受取'), '合計,,,,-1000']],
    [[byWord[0], line('D1', 3000, '支払'), line('D2', -2000, '受取'), '合計,,,,1000']],
  ])('agrees under any one convention of signs: %j', async (bill) => {
    expect(await check(bill, [payment(), payout])).toContain('The bill agrees.');
    expect(await check(bill)).toContain('The bill differs.');
  });
});

describe('a bill with all its charges below zero', () => {
  test('agrees, and the findings say how it was taken', async () => {
    const bill = ['ご請求金額,5000', HEADER, line('D1', '▲3000'), line('D2', -2000), '合計,,,,-5000'];
    expect(await check(bill)).toMatch(/The bill agrees[^]*Billed ¥5,000[^]*signs were turned/);
    expect(await check([HEADER, line('D1', -3000), '合計,,,,3000'], [payment()])).toContain(
      'The bill agrees.',
    );
  });

  test('has its wrong amount explained', async () => {
    expect(await check([HEADER, line('D1', -1000), line('D2', -2000)])).toContain('it charges 1 day');
  });
});

test('a bill of over 250,000 lines is refused', async () => {
  await expect(check([`date,amount${'\n2026-06-05,1'.repeat(250_001)}`])).rejects.toThrow(
    'over 250,000 lines',
  );
}, 60_000);

test('a subtotal under each of 5,000 lines is checked within the time of a test', async () => {
  const lines = Array.from({ length: 5_000 }, () => `${line('D1', 1)}\n小計,,,,1`);
  expect(await check([HEADER, ...lines], [payment({ amount: '5000' })])).toContain('The bill agrees.');
});

test.each<[string[] | Uint8Array, string]>([
  [[`${HEADER},区分`, `${FIRST},取消`], '区分 is "取消", which is neither'],
  [['発生日,決済番号,手数料', '2026/6/5,D1,5'], '--column HEADING=field'],
  [[`${HEADER},区分`, `${line('D1', '▲3000')},受取`, `${SECOND},受取`], 'repeat that or undo it'],
  [[RIGHT, '振込手数料,,,,440'], 'line 4: 発生日 is "振込手数料"'],
  [workbookOf({ 明細: [HEADER, FIRST, line('D2', '')].join('\n') }, 'E2:E3'), 'merged with the row above'],
  [workbookOf({ A: RIGHT, B: RIGHT }), 'on several sheets'],
  [workbookOf({ 注記: '単位：千円', 明細: RIGHT.replace('（円）', '') }), 'line 1 of the sheet "注記"'],
])('a bill that cannot be read for certain is refused: %#', async (bill, cause) => {
  await expect(check(bill)).rejects.toThrow(cause);
});
