import { join } from 'node:path';
import type { Command } from 'commander';
import type { FileRecord } from '@kessai/files';
import {
  type Config,
  EmbeddedPostgres,
  fateOfHistory,
  LocalPipeline,
  readConfig,
  withArchiveIn,
} from '@kessai/pipeline';
import { endOfDay, groupBy, type Instant, type IsoDate } from '@kessai/rules';
import { type FileOptions, InputFiles, takingFiles } from '../input-files';
import { dayReportedOn, parseMoment, tickTo } from '../moments';
import { PendingNets } from '../pending-nets';
import { keepCodes, keepWarnings, knownCodes } from '../run-notes';
import { SERVICES } from '../services';
import { sumUpRun } from './report';
import { DEFAULT_OUT } from './result-options';

interface RunOptions extends FileOptions {
  readonly until?: Instant;
  readonly out: string;
  readonly state?: string;
}

async function feed(
  pipeline: LocalPipeline,
  chunks: AsyncIterable<readonly FileRecord[]>,
  until: Instant | undefined,
): Promise<PendingNets> {
  const nets = new PendingNets();
  let lastDay: IsoDate = '';
  for await (const records of chunks) {
    for (const record of records) {
      if (record.refusal) continue;
      nets.add(record.message);
      const day = dayReportedOn(record.message);
      if (day !== undefined && day > lastDay) lastDay = day;
    }
    await pipeline.send(records);
  }
  const end = until ?? (lastDay === '' ? undefined : endOfDay(lastDay));
  if (end !== undefined)
    await pipeline.send([{ origin: { file: '--until', line: 1 }, message: tickTo(end) }]);
  await pipeline.settle();
  return nets;
}

/** Reads ahead to the first chunk, so that a mistyped path is reported before the last run's results are cleared. */
async function opened<Chunk>(chunks: AsyncGenerator<Chunk>): Promise<AsyncIterable<Chunk>> {
  const first = await chunks.next();
  return (async function* () {
    if (!first.done) yield first.value;
    yield* chunks;
  })();
}

function describeHistory(horizons: ReadonlyMap<string, IsoDate>, config: Config): string[] {
  if (horizons.size === 0) return [];
  const dates = [...groupBy(horizons, ([, date]) => date)].map(
    ([date, services]) => `${date} (${services.map(([name]) => name).join(', ')})`,
  );
  const lines = [`The books are closed before ${dates.join(' and ')}.`];
  return config.KESSAI_KEEP_MONTHS === undefined
    ? lines
    : [...lines, `Old history ${fateOfHistory(config)}.`];
}

async function run(paths: string[], { until, out, state, ...reading }: RunOptions): Promise<void> {
  const { KESSAI_MAX_TICK_DAYS, KESSAI_LOG_LEVEL, KESSAI_KEEP_MONTHS } = process.env;
  // A database that is thrown away needs no archive, unless one is asked for.
  const KESSAI_ARCHIVE = process.env.KESSAI_ARCHIVE || (state === undefined ? 'none' : undefined);
  const settings = { KESSAI_MAX_TICK_DAYS, KESSAI_LOG_LEVEL, KESSAI_KEEP_MONTHS, KESSAI_ARCHIVE };
  const config = withArchiveIn(state, readConfig(settings));
  const files = new InputFiles({ ...reading, exclude: state === undefined ? [out] : [out, state] });
  const chunks = await opened(files.read(paths));

  let summing: Promise<void>;
  const postgres = await EmbeddedPostgres.start({ folder: state });
  try {
    const pipeline = await LocalPipeline.start(SERVICES, {
      config,
      databaseUrl: postgres.url,
      out,
      durable: state !== undefined,
      onRefusal: (refused) => files.refused(refused),
    });
    try {
      const nets = await feed(pipeline, chunks, until);
      const codes = files.compareCodes(state === undefined ? [] : knownCodes(state));
      if (state !== undefined) keepCodes(state, codes);
      keepWarnings(out, files.warnings);
      console.log(`Read ${files.finish(join(out, 'dead-letters.jsonl'))}`);
      for (const line of describeHistory(await pipeline.horizons(), config)) console.log(line);
      const clock = await pipeline.clock();
      const hint = nets.hintAt(clock);
      if (hint !== undefined) console.log(hint);
      // The report needs only the folder, so it is made while PostgreSQL tidies up and stops. A fault is thrown below.
      summing = sumUpRun(out, clock);
      summing.catch(() => undefined);
      if (state !== undefined) await pipeline.tidy();
    } finally {
      await pipeline.close();
    }
  } finally {
    await postgres.stop();
  }
  await summing;
}

export function addRun(program: Command): void {
  takingFiles(program.command('run'))
    .description('run all the services on files, with an embedded PostgreSQL and no broker')
    .option(
      '--until <date or instant>',
      'where to move the clock (default: the end of the last day reported on)',
      parseMoment,
    )
    .option('--out <folder>', 'where to write the results', DEFAULT_OUT)
    .option('--state <folder>', 'keep the database here, so that a later run adds to it or corrects it')
    .action(run);
}
