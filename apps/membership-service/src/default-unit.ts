import type { Input } from '@kessai/contracts';
import {
  atOnce,
  defineListing,
  defineShelf,
  defineUnit,
  type Desk,
  type Opening,
  UNDATED,
} from '@kessai/engine';
import { type IsoDate, membership, resultsDueAt } from '@kessai/rules';

export const losses = defineShelf('default-loss', ({ participant }) => [participant]);
export const resources = defineShelf('default-resource', ({ participant }) => [participant]);
export const shares = defineShelf('default-share', ({ participant }) => [participant]);
export const unpaidShares = defineListing('unpaid-by-member', shares, (share) =>
  membership.isUnpaid(share) ? [share.member] : undefined,
);
export const recoveries = defineListing(
  'recoveries-by-defaulter',
  defineShelf('default-recovery', ({ recoveryId }) => [recoveryId]),
  ({ participant }) => [participant],
);

function readDefault(desk: Desk, defaulter: string): membership.Default {
  return {
    defaulter,
    losses: membership.lossesOf(defaulter, {
      statedLosses: (participant) => desk.read(losses, participant).current,
      sharesOwed: (member) => desk.list(unpaidShares, member).current,
    }),
    resources: desk.read(resources, defaulter).current,
    shares: desk.read(shares, defaulter).current,
    recoveries: desk
      .list(recoveries, defaulter)
      .current.filter(
        ({ participant, date }) => participant === defaulter && desk.hasReached(resultsDueAt(date)),
      ),
  };
}

/** One default, whole, since any fact of it can move every figure. It lasts: a recovery may take years. */
export const defaultUnit = defineUnit<[defaulter: string]>({
  name: 'default',
  isLasting: true,
  opensAt: atOnce,
  evaluate: (desk, _, defaulter) => {
    const facts = readDefault(desk, defaulter);
    const day = membership.defaultDayOf(facts.losses);
    if (day === undefined) return { results: membership.withoutLoss(facts, UNDATED) };
    if (!desk.hasReached(resultsDueAt(day))) return {};
    const dayOfDefault = (member: string): IsoDate | undefined =>
      membership.defaultDayOf(desk.read(losses, member).current);
    return {
      results: [
        ...membership.settleDefault(facts, day),
        ...membership.defaultDoubts(facts, day, dayOfDefault),
      ],
    };
  },
});

export const toDefault = ({ participant }: { participant: string }): Opening[] => [
  defaultUnit.on(UNDATED, participant),
];

/** Art. 79(4): a member that does not pay has a default of its own. */
export const toDefaults = (share: Input<'default-share'>): Opening[] => [
  ...toDefault(share),
  ...(membership.isUnpaid(share) ? toDefault({ participant: share.member }) : []),
];
