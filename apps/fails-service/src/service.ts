import {
  calendarDays,
  defineService,
  deliveryStatuses,
  directives,
  instruments,
  intake,
  participants,
  prices,
  UNDATED,
} from '@kessai/engine';
import { fails } from '@kessai/rules';
import { eventsByQuarter, waiversByDay } from './reference';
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
    intake(waiversByDay),
    intake(prices, { keeps: ({ kind }) => kind === 'dvp-clearing' }),
    intake(directives, { keeps: ({ kind }) => kind === 'no-fail' }),
    intake(deliveryStatuses, {
      opens: (status) => (fails.isFailing(status) ? [obligation.on(UNDATED, status.obligationId)] : []),
    }),
    intake(deliverySlips, { opens: ({ slipId }) => [slip.on(UNDATED, slipId)] }),
  ],
  units: [obligation, failDay, rights, slip, missingData, statement],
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
  awaiting: ['missing-price', 'unknown-instrument', 'missing-coupon-dates', 'missing-purchase-terms'],
});
