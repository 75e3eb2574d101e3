import { CLEARING_PAYMENT_KINDS } from '@kessai/contracts';
import {
  calendarDays,
  defineService,
  deliveryStatuses,
  eventsByQuarter,
  instruments,
  intake,
  participants,
  prices,
  UNDATED,
} from '@kessai/engine';
import { fails } from '@kessai/rules';
import { deliveryCheck, failDay, obligation } from './fail-units';
import { limit, limitBase, movements, toLimit } from './limit-units';
import { missingData } from './missing-data';
import { settlement } from './settlement-unit';
import { drawerOf, netting, trades, tradesByDrawer, tradingDay } from './trade-units';

export const clearingService = defineService({
  name: 'clearing',
  startsFrom: 'fails',
  intakes: [
    intake(calendarDays),
    intake(instruments),
    intake(participants),
    intake(eventsByQuarter),
    intake(prices, { keeps: ({ kind }) => kind === 'dvp-clearing' }),
    intake(deliveryStatuses, {
      opens: (status) => (fails.isFailing(status) ? [obligation.on(UNDATED, status.obligationId)] : []),
    }),
    intake(trades, {
      listings: [tradesByDrawer],
      isPlentiful: true,
      opens: ({ tradeDate, participant, security }) => [
        tradingDay.on(tradeDate, participant, drawerOf(security)),
      ],
    }),
    intake(movements.shelf, { listings: [movements], opens: toLimit }),
  ],
  units: [tradingDay, netting, obligation, failDay, settlement, limitBase, limit, deliveryCheck, missingData],
  results: ['net-delivery', 'net-settlement', 'dvp-limit', 'position', 'futures-delivery'],
  payments: CLEARING_PAYMENT_KINDS,
  awaiting: [
    'missing-price',
    'unknown-instrument',
    'missing-coupon-dates',
    'unknown-coupon-terms',
    'closed-settlement-day',
  ],
});
