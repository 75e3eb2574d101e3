import { join } from 'node:path';
import { SERVICES } from '@kessai/cli';
import { Books, booksOf, departuresFrom, readCases, revisionFaults } from '@kessai/engine/testing';
import { ROOT, Scratch } from './support/command';
import { runOnPostgres } from './support/local';

const scratch = new Scratch();
afterAll(() => scratch.remove());

const cases = SERVICES.flatMap(({ name }) => readCases(join(ROOT, `apps/${name}-service/cases`)));

it.each(cases)(
  '$name holds with all the services on PostgreSQL, as it does in memory',
  async (workedCase) => {
    const { input, until } = workedCase;
    const messages = [
      ...input,
      { type: 'clock', time: until.includes('T') ? until : `${until}T23:59:59.999+09:00` },
    ];
    const published = await runOnPostgres(SERVICES, messages, { out: scratch.path() });

    expect(departuresFrom(workedCase, published)).toEqual([]);
    expect(revisionFaults(published)).toEqual([]);
    const inMemory = await new Books(...SERVICES).send(messages);
    expect(booksOf(published.filter(({ type }) => type !== 'dead-letter'))).toEqual(
      booksOf(inMemory.published),
    );
  },
);
