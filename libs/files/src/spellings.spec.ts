import { Spellings } from '.';
import { readFiles } from './testing';

const trade = (id, deliverer, receiver) => `${id},JGB1,${deliverer},${receiver},1,1,2026-05-29,2026-06-02`;
const trades = (...rows) =>
  ['tradeId,security,deliverer,receiver,face,amount,tradeDate,settlementDate', ...rows].join('\n');

async function compare(files, known?) {
  const spellings = new Spellings();
  for (const record of (await readFiles(files)).records) {
    if (!record.refusal)
      spellings.add(record.message, { ...record.origin, file: record.origin.file.slice(-5) });
  }
  const { warnings, codes } = spellings.compare(known);
  return { warnings: warnings.map(({ message }) => message.split(' only in')[0]), codes };
}

test('a code is held against the declared one, whichever comes first', async () => {
  const files = {
    'a.csv': trades(trade('T1', 'aaa', 'BBB'), trade('t1', 'BBB', 'aaa')),
    'b.csv': 'participant,name\nAAA,a',
  };
  expect(await compare(files)).toEqual({
    warnings: ['"aaa" (a.csv, line 2) differs from "AAA" (b.csv, line 2)'],
    codes: expect.arrayContaining(['AAA', 'BBB']),
  });
});

test("width counts as case does, in a list too, and against an earlier run's codes", async () => {
  const agreement = JSON.stringify({ type: 'jgb-agreement', parties: ['ＡＡＡ', 'ﾀﾇｷ'], scheme: 'none' });
  expect((await compare({ 'a.txt': agreement }, ['AAA', 'タヌキ'])).warnings).toEqual([
    '"ＡＡＡ" (a.txt, line 1) differs from "AAA"',
    '"ﾀﾇｷ" (a.txt, line 1) differs from "タヌキ"',
  ]);
});
