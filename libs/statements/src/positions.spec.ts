import { join } from 'node:path';
import type { Result } from '@kessai/contracts';
import { endOfDay } from '@kessai/rules';
import { journal } from './accounting/journal';
import { paymentsCsv } from './accounting/payments-csv';
import { digestOf } from './digest/digest';
import { explain } from './explain/explain';
import { readBill } from './reconcile/bill';
import { agrees } from './reconcile/findings';
import { reconcile } from './reconcile/reconcile';
import { reportOf } from './report/page';
import { summaryOf } from './summary';
import { payment, sourceOf, textOf, withFiles } from './testing/results';
import { samplesFor } from './testing/samples';

const { position: future, 'futures-delivery': delivery, ...samples } = samplesFor('A');
const option: Result = {
  ...future,
  ...{
    id: 'option',
    account: '<b>C1',
    security: 'CALL',
    long: '0',
    short: '0',
    exercised: '4',
    assigned: '0',
  },
};
const paid = (kind: string, payer: string, payee: string, amount: string): Result =>
  ({
    ...samples['clearing-payment'],
    ...{ id: `${kind}/1`, kind, payer, payee, amount, delta: amount, ref: 'own', security: 'NKF' },
    inputs: { price: '38250', previousPrice: '38100', quantity: '2' },
  }) as Result;
const [mark, premium] = [
  paid('futures-mark', 'JSCC', 'A', '300000'),
  paid('option-premium', 'A', 'JSCC', '480000'),
];
const net: Result = {
  ...samples['net-settlement'],
  ...{ stream: 'derivatives', amount: '-180000', expected: undefined },
  parts: { 'futures-mark': '300000', 'option-premium': '-480000' },
};
const BOOKS = [{ ...future, id: 'old', date: '2026-06-04' }, future, option, delivery, mark, premium, net];

const digest = (results: Result[]) => digestOf(sourceOf(results), { clock: endOfDay('2026-06-04') });
const check = (bill: string) =>
  withFiles({ 'bill.csv': bill }, async (folder) =>
    reconcile(sourceOf(BOOKS), await readBill(join(folder, 'bill.csv')), {}),
  );

test("the summary gives the last day's positions, the cash and the bonds to move", async () => {
  const text = summaryOf(await digest(BOOKS));
  expect(text).toMatch(/Cash to pay +¥180,000/);
  expect(text).toMatch(
    /Positions +1 open position in 1 account on 2026-06-05\s+Contracts exercised that day: 4; assigned: 0\s+Paid to JSCC, all days +¥480,000\s+Received from JSCC, all days +¥300,000\s+Face to deliver on 2026-06-05 +¥100,000,000\n/,
  );
});

test('someone who holds no contract sees nothing of positions', async () => {
  const plain = await digest([payment(), samples['net-delivery'], samples['clearing-payment']]);
  expect(summaryOf(plain) + reportOf(plain)).not.toMatch(/Positions|futures/);
});

test("the report lists positions, deliveries and cash, and an account's name stays text", async () => {
  const page = reportOf(await digest(BOOKS));
  const text = page.replace(/<template>.*?<\/template>|<[^>]*>/g, ' ');
  expect(text).toMatch(/Futures and options +¥180,000/);
  expect(text).toMatch(/Long +Short +Exercised +A +\S+C1 +CALL +0 +0 +4 +A +own +NKF +3 +1\s/);
  expect(text).toMatch(/JGB +Deliver +G1 +¥100,000,000 +0.7 +¥105,000,000 +2026-06-05 13:30/);
  expect(text).toMatch(/Total +¥480,000 +¥300,000 +−¥180,000/);
  expect(page).not.toContain('<b>C1');
});

test('the page does not grow with the number of positions', async () => {
  const many = Array.from({ length: 3_000 }, (_, index) => ({ ...future, id: `P${index}` }));
  expect(reportOf(await digest(many))).toContain('largest 200 of 3,000');
});

test('the journal books each payment once, and names the delivery that it does not book', async () => {
  const withdrawn = { ...delivery, id: 'gone', bond: 'G2' };
  const text = await textOf(
    journal(sourceOf([...BOOKS, withdrawn, { ...withdrawn, revision: 2, void: true }]), 'A'),
  );
  expect([...text.matchAll(/^ +(\S+) +(-?\d+) JPY$/gm)].map((match) => match.slice(1))).toEqual([
    ['assets:receivable:JSCC', '300000'],
    ['assets:settlement:futures-mark', '-300000'],
    ['assets:settlement:option-premium', '480000'],
    ['liabilities:payable:JSCC', '-480000'],
  ]);
  expect(text.match(/^; Not booked.*/gm)).toEqual([expect.stringMatching(/receives 105000000 JPY .* of G1/)]);
});

test('payments.csv has the payments alone, and reads back as a bill', async () => {
  const csv = await textOf(paymentsCsv(sourceOf(BOOKS)));
  expect(csv.trim().split('\n')).toHaveLength(1 + 2);
  expect(csv).toContain('futures-mark,JSCC,A,NKF,own,300000,');
  expect(agrees(await check(csv))).toBe(true);
});

test('a bill in Japanese may give a mark in its two parts, and no price is guessed from one that differs', async () => {
  const bill = (carried: number): string =>
    `日付,参加者,種類,金額\n2026/6/5,A,引直差金,100000\n2026/6/5,A,更新差金,${carried}\n2026/6/5,A,オプション取引代金,480000\n`;
  expect(agrees(await check(bill(200_000)))).toBe(true);
  const differing = await check('date,participant,kind,amount\n2026-06-05,A,Futures Mark,350000\n');
  expect(agrees(differing)).toBe(false);
  expect(JSON.stringify(differing, (_, value) => (typeof value === 'bigint' ? 0 : value))).not.toContain(
    'it fits',
  );
});

test("explain names a payment's account and a position's exercise", async () => {
  expect(await explain(sourceOf(BOOKS), mark.id)).toMatch(
    /^JSCC pays A ¥300,000: .* on NKF, in account own\./,
  );
  expect(await explain(sourceOf(BOOKS), 'option')).toContain('It exercised 4 that day.');
});
