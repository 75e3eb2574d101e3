import { join } from 'node:path';
import Ajv from 'ajv';
import addFormats from 'ajv-formats';
import { SERVICES } from '@kessai/cli';
import { FIRST_TOPICS, topicOf } from '@kessai/contracts';
import { Books, differences, readCases, revisionFaults, standingOf } from '@kessai/engine/testing';
import { firstRelease, missingForFirstRelease, releasedFile } from '@kessai/tools';
import { kessai, readResults, ROOT, Scratch } from './support/command';
import { query } from './support/database';
import { Deployment, HAS_KAFKA } from './support/deployment';
import { compensations, price, status, STOCK, tick } from './support/messages';
import { serveSteps } from './support/serving';

const HAS_RELEASE = missingForFirstRelease() === undefined;
const scratch = new Scratch();
afterAll(() => scratch.remove());

const cases = SERVICES.flatMap(({ name }) => readCases(join(ROOT, `apps/${name}-service/cases`)));
const inputOf = (name: string) => cases.find((each) => each.name === `guards-${name}.json`)!.input;

(HAS_RELEASE ? describe : describe.skip)('a --state folder of the first release', () => {
  const UNTIL = '2026-06-12';
  const renamed = (messages, from: string, to: string) =>
    JSON.parse(JSON.stringify(messages).replaceAll(from, to));
  // The first release drops the fields that it does not know, and takes no substitute-ratio.
  const input = [
    ...inputOf('own-buyin').map(({ boughtInPrice, ...message }) => message),
    ...renamed(inputOf('fails'), '9001', '9003'),
    ...inputOf('directive').filter(({ kind }) => kind !== 'substitute-ratio'),
    ...renamed(renamed(inputOf('linker'), '"G', '"L'), '"T', '"U'),
    ...inputOf('slip'),
  ];
  // An auction that was held at a base price for every security.
  const decided = [
    ...renamed(renamed(inputOf('buyin-unreported'), '9001', '9004'), '"Q"', '"Q4"'),
    { type: 'directive', kind: 'offer-base-price', date: '2026-06-04', value: '1050' },
  ];
  const [out, state] = [scratch.path(), scratch.path()];
  const run = (messages, options = {}) =>
    kessai(['run', scratch.jsonLines(messages), '--out', out, '--state', state, '--until', UNTIL], options);
  const nothingNew = [tick('2026-06-01T00:00')];
  let before, listed, added;

  beforeAll(async () => {
    expect((await run([...input, ...decided], { dist: await firstRelease() })).status).toBe(0);
    before = readResults(out);
    listed = await kessai(['upgrade', 'all', '--dry-run', '--state', state]);
    // The dry run has left it a folder of the first release.
    expect((await run(nothingNew, { dist: await firstRelease() })).status).toBe(0);
    expect(readResults(out)).toEqual(before);
    expect((await run(nothingNew)).status).toBe(0);
    const known = new Set(before.map(({ id, revision }) => `${id} ${revision}`));
    added = readResults(out).filter(({ id, revision }) => !known.has(`${id} ${revision}`));
  }, 240_000);

  it('is corrected by next revisions with their deltas', () => {
    expect(revisionFaults(readResults(out))).toEqual([]);
    const find = (id: string) => added.filter((result) => result.id === id);
    // (1,000 − 100) × 100,000 was marked over a reverse split; 1,000 × 100,000 was never charged for a buy-in.
    expect(find('fail-mark/2026-06-02/D1/A/JSCC')).toMatchObject([
      { revision: 2, void: true, delta: '-90000000', postedOn: UNTIL },
    ]);
    expect(find('buyin-delivery-payment/2026-06-05/R/B/JSCC')).toMatchObject([
      { revision: 1, delta: '100000000' },
    ]);
    expect(find('jgb-redemption-equivalent/2026-03-10/U1/A/B')).toMatchObject([
      { revision: 2, delta: '20000000' },
    ]);
    expect(find('collateral-value/2026-06-03/A/participant-bond/G1')).toMatchObject([{ value: '95000000' }]);
    expect(find('buyin-request-status/Q')).toMatchObject([{ status: 'filled' }]);
  });

  it('comes to the books of a fresh run, but for the auction, which stands', async () => {
    const clean = await (await new Books(...SERVICES).send([...input, ...decided])).until(UNTIL);
    const isDecided = ({ id }) =>
      id.startsWith('buyin-auction/2026-06-04/9004') || id.includes('changed-after-decision');
    const rest = (results) => results.filter((result) => !isDecided(result));
    expect(differences(rest(readResults(out)), rest(clean.published))).toEqual([]);
    expect(clean.published.filter(isDecided)).toMatchObject([{ basePrice: '1000' }]);
    expect(readResults(out).filter(isDecided)).toEqual(
      expect.arrayContaining([
        expect.objectContaining({ basePrice: '1050', revision: 1 }),
        expect.objectContaining({ code: 'changed-after-decision' }),
      ]),
    );
    expect(added.filter(({ type }) => type === 'buyin-auction')).toEqual([]);
  });

  it('had just those revisions listed by the dry run', () => {
    expect(listed).toMatchObject({
      status: 0,
      stderr: '',
      stdout: expect.stringContaining('fail-mark/2026-06-02/D1/A/JSCC  −¥90,000,000'),
    });
    const ids = [...listed.stdout.matchAll(/^ {4}(\S+) {2}/gm)].map(([, id]) => id);
    expect(ids.sort()).toEqual(added.map(({ id }) => id).sort());
  });
});

(HAS_RELEASE ? it : it.skip)(
  "publishes on the first release's topics only what passes its schemas",
  async () => {
    const ajv = addFormats(new Ajv({ allowUnionTypes: true }));
    const types = new Set<string>();
    for (const { input, until } of cases) {
      const { published } = await (await new Books(...SERVICES).send(input)).until(until);
      for (const result of published.filter((each) => FIRST_TOPICS.includes(topicOf(each)))) {
        if (!types.has(result.type))
          ajv.addSchema(JSON.parse(releasedFile(`schemas/${result.type}.json`)), result.type);
        types.add(result.type);
        expect([result.id, ajv.validate(result.type, result) || ajv.errorsText()]).toEqual([result.id, true]);
      }
    }
    expect(types.size).toBeGreaterThan(14);
  },
);

(HAS_RELEASE && HAS_KAFKA ? it : it.skip)(
  'leaves the days before --from as they were, through a later fact and a rebuild',
  async () => {
    const deployment = await Deployment.create();
    const command = (...args: string[]) =>
      kessai(['upgrade', 'fails', ...args], { env: deployment.environment });
    const published = async () => compensations(await deployment.published());
    try {
      // The first release charges a corporate bond: 1,000 ÷ 100 × 1,000,000 × 0.04% = 4,000 a day.
      const bond = { ...STOCK, kind: 'corporate-bond' };
      const prices = ['2026-06-01', '2026-06-02'].map((day) => price(day, '1000'));
      await serveSteps(
        deployment,
        'fails',
        [[bond, status('D1', { unsettled: '1000000' }), ...prices], [tick('2026-06-02T18:00')]],
        {},
        await firstRelease(),
      );
      expect(await command('--from', '2026-06-02')).toMatchObject({
        status: 0,
        stdout: expect.stringContaining('from 2026-06-02'),
      });

      const corrected = [
        'D1 2026-06-01 r1 4000 4000',
        'D1 2026-06-02 r1 4000 4000',
        'D1 2026-06-02 r2 0 -4000',
      ];
      await serveSteps(deployment, 'fails', [[{ ...bond, name: 'Renamed' }]]);
      expect((await published()).sort()).toEqual(corrected);
      expect(standingOf(await deployment.published())).toContainEqual(
        expect.objectContaining({ code: 'corrections-withheld' }),
      );

      await query(deployment.environment.DATABASE_URL!, 'DROP SCHEMA kessai_fails CASCADE');
      await serveSteps(deployment, 'fails', [[{ ...bond, name: 'Renamed again' }]]);
      expect((await published()).sort()).toEqual(corrected);
      expect((await command('--dry-run')).stdout).toContain(
        'delay-compensation/2026-06-01/D1/A/JSCC  −¥4,000',
      );

      // A real correction of that day is published whole: 1,000 × 1,000,000 × 0.04%.
      await serveSteps(deployment, 'fails', [[STOCK]]);
      expect(await published()).toContain('D1 2026-06-01 r2 400000 396000');
      expect(revisionFaults(await deployment.published())).toEqual([]);
    } finally {
      await deployment.close();
    }
  },
);
