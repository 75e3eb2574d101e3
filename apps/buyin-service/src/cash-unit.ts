import { defineBoard, defineUnit, instruments, prices, readCalendar } from '@kessai/engine';
import { buyin, type IsoDate, startOfDay } from '@kessai/rules';

export const trades = defineBoard<buyin.Trade, [security: string, date: IsoDate]>('trades');

/** The payments for one executed auction, from today's prices and reference data. */
export const cashUnit = defineUnit<[security: string]>({
  name: 'cash',
  opensAt: startOfDay,
  evaluate(desk, date, security) {
    const reference = {
      instrument: desk.read(instruments, security).current[0],
      calendar: readCalendar(desk),
      pricesOn: (day: IsoDate) => desk.read(prices, security, day).current,
    };
    return {
      results: desk.notes(trades, security, date).flatMap((trade) => buyin.cashLegs(trade, reference)),
    };
  },
});
