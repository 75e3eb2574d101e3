import { defineBoard, defineUnit } from '@kessai/engine';
import { buyin, type IsoDate, startOfDay } from '@kessai/rules';
import { readCashReference } from './reference';

export const trades = defineBoard<buyin.Trade, [security: string, date: IsoDate]>('trades');

/** The payments for one executed auction, from today's prices and reference data. */
export const cashUnit = defineUnit<[security: string]>({
  name: 'cash',
  opensAt: startOfDay,
  evaluate(desk, date, security) {
    const reference = readCashReference(desk, security);
    return {
      results: desk.notes(trades, security, date).flatMap((trade) => buyin.cashLegs(trade, reference)),
    };
  },
});
