import { counted, forTerminal, signedYen, some, yen } from '../text';
import { DETAILS } from './bill-layout';
import type { Comparison, Reconciliation } from './reconcile';

const HEADINGS = {
  different: 'Different',
  extra: 'Extra: on the bill, and not in our books',
  missing: 'Missing: in our books, and not on the bill',
} as const;

function linesOf({ verdict, charge, lines, payments, billed, ours, cause }: Comparison): string[] {
  const what = [charge.date, ...DETAILS.flatMap((detail) => charge[detail] ?? [])].join('  ');
  const where =
    lines.length === 0 ? '' : `  (${lines.length > 1 ? 'lines' : 'line'} ${some(lines.map(String))})`;
  const amounts = {
    different: `Billed ${yen(billed)}, ours ${yen(ours)}: ${signedYen(billed - ours)}.`,
    extra: `Billed ${yen(billed)}.`,
  };
  const details = [
    ...(verdict === 'different' || verdict === 'extra' ? [`${amounts[verdict]} ${cause ?? ''}`] : []),
    ...payments.map(({ formula, id }) => `Ours: ${formula}  [${id}]`),
  ];
  return [`  ${what}${where}`, ...details.map((detail) => `    ${detail}`)];
}

export function agrees({ bill, comparisons }: Reconciliation): boolean {
  return bill.wrongTotals.length === 0 && comparisons.every(({ verdict }) => verdict === 'agrees');
}

export function findings(reconciliation: Reconciliation): string {
  const { scope, bill, comparisons, leftOut, comparesDirection, isTurned } = reconciliation;
  const those = (verdict: string): Comparison[] => comparisons.filter((each) => each.verdict === verdict);
  const total = (side: 'billed' | 'ours'): bigint =>
    comparisons.reduce((running, each) => running + each[side], 0n);
  const counts = ['agrees', ...Object.keys(HEADINGS)].map(
    (verdict) => `${those(verdict).length} ${verdict === 'agrees' ? 'the same' : verdict}`,
  );
  const others = [...leftOut].map(([kind, { count }]) => `${count} ${kind}`);
  return forTerminal([
    `Compared ${scope.kinds ? some(scope.kinds) : 'every kind of charge'}`,
    `for ${some(scope.parties) || 'no party that we know'}, from ${scope.since} to ${scope.until}.`,
    ...Object.entries(HEADINGS).flatMap(([verdict, heading]) =>
      those(verdict).length === 0 ? [] : ['', heading, ...those(verdict).flatMap(linesOf)],
    ),
    ...(bill.wrongTotals.length === 0
      ? []
      : ['', 'Wrong totals', ...bill.wrongTotals.map((total) => `  ${total}`)]),
    '',
    `The bill ${agrees(reconciliation) ? 'agrees' : 'differs'}. Of ${counted(comparisons.length, 'charge')}: ${counts.join(', ')}.`,
    `Billed ${yen(total('billed'))}, ours ${yen(total('ours'))}: ${signedYen(total('billed') - total('ours'))}.`,
    ...(bill.tax === 0n ? [] : [`The bill adds ${yen(bill.tax)} of tax, which is not compared.`]),
    ...(isTurned
      ? ['The bill is taken to write charges below zero and receipts above, so its signs were turned.']
      : []),
    ...(comparesDirection
      ? []
      : ['Who pays whom is not compared, since the bill has no sign, direction, payer or payee.']),
    ...(others.length > 0
      ? [`Not compared, of other kinds or days in the same months: ${others.join(', ')}.`]
      : []),
  ]);
}
