import { paymentTypeOf, type Result, RESULTS, splitKey } from '@kessai/contracts';
import { type Revision, type Standing, withdraw } from '@kessai/engine';
import { type IsoDate, OWN_CHECK } from '@kessai/rules';
import type { Session } from '../database/session';
import { readResults } from '../storage/result-packs';
import { saveRevisions } from '../storage/results';
import { UNCLAIMED } from '../recovery/adopt';
import type { Finding } from './judge';

// A payment is unclaimed if `kessai recover` took it from a ledger, and no rule has stated it since.

const paymentIn = ({ body }: Standing): Result<'payment'> => JSON.parse(body) as Result<'payment'>;

export async function unclaimedPayments(session: Session): Promise<Standing[]> {
  const taken = await readResults(session, 'WHERE unit = $1 ORDER BY id', [UNCLAIMED]);
  return taken.filter((standing) => !paymentIn(standing).void);
}

export function asFinding(standing: Standing): Finding {
  const { id, revision, amount } = paymentIn(standing);
  return { kind: 'unclaimed', id, revisions: [revision], yen: String(-BigInt(amount)) };
}

/** The ledger gave only an id and an amount. An id that is no payment's cannot be voided. */
function voidOf(standing: Standing, today: IsoDate): Revision | undefined {
  const [kind, date, ref, payer, payee] = splitKey(standing.id);
  const { success, data } = RESULTS[paymentTypeOf(kind)].schema.safeParse({
    ...{ ...paymentIn(standing), ...OWN_CHECK, kind, date, ref, payer, payee },
    ...{ security: 'unknown', delta: '0', postedOn: today, inputs: {} },
    formula: 'booked in the ledger, and stated by no rule',
  });
  return success ? withdraw({ ...standing, body: JSON.stringify(data) }, today) : undefined;
}

/** Through the topics and not by hand in the ledger, so that a rule that states one later books it again in full. */
export async function voidUnclaimed(session: Session, today: IsoDate): Promise<Finding[]> {
  await session.lock('evaluate', 'alone');
  const unclaimed = await unclaimedPayments(session);
  const voids = unclaimed.flatMap((standing) => voidOf(standing, today) ?? []);
  await saveRevisions(session, voids, new Map(unclaimed.map((standing) => [standing.id, standing])));
  const voided = new Set(voids.map(({ id }) => id));
  return unclaimed.filter(({ id }) => voided.has(id)).map(asFinding);
}
