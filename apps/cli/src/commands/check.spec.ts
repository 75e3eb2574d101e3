import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, sep } from 'node:path';
import { check } from './check';

async function checked(files: Record<string, string[]>, options = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'kessai-check-'));
  for (const [name, lines] of Object.entries(files)) writeFileSync(join(folder, name), lines.join('\n'));
  let text = '';
  const passes = await check([folder], options, (part) => (text += part)).finally(() =>
    rmSync(folder, { recursive: true }),
  );
  return {
    passes,
    lines: text
      .replaceAll(folder + sep, '')
      .trimEnd()
      .split('\n'),
  };
}

test("tells each table's type and columns, and what comes of its rows", async () => {
  const rows = ['単位：千円', '参加者,担保,メモ', 'A,1,x', 'A,2,', 'a,4,', 'B,soon,', '以上'];
  const options = {
    column: [['担保', 'amount']],
    set: [
      ['date', '2026-06-01'],
      ['purpose', '信認金'],
    ],
  };
  expect(await checked({ 'a.csv': rows }, options)).toEqual({
    passes: false,
    lines: [
      'a.csv',
      '  applied the unit "千円" in line 1 to 担保: its figures are multiplied by 1,000.',
      '  ignored the column "メモ", which collateral-requirement does not have.',
      expect.stringMatching(/^ {2}Warning: lines 3 and 4 differ/),
      expect.stringMatching(/^ {2}Refused: line 6, column 担保: amount is "soon"/),
      '  The table at line 2 is read as collateral-requirement.',
      '    参加者 → participant',
      '    担保 → amount',
      '    メモ → (ignored)',
      '    --set date=2026-06-01 → date',
      '    --set purpose=信認金 → purpose',
      '  1 row skipped as a title (line 1).',
      '  1 row skipped as a note (line 7).',
      '  3 rows taken (3 collateral-requirement), 1 refused.',
      '',
      expect.stringMatching(/^Warning: "a" \(a.csv, line 5\) differs from "A" \(a.csv, line 3\)/),
      '3 inputs would be read, with 1 refusal and 2 warnings.',
    ],
  });
});

test('counts a row of two prices once, and passes files with nothing to refuse', async () => {
  const { passes, lines } = await checked({
    'a.csv': ['date,security,終値,最終気配', '2026-06-01,9999,5,6'],
    'b.jsonl': ['{"type":"participant","participant":"A"}'],
  });
  expect(passes).toBe(true);
  expect(lines).toEqual(
    expect.arrayContaining([
      '  1 row taken (2 price), 0 refused.',
      '  1 row taken (1 participant), 0 refused.',
    ]),
  );
});
