import { execFile, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { copyFileSync, existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';

const POM = join(__dirname, 'pom.xml');
const LEAST_JAVA = 17;

export const JAVA = process.env.JAVA_HOME ? join(process.env.JAVA_HOME, 'bin', 'java') : 'java';

/** Outside the source tree, and named after the pom, so that a new version is fetched afresh. */
function jarsFolder(): string {
  const digest = createHash('sha256').update(readFileSync(POM)).digest('hex').slice(0, 12);
  return join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'kessai', `kafka-${digest}`);
}

/** What this machine lacks to run Kafka, if anything. */
export function missingForKafka(): string | undefined {
  const java = spawnSync(JAVA, ['-version'], { encoding: 'utf8' });
  const version = java.error ? 0 : Number(/version "(\d+)/.exec(java.stderr)?.[1]);
  if (!(version >= LEAST_JAVA)) return `Java ${LEAST_JAVA} or later`;
  if (!existsSync(jarsFolder()) && spawnSync('mvn', ['-version']).status !== 0) return 'Maven';
  return undefined;
}

/** The class path of Apache Kafka and its tools, fetched through Maven the first time. */
export async function kafkaClassPath(): Promise<string> {
  const missing = missingForKafka();
  if (missing) throw new Error(`Kafka needs ${missing}, which this machine lacks.`);
  const folder = jarsFolder();
  if (!existsSync(folder)) {
    console.error('Fetching Apache Kafka through Maven…');
    mkdirSync(dirname(folder), { recursive: true });
    const staging = mkdtempSync(`${folder}.new-`);
    try {
      copyFileSync(POM, join(staging, 'pom.xml'));
      const goal = ['dependency:copy-dependencies', '-DoutputDirectory=jars'];
      await promisify(execFile)('mvn', ['--batch-mode', '--quiet', ...goal], { cwd: staging }).catch(
        (error: { stdout?: string }) =>
          Promise.reject(new Error(`Maven could not fetch Kafka:\n${error.stdout}`)),
      );
      if (!existsSync(folder)) renameSync(join(staging, 'jars'), folder);
    } finally {
      rmSync(staging, { recursive: true, force: true });
    }
  }
  return join(folder, '*');
}
