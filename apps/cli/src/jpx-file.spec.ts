import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { InputMessage } from '@kessai/contracts';
import { Books } from '@kessai/engine/testing';
import { readInputs } from '@kessai/files';
import { SERVICES } from './services';

const folder = mkdtempSync(join(tmpdir(), 'kessai-jpx-'));
afterAll(() => rmSync(folder, { recursive: true }));

/** What a day's file of one made-up row gives. */
async function jpxFile(day: string, row: string): Promise<InputMessage[]> {
  const path = join(folder, `rb${day}.csv`);
  writeFileSync(path, `銘柄コード,銘柄名称,限月,清算価格\n${row}\n`);
  const messages: InputMessage[] = [];
  for await (const records of readInputs([path]))
    messages.push(...records.map((record: any) => record.message));
  return messages;
}

const bought = (security: string, price: string, tradeDate: string) => ({
  ...{ type: 'trade', tradeId: tradeDate, side: 'buy', participant: 'A' },
  ...{ security, quantity: '1', price, tradeDate },
});
const clearing = () => new Books(...SERVICES.filter(({ name }) => name === 'clearing'));
const paid = (books: Books) =>
  books
    .standing('payment')
    .map(({ date, payer, amount }) => `${date} ${payer} ${amount}`)
    .sort();

test("JPX's files, a trade and the special quotation settle a future", async () => {
  const books = await clearing().send([
    ...(await jpxFile('20260610', '161060018,FUT_225_260611,202606,41030')),
    ...(await jpxFile('20260611', '161060018,FUT_225_260611,202606,40900')),
    bought('161060018', '41000', '2026-06-10'),
    { type: 'price', security: 'NK225', date: '2026-06-12', kind: 'final-settlement', value: '40912.5' },
  ]);
  // 30 points up, 130 down and 12.5 up, at ¥1,000 each.
  expect(paid(await books.until('2026-06-12'))).toEqual([
    '2026-06-11 JSCC 30000',
    '2026-06-12 A 130000',
    '2026-06-15 JSCC 12500',
  ]);
});

test("a later day's file does not undo a user's own terms", async () => {
  const row = '300000001,CAL_1399_260611_40000,202606,500';
  const first = await jpxFile('20260601', row);
  const own = { ...first[0], multiplier: '1', time: undefined };
  const books = await (await clearing().send([...first, own])).until('2026-06-01');
  await books.send([...(await jpxFile('20260602', row)), bought('300000001', '510', '2026-06-02')]);
  expect(paid(await books.until('2026-06-02'))).toEqual(['2026-06-03 A 510']);
});

test('files ten years apart give two contracts under one code, though the later is read first', async () => {
  const books = await clearing().send([
    ...(await jpxFile('20260611', '191060018,CAL_225_260611_40000,202606,90')),
    ...(await jpxFile('20160609', '191060018,CAL_225M_160609_17000,201606,20')),
    bought('191060018', '25', '2016-06-09'),
    { type: 'price', security: 'NK225', date: '2016-06-10', kind: 'final-settlement', value: '17010' },
  ]);
  // The premium of 25 points and then 10 in the money, at the earlier contract's ¥100.
  expect(paid(await books.until('2016-06-10'))).toEqual(['2016-06-10 A 2500', '2016-06-13 JSCC 1000']);
});
