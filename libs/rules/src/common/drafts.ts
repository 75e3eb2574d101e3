import { type Draft, joinKey } from '@kessai/contracts';
import { type Decimal, plain } from '../money/decimal';

/** The article that a result rests on, and the edition of its rulebook. */
export interface Citation {
  readonly rule: string;
  readonly edition: string;
}

/** What a result cites when no rulebook is involved. */
export const OWN_CHECK: Citation = { rule: 'KESSAI', edition: '1' };

export interface PaymentTerms extends Omit<Draft<'payment'>, 'type' | 'id' | 'amount'> {
  /** Whole yen. A negative amount is paid the other way. */
  readonly amount: Decimal;
  /** Tells apart payments that share a kind, date, ref and parties. */
  readonly qualifiers?: readonly string[];
}

type ClearingPaymentTerms = Omit<PaymentTerms, 'kind' | 'security'> &
  Pick<Draft<'clearing-payment'>, 'kind' | 'security'>;

type MembershipPaymentTerms = Omit<PaymentTerms, 'kind' | 'security'> &
  Pick<Draft<'membership-payment'>, 'kind'> & { readonly security?: undefined };

/** A payment, or none for a zero amount. The parties are part of the id, so they never change under it. */
export function payment(terms: PaymentTerms): Draft<'payment'>[];
export function payment(terms: ClearingPaymentTerms): Draft<'clearing-payment'>[];
export function payment(terms: MembershipPaymentTerms): Draft<'membership-payment'>[];
export function payment(terms: PaymentTerms | ClearingPaymentTerms | MembershipPaymentTerms): object[] {
  const { kind, date, ref, security, rule, edition, inputs, formula, qualifiers = [] } = terms;
  if (!terms.amount.isInteger()) throw new RangeError(`${kind} of ${plain(terms.amount)} is not whole yen`);
  if (terms.amount.isZero()) return [];
  const [payer, payee] = terms.amount.isNegative() ? [terms.payee, terms.payer] : [terms.payer, terms.payee];
  const id = joinKey([kind, date, ref, payer, payee, ...qualifiers]);
  const amount = plain(terms.amount.abs());
  return [
    { type: 'payment', id, date, rule, edition, kind, payer, payee, security, ref, amount, inputs, formula },
  ];
}

export interface AlertTerms extends Omit<Draft<'alert'>, 'type' | 'id'> {
  /** Tells apart alerts that share a code, date, security, participant and ref. */
  readonly qualifiers?: readonly string[];
}

export function alert(terms: AlertTerms): Draft<'alert'> {
  const { code, date, security, participant, ref, rule, edition, severity, message, qualifiers = [] } = terms;
  const about = [security, participant, ref].filter((part) => part !== undefined);
  const id = joinKey([code, date, ...about, ...qualifiers]);
  return { type: 'alert', id, date, rule, edition, code, severity, message, security, participant, ref };
}
