import { endOfDay, tokyoTime } from '@kessai/rules';
import { digestOf } from './digest/digest';
import { reportOf } from './report/page';
import { summaryOf } from './summary';
import { CORRECTED, payment, sourceOf } from './testing/results';
import { samplesFor } from './testing/samples';

const samples = samplesFor('A');
const summary = async (results, clock = endOfDay('2026-06-05')) =>
  summaryOf(await digestOf(sourceOf(results), { clock }));

test('puts what needs action first, then each service in yen', async () => {
  const text = await summary([...Object.values(samples), CORRECTED]);
  expect(text.trim().split('\n').slice(0, 5)).toEqual([
    'Needs action',
    '  ! 1 input refused, and left out of every figure.',
    '  ! Shortfall: A is ¥30,000 short.',
    '  - 1 delivery still failing on 2026-06-05. One more day costs ¥1,500.',
    '  - B has until 2026-06-12 to claim ¥60,000 of fails charges from A.',
  ]);
  expect(text).toMatch(/Delay compensation charged +¥3,120\n/);
  expect(text).toMatch(/Short in 1 of 1 account +¥30,000\n/);
  // 4,000 + 3,000 − 1,000, and 4,004 + 2,994 − 1,010.
  expect(text).toMatch(/Face that netting saved +¥6,000\n +Funds that netting saved +¥5,988\n/);
  expect(text).toContain('The clock stands at 2026-06-05 23:59, Tokyo time. Corrections changed 1 amount.');
});

test('a warning of the files needs action, in the summary and as text in the report', async () => {
  const items = [1, 2, 3, 4].map(
    (line) => ({ code: 'repeated-key', message: `<a>.csv: lines ${line} and 9.` }) as const,
  );
  const digest = await digestOf(sourceOf([]), {
    caveats: { isPartial: false, warnings: { items, count: 60 } },
  });
  expect(summaryOf(digest)).toMatch(
    /^\nNeeds action\n {2}! Repeated key: <a>.csv: lines 1 and 9.\n[^]*And 57 more warnings/,
  );
  expect(reportOf(digest)).toMatch(/Doubtful input × 60[^]*&(?:lt|#60);a&(?:gt|#62);.csv: lines 4 and 9/);
});

test("Friday's fail is open until Monday's results say otherwise", async () => {
  const fail = [samples['fail-position']];
  expect(await summary(fail, tokyoTime('2026-06-08', '16:59'))).toContain('still failing');
  expect(await summary(fail, tokyoTime('2026-06-08', '17:00'))).toContain('Nothing needs action.');
});

test('a void alert and a claim past its day need no action', async () => {
  const results = [samples.alert, { ...samples.alert, revision: 2, void: true }, samples['jgb-claim']];
  expect(await summary(results, endOfDay('2026-06-13'))).toContain('Nothing needs action.');
});

test('an empty run says why', async () => {
  expect(await summary([], 0)).toMatch(/Fails +No results[^]*The clock has not moved/);
});

test('stays short and printable however many alerts there are', async () => {
  const alerts = Array.from({ length: 500 }, (_, index) => ({
    ...samples.alert,
    id: `a${index}`,
    code: `code-${index % 9}`,
    message: '\u001b[2J word'.repeat(99),
  }));
  const lines = (await summary(alerts)).split('\n');
  expect(lines.length).toBeLessThan(35);
  expect(lines.join('')).not.toMatch(/\p{Cc}/u);
});

test('sums beyond the reach of a double are exact', async () => {
  const results = [payment({ amount: '9007199254740993' }), payment({ ref: 'D2', amount: '2' })];
  expect(await summary(results)).toContain('¥9,007,199,254,740,995');
});
