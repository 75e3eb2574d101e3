import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  INPUT_TOPICS,
  INPUTS,
  type InputType,
  RESULT_TOPICS,
  RESULTS,
  type ResultType,
} from '@kessai/contracts';
import { INPUT_TYPES, RESULT_TYPES } from './json-schemas';
import { type Flow, FLOWS, typesOn } from './traffic';

const { description, license, version } = JSON.parse(
  readFileSync(join(__dirname, '../../package.json'), 'utf8'),
) as Record<string, string>;

const to = (path: string): object => ({ $ref: `#/${path}` });

function keyed<Item>(items: readonly Item[], entry: (item: Item) => [string, object]): object {
  return Object.fromEntries(items.map(entry));
}

function message(type: InputType | ResultType, summary: string | undefined, key: string): object {
  return {
    name: type,
    summary,
    payload: {
      schemaFormat: 'application/schema+json;version=draft-07',
      schema: { $ref: `./schemas/${type}.json` },
    },
    bindings: { kafka: { key: { type: 'string', description: key } } },
  };
}

function inputMessage(type: InputType): object {
  const key = [type, ...INPUTS[type].key.map((field) => `{${field}}`)].join('/');
  const advice = `Any key that is the same for every version of a fact, such as ${key}.`;
  return message(type, INPUTS[type].description, advice);
}

function resultMessage(type: ResultType): object {
  return {
    ...message(type, RESULTS[type].schema.description, "The result's id."),
    headers: to('components/schemas/result-headers'),
  };
}

const RESULT_HEADERS = {
  type: 'object',
  description: 'On every result, except a dead letter from `kessai publish`.',
  properties: {
    'kessai-service': {
      type: 'string',
      enum: [...new Set(FLOWS.map(({ service }) => service))],
      description: 'The service that published it.',
    },
    'kessai-unit': { type: 'string', description: 'For that service alone, when it rebuilds its database.' },
  },
};

function channel(topic: string): object {
  return {
    address: topic,
    messages: keyed(typesOn(topic), (type) => [type, to(`components/messages/${type}`)]),
  };
}

function operation({ service, action, topic, types }: Flow): object {
  const groupId = { type: 'string', const: `${service}-service` };
  return {
    action,
    channel: to(`channels/${topic}`),
    messages: types.map((type) => to(`channels/${topic}/messages/${type}`)),
    tags: [{ name: `${service}-service` }],
    ...(action === 'receive' && { bindings: { kafka: { groupId } } }),
  };
}

export function asyncApiDocument(): object {
  return {
    asyncapi: '3.0.0',
    info: {
      title: 'Kessai',
      version,
      description:
        `${description}. Operations are named from the services' side. Results are written in transactions: ` +
        'read them with isolation.level=read_committed. KESSAI_TOPIC_PREFIX, if set, goes before the name ' +
        'of every topic and consumer group.',
      license: { name: license },
    },
    defaultContentType: 'application/json',
    servers: {
      local: {
        host: '127.0.0.1:9092',
        protocol: 'kafka',
        description: '`npm run stack`, or Docker Compose.',
      },
    },
    channels: keyed([...INPUT_TOPICS, ...RESULT_TOPICS], (topic) => [topic, channel(topic)]),
    operations: keyed(FLOWS, (flow) => [`${flow.service}.${flow.action}.${flow.topic}`, operation(flow)]),
    components: {
      messages: {
        ...keyed(INPUT_TYPES, (type) => [type, inputMessage(type)]),
        ...keyed(RESULT_TYPES, (type) => [type, resultMessage(type)]),
      },
      schemas: { 'result-headers': RESULT_HEADERS },
    },
  };
}
