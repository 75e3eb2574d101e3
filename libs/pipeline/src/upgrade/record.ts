import { createHash } from 'node:crypto';
import type { Result } from '@kessai/contracts';
import { pipelineAlert, type Revision, upgrades } from '@kessai/engine';
import { grouped, type Instant, type IsoDate } from '@kessai/rules';
import { isAnyOf } from '../database/columns';
import type { State } from '../database/entities';
import type { Session } from '../database/session';
import { businessDate } from '../ingest/dead-letters';
import { enqueue, JOURNAL } from '../relay/outbox';
import type { Context } from '../runtime/context';
import { runsOf } from '../storage/packing';
import { publishOnce } from '../storage/results';

// What an upgrade leaves as it was. All of it goes into the journal too, or a rebuild would publish it after all.

/** A revision that the new rules give for a date that the operator did not want corrected. */
export interface Withheld {
  readonly id: string;
  readonly revision: number;
  readonly digest: string;
  /** A payment's. */
  readonly delta: string | null;
}

/** A journal entry. `time` is the clock's, which stands still during an upgrade. */
export type UpgradeEntry = { readonly time: Instant } & (
  | { readonly type: 'upgrade'; readonly format: number }
  | { readonly type: 'withheld'; readonly before: IsoDate; readonly revisions: readonly Withheld[] }
);

const ENTRY_CHARACTERS = 200_000;

/** Says whether it was news. */
async function apply(session: Session, entry: UpgradeEntry): Promise<boolean> {
  if (entry.type === 'upgrade') {
    const { place, value } = upgrades.note([String(entry.format)], entry.time);
    const added = await session.rows(
      `INSERT INTO notes VALUES ('', $1, $2) ON CONFLICT DO NOTHING RETURNING place`,
      [place, JSON.stringify([value])],
    );
    return added.length > 0;
  }
  await session.execute(
    `INSERT INTO withheld SELECT * FROM json_populate_recordset(NULL::withheld, $1)
     ON CONFLICT (id) DO UPDATE SET (revision, digest, delta) = (excluded.revision, excluded.digest, excluded.delta)`,
    [JSON.stringify(entry.revisions)],
  );
  return true;
}

async function record(session: Session, entry: UpgradeEntry): Promise<void> {
  if (await apply(session, entry))
    await enqueue(session, [{ topic: JOURNAL, id: entry.type, unit: '', body: JSON.stringify(entry) }]);
}

/** For a database that is catching up with its journal. */
export async function adoptUpgradeEntry(session: Session, entry: UpgradeEntry): Promise<void> {
  await apply(session, entry);
  if (entry.type === 'withheld') await session.updateState({ correctedFrom: entry.before });
}

/** Tells the rules which decisions an earlier release made, unless the journal has already. */
export function noteUpgrade(session: Session, format: number, time: Instant): Promise<void> {
  return record(session, { type: 'upgrade', format, time });
}

/** The same whenever the same revision would be published. */
function asWithheld(result: Result): Withheld {
  const { postedOn, entries, ...content } = result as Partial<Result<'payment'>>;
  const digest = createHash('sha256').update(JSON.stringify(content)).digest('base64url');
  return { id: result.id, revision: result.revision, digest, delta: content.delta ?? null };
}

/**
 * Leaves out the corrections of dates before the operator's, in the upgrade and whenever they come up again.
 * A result that a later fact changes is another revision, and is published with its whole difference.
 */
export async function withoutWithheld(
  session: Session,
  state: State,
  revisions: readonly Revision[],
): Promise<readonly Revision[]> {
  const { correctedFrom: before, clock: time, upgrade } = state;
  if (!before) return revisions;
  const early = revisions.flatMap(({ topic, body }) => {
    const result = JSON.parse(body) as Result;
    // An alert books nothing, and may be about something that is still open.
    return topic && result.type !== 'alert' && result.date < before ? asWithheld(result) : [];
  });
  if (early.length === 0) return revisions;
  if (upgrade?.stage === 'correcting') {
    for (const run of runsOf(early, ENTRY_CHARACTERS, (each) => JSON.stringify(each).length))
      await record(session, { type: 'withheld', time, before, revisions: run });
  }
  const held = await session.rows<Withheld>(`SELECT * FROM withheld WHERE id ${isAnyOf('$1')}`, [
    early.map(({ id }) => id).join('\n'),
  ]);
  const digests = new Set(held.map(({ digest }) => digest));
  const ids = new Set(early.filter(({ digest }) => digests.has(digest)).map(({ id }) => id));
  return revisions.filter(({ id }) => !ids.has(id));
}

/** Without those that a later fact has had published after all. */
export function withheldPayments(session: Session): Promise<{ id: string; delta: string }[]> {
  return session.rows(`SELECT id, delta FROM withheld LEFT JOIN results USING (id)
     WHERE delta <> '0' AND withheld.revision > coalesce(results.revision, 0) ORDER BY id`);
}

/** Figures that are known to be wrong are not left standing in silence. */
export async function reportWithheld(
  session: Session,
  { service }: Context,
  state: State,
  format: number,
): Promise<void> {
  const { results, payments } = await session.row<{ results: number; payments: number }>(
    `SELECT count(*) AS results, count(*) FILTER (WHERE delta <> '0') AS payments FROM withheld`,
  );
  if (results === 0) return;
  const message =
    `As asked, the upgrade left ${grouped(results)} of the results dated before ${state.correctedFrom} uncorrected, ` +
    `${grouped(payments)} of them payments. kessai upgrade ${service.name} --dry-run lists their deltas.`;
  const date = businessDate(state.clock);
  await publishOnce(session, [
    pipelineAlert(service, {
      code: 'corrections-withheld',
      severity: 'warning',
      date,
      message,
      qualifiers: [String(format)],
    }),
  ]);
}
