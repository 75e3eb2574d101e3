import { join } from 'node:path';
import type { Result } from '@kessai/contracts';
import { journal } from './accounting/journal';
import { paymentsCsv } from './accounting/payments-csv';
import { digestOf } from './digest/digest';
import { explain } from './explain/explain';
import { readBill } from './reconcile/bill';
import { agrees } from './reconcile/findings';
import { reconcile } from './reconcile/reconcile';
import { reportOf } from './report/page';
import { summaryOf } from './summary';
import { membershipSamples } from './testing/membership-samples';
import { payment, sourceOf, textOf, withFiles } from './testing/results';

const samples = membershipSamples('A');
const source = sourceOf(Object.values(samples));

test('explain draws each layer from where the last one ended', async () => {
  // A half, a sixth and a third of 36 columns
  expect(await explain(source, samples['default-waterfall'].id)).toContain(
    [
      'Loss                     ¥900,000  ####################################',
      'Clearing fund            ¥450,000  ##################..................',
      "JSCC's reserve           ¥150,000  ..................######............",
      'Special clearing charge  ¥300,000  ........................############',
    ].join('\n'),
  );
});

test('the report draws it too', async () => {
  const page = reportOf(await digestOf(source));
  expect(page).toContain('<i class="gap" style="width:50%"></i><i class="by-jscc" style="width:16.66%"></i>');
  expect(page).toMatch(/A, cash clearing, 2026-06-05 <span[^>]*>Provisional/);
});

test("the summary has each firm's latest standing, and what nobody is charged", async () => {
  const standing = samples['participant-standing'];
  const earlier: Result = { ...standing, id: 'may', date: '2026-05-01', meetsEntry: true, grounds: [] };
  const unweighted: Result = { ...samples['default-waterfall'], members: 0 };
  const text = summaryOf(
    await digestOf(sourceOf([standing, earlier, unweighted, samples['membership-payment']])),
  );
  expect(text).toMatch(
    /1 firm reported: 1 below entry, 1 open to suspension\s+Lost in defaults, provisionally +¥900,000\s+Covered by deposits and reserves +¥600,000\s+Charged to the survivors +¥100,000\s+Not charged, for want of weights +¥300,000/,
  );
});

test('someone who sends none of its inputs sees nothing of membership', async () => {
  const plain = await digestOf(sourceOf([payment()]));
  expect(summaryOf(plain) + reportOf(plain)).not.toMatch(/membership/i);
});

test('a charge is in payments.csv, is an expense in the journal, and agrees with its bill', async () => {
  expect(await textOf(paymentsCsv(source))).toContain('special-clearing-charge,A,JSCC,,D/cash,100000,');
  expect(await textOf(journal(source, 'A'))).toMatch(/expenses:special-clearing-charge +100000 JPY/);
  const findings = await withFiles(
    { 'bill.csv': 'date,participant,kind,amount\n2026-06-05,A,特別清算料,100000' },
    async (folder) => reconcile(source, await readBill(join(folder, 'bill.csv')), {}),
  );
  expect(agrees(findings)).toBe(true);
});
