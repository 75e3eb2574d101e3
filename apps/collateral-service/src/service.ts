import type { PriceKind } from '@kessai/contracts';
import {
  calendarDays,
  defineService,
  directives,
  instruments,
  intake,
  participants,
  prices,
  tradingVolumes,
} from '@kessai/engine';
import { collateral } from '@kessai/rules';
import { accountDay } from './account-unit';
import { eventUnit } from './event-unit';
import { depositLimits } from './limit-unit';
import { directiveDay, DIRECTIVES_USED, priceDay } from './price-units';
import { allInstruments, events, holdings, ratios, requirements, sharesByIssuer } from './shelves';
import { holderWarning, strayRatio } from './warning-units';

const JSCC_PRICES: readonly PriceKind[] = ['dvp-clearing', 'settlement', 'final-settlement'];

export const collateralService = defineService({
  name: 'collateral',
  intakes: [
    intake(calendarDays),
    intake(instruments, { listings: [sharesByIssuer, allInstruments] }),
    intake(events, {
      keeps: ({ kind }) => collateral.canExclude(kind) || kind === 'reverse-split' || kind === 'record-date',
      keptSince: { format: 3, borrowedFrom: 'buyin' },
      opens: ({ date, security, kind }) => [eventUnit.on(date, security, kind)],
    }),
    intake(participants),
    intake(tradingVolumes),
    intake(prices, {
      keeps: ({ kind }) => !JSCC_PRICES.includes(kind),
      opens: ({ date, security }) => [priceDay.on(date, security)],
    }),
    intake(directives, {
      keeps: ({ kind }) => DIRECTIVES_USED.includes(kind),
      opens: ({ date }) => [directiveDay.on(date)],
    }),
    intake(ratios, {
      opens: ({ date, purpose, kind }) => [strayRatio.on(date, purpose, kind)],
    }),
    intake(holdings, {
      opens: ({ date, participant, purpose }) => [accountDay.on(date, participant, purpose)],
    }),
    intake(requirements, {
      opens: ({ date, participant, purpose }) => [accountDay.on(date, participant, purpose)],
    }),
  ],
  units: [eventUnit, directiveDay, priceDay, accountDay, depositLimits, holderWarning, strayRatio],
  results: ['substitute-price', 'collateral-value', 'collateral-cover'],
});
