import type { Purpose } from '@kessai/contracts';
import {
  defineBoard,
  defineListing,
  defineShelf,
  type Desk,
  instruments,
  prices,
  readDirective,
  tradingVolumes,
} from '@kessai/engine';
import { collateral, type IsoDate, monthOf, rankingHalfYear } from '@kessai/rules';

export const holdings = defineShelf('collateral-holding', (key) => [key.participant, key.purpose, key.date]);
export const requirements = defineShelf('collateral-requirement', (key) => [
  key.participant,
  key.purpose,
  key.date,
]);
export const ratios = defineShelf('collateral-ratio', ({ purpose, kind }) => [purpose, kind]);

export const broughtForward = defineBoard<
  collateral.Balances,
  [date: IsoDate, participant: string, purpose: Purpose]
>('brought-forward');

/** An exclusion bears on every later day. Any other event is shelved by month, so that it wakes only the days near it. */
export const events = defineShelf('corporate-event', ({ security, kind, date }): string[] =>
  collateral.canExclude(kind) ? [security] : [security, monthOf(date)],
);

export const sharesByIssuer = defineListing('shares-by-issuer', instruments, ({ issuer, kind }) =>
  issuer !== undefined && collateral.reachesIssuersBonds(kind) ? [issuer] : undefined,
);

/** Read only for a directive that names no security. */
export const allInstruments = defineListing('all-instruments', instruments, () => []);

/** Substitute prices and holdings are worked out from this one view, so the two always agree. */
export function readSecurity(
  desk: Desk,
  security: string,
  day: collateral.DepositDay,
): collateral.SecurityFacts {
  return {
    security,
    instrument: desk.read(instruments, security).current[0],
    events: desk.read(events, security).current,
    prices: desk.read(prices, security, day.priceDate).current,
    directive: readDirective(desk, 'substitute-price', day.date, security),
    otherDirective: (kind) => readDirective(desk, kind, day.date, security),
    volumes: () => desk.read(tradingVolumes, security, rankingHalfYear(day.priceDate)).current,
    issuesOf: (issuer) =>
      desk.list(sharesByIssuer, issuer).current.map((instrument) => ({
        instrument,
        events: desk.read(events, instrument.security).current,
      })),
  };
}
