import type { DirectiveKind, Draft, Input } from '@kessai/contracts';
import { atOnce, defineUnit, type Desk, directives, instruments, prices, readCalendar } from '@kessai/engine';
import {
  addDays,
  collateral,
  type IsoDate,
  isUnnamedPrice,
  monthOf,
  RESIZING_REACH_DAYS,
  unusableDirective,
} from '@kessai/rules';
import { allInstruments, events, readSecurity } from './shelves';

export const DIRECTIVES_USED: readonly DirectiveKind[] = [
  'substitute-price',
  'substitute-ratio',
  'jscc-substitute-price',
];

function readEventsNear(desk: Desk, security: string, date: IsoDate): Input<'corporate-event'>[] {
  const months = new Set(
    [-RESIZING_REACH_DAYS, RESIZING_REACH_DAYS].map((days) => monthOf(addDays(date, days))),
  );
  return [...months].flatMap((month) => desk.read(events, security, month).current);
}

/** One security on one price day. */
export const priceDay = defineUnit<[security: string]>({
  name: 'price-day',
  opensAt: collateral.pricedAt,
  evaluate: (desk, priceDate, security) => {
    const calendar = readCalendar(desk);
    const day = collateral.depositDayPricedOn(calendar, priceDate);
    if (!day) return {};
    const facts = readSecurity(desk, security, day);
    const dayBefore = collateral.businessDayFrom(calendar, priceDate, -1);
    const hindsight = {
      previousPrices: dayBefore === undefined ? [] : desk.read(prices, security, dayBefore).current,
      resizings: () => readEventsNear(desk, security, priceDate),
    };
    const results = collateral.substitutePrice(facts, day);
    const published = results.find((result) => result.type === 'substitute-price');
    return {
      results: published ? [published, ...collateral.priceDoubts(published, facts, hindsight)] : results,
    };
  },
});

function faultsOf(desk: Desk, directive: Input<'directive'>): Draft<'alert'>[] {
  // The price day of a `substitute-price` directive reports an unknown instrument itself.
  const isKnown = (security: string): boolean =>
    directive.kind === 'substitute-price' || desk.read(instruments, security).current.length > 0;
  return [
    ...unusableDirective(directive, { calendar: readCalendar(desk), isKnown }),
    ...(directive.kind === 'substitute-ratio' ? collateral.ratioAsFraction(directive) : []),
  ];
}

/** A deposit day's directives. Their securities may have no price to open their price day. */
export const directiveDay = defineUnit<[]>({
  name: 'directive-day',
  opensAt: atOnce,
  evaluate: (desk, date) => {
    const directed = DIRECTIVES_USED.flatMap((kind) => desk.read(directives, kind, date).current);
    const day = collateral.depositDayOn(readCalendar(desk), date);
    if (!day) return { results: directed.map(collateral.directiveOnClosedDay) };
    const securities = directed
      .filter((directive) => directive.kind === 'substitute-price' && !isUnnamedPrice(directive))
      .flatMap(({ security }) => security ?? desk.list(allInstruments).current.map((each) => each.security));
    return {
      results: directed.flatMap((directive) => faultsOf(desk, directive)),
      opens: securities.map((security) => priceDay.on(day.priceDate, security)),
    };
  },
});
