import type { DirectiveKind, PriceKind } from '@kessai/contracts';
import {
  calendarDays,
  corporateEvents,
  defineService,
  directiveCheck,
  directiveIntake,
  instruments,
  intake,
  type Opening,
  participants,
  prices,
  tradingVolumes,
} from '@kessai/engine';
import { buyin } from '@kessai/rules';
import { cashUnit } from './cash-unit';
import { dayUnit } from './day-unit';
import { carryUnit, failingStatuses, statuses, toCarry } from './failing-obligations';
import { reportedCash, reportedReceipt, settlementCheck, toReportedPurchase } from './reported-purchases';
import { requestUnit } from './request-unit';
import { offers, requests, withdrawals } from './submissions';

const PRICES_USED: readonly PriceKind[] = ['dvp-clearing', 'close', 'final-quote'];
const DIRECTIVES_USED: readonly DirectiveKind[] = [
  'no-request',
  'no-withdrawal',
  'no-buyin',
  'request-window',
  'withdrawal-window',
  'offer-window',
  'offer-base-price',
  'offer-band',
  'draw-seed',
];

const opens = (submission: buyin.Submission): Opening[] => [
  dayUnit.on(buyin.dayOf(submission), submission.security),
];

export const buyinService = defineService({
  name: 'buyin',
  intakes: [
    intake(calendarDays),
    intake(instruments),
    intake(participants),
    intake(corporateEvents),
    intake(tradingVolumes),
    directiveIntake(DIRECTIVES_USED),
    intake(prices, { keeps: ({ kind }) => PRICES_USED.includes(kind) }),
    intake(statuses, {
      listings: [failingStatuses],
      opens: (status) => [...toCarry(status), ...toReportedPurchase(status)],
    }),
    intake(requests.shelf, { listings: [requests], opens }),
    intake(withdrawals.shelf, { listings: [withdrawals], opens }),
    intake(offers.shelf, { listings: [offers], opens }),
  ],
  units: [
    carryUnit,
    reportedReceipt,
    dayUnit,
    requestUnit,
    cashUnit,
    reportedCash,
    settlementCheck,
    directiveCheck,
  ],
  results: [
    'buyin-request-status',
    'buyin-withdrawal-status',
    'buyin-designation',
    'buyin-offer-status',
    'buyin-auction',
  ],
  payments: ['buyin-price-difference', 'buyin-sale-proceeds', 'buyin-delivery-payment'],
  awaiting: ['missing-price', 'unknown-instrument', 'missing-coupon-dates', 'unknown-coupon-terms'],
});
