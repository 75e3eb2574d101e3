import { Books } from '@kessai/engine/testing';
import { collateralService } from '../service';

// Short ways to write a test's inputs. Unless told otherwise, prices are of Monday 1 June 2026 and A's
// participant bond changes on the day that they serve, Wednesday 3 June.

export const PRICE_DAY = '2026-06-01';
const DEPOSIT_DAY = '2026-06-03';

const ACCOUNT = { participant: 'A', purpose: 'participant-bond', date: DEPOSIT_DAY };

export function instrument(security: string, kind: string, fields: object = {}): object {
  return { type: 'instrument', security, kind, ...fields };
}

export function price(security: string, kind: string, value: string, fields: object = {}): object {
  return { type: 'price', security, kind, value, date: PRICE_DAY, ...fields };
}

export function event(security: string, kind: string, date: string, fields: object = {}): object {
  return { type: 'corporate-event', security, kind, date, ...fields };
}

export function directive(value: string, fields: object = {}): object {
  return { type: 'directive', kind: 'substitute-price', date: DEPOSIT_DAY, value, ...fields };
}

export function holding(security: string, quantity: string, fields: object = {}): object {
  return { type: 'collateral-holding', ...ACCOUNT, security, quantity, ...fields };
}

export function requirement(amount: string, fields: object = {}): object {
  return { type: 'collateral-requirement', ...ACCOUNT, amount, ...fields };
}

export function ratio(kind: string, percent: string, fields: object = {}): object {
  const from = { purpose: 'clearing-fund', date: '2026-04-01' };
  return { type: 'collateral-ratio', ...from, kind, ratio: percent, ...fields };
}

export function calendarDay(date: string, open: boolean): object {
  return { type: 'calendar-day', date, open };
}

export function cancelled(message: object): object {
  return { ...message, cancelled: true };
}

export async function run(messages: readonly object[], until = DEPOSIT_DAY): Promise<Books> {
  const books = await new Books(collateralService).send(messages);
  return books.until(until);
}
