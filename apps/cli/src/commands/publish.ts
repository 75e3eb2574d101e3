import type { Command } from 'commander';
import type { InputMessage } from '@kessai/contracts';
import type { Refused, TopicClient } from '@kessai/pipeline';
import type { Instant } from '@kessai/rules';
import { counted, printable } from '@kessai/statements';
import { type FileOptions, InputFiles, takingFiles } from '../input-files';
import { withKafka } from '../kafka';
import { parseMoment } from '../moments';
import { sendTick } from './clock';

const MESSAGES_IN_A_SEND = 5_000;

interface PublishOptions extends FileOptions {
  readonly until?: Instant;
}

async function publish(
  kafka: TopicClient,
  paths: string[],
  { until, ...reading }: PublishOptions,
): Promise<void> {
  const files = new InputFiles(reading);
  const messages: InputMessage[] = [];
  const refused: Refused[] = [];
  const flush = async (): Promise<void> => {
    await kafka.send(messages.splice(0));
    await kafka.sendDeadLetters('publish', refused.splice(0));
  };
  for await (const records of files.read(paths)) {
    for (const record of records) {
      if (record.refusal) {
        files.refused(record);
        refused.push(record);
      } else if (record.message.type === 'clock') {
        // A tick promises that Kafka has acknowledged everything before it.
        await flush();
        await sendTick(kafka, Date.parse(record.message.time ?? ''));
      } else {
        messages.push(record.message);
      }
    }
    if (messages.length + refused.length >= MESSAGES_IN_A_SEND) await flush();
  }
  await flush();
  if (until !== undefined) await sendTick(kafka, until);
  files.compareCodes();
  console.log(`Published ${files.finish('the topic dead-letters')}`);
  const { items, count } = files.warnings;
  for (const { message } of items) console.error(printable(`Warning: ${message}`));
  if (count > items.length)
    console.error(`… and ${counted(count - items.length, 'more warning')}, which "kessai check" lists.`);
}

export function addPublish(program: Command): void {
  takingFiles(program.command('publish'))
    .description('read files as run does, and produce them to KAFKA_BROKERS')
    .option('--until <date or instant>', 'end with a tick to this time', parseMoment)
    .action((paths: string[], options: PublishOptions) =>
      withKafka((kafka) => publish(kafka, paths, options)),
    );
}
