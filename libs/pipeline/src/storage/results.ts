import { type Draft, type Result, topicOf } from '@kessai/contracts';
import { type Evaluation, restate, type Revision, type Standing } from '@kessai/engine';
import { column, integers, isAnyOf, texts } from '../database/columns';
import type { Session } from '../database/session';
import { enqueue, type OutgoingMessage } from '../relay/outbox';
import type { Packing } from './packing';
import { dropUnusedPacks, readResults, writeResultPacks } from './result-packs';

/** The unit of a result that no unit answers for: a dead letter, or one of the pipeline's own alerts. */
export const NO_UNIT = '';

/** Stands for an empty value in a column, which cannot carry one. No unit and no alert code is spelt so. */
const NONE = '-';

function openAlertIn({ id, body }: Standing): string {
  if (!id.startsWith('alert/')) return NONE;
  const alert = JSON.parse(body) as Result<'alert'>;
  return alert.void ? NONE : alert.code;
}

const HEADS = `${integers('$1')}, ${texts('$2')}, ${texts('$3')}, ${texts('$4')}`;
const HEAD_VALUES = `revision, id, CASE unit WHEN '${NONE}' THEN '' ELSE unit END, nullif(alert, '${NONE}')`;

const INSERT_PLAIN = `
  INSERT INTO results (revision, id, unit, open_alert, body) SELECT ${HEAD_VALUES}, body
  FROM unnest(${HEADS}, ${texts('$5')}) AS stated (revision, id, unit, alert, body)`;

const INSERT_PACKED = `
  INSERT INTO results (revision, id, unit, open_alert, pack, line) SELECT ${HEAD_VALUES}, pack, line
  FROM unnest(${HEADS}, ${integers('$5')}, ${integers('$6')}) AS stated (revision, id, unit, alert, pack, line)`;

function headColumns(results: readonly Standing[]): string[] {
  return [
    column(results, ({ revision }) => revision),
    column(results, ({ id }) => id),
    column(results, ({ unit }) => unit || NONE),
    column(results, openAlertIn),
  ];
}

const plainColumns = (results: readonly Standing[]): string[] => [
  ...headColumns(results),
  column(results, ({ body }) => body),
];

async function insertResults(
  session: Session,
  results: readonly Standing[],
  packing: Packing,
): Promise<void> {
  if (packing === 'plain') return session.execute(INSERT_PLAIN, plainColumns(results));
  const places = await writeResultPacks(
    session,
    results.map(({ body }) => body),
  );
  await session.execute(INSERT_PACKED, [
    ...headColumns(results),
    column(places, ({ pack }) => pack),
    column(places, ({ line }) => line),
  ]);
}

/** Gives how many of them still stood as they are given. */
export async function removeResults(session: Session, results: readonly Standing[]): Promise<number> {
  if (results.length === 0) return 0;
  const gone = await session.rows<{ pack: number | null }>(
    `WITH gone AS (
       DELETE FROM results WHERE ctid = ANY (ARRAY(
         SELECT result.ctid FROM unnest(${texts('$1')}, ${texts('$2')}, ${integers('$3')}) AS seen (id, unit, revision),
           LATERAL (SELECT ctid, unit, revision FROM results WHERE id = seen.id OFFSET 0) AS result
         WHERE result.unit = seen.unit AND result.revision = seen.revision))
       RETURNING *)
     SELECT * FROM gone`,
    [
      column(results, ({ id }) => id),
      column(results, ({ unit }) => unit),
      column(results, ({ revision }) => revision),
    ],
  );
  await dropUnusedPacks(
    session,
    gone.map(({ pack }) => pack),
  );
  return gone.length;
}

/** What stands under the units' names, and under the ids that they state. */
export async function loadStanding(
  session: Session,
  evaluations: readonly Evaluation[],
): Promise<Map<string, Standing>> {
  const standing = new Map<string, Standing>();
  const load = async (field: 'unit' | 'id', names: readonly string[]): Promise<void> => {
    if (names.length === 0) return;
    const rows = await readResults(session, `WHERE ${field} ${isAnyOf('$1')} ORDER BY ${field}, id`, [
      names.join('\n'),
    ]);
    for (const row of rows) standing.set(row.id, row);
  };
  await load(
    'unit',
    evaluations.map(({ unit }) => unit),
  );
  await load(
    'id',
    evaluations.flatMap(({ results }) => results.map(({ id }) => id).filter((id) => !standing.has(id))),
  );
  return standing;
}

/** Stores revisions with their outbox rows. Throws, so that all is redone, if another replica revised one first. */
export async function saveRevisions(
  session: Session,
  revisions: readonly Revision[],
  standing: ReadonlyMap<string, Standing>,
  packing: Packing = 'plain',
): Promise<void> {
  const replaced = revisions.flatMap(({ id }) => standing.get(id) ?? []);
  if ((await removeResults(session, replaced)) !== replaced.length)
    throw new Error('Another replica revised the same result first');
  if (revisions.length === 0) return;
  await insertResults(session, revisions, packing);
  await enqueue(
    session,
    revisions.filter((revision): revision is Revision & OutgoingMessage => !!revision.topic),
    packing,
  );
}

/** Stores results with no regard to who else may be revising them, and gives the units of those that it stored. */
export async function overwriteResults(
  session: Session,
  results: readonly Standing[],
  when: 'always' | 'if later' = 'always',
): Promise<string[]> {
  if (results.length === 0) return [];
  const before = await session.rows<{ pack: number | null }>(
    `SELECT pack FROM results WHERE id ${isAnyOf('$1')}`,
    [column(results, ({ id }) => id)],
  );
  const stored = await session.rows<{ unit: string }>(
    `${INSERT_PLAIN}
     ON CONFLICT (id) DO UPDATE SET (revision, unit, open_alert, body, pack, line) =
       (excluded.revision, excluded.unit, excluded.open_alert, excluded.body, NULL, NULL)
     WHERE $6 OR excluded.revision > results.revision
     RETURNING unit`,
    [...plainColumns(results), when === 'always'],
  );
  await dropUnusedPacks(
    session,
    before.map(({ pack }) => pack),
  );
  return stored.map(({ unit }) => unit);
}

/** Publishes dead letters or the pipeline's own alerts, each unless its id has been published before. */
export async function publishOnce(
  session: Session,
  drafts: readonly Draft<'dead-letter' | 'alert'>[],
): Promise<void> {
  const messages = [...new Map(drafts.map((draft) => [draft.id, draft])).values()].flatMap((draft) => {
    const first = restate(NO_UNIT, draft, undefined, draft.date);
    return first ? { ...first, topic: topicOf(draft) } : [];
  });
  if (messages.length === 0) return;
  const stored = await session.rows<{ id: string }>(
    `${INSERT_PLAIN} ON CONFLICT DO NOTHING RETURNING id`,
    plainColumns(messages),
  );
  const fresh = new Set(stored.map(({ id }) => id));
  await enqueue(
    session,
    messages.filter(({ id }) => fresh.has(id)),
  );
}
