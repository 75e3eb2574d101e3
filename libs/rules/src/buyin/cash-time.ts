import { type Draft, JSCC } from '@kessai/contracts';
import { deadlineOf } from '../clearing/timetable';

/** Business Rules 47(3) and 48(2)(1): a buy-in's cash moves at the times of non-DVP settlement. Null for any other payment. */
export function cashDueAt({
  kind,
  date,
  payer,
}: Pick<Draft<'payment'>, 'kind' | 'date' | 'payer'>): string | null {
  return kind.startsWith('buyin-') ? deadlineOf('non-dvp', payer === JSCC ? 'bePaid' : 'pay', date) : null;
}
