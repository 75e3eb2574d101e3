import { type AnyPaymentKind, isPenalty, JSCC, type Payment } from '@kessai/contracts';
import { compareText, type IsoDate, monthOf } from '@kessai/rules';
import { entryOf, largestFirst, Tally } from './tally';
import { SharedRoom, type Top } from './top';

const PAYMENTS_IN_STATEMENTS = 4_000;
const PAYMENTS_IN_DAYS = 600;
const MOST_IN_A_LIST = 50;

/** A sum, and the largest of the payments in it. */
export class Sum extends Tally {
  constructor(readonly largest: Top<Payment>) {
    super();
  }
}

export interface StatementRow {
  paid?: Sum;
  received?: Sum;
}

/** By month, then by kind. */
export type Statements = Map<string, Map<AnyPaymentKind, StatementRow>>;

const by =
  (figure: 'amount' | 'delta') =>
  (first: Payment, second: Payment): number =>
    largestFirst(first[figure], second[figure]) ||
    compareText(first.id, second.id) ||
    first.revision - second.revision;

/** A payout is a charge handed on, and would count it twice. */
export const isCost = (kind: AnyPaymentKind): boolean =>
  isPenalty(kind) && kind !== 'delay-compensation-payout';

export class Money {
  readonly byKind = new Map<AnyPaymentKind, Tally>();
  readonly costByDay = new Map<IsoDate, Map<AnyPaymentKind, Sum>>();
  readonly statements = new Map<string, Statements>();
  /** Revisions after the first that changed an amount. */
  corrections = 0;

  private readonly dayRoom = new SharedRoom(PAYMENTS_IN_DAYS, MOST_IN_A_LIST, by('amount'));
  private readonly statementRoom = new SharedRoom(PAYMENTS_IN_STATEMENTS, MOST_IN_A_LIST, by('delta'));

  constructor(private readonly participant: string | undefined) {}

  addStanding(payment: Payment): void {
    const { kind, date, amount, payer } = payment;
    entryOf(this.byKind, kind, () => new Tally()).add(amount);
    if (!isCost(kind) || payer !== (this.participant ?? payer)) return;
    const day = entryOf(this.costByDay, date, () => new Map<AnyPaymentKind, Sum>());
    const cost = entryOf(day, kind, () => new Sum(this.dayRoom.list()));
    cost.add(amount);
    cost.largest.add(payment);
  }

  /** Statements go by deltas and the day of posting, as the journal does. */
  post(payment: Payment): void {
    if (payment.delta === '0') return;
    if (payment.revision > 1) this.corrections += 1;
    this.postTo(payment.payer, 'paid', payment);
    this.postTo(payment.payee, 'received', payment);
  }

  private postTo(party: string, side: keyof StatementRow, payment: Payment): void {
    if (this.participant === undefined ? party === JSCC : party !== this.participant) return;
    const months = entryOf(this.statements, party, (): Statements => new Map());
    const rows = entryOf(months, monthOf(payment.postedOn), () => new Map<AnyPaymentKind, StatementRow>());
    const row = entryOf(rows, payment.kind, (): StatementRow => ({}));
    const sum = (row[side] ??= new Sum(this.statementRoom.list()));
    sum.add(payment.delta);
    sum.largest.add(payment);
  }
}
