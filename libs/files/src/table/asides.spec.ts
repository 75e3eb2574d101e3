import { readFiles } from '../testing';

const HEADER = '基準日,参加者,用途,所要額';
const line = (participant, amount, purpose = '清算基金') => `2026/6/1,${participant},${purpose},${amount}`;
const table = (...rows) => readFiles({ 'a.csv': [HEADER, ...rows].join('\n') });
const [A, B, C] = [line('A', 100), line('B', 20), line('C', 3)];

describe('totals and notes', () => {
  it('are skipped and counted', async () => {
    const read = await readFiles({
      'a.csv':
        '日付,決済番号,参加者,受渡区分,銘柄コード,受渡日,未決済数量\n2026/6/1,D1,A,渡方,9999,2026/6/1,0\n合計,,,,,,0\n以上',
    });
    expect(read).toMatchObject({ messages: [{ obligationId: 'D1' }], refusals: [] });
    expect(read.notices).toEqual([
      'a.csv: 1 row skipped as a total (line 3).',
      'a.csv: 1 row skipped as a note (line 4).',
    ]);
  });

  it.each([
    [[A, B, '合　計,,,120']],
    [[A, B, ',,,120']],
    [[A, B, '【合計】,2件,,120']],
    [[A, B, 'Grand Total,,,¥120']],
    [[A, B, '合計：120円']],
    [[A, B, '合計,120']],
    [[A, B, line('合計', 120)]],
    [['合計,,,120', A, B]],
    [[A, '小計,,,100', B, '小計,,,20', '合計,,,120']],
    [[A, B, ',A 計,,100', ',B 計,,20', '総計,,,120']],
    [[A, '小計,,,100', HEADER, B, '小計,,,20', '合計,,,120']],
    [[A, B, '小計,,,120', '消費税(10%),,,12', '合計,,,132']],
    [[A, B, '(内消費税),,,10', '合計,,,120']],
    [[A, '※Bは暫定値', B, 'Printed by the back office', '作成：決済部']],
  ])('leave just the lines of %j', async (rows) => {
    const { messages, refusals } = await table(...rows);
    expect([messages.map(({ amount }) => amount), refusals]).toEqual([['100', '20'], []]);
  });

  it.each([
    [[A, B, '合計,,,121'], 4, 'is 121, but its lines come to 120'],
    [[A, B, ',,,20'], 4, 'come to 120'],
    [[A, B, '合計：100円'], 4, 'come to 120'],
    [['合計,,,100', A, B], 2, 'come to 120'],
    [[A, '小計,,,100', B, C, '小計,,,20'], 6, 'come to 23'],
    [[A, '小計,,,100', B, '小計,,,20', '合計,,,20'], 6, 'come to 120'],
    [[A, '小計,,,100', B, '小計,,,20', ',,,20'], 6, 'come to 120'],
    [[A, B, '消費税,,,12', '合計,,,130'], 5, 'come to 132'],
    [[A, B, '合計,,,#REF!'], 4, 'cannot be held against'],
  ])('refuse the total of %j, and keep the lines', async (rows, at, cause) => {
    const { messages, refusals } = await table(...rows);
    expect(refusals).toMatchObject([{ line: at, column: '所要額', message: expect.stringContaining(cause) }]);
    expect(messages).toHaveLength(rows.filter((row) => row.startsWith('2026')).length);
  });

  it('do not blame a total for a line that is refused', async () => {
    expect((await table(A, line('B', '2O'), '合計,,,120')).refusals).toMatchObject([{ line: 3 }]);
  });

  it.each([
    [[A, '【取消分】', B]],
    [[A, '2026年6月1日']],
    [[A, '2026/6/1;B;清算基金;20']],
    [[A, '振込手数料,,,440']],
    [[A, ',山田証券,清算基金,']],
  ])('are not what %j has, which is refused', async (rows) =>
    expect((await table(...rows)).refusals).toMatchObject([{ line: 3 }]),
  );

  it('are not a last row with few cells that can be read', async () => {
    const text =
      'tradeId,security,deliverer,receiver,face,amount,tradeDate,settlementDate,cancelled\n取引1,,,,,,,,true';
    expect((await readFiles({ 'a.csv': text })).messages).toMatchObject([
      { tradeId: '取引1', cancelled: true },
    ]);
  });

  it('are not rows that only have such a word', async () => {
    expect((await table(line('TAX', 1), line('山田会計', 2), line('TOTAL-1', 3))).messages).toHaveLength(3);
    const { messages } = await readFiles({ 'a.csv': 'participant,name\nA,設計 合計\n山田証券,\n以上,' });
    expect(messages.map(({ participant }) => participant)).toEqual(['A', '山田証券']);
  });
});

describe('a ditto mark', () => {
  it('takes the value of the line above, past a subtotal', async () => {
    const { messages, refusals } = await table(
      A,
      '〃,同上,信認金,20',
      '小計,,,120',
      '〃,B,〃,〃',
      '合計,,,140',
    );
    expect(refusals).toEqual([]);
    expect(messages.slice(1)).toMatchObject([
      { date: '2026-06-01', participant: 'A', purpose: 'participant-bond', amount: '20' },
      { date: '2026-06-01', participant: 'B', purpose: 'participant-bond', amount: '20' },
    ]);
  });

  it.each([[[]], [[line('A', '1,000')]]])(
    'is refused with no line above that can be read: %j',
    async (above) => {
      const { messages, refusals } = await table(...above, line('〃', 1));
      expect(messages).toEqual([]);
      expect(refusals.at(-1)).toMatchObject({
        column: '参加者',
        message: expect.stringContaining('the value above'),
      });
    },
  );
});

describe('one key on two rows', () => {
  it('gets a warning that names both lines', async () => {
    const { messages, warnings } = await table(A, B, line('A', 30));
    expect(messages).toHaveLength(3);
    expect(warnings).toEqual([
      expect.stringContaining(
        'a.csv: lines 2 and 4 differ, but are the same collateral-requirement (participant "A", purpose "clearing-fund", date "2026-06-01")',
      ),
    ]);
  });

  it('is found across 5,000 other keys, of which none is taken for another', async () => {
    const others = Array.from({ length: 5_000 }, (_, n) => line(`P${n}`, n));
    expect((await table(A, ...others, line('A', 30))).warnings).toEqual([
      expect.stringContaining('lines 2 and 5003'),
    ]);
  });

  it('gets one where they differ only in a column that is not read', async () => {
    const { warnings } = await readFiles({ 'a.csv': `${HEADER},口座\n${A},1\n${A},2` });
    expect(warnings).toHaveLength(1);
  });

  it('gets none for a copy, a cancellation, a correction after a tick, or another file', async () => {
    const rate = (value, cancelled = '') => `reference-rate,2026-06-01,${value},,${cancelled}`;
    const rows = [rate(1), rate(1), rate('', 'true'), rate(2), 'clock,,,2026-06-01 17:00,', rate(3)];
    const header = 'type,date,rate,time,cancelled';
    const read = await readFiles({ 'a.csv': [header, ...rows].join('\n'), 'b.csv': `${header}\n${rate(4)}` });
    expect([read.messages.length, read.warnings]).toEqual([7, []]);
  });
});
