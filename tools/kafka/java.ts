import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { JAVA, kafkaClassPath } from './jars';

/** In a JVM that lives for minutes, the optimising compiler takes more CPU than it saves. */
export const QUICK_COMPILER = '-XX:TieredStopAtLevel=1';

export const logLevel = (name: string, level: string): string => `-Dorg.slf4j.simpleLogger.${name}=${level}`;

export const TOOL_OPTIONS = [logLevel('defaultLogLevel', 'error'), '-Dfile.encoding=UTF-8', QUICK_COMPILER];

/** Runs one of Kafka's own command-line tools, such as `org.apache.kafka.tools.ConsoleProducer`. */
export async function runKafkaTool(mainClass: string, args: readonly string[], input = ''): Promise<string> {
  const command = [...TOOL_OPTIONS, '-cp', await kafkaClassPath(), mainClass, ...args];
  const running = promisify(execFile)(JAVA, command, { maxBuffer: 2 ** 29 - 64 });
  running.child.stdin?.end(input);
  return (await running).stdout;
}

/** Compiles a plug-in for a broker into a folder, which can then go on its class path. */
export async function compileForKafka(source: string, folder: string): Promise<void> {
  const options = ['-proc:none', '-cp', await kafkaClassPath(), '-d', folder, source];
  await promisify(execFile)(`${JAVA}c`, options);
}
