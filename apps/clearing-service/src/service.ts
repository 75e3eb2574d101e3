import { CLEARING_PAYMENT_KINDS, type PriceKind } from '@kessai/contracts';
import {
  calendarDays,
  defineService,
  deliveryStatuses,
  eventsByQuarter,
  instruments,
  intake,
  participants,
  prices,
  tradingVolumes,
  UNDATED,
} from '@kessai/engine';
import { fails } from '@kessai/rules';
import { contracts } from './contracts';
import {
  closeOuts,
  exerciseNotices,
  positionEvents,
  tendered,
  tenders,
  toEvents,
  transfers,
} from './event-units';
import { deliveryCheck, failDay, obligation } from './fail-units';
import { limit, limitBase, movements, toLimit } from './limit-units';
import { missingData } from './missing-data';
import { drawerOf, netting } from './netting-unit';
import { positionAlerts, positionCash, positionDay } from './position-units';
import { settlement } from './settlement-unit';
import { trades, tradesByDrawer, tradingDay } from './trade-units';

/** A stock option expires against one of these. */
const EXCHANGE_PRICES: readonly PriceKind[] = ['close', 'final-quote'];
const PRICES_USED: readonly PriceKind[] = [
  'dvp-clearing',
  'settlement',
  'final-settlement',
  ...EXCHANGE_PRICES,
];

export const clearingService = defineService({
  name: 'clearing',
  startsFrom: 'fails',
  intakes: [
    intake(calendarDays),
    intake(instruments),
    intake(participants),
    intake(eventsByQuarter),
    intake(prices, {
      keeps: ({ kind }) => PRICES_USED.includes(kind),
      keptSince: { format: 4, borrowedFrom: 'buyin', isNew: ({ kind }) => EXCHANGE_PRICES.includes(kind) },
    }),
    intake(tradingVolumes, { keptSince: { format: 4, borrowedFrom: 'buyin' } }),
    intake(contracts),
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
    intake(closeOuts, { opens: toEvents }),
    intake(exerciseNotices, { opens: toEvents }),
    intake(transfers.shelf, { listings: [transfers], opens: toEvents }),
    intake(tenders, { opens: ({ security }) => [tendered.on(UNDATED, security)] }),
  ],
  units: [
    tradingDay,
    positionEvents,
    tendered,
    positionDay,
    positionCash,
    netting,
    obligation,
    failDay,
    settlement,
    limitBase,
    limit,
    deliveryCheck,
    missingData,
    positionAlerts,
  ],
  results: ['net-delivery', 'net-settlement', 'dvp-limit', 'position', 'futures-delivery'],
  payments: CLEARING_PAYMENT_KINDS,
  awaiting: [
    'missing-price',
    'unknown-instrument',
    'missing-coupon-dates',
    'unknown-coupon-terms',
    'closed-settlement-day',
    'unknown-contract',
    'untendered',
  ],
});
