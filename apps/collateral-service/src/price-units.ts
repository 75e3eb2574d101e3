import { atOnce, defineUnit, directives, readCalendar } from '@kessai/engine';
import { collateral } from '@kessai/rules';
import { allInstruments, readSecurity } from './shelves';

/** One security on one price day. */
export const priceDay = defineUnit<[security: string]>({
  name: 'price-day',
  opensAt: collateral.pricedAt,
  evaluate: (desk, priceDate, security) => {
    const day = collateral.depositDayPricedOn(readCalendar(desk), priceDate);
    return day ? { results: collateral.substitutePrice(readSecurity(desk, security, day), day) } : {};
  },
});

/** A deposit day's directives. Their securities may have no price to open their price day. */
export const directiveDay = defineUnit<[]>({
  name: 'directive-day',
  opensAt: atOnce,
  evaluate: (desk, date) => {
    const directed = desk.read(directives, 'substitute-price', date).current;
    const day = collateral.depositDayOn(readCalendar(desk), date);
    if (!day) return { results: directed.map(collateral.directiveOnClosedDay) };
    const securities = directed.flatMap(
      ({ security }) => security ?? desk.list(allInstruments).current.map((each) => each.security),
    );
    return { opens: securities.map((security) => priceDay.on(day.priceDate, security)) };
  },
});
