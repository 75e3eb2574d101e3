import type { InstrumentKind, Purpose } from '@kessai/contracts';
import { atOnce, defineBoard, defineUnit, readCalendar } from '@kessai/engine';
import { collateral, type IsoDate } from '@kessai/rules';
import { ratios } from './shelves';

type Held = [participant: string, purpose: Purpose, security: string];

/** A note for each of the coming deposit days on which a security with an exclusion is held. */
export const exclusionsHeld = defineBoard<collateral.Exclusion, [eventDate: IsoDate, ...Held]>(
  'exclusions-held',
);

/** A unit of its own, so that one alert stands while the deposit days pass. */
export const holderWarning = defineUnit<Held>({
  name: 'holder-warning',
  isLasting: true,
  opensAt: atOnce,
  evaluate: (desk, eventDate, participant, purpose, security) => {
    const [exclusion] = desk.notes(exclusionsHeld, eventDate, participant, purpose, security);
    if (!exclusion) return {};
    const holder = { participant, purpose, security };
    const calendar = readCalendar(desk);
    return { results: collateral.holderWarning(holder, exclusion, calendar, (at) => desk.hasReached(at)) };
  },
});

/** A day's ratios for one purpose and kind, which may be of no use or in the wrong unit. */
export const strayRatio = defineUnit<[purpose: Purpose, kind: InstrumentKind]>({
  name: 'stray-ratio',
  opensAt: atOnce,
  evaluate: (desk, date, purpose, kind) => {
    const sent = desk.read(ratios, purpose, kind).current.filter((each) => each.date === date);
    return {
      results: collateral.isJsccPurpose(purpose)
        ? sent.flatMap(collateral.ratioAsFraction)
        : sent.slice(0, 1).map(collateral.ratioForExchange),
    };
  },
});
