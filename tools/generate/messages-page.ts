import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  FIRST_CALENDAR_DAY,
  FIRST_SETTLEMENT_DAY,
  INPUT_TOPICS,
  INPUTS,
  type InputType,
  LAST_CALENDAR_DAY,
  LIMITS,
  RESULT_TOPICS,
  RESULTS,
  type ResultType,
} from '@kessai/contracts';
import { MOST_RESULT_BYTES } from '@kessai/engine';
import { readConfig } from '@kessai/pipeline';
import { grouped } from '@kessai/rules';
import { code, fieldTable, table } from './field-table';
import { factSchema, fieldsOf, INPUT_TYPES, RESULT_TYPES, resultSchema } from './json-schemas';
import { FLOWS, typesOn } from './traffic';

const IN_EVERY_RESULT = fieldsOf(resultSchema('payment'))
  .map(([name]) => name)
  .filter((name) => RESULT_TYPES.every((type) => name in RESULTS[type].schema.shape));

function topicTable(topics: readonly string[], heading: string): string {
  const rows = topics.map((topic) => [
    code(topic),
    typesOn(topic)
      .map((type) => `[${type}](#${type})`)
      .join(', '),
    FLOWS.filter((flow) => flow.topic === topic)
      .map(({ service }) => service)
      .join(', '),
  ]);
  return table(['Topic', 'Types', heading], rows);
}

function section(type: string, topics: readonly string[], description: string, fields: string): string {
  const where = `On ${topics.map(code).join(' or ')}; [schema](../schemas/${type}.json).`;
  return `### ${type}\n\n${description} ${where}\n\n${fields}`;
}

function inputSection(type: InputType): string {
  const { topic, description, key } = INPUTS[type];
  const schema = factSchema(type);
  const isOwn = (name: string): boolean =>
    name === 'time'
      ? Boolean(schema.required?.includes(name))
      : !['type', 'cancelled', 'enteredBy'].includes(name);
  return section(type, [topic], description, fieldTable(schema, isOwn, key));
}

function resultSection(type: ResultType): string {
  const schema = resultSchema(type);
  const fields = fieldTable(schema, (name) => !IN_EVERY_RESULT.includes(name));
  return section(type, RESULTS[type].topics, schema.description ?? '', fields);
}

/** The template, with each {{name}} filled in. */
export function messagesPage(): string {
  const figures = {
    ...LIMITS,
    resultBytes: MOST_RESULT_BYTES,
    tickDays: readConfig({}).KESSAI_MAX_TICK_DAYS,
  };
  const parts: Record<string, string> = {
    ...Object.fromEntries(Object.entries(figures).map(([name, figure]) => [name, grouped(figure)])),
    firstDay: FIRST_CALENDAR_DAY,
    firstSettlementDay: FIRST_SETTLEMENT_DAY,
    lastDay: LAST_CALENDAR_DAY,
    inputTopics: topicTable(INPUT_TOPICS, 'Read by'),
    resultTopics: topicTable(RESULT_TOPICS, 'Written by'),
    inputs: INPUT_TYPES.map(inputSection).join('\n\n'),
    resultFields: fieldTable(
      resultSchema('payment'),
      (name) => name !== 'type' && IN_EVERY_RESULT.includes(name),
    ),
    results: RESULT_TYPES.map(resultSection).join('\n\n'),
  };
  const template = readFileSync(join(__dirname, 'messages-template.md'), 'utf8');
  const page = template.replace(/\{\{(\w+)\}\}/g, (_, name: string) => {
    const part = parts[name];
    if (part === undefined) throw new Error(`messages-template.md asks for ${name}, which nothing provides.`);
    return part;
  });
  return `<!-- Written by \`npm run generate\` from libs/contracts and tools/generate/messages-template.md. -->\n\n${page}`;
}
