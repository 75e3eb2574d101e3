import { join } from 'node:path';
import { FIRST_RESULT_TOPICS, type Result } from '@kessai/contracts';
import { endOfDay } from '@kessai/rules';
import { journal } from './accounting/journal';
import { readLedger } from './accounting/ledger';
import { paymentsCsv } from './accounting/payments-csv';
import { digestOf } from './digest/digest';
import { explain } from './explain/explain';
import { readBill } from './reconcile/bill';
import { agrees } from './reconcile/findings';
import { reconcile } from './reconcile/reconcile';
import { reportOf } from './report/page';
import { resultsInFolder } from './results/source';
import { summaryOf } from './summary';
import { payment, sourceOf, textOf, withFiles } from './testing/results';
import { samplesFor } from './testing/samples';

const { 'net-delivery': delivery, 'net-settlement': dvp, 'clearing-payment': traded } = samplesFor('A');
const mark = payment({ kind: 'fail-mark', amount: '40000' });
const BOOKS = [delivery, dvp, traded, mark, payment()];
const bonds: Result = {
  ...dvp,
  ...{ id: 'bonds', stream: 'non-dvp', amount: '-995000', expected: undefined, complete: false },
  ...{ dueAt: '2026-06-05T13:00:00+09:00', excludes: 'buy-in cash' },
};

const digest = (results: Result[], options = {}) =>
  digestOf(sourceOf(results), { clock: endOfDay('2026-06-04'), ...options });
const check = (bill: string) =>
  withFiles({ 'bill.csv': bill }, async (folder) =>
    reconcile(sourceOf(BOOKS), await readBill(join(folder, 'bill.csv')), {}),
  );

test("the summary gives the next day's cash and deliveries, and forgets earlier days", async () => {
  const text = summaryOf(await digest([{ ...dvp, id: 'old', date: '2026-06-04' }, ...BOOKS, bonds]));
  expect(text).toMatch(
    /Clearing +Next settlement day: 2026-06-05\s+Cash to pay +¥995,000\s+Cash to receive +¥1,500,000\s+1 net delivery and 0 net receipts\s+1 amount is incomplete/,
  );
  expect(summaryOf(await digest(BOOKS, { clock: endOfDay('2026-06-05') }))).toContain('Last settlement day');
});

test('someone who sends no trades sees nothing of clearing', async () => {
  const plain = await digest([payment()]);
  expect(summaryOf(plain) + reportOf(plain)).not.toMatch(/clearing/i);
});

test('a folder of the first release is read', async () => {
  const files = Object.fromEntries(FIRST_RESULT_TOPICS.map((topic) => [`${topic}.jsonl`, '']));
  const csv = await withFiles({ ...files, 'penalties.jsonl': JSON.stringify(payment()) }, (folder) =>
    textOf(paymentsCsv(resultsInFolder(folder))),
  );
  expect(csv).toContain(payment().id);
});

test("a participant's page leads with its cash and deliveries", async () => {
  const page = reportOf(await digest([...BOOKS, bonds], { participant: 'A' }));
  const first = page.split('<section')[1]?.replace(/<template>.*?<\/template>|<[^>]*>/g, ' ');
  expect(first).toMatch(/Non-DVP +¥995,000 +13:00 +Incomplete .* Leaves out buy-in cash/);
  expect(first).toMatch(/ DVP +¥1,500,000 +14:45/);
  expect(first).toMatch(/9001 +DVP +600 +13:00/);
});

test('the page does not grow with the number of deliveries', async () => {
  const pageOf = async (length: number) =>
    reportOf(
      await digest([dvp, ...Array.from({ length }, (_, index) => ({ ...delivery, id: `D${index}` }))]),
    );
  const [few, many] = [await pageOf(1_000), await pageOf(10_000)];
  expect(many.length / few.length).toBeLessThan(1.01);
  expect(many).toContain('200 of 10,000. 9,800 more are not shown.');
});

test('the journal books each part once, and never their total', async () => {
  const text = await textOf(journal(sourceOf([delivery, dvp, traded, mark]), 'A'));
  expect([...text.matchAll(/^ +(\S+) +(-?\d+) JPY$/gm)].map((match) => match.slice(1))).toEqual([
    ['assets:receivable:JSCC', '1540000'],
    ['assets:settlement:trade-amount', '-1540000'],
    ['assets:settlement:fail-mark', '40000'],
    ['liabilities:payable:JSCC', '-40000'],
  ]);
  expect(text).toContain('Trade amount of 2026-06-05 on dvp\n');
});

test('payments.csv has a trade amount with no security, and reads back as a bill and a ledger', async () => {
  const csv = await textOf(paymentsCsv(sourceOf(BOOKS)));
  expect(csv.trim().split('\n')).toHaveLength(1 + 3);
  expect(csv).toContain('trade-amount,JSCC,A,,dvp,1540000,');
  expect(agrees(await check(csv))).toBe(true);
  const ledger = await withFiles({ 'a.csv': csv }, (folder) => readLedger(join(folder, 'a.csv')));
  expect(ledger).toContainEqual({ id: traded.id, revision: 1, amount: '1540000' });
});

test('a bill of charges is not expected to have trade amounts', async () => {
  const outcome = await check('date,participant,amount\n2026-06-05,A,3000\n');
  expect([agrees(outcome), [...outcome.leftOut.keys()]]).toEqual([true, ['fail-mark']]);
});

test('explain gives the deadlines of a payer whose fails changed its amount', async () => {
  const [dueAt, balanceDueAt] = ['13:00', '14:15'].map((time) => `2026-06-05T${time}:00+09:00`);
  const text = await explain(
    sourceOf([{ ...dvp, amount: '-900', expected: '-700', dueAt, balanceDueAt }]),
    dvp.id,
  );
  expect(text).toMatch(
    /^A pays ¥900 net[^]*−¥700 was expected[^]*expected amount is due by 2026-06-05 13:00[^]*14:15/,
  );
});
