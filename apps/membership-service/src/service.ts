import { MEMBERSHIP_PAYMENT_KINDS } from '@kessai/contracts';
import { defineService, intake } from '@kessai/engine';
import {
  defaultUnit,
  losses,
  recoveries,
  resources,
  shares,
  toDefault,
  toDefaults,
  unpaidShares,
} from './default-unit';
import { reports, standing } from './standing-unit';

const ofDefault = { isOwn: true, opens: toDefault } as const;

export const membershipService = defineService({
  name: 'membership',
  startsFrom: 'fails',
  intakes: [
    intake(reports, { isOwn: true, opens: ({ date, participant }) => [standing.on(date, participant)] }),
    intake(losses, ofDefault),
    intake(resources, ofDefault),
    intake(shares, { isOwn: true, opens: toDefaults, listings: [unpaidShares] }),
    intake(recoveries.shelf, { ...ofDefault, listings: [recoveries] }),
  ],
  units: [standing, defaultUnit],
  results: ['participant-standing', 'default-waterfall'],
  payments: MEMBERSHIP_PAYMENT_KINDS,
  awaiting: ['missing-ratio'],
});
