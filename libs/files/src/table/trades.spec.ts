import { templateFor } from '../template';
import { readFiles } from '../testing';
import { Overrides } from './overrides';

const HEADER = '約定番号,参加者,銘柄コード,売買,約定数量,約定単価,約定日,受渡日';
const ROW = 'T1,A,7203,買,"1,000",2500,2026/6/1,2026/6/3';
const TRADE = {
  ...{ type: 'trade', tradeId: 'T1', participant: 'A', security: '7203', side: 'buy' },
  ...{ quantity: '1000', price: '2500', tradeDate: '2026-06-01', settlementDate: '2026-06-03' },
};
const read = (text: string, name = 'a.csv', options = {}) => readFiles({ [name]: text }, options);

describe('trades', () => {
  it.each([
    HEADER,
    'Trade ID,Participant,Code,Buy/Sell,Qty,Execution Price,Trade Date,Settlement Date',
    '約定No.,参加者コード,コード,売買区分,株数,約定値段,約定年月日,受渡年月日',
  ])('are read under %s', async (header) => {
    expect(await read(`${header}\n${ROW}\n`)).toMatchObject({ messages: [TRADE], refusals: [], notices: [] });
  });

  it.each(['買 売', '買付 売付', '買い 売り', 'B S', 'Buy Sell'])('have the sides %s', async (words) => {
    const rows = words.split(' ').map((word) => ROW.replace('買', word));
    const { messages } = await read([HEADER, ...rows].join('\n'));
    expect(messages.map(({ side }) => side)).toEqual(['buy', 'sell']);
  });

  it('have an account and a mark for the same day', async () => {
    const { messages } = await read(`${HEADER},当日取引,口座\n${ROW},○,自己\n`);
    expect(messages).toEqual([{ ...TRADE, sameDay: true, account: '自己' }]);
  });

  it('take their participant from --set, as the refusal says', async () => {
    const own = `${HEADER.replace('参加者,', '')}\n${ROW.replace('A,', '')}\n`;
    expect((await read(own)).refusals[0]?.message).toContain('--set participant=');
    const overrides = new Overrides([], [['participant', 'A']]);
    expect((await read(own, 'a.csv', { overrides })).messages).toEqual([TRADE]);
  });

  it('need no type in JSON whose file is named for them', async () => {
    expect((await read(JSON.stringify({ ...TRADE, type: undefined }), 'trades.jsonl')).messages).toEqual([
      TRADE,
    ]);
  });

  it('are given no made-up id', async () => {
    const { refusals } = await read(`${HEADER.replace('約定番号,', '')}\n${ROW.replace('T1,', '')}\n`);
    expect(refusals[0]?.message).toContain('an id of its own');
  });

  it('have a template in Japanese too', async () => {
    const japanese = templateFor('trade', { japanese: true });
    expect(japanese).toMatch(/売買,.*約定数量,約定単価,約定日,受渡日/);
    expect((await read(japanese)).messages).toEqual((await read(templateFor('trade'))).messages);
  });
});

describe("a trade's amount", () => {
  it('is left out, with one warning, where 受渡金額 has commission in it', async () => {
    const { messages, warnings } = await read(`${HEADER},受渡金額\n${ROW},2500550\n${ROW},2500550\n`);
    expect(messages).toEqual([TRADE, TRADE]);
    expect(warnings).toEqual([expect.stringContaining('is 2,500,550, but price × quantity is 2,500,000')]);
  });

  it('comes from 約定代金 where there are both', async () => {
    const both = await read(`${HEADER},受渡金額,約定代金\n${ROW},2500550,2500000\n`);
    expect(both).toMatchObject({ messages: [{ amount: '2500000' }], warnings: [] });
  });

  it('is taken when the user names the column, with a notice', async () => {
    const overrides = new Overrides([['受渡金額', 'amount']]);
    const named = await read(`${HEADER},受渡金額\n${ROW},2500550\n`, 'a.csv', { overrides });
    expect(named).toMatchObject({ messages: [{ amount: '2500550' }], warnings: [] });
    expect(named.notices).toEqual([expect.stringContaining('in place of price × quantity')]);
  });

  // 1,000,000 × 99.5 ÷ 100 = 995,000 before interest.
  it.each([
    ['受渡金額', '996200', '996200'],
    ['約定代金', '995000', undefined],
  ])("keeps a bond's interest under %s", async (heading, cell, amount) => {
    const { messages } = await read(
      `${HEADER},${heading}\n${ROW.replace('"1,000",2500', '1000000,99.5')},${cell}\n`,
    );
    expect(messages.map((message) => message.amount)).toEqual([amount]);
  });
});

it('reads DVP movements in Japanese', async () => {
  const { messages } = await read(
    '振替番号,振替日時,参加者,受払区分,銘柄コード,数量,金額\nM1,2026/6/3 9:00,A,引渡,7203,100,\nM2,2026/6/3 9:05,A,担保,,,5000\n',
  );
  expect(messages).toMatchObject([
    { type: 'dvp-movement', kind: 'delivered', quantity: '100' },
    { type: 'dvp-movement', kind: 'collateral', amount: '5000' },
  ]);
});

describe('a file of another type', () => {
  const BONDS = '約定番号,銘柄コード,渡方,受方,数量,受渡金額,約定日,受渡日,参加者,売買,単価,口座,種別';
  const BOND = 'T1,JP1103001A05,A,B,5000000000,4990000000,2026/5/29,2026/6/1,A,売,99.8,口座,売買';

  it.each(['trades.csv', 'jgb-trades.csv', 'a.csv'])('stays a jgb-trade in %s', async (name) => {
    expect((await read(`${BONDS}\n${BOND}\n`, name)).messages).toMatchObject([{ type: 'jgb-trade' }]);
  });

  it('is told what a jgb-trade lacks', async () => {
    const { refusals } = await read(`${BONDS.replace('受方', '相手')}\n${BOND}\n`, 'trades.csv');
    expect(refusals[0]?.message).toContain('receiver, which jgb-trade needs');
  });

  it('is still known by its name when that has "trade" in it too', async () => {
    const { messages } = await read('participant,name\nA,Sample\n', 'trade-参加者.csv');
    expect(messages).toMatchObject([{ type: 'participant' }]);
  });
});
