import { join } from 'node:path';
import iconv from 'iconv-lite';
import type { Result } from '@kessai/contracts';
import { paymentsCsv } from '../accounting/payments-csv';
import { CORRECTED, HOSTILE_NAMES, payment, sourceOf, textOf, voided, withFiles } from '../testing/results';
import { samplesFor } from '../testing/samples';
import { workbookOf } from '../testing/workbook';
import { readBill } from './bill';
import { agrees, findings } from './findings';
import { reconcile } from './reconcile';

const HEADER = 'date,participant,ref,kind,amount\n';
const billing = (amount: number | string, kind = 'delay-compensation') =>
  `${HEADER}2026-06-05,A,D1,${kind},${amount}\n`;
const read = (bill: string | Uint8Array) =>
  withFiles({ 'bill.csv': bill }, (folder) => readBill(join(folder, 'bill.csv')));

async function check(bill: string | Uint8Array, results: Result[] = [payment()], options = {}) {
  return reconcile(sourceOf(results), await read(bill), options);
}

const verdicts = async (...terms: Parameters<typeof check>) =>
  (await check(...terms)).comparisons.map(({ verdict }) => verdict);
const cause = async (...terms: Parameters<typeof check>) => (await check(...terms)).comparisons[0]?.cause;

describe('the likely cause, where ours is 2,500 × 1,000 × 0.04% × 3 days = 3,000', () => {
  test.each([
    [1000, 'Day count: it charges 1 day, and we charge 3.'],
    [3001, 'Rounding: we drop'],
    // 2,550 × 1,000 × 0.04% × 3
    [3060, 'Price: it fits a price of about 2,550, and we use 2,500.'],
    // 2,500 × 1,500 × 0.04% × 3
    [4500, 'Quantity or rate: it fits a quantity of about 1,500'],
  ])('billed %d', async (amount, expected) => {
    expect(await cause(billing(amount))).toContain(expected);
  });

  test("the day before's price: 2,400 × 1,000 × 0.04% × 3 = 2,880", async () => {
    const dayBefore = payment({ date: '2026-06-04', inputs: { ...payment().inputs, price: '2400' } });
    expect(await cause(billing(2880), [dayBefore, payment()])).toContain('2,400, the price of 2026-06-04');
  });

  test('a price since corrected', async () => {
    expect(await cause(billing(3000), [payment(), CORRECTED])).toContain(
      'our revision 1, since corrected (price 2,500 → 2,600)',
    );
  });

  test('a year of 360 days: 100,000,000 × 2% × 3 is 16,438 over 365, and 16,666 over 360', async () => {
    const ours = payment({ kind: 'jgb-fails-charge', payee: 'B', amount: '16438', inputs: { days: '3' } });
    expect(await cause(billing(16666, 'フェイルチャージ'), [ours])).toContain('360 days');
  });

  test('a line billed twice', async () => {
    expect(await cause(`${billing(3000)}2026-06-05,A,D1,delay-compensation,3000`)).toBe(
      'It is billed 2 times.',
    );
  });

  test('charges that we do not have', async () => {
    const position = samplesFor('A')['fail-position'];
    expect(await cause(billing(3000), [payment(), voided(payment(), '2026-06-08')])).toContain(
      'voided it on 2026-06-08',
    );
    expect(await cause(billing(500, 'delay-penalty'), [position])).toContain(
      'the penalty starts on 2026-06-08',
    );
    expect(await cause(billing(500), [])).toContain('no fail under that ref');
    expect(await cause(billing(500, 'handling fee'))).toContain('no charge of that kind');
  });
});

describe('scope', () => {
  const others = [
    payment({ payer: 'B', ref: 'D9' }),
    payment({ date: '2026-06-08' }),
    payment({ kind: 'fail-mark' }),
  ];

  test('other parties, days and kinds are not missing, and the findings say what was left out', async () => {
    const outcome = await check(billing(3000), [payment(), ...others]);
    expect(agrees(outcome)).toBe(true);
    expect(findings(outcome)).toMatch(/Not compared.*1 delay-compensation, 1 fail-mark/);
  });

  test('a longer period, or another obligation, shows what the bill lacks', async () => {
    expect(await verdicts(billing(3000), [payment(), ...others], { until: '2026-06-30' })).toEqual([
      'agrees',
      'missing',
    ]);
    const outcome = await check(billing(3000), [payment(), payment({ ref: 'D2' })]);
    expect(agrees(outcome)).toBe(false);
    expect(findings(outcome)).toContain('Billed ¥3,000, ours ¥6,000: −¥3,000.');
  });

  test('a bill that names nobody is of the parties to its refs', async () => {
    expect(
      await verdicts('date,ref,amount\n2026-06-05,D1,3000', [payment(), payment({ ref: 'D2' }), ...others]),
    ).toEqual(['agrees', 'missing']);
  });

  test("a day's total needs a participant", async () => {
    const [bill, ours] = ['date,amount\n2026-06-05,6000', [payment(), payment({ ref: 'D2' }), ...others]];
    expect(await verdicts(bill, ours, { participant: 'A' })).toEqual(['agrees']);
    await expect(check(bill, ours)).rejects.toThrow('Give --participant');
  });

  test('payer and payee the wrong way round do not agree', async () => {
    expect(await verdicts('date,payer,payee,amount\n2026-06-05,JSCC,A,3000')).toEqual(['missing', 'extra']);
  });
});

describe('reading a bill', () => {
  test('in Shift_JIS, with a title, Japanese headings and a total', async () => {
    const text =
      'ご請求書\r\n\r\n日付,参加者,決済番号,費目,銘柄コード,金額(円)\r\n令和8年6月5日,A,D1,遅延損害金,90010,"３,０００"\r\n合計,,,,,3000\r\n';
    expect(await verdicts(iconv.encode(text, 'shift_jis'))).toEqual(['agrees']);
  });

  test('as tab-separated UTF-16', async () => {
    expect(
      await verdicts(iconv.encode(billing(3000).replaceAll(',', '\t'), 'utf-16le', { addBOM: true })),
    ).toEqual(['agrees']);
  });

  test('as a workbook', async () => {
    expect(await verdicts(workbookOf({ Bill: billing(3000) }))).toEqual(['agrees']);
  });

  test('payments.csv agrees with the books that it came from', async () => {
    const ours = HOSTILE_NAMES.map((payer) => payment({ payer, ref: '007', security: '003570067' }));
    expect(await verdicts(await textOf(paymentsCsv(sourceOf(ours))), ours)).toEqual([
      'agrees',
      'agrees',
      'agrees',
    ]);
  });

  test("a bill's text cannot reach the terminal as an escape", async () => {
    expect(findings(await check(billing(1, '\u001b[2J')))).toContain('\\u001b[2J');
  });

  test.each([
    [billing('3000.5'), 'line 2: amount is "3000.5", which is not whole yen'],
    [billing('3,000'), 'line 2, column F: The row has 6 cells'],
    [billing('1.2E+11'), 'digits may be lost'],
    [billing(''), 'which is empty'],
    [`${HEADER}05/06/2026,A,D1,penalty,1`, 'day or the month first'],
    [`${HEADER}2026-02-30,A,D1,penalty,1`, 'which is not a date'],
    ['date,amount,金額\n2026-06-05,1,2', 'both give amount'],
    [HEADER, 'no charge under a header'],
    ['', 'no charge under a header with date and amount'],
  ])('refuses %j', async (bill, message) => {
    await expect(read(bill)).rejects.toThrow(message);
  });

  test('refuses a missing file', async () => {
    await expect(readBill('no-such-bill.csv')).rejects.toThrow('no-such-bill.csv does not exist');
  });
});
