import { mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { SERVICE_NAMES } from '@kessai/cli';
import { generateMarket, MARKET_DAY, scaled } from '../../market';
import { checkResults, Installation } from '../installation';
import { median, report, reportRatio, shown } from '../measure';
import type { Rig } from '../rig';

const DAYS_IN_A_HALF_YEAR = 123;
const HALF_YEARS = 6;
const KEEP_MONTHS = 3;
const SHARE_OF_THE_MARKET = 1 / 100;

interface Sample {
  readonly seconds: number;
  readonly bytes: number;
  readonly deadRows: number;
}

function bytesIn(folder: string): number {
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) =>
    name.endsWith('.gz'),
  );
  return files.reduce((bytes, name) => bytes + statSync(join(folder, name)).size, 0);
}

function reportHalves(samples: readonly Sample[]): void {
  const halves = Array.from({ length: HALF_YEARS }, (_, index) =>
    samples.slice(index * DAYS_IN_A_HALF_YEAR, (index + 1) * DAYS_IN_A_HALF_YEAR),
  );
  const seconds = halves.map((half) => median(half.map((sample) => sample.seconds)));
  const most = (field: 'bytes' | 'deadRows'): number[] =>
    halves.map((half) => Math.max(...half.map((sample) => sample[field])));
  const listed = (values: number[], places = 0): string =>
    values.map((value) => shown(value, places)).join('; ');
  report('by half-year: median seconds to close a day', listed(seconds, 2));
  report('by half-year: most MB in PostgreSQL', listed(most('bytes').map((bytes) => bytes / 1e6)));
  report('by half-year: most dead rows', listed(most('deadRows')));
  // The first year fills the months that are kept, and the room that a round of autovacuum leaves.
  const growth = (values: number[]): number => (values.at(-1) ?? NaN) / (values[2] ?? NaN);
  reportRatio("the day's time, last half-year against third", growth(seconds), 'at most', 1.2);
  reportRatio('the size, last half-year against third', growth(most('bytes')), 'at most', 1.2);
}

/** Three years of a smaller market with a horizon: whether the database, or the day's time, goes on growing. */
export async function horizon(rig: Rig): Promise<void> {
  const market = generateMarket({
    ...scaled(MARKET_DAY, SHARE_OF_THE_MARKET),
    days: HALF_YEARS * DAYS_IN_A_HALF_YEAR,
  });
  const archive = mkdtempSync(join(tmpdir(), 'kessai-bench-'));
  const settings = { KESSAI_KEEP_MONTHS: String(KEEP_MONTHS), KESSAI_ARCHIVE: archive };
  const run = async (installation: Installation): Promise<void> => {
    const samples: Sample[] = [];
    for (const day of await installation.leadIn(market)) {
      const seconds = await installation.closeDay(day);
      samples.push({
        seconds,
        bytes: await installation.databaseBytes(),
        deadRows: await installation.deadRows(),
      });
    }
    await checkResults(market, installation.topics.results());
    reportHalves(samples);
    report('MB of archive files', shown(bytesIn(archive) / 1e6));
  };
  await Installation.use(rig, SERVICE_NAMES, run, settings).finally(() =>
    rmSync(archive, { recursive: true, force: true }),
  );
}
