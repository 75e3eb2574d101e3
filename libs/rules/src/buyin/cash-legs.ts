import { type Draft, JSCC, type PaymentKind } from '@kessai/contracts';
import type { IsoDate } from '../calendar/dates';
import { payment, type PaymentTerms } from '../common/drafts';
import { BUSINESS_RULES_EDITION } from '../jscc/editions';
import { type Instrument, priceBasis, tradingUnit } from '../market/instrument';
import { cut, type Decimal, grouped, plain, product } from '../money/decimal';
import { equalsCut } from '../money/formula';

export interface Party {
  readonly participant: string;
  readonly quantity: string;
}

/** A figure, and how a formula shows it. */
export interface Term {
  readonly value: Decimal;
  readonly shown: string;
}

/** One kind of a buy-in's payments, for each of its parties. */
export interface Leg {
  readonly kind: PaymentKind;
  readonly rule: string;
  readonly direction: 'pays' | 'receives';
  readonly parties: readonly Party[];
  readonly price: Term;
  /** Accrued interest on one trading unit, where it changes hands. */
  readonly interest: Term | undefined;
  readonly inputs: Readonly<Record<string, string | undefined>>;
}

export const term = (value: Decimal): Term => ({ value, shown: grouped(value) });

export const less = (first: Term, second: Term): Term => ({
  value: first.value.minus(second.value),
  shown: `(${first.shown} − ${second.shown})`,
});

export function paymentsOf(
  leg: Leg,
  about: Pick<PaymentTerms, 'ref' | 'qualifiers'>,
  instrument: Instrument,
  date: IsoDate,
): Draft<'payment'>[] {
  const { kind, rule, price, interest } = leg;
  const [basis, unit] = [priceBasis(instrument), tradingUnit(instrument)];
  const inputs = Object.entries({
    ...leg.inputs,
    priceBasis: plain(basis),
    tradingUnit: interest && plain(unit),
  });
  const given = Object.fromEntries(
    inputs.filter((entry): entry is [string, string] => entry[1] !== undefined),
  );
  return leg.parties.flatMap(({ participant, quantity }) => {
    // Over a common divisor, so that the amount is cut once.
    const divisor = product(basis, unit);
    const dividend = product(price.value, quantity, unit).plus(
      product(interest?.value ?? 0, quantity, basis),
    );
    const principal = `${price.shown} × ${grouped(quantity)}${basis.eq(1) ? '' : ` ÷ ${grouped(basis)}`}`;
    const accrued = interest ? ` + ${interest.shown} × ${grouped(quantity)} ÷ ${grouped(unit)}` : '';
    const reversal = dividend.isNegative() ? `, which ${participant} receives` : '';
    return payment({
      kind,
      date,
      rule,
      edition: BUSINESS_RULES_EDITION,
      security: instrument.security,
      ...about,
      payer: leg.direction === 'pays' ? participant : JSCC,
      payee: leg.direction === 'pays' ? JSCC : participant,
      amount: cut(dividend, divisor),
      inputs: { quantity, ...given },
      formula: `${principal}${accrued} ${equalsCut(dividend, divisor)}${reversal}`,
    });
  });
}
