// npm run bench [-- trial ...]. A wrong result is an error; a missed target is printed as such.
import { cpus, totalmem } from 'node:os';
import { report, shown, watchSteal } from './measure';
import { Rig } from './rig';
import { clearing } from './trials/clearing';
import { derivatives } from './trials/derivatives';
import { files } from './trials/files';
import { horizon } from './trials/horizon';
import { ingest, storage } from './trials/ingest';
import { latency } from './trials/latency';
import { day, replicas, scale, skew } from './trials/market-day';
import { year } from './trials/year';

const TRIALS: Record<string, (rig: Rig) => Promise<void>> = {
  ingest,
  storage,
  day,
  files,
  skew,
  replicas,
  latency,
  clearing,
  derivatives,
  year,
  horizon,
  scale,
};

async function main(names: readonly string[]): Promise<void> {
  const unknown = names.find((name) => !Object.hasOwn(TRIALS, name));
  if (unknown)
    throw new Error(`There is no trial named ${unknown}. Choose from ${Object.keys(TRIALS).join(', ')}.`);
  console.log(
    `${cpus().length} cores of ${cpus()[0]?.model}, ${shown(totalmem() / 2 ** 30)} GiB, Node ${process.version}`,
  );
  const rig = await Rig.start();
  try {
    for (const [name, trial] of Object.entries(TRIALS)) {
      if (names.length > 0 && !names.includes(name)) continue;
      console.log(`\n${name}`);
      const stolen = watchSteal();
      await trial(rig);
      report('CPU time lost to other virtual machines', `${shown(stolen())}%`);
    }
  } finally {
    await rig.stop();
  }
}

main(process.argv.slice(2)).catch((error: unknown) => {
  console.error(error);
  process.exit(1);
});
