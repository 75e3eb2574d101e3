import { type Desk, instruments, prices, readCalendar } from '@kessai/engine';
import type { buyin } from '@kessai/rules';

export function readCashReference(desk: Desk, security: string): buyin.CashReference {
  return {
    instrument: desk.read(instruments, security).current[0],
    calendar: readCalendar(desk),
    pricesOn: (day) => desk.read(prices, security, day).current,
  };
}
