import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { SERVICES } from '@kessai/cli';
import { Books, differences, revisionFaults } from '@kessai/engine/testing';
import { MIGRATIONS } from '@kessai/pipeline';
import { Scratch } from '../support/command';
import { createDatabase, query } from '../support/database';
import { runOnPostgres } from '../support/local';
import type { StoredDatabase } from './capture';

const scratch = new Scratch();
afterAll(() => scratch.remove());

it.each(MIGRATIONS.map((_, index) => index + 1))(
  'opens a database of format %i and carries on from it',
  async (format) => {
    const stored: StoredDatabase = JSON.parse(
      gunzipSync(readFileSync(join(__dirname, `format-${format}.json.gz`))).toString(),
    );
    const databaseUrl = await createDatabase();
    await query(databaseUrl, stored.sql);

    const later = await runOnPostgres(SERVICES, stored.inputsAfter, { out: scratch.path(), databaseUrl });

    // The later inputs hold a correction, which has to find and revise a stored payment.
    expect(later).toContainEqual(
      expect.objectContaining({ type: 'payment', date: '2026-04-28', revision: 2 }),
    );
    const published = [...stored.published, ...later];
    const clean = await new Books(...SERVICES).send([...stored.inputsBefore, ...stored.inputsAfter]);
    expect(revisionFaults(published)).toEqual([]);
    expect(differences(published, clean.published)).toEqual([]);
  },
);
