import { type Command, InvalidArgumentError } from 'commander';
import {
  decodeMessage,
  type InputMessage,
  INPUTS,
  type JsonObject,
  type Outcome,
  refuse,
  type Result,
  validateInput,
} from '@kessai/contracts';
import { describeOrigin, printable } from '@kessai/statements';
import { SetupError, type TopicClient } from '@kessai/pipeline';
import { groupBy } from '@kessai/rules';
import { SOME_REFUSED } from '../exit-status';
import { withKafka } from '../kafka';
import { type ResultOptions, takingResults, withResults } from './result-options';

type DeadLetter = Result<'dead-letter'>;

/** Each refused input with its letters: every service that reads a message refuses it for itself. */
async function refusedInputs(results: AsyncIterable<Result>): Promise<[DeadLetter, ...DeadLetter[]][]> {
  const letters: DeadLetter[] = [];
  for await (const result of results) if (result.type === 'dead-letter') letters.push(result);
  const inputs = groupBy(
    letters,
    ({ origin, originalBase64 }) => `${describeOrigin(origin)} ${originalBase64}`,
  );
  return [...inputs.values()] as [DeadLetter, ...DeadLetter[]][];
}

async function list(results: AsyncIterable<Result>, json: boolean): Promise<void> {
  const inputs = await refusedInputs(results);
  for (const [letter] of inputs) {
    const lines = [
      letter.id,
      `  from ${describeOrigin(letter.origin)}`,
      `  ${letter.code}: ${letter.message}`,
      `  ${letter.original}`,
    ];
    console.log(json ? JSON.stringify(letter) : `${lines.map(printable).join('\n')}\n`);
  }
  if (!json) console.log(`${inputs.length} refused ${inputs.length === 1 ? 'input' : 'inputs'}.`);
}

function mend(kafka: TopicClient, letter: DeadLetter, changes: JsonObject): Outcome<InputMessage> {
  if (letter.truncated)
    return refuse('truncated', null, 'Only its start was kept. Have its producer send it again.');
  const decoded = decodeMessage(Buffer.from(letter.originalBase64, 'base64'));
  const outcome = decoded.ok ? validateInput({ ...decoded.value, ...changes }) : decoded;
  if (!outcome.ok) return outcome;
  const { type } = outcome.value;
  // A replay runs with an operator's rights, and must not do for a message what its own producer could not.
  if (type === 'clock') return refuse('tick', 'type', 'A tick is not replayed. Use kessai clock.');
  if ('topic' in letter.origin && kafka.inputTopicNamed(letter.origin.topic) !== INPUTS[type].topic) {
    return refuse(
      'wrong-topic',
      'type',
      `It came on the wrong topic. Have its producer send it to ${INPUTS[type].topic}.`,
    );
  }
  return outcome;
}

async function replay(kafka: TopicClient, ids: readonly string[], changes: JsonObject): Promise<void> {
  if (ids.length === 0 && Object.keys(changes).length > 0)
    throw new SetupError('Name the dead letters that --set is for.');
  const inputs = await refusedInputs(kafka.results(['dead-letters']));
  const unknown = ids.find((id) => !inputs.some((letters) => letters.some((letter) => letter.id === id)));
  if (unknown !== undefined)
    throw new SetupError(`There is no dead letter ${unknown}. See kessai dead-letters list.`);

  const messages: InputMessage[] = [];
  for (const letters of inputs) {
    if (ids.length > 0 && !letters.some(({ id }) => ids.includes(id))) continue;
    const outcome = mend(kafka, letters[0], changes);
    if (outcome.ok) messages.push(outcome.value);
    else {
      console.error(printable(`${letters[0].id} was not sent: ${outcome.refusal.message}`));
      process.exitCode = SOME_REFUSED;
    }
  }
  await kafka.send(messages);
  console.log(`Sent ${messages.length} again.`);
}

function addChange(text: string, changes: JsonObject): JsonObject {
  const [, field, value = ''] = /^(\w+)=(.*)$/s.exec(text) ?? [];
  if (field === undefined)
    throw new InvalidArgumentError('Give a field and its value, such as side=deliver.');
  return { ...changes, [field]: /^(true|false|null)$/.test(value) ? (JSON.parse(value) as unknown) : value };
}

export function addDeadLetters(program: Command): void {
  const deadLetters = program
    .command('dead-letters')
    .description('see and replay the inputs that were refused');
  takingResults(deadLetters.command('list'))
    .description('list the refused inputs: with no folder given, those on Kafka if KAFKA_BROKERS is set')
    .option('--json', 'print each dead letter as a line of JSON', false)
    .action((folder: string | undefined, options: ResultOptions & { json: boolean }) => {
      const kafka =
        options.kafka ?? Boolean(process.env.KAFKA_BROKERS && !(folder ?? options.from ?? options.out));
      return withResults(folder, { ...options, kafka }, (source) =>
        list(source.results(['dead-letters']), options.json),
      );
    });
  deadLetters
    .command('replay')
    .description('send refused inputs to Kafka again, if they now pass their schema')
    .argument('[id...]', 'the dead letters (default: all)')
    .option('--set <field=value>', 'mend a field first; null removes it', addChange, {})
    .action((ids: string[], { set }: { set: JsonObject }) => withKafka((kafka) => replay(kafka, ids, set)));
}
