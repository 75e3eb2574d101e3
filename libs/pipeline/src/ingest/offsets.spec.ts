import { defineService } from '@kessai/engine';
import { Database } from '../database/database';
import { EmbeddedPostgres } from '../embedded/embedded-postgres';
import { readConfig } from '../runtime/config';
import { Context } from '../runtime/context';
import { createLogger } from '../runtime/logging';
import { offsetOf } from './batch';
import { claimParts, storedOffsets } from './offsets';

/** A stretch with a message at every offset. */
function part(source: string, from: number, to: number): any {
  const records = Array.from({ length: to - from }, (_, index) => ({
    origin: { offset: `${from + index}` },
  }));
  return { stretch: { source, from, to }, records };
}

it('takes of each partition in a batch what follows its stored offset, and nothing after a gap', async () => {
  const postgres = await EmbeddedPostgres.start();
  const service = defineService({ name: 'offsets', intakes: [], units: [] });
  const context = new Context(service, readConfig({}), createLogger('silent'));
  const database = await Database.open(context, { url: postgres.url, frozenAfterSeconds: 0 });
  const claim = (...parts: any[]) => database.transaction((session) => claimParts(session, parts));
  try {
    await claim(...['next', 'overlap', 'repeat', 'gap'].map((source) => part(source, 0, 4)));
    const { fresh, gaps } = await claim(
      part('next', 4, 6),
      part('overlap', 1, 7),
      part('repeat', 0, 3),
      part('gap', 5, 9),
      part('unseen', 1, 2),
    );

    expect(fresh.map(({ stretch, records }) => [stretch?.source, records.map(offsetOf)])).toEqual([
      ['next', [4, 5]],
      ['overlap', [4, 5, 6]],
    ]);
    expect(gaps).toEqual({ gap: 4, unseen: 0 });
    expect(await storedOffsets(database)).toEqual({ next: 6, overlap: 7, repeat: 4, gap: 4, unseen: 0 });
  } finally {
    await database.onApplicationShutdown();
    await postgres.stop();
  }
});
