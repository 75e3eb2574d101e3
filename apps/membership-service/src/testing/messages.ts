import { Books } from '@kessai/engine/testing';
import { membershipService } from '../service';

// Short ways to write a test's inputs. Unless told otherwise, D defaults in cash clearing on Monday 1 June 2026.

export const DAY = '2026-06-01';

const OF_CASH = { participant: 'D', qualification: 'cash' };

export function loss(amount: string, fields: object = {}): object {
  return { type: 'default-loss', ...OF_CASH, date: DAY, amount, ...fields };
}

export function resource(source: string, amount: string, fields: object = {}): object {
  return { type: 'default-resource', participant: 'D', source, amount, ...fields };
}

export function share(member: string, weight: string, fields: object = {}): object {
  return { type: 'default-share', ...OF_CASH, member, weight, ...fields };
}

export function recovery(recoveryId: string, amount: string, fields: object = {}): object {
  return { type: 'default-recovery', recoveryId, participant: 'D', date: '2026-06-29', amount, ...fields };
}

export async function run(messages: readonly object[], until = '2026-06-30'): Promise<Books> {
  const books = await new Books(membershipService).send(messages);
  return books.until(until);
}
