import fc from 'fast-check';
import { readFiles } from '../testing';

const csv = (...lines) => readFiles({ 'a.csv': lines.join('\n') });
const HEADER = 'tradeId,date,unsettled';
const STATUS = { type: 'jgb-status', tradeId: 'T1', date: '2026-06-01', unsettled: '1000' };

describe('a table', () => {
  it.each([
    ['commas', 'tradeId,date,unsettled\nT1,2026-06-01,"1,000"'],
    ['tabs', 'tradeId\tdate\tunsettled\nT1\t2026-06-01\t1,000'],
    ['semicolons', 'tradeId;date;unsettled\nT1;2026-06-01;1000'],
    ['a sep line', 'sep=^\ntradeId^date^unsettled\nT1^2026-06-01^1000'],
    ['quotes and spaces', '"tradeId", "date", "unsettled"\n "T1" , "2026-06-01", 1000 '],
    ['other spellings and order', ' DATE ,Trade_ID,"Unsettled\n(JPY)"\n2026-06-01,T1,1000'],
    ['Japanese headings', '約定番号,日付,未決済額面（円）\nT1,2026/6/1,１０００'],
    [
      'titles and empty rows',
      'Fails, June\nDate:,2026/6/1\n,,\ntradeId,date,unsettled\n\nT1,2026-06-01,1000\n,,\n',
    ],
    ['empty columns round it', ',tradeId,date,unsettled,,\n,T1,2026-06-01,1000,,,'],
  ])('is read with %s', async (_, text) => {
    expect((await csv(text)).records).toMatchObject([{ message: STATUS }]);
  });

  it('is read by each further header, as when files are joined', async () => {
    const { records } = await csv(
      'participant,name',
      'A,a',
      'participant,name',
      'B,b',
      'name,participant',
      'c,C',
    );
    expect(records).toMatchObject(
      [...'ABC'].map((id) => ({ message: { participant: id, name: id.toLowerCase() } })),
    );
  });

  it('gives back any text that was quoted properly', async () => {
    const unit = fc.constantFrom('a', '"', ',', ';', '証', '=', "'", '<');
    const names = fc.sample(fc.array(fc.string({ unit, minLength: 1 }), { minLength: 1, maxLength: 2 }), {
      seed: 4,
      numRuns: 300,
    });
    const texts = names.map(
      ([first, second]) => `a${first}${second ? `\n${second.replaceAll(',', '')}a` : ''}`,
    );
    const { messages } = await csv(
      'participant,name',
      ...texts.map((text) => `1,"${text.replaceAll('"', '""')}"`),
    );
    expect(messages.map(({ name }) => name)).toEqual(texts);
  });

  it('tells of an unknown column once', async () => {
    const { notices } = await csv(`${HEADER},desk`, 'T1,2026-06-01,1,x', 'T2,2026-06-01,1,y');
    expect(notices).toEqual(['a.csv: ignored the column "desk", which jgb-status does not have.']);
  });
});

describe("the rows' type", () => {
  const either = 'date,rate,open\n2026-06-01,1,true';

  it('may differ from row to row', async () => {
    const { records, notices } = await csv(
      'Type,date,rate,open',
      'Reference Rate,2026-06-01,1,',
      'calendar-day,2026-06-01,,1',
      'swap,2026-06-01,,',
    );
    expect(records).toMatchObject([
      { message: { type: 'reference-rate', rate: '1' } },
      { message: { type: 'calendar-day', open: true } },
      { origin: { line: 4, column: 'Type' }, refusal: { code: 'unknown-type' } },
    ]);
    expect(notices).toEqual([]);
  });

  it("comes from the option, else the file's name, and is never a toss-up", async () => {
    const files = { '2026-06 Reference_Rates.csv': either };
    expect((await readFiles(files)).messages).toMatchObject([{ type: 'reference-rate' }]);
    expect((await readFiles(files, { type: 'calendar-day' })).messages).toMatchObject([
      { type: 'calendar-day' },
    ]);
    expect((await csv(either)).refusals).toMatchObject([{ message: expect.stringContaining('give --type') }]);
  });

  it('comes from the header when the name misleads', async () => {
    const text = 'participant,purpose,date,amount\nA,清算基金,2026-06-01,5';
    expect((await readFiles({ 'participants.csv': text })).messages).toMatchObject([
      { type: 'collateral-requirement' },
    ]);
  });

  it('is price for a header that a directive could have too', async () => {
    expect((await csv('security,date,kind,value', '1111,2026-06-01,close,5')).messages).toMatchObject([
      { type: 'price' },
    ]);
  });

  it('is not directive for a file of prices that lacks a column', async () => {
    const { refusals } = await readFiles({ 'prices.csv': 'date,kind,value\n2026-06-01,close,5\n' });
    expect(JSON.stringify(refusals)).toContain('no column for security, which price needs');
  });

  it('needs only the key in a table of cancellations', async () => {
    const { messages } = await readFiles({ 'jgb-trades.csv': 'tradeId,cancelled\nT1,TRUE' });
    expect(messages).toEqual([{ type: 'jgb-trade', tradeId: 'T1', cancelled: true }]);
  });
});

describe('a bad header', () => {
  it.each([
    [
      'tradeId,date,日付,年月日,unsettled,Date',
      'duplicate-column',
      'Columns B ("date") and F ("Date") both give date',
    ],
    ['participant,purpose,security,date', 'missing-column', 'no column for quantity'],
    ['participant,purpose,date,必要担保', 'missing-column', '--column HEADING=field'],
    ['participant,desk,floor', 'unknown-type', '--type'],
  ])('%s is refused once, and its rows are counted', async (header, code, cause) => {
    const { records, notices } = await csv(header, '1,2,3,4', '1,2,3,4');
    expect(records).toMatchObject([
      { origin: { line: 1 }, refusal: { code, message: expect.stringContaining(cause) } },
    ]);
    expect(notices).toEqual(['a.csv: 2 rows not read, for want of a usable header (the first is line 2).']);
  });
});

describe('a bad row', () => {
  it.each([
    ['T2,01/02/2026,5', 'invalid-field', 'date', 'Write the year first'],
    ['T2,2026-02-30,5', 'invalid-field', 'date', 'a date that exists'],
    ['T2,2026-06-01', 'missing-field', 'unsettled', 'a whole number'],
    ['T2,2026-06-01,1,000', 'too-many-cells', 'D', 'Put quotes round'],
    ['Printed by the back office', 'too-few-cells', undefined, 'if it is a note'],
    ['"T2,2026-06-01,5', 'bad-quote', undefined, 'Close it'],
    ['"T"2,2026-06-01,5', 'bad-quote', undefined, 'Close it'],
  ])('%s is refused at its place, and no other is lost', async (row, code, column, remedy) => {
    const { messages, refusals } = await csv(HEADER, '', row, 'T1,2026-06-01,1000', '"T1",2026-06-01,1000');
    expect(messages).toEqual([STATUS, STATUS]);
    expect(refusals).toMatchObject([
      { file: 'a.csv', line: 3, code, message: expect.stringContaining(remedy) },
    ]);
    expect(refusals[0]!.column).toBe(column);
  });

  it('does not swallow the rows up to a later stray quote', async () => {
    const { messages, refusals } = await csv('participant,name', 'A,"Alpha', 'B,Beta', 'C,Gamma"');
    expect(refusals).toMatchObject([{ line: 2, code: 'bad-quote' }]);
    expect(messages).toMatchObject([{ name: 'Beta' }, { name: 'Gamma"' }]);
  });

  it('may have a cell of any number of lines, up to the size of a message', async () => {
    const withMemo = (memo: string) =>
      csv(`${HEADER},memo`, `T0,2026-06-01,5,"${memo}"`, 'T1,2026-06-01,1000,');
    expect((await withMemo('memo\n'.repeat(100_000))).records).toMatchObject([
      { origin: { line: 2 }, message: { tradeId: 'T0' } },
      { origin: { line: 100_003 }, message: STATUS },
    ]);
    const { messages, refusals } = await withMemo(`${'x'.repeat(999)}\n`.repeat(1_001));
    expect([messages, refusals[0]]).toMatchObject([[STATUS], { line: 2, code: 'bad-quote' }]);
  });

  it('does not swallow the rows up to a stray quote far below', async () => {
    const between = Array.from({ length: 10_000 }, (_, index) => `P${index},name`);
    const { messages, refusals } = await csv('participant,name', 'A,"Alpha', ...between, 'C,Gamma"');
    expect([messages.length, refusals]).toMatchObject([10_001, [{ line: 2, code: 'bad-quote' }]]);
  });

  it('is told of when short rows may lie between two stray quotes', async () => {
    const { notices } = await csv('participant,name,memo', 'A,a,"x', 'B,b', 'C,c"');
    expect(notices).toContainEqual(expect.stringContaining('read as one cell, from line 2'));
  });

  // To search to the end from each line would outlast the test's time limit many times over.
  it('is quickly refused on each of many lines that open a quote', async () => {
    const { refusals } = await csv('participant', ...Array(30_000).fill('a","b'));
    expect(refusals).toHaveLength(30_000);
  });

  it('is placed by its physical line after a cell of several', async () => {
    const { refusals } = await csv('ref,date,reason', 'D1,2026-06-01,"one', 'two, three"', 'D2,soon,x');
    expect(refusals).toMatchObject([{ line: 4 }]);
  });

  it('is refused when a thousands comma spills into an empty last column', async () => {
    const { refusals } = await csv('security,kind,tradingUnit,priceBasis', '1111,stock,1,100,');
    expect(refusals).toMatchObject([{ code: 'too-many-cells' }]);
  });

  it('is refused above the header, where a title is only counted', async () => {
    const { refusals, notices } = await csv('June', 'T0,2026-06-01,5', HEADER, 'T1,2026-06-01,1000');
    expect(refusals).toMatchObject([{ line: 2, code: 'no-header' }]);
    expect(notices).toEqual(['a.csv: 1 row skipped as a title (line 1).']);
  });

  it.each([
    ['3990067,close', true],
    ['99900,jsda-average', true],
    ['99900,close', false],
    ['003990067,jsda-average', false],
  ])('has a code that lost its zeros in %s: %s', async (cells, lost) => {
    const { refusals } = await csv('security,kind,date,value', `${cells},2026-06-01,99`);
    expect(refusals).toMatchObject(
      lost ? [{ column: 'security', message: expect.stringContaining('leading zeros') }] : [],
    );
  });
});
