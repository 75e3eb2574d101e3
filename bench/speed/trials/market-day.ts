import { SERVICE_NAMES, SERVICES } from '@kessai/cli';
import { INPUT_TOPICS, type Result, RESULT_TOPICS } from '@kessai/contracts';
import { generateMarket, MARKET_DAY, type MarketDay, type MarketShape, scaled } from '../../market';
import { checkResults, Installation } from '../installation';
import { cpuSeconds, median, peakMegabytes, report, reportRatio, shown } from '../measure';
import type { Rig } from '../rig';
import type { Job } from '../yardsticks/job';
import { runYardstick } from '../yardsticks/run-yardstick';

const ROUNDS = 3;

interface DayRun {
  readonly day: MarketDay;
  readonly seconds: number;
  /** The sum of the services' peaks. */
  readonly megabytes: number;
  /** In the order of SERVICE_NAMES. */
  readonly results: readonly number[];
  readonly cpuSeconds: readonly number[];
  readonly bytesInAResult: number;
  readonly databaseBytes: number;
  readonly kafkaBytes: { readonly inputs: number; readonly results: number };
}

function runDay(rig: Rig, shape: MarketShape): Promise<DayRun> {
  const market = generateMarket(shape);
  return Installation.use(rig, SERVICE_NAMES, async (installation) => {
    const { services } = installation;
    const [day] = await installation.leadIn(market);
    if (!day) throw new Error('The market has no full day');
    const bytesOn = (topics: readonly string[]): number =>
      topics.reduce(
        (bytes, topic) =>
          bytes + rig.kafka.bytesOnDisk(`${installation.config.KESSAI_TOPIC_PREFIX}${topic}-`),
        0,
      );
    const sample = async (): Promise<{
      results: number[];
      cpu: number[];
      database: number;
      inputs: number;
      published: number;
    }> => ({
      cpu: services.map(({ process }) => cpuSeconds(process.pid)),
      results: await Promise.all(
        services.map(async (service) => (await service.metrics())?.kessai_published_messages_total ?? NaN),
      ),
      database: await installation.databaseBytes(),
      inputs: bytesOn(INPUT_TOPICS),
      published: bytesOn(RESULT_TOPICS),
    });
    const before = await sample();
    const seconds = await installation.closeDay(day);
    const after = await sample();

    const size = { count: 0, bytes: 0 };
    async function* sized(): AsyncGenerator<Result> {
      for await (const result of installation.topics.results()) {
        [size.count, size.bytes] = [size.count + 1, size.bytes + JSON.stringify(result).length];
        yield result;
      }
    }
    await checkResults(market, sized());
    const gained = (field: 'results' | 'cpu'): number[] =>
      after[field].map((value, index) => value - (before[field][index] ?? 0));
    return {
      day,
      seconds,
      megabytes: services.reduce((sum, { process }) => sum + peakMegabytes(process.pid), 0),
      results: gained('results'),
      cpuSeconds: gained('cpu'),
      bytesInAResult: Math.round(size.bytes / size.count),
      databaseBytes: after.database - before.database,
      kafkaBytes: { inputs: after.inputs - before.inputs, results: after.published - before.published },
    };
  });
}

function floorJobs({ day, results, bytesInAResult }: DayRun): Job[] {
  const types = Array.from(day.messages(), ({ type }) => type);
  return SERVICES.map(({ name, topics, intakes }, index) => ({
    name,
    topics,
    types: [...intakes.keys()],
    inputs: types.filter((type) => intakes.has(type)).length,
    results: { count: results[index] ?? 0, bytes: bytesInAResult },
  })).filter(({ inputs }) => inputs > 0);
}

let usualDay: { seconds: number; megabytes: number } | undefined;

/** The median of `day`, or one run if that trial was left out. */
export async function theUsualDay(rig: Rig): Promise<{ seconds: number; megabytes: number }> {
  return (usualDay ??= await runDay(rig, MARKET_DAY));
}

/** A whole market's day through the services, against the floor. */
export async function day(rig: Rig): Promise<void> {
  const runs: DayRun[] = [];
  const [floors, limits]: [number[], number[]] = [[], []];
  for (let round = 0; round < ROUNDS; round += 1) {
    const run = await runDay(rig, MARKET_DAY);
    runs.push(run);
    floors.push(await runYardstick(rig, 'floor', floorJobs(run), run.day.messages()));
    limits.push(await runYardstick(rig, 'true-limit', floorJobs(run), run.day.messages()));
  }
  const seconds = runs.map((run) => run.seconds);
  usualDay = { seconds: median(seconds), megabytes: median(runs.map((run) => run.megabytes)) };
  const middle = runs.find((run) => run.seconds === usualDay?.seconds);
  const all = (values: number[]): string =>
    `${shown(median(values), 1)} (${values.map((value) => shown(value, 1)).join(', ')})`;
  report('seconds: the services', all(seconds));
  report('seconds: the floor', all(floors));
  report('seconds: the true limit', all(limits));
  reportRatio('against the floor', usualDay.seconds / median(floors), 'at most', 1.3);
  for (const [index, name] of SERVICE_NAMES.entries()) {
    report(
      `${name}: results, and CPU seconds in Node`,
      `${shown(middle?.results[index] ?? NaN)}, ${shown(middle?.cpuSeconds[index] ?? NaN, 1)}`,
    );
  }
  report('peak memory of the services, MB', shown(usualDay.megabytes));
  const added = Math.max(...runs.map((run) => run.databaseBytes)) / 1e6;
  report('most MB added to PostgreSQL', shown(added), { wanted: 'at most 110', met: added <= 110 });
  const megabytes = (bytes = NaN): string => shown(bytes / 1e6, 1);
  const json = middle && middle.results.reduce((sum, count) => sum + count) * middle.bytesInAResult;
  report('MB on Kafka: inputs', megabytes(middle?.kafkaBytes.inputs));
  report('MB on Kafka: results, and as JSON', `${megabytes(middle?.kafkaBytes.results)}, ${megabytes(json)}`);
}

/** Ten times the day, on Kafka. */
export async function scale(rig: Rig): Promise<void> {
  const one = await theUsualDay(rig);
  const ten = await runDay(rig, scaled(MARKET_DAY, 10));
  report('ten times the day: seconds, peak MB', `${shown(ten.seconds, 1)}, ${shown(ten.megabytes)}`);
  reportRatio('time', ten.seconds / one.seconds, 'at most', 11);
  reportRatio('memory', ten.megabytes / one.megabytes, 'at most', 2);
}

/** Days whose work all falls in one place. */
export async function skew(rig: Rig): Promise<void> {
  const one = await theUsualDay(rig);
  const oneSecurity = await runDay(rig, { ...MARKET_DAY, oneSecurity: true });
  reportRatio(
    `every fail in one security: ${shown(oneSecurity.seconds, 1)} s`,
    oneSecurity.seconds / one.seconds,
    'at most',
    2,
  );
  const onePair = await runDay(rig, { ...MARKET_DAY, onePair: true });
  reportRatio(
    `every bond trade between one pair: ${shown(onePair.seconds, 1)} s`,
    onePair.seconds / one.seconds,
    'at most',
    2,
  );
}

/** How two replicas of fails-service share a day. */
export async function replicas(rig: Rig): Promise<void> {
  const market = generateMarket(MARKET_DAY);
  await Installation.use(rig, ['fails', ...SERVICE_NAMES], async (installation) => {
    for (const fullDay of await installation.leadIn(market)) await installation.closeDay(fullDay);
    await checkResults(market, installation.topics.results());
    const metrics = await Promise.all(installation.services.slice(0, 2).map((replica) => replica.metrics()));
    for (const [name, metric] of [
      ['messages read', 'kessai_ingested_messages_total'],
      ['units evaluated', 'kessai_evaluated_units_total'],
    ] as const) {
      const [first = 0, second = 0] = metrics.map((each) => each?.[metric] ?? 0);
      const shares = [first, second]
        .map((count) => `${shown((100 * count) / (first + second))}%`)
        .join(' and ');
      report(`${name}: ${shown(first)} and ${shown(second)}`, shares, {
        wanted: 'both have a share',
        met: first > 0 && second > 0,
      });
    }
  });
}
