import { Overrides, type Pair } from '..';
import { readFiles } from '../testing';

const pairs = (text: string) =>
  text
    .split(' ')
    .filter(Boolean)
    .map((pair) => pair.split('=') as unknown as Pair);

async function read(files, columns = '', values = '') {
  const overrides = new Overrides(pairs(columns), pairs(values));
  return {
    ...(await readFiles(files, { overrides })),
    unused: overrides.unused().map(({ message }) => message),
  };
}

const HOLDING = {
  type: 'collateral-holding',
  participant: 'A',
  purpose: 'clearing-fund',
  security: '9999',
  date: '2026-06-01',
  quantity: '1000',
};
const SET = 'participant=A purpose=清算基金 date=2026/6/1';

describe('--column and --set', () => {
  it('read a table of which no heading is known', async () => {
    const outcome = await read(
      { 'a.txt': 'Deposits\nPapier;Stück;Desk\n9999;1000;x' },
      'papier=security Stück=quantity Desk=',
      SET,
    );
    expect(outcome).toMatchObject({ messages: [HOLDING], refusals: [], unused: [] });
    expect(outcome.notices).toEqual(['a.txt: 1 row skipped as a title (line 1).']);
  });

  it("leave a table's own column, and a type without the field, as they are", async () => {
    const files = { 'a.csv': '参加者,銘柄コード,数量\nB,9999,1000', 'b.csv': 'security,kind\n9999,stock' };
    expect(await read(files, '', SET)).toMatchObject({
      messages: [{ ...HOLDING, participant: 'B' }, { type: 'instrument' }],
      notices: [],
      unused: ['--set "participant=A" had no effect: no table that was read lacks that field.'],
    });
  });

  it('choose between two columns, and give a type or a kind of price', async () => {
    const twice = { 'a.csv': '銘柄コード,数量,残高\n9999,1,1000' };
    expect((await read(twice, '', SET)).refusals[0]?.message).toContain('--column "残高="');
    expect((await read(twice, '数量=', `${SET} type=collateral-holding`)).messages).toEqual([HOLDING]);
    expect(
      (await read({ 'a.csv': 'code,Px\n9999,5' }, 'Px=close', 'date=2026-06-01')).messages,
    ).toMatchObject([{ type: 'price', kind: 'close', date: '2026-06-01', value: '5' }]);
  });

  it('do not make a line of a total, nor scale a value that is set', async () => {
    const { messages, refusals } = await read({ 'a.csv': '銘柄コード,数量\n9999,1000\n合計,1000' }, '', SET);
    expect([messages, refusals]).toEqual([[HOLDING], []]);
    const scaled = await read(
      { 'a.csv': '単位：千株\n銘柄コード,参加者\n9999,A' },
      '',
      `${SET} quantity=1000`,
    );
    expect(scaled.messages).toEqual([HOLDING]);
  });

  it('name the option whose value is bad, or whose heading no table has', async () => {
    const outcome = await read({ 'a.csv': 'tradeId,unsettled\nT1,5' }, 'Dya=date', 'date=1/6/2026');
    expect(outcome.refusals).toMatchObject([{ field: 'date', column: '--set date=1/6/2026' }]);
    expect(outcome.unused).toEqual(['--column "Dya=date" had no effect: no table has that heading.']);
  });

  it.each([
    ['X=amuont', '', '"amuont" is not a field'],
    ['', 'date=2026-06-01 date=2026-06-02', '"date" is given twice'],
  ])('stop the command for %s %s', (columns, values, cause) =>
    expect(read({ 'a.csv': 'date,open' }, columns, values)).rejects.toThrow(cause),
  );
});
