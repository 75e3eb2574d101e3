import type { DirectiveKind, PriceKind } from '@kessai/contracts';
import {
  calendarDays,
  corporateEvents,
  defineService,
  directives,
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
import { carryUnit, statusIntake } from './failing-obligations';
import { requestUnit } from './request-unit';
import { offers, requests, withdrawals } from './submissions';

const PRICES_USED: readonly PriceKind[] = ['dvp-clearing', 'close', 'final-quote'];
const DIRECTIVES_UNUSED: readonly DirectiveKind[] = ['no-fail', 'substitute-price'];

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
    intake(directives, { keeps: ({ kind }) => !DIRECTIVES_UNUSED.includes(kind) }),
    intake(prices, { keeps: ({ kind }) => PRICES_USED.includes(kind) }),
    statusIntake,
    intake(requests.shelf, { listings: [requests], opens }),
    intake(withdrawals.shelf, { listings: [withdrawals], opens }),
    intake(offers.shelf, { listings: [offers], opens }),
  ],
  units: [carryUnit, dayUnit, requestUnit, cashUnit],
  payments: ['buyin-price-difference', 'buyin-sale-proceeds', 'buyin-delivery-payment'],
  awaiting: ['missing-price', 'unknown-instrument', 'missing-coupon-dates'],
});
