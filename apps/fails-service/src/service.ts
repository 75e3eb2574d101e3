import {
  calendarDays,
  defineService,
  deliveryStatuses,
  directiveCheck,
  directiveIntake,
  eventsByQuarter,
  instruments,
  intake,
  participants,
  prices,
  UNDATED,
} from '@kessai/engine';
import { fails } from '@kessai/rules';
import { bondStatuses, priceCheck, sidesCheck, waiverCheck, waiversByDay } from './units/cross-checks';
import { failDay } from './units/fail-day';
import { missingData } from './units/missing-data';
import { obligation } from './units/obligation';
import { rights } from './units/rights';
import { deliverySlips, slip } from './units/slip';
import { statement } from './units/statement';

export const failsService = defineService({
  name: 'fails',
  intakes: [
    intake(calendarDays),
    intake(instruments),
    intake(participants),
    intake(eventsByQuarter),
    intake(waiversByDay, { opens: ({ date, ref }) => [waiverCheck.on(date, ref)] }),
    intake(bondStatuses, { keptSince: { format: 3, borrowedFrom: 'jgb-netting' } }),
    intake(prices, { keeps: ({ kind }) => kind === 'dvp-clearing' }),
    directiveIntake(['no-fail']),
    intake(deliveryStatuses, {
      opens: (status) => (fails.isFailing(status) ? [obligation.on(UNDATED, status.obligationId)] : []),
    }),
    intake(deliverySlips, { opens: ({ slipId }) => [slip.on(UNDATED, slipId)] }),
  ],
  units: [
    obligation,
    failDay,
    rights,
    slip,
    missingData,
    statement,
    sidesCheck,
    priceCheck,
    waiverCheck,
    directiveCheck,
  ],
  results: ['fail-position', 'rights-notice', 'delivery-slip-status', 'daily-statement'],
  payments: [
    'delay-compensation',
    'delay-compensation-payout',
    'delay-penalty',
    'special-delay-penalty',
    'fail-mark',
    'fail-accrual-adjustment',
    'coupon-equivalent',
    'coupon-equivalent-payout',
    'residual-shares',
  ],
  awaiting: [
    'missing-price',
    'unknown-instrument',
    'missing-coupon-dates',
    'unknown-coupon-terms',
    'missing-purchase-terms',
  ],
});
