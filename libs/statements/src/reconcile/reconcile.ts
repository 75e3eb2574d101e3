import { joinKey, JSCC, type Payment, PAYMENT_KINDS, paymentTypeOf, type Result } from '@kessai/contracts';
import { NoInputError } from '@kessai/files';
import { compareText, groupBy, type IsoDate, monthOf } from '@kessai/rules';
import { entryOf, Tally } from '../digest/tally';
import { mayBePayment, revisionsOn } from '../results/revisions';
import type { ResultSource } from '../results/source';
import { type Bill, sumOf } from './bill';
import type { BillLine } from './bill-layout';
import { causeOfDifference, causeOfExtra } from './causes';
import { type Scope, scopeOf, type ScopeOptions } from './scope';
import { hasOnlySigns, isReversed, size } from './signs';

/** A date, and as much else as the bill tells its charges apart by. */
export type Charge = Omit<BillLine, 'line' | 'amount' | 'direction'>;

export interface Comparison {
  /** Missing is ours alone; extra is the bill's alone. */
  readonly verdict: 'agrees' | 'different' | 'missing' | 'extra';
  readonly charge: Charge;
  readonly lines: readonly number[];
  readonly payments: readonly Payment[];
  readonly billed: bigint;
  readonly ours: bigint;
  readonly cause?: string;
}

export interface Reconciliation {
  readonly scope: Scope;
  readonly bill: Bill;
  readonly comparesDirection: boolean;
  /** The bill has what is paid below zero, and its signs were turned. */
  readonly isTurned: boolean;
  readonly comparisons: readonly Comparison[];
  /** The parties' payments in the bill's months that lie outside its days or kinds, by kind. */
  readonly leftOut: ReadonlyMap<string, Tally>;
}

interface Books {
  readonly standing: Payment[];
  /** Superseded and void revisions. */
  readonly past: Payment[];
  readonly prices: Map<string, Map<IsoDate, string>>;
  readonly leftOut: Map<string, Tally>;
}

async function booksOf(source: ResultSource, scope: Scope): Promise<Books> {
  const books: Books = { standing: [], past: [], prices: new Map(), leftOut: new Map() };
  for await (const { result, stands } of revisionsOn(source, scope.topics, mayBePayment)) {
    if (result.type !== 'payment' || !scope.isOfParties(result)) continue;
    const { date, security, kind, inputs }: Payment = result;
    if (stands && security !== undefined && inputs.price !== undefined && inputs.laterDate === undefined) {
      entryOf(books.prices, security, () => new Map<IsoDate, string>()).set(date, inputs.price);
    }
    if (date >= scope.since && date <= scope.until && scope.isOfKinds(result)) {
      (stands ? books.standing : books.past).push(result);
    } else if (stands && monthOf(date) >= monthOf(scope.since) && monthOf(date) <= monthOf(scope.until)) {
      entryOf(books.leftOut, kind, () => new Tally()).add(result.amount);
    }
  }
  return books;
}

async function positionsOf(source: ResultSource, bill: Bill): Promise<Map<string, Result<'fail-position'>>> {
  const wanted = new Set(bill.lines.map(({ date, ref = '' }) => joinKey([date, ref])));
  const positions = new Map<string, Result<'fail-position'>>();
  for await (const { result, stands } of revisionsOn(source, ['fail-positions'])) {
    if (result.type !== 'fail-position' || !stands) continue;
    const key = joinKey([result.date, result.ref]);
    if (wanted.has(key)) positions.set(key, result);
  }
  return positions;
}

export async function reconcile(
  source: ResultSource,
  whole: Bill,
  options: ScopeOptions,
): Promise<Reconciliation> {
  const asked = whole.lines.filter((line) => isAskedFor(line, options));
  if (asked.length === 0) {
    throw new NoInputError(
      'No line of the bill is left to compare. Check --participant, --since and --until.',
    );
  }
  const namesPayer = namesPayerIn(whole);
  // A bill with no sign and no word for a direction may be of what we pay, or of what we receive.
  const comparesDirection = namesPayer || whole.lines.some(({ direction }) => direction);
  // Judged on the whole bill, so that a stray credit does not pass once its neighbours are left out.
  const isTurned =
    !namesPayer &&
    hasOnlySigns(whole.lines) &&
    isReversed((await compare(source, whole, { participant: options.participant }, true)).comparisons);
  const bill = isTurned
    ? { ...whole, tax: -whole.tax, lines: asked.map((line) => ({ ...line, amount: -line.amount })) }
    : { ...whole, lines: asked };
  return { ...(await compare(source, bill, options, comparesDirection)), bill, comparesDirection, isTurned };
}

const namesPayerIn = ({ details }: Bill): boolean => details.includes('payer') || details.includes('payee');

/** Sums both sides by the columns that the bill has, so that a bill of daily totals can be checked too. */
async function compare(
  source: ResultSource,
  bill: Bill,
  options: ScopeOptions,
  comparesDirection: boolean,
): Promise<Pick<Reconciliation, 'scope' | 'comparisons' | 'leftOut'>> {
  const scope = await scopeOf(source, bill, options);
  const books = await booksOf(source, scope);
  const positions = await positionsOf(source, bill);
  const namesPayer = namesPayerIn(bill);

  const parties = new Set(scope.parties);
  const partyTo = ({ payer, payee }: Payment): string =>
    payer !== JSCC && parties.has(payer) ? payer : payee;
  const chargeOf = (payment: Payment): Charge => ({ ...payment, participant: partyTo(payment) });
  const keyOf = (charge: Charge): string =>
    joinKey([charge.date, ...bill.details.map((detail) => charge[detail] ?? '')]);
  const signed = (payment: Payment): bigint =>
    BigInt(payment.amount) * (namesPayer || payment.payer === partyTo(payment) ? 1n : -1n);

  const billedBy = groupBy(bill.lines, keyOf);
  const oursBy = groupBy(books.standing, (payment) => keyOf(chargeOf(payment)));
  const pastBy = groupBy(books.past, (payment) => keyOf(chargeOf(payment)));

  function causeOf({ verdict, charge, payments, billed, ours }: Comparison, key: string): string | undefined {
    const [payment, another] = payments;
    const past = pastBy.get(key) ?? [];
    const lines = billedBy.get(key) ?? [];
    if (verdict === 'different') {
      const isRepeated = lines.length > 1 && lines.every(({ amount }) => amount === ours);
      if (isRepeated) return `It is billed ${lines.length} times.`;
      if (billed < 0n && ours > 0n) return 'Direction: it is a credit, and we have a charge.';
      if (billed > 0n && ours < 0n) return 'Direction: it is a charge, and we have a credit.';
      if (!payment || another) return undefined;
      const earlierRevisions = past.filter(({ id }) => id === payment.id);
      const prices = books.prices.get(payment.security ?? '') ?? new Map<IsoDate, string>();
      return causeOfDifference({ ours: payment, billed: size(billed), earlierRevisions, prices });
    }
    if (verdict !== 'extra') return undefined;
    const { kind, date, ref } = charge;
    const voided = past.findLast((revision) => revision.void);
    if (voided) return `We voided it on ${voided.postedOn}, after a waiver or a correction.`;
    if (paymentTypeOf(kind) !== 'payment') return undefined;
    if (kind !== undefined && !PAYMENT_KINDS.some((known) => known === kind))
      return 'We compute no charge of that kind.';
    if (ref === undefined || kind?.startsWith('buyin-')) return undefined;
    return causeOfExtra(kind, positions.get(joinKey([date, ref])));
  }

  const keys = [...new Set([...billedBy.keys(), ...oursBy.keys()])].sort(compareText);
  const comparisons = keys.map((key): Comparison => {
    const [lines, payments] = [billedBy.get(key) ?? [], oursBy.get(key) ?? []];
    const billed = sumOf(lines);
    const net = payments.reduce((running, payment) => running + signed(payment), 0n);
    const ours = comparesDirection ? net : size(net);
    const unmatched = lines.length === 0 ? 'missing' : payments.length === 0 ? 'extra' : 'different';
    const [first] = [...lines, ...payments.map(chargeOf)];
    const details = Object.fromEntries(bill.details.map((detail) => [detail, first?.[detail]]));
    const comparison: Comparison = {
      verdict: billed === ours ? 'agrees' : unmatched,
      charge: { ...details, date: first?.date ?? '' },
      lines: lines.map(({ line }) => line),
      payments,
      billed,
      ours,
    };
    return { ...comparison, cause: causeOf(comparison, key) };
  });
  return { scope, comparisons, leftOut: books.leftOut };
}

function isAskedFor(line: BillLine, { participant, since, until }: ScopeOptions): boolean {
  const named = [line.participant, line.payer, line.payee].filter((party) => party !== undefined);
  const isTheirs = participant === undefined || named.length === 0 || named.includes(participant);
  return isTheirs && line.date >= (since ?? line.date) && line.date <= (until ?? line.date);
}
