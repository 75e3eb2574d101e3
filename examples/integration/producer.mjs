// Sends one batch of facts to Kessai, and then the tick that acts on them. See docs/integrating.md.
import { Kafka, logLevel, Partitioners } from 'kafkajs';

const { KAFKA_BROKERS = '127.0.0.1:9092', KESSAI_TOPIC_PREFIX: prefix = '' } = process.env;

/** Each type's topic, and the fields of its key, from docs/messages.md. */
const ROUTES = {
  instrument: { topic: 'reference-data', key: ['security'] },
  price: { topic: 'price-feed', key: ['security', 'date', 'kind', 'exchange'] },
  'delivery-status': { topic: 'settlement-status', key: ['obligationId', 'date'] },
  clock: { topic: 'business-clock', key: [] },
};

const price = {
  type: 'price',
  security: 'X909',
  date: '2026-06-30',
  kind: 'dvp-clearing',
  exchange: 'tokyo',
};

// `time` is when the source issued the fact, never when it was sent: a resend must not outrank a correction.
const BATCHES = {
  day: {
    facts: [
      { type: 'instrument', time: '2026-06-30T08:00:00+09:00', security: 'X909', kind: 'stock' },
      { ...price, time: '2026-06-30T15:45:00+09:00', value: '1000' },
      {
        type: 'delivery-status',
        time: '2026-06-30T15:50:00+09:00',
        obligationId: 'D-9001',
        date: '2026-06-30',
        participant: 'USAGI',
        side: 'deliver',
        security: 'X909',
        settlementDate: '2026-06-30',
        unsettled: '1000',
      },
    ],
    completeUpTo: '2026-06-30T18:00:00+09:00',
  },
  correction: {
    facts: [{ ...price, time: '2026-07-01T09:20:00+09:00', value: '1100' }],
    completeUpTo: '2026-07-01T10:00:00+09:00',
  },
};

if (!Object.hasOwn(BATCHES, process.argv[2])) {
  console.error(`Name a batch: ${Object.keys(BATCHES).join(' or ')}.`);
  process.exit(2);
}
const { facts, completeUpTo } = BATCHES[process.argv[2]];

const kafka = new Kafka({ brokers: KAFKA_BROKERS.split(','), logLevel: logLevel.ERROR });
const producer = kafka.producer({
  idempotent: true,
  maxInFlightRequests: 1,
  allowAutoTopicCreation: false,
  createPartitioner: Partitioners.DefaultPartitioner,
});

/** Resolves once every in-sync replica has the message. */
function send(message) {
  const route = ROUTES[message.type];
  const key = [message.type, ...route.key.map((field) => message[field])].join('/');
  const messages = [{ key, value: JSON.stringify(message) }];
  return producer.send({ topic: prefix + route.topic, acks: -1, messages });
}

await producer.connect();
try {
  // If a send fails, no tick goes out. Run the whole batch again: a fact sent twice changes nothing.
  for (const fact of facts) await send(fact);
  await send({ type: 'clock', time: completeUpTo });
  console.log(`Sent every fact up to ${completeUpTo}, and the tick.`);
} finally {
  await producer.disconnect();
}
