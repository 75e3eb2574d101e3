import { type AnyPaymentKind, type Result, splitKey } from '@kessai/contracts';
import type { Standing } from '@kessai/engine';
import { isAnyOf } from '../database/columns';
import type { Session } from '../database/session';
import { readOutbox } from '../relay/outbox';
import { SetupError } from '../runtime/errors';
import { readResults } from '../storage/result-packs';
import { type Adoption, UNCLAIMED } from './adopt';

/** A payment as accounting has it: the last revision that it booked, and the sum of the deltas. */
export interface Booked {
  readonly id: string;
  readonly revision: number;
  readonly amount: string;
}

const PAYMENTS_AT_ONCE = 5_000;

/** The rest of the body is as last known. The unit that answers for it puts that right, with a delta of 0 if need be. */
function asStanding({ id, revision, amount }: Booked, known: Standing | undefined): Standing {
  const last = known ? (JSON.parse(known.body) as Result<'payment'>) : { type: 'payment', id };
  const body = JSON.stringify({ ...last, revision, amount, void: amount === '0' || undefined });
  return { id, revision, unit: known?.unit ?? UNCLAIMED, body };
}

/** A ledger that lacks payments known to be published may lack the gap's too, which would be booked again. */
export async function requireWholeLedger(
  session: Session,
  ledger: readonly Booked[],
  kinds: readonly AnyPaymentKind[],
): Promise<void> {
  const booked = new Map(ledger.map(({ id, revision }) => [id, revision]));
  const unsent = new Set((await readOutbox(session)).map(({ id }) => id));
  const made = await session.rows<Omit<Booked, 'amount'>>(
    `SELECT id, revision FROM results WHERE split_part(id, '/', 1) = ANY ($1) ORDER BY id`,
    [kinds],
  );
  const lacking = made.filter(({ id, revision }) => revision > (booked.get(id) ?? 0) && !unsent.has(id));
  const [first] = lacking;
  if (!first) return;
  throw new SetupError(
    `The ledger lacks the last revision of ${lacking.length} of ${made.length} known payments, such as revision ` +
      `${first.revision} of ${first.id}. Let accounting read to the end of the topics, and export all of it. ` +
      'If it is sure to have every payment of the gap, add --partial-ledger.',
  );
}

/** Takes accounting's word for the payments of the given kinds, where Kafka no longer has them. Gives their count. */
export async function adoptLedger(
  session: Session,
  adoption: Adoption,
  ledger: readonly Booked[],
  kinds: readonly AnyPaymentKind[],
): Promise<number> {
  const ours = ledger.filter(({ id }) => kinds.includes(splitKey(id)[0] as AnyPaymentKind));
  for (let start = 0; start < ours.length; start += PAYMENTS_AT_ONCE) {
    const booked = ours.slice(start, start + PAYMENTS_AT_ONCE);
    const rows = await readResults(session, `WHERE id ${isAnyOf('$1')}`, [
      booked.map(({ id }) => id).join('\n'),
    ]);
    const known = new Map(rows.map((row) => [row.id, row]));
    const stated = (payments: readonly Booked[]): Standing[] =>
      payments.map((payment) => asStanding(payment, known.get(payment.id)));
    // Accounting has the last revision, and has missed one before it.
    const isShort = ({ id, revision, amount }: Booked): boolean => {
      const standing = known.get(id);
      return (
        standing?.revision === revision && (JSON.parse(standing.body) as Result<'payment'>).amount !== amount
      );
    };
    await adoption.take(stated(booked));
    await adoption.impose(stated(booked.filter(isShort)));
  }
  return ours.length;
}
