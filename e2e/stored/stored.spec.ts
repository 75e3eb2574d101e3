import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { SERVICES } from '@kessai/cli';
import { Books, differences, revisionFaults } from '@kessai/engine/testing';
import { MIGRATIONS } from '@kessai/pipeline';
import { Scratch } from '../support/command';
import { query } from '../support/database';
import { runOnPostgres } from '../support/local';
import { restore } from './restore';

const scratch = new Scratch();
afterAll(() => scratch.remove());

it.each(MIGRATIONS.map((_, index) => index + 1))(
  'opens a database of format %i and carries on from it',
  async (format) => {
    const { databaseUrl, ...stored } = await restore(`format-${format}`);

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

it('warns of an own issue that was on deposit in format 3, before any new fact or tick', async () => {
  const { databaseUrl, inputsBefore, published } = await restore('format-3');
  // KAPPA has 50,000 of X404 in its clearing fund. That release stored an issuer, and raised nothing for it.
  const asOwn = (text: string) => text.replace('"name":"Issun Example Precision"', '$&,"issuer":"KAPPA"');
  const table = 'kessai_collateral.fact_packs';
  for (const { pack, lines } of await query<{ pack: string; lines: Buffer }>(
    databaseUrl,
    `SELECT * FROM ${table}`,
  )) {
    const repacked = deflateRawSync(asOwn(inflateRawSync(lines).toString()));
    await query(databaseUrl, `UPDATE ${table} SET lines = $1 WHERE pack = $2`, [repacked, pack]);
  }

  const services = SERVICES.filter(({ name }) => name === 'collateral');
  const later = await runOnPostgres(services, [], { out: scratch.path(), databaseUrl });

  expect(later).toMatchObject([{ code: 'own-securities', date: '2026-04-30', security: 'X404' }]);
  const clean = await new Books(...SERVICES).send(JSON.parse(asOwn(JSON.stringify(inputsBefore))));
  expect(differences([...published, ...later], clean.published)).toEqual([]);
});
