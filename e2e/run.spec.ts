import { chmodSync, cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { revisionFaults } from '@kessai/engine/testing';
import { waitFor } from '@kessai/tools';
import { kessai, readResults, Scratch, startKessai } from './support/command';
import { compensations, price, status, STOCK, tick } from './support/messages';

const scratch = new Scratch();
afterAll(() => scratch.remove());

const ONE_FAIL = [STOCK, status('D1'), price('2026-06-01', '1000')];

describe('kessai run', () => {
  it('refuses a bad line by place and field, counts the others, and exits 1', async () => {
    const file = scratch.jsonLines([...ONE_FAIL, price('2026-06-01', '1,000'), status('D2')]);
    const out = scratch.path();
    const run = await kessai(['run', file, '--out', out], {
      env: { TZ: 'Pacific/Honolulu', LC_ALL: 'tr_TR.UTF-8' },
    });

    expect(run).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(`${file}, line 4: value is "1,000"`),
    });
    const published = readResults(out);
    expect(compensations(published)).toEqual(['D1 2026-06-01 r1 400 400', 'D2 2026-06-01 r1 400 400']);
    expect(published.filter(({ type }) => type === 'dead-letter')).toMatchObject([
      { field: 'value', origin: { file, line: 4 } },
    ]);
  });

  it("charges a fail from the templates' sample rows alone", async () => {
    const [folder, out] = [scratch.path(), scratch.path()];
    mkdirSync(folder);
    for (const type of ['delivery-status', 'price', 'instrument'])
      writeFileSync(join(folder, `${type}.csv`), (await kessai(['template', type])).stdout);

    expect(await kessai(['run', folder, '--out', out])).toMatchObject({ status: 0 });
    // 2,500.5 × 1,000 × 0.04% = 1,000.2
    expect(compensations(readResults(out))).toEqual(['D1 2026-06-01 r1 1000 1000']);
  });

  it.each([
    [['run', 'no-such-file.csv'], 'no-such-file.csv'],
    [['run', '.', '--until', '1/6/2026'], 'Give a date such as'],
    [['serve', 'fails'], 'KAFKA_BROKERS is not set'],
    [['serve', 'everything'], 'Allowed choices are fails, buyin'],
    [['clock', '--at', '2026-06-01'], 'KAFKA_BROKERS is not set'],
  ])('exits 2 for %j, saying why', async (args, cause) => {
    const run = await kessai(args, { cwd: scratch.folder });
    expect(run).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
    expect(existsSync(join(scratch.folder, 'kessai-out'))).toBe(false);
  });
});

describe('kessai run --state', () => {
  it('takes corrections in a later run, in a private folder with an odd name, and after a move', async () => {
    const home = scratch.path("決済 o'clock");
    mkdirSync(home);
    chmodSync(home, 0o700);
    const run = (state: string, ...lines: object[]) =>
      kessai(['run', scratch.jsonLines(lines), '--state', state], { cwd: home, env: { TMPDIR: home } });

    expect(await run('state', ...ONE_FAIL)).toMatchObject({ status: 0 });
    cpSync(join(home, 'state'), join(home, 'moved'), { recursive: true });
    expect(
      await run('moved', tick('2026-06-02T09:00'), price('2026-06-01', '1250'), { ...STOCK }),
    ).toMatchObject({ status: 0 });

    const published = readResults(join(home, 'kessai-out'));
    expect(compensations(published)).toEqual(['D1 2026-06-01 r1 400 400', 'D1 2026-06-01 r2 500 100']);
    expect(published.find((result: any) => result.delta === '100')).toMatchObject({ postedOn: '2026-06-02' });
    expect(readdirSync(home).sort()).toEqual(['kessai-out', 'moved', 'state']);
  });

  it('says where its horizon is, counts a late input once, and warns of a results folder that is new', async () => {
    const [state, out, other] = [scratch.path(), scratch.path(), scratch.path()];
    const run = (to: string, ...lines: object[]) =>
      kessai(['run', scratch.jsonLines(lines), '--state', state, '--out', to], {
        env: { KESSAI_KEEP_MONTHS: '1' },
      });

    const first = await run(out, tick('2026-10-01T18:00'));
    expect(first).toMatchObject({ status: 0, stderr: '' });
    expect(first.stdout).toContain(
      'The books are closed before 2026-09-01 (fails, buyin, collateral, jgb-netting, clearing, membership).',
    );
    expect(first.stdout).toContain(`Old history moves to ${join(state, 'archive')}.`);

    const late = await run(other, status('D1'));
    expect(late).toMatchObject({ status: 1, stdout: expect.stringContaining('1 input refused') });
    expect(late.stderr).toContain(`${other} has only part of the results`);
  });

  it('tells of a folder with only part of the results in every later run and command', async () => {
    const [state, first, second] = [scratch.path(), scratch.path(), scratch.path()];
    const run = (out: string, ...lines: object[]) =>
      kessai(['run', scratch.jsonLines(lines), '--state', state, '--out', out]);
    const says = (out: string, status: number) => ({
      status,
      stderr: expect.stringContaining(`${out} has only part of the results`),
    });

    expect(await run(first, ...ONE_FAIL)).toMatchObject({ status: 0, stderr: '' });
    expect(await run(second, status('D2'))).toMatchObject(says(second, 0));
    const later = await run(second, {
      type: 'participant',
      participant: status('D1').participant.toLowerCase(),
    });
    expect(later).toMatchObject(says(second, 0));
    expect(later.stdout).toMatch(/Needs action\n {2}! This folder has only part[^]*! Similar code/);
    // The first folder has missed the runs between.
    expect(await run(first, STOCK)).toMatchObject(says(first, 0));

    const bill = scratch.path('bill.csv');
    writeFileSync(bill, 'date,ref,amount\n2026-06-01,D2,400');
    const journal = ['journal', '--participant', status('D1').participant];
    for (const command of [['reconcile', bill], ['report'], ['payments'], journal]) {
      expect(await kessai([...command, '--from', second])).toMatchObject(says(second, 1));
    }
    expect(await kessai(['payments', '--revisions', '--from', second])).toMatchObject(says(second, 0));
    expect(readFileSync(join(second, 'report.html'), 'utf8')).toMatch(
      /only part of the results[^]*only in case/,
    );
  });

  it('lets one of two runs have the folder at a time', async () => {
    const [state, out] = [scratch.path(), scratch.path()];
    const args = ['run', scratch.jsonLines(ONE_FAIL), '--state', state, '--out', out];
    const runs = await Promise.all([kessai(args), kessai(args)]);

    expect(runs.map((run) => run.status)).toContain(0);
    for (const run of runs)
      expect(run.status === 0 || run.stderr.includes('in use by another run')).toBe(true);
    expect(compensations(readResults(out))).toEqual(['D1 2026-06-01 r1 400 400']);
  });

  it('comes back whole from kill -9, with no server left behind and each revision written once', async () => {
    const [state, out] = [scratch.path(), scratch.path()];
    const fails = Array.from({ length: 6_000 }, (_, n) => status(`D${n}`));
    const args = [
      'run',
      scratch.jsonLines([STOCK, price('2026-06-01', '1000'), ...fails]),
      '--state',
      state,
      '--out',
      out,
    ];
    const penalties = join(out, 'penalties.jsonl');

    const { child, finished } = startKessai(args);
    await waitFor('the first results', () => existsSync(penalties) && readFileSync(penalties).length > 0, {
      every: 5,
    });
    child.kill('SIGKILL');
    await finished;
    await waitFor('PostgreSQL to stop', () => !existsSync(join(state, 'postgres/postmaster.pid')));

    expect(await kessai(args)).toMatchObject({ status: 0 });
    const published = readResults(out);
    expect(compensations(published)).toHaveLength(6_000);
    expect(revisionFaults(published)).toEqual([]);
  });
});
