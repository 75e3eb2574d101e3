import {
  calendarDays,
  corporateEvents,
  defineService,
  directives,
  instruments,
  intake,
  prices,
  tradingVolumes,
} from '@kessai/engine';
import { collateral } from '@kessai/rules';
import { accountDay } from './account-unit';
import { directiveDay, priceDay } from './price-units';
import { allInstruments, holdings, ratios, requirements, sharesByIssuer } from './shelves';
import { holderWarning, strayRatio } from './warning-units';

export const collateralService = defineService({
  name: 'collateral',
  intakes: [
    intake(calendarDays),
    intake(instruments, { listings: [sharesByIssuer, allInstruments] }),
    intake(corporateEvents, { keeps: ({ kind }) => collateral.canExclude(kind) }),
    intake(tradingVolumes),
    intake(prices, {
      keeps: ({ kind }) => kind !== 'dvp-clearing',
      opens: ({ date, security }) => [priceDay.on(date, security)],
    }),
    intake(directives, {
      keeps: ({ kind }) => kind === 'substitute-price',
      opens: ({ date }) => [directiveDay.on(date)],
    }),
    intake(ratios, {
      opens: ({ date, purpose, kind }) =>
        collateral.isJsccPurpose(purpose) ? [] : [strayRatio.on(date, purpose, kind)],
    }),
    intake(holdings, {
      opens: ({ date, participant, purpose }) => [accountDay.on(date, participant, purpose)],
    }),
    intake(requirements, {
      opens: ({ date, participant, purpose }) => [accountDay.on(date, participant, purpose)],
    }),
  ],
  units: [directiveDay, priceDay, accountDay, holderWarning, strayRatio],
});
