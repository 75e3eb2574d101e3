import {
  type AnyPaymentKind,
  type CashStream,
  type Draft,
  joinKey,
  JSCC,
  POSITION_PAYMENT_KINDS,
  type Stream,
} from '@kessai/contracts';
import type { IsoDate } from '../calendar/dates';
import { groupBy } from '../common/collections';
import { payment } from '../common/drafts';
import { type Decimal, grouped, larger, plain, sum } from '../money/decimal';
import { signedSum } from '../money/formula';
import { COUPONS, isKnown, MARKS, type Part, totalOf } from './parts';
import { ARTICLES, cite, deadlineOf } from './timetable';

type Settlement = Draft<'net-settlement'>;

/** Art. 51(1): all of Art. 50 but its paragraph 4. */
const EXPECTED: readonly AnyPaymentKind[] = ['trade-amount', 'carried-fail-value', ...MARKS];
const IN_ORDER: readonly AnyPaymentKind[] = [
  ...EXPECTED,
  'deferred-fail-value',
  ...COUPONS,
  ...POSITION_PAYMENT_KINDS,
];

const NET_ARTICLES: Record<CashStream, string> = {
  dvp: '50',
  'non-dvp': ARTICLES['non-dvp'].cash,
  'same-day': ARTICLES['same-day'].cash,
  derivatives: '73-32',
};

const BUY_IN_CASH = 'buy-in cash, which Art. 54(2) adds: see cash-obligations';

function tradeAmount(date: IsoDate, participant: string, stream: Stream, parts: readonly Part[]): Draft[] {
  const turnovers = parts.flatMap(({ turnover }) => turnover ?? []);
  const amount = totalOf(parts.filter(({ kind }) => kind === 'trade-amount'));
  const sales = sum(turnovers.map((turnover) => turnover.sales));
  const purchases = sales.minus(amount);
  const figures = [`${grouped(sales)} sold`, `${grouped(purchases)} bought`];
  return payment({
    kind: 'trade-amount',
    ...cite(ARTICLES[stream].cash),
    date,
    ref: stream,
    payer: JSCC,
    payee: participant,
    amount,
    inputs: {
      sales: plain(sales),
      purchases: plain(purchases),
      trades: plain(sum(turnovers.map(({ trades }) => trades))),
    },
    formula: `${(amount.isNegative() ? figures.reverse() : figures).join(' − ')} = ${grouped(amount.abs())}`,
  });
}

function dueAt(stream: CashStream, amount: Decimal, date: IsoDate): string | null {
  return amount.isZero() ? null : deadlineOf(stream, amount.isNegative() ? 'pay' : 'bePaid', date);
}

/** Art. 51: a payer pays in what is expected, and later makes up or gets back the difference. */
function dvpTerms(
  date: IsoDate,
  amount: Decimal,
  parts: readonly Part[],
): Pick<Settlement, 'expected' | 'refund' | 'dueAt' | 'balanceDueAt'> {
  const expected = totalOf(parts.filter(({ kind }) => EXPECTED.includes(kind)));
  const [paidIn, owed] = [larger(expected.negated(), 0), larger(amount.negated(), 0)];
  return {
    expected: plain(expected),
    refund: plain(larger(paidIn.minus(owed), 0)),
    dueAt: paidIn.isZero() ? dueAt('dvp', amount, date) : deadlineOf('dvp', 'payExpected', date),
    balanceDueAt: (owed.gt(paidIn) && deadlineOf('dvp', 'pay', date)) || undefined,
  };
}

function netSettlement(
  date: IsoDate,
  participant: string,
  stream: CashStream,
  parts: readonly Part[],
): Settlement {
  const byKind = groupBy(parts, ({ kind }) => kind);
  const totals = IN_ORDER.map((kind) => [kind, totalOf(byKind.get(kind) ?? [])] as const).filter(
    ([, total]) => !total.isZero(),
  );
  const amount = totalOf(parts);
  return {
    type: 'net-settlement',
    id: joinKey(['net-settlement', date, participant, stream]),
    date,
    ...cite(NET_ARTICLES[stream]),
    participant,
    stream,
    amount: plain(amount),
    ...(stream === 'dvp' ? dvpTerms(date, amount, parts) : { dueAt: dueAt(stream, amount, date) }),
    parts: Object.fromEntries(totals.map(([kind, total]) => [kind, plain(total)])),
    complete: parts.every(isKnown),
    excludes: stream === 'non-dvp' ? BUY_IN_CASH : undefined,
    formula: signedSum(totals.map(([kind, total]) => [total, kind])),
  };
}

/** Arts. 50, 51, 54 and 73-32: a participant's one amount in each stream that has anything known. */
export function settlements(date: IsoDate, participant: string, parts: readonly Part[]): Draft[] {
  return [...groupBy(parts, ({ stream }) => stream)]
    .filter(([, ofStream]) => ofStream.some(isKnown))
    .flatMap(([stream, ofStream]) => [
      ...(stream === 'derivatives' ? [] : tradeAmount(date, participant, stream, ofStream)),
      netSettlement(date, participant, stream, ofStream),
    ]);
}
