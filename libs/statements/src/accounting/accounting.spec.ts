import { execFileSync } from 'node:child_process';
import { parse } from 'csv-parse/sync';
import { findProgram } from '../testing/programs';
import { CORRECTED, HOSTILE_NAMES, payment, sourceOf, textOf, voided } from '../testing/results';
import { journal } from './journal';
import { paymentsCsv } from './payments-csv';

const waived = payment({ ref: 'D2' });
const HISTORY = [payment(), waived, CORRECTED, voided(waived, '2026-07-02'), payment({ payer: 'B' })];
const rowsOf = (csv: string) => parse<Record<string, string>>(csv, { bom: true, columns: true });

describe('payments.csv', () => {
  const rows = async (results, options = {}) => rowsOf(await textOf(paymentsCsv(sourceOf(results), options)));

  test('has a byte-order mark, CR LF and a header even when empty', async () => {
    expect(await textOf(paymentsCsv(sourceOf([])))).toMatch(/^\ufeffdate,postedOn,kind,.*,id\r\n$/);
  });

  test('has each standing payment once', async () => {
    expect(await rows(HISTORY)).toMatchObject([
      { payer: 'A', amount: '3120', revision: '2', formula: CORRECTED.formula },
      { payer: 'B', amount: '3000' },
    ]);
  });

  test("gives one participant's revisions as numbers that add up to what stands", async () => {
    const revisions = await rows(HISTORY, { participant: 'A', revisions: true });
    expect(revisions.map(({ delta }) => delta)).toEqual(['3000', '3000', '120', '-3000']);
  });

  test.each([
    ...['=1+1', '+A', '-A', '@SUM(A1)', '＝1+1', '\u3000=1', "'; DROP"],
    ...['003570067', '1E5', '123456789012', '1-2', '1.10', 'MAR-26', 'R8.5.1', 'TRUE', '１２'],
  ])('marks %s as text', async (ref) => {
    expect((await rows([payment({ ref })]))[0]?.ref).toBe(`'${ref}`);
  });

  test.each(['7203', '130A', 'D-1', '甲証券', '<script>', 'A,"B"', 'A;=1'])(
    'leaves %s as it is',
    async (ref) => {
      expect((await rows([payment({ ref })]))[0]?.ref).toBe(ref);
    },
  );
});

const hledger = findProgram(['hledger']);

(hledger ? describe : describe.skip)('the journal, as hledger reads it', () => {
  async function balances(results, participant: string, ...query: string[]) {
    const input = await textOf(journal(sourceOf(results), participant));
    const options = { input, encoding: 'utf8', env: { ...process.env, LC_ALL: 'C.UTF-8' } } as const;
    execFileSync(hledger!, ['-f-', 'check', '--strict', 'ordereddates'], options);
    const csv = execFileSync(hledger!, ['-f-', 'balance', '--no-total', '-O', 'csv', ...query], options);
    return Object.fromEntries(
      rowsOf(csv).map(({ account, balance }) => [account, balance?.replace(/,| JPY/g, '')]),
    );
  }

  test('keeps June closed, and posts the correction and the waiver in July', async () => {
    // June: 3,000 + 3,000. July: 120 − 3,000.
    expect(await balances(HISTORY, 'A', 'date:2026-06')).toEqual({
      'expenses:delay-compensation': '6000',
      'liabilities:payable:JSCC': '-6000',
    });
    expect(await balances(HISTORY, 'A', 'date:2026-07')).toEqual({
      'expenses:delay-compensation': '-2880',
      'liabilities:payable:JSCC': '2880',
    });
  });

  test('books a charge received as income, and a mark as settlement money', async () => {
    const received = { payer: 'JSCC', payee: 'A' };
    const results = [
      payment({ ...received, kind: 'delay-compensation-payout' }),
      payment({ ...received, kind: 'fail-mark', amount: '500' }),
    ];
    expect(await balances(results, 'A')).toEqual({
      'assets:receivable:JSCC': '3500',
      'assets:settlement:fail-mark': '-500',
      'income:delay-compensation-payout': '-3000',
    });
  });

  test('leaves nothing owed by a participant paired with itself', async () => {
    const results = [payment({ kind: 'residual-shares', payee: 'A' })];
    expect(await balances(results, 'A')).toEqual({
      'assets:receivable:A': '3000',
      'liabilities:payable:A': '-3000',
    });
  });

  test.each([...HOSTILE_NAMES, 'a:b  1 JPY', '[2001-01-01] date:2001-01-01', '甲証券'])(
    'takes %s for a name',
    async (name) => {
      const results = [
        payment({ payer: 'B', payee: name, ref: name, formula: `3,000, which ${name} receives` }),
      ];
      const owed = Object.entries(await balances(results, 'B', 'liabilities', 'date:2026-06-05'));
      expect(owed.map(([account, yen]) => [account.split(':').map(decodeURIComponent), yen])).toEqual([
        [['liabilities', 'payable', name], '-3000'],
      ]);
    },
  );
});
