import {
  calendarDays,
  defineService,
  instruments,
  intake,
  participants,
  prices,
  waivers,
} from '@kessai/engine';
import { jgb } from '@kessai/rules';
import { claim } from './claims';
import { confirmation } from './confirmation';
import { fail, openFailDay, rateDay } from './fails';
import { issueDay, netting, settlementDay } from './netting';
import { agreements, notices, referenceRates, statuses, trades, tradesByPairDay } from './shelves';
import { waiverCheck } from './waivers';

export const jgbNettingService = defineService({
  name: 'jgb-netting',
  intakes: [
    intake(trades, {
      listings: [tradesByPairDay],
      opens: ({ settlementDate, security, deliverer, receiver }) => [
        settlementDay.on(settlementDate),
        issueDay.on(settlementDate, security),
        netting.on(settlementDate, ...jgb.partiesOf(deliverer, receiver)),
      ],
    }),
    intake(notices, {
      opens: ({ settlementDate, from, to }) => [
        settlementDay.on(settlementDate),
        netting.on(settlementDate, ...jgb.partiesOf(from, to)),
      ],
    }),
    intake(statuses, {
      opens: ({ date, tradeId, unsettled }) => (unsettled === '0' ? [] : openFailDay(date, tradeId)),
    }),
    intake(prices, { keeps: ({ kind }) => kind === 'index-ratio' }),
    intake(agreements),
    intake(calendarDays),
    intake(instruments),
    intake(participants),
    intake(referenceRates),
    intake(waivers, { opens: ({ date, ref }) => [waiverCheck.on(date, ref)] }),
  ],
  units: [settlementDay, issueDay, netting, confirmation, rateDay, fail, claim, waiverCheck],
  results: ['fail-position', 'jgb-claim', 'jgb-instruction', 'jgb-matching-notice'],
  payments: ['jgb-fails-charge', 'jgb-coupon-equivalent', 'jgb-redemption-equivalent', 'jgb-contract-amount'],
  awaiting: ['missing-price', 'missing-rate', 'unknown-coupon-terms', 'unknown-trade', 'status-above-face'],
});
