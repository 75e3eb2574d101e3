import { spawn } from 'node:child_process';
import { join } from 'node:path';
import type { InputMessage } from '@kessai/contracts';
import { readConfig } from '@kessai/pipeline';
import { waitFor } from '@kessai/tools';
import { Feed } from '../feed';
import { secondsSince } from '../measure';
import type { Rig } from '../rig';
import type { Job } from './job';

/** The seconds that processes of a yardstick, one for each job and side by side, take over the messages. */
export async function runYardstick(
  rig: Rig,
  yardstick: 'floor' | 'true-limit' | 'usual-way',
  jobs: readonly Job[],
  messages: Iterable<InputMessage>,
): Promise<number> {
  const environment = await rig.freshEnvironment();
  const feed = await Feed.open(readConfig(environment));
  const runs = jobs.map((job) => {
    const child = spawn(
      process.execPath,
      ['--import', 'tsx', join(__dirname, `${yardstick}.ts`), JSON.stringify(job)],
      {
        env: { ...process.env, ...environment, KAFKAJS_NO_PARTITIONER_WARNING: '1' },
        stdio: ['pipe', 'pipe', 'inherit'],
      },
    );
    const run = { child, output: '' };
    child.stdout.on('data', (text: Buffer) => (run.output += String(text)));
    return run;
  });
  const allSay = (word: string): Promise<boolean> =>
    waitFor(`the ${yardstick} to be ${word}`, () => runs.every(({ output }) => output.includes(word)), {
      atMost: 600_000,
      every: 5,
    });
  try {
    await allSay('ready');
    const start = await feed.release(messages);
    await allSay('done');
    return secondsSince(start);
  } finally {
    for (const { child } of runs) child.kill();
    await feed.close();
    await rig.discard(environment);
  }
}
