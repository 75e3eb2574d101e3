import type { AnyPaymentKind, Payment } from '@kessai/contracts';
import { isPositionKind } from '../results/revisions';
import { signedYen, titled, words, yen } from '../text';
import { type Account, account, type Tellers } from './account';

/** What each kind's rule says, without the figures that an edition may change. */
export const PURPOSE_OF: Readonly<Record<AnyPaymentKind, string>> = {
  'delay-compensation': 'A deliverer that fails pays a daily rate on the value that it has not delivered.',
  'delay-compensation-payout': 'JSCC hands the delay compensation on to the receiver that was kept waiting.',
  'delay-penalty': 'Once a fail is old enough, its deliverer also pays a penalty for each business day.',
  'special-delay-penalty':
    "A fail over a record date or a like day costs a further penalty, at the higher of two days' prices.",
  'jgb-fails-charge':
    'A deliverer that fails pays for each calendar day on the funds that did not move, at 3% a year less the reference rate.',
  'fail-mark':
    "A fail is carried at each day's price. The deliverer pays a rise and gets a fall; the receiver, the reverse.",
  'fail-accrual-adjustment': 'Interest that accrues during a fail passes from the deliverer to the receiver.',
  'coupon-equivalent': 'A deliverer that fails over a coupon pays it, less the interest already accrued.',
  'coupon-equivalent-payout': 'JSCC hands the coupon equivalent on to the receiver that missed the coupon.',
  'residual-shares':
    'Allotted shares that a fail kept from the receiver, short of a trading unit, are paid in cash.',
  'buyin-price-difference':
    "The failing deliverer bears the gap between the auction's price and the clearing price.",
  'buyin-sale-proceeds': 'Every seller in a buy-in is paid the one contract price.',
  'buyin-delivery-payment': 'The requester pays the clearing price for what the buy-in delivers to it.',
  'jgb-coupon-equivalent': 'A deliverer that fails over a coupon date pays the receiver that coupon.',
  'jgb-redemption-equivalent':
    'A deliverer that fails until maturity pays the principal in place of the bonds.',
  'jgb-contract-amount': 'When a failing bond is redeemed, the receiver pays the agreed amount for it.',
  'trade-amount':
    "A participant's sales and purchases that settle on a day in one stream are paid as one net amount.",
  'carried-fail-value':
    "A fail that is carried into a day is paid for at that day's price, as if it will now settle.",
  'deferred-fail-value':
    "What did not settle is not paid for yet: its value at the day's price is taken back out.",
  'futures-mark':
    "A future is marked to each day's settlement price, and the gain or loss is paid the next day.",
  'when-issued-mark': "A when-issued position is marked to each day's settlement price.",
  'final-settlement':
    "A future that is settled in cash ends with the gap between its last day's price and the final one.",
  'option-premium': 'The buyer of an option pays its price to the seller on the next day.',
  'option-exercise': 'An exercised index option pays the gap between its strike and the special quotation.',
  'odd-lot-settlement':
    'Shares of an exercised option that fall short of a trading unit are settled in cash.',
  'special-clearing-charge': "The other participants share what a default's resources leave uncovered.",
  'special-clearing-refund': 'What JSCC recovers from a defaulter goes back to those that were charged.',
};

function tellPayment({ payer, payee, amount, kind, date, ref, security, formula }: Payment): Account {
  const subject =
    security === undefined
      ? `in the ${ref} stream`
      : isPositionKind(kind)
        ? `on ${security}, in account ${ref}`
        : `on ${ref} (${security})`;
  return account(`${payer} pays ${payee} ${yen(amount)}: ${words(kind)} of ${date} ${subject}.`, formula);
}

export const PAYMENT_TELLERS: Tellers<'payment' | 'clearing-payment' | 'daily-statement' | 'jgb-claim'> = {
  payment: tellPayment,
  'clearing-payment': tellPayment,

  'daily-statement': ({ participant, date, totals, net, dvpLimitAdjustment, complete }) =>
    account(
      `${participant} ${net.startsWith('-') ? 'pays' : 'receives'} ${yen(net.replace('-', ''))} net for the fails of ${date}.`,
      Object.entries(totals).map(([kind, total]) => `${titled(kind)}: ${signedYen(total)}`),
      `Net, receipts positive: ${signedYen(net)}`,
      `Of that, ${signedYen(dvpLimitAdjustment)} moves its DVP limit.`,
      !complete && 'An amount still waits for a price or an instrument: see the alerts.',
    ),

  'jgb-claim': ({ payer, payee, amount, month, tradeIds, waived, threshold, claimBy, payBy }) =>
    account(
      `${payee} ${waived ? 'waives' : 'claims'} ${yen(amount)} of fails charges from ${payer} for ${month}.`,
      `It is the sum of the charges on the fails resolved that month: ${tradeIds.join(', ')}.`,
      waived
        ? `That is below the agreed threshold of ${yen(threshold)}.`
        : `It is to be claimed by ${claimBy} and paid by ${payBy}.`,
    ),
};
