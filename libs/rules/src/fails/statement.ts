import { type Draft, joinKey, JSCC, PAYMENT_KINDS, type PaymentKind } from '@kessai/contracts';
import type { IsoDate } from '../calendar/dates';
import { groupBy } from '../common/collections';
import { BUSINESS_RULES_EDITION } from '../jscc/editions';
import { plain, sum } from '../money/decimal';
import { UNASSIGNED } from './rights';

/** One payment as one of its parties sees it, receipts positive. Plain JSON. */
export interface Entry {
  readonly kind: PaymentKind;
  readonly amount: string;
}

/** Business Rules 53(1)(7) and (8), and Art. 8(4): what moves the limit on deliveries to a participant. */
const DVP_LIMIT_KINDS: readonly PaymentKind[] = [
  'fail-mark',
  'fail-accrual-adjustment',
  'coupon-equivalent',
  'coupon-equivalent-payout',
];

/** A payment's entry for each party that gets a statement. */
export function entriesOf({
  kind,
  amount,
  payer,
  payee,
}: Draft<'payment'>): { participant: string; entry: Entry }[] {
  return [
    { participant: payer, entry: { kind, amount: `-${amount}` } },
    { participant: payee, entry: { kind, amount } },
  ].filter(({ participant }) => participant !== JSCC && participant !== UNASSIGNED);
}

function totalOf(entries: readonly Entry[]): string {
  return plain(sum(entries.map(({ amount }) => amount)));
}

/** The sum of a participant's payments of one day. None for a day without any. */
export function dailyStatement(
  date: IsoDate,
  participant: string,
  entries: readonly Entry[],
  { complete }: { complete: boolean },
): Draft<'daily-statement'>[] {
  if (entries.length === 0) return [];
  const byKind = groupBy(entries, ({ kind }) => kind);
  const kinds = PAYMENT_KINDS.filter((kind) => byKind.has(kind));
  return [
    {
      type: 'daily-statement',
      id: joinKey(['daily-statement', date, participant]),
      date,
      rule: 'JSCC-BR 53(1)',
      edition: BUSINESS_RULES_EDITION,
      participant,
      totals: Object.fromEntries(kinds.map((kind) => [kind, totalOf(byKind.get(kind) ?? [])])),
      net: totalOf(entries),
      dvpLimitAdjustment: totalOf(entries.filter(({ kind }) => DVP_LIMIT_KINDS.includes(kind))),
      complete,
    },
  ];
}
